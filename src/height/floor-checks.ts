import { BOARD_CELLS, type GridBiMap } from '../board/grid-bimap.js';
import { refuse, show } from '../errors.js';
import { FLOOR_ROWS } from '../geometry/floor-plan.js';
import type { LayoutSettings } from '../geometry/layout.js';
import { type Cell, checkCell } from '../geometry/space.js';
import { extentOfAll } from '../storage/cell-bits.js';

/** A board's rows stay within this, which leaves a wide gap between the numbers of two floors. */
const MOST_ROWS = FLOOR_ROWS / 4;
const MOST_FLOORS = 64;

/** All but `origin`. */
const SHARED_SETTINGS: readonly (keyof LayoutSettings)[] = [
  'type',
  'tileWidth',
  'tileHeight',
  'gap',
  'sideLength',
  'staggerAxis',
  'staggerIndex',
  'skewX',
  'skewY',
  'turn',
];

export const hasRowInRange = ({ row }: Cell): boolean => Math.abs(row) <= MOST_ROWS;

/** For a cell as its own board numbers it. */
export function checkRow(cell: Cell): Cell {
  checkCell(cell);
  return hasRowInRange(cell)
    ? cell
    : refuse('The cell', cell, `a board's own, with a row within ±${MOST_ROWS}`);
}

/** Refuses a floor that cannot go on top of some others. */
export function checkFloor(
  name: string,
  grid: GridBiMap,
  below: readonly { name: string; grid: GridBiMap }[],
): void {
  if (typeof name !== 'string' || below.some((floor) => floor.name === name))
    refuse("A floor's name", name, 'a string that no other floor has');
  if (below.length === MOST_FLOORS)
    refuse('The number of floors', below.length + 1, `${MOST_FLOORS} at the most`);
  const layout =
    grid?.[BOARD_CELLS]?.layout ?? refuse(`Floor ${show(name)}`, grid, 'a GridBiMap that has a layout');
  const lowest = below[0]?.grid.layout ?? layout;
  const odd = SHARED_SETTINGS.find((setting) => show(layout[setting]) !== show(lowest[setting]));
  if (odd)
    refuse(`The ${odd} of floor ${show(name)}`, layout[odd], `${show(lowest[odd])}, as on the lowest floor`);
  const { top, bottom } = extentOfAll(grid[BOARD_CELLS].bits());
  const row = [top, bottom].find((each) => Math.abs(each) > MOST_ROWS);
  if (row) refuse(`A row of floor ${show(name)}`, row, `rows within ±${MOST_ROWS}`);
}
