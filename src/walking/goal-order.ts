import type { Cell, CellSet } from '../geometry/space.js';
import type { Goal } from '../paths/goal.js';
import type { Path } from '../paths/route.js';
import type { Mobility } from './mobility.js';
import type { Intent, Surroundings } from './order.js';
import type { PlanOptions } from './planner.js';
import { RouteOrder } from './route-order.js';
import type { WalkResult } from './walk-options.js';

/** A copy that the caller cannot change, and that can be read more than once. */
function keptGoal<T>(mobility: Mobility<T>, goal: Goal): Goal {
  if (typeof goal !== 'object' || goal === null) return goal;
  return Symbol.iterator in goal ? Array.from(goal, (cell) => mobility.accept(cell)) : mobility.accept(goal);
}

/**
 * Walks to a goal of `findPath`. It goes round the pieces that will stay where they are if it can. If they
 * shut the way, it goes up to them and waits.
 */
export class GoalOrder<T> extends RouteOrder<T> {
  readonly #goal: Goal;
  readonly #around: Surroundings<T>;
  #ending: WalkResult = 'blocked';
  /** The way is planned again once the piece has left the cell behind it. */
  #wasInOwnWay: boolean;
  #isSettling = false;
  /**
   * Whether its route leads over a piece that had no order. That may be about to get one, as in a squad, so
   * the way round is not looked for until all the orders of this moment have been given.
   */
  hasPieceInWay = false;

  constructor(mobility: Mobility<T>, goal: Goal, around: Surroundings<T>) {
    super(mobility);
    this.#goal = keptGoal(mobility, goal);
    this.#around = around;
    this.#planOverPieces();
    this.#wasInOwnWay = mobility.isInOwnWay;
  }

  override next(): Intent {
    if (this.#wasInOwnWay) this.#planOverPieces();
    if (this.hasPieceInWay) this.#take(this.#wayRoundPieces());
    this.#wasInOwnWay = false;
    this.hasPieceInWay = false;
    return this.route.length > 0 ? super.next() : this.#ending;
  }

  plannedCells(): readonly Cell[] {
    return (this.hasPieceInWay && this.#wayRoundPieces()?.cells.slice(1)) || this.ahead(Infinity);
  }

  reroute(blocker: T | undefined): boolean {
    const avoided = this.#around.fixedFor(this.mobility, blocker);
    // A goal that walls have shut off all along is no reason to stand behind a piece.
    return this.#take(
      this.#plan({
        avoided,
        isRetry: true,
        closest: this.#ending === 'blocked' && this.mobility.options.closest,
      }),
    );
  }

  settleForLess(): boolean {
    if (this.#isSettling || !this.mobility.options.closest) return false;
    this.#isSettling = true;
    return this.#take(this.#plan({ avoided: this.#around.fixedFor(this.mobility), closest: true }));
  }

  #planOverPieces(): void {
    this.#take(this.#plan({ closest: this.mobility.options.closest }));
    this.hasPieceInWay = this.#crosses(this.#around.fixedFor(this.mobility));
  }

  #wayRoundPieces(): Path | undefined {
    const avoided = this.#around.fixedFor(this.mobility);
    return this.#crosses(avoided)
      ? this.#plan({ avoided, isRetry: true, closest: this.#ending === 'blocked' })
      : undefined;
  }

  #crosses(avoided: CellSet | undefined): boolean {
    const { mobility } = this;
    if (!avoided) return false;
    if (!mobility.isLarge && !mobility.options.diagonals) return this.route.some((cell) => avoided.has(cell));
    return !mobility.graph(avoided).allowsWalk([mobility.cell, ...this.ahead(Infinity)]);
  }

  #plan(options: PlanOptions): Path | undefined {
    return this.#around.planner.plan(this.mobility, this.#goal, {
      within: this.mobility.options.within,
      ...options,
    });
  }

  #take(path: Path | undefined): boolean {
    if (path) this.#ending = path.arrived === false ? 'blocked' : 'arrived';
    return this.walk(path);
  }
}
