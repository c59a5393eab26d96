import FlatQueue from 'flatqueue';
import { refuse, show } from '../errors.js';
import { type Cell, type CellSpace, sameCell } from '../geometry/space.js';
import { checkPortals, checkWalls, type Portals, type Walls } from '../logic/barriers.js';
import type { Tiling } from '../logic/tiling.js';
import { checkLimit, Topology, type TopologyOptions } from '../logic/topology.js';
import { NodeTable } from './node-table.js';

/** How a piece may move. */
export interface MoveOptions extends TopologyOptions {
  /** The price of one step, through a portal too: 0 or more, or `Infinity` if it is blocked. Default 1. */
  cost?: (to: Cell, from: Cell) => number;
  /** A price that no step is below. It lets `findPath` head for the goal, which is several times faster. */
  minCost?: number;
  /** Edges that cannot be crossed. */
  walls?: Walls;
  /** Cells joined by one step. Walls do not block a portal. */
  portals?: Portals;
  /**
   * When a diagonal step may pass a corner. `false` (the default): only if both ways round it are open.
   * `true`: if one is. `'squeeze'`: always, even between two obstacles or through a line of walls.
   */
  cutCorners?: boolean | 'squeeze';
}

/** Settles cells from a start in order of cost: Dijkstra's search, or A* once it has a goal. */
export class Search {
  readonly topology: Topology;
  readonly nodes = new NodeTable();
  /** The settled nodes, in order. */
  readonly settled: number[] = [];
  readonly #queue = new FlatQueue<number>();
  readonly #cost: ((to: Cell, from: Cell) => number) | undefined;
  readonly #minCost: number;
  readonly #walls: Walls | undefined;
  readonly #portals: Portals | undefined;
  readonly #cutCorners: boolean | 'squeeze';
  #goal: Cell | undefined;
  /** The steps from the goal to its nearest portal, which caps every estimate. */
  #portalSteps = Infinity;
  #budget = Infinity;

  constructor(grid: CellSpace, options: MoveOptions = {}) {
    this.topology = new Topology(grid, options);
    const { cost, minCost = cost ? 0 : 1, cutCorners = false } = options;
    if (cost !== undefined && typeof cost !== 'function')
      refuse('cost', cost, 'a function (to, from) => number');
    if (!(Number.isFinite(minCost) && minCost >= 0)) refuse('minCost', minCost, 'a finite number, 0 or more');
    if (![true, false, 'squeeze'].includes(cutCorners))
      refuse('cutCorners', cutCorners, 'true, false or "squeeze"');
    this.#cost = cost;
    this.#minCost = minCost;
    this.#walls = checkWalls(options.walls);
    this.#portals = checkPortals(options.portals);
    this.#cutCorners = cutCorners;
  }

  /** Runs until the goal is settled, and returns its node, or until nothing is left within the budget. */
  run(start: Cell, budget: number, goal?: Cell): number | undefined {
    const { nodes, settled, topology } = this;
    const queue = this.#queue;
    if (!topology.grid.has(start)) return undefined;
    this.#budget = budget;
    if (goal && this.#minCost > 0) {
      this.#goal = goal;
      for (const end of [...(this.#portals ?? [])].flat()) {
        this.#portalSteps = Math.min(this.#portalSteps, topology.distance(end, goal));
      }
    }
    const goalNode = goal ? nodes.node(goal.col, goal.row) : -1;
    const first = nodes.node(start.col, start.row);
    nodes.costs[first] = 0;
    nodes.parents[first] = -1;
    for (let node: number | undefined = first; node !== undefined; node = queue.pop()) {
      if (nodes.done[node]) continue;
      nodes.done[node] = 1;
      if (node === goalNode) return node;
      settled.push(node);
      checkLimit(settled.length, topology.limit);
      this.#expand(node);
    }
    return undefined;
  }

  #expand(node: number): void {
    const { nodes, topology } = this;
    const from = nodes.cell(node);
    const spent = nodes.costs[node] as number;
    const steps = topology.tiling.steps(from.col, from.row, topology.diagonals);
    const exit = this.#portals?.get(from);
    // After the steps comes the portal, if there is one.
    for (let i = 0; i < steps.length + (exit ? 1 : 0); i++) {
      const step = i < steps.length ? (steps[i] as Cell) : undefined;
      const col = step ? topology.wrapCol(from.col + step.col) : (exit as Cell).col;
      const row = step ? topology.wrapRow(from.row + step.row) : (exit as Cell).row;
      const next = nodes.beside(node, from, col, row);
      if (nodes.done[next] === 0 && (nodes.costs[next] as number) > spent + this.#minCost) {
        this.#relax(node, next, from, { col, row }, step);
      }
    }
  }

  #relax(node: number, next: number, from: Cell, to: Cell, step: Cell | undefined): void {
    const { nodes, topology } = this;
    if (!topology.grid.has(to) || (step && this.#walls?.has(from, to))) return;
    const total = (nodes.costs[node] as number) + this.#price(to, from);
    if (!(total < (nodes.costs[next] as number) && total <= this.#budget)) return;
    if (step && topology.diagonals && !this.#passesCorner(from, step)) return;
    const left = this.#goal ? Math.min(this.#portalSteps, topology.distance(to, this.#goal)) : 0;
    nodes.costs[next] = total;
    nodes.parents[next] = node;
    // The last factor breaks ties toward the goal. It can cost a path a part in a trillion.
    this.#queue.push(next, total + left * this.#minCost * (1 + 1e-12));
  }

  #price(to: Cell, from: Cell): number {
    // Copies, so that the callback may keep or change what it gets.
    const price = this.#cost ? this.#cost({ col: to.col, row: to.row }, { col: from.col, row: from.row }) : 1;
    if (typeof price === 'number' && price >= this.#minCost) return price;
    return refuse(
      `The cost of the step to ${show(to)}`,
      price,
      `${this.#minCost} or more, or Infinity to block it`,
    );
  }

  /** Whether a step that may be diagonal has the open ways round its corner that `cutCorners` asks for. */
  #passesCorner(from: Cell, step: Cell): boolean {
    if (this.#cutCorners === 'squeeze') return true;
    const ways = waysRoundCorner(this.topology.tiling, from, step);
    if (ways.length === 0) return true;
    const isOpen = (way: Cell[]) => this.#isOpen(from, way);
    return this.#cutCorners ? ways.some(isOpen) : ways.every(isOpen);
  }

  /** Whether a walk could pass each cell of `way`, which are given as steps from `from`. */
  #isOpen(from: Cell, way: Cell[]): boolean {
    let before = from;
    for (const { col, row } of way) {
      const cell = this.topology.cell(from.col + col, from.row + row);
      if (!this.topology.grid.has(cell) || this.#walls?.has(before, cell)) return false;
      if (this.#price(cell, before) === Infinity) return false;
      before = cell;
    }
    return true;
  }
}

/** The two chains of edge steps that lead round a diagonal step's corner; none for an edge step. */
function waysRoundCorner(tiling: Tiling, from: Cell, step: Cell): Cell[][] {
  for (const round of tiling.cornerRounds(from.col, from.row)) {
    const place = round.findIndex((each) => sameCell(each, step));
    const isDiagonal = place > 1 && place < round.length - 1;
    if (isDiagonal) return [round.slice(1, place + 1), round.slice(place).reverse()];
  }
  return [];
}
