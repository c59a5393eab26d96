import { type Cell, type Point, turnBetween } from '../geometry/space.js';
import type { MoveGraph } from '../paths/move-graph.js';
import { isDiagonal, type Mobility } from './mobility.js';
import type { Intent, Order } from './order.js';
import type { Stride } from './stride.js';

/** A move counts for a direction if it is within this angle of it. */
const WIDEST_TURN = (70 * Math.PI) / 180;
/** Where the nearest is closed, a step or a link within this angle stands in for it. */
const WIDEST_SLIDE = Math.PI / 4;
/** Moves whose angles differ by less than this are equally good. */
const EQUAL_TURN = 0.01;
/** Directions that differ by more than this are different keys. */
const LEAST_TURN = Math.PI / 8;
/** More presses than this in one step would walk on long after the last. */
const MOST_PRESSES = 2;
/** How far others take a steered piece to be going. */
const FORESEEN = 4;

/** The direction of a piece's last steered step, and how far it has strayed to the side of that. It lasts from one press to the next. */
export interface Drift {
  readonly direction: Point;
  readonly aside: number;
}

interface Choice {
  readonly stride: Stride;
  readonly drift: Drift;
}

const isTurn = (a: Point, b: Point | undefined): boolean => !b || Math.abs(turnBetween(a, b)) > LEAST_TURN;

/** The moves from a cell for a direction: those nearest to it, and those to slide along. In each list the first strays least. */
export function movesToward<T>(
  mobility: Mobility<T>,
  graph: MoveGraph,
  from: Cell,
  direction: Point,
  drift: Drift | undefined,
) {
  const aside = drift && !isTurn(direction, drift.direction) ? drift.aside : 0;
  const moves = graph
    .movesFrom(from)
    .map((move) => mobility.strideOf(from, move))
    .map((stride) => ({ stride, bearing: mobility.bearingOf(stride) }))
    .filter(
      ({ stride, bearing }) =>
        !(stride.isCut && stride.way === 'jump') && (bearing.x !== 0 || bearing.y !== 0),
    )
    .map(({ stride, bearing }) => ({ stride, turn: turnBetween(direction, bearing) }));
  const least = Math.min(WIDEST_TURN, ...moves.map(({ turn }) => Math.abs(turn)));
  const nearest = moves.filter(({ turn }) => Math.abs(turn) <= least + EQUAL_TURN);
  const widest = nearest.some(({ stride }) => isDiagonal(stride)) ? WIDEST_TURN : WIDEST_SLIDE;
  const slides = moves.filter(
    ({ stride, turn }) => !isDiagonal(stride) && Math.abs(turn) <= widest + EQUAL_TURN,
  );
  // A tie goes to the clockwise side, so that four keys lead to four cells.
  const strayOf = ({ drift: { aside: after } }: Choice) => Math.abs(after) - EQUAL_TURN * Math.sign(after);
  const ranked = (list: typeof moves): Choice[] =>
    list
      .map(({ stride, turn }) => ({ stride, drift: { direction, aside: aside + Math.sin(turn) } }))
      .sort((a, b) => strayOf(a) - strayOf(b));
  return {
    nearest: ranked(nearest),
    slides: ranked(slides).map(({ stride }) => ({ stride, drift: { direction, aside } })),
  };
}

/** Walks the way that a key or a stick points, a neighbour at a time. */
export class SteerOrder<T> implements Order<T> {
  readonly mobility: Mobility<T>;
  readonly manner = 'firm';
  readonly givesUp = false;
  readonly remaining = 0;
  drift: Drift | undefined;
  /** The step that it has last tried, open or not. */
  tried: Stride | undefined;
  readonly #isFree: (stride: Stride) => boolean;
  #held: Point | undefined;
  /** The presses and turns that have yet to have their step. They count even if they have been let go. */
  readonly #presses: Point[] = [];
  #choice: Choice | undefined;
  /** What it has met since it last moved or was pressed. */
  #met: { readonly other: T | undefined } | undefined;

  constructor(mobility: Mobility<T>, drift: Drift | undefined, isFree: (stride: Stride) => boolean) {
    this.mobility = mobility;
    this.drift = drift;
    this.#isFree = isFree;
  }

  /** Returns whether that is news. */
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
    this.#met = undefined;
    return true;
  }

  next(): Intent {
    const direction = this.#presses[0] ?? this.#held;
    if (!direction) return 'stopped';
    const { mobility } = this;
    const graph = mobility.graph();
    const { nearest, slides } = movesToward(mobility, graph, mobility.cell, direction, this.drift);
    const isOpen = ({ stride }: Choice) => graph.priceOfMove(stride.from, stride) < Infinity;
    const open = nearest.some(isOpen) ? nearest.filter(isOpen) : slides.filter(isOpen);
    const best = open.find(({ stride }) => this.#isFree(stride)) ?? open[0];
    this.#choice = best ?? nearest[0];
    this.tried = this.#choice?.stride;
    return best?.stride ?? 'closed';
  }

  took(): void {
    this.#presses.shift();
    this.#met = undefined;
    this.drift = this.#choice?.drift;
  }

  /** Its step has come to nothing. Returns whether it had not met that already, and whether it has more to try at once. */
  meet(other: T | undefined): { isNews: boolean; hasMore: boolean } {
    const isNews = !this.#met || this.#met.other !== other;
    this.#met = { other };
    return { isNews, hasMore: this.#presses.shift() !== undefined };
  }

  plannedCells(): readonly Cell[] {
    return [];
  }

  ahead(most: number): readonly Cell[] {
    const { mobility } = this;
    const graph = mobility.graph();
    const cells: Cell[] = [];
    const direction = this.#presses[0] ?? this.#held;
    let { drift } = this;
    while (direction && cells.length < Math.min(most, FORESEEN)) {
      const from = cells.at(-1) ?? mobility.cell;
      const { nearest, slides } = movesToward(mobility, graph, from, direction, drift);
      const choice = [...nearest, ...slides].find(({ stride }) => graph.priceOfMove(from, stride) < Infinity);
      if (!choice) break;
      cells.push(choice.stride.to);
      drift = choice.drift;
    }
    return cells;
  }
}
