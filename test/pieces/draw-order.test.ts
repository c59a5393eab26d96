import { GridBiMap, Heightmap, Pieces } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXX, HEXY, ISO, SQ, STAG } from '../support/layouts.js';
import { at, block } from '../support/naive.js';
import { seeded } from '../support/random.js';

const RECTANGLES = [
  [1, 1],
  [1, 1],
  [2, 1],
  [1, 2],
  [2, 2],
  [3, 3],
  [1, 5],
  [5, 1],
].map((size) => block(0, 0, ...size));
const U = [at(0, 0), at(0, 1), at(1, 1), at(2, 1), at(2, 0)];
const RING = block(0, 0, 3, 3).filter(({ col, row }) => col !== 1 || row !== 1);

describe.each(Object.entries({ ISO, SQ, STAG, HEXY, HEXX }))('on %s', (_, layout) => {
  it.each([
    ['rectangles', RECTANGLES],
    ['shapes that interlock', [...RECTANGLES, U, U, RING, RING]],
  ])('gives %s the depths that placing them afresh would, and announces each one', (_, footprints) => {
    const random = seeded(5);
    const heights = new Heightmap(new GridBiMap({ layout, cols: 12, rows: 12 }));
    const pieces = new Pieces(heights);
    const announced = new Map();
    pieces.subscribe((changes) => {
      for (const { piece, after } of changes) announced.set(piece, after?.depth);
    });
    const anyMove = () => [
      random.int(0, 30),
      at(random.int(0, 11), random.int(0, 11)),
      { footprint: random.pick(footprints) },
    ];
    for (let round = 0; round < 400; round++) {
      const moves = Array.from({ length: random.pick([1, 1, 2, 3]) }, anyMove);
      if (random() < 0.15) pieces.remove(moves[0][0]);
      else if (moves.every((move) => pieces.canPlace(...move))) {
        try {
          pieces.placeAll(moves);
        } catch (error) {
          expect(error.name).toBe('OccupiedCellError');
        }
      }
      const afresh = new Pieces(heights).placeAll(pieces.toJSON());
      const depthsIn = (set) => Array.from(pieces, ([piece]) => set.placementOf(piece).depth);
      const fresh = depthsIn(afresh);
      // Where pieces interlock, which of them is a hair in front may depend on the order of the moves.
      expect(depthsIn(pieces).filter((depth, i) => Math.abs(depth - fresh[i]) > 1e-3)).toEqual([]);
      expect(Array.from(pieces, ([piece]) => announced.get(piece))).toEqual(depthsIn(pieces));
    }
    expect(pieces.size).toBeGreaterThan(8);
  });
});

it('draws a piece that is stacked on a long one over it', () => {
  const pieces = new Pieces(new GridBiMap({ layout: ISO, cols: 6, rows: 6 }), { stack: true });
  pieces.place('bridge', at(0, 2), { footprint: block(0, 0, 5, 1) });
  for (let col = 0; col < 5; col++) {
    pieces.place('cart', at(col, 2));
    expect(pieces.placementOf('cart').depth).toBeGreaterThan(pieces.placementOf('bridge').depth);
  }
});
