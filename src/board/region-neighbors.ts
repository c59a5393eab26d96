import { boxOf, edgesOf, pointBetween, rectAround, sideOf, widened } from '../geometry/polygon.js';
import { type Side, sharedStretch } from '../geometry/rings.js';
import { distanceBetween, type Point, samePoint } from '../geometry/space.js';
import { RectIndex } from '../storage/rect-index.js';
import type { RegionIndex } from './region-index.js';
import { distanceToRings } from './regions.js';

/** An overlap of less than this share of the smaller region's width is only a sloppy border. */
const SLIVER = 0.05;

/** An edge of a region's outline. */
interface Border {
  readonly side: Side;
  readonly owner: number;
  readonly startsRing: boolean;
}

/** How far along a side another's line crosses it, from 0 to 1, if it does. */
function crossingOf([from, to]: Side, [a, b]: Side): number[] {
  const [before, after] = [sideOf(a, b, from), sideOf(a, b, to)];
  return before * after < 0 ? [before / (before - after)] : [];
}

/** The earlier regions that show just outside a border and go on under it, each with how far within it the border is. */
function regionsUnder(
  { side, owner }: Border,
  near: readonly Border[],
  regions: readonly Point[][][],
  index: RegionIndex,
): { region: number; depth: number }[] {
  const [from, to] = side;
  const scale = (1000 * index.rounding) / distanceBetween(from, to);
  const inward = { x: (from.y - to.y) * scale, y: (to.x - from.x) * scale };
  const cuts = [0, 1, ...near.flatMap((other) => crossingOf(side, other.side))].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((end, i) => {
    const middle = pointBetween(from, to, ((cuts[i] as number) + end) / 2);
    const inside = { x: middle.x + inward.x, y: middle.y + inward.y };
    const under = index.pick({ x: middle.x - inward.x, y: middle.y - inward.y }) ?? owner;
    const goesOnUnder = under < owner && index.holds(under, inside) && index.pick(inside) === owner;
    return goesOnUnder ? { region: under, depth: distanceToRings(regions[under] as Point[][], middle) } : [];
  });
}

/** For each region, those with which it shares more border than two corners that only touch could seem to, and those that it lies on. */
export function findNeighbors(
  regions: readonly Point[][][],
  index: RegionIndex,
  tolerance: number,
): Set<number>[] {
  const borders = regions.flatMap((rings, owner) =>
    rings.flatMap((ring) => edgesOf(ring).map((side, i): Border => ({ side, owner, startsRing: i === 0 }))),
  );
  const bordersByPlace = new RectIndex(borders.map(({ side }) => rectAround(side)));
  const widths = regions
    .map((rings) => rectAround(rings.flat()))
    .map(({ width, height }) => Math.min(width, height));
  const neighbors = regions.map(() => new Set<number>());
  const sharedLengths = regions.map(() => new Map<number, number>());
  function join(a: number, b: number): void {
    neighbors[a]?.add(b);
    neighbors[b]?.add(a);
  }

  let hasJustMetAnother = false;
  for (const border of borders) {
    const { side, owner } = border;
    const near = bordersByPlace
      .within(widened(boxOf(rectAround(side)), { x: tolerance, y: tolerance }))
      .map((found) => borders[found] as Border)
      .filter((other) => other.owner !== owner);
    const lengths = sharedLengths[owner] as Map<number, number>;
    for (const other of near) {
      const stretch = other.owner > owner && sharedStretch(side, other.side, tolerance);
      if (!stretch) continue;
      const length = (lengths.get(other.owner) ?? 0) + stretch.end - stretch.start;
      lengths.set(other.owner, length);
      if (length > 2 * tolerance) join(owner, other.owner);
    }
    // What lies under an outline changes only where it meets another.
    const mayLieOnMore = border.startsRing || hasJustMetAnother || near.length > 0;
    const isShared = near.some(({ side: [from, to] }) => samePoint(from, side[1]) && samePoint(to, side[0]));
    hasJustMetAnother = near.length > 0;
    if (!mayLieOnMore || isShared) continue;
    for (const { region, depth } of regionsUnder(border, near, regions, index)) {
      const sliver = SLIVER * Math.min(widths[owner] ?? 0, widths[region] ?? 0);
      if (depth > Math.max(tolerance, sliver)) join(owner, region);
      else hasJustMetAnother = true;
    }
  }
  return neighbors;
}
