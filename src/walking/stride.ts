import { flatOf, isRaised, layoutOf, shiftOnGround } from '../geometry/abilities.js';
import { pointBetween } from '../geometry/polygon.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import type { Move } from '../paths/move-graph.js';
import { positionOf, type Spot } from '../pieces/placement.js';

/** A move from a cell, as a piece makes it. */
export interface Stride extends Move {
  readonly from: Cell;
  /** Whether the piece is not seen to cross the ground between: through a portal, or round the edge of a wrapping board. */
  readonly isCut: boolean;
}

/** The line along which a step is drawn, measured from its end. */
export interface Track {
  /** The vector from the step's end back to where the piece is seen to start. */
  readonly lead: Point;
  /** How far the surface is above the straight line, halfway. */
  readonly hump: number;
}

/** The vector of a step, from centre to centre, with no regard to heights. */
export function shiftOf(space: CellSpace, { from, to, way, isCut }: Stride): Point {
  const flat = flatOf(space);
  const isOnBoard = flat.has(from) && flat.has(to);
  const byLayout = typeof way !== 'string' && (isCut || !isOnBoard);
  const ground = (byLayout && layoutOf(flat)) || flat;
  const target = byLayout ? { col: from.col + way.col, row: from.row + way.row } : to;
  if (!ground.has(from) || !ground.has(target)) return { x: 0, y: 0 };
  return shiftOnGround(ground, from, target);
}

/**
 * How far a step passes above the straight line. A slope runs straight from a centre to the border, and at a cliff the
 * piece passes halfway up.
 */
function humpOf(space: CellSpace, { from, to, way }: Stride): number {
  if (!isRaised(space) || way === 'jump') return 0;
  const [start, end] = [space.grid.cellToWorld(from), space.grid.cellToWorld(to)];
  const riseTo = (centre: Point, share: number) => {
    const own = space.heightAt?.(centre) ?? 0;
    return (space.heightAt?.(pointBetween(start, end, share)) ?? own) - own;
  };
  return (riseTo(start, 0.5 - 1e-9) + riseTo(end, 0.5 + 1e-9)) / 2;
}

/**
 * The line along which to draw a step. Round a wrapping board, a piece comes in from beyond the edge, and so it does
 * from a cell that has been deleted. Through a portal, it is there at once.
 */
export function trackOf(space: CellSpace, spot: Spot, stride: Stride): Track {
  if (spot.leaving?.isSeen) {
    const start = positionOf(space, { ...spot, ...spot.leaving });
    const end = positionOf(space, spot);
    return { lead: { x: start.x - end.x, y: start.y - end.y }, hump: humpOf(space, stride) };
  }
  const { x, y } = stride.way === 'jump' ? { x: 0, y: 0 } : shiftOf(space, stride);
  return { lead: { x: -x, y: -y }, hump: 0 };
}

/** Where a piece is, `share` of the way along a track that ends at `end`. */
export function pointOnTrack({ lead, hump }: Track, end: Point, share: number): Point {
  return {
    x: end.x + lead.x * (1 - share),
    y: end.y + lead.y * (1 - share) - hump * (1 - Math.abs(2 * share - 1)),
  };
}
