import { isListed, layoutOf } from '../../geometry/abilities.js';
import { floorOf, floorPlanOf } from '../../geometry/floor-plan.js';
import { type Matrix, transformVector } from '../../geometry/matrix.js';
import type { Cell, CellSpace, Point } from '../../geometry/space.js';

/** A cell's place in reading order on the screen: the line that it is in, and how far along that. */
type ReadingOrder = (cell: Cell) => { line: number; along: number };

/** The lines are the board's rows, unless the view is turned so that its columns lie more nearly across. */
function readingOrderOf(space: CellSpace, toScreen: Matrix): ReadingOrder {
  const layout = layoutOf(space);
  if (!layout) return ({ col, row }) => ({ line: row, along: col });
  const origin = layout.cellToWorld({ col: 0, row: 0 });
  // Two steps, since staggered lines zigzag.
  const [colStep, rowStep] = [
    { col: 2, row: 0 },
    { col: 0, row: 2 },
  ].map((cell) => {
    const { x, y } = layout.cellToWorld(cell);
    return transformVector(toScreen, { x: x - origin.x, y: y - origin.y });
  }) as [Point, Point];
  const slopeOf = ({ x, y }: Point) => Math.atan2(Math.abs(y), Math.abs(x));
  if (slopeOf(rowStep) < slopeOf(colStep) - 1e-6)
    return ({ col, row }) => ({ line: col * Math.sign(colStep.y), along: row * Math.sign(rowStep.x) });
  return ({ col, row }) => ({ line: row * Math.sign(rowStep.y), along: col * Math.sign(colStep.x) });
}

/** For Home (-1) and End (1): the end of a cell's row, or of its whole floor. An endless space has none. */
export function endFrom(
  space: CellSpace,
  toScreen: Matrix,
  cell: Cell,
  side: 1 | -1,
  of: 'row' | 'board',
): Cell | undefined {
  if (!isListed(space)) return undefined;
  const placeOf = readingOrderOf(space, toScreen);
  const isOnSameFloor = (other: Cell) => !floorPlanOf(space) || floorOf(other) === floorOf(cell);
  let end = { cell, ...placeOf(cell) };
  for (const next of space.keys()) {
    const { line, along } = placeOf(next);
    const beyond = line === end.line ? along - end.along : of === 'board' ? line - end.line : 0;
    if (side * beyond > 0 && isOnSameFloor(next)) end = { cell: next, line, along };
  }
  return end.cell;
}
