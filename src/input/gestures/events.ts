import { checkOptions, refuse } from '../../errors.js';
import type { Facing } from '../../geometry/facing.js';
import { type Cell, type CellSpace, checkDistance, type Point } from '../../geometry/space.js';
import type { Listenable } from '../../maps/emitter.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { ModifierKeys } from '../page/modifier-keys.js';

/** What every input event carries. `cell` is `undefined` off the board. */
export interface CellEvent<Piece = unknown> extends Partial<ModifierKeys> {
  /** The cell under the pointer. */
  cell: Cell | undefined;
  /** With the `pieces` option: the frontmost piece whose art is under the pointer. For `drag`, the one on the cell. */
  piece?: Piece | undefined;
  /** The pointer in the board's world. */
  world: Point;
  /** The pointer in client coordinates. */
  screen: Point;
  /** `'mouse'`, `'touch'`, `'pen'` or `'keyboard'`. */
  pointerType: string;
  /** The button that began the gesture: 0 for the main one or a finger, -1 while hovering. */
  button: number;
}

/** An event that is always on a cell. */
export interface CellHitEvent<Piece = unknown> extends CellEvent<Piece> {
  /** The cell under the pointer. */
  cell: Cell;
}

/** A quick stroke from `cell`. One that began in a gap between tiles is from the nearest cell. */
export interface SwipeEvent<Piece = unknown> extends CellHitEvent<Piece> {
  /** The neighbouring cell in the stroke's direction, if the board has one. */
  neighbor: Cell | undefined;
  /** The way to that neighbour over the ground, of length 1, even where the board has no cell there. */
  direction: Point;
  /** The same by name, such as `'left'`. */
  facing: Facing;
}

/** What the events of a drag carry as well. */
export interface DragStart {
  /** Where the drag was pressed: the other corner of a selection box. */
  start: Pick<CellEvent, 'cell' | 'world' | 'screen'>;
}

/** The events of a `CellInput`, by name. */
export interface CellEvents<Piece = unknown> {
  /** A pointer went down on a cell. A tap, a long press, a drag or a cancel follows. */
  press: CellHitEvent<Piece> & ModifierKeys;
  /** A press and release on a cell, without moving past the drag threshold. */
  tap: CellHitEvent<Piece> & ModifierKeys;
  /** A tap on no cell, though perhaps on a piece that stands out over the edge. */
  miss: CellEvent<Piece> & ModifierKeys;
  /** A press held on a cell. It replaces the tap, but only while something listens for it. */
  longpress: CellHitEvent<Piece> & ModifierKeys;
  /** The cell or the piece under a mouse or pen changed, also by a camera move; `undefined` on leaving. */
  hover: CellEvent<Piece> & ModifierKeys;
  /** A press moved past the drag threshold. Gives the place of the press. */
  dragstart: CellEvent<Piece> & ModifierKeys & DragStart;
  /** Once for each cell entered, in order, starting with the one pressed. */
  drag: CellHitEvent<Piece> & ModifierKeys & DragStart;
  /** A drag moved, or the camera moved under it; on or off the board. */
  dragmove: CellEvent<Piece> & ModifierKeys & DragStart;
  /** A drag was released, on or off the canvas. */
  dragend: CellEvent<Piece> & ModifierKeys & DragStart;
  /** Follows the `dragend` of a quick drag that began on a cell, or in a gap between cells. */
  swipe: SwipeEvent<Piece> & ModifierKeys & DragStart;
  /** A press will have no tap or `dragend`: a second finger, a native cancel, a hidden tab. */
  cancel: CellEvent<Piece> & ModifierKeys;
}

/** Where a pointer is now, as `input.pointer` gives it. */
export interface CellPointer<Piece = unknown>
  extends Pick<CellEvent<Piece>, 'cell' | 'piece' | 'world' | 'screen' | 'pointerType'> {
  /** Whether it was pressed on the canvas and is still down. That is always so for a finger. */
  isDown: boolean;
}

/** How presses are read. Distances are CSS pixels, so they do not change with zoom. */
export interface GestureOptions {
  /** How far off the board a near miss may be and still take the nearest cell. Default 0. */
  tolerance?: number;
  /** How far a press may move and still be a tap. Default 8. */
  dragThreshold?: number;
  /** Milliseconds until a press is a long press. Default 500. */
  pressTime?: number;
  /** The longest drag, in milliseconds, that is also a swipe. Default 600. */
  swipeTime?: number;
  /** The buttons that make gestures: 0 is the main one, a finger or a pen, 1 the middle and 2 the right. Default: all. */
  buttons?: readonly number[];
}

/** Which pieces events tell of. */
export interface PieceOptions<Piece> {
  /** Gives events a `piece`. These pieces never block the board, even if they are interactive. */
  pieces?: Pieces<Piece>;
  /** Whether a piece is at a world point, in place of the test of its art. */
  hitsPiece?: (piece: Piece, world: Point) => boolean;
  /** With `hitsPiece`: how far beyond a piece's cells and art it may hold, in world units. Default: three tiles. */
  pieceReach?: number;
}

export const EVENT_TYPES: readonly (keyof CellEvents)[] = [
  'press',
  'tap',
  'miss',
  'longpress',
  'hover',
  'dragstart',
  'drag',
  'dragmove',
  'dragend',
  'swipe',
  'cancel',
];

export interface GestureSettings extends Required<Omit<GestureOptions, 'buttons'>> {
  buttons: readonly number[] | undefined;
}

export function readGestureOptions(options: GestureOptions): GestureSettings {
  checkOptions(options, '{ tolerance: 8 }');
  const { tolerance = 0, dragThreshold = 8, pressTime = 500, swipeTime = 600, buttons } = options;
  if (buttons !== undefined && !(Array.isArray(buttons) && buttons.every(Number.isInteger))) {
    refuse('buttons', buttons, 'a list such as [0], for the main button and fingers alone');
  }
  return {
    tolerance: checkDistance('tolerance', tolerance),
    dragThreshold: checkDistance('dragThreshold', dragThreshold),
    pressTime: checkDistance('pressTime', pressTime),
    swipeTime: checkDistance('swipeTime', swipeTime),
    buttons: buttons && [...buttons],
  };
}

/** Pointers on a canvas, as gestures on cells. */
export interface CellInput<Piece = unknown> extends Listenable<CellEvents<Piece>> {
  /** The board. Setting it cancels the gesture in progress. */
  grid: CellSpace;
  /** Switches input on and off. Switching it off cancels the gesture in progress. */
  enabled: boolean;
  /**
   * The finger that is down, or else the mouse or pen over the canvas. It is picked afresh when it is read, so it can be polled
   * in each frame. It is `undefined` if there is none, or while input is off. Of several fingers, it is the first that is on the board.
   */
  readonly pointer: CellPointer<Piece> | undefined;
  /** Keeps the gesture in progress from panning the camera. Call it in `press` or `dragstart`. */
  claimDrag(): void;
  /** A cell's centre in client coordinates, as for an HTML tooltip. */
  cellToScreen(cell: Cell): Point;
  /** A world point in client coordinates. */
  worldToScreen(world: Point): Point;
  /** The world point at client coordinates. */
  screenToWorld(screen: Point): Point;
  /** Removes every listener. */
  destroy(): void;
}
