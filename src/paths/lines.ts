import type { Cell } from '../geometry/space.js';
import type { Step } from '../logic/steps.js';
import { type LeadsOn, StraightWalk } from '../logic/straight-line.js';
import type { Tiling } from '../logic/tiling.js';
import type { MoveGraph } from './move-graph.js';
import type { MoveRules } from './move-rules.js';
import { COST_TOLERANCE, type LineFinder } from './route.js';

/** The price of a step, or `Infinity` if a line must not take it. */
type StepPrice = (from: number, to: number, step: Step) => number;

/** Among triangles, the ways with the fewest steps differ in how many of them are diagonal. */
function cheapestAmongTriangles(tiling: Tiling, end: Cell, diagonalCost: number): LeadsOn | undefined {
  if (tiling.sides !== 3 || diagonalCost <= 1) return undefined;
  const priceFrom = (cell: Cell) => tiling.leastPrice(cell, end, diagonalCost);
  return (from, step) => {
    const after = priceFrom({ col: from.col + step.col, row: from.row + step.row });
    return after + (step.ways ? diagonalCost : 1) <= priceFrom(from) * COST_TOLERANCE;
  };
}

/** Lines on any layout, priced step by step. */
export function linesOverGraph(graph: MoveGraph, priceOf: StepPrice): LineFinder {
  const { topology, diagonalCost } = graph.rules;
  if (!topology) return () => undefined;
  const { tiling } = topology;
  const takesDiagonals = topology.diagonals && diagonalCost <= tiling.diagonalSpan;
  return (from, to, allowed) => {
    const [end] = topology.nearestCopies(from, to);
    const leadsOn = takesDiagonals ? cheapestAmongTriangles(tiling, end, diagonalCost) : undefined;
    const walk = new StraightWalk(tiling, from, end, takesDiagonals, leadsOn);
    const nodes: number[] = [];
    let here = graph.nodeOf(from);
    let cost = 0;
    for (let step = walk.nextStep(); step; step = walk.nextStep()) {
      const next = graph.after(here, step);
      cost += priceOf(here, next, step);
      if (cost > allowed) return undefined;
      nodes.push(next);
      here = next;
    }
    if (here !== graph.nodeOf(to)) return undefined;
    return { cost, cells: () => nodes.map((node) => graph.nodes.cell(node)) };
  };
}

interface OpenSquares {
  isOpen(col: number, row: number): boolean;
}

/** The straight walk between two squares. Any of its cells can be had without the others. */
class SquareLine {
  readonly steps: number;
  readonly #from: Cell;
  readonly #colsPerStep: number;
  readonly #rowsPerStep: number;
  readonly #diagonals: boolean;

  constructor(from: Cell, to: Cell, diagonals: boolean) {
    const cols = to.col - from.col;
    const rows = to.row - from.row;
    this.steps = diagonals ? Math.max(Math.abs(cols), Math.abs(rows)) : Math.abs(cols) + Math.abs(rows);
    this.#from = from;
    this.#colsPerStep = cols / this.steps;
    this.#rowsPerStep = rows / this.steps;
    this.#diagonals = diagonals;
  }

  cellAfter(steps: number): Cell {
    const cols = Math.floor(steps * this.#colsPerStep + 0.5);
    const rows = this.#diagonals
      ? Math.floor(steps * this.#rowsPerStep + 0.5)
      : Math.sign(this.#rowsPerStep) * (steps - Math.abs(cols));
    return { col: (this.#from.col + cols) | 0, row: (this.#from.row + rows) | 0 };
  }

  /** The cells after the first. */
  cells(): Cell[] {
    const cells: Cell[] = [];
    for (let steps = 1; steps <= this.steps; steps++) cells.push(this.cellAfter(steps));
    return cells;
  }

  /** Whether it enters only open cells, and cuts no corner. */
  isOpenOn(squares: OpenSquares): boolean {
    let { col, row } = this.#from;
    for (let steps = 1; steps <= this.steps; steps++) {
      const next = this.cellAfter(steps);
      if (!squares.isOpen(next.col, next.row)) return false;
      const isDiagonal = next.col !== col && next.row !== row;
      if (isDiagonal && !(squares.isOpen(col, next.row) && squares.isOpen(next.col, row))) return false;
      ({ col, row } = next);
    }
    return true;
  }
}

/** Lines on squares with even prices, no walls and no cut corners. Priced step by step, they would take as long as the search. */
export function linesOverSquares(squares: OpenSquares, { topology, diagonalCost }: MoveRules): LineFinder {
  return (from, to, allowed) => {
    const line = new SquareLine(from, to, !!topology?.diagonals);
    const diagonals = Math.abs(to.col - from.col) + Math.abs(to.row - from.row) - line.steps;
    const cost = line.steps - diagonals + diagonals * diagonalCost;
    return cost <= allowed && line.isOpenOn(squares) ? { cost, cells: () => line.cells() } : undefined;
  };
}
