import FlatQueue from 'flatqueue';
import { type Cell, type CellSet, sameCell } from '../geometry/space.js';
import { chooseSearch } from '../paths/choose-search.js';
import { MoveGraph } from '../paths/move-graph.js';
import { readMoveRules } from '../paths/move-rules.js';
import { Search } from '../paths/search.js';
import { CellMap } from '../storage/cell-map.js';
import type { Mobility } from './mobility.js';
import { isNarrow } from './narrows.js';
import type { Intent, Order, Surroundings } from './order.js';
import { RouteOrder } from './route-order.js';

/** In steps. A squad spreads this much farther before it takes up a door or spills through one. */
const DOOR_PRICE = 1000;

/** Each piece's cells up to `centre`, if it has a way, from one search that ends when it has found them all. */
function waysTo<T>(
  graph: MoveGraph,
  centre: Cell,
  mobilities: readonly Mobility<T>[],
): (Cell[] | undefined)[] {
  const search = new Search(graph, { direction: 'backward' });
  const starts = mobilities.map(({ cell }) => graph.nodeOf(cell));
  const unreached = new Set(starts);
  search.addStart(graph.nodeOf(centre));
  for (let state = search.settleNext(); state !== undefined; state = search.settleNext()) {
    unreached.delete(search.nodeOf(state));
    if (unreached.size === 0) break;
    search.expand(state);
  }
  return starts.map((node) => {
    const state = search.bestState(node);
    return state === undefined ? undefined : search.cellsBackFrom(state);
  });
}

/** The `count` free cells that are the fewest steps from a centre. */
function placesRound<T>(
  mobility: Mobility<T>,
  graph: MoveGraph,
  centre: Cell,
  count: number,
  taken: CellSet | undefined,
): Cell[] {
  const seen = new CellMap([[centre, true]]);
  const waiting = new FlatQueue<{ cell: Cell; steps: number }>();
  const middle = mobility.space.cellToWorld(centre);
  const places: Cell[] = [];
  for (
    let next: { cell: Cell; steps: number } | undefined = { cell: centre, steps: 0 };
    next && places.length < count;
    next = waiting.pop()
  ) {
    if (!taken?.has(next.cell)) places.push(next.cell);
    for (const { to, way } of mobility.sideStepsFrom(graph, next.cell)) {
      if (seen.has(to)) continue;
      const steps = next.steps + (way === 'jump' || isNarrow(graph, to) ? DOOR_PRICE : 1);
      const { x, y } = mobility.space.cellToWorld(to);
      const distance = Math.hypot(x - middle.x, y - middle.y);
      seen.set(to, true);
      // Of equal steps, the nearest as the crow flies, so that the squad is round.
      waiting.push({ cell: to, steps }, steps + distance / (1 + distance));
    }
  }
  return places;
}

/**
 * Pieces that are sent to stand round one cell. As each gets there, it takes the free place that is farthest
 * in. One that finds a comrade in its way trades places with it, as in Okumura and Défago's TSWAP (2022). So
 * they keep their orders until all have come.
 */
export class Squad<T> {
  readonly orders = new Map<T, GatherOrder<T>>();
  /** Whether each place has been taken. */
  readonly places = new CellMap<boolean>();
  readonly around: Surroundings<T>;
  readonly centre: Cell;

  /** The pieces have one cell each, and the same options. Those with no way there get no order. */
  constructor(mobilities: readonly [Mobility<T>, ...Mobility<T>[]], cell: Cell, around: Surroundings<T>) {
    const [first] = mobilities;
    const own = new CellMap(mobilities.map((mobility) => [mobility.cell, true]));
    const fixed = around.fixedFor(first);
    const taken = fixed && { has: (each: Cell) => !own.has(each) && fixed.has(each) };
    const graphRound = (centre: Cell) => {
      const rules = readMoveRules(
        first.space,
        first.pathOptions(taken && { has: (each) => !sameCell(each, centre) && taken.has(each) }),
      );
      return new MoveGraph(rules, undefined, chooseSearch(rules, 'any').bits);
    };
    const nearestOpen = () => around.planner.plan(first, cell, { closest: true })?.cells.at(-1) ?? first.cell;
    const plain = first.graph();
    this.around = around;
    this.centre = first.options.closest || !plain.isOpen(plain.nodeOf(cell)) ? nearestOpen() : cell;
    const graph = graphRound(this.centre);
    const ways = waysTo(graph, this.centre, mobilities).map(
      // One that other pieces shut out goes up to them, and waits.
      (way, i) => way ?? around.planner.plan(mobilities[i] as Mobility<T>, this.centre, {})?.cells,
    );
    for (const place of placesRound(first, graph, this.centre, ways.filter(Boolean).length, taken))
      this.places.set(place, false);
    for (const [i, mobility] of mobilities.entries()) {
      const way = ways[i];
      if (way) this.orders.set(mobility.piece, new GatherOrder(mobility, this, way.slice(1)));
    }
  }

  get isThere(): boolean {
    for (const order of this.orders.values()) if (!order.isInPlace) return false;
    return true;
  }

  /** Takes the free place that is the most steps in from one on the rim, and returns the way there. */
  takePlaceFrom(mobility: Mobility<T>, entrance: Cell): Cell[] | undefined {
    const graph = mobility.graph();
    const before = new CellMap<Cell | undefined>([[entrance, undefined]]);
    let deepest: Cell | undefined;
    for (const cell of before.keys()) {
      if (this.places.get(cell) === false) deepest = cell;
      for (const { to } of mobility.sideStepsFrom(graph, cell)) {
        if (!before.has(to) && (this.places.has(to) || sameCell(to, this.centre))) before.set(to, cell);
      }
    }
    if (deepest) this.places.set(deepest, true);
    const way: Cell[] = [];
    for (let cell = deepest; cell; cell = before.get(cell)) way.unshift(cell);
    return deepest && way;
  }

  wakeAll(): void {
    for (const piece of this.orders.keys()) this.around.wake(piece);
  }
}

/** One piece's part in a `Squad`. */
export class GatherOrder<T> extends RouteOrder<T> {
  readonly #squad: Squad<T>;
  #place: Cell | undefined;
  #hasAllCome = false;

  constructor(mobility: Mobility<T>, squad: Squad<T>, way: readonly Cell[]) {
    super(mobility);
    this.#squad = squad;
    if (squad.places.get(mobility.cell) === false) {
      this.#place = mobility.cell;
      squad.places.set(mobility.cell, true);
    } else this.setRoute(way);
  }

  get isInPlace(): boolean {
    return this.route.length === 0 && !this.mobility.seat.leaving;
  }

  override next(): Intent {
    const squad = this.#squad;
    const entrance = this.route.at(-1);
    if (!this.#place && entrance && (squad.places.has(entrance) || sameCell(entrance, squad.centre))) {
      // With no place left, it is as near as it can get.
      this.setRoute(squad.takePlaceFrom(this.mobility, entrance) ?? []);
      this.#place = this.route[0] ?? this.mobility.cell;
    }
    if (this.route.length > 0) return super.next();
    if (!this.#hasAllCome && squad.isThere) {
      for (const order of squad.orders.values()) order.#hasAllCome = true;
      squad.wakeAll();
    }
    return this.#hasAllCome ? 'arrived' : 'idle';
  }

  tradeWith(other: Order<T>): boolean {
    const isComrade = other instanceof GatherOrder && other.#squad === this.#squad;
    if (
      !isComrade ||
      !other.isInPlace ||
      !this.#place ||
      this.route.length < 2 ||
      !sameCell(other.mobility.cell, this.route.at(-1))
    )
      return false;
    const [own, ...onward] = this.ahead(Infinity);
    other.setRoute(onward);
    other.#place = this.#place;
    this.setRoute([own as Cell]);
    this.#place = own;
    return true;
  }

  reroute(blocker: T | undefined): boolean {
    const { around, centre, places } = this.#squad;
    const avoided = around.fixedFor(this.mobility, blocker);
    const goal = this.#place ?? [centre, ...places.keys()];
    return this.walk(around.planner.plan(this.mobility, goal, { avoided, isRetry: true }));
  }

  /** If a stranger has taken its place, or stands in the way to it, anywhere by the squad will do. */
  settleForLess(): boolean {
    if (this.#place) this.setRoute([]);
    return this.#place !== undefined;
  }

  end(): void {
    const squad = this.#squad;
    squad.orders.delete(this.mobility.piece);
    if (this.#hasAllCome) return;
    if (this.#place && squad.places.has(this.#place)) squad.places.set(this.#place, false);
    if (squad.isThere) squad.wakeAll();
  }
}
