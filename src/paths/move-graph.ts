import type { Joins } from '../geometry/floor-plan.js';
import { type Cell, isCell, sameCell } from '../geometry/space.js';
import type { Step } from '../logic/steps.js';
import type { Topology } from '../logic/topology.js';
import { hasBit } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import { Body } from './body.js';
import { askCost, type MoveRules } from './move-rules.js';
import { NodeTable, withRoom } from './node-table.js';
import type { OpenBits } from './open-bits.js';

/** A search goes with the moves from a start, or against them from a goal. */
export type Direction = 'forward' | 'backward';

/** How one node leads to another: by a step of the layout, to a neighbour that the space names, or by a jump. */
export type Way = Step | 'neighbor' | 'jump';

/** A way from a cell to another, which may or may not be open. */
export interface Move {
  readonly to: Cell;
  readonly way: Way;
}

/** Hears of each node beside `node`. Going backward, `way` is the way from `other` to `node`. */
export interface MoveVisitor {
  visitMove(node: number, other: number, way: Way): void;
}

// Whether the piece has room on a node. It is 0 until that has been asked.
const OPEN = 1;
const SHUT = 2;
const NO_ROOM = new Uint8Array(0);

/**
 * A board and its rules as a graph: cells are nodes, and moves are edges with prices. It alone says which
 * moves are open, to searches and to walkers. It remembers what it has been told, so it serves one moment only.
 */
export class MoveGraph {
  readonly rules: MoveRules;
  readonly nodes = new NodeTable((corner) => this.#addPage(corner));
  readonly #bits: OpenBits | undefined;
  readonly #body: Body;
  /** The topology, if it wraps. */
  readonly #wrapping: Topology | undefined;
  /** Where there are bits: for each page, the words of its chunk. */
  readonly #pageWords: Int32Array[] = [];
  /** Where there are not: what is known of each node. */
  #room = NO_ROOM;
  #remembers = true;
  /** Where the piece is, if it has room there once its own cells are left out of the obstacles. */
  readonly #ownNode: number | undefined;
  /** For each end of a jump, its other ends. */
  readonly #jumps: Record<Direction, CellTable<Cell[]>> | undefined;
  readonly #joins: Joins | undefined;
  /** Whether every edge step onto an open cell costs 1. */
  readonly #hasPlainSteps: boolean;

  /** A piece that has a `start` is never in its own way. */
  constructor(rules: MoveRules, start?: Cell, bits?: OpenBits) {
    this.rules = rules;
    this.#bits = bits;
    this.#body = new Body(rules, start);
    this.#wrapping = rules.topology?.wraps ? rules.topology : undefined;
    this.#joins = rules.floors?.joins;
    this.#hasPlainSteps = !rules.cost && !rules.walls;
    this.#jumps =
      rules.jumps.length > 0
        ? { forward: indexJumps(rules, 'from', 'to'), backward: indexJumps(rules, 'to', 'from') }
        : undefined;
    this.#ownNode = start && bits && this.#body.fitsAt(start) ? this.nodeOf(start) : undefined;
  }

  /** For a question about a step or two, to ask again costs less than the memory for a page. */
  static forFewSteps(rules: MoveRules, start: Cell): MoveGraph {
    const graph = new MoveGraph(rules, start);
    graph.#remembers = false;
    return graph;
  }

  nodeOf({ col, row }: Cell): number {
    return this.nodes.node(col, row);
  }

  /** The node of a caller's cell, if any search has come near it. */
  findNode(cell: Cell): number | undefined {
    if (!isCell(cell)) return undefined;
    const { col, row } = this.rules.adjacency.accept(cell);
    return this.nodes.find(col, row);
  }

  /** Whether the piece has room there. */
  isOpen(node: number): boolean {
    if (!this.#bits) return (this.#room[node] || this.#askRoom(node)) === OPEN;
    const words = this.#pageWords[node >> 8] as Int32Array;
    return hasBit(words[this.nodes.row(node) & 31] as number, this.nodes.col(node)) || node === this.#ownNode;
  }

  isPresent(node: number): boolean {
    return this.isOpen(node) || this.rules.adjacency.grid.has(this.nodes.cell(node));
  }

  /** The node that a step of the layout leads to. */
  after(node: number, step: Step): number {
    const { nodes } = this;
    const topology = this.#wrapping;
    if (!topology) return nodes.after(node, step);
    return nodes.node(
      topology.wrapCol(nodes.col(node) + step.col),
      topology.wrapRow(nodes.row(node) + step.row),
    );
  }

  /** Shows the visitor every move that might leave a node, or lead to it. `price` says which are possible. */
  visitMoves(node: number, direction: Direction, visitor: MoveVisitor): void {
    const { nodes } = this;
    const { topology, adjacency } = this.rules;
    if (this.#joins) this.#visitJoins(node, direction, visitor);
    if (topology) {
      // A page starts on even numbers, so a node's place in it has the parities of its cell.
      for (const step of topology.tiling.steps(node, node >> 4, topology.diagonals)) {
        visitor.visitMove(node, this.after(node, step), direction === 'forward' ? step : step.reverse);
      }
    } else {
      for (const cell of adjacency.neighbors(nodes.cell(node)))
        visitor.visitMove(node, this.nodeOf(cell), 'neighbor');
    }
    const ends = this.#jumps?.[direction].get(nodes.col(node), nodes.row(node));
    if (!ends) return;
    for (const cell of ends) visitor.visitMove(node, this.nodeOf(cell), 'jump');
  }

  /** Every move that might leave a cell: joins, then steps, then jumps. */
  movesFrom(from: Cell): Move[] {
    const moves: Move[] = [];
    this.visitMoves(this.nodeOf(from), 'forward', {
      visitMove: (_node, other, way) => moves.push({ to: this.nodes.cell(other), way }),
    });
    return moves;
  }

  openMovesFrom(from: Cell): Move[] {
    return this.movesFrom(from).filter((move) => this.priceOfMove(from, move) < Infinity);
  }

  priceOfMove(from: Cell, { to, way }: Move): number {
    return this.price(this.nodeOf(from), this.nodeOf(to), way);
  }

  /** The first move between two cells that is open. */
  openMove(from: Cell, to: Cell): Move | undefined {
    const [start, end] = [this.nodeOf(from), this.nodeOf(to)];
    let found: Move | undefined;
    this.visitMoves(start, 'forward', {
      visitMove: (_node, other, way) => {
        if (!found && other === end && this.price(start, end, way) < Infinity) found = { to, way };
      },
    });
    return found;
  }

  /** Whether each cell leads on to the next. */
  allowsWalk(cells: readonly Cell[]): boolean {
    return cells.every((to, i) => i === 0 || this.openMove(cells[i - 1] as Cell, to));
  }

  /** The price of a move, less any turn; `Infinity` if it is not possible. */
  price(from: number, to: number, way: Way): number {
    if (!this.isOpen(to) || (this.#joins && way !== 'jump' && this.isReplaced(from, to))) return Infinity;
    const price = this.#hasPlainSteps ? 1 : this.#askedPrice(from, to, way);
    if (typeof way === 'string' || way.ways === undefined || price === Infinity) return price;
    const { diagonalCost } = this.rules;
    return diagonalCost < Infinity && this.#passesCorner(from, way.ways) ? price * diagonalCost : Infinity;
  }

  /** Whether a join has taken the place of the step between two nodes of one floor. */
  isReplaced(from: number, to: number): boolean {
    const { nodes } = this;
    const cut = this.#joins?.cutFrom(nodes.col(from), nodes.row(from));
    return cut?.some(({ col, row }) => col === nodes.col(to) && row === nodes.row(to)) ?? false;
  }

  /** A ramp is a step in its direction, like any other. A ladder is a jump. */
  #visitJoins(node: number, direction: Direction, visitor: MoveVisitor): void {
    const { nodes } = this;
    for (const end of this.#joins?.endsFrom(nodes.col(node), nodes.row(node)) ?? []) {
      const step = this.rules.floors?.stepAlong(nodes.cell(node), end);
      visitor.visitMove(node, this.nodeOf(end), (direction === 'forward' ? step : step?.reverse) ?? 'jump');
    }
  }

  /** A large piece pays what its first cell does, and is stopped by whatever stops any. */
  #askedPrice(from: number, to: number, way: Way): number {
    const start = this.nodes.cell(from);
    const end = this.nodes.cell(to);
    if (!this.rules.footprint) return this.#cellPrice(start, end, way);
    const starts = this.#body.cellsAt(start);
    const prices = this.#body.cellsAt(end).map((cell, i) => this.#cellPrice(starts[i] as Cell, cell, way));
    return prices.includes(Infinity) ? Infinity : (prices[0] as number);
  }

  #cellPrice(from: Cell, to: Cell, way: Way): number {
    // A link or a portal goes through walls. A ladder is a jump too, but it does not.
    const isJoin = () => this.#joins?.endsFrom(from.col, from.row)?.some((end) => sameCell(end, to));
    const isWalled = this.rules.walls?.has(from, to) && (way !== 'jump' || isJoin());
    return isWalled ? Infinity : askCost(this.rules, to, from);
  }

  /** Whether a diagonal step has the open ways round its corner that `cutCorners` asks for. */
  #passesCorner(from: number, ways: readonly (readonly Step[])[]): boolean {
    const { cutCorners } = this.rules;
    if (cutCorners === 'squeeze') return true;
    const isFirstOpen = this.#canWalk(from, ways[0] as Step[]);
    return cutCorners
      ? isFirstOpen || this.#canWalk(from, ways[1] as Step[])
      : isFirstOpen && this.#canWalk(from, ways[1] as Step[]);
  }

  #canWalk(from: number, steps: readonly Step[]): boolean {
    let here = from;
    for (const step of steps) {
      const next = this.after(here, step);
      if (!this.isOpen(next) || this.isReplaced(here, next)) return false;
      if (!this.#hasPlainSteps && this.#askedPrice(here, next, step) === Infinity) return false;
      here = next;
    }
    return true;
  }

  #askRoom(node: number): number {
    const room = this.#body.fitsAt(this.nodes.cell(node)) ? OPEN : SHUT;
    if (this.#remembers) this.#room[node] = room;
    return room;
  }

  #addPage({ col, row }: Cell): void {
    if (this.#bits) this.#pageWords.push(this.#bits.wordsAt(col, row, 'rows'));
    else if (this.#remembers) this.#room = withRoom(this.#room, this.nodes.count);
  }
}

function indexJumps({ jumps }: MoveRules, key: 'from' | 'to', value: 'from' | 'to'): CellTable<Cell[]> {
  const index = new CellTable<Cell[]>();
  for (const jump of jumps) {
    const { col, row } = jump[key];
    const ends = index.get(col, row) ?? [];
    ends.push(jump[value]);
    index.set(col, row, ends);
  }
  return index;
}
