import { checkOptionalFunction, checkOptions, GridError, mapEntries, refuse } from '../errors.js';
import { checkSpace } from '../geometry/abilities.js';
import {
  type Cell,
  type CellSet,
  type CellSpace,
  checkCell,
  checkCellShape,
  checkPointShape,
  copyCell,
  type Point,
  sameCell,
} from '../geometry/space.js';
import { checkListener, withOutbox } from '../maps/announcer.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import { landingOf } from './landing.js';
import { CORE, errorFor, PieceCore } from './piece-core.js';
import {
  atRest,
  copyPlacement,
  optionsOf,
  type Placement,
  type PlaceOptions,
  readPlaceOptions,
  type Spot,
  spotAt,
  standsOn,
} from './placement.js';
import { copyChange, type PieceChange, type Seat, type SeatingView } from './seating.js';

/** The options of `Pieces`. */
export interface PiecesOptions {
  /** Whether pieces may share a cell. Later arrivals are on top. Default false. */
  stack?: boolean;
  /** Added to every depth. Default 0. */
  baseDepth?: number;
}

/**
 * Which piece stands on which cell, with a position and a draw order for each. A piece follows a cell
 * that is moved or raised, and leaves the board when one of its cells is deleted.
 * A call that throws has moved nothing.
 */
export class Pieces<T> {
  /** The board. */
  readonly grid: CellSpace;
  readonly #core: PieceCore<T>;
  readonly #seating: SeatingView<T>;

  constructor(grid: CellSpace, options: PiecesOptions = {}) {
    checkSpace(grid);
    checkOptions(options, '{ stack: true }');
    const { stack = false, baseDepth = 0 } = options;
    if (!Number.isFinite(baseDepth)) refuse('baseDepth', baseDepth, 'a finite number');
    this.grid = grid;
    this.#core = new PieceCore(grid, stack, baseDepth);
    this.#seating = this.#core.seating;
    showHiddenState(this);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Pieces';
  }

  /** A live view of the cells that pieces hold, in mid-step too, for the `obstacles` of a search. */
  get occupied(): CellSet {
    return this.#seating.occupied;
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
    const seats = this.#seating.at(cell);
    const top = seats.at(-1);
    // Two that change places are each leaving the other's cell.
    const isLeaving = top?.leaving && !this.#core.stack && !standsOn(top, cell);
    return (isLeaving ? seats[0] : top)?.piece;
  }

  /** Every piece on the cell, from the bottom up. */
  allAt(cell: Cell): T[] {
    checkCellShape(cell);
    return this.#seating.at(cell).map((seat) => seat.piece);
  }

  /** Whether `place` would succeed. The piece need not be on the board yet. */
  canPlace(piece: T, cell: Cell, options?: PlaceOptions): boolean {
    // biome-ignore lint/complexity/noArguments: a cell that is given as `undefined` is a miss, and no slip
    if (arguments.length < 2) refuse('The only argument', piece, 'canPlace(piece, cell)');
    checkCellShape(cell);
    const checked = readPlaceOptions(options);
    try {
      const spot = spotAt(this.grid, cell, checked, this.#seating.seats.get(piece));
      return !this.#core.objectionTo(new Map([[piece, spot]]));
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
    const spots = new Map<T, Spot>();
    mapEntries('moves', moves, '[piece, { col, row }, options?]', ([piece, cell, options]) => {
      checkCell(cell);
      const old = spots.get(piece) ?? this.#seating.seats.get(piece);
      spots.set(piece, spotAt(this.grid, cell, readPlaceOptions(options), old));
    });
    const objection = this.#core.objectionTo(spots);
    if (objection) throw errorFor(objection);
    this.#core.commit(spots);
    return this;
  }

  /** Exchanges two pieces' anchor cells. */
  swap(a: T, b: T): this {
    return this.placeAll([
      [a, this.#core.seatOf(b).cells[0]],
      [b, this.#core.seatOf(a).cells[0]],
    ]);
  }

  /**
   * Drops a dragged piece whose position is now `point` at the nearest place within `maxDistance` where
   * all of it is on the board, and returns its anchor cell.
   * If it cannot stand there, it goes back where it was and the result is `undefined`.
   * The piece comes from `point` either way, so subscribers are told even if its cell stays the same.
   */
  snap(piece: T, point: Point, maxDistance?: number): Cell | undefined {
    checkPointShape(point);
    const seat = this.#seating.seats.get(piece);
    const nearest = this.#landingAt(point, seat, maxDistance);
    const cell = nearest && this.canPlace(piece, nearest) ? nearest : undefined;
    if (cell && !sameCell(cell, seat?.cells[0])) this.place(piece, cell);
    else if (seat && cell) this.#core.commit(new Map([[piece, atRest(seat)]]), { wereDragged: true });
    else if (seat) withOutbox((outbox) => this.#core.settle(piece, outbox, { wereDragged: true }));
    return cell;
  }

  /** Takes the piece off the board. Returns whether it was on it. */
  remove(piece: T): boolean {
    const wasThere = this.has(piece);
    if (wasThere) this.#core.commit(new Map([[piece, undefined]]));
    return wasThere;
  }

  /** Takes every piece off. With no pieces, this object holds no listener on the board. */
  clear(): void {
    this.#core.commit(new Map(Array.from(this, ([piece]) => [piece, undefined])));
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
    return this.#core.writes.subscribe(({ changes, isQuiet }) => {
      if (changes.length > 0 && !isQuiet) listener(changes.map(copyChange));
    });
  }

  /**
   * The moves that `placeAll` takes back, with stacks from the bottom up. `idOf` names each piece, as for
   * sprites, which do not belong in a save. A piece in mid-step is on the cell that it is stepping to.
   */
  toJSON(): [piece: T, cell: Cell, options?: PlaceOptions][];
  /** The same, with each piece as the id that `idOf` gives for it. */
  toJSON<Id>(idOf: (piece: T) => Id): [id: Id, cell: Cell, options?: PlaceOptions][];
  toJSON(idOf?: ((piece: T) => unknown) | string): [unknown, Cell, PlaceOptions?][] {
    // `JSON.stringify` passes the name of the property.
    const name = typeof idOf === 'string' ? undefined : idOf;
    checkOptionalFunction('idOf', name, '(sprite) => sprite.name');
    const seats = [...this.#seating.seats.values()].sort((a, b) => a.level - b.level);
    const rooms = this.#core.findRoom?.();
    return seats.map((seat) => {
      const id = name ? name(seat.piece) : seat.piece;
      const spot = rooms?.get(seat.piece) ?? seat;
      const options = optionsOf(spot);
      const cell = copyCell(spot.cells[0]);
      return Object.keys(options).length > 0 ? [id, cell, options] : [id, cell];
    });
  }

  /** @internal */
  get [CORE](): PieceCore<T> {
    return this.#core;
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    const { seats, baseDepth } = this.#seating;
    const placements = Array.from(seats.values(), (seat) => ({
      ...optionsOf(seat),
      placesInStacks: seat.cells.map((cell) => this.#seating.at(cell).indexOf(seat)),
    }));
    return { stack: this.#core.stack, baseDepth, placements };
  }

  /** @internal Prints each piece with its anchor cell. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    return printEntries(this[Symbol.toStringTag], this, this.size, call);
  }

  /** The cell for a piece's anchor, if its position is dropped at a point. */
  #landingAt(point: Point, seat: Seat<T> | undefined, maxDistance: number | undefined): Cell | undefined {
    if (!seat) return this.grid.nearestCell(point, maxDistance);
    const centre = this.grid.cellToWorld(seat.cells[0]);
    const { x, y } = seat.placement.position;
    const anchor = { x: point.x + (centre.x - x), y: point.y + (centre.y - y) };
    if (seat.wrap && sameCell(this.grid.nearestCell(anchor, maxDistance), seat.cells[0]))
      return copyCell(seat.cells[0]);
    return landingOf(this.grid, seat.shape, seat.shape[0], anchor, maxDistance)?.[0];
  }
}
