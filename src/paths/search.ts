import type { Cell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import type { Step } from '../logic/steps.js';
import { type BestFirst, settleUntil } from './best-first.js';
import { cheapestFirst, FirstInFirstOut, type Frontier } from './frontier.js';
import type { Direction, MoveGraph, MoveVisitor, Way } from './move-graph.js';
import { isUniform } from './move-rules.js';
import { withRoom } from './node-table.js';
import { COST_TOLERANCE, type Path, type Route } from './route.js';

export interface SearchOptions {
  direction: Direction;
  /** The highest cost to go to. */
  budget?: number;
  /** A price that the rest of the way from a node is never below. With it, the search heads for its goal. */
  estimate?: ((node: number) => number) | undefined;
  /** Whether to note every step by which a node is reached at its lowest cost, for `isCheapestStep`. */
  notesTies?: boolean;
}

// How far the search has got with a state.
const UNSEEN = 0;
const QUEUED = 1;
const SETTLED = 2;

const NO_PARENT = -1;

/**
 * Settles states in order of cost: Dijkstra's search, or A* if it has an estimate. A state is a node or,
 * where turns have a price, a node with the heading in which it is entered (going backward: left).
 */
export class Search implements BestFirst<number>, MoveVisitor {
  readonly graph: MoveGraph;
  readonly #direction: Direction;
  readonly #budget: number;
  readonly #estimate: SearchOptions['estimate'];
  readonly #frontier: Frontier;
  /** The last of a node's states has no heading: that of a start, or of a node entered by a jump. */
  readonly #statesPerNode: number;
  /** No move costs less. */
  readonly #leastPrice: number;
  /** Whether a move that only equals a state's cost still has to be priced. */
  readonly #weighsTies: boolean;
  #progress = new Uint8Array(0);
  #costs = new Float64Array(0);
  #parents = new Int32Array(0);
  /** One bit for each step back from a node that leads to a cheapest way there. */
  #ties: Uint16Array | undefined;
  #settledCount = 0;
  /** The state whose moves are being visited. */
  #current = 0;

  constructor(
    graph: MoveGraph,
    { direction, budget = Infinity, estimate, notesTies = false }: SearchOptions,
  ) {
    const { rules } = graph;
    const hasDiagonals = rules.topology?.diagonals ?? false;
    const hasOnePrice = isUniform(rules) && (!hasDiagonals || rules.diagonalCost === 1);
    this.graph = graph;
    this.#direction = direction;
    // The allowance lets ten steps of 0.1 fit a budget of 1, whatever the rounding.
    this.#budget = budget * COST_TOLERANCE;
    this.#estimate = estimate;
    this.#frontier = hasOnePrice && !estimate ? new FirstInFirstOut() : cheapestFirst();
    this.#statesPerNode = rules.topology && rules.turnCost > 0 ? rules.topology.tiling.headings + 1 : 1;
    this.#leastPrice = rules.minCost * (hasDiagonals ? Math.min(1, rules.diagonalCost) : 1);
    this.#weighsTies = notesTies || (direction === 'backward' && hasDiagonals);
    this.#ties = notesTies ? new Uint16Array(0) : undefined;
  }

  addStart(node: number): void {
    const state = this.#stateOf(node, 'jump');
    if (state >= this.#progress.length) this.#grow();
    if (this.#progress[state] === UNSEEN) this.#queue(state, node, NO_PARENT, 0);
  }

  /** Makes the cheapest state that is left final, and returns it. */
  settleNext(): number | undefined {
    let state = this.#frontier.pop();
    while (state !== undefined && this.#progress[state] === SETTLED) state = this.#frontier.pop();
    if (state !== undefined) this.#progress[state] = SETTLED;
    return state;
  }

  /** Queues the states that a settled one leads to. */
  expand(state: number): void {
    this.#settledCount++;
    const { limit } = this.graph.rules.adjacency;
    if (this.#settledCount > limit) checkLimit(this.#settledCount / this.#statesPerNode, limit);
    this.#current = state;
    this.graph.visitMoves(this.nodeOf(state), this.#direction, this);
  }

  /** Settles all that is within the budget. */
  finish(onSettled?: (state: number) => void): void {
    settleUntil(this, (state) => {
      onSettled?.(state);
      return false;
    });
  }

  /** Goes on until it has settled all of some cells, or `most` states. */
  reach(cells: readonly Cell[], most = Infinity): void {
    const unreached = new Set(cells.map((cell) => this.graph.nodeOf(cell)));
    const isLast = (state: number) => {
      unreached.delete(this.nodeOf(state));
      return unreached.size === 0;
    };
    settleUntil(this, isLast, () => this.#settledCount >= most);
  }

  visitMove(node: number, other: number, way: Way): void {
    const state = this.#stateOf(other, way);
    if (state >= this.#progress.length) this.#grow();
    const progress = this.#progress[state];
    if (progress === SETTLED) return;
    // A piece can leave a cell that it could not enter, but not one that is not there.
    if (this.#direction === 'backward' && !this.graph.isPresent(other)) return;
    const spent = this.#costs[this.#current] as number;
    const known = progress === UNSEEN ? Infinity : (this.#costs[state] as number);
    const atBest = spent + this.#leastPrice;
    if (this.#weighsTies ? atBest > known * COST_TOLERANCE : atBest >= known) return;

    const price =
      this.#direction === 'forward' ? this.graph.price(node, other, way) : this.graph.price(other, node, way);
    const total = spent + price + this.#turnPrice(way);
    if (total === Infinity || total > this.#budget) return;
    if (this.#weighsTies) this.#weighTie(state, way, total, known);
    if (total < known) this.#queue(state, other, this.#current, total);
  }

  nodeOf(state: number): number {
    return this.#statesPerNode === 1 ? state : Math.floor(state / this.#statesPerNode);
  }

  cellOf(state: number): Cell {
    return this.graph.nodes.cell(this.nodeOf(state));
  }

  costOf(state: number): number {
    return this.#costs[state] as number;
  }

  /** The cheapest settled state of a node. */
  bestState(node: number): number | undefined {
    let best: number | undefined;
    for (let state = node * this.#statesPerNode; state < (node + 1) * this.#statesPerNode; state++) {
      if (this.#progress[state] === SETTLED && (best === undefined || this.costOf(state) < this.costOf(best)))
        best = state;
    }
    return best;
  }

  /** Whether a state that has just been settled is the first of its node. */
  isFirstOfNode(state: number): boolean {
    const first = state - (state % this.#statesPerNode);
    for (let other = first; other < first + this.#statesPerNode; other++) {
      if (other !== state && this.#progress[other] === SETTLED) return false;
    }
    return true;
  }

  /** The states from this one back to its start, at most `most` of them. */
  trail(state: number, most = Infinity): number[] {
    const states = [state];
    for (let parent = this.#parents[state] as number; parent !== NO_PARENT && states.length < most; ) {
      states.push(parent);
      parent = this.#parents[parent] as number;
    }
    return states;
  }

  /** For a search that goes backward: the cheapest walk from a settled cell to a start. */
  walkFrom(cell: Cell): Path | undefined {
    const state = this.bestState(this.graph.nodeOf(cell));
    if (state === undefined) return undefined;
    return { cells: this.trail(state).map((each) => this.cellOf(each)), cost: this.costOf(state) };
  }

  routeTo(state: number): Route {
    const states = this.trail(state).reverse();
    return {
      cells: states.map((each) => this.cellOf(each)),
      costs: states.map((each) => this.costOf(each)),
    };
  }

  /** With `notesTies`: whether a cheapest way to `node` ends with this step. */
  isCheapestStep(node: number, way: Step): boolean {
    return ((this.#ties?.[node] ?? 0) & (1 << way.reverse.index)) !== 0;
  }

  #stateOf(node: number, way: Way): number {
    if (this.#statesPerNode === 1) return node;
    return node * this.#statesPerNode + (typeof way === 'string' ? this.#statesPerNode - 1 : way.heading);
  }

  #turnPrice(way: Way): number {
    if (this.#statesPerNode === 1 || typeof way === 'string') return 0;
    const heading = this.#current % this.#statesPerNode;
    return heading === way.heading || heading === this.#statesPerNode - 1 ? 0 : this.graph.rules.turnCost;
  }

  #weighTie(state: number, way: Way, total: number, known: number): void {
    if (total > known * COST_TOLERANCE) return;
    const isTie = total * COST_TOLERANCE >= known;
    if (this.#ties) {
      const bit = typeof way === 'string' ? 0 : 1 << way.reverse.index;
      this.#ties[state] = isTie ? (this.#ties[state] as number) | bit : bit;
    } else if (isTie && typeof way !== 'string' && !way.ways) {
      // Diagonal steps that are no dearer than straight ones would make a field's routes zigzag.
      this.#parents[state] = this.#current;
    }
  }

  #queue(state: number, node: number, parent: number, cost: number): void {
    this.#progress[state] = QUEUED;
    this.#costs[state] = cost;
    this.#parents[state] = parent;
    // The factor breaks ties toward the goal. It can cost a path a part in a trillion.
    this.#frontier.push(state, this.#estimate ? cost + this.#estimate(node) * COST_TOLERANCE : cost);
  }

  #grow(): void {
    const length = Math.max(1024, this.graph.nodes.count) * this.#statesPerNode;
    this.#progress = withRoom(this.#progress, length);
    this.#costs = withRoom(this.#costs, length);
    this.#parents = withRoom(this.#parents, length);
    this.#ties &&= withRoom(this.#ties, length);
  }
}
