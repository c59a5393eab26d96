import { depthOf, GridBiMap, Heightmap, MissingKeyError } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { ISO, LAYOUTS, SQ } from '../support/layouts.js';
import {
  at,
  block,
  edges,
  inside,
  keysOf,
  polygonsOverlap,
  rectCorners,
  toPolygon,
  xy,
} from '../support/naive.js';
import { seeded } from '../support/random.js';

describe.each(LAYOUTS)('on %s', (_, layout) => {
  const random = seeded(3);
  const cells = block(-3, -3, 7, 7).filter(() => random() < 0.85);
  const grid = new GridBiMap({ layout, cells });
  const heights = new Heightmap(
    grid,
    cells.map((cell) => [cell, random.pick([0, 0, 13, 32, 90.5])]),
  );
  const bounds = heights.bounds();
  const anywhere = () =>
    xy(
      bounds.x + bounds.width * random.between(-0.1, 1.1),
      bounds.y + bounds.height * random.between(-0.1, 1.1),
    );
  const faces = cells
    .toSorted((a, b) => depthOf(heights, a) - depthOf(heights, b))
    .flatMap((cell) => {
      const up = ({ x, y }) => xy(x, y - heights.get(cell));
      const sides = edges(layout.corners(cell)).map(([a, b]) => [
        { cell, face: 'side' },
        [a, b, up(b), up(a)],
      ]);
      return [...sides, [{ cell, face: 'top' }, layout.corners(cell).map(up)]];
    });

  it('picks the last face that a painter would put there', () => {
    for (let i = 0; i < 500; i++) {
      const point = anywhere();
      const painted = faces.findLast(([, outline]) => inside(point, outline))?.[0];
      expect([heights.pick(point), heights.worldToCell(point)]).toEqual([painted, painted?.cell]);
      if (painted?.face === 'side')
        expect(heights.walls(painted.cell).some((wall) => inside(point, wall))).toBe(true);
    }
  });

  it('finds the nearest face, and the faces in a rectangle', () => {
    for (let i = 0; i < 40; i++) {
      const point = anywhere();
      const least = Math.min(...faces.map(([, outline]) => toPolygon(point, outline)));
      expect(toPolygon(point, heights.silhouette(heights.nearestCell(point)))).toBeCloseTo(least, 6);
      const rect = { ...point, width: 30, height: 20 };
      const hit = faces.filter(([, outline]) => polygonsOverlap(outline, rectCorners(rect)));
      expect(keysOf(heights.cellsInRect(rect))).toEqual([...new Set(keysOf(hit.map(([{ cell }]) => cell)))]);
    }
  });

  it('is the board itself while flat, on edges too', () => {
    const flat = new Heightmap(grid);
    for (const point of block(-4, -4, 9, 9).flatMap(layout.corners))
      expect(flat.worldToCell(point)).toEqual(grid.worldToCell(point));
  });
});

it('picks a raised cell over the one whose centre it covers', () => {
  const heights = new Heightmap(new GridBiMap({ layout: ISO, cols: 6, rows: 6 })).set(at(3, 3), 32);
  expect(heights.pick(xy(0, 80))).toEqual({ cell: at(3, 3), face: 'top' });
  expect(heights.pick(xy(0, 110))).toEqual({ cell: at(3, 3), face: 'side' });
  expect(heights.cellToWorld(at(3, 3))).toEqual(xy(0, 80));
  expect(heights.set(at(3, 3), 0).worldToCell(xy(0, 80))).toEqual(at(2, 2));
});

it('sees the far wall and the floor of a pit', () => {
  const heights = new Heightmap(new GridBiMap({ layout: SQ, cols: 2, rows: 3 })).set(at(0, 1), -10);
  expect([37, 50, 70, 100].map((y) => heights.pick(xy(5, y)))).toEqual([
    { cell: at(0, 0), face: 'side' },
    { cell: at(0, 1), face: 'top' },
    { cell: at(0, 2), face: 'top' },
    undefined,
  ]);
});

it('follows its board, and refuses bad heights whole', () => {
  const grid = new GridBiMap({ layout: SQ, cols: 2, rows: 1 });
  const heights = new Heightmap(grid).set(at(0, 0), 50);
  const heard = [];
  heights.subscribe(({ cells }) => heard.push(cells[0]));
  grid.set(at(0, 0), xy(500, 500));
  expect(heights.pick(xy(500, 490))).toEqual({ cell: at(0, 0), face: 'side' });
  expect(new Heightmap(grid, JSON.parse(JSON.stringify(heights))).get(at(0, 0))).toBe(50);
  expect(() =>
    heights.setAll([
      [at(1, 0), 5],
      [at(0, 0), Number.NaN],
    ]),
  ).toThrow(/height is NaN/);
  expect(() => heights.set(at(4, 4), 1)).toThrow(MissingKeyError);
  grid.delete(at(0, 0));
  expect(heights.get(at(0, 0))).toBeUndefined();
  grid.add(at(0, 0));
  expect([heights.toJSON(), heard.length]).toEqual([[], 3]);
  expect(heights.worldToCell(xy(Number.NaN, 0))).toBeUndefined();
  expect(() => new Heightmap(new GridBiMap())).toThrow(/layout/);
});
