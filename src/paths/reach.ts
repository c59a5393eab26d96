import { checkOptions } from '../errors.js';
import { type CellTest, readCellTest } from '../geometry/cell-test.js';
import { type Cell, type CellSpace, checkCellShape, checkDistance } from '../geometry/space.js';
import { chooseSearch } from './choose-search.js';
import { linesOverGraph } from './lines.js';
import { MoveGraph } from './move-graph.js';
import { type MoveOptions, type MoveRules, readMoveRules } from './move-rules.js';
import { naturalPath, type Path } from './route.js';
import { Search, type SearchOptions } from './search.js';

/** The cells within a budget. It iterates as `[cell, cost]`, cheapest first, from the start at cost 0. */
export interface Reach extends Iterable<[Cell, number]> {
  /** The number of cells, the start included. */
  readonly size: number;
  /** Whether the cell can be reached within the budget. */
  has(cell: Cell): boolean;
  /** The cheapest price of getting there. */
  costTo(cell: Cell): number | undefined;
  /** The cheapest way there, and of several such a natural one. */
  pathTo(cell: Cell): Path | undefined;
  /** The cells alone, cheapest first. */
  cells(): Cell[];
}

/** The options of `floodFill`. */
export interface FloodOptions extends MoveOptions {
  /** Which cells to spread over. Default: all. */
  include?: CellTest | undefined;
}

/** The cheapest settled state at a caller's cell. */
function stateAt(search: Search, cell: Cell): number | undefined {
  const node = search.graph.findNode(cell);
  return node === undefined ? undefined : search.bestState(node);
}

/** Searches outward from a cell. `states` has the cheapest state of each node reached, cheapest first. */
function spread(rules: MoveRules, from: Cell, limits: Omit<SearchOptions, 'direction'>) {
  const start = rules.adjacency.accept(from);
  const graph = new MoveGraph(rules, start, chooseSearch(rules, 'any').bits);
  const search = new Search(graph, { direction: 'forward', ...limits });
  const states: number[] = [];
  if (rules.adjacency.grid.has(start)) search.addStart(search.graph.nodeOf(start));
  search.finish((state) => {
    if (search.isFirstOfNode(state)) states.push(state);
  });
  return { search, states, cellOf: (state: number) => search.cellOf(state) };
}

/** Every cell that can be reached for at most `budget`, with its price and the way there. */
export function reachable(grid: CellSpace, from: Cell, budget: number, options?: MoveOptions): Reach {
  const rules = readMoveRules(grid, options);
  const { search, states, cellOf } = spread(rules, from, {
    budget: checkDistance('budget', budget),
    notesTies: true,
  });
  // From the search's notes alone, since the game may have moved on by the time that a path is asked for.
  const lines = linesOverGraph(search.graph, (from, to, step) =>
    search.isCheapestStep(to, step) && !search.graph.isReplaced(from, to) ? 0 : Infinity,
  );
  return {
    size: states.length,
    has: (cell) => stateAt(search, cell) !== undefined,
    costTo(cell) {
      checkCellShape(cell);
      const state = stateAt(search, cell);
      return state === undefined ? undefined : search.costOf(state);
    },
    pathTo(cell) {
      checkCellShape(cell);
      const state = stateAt(search, cell);
      return state === undefined ? undefined : naturalPath(rules, search.routeTo(state), lines);
    },
    cells: () => states.map(cellOf),
    *[Symbol.iterator]() {
      for (const state of states) yield [cellOf(state), search.costOf(state)];
    },
  };
}

/** The cells connected to `from`, nearest first; none if `from` itself is not included. */
export function floodFill(grid: CellSpace, from: Cell, options: FloodOptions = {}): Cell[] {
  checkOptions(options, '{ include: (cell) => boolean }');
  const include = readCellTest(options, 'include');
  const rules = readMoveRules(grid, options);
  const { adjacency, obstacles } = rules;
  const start = adjacency.accept(from);
  if (!grid.has(start) || (include && !include.has({ ...start }))) return [];
  const excluded = include && { has: (cell: Cell) => !!obstacles?.has({ ...cell }) || !include.has(cell) };
  const { states, cellOf } = spread({ ...rules, obstacles: excluded ?? obstacles }, start, {});
  return states.map(cellOf);
}
