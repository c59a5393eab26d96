import { refuse } from '../errors.js';
import { type Cell, type CellSet, sameCell } from '../geometry/space.js';
import { readWithin } from '../paths/goal.js';
import type { Path } from '../paths/route.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import { lookToward } from './heading.js';
import type { Mobility } from './mobility.js';
import type { Intent } from './order.js';
import { RouteOrder } from './route-order.js';
import type { Stride } from './stride.js';
import type { WalkResult } from './walk-options.js';
import type { WalkState } from './walk-state.js';

/**
 * In steps beyond `within`. From farther off, a piece heads for where its target was, and does not plan again at the
 * target's every step.
 */
const NEAR = 12;
/** From far off, a piece plans again once its target has moved by this share of the way that is left. */
const MOST_DRIFT = 0.25;

/**
 * Goes near another piece, which may move. `follow` gives the kind `'follow'`, which keeps near. `approach` gives
 * `'goal'`, which has then arrived.
 */
export class FollowOrder<T> extends RouteOrder<T> {
  readonly kind: 'follow' | 'goal';
  declare readonly target: T;
  readonly #within: number;
  /** Where the target was when the way was planned. */
  #plannedFor: Cell | undefined;
  /**
   * Where the route ends: `'on'` that very cell, `'near'` enough to it, `'short'` of it, or `'aside'`, out of another
   * walker's way.
   */
  #end: 'on' | 'near' | 'short' | 'aside' = 'short';

  constructor(kind: 'follow' | 'goal', mobility: Mobility<T>, state: WalkState<T>, target: T) {
    super(mobility, state, target);
    state.crowd.core.seatOf(target);
    if (target === mobility.piece)
      refuse(kind === 'follow' ? 'The leader' : 'The piece to approach', target, 'another piece');
    this.kind = kind;
    this.#within = readWithin(mobility.options.within ?? 1);
  }

  get #targetCells(): readonly Cell[] {
    return this.state.crowd.core.seating.seats.get(this.target)?.cells ?? [];
  }

  override next(): Intent {
    const [targetCell] = this.#targetCells;
    if (!targetCell) return 'stopped';
    if (!this.#stillLeadsTo(targetCell)) this.#planAfresh(targetCell);
    const intent = super.next();
    if (intent !== 'arrived') return intent;
    if (this.#end === 'short') return 'closed';
    return this.hasGoal ? 'arrived' : 'idle';
  }

  protected override mendRoute(stride: Stride): void {
    super.mendRoute(stride);
    // A piece that has stepped aside may be near enough where it is, so it plans again.
    if (this.#end !== 'on') this.#plannedFor = undefined;
  }

  override goVia(cells: readonly Cell[]): void {
    if (this.remaining === 0) this.#end = 'aside';
    super.goVia(cells);
  }

  override reroute(avoided: CellSet | undefined): boolean {
    return this.#plan(avoided, false);
  }

  override end(result: WalkResult): void {
    if (result === 'arrived')
      this.state.face(this.mobility.piece, lookToward(this.mobility, this.#targetCells));
  }

  #stillLeadsTo(targetCell: Cell): boolean {
    const { mobility } = this;
    if (!this.#plannedFor) return false;
    if (this.#end === 'aside') return this.remaining > 0;
    const gap = this.#end === 'on' ? this.remaining : mobility.stepsInTheOpen(mobility.cell, targetCell);
    const isFar = this.#end !== 'near' && gap > this.#within + NEAR;
    if (isFar) return mobility.stepsInTheOpen(this.#plannedFor, targetCell) < MOST_DRIFT * gap;
    return this.#end !== 'on' && sameCell(targetCell, this.#plannedFor);
  }

  #planAfresh(targetCell: Cell): void {
    this.#plannedFor = targetCell;
    this.#end = 'short';
    this.setRoute([]);
    this.#plan(undefined, !this.hasGoal || !!this.mobility.options.closest);
    const avoided = fixedPiecesFor(this.state.crowd, this);
    if (this.#end !== 'short' && this.crosses(this.#lessTarget(avoided))) this.#plan(avoided, false);
  }

  #plan(avoided: CellSet | undefined, closest: boolean): boolean {
    const { mobility } = this;
    const { goal, within } = mobility.goalNear(this.#targetCells, this.#within);
    const options = { avoided, closest, within, mayBeStale: !this.hasGoal };
    const fromAfar = this.#wayFromAfar(avoided);
    const path = fromAfar ?? this.state.planner.plan(mobility, goal, options);
    if (fromAfar) this.#end = 'on';
    else if (path) this.#end = path.arrived === false ? 'short' : 'near';
    return this.walk(path);
  }

  /** From far off, the way to the target's own cell, since a search for one cell is by far the fastest. */
  #wayFromAfar(avoided: CellSet | undefined): Path | undefined {
    const { mobility } = this;
    const [goal] = this.#targetCells;
    const far = this.#within + 2 * NEAR;
    if (!goal || mobility.isLarge || mobility.stepsInTheOpen(mobility.cell, goal) < far) return undefined;
    const path = this.state.planner.plan(mobility, goal, {
      avoided: this.#lessTarget(avoided),
      mayBeStale: true,
    });
    return path && path.cells.length > far ? path : undefined;
  }

  #lessTarget(cells: CellSet | undefined): CellSet | undefined {
    const own = this.#targetCells;
    return cells && { has: (cell) => cells.has(cell) && !own.some((each) => sameCell(each, cell)) };
  }
}
