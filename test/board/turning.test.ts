import { readFileSync } from 'node:fs';
import {
  cellEdges,
  DuplicateValueError,
  depthOf,
  edgeBetween,
  findPath,
  GridBiMap,
  Heightmap,
  hexLayout,
  isometricLayout,
  nearestEdge,
  outlineOf,
  Pieces,
  SaveFormatError,
  squareLayout,
  stepToward,
  turnCells,
  turnLayout,
  Walkers,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, ISO, LAYOUTS, SQ } from '../support/layouts.js';
import { areaOf, at, block, edges, inside, keyOf, toSegment, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

const board = (layout = SQ) => new GridBiMap({ layout, cols: 6, rows: 6 });

describe.each(LAYOUTS)('%s', (_, layout) => {
  it('is turned as turnCells turns cells, and keeps its rules', () => {
    const pivot = at(2, 3);
    for (const turns of [-1, 1, 2, 7]) {
      const turned = turnLayout(layout, turns, pivot);
      for (const cell of block(-2, -2, 5, 5)) {
        const [sent] = turnCells(layout, [cell], pivot, turns);
        expect(turned.cellToWorld(cell)).toEqual(layout.cellToWorld(sent));
        expect(cellEdges(turned, cell).map(({ key }) => key)).toEqual(
          cellEdges(layout, cell).map(({ key }) => key),
        );
      }
      expect(findPath(turned, at(0, 0), at(7, 4))).toEqual(findPath(layout, at(0, 0), at(7, 4)));
      expect(turnLayout(turned, -turns, pivot)).toEqual(layout);
    }
  });

  it('has outlines that hold just the cells, and no edge twice', () => {
    const random = seeded(2);
    const cells = block(0, 0, 7, 7).filter(() => random() < 0.65);
    const rings = outlineOf(layout, cells);
    for (const cell of block(-1, -1, 9, 9)) {
      const winding = rings.reduce(
        (sum, ring) => sum + (inside(layout.cellToWorld(cell), ring) ? Math.sign(areaOf(ring)) : 0),
        0,
      );
      expect(winding).toBe(Number(cells.some((each) => keyOf(each) === keyOf(cell))));
    }
    const keys = new Set(cells.map(keyOf));
    expect(rings.flat()).toHaveLength(
      cells.flatMap(layout.edgeNeighbors).filter((next) => !keys.has(keyOf(next))).length,
    );
  });
});

it('outlines raised cells over their tops, and a hand-placed one by itself', () => {
  const grid = board().set(at(2, 0), xy(500, 500));
  const rings = outlineOf(new Heightmap(grid, [[at(1, 0), 10]]), block(0, 0, 3, 1));
  expect(rings.map(areaOf)).toEqual([2048, 1024]);
  expect(rings[0]).toContainEqual(xy(32, -10));
});

const shiftedIso = isometricLayout({ ...ISO, origin: xy(128, 80) });

it.each([
  ['turnLayout', (grid) => grid.setLayout(turnLayout(shiftedIso, 1))],
  [
    'hand',
    (grid) =>
      grid.setAll(Array.from(grid.keys(), (cell) => [cell, ISO.cellToWorld(at(5 - cell.row, cell.col))])),
  ],
])('has edges, outlines, directions and draw order that follow a turn by %s', (_, turn) => {
  const grid = turn(board(ISO));
  expect([grid.get(at(1, 2)), grid.get(at(1, 1))]).toEqual([xy(64, 80), xy(96, 96)]);
  expect(edgeBetween(grid, at(1, 2), at(1, 1)).position).toEqual(xy(80, 88));
  expect(nearestEdge(grid, xy(79, 87)).key).toBe('1,1|1,2');
  expect(outlineOf(grid, block(0, 0, 3, 2)).map((ring) => [ring.length, areaOf(ring)])).toEqual([
    [10, 6 * 1024],
  ]);
  expect(stepToward(grid, at(1, 2), xy(2, 1))).toEqual(at(1, 1));
  expect(depthOf(grid, at(1, 1))).toBeGreaterThan(depthOf(grid, at(1, 2)));
});

it.each([
  [{ tileWidth: 72, tileHeight: 40, sideLength: 11 }],
  [{ tileWidth: 30, tileHeight: 50, staggerAxis: 'x' }],
  [{ tileWidth: 40, tileHeight: 20, sideLength: 0 }],
])('leaves the same gap at each edge of the hexes %o', (sizes) => {
  const layout = hexLayout({ ...sizes, gap: 5 });
  expect(layout.corners(at(0, 0)).map(({ x, y }) => [x + 1, y + 1].map((n) => n.toFixed(6)))).toEqual(
    hexLayout(sizes)
      .corners(at(0, 0))
      .map(({ x, y }) => [x + 1, y + 1].map((n) => n.toFixed(6))),
  );
  for (const [i, next] of layout.edgeNeighbors(at(1, 1)).entries()) {
    const [a, b] = edges(layout.corners(at(1, 1)))[i];
    expect(
      Math.min(
        ...edges(layout.corners(next)).map((edge) =>
          toSegment(xy((a.x + b.x) / 2, (a.y + b.y) / 2), ...edge),
        ),
      ),
    ).toBeCloseTo(5, 9);
    expect(layout.worldToCell(edgeBetween(layout, at(1, 1), next).position)).toBeUndefined();
  }
});

describe('setLayout', () => {
  it('moves heights, pieces and a walker in mid-step in one write', () => {
    const grid = board();
    const heights = new Heightmap(grid, [[at(1, 0), 8]]);
    const pieces = new Pieces(heights).place('tree', at(3, 3)).place('hero', at(0, 0));
    const walkers = new Walkers(pieces, { speed: 1 });
    walkers.goTo('hero', at(2, 0));
    walkers.update(500);
    const seen = [];
    grid.subscribe(({ added, removed }) =>
      seen.push(removed[1], added[1], walkers.positionOf('hero'), pieces.placementOf('tree').position),
    );
    grid.setLayout(squareLayout({ tileWidth: 16 })).setLayout(grid.layout);
    expect(seen).toEqual([[at(1, 0), xy(48, 16)], [at(1, 0), xy(24, 8)], xy(16, 4), xy(56, 56)]);
    expect([heights.worldToCell(xy(20, -5)), heights.bounds()]).toEqual([
      at(1, 0),
      { x: 0, y: -8, width: 96, height: 104 },
    ]);
    walkers.update(1500);
    expect(walkers.positionOf('hero')).toEqual(xy(40, 8));
  });

  it('leaves a hand-placed cell where it is, with the new outline, and refuses a clash', () => {
    const grid = board().set(at(9, 9), xy(224, 32));
    const before = grid.toJSON();
    expect(() => grid.setLayout(squareLayout({ tileWidth: 64 }))).toThrow(DuplicateValueError);
    expect(() => grid.asReadonly().setLayout(HEXY)).toThrow(/read-only/);
    expect(() => grid.setLayout('hex')).toThrow(/layout is "hex"/);
    expect(grid.toJSON()).toEqual(before);
    grid.setLayout(HEXY);
    expect([grid.get(at(9, 9)), grid.corners(at(9, 9)).length, grid.worldToCell(xy(230, 30))]).toEqual([
      xy(224, 32),
      6,
      at(9, 9),
    ]);
  });
});

it('saves a turn or a hex gap as format 2, and all else as format 1', () => {
  const text = readFileSync(new URL('../fixtures/saves/format-2.json', import.meta.url), 'utf8');
  const grid = GridBiMap.fromJSON(text);
  expect(grid.layout).toEqual(turnLayout(hexLayout({ tileWidth: 28, tileHeight: 32, gap: 2 }), 2, at(1, 1)));
  expect(grid.toJSON()).toEqual(JSON.parse(text));
  expect(() => GridBiMap.fromJSON({ ...JSON.parse(text), format: 1 })).toThrow(SaveFormatError);
  const layouts = [hexLayout({ radius: 9, gap: 0 }), turnLayout(isometricLayout(ISO), 4), turnLayout(SQ, 1)];
  expect(layouts.map((layout) => board(layout).toJSON().format)).toEqual([1, 1, 2]);
});
