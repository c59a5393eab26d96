import {
  BiMultiMap,
  CellMap,
  cellKey,
  distance,
  fieldOfView,
  findPath,
  flowField,
  GridBiMap,
  InvalidArgumentError,
  LimitError,
  Pieces,
  reachable,
  ring,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, SQ, TILINGS, TRI } from '../support/layouts.js';
import { at, block, middleOf, toSegment } from '../support/naive.js';
import { seeded } from '../support/random.js';

const board = (size, layout = SQ) => new GridBiMap({ layout, cols: size, rows: size });
const setOf = (cells) => new CellMap(cells.map((cell) => [cell, true]));

describe.each(TILINGS)('on %s', (_, layout) => {
  it('keeps within a cell of the straight line on open ground', () => {
    const random = seeded(14);
    const grid = new GridBiMap({ layout, cells: block(-20, -20, 41, 41) });
    const cellSize = Math.max(layout.tileWidth, layout.tileHeight);
    for (const options of [
      {},
      { diagonals: true },
      { diagonals: true, diagonalCost: Math.SQRT2 },
      { diagonals: true, diagonalCost: 5 },
    ]) {
      const from = at(random.int(-2, 2), random.int(-2, 2));
      const reach = reachable(grid, from, 60, options);
      for (let round = 0; round < 12; round++) {
        const to = at(random.int(-12, 12), random.int(-12, 12));
        const paths = [
          findPath(layout, from, to, options),
          findPath(grid, from, [to, at(20, 20)], options),
          findPath(grid, from, to, { ...options, cost: () => 0.1 }),
          findPath(grid, from, to, { ...options, cost: () => 2, minCost: 1 }),
          reach.pathTo(to),
        ];
        for (const { cells } of paths) {
          const ends = [cells[0], cells.at(-1)].map((cell) => middleOf(layout.corners(cell)));
          expect(
            Math.max(...cells.map((cell) => toSegment(middleOf(layout.corners(cell)), ...ends))),
          ).toBeLessThanOrEqual(cellSize);
        }
      }
    }
  });
});

it('stays on its row, also toward a range and in a flow field', () => {
  const [grid, options] = [board(21), { diagonals: true }];
  const paths = [
    findPath(grid, at(2, 10), at(12, 10), options),
    findPath(grid, at(2, 10), at(12, 10), { ...options, within: 3 }),
    findPath(grid, at(2, 10), at(12, 10), { ...options, within: 3, cost: () => 1 }),
    findPath(grid, at(2, 10), at(12, 10), { ...options, closest: true, obstacles: setOf([at(12, 10)]) }),
    flowField(grid, at(12, 10), options).pathFrom(at(2, 10)),
    flowField(grid, at(12, 10), { ...options, cost: () => 1 }).pathFrom(at(2, 10)),
  ];
  expect(paths.map(({ cells }) => [...new Set(cells.map(({ row }) => row))])).toEqual(Array(6).fill([10]));
});

it.each([
  ['a board', board(1000)],
  ['an endless layout', SQ],
  ['endless hexes', HEXY],
])('refuses a hopeless goal at the price of its room on %s', (_, grid) => {
  const goal = at(503, 500);
  for (const [walls, mostCalls] of [
    [[goal], 20],
    [ring(grid, goal, 2), 300],
  ]) {
    for (const options of [{}, { minCost: 1 }, { closest: true }]) {
      const blocked = setOf(walls);
      let calls = 0;
      const cost = (to) => {
        calls++;
        return blocked.has(to) ? Infinity : 1;
      };
      const path = findPath(grid, at(499, 500), goal, { ...options, cost });
      expect(path && distance(grid, path.cells.at(-1), goal)).toBe(
        options.closest ? (walls.length > 1 ? 3 : 1) : undefined,
      );
      expect(calls).toBeLessThan(options.closest ? 8 * mostCalls : mostCalls);
    }
    const options = {
      diagonals: true,
      obstacles: setOf(walls.length > 1 ? ring(grid, goal, 2, { diagonals: true }) : walls),
    };
    expect(findPath(grid, at(499, 500), goal, options)).toBeUndefined();
  }
});

it('bears a cost that has no answer for cells that no path enters', () => {
  const heights = [
    [0, 0, 9, 0],
    [0, 1, 1, 0],
  ];
  const cost = (to, from) =>
    heights[to.row]?.[to.col] < 9
      ? 1 + Math.abs(heights[to.row][to.col] - heights[from.row][from.col])
      : Infinity;
  expect(findPath(SQ, at(0, 0), at(3, 0), { cost }).cost).toBe(7);
});

it('keeps a piece out of the others’ way, and never in its own', () => {
  const grid = board(6);
  const footprint = block(0, 0, 2, 2);
  const pieces = new Pieces(grid).place('cart', at(0, 0), { footprint }).place('rock', at(3, 1));
  const { occupied } = pieces;
  expect(findPath(grid, at(0, 0), at(1, 0), { obstacles: occupied, footprint }).cost).toBe(1);
  expect(findPath(grid, at(0, 0), at(4, 0), { obstacles: occupied, footprint }).cost).toBe(8);
  expect(flowField(grid, at(5, 1), { obstacles: occupied }).next(at(3, 1))).toEqual(at(4, 1));
  pieces.remove('rock');
  expect([
    occupied.has(at(3, 1)),
    occupied.has(at(1, 1)),
    findPath(grid, at(0, 0), at(4, 0), { obstacles: occupied, footprint }).cost,
  ]).toEqual([false, true, 4]);
});

it('answers as things stood, when a path is asked of an old reach or field', () => {
  const grid = board(5);
  const obstacles = new CellMap();
  const options = { obstacles: { has: (cell) => obstacles.has(cell) } };
  const [reach, field] = [reachable(grid, at(0, 0), 9, options), flowField(grid, at(4, 4), options)];
  const before = [reach.pathTo(at(4, 3)), field.pathFrom(at(0, 0))];
  for (const cell of grid.keys()) obstacles.set(cell, true);
  grid.clear();
  expect([reach.pathTo(at(4, 3)), field.pathFrom(at(0, 0))]).toEqual(before);
});

it('asks a subclass which cells it has', () => {
  class Flooded extends GridBiMap {
    has(cell) {
      return super.has(cell) && cell.col !== 2;
    }
  }
  expect(
    findPath(new Flooded({ layout: SQ, cols: 5, rows: 5 }), at(0, 0), at(4, 0), { diagonals: true }),
  ).toBeUndefined();
});

it('keeps to the cell range, and to a budget on an endless layout', () => {
  const far = 2 ** 30;
  const obstacles = setOf([at(far, far - 2), at(far - 1, far - 2)]);
  for (const diagonals of [false, true])
    expect(findPath(SQ, at(far, far), at(far, far - 4), { obstacles, diagonals }).cells).toContainEqual(
      at(far - 2, far - 2),
    );
  const field = flowField(SQ, at(0, 0), { budget: 5 });
  expect([field.costFrom(at(2, 3)), field.costFrom(at(3, 3)), field.next(at(0, 0))]).toEqual([
    5,
    undefined,
    undefined,
  ]);
  for (const options of [{}, { within: Infinity }, { turnCost: 1 }])
    expect(() => flowField(SQ, at(0, 0), { ...options, limit: 999 })).toThrow(LimitError);
  expect(() => findPath(SQ, at(0, 0), () => false, { limit: 999, within: 2 })).toThrow(LimitError);
  expect(findPath(SQ, at(0, 0), [])).toBeUndefined();
});

it.each([
  [{ diagonalCost: -1 }, /diagonalCost is -1; use 0 or more/],
  [{ turnCost: Number.NaN }, /turnCost is NaN/],
  [{ within: -1 }, /within is -1/],
  [{ within: '2' }, /within is "2"/],
  [{ closest: 3 }, /closest is 3; use true or false/],
  [{ obstacles: [at(1, 1)] }, /use a CellMap/],
  [{ obstacles: new Set([at(1, 1)]) }, /use a CellMap/],
  [{ obstacles: new Map() }, /is a Map, which compares cells by identity.*use a CellMap/],
  [{ obstacles: new Pieces(SQ) }, /pieces.occupied/],
  [{ footprint: [] }, /at least one cell/],
  [{ footprint: { cols: 2, rows: 2 } }, /a list such as/],
  [{ links: new BiMultiMap([['a', 'b']]) }, /\{ col, row \}/],
  [{ links: at(0, 0) }, /BiMultiMap/],
  [{ walls: new BiMultiMap([[at(0, 0), at(1, 0)]], { hashKey: cellKey }) }, /PairMap/],
])('refuses %j', (options, message) => {
  expect(() => findPath(SQ, at(0, 0), at(3, 3), options)).toThrow(InvalidArgumentError);
  expect(() => findPath(SQ, at(0, 0), at(3, 3), options)).toThrow(message);
});

it('refuses what has no meaning', () => {
  expect(() => findPath(TRI, at(0, 0), at(4, 0), { footprint: block(0, 0, 2, 1) })).toThrow(/slide only/);
  expect(() => flowField(SQ, () => true)).toThrow(/cannot list/);
});

it('looks only at the cells seen, with an endless radius on a large board', () => {
  class Counted extends GridBiMap {
    keys() {
      throw new Error('listed');
    }
  }
  const opaque = ({ col, row }) => Math.max(Math.abs(col - 500), Math.abs(row - 500)) > 1;
  const grid = new Counted({ layout: SQ, cols: 1000, rows: 1000 });
  grid.delete(at(501, 500));
  expect(fieldOfView(grid, at(500, 500), Infinity, { opaque })).toHaveLength(20);
});
