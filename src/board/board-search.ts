import {
  type Box,
  boxAround,
  boxOf,
  distanceToOutline,
  EVERYWHERE,
  overlapsBox,
  rectAround,
  widened,
} from '../geometry/polygon.js';
import {
  type Cell,
  copyCell,
  distanceBetween,
  inReadingOrder,
  MAX_INDEX,
  type Point,
  type Rect,
} from '../geometry/space.js';
import { CHUNK_SIDE, type Chunk } from '../storage/cell-bits.js';
import type { Spot, SpotQuery } from '../storage/spot-index.js';
import type { BoardCells } from './board-cells.js';

/** The shapes to measure in place of the cells' own outlines. */
export interface Shapes {
  outline(spot: Spot): Point[];
  /** How far a shape may reach beyond its cell's own outline. */
  spread: number;
}

/** Keeps the spot with the nearest outline. Ties go to the first in reading order, however cells are stored. */
class NearestQuery implements SpotQuery {
  box = EVERYWHERE;
  best: Cell | undefined;
  /** The distance to `best`, or the greatest distance allowed. */
  least: number;
  /** No part of a shape is farther than this from its centre. */
  readonly shapeRadius: number;
  readonly #point: Point;
  readonly #shapes: Shapes;

  constructor(point: Point, maxDistance: number, shapes: Shapes, reach: Point) {
    this.least = maxDistance;
    this.shapeRadius = Math.hypot(reach.x, reach.y) + shapes.spread;
    this.#point = point;
    this.#shapes = shapes;
  }

  visit(spot: Spot): void {
    if (distanceBetween(this.#point, spot) - this.shapeRadius > this.least) return;
    const cell = copyCell(spot);
    const distance = distanceToOutline(this.#point, this.#shapes.outline(spot));
    const winsTie = distance === this.least && (!this.best || inReadingOrder(cell, this.best) < 0);
    if (distance < this.least || winsTie) {
      this.best = cell;
      this.least = distance;
    }
  }
}

/** Scans the nearest chunks first, so that from far away only the board's near rim is looked at. */
function scanNearChunks(cells: BoardCells, point: Point, query: NearestQuery): void {
  const { layout, reach } = cells;
  if (!layout) return;
  const chunkRadius =
    1.5 * CHUNK_SIDE * (Math.hypot(reach.x, reach.y) + 2 * (layout.gap ?? 0)) + query.shapeRadius;
  const middleOf = ({ col, row }: Chunk): Point =>
    layout.cellToWorld({
      col: Math.min(col + CHUNK_SIDE / 2, MAX_INDEX),
      row: Math.min(row + CHUNK_SIDE / 2, MAX_INDEX),
    });
  const chunks = cells
    .chunksIn(query.box)
    .map((chunk) => ({ chunk, distance: distanceBetween(point, middleOf(chunk)) }));
  for (const { chunk, distance } of chunks.sort((a, b) => a.distance - b.distance)) {
    if (distance - chunkRadius <= query.least) cells.scanChunk(chunk, query);
  }
}

/** The cell with the nearest outline, for a point that no cell covers. Searches ever wider boxes. */
export function nearestCellOf(
  cells: BoardCells,
  point: Point,
  maxDistance: number,
  shapes: Shapes = { outline: (spot) => cells.outline(spot), spread: 0 },
): Cell | undefined {
  const isInRange = Number.isFinite(point.x + point.y) && (!cells.layout || cells.layout.nearestCell(point));
  if (!isInRange || cells.size === 0) return undefined;
  const query = new NearestQuery(point, maxDistance, shapes, cells.reach);
  for (let radius = query.shapeRadius || 1; ; radius *= 4) {
    // A hair more, so that rounding cannot leave out a cell at exactly that distance.
    const reach = (Math.min(radius, query.least) + query.shapeRadius) * 1.001;
    query.box = boxAround(point, { x: reach, y: reach });
    cells.askPlaced(query);
    scanNearChunks(cells, point, query);
    if (query.least <= radius) return query.best;
  }
}

export function cellsInRectOf(cells: BoardCells, rect: Rect): Cell[] {
  const box = boxOf(rect);
  const found: Cell[] = [];
  cells.ask({
    box: widened(box, cells.reach),
    visit(spot) {
      const isCentredInside =
        spot.x > box.left && spot.x < box.right && spot.y > box.top && spot.y < box.bottom;
      if (isCentredInside || overlapsBox(cells.outline(spot), box)) found.push(copyCell(spot));
    },
  });
  return found;
}

/** Every cell has the same bounding box, so the outermost centres have the outermost corners. */
export function boundsOf(cells: BoardCells): Rect {
  const outermost: Partial<Record<keyof Box, Spot>> = {};
  cells.ask({
    box: EVERYWHERE,
    visit(spot) {
      const { left, top, right, bottom } = outermost;
      if (!left || spot.x < left.x) outermost.left = { ...spot };
      if (!top || spot.y < top.y) outermost.top = { ...spot };
      if (!right || spot.x > right.x) outermost.right = { ...spot };
      if (!bottom || spot.y > bottom.y) outermost.bottom = { ...spot };
    },
  });
  return rectAround(Object.values(outermost).flatMap((spot) => cells.outline(spot)));
}
