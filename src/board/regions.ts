import polylabel from 'polylabel';
import { refuse, show } from '../errors.js';
import { boxOf, edgesOf, rectAround, widened } from '../geometry/polygon.js';
import { orientRings, type Side, sharedStretch, signedArea } from '../geometry/rings.js';
import { checkPoint, type Point, samePoint } from '../geometry/space.js';
import { RectIndex } from '../storage/rect-index.js';

/** One ring, or several that combine even-odd. A ring may repeat its first point at its end. */
export type RegionShape = readonly Point[] | readonly (readonly Point[])[];

/** A checked copy of a region's shape: the largest ring first, and holes anticlockwise. */
export function readRings(id: unknown, shape: RegionShape): Point[][] {
  const name = `region ${show(id)}`;
  if (!Array.isArray(shape))
    refuse(`The shape of ${name}`, shape, 'a list of { x, y }, or a list of such rings');
  const rings = (Array.isArray(shape[0]) ? shape : [shape]) as readonly (readonly Point[])[];
  return orientRings(
    rings.map((given) => {
      const points = Array.isArray(given)
        ? Array.from(given, (point) => checkPoint(`A point of ${name}`, point))
        : [];
      const ring = edgesOf(points).flatMap(([point, next]) => (samePoint(point, next) ? [] : [point]));
      return ring.length >= 3 ? ring : refuse(`A ring of ${name}`, given, 'three different points or more');
    }),
  );
}

/** The point that is farthest inside, on whichever island has the most room. */
export function innermostPoint(rings: readonly Point[][]): Point {
  const pairsOf = (ring: readonly Point[]) => ring.map(({ x, y }): [number, number] => [x, y]);
  const poles = rings
    .filter((ring, i) => i === 0 || signedArea(ring) > 0)
    .map((ring) => {
      const { width, height } = rectAround(ring);
      return polylabel(
        [ring, ...rings.filter((other) => other !== ring)].map(pairsOf),
        Math.min(width, height) / 64 || 1,
      );
    });
  const [x, y] = poles.reduce((best, pole) => (pole.distance > best.distance ? pole : best));
  return { x: x + 0, y: y + 0 };
}

/** For each region, those with which it shares more border than two corners that only touch could seem to. */
export function findNeighbors(regions: readonly Point[][][], tolerance: number): Set<number>[] {
  const sides = regions.flatMap((rings, owner) =>
    rings.flatMap(edgesOf).map((side) => ({ side: side as Side, owner, rect: rectAround(side) })),
  );
  const index = new RectIndex(sides.map(({ rect }) => rect));
  const sharedLengths = regions.map(() => new Map<number, number>());
  for (const { side, owner, rect } of sides) {
    const lengths = sharedLengths[owner] as Map<number, number>;
    for (const found of index.within(widened(boxOf(rect), { x: tolerance, y: tolerance }))) {
      const other = sides[found] as (typeof sides)[number];
      const stretch = other.owner > owner && sharedStretch(side, other.side, tolerance);
      if (stretch) lengths.set(other.owner, (lengths.get(other.owner) ?? 0) + stretch.end - stretch.start);
    }
  }
  const neighbors = regions.map(() => new Set<number>());
  for (const [owner, lengths] of sharedLengths.entries()) {
    for (const [other, length] of lengths) {
      if (length <= 2 * tolerance) continue;
      neighbors[owner]?.add(other);
      neighbors[other]?.add(owner);
    }
  }
  return neighbors;
}
