import { layoutOf } from '../geometry/abilities.js';
import { type Cell, type Point, sameCell } from '../geometry/space.js';
import { tilingOf } from '../logic/tiling.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { standsOn } from '../pieces/placement.js';
import type { Seat } from '../pieces/seating.js';
import { isDiagonal, type Mobility } from './mobility.js';
import type { Order } from './order.js';
import type { Patience } from './patience.js';
import { type Grant, Reservations } from './reservations.js';
import { type Stride, shiftOf } from './stride.js';

/** A step that another piece holds up. */
export interface HoldUp<T> {
  readonly order: Order<T>;
  readonly stride: Stride;
  readonly blocker: T;
}

/** Why a walker that wants to move is standing. It has no `holdUp` at a wall, or while it lets others out of a narrow place. */
export interface Wait<T> {
  readonly type: 'behind' | 'shut' | 'letting out';
  readonly holdUp?: HoldUp<T>;
}

/** What the others can see of a `Walker`: a piece that has an order, or is taking a step. */
export interface WalkerView<T> {
  readonly serial: number;
  readonly order: Order<T> | undefined;
  /** Whether its order ends by itself, and came from the game and not from traffic. */
  readonly hasGoalFromGame: boolean;
  readonly patience: Patience<T> | undefined;
  readonly wait: Wait<T> | undefined;
  readonly step: { readonly stride: Stride; readonly end: number } | undefined;
  wake(): void;
}

/** A step that can begin now. If the piece closes up on another, its step must not end before `clearAt`. */
export interface Go<T> extends Grant<T> {
  readonly type: 'go';
  readonly clearAt: number;
  /** The step of a follower that changes places with this piece. */
  readonly partner?: Go<T>;
  /** If the piece walks into another, these are the free cells where it will come out. */
  readonly exit?: readonly Cell[];
}

export type Access<T> = Go<T> | { readonly type: 'held'; readonly blocker: T };

/** How many pieces in a row a walker with `passes` looks through, for a free cell beyond them. */
const MOST_PASSED = 64;

/** Knows which piece is where, and which is about to be. It says what stands between a piece and its next step. */
export class Crowd<T> {
  readonly walkerOf: (piece: T) => WalkerView<T> | undefined;
  readonly core: PieceCore<T>;
  readonly reservations = new Reservations<T>();

  constructor(core: PieceCore<T>, walkerOf: (piece: T) => WalkerView<T> | undefined) {
    this.core = core;
    this.walkerOf = walkerOf;
  }

  orderOf(piece: T): Order<T> | undefined {
    return this.walkerOf(piece)?.order;
  }

  /** The piece that stands on a cell or is entering it. A piece that is leaving the cell does not count. */
  ownerOf(cell: Cell): Seat<T> | undefined {
    return this.core.seating.at(cell).find((seat) => standsOn(seat, cell));
  }

  /** The other pieces that stand on any of some cells, or are entering them. */
  othersOn({ piece }: { readonly piece: T }, cells: readonly Cell[]): Seat<T>[] {
    const owners = cells.flatMap((cell) => this.core.seating.at(cell).filter((seat) => standsOn(seat, cell)));
    return [...new Set(owners)].filter((seat) => seat.piece !== piece);
  }

  isMoving(piece: T): boolean {
    return !!this.reservations.grantOf(piece) || this.core.seating.seats.get(piece)?.leaving !== undefined;
  }

  passes({ piece, options }: Mobility<T>, other: T): boolean {
    return this.core.stack || Boolean(options.passes?.(piece, other));
  }

  /** Whether an idle piece may be asked to step aside for a walker. */
  makesWay({ piece, options }: Mobility<T>, seat: Seat<T>): boolean {
    return (
      seat.cells.length === 1 && !this.core.held.has(seat.piece) && !!options.makesWay?.(seat.piece, piece)
    );
  }

  /**
   * Whether a piece has walked onto the cell of another, and so cannot stay. Of two walkers on one cell, that is the one
   * which came later.
   */
  isOnAnother(piece: T): boolean {
    const { cells, level } = this.core.seatOf(piece);
    const isHost = (seat: Seat<T>) => seat.level < level || !this.walkerOf(seat.piece);
    return !this.core.stack && this.othersOn({ piece }, cells).some(isHost);
  }

  /**
   * Whether a piece can begin a step now, or else which piece holds it up. It walks into a piece that it `passes` only
   * along the route of its `order`. It takes no notice of any piece that it `ignores`.
   */
  access(
    mobility: Mobility<T>,
    stride: Stride,
    { order, ignores }: { order?: Order<T>; ignores?(piece: T): boolean } = {},
  ): Access<T> {
    if (this.core.stack) return { type: 'go', mobility, stride, clearAt: 0 };
    const isIgnored = (seat: Seat<T>) => seat.piece === mobility.piece || !!ignores?.(seat.piece);
    const cells = mobility.cellsAt(stride.to);
    let clearAt = 0;
    let passed: Seat<T> | undefined;
    for (const cell of cells) {
      for (const seat of this.core.seating.at(cell)) {
        if (isIgnored(seat)) continue;
        if (this.passes(mobility, seat.piece) && (order || !standsOn(seat, cell))) {
          if (standsOn(seat, cell)) passed = seat;
          continue;
        }
        const step = standsOn(seat, cell) ? undefined : this.walkerOf(seat.piece)?.step;
        if (!step || !this.#mayCloseUp(mobility, stride, step.stride))
          return { type: 'held', blocker: seat.piece };
        clearAt = Math.max(clearAt, step.end);
      }
    }
    const isSolid = (seat: Seat<T>) => !isIgnored(seat) && !this.passes(mobility, seat.piece);
    const other = this.reservations.holderOf(mobility, cells) ?? this.#atCorner(mobility, stride, isSolid);
    if (other) return { type: 'held', blocker: other.piece };
    const go = { type: 'go', mobility, stride, clearAt } as const;
    return passed && order ? this.#passThrough(go, order, passed.piece, isSolid) : go;
  }

  /**
   * Whether a piece may enter a cell that another is `leaving`. It may not if the other has turned back toward it, since
   * they would walk into each other, nor through a portal, which would put it there at once.
   */
  #mayCloseUp(mobility: Mobility<T>, own: Stride, leaving: Stride): boolean {
    if (!mobility.options.closeUp || (own.isCut && own.way === 'jump')) return false;
    const [a, b] = [this.#evenShift(own, leaving), this.#evenShift(leaving, own)];
    return a.x * b.x + a.y * b.y >= -1e-9;
  }

  /**
   * The direction of a step, to compare with `other`. If both are steps of a layout, it is measured as if the cells were
   * regular.
   */
  #evenShift(stride: Stride, other: Stride): Point {
    const layout = layoutOf(this.core.grid);
    if (!layout || typeof stride.way === 'string' || typeof other.way === 'string')
      return shiftOf(this.core.grid, stride);
    const { stretch } = tilingOf(layout);
    return { x: stride.way.shift.x * stretch.x, y: stride.way.shift.y * stretch.y };
  }

  /**
   * The piece that shuts the corner of a diagonal step, as an obstacle would. Even where walkers may squeeze past
   * corners, two must not cross at one.
   */
  #atCorner(mobility: Mobility<T>, stride: Stride, isSolid: (seat: Seat<T>) => boolean): Seat<T> | undefined {
    if (!isDiagonal(stride)) return undefined;
    const solidAt = (cell: Cell) => this.core.seating.at(cell).filter(isSolid);
    const [left = [], right = []] = mobility
      .waysRound(stride)
      .map((cells) => cells.flatMap((cell) => mobility.cellsAt(cell)).flatMap(solidAt));
    const first = left[0] ?? right[0];
    const crossing = left.find((seat) => right.includes(seat));
    if (crossing || !first) return crossing;
    const taken = { has: (cell: Cell) => solidAt(cell).length > 0 && !sameCell(cell, stride.to) };
    return mobility.graph(taken).openMove(stride.from, stride.to) ? undefined : first;
  }

  /**
   * A walker goes into another piece only if it can come out beyond. If it cannot, the blocker is the piece on the way
   * out if that is moving, and else `first`, the piece that it would go into.
   */
  #passThrough(go: Go<T>, order: Order<T>, first: T, isSolid: (seat: Seat<T>) => boolean): Access<T> {
    const { mobility, stride } = go;
    const heldBy = (piece: T): Access<T> => ({ type: 'held', blocker: this.isMoving(piece) ? piece : first });
    const [entry, ...beyond] = order.ahead(MOST_PASSED);
    if (!sameCell(entry, stride.to)) return heldBy(first);
    const graph = mobility.graph();
    let from = stride.to;
    let last = first;
    for (const to of beyond) {
      const move = graph.openMove(from, to);
      if (!move) break;
      const exit = mobility.cellsAt(to);
      const others = this.othersOn(mobility, exit);
      const atCorner = this.#atCorner(mobility, mobility.strideOf(from, move), isSolid);
      const solid = others.find(isSolid) ?? this.reservations.holderOf(mobility, exit) ?? atCorner;
      if (solid) return heldBy(solid.piece);
      if (!others[0]) return { ...go, exit };
      from = to;
      last = others[0].piece;
    }
    return heldBy(last);
  }
}
