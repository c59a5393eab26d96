import type { Cell, CellSet } from '../geometry/space.js';
import type { Mobility } from './mobility.js';
import type { Planner } from './planner.js';
import type { Stride } from './stride.js';
import type { WalkResult } from './walk-options.js';

/** What a piece at rest wants next: a move, the end of its walk, or nothing, since a wall has `closed` its way or it is `idle`. */
export type Intent = Stride | WalkResult | 'closed' | 'idle';

/** A first step that a piece could take, with the way on from there. */
export interface Alternative {
  readonly stride: Stride;
  /** How much dearer it is than the best, as a share of the step's own price. */
  readonly extra: number;
  /** From that step's cell up to where it joins the piece's route. */
  readonly cells: readonly Cell[];
}

/** What a piece has been told to do. It knows the mobility, and leaves the other pieces to `Traffic`. */
export interface Order<T> {
  readonly mobility: Mobility<T>;
  /**
   * A `'firm'` piece never leaves its way, and a `'flexible'` one steps aside for another that it meets.
   * A `'follower'` steps aside whenever it stands in the way.
   */
  readonly manner: 'firm' | 'flexible' | 'follower';
  /** Whether it is over when its way stays shut. Any other tries for ever. */
  readonly givesUp: boolean;
  /** How far it still has to go. While this keeps reaching new lows, it is getting somewhere. */
  readonly remaining: number;
  /** The piece whose moves it waits for while it is idle. */
  readonly leader?: T;
  /** It changes nothing until `took`, so it may be asked again. */
  next(): Intent;
  /** The piece is about to make a move, which need not be the one that it wanted. */
  took(stride: Stride): void;
  /** The next cells of its way. */
  ahead(most: number): readonly Cell[];
  /** What to tell the game of its way, if that is not `ahead`. */
  plannedCells?(): readonly Cell[];
  alternatives?(): readonly Alternative[];
  /** Puts some cells before the next. */
  goVia?(cells: readonly Cell[]): void;
  /** Looks for another way, also round one piece that is not at rest. Returns whether it found one. */
  reroute?(blocker: T | undefined): boolean;
  /** Its patience is over. Returns whether it still has somewhere to go. */
  settleForLess?(): boolean;
  /** Offers the piece in its way to go on in its place. Returns whether that will. */
  tradeWith?(other: Order<T>): boolean;
  /** It is over, in whatever way. */
  end?(): void;
}

/** What an order may ask of the walkers. */
export interface Surroundings<T> {
  readonly planner: Planner;
  /** The cells of the pieces that will stay in a walker's way; none if there can be no such piece. */
  fixedFor(mobility: Mobility<T>, alsoOf?: T): CellSet | undefined;
  cellsOf(piece: T): readonly Cell[] | undefined;
  /** Has a piece look at its order again. */
  wake(piece: T): void;
}
