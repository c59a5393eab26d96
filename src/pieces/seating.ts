import { isRaised, layoutOf } from '../geometry/abilities.js';
import { floorPlanOf } from '../geometry/floor-plan.js';
import type { Cell, CellSet, CellSpace, Point } from '../geometry/space.js';
import { aboveZero, depthStep, groundOf, heightRank } from './depth.js';
import { DrawOrder, type Standing } from './draw-order.js';
import { type Footing, pointsOf, sameCells } from './footing.js';
import { Occupancy } from './occupancy.js';
import {
  atRest,
  copyPlacement,
  heldCells,
  type Placement,
  positionOf,
  type Spot,
  samePlacement,
} from './placement.js';

/** What happened to one piece. `before` is missing for a new piece, and `after` for one that left. */
export interface PieceChange<T> {
  /** The piece that has changed. */
  piece: T;
  /** Where it was; `undefined` if it is new to the board. */
  before: Placement | undefined;
  /** Where it is now; `undefined` if it has left the board. */
  after: Placement | undefined;
  /** `'call'` for a piece that you named or that took a step; `'board'` if its cell moved or went; `'order'` for a new depth alone. */
  cause: 'call' | 'board' | 'order';
}

/** What one write did. Its placements are the stored ones, and are copied for users. */
export interface PieceWrite<T> {
  readonly changes: readonly PieceChange<T>[];
  /** The pieces that were sent to where they were. No subscriber hears of them, but their sprites are put back. */
  readonly unmoved: readonly PieceChange<T>[];
  /** The walkers whose step this is. */
  readonly author?: object | undefined;
  /** Whether a scene or an app is being torn down. That is no part of the game, so none of its code is called. */
  readonly isQuiet?: boolean | undefined;
}

/** Where each piece is to be; with no spot, off the board. */
export type Spots<T> = ReadonlyMap<T, Spot | undefined>;

type Cause = PieceChange<unknown>['cause'];

export const copyChange = <T>({ piece, before, after, cause }: PieceChange<T>): PieceChange<T> => ({
  piece,
  before: before && copyPlacement(before),
  after: after && copyPlacement(after),
  cause,
});

/** A piece on the board. */
export interface Seat<T> extends Spot {
  readonly piece: T;
  /** Its height in a stack, from 1. */
  readonly level: number;
  readonly held: readonly Cell[];
  readonly standing: Standing<T>;
  /** The `y` by which its anchor was sorted. */
  readonly sortedAt: number | undefined;
  /** Replaced, never changed. */
  placement: Placement;
}

/** A spot with all that the board has to say about it. */
interface Arrival<T> {
  piece: T;
  spot: Spot;
  position: Point;
  grounds: Point[];
}

export type SeatingView<T> = Omit<Seating<T>, 'write' | 'stay'>;

/** Where pieces are: their seats, who is on each cell, and their depths. It takes any write; `Pieces` judges them. */
export class Seating<T> {
  readonly baseDepth: number;
  readonly #space: CellSpace;
  readonly #seats = new Map<T, Seat<T>>();
  readonly #occupancy = new Occupancy<Seat<T>>();
  readonly #order: DrawOrder<T>;

  constructor(space: CellSpace, baseDepth: number) {
    this.baseDepth = baseDepth;
    this.#space = space;
    this.#order = new DrawOrder(space);
  }

  get seats(): ReadonlyMap<T, Seat<T>> {
    return this.#seats;
  }

  get occupied(): CellSet {
    return this.#occupancy.cells;
  }

  /** From the bottom up. The array is not a copy. */
  at(cell: Cell): readonly Seat<T>[] {
    return this.#occupancy.at(cell);
  }

  /** Seats pieces, or with no spot removes them. A piece that the board moves keeps its place in a stack. */
  write(spots: Spots<T>, cause: Cause): PieceWrite<T> {
    // The board may be a user's, and throw, so it is asked before anything changes.
    const arrivals = [...spots].flatMap(([piece, spot]) => (spot ? [this.#measure(piece, spot)] : []));
    const formerPlacements = new Map<T, Placement | undefined>();
    // All leave before any arrives, since pieces may trade places.
    for (const [piece, spot] of spots) {
      const seat = this.#seats.get(piece);
      formerPlacements.set(piece, seat?.placement);
      if (seat) this.#vacate(seat);
      if (!spot) this.#seats.delete(piece);
    }
    for (const arrival of arrivals) this.#sit(arrival, this.#levelFor(arrival, cause));
    const reordered = this.#settleDepths().filter(({ piece }) => !spots.has(piece));

    const changes: PieceChange<T>[] = [];
    const unmoved: PieceChange<T>[] = [];
    for (const [piece, before] of formerPlacements) {
      const after = this.#seats.get(piece)?.placement;
      const isUnmoved = before && after && samePlacement(before, after);
      (isUnmoved ? unmoved : changes).push({ piece, before, after, cause });
    }
    return { changes: [...changes, ...reordered], unmoved };
  }

  /** Whether a piece has to be sorted anew, since the floors round it have changed. */
  isMissorted(seat: Seat<T>): boolean {
    return this.#groundsOf(seat)[0]?.y !== seat.sortedAt;
  }

  /** The write that leaves a piece on its cells, at rest. */
  stay(seat: Seat<T>): PieceWrite<T> {
    const { piece, placement } = seat;
    if (seat.leaving) return this.write(new Map([[piece, atRest(seat)]]), 'call');
    return { changes: [], unmoved: [{ piece, before: placement, after: placement, cause: 'call' }] };
  }

  /** Frees the cells that a piece was leaving. It keeps its placement, so nobody is told. Its depth waits for its next write. */
  release(seat: Seat<T>): void {
    const arrived = { ...seat, leaving: undefined, held: seat.cells };
    this.#occupancy.delete(seat);
    this.#occupancy.add(arrived);
    this.#seats.set(seat.piece, arrived);
  }

  #measure(piece: T, spot: Spot): Arrival<T> {
    return { piece, spot, position: positionOf(this.#space, spot), grounds: this.#groundsOf(spot) };
  }

  #groundsOf(spot: Spot): Point[] {
    const space = this.#space;
    const groundsOf = (footing: Footing) => pointsOf(space, footing, (cell) => groundOf(space, cell));
    const left = spot.leaving?.isSeen ? spot.leaving : undefined;
    const grounds = groundsOf(spot).concat(left ? groundsOf(left) : []);
    return floorPlanOf(space)?.sortingPoints([...spot.cells, ...(left?.cells ?? [])], grounds) ?? grounds;
  }

  /** A piece goes on top, and keeps its level if it was on top there already. */
  #levelFor({ piece, spot }: Arrival<T>, cause: Cause): number {
    const former = this.#seats.get(piece);
    if (former && cause !== 'call') return former.level;
    const onTop = this.#occupancy.topLevel(spot.cells) + 1;
    return former && sameCells(former.cells, spot.cells) ? Math.max(former.level, onTop) : onTop;
  }

  /** On hills, how much of its level a piece gives up in mid-step, to sort among the blocks in line with its foremost cell. */
  #sinkOf({ cells, leaving }: Spot, grounds: readonly Point[]): number {
    if (!leaving?.isSeen || !isRaised(this.#space)) return 0;
    const front = Math.max(...grounds.map(({ y }) => y)) - depthStep(layoutOf(this.#space));
    const foremost = [...cells, ...leaving.cells].filter((_, i) => (grounds[i] as Point).y >= front);
    return 1 - Math.max(...foremost.map((cell) => heightRank(this.#space, cell, 0.5)));
  }

  #vacate(seat: Seat<T>): void {
    this.#occupancy.delete(seat);
    this.#order.remove(seat.standing);
  }

  #sit({ piece, spot, position, grounds }: Arrival<T>, level: number): void {
    const { shape, cells, wrap, align, offset, leaving } = spot;
    const standing = this.#order.add(
      piece,
      grounds,
      level - this.#sinkOf(spot, grounds),
      leaving !== undefined,
    );
    const placement = { cell: cells[0], cells: [...cells], position, depth: this.#depthOf(standing) };
    const seat = {
      piece,
      shape,
      cells,
      wrap,
      align,
      offset,
      leaving,
      held: heldCells(spot),
      level,
      standing,
      sortedAt: grounds[0]?.y,
      placement,
    };
    this.#seats.set(piece, seat);
    this.#occupancy.add(seat);
  }

  /** Returns a change for each piece whose depth was not final. */
  #settleDepths(): PieceChange<T>[] {
    const changes: PieceChange<T>[] = [];
    for (const standing of this.#order.settle()) {
      const seat = this.#seats.get(standing.owner) as Seat<T>;
      const before = seat.placement;
      const depth = this.#depthOf(standing);
      if (depth === before.depth) continue;
      seat.placement = { ...before, depth };
      changes.push({ piece: seat.piece, before, after: seat.placement, cause: 'order' });
    }
    return changes;
  }

  #depthOf(standing: Standing<T>): number {
    return this.baseDepth + aboveZero(standing.depth);
  }
}
