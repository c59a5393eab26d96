import type { Cell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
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

/** Returns the function to call for each cell looked at, which soon throws if the goal is beyond the limit. */
function limitCheckFor(rules: MoveRules, start: Cell, target: GoalArea): () => void {
  const steps = stepsInTheOpen(rules, start, target);
  let count = 0;
  return () => {
    count++;
    if (count === GLANCE) checkLimit(steps, rules.adjacency.limit);
  };
}

/** The cheapest route to a target, under any rules. */
export function searchRoute(graph: MoveGraph, start: Cell, target: GoalArea): Route | undefined {
  const search = beginSearch(graph, start, target);
  const checkRange = limitCheckFor(graph.rules, start, target);
  const ends = target.cells();
  const probe = ends && new RoomProbe(graph, ends, (node) => search.bestState(node) !== undefined);
  for (let state = search.settleNext(); state !== undefined; state = search.settleNext()) {
    if (target.has(graph.nodes.cell(search.nodeOf(state)))) return search.routeTo(state);
    if (probe?.findsShut()) return undefined;
    checkRange();
    search.expand(state);
  }
  return undefined;
}

/** Goals that are known only by a test are listed once the search has been everywhere. */
function nearestToTested(graph: MoveGraph, start: Cell, target: GoalArea): Route {
  const search = beginSearch(graph, start, target);
  const cellOf = (state: number) => graph.nodes.cell(search.nodeOf(state));
  const cheapestFirst: number[] = [];
  for (let state = search.settleNext(); state !== undefined; state = search.settleNext()) {
    if (target.has(cellOf(state))) return search.routeTo(state);
    cheapestFirst.push(state);
    search.expand(state);
  }
  const gaps = new GoalGaps(graph.rules, target.listGoals());
  const ends = cheapestFirst.map((state) => ({ state, gap: gaps.of(cellOf(state)) }));
  return search.routeTo(ends.reduce((best, end) => (end.gap < best.gap ? end : best)).state);
}

/**
 * The cheapest route to a target, or failing that to a cell as few steps from its goals as can be, in one
 * search. The probe tries the cells round the goals from the nearest outward, and passes one only when it has
 * found it shut off. So the gap that it has come to is the least that any route can leave.
 */
export function nearestRoute(graph: MoveGraph, start: Cell, target: GoalArea): Route {
  if (!target.goals) return nearestToTested(graph, start, target);
  const { rules, nodes } = graph;
  const gaps = new GoalGaps(rules, target.goals);
  const search = beginSearch(graph, start, target, { ...target, within: Math.max(1, target.within) });
  const checkRange = limitCheckFor(rules, start, target);
  const bound = estimateFor(rules, target);
  let leastGap = target.within;
  function* cellsToProbe(): Generator<Cell> {
    for (const [cell, gap] of gaps.outward()) {
      leastGap = Math.max(leastGap, gap);
      yield cell;
    }
  }
  const probe = new RoomProbe(graph, cellsToProbe(), (node) => search.bestState(node) !== undefined);

  let best = { state: search.settleNext() as number, gap: Infinity, cost: 0 };
  for (let state: number | undefined = best.state; state !== undefined; state = search.settleNext()) {
    const cell = nodes.cell(search.nodeOf(state));
    const cost = search.costOf(state);
    const gap = Math.max(target.within, gaps.of(cell));
    if (gap < best.gap || (gap === best.gap && cost * COST_TOLERANCE < best.cost))
      best = { state, gap, cost };
    if (best.gap === target.within) break;
    // The search heads for the goal itself, so a cheaper cell at the same gap can come a little later.
    const slack = bound ? (best.gap - target.within) * dearestLeastStep(rules) : 0;
    if (best.gap <= leastGap && cost + (bound?.(cell) ?? 0) >= best.cost + slack) break;
    if (probe.findsShut()) break;
    checkRange();
    search.expand(state);
  }
  return search.routeTo(best.state);
}
