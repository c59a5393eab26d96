import type { Cell, Point } from '../geometry/space.js';
import type { Mobility } from './mobility.js';
import { type Intent, Order } from './order.js';
import { type Drift, driftAfterTurn, isTurn, movesToward, type SteeredMove } from './steering.js';
import type { Stride } from './stride.js';
import type { WalkState } from './walk-state.js';

/** How many presses are kept during one step. With more, the piece would walk on long after the last. */
const MOST_PRESSES = 2;
/** For how many cells other walkers take a steered piece to keep its direction. */
const FORESEEN = 4;

/** Walks the way that a key or a stick points, a neighbour at a time. */
export class SteerOrder<T> extends Order<T> {
  readonly kind = 'steer';
  readonly remaining = 0;
  readonly #state: WalkState<T>;
  #held: Point | undefined;
  /** The presses and turns that have yet to have their step. They count even if they have been let go. */
  readonly #presses: Point[] = [];
  /** The step that the piece last tried, whether or not that was open. */
  #choice: SteeredMove | undefined;
  /** What the piece has bumped into since it last moved or a key was pressed. A wall has no `other`. */
  #met: { readonly other: T | undefined } | undefined;

  constructor(mobility: Mobility<T>, state: WalkState<T>, direction: Point) {
    super(mobility);
    this.#state = state;
    this.hold(direction);
  }

  get #drift(): Drift | undefined {
    return this.#state.traits.get(this.mobility.piece)?.drift;
  }

  /** Takes the direction that is held now. Returns whether the piece should decide again. */
  hold(direction: Point | undefined): boolean {
    const before = this.#held;
    this.#held = direction;
    if (!direction) return before !== undefined;
    const last = this.#presses.at(-1);
    const standing = last ?? this.#choice?.drift.direction;
    if (before && !isTurn(direction, standing ?? before))
      return direction.x !== before.x || direction.y !== before.y;
    // A thumb that swings round, or a second key that joins the first, makes one turn and not several.
    if (last && (before || this.#presses.length === MOST_PRESSES)) this.#presses.pop();
    this.#presses.push(direction);
    if (before) this.#state.traitsOf(this.mobility.piece).drift = driftAfterTurn(before, direction);
    this.#met = undefined;
    return true;
  }

  next(): Intent {
    const direction = this.#presses[0] ?? this.#held;
    if (!direction) return 'stopped';
    const { mobility } = this;
    const graph = mobility.graph();
    const { nearest, slides } = movesToward(mobility, direction, { drift: this.#drift, graph });
    const isOpen = ({ stride }: SteeredMove) => graph.priceOfMove(stride.from, stride) < Infinity;
    const open = nearest.some(isOpen) ? nearest.filter(isOpen) : slides.filter(isOpen);
    const best =
      open.find(({ stride }) => this.#state.crowd.access(mobility, stride, { order: this }).type === 'go') ??
      open[0];
    this.#choice = best ?? nearest[0];
    return best?.stride ?? 'closed';
  }

  took(): boolean {
    this.#presses.shift();
    this.#met = undefined;
    this.#state.traitsOf(this.mobility.piece).drift = this.#choice?.drift;
    return true;
  }

  /** The game hears once of each thing that the piece meets. The next press then has its turn at once. */
  override bump(other: T | undefined): Stride | undefined {
    const isNews = !this.#met || this.#met.other !== other;
    const press = this.#presses.shift();
    this.#met = { other };
    if (press) this.#state.wake(this.mobility.piece);
    return isNews ? this.#choice?.stride : undefined;
  }

  override plannedCells(): readonly Cell[] {
    return [];
  }

  ahead(most: number): readonly Cell[] {
    const { mobility } = this;
    const graph = mobility.graph();
    const cells: Cell[] = [];
    const direction = this.#presses[0] ?? this.#held;
    let drift = this.#drift;
    while (direction && cells.length < Math.min(most, FORESEEN)) {
      const from = cells.at(-1) ?? mobility.cell;
      const { nearest, slides } = movesToward(mobility, direction, { drift, graph, from });
      const choice = [...nearest, ...slides].find(({ stride }) => graph.priceOfMove(from, stride) < Infinity);
      if (!choice) break;
      cells.push(choice.stride.to);
      drift = choice.drift;
    }
    return cells;
  }
}
