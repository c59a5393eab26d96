import { layoutOf } from '../geometry/abilities.js';
import type { Cell, CellSet, CellSpace } from '../geometry/space.js';
import { distinctCells } from '../storage/cell-table.js';
import { type Door, Enclosure } from './enclosure.js';
import { findPath, type PathOptions } from './find-path.js';
import { type Goal, goalAreaOf, readGoal, readWithin } from './goal.js';
import { MoveGraph } from './move-graph.js';
import { type MoveRules, readMoveRules } from './move-rules.js';
import type { Path } from './route.js';

const MOST_ENCLOSURES = 8;
/** Milliseconds, just under the second between a follower's tries. A game's functions can change their answers unseen. */
const LOOK_AT_WALLS = 990;
const RULE_NAMES = ['obstacles', 'cost', 'walls', 'links', 'portals', 'cutCorners'] as const;

/** The piece whose way is wanted. */
export interface Searcher {
  readonly space: CellSpace;
  readonly cell: Cell;
  readonly isLarge: boolean;
  /** As the game gave them, and then with the piece's footprint and further obstacles. */
  readonly options: PathOptions;
  pathOptions(avoided?: CellSet): PathOptions;
}

export interface PlanOptions extends Pick<PathOptions, 'within' | 'closest'> {
  /** The cells of pieces to keep clear of. */
  avoided?: CellSet | undefined;
  /** Whether the piece will never stop asking, so that what is known of walls may be a little old. */
  mayBeStale?: boolean;
}

/** An enclosure, as it was when all of its doors were last seen closed. */
interface KnownEnclosure {
  readonly enclosure: Enclosure;
  readonly time: number;
  readonly options: PathOptions;
  /** The doors that had a piece in them. What shuts those for one piece may not for another, so each looks for itself. */
  readonly guarded: readonly Door[];
}

/** `findPath` for many pieces on one board, which remembers where there is no way. */
export class Planner {
  readonly #clock: { readonly now: number };
  readonly #occupied: CellSet;
  #known: readonly KnownEnclosure[] = [];

  constructor(clock: { readonly now: number }, occupied: CellSet) {
    this.#occupied = occupied;
    this.#clock = clock;
  }

  /** One that gives the same answers, and leaves this one as it is. */
  copy(): Planner {
    const copy = new Planner(this.#clock, this.#occupied);
    copy.#known = this.#known;
    return copy;
  }

  plan(
    searcher: Searcher,
    goal: Goal,
    { avoided, mayBeStale, within, closest }: PlanOptions,
  ): Path | undefined {
    const { space, cell } = searcher;
    const options = { ...searcher.pathOptions(avoided), within, closest };
    const search = () => findPath(space, cell, goal, options);
    // Only a layout is sure to have the same neighbours as before.
    if (typeof goal === 'function' || searcher.isLarge || !layoutOf(space)) return search();

    const rules = readMoveRules(space, options);
    const goals = readGoal(rules, goal) as Cell[];
    const ends = () => goalAreaOf(rules, goals, readWithin(within)).cells() ?? [];
    const shut = this.#known
      .filter(
        ({ enclosure }) => (!closest || enclosure.holdsStart) && enclosure.separates(rules, cell, ends()),
      )
      .find((known) => this.#isStillShut(known, searcher, rules, mayBeStale))?.enclosure;
    if (shut && !closest) return undefined;
    const nearest =
      shut &&
      findPath(space, cell, nearestOnRim(shut, rules, goals), { ...options, within: 0, closest: false });
    if (nearest) return { ...nearest, arrived: false };

    const path = search();
    if (shut || (path && path.arrived !== false)) return path;
    try {
      this.#remember(new Enclosure(new MoveGraph(rules, cell), cell, closest ? [] : [...ends()]), searcher);
    } catch {
      // A game's `cost` may have no answer for cells that no path enters. The search has reported any real fault.
    }
    return path;
  }

  #isStillShut(known: KnownEnclosure, searcher: Searcher, rules: MoveRules, mayBeStale = false): boolean {
    const { enclosure, time, options, guarded } = known;
    const graph = new MoveGraph(rules, searcher.cell);
    if (!enclosure.isShut(graph, guarded)) return false;
    const hasSameWalls = RULE_NAMES.every((name) => options[name] === searcher.options[name]);
    if (mayBeStale && hasSameWalls && this.#clock.now - time < LOOK_AT_WALLS) return true;
    const isShut = enclosure.isShut(graph, enclosure.doors);
    if (isShut) this.#remember(enclosure, searcher);
    return isShut;
  }

  #remember(enclosure: Enclosure, { options }: Searcher): void {
    const occupied = this.#occupied;
    const guarded = enclosure.doors.filter(({ from, to }) => occupied.has(from) || occupied.has(to));
    const others = this.#known.filter((known) => known.enclosure !== enclosure);
    this.#known = [{ enclosure, time: this.#clock.now, options, guarded }, ...others].slice(
      0,
      MOST_ENCLOSURES,
    );
  }
}

/** Of the cells inside the doors of an enclosure that holds the start, those that are the fewest steps from a goal. */
function nearestOnRim({ doors }: Enclosure, { adjacency }: MoveRules, goals: readonly Cell[]): Cell[] {
  const gapOf = (cell: Cell) =>
    goals.reduce((least, goal) => Math.min(least, adjacency.distance(cell, goal)), Infinity);
  const leastGap = doors.reduce((least, { from }) => Math.min(least, gapOf(from)), Infinity);
  return distinctCells(doors.map(({ from }) => from).filter((cell) => gapOf(cell) === leastGap));
}
