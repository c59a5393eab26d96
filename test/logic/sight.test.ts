import {
  cellKey,
  distance,
  fieldOfView,
  GridBiMap,
  hexLayout,
  LimitError,
  lineOfSight,
  PairMap,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { naiveNeighbors, RULES, wrapped } from '../support/graph.js';
import { SQ, TILINGS } from '../support/layouts.js';
import { at, block, crossAt, edges, keyOf, keysOf, middleOf, sharedCorners, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

function scene(layout, random, wrap) {
  const area = block(...(wrap ? [0, 0] : [-4, -3]), 8, 6);
  const cells = area.filter(() => random() < 0.92);
  const dark = new Set(keysOf(cells.filter(() => random() < 0.13)));
  const walls = new PairMap([], { hashKey: cellKey });
  for (const cell of cells)
    if (random() < 0.1) walls.set(cell, wrapped(random.pick(naiveNeighbors(layout, cell)), wrap), true);
  return {
    cells,
    grid: new GridBiMap({ layout, cells }),
    options: { opaque: (cell) => dark.has(keyOf(cell)), walls },
  };
}

describe.each(TILINGS)('on %s', (_, layout) => {
  it('sees where a segment, moved a hair to one side or the other, crosses nothing', () => {
    const { cells, grid, options } = scene(layout, seeded(8));
    // Sight does not depend on how the art is squashed, so hexes are judged as regular ones.
    const { type, staggerAxis, staggerIndex } = layout;
    const shape = type === 'hex' ? hexLayout({ radius: 20, staggerAxis, staggerIndex }) : layout;
    const walls = [...options.walls.keys()].map((pair) => sharedCorners(shape, ...pair));
    for (const from of cells.filter((_cell, i) => i % 5 === 0)) {
      const expected = cells.filter((to) => {
        const [a, b] = [from, to].map((cell) => middleOf(shape.corners(cell)));
        const blockers = cells.filter((cell) => cell !== from && cell !== to && options.opaque(cell));
        const barriers = [...walls, ...blockers.flatMap((cell) => edges(shape.corners(cell)))];
        return [1e-6, -1e-6].some((hair) => {
          const ends = [a, b].map(({ x, y }) => xy(x + (b.y - a.y) * hair, y - (b.x - a.x) * hair));
          return barriers.every((barrier) => crossAt(...ends, ...barrier) === undefined);
        });
      });
      expect(cells.filter((to) => lineOfSight(grid, from, to, options))).toEqual(expected);
    }
  });

  it.each(RULES)('is symmetric, and has a field of exactly the cells in sight, with %j', (rules) => {
    const random = seeded(9);
    for (let round = 0; round < 6; round++) {
      const { cells, grid, options: given } = scene(layout, random, rules.wrap);
      const options = { ...given, ...rules, opaqueHoles: round % 2 > 0 };
      const from = random.pick(cells);
      const seen = cells.filter((to) => lineOfSight(grid, from, to, options));
      expect(cells.filter((to) => lineOfSight(grid, to, from, options))).toEqual(seen);
      for (const radius of [0, 2, 3, 5, Infinity]) {
        expect(keysOf(fieldOfView(grid, from, radius, options))).toEqual(
          keysOf(seen.filter((to) => distance(grid, from, to, rules) <= radius)),
        );
      }
    }
  });
});

it('does not see between two obstacles that touch', () => {
  const opaque = ({ col, row }) => col + row === 1;
  expect(lineOfSight(SQ, at(0, 0), at(1, 1), { opaque })).toBe(false);
  expect(lineOfSight(SQ, at(0, 0), at(1, 1), { opaque: (cell) => opaque(cell) && cell.col > 0 })).toBe(true);
});

it('stops at the walls of a room on an endless layout, and at the limit in the open', () => {
  const opaque = ({ col, row }) => Math.max(Math.abs(col), Math.abs(row)) > 1;
  expect(fieldOfView(SQ, at(0, 0), Infinity, { opaque })).toHaveLength(21);
  expect(() => fieldOfView(SQ, at(0, 0), Infinity, { limit: 500 })).toThrow(LimitError);
  expect(() => fieldOfView(SQ, at(0, 0), -1)).toThrow(/radius is -1/);
});
