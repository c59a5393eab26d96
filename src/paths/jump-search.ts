import FlatQueue from 'flatqueue';
import { type Cell, sameCell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { CellTable } from '../storage/cell-table.js';
import { settleUntil } from './best-first.js';
import type { BitLines } from './bit-lines.js';
import { JoinZones } from './join-zones.js';
import type { MoveGraph } from './move-graph.js';
import { leastPrice, type MoveRules } from './move-rules.js';
import type { OpenBits } from './open-bits.js';
import { RoomProbe } from './room-probe.js';
import { COST_TOLERANCE, type Route } from './route.js';

// Jump point search (Harabor and Grastien, 2011), in the form that cuts no corners. On uniform squares some
// cheapest path always takes its diagonal steps as early as it can, and turns only beside an obstacle. So
// only such places are queued, and the runs between them are scanned. Without diagonals, steps down or up
// play their part. On the benchmark's maps that is many times quicker than the general search.
// Near a join between floors none of that holds, so runs end there, and the search goes on a step at a time.

/** Runs end after this far, so that open ground, or an endless layout, is not scanned to its end. */
const MOST_WORDS = 4;
const MOST_SWEPT = 32;
/** A sweep away from the goal is seldom needed, so it ends after this share of the detour that the path has made so far. */
const SWEPT_AWAY = 1 / 16;
const STOPS_BEFORE_PROBE = 16;
/** The method needs a diagonal to cost more than one step and less than two. This is too little to change a path's rank. */
const DIAGONAL_MARGIN = 2 ** -24;

/** A place where a path may turn. It is reached from its parent by diagonal (or else upright) steps, and then straight ones. */
interface Stop extends Cell {
  cost: number;
  parent: Stop | undefined;
  /** The direction of the last step; none if the path may go on in any. */
  dx: number;
  dy: number;
  /** If it is reached by one move near a join, and not by a run: the price of that move. */
  movePrice: number | undefined;
  isSettled: boolean;
}

class JumpSearch {
  readonly #rows: BitLines;
  readonly #cols: BitLines;
  readonly #graph: MoveGraph;
  readonly #zones: JoinZones | undefined;
  readonly #goal: Cell;
  readonly #diagonals: boolean;
  /** Without diagonals, that of the two steps that stand for one. */
  readonly #diagonalCost: number;
  /** From the start to the goal, were nothing in the way. */
  readonly #directPrice: number;
  readonly #stops = new CellTable<Stop>();
  readonly #queue = new FlatQueue<Stop>();

  constructor(graph: MoveGraph, bits: OpenBits, start: Cell, goal: Cell) {
    const { topology, floors, diagonalCost } = graph.rules;
    this.#graph = graph;
    this.#zones = floors?.joins && JoinZones.of(floors.joins);
    this.#rows = bits.rows;
    this.#cols = bits.columns;
    this.#goal = goal;
    this.#diagonals = !!topology?.diagonals;
    this.#diagonalCost = this.#diagonals
      ? Math.max(1 + DIAGONAL_MARGIN, Math.min(2 - DIAGONAL_MARGIN, diagonalCost))
      : 2;
    this.#directPrice = this.#priceOf(goal.col - start.col, goal.row - start.row);
    this.#offer(undefined, start.col, start.row, 0, 0);
  }

  isSettled({ col, row }: Cell): boolean {
    return this.#stops.get(col, row)?.isSettled ?? false;
  }

  settleNext(): Stop | undefined {
    let stop = this.#queue.pop();
    while (stop?.isSettled) stop = this.#queue.pop();
    if (stop) stop.isSettled = true;
    return stop;
  }

  expand(stop: Stop): void {
    if (this.#zones?.has(stop.col, stop.row)) this.#expandByMoves(stop);
    else if (this.#diagonals) this.#expandEightWays(stop);
    else this.#expandFourWays(stop);
  }

  #expandByMoves(stop: Stop): void {
    for (const move of this.#graph.movesFrom(stop)) {
      const price = this.#graph.priceOfMove(stop, move);
      if (price < Infinity) this.#offer(stop, move.to.col, move.to.row, 0, 0, price);
    }
  }

  #endsRun(col: number, row: number): boolean {
    return (col === this.#goal.col && row === this.#goal.row) || (this.#zones?.has(col, row) ?? false);
  }

  #expandFourWays(stop: Stop): void {
    const { col, row, dx, dy } = stop;
    if (dy !== 0) {
      this.#sweep(stop, dy);
      return;
    }
    const isStart = dx === 0;
    for (let side = -1; side <= 1; side += 2) {
      if (isStart || side === dx) this.#runAcross(stop, col, row, side);
      if (isStart || !this.#rows.isOpen(col - dx, row + side)) this.#sweep(stop, side);
    }
  }

  /** Goes down or up, and from each cell on the way runs across to both sides. */
  #sweep(from: Stop, dy: number): void {
    const { col } = from;
    let { row } = from;
    const goal = this.#goal;
    const detour = from.cost + this.#priceOf(goal.col - col, goal.row - row) - this.#directPrice;
    const most = Math.min(
      MOST_SWEPT,
      Math.max(0, (goal.row - row) * dy) + 1 + Math.max(0, detour) * SWEPT_AWAY,
    );
    for (let steps = 0; steps < most; steps++) {
      row += dy;
      if (!this.#rows.isOpen(col, row)) return;
      if (this.#endsRun(col, row)) break;
      this.#runAcross(from, col, row, -1);
      this.#runAcross(from, col, row, 1);
    }
    this.#offer(from, col, row, 0, dy);
  }

  #expandEightWays(stop: Stop): void {
    const { col, row, dx, dy } = stop;
    if (dx === 0 && dy === 0) {
      for (const side of [-1, 1]) {
        this.#runAcross(stop, col, row, side);
        this.#runDown(stop, col, row, side);
        this.#runDiagonally(stop, side, -1);
        this.#runDiagonally(stop, side, 1);
      }
    } else if (dx !== 0 && dy !== 0) this.#runDiagonally(stop, dx, dy);
    else if (dx !== 0) {
      this.#runAcross(stop, col, row, dx);
      for (let side = -1; side <= 1; side += 2) {
        if (this.#rows.isOpen(col - dx, row + side)) continue;
        this.#runDown(stop, col, row, side);
        this.#runDiagonally(stop, dx, side);
      }
    } else {
      this.#runDown(stop, col, row, dy);
      for (let side = -1; side <= 1; side += 2) {
        if (this.#rows.isOpen(col + side, row - dy)) continue;
        this.#runAcross(stop, col, row, side);
        this.#runDiagonally(stop, side, dy);
      }
    }
  }

  /** From each cell on the way, runs straight in both of the diagonal's directions. */
  #runDiagonally(from: Stop, dx: number, dy: number): void {
    const rows = this.#rows;
    let { col, row } = from;
    for (let steps = 0; steps < MOST_SWEPT; steps++) {
      if (!rows.isOpen(col + dx, row) || !rows.isOpen(col, row + dy) || !rows.isOpen(col + dx, row + dy))
        return;
      col += dx;
      row += dy;
      if (this.#endsRun(col, row)) break;
      this.#runAcross(from, col, row, dx);
      this.#runDown(from, col, row, dy);
    }
    this.#offer(from, col, row, dx, dy);
  }

  #runAcross(from: Stop, col: number, row: number, dx: number): void {
    const stop = this.#rows.nextStop(col, row, dx, MOST_WORDS);
    let end = row === this.#goal.row ? earlierOf(col, stop, this.#goal.col) : stop;
    if (this.#zones) for (const near of this.#zones.colsIn(row)) end = earlierOf(col, end, near);
    if (this.#rows.isOpen(end, row)) this.#offer(from, end, row, dx, 0);
  }

  #runDown(from: Stop, col: number, row: number, dy: number): void {
    const stop = this.#cols.nextStop(row, col, dy, MOST_WORDS);
    let end = col === this.#goal.col ? earlierOf(row, stop, this.#goal.row) : stop;
    if (this.#zones) for (const near of this.#zones.rowsIn(col)) end = earlierOf(row, end, near);
    if (this.#cols.isOpen(end, col)) this.#offer(from, col, end, 0, dy);
  }

  #offer(
    parent: Stop | undefined,
    col: number,
    row: number,
    dx: number,
    dy: number,
    movePrice?: number,
  ): void {
    const cost = parent ? parent.cost + (movePrice ?? this.#priceOf(col - parent.col, row - parent.row)) : 0;
    const known = this.#stops.get(col, row);
    if (known && (known.isSettled || known.cost <= cost)) return;
    // The dearer one is still in the queue, and this makes it be passed over.
    if (known) known.isSettled = true;
    const stop = { col, row, cost, parent, dx, dy, movePrice, isSettled: false };
    this.#stops.set(col, row, stop);
    const rest = this.#zones
      ? leastPrice(this.#graph.rules, stop, this.#goal)
      : this.#priceOf(this.#goal.col - col, this.#goal.row - row);
    if (rest < Infinity) this.#queue.push(stop, cost + rest * COST_TOLERANCE);
  }

  #priceOf(cols: number, rows: number): number {
    const diagonal = Math.min(Math.abs(cols), Math.abs(rows));
    return Math.abs(cols) + Math.abs(rows) + (this.#diagonalCost - 2) * diagonal;
  }
}

/** `goal` if a run from `start` to `stop` comes to it, and otherwise `stop`. */
const earlierOf = (start: number, stop: number, goal: number): number =>
  (goal - start) * (stop - goal) > 0 ? goal : stop;

function routeTo({ topology, diagonalCost }: MoveRules, end: Stop): Route {
  const stops: Stop[] = [];
  for (let stop: Stop | undefined = end; stop; stop = stop.parent) stops.push(stop);
  let { col, row } = stops.pop() as Stop;
  let cost = 0;
  const route: Route = { cells: [{ col, row }], costs: [cost] };
  for (const stop of stops.reverse()) {
    while (col !== stop.col || row !== stop.row) {
      const dy = Math.sign(stop.row - row);
      const dx = dy === 0 || topology?.diagonals ? Math.sign(stop.col - col) : 0;
      const isRun = stop.movePrice === undefined;
      cost += stop.movePrice ?? (dx !== 0 && dy !== 0 ? diagonalCost : 1);
      col = isRun ? col + dx : stop.col;
      row = isRun ? row + dy : stop.row;
      route.cells.push({ col, row });
      route.costs.push(cost);
    }
  }
  return route;
}

/** A route that is the cheapest if no wall is in its way. */
export function jumpRoute(graph: MoveGraph, bits: OpenBits, start: Cell, goal: Cell): Route | undefined {
  const { rules, nodes } = graph;
  if (!graph.isOpen(graph.nodeOf(goal))) return undefined;
  const search = new JumpSearch(graph, bits, start, goal);
  const probe = new RoomProbe(graph, [goal], (node) => search.isSettled(nodes.cell(node)));
  let count = 0;
  function givesUp(): boolean {
    count++;
    // Most searches are over before a probe would be worth making.
    if (count > STOPS_BEFORE_PROBE && probe.findsShut()) return true;
    checkLimit(count, rules.adjacency.limit);
    return false;
  }
  const end = settleUntil(search, (stop) => sameCell(stop, goal), givesUp);
  return end && routeTo(rules, end);
}
