import { refuse } from '../errors.js';
import { type Cell, sameCell } from '../geometry/space.js';
import type { Path } from '../paths/route.js';
import { waysTo } from './alternatives.js';
import type { Mobility } from './mobility.js';
import type { Alternative, Intent, Order } from './order.js';
import type { Stride } from './stride.js';

/** A piece that leaves its route joins it again this many cells on. */
const REJOIN = 10;

/** Walks a list of cells, and never leaves it. */
export class AlongOrder<T> implements Order<T> {
  readonly mobility: Mobility<T>;
  readonly manner: Order<T>['manner'] = 'firm';
  readonly givesUp: boolean = true;
  /** The cells to come, the next one last. */
  protected route: Cell[];

  constructor(mobility: Mobility<T>, cells: readonly Cell[]) {
    this.mobility = mobility;
    this.route = [...cells].reverse();
  }

  get remaining(): number {
    return this.route.length;
  }

  next(): Intent {
    if (sameCell(this.route.at(-1), this.mobility.cell)) this.route.pop();
    const cell = this.route.at(-1);
    return cell ? (this.mobility.openMoveTo(cell) ?? 'closed') : 'arrived';
  }

  took({ from, to }: Stride): void {
    if (sameCell(to, this.route.at(-1))) this.route.pop();
    else this.route.push(from);
  }

  ahead(most: number): readonly Cell[] {
    return this.route.slice(Math.max(0, this.route.length - most)).reverse();
  }
}

/** Copies of a caller's cells, each a step from the one before. They may begin with `start`, which is left out if it is known. */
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

/** Walks a route, which it mends whenever traffic takes it off that. */
export class RouteOrder<T> extends AlongOrder<T> {
  override readonly manner: Order<T>['manner'] = 'flexible';
  /** Kept for as long as the piece stands where it does. */
  #alternatives: readonly Alternative[] | undefined;

  constructor(mobility: Mobility<T>) {
    super(mobility, []);
  }

  override took(stride: Stride): void {
    const other = sameCell(stride.to, this.route.at(-1))
      ? undefined
      : this.alternatives().find((way) => sameCell(way.stride.to, stride.to));
    if (other) this.route.splice(-REJOIN, REJOIN, ...[...other.cells].reverse());
    this.#alternatives = undefined;
    super.took(stride);
  }

  alternatives(): readonly Alternative[] {
    const waypoint = this.route.at(-REJOIN) ?? this.route[0];
    this.#alternatives ??= waypoint ? waysTo(this.mobility, waypoint) : [];
    return this.#alternatives;
  }

  goVia(cells: readonly Cell[]): void {
    this.setRoute([...cells, ...this.ahead(Infinity)]);
  }

  protected setRoute(cells: readonly Cell[]): void {
    this.route = [...cells].reverse();
    this.#alternatives = undefined;
  }

  /** Returns whether there was one. */
  protected walk(path: Path | undefined): boolean {
    if (path) this.setRoute(path.cells.slice(1));
    return path !== undefined;
  }
}
