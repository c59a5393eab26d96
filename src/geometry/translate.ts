import { refuse } from '../errors.js';
import type { Layout } from './layout.js';
import type { Cell } from './space.js';
import { pointsUp } from './triangle.js';

/** Whether a shape can slide from one cell to another. Triangles must point the same way. */
export const canTranslate = (layout: Layout, from: Cell, to: Cell): boolean =>
  layout.type !== 'triangle' || pointsUp(from) === pointsUp(to);

/** `cell`, slid as `from` slides to `to`, so that shapes survive shifted rows. May leave the cell range. */
export function translateCell(layout: Layout | undefined, cell: Cell, from: Cell, to: Cell): Cell {
  const moved = { col: cell.col - from.col + to.col + 0, row: cell.row - from.row + to.row + 0 };
  if (layout && !canTranslate(layout, from, to)) {
    refuse('The target', to, `a triangle that points the same way as ${from.col},${from.row}`);
  }
  if (layout?.staggerAxis) {
    const index = layout.staggerAxis === 'y' ? 'col' : 'row';
    const line = layout.staggerAxis === 'y' ? 'row' : 'col';
    const even = layout.staggerIndex === 'even' ? 1 : 0;
    const shift = (of: Cell) => (of[line] ^ even) & 1;
    moved[index] += (shift(cell) - shift(from) + shift(to) - shift(moved)) / 2;
  }
  return moved;
}
