import { refuse } from '../errors.js';
import {
  checkTile,
  defineLayout,
  EDGE_BIAS,
  type Layout,
  type LayoutSettings,
  type Offset,
  QUAD_CORNERS,
  QUAD_STEPS,
  type TileOptions,
} from './layout.js';
import { checkCell, checkPointShape, type Point, writeCell, writePoint } from './space.js';

/** The options of `obliqueLayout`. Its `origin` is cell (0,0)'s own top-left corner. */
export interface ObliqueOptions extends TileOptions {
  /** How far x moves for each row. Default 0. */
  skewX?: number;
  /** How far y moves for each column. Default 0. */
  skewY?: number;
}

/** Cells spanned by one step for each column and one for each row, from cell (0,0)'s first corner. */
function parallelogramLayout(
  settings: LayoutSettings,
  first: Point,
  colStep: Offset,
  rowStep: Offset,
): Layout {
  const { x: startX, y: startY } = first;
  const [colX, colY] = colStep;
  const [rowX, rowY] = rowStep;
  const area = colX * rowY - colY * rowX;
  const [colPerX, colPerY, rowPerX, rowPerY] = [rowY / area, -rowX / area, -colY / area, colX / area];
  const firstCol = EDGE_BIAS - startX * colPerX - startY * colPerY;
  const firstRow = EDGE_BIAS - startX * rowPerX - startY * rowPerY;
  /** `inset` leads from a cell's first corner toward its last. It is apart because a computed fraction may be boxed. */
  const at = (col: number, row: number, inset: number, out?: Point): Point =>
    writePoint(
      startX + (col + inset) * colX + (row + inset) * rowX,
      startY + (col + inset) * colY + (row + inset) * rowY,
      out,
    );
  // A skew past flat mirrors the cell; swapping the axes keeps its corners clockwise.
  const clockwise = (steps: readonly Offset[]) => steps.map(([a, b]): Offset => (area > 0 ? [a, b] : [b, a]));

  return defineLayout(settings, {
    cellToWorld(cell, out) {
      checkCell(cell);
      return at(cell.col, cell.row, 0.5, out);
    },
    worldToCell(point, out) {
      checkPointShape(point);
      const col = Math.floor(point.x * colPerX + point.y * colPerY + firstCol);
      const row = Math.floor(point.x * rowPerX + point.y * rowPerY + firstRow);
      return writeCell(col, row, out);
    },
    corners: (col, row) => clockwise(QUAD_CORNERS).map(([a, b]) => at(col + a, row + b, 0)),
    steps: () => clockwise(QUAD_STEPS),
  });
}

/** Diamonds. Columns run down to the right, and rows down to the left. */
export function isometricLayout(options: TileOptions): Layout {
  const tile = checkTile(options);
  const halfWidth = tile.tileWidth / 2;
  const halfHeight = tile.tileHeight / 2;
  return parallelogramLayout(
    { type: 'isometric', ...tile },
    { x: tile.origin.x + halfWidth, y: tile.origin.y },
    [halfWidth, halfHeight],
    [-halfWidth, halfHeight],
  );
}

/** Skewed rectangles, as in Tiled's oblique maps. */
export function obliqueLayout(options: ObliqueOptions): Layout {
  const tile = checkTile(options);
  const { tileWidth, tileHeight } = tile;
  const { skewX = 0, skewY = 0 } = options;
  const flatness = (skewX * skewY) / (tileWidth * tileHeight);
  if (!(Number.isFinite(skewX) && Number.isFinite(skewY) && Math.abs(flatness - 1) > 1e-9)) {
    refuse('The skew', { skewX, skewY }, 'finite numbers whose product is not tileWidth × tileHeight');
  }
  return parallelogramLayout(
    { type: 'oblique', ...tile, skewX, skewY },
    tile.origin,
    [tileWidth, skewY],
    [skewX, tileHeight],
  );
}
