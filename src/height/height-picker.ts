import type { BoardCells } from '../board/board-cells.js';
import type { Layout } from '../geometry/layout.js';
import { edgesOf, emptyBox } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import type { Spot, SpotQuery } from '../storage/spot-index.js';
import type { Heights } from './heights.js';
import { type Slope, SlopeProbe } from './slope.js';

/** Where the line of sight meets a cell. */
export interface Hit extends Cell {
  face: 'top' | 'side';
  /** The height of that place. */
  z: number;
  rank: number;
}

/** An edge along the bottom of a cell, relative to its centre. A wall stands on it. */
interface FrontEdge {
  left: Point;
  right: Point;
  /** The place of its right end among the corners. Its left end is next. */
  corner: number;
}

/** A cell's outline, relative to its centre. */
interface Shape {
  outline: Point[];
  fronts: FrontEdge[];
}

export function shapeOf(layout: Layout, cell: Cell): Shape {
  const centre = layout.cellToWorld(cell);
  const outline = layout.corners(cell).map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  // Clockwise, the bottom of an outline runs from right to left.
  return {
    outline,
    fronts: edgesOf(outline).flatMap(([right, left], corner) =>
      left.x < right.x ? [{ left, right, corner }] : [],
    ),
  };
}

/** A higher hit is nearer to the viewer. At one height a top hides a wall, and a later cell an earlier one. */
function hides(hit: Hit, other: Hit): boolean {
  if (hit.z !== other.z) return hit.z > other.z;
  return hit.face === other.face ? hit.rank >= other.rank : hit.face === 'top';
}

const blankHit = (): Hit => ({ col: 0, row: 0, face: 'top', z: -Infinity, rank: 0 });

/**
 * Finds what is seen at a point. The line of sight passes over the ground point (x, y + z) at height z,
 * so only cells on that upright line of the ground can be hit:
 *
 *    z │      ╱ sight
 *      │   ┌─●─┐          a top is hit if it covers (x, y + its height),
 *      │  ╱│   │          and a wall if the line passes its foot at a z below its top
 *      └─●─┴───┴──► ground y
 *
 * A pick must allocate nothing, and a fraction that is passed to a function may be boxed. So the
 * steps hand their numbers on in `#candidate` and `#ground`.
 */
export class HeightPicker implements SpotQuery {
  readonly box = emptyBox();
  readonly cells: BoardCells;
  readonly #heights: Heights;
  /** Triangles alternate with the parity of `col + row`. */
  readonly #shapes: { even: Shape; odd: Shape };
  readonly #probe = new SlopeProbe();
  readonly #target: Point = { x: 0, y: 0 };
  readonly #ground: Point = { x: 0, y: 0 };
  #best = blankHit();
  #candidate = blankHit();

  constructor(cells: BoardCells, layout: Layout, heights: Heights) {
    this.cells = cells;
    this.#heights = heights;
    this.#shapes = {
      even: shapeOf(layout, { col: 0, row: 0 }),
      odd: shapeOf(layout, { col: 1, row: 0 }),
    };
  }

  /** The hit is good until the next call. */
  pick({ x, y }: Point): Hit | undefined {
    if (!Number.isFinite(x + y)) return undefined;
    const { reach } = this.cells;
    const { lowest, highest } = this.#heights.span;
    this.box.left = x - reach.x;
    this.box.right = x + reach.x;
    this.box.top = y + lowest - reach.y;
    this.box.bottom = y + highest + reach.y;
    this.#target.x = x;
    this.#target.y = y;
    this.#ground.x = x;
    this.#best.z = -Infinity;
    this.cells.ask(this);
    return this.#best.z > -Infinity ? this.#best : undefined;
  }

  visit(spot: Spot): void {
    const hit = this.#candidate;
    const slope = this.#heights.slopeOf(spot);
    if (!(slope ? this.#meetsSlope(spot, slope, hit) : this.#meetsBlock(spot, hit))) return;
    hit.col = spot.col;
    hit.row = spot.row;
    hit.rank = spot.rank;
    if (!hides(hit, this.#best)) return;
    this.#candidate = this.#best;
    this.#best = hit;
  }

  #meetsBlock(spot: Spot, hit: Hit): boolean {
    hit.z = this.#heights.get(spot);
    const passesOver = this.#target.y + hit.z < spot.y - this.cells.reach.y;
    if (passesOver || hit.z < this.#best.z) return false;
    hit.face = this.#meetsTop(spot, hit) ? 'top' : 'side';
    return hit.face === 'top' || (this.#lowerToWall(spot, undefined, hit) && this.#isAboveFloor(hit));
  }

  /** The wall comes first: it is in front of all of a top that falls away behind it. */
  #meetsSlope(spot: Spot, slope: Slope, hit: Hit): boolean {
    hit.face = 'side';
    hit.z = Infinity;
    if (this.#lowerToWall(spot, slope, hit)) return this.#isAboveFloor(hit);
    const probe = this.#probe;
    probe.point.x = this.#target.x - spot.x;
    probe.point.y = this.#target.y - spot.y;
    const isMet = probe.meets(this.#shapeOf(spot).outline, slope, 1);
    hit.face = 'top';
    hit.z = probe.z;
    return isMet;
  }

  #shapeOf({ col, row }: Cell): Shape {
    return (col + row) & 1 ? this.#shapes.odd : this.#shapes.even;
  }

  #meetsTop(spot: Spot, top: Hit): boolean {
    this.#ground.y = this.#target.y + top.z;
    return this.#ground.y < spot.y + this.cells.reach.y && this.cells.covers(spot, this.#ground);
  }

  /** Brings a hit down from the cell's top to where the line passes its wall. Returns whether it does. */
  #lowerToWall(spot: Spot, slope: Slope | undefined, hit: Hit): boolean {
    const hasWall = hit.z > this.#heights.span.lowest;
    const edge = hasWall ? this.#frontEdgeAtTarget(spot) : undefined;
    if (!edge) return false;
    const { left, right } = edge;
    const share = (this.#target.x - spot.x - left.x) / (right.x - left.x);
    const z = spot.y + left.y + share * (right.y - left.y) - this.#target.y;
    if (slope)
      hit.z =
        (1 - share) * (slope[(edge.corner + 1) % slope.length] as number) +
        share * (slope[edge.corner] as number);
    if (z > hit.z) return false;
    hit.z = z;
    return true;
  }

  #frontEdgeAtTarget(spot: Spot): FrontEdge | undefined {
    const x = this.#target.x - spot.x;
    for (const edge of this.#shapeOf(spot).fronts) {
      if (x >= edge.left.x && x < edge.right.x) return edge;
    }
    return undefined;
  }

  /** Below the ground, a wall shows only down to the floor of the pit in front of it. */
  #isAboveFloor(wall: Hit): boolean {
    if (wall.z > 0) return true;
    this.#ground.y = this.#target.y + wall.z + this.cells.reach.y * 1e-6;
    const pit = this.cells.pickLaid(this.#ground);
    if (!pit) return false;
    const slope = this.#heights.slopeOf(pit);
    if (!slope) return wall.z > this.#heights.get(pit);
    const probe = this.#probe;
    this.cells.layout?.cellToWorld(pit, probe.point);
    probe.point.x = this.#ground.x - probe.point.x;
    probe.point.y = this.#ground.y - probe.point.y;
    return probe.meets(this.#shapeOf(pit).outline, slope, 0) && wall.z > probe.z;
  }
}
