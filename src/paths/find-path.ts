import { refuse } from '../errors.js';
import type { Cell, CellSpace } from '../geometry/space.js';
import { chooseSearch } from './choose-search.js';
import { flatRoute } from './flat-search.js';
import { type Goal, type GoalArea, goalAreaOf, readGoal, readWithin } from './goal.js';
import { jumpRoute } from './jump-search.js';
import { linesOverGraph, linesOverSquares } from './lines.js';
import { MoveGraph } from './move-graph.js';
import { isUniform, leastPrice, type MoveOptions, type MoveRules, readMoveRules } from './move-rules.js';
import { COST_TOLERANCE, type LineFinder, naturalPath, type Path, type Route } from './route.js';
import { nearestRoute, searchRoute, stepsInTheOpen } from './search-route.js';

/** The options of `findPath`. */
export interface PathOptions extends MoveOptions {
  /** Stop this many steps from the goal, whatever lies between: an archer's range, the cell beside a tree. Default 0. */
  within?: number;
  /** If there is no way, end as few steps from the goal as can be. The path's `arrived` says which it was. */
  closest?: boolean;
}

/** On open ground there is nothing to search for. */
function directPath(rules: MoveRules, start: Cell, goal: Cell, lineBetween: LineFinder): Path | undefined {
  if (rules.adjacency.distance(start, goal) > rules.adjacency.limit) return undefined;
  const line = lineBetween(start, goal, leastPrice(rules, start, goal) * COST_TOLERANCE);
  return line && { cells: [start, ...line.cells()], cost: line.cost };
}

function directOrSearched(
  rules: MoveRules,
  start: Cell,
  goal: Cell | undefined,
  lines: LineFinder,
  search: () => Route | undefined,
): Path | undefined {
  const direct =
    goal && isUniform(rules) && rules.jumps.length === 0 && directPath(rules, start, goal, lines);
  if (direct) return direct;
  const route = search();
  return route && naturalPath(rules, route, lines);
}

/** With `closest` there is always one. */
function cheapestPath(
  rules: MoveRules,
  start: Cell,
  target: GoalArea,
  { closest, limit }: PathOptions,
): Path | undefined {
  const goal = target.goals?.length === 1 && target.within === 0 ? target.goals[0] : undefined;
  // Only the general search counts every cell that it looks at.
  const mayMeetLimit = limit !== undefined || stepsInTheOpen(rules, start, target) > rules.adjacency.limit;
  const choice = chooseSearch(rules, goal && !mayMeetLimit ? 'path' : 'any');
  const graph = new MoveGraph(rules, start, choice.bits);
  const pricedLines = linesOverGraph(graph, (from, to, step) => graph.price(from, to, step));

  if (goal && choice.method === 'jump') {
    const lines = rules.floors ? pricedLines : linesOverSquares(choice.bits.rows, rules);
    const path = directOrSearched(rules, start, goal, lines, () =>
      jumpRoute(graph, choice.bits, start, goal),
    );
    // Walls only take moves away. So a path that was the cheapest without them, and meets none, still is.
    if (path ? !rules.walls || graph.allowsWalk(path.cells) : !closest) return path;
  } else if (goal && choice.method === 'flat' && !closest) {
    const squares = { isOpen: (col: number, row: number) => graph.isOpen(graph.nodes.node(col, row)) };
    const lines = rules.cost ? pricedLines : linesOverSquares(squares, rules);
    const path = directOrSearched(rules, start, goal, lines, () =>
      flatRoute(graph, choice.board, start, goal),
    );
    return path;
  }
  return directOrSearched(rules, start, goal, pricedLines, () =>
    (closest ? nearestRoute : searchRoute)(graph, start, target),
  );
}

/**
 * The cheapest path to a goal, and of several such a natural one. It is `undefined` if there is no way,
 * or if `from` is off the board.
 */
export function findPath(
  grid: CellSpace,
  from: Cell,
  goal: Goal,
  options: PathOptions = {},
): Path | undefined {
  const rules = readMoveRules(grid, options);
  const start = rules.adjacency.accept(from);
  const goals = readGoal(rules, goal);
  const within = readWithin(options.within);
  const { closest = false } = options;
  if (typeof closest !== 'boolean') refuse('closest', closest, 'true or false');
  if (!grid.has(start)) return undefined;

  const target = goalAreaOf(rules, goals, within);
  const path = cheapestPath(rules, start, target, options);
  return path && closest ? { ...path, arrived: target.has(path.cells.at(-1) as Cell) } : path;
}
