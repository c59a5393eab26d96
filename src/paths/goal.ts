import { hasMethod, refuse } from '../errors.js';
import { type Cell, checkDistance, hasCellShape } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { boardOf } from '../logic/topology.js';
import { CellMap } from '../storage/cell-map.js';
import { leastPrice, type MoveRules } from './move-rules.js';

/** Where to go: a cell, any one of several, or any that passes a test. */
export type Goal = Cell | Iterable<Cell> | ((cell: Cell) => boolean);

/** Past this many goals or jumps, measuring the way to each would cost more than it saves. */
const MOST_TO_MEASURE = 32;

/** The cells at which a search may end. */
export interface Target {
  /** The goals themselves, unless they are known only by a test. */
  readonly goals: readonly Cell[] | undefined;
  readonly within: number;
  has(cell: Cell): boolean;
  /** Every cell that it has, if they can be listed; perhaps more than once. */
  cells(): Iterable<Cell> | undefined;
}

export function readGoal({ adjacency }: MoveRules, goal: Goal): Cell[] | ((cell: Cell) => boolean) {
  if (typeof goal === 'function') return goal;
  if (hasCellShape(goal as Cell)) return [adjacency.accept(goal as Cell)];
  const isList = typeof goal === 'object' && hasMethod(goal, Symbol.iterator);
  if (!isList) refuse('goal', goal, '{ col, row }, a list of such cells, or (cell) => boolean');
  return Array.from(goal as Iterable<Cell>, (cell) => adjacency.accept(cell));
}

/** The goals as cells. Those that pass a test can be listed only on a board. */
export function listGoals({ adjacency }: MoveRules, goal: Cell[] | ((cell: Cell) => boolean)): Cell[] {
  if (typeof goal !== 'function') return goal;
  const board = boardOf(adjacency.grid);
  if (!board) return refuse('goal', goal, 'cells here, since this grid cannot list its own to test them');
  return [...board.keys()].filter((cell) => goal({ ...cell }));
}

export const readWithin = (within: number | undefined): number =>
  Math.floor(checkDistance('within', within ?? 0));

function* cellsNear({ adjacency }: MoveRules, centre: Cell, within: number): Generator<Cell> {
  // An endless grid cannot be walked round at an endless radius.
  const radius = boardOf(adjacency.grid) ? within : Math.min(within, adjacency.limit);
  let count = 0;
  for (const cell of adjacency.cellsWithin(centre, radius)) {
    count++;
    checkLimit(count, adjacency.limit);
    yield cell;
  }
}

/** The cells within so many steps of a goal. */
export function targetOf(
  rules: MoveRules,
  goal: readonly Cell[] | ((cell: Cell) => boolean),
  within: number,
): Target {
  const { adjacency, topology } = rules;
  if (typeof goal === 'function') return testedTarget(rules, goal, within);
  const goals = goal;
  function* cells(): Generator<Cell> {
    if (within === 0) yield* goals;
    else for (const centre of goals) yield* cellsNear(rules, centre, within);
  }
  if (topology && goals.length <= MOST_TO_MEASURE) {
    return {
      goals,
      within,
      cells,
      has: (cell) => goals.some((each) => topology.distance(cell, each) <= within),
    };
  }
  const zone = new CellMap<true>();
  for (const cell of cells()) {
    zone.set(cell, true);
    checkLimit(zone.size, adjacency.limit);
  }
  return { goals, within, cells, has: (cell) => zone.has(cell) };
}

function testedTarget(rules: MoveRules, test: (cell: Cell) => boolean, within: number): Target {
  const answers = new CellMap<boolean>();
  function has(centre: Cell): boolean {
    if (within === 0) return test({ ...centre });
    for (const cell of cellsNear(rules, centre, within)) {
      if (answers.getOrInsertComputed(cell, test)) return true;
    }
    return false;
  }
  return { goals: undefined, within, has, cells: () => undefined };
}

/** A function that gives a price which the way from a cell to the target is never below, if one is worth having. */
export function estimateFor(
  rules: MoveRules,
  { goals, within }: Target,
): ((cell: Cell) => number) | undefined {
  const { topology, minCost, diagonalCost, jumps } = rules;
  if (!topology || !goals || goals.length > MOST_TO_MEASURE || minCost === 0) return undefined;
  const dearestStep =
    minCost * (topology.diagonals ? Math.max(1, Math.min(topology.tiling.diagonalSpan, diagonalCost)) : 1);
  function onFoot(cell: Cell): number {
    let least = Infinity;
    for (const goal of goals ?? []) least = Math.min(least, leastPrice(rules, cell, goal));
    return Math.max(0, least - within * dearestStep);
  }
  if (jumps.length === 0) return onFoot;

  // A way that jumps has to reach the start of some jump, and come on from the end of some jump.
  const afterJumping = jumps.reduce((least, { to }) => Math.min(least, minCost + onFoot(to)), Infinity);
  const entrances = jumps.length <= MOST_TO_MEASURE ? jumps.map(({ from }) => from) : undefined;
  return (cell) => {
    const toJump =
      entrances?.reduce((least, from) => Math.min(least, leastPrice(rules, cell, from)), Infinity) ?? 0;
    return Math.min(onFoot(cell), toJump + afterJumping);
  };
}
