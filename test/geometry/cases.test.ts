import {
  cellKey,
  hexLayout,
  InvalidArgumentError,
  isometricLayout,
  obliqueLayout,
  pointKey,
  squareLayout,
  staggeredLayout,
  triangleLayout,
  tupleKey,
} from 'grid-bimap';
import { expect, it } from 'vitest';
import { HEXX, HEXY, ISO, SQ, STAG } from '../support/layouts.js';
import { at, block, edges, middleOf, xy } from '../support/naive.js';

it.each([
  [32, 16, 0, 0, STAG],
  [60, 4, 0, -1, STAG],
  [60, 28, 0, 1, STAG],
  [4, 28, -1, 1, STAG],
  [32, 82, 3, 2, ISO],
  [60, 96, 3, 2, ISO],
  [32, 110, 3, 2, ISO],
  [4, 96, 3, 2, ISO],
  [58, 83, 3, 1, ISO],
  [30, 14, 0, 0, HEXX],
  [30, 2, 1, -1, HEXX],
  [-1, 0, -1, 0, SQ],
  [-32, 0, -1, 0, SQ],
  [-33, 0, -2, 0, SQ],
  [-0, -0, 0, 0, SQ],
])('picks (%d,%d) as (%d,%d)', (x, y, col, row, layout) => {
  expect(layout.worldToCell(xy(x, y))).toStrictEqual(at(col, row));
});

it('has the known centres and corners', () => {
  expect(ISO.cellToWorld(at(3, 2))).toEqual(xy(32, 96));
  expect(HEXX.cellToWorld(at(1, 0))).toEqual(xy(40, 28));
  expect(hexLayout({ ...HEXX, staggerIndex: 'even' }).cellToWorld(at(1, 0))).toEqual(xy(40, 14));
  expect(HEXY.corners(at(2, 1))).toEqual([
    xy(84, 24),
    xy(98, 32),
    xy(98, 48),
    xy(84, 56),
    xy(70, 48),
    xy(70, 32),
  ]);
  const oblique = obliqueLayout({ tileWidth: 40, tileHeight: 30, skewX: 10, skewY: 5, origin: xy(1, 2) });
  expect(oblique.corners(at(1, 2))).toEqual([xy(61, 67), xy(101, 72), xy(111, 102), xy(71, 97)]);
});

it.each([19.2, 0.1, 1 / 3, 49, 33.3])('gives a square of width %d its own left edge', (tileWidth) => {
  const layout = squareLayout({ tileWidth });
  for (let col = -500; col <= 500; col++) {
    const edge = col * tileWidth;
    expect(layout.worldToCell(xy(edge, edge))).toEqual(at(col, col));
    expect(layout.worldToCell(xy(edge - (Math.abs(edge) * 2 ** -52 || 1e-300), 0)).col).toBe(col - 1);
  }
});

it.each([
  ['hexes', HEXY, 'row'],
  ['flat hexes', HEXX, 'col'],
  ['staggered diamonds', STAG, 'row'],
])('gives a slanted edge of %s to the later line', (_, layout, line) => {
  for (const cell of block(-20, -20, 40, 40)) {
    const across = layout.edgeNeighbors(cell);
    edges(layout.corners(cell)).forEach((edge, i) => {
      if (across[i][line] < cell[line]) expect(layout.worldToCell(middleOf(edge))).toEqual(cell);
    });
  }
});

it('makes regular hexagons from a radius', () => {
  for (const staggerAxis of ['x', 'y']) {
    const layout = hexLayout({ radius: 10, staggerAxis });
    const centre = layout.cellToWorld(at(1, 1));
    for (const { x, y } of layout.corners(at(1, 1)))
      expect(Math.hypot(x - centre.x, y - centre.y)).toBeCloseTo(10, 9);
  }
});

it('keeps no reference to the origin', () => {
  const origin = xy(5, 5);
  const layout = squareLayout({ tileWidth: 10, origin });
  origin.x = 99;
  expect(layout.origin).toEqual(xy(5, 5));
});

const tile = { tileWidth: 10, tileHeight: 20 };

it.each([squareLayout, isometricLayout, staggeredLayout, hexLayout, obliqueLayout, triangleLayout])(
  '%o refuses bad sizes',
  (make) => {
    for (const bad of [0, -3, Number.NaN, Infinity, '8']) {
      expect(() => make({ ...tile, tileWidth: bad })).toThrow(new RegExp(`tileWidth is "?${bad}.*above 0`));
      expect(() => make({ ...tile, tileHeight: bad })).toThrow(/tileHeight/);
    }
    expect(() => make()).toThrow(InvalidArgumentError);
    expect(() => make({ ...tile, origin: xy(0, Number.NaN) })).toThrow(/origin.*NaN/);
  },
);

it('refuses other bad options by name', () => {
  expect(() => hexLayout({ ...tile, sideLength: 21 })).toThrow(/sideLength is 21.*0 to 20/);
  expect(() => hexLayout({ ...tile, sideLength: 11, staggerAxis: 'x' })).toThrow(/0 to 10/);
  expect(() => hexLayout({ ...tile, staggerAxis: 'z' })).toThrow(/"z".*"x" or "y"/);
  expect(() => staggeredLayout({ ...tile, staggerIndex: 1 })).toThrow(/staggerIndex is 1/);
  expect(() => hexLayout({ ...tile, radius: 3 })).toThrow(/not both/);
  expect(() => obliqueLayout({ ...tile, skewX: 20, skewY: 10 })).toThrow(/skew.*20.*10/);
  expect(() => squareLayout({ ...tile, gap: -1 })).toThrow(/gap is -1/);
  expect(() => SQ.nearestCell(xy(0, 0), -1)).toThrow(/maxDistance is -1/);
});

it('quantizes keys', () => {
  expect(tupleKey([3, -4])).toBe('3,-4');
  expect(tupleKey([0.1 + 0.2, -0], 0.1)).toBe('3,0');
  expect(tupleKey([-0.2, 0, 2 ** 52])).toBe('0,0,4503599627370496');
  expect(cellKey(at(-0, 7))).toBe('0,7');
  expect(pointKey(xy(1, -2.5))).toBe('16,-40');
  expect(pointKey(xy(10, 21), 2)).toBe('5,11');
  for (const bad of [Number.NaN, Infinity, 1e300]) expect(() => tupleKey([bad])).toThrow(`${bad}`);
  expect(() => tupleKey([1], 0)).toThrow(/quantum is 0/);
});
