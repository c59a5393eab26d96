import { distanceBetween, type Point, type Rect } from './space.js';

/** An upright rectangle by its sides, in world units or in cells. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const EVERYWHERE: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

export const emptyBox = (): Box => ({ left: 0, top: 0, right: -1, bottom: -1 });

/** Makes a box, which may be empty, hold a place. */
export function stretchBox(box: Box, x: number, y: number): void {
  const isEmpty = box.left > box.right;
  box.left = isEmpty ? x : Math.min(box.left, x);
  box.top = isEmpty ? y : Math.min(box.top, y);
  box.right = isEmpty ? x : Math.max(box.right, x);
  box.bottom = isEmpty ? y : Math.max(box.bottom, y);
}

/** Sets `box` to the reach around a point. */
export function boxAround(point: Point, reach: Point, box = emptyBox()): Box {
  box.left = point.x - reach.x;
  box.top = point.y - reach.y;
  box.right = point.x + reach.x;
  box.bottom = point.y + reach.y;
  return box;
}

/** The box with a reach added on every side. */
export const widened = (box: Box, reach: Point): Box => ({
  left: box.left - reach.x,
  top: box.top - reach.y,
  right: box.right + reach.x,
  bottom: box.bottom + reach.y,
});

/** The smallest rectangle around the points; all zeros for none. */
export function rectAround(points: readonly Point[]): Rect {
  let { x, y } = points[0] ?? { x: 0, y: 0 };
  let right = x;
  let bottom = y;
  for (const point of points) {
    x = Math.min(x, point.x);
    y = Math.min(y, point.y);
    right = Math.max(right, point.x);
    bottom = Math.max(bottom, point.y);
  }
  return { x, y, width: right - x, height: bottom - y };
}

/** Edge `i` runs from corner `i` to the next. */
export const edgesOf = (corners: readonly Point[]): [Point, Point][] =>
  corners.map((corner, i) => [corner, corners[(i + 1) % corners.length] as Point]);

export const pointBetween = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

/** Positive if `point` is on the inner side of the clockwise edge from `a` to `b`. */
export const sideOf = (a: Point, b: Point, point: Point): number =>
  (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);

export function nearestOnEdge(point: Point, [a, b]: readonly [Point, Point]): Point {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const squaredLength = dx * dx + dy * dy;
  const share = squaredLength > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / squaredLength : 0;
  return pointBetween(a, b, Math.max(0, Math.min(1, share)));
}

export const distanceToEdge = (point: Point, edge: readonly [Point, Point]): number =>
  distanceBetween(point, nearestOnEdge(point, edge));

/** The distance to the outline itself, also from inside. */
export const distanceToOutline = (point: Point, corners: readonly Point[]): number =>
  Math.min(...edgesOf(corners).map((edge) => distanceToEdge(point, edge)));

/**
 * Whether a convex clockwise outline shares area with a box. Where either has no area, touching counts.
 * Only the outline's own edges and the two axes can separate them.
 */
export function overlapsBox(corners: readonly Point[], box: Box): boolean {
  const { x, y, width, height } = rectAround(corners);
  // The margin keeps rounding error from turning a touch into an overlap.
  const hasArea = box.left < box.right && box.top < box.bottom;
  const margin = (hasArea ? 1e-9 : -1e-9) * (width + height);
  const leastOverlap = Math.min(box.right - x, x + width - box.left, box.bottom - y, y + height - box.top);
  const separates = ([a, b]: [Point, Point]): boolean => {
    const deepest = { x: a.y < b.y ? box.left : box.right, y: a.x < b.x ? box.bottom : box.top };
    return sideOf(a, b, deepest) < margin * distanceBetween(a, b);
  };
  return leastOverlap >= margin && !edgesOf(corners).some(separates);
}

/** A rectangle's sides; a negative size reaches left or up. */
export function boxOf({ x, y, width, height }: Rect): Box {
  // From -Infinity, a size of Infinity means everywhere.
  const right = width === Infinity ? width : x + width;
  const bottom = height === Infinity ? height : y + height;
  return {
    left: Math.min(x, right),
    top: Math.min(y, bottom),
    right: Math.max(x, right),
    bottom: Math.max(y, bottom),
  };
}

export function cornersOfRect({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

/** A rectangle owns its top and left edges. */
export const rectHolds = ({ x, y, width, height }: Rect, point: Point): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;

export const middleOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

export const rectOf = ({ left, top, right, bottom }: Box): Rect => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});
