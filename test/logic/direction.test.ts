import { GridBiMap, Heightmap, stepToward } from 'grid-bimap';
import { expect, it } from 'vitest';
import { naiveCosts } from '../support/graph.js';
import { ISO, SQ, TILINGS } from '../support/layouts.js';
import { at, xy } from '../support/naive.js';

const ARROWS = [xy(0, -1), xy(1, 0), xy(0, 1), xy(-1, 0)];

it.each(TILINGS)('four arrows reach every cell on %s, and each goes its own way', (_, layout) => {
  const grid = new GridBiMap({ layout, cols: 6, rows: 6 });
  const exits = (cell) =>
    ARROWS.flatMap((arrow) => {
      const next = stepToward(grid, cell, arrow);
      if (!next) return [];
      const [from, to] = [grid.get(cell), grid.get(next)];
      expect((to.x - from.x) * arrow.x + (to.y - from.y) * arrow.y).toBeGreaterThan(0);
      return [[next, 1]];
    });
  expect(naiveCosts(at(2, 2), exits).size).toBe(36);
});

it('takes the clockwise one of two, whatever the heights', () => {
  const heights = new Heightmap(new GridBiMap({ layout: ISO, cols: 5, rows: 5 })).set(at(3, 2), 90);
  expect(ARROWS.map((arrow) => stepToward(heights, at(2, 2), arrow))).toEqual([
    at(2, 1),
    at(3, 2),
    at(2, 3),
    at(1, 2),
  ]);
});

it('jumps a hole and to a hand-placed cell, and stops at the rim', () => {
  const grid = new GridBiMap({ layout: SQ, cells: [at(0, 0), at(2, 0)] }).set(at(9, 9), xy(20, 90));
  expect(ARROWS.map((arrow) => stepToward(grid, at(0, 0), arrow))).toEqual([
    undefined,
    at(2, 0),
    at(9, 9),
    undefined,
  ]);
  expect(() => stepToward(grid, at(0, 0), xy(0, 0))).toThrow(/direction is/);
});
