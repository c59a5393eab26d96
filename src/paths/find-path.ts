import { refuse } from '../errors.js';
import type { Cell, CellSpace } from '../geometry/space.js';
import { estimateFor, type Goal, listGoals, readGoal, readWithin, type Target, targetOf } from './goal.js';
import { canJump, jumpRoute } from './jump-search.js';
import { linesOverBits, linesOverGraph } from './lines.js';
import { MoveGraph } from './move-graph.js';
import { isUniform, leastPrice, type MoveOptions, type MoveRules, readMoveRules } from './move-rules.js';
import { RoomProbe } from './room-probe.js';
import { type LineFinder, naturalPath, type Path, ROUNDING, type Route } from './route.js';
import { Search } from './search.js';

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
  const line = lineBetween(start, goal, leastPrice(rules, start, goal) * ROUNDING);
  return line && { cells: [start, ...line.cells()], cost: line.cost };
}

/** Of the ends that cost the same, the one on the line to the goal looks best. This is too small to change a cost. */
function pullToward(
  graph: MoveGraph,
  { goals, within }: Target,
  start: Cell,
): ((cell: Cell) => number) | undefined {
  const { topology } = graph.rules;
  const goal = goals?.length === 1 ? goals[0] : undefined;
  if (!topology || !goal || within === 0) return undefined;
  const [end] = topology.nearestCopies(start, goal);
  const along = topology.tiling.offset(start, end);
  const length = Math.hypot(along.x, along.y) || 1;
  return (cell) => {
    const { x, y } = topology.tiling.offset(topology.nearestCopies(end, cell)[0], end);
    return (1e-13 * Math.abs(x * along.y - y * along.x)) / length;
  };
}

function searchRoute(graph: MoveGraph, start: Cell, target: Target): Route | undefined {
  const { nodes } = graph;
  const bound = estimateFor(graph.rules, target);
  const pull = pullToward(graph, target, start);
  const estimate = (node: number): number => {
    const cell = nodes.cell(node);
    return (bound?.(cell) ?? 0) + (pull?.(cell) ?? 0);
  };
  const search = new Search(graph, { direction: 'forward', estimate: (bound ?? pull) && estimate });
  const ends = target.cells();
  const probe = ends && new RoomProbe(graph, ends, (node) => search.bestState(node) !== undefined);
  search.addStart(graph.nodeOf(start));
  for (let state = search.settleNext(); state !== undefined; state = search.settleNext()) {
    if (target.has(nodes.cell(search.nodeOf(state)))) return search.routeTo(state);
    if (probe?.findsShut()) return undefined;
    search.expand(state);
  }
  return undefined;
}

function cheapestPath(graph: MoveGraph, start: Cell, target: Target, options: PathOptions): Path | undefined {
  const { rules } = graph;
  const goal = target.goals?.length === 1 && target.within === 0 ? target.goals[0] : undefined;
  const isPlain = goal && rules.topology && isUniform(rules) && rules.jumps.length === 0;
  const bits = isPlain && canJump(rules) ? graph.openBits : undefined;
  const lines = bits
    ? linesOverBits(bits, rules)
    : linesOverGraph(graph, (from, to, step) => graph.price(from, to, step));
  const direct = isPlain && directPath(rules, start, goal, lines);
  if (direct) return direct;
  // Jumping looks at more cells than it counts, so it cannot keep to a limit of the user's.
  const jumps = goal && bits && options.limit === undefined;
  const route = jumps ? jumpRoute(graph, bits, start, goal) : searchRoute(graph, start, target);
  return route && naturalPath(rules, route, lines);
}

/** Finds the least `within` that has a way, by doubling and then halving. Each try that fails is cheap. */
function nearestPath(
  graph: MoveGraph,
  start: Cell,
  goals: Cell[],
  tooNear: number,
  options: PathOptions,
): Path {
  const { adjacency } = graph.rules;
  const gapAt = (cell: Cell) =>
    goals.reduce((least, goal) => Math.min(least, adjacency.distance(goal, cell)), Infinity);
  let best: Path = { cells: [start], cost: 0 };
  let bestGap = gapAt(start);
  let failed = tooNear;
  while (bestGap < Infinity && failed + 1 < bestGap) {
    const within = Math.min(2 * failed - tooNear + 1, Math.floor((failed + bestGap) / 2));
    const path = cheapestPath(graph, start, targetOf(graph.rules, goals, within), options);
    if (path) {
      best = path;
      bestGap = gapAt(path.cells.at(-1) as Cell);
    } else failed = within;
  }
  return best;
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

  const graph = new MoveGraph(rules, start);
  const path = cheapestPath(graph, start, targetOf(rules, goals, within), options);
  if (!closest) return path;
  if (path) return { ...path, arrived: true };
  return { ...nearestPath(graph, start, listGoals(rules, goals), within, options), arrived: false };
}
