import type { Cell, CellSet } from '../geometry/space.js';
import type { Mobility } from './mobility.js';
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

/** What a piece has been told to do. It knows the board, and leaves the other walkers to `Traffic`. */
export abstract class Order<T> {
  /**
   *               ends by itself   leaves its way for others
   *    'goal'     yes              yes
   *    'route'    yes              no
   *    'follow'   no               yes
   *    'steer'    no               no
   */
  abstract readonly kind: 'goal' | 'route' | 'follow' | 'steer';
  /** How far it still has to go. */
  abstract readonly remaining: number;
  readonly mobility: Mobility<T>;
  /** The piece that it follows or approaches. */
  readonly target: T | undefined;

  constructor(mobility: Mobility<T>, target?: T) {
    this.mobility = mobility;
    this.target = target;
  }

  get hasGoal(): boolean {
    return this.kind === 'goal' || this.kind === 'route';
  }

  get givesWay(): boolean {
    return this.kind === 'goal' || this.kind === 'follow';
  }

  /** It gives the same until something changes, so it may be asked again. */
  abstract next(): Intent;

  /** The piece is about to make a move, which need not be the one that it wanted. Returns whether that keeps to the way which it had. */
  abstract took(stride: Stride): boolean;

  /** The next cells of its way. */
  abstract ahead(most: number): readonly Cell[];

  /** What to tell the game of its way. */
  plannedCells(): readonly Cell[] {
    return this.ahead(Infinity);
  }

  /** The best first. */
  alternatives(): readonly Alternative[] {
    return [];
  }

  /** Puts some cells before the next. It is asked only of one that gives way. */
  goVia(_cells: readonly Cell[]): void {}

  /** Looks for a way that keeps clear of some cells. Returns whether it has one. */
  reroute(_avoided: CellSet | undefined): boolean {
    return false;
  }

  /** Its patience is over. Returns whether it has taken a lesser goal. */
  settleForLess(): boolean {
    return false;
  }

  /** A wall, or a piece that stands, has stopped it. Returns the step that it tried, if the game is to hear of that. */
  bump(_other: T | undefined): Stride | undefined {
    return undefined;
  }

  end(_result: WalkResult): void {}
}
