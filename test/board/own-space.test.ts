import {
  distance,
  findPath,
  floodFill,
  flowField,
  neighbors,
  outlineOf,
  Pieces,
  range,
  squareLayout,
  Walkers,
} from 'grid-bimap';
import { expect, it } from 'vitest';
import { areaOf, at, keysOf } from '../support/naive.js';

// The manual's track of twelve squares whose ends join. It has no layout, no rings and no list of its cells.
const row = squareLayout({ tileWidth: 40 });
const place = (col) => at((col + 12) % 12, 0);
const ifOnTrack = (cell) => (cell && track.has(cell) ? cell : undefined);
const track = {
  has: (cell) => cell.row === 0 && cell.col >= 0 && cell.col < 12,
  cellToWorld: row.cellToWorld,
  corners: row.corners,
  worldToCell: (point) => ifOnTrack(row.worldToCell(point)),
  nearestCell: (point) => ifOnTrack(row.worldToCell(point)),
  neighbors: ({ col }) => [place(col - 1), place(col + 1)],
};

it('takes the rules and paths', () => {
  expect([
    neighbors(track, place(0)),
    distance(track, place(1), place(10)),
    floodFill(track, place(3)).length,
  ]).toEqual([[place(11), place(1)], 3, 12]);
  expect(keysOf(range(track, place(0), 1))).toEqual(keysOf([11, 0, 1].map(place)));
  expect(findPath(track, place(1), place(11)).cells).toEqual([1, 0, 11].map(place));
  expect(flowField(track, place(10)).next(place(0))).toEqual(place(11));
});

it('is outlined by its corners', () => {
  expect(outlineOf(track, [2, 3, 4, 7].map(place)).map(areaOf)).toEqual([4800, 1600]);
});

it('has a walker go the long way round a piece', async () => {
  const pieces = new Pieces(track).place('car', place(1)).place('wreck', place(2));
  const walkers = new Walkers(pieces);
  const visited = [];
  walkers.on('stepstart', ({ to }) => visited.push(to.col));
  const walk = walkers.goTo('car', place(4));
  walkers.update(10_000);
  expect([await walk, visited]).toEqual(['arrived', [0, 11, 10, 9, 8, 7, 6, 5, 4]]);
});
