import { edgesOf, pointBetween, sideOf } from './polygon.js';
import { distanceBetween, type Point } from './space.js';

/** An edge of an outline, which has its own region on the right. */
export type Side = readonly [from: Point, to: Point];

/** Positive for a clockwise ring. */
export const signedArea = (ring: readonly Point[]): number =>
  edgesOf(ring).reduce((sum, [a, b]) => sum + sideOf(ring[0] as Point, a, b), 0) / 2;

/** A region owns its top and left borders. Two rings that share an edge get the very same sums for it. */
function ringHolds(ring: readonly Point[], { x, y }: Point): boolean {
  let isInside = false;
  let before = ring.at(-1) as Point;
  for (const corner of ring) {
    if (corner.y > y !== before.y > y) {
      const upper = corner.y < before.y ? corner : before;
      const lower = upper === corner ? before : corner;
      if ((x - upper.x) * (lower.y - upper.y) < (y - upper.y) * (lower.x - upper.x)) isInside = !isInside;
    }
    before = corner;
  }
  return isInside;
}

/** Even-odd: a ring within another is a hole, and one within that an island. */
export function ringsHold(rings: readonly (readonly Point[])[], point: Point): boolean {
  let isInside = false;
  for (const ring of rings) isInside = isInside !== ringHolds(ring, point);
  return isInside;
}

/** A point just inside a ring, beside the middle of its longest edge. Its corners may lie on other rings. */
function pointWithin(ring: readonly Point[]): Point {
  const lengthOf = ([from, to]: Side) => distanceBetween(from, to);
  const [a, b] = edgesOf(ring).reduce((most, edge) => (lengthOf(edge) > lengthOf(most) ? edge : most));
  const { x, y } = pointBetween(a, b, 0.5);
  const inward = 1e-6 * Math.sign(signedArea(ring));
  return { x: x - inward * (b.y - a.y), y: y + inward * (b.x - a.x) };
}

/** The rings, largest first, with holes running anticlockwise and the others clockwise. */
export function orientRings(rings: readonly Point[][]): Point[][] {
  const sorted = rings
    .map((ring) => ({ ring, area: signedArea(ring) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  return sorted.map(({ ring, area }, i) => {
    const isHole =
      i > 0 &&
      ringsHold(
        sorted.slice(0, i).map((larger) => larger.ring),
        pointWithin(ring),
      );
    return area < 0 === isHole ? ring : [...ring].reverse();
  });
}

/**
 * The stretch of a side along which another runs the opposite way, within `tolerance`, as distances from
 * its start. Neither needs a corner where the other has one.
 */
export function sharedStretch(
  [from, to]: Side,
  other: Side,
  tolerance: number,
): { start: number; end: number } | undefined {
  const length = distanceBetween(from, to);
  const alongOf = ({ x, y }: Point) =>
    ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / length;
  const far = alongOf(other[0]);
  const near = alongOf(other[1]);
  const start = Math.max(0, near);
  const end = Math.min(length, far);
  if (!(start < end)) return undefined;
  const isClose = (along: number) =>
    Math.abs(sideOf(from, to, pointBetween(other[1], other[0], (along - near) / (far - near)))) <=
    tolerance * length;
  return isClose(start) && isClose(end) ? { start, end } : undefined;
}

/** Clockwise. */
export function convexHull(points: readonly Point[]): Point[] {
  function chainOf(sorted: readonly Point[]): Point[] {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length > 1 && sideOf(chain.at(-2) as Point, chain.at(-1) as Point, point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  }
  const leftToRight = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  return [...chainOf(leftToRight), ...chainOf(leftToRight.reverse())];
}
