import type { Cell } from '../geometry/space.js';
import { isUniform, leastPrice, type MoveRules } from './move-rules.js';

/** Costs this near to each other differ by rounding alone. */
export const COST_TOLERANCE = 1 + 1e-12;

/** A walk and its total price. */
export interface Path {
  /** From the start to the end, both included. */
  cells: Cell[];
  /** The sum of the prices of its steps. With no `cost` option, a step costs 1. */
  cost: number;
  /** Only with `closest`: false if the path ends short of the goal. */
  arrived?: boolean;
}

/** A walk as a search found it, with the cost of getting to each cell. */
export interface Route {
  cells: Cell[];
  costs: number[];
}

/** A straight walk. */
export interface Line {
  readonly cost: number;
  /** Less the one that it starts on. Most lines are only tried, so they are listed on demand. */
  cells(): Cell[];
}

/** Gives the straight line between two cells, if it can be walked for `allowed`. */
export type LineFinder = (from: Cell, to: Cell, allowed: number) => Line | undefined;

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
 * takes the straight line to the farthest cell of the route that can be reached so at no extra cost.
 */
export function naturalPath(rules: MoveRules, route: Route, lineBetween: LineFinder): Path {
  const last = route.cells.length - 1;
  const cellAt = (place: number) => route.cells[place] as Cell;
  const costAt = (place: number) => route.costs[place] as number;
  if (!rules.topology || rules.turnCost > 0) return { cells: route.cells, cost: costAt(last) };

  /** Where prices are uniform, a stretch that costs more than open ground would has something in its way. */
  function endOfOpenStretch(corner: number): number {
    if (!isUniform(rules)) return corner === 0 ? last : corner + 1;
    const isDirect = (end: number) =>
      costAt(end) <= (costAt(corner) + leastPrice(rules, cellAt(corner), cellAt(end))) * COST_TOLERANCE;
    return lastThatPasses(corner + 1, last, isDirect);
  }

  /** It has no line if it is the route's own next step. */
  function longestStretch(corner: number): { end: number; line?: Line } {
    let best: { end: number; line?: Line } = { end: corner + 1 };
    const tryLine = (end: number): boolean => {
      const line = lineBetween(cellAt(corner), cellAt(end), costAt(end) * COST_TOLERANCE - costAt(corner));
      if (line) best = { end, line };
      return line !== undefined;
    };
    const likeliest = endOfOpenStretch(corner);
    if (likeliest > best.end && tryLine(likeliest)) return best;
    lastThatPasses(best.end, isUniform(rules) ? likeliest - 1 : last, tryLine);
    return best;
  }

  const cells = [cellAt(0)];
  for (let corner = 0; corner < last; ) {
    const { end, line } = longestStretch(corner);
    for (const cell of line?.cells() ?? [cellAt(end)]) cells.push(cell);
    corner = end;
  }
  return { cells, cost: costAt(last) };
}
