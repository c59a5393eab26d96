import type { Cell, Point } from '../../geometry/space.js';
import type { Listenable } from '../../maps/emitter.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { CellInput } from '../gestures/events.js';

/** A board that pieces can be carried on, from and to. */
export interface DragBoard<T> {
  /** What `phaserInput`, `pixiInput` or `domInput` gave for this board. */
  input: CellInput;
  /** The pieces on this board. */
  pieces: Pieces<T>;
  /** Goes over the option of the same name, for this board. */
  edgeScroll?: boolean | number;
}

/** A piece's place on one board. */
export interface DragPlace<T> {
  /** The pieces of that board, which tell one board from another. */
  pieces: Pieces<T>;
  /** The anchor cell. */
  cell: Cell;
  /** Every cell, the anchor first. */
  cells: Cell[];
  /** Where the piece is drawn there, in that board's world. */
  position: Point;
}

/** A move that a drop would make, or has made. */
export interface DragMove<T> {
  /** The piece that is carried. */
  piece: T;
  /** Where it was picked up. */
  from: DragPlace<T>;
  /** Where it lands. */
  to: DragPlace<T>;
  /** The piece that goes to `from` in exchange. */
  swapped: T | undefined;
  /** The pieces that leave the board, under `captures`. Their sprites are left for you to destroy or set aside. */
  captured: T[];
  /** False if the piece is put down just where it was. */
  hasMoved: boolean;
}

/** What a drop would do now. */
export interface DragPreview<T> {
  /** The piece that is carried. */
  piece: T;
  /** None while the piece is over no board, and once it has been put down. */
  to: DragPlace<T> | undefined;
  /** Whether it fits there, and the `canDrop` option allows it. */
  canDrop: boolean;
}

/**
 * Why a piece went back. `'refused'`: it did not fit, or the game said no. `'outside'`: it was let go over no board.
 * `'called-off'`: by Escape, the right button, a second finger, a tap beside the board, or the game.
 */
export type CancelReason = 'refused' | 'outside' | 'called-off';

/** The events of a `PieceDrag`, by name. */
export interface DragEvents<T> {
  /** A piece has been picked up. It keeps its cells until it is dropped. */
  lift: { piece: T; from: DragPlace<T> };
  /** Where to draw the held piece, in the world of one board. Sprites follow by themselves. */
  carry: { piece: T; pieces: Pieces<T>; position: Point };
  /** The place under the held piece has changed, or whether it may be dropped there. For a ghost. */
  preview: DragPreview<T>;
  /** The held piece's footprint has been turned by this many turns. A piece that goes back is turned back. */
  turn: { piece: T; turns: number };
  /** The piece has been put down. */
  drop: DragMove<T>;
  /** The piece has gone back to its cells. `wasRefused` is true unless it was called off. */
  cancel: { piece: T; reason: CancelReason; wasRefused: boolean };
}

/** The options of `dragPieces`. */
export interface DragOptions<T> {
  /** Whether a piece may be picked up. Default: any. */
  canLift?: (piece: T, from: DragPlace<T>) => boolean;
  /** Whether a move that fits may be made. It is asked for each preview too, and must answer at once. Default: any. */
  canDrop?: (move: DragMove<T>) => boolean;
  /** Whether a piece may be dropped on another, which then leaves the board. It comes before `swap`. Default: never. */
  captures?: (piece: T, other: T) => boolean;
  /**
   * Holds a drop that `canDrop` allows, as for a promotion or a server's answer. The piece waits over its landing.
   * On `true` the board is checked again, and the move is made. On `false` or a rejection, the piece goes back.
   */
  confirmDrop?: (move: DragMove<T>) => Promise<boolean>;
  /** Whether a drop on another piece exchanges the two, if both then fit. Default false. */
  swap?: boolean;
  /** Whether a tap on a piece picks it up, and the next tap puts it down. Enter always does. Default false. */
  tapToMove?: boolean;
  /**
   * How far from a finger to hold the piece, in CSS pixels, such as `{ x: 0, y: -60 }` to keep it in sight. It lands where it is
   * drawn. A mouse or pen has no offset. Default none.
   */
  touchOffset?: Point;
  /** Whether the camera scrolls while a piece is held near the edge; a number is its top speed in CSS pixels a second. Default false. */
  edgeScroll?: boolean | number;
}

/** Pieces that can be carried. A finger, two taps and the keyboard all go through these calls. */
export interface PieceDrag<T> extends Listenable<DragEvents<T>> {
  /** The piece that has been picked up. */
  readonly held: T | undefined;
  /** Picks a piece up, after sending back any that was held. Returns whether it is now held: `canLift` may refuse, and a handler may lift another. */
  lift(piece: T): boolean;
  /** Holds the piece with its anchor over a cell: of `pieces`, or of the board that it is over. Returns whether it could be dropped there. */
  moveTo(cell: Cell, pieces?: Pieces<T>): boolean;
  /** Turns the held piece's footprint clockwise, as `turnCells` does, about the cell that it is held by. */
  turn(turns?: number): void;
  /** Puts the held piece down, or sends it back. Returns whether it was put down, which is false while `confirmDrop` is asked. */
  drop(): boolean;
  /** Sends the held piece back. */
  cancel(): void;
  /** Sends back any held piece, and stops listening to the inputs. */
  destroy(): void;
}
