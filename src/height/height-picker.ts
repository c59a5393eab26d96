import type { BoardCells } from '../board/board-cells.js';
import type { Layout } from '../geometry/layout.js';
import { edgesOf, emptyBox } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import type { Spot, SpotQuery } from '../storage/spot-index.js';
import type { Heights } from './heights.js';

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
}

function frontEdges(layout: Layout, cell: Cell): FrontEdge[] {
  const centre = layout.cellToWorld(cell);
  const corners = layout.corners(cell).map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  // Clockwise, the bottom of an outline runs from right to left.
  return edgesOf(corners).flatMap(([right, left]) => (left.x < right.x ? [{ left, right }] : []));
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
  readonly #fronts: { even: FrontEdge[]; odd: FrontEdge[] };
  readonly #target: Point = { x: 0, y: 0 };
  readonly #ground: Point = { x: 0, y: 0 };
  #best = blankHit();
  #candidate = blankHit();

  constructor(cells: BoardCells, layout: Layout, heights: Heights) {
    this.cells = cells;
    this.#heights = heights;
    this.#fronts = {
      even: frontEdges(layout, { col: 0, row: 0 }),
      odd: frontEdges(layout, { col: 1, row: 0 }),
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
    hit.z = this.#heights.get(spot);
    const passesOver = this.#target.y + hit.z < spot.y - this.cells.reach.y;
    if (passesOver || hit.z < this.#best.z) return;
    if (this.#meetsTop(spot, hit)) hit.face = 'top';
    else if (this.#lowerToWall(spot, hit) && this.#isAboveFloor(hit)) hit.face = 'side';
    else return;
    hit.col = spot.col;
    hit.row = spot.row;
    hit.rank = spot.rank;
    if (!hides(hit, this.#best)) return;
    this.#candidate = this.#best;
    this.#best = hit;
  }

  #meetsTop(spot: Spot, top: Hit): boolean {
    this.#ground.y = this.#target.y + top.z;
    return this.#ground.y < spot.y + this.cells.reach.y && this.cells.covers(spot, this.#ground);
  }

  /** Brings a hit down from the cell's top to where the line passes its wall. Returns whether it does. */
  #lowerToWall(spot: Spot, hit: Hit): boolean {
    const hasWall = hit.z > this.#heights.span.lowest;
    const edge = hasWall ? this.#frontEdgeAtTarget(spot) : undefined;
    if (!edge) return false;
    const { left, right } = edge;
    const share = (this.#target.x - spot.x - left.x) / (right.x - left.x);
    const z = spot.y + left.y + share * (right.y - left.y) - this.#target.y;
    if (z > hit.z) return false;
    hit.z = z;
    return true;
  }

  #frontEdgeAtTarget(spot: Spot): FrontEdge | undefined {
    const x = this.#target.x - spot.x;
    for (const edge of (spot.col + spot.row) & 1 ? this.#fronts.odd : this.#fronts.even) {
      if (x >= edge.left.x && x < edge.right.x) return edge;
    }
    return undefined;
  }

  /** Below the ground, a wall shows only down to the floor of the pit in front of it. */
  #isAboveFloor(wall: Hit): boolean {
    if (wall.z > 0) return true;
    this.#ground.y = this.#target.y + wall.z + this.cells.reach.y * 1e-6;
    const pit = this.cells.pickLaid(this.#ground);
    return pit !== undefined && wall.z > this.#heights.get(pit);
  }
}
