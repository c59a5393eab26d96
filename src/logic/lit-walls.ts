import { type Cell, isCell, type Point } from '../geometry/space.js';
import { CellBits } from '../storage/cell-bits.js';
import type { Eye } from './sight.js';
import type { SightRange } from './sight-range.js';
import type { Step } from './steps.js';
import { facesAway, type UnitEdge } from './tiling.js';
import type { Topology } from './topology.js';

/*
 * A line to a wall's middle runs through the walls beside it, but its face is in plain view. So light goes one
 * step on from each floor cell that is seen: across an edge that faces away from the eye, and past a corner
 * between two such edges.
 *
 *   @ . . .      From the floor f, that reaches a, b and the room's corner c.
 *   . . f a      Only opaque cells are added, and none passes light on.
 *       b c
 */

/** A cell, with the square of its distance from the eye. */
interface Ranked {
  readonly cell: Cell;
  readonly square: number;
}

/** The cells that are seen and the walls that bound them, nearest first. */
export function withLitWalls(topology: Topology, eye: Eye, range: SightRange, seen: readonly Cell[]): Cell[] {
  const { tiling, grid } = topology;
  const { centre } = range;
  const origin = tiling.middle(centre);
  const known = new CellBits();
  for (const { col, row } of seen) known.add(col, row);
  const walls: Ranked[] = [];

  function light(floor: Cell & Point, step: Step): void {
    const [col, row] = [topology.wrapCol(floor.col + step.col), topology.wrapRow(floor.row + step.row)];
    if (known.has(col, row)) return;
    const { x, y } = step.shift;
    const next = { col: floor.col + step.col, row: floor.row + step.row, x: floor.x + x, y: floor.y + y };
    const isFloor = () => (floor.x === 0 && floor.y === 0) || !eye.isOpaque(floor);
    if (!range.has(next) || !isCell(next) || !grid.has({ col, row }) || !eye.isOpaque(next) || !isFloor())
      return;
    known.add(col, row);
    walls.push({ cell: { col, row }, square: range.squareOf(next.x, next.y) });
  }

  function lightAround(floor: Cell & Point): void {
    const isOpen = (edge: UnitEdge) => facesAway(floor, edge) && !eye.isWalled(floor, edge.step);
    const edges = tiling.edges(floor.col, floor.row);
    let wasOpen = isOpen(edges.at(-1) as UnitEdge);
    for (const edge of edges) {
      const isEdgeOpen = isOpen(edge);
      if (isEdgeOpen) light(floor, edge.step);
      if (isEdgeOpen && wasOpen) for (const step of edge.stepsPastStart) light(floor, step);
      wasOpen = isEdgeOpen;
    }
  }

  const ranked = seen.map((cell): Ranked => {
    const [copy] = topology.nearestCopies(centre, cell);
    const { x, y } = tiling.middle(copy);
    const floor = { col: copy.col, row: copy.row, x: x - origin.x, y: y - origin.y };
    lightAround(floor);
    return { cell, square: range.squareOf(floor.x, floor.y) };
  });
  return ranked
    .concat(walls)
    .sort((a, b) => a.square - b.square)
    .map(({ cell }) => cell);
}
