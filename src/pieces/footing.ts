import { refuse } from '../errors.js';
import { layoutOf } from '../geometry/abilities.js';
import { FLOOR_ROWS, floorOf, floorPlanOf } from '../geometry/floor-plan.js';
import { type Cell, type CellSpace, copyCell, type Point, sameCell } from '../geometry/space.js';
import { translateCell } from '../geometry/translate.js';
import { readWrap, type Wrap, wrapIndex } from '../logic/wrap.js';

/** The cells of a piece, its anchor first. */
export type Shape = readonly [Cell, ...Cell[]];

/**
 * Where a piece stands. Its `shape` is always in one piece, and is where it is drawn. Across the seam of a
 * wrapping board that runs over the edge, and the `cells` that it covers are brought round:
 *
 *    0   1  …  9 │ 10
 *   [B]       [A]│(B)      shape: 9 and 10      cells: 9 and 0
 */
export interface Footing {
  readonly shape: Shape;
  readonly cells: Shape;
  /** Only while the two differ. */
  readonly wrap?: Wrap | undefined;
}

export const sameCells = (a: readonly Cell[], b: readonly Cell[]): boolean =>
  a.length === b.length && a.every((cell, i) => sameCell(cell, b[i]));

export const footingOf = (shape: Shape): Footing => ({ shape, cells: shape, wrap: undefined });

/** The footing of a shape whose anchor is slid to `target`. Its cells may be missing or taken. */
export function footingAt(space: CellSpace, [anchor, ...rest]: Shape, target: Cell, wrap?: Wrap): Footing {
  const layout = layoutOf(space);
  const shape: Shape = [copyCell(target), ...rest.map((cell) => translateCell(layout, cell, anchor, target))];
  if (!wrap) return footingOf(shape);
  if (!layout) return refuse('wrap', wrap, 'it only with a layout');
  const [cols, rows] = [readWrap(wrap, 'cols', layout), readWrap(wrap, 'rows', layout)];
  const firstRow = floorPlanOf(space) ? floorOf(target) * FLOOR_ROWS : 0;
  const brought = shape
    .slice(1)
    .map(({ col, row }) => ({ col: wrapIndex(col, cols), row: firstRow + wrapIndex(row - firstRow, rows) }));
  const cells: Shape = [shape[0], ...brought];
  return sameCells(shape, cells) ? footingOf(shape) : { shape, cells, wrap: { ...wrap } };
}

/** A point of each covered cell, moved to where the shape has that cell. */
export function pointsOf(
  space: CellSpace,
  { shape, cells, wrap }: Footing,
  pointOf: (cell: Cell) => Point,
): Point[] {
  const layout = layoutOf(space);
  if (!wrap || !layout) return cells.map((cell) => pointOf(cell));
  return cells.map((cell, i) => {
    const [covered, drawn] = [layout.cellToWorld(cell), layout.cellToWorld(shape[i] ?? cell)];
    const { x, y } = pointOf(cell);
    return { x: x + drawn.x - covered.x, y: y + drawn.y - covered.y };
  });
}

export const centresOf = (space: CellSpace, footing: Footing): Point[] =>
  pointsOf(space, footing, (cell) => space.cellToWorld(cell));
