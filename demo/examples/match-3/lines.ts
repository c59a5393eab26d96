import { type Cell, type GridBiMap, neighbors, type Point, range, sameCell, stepToward } from 'grid-bimap';

type KindAt = (cell: Cell) => string | undefined;

export const UP = { x: 0, y: -1 };
const LEFT = { x: -1, y: 0 };

/** A cell and those beyond it in one direction, up to `most` in all. */
export const ray = (grid: GridBiMap, cell: Cell | undefined, direction: Point, most = Infinity): Cell[] =>
  cell && most > 0 ? [cell, ...ray(grid, stepToward(grid, cell, direction), direction, most - 1)] : [];

/** The cells of any three of a kind that lead up or left from a cell. */
export const linesEndingAt = (grid: GridBiMap, cell: Cell, kindAt: KindAt): Cell[] =>
  [UP, LEFT]
    .map((direction) => ray(grid, cell, direction, 3))
    .filter(
      (line) => line.length === 3 && line.every((each) => kindAt(each) && kindAt(each) === kindAt(cell)),
    )
    .flat();

export const linesOfThree = (grid: GridBiMap, kindAt: KindAt): Cell[] =>
  [...grid.keys()].flatMap((cell) => linesEndingAt(grid, cell, kindAt));

/** Whether swapping any two neighbours would make a line. */
export function hasMove(grid: GridBiMap, kindAt: KindAt): boolean {
  const swapped = (a: Cell, b: Cell) => (cell: Cell) =>
    kindAt(sameCell(cell, a) ? b : sameCell(cell, b) ? a : cell);
  // A line through a cell ends there, or up to two cells below it or to its right.
  const makesLine = (a: Cell, b: Cell) =>
    range(grid, a, 2).some((cell) => linesEndingAt(grid, cell, swapped(a, b)).length > 0);
  return [...grid.keys()].some((a) => neighbors(grid, a).some((b) => makesLine(a, b)));
}
