import type { Cell } from '../geometry/space.js';
import { CellTable } from '../storage/cell-table.js';
import type { Mobility } from './mobility.js';
import type { Stride } from './stride.js';

/** A step that traffic has given a piece the right to. The piece takes it as soon as its cell is free. */
export interface Grant<T> {
  readonly mobility: Mobility<T>;
  readonly stride: Stride;
}

/**
 * Cells that are kept for one piece, so that no other enters them first. There are three reasons:
 *
 *    grant   traffic has arranged a chain of steps that makes room, and this is the piece's own step
 *    claim   the piece waits for a follower to move off, and no other follower may slip in behind that one
 *    exit    the piece is walking through another, and will come out on these cells
 */
type Reservation<T> =
  | { readonly type: 'grant'; readonly cells: readonly Cell[]; readonly grant: Grant<T> }
  | { readonly type: 'claim' | 'exit'; readonly cells: readonly Cell[] };

/** Each piece has one reservation at the most. A new one replaces the piece's last, and takes over its cells from any other piece. */
export class Reservations<T> {
  readonly #byPiece = new Map<T, Reservation<T>>();
  readonly #holders = new CellTable<Mobility<T>>();

  grantOf(piece: T): Grant<T> | undefined {
    const reservation = this.#byPiece.get(piece);
    return reservation?.type === 'grant' ? reservation.grant : undefined;
  }

  hasClaimOrExit(piece: T): boolean {
    return this.#byPiece.has(piece) && !this.grantOf(piece);
  }

  /** A piece other than the one that asks, for which one of these cells is kept. */
  holderOf({ piece }: Mobility<T>, cells: readonly Cell[]): Mobility<T> | undefined {
    return cells.map(({ col, row }) => this.#holders.get(col, row)).find((one) => one && one.piece !== piece);
  }

  reserve(holder: Mobility<T>, reservation: Reservation<T>): void {
    this.revoke(holder.piece);
    this.#byPiece.set(holder.piece, reservation);
    for (const { col, row } of reservation.cells) this.#holders.set(col, row, holder);
  }

  revoke(piece: T): void {
    for (const { col, row } of this.#byPiece.get(piece)?.cells ?? [])
      if (this.#holders.get(col, row)?.piece === piece) this.#holders.delete(col, row);
    this.#byPiece.delete(piece);
  }
}
