import { checkSpace, flatOf, isRaised, layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, type CellSpace, checkPoint, type Point } from '../geometry/space.js';
import { pointsUp } from '../geometry/triangle.js';

/** Where a cell stands, whatever its height. Its `y` is adjusted so that a larger one is in front. */
export function groundOf(space: CellSpace, cell: Cell): Point {
  const { x, y } = flatOf(space).cellToWorld(cell);
  const layout = layoutOf(space);
  // Within a row, a triangle that points up is in front, and so is the cell that a skew leans under.
  if (layout?.type === 'triangle') return { x, y: y + (layout.tileHeight / 6) * (pointsUp(cell) ? 1 : -1) };
  if (layout?.type !== 'oblique') return { x, y };
  const { tileWidth, tileHeight, skewX = 0, skewY = 0 } = layout;
  const lean = Math.sign(skewX) * Math.sign(tileWidth * tileHeight - skewX * skewY);
  return { x, y: y - (x * (skewY / tileWidth) + (lean * shownColumn(layout, cell) * tileHeight) / 2 ** 16) };
}

/** The column of an oblique layout in which a cell is seen, which a turn changes. */
function shownColumn(layout: Layout, cell: Cell): number {
  if (!layout.turn) return cell.col;
  const { tileWidth, tileHeight, origin, skewX = 0, skewY = 0 } = layout;
  const { x, y } = layout.cellToWorld(cell);
  return Math.floor(
    ((x - origin.x) * tileHeight - (y - origin.y) * skewX) / (tileWidth * tileHeight - skewX * skewY),
  );
}

/** Keeps the order but stays above 0, so that nothing at a negative `y` hides under a board at depth 0. */
export const aboveZero = (y: number): number => (y >= 1 ? y : 1 / (2 - y));

/** The depth that sets a piece apart from what it stands on. */
export const depthStep = (layout: Layout | undefined): number => (layout?.tileHeight ?? 1) / 2 ** 24;

/**
 * The `depth` or `zIndex` for a cell's raised block on a `Heightmap`: in front of the pieces behind
 * it, and behind those that stand on it. It is about the cell's `y` on the ground, and always above 0.
 */
export const depthOf = (grid: CellSpace, cell: Cell): number => aboveZero(groundOf(checkSpace(grid), cell).y);

/**
 * The `depth` or `zIndex` for a sprite that moves freely among the pieces, from the point at its feet. Add
 * their `baseDepth`. On a `Heightmap`, it stands on the cell that is seen there, and is in front of that cell's block.
 */
export function depthAt(grid: CellSpace, point: Point): number {
  const feet = checkPoint('point', point);
  const step = depthStep(layoutOf(checkSpace(grid)));
  const cell = grid.worldToCell(feet) ?? grid.nearestCell(feet);
  if (!cell) return aboveZero(feet.y + step);
  const centre = grid.cellToWorld(cell);
  const { tileWidth = 1, skewY = 0 }: Partial<Layout> = layoutOf(grid) ?? {};
  const ahead = feet.y - centre.y - ((feet.x - centre.x) * skewY) / tileWidth;
  return aboveZero(groundOf(grid, cell).y + (isRaised(grid) ? Math.max(0, ahead) : ahead) + step);
}
