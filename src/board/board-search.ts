import type { Layout } from '../geometry/layout.js';
import {
  boxAround,
  boxOf,
  distanceToOutline,
  EVERYWHERE,
  overlapsBox,
  rectAround,
} from '../geometry/polygon.js';
import { type Cell, copyCell, distanceBetween, MAX_INDEX, type Point, type Rect } from '../geometry/space.js';
import type { Chunk } from '../storage/cell-bits.js';
import type { Spot } from '../storage/spot-index.js';
import type { BoardCells } from './board-cells.js';

/** Ties go to the first cell in reading order, however the cells are stored. */
const precedes = (a: Spot, b: Spot): boolean => (a.row - b.row || a.col - b.col) < 0;

/**
 * The cell with the nearest outline, for a point that no cell covers. Searches ever wider boxes.
 * `outline` may give a shape that reaches up to `spread` beyond the cell's own.
 */
export function nearestSpot(
  cells: BoardCells,
  point: Point,
  maxDistance: number,
  outline = (spot: Spot) => cells.outline(spot),
  spread = 0,
): Cell | undefined {
  const { layout } = cells;
  if (!Number.isFinite(point.x + point.y) || (layout && !layout.nearestCell(point))) return undefined;
  const cellRadius = Math.hypot(cells.reach.x, cells.reach.y) + spread;
  const chunkRadius = 48 * (cellRadius - spread + (layout?.gap ?? 0)) + cellRadius;
  let best: Spot | undefined;
  let least = maxDistance;
  const consider = (spot: Spot) => {
    if (distanceBetween(point, spot) - cellRadius > least) return;
    const distance = distanceToOutline(point, outline(spot));
    if (distance < least || (distance === least && (!best || precedes(spot, best)))) {
      best = { ...spot };
      least = distance;
    }
  };

  for (let radius = cellRadius || 1; cells.laid.size + cells.placed.size; radius *= 4) {
    // A hair more, so that rounding cannot leave out a cell at exactly that distance.
    const reach = (Math.min(radius, least) + cellRadius) * 1.001;
    const box = boxAround(point, reach, reach);
    const chunks: [number, Chunk][] = [];
    cells.visitPlaced(box, consider);
    cells.visitChunks(box, (chunk) => {
      const middle = { col: Math.min(chunk.col + 16, MAX_INDEX), row: Math.min(chunk.row + 16, MAX_INDEX) };
      chunks.push([distanceBetween(point, (layout as Layout).cellToWorld(middle)), chunk]);
    });
    // Nearest chunks first, so that from far away only the board's near rim is scanned.
    for (const [distance, chunk] of chunks.sort((a, b) => a[0] - b[0])) {
      if (distance - chunkRadius <= least) cells.scan(chunk, consider);
    }
    if (least <= radius) break;
  }
  return best && copyCell(best);
}

export function spotsInRect(cells: BoardCells, rect: Rect): Cell[] {
  const box = boxOf(rect);
  const found: Cell[] = [];
  cells.visit(cells.scanner?.widen(box) ?? box, (spot) => {
    const inside = spot.x > box.left && spot.x < box.right && spot.y > box.top && spot.y < box.bottom;
    if (inside || overlapsBox(cells.outline(spot), box)) found.push(copyCell(spot));
  });
  return found;
}

/** Every cell has the same bounding box, so the outermost centres have the outermost corners. */
export function boundsOf(cells: BoardCells): Rect {
  let left: Spot | undefined;
  let top: Spot | undefined;
  let right: Spot | undefined;
  let bottom: Spot | undefined;
  cells.visit(EVERYWHERE, (spot) => {
    if (!left || spot.x < left.x) left = { ...spot };
    if (!top || spot.y < top.y) top = { ...spot };
    if (!right || spot.x > right.x) right = { ...spot };
    if (!bottom || spot.y > bottom.y) bottom = { ...spot };
  });
  return rectAround([left, top, right, bottom].flatMap((spot) => (spot ? cells.outline(spot) : [])));
}
