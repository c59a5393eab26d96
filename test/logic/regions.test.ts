import {
  cellCorners,
  cellEdges,
  cellsInCircle,
  cellsInPolygon,
  cellsOnSegment,
  edgeBetween,
  GridBiMap,
  Heightmap,
  hexLayout,
  isometricLayout,
  LimitError,
  nearestCorner,
  nearestEdge,
  squareLayout,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { ISO, LAYOUTS, SQ } from '../support/layouts.js';
import {
  at,
  block,
  crossAt,
  edges,
  inside,
  keyOf,
  keysOf,
  polygonsOverlap,
  toPolygon,
  toSegment,
  xy,
} from '../support/naive.js';
import { seeded } from '../support/random.js';

describe.each(LAYOUTS)('on %s', (_, layout) => {
  const random = seeded(10);
  const area = block(-14, -14, 29, 29);
  const board = new GridBiMap({ layout, cells: block(-3, -3, 7, 7).filter(() => random() < 0.6) });
  const anywhere = () => {
    const { x, y } = layout.cellToWorld(at(random.int(-3, 3), random.int(-3, 3)));
    return xy(x + random.between(-15, 15), y + random.between(-15, 15));
  };

  it.each([
    ['the layout', layout],
    ['a board', board],
  ])('finds what a scan of %s finds', (_name, grid) => {
    const outlines = area.filter((cell) => grid.has(cell)).map((cell) => [cell, layout.corners(cell)]);
    const where = (test) => outlines.filter(([, outline]) => test(outline)).map(([cell]) => cell);
    for (let round = 0; round < 12; round++) {
      const [a, b] = [anywhere(), anywhere()];
      const entry = (outline) =>
        inside(a, outline) ? 0 : Math.min(...edges(outline).map((edge) => crossAt(a, b, ...edge) ?? 2));
      const crossed = where((outline) => entry(outline) < 2).sort(
        (p, q) => entry(layout.corners(p)) - entry(layout.corners(q)),
      );
      expect(cellsOnSegment(grid, a, b)).toEqual(crossed);
      const radius = random.between(1, 60);
      expect(cellsInCircle(grid, a, radius)).toEqual(where((outline) => toPolygon(a, outline) < radius));
      const star = [0, 1, 2, 3, 4, 5]
        .map((i) => [i + random() / 2, random.between(5, 70)])
        .map(([turn, reach]) => xy(a.x + Math.cos(turn) * reach, a.y + Math.sin(turn) * reach));
      expect(cellsInPolygon(grid, round % 2 ? star : star.reverse())).toEqual(
        where((outline) => polygonsOverlap(outline, star)),
      );
    }
  });

  it('gives an edge or a corner one identity and one place from all of its cells', () => {
    const places = new Map();
    for (const cell of block(-2, -2, 4, 4)) {
      for (const { key, cells, position } of [...cellEdges(layout, cell), ...cellCorners(layout, cell)]) {
        const place = `${(position.x + 1e4).toFixed(5)} ${(position.y + 1e4).toFixed(5)}`;
        expect([places.get(key) ?? place, places.get(place) ?? key]).toEqual([place, key]);
        places.set(key, place).set(place, key);
        const touching = block(-5, -5, 10, 10).filter(
          (each) => toPolygon(position, layout.corners(each)) <= (layout.gap ?? 0) + 1e-6,
        );
        expect(cells).toEqual(touching);
      }
      expect(layout.edgeNeighbors(cell).map((next) => edgeBetween(layout, next, cell).key)).toEqual(
        cellEdges(layout, cell).map(({ key }) => key),
      );
    }
  });

  it('finds the nearest edge and corner', () => {
    const cells = [...board.keys()];
    const [allEdges, allCorners] = [cellEdges, cellCorners].map((list) =>
      cells.flatMap((cell) => list(board, cell)),
    );
    for (let round = 0; round < 60; round++) {
      const point = anywhere();
      const toEdge = ({ ends }) => toSegment(point, ...ends);
      const toCorner = ({ position }) => Math.hypot(position.x - point.x, position.y - point.y);
      for (const [find, all, measure] of [
        [nearestEdge, allEdges, toEdge],
        [nearestCorner, allCorners, toCorner],
      ]) {
        const least = Math.min(...all.map(measure));
        expect(measure(find(board, point))).toBeCloseTo(least, 6);
        expect(find(board, point, least * 1.01).cells.every((cell) => board.has(cell))).toBe(true);
        expect(find(board, point, least * 0.99)).toBeUndefined();
      }
    }
  });
});

it('crosses the known cells, none for a touched corner, and any length', () => {
  const crossed = (grid, ...ends) =>
    cellsOnSegment(grid, ...ends)
      .map(keyOf)
      .join(' ');
  const grid = new GridBiMap({ layout: SQ, cols: 3, rows: 3 });
  expect(crossed(SQ, xy(5, 5), xy(155, 65))).toBe('0,0 1,0 2,0 2,1 3,1 4,1 4,2');
  expect(crossed(SQ, xy(16, 48), xy(48, 16))).toBe('0,1 1,0');
  expect(crossed(SQ, xy(5, 32), xy(70, 32))).toBe('0,1 1,1 2,1');
  expect(crossed(SQ, xy(5, 5), xy(5, 5))).toBe('0,0');
  expect(crossed(grid, xy(1e9, 40), xy(-1e9, 40))).toBe('2,1 1,1 0,1');
  expect(crossed(grid.clone().set(at(9, 9), xy(40, 30)), xy(0, 16), xy(95, 16))).toBe('0,0 9,9 1,0 2,0');
  const heights = new Heightmap(new GridBiMap({ layout: ISO, cols: 5, rows: 5 })).set(at(3, 3), 48);
  expect(crossed(heights, xy(1, 8), xy(1, 150))).toBe('0,0 1,0 1,1 3,3 4,3 4,4');
  expect(() => cellsOnSegment(SQ, xy(0, 0), xy(1e10, 0))).toThrow(LimitError);
  expect(() => cellsInCircle(SQ, xy(0, 0), Infinity)).toThrow(LimitError);
  expect(() => cellsInCircle(SQ, xy(0, 0), -1)).toThrow(/radius is -1/);
  expect([
    cellsInCircle(grid, xy(0, 0), Infinity).length,
    keysOf(cellsInPolygon(grid, SQ.corners(at(1, 1)))),
  ]).toEqual([9, ['1,1']]);
  expect(cellsInPolygon(grid, [xy(-1e9, -1e9), xy(1e9, -1e9), xy(0, 1e9)])).toHaveLength(9);
  expect(edgeBetween(grid, at(0, 0), at(1, 1))).toBeUndefined();
});

it.each([
  ['squares', squareLayout({ tileWidth: 64 })],
  ['diamonds', isometricLayout({ tileWidth: 64, tileHeight: 32 })],
  ['hexes', hexLayout({ radius: 32 })],
])('finds the edge that the player sees on hills of %s, from either side of it', (_, layout) => {
  const hill = at(2, 2);
  const heights = new Heightmap(new GridBiMap({ layout, cols: 5, rows: 5 })).set(hill, 22);
  const centre = heights.cellToWorld(hill);
  for (const edge of cellEdges(heights, hill)) {
    for (const outward of [-0.05, 0.05]) {
      const { x, y } = edge.position;
      const point = { x: x + outward * (x - centre.x), y: y + outward * (y - centre.y) };
      expect(nearestEdge(heights, point).key).toBe(edge.key);
    }
  }
});
