import polylabel from 'polylabel';
import { refuse, show } from '../errors.js';
import { boxOf, distanceToOutline, edgesOf, rectAround, sideOf } from '../geometry/polygon.js';
import { orientRings, signedArea } from '../geometry/rings.js';
import { checkPoint, type Point, samePoint } from '../geometry/space.js';
import type { RegionIndex } from './region-index.js';

/** One ring, or several that combine even-odd. A ring may repeat its first point at its end. */
export type RegionShape = readonly Point[] | readonly (readonly Point[])[];

function hasArea([first, second, ...rest]: readonly Point[]): boolean {
  return (
    first !== undefined && second !== undefined && rest.some((point) => sideOf(first, second, point) !== 0)
  );
}

/**
 * A checked copy of a region's shape: the largest ring first, and holes anticlockwise. Rings with no area,
 * which published borders have, are left out. A save may hold a region that is only a line, and is kept whole.
 */
export function readRings(id: unknown, shape: RegionShape, isSaved: boolean): Point[][] {
  const name = `region ${show(id)}`;
  if (!Array.isArray(shape))
    refuse(`The shape of ${name}`, shape, 'a list of { x, y }, or a list of such rings');
  const givenRings = (Array.isArray(shape[0]) ? shape : [shape]) as readonly (readonly Point[])[];
  const rings = givenRings.map((given) => {
    if (!Array.isArray(given)) refuse(`A ring of ${name}`, given, 'a list of { x, y }');
    const points = Array.from(given, (point) => checkPoint(`A point of ${name}`, point));
    return edgesOf(points).flatMap(([point, next]) => (samePoint(point, next) ? [] : [point]));
  });
  const kept = rings.filter((ring) => (isSaved ? ring.length >= 3 : hasArea(ring)));
  if (kept.length === 0)
    refuse(`Each ring of ${name}`, shape, 'three different points or more, not all in a line');
  return orientRings(kept);
}

export const distanceToRings = (rings: readonly Point[][], point: Point): number =>
  rings.reduce((least, ring) => Math.min(least, distanceToOutline(point, ring)), Infinity);

/** The point that is farthest inside, on whichever island has the most room. */
function innermostPoint(rings: readonly Point[][]): Point {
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

/** The number of points along each side of the ever finer lattices on which a covered region is searched. */
const LATTICES = [32, 256];

/** The point that is farthest inside a region. If a later one lies on that, it is the roomiest point that shows. */
export function centreOf(regions: readonly Point[][][], region: number, index: RegionIndex): Point {
  const rings = regions[region] as Point[][];
  const innermost = innermostPoint(rings);
  if ((index.pick(innermost) ?? region) <= region) return innermost;
  const rect = rectAround(rings.flat());
  const outlines = index.rects
    .within(boxOf(rect))
    .flatMap((other) => (other >= region ? (regions[other] as Point[][]) : []));
  for (const side of LATTICES) {
    const shown = Array.from({ length: side * side }, (_, i) => ({
      x: rect.x + (rect.width * ((i % side) + 0.5)) / side,
      y: rect.y + (rect.height * (Math.floor(i / side) + 0.5)) / side,
    }))
      .filter((point) => index.pick(point) === region)
      .map((point) => ({ point, room: distanceToRings(outlines, point) }));
    if (shown.length > 0) return shown.reduce((best, each) => (each.room > best.room ? each : best)).point;
  }
  return innermost;
}
