import { Pieces } from 'grid-bimap';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { IDENTITY, translation } from '../../src/geometry/matrix.ts';
import { connect } from '../../src/input/gestures/connect.ts';
import { SpritePieces } from '../../src/pieces/sprite-pieces.ts';

// Boards in a page with no layout and no engine, for the logic of input. It needs `@vitest-environment happy-dom`.

export const VIEW = { width: 640, height: 480 };
const inputs = [];

/** Errors that the library has reported, which in Node go to the console. A test takes out those that it expects. */
export const reported = [];

/** Gives each test of a file its own clock and an empty page. */
export function setUpPlainPage() {
  beforeEach(() => {
    vi.useFakeTimers({
      toFake: ['requestAnimationFrame', 'cancelAnimationFrame', 'performance', 'setTimeout'],
    });
    vi.spyOn(console, 'error').mockImplementation((error) => reported.push(error.message));
    document.body.innerHTML = '<canvas></canvas>';
  });
  afterEach(() => {
    for (const input of inputs.splice(0)) input.destroy();
    vi.useRealTimers();
    vi.restoreAllMocks();
    expect(reported.splice(0)).toEqual([]);
  });
}

export const frames = (count = 1) => vi.advanceTimersByTime(16 * count);

/** Sprites are plain objects, with `x`, `y`, `depth`, and `hidden` or `destroyed` if they are so. */
export const SPRITES = {
  isDestroyed: (sprite) => !!sprite.destroyed,
  onDestroyed: () => () => {},
  setDepths(depths) {
    for (const [sprite, depth] of depths) sprite.depth = depth;
  },
};

/** A board whose world is `at` from the screen's corner. A test may change its `at`, `state` and `blocker`. */
export function plainBoard(grid, { name = 'board', at = { x: 0, y: 0 }, sprites = true, surface = {} } = {}) {
  const pieces = sprites ? new SpritePieces(grid, {}, SPRITES) : new Pieces(grid);
  const board = { name, grid, pieces, at, state: 'on', blocker: undefined };
  const shows = ({ x, y }) => x >= 0 && y >= 0 && x < VIEW.width && y < VIEW.height;
  const makeSurface = () => ({
    element: document.querySelector('canvas'),
    canvasSize: () => undefined,
    measure: () => ({ toScreen: IDENTITY, toPicture: IDENTITY, shows, rectScale: 1 }),
    matrix: () => translation(board.at.x, board.at.y),
    state: () => board.state,
    shows: () => true,
    blockerAt: () => board.blocker,
    hides: (piece) => !!piece.hidden,
    pan(from, to) {
      board.at = { x: board.at.x + to.x - from.x, y: board.at.y + to.y - from.y };
    },
    adopt(sprite) {
      const before = sprite.drawnOn;
      sprite.drawnOn = name;
      return () => Object.assign(sprite, { drawnOn: before });
    },
    ...surface,
  });
  board.input = connect(makeSurface, grid, {}, { attach: () => () => {} });
  inputs.push(board.input);
  return board;
}

/** Sends an event to the canvas, or for a key to whatever has the focus. Returns whether its default was prevented. */
export function send(type, init = {}) {
  const isKey = type.startsWith('key');
  const Kind = isKey ? KeyboardEvent : PointerEvent;
  const event = new Kind(type, {
    bubbles: true,
    cancelable: true,
    pointerType: 'mouse',
    isPrimary: true,
    ...init,
  });
  (isKey ? document.activeElement : document.querySelector('canvas')).dispatchEvent(event);
  return event.defaultPrevented;
}

export const press = (key, init) => send('keydown', { key, ...init });

const pointer =
  (type, buttons) =>
  ([clientX, clientY], init) =>
    send(type, { clientX, clientY, buttons, ...init });
export const mouse = {
  down: pointer('pointerdown', 1),
  move: pointer('pointermove', 1),
  up: pointer('pointerup', 0),
  click(place, init) {
    mouse.down(place, init);
    mouse.up(place, init);
  },
  /** It leaves the button down. */
  carry(from, to, init) {
    mouse.down(from, init);
    mouse.move([from[0] + 9, from[1]], init);
    mouse.move(to, init);
  },
  drag(from, to, init) {
    mouse.carry(from, to, init);
    mouse.up(to, init);
  },
};

export const middleOf = (col, row) => [32 * col + 16, 32 * row + 16];
