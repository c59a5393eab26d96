import fc from 'fast-check';
import { depthOf, GridBiMap, GridError, Heightmap, OccupiedCellError, Pieces } from 'grid-bimap';
import { expect, it } from 'vitest';
import { HEXY, ISO, SQ, TRI } from '../support/layouts.js';
import { at, block, keyOf, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

const board = (layout = SQ, size = 8) => new GridBiMap({ layout, cols: size, rows: size });

it.each([false, true])('follows a naive model, with stack: %s', (stack) => {
  const move = fc.tuple(fc.constantFrom('p', 'q', 'wide', 0), fc.nat(5));
  const step = fc.record({ moves: fc.array(move, { maxLength: 3 }), remove: fc.nat(4).map((n) => !n) });
  const spans = ([piece, col]) => (piece === 'wide' ? [col, col + 1] : [col]);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
      const pieces = new Pieces(board(SQ, 5), { stack });
      let model = [];
      for (const { moves, remove } of steps) {
        const others = model.filter(([piece]) => !moves.some(([moved]) => moved === piece));
        const next = [...others, ...new Map(moves)];
        const held = next.flatMap(spans);
        const write = () =>
          pieces.placeAll(
            moves.map(([piece, col]) => [
              piece,
              at(col, 0),
              { footprint: spans([piece, 7]).map((c) => at(c, 7)) },
            ]),
          );
        if (remove) {
          for (const [piece] of moves) pieces.remove(piece);
          model = others;
        } else if (held.includes(5) || (!stack && new Set(held).size < held.length))
          expect(write).toThrow(GridError);
        else model = write() && next;
        expect(new Map(pieces)).toEqual(new Map(model.map(([piece, col]) => [piece, at(col, 0)])));
        for (let col = 0; col < 6; col++) {
          const pile = model.filter((entry) => spans(entry).includes(col)).map(([piece]) => piece);
          const depths = pile.map((piece) => pieces.placementOf(piece).depth);
          expect([pieces.allAt(at(col, 0)), pieces.at(at(col, 0))]).toEqual([pile, pile.at(-1)]);
          expect(depths.every((depth, i) => !i || depth > depths[i - 1])).toBe(true);
        }
      }
    }),
  );
});

it('swaps, and names the cell and the occupant that are in the way', () => {
  const pieces = new Pieces(board()).place('p', at(1, 1)).place('q', at(2, 1)).swap('p', 'q');
  expect([pieces.cellOf('p'), pieces.at(at(1, 1))]).toEqual([at(2, 1), 'q']);
  expect(() => pieces.place('p', at(1, 1))).toThrow(OccupiedCellError);
  expect(() => pieces.place('p', at(1, 1))).toThrow(/"col":1,"row":1.*"q"/);
  expect(() => pieces.place('p', at(9, 1))).toThrow(/"col":9.*"p"/);
  expect(() => pieces.swap('p', 'ghost')).toThrow(/"ghost"/);
  expect([at(1, 1), at(9, 1), at(0.5, 0), at(2, 1)].map((cell) => pieces.canPlace('p', cell))).toEqual([
    false,
    false,
    false,
    true,
  ]);
});

it('keeps a footprint and an offset from move to move', () => {
  const pieces = new Pieces(board(HEXY));
  pieces
    .place('hut', at(2, 2), { footprint: [at(2, 2), at(3, 2), at(2, 3)], offset: xy(0, -8) })
    .place('hut', at(2, 3));
  expect(pieces.placementOf('hut')).toMatchObject({
    cells: [at(2, 3), at(3, 3), at(3, 4)],
    position: xy(98, 88),
  });
  const triangles = new Pieces(board(TRI)).place('one', at(0, 0)).place('one', at(1, 0));
  triangles.place('two', at(2, 2), { footprint: [at(0, 0), at(1, 0)] });
  expect([triangles.canPlace('two', at(4, 4)), triangles.canPlace('two', at(5, 4))]).toEqual([true, false]);
});

it('snaps a dragged piece, or sends it back', () => {
  const pieces = new Pieces(board()).place('p', at(0, 0), { offset: xy(0, -40) }).place('q', at(5, 5));
  const told = [];
  pieces.subscribe(([{ after }]) => told.push(after.position));
  expect([xy(83, 45), xy(176, 136), xy(-90, 0)].map((point) => pieces.snap('p', point, 20))).toEqual([
    at(2, 2),
    undefined,
    undefined,
  ]);
  expect(told).toEqual(Array(3).fill(xy(80, 40)));
});

it('follows a moved or raised cell, and leaves with a deleted one', () => {
  const grid = board();
  const heights = new Heightmap(grid);
  const pieces = new Pieces(heights)
    .place('p', at(1, 1))
    .place('hut', at(4, 4), { footprint: block(0, 0, 2, 2) });
  const told = [];
  pieces.subscribe((changes) =>
    told.push(...changes.map(({ piece, after, cause }) => [piece, after?.position, cause])),
  );
  heights.set(at(1, 1), 10);
  grid.set(at(1, 1), xy(500, 500));
  grid.delete(at(5, 5));
  grid.clear();
  expect(told).toEqual([
    ['p', xy(48, 38), 'board'],
    ['p', xy(500, 490), 'board'],
    ['hut', undefined, 'board'],
    ['p', undefined, 'board'],
  ]);
  expect([pieces.size, pieces.at(at(4, 4))]).toEqual([0, undefined]);
});

it('sorts by the ground, and above a board at depth 0', () => {
  const heights = new Heightmap(new GridBiMap({ layout: ISO, cells: block(-9, -9, 18, 18) })).set(
    at(2, 3),
    500,
  );
  const cells = [at(-9, -9), at(-9, -8), at(2, 2), at(2, 3)];
  const pieces = new Pieces(heights).placeAll(cells.map((cell, i) => [i, cell]));
  const depths = [0, ...cells.flatMap((cell, i) => [depthOf(heights, cell), pieces.placementOf(i).depth])];
  expect(depths.every((depth, i) => !i || depth > depths[i - 1])).toBe(true);
});

it('draws large isometric pieces over whatever is behind them', () => {
  const random = seeded(4);
  let compared = 0;
  for (let round = 0; round < 20; round++) {
    const pieces = new Pieces(board(ISO, 10));
    const depths = new Map();
    pieces.subscribe((changes) => changes.map(({ piece, after }) => depths.set(piece, after?.depth)));
    for (let i = 0; i < 60; i++) {
      const [piece, cell] = [random.int(0, 30), at(random.int(0, 9), random.int(0, 9))];
      const footprint = block(
        0,
        0,
        ...random.pick([
          [1, 1],
          [1, 1],
          [2, 2],
          [3, 3],
          [1, 5],
          [5, 1],
          [2, 4],
        ]),
      );
      if (pieces.canPlace(piece, cell, { footprint })) pieces.place(piece, cell, { footprint });
    }
    const owned = block(0, 0, 10, 10).filter((cell) => pieces.at(cell) !== undefined);
    for (const front of owned) {
      for (const back of owned) {
        const [a, b] = [ISO.cellToWorld(front), ISO.cellToWorld(back)];
        if (pieces.at(front) === pieces.at(back) || Math.abs(a.x - b.x) > 32 || a.y <= b.y) continue;
        compared++;
        expect(
          depths.get(pieces.at(front)) > depths.get(pieces.at(back)),
          `${keyOf(front)} over ${keyOf(back)}`,
        ).toBe(true);
      }
    }
  }
  expect(compared).toBeGreaterThan(1000);
});

it.each([ISO, HEXY])(
  'draws a large piece over all of its own raised cells, and under a piece before it',
  (layout) => {
    const heights = new Heightmap(new GridBiMap({ layout, cols: 6, rows: 6 }));
    const footprint = block(0, 0, 3, 3);
    const pieces = new Pieces(heights).place('guard', at(0, 3)).place('keep', at(0, 0), { footprint });
    const { depth } = pieces.placementOf('keep');
    expect(depth).toBeGreaterThan(Math.max(...footprint.map((cell) => depthOf(heights, cell))));
    expect(pieces.placementOf('guard').depth).toBeGreaterThan(depth);
  },
);
