import {
  cellKey,
  EquivalencePairs,
  findPath,
  floodFill,
  GridBiMap,
  LimitError,
  PairMap,
  reachable,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { naiveCosts, naiveNeighbors, RULES, waysRound, wrapped } from '../support/graph.js';
import { HEXY, SQ, TILINGS } from '../support/layouts.js';
import { at, block, keyOf, keysOf, sharedCorners } from '../support/naive.js';
import { seeded } from '../support/random.js';

describe.each(TILINGS)('on %s', (_, layout) => {
  it.each(RULES)('finds the costs that plain relaxation finds, with %j', (rules) => {
    const random = seeded(7);
    for (const cutCorners of [false, true, 'squeeze']) {
      const cells = block(...(rules.wrap ? [0, 0] : [-4, -3]), 8, 6).filter(() => random() < 0.9);
      const grid = new GridBiMap({ layout, cells });
      const prices = new Map(
        cells.map((cell) => [keyOf(cell), random.pick([0.25, 0.25, 1, 1, 3, Infinity])]),
      );
      const cost = (to, from) => prices.get(keyOf(to)) + (to.row < from.row ? 0.5 : 0);
      const wrap = (cell) => wrapped(cell, rules.wrap);
      const walls = new PairMap([], { hashKey: cellKey });
      for (const cell of cells)
        if (random() < 0.3) walls.set(cell, wrap(random.pick(naiveNeighbors(layout, cell))), 'wall');
      const portals = new EquivalencePairs(
        [0, 1].map(() => [random.pick(cells), random.pick(cells)]),
        { hashKey: cellKey },
      );
      const isOpen = (from, to) => grid.has(to) && !walls.has(from, to) && cost(to, from) < Infinity;
      const passes = (from, to) =>
        cutCorners === 'squeeze' ||
        sharedCorners(layout, from, to).length > 1 ||
        waysRound(layout, from, to)[cutCorners ? 'some' : 'every']((way) =>
          way.slice(1).every((cell, i) => isOpen(wrap(way[i]), wrap(cell))),
        );
      const exits = new Map(
        cells.map((from) => {
          const steps = naiveNeighbors(layout, from, rules.diagonals).filter(
            (to) => isOpen(from, wrap(to)) && passes(from, to),
          );
          return [
            keyOf(from),
            [...steps.map(wrap), portals.get(from) ?? []].flat().map((to) => [to, cost(to, from)]),
          ];
        }),
      );
      const options = { ...rules, cost, walls, portals, cutCorners };
      const start = random.pick(cells);
      const costs = naiveCosts(start, (cell) => exits.get(keyOf(cell)));
      const reach = reachable(grid, start, 3, options);
      expect(new Map([...reach].map(([cell, price]) => [keyOf(cell), price]))).toEqual(
        new Map([...costs].filter(([, price]) => price <= 3)),
      );
      expect(keysOf(floodFill(grid, start, options))).toEqual([...costs.keys()].sort());
      for (const goal of cells) {
        const best = costs.get(keyOf(goal));
        const paths = [
          findPath(grid, start, goal, options),
          findPath(grid, start, goal, { ...options, minCost: 0.25 }),
        ];
        if (best <= 3) paths.push(reach.pathTo(goal));
        else
          expect([reach.has(goal), reach.costTo(goal), reach.pathTo(goal)]).toEqual([
            false,
            undefined,
            undefined,
          ]);
        for (const path of paths) {
          expect(path?.cost).toBe(best);
          if (!path) continue;
          const paid = path.cells
            .slice(1)
            .map((to, i) => exits.get(keyOf(path.cells[i])).find(([next]) => keyOf(next) === keyOf(to))[1]);
          expect([path.cells[0], path.cells.at(-1), paid.reduce((sum, price) => sum + price, 0)]).toEqual([
            start,
            goal,
            best,
          ]);
        }
      }
    }
  });
});

it('takes a portal that lies the other way, and free steps', () => {
  const portals = new EquivalencePairs([[at(-3, 0), at(99, 0)]], { hashKey: cellKey });
  expect(findPath(SQ, at(0, 0), at(100, 0), { portals }).cost).toBe(5);
  expect(
    findPath(new GridBiMap({ layout: SQ, cols: 9, rows: 9 }), at(0, 0), at(8, 8), { cost: () => 0 }).cost,
  ).toBe(0);
  expect(reachable(SQ, at(0, 0), 0.3, { cost: () => 0.1 }).has(at(3, 0))).toBe(true);
});

it('fills only what is included', () => {
  const include = ({ col, row }) => Math.abs(col) < 2 && row === 0;
  expect([keysOf(floodFill(SQ, at(0, 0), { include })), floodFill(SQ, at(5, 5), { include })]).toEqual([
    ['-1,0', '0,0', '1,0'],
    [],
  ]);
});

it('never hangs on an endless layout, and refuses bad prices', () => {
  const island = (to) => (to.col === 5 && to.row === 5 ? Infinity : 1);
  expect(findPath(HEXY, at(0, 0), at(5, 5), { cost: island })).toBeUndefined();
  const river = (to) => (to.col === 3 ? Infinity : 1);
  expect(() => findPath(HEXY, at(0, 0), at(5, 5), { cost: river })).toThrow(/more than 1000000 cells/);
  expect(() => floodFill(HEXY, at(0, 0), { limit: 50 })).toThrow(LimitError);
  for (const bad of [-1, Number.NaN, undefined])
    expect(() => findPath(SQ, at(0, 0), at(1, 1), { cost: () => bad })).toThrow(`is ${bad}`);
  expect(() => findPath(SQ, at(0, 0), at(1, 1), { cost: () => 0.5, minCost: 1 })).toThrow(
    /0.5; use 1 or more/,
  );
  expect(() => reachable(SQ, at(0, 0), -1)).toThrow(/budget is -1/);
  expect(() => findPath(SQ, at(0, 0), at(1, 1), { walls: new PairMap().set(at(0, 0), at(1, 0), 1) })).toThrow(
    /hashKey: cellKey/,
  );
  expect(() =>
    findPath(SQ, at(0, 0), at(1, 1), { portals: new EquivalencePairs([[at(0, 0), at(1, 0)]]) }),
  ).toThrow(/hashKey/);
  const grid = new GridBiMap({ layout: SQ, cols: 2, rows: 2 });
  expect([findPath(grid, at(0, 0), at(2, 0)), findPath(grid, at(-1, 0), at(0, 0))]).toEqual([
    undefined,
    undefined,
  ]);
  expect(findPath(grid, at(1, 1), at(1, 1))).toEqual({ cells: [at(1, 1)], cost: 0 });
});
