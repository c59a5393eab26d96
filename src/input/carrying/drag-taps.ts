import type { Cell } from '../../geometry/space.js';
import { sameCells } from '../../pieces/footing.js';
import { landingOf, shapeOn } from '../../pieces/landing.js';
import { positionOf } from '../../pieces/placement.js';
import type { CellEvent } from '../gestures/events.js';
import { type Board, isOnCell, pieceOf } from './board.js';
import type { Carrier } from './carrier.js';
import { gripCell, type Hold, stanceOn } from './hold.js';

const isByKeys = ({ pointerType }: CellEvent): boolean => pointerType === 'keyboard';

/** Carries a piece by one tap to lift it and another to put it down. Those of the keyboard always count. */
export class DragTaps<T> {
  readonly #boards: readonly Board<T>[];
  readonly #carrier: Carrier<T>;
  readonly #isFingerBusy: () => boolean;
  /** Where a cursor has the held piece. */
  #cursor: { readonly hold: Hold<T>; readonly board: Board<T>; readonly cell: Cell } | undefined;

  constructor(boards: readonly Board<T>[], carrier: Carrier<T>, isFingerBusy: () => boolean) {
    this.#boards = boards;
    this.#carrier = carrier;
    this.#isFingerBusy = isFingerBusy;
  }

  /** Returns the functions that stop. */
  listenTo(board: Board<T>, tapToMove: boolean): (() => void)[] {
    const { input, link } = board;
    const ifFree = (action: (event: CellEvent) => void) => (event: CellEvent) => {
      if (!this.#isFingerBusy() && !this.#carrier.hold?.isWaiting) action(event);
    };
    const onHover = ifFree((event) => {
      if (event.cell) this.#aim(board, event.cell, isByKeys(event));
    });
    const onTap = ifFree((event) => {
      if (event.button === 0) this.#onTap(board, event);
    });
    const stopKeys = link.events.on('key', (event) => this.#onKey(event));
    // To listen to the input would have it look for the piece under every move of the mouse.
    if (!tapToMove)
      return [stopKeys, link.events.on('hoverByKeys', onHover), link.events.on('tapByKeys', onTap)];
    return [stopKeys, input.on('hover', onHover), input.on('tap', onTap), input.on('miss', onTap)];
  }

  /** Turns the held piece where it is. */
  turn(turns: number): void {
    const { hold } = this.#carrier;
    const landing = hold?.landing;
    this.#carrier.turn(turns);
    if (hold?.isWaiting) return;
    if (this.#cursor && this.#cursor.hold === hold) this.#aim(this.#cursor.board, this.#cursor.cell, true);
    else if (landing) this.#carrier.moveTo(landing.cells[0], landing.site);
  }

  /** Only a game that listens for turns has art that can turn. */
  #onKey(event: KeyboardEvent): void {
    if (event.key.toLowerCase() !== 'r' || !this.#cursor || this.#cursor.hold !== this.#carrier.hold) return;
    if (!this.#carrier.events.isHeard('turn')) return;
    event.preventDefault();
    this.turn(event.shiftKey ? -1 : 1);
  }

  #onTap(board: Board<T>, event: CellEvent): void {
    const { hold } = this.#carrier;
    const piece = pieceOf(board, event);
    if (!event.cell && piece === undefined) this.#onMiss(board, event);
    else if (hold && this.#isPutBack(hold, piece, event)) this.#carrier.cancel();
    else if (hold) this.#putDown(board, event, piece === hold.piece ? undefined : piece);
    else if (piece !== undefined) this.#lift(board, piece, event);
  }

  /** A cursor can move a large piece by less than its own size, and so still be on it. */
  #isPutBack(
    { piece, turns, landing, stance }: Readonly<Hold<T>>,
    tapped: T | undefined,
    event: CellEvent,
  ): boolean {
    const hasMovedByKeys = isByKeys(event) && !!landing && !sameCells(landing.cells, stance.shape);
    return tapped === piece && turns === 0 && !hasMovedByKeys;
  }

  #lift(board: Board<T>, piece: T, event: CellEvent): boolean {
    const wasLifted = this.#carrier.lift(piece, event.world);
    if (wasLifted && event.cell && isByKeys(event)) this.#aim(board, event.cell, true);
    return wasLifted;
  }

  /** A miss on this board may be a tap on another. */
  #onMiss(board: Board<T>, { screen, pointerType }: CellEvent): void {
    const isOnAnother = this.#boards.some((other) => other !== board && isOnCell(other, screen, pointerType));
    if (!isOnAnother) this.#carrier.cancel();
  }

  /** A tap on another piece that cannot be swapped or taken picks that one up instead. */
  #putDown(board: Board<T>, event: CellEvent, other: T | undefined): void {
    if (event.cell) this.#aim(board, event.cell, isByKeys(event));
    if (other !== undefined && !this.#carrier.hold?.canDrop) {
      const wasLifted = this.#lift(board, other, event);
      if (wasLifted) return;
    }
    this.#carrier.drop(true);
  }

  /** Aims the cell that the piece is held by. A cursor takes the piece along, since no finger shows where it is. */
  #aim(board: Board<T>, cell: Cell, isCursor: boolean): void {
    const { hold } = this.#carrier;
    const { grid } = board.pieces;
    if (!hold || !grid.has(cell)) return;
    this.#cursor = isCursor ? { hold, board, cell } : undefined;
    // A hill or a higher floor may hide the cell's own centre.
    const cells =
      shapeOn(grid, hold.shape, gripCell(hold), cell) ??
      landingOf(grid, hold.shape, gripCell(hold), grid.cellToWorld(cell));
    if (cells && isCursor) this.#carrier.show(board, positionOf(grid, stanceOn(hold, cells)), cells);
    this.#carrier.aim(cells && { site: board, cells });
  }
}
