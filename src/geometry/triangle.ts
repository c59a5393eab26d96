import { checkTile, defineLayout, type Layout, type TileOptions } from './layout.js';
import { type Cell, checkCell, checkPointShape, writeCell, writePoint } from './space.js';

export const pointsUp = ({ col, row }: Cell): boolean => ((col ^ row) & 1) === 0;

/**
 * Triangles in rows; a cell points up where `col + row` is even. Columns are half a tile apart.
 * As on every layout, a cell's centre is the middle of its bounding box, where its art is centred.
 */
export function triangleLayout(options: TileOptions): Layout {
  const tile = checkTile(options);
  const { tileHeight } = tile;
  const { x: left, y: top } = tile.origin;
  const pitch = tile.tileWidth / 2;
  const at = (col: number, row: number) => writePoint(left + col * pitch, top + row * tileHeight);

  return defineLayout(
    { type: 'triangle', ...tile },
    {
      cellToWorld(cell, out) {
        checkCell(cell);
        return writePoint(left + (cell.col + 1) * pitch, top + (cell.row + 0.5) * tileHeight, out);
      },
      worldToCell(point, out) {
        checkPointShape(point);
        const { x, y } = point;
        const across = (x - left) / pitch;
        const down = (y - top) / tileHeight;
        const col = Math.floor(across);
        const row = Math.floor(down);
        // One slanted edge crosses this strip: the left edge of `col`.
        const edge = (col ^ row) & 1 ? down - row : 1 - (down - row);
        return writeCell(col - Number(across - col < edge), row, out);
      },
      corners: (col, row) =>
        pointsUp({ col, row })
          ? [at(col + 1, row), at(col + 2, row + 1), at(col, row + 1)]
          : [at(col + 2, row), at(col + 1, row + 1), at(col, row)],
      steps: (col, row) =>
        pointsUp({ col, row })
          ? [
              [1, 0],
              [0, 1],
              [-1, 0],
            ]
          : [
              [1, 0],
              [-1, 0],
              [0, -1],
            ],
    },
  );
}
