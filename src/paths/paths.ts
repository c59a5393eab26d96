import { checkOptionalFunction, checkOptions } from '../errors.js';
import { type Cell, type CellSpace, checkCellShape, checkDistance, isCell } from '../geometry/space.js';
import { type MoveOptions, Search } from './search.js';

/** A walk and its total price. */
export interface Path {
  /** From the start to the end, both included. */
  cells: Cell[];
  cost: number;
}

/** The cells within a budget. It iterates as `[cell, cost]`, cheapest first, from the start at cost 0. */
export interface Reach extends Iterable<[Cell, number]> {
  readonly size: number;
  has(cell: Cell): boolean;
  /** The cheapest price of getting there. */
  costTo(cell: Cell): number | undefined;
  /** The cheapest way there. */
  pathTo(cell: Cell): Path | undefined;
  /** The cells alone, cheapest first. */
  cells(): Cell[];
}

/** The options of `floodFill`. */
export interface FloodOptions extends MoveOptions {
  /** Which cells to spread over. Default: all. */
  include?: (cell: Cell) => boolean;
}

const pathTo = ({ nodes }: Search, node: number | undefined): Path | undefined =>
  node === undefined ? undefined : { cells: nodes.trail(node), cost: nodes.costs[node] as number };

/** The cheapest path, or `undefined` if there is none or either end is off the board. */
export function findPath(grid: CellSpace, from: Cell, to: Cell, options?: MoveOptions): Path | undefined {
  const search = new Search(grid, options);
  const start = search.topology.accept(from);
  const goal = search.topology.accept(to);
  return grid.has(goal) ? pathTo(search, search.run(start, Infinity, goal)) : undefined;
}

/** Every cell that can be reached for at most `budget`, with its price and the way there. */
export function reachable(grid: CellSpace, from: Cell, budget: number, options?: MoveOptions): Reach {
  const search = new Search(grid, options);
  const { nodes, settled, topology } = search;
  // The allowance lets ten steps of 0.1 fit a budget of 1, whatever the rounding.
  search.run(topology.accept(from), checkDistance('budget', budget) * (1 + 1e-12));
  const nodeOf = (cell: Cell): number | undefined => {
    if (!isCell(cell)) return undefined;
    const { col, row } = topology.accept(cell);
    const node = nodes.find(col, row);
    return node !== undefined && nodes.done[node] ? node : undefined;
  };
  return {
    size: settled.length,
    has: (cell) => nodeOf(cell) !== undefined,
    costTo(cell) {
      checkCellShape(cell);
      const node = nodeOf(cell);
      return node === undefined ? undefined : nodes.costs[node];
    },
    pathTo(cell) {
      checkCellShape(cell);
      return pathTo(search, nodeOf(cell));
    },
    cells: () => settled.map((node) => nodes.cell(node)),
    *[Symbol.iterator]() {
      for (const node of settled) yield [nodes.cell(node), nodes.costs[node] as number];
    },
  };
}

/** The cells connected to `from`, nearest first; none if `from` itself is not included. */
export function floodFill(grid: CellSpace, from: Cell, options: FloodOptions = {}): Cell[] {
  checkOptions(options, '{ include: (cell) => boolean }');
  checkOptionalFunction('include', options.include, '(cell) => boolean');
  const { include, cost = () => 1 } = options;
  const search = new Search(
    grid,
    include ? { ...options, cost: (to, at) => (include(to) ? cost(to, at) : Infinity) } : options,
  );
  const start = search.topology.accept(from);
  if (grid.has(start) && (!include || include({ ...start }))) search.run(start, Infinity);
  return search.settled.map((node) => search.nodes.cell(node));
}
