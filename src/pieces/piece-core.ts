import { type GridError, MissingKeyError, OccupiedCellError, show } from '../errors.js';
import { type CellChange, followSpace } from '../geometry/abilities.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { Announcer, type Outbox, withOutbox } from '../maps/announcer.js';
import { CellTable } from '../storage/cell-table.js';
import { atRest, nameOf, type Spot } from './placement.js';
import {
  type PieceChange,
  type PieceWrite,
  type Seat,
  Seating,
  type SeatingView,
  type Spots,
} from './seating.js';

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
  /** Where its sprite is drawn now. */
  positionOf(piece: T): Point;
  /** Whether its sprite has been destroyed, or is being. No event may hand that to the game. */
  isDead(piece: T): boolean;
}

/** What kind of write it is. */
export interface WriteOptions extends Pick<PieceWrite<unknown>, 'author' | 'isQuiet'> {
  /** Default `'call'`. */
  cause?: PieceChange<unknown>['cause'];
  /** Whether the pieces come from where a finger has dragged them, which is a change even if their cells are the same. */
  wereDragged?: boolean;
}

/** The rules of one set of pieces, and the way that each write takes: judged, made, followed, and then heard. */
export class PieceCore<T> {
  readonly grid: CellSpace;
  readonly stack: boolean;
  readonly #seating: Seating<T>;
  readonly writes = new Announcer<PieceWrite<T>>();
  /** The pieces that are being carried. */
  readonly held = new Set<T>();
  /** Set if the pieces are sprites. */
  presenter: Presenter<T> | undefined;
  /** Set once pieces may walk through each other. It gives a free place for each that is on another's cell. */
  findRoom: (() => Spots<T>) | undefined;
  #stopFollowing: (() => void) | undefined;

  constructor(grid: CellSpace, stack: boolean, baseDepth: number) {
    this.grid = grid;
    this.stack = stack;
    this.#seating = new Seating(grid, baseDepth);
  }

  /** For reading, and for `release`. Every write that changes a placement goes through this class. */
  get seating(): SeatingView<T> {
    return this.#seating;
  }

  seatOf(piece: T): Seat<T> {
    const seat = this.seating.seats.get(piece);
    if (!seat) throw new MissingKeyError(`${nameOf(piece)} is not on the board; place it first.`);
    return seat;
  }

  objectionTo(spots: Spots<T>): Objection<T> | undefined {
    const claims = spots.size > 1 ? new CellTable<{ piece: T }>() : undefined;
    for (const [piece, spot] of spots) {
      for (const cell of spot?.cells ?? []) {
        if (!this.grid.has(cell)) return { piece, cell };
        if (this.stack) continue;
        const staying = this.seating.at(cell).find((seat) => !spots.has(seat.piece));
        const holder = staying ?? claims?.get(cell.col, cell.row);
        if (holder) return { piece, cell, holder };
        claims?.set(cell.col, cell.row, { piece });
      }
    }
    return undefined;
  }

  /** Makes moves that have been judged, and tells of them. */
  commit(spots: Spots<T>, options?: WriteOptions): void {
    withOutbox((outbox) => this.write(spots, outbox, options));
  }

  /** The same, as a part of a write that may span several sets. */
  write(spots: Spots<T>, outbox: Outbox, options: WriteOptions = {}): void {
    this.#post(this.#seating.write(spots, options.cause ?? 'call'), outbox, options);
  }

  /** Leaves a piece at rest on its cells, and at its place in a stack. This ends any walk. */
  settle(piece: T, outbox: Outbox, options: WriteOptions = {}): void {
    const room = this.findRoom?.().get(piece);
    if (room) this.write(new Map([[piece, room]]), outbox, options);
    else this.#post(this.#seating.stay(this.seatOf(piece)), outbox, options);
  }

  #post(
    { changes, unmoved }: PieceWrite<T>,
    outbox: Outbox,
    { author, isQuiet, wereDragged }: WriteOptions,
  ): void {
    this.#followWhileOccupied();
    const told = wereDragged ? { changes: [...unmoved, ...changes], unmoved: [] } : { changes, unmoved };
    this.writes.post({ ...told, author, isQuiet }, outbox);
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
    const touched = new Set(seats);
    for (const seat of change.movesDepths ? seating.seats.values() : []) {
      if (!touched.has(seat) && seating.isMissorted(seat)) seats.push(seat);
    }
    if (seats.length === 0) return;
    const spots = new Map(seats.map((seat) => [seat.piece, this.#spotAfterChange(seat)]));
    this.write(spots, outbox, { cause: 'board' });
  }

  /** A piece leaves with any of its cells. One in mid-step only lets go of those that it was leaving. */
  #spotAfterChange(seat: Seat<T>): Spot | undefined {
    const isThere = (cell: Cell) => this.grid.has(cell);
    if (!seat.cells.every(isThere)) return undefined;
    return seat.leaving?.cells.every(isThere) === false ? atRest(seat) : seat;
  }
}
