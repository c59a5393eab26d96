import { cellsOverlapping, layoutOf } from '../../geometry/abilities.js';
import { floorOf, floorPlanOf, onFloor } from '../../geometry/floor-plan.js';
import { cellKey } from '../../geometry/keys.js';
import { inverse, type Matrix, transformRect } from '../../geometry/matrix.js';
import { type Cell, type CellSpace, type Point, type Rect, sameCell } from '../../geometry/space.js';
import { type PathLike, traceCell } from '../../geometry/trace.js';

/** How a debug overlay looks. */
export interface OverlayOptions {
  /** The colour of lines and numbers, as `0xRRGGBB`. Default white. */
  color?: number;
  /** Whether to number the cells. Default true. */
  labels?: boolean;
}

/** A debug overlay that is being drawn. */
export interface Overlay {
  /** The board to draw. */
  grid: CellSpace;
  /** Whether it is shown. */
  visible: boolean;
  /** Removes it. */
  destroy(): void;
}

/** One frame of an overlay, in world units. */
export interface OverlayFrame {
  /** The world size of one picture pixel, for lines and text that keep their size under zoom. */
  pixel: number;
  labels: (Point & { text: string })[];
}

/** Past these, lines and numbers would be a blur, and slow. */
const MAX_OUTLINES = 20_000;
const MAX_LABELS = 600;

/** The numbers of a floor's own board, with an arrow for each floor up. */
const labelOnFloor = (cell: Cell): string => cellKey(onFloor(cell, 0)) + '↑'.repeat(floorOf(cell));

/** Traces the cells that show in `viewport`, given the matrix from world to picture. */
export function traceVisible(grid: CellSpace, matrix: Matrix, viewport: Rect, path: PathLike): OverlayFrame {
  const toWorld = inverse(matrix);
  const rect = transformRect(toWorld, viewport);
  const pixel = Math.hypot(toWorld.a, toWorld.b);
  const labels: OverlayFrame['labels'] = [];
  const layout = layoutOf(grid);
  const isLegible = !layout || Math.min(layout.tileWidth, layout.tileHeight) / pixel >= 3;
  if (!isLegible) return { pixel, labels };
  const plan = floorPlanOf(grid);
  for (const cell of cellsOverlapping(grid, rect)) {
    const centre = grid.cellToWorld(cell);
    if (plan && !sameCell(grid.worldToCell(centre), cell)) continue;
    traceCell(grid, cell, path);
    labels.push({ ...centre, text: plan ? labelOnFloor(cell) : cellKey(cell) });
    if (labels.length >= MAX_OUTLINES) break;
  }
  return { pixel, labels: labels.length > MAX_LABELS ? [] : labels };
}
