import { type Cell, type CellSpace, checkCellShape, checkDistance } from '../geometry/space.js';
import { BreadthFirstField, type WaysToGoal } from './breadth-first.js';
import { chooseSearch } from './choose-search.js';
import { type Goal, goalAreaOf, listGoals, readGoal, readWithin } from './goal.js';
import { MoveGraph } from './move-graph.js';
import { type MoveOptions, readMoveRules } from './move-rules.js';
import type { Path } from './route.js';
import { Search } from './search.js';

/** The options of `flowField`. */
export interface FlowOptions extends MoveOptions {
  /** Count the cells this many steps from a goal as goals. Default 0. */
  within?: number;
  /** Leave out the cells from which the way costs more. An endless layout needs this. */
  budget?: number;
}

/** The way to the nearest goal from every cell, as things stood when it was made. */
export interface FlowField {
  /** The cell to step to. It is `undefined` on a goal, and where there is no way. */
  next(cell: Cell): Cell | undefined;
  /** The price of the whole way; `undefined` where there is none. */
  costFrom(cell: Cell): number | undefined;
  /** The whole way. */
  pathFrom(cell: Cell): Path | undefined;
  /** @internal Whether the field's own rules let a piece step between two cells. */
  allows?(from: Cell, to: Cell): boolean;
}

function searchWaysToGoal(graph: MoveGraph, goals: number[], budget: number): WaysToGoal {
  const search = new Search(graph, { direction: 'backward', budget });
  for (const goal of goals) search.addStart(goal);
  search.finish();
  return {
    costFrom(node) {
      const state = search.bestState(node);
      return state === undefined ? undefined : search.costOf(state);
    },
    trailFrom(node, most) {
      const state = search.bestState(node);
      return state === undefined ? [] : search.trail(state, most).map((each) => search.nodeOf(each));
    },
  };
}

/**
 * One search that serves any number of pieces with the same goals. Steps are priced in the direction of
 * travel. As in `findPath`, a piece may leave an obstacle that it stands on, but no way leads through one.
 */
export function flowField(grid: CellSpace, goals: Goal, options: FlowOptions = {}): FlowField {
  const rules = readMoveRules(grid, options);
  const target = goalAreaOf(rules, listGoals(rules, readGoal(rules, goals)), readWithin(options.within));
  const { method, bits } = chooseSearch(rules, 'field');
  const graph = new MoveGraph(rules, undefined, bits);
  const budget = checkDistance('budget', options.budget ?? Infinity);
  const ends = [...(target.cells() ?? [])].filter((cell) => grid.has(cell)).map((cell) => graph.nodeOf(cell));
  const ways =
    method === 'breadth-first'
      ? new BreadthFirstField(graph, ends, budget)
      : searchWaysToGoal(graph, ends, budget);

  function nodeAt(cell: Cell): number | undefined {
    checkCellShape(cell);
    return graph.findNode(cell);
  }

  function trailFrom(cell: Cell, most: number): Cell[] {
    const node = nodeAt(cell);
    return node === undefined ? [] : ways.trailFrom(node, most).map((each) => graph.nodes.cell(each));
  }

  function costFrom(cell: Cell): number | undefined {
    const node = nodeAt(cell);
    return node === undefined ? undefined : ways.costFrom(node);
  }

  return {
    next: (cell) => trailFrom(cell, 2)[1],
    costFrom,
    allows: (from, to) => costFrom(to) !== undefined && graph.openMove(from, to) !== undefined,
    pathFrom(cell) {
      const cost = costFrom(cell);
      return cost === undefined ? undefined : { cells: trailFrom(cell, Infinity), cost };
    },
  };
}
