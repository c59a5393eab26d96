import {
  CellMap,
  cellKey,
  distance,
  findPath,
  floodFill,
  GridBiMap,
  LimitError,
  PairMap,
  range,
  reachable,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, SQ, TILINGS } from '../support/layouts.js';
import { at, block, keyOf } from '../support/naive.js';
import { seeded } from '../support/random.js';

const board = (side, layout = SQ) => new GridBiMap({ layout, cols: side, rows: side });

/** How many steps a search prices. */
function pricedBy(search) {
  let count = 0;
  function cost() {
    count++;
    return 1;
  }
  search({ minCost: 1, cost });
  return count;
}

describe('a goal beyond the limit', () => {
  const far = at(30_000_000, 0);

  it.each([
    ['squares', SQ, {}],
    ['diagonals', SQ, { diagonals: true }],
    ['hexes', HEXY, {}],
    ['a range', SQ, { within: 3 }],
    ['closest', SQ, { closest: true }],
  ])('is refused at once: %s', (_, layout, options) => {
    expect(() => findPath(layout, at(0, 0), far, options)).toThrow(LimitError);
    const priced = pricedBy((prices) =>
      expect(() => findPath(layout, at(0, 0), far, { ...options, ...prices })).toThrow(LimitError),
    );
    expect(priced).toBeLessThan(100_000);
  });

  it('is no error if it, or the start, is shut in', () => {
    for (const centre of [far, at(0, 0)]) {
      const obstacles = new CellMap(SQ.edgeNeighbors(centre).map((cell) => [cell, true]));
      expect(findPath(SQ, at(0, 0), far, { obstacles })).toBeUndefined();
    }
  });
});

describe('closest', () => {
  const river = { has: ({ col }) => col === 50 };
  const moat = { has: (cell) => distance(SQ, cell, at(70, 50)) === 20 };

  it.each([
    ['across a river', river, at(90, 50), at(49, 50)],
    ['within a moat', moat, at(70, 50), at(49, 50)],
    ['that is a test', river, (cell) => keyOf(cell) === '90,50', at(49, 50)],
  ])('to a goal %s prices about what one flood does', (_, obstacles, goal, end) => {
    const flood = pricedBy((prices) => floodFill(board(100), at(5, 50), { obstacles, ...prices }));
    const search = pricedBy((prices) => {
      const path = findPath(board(100), at(5, 50), goal, { obstacles, closest: true, ...prices });
      expect([path.cells.at(-1), path.arrived]).toEqual([end, false]);
    });
    expect(search).toBeLessThan(1.6 * flood);
  });

  it.each(TILINGS)('ends on the cheapest of the nearest cells, on %s', (name, layout) => {
    const random = seeded(name.length);
    for (let round = 0; round < 12; round++) {
      const grid = board(14, layout);
      const anyCell = () => at(random.int(0, 13), random.int(0, 13));
      const goals = Array.from({ length: random.pick([1, 1, 2, 40]) }, anyCell);
      const rules = { diagonals: random() < 0.6, diagonalCost: random.pick([1, 1.5]) };
      const shut = goals.flatMap((goal) => range(grid, goal, goals.length > 2 ? 0 : random.int(0, 3), rules));
      const obstacles = new CellMap(
        [...shut, ...Array.from({ length: 30 }, anyCell)].map((cell) => [cell, 1]),
      );
      const start = [...grid.keys()].find((cell) => !obstacles.has(cell));
      const gapOf = (cell) => Math.min(...goals.map((goal) => distance(grid, cell, goal, rules)));
      const [best] = Array.from(reachable(grid, start, Infinity, { ...rules, obstacles }), ([cell, cost]) => [
        gapOf(cell),
        cost,
      ]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
      const { cells, cost } = findPath(grid, start, goals, { ...rules, obstacles, closest: true });
      expect([gapOf(cells.at(-1)), cost]).toEqual(best);
    }
  });
});

describe('a range round a goal that is a test', () => {
  it('is searched for as the same goal in a list is', () => {
    const [listed, tested] = [[at(90, 90)], (cell) => keyOf(cell) === '90,90'].map((goal) =>
      pricedBy((prices) => findPath(board(100), at(0, 0), goal, { within: 20, ...prices })),
    );
    expect(tested).toBe(listed);
  });

  it.each(TILINGS)('is the same as that of a list, short or long, on %s without end', (name, layout) => {
    const random = seeded(name.length);
    for (const within of [1, 2, 5]) {
      const goals = Array.from({ length: 40 }, () =>
        at(random.pick([-1, 1]) * random.int(9, 30), random.int(-30, 30)),
      );
      const keys = new Set(goals.map(keyOf));
      const least = Math.max(0, Math.min(...goals.map((goal) => distance(layout, at(0, 0), goal))) - within);
      const costs = [goals, (cell) => keys.has(keyOf(cell))].map(
        (goal) => findPath(layout, at(0, 0), goal, { within }).cost,
      );
      expect(costs).toEqual([least, least]);
    }
  });
});

it('finds on squares what a flood finds, with hand-placed cells, a few walls, or answers from functions', () => {
  const random = seeded(3);
  for (let round = 0; round < 60; round++) {
    const cells = block(-20, -5, 45, 40).filter(() => random() < 0.9);
    const grid = new GridBiMap({ layout: SQ, cells });
    const blocked = new CellMap(cells.filter(() => random() < 0.15).map((cell) => [cell, true]));
    const prices = new CellMap(cells.map((cell) => [cell, random.pick([1, 1, 2, 3.3, 5, Infinity])]));
    const walls = new PairMap([], { hashKey: cellKey });
    for (const cell of cells.filter(() => random() < 0.02))
      walls.set(cell, random.pick(SQ.edgeNeighbors(cell)), 1);
    const options = {
      diagonals: random() < 0.5,
      diagonalCost: random.pick([1, Math.SQRT2, 2]),
      obstacles: random.pick([blocked, { has: (cell) => blocked.has(cell) }]),
      ...random.pick([
        {},
        { walls },
        {
          minCost: random.pick([0, 0.5, 1]),
          cost: (to, from) => (prices.get(to) ?? 1) + (to.row < from.row),
        },
      ]),
    };
    const start = random.pick(cells);
    for (let trip = 0; trip < 4; trip++) {
      const moved = at(random.int(-20, 26), random.int(-5, 34));
      if (trip === 3) grid.delete([...grid.keys()].at(-1));
      else if (trip > 0) grid.set(moved, { x: 5000 + trip, y: 0 });
      const goal = trip === 2 ? moved : random.pick(cells);
      const cost = reachable(grid, start, Infinity, {
        ...options,
        obstacles: { has: (cell) => blocked.has(cell) },
      }).costTo(goal);
      expect(findPath(grid, start, goal, options)?.cost).toEqual(cost && expect.closeTo(cost, 6));
    }
  }
});

it('bears a cost that searches too, or that throws', () => {
  const grid = board(12);
  const cost = (to) => 1 + findPath(grid, to, at(0, 0), { cost: () => 1 }).cost;
  expect(() => findPath(grid, at(0, 0), at(9, 9), { cost: ({ col }) => (col < 5 ? 1 : -1) })).toThrow(/-1/);
  expect(findPath(grid, at(0, 0), at(3, 0), { cost }).cost).toBe(2 + 3 + 4);
});
