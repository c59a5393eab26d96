import { GridError, MissingKeyError, OccupiedCellError, refuse, show } from '../errors.js';
import { cellKey } from '../geometry/keys.js';
import { layoutOf } from '../geometry/layout.js';
import { type Cell, type CellSpace, copyCell, isCell, type Point } from '../geometry/space.js';
import type { HeightChange } from '../height/heightmap.js';
import { BiMultiMap } from '../maps/bi-multi-map.js';
import type { BiMapChange } from '../maps/bimap.js';
import { Listeners } from '../maps/listeners.js';
import { aboveZero, depthStep, groundOf, liftDepths, ownDepth, type Standing } from './draw-order.js';
import {
  copyPlacement,
  nameOf,
  type Placement,
  type PlaceOptions,
  positionOf,
  type Stance,
  stanceAt,
} from './placement.js';

/** The options of `Pieces`. */
export interface PiecesOptions {
  /** Whether pieces may share a cell. Later arrivals are on top. Default false. */
  stack?: boolean;
  /** Added to every depth. Default 0. */
  baseDepth?: number;
}

/** What happened to one piece. `before` is missing for a new piece, and `after` for one that left. */
export interface PieceChange<T> {
  piece: T;
  before: Placement | undefined;
  after: Placement | undefined;
  /** `'call'` for a piece that you named; `'board'` if its cell moved or went; `'order'` for a new depth alone. */
  cause: 'call' | 'board' | 'order';
}

interface Seat<T> extends Stance, Standing {
  readonly piece: T;
  /** Its height in a stack. */
  readonly level: number;
  /** Its depth on its own, unless that depends on its neighbours. */
  readonly depth: number | undefined;
  placement: Placement;
}

interface Observable {
  subscribe?(listener: (change: BiMapChange<Cell, Point> | HeightChange) => void): () => void;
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
  readonly #baseDepth: number;
  readonly #seats = new Map<T, Seat<T>>();
  readonly #occupancy = new BiMultiMap<T, Cell>(undefined, { hashValue: cellKey });
  /** The pieces whose depth depends on their neighbours. */
  readonly #slanted = new Set<T>();
  readonly #listeners = new Listeners<PieceChange<T>[]>();
  #unfollow: (() => void) | undefined;

  constructor(grid: CellSpace, options: PiecesOptions = {}) {
    const { stack = false, baseDepth = 0 } = options;
    if (typeof grid?.cellToWorld !== 'function') refuse('grid', grid, 'a GridBiMap, a layout or a Heightmap');
    if (!Number.isFinite(baseDepth)) refuse('baseDepth', baseDepth, 'a finite number');
    this.grid = grid;
    this.#stack = stack;
    this.#baseDepth = baseDepth;
  }

  /** The number of pieces. */
  get size(): number {
    return this.#seats.size;
  }

  /** Whether the piece is on the board. */
  has(piece: T): boolean {
    return this.#seats.has(piece);
  }

  /** The piece's anchor cell. */
  cellOf(piece: T): Cell | undefined {
    return this.placementOf(piece)?.cell;
  }

  /** The piece's cells, position and depth. */
  placementOf(piece: T): Placement | undefined {
    const seat = this.#seats.get(piece);
    return seat && copyPlacement(seat.placement);
  }

  /** The piece on the cell; of a stack, the top one. */
  at(cell: Cell): T | undefined {
    return this.allAt(cell).at(-1);
  }

  /** Every piece on the cell, from the bottom up. */
  allAt(cell: Cell): T[] {
    return isCell(cell) ? [...this.#occupancy.inverse.get(cell)] : [];
  }

  /** Whether `place` would succeed. The piece need not be on the board yet. */
  canPlace(piece: T, cell: Cell, options?: PlaceOptions): boolean {
    try {
      this.#decide([[piece, cell, options]]);
      return true;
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
    this.#apply(this.#decide(moves), 'call');
    return this;
  }

  /** Exchanges two pieces' anchor cells. */
  swap(a: T, b: T): this {
    return this.placeAll([
      [a, this.#seat(b).cells[0]],
      [b, this.#seat(a).cells[0]],
    ]);
  }

  /**
   * Drops a dragged piece whose position is now `point` on the nearest cell within `maxDistance`, and
   * returns that cell. If it cannot stand there, it goes back where it was and the result is `undefined`.
   */
  snap(piece: T, point: Point, maxDistance?: number): Cell | undefined {
    const seat = this.#seats.get(piece);
    const anchor = { x: point.x, y: point.y };
    if (seat) {
      const centre = this.grid.cellToWorld(seat.cells[0]);
      anchor.x += centre.x - seat.placement.position.x;
      anchor.y += centre.y - seat.placement.position.y;
    }
    const nearest = this.grid.nearestCell(anchor, maxDistance);
    const cell = nearest && this.canPlace(piece, nearest) ? nearest : undefined;
    if (cell) this.place(piece, cell);
    else if (seat) this.#apply(new Map([[piece, seat]]), 'call');
    return cell;
  }

  /** Takes the piece off the board. Returns whether it was on it. */
  remove(piece: T): boolean {
    const wasThere = this.has(piece);
    if (wasThere) this.#apply(new Map([[piece, undefined]]), 'call');
    return wasThere;
  }

  /** Takes every piece off. With no pieces, this object holds no listener on the board. */
  clear(): void {
    this.#apply(new Map(Array.from(this.#seats.keys(), (piece) => [piece, undefined])), 'call');
  }

  /** Each `[piece, anchor cell]`. */
  *[Symbol.iterator](): IterableIterator<[T, Cell]> {
    for (const [piece, { cells }] of this.#seats) yield [piece, copyCell(cells[0])];
  }

  /** Calls `listener` after each write, with every piece that it affected. Returns the function that unsubscribes. */
  subscribe(listener: (changes: PieceChange<T>[]) => void): () => void {
    return this.#listeners.subscribe(listener);
  }

  #seat(piece: T): Seat<T> {
    const seat = this.#seats.get(piece);
    if (!seat) throw new MissingKeyError(`${nameOf(piece)} is not on the board; place it first.`);
    return seat;
  }

  #decide(moves: Iterable<readonly [T, Cell, (PlaceOptions | undefined)?]>): Map<T, Stance> {
    const stances = new Map<T, Stance>();
    for (const [piece, cell, options] of moves) {
      stances.set(piece, stanceAt(this.grid, cell, options, stances.get(piece) ?? this.#seats.get(piece)));
    }
    const claimed = new Map<string, T>();
    for (const [piece, { cells }] of stances) {
      for (const cell of cells) {
        if (!this.grid.has(cell)) {
          throw new MissingKeyError(
            `Cell ${show(cell)} is not on the board, so ${nameOf(piece)} cannot stand on it; check with canPlace().`,
          );
        }
        if (this.#stack) continue;
        const key = cellKey(cell);
        const holders = claimed.has(key)
          ? [claimed.get(key)]
          : this.allAt(cell).filter((other) => !stances.has(other));
        if (holders.length) {
          throw new OccupiedCellError(
            `Cell ${show(cell)} is taken by ${nameOf(holders[0])}; move that first, or in the same placeAll().`,
          );
        }
        claimed.set(key, piece);
      }
    }
    return stances;
  }

  /** Seats or removes pieces. A stance that is the piece's own seat keeps its place in a stack. */
  #apply(stances: Map<T, Stance | undefined>, cause: 'call' | 'board'): void {
    const changes = new Map<T, PieceChange<T>>();
    const wasSlanted = this.#slanted.size > 0;
    for (const [piece, stance] of stances) {
      changes.set(piece, { piece, before: this.placementOf(piece), after: undefined, cause });
      if (stance !== this.#seats.get(piece)) this.#occupancy.delete(piece);
      if (!stance) this.#seats.delete(piece);
      this.#slanted.delete(piece);
    }
    const seated = [...stances].flatMap(([piece, stance]) => (stance ? [this.#sit(piece, stance)] : []));
    for (const [seat, depth] of this.#depths(
      wasSlanted || this.#slanted.size ? this.#seats.values() : seated,
    )) {
      const { piece, placement } = seat;
      if (depth === placement.depth) continue;
      const change = changes.get(piece) ?? { piece, before: copyPlacement(placement), cause: 'order' };
      placement.depth = depth;
      changes.set(piece, { ...change, after: copyPlacement(placement) });
    }
    this.#follow();
    if (changes.size) this.#listeners.emit([...changes.values()]);
  }

  #sit(piece: T, stance: Stance): Seat<T> {
    const { cells, offset } = stance;
    const old = this.#seats.get(piece);
    const under = cells.flatMap((cell) => this.allAt(cell).slice(-1)).map((other) => this.#seat(other).level);
    const grounds = cells.map((cell) => groundOf(this.grid, cell));
    const seat: Seat<T> = {
      piece,
      cells,
      offset,
      grounds,
      level: old === stance ? old.level : Math.max(0, ...under) + 1,
      depth: ownDepth({ grounds }, this.grid),
      placement: {
        cell: cells[0],
        cells: [...cells],
        position: positionOf(this.grid, stance),
        depth: Number.NaN,
      },
    };
    this.#seats.set(piece, seat);
    this.#occupancy.addAll(cells.map((cell) => [piece, cell]));
    if (seat.depth === undefined) this.#slanted.add(piece);
    return seat;
  }

  #depths(seats: Iterable<Seat<T>>): [Seat<T>, number][] {
    const layout = layoutOf(this.grid);
    const depths = new Map<Seat<T>, number>();
    for (const seat of seats) {
      const depth = seat.depth ?? Math.max(...seat.grounds.map(({ y }) => y));
      depths.set(seat, depth + seat.level * depthStep(layout));
    }
    if (layout && this.#slanted.size) liftDepths(depths, layout);
    return Array.from(depths, ([seat, depth]) => [seat, this.#baseDepth + aboveZero(depth)]);
  }

  /** Listens to the board only while there are pieces, so that the board never keeps an idle set alive. */
  #follow(): void {
    if (!this.size) {
      this.#unfollow?.();
      this.#unfollow = undefined;
      return;
    }
    this.#unfollow ??= (this.grid as Observable).subscribe?.((change) => {
      const cells = 'cells' in change ? change.cells : change.removed.map(([cell]) => cell);
      const stances = new Map<T, Stance | undefined>();
      for (const piece of cells.flatMap((cell) => this.allAt(cell))) {
        const seat = this.#seat(piece);
        stances.set(piece, seat.cells.every((cell) => this.grid.has(cell)) ? seat : undefined);
      }
      if (stances.size) this.#apply(stances, 'board');
    });
  }
}
