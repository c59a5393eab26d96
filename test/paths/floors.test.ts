import {
  BiMultiMap,
  CellMap,
  cellKey,
  distance,
  Floors,
  findPath,
  flowField,
  GridBiMap,
  range,
  reachable,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { bridge } from '../support/floors.js';
import { naiveCosts, naiveNeighbors, waysRound } from '../support/graph.js';
import { HEXY, ISO, SQ, STAG, TRI } from '../support/layouts.js';
import { at, block, keyOf, keysOf } from '../support/naive.js';
import { seeded } from '../support/random.js';

const NAMES = ['cellar', 'ground', 'deck'];

/** Three floors with holes, rocks, ramps, ladders and far stairs, and a model of them that knows only names and places. */
function randomHouse(layout, random, { diagonals = false, diagonalCost = 1, cost = () => 1 }) {
  const floors = new Floors(
    NAMES.map((name) => [
      name,
      new GridBiMap({ layout, cells: block(-2, -2, 7, 6).filter(() => random() < 0.85) }),
    ]),
  );
  const cells = [...floors.keys()];
  const obstacles = new CellMap(cells.filter(() => random() < 0.1).map((cell) => [cell, true]));
  const moved = (cell, place) => floors.cellOn(floors.locate(cell).floor, place);
  const placeOf = (cell) => floors.locate(cell).cell;
  const joins = [];
  const replaced = new Set();
  for (let i = Math.floor(random() * 9); i > 0; i--) {
    const a = random.pick(cells);
    const beside = random.pick(naiveNeighbors(layout, placeOf(a), true));
    const b = floors.cellOn(
      random.pick(NAMES),
      random.pick([beside, beside, placeOf(a), placeOf(random.pick(cells))]),
    );
    if (!floors.has(b) || floors.locate(a).floor === floors.locate(b).floor) continue;
    floors.join(a, b);
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const [one, other] = [keyOf(from), keyOf(moved(from, placeOf(to)))];
      joins.push([from, to]);
      replaced.add(`${one} ${other}`).add(`${other} ${one}`);
    }
  }
  const joined = (from) => joins.filter(([start]) => keyOf(start) === keyOf(from)).map(([, end]) => end);
  const isOpen = (cell) => floors.has(cell) && !obstacles.has(cell);
  const canStep = (from, to) => isOpen(to) && !replaced.has(`${keyOf(from)} ${keyOf(to)}`);

  function exits(from) {
    const place = placeOf(from);
    const byEdge = keysOf(naiveNeighbors(layout, place));
    const isClear = (way) => way.slice(1).every((next, i) => canStep(moved(from, way[i]), moved(from, next)));
    const steps = naiveNeighbors(layout, place, diagonals).flatMap((next) => {
      const to = moved(from, next);
      if (!canStep(from, to)) return [];
      if (byEdge.includes(keyOf(next))) return [[to, cost(to)]];
      return waysRound(layout, place, next).every(isClear) ? [[to, cost(to) * diagonalCost]] : [];
    });
    return [
      ...steps,
      ...joined(from)
        .filter(isOpen)
        .map((to) => [to, cost(to)]),
    ];
  }
  const exitsByKey = new Map(cells.map((cell) => [keyOf(cell), exits(cell)]));

  /** With nothing in the way, holes included. */
  const gapsFrom = (goal) =>
    naiveCosts(goal, (from) =>
      [
        ...naiveNeighbors(layout, placeOf(from), diagonals)
          .filter(({ col, row }) => Math.abs(col - 1) < 6 && Math.abs(row) < 6)
          .map((next) => moved(from, next)),
        ...joined(from),
      ].map((to) => [to, 1]),
    );
  return { floors, cells, obstacles, exits: (cell) => exitsByKey.get(keyOf(cell)), gapsFrom };
}

const RULES = [
  ['plain steps', {}],
  ['diagonals', { diagonals: true, diagonalCost: Math.SQRT2 }],
  ['costs', { cost: ({ col, row }) => 1 + ((col * 5 + row) & 3), minCost: 1 }],
];

describe.each(Object.entries({ SQ, ISO, STAG, HEXY, TRI }))('on %s', (_, layout) => {
  it.each(RULES)('agrees with a naive graph, with %s', (_name, rules) => {
    const random = seeded(11);
    let crossings = 0;
    for (let round = 0; round < 12; round++) {
      const { floors, cells, obstacles, exits, gapsFrom } = randomHouse(layout, random, rules);
      const options = { ...rules, obstacles };
      const start = random.pick(cells.filter((cell) => !obstacles.has(cell)));
      const costs = naiveCosts(start, exits);
      const reach = reachable(floors, start, Infinity, options);
      const priceOf = (way) =>
        way.slice(1).reduce(
          (sum, to, i) =>
            sum +
            Math.min(
              ...exits(way[i])
                .filter(([next]) => keyOf(next) === keyOf(to))
                .map(([, price]) => price),
            ),
          0,
        );
      const expectPath = (path, cost) => {
        if (cost === undefined || cost === Infinity) expect(path).toBeUndefined();
        else for (const price of [path.cost, priceOf(path.cells)]) expect(price).toBeCloseTo(cost, 9);
      };
      for (const cell of cells) expectPath(reach.pathTo(cell), costs.get(keyOf(cell)));

      for (const goal of [0, 1, 2].map(() => random.pick(cells))) {
        const cost = costs.get(keyOf(goal));
        if (cost && floors.locate(goal).floor !== floors.locate(start).floor) crossings++;
        expectPath(findPath(floors, start, goal, options), cost);
        if (!obstacles.has(goal)) expectPath(flowField(floors, goal, options).pathFrom(start), cost);

        const gaps = gapsFrom(goal);
        const gapOf = (cell) => gaps.get(keyOf(cell)) ?? Infinity;
        const near = cells.filter((cell) => gapOf(cell) <= 2);
        expect(cells.map((cell) => distance(floors, cell, goal, rules))).toEqual(cells.map(gapOf));
        expect(keysOf(range(floors, goal, 2, rules))).toEqual(keysOf(near));
        const nearCost = Math.min(...near.map((cell) => costs.get(keyOf(cell)) ?? Infinity));
        for (const target of [goal, (cell) => keyOf(cell) === keyOf(goal)])
          expectPath(findPath(floors, start, target, { ...options, within: 2 }), nearCost);
        const end = findPath(floors, start, goal, { ...options, closest: true }).cells.at(-1);
        expect(gapOf(end)).toBe(Math.min(...reach.cells().map(gapOf)));
      }
    }
    expect(crossings).toBeGreaterThan(3);
  });
});

it('heads for a goal on another floor, by way of a far stair', () => {
  const [ground, roof] = [0, 1].map(() => new GridBiMap({ layout: SQ, cols: 200, rows: 200 }));
  const floors = new Floors(Object.entries({ ground, roof }));
  floors.join(at(190, 190), floors.cellOn('roof', at(190, 190)));
  let asked = 0;
  const cost = () => {
    asked++;
    return 1;
  };
  const path = findPath(floors, at(10, 10), floors.cellOn('roof', at(10, 10)), { cost, minCost: 1 });
  expect(path.cost).toBe(721);
  expect(asked).toBeLessThan(10_000);
});

it('takes a ramp with no turn, and a reach keeps its answers when the ramp goes', () => {
  const { floors, up, undos, namesOf } = bridge();
  expect(findPath(floors, at(0, 3), at(8, 3), { turnCost: 5 }).cost).toBe(8);
  const reach = reachable(floors, at(1, 3), 4);
  undos[0]();
  expect([namesOf(reach.pathTo(up(4, 3)).cells), reach.pathTo(at(3, 3)).cost]).toEqual([
    '1,3 2,3 ^3,3 ^4,3',
    4,
  ]);
});

it('takes a large piece through a join of its first cell, where all of it fits on both floors', () => {
  const { floors, up, nameOf } = bridge({ rows: [3, 4] });
  const upright = { footprint: [at(0, 0), at(0, 1)] };
  expect(nameOf(findPath(floors, at(0, 3), at(8, 3), upright).cells[4])).toBe('^4,3');
  expect(findPath(floors, at(0, 3), up(4, 4), upright)).toBeUndefined();
});

it('still finds the way over a deck that is placed by hand, and linked', () => {
  const deck = at(1, 101);
  const grid = new GridBiMap({ layout: SQ, cols: 3, rows: 3 }).set(deck, { x: 48, y: 40 });
  const links = new BiMultiMap([], { hashKey: cellKey, hashValue: cellKey });
  for (const bank of [at(0, 1), at(2, 1)]) links.add(bank, deck).add(deck, bank);
  const obstacles = { has: ({ col, row }) => col === 1 && row < 100 };
  expect(findPath(grid, at(0, 1), at(2, 1), { links, obstacles }).cells[1]).toEqual(deck);
});

it.each([
  {},
  { diagonals: true },
  { diagonals: true, diagonalCost: Math.SQRT2 },
  { diagonals: true, diagonalCost: 2 },
])('jumps across large floors at the price that a full search finds (%#)', (options) => {
  const random = seeded(21);
  for (let round = 0; round < 30; round++) {
    const share = random.pick([0.7, 0.9, 1]);
    const floors = new Floors(
      NAMES.map((name) => [
        name,
        new GridBiMap({ layout: SQ, cells: block(20, -9, 24, 18).filter(() => random() < share) }),
      ]),
    );
    const cells = [...floors.keys()];
    const spread = random.pick([1, 2, 9]);
    for (let i = random.int(1, 14); i > 0; i--) {
      const a = random.pick(cells);
      const { col, row } = floors.locate(a).cell;
      const b = floors.cellOn(
        random.pick(NAMES),
        at(col + random.pick([-spread, 0, 1]), row + (spread > 1 ? random.pick([-1, 0, 1]) : 0)),
      );
      if (floors.has(b) && keyOf(a) !== keyOf(b)) floors.join(a, b);
    }
    const start = random.pick(cells);
    const reach = reachable(floors, start, Infinity, options);
    for (let trip = 0; trip < 15; trip++) {
      const goal = random.pick(cells);
      expect(findPath(floors, start, goal, options)?.cost ?? -1).toBeCloseTo(reach.costTo(goal) ?? -1, 9);
    }
  }
});
