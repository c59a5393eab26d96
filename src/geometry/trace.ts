import { hasMethod, refuse } from '../errors.js';
import { checkSpace, ringsOf } from './abilities.js';
import type { Cell, CellSpace } from './space.js';

/** Anything that draws lines: a canvas context, a `Path2D`, Phaser's or Pixi's `Graphics`. */
export interface PathLike {
  /** Starts an outline at a point. */
  moveTo(x: number, y: number): unknown;
  /** Draws on to a point. */
  lineTo(x: number, y: number): unknown;
  /** Joins the last point to the first. */
  closePath(): unknown;
}

/** Adds the cell's outline to a path, with any holes and islands, ready to fill or stroke. Returns the path. */
export function traceCell<Path extends PathLike>(grid: CellSpace, cell: Cell, path: Path): Path {
  const rings = ringsOf(checkSpace(grid), cell);
  if (!hasMethod(path, 'lineTo')) refuse('path', path, 'a canvas context, a Path2D or a Graphics');
  for (const [first, ...rest] of rings) {
    if (!first) continue;
    path.moveTo(first.x, first.y);
    for (const { x, y } of rest) path.lineTo(x, y);
    path.closePath();
  }
  return path;
}
