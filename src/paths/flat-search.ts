import type { Box } from '../geometry/polygon.js';
import type { Cell } from '../geometry/space.js';
import type { CellBits } from '../storage/cell-bits.js';
import { cheapestFirst, type Frontier, TiesTogether } from './frontier.js';
import type { MoveGraph } from './move-graph.js';
import { askCost, type MoveRules } from './move-rules.js';
import { RoomProbe } from './room-probe.js';
import { COST_TOLERANCE, type Route } from './route.js';

// A* for the search that games ask for most: one small piece, to one cell of a board of squares, with
// obstacles or costs that only a function knows. The board's rectangle and a rim round it are numbered row by
// row, so a step is a sum, and the arrays of one search serve the next.

/** A board of squares whose cells are known as bits. */
export interface FlatBoard {
  readonly parts: readonly CellBits[];
  /** The columns and rows that they span. */
  readonly extent: Box;
}

// What is known of a node.
const UNASKED = 0;
const SHUT = 1;
const OPEN = 2;
const QUEUED = 3;
const SETTLED = 4;

const NO_PARENT = -1;
/** A turn of the probe costs as much as several of this search. */
const PROBE_PACE = { quickTurns: 16, slowPace: 32 };

interface Notes {
  readonly states: Uint8Array;
  readonly costs: Float64Array;
  readonly parents: Int32Array;
}

/** Those of the last search, until memory is collected. A search that a `cost` starts finds none. */
let spareNotes: WeakRef<Notes> | undefined;

function takeNotes(length: number): Notes {
  const spare = spareNotes?.deref();
  spareNotes = undefined;
  if (spare && spare.states.length >= length) return spare;
  return { states: new Uint8Array(length), costs: new Float64Array(length), parents: new Int32Array(length) };
}

class FlatSearch {
  readonly #rules: MoveRules;
  readonly #parts: readonly CellBits[];
  /** The cell of node 0, and the number of nodes in a row. */
  readonly #corner: Cell;
  readonly #width: number;
  readonly #notes: Notes;
  readonly #queue: Frontier;
  /** The least price of a step. Where rounding would part ties, it is slightly more, which breaks them toward the goal. */
  readonly #estimatePerStep: number;
  readonly #goal: Cell;
  /** What a diagonal step saves, beside the two that it stands for. */
  readonly #diagonalSaving: number;
  /** Only nodes between these have been written to. */
  #lowest: number;
  #highest: number;

  constructor(rules: MoveRules, { parts, extent }: FlatBoard, start: Cell, goal: Cell) {
    this.#rules = rules;
    this.#parts = parts;
    this.#corner = { col: (extent.left - 1) | 0, row: (extent.top - 1) | 0 };
    this.#width = (extent.right - extent.left + 3) | 0;
    this.#notes = takeNotes(this.#width * (extent.bottom - extent.top + 3));
    this.#goal = goal;
    this.#diagonalSaving = rules.topology?.diagonals ? 2 - rules.diagonalCost : 0;
    const hasExactTies = Number.isInteger(this.#diagonalSaving) && Number.isInteger(rules.minCost);
    this.#queue = hasExactTies ? new TiesTogether() : cheapestFirst();
    this.#estimatePerStep = rules.minCost * (hasExactTies ? 1 : COST_TOLERANCE);
    const node = this.nodeOf(start);
    this.#lowest = node;
    this.#highest = node;
    this.#enqueue(node, start.col, start.row, NO_PARENT, 0);
  }

  nodeOf({ col, row }: Cell): number {
    return (row - this.#corner.row) * this.#width + col - this.#corner.col;
  }

  isSettled(cell: Cell): boolean {
    return this.#notes.states[this.nodeOf(cell)] === SETTLED;
  }

  settleNext(): number | undefined {
    const { states } = this.#notes;
    let node = this.#queue.pop();
    while (node !== undefined && states[node] === SETTLED) node = this.#queue.pop();
    if (node !== undefined) states[node] = SETTLED;
    return node;
  }

  expand(node: number): void {
    const { col, row } = this.#cellOf(node);
    this.#lowest = Math.min(this.#lowest, node);
    this.#highest = Math.max(this.#highest, node);
    this.#tryStep(node, col, row, 0, -1);
    this.#tryStep(node, col, row, 1, 0);
    this.#tryStep(node, col, row, 0, 1);
    this.#tryStep(node, col, row, -1, 0);
    if (!this.#rules.topology?.diagonals) return;
    this.#tryStep(node, col, row, 1, -1);
    this.#tryStep(node, col, row, 1, 1);
    this.#tryStep(node, col, row, -1, 1);
    this.#tryStep(node, col, row, -1, -1);
  }

  routeTo(end: number): Route {
    const { costs, parents } = this.#notes;
    const nodes: number[] = [];
    for (let node = end; node !== NO_PARENT; node = parents[node] as number) nodes.push(node);
    nodes.reverse();
    return {
      cells: nodes.map((node) => this.#cellOf(node)),
      costs: nodes.map((node) => costs[node] as number),
    };
  }

  /** Wipes the notes, and leaves them for the next search. */
  end(): void {
    this.#notes.states.fill(UNASKED, this.#lowest - this.#width - 1, this.#highest + this.#width + 2);
    spareNotes = new WeakRef(this.#notes);
  }

  #cellOf(node: number): Cell {
    const rows = (node / this.#width) | 0;
    return { col: this.#corner.col + node - rows * this.#width, row: this.#corner.row + rows };
  }

  #tryStep(from: number, col: number, row: number, dx: number, dy: number): void {
    const { states, costs } = this.#notes;
    const to = from + dy * this.#width + dx;
    const state = states[to] || this.#ask(to, col + dx, row + dy);
    if (state === SHUT || state === SETTLED) return;
    const spent = costs[from] as number;
    const known = state === QUEUED ? (costs[to] as number) : Infinity;
    if (spent + this.#rules.minCost >= known) return;
    const price =
      dx === 0 || dy === 0 ? this.#price(col, row, dx, dy) : this.#diagonalPrice(from, col, row, dx, dy);
    if (spent + price < known) this.#enqueue(to, col + dx, row + dy, from, spent + price);
  }

  #ask(node: number, col: number, row: number): number {
    let isPresent = false;
    for (const bits of this.#parts) isPresent ||= bits.has(col, row);
    const state = isPresent && !this.#rules.obstacles?.has({ col, row }) ? OPEN : SHUT;
    this.#notes.states[node] = state;
    return state;
  }

  #price(col: number, row: number, dx: number, dy: number): number {
    return this.#rules.cost ? askCost(this.#rules, { col: col + dx, row: row + dy }, { col, row }) : 1;
  }

  /** Both ways round the corner have to be open. The straight steps have asked about their cells already. */
  #diagonalPrice(from: number, col: number, row: number, dx: number, dy: number): number {
    const { states } = this.#notes;
    if (states[from + dx] === SHUT || states[from + dy * this.#width] === SHUT) return Infinity;
    const isRoundOpen =
      this.#price(col, row, dx, 0) < Infinity &&
      this.#price(col + dx, row, 0, dy) < Infinity &&
      this.#price(col, row, 0, dy) < Infinity &&
      this.#price(col, row + dy, dx, 0) < Infinity;
    return isRoundOpen ? this.#price(col, row, dx, dy) * this.#rules.diagonalCost : Infinity;
  }

  #enqueue(node: number, col: number, row: number, parent: number, cost: number): void {
    const { states, costs, parents } = this.#notes;
    states[node] = QUEUED;
    costs[node] = cost;
    parents[node] = parent;
    const cols = Math.abs(this.#goal.col - col);
    const rows = Math.abs(this.#goal.row - row);
    const steps = cols + rows - this.#diagonalSaving * Math.min(cols, rows);
    this.#queue.push(node, cost + steps * this.#estimatePerStep);
  }
}

/** The cheapest route. */
export function flatRoute(graph: MoveGraph, board: FlatBoard, start: Cell, goal: Cell): Route | undefined {
  const { rules, nodes } = graph;
  if (!graph.isOpen(graph.nodeOf(goal))) return undefined;
  const search = new FlatSearch(rules, board, start, goal);
  const isReached = (cell: Cell) => rules.adjacency.grid.has(cell) && search.isSettled(cell);
  const probe = new RoomProbe(graph, [goal], (node) => isReached(nodes.cell(node)), PROBE_PACE);
  const end = search.nodeOf(goal);
  try {
    // `settleUntil` would take a sixth longer here, since a node costs little more than its calls.
    for (let node = search.settleNext(); node !== undefined; node = search.settleNext()) {
      if (node === end) return search.routeTo(node);
      if (probe.findsShut()) return undefined;
      search.expand(node);
    }
    return undefined;
  } finally {
    search.end();
  }
}
