import { layoutOf } from '../geometry/abilities.js';
import { distanceToOutline } from '../geometry/polygon.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { canTranslate, translateCell } from '../geometry/translate.js';
import type { Shape } from './footing.js';

/** The shape's cells with `pivot`, one of them, on `target`; none unless the board has them all. */
export function shapeOn(space: CellSpace, shape: Shape, pivot: Cell, target: Cell): Shape | undefined {
  const layout = layoutOf(space);
  if (shape.length === 1) return space.has(target) ? [target] : undefined;
  if (layout && !canTranslate(layout, pivot, target)) return undefined;
  const cells = shape.map((cell) => translateCell(layout, cell, pivot, target)) as [Cell, ...Cell[]];
  return cells.every((cell) => space.has(cell)) ? cells : undefined;
}

const cellsAround = ({ col, row }: Cell, reach: number): Cell[] => {
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  return offsets.flatMap((down) => offsets.map((right) => ({ col: col + right, row: row + down })));
};

/**
 * Where a shape lands when the centre of `pivot` is dropped at a point: the nearest place at which it lies
 * wholly on the board. So a large piece that hangs over an edge is drawn in alike on every side.
 */
export function landingOf(
  space: CellSpace,
  shape: Shape,
  pivot: Cell,
  point: Point,
  maxDistance = Infinity,
): Shape | undefined {
  const nearest = space.nearestCell(point, maxDistance);
  const direct = nearest && shapeOn(space, shape, pivot, nearest);
  const layout = layoutOf(space);
  if (!nearest || direct || !layout) return direct;
  const extent = Math.max(
    ...shape.map((cell) => Math.abs(cell.col - pivot.col) + Math.abs(cell.row - pivot.row)),
  );
  const candidates = cellsAround(nearest, extent + 1)
    .filter((cell) => space.has(cell))
    .map((cell) => ({ cell, distance: distanceToOutline(point, space.corners(cell)) }))
    .filter(({ distance }) => distance <= maxDistance)
    .sort((a, b) => a.distance - b.distance);
  for (const { cell } of candidates) {
    const cells = shapeOn(space, shape, pivot, cell);
    if (cells) return cells;
  }
  return undefined;
}
