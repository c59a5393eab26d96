import { edgesOf, pointBetween, sideOf } from './polygon.js';
import { distanceBetween, type Point } from './space.js';

/** An edge of an outline, which has its own region on the right. */
export type Side = readonly [from: Point, to: Point];

/** Points that are apart by this share of their distance from (0,0) differ only through rounding. */
const POINT_TOLERANCE = 1e-9;

export const roundingNear = (points: readonly Point[]): number =>
  POINT_TOLERANCE * points.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);

/** Positive for a clockwise ring. */
export const signedArea = (ring: readonly Point[]): number =>
  edgesOf(ring).reduce((sum, [a, b]) => sum + sideOf(ring[0] as Point, a, b), 0) / 2;

/**
 * The edges of some rings, each as four numbers: x and y of its upper end, and then of its lower. On a large
 * board, following a pointer to each corner would miss the processor's cache every time.
 */
export type FlatEdges = readonly number[];

export function flatEdgesOf(rings: readonly (readonly Point[])[]): FlatEdges {
  const edges: number[] = [];
  for (const [a, b] of rings.flatMap(edgesOf)) {
    const [upper, lower] = a.y < b.y ? [a, b] : [b, a];
    edges.push(upper.x, upper.y, lower.x, lower.y);
  }
  return edges;
}

/**
 * Even-odd: a ring within another is a hole, and one within that an island. A region owns its top and left
 * borders, and two rings that share an edge get the very same sums for it.
 */
export function edgesHold(edges: FlatEdges, { x, y }: Point): boolean {
  let isInside = false;
  for (let start = 0; start < edges.length; start += 4) {
    const upperX = edges[start] as number;
    const upperY = edges[start + 1] as number;
    const lowerX = edges[start + 2] as number;
    const lowerY = edges[start + 3] as number;
    const isLevelWith = y >= upperY && y < lowerY;
    if (isLevelWith && (x - upperX) * (lowerY - upperY) < (y - upperY) * (lowerX - upperX))
      isInside = !isInside;
  }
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
  // The smallest ring holds no other, and most regions have only that one.
  const holders = sorted.slice(0, -1).map(({ ring }) => flatEdgesOf([ring]));
  const countRound = (point: Point, larger: FlatEdges[]) =>
    larger.filter((edges) => edgesHold(edges, point)).length;
  return sorted.map(({ ring, area }, i) => {
    const isHole = i > 0 && countRound(pointWithin(ring), holders.slice(0, i)) % 2 === 1;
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
