// @vitest-environment happy-dom
import { dragPieces } from 'grid-bimap';
import { expect, it } from 'vitest';
import { frames, middleOf, mouse, plainBoard, setUpPlainPage } from '../../support/plain-page.js';
import { addSprite, game, placeOf, squares } from './support.js';

setUpPlainPage();

const FINGER = { pointerType: 'touch' };
const touchOffset = { x: 10, y: -64 };

it('draws a piece at the offset from a finger, and lands it there, on another board too', () => {
  const { a, heard, contents } = game({ touchOffset });
  mouse.carry(middleOf(1, 1), middleOf(4, 4), FINGER);
  expect([placeOf(a), heard('preview').at(-1)]).toEqual([[154, 80], 'preview a 4,2 true']);
  // The finger is below the bag.
  mouse.up([330, 140], FINGER);
  expect(contents()).toContain('a bag 0,2');
});

it('takes a piece as outside if only the finger is over a board', () => {
  const { heard } = game({ touchOffset });
  mouse.drag(middleOf(1, 1), middleOf(2, 0), FINGER);
  expect(heard('drop cancel')).toEqual(['cancel a outside']);
});

it.each(['mouse', 'pen'])('gives a %s no offset', (pointerType) => {
  const { a } = game({ touchOffset });
  mouse.carry(middleOf(1, 1), middleOf(4, 4), { pointerType });
  expect(placeOf(a)).toEqual(middleOf(4, 4));
});

it.each([
  ['the piece', 80, 1],
  ['the finger', 470, -1],
  ['neither', 240, 0],
])('scrolls when %s is at an edge', (_, y, sign) => {
  const board = plainBoard(squares(30, 30));
  addSprite(board, 'a', 5, 5);
  dragPieces(board, { touchOffset, edgeScroll: true });
  mouse.carry(middleOf(5, 5), [300, y], FINGER);
  frames(3);
  expect([board.at.x, Math.sign(board.at.y)]).toEqual([0, sign]);
});

it.each([-60, { y: -60 }, { x: 0, y: Number.NaN }])('refuses the offset %j', (wrong) => {
  expect(() => game({ touchOffset: wrong })).toThrow(/^touchOffset is .*; use \{ x, y \}/);
});
