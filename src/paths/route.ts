import type { Cell } from '../geometry/space.js';
import type { Step } from '../logic/steps.js';
import { type LeadsOn, StraightWalk } from '../logic/straight-line.js';
import type { Tiling } from '../logic/tiling.js';
import type { MoveGraph } from './move-graph.js';
import { isUniform, leastPrice } from './move-rules.js';

/** Costs this near to each other differ by rounding alone. */
export const ROUNDING = 1 + 1e-12;

/** A walk and its total price. */
export interface Path {
  /** From the start to the end, both included. */
  cells: Cell[];
  cost: number;
  /** Only with `closest`: false if the path ends short of the goal. */
  arrived?: boolean;
}

/** A walk as nodes, with the cost of getting to each. */
export interface Route {
  nodes: number[];
  costs: number[];
}

/** The price of a step, or `Infinity` if a route must not take it. */
export type StepPrice = (from: number, to: number, step: Step) => number;

/** A straight walk, less the node that it starts on. */
interface Line {
  nodes: number[];
  cost: number;
}

/** Among triangles, the ways with the fewest steps differ in how many of them are diagonal. */
function cheapestAmongTriangles(tiling: Tiling, end: Cell, diagonalCost: number): LeadsOn | undefined {
  if (tiling.sides !== 3 || diagonalCost <= 1) return undefined;
  const priceFrom = (cell: Cell) => tiling.leastPrice(cell, end, diagonalCost);
  return (from, step) => {
    const after = priceFrom({ col: from.col + step.col, row: from.row + step.row });
    return after + (step.ways ? diagonalCost : 1) <= priceFrom(from) * ROUNDING;
  };
}

/** The straight line between two nodes, if it can be walked for `allowed`. */
export function straightLine(
  graph: MoveGraph,
  from: number,
  to: number,
  allowed: number,
  priceOf: StepPrice,
): Line | undefined {
  const { topology, diagonalCost } = graph.rules;
  if (!topology) return undefined;
  const start = graph.nodes.cell(from);
  const [end] = topology.nearestCopies(start, graph.nodes.cell(to));
  const nodes: number[] = [];
  let here = from;
  let cost = 0;
  const takesDiagonals = topology.diagonals && diagonalCost <= topology.tiling.diagonalSpan;
  const walk = new StraightWalk(
    topology.tiling,
    start,
    end,
    takesDiagonals,
    takesDiagonals ? cheapestAmongTriangles(topology.tiling, end, diagonalCost) : undefined,
  );
  for (let step = walk.nextStep(); step; step = walk.nextStep()) {
    const next = graph.after(here, step);
    cost += priceOf(here, next, step);
    if (cost > allowed) return undefined;
    nodes.push(next);
    here = next;
  }
  return here === to ? { nodes, cost } : undefined;
}

/** The last place from `first` to `last` that passes a test which `first` passes. It widens its reach, and then halves it. */
function lastThatPasses(first: number, last: number, passes: (place: number) => boolean): number {
  let passed = first;
  let failed = last + 1;
  for (let reach = 1; passed + reach < failed; reach *= 2) {
    if (passes(passed + reach)) passed += reach;
    else failed = passed + reach;
  }
  while (passed + 1 < failed) {
    const middle = Math.floor((passed + failed) / 2);
    if (passes(middle)) passed = middle;
    else failed = middle;
  }
  return passed;
}

/**
 * Among the paths that cost as much as a cheapest route, finds one that looks natural. From each corner it
 * takes the straight line to the farthest node of the route that can be reached so at no extra cost.
 */
export function naturalPath(graph: MoveGraph, route: Route, priceOf: StepPrice): Path {
  const { rules } = graph;
  const last = route.nodes.length - 1;
  const nodeAt = (place: number) => route.nodes[place] as number;
  const costAt = (place: number) => route.costs[place] as number;
  const pathOver = (nodes: number[]) => ({
    cells: nodes.map((node) => graph.nodes.cell(node)),
    cost: costAt(last),
  });
  if (!rules.topology || rules.turnCost > 0) return pathOver(route.nodes);

  /** Where prices are uniform, a stretch that costs more than open ground would has something in its way. */
  function endOfOpenStretch(corner: number): number {
    if (!isUniform(rules)) return corner === 0 ? last : corner + 1;
    const start = graph.nodes.cell(nodeAt(corner));
    const isDirect = (end: number) =>
      costAt(end) <= (costAt(corner) + leastPrice(rules, start, graph.nodes.cell(nodeAt(end)))) * ROUNDING;
    return lastThatPasses(corner + 1, last, isDirect);
  }

  function longestLine(corner: number): { end: number; nodes: number[] } {
    let best = { end: corner + 1, nodes: [nodeAt(corner + 1)] };
    const tryLine = (end: number): boolean => {
      const line = straightLine(
        graph,
        nodeAt(corner),
        nodeAt(end),
        costAt(end) * ROUNDING - costAt(corner),
        priceOf,
      );
      if (line) best = { end, nodes: line.nodes };
      return line !== undefined;
    };
    const likeliest = endOfOpenStretch(corner);
    if (likeliest > best.end && tryLine(likeliest)) return best;
    lastThatPasses(best.end, isUniform(rules) ? likeliest - 1 : last, tryLine);
    return best;
  }

  const nodes = [nodeAt(0)];
  for (let corner = 0; corner < last; ) {
    const line = longestLine(corner);
    for (const node of line.nodes) nodes.push(node);
    corner = line.end;
  }
  return pathOver(nodes);
}
