import { layoutOf, shiftOnGround } from '../../geometry/abilities.js';
import { crossings } from '../../geometry/crossings.js';
import { unitOf } from '../../geometry/facing.js';
import { floorOf, floorPlanOf, onFloor } from '../../geometry/floor-plan.js';
import { type Cell, type CellSpace, distanceBetween, type Point, sameCell } from '../../geometry/space.js';
import type { View } from '../page/surface.js';

/** One place in all three spaces. */
export interface Place {
  readonly cell: Cell | undefined;
  readonly world: Point;
  readonly screen: Point;
  readonly piece?: unknown;
}

/** Where a swipe leads from its cell. */
export interface Swipe {
  /** None where the board has no cell that way. */
  readonly neighbor: Cell | undefined;
  /** Over the ground, of length 1. */
  readonly direction: Point;
}

/** A neighbour counts for a swipe within about 70° of the stroke. */
const LEAST_COSINE = 0.35;

/** What is at a place on the screen. A near miss within `tolerance` CSS pixels takes the nearest cell. */
export function locate(space: CellSpace, view: View, { x, y }: Point, tolerance: number): Place {
  const screen = { x, y };
  const world = view.toWorld(screen);
  if (!view.shows(screen)) return { cell: undefined, world, screen };
  const reach = distanceBetween(world, view.toWorld({ x: x + tolerance, y }));
  return { cell: reach > 0 ? space.nearestCell(world, reach) : space.worldToCell(world), world, screen };
}

/** The places that a drag passes from one to another, both included, with one for each change of cell. */
export function placesBetween(
  space: CellSpace,
  view: View,
  from: Place,
  to: Place,
  tolerance: number,
): Place[] {
  const isOnScreen = Number.isFinite(distanceBetween(from.world, to.world));
  const between = (isOnScreen ? crossings(space, from.world, to.world) : [])
    .filter(({ point }) => view.shows(view.toScreen(point)))
    // With a tolerance, a gap does not count as leaving a cell.
    .filter(({ cell }) => cell !== undefined || tolerance === 0)
    .map(({ cell, point }) => ({ cell, world: point, screen: to.screen }));
  return [{ ...from, screen: to.screen }, ...between, to];
}

/** The cell that a swipe starts from, for a press on no cell. A finger cannot be expected to avoid the gaps between tiles. */
export function cellAcrossGap(space: CellSpace, world: Point): Cell | undefined {
  const gap = layoutOf(space)?.gap ?? 0;
  return gap > 0 ? space.nearestCell(world, gap) : undefined;
}

/** The adjacent cell that is seen most nearly in a stroke's direction. A layout names one even where the board has none. */
function cellAimedAt(space: CellSpace, cell: Cell, from: Point, to: Point): Cell | undefined {
  const layout = layoutOf(space);
  if (!layout)
    return crossings(space, from, to).find((next) => next.cell && !sameCell(next.cell, cell))?.cell;
  const heading = Math.atan2(to.y - from.y, to.x - from.x);
  const candidates = layout
    .edgeNeighbors(cell)
    .filter((next) => layout.has(next))
    .map((next) => {
      const places = space.has(next) ? space : layout;
      const start = places.cellToWorld(cell);
      const end = places.cellToWorld(next);
      return { next, cosine: Math.cos(Math.atan2(end.y - start.y, end.x - start.x) - heading) };
    });
  const [best] = candidates.sort((a, b) => b.cosine - a.cosine);
  return best && best.cosine > LEAST_COSINE ? best.next : undefined;
}

/** The neighbour that lies most nearly in a stroke's direction, if the board has it. */
export function neighborToward(space: CellSpace, cell: Cell, from: Point, to: Point): Cell | undefined {
  const aimedAt = cellAimedAt(space, cell, from, to);
  const next = aimedAt && throughJoin(space, cell, aimedAt);
  return next && space.has(next) ? next : undefined;
}

/** A stroke that points at no adjacent cell, as it can on triangles and polygons, keeps its own direction. */
export function swipeFrom(space: CellSpace, cell: Cell, from: Point, to: Point): Swipe {
  const neighbor = neighborToward(space, cell, from, to);
  if (neighbor) return { neighbor, direction: unitOf(shiftOnGround(space, cell, neighbor)) };
  const layout = layoutOf(space);
  const missing = cellAimedAt(space, cell, from, to);
  const shift =
    layout && missing ? shiftOnGround(layout, cell, missing) : { x: to.x - from.x, y: to.y - from.y };
  return { neighbor, direction: unitOf(shift) };
}

/** Where the step to a neighbour leads, if a join may have replaced it. */
function throughJoin(space: CellSpace, { col, row }: Cell, next: Cell): Cell | undefined {
  const joins = floorPlanOf(space)?.joins;
  if (!joins?.cutFrom(col, row)?.some((cut) => sameCell(cut, next))) return next;
  return joins.endsFrom(col, row)?.find((end) => sameCell(onFloor(end, floorOf(next)), next));
}
