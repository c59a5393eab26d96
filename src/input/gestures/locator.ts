import { layoutOf } from '../../geometry/abilities.js';
import { crossings } from '../../geometry/crossings.js';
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

/** The neighbour that lies most nearly in a stroke's direction, if the board has it. */
export function neighborToward(space: CellSpace, cell: Cell, from: Point, to: Point): Cell | undefined {
  const layout = layoutOf(space);
  if (!layout)
    return crossings(space, from, to).find((next) => next.cell && !sameCell(next.cell, cell))?.cell;
  const heading = Math.atan2(to.y - from.y, to.x - from.x);
  const candidates = layout
    .edgeNeighbors(cell)
    .filter((next) => layout.has(next))
    .map((next) => {
      // A missing neighbour still takes the strokes that point at it.
      const places = space.has(next) ? space : layout;
      const start = places.cellToWorld(cell);
      const end = places.cellToWorld(next);
      return { next, cosine: Math.cos(Math.atan2(end.y - start.y, end.x - start.x) - heading) };
    });
  const [best] = candidates.sort((a, b) => b.cosine - a.cosine);
  const next = best && best.cosine > LEAST_COSINE ? throughJoin(space, cell, best.next) : undefined;
  return next && space.has(next) ? next : undefined;
}

/** Where the step to a neighbour leads, if a join may have replaced it. */
function throughJoin(space: CellSpace, { col, row }: Cell, next: Cell): Cell | undefined {
  const joins = floorPlanOf(space)?.joins;
  if (!joins?.cutFrom(col, row)?.some((cut) => sameCell(cut, next))) return next;
  return joins.endsFrom(col, row)?.find((end) => sameCell(onFloor(end, floorOf(next)), next));
}
