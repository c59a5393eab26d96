import { refuse } from '../errors.js';
import { type Cell, type CellSet, sameCell } from '../geometry/space.js';
import type { Path } from '../paths/route.js';
import { alternativesTo } from './alternatives.js';
import type { Mobility } from './mobility.js';
import { type Alternative, type Intent, Order } from './order.js';
import type { Stride } from './stride.js';
import type { WalkState } from './walk-state.js';

/** A piece that leaves its route joins it again this many cells on. */
const REJOIN = 10;

/**
 * An order that walks a list of cells. If it gives way to others, it mends the route whenever traffic takes the piece
 * off it.
 */
export abstract class RouteOrder<T> extends Order<T> {
  protected readonly state: WalkState<T>;
  /** The cells to come, the next one last. */
  protected route: Cell[] = [];
  /** The answer of `alternatives`, which is kept until the piece moves or the route changes. */
  #alternatives: readonly Alternative[] | undefined;
  /** Whether the route has been replaced since the last step. Only `setRoute` and a step off the route can lengthen it. */
  #hasNewRoute = false;

  constructor(mobility: Mobility<T>, state: WalkState<T>, target?: T) {
    super(mobility, target);
    this.state = state;
  }

  get remaining(): number {
    return this.route.length;
  }

  next(): Intent {
    if (sameCell(this.route.at(-1), this.mobility.cell)) this.route.pop();
    const cell = this.route.at(-1);
    return cell ? (this.mobility.openMoveTo(cell) ?? 'closed') : 'arrived';
  }

  took(stride: Stride): boolean {
    const isOnRoute = sameCell(stride.to, this.ahead(1)[0]);
    if (isOnRoute) this.route.pop();
    else this.mendRoute(stride);
    const keptToRoute = isOnRoute && !this.#hasNewRoute;
    this.#hasNewRoute = false;
    this.#alternatives = undefined;
    return keptToRoute;
  }

  ahead(most: number): readonly Cell[] {
    return this.route.slice(Math.max(0, this.route.length - most)).reverse();
  }

  override alternatives(): readonly Alternative[] {
    const waypoint = this.route.at(-REJOIN) ?? this.route[0];
    if (waypoint && this.givesWay) this.#alternatives ??= alternativesTo(this.state.crowd, this, waypoint);
    return this.#alternatives ?? [];
  }

  override goVia(cells: readonly Cell[]): void {
    this.setRoute([...cells, ...this.ahead(Math.max(1, this.route.length))]);
  }

  /** Whether the route would be shut if these cells were obstacles. */
  protected crosses(avoided: CellSet | undefined): boolean {
    return !!avoided && this.stepsShutBy(avoided, [this.mobility.cell, ...this.ahead(Infinity)]) > 0;
  }

  /** How many steps of a walk would be shut if these cells were obstacles. */
  protected stepsShutBy(avoided: CellSet, cells: readonly Cell[]): number {
    const { mobility } = this;
    const graph = mobility.isLarge || mobility.options.diagonals ? mobility.graph(avoided) : undefined;
    const isShut = (to: Cell, i: number) => (graph ? !graph.openMove(cells[i] as Cell, to) : avoided.has(to));
    return cells.slice(1).filter(isShut).length;
  }

  /** After a step off the route, the piece joins it again by the way that it had found for that step, or else steps back. */
  protected mendRoute({ from, to }: Stride): void {
    const other = this.alternatives().find(({ stride }) => sameCell(stride.to, to));
    if (other) this.route.splice(-REJOIN, REJOIN, ...other.cells.slice(1).reverse());
    else this.route.push(from);
  }

  protected setRoute(cells: readonly Cell[]): void {
    this.#hasNewRoute = true;
    this.route = [...cells].reverse();
    this.#alternatives = undefined;
  }

  /** Takes a path as the route. Returns whether there was a path. */
  protected walk(path: Path | undefined): boolean {
    if (path) this.setRoute(path.cells.slice(1));
    return path !== undefined;
  }
}

/** Walks a list of cells, and never leaves it. */
export class AlongOrder<T> extends RouteOrder<T> {
  readonly kind = 'route';

  constructor(mobility: Mobility<T>, state: WalkState<T>, cells: readonly Cell[]) {
    super(mobility, state);
    this.setRoute(cells);
  }

  /** The order can have no route but its own, so this only says whether that keeps clear of the cells. */
  override reroute(avoided: CellSet | undefined): boolean {
    return !this.crosses(avoided);
  }
}

/**
 * Copies a caller's cells, and refuses any that is not a step from the one before. They may begin with `start`, which is
 * left out if it is known.
 */
export function checkWalk<T>(mobility: Mobility<T>, start: Cell | undefined, given: Iterable<Cell>): Cell[] {
  const graph = mobility.graph();
  const cells: Cell[] = [];
  for (const cell of Array.from(given, (each) => mobility.accept(each))) {
    const before = cells.at(-1) ?? start;
    if (sameCell(cell, before)) continue;
    if (before && !graph.movesFrom(before).some(({ to }) => sameCell(to, cell))) {
      refuse(
        'A cell of the path',
        cell,
        `one a step from ${before.col},${before.row}, under the walkers' diagonals, wrap, portals and links`,
      );
    }
    cells.push(cell);
  }
  return cells;
}
