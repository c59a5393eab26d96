import {
  checkOptions,
  GridError,
  MissingKeyError,
  mapEntries,
  OccupiedCellError,
  refuse,
  show,
} from '../errors.js';
import { type CellChange, checkSpace, followSpace } from '../geometry/abilities.js';
import {
  type Cell,
  type CellSet,
  type CellSpace,
  checkCellShape,
  checkPointShape,
  copyCell,
  copyPoint,
  isCell,
  type Point,
  sameCell,
} from '../geometry/space.js';
import { Announcer, checkListener, type Outbox } from '../maps/announcer.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import { CellTable } from '../storage/cell-table.js';
import { BITS, type BitsHolder } from '../storage/held-bits.js';
import {
  copyPlacement,
  nameOf,
  optionsOf,
  type Placement,
  type PlaceOptions,
  readPlaceOptions,
  type Stance,
  stanceAt,
} from './placement.js';
import { copyChange, type PieceChange, type PieceWrite, type Seat, Seating } from './seating.js';

/** The options of `Pieces`. */
export interface PiecesOptions {
  /** Whether pieces may share a cell. Later arrivals are on top. Default false. */
  stack?: boolean;
  /** Added to every depth. Default 0. */
  baseDepth?: number;
}

/** The getter by which sprites and walkers hear of a write from inside it. */
export const PIECE_WRITES = Symbol('piece writes');

/** Why some moves cannot be made: a piece's cell is missing, or is held by another. */
interface Objection<T> {
  piece: T;
  cell: Cell;
  holder?: { piece: T };
}

function errorFor<T>({ piece, cell, holder }: Objection<T>): GridError {
  if (holder) {
    return new OccupiedCellError(
      `Cell ${show(cell)} is taken by ${nameOf(holder.piece)}; move that first, or in the same placeAll().`,
    );
  }
  return new MissingKeyError(
    `Cell ${show(cell)} is not on the board, so ${nameOf(piece)} cannot stand on it; check with canPlace().`,
  );
}

/**
 * Which piece stands on which cell, with a position and a draw order for each. A piece follows a cell
 * that is moved or raised, and leaves the board when one of its cells is deleted.
 * A call that throws has moved nothing.
 */
export class Pieces<T> {
  /** The board. */
  readonly grid: CellSpace;
  readonly #stack: boolean;
  readonly #seating: Seating<T>;
  readonly #occupied: CellSet & BitsHolder;
  readonly #writes = new Announcer<PieceWrite<T>>();
  #stopFollowing: (() => void) | undefined;

  constructor(grid: CellSpace, options: PiecesOptions = {}) {
    checkSpace(grid);
    checkOptions(options, '{ stack: true }');
    const { stack = false, baseDepth = 0 } = options;
    if (!Number.isFinite(baseDepth)) refuse('baseDepth', baseDepth, 'a finite number');
    this.grid = grid;
    this.#stack = stack;
    this.#seating = new Seating(grid, baseDepth);
    const bits = this.#seating.occupiedBits;
    this.#occupied = Object.freeze({
      has: (cell: Cell) => isCell(cell) && bits.has(cell.col, cell.row),
      [BITS]: bits,
    });
    showHiddenState(this);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Pieces';
  }

  /** A live view of the cells that pieces hold, for the `obstacles` of a search. */
  get occupied(): CellSet {
    return this.#occupied;
  }

  /** The number of pieces. */
  get size(): number {
    return this.#seating.seats.size;
  }

  /** Whether the piece is on the board. */
  has(piece: T): boolean {
    return this.#seating.seats.has(piece);
  }

  /** The piece's anchor cell. */
  cellOf(piece: T): Cell | undefined {
    const seat = this.#seating.seats.get(piece);
    return seat && copyCell(seat.cells[0]);
  }

  /** The piece's cells, position and depth. */
  placementOf(piece: T): Placement | undefined {
    const seat = this.#seating.seats.get(piece);
    return seat && copyPlacement(seat.placement);
  }

  /** The piece on the cell; of a stack, the top one. */
  at(cell: Cell): T | undefined {
    checkCellShape(cell);
    return this.#seating.at(cell).at(-1)?.piece;
  }

  /** Every piece on the cell, from the bottom up. */
  allAt(cell: Cell): T[] {
    checkCellShape(cell);
    return this.#seating.at(cell).map((seat) => seat.piece);
  }

  /** Whether `place` would succeed. The piece need not be on the board yet. */
  canPlace(piece: T, cell: Cell, options?: PlaceOptions): boolean {
    checkCellShape(cell);
    const checked = readPlaceOptions(options);
    try {
      const stance = stanceAt(this.grid, cell, checked, this.#seating.seats.get(piece));
      return !this.#objectionTo(new Map([[piece, stance]]));
    } catch (error) {
      if (error instanceof GridError) return false;
      throw error;
    }
  }

  /** Puts the piece on the cell, from wherever it was. Throws if a cell is missing or taken. */
  place(piece: T, cell: Cell, options?: PlaceOptions): this {
    return this.placeAll([[piece, cell, options]]);
  }

  /** Makes all of the moves or none. A piece may move to a cell that another is leaving. */
  placeAll(moves: Iterable<readonly [piece: T, cell: Cell, options?: PlaceOptions | undefined]>): this {
    const stances = new Map<T, Stance>();
    mapEntries('moves', moves, '[piece, { col, row }, options?]', ([piece, cell, options]) => {
      const old = stances.get(piece) ?? this.#seating.seats.get(piece);
      stances.set(piece, stanceAt(this.grid, cell, readPlaceOptions(options), old));
    });
    const objection = this.#objectionTo(stances);
    if (objection) throw errorFor(objection);
    this.#announce(this.#seating.write(stances, 'call'));
    return this;
  }

  /** Exchanges two pieces' anchor cells. */
  swap(a: T, b: T): this {
    return this.placeAll([
      [a, this.#seatOf(b).cells[0]],
      [b, this.#seatOf(a).cells[0]],
    ]);
  }

  /**
   * Drops a dragged piece whose position is now `point` on the nearest cell within `maxDistance`, and
   * returns that cell. If it cannot stand there, it goes back where it was and the result is `undefined`.
   * The piece comes from `point` either way, so subscribers are told even if its cell stays the same.
   */
  snap(piece: T, point: Point, maxDistance?: number): Cell | undefined {
    checkPointShape(point);
    const seat = this.#seating.seats.get(piece);
    const anchor = copyPoint(point);
    if (seat) {
      const centre = this.grid.cellToWorld(seat.cells[0]);
      anchor.x += centre.x - seat.placement.position.x;
      anchor.y += centre.y - seat.placement.position.y;
    }
    const nearest = this.grid.nearestCell(anchor, maxDistance);
    const cell = nearest && this.canPlace(piece, nearest) ? nearest : undefined;
    if (cell && !sameCell(cell, seat?.cells[0])) this.place(piece, cell);
    else if (seat) {
      const stances = new Map([[piece, seat]]);
      const { changes, unmoved } = cell ? this.#seating.write(stances, 'call') : this.#seating.stay(seat);
      this.#announce({ changes: [...unmoved, ...changes], unmoved: [] });
    }
    return cell;
  }

  /** Takes the piece off the board. Returns whether it was on it. */
  remove(piece: T): boolean {
    const wasThere = this.has(piece);
    if (wasThere) this.#announce(this.#seating.write(new Map([[piece, undefined]]), 'call'));
    return wasThere;
  }

  /** Takes every piece off. With no pieces, this object holds no listener on the board. */
  clear(): void {
    const removals = new Map(Array.from(this.#seating.seats.keys(), (piece) => [piece, undefined]));
    this.#announce(this.#seating.write(removals, 'call'));
  }

  /** Each `[piece, anchor cell]`. */
  *[Symbol.iterator](): IterableIterator<[T, Cell]> {
    for (const [piece, { cells }] of this.#seating.seats) yield [piece, copyCell(cells[0])];
  }

  /**
   * Calls `listener` after each write that changed something, with every piece that it affected.
   * Returns the function that unsubscribes.
   */
  subscribe(listener: (changes: PieceChange<T>[]) => void): () => void {
    checkListener(listener);
    return this.#writes.subscribe(({ changes }) => {
      if (changes.length > 0) listener(changes.map(copyChange));
    });
  }

  /** The moves that `placeAll` takes back, with stacks from the bottom up. */
  toJSON(): [piece: T, cell: Cell, options?: PlaceOptions][] {
    const seats = [...this.#seating.seats.values()].sort((a, b) => a.level - b.level);
    return seats.map((seat) => {
      const options = optionsOf(seat);
      const cell = copyCell(seat.cells[0]);
      return Object.keys(options).length > 0 ? [seat.piece, cell, options] : [seat.piece, cell];
    });
  }

  /** @internal */
  get [PIECE_WRITES](): Announcer<PieceWrite<T>> {
    return this.#writes;
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    const { seats, baseDepth } = this.#seating;
    const placements = Array.from(seats.values(), (seat) => ({
      ...optionsOf(seat),
      placesInStacks: seat.cells.map((cell) => this.#seating.at(cell).indexOf(seat)),
    }));
    return { stack: this.#stack, baseDepth, placements };
  }

  /** @internal Prints each piece with its anchor cell. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    return printEntries(this[Symbol.toStringTag], this, this.size, call);
  }

  #seatOf(piece: T): Seat<T> {
    const seat = this.#seating.seats.get(piece);
    if (!seat) throw new MissingKeyError(`${nameOf(piece)} is not on the board; place it first.`);
    return seat;
  }

  #objectionTo(stances: ReadonlyMap<T, Stance>): Objection<T> | undefined {
    const claims = new CellTable<{ piece: T }>();
    for (const [piece, { cells }] of stances) {
      for (const cell of cells) {
        if (!this.grid.has(cell)) return { piece, cell };
        if (this.#stack) continue;
        const staying = this.#seating.at(cell).find((seat) => !stances.has(seat.piece));
        const holder = staying ?? claims.get(cell.col, cell.row);
        if (holder) return { piece, cell, holder };
        claims.set(cell.col, cell.row, { piece });
      }
    }
    return undefined;
  }

  #announce(write: PieceWrite<T>): void {
    this.#followWhileOccupied();
    this.#writes.announce(write);
  }

  /** Listens to the board only while there are pieces, so that the board never keeps an idle set alive. */
  #followWhileOccupied(): void {
    if (this.size > 0) {
      this.#stopFollowing ??= followSpace(this.grid, (change, outbox) => this.#followBoard(change, outbox));
    } else {
      this.#stopFollowing?.();
      this.#stopFollowing = undefined;
    }
  }

  #followBoard(change: CellChange, outbox: Outbox): void {
    const seats = change.isTotal
      ? [...this.#seating.seats.values()]
      : [...change.cells()].flatMap((cell) => this.#seating.at(cell));
    if (seats.length === 0) return;
    const staysOn = (seat: Seat<T>) => seat.cells.every((cell) => this.grid.has(cell));
    const stances = new Map(seats.map((seat) => [seat.piece, staysOn(seat) ? seat : undefined]));
    const { changes } = this.#seating.write(stances, 'board');
    this.#followWhileOccupied();
    this.#writes.post({ changes, unmoved: [] }, outbox);
  }
}
