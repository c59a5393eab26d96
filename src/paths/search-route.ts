import type { Cell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { settleUntil } from './best-first.js';
import { estimateFor, type GoalArea } from './goal.js';
import { GoalGaps } from './goal-gaps.js';
import type { MoveGraph } from './move-graph.js';
import { dearestLeastStep, type MoveRules } from './move-rules.js';
import { RoomProbe } from './room-probe.js';
import { COST_TOLERANCE, type Route } from './route.js';
import { Search } from './search.js';

/** With its goal beyond the limit, a search looks at this many cells, in case the start or the goal is shut in. */
const GLANCE = 4096;

/** Of the ends that cost the same, the one on the line to the goal looks best. This is too small to change a cost. */
function pullToward(
  { topology }: MoveRules,
  { goals, within }: GoalArea,
  start: Cell,
): ((cell: Cell) => number) | undefined {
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

/** On an endless layout, the fewest steps that a path to the target can have. A board's own size bounds a search. */
export function stepsInTheOpen(
  { topology, jumps }: MoveRules,
  start: Cell,
  { goals, within }: GoalArea,
): number {
  if (!topology || topology.board || !goals?.length || jumps.length > 0) return 0;
  return goals.reduce((least, goal) => Math.min(least, topology.distance(start, goal)), Infinity) - within;
}

/** `aim` is the target whose line the search keeps to, among routes that cost the same. */
function beginSearch(graph: MoveGraph, start: Cell, target: GoalArea, aim = target): Search {
  const { nodes, rules } = graph;
  const bound = estimateFor(rules, target);
  const pull = pullToward(rules, aim, start);
  const estimateAt = pull ? (cell: Cell) => (bound?.(cell) ?? 0) + pull(cell) : bound;
  const search = new Search(graph, {
    direction: 'forward',
    estimate: estimateAt && ((node) => estimateAt(nodes.cell(node))),
  });
  search.addStart(graph.nodeOf(start));
  return search;
}

/** The test of whether a search should stop, for each cell that it looks at. It soon throws if the goal is beyond the limit. */
function givingUp(rules: MoveRules, start: Cell, target: GoalArea, probe?: RoomProbe): () => boolean {
  const steps = stepsInTheOpen(rules, start, target);
  let count = 0;
  return () => {
    if (probe?.findsShut()) return true;
    count++;
    if (count === GLANCE) checkLimit(steps, rules.adjacency.limit);
    return false;
  };
}

/** The cheapest route to a target, under any rules. */
export function searchRoute(graph: MoveGraph, start: Cell, target: GoalArea): Route | undefined {
  const search = beginSearch(graph, start, target);
  const ends = target.cells();
  const probe = ends && new RoomProbe(graph, ends, (node) => search.bestState(node) !== undefined);
  const isEnd = (state: number) => target.has(search.cellOf(state));
  const end = settleUntil(search, isEnd, givingUp(graph.rules, start, target, probe));
  return end === undefined ? undefined : search.routeTo(end);
}

/** Goals that are known only by a test are listed once the search has been everywhere. */
function nearestToTested(graph: MoveGraph, start: Cell, target: GoalArea): Route {
  const search = beginSearch(graph, start, target);
  const cheapestFirst: number[] = [];
  const goal = settleUntil(search, (state) => {
    cheapestFirst.push(state);
    return target.has(search.cellOf(state));
  });
  if (goal !== undefined) return search.routeTo(goal);
  const gaps = new GoalGaps(graph.rules, target.listGoals());
  const ends = cheapestFirst.map((state) => ({ state, gap: gaps.of(search.cellOf(state)) }));
  return search.routeTo(ends.reduce((best, end) => (end.gap < best.gap ? end : best)).state);
}

/**
 * The cheapest route to a target, or failing that to a cell as few steps from its goals as can be, in one
 * search. The probe tries the cells round the goals from the nearest outward, and passes one only when it has
 * found it shut off. So the gap that it has come to is the least that any route can leave.
 */
export function nearestRoute(graph: MoveGraph, start: Cell, target: GoalArea): Route {
  if (!target.goals) return nearestToTested(graph, start, target);
  const { rules } = graph;
  const gaps = new GoalGaps(rules, target.goals);
  const search = beginSearch(graph, start, target, { ...target, within: Math.max(1, target.within) });
  const bound = estimateFor(rules, target);
  let leastGap = target.within;
  function* cellsToProbe(): Generator<Cell> {
    for (const [cell, gap] of gaps.outward()) {
      leastGap = Math.max(leastGap, gap);
      yield cell;
    }
  }
  const probe = new RoomProbe(graph, cellsToProbe(), (node) => search.bestState(node) !== undefined);

  let best: { state: number; gap: number; cost: number } | undefined;
  function leavesNoBetter(state: number): boolean {
    const cell = search.cellOf(state);
    const cost = search.costOf(state);
    const gap = Math.max(target.within, gaps.of(cell));
    if (!best || gap < best.gap || (gap === best.gap && cost * COST_TOLERANCE < best.cost))
      best = { state, gap, cost };
    if (best.gap === target.within) return true;
    // The search heads for the goal itself, so a cheaper cell at the same gap can come a little later.
    const slack = bound ? (best.gap - target.within) * dearestLeastStep(rules) : 0;
    return best.gap <= leastGap && cost + (bound?.(cell) ?? 0) >= best.cost + slack;
  }
  settleUntil(search, leavesNoBetter, givingUp(rules, start, target, probe));
  return best ? search.routeTo(best.state) : { cells: [start], costs: [0] };
}
