import { centreOnGround, checkSpace, flatOf, isRaised, layoutOf } from '../geometry/abilities.js';
import { floorPlanOf, onFloor } from '../geometry/floor-plan.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, type CellSpace, checkPoint, type Point } from '../geometry/space.js';
import { pointsUp } from '../geometry/triangle.js';

/** Where a cell stands, whatever its height. Its `y` is adjusted so that a larger one is in front. */
export function groundOf(space: CellSpace, cell: Cell): Point {
  const { x, y } = centreOnGround(space, cell);
  const layout = layoutOf(space);
  // Within a row, a triangle that points up is in front, and so is the cell that a skew leans under.
  if (layout?.type === 'triangle') return { x, y: y + (layout.tileHeight / 6) * (pointsUp(cell) ? 1 : -1) };
  if (layout?.type !== 'oblique') return { x, y };
  const { tileWidth, tileHeight, skewX = 0, skewY = 0 } = layout;
  const lean = Math.sign(skewX) * Math.sign(tileWidth * tileHeight - skewX * skewY);
  const column = shownColumn(layout, floorPlanOf(space) ? onFloor(cell, 0) : cell);
  return { x, y: y - (x * (skewY / tileWidth) + (lean * column * tileHeight) / 2 ** 16) };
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
 * Sorts the blocks that stand level with each other on the screen, the higher in front. It is a share of a `depthStep`, between
 * 0 and a half, for a cell's height and any `clearance` above that. A piece in mid-step takes the rank of the block under it, so it
 * covers that block, and is behind a higher one that it passes. A piece at rest is a whole step in front, and covers them all.
 */
export function heightRank(space: CellSpace, cell: Cell, clearance = 0): number {
  const height = flatOf(space).cellToWorld(cell).y - space.cellToWorld(cell).y + clearance;
  return 0.25 + Math.atan(height / (4 * (layoutOf(space)?.tileHeight ?? 1))) / (2 * Math.PI);
}

/**
 * The `depth` or `zIndex` for a cell's raised block on a `Heightmap`: in front of the pieces behind
 * it, and behind those that stand on it. It is about the cell's `y` on the ground, and always above 0.
 * On `Floors`, it is the depth for the cell's flat tile: over all that is beneath it, and under its own floor's pieces.
 */
export function depthOf(grid: CellSpace, cell: Cell): number {
  const { y } = groundOf(checkSpace(grid), cell);
  if (isRaised(grid)) return aboveZero(y + heightRank(grid, cell) * depthStep(layoutOf(grid)));
  return aboveZero(floorPlanOf(grid)?.flatDepth(cell, y) ?? y);
}

/**
 * The `depth` or `zIndex` for a sprite that moves freely among the pieces, from the point at its feet. Add
 * their `baseDepth`. On a `Heightmap`, it stands on the cell that is seen there, and is in front of that cell's block.
 * On `Floors`, it stands on the highest floor that is seen there.
 */
export function depthAt(grid: CellSpace, point: Point): number {
  const feet = checkPoint('point', point);
  const step = depthStep(layoutOf(checkSpace(grid)));
  const cell = grid.worldToCell(feet) ?? grid.nearestCell(feet);
  if (!cell) return aboveZero(feet.y + step);
  const centre = grid.cellToWorld(cell);
  const { tileWidth = 1, skewY = 0 }: Partial<Layout> = layoutOf(grid) ?? {};
  const ahead = feet.y - centre.y - ((feet.x - centre.x) * skewY) / tileWidth;
  const ground = groundOf(grid, cell);
  const [{ y } = ground] = floorPlanOf(grid)?.sortingPoints([cell], [ground]) ?? [];
  return aboveZero(y + (isRaised(grid) ? Math.max(0, ahead) : ahead) + step);
}
