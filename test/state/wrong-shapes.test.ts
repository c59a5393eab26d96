import * as exported from 'grid-bimap';
import { readTiledMap } from 'grid-bimap/tiled';
import { describe, expect, it } from 'vitest';
import { fixture } from '../support/drawn.js';
import { HEXY, LAYOUTS, SQ } from '../support/layouts.js';
import { at, xy } from '../support/naive.js';

const lib = { ...exported };
const grid = new lib.GridBiMap({ layout: HEXY, cols: 6, rows: 6 });
const heights = new lib.Heightmap(grid);
const pieces = new lib.Pieces(grid).place('p', at(0, 0));
const reach = lib.reachable(grid, at(0, 0), 3);
const [layer] = readTiledMap(fixture('orthogonal.tmx')).layers;
const SPACES = [grid, heights, new lib.GridBiMap(), ...LAYOUTS.map(([, layout]) => layout)];
const c = at(1, 1);
const p = xy(40, 40);
const pen = { moveTo() {}, lineTo() {}, closePath() {} };

const TAKE_A_CELL = [
  ...SPACES.flatMap((space) => [(x) => space.cellToWorld(x), (x) => space.corners(x)]),
  ...['distance', 'line', 'lineOfSight', 'findPath', 'edgeBetween'].flatMap((name) => [
    (x) => lib[name](grid, x, c),
    (x) => lib[name](grid, c, x),
  ]),
  ...['range', 'ring', 'spiral', 'reachable', 'fieldOfView'].map((name) => (x) => lib[name](grid, x, 2)),
  ...['neighbors', 'wrapCell', 'floodFill', 'cellEdges', 'cellCorners', 'cellToAxial', 'depthOf'].map(
    (name) => (x) => lib[name](grid, x),
  ),
  ...['turnCells', 'mirrorCells'].flatMap((name) => [
    (x) => lib[name](grid, [x], c),
    (x) => lib[name](grid, [c], x),
  ]),
  ...['hexagonCells', 'triangleCells'].map((name) => (x) => lib[name](grid, 2, x)),
  ...['walls', 'silhouette'].map((name) => (x) => heights[name](x)),
  ...['at', 'allAt'].map((name) => (x) => pieces[name](x)),
  ...['place', 'canPlace'].flatMap((name) => [
    (x) => pieces[name]('p', x),
    (x) => pieces[name]('p', c, { footprint: [x] }),
  ]),
  ...['costTo', 'pathTo'].map((name) => (x) => reach[name](x)),
  (x) => lib.sameCell(x, x),
  (x) => lib.sameCell(c, x),
  (x) => lib.cellKey(x),
  (x) => HEXY.edgeNeighbors(x),
  (x) => lib.moveCells(grid, [c], x, c),
  (x) => lib.moveCells(grid, [c], c, x),
  (x) => lib.stepToward(grid, x, p),
  (x) => lib.traceCell(grid, x, pen),
  (x) => grid.add(x),
  (x) => grid.set(x, p),
  (x) => new lib.GridBiMap({ layout: SQ, cells: [x] }),
  (x) => heights.set(x, 1),
  (x) => new lib.CellMap().set(x, 1),
  (x) => layer.tileAt(x),
];

const TAKE_A_POINT = [
  ...SPACES.flatMap((space) => [(...x) => space.worldToCell(...x), (...x) => space.nearestCell(...x)]),
  ...['nearestEdge', 'nearestCorner'].map(
    (name) =>
      (...x) =>
        lib[name](grid, ...x),
  ),
  (...x) => heights.pick(...x),
  (...x) => lib.pointKey(...x),
  (...x) => grid.set(c, ...x),
  (...x) => pieces.snap('p', ...x),
  (...x) => lib.cellsInCircle(grid, ...x, 9),
  (...x) => lib.cellsOnSegment(grid, p, ...x),
  (...x) => lib.cellsInPolygon(grid, [p, p, ...x]),
  (...x) => lib.stepToward(grid, c, ...x),
  (x) => pieces.canPlace('p', c, { offset: x }),
  (x) => lib.squareLayout({ tileWidth: 9, origin: x }),
];

const TAKE_OPTIONS = [
  ...['BiMap', 'SortedBiMap', 'BiMultiMap', 'EquivalencePairs', 'GroupMap', 'PairMap'].map(
    (name) => (x) => new lib[name]([], x),
  ),
  ...['distance', 'line', 'lineOfSight', 'findPath'].map((name) => (x) => lib[name](grid, c, c, x)),
  ...['range', 'ring', 'spiral', 'reachable', 'fieldOfView'].map((name) => (x) => lib[name](grid, c, 2, x)),
  ...['neighbors', 'wrapCell', 'floodFill', 'flowField'].map((name) => (x) => lib[name](grid, c, x)),
  ...['place', 'canPlace'].map((name) => (x) => new lib.Pieces(grid)[name]('p', c, x)),
  (x) => new lib.EnumBiMap([], [], [], x),
  (x) => new lib.GridBiMap(x),
  (x) => new lib.Pieces(grid, x),
  (x) => new lib.GroupMap().add([1], x),
  (x) => new lib.SortedBiMap().range(x),
  (x) => lib.distinctTuples([], x),
  (x) => lib.clusterTuples([], typeof x === 'object' && 'store' in x ? { ...x, minDifference: 1 } : x),
  (x) => readTiledMap(fixture('orthogonal.tmx'), x),
];

function expectRefusal(call, shape) {
  expect(call, String(call)).toThrow(lib.InvalidArgumentError);
  expect(call).toThrow(shape);
}

/** Names the call that failed, since the lists are long. */
function expectAllRefuse(calls, args, shape) {
  for (const call of calls) {
    expect(() => call(...args), String(call)).toThrow(lib.InvalidArgumentError);
    expect(() => call(...args), String(call)).toThrow(shape);
  }
}

describe('the error shows the right shape', () => {
  it.each([[xy(1, 2)], [[1, 2]], [1], ['1,2'], [{ q: 1, r: 2 }]])('for %j as a cell', (wrong) => {
    expectAllRefuse(TAKE_A_CELL, [wrong], /use \{ col, row \}/);
  });

  it.each([[[50, 20]], [[[50, 20]]], [[at(1, 2)]]])('for the arguments %j as a point', (args) => {
    expectAllRefuse(TAKE_A_POINT, args, /use \{ x, y \}/);
  });

  it.each([
    ['a callback', () => 1],
    ['a layout', SQ],
    ['a board', grid],
    ['true', true],
    ['a number', 3],
  ])('for %s as options', (_, wrong) => {
    expectAllRefuse(TAKE_OPTIONS, [wrong], /options is .*; use an object such as \{/);
  });

  it('for a board’s size by other names, and a layout’s by position', () => {
    expectRefusal(
      () => new lib.GridBiMap({ layout: SQ, width: 4, height: 4 }),
      /"width":4.*\{ layout, cols: 8, rows: 8 \}/,
    );
    expectRefusal(() => new lib.GridBiMap({ tileWidth: 32 }), /\{ layout, cols/);
    for (const type of ['square', 'isometric', 'staggered', 'hex', 'oblique', 'triangle']) {
      expectRefusal(() => lib[`${type}Layout`](32, 32), /\{ tileWidth: 64, tileHeight: 32 \}/);
    }
  });

  it('for one thing in place of a list', () => {
    expectAllRefuse(
      [
        ...['BiMap', 'SortedBiMap', 'BiMultiMap', 'EquivalencePairs', 'GroupMap', 'PairMap', 'CellMap'].map(
          (name) => (x) => new lib[name](x),
        ),
        (x) => new lib.GridBiMap({ layout: SQ, cells: x }),
        (x) => new lib.Heightmap(grid, x),
        (x) => lib.turnCells(grid, x, c),
        (x) => lib.cellsInPolygon(grid, x),
        (x) => lib.tupleKey(x),
        (x) => pieces.placeAll(x),
        (x) => pieces.place('p', c, { footprint: x }),
      ],
      [c],
      /use a list such as \[/,
    );
    expectRefusal(() => pieces.placeAll(['p', c]), /\[piece, \{ col, row \}/);
    expectRefusal(() => heights.setAll([c, 5]), /\[\{ col, row \}, height\]/);
  });

  it('for four numbers as a rectangle, a missing grid and a missing listener', () => {
    for (const space of [grid, heights])
      expectRefusal(() => space.cellsInRect(0, 0, 9, 9), /\{ x, y, width, height \}/);
    for (const name of ['neighbors', 'findPath', 'depthOf', 'traceCell', 'cellEdges', 'turnCells']) {
      expectRefusal(() => lib[name](c, c), /grid is .*GridBiMap/);
    }
    for (const source of [grid, heights, pieces])
      expectRefusal(() => source.subscribe('change', () => {}), /a function/);
  });
});

it('takes a wrong shape as a plain miss in has, get and delete', () => {
  for (const wrong of [xy(1, 1), [1, 1], 1, undefined]) {
    expect([
      grid.has(wrong),
      heights.has(wrong),
      SQ.has(wrong),
      reach.has(wrong),
      grid.delete(wrong),
    ]).toEqual(Array(5).fill(false));
    expect([grid.get(wrong), heights.get(wrong), grid.getKey(c)]).toEqual(Array(3).fill(undefined));
  }
  expect([pieces.at(undefined), pieces.canPlace('p', undefined), lib.sameCell(undefined, undefined)]).toEqual(
    [undefined, false, true],
  );
});

it('ignores option keys that it does not know', () => {
  for (const call of TAKE_OPTIONS)
    expect(() => call({ store: {}, name: 'level', width: 800 }), String(call)).not.toThrow();
  expect(new lib.GridBiMap({ layout: SQ, cols: 2, rows: 2, width: 800, height: 600 }).size).toBe(4);
  expect(lib.hexLayout(HEXY)).toEqual(HEXY);
});
