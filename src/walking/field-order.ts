import type { Cell, CellSet } from '../geometry/space.js';
import { findPath } from '../paths/find-path.js';
import type { FlowField } from '../paths/flow-field.js';
import { ranked } from './alternatives.js';
import type { Mobility, StepTest } from './mobility.js';
import type { Alternative, Intent } from './order.js';
import { RouteOrder } from './route-order.js';
import type { WalkState } from './walk-state.js';

/**
 * The test of which steps a flow field allows. The field may have been made with obstacles that the walkers were not
 * told of.
 */
export const stepTestOf =
  (field: FlowField): StepTest =>
  (from, to) =>
    field.allows?.(from, to) ?? field.costFrom(to) !== undefined;

/**
 * Follows a flow field, and leaves it only to get round what is in the way. Its `route` is empty except on such a way
 * round.
 */
export class FieldOrder<T> extends RouteOrder<T> {
  readonly kind = 'goal';
  readonly #field: FlowField;

  constructor(mobility: Mobility<T>, state: WalkState<T>, field: FlowField) {
    super(mobility, state);
    this.#field = field;
  }

  override get remaining(): number {
    return this.#costFrom(this.mobility.cell);
  }

  override next(): Intent {
    if (this.route.length > 0) return super.next();
    const cell = this.#field.next(this.mobility.cell);
    if (!cell) return this.remaining < Infinity ? 'arrived' : 'blocked';
    return this.mobility.openMoveTo(cell) ?? 'closed';
  }

  /** The field leads on from any cell. */
  protected override mendRoute(): void {
    this.setRoute([]);
  }

  override ahead(most: number): readonly Cell[] {
    const cells = [...super.ahead(most)];
    let cell = this.#field.next(cells.at(-1) ?? this.mobility.cell);
    for (; cell && cells.length < most; cell = this.#field.next(cell)) cells.push(cell);
    return cells;
  }

  /** On a way round there are no alternatives, since the field would only lead back to what is in the way. */
  override alternatives(): readonly Alternative[] {
    if (this.route.length > 0) return [];
    const { mobility, remaining } = this;
    const { cell } = mobility;
    const graph = mobility.graph();
    const moves = graph.openMovesFrom(cell).filter(({ to }) => mobility.mayStray?.(cell, to));
    // The walkers' prices need not be the field's, so every step counts as much as the field's own next.
    const price = remaining - this.#costFrom(this.#field.next(cell) ?? cell);
    return ranked(
      moves.map((move) => ({
        stride: mobility.strideOf(cell, move),
        price,
        rest: Math.max(remaining - price, this.#costFrom(move.to)),
        cells: [move.to, this.#field.next(move.to) ?? []].flat(),
      })),
    );
  }

  /** Plans a way to the nearest free cell that is closer to the goal, by steps that the field allows. */
  override reroute(avoided: CellSet | undefined): boolean {
    const { remaining, mobility } = this;
    const options = mobility.pathOptions(avoided);
    const { cost: ownCost } = options;
    const cost = (to: Cell, from: Cell) =>
      mobility.mayStray?.(from, to) ? (ownCost?.(to, from) ?? 1) : Infinity;
    const isCloser = (cell: Cell) => this.#costFrom(cell) < remaining;
    return this.walk(
      findPath(mobility.space, mobility.cell, isCloser, { ...options, cost, within: 0, closest: false }),
    );
  }

  #costFrom(cell: Cell): number {
    return this.#field.costFrom(cell) ?? Infinity;
  }
}
