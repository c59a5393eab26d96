import { refuse } from '../errors.js';
import type { Layout } from '../geometry/layout.js';

/** The size at which a board joins up with itself. Cells run from 0 to one less. Leave out an axis that does not wrap. */
export interface Wrap {
  /** The number of columns, if the left and right edges join. It must be even on flat hexes and triangles. */
  cols?: number;
  /** The number of rows, if the top and bottom edges join. It must be even on pointy hexes and triangles. */
  rows?: number;
}

/** A size of 0 does not wrap. */
export const wrapIndex = (index: number, size = 0): number =>
  size ? ((index % size) + size) % size : index + 0;

/** The number of columns or rows after which the board repeats, or 0. */
export function readWrap(wrap: Wrap | undefined, name: keyof Wrap, layout: Layout): number {
  if (wrap && (typeof wrap !== 'object' || Array.isArray(wrap))) refuse('wrap', wrap, '{ cols, rows }');
  const size = wrap?.[name];
  if (size === undefined) return 0;
  if (!Number.isInteger(size) || size < 1) refuse(`wrap.${name}`, size, 'a whole number above 0');
  const alternates = layout.type === 'triangle' || layout.staggerAxis === (name === 'cols' ? 'x' : 'y');
  if (alternates && size % 2 === 1) {
    refuse(`wrap.${name}`, size, 'an even number, so that the two sides of this layout fit together');
  }
  return size;
}
