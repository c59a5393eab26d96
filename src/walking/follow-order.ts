import { type Cell, type CellSet, sameCell } from '../geometry/space.js';
import type { Path } from '../paths/route.js';
import type { Mobility } from './mobility.js';
import type { Intent, Surroundings } from './order.js';
import type { PlanOptions } from './planner.js';
import { RouteOrder } from './route-order.js';
import type { Stride } from './stride.js';

/** In steps beyond `within`. From farther off, a follower heads for where its leader was, and does not mind its every step. */
const NEAR = 12;
/** It plans again once the leader has moved by this share of the way that is left. */
const MOST_DRIFT = 0.25;

/** Keeps near another piece, for as long as that is on the board. */
export class FollowOrder<T> extends RouteOrder<T> {
  override readonly manner = 'follower';
  override readonly givesUp = false;
  readonly leader: T;
  readonly #around: Surroundings<T>;
  readonly #within: number;
  /** Where the leader was when the way was planned. */
  #plannedFor: Cell | undefined;
  /** Where that way ends: on that very cell, near enough to it, or short of it. */
  #end: 'on' | 'near' | 'short' = 'short';

  constructor(mobility: Mobility<T>, leader: T, around: Surroundings<T>) {
    super(mobility);
    this.leader = leader;
    this.#around = around;
    this.#within = mobility.options.within ?? 1;
  }

  override next(): Intent {
    const [leaderCell] = this.#around.cellsOf(this.leader) ?? [];
    if (!leaderCell) return 'stopped';
    if (!this.#stillLeadsTo(leaderCell)) this.#planAfresh(leaderCell);
    const intent = super.next();
    if (intent !== 'arrived') return intent;
    return this.#end === 'short' ? 'closed' : 'idle';
  }

  override took(stride: Stride): void {
    // Having stepped aside, it may be near enough where it is.
    if (this.#end !== 'on' && !sameCell(stride.to, this.route.at(-1))) this.#plannedFor = undefined;
    super.took(stride);
  }

  reroute(blocker: T | undefined): boolean {
    return this.#plan({ avoided: this.#around.fixedFor(this.mobility, blocker), isRetry: true });
  }

  #stillLeadsTo(leaderCell: Cell): boolean {
    const { mobility } = this;
    if (!this.#plannedFor) return false;
    const gap = this.#end === 'on' ? this.remaining : mobility.stepsInTheOpen(mobility.cell, leaderCell);
    const isFar = this.#end !== 'near' && gap > this.#within + NEAR;
    if (isFar) return mobility.stepsInTheOpen(this.#plannedFor, leaderCell) < MOST_DRIFT * gap;
    return this.#end !== 'on' && sameCell(leaderCell, this.#plannedFor);
  }

  #planAfresh(leaderCell: Cell): void {
    this.#plannedFor = leaderCell;
    this.setRoute([]);
    this.#plan({ closest: true });
    const avoided = this.#around.fixedFor(this.mobility);
    const meetsPiece = this.route.some((cell) => avoided?.has(cell) && !sameCell(cell, leaderCell));
    if (this.#end !== 'short' && meetsPiece) this.#plan({ avoided, isRetry: true });
  }

  #plan(options: PlanOptions): boolean {
    const cells = this.#around.cellsOf(this.leader) ?? [];
    const fromAfar = cells[0] && this.#wayFromAfar(cells, cells[0], options.avoided);
    const path =
      fromAfar ?? this.#around.planner.plan(this.mobility, cells, { ...options, within: this.#within });
    if (fromAfar) this.#end = 'on';
    else if (path) this.#end = path.arrived === false ? 'short' : 'near';
    return this.walk(path);
  }

  /** A search for one cell is by far the fastest. */
  #wayFromAfar(leaderCells: readonly Cell[], goal: Cell, pieces: CellSet | undefined): Path | undefined {
    const { mobility } = this;
    const far = this.#within + 2 * NEAR;
    if (mobility.isLarge || mobility.stepsInTheOpen(mobility.cell, goal) < far) return undefined;
    const avoided = pieces && {
      has: (cell: Cell) => pieces.has(cell) && !leaderCells.some((each) => sameCell(each, cell)),
    };
    const path = this.#around.planner.plan(mobility, goal, {
      avoided,
      isRetry: true,
      within: 0,
      closest: false,
    });
    return path && path.cells.length > far ? path : undefined;
  }
}
