import { layoutOf } from '../geometry/abilities.js';
import { type Cell, type CellSet, type Point, sameCell } from '../geometry/space.js';
import { tilingOf } from '../logic/tiling.js';
import type { PieceCore } from '../pieces/piece-core.js';
import type { Seat } from '../pieces/seating.js';
import { CellTable } from '../storage/cell-table.js';
import { isDiagonal, type Mobility } from './mobility.js';
import type { Order } from './order.js';
import { type Stride, shiftOf } from './stride.js';

/** A piece that has an order, or is taking a step. */
export interface Traveller<T> {
  readonly order: Order<T> | undefined;
  readonly step: { readonly stride: Stride; readonly end: number } | undefined;
  /** Whether its order wants nothing for now. */
  readonly isIdle: boolean;
  /** Whether it is as near to its goal as it has ever been. */
  readonly isAtItsBest: boolean;
}

/** A step that a piece has been given the right to, and is to take as soon as its cell is free. */
export interface Grant<T> {
  readonly mobility: Mobility<T>;
  readonly stride: Stride;
  /** Whether it gives way to one that is itself only making up lost mobility. */
  readonly isSetback?: boolean | undefined;
}

/** Whether a step can begin now. If it closes up on another, it must not end before `clearAt`. */
export type Access<T> =
  | { readonly isFree: true; readonly clearAt: number }
  | { readonly isFree: false; readonly blocker: T; readonly isAtCorner?: boolean };

/** The most pieces in a row that one looks through, for a free cell beyond them. */
const MOST_PASSED = 64;
const FREE = { isFree: true, clearAt: 0 } as const;

const owns = <T>({ cells }: Seat<T>, cell: Cell): boolean => cells.some((own) => sameCell(own, cell));

/** Who is where, and who is about to be: what stands between one piece and its next step. */
export class Crowd<T> {
  readonly travellerOf: (piece: T) => Traveller<T> | undefined;
  readonly core: PieceCore<T>;
  readonly #grants = new Map<T, Grant<T>>();
  readonly #grantsByCell = new CellTable<Grant<T>>();

  constructor(core: PieceCore<T>, travellerOf: (piece: T) => Traveller<T> | undefined) {
    this.core = core;
    this.travellerOf = travellerOf;
  }

  /** The piece that stands on a cell or is entering it, and not one that is leaving. */
  ownerOf(cell: Cell): Seat<T> | undefined {
    for (const seat of this.core.seating.at(cell)) if (owns(seat, cell)) return seat;
    return undefined;
  }

  /** The pieces but the mobility's own that own any of some cells. */
  othersOn({ piece }: Mobility<T>, cells: readonly Cell[]): Seat<T>[] {
    return cells.flatMap((cell) => this.ownerOf(cell) ?? []).filter((seat) => seat.piece !== piece);
  }

  isMoving(piece: T): boolean {
    return this.#grants.has(piece) || this.core.seating.seats.get(piece)?.leaving !== undefined;
  }

  grantOf(piece: T): Grant<T> | undefined {
    return this.#grants.get(piece);
  }

  grantFor({ col, row }: Cell): Grant<T> | undefined {
    return this.#grantsByCell.get(col, row);
  }

  grant(grant: Grant<T>): void {
    this.#grants.set(grant.mobility.piece, grant);
    this.#grantsByCell.set(grant.stride.to.col, grant.stride.to.row, grant);
  }

  /** Whether a piece has a grant, and so has each that it needs the cell of, up to a free cell. */
  isLeavingByGrant(first: T): boolean {
    const line = new Set([first]);
    for (const piece of line) {
      const to = this.#grants.get(piece)?.stride.to;
      const next = to && this.ownerOf(to);
      if (!next) return to !== undefined;
      line.add(next.piece);
    }
    return false;
  }

  revoke(piece: T): void {
    const to = this.#grants.get(piece)?.stride.to;
    if (to) this.#grantsByCell.delete(to.col, to.row);
    this.#grants.delete(piece);
  }

  passes({ piece, options }: Mobility<T>, other: T): boolean {
    return this.core.stack || Boolean(options.passes?.(piece, other));
  }

  /** Whether a piece with no order may be asked to step aside. */
  makesWay({ piece, options }: Mobility<T>, seat: Seat<T>): boolean {
    return (
      seat.cells.length === 1 &&
      !this.core.held.has(seat.piece) &&
      Boolean(options.makesWay?.(seat.piece, piece))
    );
  }

  /** Whether a piece has come onto the cell of another, and so cannot stay. */
  isGuest(piece: T): boolean {
    return (
      !this.core.stack && this.core.seatOf(piece).cells.some((cell) => this.ownerOf(cell)?.piece !== piece)
    );
  }

  /** The cells of the pieces that a walker has to go round: those with no order that neither make way nor let it pass. */
  fixedFor(mobility: Mobility<T>, alsoOf?: T): CellSet | undefined {
    if (this.core.stack) return undefined;
    const isFixed = (seat: Seat<T>): boolean => {
      if (seat.piece === mobility.piece) return false;
      if (seat.piece === alsoOf) return true;
      if (seat.leaving || this.passes(mobility, seat.piece)) return false;
      const order = this.travellerOf(seat.piece)?.order;
      // Among followers of one leader, the first to come keeps its place.
      if (order)
        return (
          alsoOf !== undefined &&
          order.manner === 'follower' &&
          order.remaining === 0 &&
          order.leader === this.travellerOf(mobility.piece)?.order?.leader
        );
      return mobility.isLarge || !this.makesWay(mobility, seat);
    };
    return { has: (cell) => this.core.seating.at(cell).some(isFixed) };
  }

  access(mobility: Mobility<T>, stride: Stride, order?: Order<T>): Access<T> {
    if (this.core.stack) return FREE;
    let clearAt = 0;
    let passed: Seat<T> | undefined;
    for (const cell of mobility.isLarge ? mobility.footingAt(stride.to).cells : [stride.to]) {
      for (const seat of this.core.seating.at(cell)) {
        if (seat.piece === mobility.piece) continue;
        if (this.passes(mobility, seat.piece)) {
          if (owns(seat, cell)) passed = seat;
          continue;
        }
        const step = owns(seat, cell) ? undefined : this.travellerOf(seat.piece)?.step;
        if (!step || !this.#mayCloseUp(mobility, stride, step.stride))
          return { isFree: false, blocker: seat.piece };
        clearAt = Math.max(clearAt, step.end);
      }
      const granted = this.grantFor(cell)?.mobility.piece;
      if (granted !== undefined && granted !== mobility.piece) return { isFree: false, blocker: granted };
    }
    const atCorner = this.#atCorner(mobility, stride);
    if (atCorner) return { isFree: false, blocker: atCorner.piece, isAtCorner: true };
    const beyond = passed && order && this.#endOfPassing(order, stride, passed);
    if (!passed || !beyond) return { isFree: true, clearAt };
    // Unless the way through is about to clear, the first is in the way like any other piece.
    return { isFree: false, blocker: (this.isMoving(beyond.piece) ? beyond : passed).piece };
  }

  /** One that turned back toward the follower would be walked into, and a portal would put the follower on it at once. */
  #mayCloseUp(mobility: Mobility<T>, own: Stride, leaving: Stride): boolean {
    if (!mobility.options.closeUp || (own.isCut && own.way === 'jump')) return false;
    const [a, b] = [this.#evenShift(own, leaving), this.#evenShift(leaving, own)];
    return a.x * b.x + a.y * b.y >= -1e-9;
  }

  /** Where both are steps of a layout, as if its cells were regular. */
  #evenShift(stride: Stride, other: Stride): Point {
    const layout = layoutOf(this.core.grid);
    if (!layout || typeof stride.way === 'string' || typeof other.way === 'string')
      return shiftOf(this.core.grid, stride);
    const { stretch } = tilingOf(layout);
    return { x: stride.way.shift.x * stretch.x, y: stride.way.shift.y * stretch.y };
  }

  /** Pieces shut a corner as obstacles do, and two that may squeeze past corners must still not cross at one. */
  #atCorner(mobility: Mobility<T>, stride: Stride): Seat<T> | undefined {
    if (!isDiagonal(stride)) return undefined;
    const [left = [], right = []] = mobility.waysRound(stride).map((cells) =>
      cells
        .flatMap((cell) => mobility.footingAt(cell).cells)
        .flatMap((cell) => this.core.seating.at(cell))
        .filter(({ piece }) => piece !== mobility.piece && !this.passes(mobility, piece)),
    );
    const { cutCorners } = mobility.options;
    const crossing = left.find((seat) => right.includes(seat));
    if (crossing || cutCorners === 'squeeze') return crossing;
    if (!cutCorners) return left[0] ?? right[0];
    // One way round has to be clear of walls and of pieces.
    const isTaken = {
      has: (cell: Cell) =>
        [...left, ...right].some(({ held }) => held.some((each) => sameCell(each, cell))) &&
        !sameCell(cell, stride.to),
    };
    return left.length + right.length > 0 && !mobility.graph(isTaken).openMove(stride.from, stride.to)
      ? (left[0] ?? right[0])
      : undefined;
  }

  /** A piece goes into another only if it can come out beyond. Returns the one that it would have to stop on, or before. */
  #endOfPassing(order: Order<T>, stride: Stride, first: Seat<T>): Seat<T> | undefined {
    const { mobility } = order;
    const way = order.ahead(MOST_PASSED);
    if (!sameCell(way[0], stride.to)) return first;
    let last = first;
    for (const anchor of way.slice(1)) {
      const others = this.othersOn(mobility, mobility.footingAt(anchor).cells);
      const solid = others.find(({ piece }) => !this.passes(mobility, piece));
      if (solid || !others[0]) return solid;
      last = others[0];
    }
    return last;
  }
}
