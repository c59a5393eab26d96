import {
  CellMap,
  fieldOfView,
  findPath,
  floodFill,
  flowField,
  GridBiMap,
  lineOfSight,
  Pieces,
  reachable,
  Walkers,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { SQ } from '../support/layouts.js';
import { at, block } from '../support/naive.js';

const grid = new GridBiMap({ layout: SQ, cols: 5, rows: 3 });
const cells = block(2, 0, 1, 2);
const isWall = ({ col, row }) => col === 2 && row < 2;

const USES = {
  findPath: [(obstacles) => findPath(grid, at(0, 0), at(4, 0), { obstacles }).cost, 8],
  reachable: [(obstacles) => reachable(grid, at(0, 0), 3, { obstacles }).size, 6],
  flowField: [(obstacles) => flowField(grid, at(4, 0), { obstacles }).costFrom(at(0, 0)), 8],
  floodFill: [(include) => floodFill(grid, at(2, 0), { include }).length, 2],
  lineOfSight: [(opaque) => lineOfSight(grid, at(0, 0), at(4, 0), { opaque }), false],
  fieldOfView: [(opaque) => fieldOfView(grid, at(1, 0), 2, { opaque }).length, 7],
  walkers: [(obstacles) => walkersWith({ obstacles }).pathTo('hero', at(4, 0)).cost, 8],
};
const walkersWith = (options) => new Walkers(new Pieces(grid).place('hero', at(0, 0)), options);

describe.each([
  ['a function', isWall],
  ['an object with has', { has: isWall }],
  ['a CellMap', new CellMap(cells.map((cell) => [cell, 0]))],
  ['a board', new GridBiMap({ layout: SQ, cells })],
  ['pieces.occupied', new Pieces(grid).placeAll(cells.map((cell, i) => [i, cell])).occupied],
])('%s', (_form, test) => {
  it.each(Object.entries(USES))('serves %s', (_name, [use, expected]) => expect(use(test)).toBe(expected));

  it('is a goal', () => {
    expect(findPath(grid, at(0, 2), test).cells.at(-1)).toEqual(at(2, 1));
    expect(flowField(grid, test).costFrom(at(0, 2))).toBe(3);
    expect(walkersWith().pathTo('hero', test).cost).toBe(2);
  });
});

it.each(Object.entries(USES))('%s says why a native Set will not do', (_name, [use]) => {
  expect(() => use(new Set(cells))).toThrow(/is a Set, which compares cells by identity.*use a CellMap/);
});
