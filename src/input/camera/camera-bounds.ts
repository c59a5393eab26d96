import { hasMethod, refuse } from '../../errors.js';
import { isListed, silhouettesOf } from '../../geometry/abilities.js';
import { boxOf, edgesOf, nearestOnEdge, pointBetween } from '../../geometry/polygon.js';
import { type CellSpace, distanceBetween, type Point, type Rect } from '../../geometry/space.js';

/** What a camera must keep in sight: a world rectangle, or a board. */
export type CameraBounds = Rect | CellSpace;

const isSpace = (bounds: CameraBounds): bounds is CellSpace => hasMethod(bounds, 'nearestCell');

/** The axes along which nothing beyond the bounds may show. */
export type Clamp = boolean | 'x' | 'y';

const holds = (clamp: Clamp, axis: 'x' | 'y'): boolean => clamp === true || clamp === axis;

/** False of a layout, which is endless. */
export const hasEdges = (bounds: CameraBounds): boolean => !isSpace(bounds) || isListed(bounds);

/** The rectangle round the bounds as they are now. An empty board has none, and nor has a layout. */
export function rectOf(bounds: CameraBounds): Rect | undefined {
  if (!isSpace(bounds)) return bounds;
  return isListed(bounds) && bounds.size > 0 ? bounds.bounds() : undefined;
}

/** Copies a rectangle, which may be endless along an axis that `clamp` leaves free. */
export function checkBounds(name: string, bounds: CameraBounds, clamp: Clamp): CameraBounds {
  if (isSpace(bounds))
    return clamp && !hasEdges(bounds)
      ? refuse(name, bounds, 'a board or a rectangle, since clamp needs edges')
      : bounds;
  const { x, y, width, height } = bounds ?? {};
  const isRect =
    (clamp === 'y' || [x, width].every(Number.isFinite)) &&
    (clamp === 'x' || [y, height].every(Number.isFinite));
  if (isRect) return { x, y, width, height };
  return refuse(
    name,
    bounds,
    "a board, or { x, y, width, height } with finite numbers; clamp: 'x' or 'y' frees the other axis",
  );
}

/** The nearest place to `middle` at which a view of this size shows nothing beyond the bounds. Smaller bounds are centred. */
export function clampView(bounds: CameraBounds, clamp: Clamp, middle: Point, view: Rect): Point {
  const rect = rectOf(bounds);
  if (!rect) return middle;
  function along(axis: 'x' | 'y', start: number, length: number, seen: number): number {
    if (!holds(clamp, axis)) return middle[axis];
    const [centre, play] = [start + length / 2, Math.max(0, Math.abs(length) - seen) / 2];
    return Math.max(centre - play, Math.min(centre + play, middle[axis]));
  }
  return { x: along('x', rect.x, rect.width, view.width), y: along('y', rect.y, rect.height, view.height) };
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
