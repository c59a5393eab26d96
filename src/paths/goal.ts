import { hasMethod, refuse } from '../errors.js';
import type { CellTest } from '../geometry/cell-test.js';
import { type Cell, type CellSet, checkDistance, hasCellShape } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { boardOf, type Topology } from '../logic/topology.js';
import { CellMap } from '../storage/cell-map.js';
import { bitsOf } from '../storage/held-bits.js';
import { dearestLeastStep, leastPrice, type MoveRules } from './move-rules.js';

/** Where to go: a cell, any one of several, or any that passes a test. */
export type Goal = Cell | Iterable<Cell> | CellTest;

/** Past this many goals or jumps, measuring the way to each would cost more than it saves. */
export const MOST_TO_MEASURE = 32;
/** A board that is at most this many times `within` across has all of its cells tested at once. */
const LISTED_RANGES = 12;
const LARGEST_BLOCK = 64;

type GoalTest = (cell: Cell) => boolean;

/** The cells at which a search may end. */
export interface GoalArea {
  /** The goals themselves, unless they are known only by a test. */
  readonly goals: readonly Cell[] | undefined;
  readonly within: number;
  /** The same at any price. A test is put to every cell of the board. */
  listGoals(): readonly Cell[];
  has(cell: Cell): boolean;
  /** Every cell that it has, if they can be listed; perhaps more than once. */
  cells(): Iterable<Cell> | undefined;
}

/** A goal that is a set, as the list of its cells if it has one, or else as a function. */
export function plainGoal(goal: Goal): Cell | Iterable<Cell> | GoalTest {
  if (typeof goal !== 'object' || !goal || !('has' in goal)) return goal;
  const set: CellSet & { keys?(): Iterable<Cell> } = goal;
  if (set.keys) return set.keys();
  return Symbol.iterator in goal ? (goal as Iterable<Cell>) : (cell) => goal.has(cell);
}

export function readGoal({ adjacency }: MoveRules, given: Goal): Cell[] | GoalTest {
  const goal = plainGoal(given);
  if (typeof goal === 'function') return goal;
  if (hasCellShape(goal as Cell)) return [adjacency.accept(goal as Cell)];
  const isList = typeof goal === 'object' && hasMethod(goal, Symbol.iterator);
  if (!isList) refuse('goal', goal, '{ col, row }, a list of such cells, or (cell) => boolean');
  return Array.from(goal as Iterable<Cell>, (cell) => adjacency.accept(cell));
}

/** The goals as cells. Those that pass a test can be listed only on a board. */
export function listGoals({ adjacency }: MoveRules, goal: Cell[] | GoalTest): Cell[] {
  if (typeof goal !== 'function') return goal;
  const board = boardOf(adjacency.grid);
  if (!board) return refuse('goal', goal, 'cells here, since this grid cannot list its own to test them');
  // Bits are much quicker to go through, since they have no positions.
  const cells = bitsOf(board)?.flatMap((bits) => [...bits]) ?? [...board.keys()];
  return cells.filter((cell) => goal({ ...cell }));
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
export function goalAreaOf(rules: MoveRules, goal: readonly Cell[] | GoalTest, within: number): GoalArea {
  if (typeof goal !== 'function') return listedArea(rules, goal, within);
  // To look round a few cells would take as long as to test them all, and with a list the search can head for its goal.
  const boardSize = rules.topology?.board?.size ?? Infinity;
  const isWorthListing = boardSize < Infinity && boardSize <= (LISTED_RANGES * within) ** 2;
  return isWorthListing ? listedArea(rules, listGoals(rules, goal), within) : testedArea(rules, goal, within);
}

function listedArea(rules: MoveRules, goals: readonly Cell[], within: number): GoalArea {
  const { adjacency, topology } = rules;
  function* cells(): Generator<Cell> {
    if (within === 0) yield* goals;
    else for (const centre of goals) yield* cellsNear(rules, centre, within);
  }
  const known = { goals, within, cells, listGoals: () => goals };
  if (topology && goals.length <= MOST_TO_MEASURE)
    return { ...known, has: (cell) => isNearAny(topology, cell, goals, within) };
  if (topology && within > 1) {
    const goalsNear = (centre: Cell, radius: number) =>
      goals.filter((goal) => topology.distance(goal, centre) <= radius);
    return { ...known, has: rangeTestByBlocks(topology, within, goalsNear) };
  }
  const zone = new CellMap<true>();
  for (const cell of cells()) {
    zone.set(cell, true);
    checkLimit(zone.size, adjacency.limit);
  }
  return { ...known, has: (cell) => zone.has(cell) };
}

function testedArea(rules: MoveRules, test: GoalTest, within: number): GoalArea {
  const { topology } = rules;
  const answers = new CellMap<boolean>();
  const isGoal = (cell: Cell) => answers.getOrInsertComputed(cell, test);
  function looksRound(centre: Cell): boolean {
    if (within === 0) return test({ ...centre });
    for (const cell of cellsNear(rules, centre, within)) if (isGoal(cell)) return true;
    return false;
  }
  const goalsNear = (centre: Cell, radius: number) => [...cellsNear(rules, centre, radius)].filter(isGoal);
  const blocksFitLimit = topology && within > 1 && (LISTED_RANGES * within) ** 2 <= topology.limit;
  const has = blocksFitLimit ? rangeTestByBlocks(topology, within, goalsNear) : looksRound;
  return { goals: undefined, within, has, cells: () => undefined, listGoals: () => listGoals(rules, test) };
}

function isNearAny(topology: Topology, cell: Cell, goals: readonly Cell[], within: number): boolean {
  for (const goal of goals) if (topology.distance(cell, goal) <= within) return true;
  return false;
}

/** Whether a cell is near a goal. The goals that can matter are found once for each square of `within` cells a side. */
function rangeTestByBlocks(
  topology: Topology,
  within: number,
  goalsNear: (centre: Cell, radius: number) => Cell[],
): GoalTest {
  const side = Math.min(within, LARGEST_BLOCK);
  const goalsByBlock = new CellMap<Cell[]>();
  const middleOf = (block: number) => block * side + Math.floor(side / 2);
  // No cell of a block is more than `side + 2` steps from its middle, on any layout.
  const survey = ({ col, row }: Cell) =>
    goalsNear(topology.cell(middleOf(col), middleOf(row)), within + side + 2);
  return (cell) => {
    const block = { col: Math.floor(cell.col / side), row: Math.floor(cell.row / side) };
    return isNearAny(topology, cell, goalsByBlock.getOrInsertComputed(block, survey), within);
  };
}

/** A function that gives a price which the way from a cell to the target is never below, if one is worth having. */
export function estimateFor(
  rules: MoveRules,
  { goals, within }: GoalArea,
): ((cell: Cell) => number) | undefined {
  const { topology, minCost, jumps } = rules;
  if (!topology || !goals || goals.length > MOST_TO_MEASURE || minCost === 0) return undefined;
  const allowance = within * dearestLeastStep(rules);
  function onFoot(cell: Cell): number {
    let least = Infinity;
    for (const goal of goals ?? []) least = Math.min(least, leastPrice(rules, cell, goal));
    return Math.max(0, least - allowance);
  }
  // From a floor with no way to the goal, the search only has to find that out.
  const finite = (price: number) => (price < Infinity ? price : 0);
  if (jumps.length === 0) return (cell) => finite(onFoot(cell));

  // A way that jumps has to reach the start of some jump, and come on from the end of some jump.
  const afterJumping = jumps.reduce((least, { to }) => Math.min(least, minCost + onFoot(to)), Infinity);
  const entrances = jumps.length <= MOST_TO_MEASURE ? jumps.map(({ from }) => from) : undefined;
  return (cell) => {
    const toJump =
      entrances?.reduce((least, from) => Math.min(least, leastPrice(rules, cell, from)), Infinity) ?? 0;
    return finite(Math.min(onFoot(cell), toJump + afterJumping));
  };
}
