import { type GridError, MissingKeyError, OccupiedCellError, show } from '../errors.js';
import { type CellChange, followSpace } from '../geometry/abilities.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { Announcer, type Outbox, withOutbox } from '../maps/announcer.js';
import { CellTable } from '../storage/cell-table.js';
import { atRest, nameOf, type Stance } from './placement.js';
import { type PieceWrite, type Seat, Seating, type Stances } from './seating.js';

/** The getter by which sprites, walkers and dragging reach the inside of a `Pieces`. */
export const CORE = Symbol('core');

/** Why some moves cannot be made: a piece's cell is missing, or is held by another. */
export interface Objection<T> {
  piece: T;
  cell: Cell;
  holder?: { piece: T };
}

export function errorFor<T>({ piece, cell, holder }: Objection<T>): GridError {
  if (holder) {
    return new OccupiedCellError(
      `Cell ${show(cell)} is taken by ${nameOf(holder.piece)}; move that first, or in the same placeAll().`,
    );
  }
  return new MissingKeyError(
    `Cell ${show(cell)} is not on the board, so ${nameOf(piece)} cannot stand on it; check with canPlace().`,
  );
}

/** Moves the sprites of a set of pieces while they are between cells. */
export interface Presenter<T> {
  show(piece: T, position: Point): void;
  /** Draws a piece over all others, or lets it take its own depth again. */
  setCarried(piece: T, isCarried: boolean): void;
}

/** The rules of one set of pieces, and the way that each write takes: judged, made, followed, and then heard. */
export class PieceCore<T> {
  readonly grid: CellSpace;
  readonly stack: boolean;
  readonly seating: Seating<T>;
  readonly writes = new Announcer<PieceWrite<T>>();
  /** Set if the pieces are sprites. */
  presenter: Presenter<T> | undefined;
  #stopFollowing: (() => void) | undefined;

  constructor(grid: CellSpace, stack: boolean, baseDepth: number) {
    this.grid = grid;
    this.stack = stack;
    this.seating = new Seating(grid, baseDepth);
  }

  seatOf(piece: T): Seat<T> {
    const seat = this.seating.seats.get(piece);
    if (!seat) throw new MissingKeyError(`${nameOf(piece)} is not on the board; place it first.`);
    return seat;
  }

  objectionTo(stances: Stances<T>): Objection<T> | undefined {
    const claims = stances.size > 1 ? new CellTable<{ piece: T }>() : undefined;
    for (const [piece, stance] of stances) {
      for (const cell of stance?.cells ?? []) {
        if (!this.grid.has(cell)) return { piece, cell };
        if (this.stack) continue;
        const staying = this.seating.at(cell).find((seat) => !stances.has(seat.piece));
        const holder = staying ?? claims?.get(cell.col, cell.row);
        if (holder) return { piece, cell, holder };
        claims?.set(cell.col, cell.row, { piece });
      }
    }
    return undefined;
  }

  /** Makes moves that have been judged, and tells of them. */
  commit(stances: Stances<T>): void {
    withOutbox((outbox) => this.post(this.seating.write(stances, 'call'), outbox));
  }

  /** Tells of a write, as a part of one that may span several sets. */
  post(write: PieceWrite<T>, outbox: Outbox): void {
    this.#followWhileOccupied();
    this.writes.post(write, outbox);
  }

  /** Listens to the board only while there are pieces, so that the board never keeps an idle set alive. */
  #followWhileOccupied(): void {
    if (this.seating.seats.size > 0) {
      this.#stopFollowing ??= followSpace(this.grid, (change, outbox) => this.#followBoard(change, outbox));
    } else {
      this.#stopFollowing?.();
      this.#stopFollowing = undefined;
    }
  }

  #followBoard(change: CellChange, outbox: Outbox): void {
    const { seating } = this;
    const seats = change.isTotal
      ? [...seating.seats.values()]
      : [...change.cells()].flatMap((cell) => seating.at(cell));
    if (seats.length === 0) return;
    const stances = new Map(seats.map((seat) => [seat.piece, this.#stanceAfterChange(seat)]));
    this.post(seating.write(stances, 'board'), outbox);
  }

  /** A piece leaves with any of its cells. One in mid-step only lets go of those that it was leaving. */
  #stanceAfterChange(seat: Seat<T>): Stance | undefined {
    const isThere = (cell: Cell) => this.grid.has(cell);
    if (!seat.cells.every(isThere)) return undefined;
    return seat.leaving?.cells.every(isThere) === false ? atRest(seat) : seat;
  }
}

/** A piece that was dragged has moved on the screen, so its return is a change even if its cell is the same. */
export const asVisible = <T>({ changes, unmoved }: PieceWrite<T>): PieceWrite<T> => ({
  changes: [...unmoved, ...changes],
  unmoved: [],
});
