import FlatQueue from 'flatqueue';
import type { Cell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { CellTable } from '../storage/cell-table.js';
import type { BitLines } from './bit-lines.js';
import type { MoveGraph } from './move-graph.js';
import type { MoveRules } from './move-rules.js';
import type { OpenBits } from './open-bits.js';
import { RoomProbe } from './room-probe.js';
import { ROUNDING, type Route } from './route.js';

// Jump point search (Harabor and Grastien, 2011), in the form that cuts no corners. On uniform squares some
// cheapest path always takes its diagonal steps as early as it can, and turns only beside an obstacle. So
// only such places are queued, and the runs between them are scanned. Without diagonals, steps down or up
// play their part. On the benchmark's maps that is many times quicker than the general search.

/** Runs end after this far, so that open ground, or an endless layout, is not scanned to its end. */
const MOST_WORDS = 4;
const MOST_SWEPT = 32;
const STOPS_BEFORE_PROBE = 16;
/** The method needs a diagonal to cost more than one step and less than two. This is too little to change a path's rank. */
const HAIR = 2 ** -24;

/** A place where a path may turn. It is reached from its parent by diagonal (or else upright) steps, and then straight ones. */
interface Stop extends Cell {
  cost: number;
  parent: Stop | undefined;
  /** The direction of the last step. */
  dx: number;
  dy: number;
  isSettled: boolean;
}

class JumpSearch {
  readonly #rows: BitLines;
  readonly #cols: BitLines;
  readonly #goal: Cell;
  readonly #diagonals: boolean;
  /** Without diagonals, that of the two steps that stand for one. */
  readonly #diagonalCost: number;
  readonly #stops = new CellTable<Stop>();
  readonly #queue = new FlatQueue<Stop>();

  constructor(bits: OpenBits, start: Cell, goal: Cell, { topology, diagonalCost }: MoveRules) {
    this.#rows = bits.rows;
    this.#cols = bits.columns;
    this.#goal = goal;
    this.#diagonals = !!topology?.diagonals;
    this.#diagonalCost = this.#diagonals ? Math.max(1 + HAIR, Math.min(2 - HAIR, diagonalCost)) : 2;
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
    if (this.#diagonals) this.#expandEightWays(stop);
    else this.#expandFourWays(stop);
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
    for (let steps = 0; steps < MOST_SWEPT; steps++) {
      row += dy;
      if (!this.#rows.isOpen(col, row)) return;
      if (col === this.#goal.col && row === this.#goal.row) break;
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
      if (col === this.#goal.col && row === this.#goal.row) break;
      this.#runAcross(from, col, row, dx);
      this.#runDown(from, col, row, dy);
    }
    this.#offer(from, col, row, dx, dy);
  }

  #runAcross(from: Stop, col: number, row: number, dx: number): void {
    const stop = this.#rows.nextStop(col, row, dx, MOST_WORDS);
    const end = row === this.#goal.row ? earlierOf(col, stop, this.#goal.col) : stop;
    if (this.#rows.isOpen(end, row)) this.#offer(from, end, row, dx, 0);
  }

  #runDown(from: Stop, col: number, row: number, dy: number): void {
    const stop = this.#cols.nextStop(row, col, dy, MOST_WORDS);
    const end = col === this.#goal.col ? earlierOf(row, stop, this.#goal.row) : stop;
    if (this.#cols.isOpen(end, col)) this.#offer(from, col, end, 0, dy);
  }

  #offer(parent: Stop | undefined, col: number, row: number, dx: number, dy: number): void {
    const cost = parent ? parent.cost + this.#priceOf(col - parent.col, row - parent.row) : 0;
    const known = this.#stops.get(col, row);
    if (known && (known.isSettled || known.cost <= cost)) return;
    // The dearer one is still in the queue, and this makes it be passed over.
    if (known) known.isSettled = true;
    const stop = { col, row, cost, parent, dx, dy, isSettled: false };
    this.#stops.set(col, row, stop);
    this.#queue.push(stop, cost + this.#priceOf(this.#goal.col - col, this.#goal.row - row) * ROUNDING);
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
      cost += dx !== 0 && dy !== 0 ? diagonalCost : 1;
      col += dx;
      row += dy;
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
  const search = new JumpSearch(bits, start, goal, rules);
  const probe = new RoomProbe(graph, [goal], (node) => search.isSettled(nodes.cell(node)));
  let count = 0;
  for (let stop = search.settleNext(); stop; stop = search.settleNext()) {
    if (stop.col === goal.col && stop.row === goal.row) return routeTo(rules, stop);
    count++;
    // Most searches are over before a probe would be worth making.
    if (count > STOPS_BEFORE_PROBE && probe.findsShut()) return undefined;
    checkLimit(count, rules.adjacency.limit);
    search.expand(stop);
  }
  return undefined;
}
