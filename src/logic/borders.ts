import { flatOf, isRaised } from '../geometry/abilities.js';
import { onFloor, sharesFloor } from '../geometry/floor-plan.js';
import { cellKey } from '../geometry/keys.js';
import type { Layout } from '../geometry/layout.js';
import { distanceToEdge, edgesOf, nearestOnEdge, pointBetween } from '../geometry/polygon.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  checkDistance,
  checkPointShape,
  copyCell,
  distanceBetween,
  inReadingOrder,
  type Point,
  sameCell,
} from '../geometry/space.js';
import { cellsInCircle } from './regions.js';
import { aroundCorner } from './steps.js';
import { requireLayout } from './topology.js';

/** A place where cells meet: a corner, or the middle of an edge. */
export interface Junction {
  /** Its identity: the same string whichever cell it is reached from. */
  key: string;
  /** The cells on the board that meet here, in reading order. */
  cells: Cell[];
  /** Where it is. If its cells are raised or moved apart, as on the cell that it was reached from. */
  position: Point;
}

/** The border between two cells. At the rim of a board, `cells` holds only one. */
export interface Edge extends Junction {
  /** Its two corners, in the world. */
  ends: [Point, Point];
}

function junction(grid: CellSpace, cells: Cell[], position: Point): Junction {
  const sorted = cells.map((cell) => copyCell(cell)).sort(inReadingOrder);
  return { key: sorted.map(cellKey).join('|'), cells: sorted.filter((cell) => grid.has(cell)), position };
}

/** By how many edges a cell's neighbours have gone round it, on a board that was turned by placing each cell by hand. */
function turnsByHand(grid: CellSpace, layout: Layout, cell: Cell): number {
  const ground = flatOf(grid);
  const beyond = layout.edgeNeighbors(cell);
  const [here, home] = [ground.cellToWorld(cell), layout.cellToWorld(cell)];
  function liesAcross(next: Cell, edge: number): boolean {
    const usual = beyond[edge % beyond.length] as Cell;
    if (!ground.has(next) || !layout.has(usual)) return true;
    const [there, place] = [ground.cellToWorld(next), layout.cellToWorld(usual)];
    return (
      Math.hypot(there.x - here.x - (place.x - home.x), there.y - here.y - (place.y - home.y)) <
      layout.tileWidth / 256
    );
  }
  return Math.max(
    0,
    beyond.findIndex((_, turns) => beyond.every((next, edge) => liesAcross(next, edge + turns))),
  );
}

/** The cell's corners, pushed out to the middle of any gap, where its neighbours' corners meet them. */
export function sharedCorners(grid: CellSpace, cell: Cell): Point[] {
  const layout = requireLayout(grid);
  const corners = pushIntoGap(grid.corners(cell), layout, cell);
  const turns = turnsByHand(grid, layout, cell);
  return [...corners.slice(turns), ...corners.slice(0, turns)];
}

function pushIntoGap(corners: Point[], layout: Layout, cell: Cell): Point[] {
  if (!layout.gap) return corners;
  const half = layout.gap / 2;
  // The numbers of a higher floor would put the cell so far out that digits are lost.
  const normals = edgesOf(layout.corners(onFloor(cell, 0))).map(([a, b]) => ({
    x: (b.y - a.y) / distanceBetween(a, b),
    y: (a.x - b.x) / distanceBetween(a, b),
  }));
  return corners.map(({ x, y }, i) => {
    const [before, after] = [normals.at(i - 1), normals[i]] as [Point, Point];
    const reach = half / (1 + before.x * after.x + before.y * after.y);
    return { x: x + reach * (before.x + after.x), y: y + reach * (before.y + after.y) };
  });
}

/** The cell's edges, clockwise. */
export function cellEdges(grid: CellSpace, cell: Cell): Edge[] {
  const beyond = requireLayout(grid).edgeNeighbors(cell);
  return edgesOf(sharedCorners(grid, cell)).map(([a, b], i) => ({
    ...junction(grid, [cell, beyond[i] as Cell], pointBetween(a, b, 0.5)),
    ends: [{ ...a }, { ...b }],
  }));
}

/** The cell's corners with their identities, clockwise. */
export function cellCorners(grid: CellSpace, cell: Cell): Junction[] {
  const layout = requireLayout(grid);
  return sharedCorners(grid, cell).map((corner, i) => junction(grid, aroundCorner(layout, cell, i), corner));
}

/** The edge that two cells share, as on `a`, or `undefined` if they share none or `a` is off the board. */
export function edgeBetween(grid: CellSpace, a: Cell, b: Cell): Edge | undefined {
  checkCell(b);
  const index = requireLayout(grid)
    .edgeNeighbors(a)
    .findIndex((next) => sameCell(next, b));
  return grid.has(a) ? cellEdges(grid, a)[index] : undefined;
}

function nearest<T>(items: T[], measure: (item: T) => number, maxDistance: number): T | undefined {
  const distances = items.map(measure);
  const least = distances.reduce((a, b) => Math.min(a, b));
  return least <= maxDistance ? items[distances.indexOf(least)] : undefined;
}

/** Edges and corners lie in the middle of any gap, so they can be in reach when their cell is not. */
function nearestAcrossGap(grid: CellSpace, point: Point, maxDistance: number): Cell | undefined {
  const gap = requireLayout(grid).gap ?? 0;
  checkPointShape(point);
  return grid.nearestCell(point, checkDistance('maxDistance', maxDistance) + gap);
}

/** Whether the player sees a cell's edge where it passes nearest to a point. A hill in front may hide it. */
function isSeenNear(grid: CellSpace, cell: Cell, { ends }: Edge, point: Point): boolean {
  const seen = grid.worldToCell(pointBetween(nearestOnEdge(point, ends), grid.cellToWorld(cell), 0.01));
  return !seen || sameCell(seen, cell);
}

/** The nearest edge of the nearest cell, if it is within `maxDistance`. On hills, it is the nearest edge that the player sees, of any cell. */
export function nearestEdge(grid: CellSpace, point: Point, maxDistance = Infinity): Edge | undefined {
  const cell = nearestAcrossGap(grid, point, maxDistance);
  if (!cell) return undefined;
  const gapTo = ({ ends }: Edge) => distanceToEdge(point, ends);
  const own = cellEdges(grid, cell);
  if (!isRaised(grid)) return nearest(own, gapTo, maxDistance);
  const cells = [cell, ...cellsInCircle(grid, point, Math.max(...own.map(gapTo)))];
  const seen = cells.flatMap((each) =>
    cellEdges(grid, each).filter((edge) => isSeenNear(grid, each, edge, point)),
  );
  return nearest(seen.length > 0 ? seen : own, gapTo, maxDistance);
}

/** The nearest corner of any cell, if it is within `maxDistance`. */
export function nearestCorner(grid: CellSpace, point: Point, maxDistance = Infinity): Junction | undefined {
  const gap = requireLayout(grid).gap ?? 0;
  const cell = nearestAcrossGap(grid, point, maxDistance);
  if (!cell) return undefined;
  // A long edge can be nearer than any of its own corners, so a nearer corner may belong to another cell.
  const reach = Math.min(...sharedCorners(grid, cell).map((corner) => distanceBetween(point, corner)));
  const cells = [
    cell,
    ...cellsInCircle(grid, point, reach + gap).filter((near) => sharesFloor(grid, cell, near)),
  ];
  const corners = cells.flatMap((near) => cellCorners(grid, near));
  return nearest(corners, ({ position }) => distanceBetween(point, position), maxDistance);
}
