import { layoutOf } from '../geometry/abilities.js';
import type { Cell, CellSet } from '../geometry/space.js';
import { Enclosure } from '../paths/enclosure.js';
import { findPath, type PathOptions } from '../paths/find-path.js';
import { type Goal, goalAreaOf, readGoal, readWithin } from '../paths/goal.js';
import { MoveGraph } from '../paths/move-graph.js';
import { readMoveRules } from '../paths/move-rules.js';
import type { Path } from '../paths/route.js';
import { distinctCells } from '../storage/cell-table.js';
import type { Mobility } from './mobility.js';

const MOST_ENCLOSURES = 8;
/** Milliseconds. A game's functions can change their answers unseen, so those who are shut out still look at the doors this often. */
const LOOK_AT_DOORS = 1000;

export interface PlanOptions extends Pick<PathOptions, 'within' | 'closest'> {
  /** The cells of pieces to keep clear of. */
  avoided?: CellSet | undefined;
  /** Whether the piece will ask again if there is no way, so that the answer may be a little old. */
  isRetry?: boolean;
}

interface KnownEnclosure {
  readonly enclosure: Enclosure;
  readonly countsPieces: boolean;
  /** When, and under which options, its doors were last seen closed. */
  seen: { readonly time: number; readonly changes: number; readonly options: PathOptions };
}

const RULE_NAMES = ['obstacles', 'cost', 'walls', 'links', 'portals', 'cutCorners'] as const;

/** Finds the ways of all walkers, and remembers where there is none. */
export class Planner {
  readonly #now: () => number;
  readonly #failures = new WeakMap<object, KnownEnclosure['seen']>();
  #known: KnownEnclosure[] = [];
  #changes = 0;

  constructor(now: () => number) {
    this.#now = now;
  }

  /** A piece that stood still has gone, or the board has changed. */
  noteChange(): void {
    this.#changes++;
  }

  plan<T>(
    mobility: Mobility<T>,
    goal: Goal,
    { avoided, isRetry, within, closest }: PlanOptions,
  ): Path | undefined {
    const { space, cell } = mobility;
    const options = { ...mobility.pathOptions(avoided), within, closest };
    const search = () => findPath(space, cell, goal, options);
    // Only a layout is sure to have the same neighbours as before.
    if (typeof goal === 'function' || mobility.isLarge || !layoutOf(space))
      return isRetry ? this.retry(mobility, search) : search();

    const rules = readMoveRules(space, options);
    const goals = readGoal(rules, goal) as Cell[];
    const ends = () => goalAreaOf(rules, goals, readWithin(within)).cells() ?? [];
    const seen = { time: this.#now(), changes: this.#changes, options: mobility.options };
    const countsPieces = avoided !== undefined;
    const liesBetween = (each: KnownEnclosure): boolean =>
      (!closest || each.enclosure.holdsStart) &&
      each.countsPieces === countsPieces &&
      each.enclosure.separates(rules, cell, ends());
    const isTrusted = (each: KnownEnclosure) => isRetry && isFresh(each.seen, seen);
    const known = this.#known.find(
      (each) =>
        liesBetween(each) && (isTrusted(each) || each.enclosure.isStillShut(new MoveGraph(rules, cell))),
    );
    if (known && !isTrusted(known)) known.seen = seen;
    if (known && !closest) return undefined;

    const rim = known?.enclosure.rim();
    const gapOf = (each: Cell) =>
      goals.reduce((least, one) => Math.min(least, rules.adjacency.distance(each, one)), Infinity);
    const nearest =
      rim?.length && findPath(space, cell, leastOf(rim, gapOf), { ...options, within: 0, closest: false });
    if (nearest) return { ...nearest, arrived: false };

    const path = search();
    if (!known && (!path || path.arrived === false))
      this.#remember(() => ({
        enclosure: new Enclosure(new MoveGraph(rules, cell), cell, closest ? [] : [...ends()]),
        countsPieces,
        seen,
      }));
    return path;
  }

  /** For a search that no enclosure can stand for: once it has failed, it is not made again until something has changed. */
  retry(asker: object, search: () => Path | undefined): Path | undefined {
    const failure = this.#failures.get(asker);
    const now = { time: this.#now(), changes: this.#changes, options: {} };
    if (failure && isFresh(failure, now)) return undefined;
    const path = search();
    if (!path) this.#failures.set(asker, now);
    return path;
  }

  #remember(make: () => KnownEnclosure): void {
    try {
      this.#known = [make(), ...this.#known].slice(0, MOST_ENCLOSURES);
    } catch {
      // A game's `cost` may have no answer for cells that no path enters. The search has reported any real fault.
    }
  }
}

const isFresh = (before: KnownEnclosure['seen'], now: KnownEnclosure['seen']): boolean =>
  before.changes === now.changes &&
  now.time - before.time < LOOK_AT_DOORS &&
  RULE_NAMES.every((name) => before.options[name] === now.options[name]);

function leastOf(cells: readonly Cell[], measure: (cell: Cell) => number): Cell[] {
  const least = cells.reduce((most, cell) => Math.min(most, measure(cell)), Infinity);
  return distinctCells(cells.filter((cell) => measure(cell) === least));
}
