import {
  BiMultiMap,
  CellMap,
  cellKey,
  distance,
  EquivalencePairs,
  findPath,
  floodFill,
  flowField,
  GridBiMap,
  moveCells,
  PairMap,
  reachable,
  sameCell,
  triangleLayout,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { naiveNeighbors, waysRound, wrapped } from '../support/graph.js';
import { ISO, SQ, TILINGS } from '../support/layouts.js';
import { at, block, keyOf, keysOf, sharedCorners } from '../support/naive.js';
import { seeded } from '../support/random.js';

/** A board of 8 × 6 with a random mix of all the options. */
function randomWorld(layout, random) {
  const perhaps = (chance, make) => (random() < chance ? make() : undefined);
  const wrap = perhaps(0.2, () => random.pick([{ cols: 8, rows: 6 }, { cols: 8 }]));
  const cells = block(...(wrap ? [0, 0] : [-4, -3]), 8, 6).filter(() => random() < 0.93);
  const some = (chance) => cells.filter(() => random() < chance);
  const pairs = (count) => Array.from({ length: count }, () => [random.pick(cells), random.pick(cells)]);
  const prices = new CellMap(cells.map((cell) => [cell, random.pick([0.5, 1, 1, 1, 3, Infinity])]));
  const cost = perhaps(0.4, () => (to, from) => prices.get(to) + (to.row < from.row ? 0.5 : 0));
  const blocked = new CellMap(some(0.15).map((cell) => [cell, true]));
  const nextTo = (cell) => random.pick(naiveNeighbors(layout, cell));
  const options = {
    wrap,
    cost,
    minCost: cost && perhaps(0.5, () => 0.5),
    diagonals: random() < 0.6,
    diagonalCost: perhaps(0.6, () => random.pick([0.5, 1.25, 1.5, 2, 2.5, 4])),
    cutCorners: perhaps(0.4, () => random.pick([true, 'squeeze'])),
    turnCost: perhaps(0.25, () => random.pick([0.25, 2])),
    obstacles: perhaps(0.7, () => random.pick([blocked, { has: (cell) => blocked.has(cell) }])),
    footprint: perhaps(layout.type === 'triangle' ? 0 : 0.25, () => [at(3, 5), nextTo(at(3, 5))]),
    walls: perhaps(
      0.3,
      () =>
        new PairMap(
          some(0.25).map((cell) => [[cell, wrapped(nextTo(cell), wrap)], true]),
          { hashKey: cellKey },
        ),
    ),
    portals: perhaps(0.2, () => new EquivalencePairs(pairs(1), { hashKey: cellKey })),
    links: perhaps(0.2, () => new BiMultiMap(pairs(3), { hashKey: cellKey })),
  };
  return { cells, grid: new GridBiMap({ layout, cells }), options };
}

/** The moves from each cell as `{ to, price, heading }`, straight from the manual's words. `start` is the mover's cell. */
function naiveMoves(layout, { grid, options }, start) {
  const {
    cost = () => 1,
    diagonalCost = 1,
    cutCorners,
    footprint,
    obstacles,
    walls,
    portals,
    links,
  } = options;
  const wrap = (cell) => wrapped(cell, options.wrap);
  const bodyAt = (cell) => (footprint ? moveCells(layout, footprint, footprint[0], cell) : [cell]).map(wrap);
  const own = start ? keysOf(bodyAt(start)) : [];
  const isFree = (cell) => grid.has(cell) && (!obstacles?.has(cell) || own.includes(keyOf(cell)));
  const fits = (cell) => bodyAt(cell).every(isFree) && !(footprint && walls?.has(...bodyAt(cell)));
  function priceOf(from, to, isJump) {
    if (!fits(to)) return Infinity;
    const prices = bodyAt(to).map((cell, i) =>
      !isJump && walls?.has(bodyAt(from)[i], cell) ? Infinity : cost(cell, bodyAt(from)[i]),
    );
    return prices.includes(Infinity) ? Infinity : prices[0];
  }
  const movesFrom = (from) => {
    const steps = naiveNeighbors(layout, from, options.diagonals).map((to) => {
      // A row of triangles is straight, however the view is turned.
      const unturned = layout.type === 'triangle' ? triangleLayout(layout) : layout;
      const [a, b] = [unturned.cellToWorld(from), unturned.cellToWorld(to)];
      const step = {
        to: wrap(to),
        price: priceOf(from, to),
        heading: (Math.round((1800 * Math.atan2(b.y - a.y, b.x - a.x)) / Math.PI) + 3600) % 3600,
      };
      if (sharedCorners(layout, from, to).length > 1 || step.price === Infinity) return step;
      const isOpen = (way) => way.slice(1).every((cell, i) => priceOf(way[i], cell) < Infinity);
      const passes =
        cutCorners === 'squeeze' || waysRound(layout, from, to)[cutCorners ? 'some' : 'every'](isOpen);
      return { ...step, price: passes ? step.price * diagonalCost : Infinity };
    });
    const jumps = [portals?.get(from) ?? [], ...(links?.get(from) ?? [])]
      .flat()
      .map((to) => ({ to, price: priceOf(from, to, true) }));
    return [...steps, ...jumps].filter(({ price }) => price < Infinity);
  };
  const known = new CellMap();
  return (from) => known.getOrInsertComputed(from, movesFrom);
}

const turnPrice = ({ turnCost = 0 }, before, after) =>
  before !== undefined && after !== undefined && before !== after ? turnCost : 0;

/** The cheapest cost of each cell, relaxing until nothing changes. */
function naiveCosts(start, movesFrom, options) {
  const costs = new CellMap([[start, 0]]);
  const best = new Map();
  const open = [{ cell: start, cost: 0 }];
  for (const { cell, cost, heading } of open) {
    for (const move of movesFrom(cell)) {
      const total = cost + move.price + turnPrice(options, heading, move.heading);
      const key = `${keyOf(move.to)} ${options.turnCost && move.heading}`;
      if (total >= (best.get(key) ?? Infinity)) continue;
      best.set(key, total);
      costs.set(move.to, Math.min(total, costs.get(move.to) ?? Infinity));
      open.push({ cell: move.to, cost: total, heading: move.heading });
    }
  }
  return costs;
}

/** The least that walking exactly these cells can cost. */
function priceOfWalk(cells, movesFrom, options) {
  let ways = [{ cost: 0 }];
  for (const [i, to] of cells.slice(1).entries()) {
    const moves = movesFrom(cells[i]).filter((move) => keyOf(move.to) === keyOf(to));
    ways = moves.map(({ price, heading }) => ({
      heading,
      cost: Math.min(...ways.map((way) => way.cost + price + turnPrice(options, way.heading, heading))),
    }));
  }
  return Math.min(...ways.map(({ cost }) => cost));
}

describe.each(TILINGS)('on %s', (_, layout) => {
  it('agrees with a slow, obvious search under random mixes of the options', () => {
    const random = seeded(12);
    const outcomes = { arrived: 0, short: 0, none: 0 };
    for (let round = 0; round < 30; round++) {
      const world = randomWorld(layout, random);
      const { cells, grid, options } = world;
      const start = random.pick(cells);
      const movesFrom = naiveMoves(layout, world, start);
      const costs = naiveCosts(start, movesFrom, options);
      const expectWalk = ({ cells: walk, cost }, moves = movesFrom) =>
        expect(priceOfWalk(walk, moves, options)).toBe(cost);

      const reach = reachable(grid, start, 4, options);
      expect(new Map([...reach].map(([cell, cost]) => [keyOf(cell), cost]))).toEqual(
        new Map([...costs].flatMap(([cell, cost]) => (cost <= 4 ? [[keyOf(cell), cost]] : []))),
      );
      for (const cell of reach.cells()) expectWalk(reach.pathTo(cell));
      expect(keysOf(floodFill(grid, start, options))).toEqual(keysOf(costs.keys()));

      for (let query = 0; query < 12; query++) {
        const goals = Array.from({ length: random.pick([1, 1, 1, 3, 40]) }, () => random.pick(cells));
        const goalKeys = keysOf(goals);
        const goal = random.pick([
          goals,
          goals.length === 1 ? goals[0] : goals,
          (cell) => goalKeys.includes(keyOf(cell)),
        ]);
        const [within, closest] = [random.pick([0, 0, 1, 2]), random() < 0.4];
        const gaps = new CellMap();
        const measure = (cell) =>
          Math.max(within, Math.min(...goals.map((each) => distance(grid, cell, each, options))));
        const gapAt = (cell) => gaps.getOrInsertComputed(cell, measure);
        const leastGap = Math.min(...Array.from(costs.keys(), gapAt));
        const path = findPath(grid, start, goal, { ...options, within, closest });
        outcomes[leastGap === within ? 'arrived' : closest ? 'short' : 'none']++;
        if (leastGap > within && !closest) {
          expect(path).toBeUndefined();
          continue;
        }
        const cheapest = Math.min(
          ...[...costs].flatMap(([cell, cost]) => (gapAt(cell) === leastGap ? cost : [])),
        );
        expect([path.cells[0], gapAt(path.cells.at(-1)), path.cost, path.arrived]).toEqual([
          start,
          leastGap,
          cheapest,
          closest ? leastGap === within : undefined,
        ]);
        expectWalk(path);
      }

      const [goals, within] = [[random.pick(cells), random.pick(cells)], random.pick([0, 1])];
      const field = flowField(grid, goals, { ...options, within });
      const anyonesMoves = naiveMoves(layout, world);
      const isGoal = (cell) => goals.some((each) => distance(grid, cell, each, options) <= within);
      for (const from of cells.filter((_cell, i) => i % 5 === 0)) {
        const cheapest = Math.min(
          ...[...naiveCosts(from, anyonesMoves, options)].flatMap(([cell, cost]) =>
            isGoal(cell) ? cost : [],
          ),
        );
        const path = field.pathFrom(from);
        expect([field.costFrom(from) ?? Infinity, field.next(from)]).toEqual([cheapest, path?.cells[1]]);
        if (path) expectWalk(path, anyonesMoves);
        if (path) expect(isGoal(path.cells.at(-1))).toBe(true);
      }
    }
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(5);
  });
});

it('finds by jumping what the general search finds, across chunks and on an endless layout', () => {
  const random = seeded(13);
  for (let round = 0; round < 90; round++) {
    const area = block(-70, -40, 200, 90);
    const density = random.pick([0.002, 0.05, 0.25, 0.4]);
    const obstacles = new CellMap(area.flatMap((cell) => (random() < density ? [[cell, true]] : [])));
    const layout = random.pick([SQ, ISO]);
    const grid = density < 0.1 && round % 2 ? layout : new GridBiMap({ layout, cells: area });
    const options = { diagonals: round % 3 > 0, diagonalCost: random.pick([1, 1.25, 1.5, 2]) };
    for (let query = 0; query < 5; query++) {
      const [from, to] = [random.pick(area), random.pick(area)];
      const general = findPath(grid, from, to, {
        ...options,
        obstacles: { has: (cell) => obstacles.has(cell) },
      });
      const jumped = findPath(grid, from, to, { ...options, obstacles });
      expect([jumped?.cost, jumped?.cells.slice(1).some((cell) => obstacles.has(cell))]).toEqual([
        general?.cost,
        general && false,
      ]);
      if (jumped) {
        const isOpen = (cell) => grid.has(cell) && (sameCell(cell, from) || !obstacles.has(cell));
        const prices = jumped.cells.slice(1).map((cell, i) => {
          const before = jumped.cells[i];
          const [cols, rows] = [Math.abs(cell.col - before.col), Math.abs(cell.row - before.row)];
          const isClear = [cell, at(cell.col, before.row), at(before.col, cell.row)].every(isOpen);
          if (!isClear || Math.max(cols, rows) !== 1) return Infinity;
          return cols + rows === 1 ? 1 : options.diagonals ? options.diagonalCost : Infinity;
        });
        expect([jumped.cells[0], jumped.cells.at(-1), prices.reduce((sum, price) => sum + price, 0)]).toEqual(
          [from, to, jumped.cost],
        );
        if (grid !== layout) grid.delete(random.pick(jumped.cells));
      }
      obstacles.delete(to);
      obstacles.set(random.pick(area), true);
    }
  }
});
