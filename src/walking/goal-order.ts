import type { Cell, CellSet } from '../geometry/space.js';
import { type Goal, goalAreaOf, plainGoal, readGoal, readWithin } from '../paths/goal.js';
import { readMoveRules } from '../paths/move-rules.js';
import type { Planner } from '../paths/planner.js';
import type { Path } from '../paths/route.js';
import type { Seat } from '../pieces/seating.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import type { Mobility } from './mobility.js';
import type { Intent } from './order.js';
import { RouteOrder } from './route-order.js';
import type { WalkState } from './walk-state.js';

/** How many steps it can add to take a diagonal step as straight ones. That is on triangles. */
const ROUND_A_CORNER = 2;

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

  /** Whether the walker should first see what an idle piece on its route will do, which may get an order in the same frame. */
  get hasPieceInWay(): boolean {
    return this.crosses(this.#idlePieces());
  }

  /** The path that the walker would set out on now. Unless it is given a planner, it asks a copy, and so changes nothing. */
  pathRoundPieces(planner = this.#planner.copy()): Path | undefined {
    const draft = this.#draft?.path;
    if (!draft) return undefined;
    const plan = (avoided?: CellSet) => this.#plan(avoided, draft.arrived === false, planner);
    const fixed = fixedPiecesFor(this.state.crowd, this);
    const path = this.#endingOnFreeCell((this.crosses(fixed) && plan(fixed)) || draft, fixed, planner);
    // Traffic would rather take a step that is as good than ask a piece to make way, so the path has to do the same.
    const idle = this.#idlePieces();
    const shutSteps = this.stepsShutBy(idle, path.cells);
    const round = shutSteps > 0 ? this.#endingOnFreeCell(plan(idle), idle, planner) : undefined;
    const stepsAllowed = shutSteps * (this.mobility.options.diagonals ? ROUND_A_CORNER : 1);
    const allowance = (stepsAllowed * path.cost) / (path.cells.length - 1);
    return round && round.cost <= path.cost + allowance ? round : path;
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
    return !!this.mobility.options.closest && this.#take(this.#plan(fixedPiecesFor(this.state.crowd, this)));
  }

  #makeDraft(): void {
    this.#draft = { path: this.#plan(undefined), wasInOwnWay: this.mobility.isInOwnWay };
    this.walk(this.#draft.path);
  }

  #plan(avoided: CellSet | undefined, mayEndShort = true, planner = this.#planner): Path | undefined {
    const { within, closest } = this.mobility.options;
    return planner.plan(this.mobility, this.#goal, { avoided, within, closest: mayEndShort && closest });
  }

  /** The cells of the idle pieces that the walker cannot pass through, whether or not they would make way. */
  #idlePieces(): CellSet {
    const { crowd } = this.state;
    const isInWay = ({ piece, leaving }: Seat<T>) =>
      piece !== this.mobility.piece &&
      !leaving &&
      !crowd.orderOf(piece) &&
      !crowd.passes(this.mobility, piece);
    return { has: (cell) => crowd.core.seating.at(cell).some(isInWay) };
  }

  /** A walker may pass through an idle piece, but cannot stop on it. So a path that ends on one gives way to a path to any free cell of the goal. */
  #endingOnFreeCell<Given extends Path | undefined>(
    path: Given,
    avoided: CellSet | undefined,
    planner: Planner,
  ): Path | Given {
    const { mobility } = this;
    const { crowd } = this.state;
    const isFree = (cell: Cell) =>
      crowd.othersOn(mobility, mobility.cellsAt(cell)).every(({ piece }) => crowd.orderOf(piece));
    if (!path || !mobility.options.passes || crowd.core.stack || isFree(path.cells.at(-1) as Cell))
      return path;
    const rules = readMoveRules(mobility.space, mobility.pathOptions());
    const area = goalAreaOf(rules, readGoal(rules, this.#goal), readWithin(mobility.options.within));
    const listed = area.cells();
    const goal = listed ? [...listed].filter(isFree) : (cell: Cell) => area.has(cell) && isFree(cell);
    return planner.plan(mobility, goal, { avoided }) ?? path;
  }

  #take(path: Path | undefined): boolean {
    if (path) this.#ending = path.arrived === false ? 'blocked' : 'arrived';
    return this.walk(path);
  }
}
