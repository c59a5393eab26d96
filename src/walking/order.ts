import type { Cell, CellSet } from '../geometry/space.js';
import type { Mobility } from './mobility.js';
import type { Stride } from './stride.js';
import type { WalkResult } from './walk-options.js';

/**
 * What an order wants next: a step, or to end with a result, or to stand, since a wall has `'closed'` its way or it is
 * `'idle'` for now.
 */
export type Intent = Stride | WalkResult | 'closed' | 'idle';

/** A first step that a piece could take, with the way on from there. */
export interface Alternative {
  readonly stride: Stride;
  /** How much dearer this way is than the best, as a share of the step's own price. */
  readonly extra: number;
  /** The cells from that step's own up to where the way joins the piece's route. */
  readonly cells: readonly Cell[];
}

/** What a piece has been told to do. An order knows the board, and leaves the other walkers to traffic. */
export abstract class Order<T> {
  /**
   *               ends by itself   leaves its way for others
   *    'goal'     yes              yes
   *    'route'    yes              no
   *    'follow'   no               yes
   *    'steer'    no               no
   */
  abstract readonly kind: 'goal' | 'route' | 'follow' | 'steer';
  /** How far the piece still has to go. `Patience` measures progress by it. */
  abstract readonly remaining: number;
  readonly mobility: Mobility<T>;
  /** The piece that is followed or approached. */
  readonly target: T | undefined;

  constructor(mobility: Mobility<T>, target?: T) {
    this.mobility = mobility;
    this.target = target;
  }

  get hasGoal(): boolean {
    return this.kind === 'goal' || this.kind === 'route';
  }

  /** Whether the piece would stand at a shut way for ever, rather than give up. */
  get waitsForEver(): boolean {
    const { wait, reroutes } = this.mobility.options;
    return !this.hasGoal || wait === Infinity || reroutes === Infinity;
  }

  /** Whether the piece would stay where traffic moved it to, as an idle piece does. */
  get staysWherePushed(): boolean {
    return false;
  }

  get givesWay(): boolean {
    return this.kind === 'goal' || this.kind === 'follow';
  }

  /** What the piece should do now. The answer is the same until something changes, so it may be asked for again. */
  abstract next(): Intent;

  /**
   * The piece is about to make a step, which need not be the one that was wanted. Returns whether that step keeps to the
   * route which the order had at its last step. If not, `Patience` counts a setback.
   */
  abstract took(stride: Stride): boolean;

  /** The next cells of the piece's route, up to `most` of them. */
  abstract ahead(most: number): readonly Cell[];

  /** The route as `routeOf` gives it to the game. */
  plannedCells(): readonly Cell[] {
    return this.ahead(Infinity);
  }

  /** The first steps that the piece could take, the best first. */
  alternatives(): readonly Alternative[] {
    return [];
  }

  /** Puts some cells before the rest of the route. Traffic asks this only of an order that `givesWay`. */
  goVia(_cells: readonly Cell[]): void {}

  /** Looks for a route that keeps clear of some cells. Returns whether the order has one now. */
  reroute(_avoided: CellSet | undefined): boolean {
    return false;
  }

  /** The order's patience is spent. Returns whether it has taken a lesser goal. */
  settleForLess(): boolean {
    return false;
  }

  /**
   * A wall, or a piece that stands, has stopped the piece. Returns the step that it tried, if the game is to hear of
   * that.
   */
  bump(_other: T | undefined): Stride | undefined {
    return undefined;
  }

  end(_result: WalkResult): void {}
}
