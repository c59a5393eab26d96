// @vitest-environment happy-dom
import { cellCursor, GridBiMap } from 'grid-bimap';
import { expect, it } from 'vitest';
import { SQ } from '../../support/layouts.js';
import { at, keyOf, xy } from '../../support/naive.js';
import {
  frames,
  middleOf,
  mouse,
  plainBoard,
  press,
  send,
  setUpPlainPage,
} from '../../support/plain-page.js';

setUpPlainPage();

/** A cursor on (1,1) of a board of 4 × 3. */
function setUp(options) {
  const board = plainBoard(new GridBiMap({ layout: SQ, cols: 4, rows: 3 }), { sprites: false });
  const cursor = cellCursor(board.input, { label: 'Board', ...options });
  const log = [];
  cursor.moveTo(at(1, 1));
  for (const type of ['tap', 'hover'])
    board.input.on(type, ({ cell, pointerType }) => log.push(`${type} ${keyOf(cell)} ${pointerType}`));
  cursor.on('move', ({ cell }) => log.push(`move ${keyOf(cell)}`));
  const heard = (types = 'tap hover move') =>
    log.splice(0).filter((entry) => types.includes(entry.split(' ')[0]));
  return { board, cursor, heard };
}
const hasRing = () => document.querySelector('svg').style.display === 'block';
const spoken = () => document.activeElement.textContent;

it('moves and hovers by the arrows, stops at the edge, and says where it is', () => {
  const { cursor, heard } = setUp();
  cursor.focus();
  expect([press('ArrowUp'), press('ArrowUp'), spoken()]).toEqual([true, true, 'Column 1, row 0']);
  expect(heard()).toEqual(['hover 1,1 keyboard', 'move 1,0', 'hover 1,0 keyboard']);
  expect([cursor.step(xy(1, 0.2)), cursor.step(xy(0, 0)), cursor.cell]).toEqual([true, false, at(2, 0)]);
});

it.each(['Enter', ' '])('taps once for a held %o, which never scrolls the page', (key) => {
  const { cursor, heard } = setUp();
  cursor.focus();
  expect([press(key), press(key, { repeat: true }), press(key, { repeat: true })]).toEqual([
    true,
    true,
    true,
  ]);
  expect(heard('tap')).toEqual(['tap 1,1 keyboard']);
});

it('leaves the browser its shortcuts, and hears no key while the game does not', () => {
  const { board, cursor, heard } = setUp();
  cursor.focus();
  const used = ['altKey', 'ctrlKey', 'metaKey'].map((modifier) => press('ArrowLeft', { [modifier]: true }));
  board.state = 'paused';
  expect([...used, press('ArrowLeft'), press('Enter'), heard('tap move')]).toEqual([
    false,
    false,
    false,
    false,
    false,
    [],
  ]);
});

it('follows a press with no ring and no hover, until the next key', () => {
  const { cursor, heard } = setUp();
  mouse.click(middleOf(3, 2));
  expect([heard(), cursor.cell, hasRing()]).toEqual([['move 3,2', 'tap 3,2 mouse'], at(3, 2), false]);
  press('ArrowLeft');
  expect([heard('hover'), hasRing()]).toEqual([['hover 2,2 keyboard'], true]);
  mouse.down([600, 400]);
  expect([heard('hover'), hasRing()]).toEqual([['hover undefined keyboard'], false]);
});

it('shows its ring when Tab brings the focus, but not when a press does', () => {
  const { cursor } = setUp();
  const ringAfter = (bringFocus) => {
    document.activeElement.blur();
    bringFocus();
    cursor.focus();
    return hasRing();
  };
  expect([ringAfter(() => send('pointerdown', { clientX: -9 })), ringAfter(() => {})]).toEqual([
    false,
    false,
  ]);
  expect(ringAfter(() => press('Tab'))).toBe(true);
  document.activeElement.blur();
  expect(hasRing()).toBe(false);
});

it('leaves the hover to a mouse that has moved since the last key, and keeps its ring', () => {
  const { board, cursor, heard } = setUp();
  cursor.focus();
  mouse.move(middleOf(3, 0));
  heard();
  board.grid.delete(at(0, 0));
  frames(2);
  expect([heard(), hasRing()]).toEqual([[], true]);
  press('ArrowDown');
  expect(heard('hover')).toEqual(['hover 1,2 keyboard']);
});

it('goes to the nearest cell when its own is deleted, and describes it anew', () => {
  const { board, cursor } = setUp({ describe: (cell) => `<b>${keyOf(cell)}</b>` });
  cursor.moveTo(at(3, 2));
  cursor.focus();
  frames();
  for (const cell of [at(3, 2), at(3, 1)]) board.grid.delete(cell);
  frames();
  expect([cursor.cell, spoken()]).toEqual([at(2, 2), '<b>2,2</b>']);
});

it('leaves the page as it was when its input ends', () => {
  const { board, cursor, heard } = setUp();
  cursor.focus();
  board.input.destroy();
  heard();
  expect([cursor.step(xy(1, 0)), heard(), document.body.innerHTML]).toEqual([false, [], '<canvas></canvas>']);
});
