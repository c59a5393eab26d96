import { distance, GridBiMap, LimitError, line, neighbors, range, ring, spiral, wrapCell } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { naiveCosts, naiveNeighbors, RULES, wrapped } from '../support/graph.js';
import { HEXY, SQ, TILINGS, TRI } from '../support/layouts.js';
import { at, block, keyOf, keysOf, middleOf, toSegment, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

describe.each(TILINGS)('on %s', (_, layout) => {
  it.each(RULES)('counts steps as a walk over the outlines does, with %j', (rules) => {
    const random = seeded(5);
    for (let round = 0; round < 4; round++) {
      const centre = wrapped(at(random.int(-4, 3), random.int(-4, 3)), rules.wrap);
      const exits = (cell) =>
        naiveNeighbors(layout, cell, rules.diagonals).map((next) => [wrapped(next, rules.wrap), 1]);
      const steps = naiveCosts(centre, exits, 7);
      const cells = [...steps.keys()].map((key) => at(...key.split(',').map(Number)));
      const board = new GridBiMap({ layout, cells: cells.filter(() => random() < [0.7, 0.05][round % 2]) });
      expect(cells.map((cell) => distance(layout, centre, cell, rules))).toEqual([...steps.values()]);
      for (const grid of [layout, board]) {
        const where = (test) =>
          keysOf(cells.filter((cell) => grid.has(cell) && test(steps.get(keyOf(cell)))));
        expect(keysOf(neighbors(grid, centre, rules))).toEqual(where((n) => n === 1));
        for (let radius = 0; radius <= 7; radius++) {
          expect(keysOf(range(grid, centre, radius, rules))).toEqual(where((n) => n <= radius));
          expect(keysOf(ring(grid, centre, radius, rules))).toEqual(where((n) => n === radius));
        }
        expect(spiral(grid, centre, 3, rules)).toEqual(
          [0, 1, 2, 3].flatMap((radius) => ring(grid, centre, radius, rules)),
        );
      }
      for (const end of cells.filter(() => random() < 0.1)) {
        const walk = line(layout, centre, end, rules);
        expect(walk.map((cell) => steps.get(keyOf(cell)))).toEqual(walk.map((_cell, i) => i));
        expect(
          walk.slice(1).every((cell, i) => exits(walk[i]).some(([next]) => keyOf(next) === keyOf(cell))),
        ).toBe(true);
        expect([walk.at(-1), line(layout, end, centre, rules)]).toEqual([end, walk.toReversed()]);
        expect(line(board, centre, end, rules)).toEqual(walk.filter((cell) => board.has(cell)));
      }
    }
  });

  it('keeps a long line within a tile of the straight one', () => {
    const random = seeded(6);
    for (let round = 0; round < 20; round++) {
      const ends = [0, 1].map(() => at(random.int(-40, 40), random.int(-40, 40)));
      const middle = (cell) => middleOf(layout.corners(cell));
      const strays = line(layout, ...ends, { diagonals: round % 2 > 0 }).map((cell) =>
        toSegment(middle(cell), ...ends.map(middle)),
      );
      expect(Math.max(...strays)).toBeLessThan(Math.max(layout.tileWidth, layout.tileHeight));
    }
  });
});

it('counts offset cells, not axial ones, and goes clockwise', () => {
  expect(distance(HEXY, at(1, 1), at(2, 2))).toBe(1);
  expect(neighbors(SQ, at(0, 0))).toStrictEqual([at(0, -1), at(1, 0), at(0, 1), at(-1, 0)]);
  expect(ring(SQ, at(0, 0), 1, { diagonals: true }).map(keyOf).join(' ')).toBe(
    '0,-1 1,-1 1,0 1,1 0,1 -1,1 -1,0 -1,-1',
  );
  expect(wrapCell(SQ, at(-1, 9), { wrap: { cols: 4 } })).toEqual(at(3, 9));
});

it.each([10, 500])('touches only the 37 cells of the answer on a board of %d', (size) => {
  const grid = new GridBiMap({ layout: HEXY, cols: size, rows: size });
  const has = grid.has.bind(grid);
  let asked = 0;
  grid.has = (cell) => ++asked && has(cell);
  grid.keys = () => expect.unreachable();
  expect([range(grid, at(5, 5), 3).length, asked]).toEqual([37, 37]);
});

it('follows cell numbers, not positions', () => {
  const grid = new GridBiMap({ layout: SQ, cols: 2, rows: 1 }).set(at(1, 0), xy(900, 900));
  expect(neighbors(grid, at(0, 0))).toEqual([at(1, 0)]);
});

it('takes any radius on a board, and has a limit without one', () => {
  const grid = new GridBiMap({ layout: HEXY, cols: 3, rows: 3 });
  expect([
    range(grid, at(0, 0), Infinity),
    ring(grid, at(0, 0), Infinity),
    ring(grid, at(0, 0), 1e9),
  ]).toEqual([block(0, 0, 3, 3), [], []]);
  expect(ring(HEXY, at(0, 0), 2000)).toHaveLength(12_000);
  expect(range(SQ, at(0, 0), Infinity, { wrap: { cols: 3, rows: 3 } })).toHaveLength(9);
  expect(neighbors(SQ, at(2 ** 30, 2 ** 30), { diagonals: true })).toHaveLength(3);
  for (const rule of [range, ring, spiral]) {
    for (const radius of [1e9, Infinity]) expect(() => rule(HEXY, at(0, 0), radius)).toThrow(LimitError);
    for (const radius of [-1, Number.NaN])
      expect(() => rule(grid, at(0, 0), radius)).toThrow(`radius is ${radius}`);
  }
  expect(() => line(SQ, at(0, 0), at(2 ** 30, 0))).toThrow(LimitError);
});

it('says what has no meaning', () => {
  expect(() => neighbors(new GridBiMap(), at(0, 0))).toThrow(/layout/);
  expect(() => neighbors(SQ, at(0.5, 0))).toThrow(/whole numbers/);
  expect(() => neighbors(HEXY, at(0, 0), { wrap: { rows: 5 } })).toThrow(/wrap.rows is 5.*even/);
  expect(() => neighbors(TRI, at(0, 0), { wrap: { cols: 5 } })).toThrow(/even/);
});
