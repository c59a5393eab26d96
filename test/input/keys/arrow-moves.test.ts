import { GridBiMap, Heightmap, PolygonBoard } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { IDENTITY, rotation } from '../../../src/geometry/matrix.ts';
import { ARROWS, ArrowMoves, pagedFrom } from '../../../src/input/keys/arrow-moves.ts';
import { bridge } from '../../support/floors.js';
import { HEXX, HEXY, ISO, LAYOUTS, SQ } from '../../support/layouts.js';
import { at, block, keyOf, keysOf, xy } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import { voronoiWorld } from '../../support/voronoi.js';

const NAMES = Object.keys(ARROWS);
const ANGLES = [0, 0.2, Math.PI / 4, Math.PI / 2, 2.5];

/** The cells that some presses lead through. */
function walk(space, start, arrows, view = IDENTITY) {
  let [cell, drift] = [start, undefined];
  return arrows.split(' ').map((arrow) => {
    const move = new ArrowMoves(space, view).from(cell, arrow, drift);
    if (move) [cell, drift] = [move.cell, { arrow, aside: move.aside }];
    return cell;
  });
}

/** The cells that no presses lead to from the first, or from which none lead back. */
function strandedOn(space, view) {
  const moves = new ArrowMoves(space, view);
  const links = [...space.keys()].flatMap((cell) =>
    NAMES.map((arrow) => [keyOf(cell), keyOf(moves.from(cell, arrow)?.cell)]),
  );
  const reached = (pairs) => {
    const seen = new Set([links[0][0]]);
    for (const key of seen) for (const [from, to] of pairs) if (from === key) seen.add(to);
    return seen;
  };
  const [forth, back] = [reached(links), reached(links.map(([from, to]) => [to, from]))];
  return keysOf(space.keys()).filter((key) => !forth.has(key) || !back.has(key));
}

describe.each(LAYOUTS)('on %s', (_, layout) => {
  it('gives four keys four cells, each on its own side of the screen, at any turn of the camera', () => {
    for (const angle of ANGLES) {
      for (const cell of [at(4, 4), at(5, 4)]) {
        const ends = NAMES.map((arrow) => walk(layout, cell, arrow, rotation(angle))[0]);
        expect(new Set(keysOf([cell, ...ends])).size).toBe(5);
        for (const [i, { x, y }] of Object.values(ARROWS).entries()) {
          const [from, to] = [cell, ends[i]].map((each) => layout.cellToWorld(each));
          expect(
            Math.cos(Math.atan2(to.y - from.y, to.x - from.x) + angle - Math.atan2(y, x)),
          ).toBeGreaterThan(0);
        }
      }
    }
  });

  it('reaches every cell of a board with holes and an island', () => {
    const random = seeded(4);
    const cells = [...block(0, 0, 7, 7).filter(() => random() < 0.7), ...block(16, 11, 2, 2)];
    for (const angle of [0, 0.5])
      expect(strandedOn(new GridBiMap({ layout, cells }), rotation(angle))).toEqual([]);
  });
});

it('does not drift on hexes, and comes back the way that it went', () => {
  const there = walk(HEXY, at(8, 8), 'up up up up up up down down down down down down');
  expect([there[5], there[11]]).toEqual([at(8, 2), at(8, 8)]);
  expect(walk(HEXX, at(8, 8), 'left left left left')[3]).toEqual(at(4, 8));
  const turned = walk(HEXY, at(8, 8), Array(30).fill('up').join(' '), rotation(0.3)).map((cell) => {
    const { x, y } = HEXY.cellToWorld(cell);
    return x * Math.cos(0.3) - y * Math.sin(0.3);
  });
  expect(Math.max(...turned) - Math.min(...turned)).toBeLessThan(HEXY.tileWidth);
});

it.each(Object.entries({ SQ, ISO }))(
  'stops at an edge, and goes straight over a hole, on %s with hills',
  (_, layout) => {
    const grid = new GridBiMap({ layout, cols: 9, rows: 9 });
    const heights = new Heightmap(grid).set(at(1, 4), 90);
    for (const col of [2, 3, 4]) grid.delete(at(col, 4));
    expect(keysOf(walk(heights, at(0, 4), 'left right right'))).toEqual(['0,4', '1,4', '5,4']);
    for (const [cell, arrow] of [
      [at(4, 0), 'up'],
      [at(8, 3), 'right'],
      [at(6, 8), 'down'],
    ])
      expect(walk(heights, cell, arrow)).toEqual([cell]);
  },
);

it.each([12, 60, 300])('reaches every one of %i regions', (count) => {
  for (const seed of [1, 2, 3, 4]) {
    const board = new PolygonBoard(voronoiWorld(count, seed).entries);
    expect(strandedOn(board, rotation(seed - 1))).toEqual([]);
  }
});

it('follows cells that are placed by hand, and a space with no layout at all', () => {
  for (const layout of [SQ, undefined]) {
    const ring = new GridBiMap({ layout });
    for (let col = 0; col < 12; col++)
      ring.set(at(col, 0), xy(99 * Math.cos(col / 2), 99 * Math.sin(col / 2)));
    expect(strandedOn(ring, IDENTITY)).toEqual([]);
  }
});

it.each([{}, { layout: ISO, lift: 20 }, { layout: HEXY, lift: 9 }])(
  'reaches every cell of a bridge (%#)',
  (shape) => {
    expect(strandedOn(bridge(shape).floors, IDENTITY)).toEqual([]);
  },
);

it('goes over a bridge, under it, off its side and between its floors, but not onto one that is hidden', () => {
  const { floors, up, namesOf } = bridge();
  expect(namesOf(walk(floors, at(2, 3), 'right right down up left left'))).toBe('^3,3 ^4,3 4,4 4,3 3,3 2,3');
  expect([
    pagedFrom(floors, at(4, 3), -1),
    pagedFrom(floors, up(4, 3), 1),
    pagedFrom(floors, at(0, 0), -1),
  ]).toEqual([up(4, 3), at(4, 3), undefined]);
  floors.setVisible('deck', false);
  expect([walk(floors, at(2, 3), 'right')[0], pagedFrom(floors, at(4, 3), -1)]).toEqual([
    at(3, 3),
    undefined,
  ]);
});
