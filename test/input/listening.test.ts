// @vitest-environment happy-dom
import { cellCursor, dragPieces, InvalidArgumentError, Walkers } from 'grid-bimap';
import { describe, expect, it, vi } from 'vitest';
import { at } from '../support/naive.js';
import { middleOf, mouse, plainBoard, reported, setUpPlainPage } from '../support/plain-page.js';
import { addSprite, squares } from './carrying/support.js';

setUpPlainPage();

/** Each gives something with events, the type of one, and a way to cause that. */
const SOURCES = {
  input: ({ input }) => [input, 'tap', () => mouse.click(middleOf(1, 1))],
  drag(board, sprite) {
    const drag = dragPieces(board);
    return [drag, 'lift', () => drag.lift(sprite)];
  },
  cursor({ input }) {
    const cursor = cellCursor(input, { label: 'Board' });
    cursor.moveTo(at(0, 0));
    return [cursor, 'move', () => cursor.moveTo(at(cursor.cell.col + 1, 0))];
  },
  walkers({ pieces }, sprite) {
    const walkers = new Walkers(pieces);
    function step() {
      walkers.goTo(sprite, at(pieces.cellOf(sprite).col + 1, 0));
      walkers.update(1000);
    }
    return [walkers, 'walkend', step];
  },
};

function sourceOf(name) {
  const board = plainBoard(squares(6, 5));
  return SOURCES[name](board, addSprite(board, 'a', 0, 0));
}

describe.each(Object.keys(SOURCES))('%s', (name) => {
  it('calls a handler of once for one event, unless it is taken off first', () => {
    const [source, type, cause] = sourceOf(name);
    const [always, once, stopped, takenOff] = [vi.fn(), vi.fn(), vi.fn(), vi.fn()];
    source.on(type, always);
    source.once(type, once);
    source.once(type, stopped)();
    source.once(type, takenOff);
    source.off(type, takenOff);
    cause();
    cause();
    expect([always, once, stopped, takenOff].map(({ mock }) => mock.calls.length)).toEqual([2, 1, 0, 0]);
    expect(once.mock.calls[0]).toEqual(always.mock.calls[0]);
  });

  it('takes off every subscription of one handler, even in the middle of an event', () => {
    const [source, type, cause] = sourceOf(name);
    const [twice, other] = [vi.fn(), vi.fn()];
    source.on(type, () => source.off(type, twice));
    for (const handler of [twice, twice, other]) source.on(type, handler);
    cause();
    expect([twice.mock.calls.length, other.mock.calls.length]).toEqual([0, 1]);
  });

  it('refuses an unknown event, and an off with no handler', () => {
    const [source, type] = sourceOf(name);
    for (const method of ['once', 'off']) {
      expect(() => source[method]('click', () => {})).toThrow(`"click"; use one of`);
      expect(() => source[method](type)).toThrow(InvalidArgumentError);
    }
  });
});

it('is done with a handler of once that throws, or that causes its event again', () => {
  const [input, type, cause] = sourceOf('input');
  input.once(type, () => {
    cause();
    throw new Error('in once');
  });
  cause();
  cause();
  expect(reported.splice(0)).toEqual(['in once']);
});
