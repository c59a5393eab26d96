import { type Cell, type CellSet, distanceBetween, sameCell } from '../geometry/space.js';
import { cheapestNodes } from '../paths/best-first.js';
import { chooseSearch } from '../paths/choose-search.js';
import { MoveGraph } from '../paths/move-graph.js';
import { readMoveRules } from '../paths/move-rules.js';
import { Search } from '../paths/search.js';
import { CellMap } from '../storage/cell-map.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import type { Mobility } from './mobility.js';
import { isDoor } from './narrows.js';
import type { Intent } from './order.js';
import { RouteOrder } from './route-order.js';
import type { Stride } from './stride.js';
import type { WalkState } from './walk-state.js';

/** In steps. A squad spreads this much farther before it takes up a door or spills through one. */
const DOOR_PRICE = 1000;
/** How often a member may be pushed off its way in from the squad's rim, before it stays where it is. */
const MOST_PUSHES = 3;

type Members<T> = readonly [Mobility<T>, ...Mobility<T>[]];

interface PlaceNode {
  readonly cell: Cell;
  readonly steps: number;
  readonly cost: number;
}

/** One search for the ways of all the members to any of some cells, which keeps clear of the `avoided` ones. */
function searchToward<T>(members: Members<T>, goals: readonly Cell[], avoided?: CellSet): Search {
  const [first] = members;
  const rules = readMoveRules(first.space, first.pathOptions(avoided));
  const graph = new MoveGraph(rules, undefined, chooseSearch(rules, 'any').bits);
  const search = new Search(graph, { direction: 'backward' });
  for (const goal of goals) search.addStart(graph.nodeOf(goal));
  search.reach(members.map(({ cell }) => cell));
  return search;
}

/**
 * The cell for a squad to stand round. For an obstacle, that is the nearest open cell which a member can reach. It may be
 * farther off than the very nearest open cell by the squad's own width, but no more: a squad that is walled off has no centre.
 */
export function centreFor<T>(members: Members<T>, cell: Cell): Cell | undefined {
  const graph = members[0].graph();
  const isOpen = (each: Cell) => graph.isOpen(graph.nodeOf(each));
  if (isOpen(cell)) return cell;
  const stepsOn = (node: { cell: Cell; cost: number }) =>
    graph.movesFrom(node.cell).map(({ to }) => ({ cell: to, cost: node.cost + 1 }));
  const openBySteps = new Map<number, Cell[]>();
  let mostSteps = Infinity;
  for (const node of cheapestNodes({ cell, cost: 0 }, stepsOn, graph.rules.adjacency.limit)) {
    if (node.cost > mostSteps) break;
    if (!isOpen(node.cell)) continue;
    mostSteps = Math.min(mostSteps, node.cost + Math.sqrt(members.length) + 1);
    openBySteps.set(node.cost, [...(openBySteps.get(node.cost) ?? []), node.cell]);
  }
  for (const goals of openBySteps.values()) {
    const search = searchToward(members, goals);
    const [best] = members
      .flatMap((each) => search.walkFrom(each.cell) ?? [])
      .sort((a, b) => a.cost - b.cost);
    if (best) return best.cells.at(-1);
  }
  return undefined;
}

/** The `count` cells that are the fewest steps from a centre, and are not `taken`. */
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
      const steps = before + (way === 'jump' || isDoor(graph, to) ? DOOR_PRICE : 1);
      const distance = distanceBetween(middle, mobility.space.cellToWorld(to));
      // Of cells at equal steps, the nearest in a straight line comes first, so that the squad is round.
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
 * Pieces that are sent to stand round one cell. As each member gets there, it takes the free place that is farthest in. A member
 * that finds another in its way trades places with it, as in Okumura and Défago's TSWAP (2022). For that, they all keep their
 * orders until the last has come.
 */
export class Squad<T> {
  readonly orders = new Map<T, GatherOrder<T>>();
  /** Whether each place has been taken. */
  readonly places = new CellMap<boolean>();
  readonly state: WalkState<T>;
  readonly centre: Cell;

  /** The members have one cell each, and the same options. A member with no way to the centre gets no order. */
  constructor(members: Members<T>, centre: Cell, state: WalkState<T>) {
    const [first] = members;
    this.state = state;
    this.centre = centre;
    const own = new CellMap(members.map((mobility) => [mobility.cell, true]));
    const fixed = fixedPiecesFor(state.crowd, { mobility: first, remaining: 0 });
    const taken = fixed && { has: (each: Cell) => !own.has(each) && fixed.has(each) };
    const avoided = taken && { has: (each: Cell) => !sameCell(each, centre) && taken.has(each) };
    const search = searchToward(members, [centre], avoided);
    // A member that other pieces shut out goes up to them, and waits.
    const ways = members.map(
      (each) => (search.walkFrom(each.cell) ?? state.planner.plan(each, centre, {}))?.cells,
    );
    for (const place of placesRound(first, search.graph, centre, ways.filter(Boolean).length, taken))
      this.places.set(place, false);
    for (const [i, mobility] of members.entries()) {
      const way = ways[i];
      if (way) this.orders.set(mobility.piece, new GatherOrder(mobility, this, way.slice(1)));
    }
  }

  get isThere(): boolean {
    for (const order of this.orders.values()) if (!order.isInPlace) return false;
    return true;
  }

  /** Takes the free place that is the most steps in from the `entrance` on the squad's rim, and returns the way there. */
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
  #pushes = 0;
  #hasAllCome = false;

  constructor(mobility: Mobility<T>, squad: Squad<T>, way: readonly Cell[]) {
    super(mobility, squad.state);
    this.#squad = squad;
    if (squad.places.get(mobility.cell) === false) {
      this.#place = mobility.cell;
      squad.places.set(mobility.cell, true);
    } else this.setRoute(way);
  }

  /**
   * Whether the member has come, and stands still. It is also asked inside a write, which may have taken the piece off
   * the board.
   */
  get isInPlace(): boolean {
    return this.route.length === 0 && !this.state.crowd.core.seating.seats.get(this.mobility.piece)?.leaving;
  }

  override get staysWherePushed(): boolean {
    return this.route.length === 0 || this.#pushes >= MOST_PUSHES;
  }

  /** A member that is pushed off its place does not go back, since it would only push the next one off in turn. */
  protected override mendRoute(stride: Stride): void {
    if (this.staysWherePushed) this.setRoute([]);
    else super.mendRoute(stride);
    if (this.#place) this.#pushes++;
  }

  override next(): Intent {
    const squad = this.#squad;
    const entrance = this.route.at(-1);
    if (!this.#place && entrance && (squad.places.has(entrance) || sameCell(entrance, squad.centre))) {
      // With no place left, the member is as near as it can get.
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

  /**
   * If a member that is in place stands on the next cell, that member goes on to this one's place, and this one takes
   * its cell.
   */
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

  /** If another piece has taken the member's place, or stands in the way to it, anywhere by the squad will do. */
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
