import { hasMethod, refuse } from '../../errors.js';
import { silhouettesOf } from '../../geometry/abilities.js';
import { boxOf, edgesOf, nearestOnEdge, pointBetween } from '../../geometry/polygon.js';
import { type CellSpace, distanceBetween, type Point, type Rect } from '../../geometry/space.js';

/** What a camera must keep in sight: a world rectangle, or a board. */
export type CameraBounds = Rect | CellSpace;

const isSpace = (bounds: CameraBounds): bounds is CellSpace => hasMethod(bounds, 'nearestCell');

export function checkBounds(bounds: CameraBounds | undefined): CameraBounds | undefined {
  if (bounds === undefined || isSpace(bounds)) return bounds;
  const { x, y, width, height } = bounds ?? {};
  const isRect = [x, y, width, height].every(Number.isFinite);
  return isRect
    ? { x, y, width, height }
    : refuse('bounds', bounds, 'a board, or { x, y, width, height } with finite numbers');
}

/**
 * The nearest place to `middle` that the middle of a view may have: inside a rectangle, or within `slack`
 * of a board's cells, so that the empty corners round a diamond or an island cannot fill the view.
 */
export function keepInSight(bounds: CameraBounds, middle: Point, slack: number): Point {
  if (!isSpace(bounds)) {
    const { left, top, right, bottom } = boxOf(bounds);
    return { x: Math.max(left, Math.min(right, middle.x)), y: Math.max(top, Math.min(bottom, middle.y)) };
  }
  const cell = bounds.worldToCell(middle) ? undefined : bounds.nearestCell(middle);
  if (!cell) return middle;
  const [nearest = bounds.cellToWorld(cell)] = silhouettesOf(bounds, cell)
    .flatMap(edgesOf)
    .map((edge) => nearestOnEdge(middle, edge))
    .sort((a, b) => distanceBetween(middle, a) - distanceBetween(middle, b));
  const distance = distanceBetween(middle, nearest);
  return distance <= slack ? middle : pointBetween(nearest, middle, slack / distance);
}
