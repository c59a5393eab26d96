import type { Cell, CellSpace } from './space.js';

/** Anything that draws lines: a canvas context, a `Path2D`, Phaser's or Pixi's `Graphics`. */
export interface PathLike {
  moveTo(x: number, y: number): unknown;
  lineTo(x: number, y: number): unknown;
  closePath(): unknown;
}

/** Adds the cell's outline to a path, ready to fill or stroke. Returns the path. */
export function traceCell<Path extends PathLike>(grid: CellSpace, cell: Cell, path: Path): Path {
  const corners = grid.corners(cell);
  for (const [i, { x, y }] of corners.entries()) path[i ? 'lineTo' : 'moveTo'](x, y);
  if (corners.length) path.closePath();
  return path;
}
