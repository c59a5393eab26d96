import {
  checkGap,
  checkLayoutOptions,
  checkTile,
  defineLayout,
  type Layout,
  QUAD_CORNERS,
  QUAD_STEPS,
  type TileOptions,
} from './layout.js';
import { distanceToOutline } from './polygon.js';
import { checkCell, checkPointShape, type Point, writeCell, writePoint } from './space.js';

/** The options of `squareLayout`. */
export interface SquareOptions extends Omit<TileOptions, 'tileHeight'> {
  /** Default `tileWidth`. */
  tileHeight?: number;
  /** The space between cells, which belongs to no cell. Default 0. */
  gap?: number;
}

/** The index of the last edge at or before `value`, as `corners` computes that edge. */
function indexAt(value: number, start: number, pitch: number, perUnit: number): number {
  // The estimate leans forward by more than any rounding error, so only just past an edge is it in doubt.
  const estimate = (value - start) * perUnit + 2 ** -12;
  const index = Math.floor(estimate);
  return estimate - index < 2 ** -11 && value < start + index * pitch ? index - 1 : index;
}

/** Upright rectangles. A cell owns its top and left edges. */
export function squareLayout(options: SquareOptions): Layout {
  checkLayoutOptions(options);
  const tile = checkTile({ ...options, tileHeight: options.tileHeight ?? options.tileWidth });
  const { tileWidth, tileHeight } = tile;
  const { x: left, y: top } = tile.origin;
  const gap = checkGap(options.gap);
  const pitchX = tileWidth + gap;
  const pitchY = tileHeight + gap;
  const perX = 1 / pitchX;
  const perY = 1 / pitchY;

  // Without a gap, neighbours must get their shared corners from the same sum.
  const corners = (col: number, row: number): Point[] =>
    QUAD_CORNERS.map(([right, down]) => ({
      x: gap ? left + col * pitchX + right * tileWidth : left + (col + right) * pitchX,
      y: gap ? top + row * pitchY + down * tileHeight : top + (row + down) * pitchY,
    }));

  return defineLayout(
    { type: 'square', ...tile, gap },
    {
      cellToWorld(cell, out) {
        checkCell(cell);
        return writePoint(
          left + cell.col * pitchX + tileWidth / 2,
          top + cell.row * pitchY + tileHeight / 2,
          out,
        );
      },
      worldToCell(point, out) {
        checkPointShape(point);
        const { x, y } = point;
        const col = indexAt(x, left, pitchX, perX);
        const row = indexAt(y, top, pitchY, perY);
        const isInGap =
          gap > 0 && (x >= left + col * pitchX + tileWidth || y >= top + row * pitchY + tileHeight);
        return isInGap ? undefined : writeCell(col, row, out);
      },
      nearest(point, maxDistance) {
        const cell = writeCell(
          indexAt(point.x + gap / 2, left, pitchX, perX),
          indexAt(point.y + gap / 2, top, pitchY, perY),
        );
        return cell && distanceToOutline(point, corners(cell.col, cell.row)) <= maxDistance
          ? cell
          : undefined;
      },
      corners,
      steps: () => QUAD_STEPS,
    },
  );
}
