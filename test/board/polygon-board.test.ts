import { readFileSync } from 'node:fs';
import {
  cellsOnSegment,
  distance,
  findPath,
  floodFill,
  flowField,
  GridBiMap,
  neighbors,
  outlineOf,
  Pieces,
  PolygonBoard,
  range,
  SaveFormatError,
  stepToward,
  traceCell,
  Walkers,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { areaOf, at, inside, keysOf, polygonsOverlap, rectCorners, toOutline, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { voronoiWorld } from '../support/voronoi.js';

const box = (x, y, width, height = width) => rectCorners({ x, y, width, height });
const idsOf = (board, cells) => [...cells].map((cell) => board.ids.getKey(cell)).sort();
const around = (board, id) => idsOf(board, board.neighbors(board.ids.get(id)));

/** A ring with a lake and an island of its own, two bricks along its side, and one that touches at a corner. */
const world = (options) =>
  new PolygonBoard(
    [
      ['ring', [box(0, 0, 90), box(30, 30, 30), box(200, 0, 10)]],
      ['lake', box(30, 30, 30).reverse()],
      ['upper', box(90, -10, 40, 50)],
      ['lower', box(90, 40, 40, 50)],
      ['corner', box(130, 90, 20)],
    ],
    options,
  );

describe.each([1, 2, 3])('Voronoi world %i', (seed) => {
  const { delaunay, voronoi, entries } = voronoiWorld(300, seed);
  const board = new PolygonBoard(entries);
  const random = seeded(seed);

  it('has the picks and the neighbours of d3-delaunay', () => {
    for (let i = 0; i < 2000; i++) {
      const [x, y] = [random.between(0, 1000), random.between(0, 1000)];
      expect(board.ids.getKey(board.worldToCell(xy(x, y)))).toBe(delaunay.find(x, y));
    }
    for (const [id, ring] of entries) {
      expect(around(board, id)).toEqual([...voronoi.neighbors(id)].sort());
      expect(inside(board.cellToWorld(board.ids.get(id)), ring)).toBe(true);
    }
  });

  it('finds the nearest region, and those in a rectangle, as a scan does', () => {
    for (let i = 0; i < 20; i++) {
      const point = xy(random.between(1001, 1500), random.between(-500, 1500));
      const least = Math.min(...entries.map(([, ring]) => toOutline(point, ring.slice(1))));
      expect(toOutline(point, board.corners(board.nearestCell(point)))).toBeCloseTo(least, 6);
      expect(board.nearestCell(point, 0.99 * least)).toBeUndefined();
      const rect = { x: random.between(0, 900), y: random.between(0, 900), width: 6 * i + 1, height: 70 };
      const overlapping = entries.filter(([, ring]) => polygonsOverlap(ring, rectCorners(rect)));
      expect(idsOf(board, board.cellsInRect(rect))).toEqual(overlapping.map(([id]) => id).sort());
    }
  });

  it('outlines any nation, with just its area', () => {
    const cells = [...board.keys()].filter(() => random() < 0.6);
    const sum = (rings) => rings.reduce((total, ring) => total + areaOf(ring), 0);
    expect(sum(outlineOf(board, cells))).toBeCloseTo(sum(cells.map((cell) => board.corners(cell))), 4);
    expect(outlineOf(board, board.keys()).map((ring) => Math.round(areaOf(ring)))).toEqual([1e6]);
  });
});

describe('regions with holes and islands', () => {
  it('are picked even-odd, and centred well inside', () => {
    const board = world();
    const picks = [xy(5, 5), xy(45, 45), xy(205, 5), xy(150, 5), xy(90, 20), xy(100, 40), xy(Number.NaN, 0)];
    expect(picks.map((point) => board.ids.getKey(board.worldToCell(point)))).toEqual([
      'ring',
      'lake',
      'ring',
      undefined,
      'upper',
      'lower',
      undefined,
    ]);
    const centre = board.cellToWorld(at(0, 0));
    expect(Math.min(...board.rings(at(0, 0)).map((ring) => toOutline(centre, ring)))).toBeGreaterThan(15);
    expect(world({ centres: [['ring', xy(1, 2)]] }).cellToWorld(at(0, 0))).toEqual(xy(1, 2));
    expect(board.rings(at(0, 0)).map(areaOf)).toEqual([8100, -900, 100]);
  });

  it('are neighbours by any shared border, or a link, but not by a corner', () => {
    const board = world({ links: [['lake', 'upper']] });
    expect(['ring', 'lake', 'corner'].map((id) => around(board, id))).toEqual([
      ['lake', 'lower', 'upper'],
      ['ring', 'upper'],
      [],
    ]);
    const [ring, lake, upper, , corner] = board.keys();
    expect([board.unlink(upper, lake), board.unlink(upper, lake), distance(board, ring, corner)]).toEqual([
      true,
      false,
      Infinity,
    ]);
    expect(distance(board.link(lake, corner), upper, corner)).toBe(3);
  });

  it('leave no crack along a slanted border whose corners do not line up', () => {
    const on = (share) => xy(0.1 + 70 * share, 0.3 + 91.7 * share);
    const board = new PolygonBoard([
      ['a', [on(0), xy(99, 0), on(1)]],
      ['b', [on(0), on(1 / 3), xy(0, 99)]],
      ['c', [on(1 / 3), on(1), xy(0, 99)]],
    ]);
    for (let i = 1; i < 1000; i++) expect(board.worldToCell(on(i / 1000))).toBeDefined();
    expect(around(board, 'a')).toEqual(['b', 'c']);
  });

  it('join across a sloppy border within the tolerance', () => {
    const entries = [
      ['a', box(0, 0, 50)],
      ['b', [xy(51, -1), xy(99, 0), xy(99, 50), xy(49, 51), xy(51.5, 20)]],
      ['c', box(-49, 49, 50)],
    ];
    expect(around(new PolygonBoard(entries), 'a')).toEqual([]);
    const board = new PolygonBoard(entries, { tolerance: 2 });
    expect(around(board, 'a')).toEqual(['b']);
    expect(outlineOf(board, [at(0, 0), at(1, 0)]).map((ring) => Math.round(areaOf(ring) / 500))).toEqual([
      10,
    ]);
  });

  it('are drawn, outlined and crossed with all of their rings', () => {
    const board = world();
    let closed = 0;
    traceCell(board, at(0, 0), { moveTo() {}, lineTo() {}, closePath: () => closed++ });
    expect(closed).toBe(3);
    expect(
      outlineOf(board, [at(0, 0), at(3, 0), at(4, 0)])
        .map(areaOf)
        .sort((a, b) => a - b),
    ).toEqual([-900, 100, 400, 10_100]);
    expect(cellsOnSegment(board, xy(-5, 45), xy(999, 45)).map(({ col }) => col)).toEqual([0, 1, 0, 3]);
  });

  it('take the rules, paths and walkers', async () => {
    const board = world();
    const [ring, lake, upper, lower] = board.keys();
    expect([
      neighbors(board, lake),
      keysOf(range(board, lake, 2)).length,
      floodFill(board, lake).length,
    ]).toEqual([[ring], 4, 4]);
    expect([findPath(board, lake, lower).cells, flowField(board, lower).next(lake)]).toEqual([
      [lake, ring, lower],
      ring,
    ]);
    expect(stepToward(board, lower, xy(0, -1))).toEqual(upper);
    const walkers = new Walkers(new Pieces(board).place('army', lake));
    const walk = walkers.goTo('army', lower);
    walkers.update(500);
    expect([await walk, walkers.positionOf('army')]).toEqual(['arrived', board.cellToWorld(lower)]);
  });
});

it('saves and opens, with its links and centres', () => {
  const board = world({ links: [['lake', 'corner']], tolerance: 0.5 });
  board.unlink(at(0, 0), at(2, 0));
  expect(PolygonBoard.fromJSON(JSON.stringify(board))).toStrictEqual(board);
  const text = readFileSync(new URL('../fixtures/saves/polygons-2.json', import.meta.url), 'utf8');
  const opened = PolygonBoard.fromJSON(text);
  expect([opened.toJSON(), around(opened, 'isle')]).toEqual([JSON.parse(text), ['land']]);
  expect(() => GridBiMap.fromJSON(text)).toThrow(SaveFormatError);
  expect(() =>
    PolygonBoard.fromJSON({ ...JSON.parse(text), regions: JSON.parse(text).regions.slice(0, 1) }),
  ).toThrow(SaveFormatError);
  expect(new PolygonBoard([]).nearestCell(xy(0, 0))).toBeUndefined();
});

it.each([
  [[['gaul', [xy(0, 0), xy(1, 1), xy(0, 0)]]], /ring of region "gaul".*three/],
  [[['gaul', [xy(0, 0), xy(1, Infinity), xy(0, 5)]]], /point of region "gaul".*finite/],
  [
    [
      ['gaul', box(0, 0, 1)],
      ['gaul', box(5, 5, 1)],
    ],
    /second region is "gaul"/,
  ],
  [[['gaul', 'big']], /shape of region "gaul"/],
])('refuses a bad region by name: %#', (entries, message) => {
  expect(() => new PolygonBoard(entries)).toThrow(message);
});

it('picks the top one among many small regions in the corner of a large one, and nothing on an empty board', () => {
  const random = seeded(8);
  const shapes = [
    box(0, 0, 1e4),
    ...Array.from({ length: 200 }, () => box(random.between(0, 50), random.between(0, 50), 6)),
  ];
  const board = new PolygonBoard(shapes.entries());
  for (let i = 0; i < 500; i++) {
    const point = xy(random.between(-5, 60), random.between(-5, 60));
    expect(board.worldToCell(point)?.col ?? -1).toBe(shapes.findLastIndex((shape) => inside(point, shape)));
  }
  expect([new PolygonBoard([]).worldToCell(xy(0, 0)), board.worldToCell(xy(Number.NaN, 0))]).toEqual([
    undefined,
    undefined,
  ]);
});
