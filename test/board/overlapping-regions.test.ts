import { neighbors, PolygonBoard } from 'grid-bimap';
import { expect, it } from 'vitest';
import { at, inside, rectCorners, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

const box = (x, y, width, height = width) => rectCorners({ x, y, width, height });
const around = (board, id) => neighbors(board, board.ids.get(id)).map((cell) => board.ids.getKey(cell));

it('leaves out rings with no area, and refuses a region that has no other', () => {
  const [dot, line] = [Array(4).fill(xy(5, 5)), [xy(0, 0), xy(30, 30), xy(50, 50)]];
  const board = new PolygonBoard([['land', [dot, box(0, 0, 10), line, []]]]);
  expect([board.rings(at(0, 0)), board.bounds().width]).toEqual([[box(0, 0, 10)], 10]);
  for (const shape of [dot, line, [dot, line], []])
    expect(() => new PolygonBoard([['void', shape]])).toThrow(/region "void".*three different points/);
});

it('opens a save with a region that is only a line', () => {
  const regions = [{ id: 'road', rings: [[xy(0, 0), xy(3, 3), xy(5, 5)]], centre: xy(0, 0), neighbors: [] }];
  const save = { type: 'polygons', format: 2, tolerance: 0, regions };
  expect(PolygonBoard.fromJSON(save).toJSON()).toEqual(save);
});

it('makes a region the neighbour of those that it lies on, and of none that is hidden there', () => {
  const board = new PolygonBoard([
    ['sea', box(0, 0, 100)],
    ['isle', box(40, 40, 20)],
    ['lake', box(45, 45, 10)],
  ]);
  expect(['sea', 'isle', 'lake'].map((id) => around(board, id))).toEqual([
    ['isle'],
    ['sea', 'lake'],
    ['isle'],
  ]);
  expect(Array.from(board.keys(), (cell) => board.worldToCell(board.cellToWorld(cell)))).toEqual([
    ...board.keys(),
  ]);
});

it('takes corners that overlap within the tolerance for a touch', () => {
  const shapes = Object.entries({ a: box(0, 0, 57), b: box(50, 50, 50) });
  expect([0, 6].map((tolerance) => around(new PolygonBoard(shapes, { tolerance }), 'a'))).toEqual([
    ['b'],
    [],
  ]);
});

it('agrees with a picture of rectangles thrown on each other', () => {
  const random = seeded(4);
  for (let round = 0; round < 60; round++) {
    // No two have a side on the same line.
    const [xs, ys] = [0, 1].map(() =>
      Array.from({ length: 10 }, (_, line) => [random(), line])
        .sort()
        .map(([, line]) => line),
    );
    const shapes = [0, 2, 4, 6, 8].map((i) => box(xs[i], ys[i], xs[i + 1] - xs[i], ys[i + 1] - ys[i]));
    const board = new PolygonBoard(shapes.entries());
    const topAt = (x, y) => shapes.findLastIndex((shape) => inside(xy(x + 0.5, y + 0.5), shape));
    const seen = shapes.map(() => new Set());
    const shown = new Set();
    for (let pixel = 0; pixel < 100; pixel++) {
      const [x, y] = [pixel % 10, Math.floor(pixel / 10)];
      const own = topAt(x, y);
      shown.add(own);
      for (const other of [topAt(x + 1, y), topAt(x, y + 1)].filter(
        (top) => top !== own && Math.min(top, own) >= 0,
      )) {
        seen[own].add(other);
        seen[other].add(own);
      }
    }
    expect(shapes.map((_, id) => around(board, id))).toEqual(seen.map((ids) => [...ids].sort()));
    for (const cell of [...board.keys()].filter(({ col }) => shown.has(col)))
      expect(board.worldToCell(board.cellToWorld(cell))).toEqual(cell);
  }
});
