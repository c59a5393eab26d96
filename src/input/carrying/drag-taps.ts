import type { Cell } from '../../geometry/space.js';
import { sameCells } from '../../pieces/footing.js';
import { landingOf, shapeOn } from '../../pieces/landing.js';
import type { CellEvent } from '../gestures/events.js';
import { type CarryBoard, isOnCell, pieceOf } from './board.js';
import type { Carrier } from './carrier.js';
import type { Hold } from './hold.js';

const isByKeys = ({ pointerType }: CellEvent): boolean => pointerType === 'keyboard';

/** Carries a piece by one tap to lift it and another to put it down. Those of the keyboard always count. */
export class DragTaps<T> {
  readonly #carrier: Carrier<T>;
  readonly #isFingerBusy: () => boolean;
  /** Where a cursor has the held piece. */
  #cursor: { readonly hold: Hold<T>; readonly board: CarryBoard<T>; readonly cell: Cell } | undefined;

  constructor(carrier: Carrier<T>, isFingerBusy: () => boolean) {
    this.#carrier = carrier;
    this.#isFingerBusy = isFingerBusy;
  }

  /** Returns the functions that stop. */
  listenTo(board: CarryBoard<T>): (() => void)[] {
    const { input, link } = board;
    const carrier = this.#carrier;
    const isFree = () => !this.#isFingerBusy() && carrier.hold === carrier.carried;
    const onHover = (event: CellEvent) =>
      isFree() && this.#aim(carrier.hold, board, event.cell, isByKeys(event));
    const onTap = (event: CellEvent) => isFree() && event.button === 0 && this.#onTap(board, event);
    const stopKeys = link.events.on('key', (event) => this.#onKey(event));
    // To listen to the input would have it look for the piece under every move of the mouse.
    if (!carrier.options.tapToMove)
      return [stopKeys, link.events.on('hoverByKeys', onHover), link.events.on('tapByKeys', onTap)];
    return [stopKeys, input.on('hover', onHover), input.on('tap', onTap), input.on('miss', onTap)];
  }

  /** Aims a piece that has been turned at where it was. */
  aimAgain(hold: Hold<T>): void {
    const { aim } = hold.state;
    if (this.#cursor?.hold === hold) this.#aim(hold, this.#cursor.board, this.#cursor.cell, true);
    else if (aim) this.#carrier.moveTo(aim.cells[0], aim.board);
  }

  /** Only a game that listens for turns has art that can turn. */
  #onKey(event: KeyboardEvent): void {
    const { carried, events } = this.#carrier;
    const isByCursor = carried && this.#cursor?.hold === carried;
    if (event.key.toLowerCase() !== 'r' || !isByCursor || !events.isHeard('turn')) return;
    event.preventDefault();
    carried.turn(event.shiftKey ? -1 : 1);
    this.aimAgain(carried);
  }

  #onTap(board: CarryBoard<T>, event: CellEvent): void {
    const { hold } = this.#carrier;
    const piece = pieceOf(board, event);
    if (!event.cell && piece === undefined) this.#onMiss(event);
    else if (hold && piece === hold.piece && this.#isUnmoved(hold, event)) this.#carrier.cancel();
    else if (hold) this.#putDown(hold, board, event, piece === hold.piece ? undefined : piece);
    else if (piece !== undefined) this.#lift(board, piece, event);
  }

  /** A cursor can move a large piece by less than its own size, and so still be on it. */
  #isUnmoved({ footprint, state: { aim }, spot }: Hold<T>, event: CellEvent): boolean {
    return footprint.turns === 0 && (!isByKeys(event) || !aim || sameCells(aim.cells, spot.shape));
  }

  #lift(board: CarryBoard<T>, piece: T, event: CellEvent): void {
    const hold = this.#carrier.lift(piece, event.world);
    if (isByKeys(event)) this.#aim(hold, board, event.cell, true);
  }

  /** A miss on one board may be a tap on another. */
  #onMiss({ screen, pointerType }: CellEvent): void {
    if (!this.#carrier.boards.some((board) => isOnCell(board, screen, pointerType))) this.#carrier.cancel();
  }

  /** A tap on another piece that cannot be swapped or taken picks that one up instead. */
  #putDown(hold: Hold<T>, board: CarryBoard<T>, event: CellEvent, other: T | undefined): void {
    this.#aim(hold, board, event.cell, isByKeys(event));
    if (other !== undefined && hold.isCarried && !hold.state.aim?.canDrop) this.#lift(board, other, event);
    hold.drop(true);
  }

  /** Aims the cell that the piece is held by. A cursor takes the piece along, since no finger shows where it is. */
  #aim(hold: Hold<T> | undefined, board: CarryBoard<T>, cell: Cell | undefined, isCursor: boolean): void {
    const { grid } = board.pieces;
    if (!hold?.isCarried || !cell || !grid.has(cell)) return;
    const { footprint, gripCell } = hold;
    this.#cursor = isCursor ? { hold, board, cell } : undefined;
    // A hill or a higher floor may hide the cell's own centre.
    const cells =
      shapeOn(grid, footprint.shape, gripCell, cell) ??
      landingOf(grid, footprint.shape, gripCell, grid.cellToWorld(cell));
    if (cells && isCursor) hold.showOver({ board, cells });
    hold.aim(cells && { board, cells });
  }
}
