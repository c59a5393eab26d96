import { Floors, GridBiMap, turnLayout } from 'grid-bimap';
import { expect, it } from 'vitest';
import { IDENTITY, rotation } from '../../../src/geometry/matrix.ts';
import { pagedFrom } from '../../../src/input/keys/arrow-moves.ts';
import { endFrom } from '../../../src/input/keys/row-ends.ts';
import { HEXX, HEXY, ISO, SQ, STAG, TRI } from '../../support/layouts.js';
import { at } from '../../support/naive.js';

const boardOf = (layout) => new GridBiMap({ layout, cols: 6, rows: 9 });
const endsOf = (board, cell, view = IDENTITY) =>
  ['row', 'board'].flatMap((of) => [-1, 1].map((side) => endFrom(board, view, cell, side, of)));

it.each([SQ, ISO, STAG, HEXX, HEXY, TRI])(
  'finds the ends of a row and of the board, over holes (%#)',
  (layout) => {
    const board = boardOf(layout);
    for (const hole of [at(0, 0), at(1, 3), at(5, 3)]) board.delete(hole);
    expect(endsOf(board, at(2, 3))).toEqual([at(0, 3), at(4, 3), at(1, 0), at(5, 8)]);
  },
);

it('reads as the player sees a turned board or camera', () => {
  expect(endsOf(boardOf(turnLayout(SQ, 2)), at(2, 3))).toEqual([at(5, 3), at(0, 3), at(5, 8), at(0, 0)]);
  expect(endsOf(boardOf(SQ), at(2, 3), rotation(Math.PI / 2))).toEqual([
    at(2, 8),
    at(2, 0),
    at(0, 8),
    at(5, 0),
  ]);
});

it('keeps to its floor, and finds no end of an endless layout', () => {
  const floors = new Floors(Object.entries({ ground: boardOf(SQ), deck: boardOf(SQ) }));
  expect(endsOf(floors, at(2, 3)).at(-1)).toEqual(at(5, 8));
  expect(endFrom(SQ, IDENTITY, at(0, 0), 1, 'row')).toBeUndefined();
});

it.each([SQ, HEXX, HEXY])('pages by five rows, as far as the board goes (%#)', (layout) => {
  expect([1, -1].map((step) => pagedFrom(boardOf(layout), at(2, 2), step).row)).toEqual([7, 0]);
});
