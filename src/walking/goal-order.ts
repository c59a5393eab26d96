import type { Cell, CellSet } from '../geometry/space.js';
import { type Goal, plainGoal } from '../paths/goal.js';
import type { Planner } from '../paths/planner.js';
import type { Path } from '../paths/route.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import type { Mobility } from './mobility.js';
import type { Intent } from './order.js';
import { RouteOrder } from './route-order.js';
import type { WalkState } from './walk-state.js';

/** A copy of a goal that the caller cannot change, and that can be read more than once. */
function keptGoal<T>(mobility: Mobility<T>, given: Goal): Goal {
  const goal = plainGoal(given);
  if (typeof goal !== 'object' || goal === null) return goal;
  return Symbol.iterator in goal ? Array.from(goal, (cell) => mobility.accept(cell)) : mobility.accept(goal);
}

/**
 * Walks to a goal of `findPath`. It goes round the pieces that will stay where they are if it can. If they shut the way,
 * it goes up to them and waits.
 *
 * Its first path, the draft, takes no notice of pieces. An idle piece may be about to get an order, as in a squad, so
 * the way round is not looked for until the walker sets out.
 */
export class GoalOrder<T> extends RouteOrder<T> {
  readonly kind = 'goal';
  readonly #goal: Goal;
  readonly #planner: Planner;
  /**
   * The first path, until the walker sets out. It has to be planned again if the cell that the piece was leaving counted
   * as an obstacle.
   */
  #draft: { readonly path: Path | undefined; readonly wasInOwnWay: boolean } | undefined;
  #ending: 'arrived' | 'blocked' = 'blocked';

  /** A preview gives a copy of the planner, so that it changes nothing. */
  constructor(mobility: Mobility<T>, state: WalkState<T>, goal: Goal, planner = state.planner) {
    super(mobility, state);
    this.#planner = planner;
    this.#goal = keptGoal(mobility, goal);
    this.#makeDraft();
  }

  /**
   * Whether the walker should see first what the idle pieces will do: there is one on its next cell, or a fixed one on a
   * later cell.
   */
  get hasPieceInWay(): boolean {
    const { crowd } = this.state;
    const [next] = crowd.othersOn(this.mobility, this.ahead(1));
    const isIdleAhead = !!next && !crowd.orderOf(next.piece) && !crowd.passes(this.mobility, next.piece);
    return isIdleAhead || this.crosses(fixedPiecesFor(crowd, this.mobility));
  }

  /** The path that the walker would set out on now. Unless it is given a planner, it asks a copy, and so changes nothing. */
  pathRoundPieces(planner = this.#planner.copy()): Path | undefined {
    const path = this.#draft?.path;
    const avoided = fixedPiecesFor(this.state.crowd, this.mobility);
    return (this.crosses(avoided) && this.#plan(avoided, path?.arrived === false, planner)) || path;
  }

  override next(): Intent {
    if (this.#draft?.wasInOwnWay) this.#makeDraft();
    if (this.#draft) this.#take(this.pathRoundPieces(this.#planner));
    this.#draft = undefined;
    return this.route.length > 0 ? super.next() : this.#ending;
  }

  override plannedCells(): readonly Cell[] {
    return (this.#draft && this.pathRoundPieces()?.cells.slice(1)) ?? this.ahead(Infinity);
  }

  /**
   * The new path may end short only if the old one did. If only a piece shuts the way, the walker waits for that piece
   * instead.
   */
  override reroute(avoided: CellSet | undefined): boolean {
    return this.#take(this.#plan(avoided, this.#ending === 'blocked' && this.remaining > 0));
  }

  override settleForLess(): boolean {
    return (
      !!this.mobility.options.closest &&
      this.#take(this.#plan(fixedPiecesFor(this.state.crowd, this.mobility)))
    );
  }

  #makeDraft(): void {
    this.#draft = { path: this.#plan(undefined), wasInOwnWay: this.mobility.isInOwnWay };
    this.walk(this.#draft.path);
  }

  #plan(avoided: CellSet | undefined, mayEndShort = true, planner = this.#planner): Path | undefined {
    const { within, closest } = this.mobility.options;
    return planner.plan(this.mobility, this.#goal, { avoided, within, closest: mayEndShort && closest });
  }

  #take(path: Path | undefined): boolean {
    if (path) this.#ending = path.arrived === false ? 'blocked' : 'arrived';
    return this.walk(path);
  }
}
