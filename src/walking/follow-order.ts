import { type Cell, sameCell } from '../geometry/space.js';
import type { Ground } from './ground.js';
import type { Intent, Surroundings } from './order.js';
import type { PlanOptions } from './planner.js';
import { RouteOrder } from './route-order.js';
import type { Stride } from './stride.js';

/** Keeps near another piece, for as long as that is on the board. */
export class FollowOrder<T> extends RouteOrder<T> {
  override readonly manner = 'follower';
  override readonly givesUp = false;
  readonly leader: T;
  readonly #around: Surroundings<T>;
  /** Where the leader was when the way was planned. */
  #plannedFor: Cell | undefined;
  /** Whether that way ends near enough. */
  #endsNear = false;

  constructor(ground: Ground<T>, leader: T, around: Surroundings<T>) {
    super(ground);
    this.leader = leader;
    this.#around = around;
  }

  override next(): Intent {
    const cells = this.#around.cellsOf(this.leader);
    if (!cells) return 'stopped';
    if (!sameCell(cells[0], this.#plannedFor)) this.#planAfresh(cells);
    const intent = super.next();
    if (intent !== 'arrived') return intent;
    return this.#endsNear ? 'idle' : 'closed';
  }

  override took(stride: Stride): void {
    // Having stepped aside, it may be near enough where it is.
    if (!sameCell(stride.to, this.route.at(-1))) this.#plannedFor = undefined;
    super.took(stride);
  }

  reroute(blocker: T | undefined): boolean {
    return this.#plan({ avoided: this.#around.fixedFor(this.ground, blocker), isRetry: true });
  }

  #planAfresh([leaderCell]: readonly Cell[]): void {
    this.#plannedFor = leaderCell;
    this.setRoute([]);
    this.#plan({ closest: true });
    const avoided = this.#around.fixedFor(this.ground);
    if (this.#endsNear && this.route.some((cell) => avoided?.has(cell)))
      this.#plan({ avoided, isRetry: true });
  }

  #plan(options: PlanOptions): boolean {
    const { ground } = this;
    const path = this.#around.planner.plan(ground, this.#around.cellsOf(this.leader) ?? [], {
      ...options,
      within: ground.options.within ?? 1,
    });
    if (path) this.#endsNear = path.arrived !== false;
    return this.walk(path);
  }
}
