import { type Cell, type CellSet, distanceBetween, sameCell } from '../geometry/space.js';
import { cheapestNodes } from '../paths/best-first.js';
import { chooseSearch } from '../paths/choose-search.js';
import { MoveGraph } from '../paths/move-graph.js';
import { readMoveRules } from '../paths/move-rules.js';
import { Search } from '../paths/search.js';
import { CellMap } from '../storage/cell-map.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import type { Mobility } from './mobility.js';
import { isNarrow } from './narrows.js';
import type { Intent } from './order.js';
import { RouteOrder } from './route-order.js';
import type { WalkState } from './walk-state.js';

/** In steps. A squad spreads this much farther before it takes up a door or spills through one. */
const DOOR_PRICE = 1000;

interface PlaceNode {
  readonly cell: Cell;
  readonly steps: number;
  readonly cost: number;
}

/** The `count` free cells that are the fewest steps from a centre. */
function placesRound<T>(
  mobility: Mobility<T>,
  graph: MoveGraph,
  centre: Cell,
  count: number,
  taken: CellSet | undefined,
): Cell[] {
  const middle = mobility.space.cellToWorld(centre);
  const nodesAfter = ({ cell, steps: before }: PlaceNode): PlaceNode[] =>
    mobility.sideStepsFrom(graph, cell).map(({ to, way }) => {
      const steps = before + (way === 'jump' || isNarrow(graph, to) ? DOOR_PRICE : 1);
      const distance = distanceBetween(middle, mobility.space.cellToWorld(to));
      // Of equal steps, the nearest as the crow flies, so that the squad is round.
      return { cell: to, steps, cost: steps + distance / (1 + distance) };
    });
  const places: Cell[] = [];
  for (const { cell } of cheapestNodes({ cell: centre, steps: 0, cost: 0 }, nodesAfter)) {
    if (places.length === count) break;
    if (!taken?.has(cell)) places.push(cell);
  }
  return places;
}

/**
 * Pieces that are sent to stand round one cell. As each gets there, it takes the free place that is farthest
 * in. One that finds a member in its way trades places with it, as in Okumura and Défago's TSWAP (2022). So
 * they keep their orders until all have come.
 */
export class Squad<T> {
  readonly orders = new Map<T, GatherOrder<T>>();
  /** Whether each place has been taken. */
  readonly places = new CellMap<boolean>();
  readonly state: WalkState<T>;
  readonly centre: Cell;

  /** The pieces have one cell each, and the same options. Those with no way there get no order. */
  constructor(mobilities: readonly [Mobility<T>, ...Mobility<T>[]], cell: Cell, state: WalkState<T>) {
    const [first] = mobilities;
    const own = new CellMap(mobilities.map((mobility) => [mobility.cell, true]));
    const fixed = fixedPiecesFor(state.crowd, { mobility: first, remaining: 0 });
    const taken = fixed && { has: (each: Cell) => !own.has(each) && fixed.has(each) };
    const plain = first.graph();
    const mayBeShut = first.options.closest || !plain.isOpen(plain.nodeOf(cell));
    const centre = mayBeShut
      ? (state.planner.plan(first, cell, { closest: true })?.cells.at(-1) ?? first.cell)
      : cell;
    this.state = state;
    this.centre = centre;
    const avoided = taken && { has: (each: Cell) => !sameCell(each, centre) && taken.has(each) };
    const rules = readMoveRules(first.space, first.pathOptions(avoided));
    const graph = new MoveGraph(rules, undefined, chooseSearch(rules, 'any').bits);
    const search = new Search(graph, { direction: 'backward' });
    search.addStart(graph.nodeOf(centre));
    search.reach([...own.keys()]);
    // One that other pieces shut out goes up to them, and waits.
    const ways = mobilities.map(
      (each) => (search.walkFrom(each.cell) ?? state.planner.plan(each, centre, {}))?.cells,
    );
    for (const place of placesRound(first, graph, centre, ways.filter(Boolean).length, taken))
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
    for (const piece of this.orders.keys()) this.state.wake(piece);
  }
}

/** One piece's part in a `Squad`. */
export class GatherOrder<T> extends RouteOrder<T> {
  readonly kind = 'goal';
  readonly #squad: Squad<T>;
  #place: Cell | undefined;
  #hasAllCome = false;

  constructor(mobility: Mobility<T>, squad: Squad<T>, way: readonly Cell[]) {
    super(mobility, squad.state);
    this.#squad = squad;
    if (squad.places.get(mobility.cell) === false) {
      this.#place = mobility.cell;
      squad.places.set(mobility.cell, true);
    } else this.setRoute(way);
  }

  /** It is also asked inside a write, which may have taken this piece off the board. */
  get isInPlace(): boolean {
    return this.route.length === 0 && !this.state.crowd.core.seating.seats.get(this.mobility.piece)?.leaving;
  }

  override next(): Intent {
    const squad = this.#squad;
    const entrance = this.route.at(-1);
    if (!this.#place && entrance && (squad.places.has(entrance) || sameCell(entrance, squad.centre))) {
      // With no place left, it is as near as it can get.
      this.setRoute(squad.takePlaceFrom(this.mobility, entrance) ?? []);
      this.#place = this.route[0] ?? this.mobility.cell;
    }
    this.#tradePlaces();
    if (this.route.length > 0) return super.next();
    if (!this.#hasAllCome && squad.isThere) {
      for (const order of squad.orders.values()) order.#hasAllCome = true;
      squad.wakeAll();
    }
    return this.#hasAllCome ? 'arrived' : 'idle';
  }

  /** A member that has come to the next cell goes on in its stead. */
  #tradePlaces(): void {
    const { state, orders } = this.#squad;
    const next = this.route.at(-1);
    const owner = next && this.#place && this.route.length > 1 ? this.state.crowd.ownerOf(next) : undefined;
    const member = owner && orders.get(owner.piece);
    if (!next || !member?.isInPlace) return;
    member.setRoute(this.ahead(Infinity).slice(1));
    member.#place = this.#place;
    this.setRoute([next]);
    this.#place = next;
    state.wake(member.mobility.piece);
  }

  override reroute(avoided: CellSet | undefined): boolean {
    const { state, centre, places } = this.#squad;
    const goal = this.#place ?? [centre, ...places.keys()];
    return this.walk(state.planner.plan(this.mobility, goal, { avoided }));
  }

  /** If a stranger has taken its place, or stands in the way to it, anywhere by the squad will do. */
  override settleForLess(): boolean {
    if (this.#place) this.setRoute([]);
    return this.#place !== undefined;
  }

  override end(): void {
    const squad = this.#squad;
    squad.orders.delete(this.mobility.piece);
    if (this.#hasAllCome) return;
    if (this.#place && squad.places.has(this.#place)) squad.places.set(this.#place, false);
    if (squad.isThere) squad.wakeAll();
  }
}
