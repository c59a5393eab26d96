import type { Joins } from '../geometry/floor-plan.js';
import type { Cell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { CellBits } from '../storage/cell-bits.js';
import { FirstInFirstOut } from './frontier.js';
import type { Direction, Move, MoveGraph, MoveVisitor, Way } from './move-graph.js';
import type { MoveRules } from './move-rules.js';
import { withRoom } from './node-table.js';

/** A move over the rim of an enclosure, which was closed. */
export interface Door extends Move {
  readonly from: Cell;
}

/** Going backward, a move counts only from a cell that can be stood on. */
const isOpenDoor = (graph: MoveGraph, direction: Direction, from: number, to: number, way: Way): boolean =>
  (direction === 'forward' || graph.isOpen(from)) && graph.price(from, to, way) < Infinity;

/** Spreads from some cells, with the moves or against them, a cell at a time. */
class Flood implements MoveVisitor {
  readonly direction: Direction;
  readonly cells = new CellBits();
  readonly #graph: MoveGraph;
  readonly #waiting = new FirstInFirstOut();
  readonly #closed: { from: number; to: number; way: Way }[] = [];
  #flooded = new Uint8Array(0);

  constructor(graph: MoveGraph, direction: Direction, sources: Iterable<Cell>) {
    this.#graph = graph;
    this.direction = direction;
    for (const cell of sources) this.#flood(graph.nodeOf(cell));
  }

  /** Returns false once it has run dry. */
  spread(): boolean {
    const node = this.#waiting.pop();
    if (node !== undefined) this.#graph.visitMoves(node, this.direction, this);
    return node !== undefined;
  }

  visitMove(node: number, other: number, way: Way): void {
    if (this.#flooded[other]) return;
    const isForward = this.direction === 'forward';
    const from = isForward ? node : other;
    const to = isForward ? other : node;
    if (isOpenDoor(this.#graph, this.direction, from, to, way)) this.#flood(other);
    else this.#closed.push({ from, to, way });
  }

  /** Once it has run dry. It takes in each lone rock, which would lead nowhere if it went. */
  doors(): Door[] {
    const { nodes } = this.#graph;
    const outside = new Set(this.#closed.map(({ from, to }) => (this.#flooded[from] ? to : from)));
    const isSurrounded = (node: number) =>
      this.#graph.movesFrom(nodes.cell(node)).every(({ to }) => this.cells.has(to.col, to.row));
    for (const node of [...outside].filter(isSurrounded)) this.#flood(node);
    return this.#closed
      .filter(({ from, to }) => !(this.#flooded[from] && this.#flooded[to]))
      .map(({ from, to, way }) => ({ from: nodes.cell(from), to: nodes.cell(to), way }));
  }

  #flood(node: number): void {
    const { nodes } = this.#graph;
    this.#flooded = withRoom(this.#flooded, nodes.count);
    this.#flooded[node] = 1;
    this.cells.add(nodes.col(node), nodes.row(node));
    this.#waiting.push(node);
  }
}

/**
 * Why a search failed: the cells that its start cannot leave, or those from which alone its goals can be
 * reached. To see that the doors are still closed is far cheaper than to search again, and serves any
 * other piece on the same side.
 */
export class Enclosure {
  readonly #direction: Direction;
  readonly #cells: CellBits;
  readonly doors: readonly Door[];
  readonly #topology: MoveRules['topology'];
  readonly #joins: Joins | undefined;

  /** There must be no way from `start` to any of `ends`. It takes the smaller side, or with no ends the start's. */
  constructor(graph: MoveGraph, start: Cell, ends: readonly Cell[]) {
    const [forward, backward] = [new Flood(graph, 'forward', [start]), new Flood(graph, 'backward', ends)];
    let flood = forward;
    while (flood.spread()) {
      checkLimit(flood.cells.size, graph.rules.adjacency.limit);
      if (ends.length > 0) flood = flood === forward ? backward : forward;
    }
    this.#direction = flood.direction;
    this.#cells = flood.cells;
    this.doors = flood.doors();
    this.#topology = graph.rules.topology;
    this.#joins = graph.rules.floors?.joins;
  }

  /** Whether it lies between a start and some ends, under rules that have the same steps. */
  separates({ topology, floors }: MoveRules, start: Cell, ends: Iterable<Cell>): boolean {
    const hasSameSteps = (['tiling', 'diagonals', 'wrapCols', 'wrapRows'] as const).every(
      (name) => topology?.[name] === this.#topology?.[name],
    );
    const { holdsStart } = this;
    if (!hasSameSteps || floors?.joins !== this.#joins || this.#has(start) !== holdsStart) return false;
    for (const end of ends) if (this.#has(end) === holdsStart) return false;
    return true;
  }

  /** Whether some of its doors are closed under a graph's rules, and no portal or link leads out. */
  isShut(graph: MoveGraph, doors: readonly Door[]): boolean {
    const { holdsStart } = this;
    const crossing = graph.rules.jumps.filter(
      ({ from, to }) => this.#has(from) === holdsStart && this.#has(to) !== holdsStart,
    );
    const isOpen = ({ from, to, way }: Door) =>
      isOpenDoor(graph, this.#direction, graph.nodeOf(from), graph.nodeOf(to), way);
    return !doors.some(isOpen) && !crossing.some((jump) => isOpen({ ...jump, way: 'jump' }));
  }

  get holdsStart(): boolean {
    return this.#direction === 'forward';
  }

  #has({ col, row }: Cell): boolean {
    return this.#cells.has(col, row);
  }
}
