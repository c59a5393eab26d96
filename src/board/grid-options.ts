import { checkIterable, checkOptions, hasMethod, LimitError, refuse } from '../errors.js';
import { DEFAULT_QUANTUM } from '../geometry/keys.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, checkCell, checkSize } from '../geometry/space.js';
import { GridStore } from './grid-store.js';

/** The options of `GridBiMap`. */
export interface GridOptions {
  /** Gives cells their outlines and their usual places. Without one, a board is bare pairs. */
  layout?: Layout | undefined;
  /** With `rows`: a rectangle of cells from (0,0), of at most 2^26. */
  cols?: number;
  /** See `cols`. */
  rows?: number;
  /** Cells in any shape. */
  cells?: Iterable<Cell>;
  /** The step in which positions are compared. Default 1/16, or 1/256 of the tile's shorter side if less. */
  quantum?: number;
}

export const MAX_BLOCK = 2 ** 26;
const EXAMPLE = '{ layout, cols: 8, rows: 8 }';

export function checkLayout(layout: Layout | undefined): Layout {
  if (layout && hasMethod(layout, 'edgeNeighbors')) return layout;
  return refuse('layout', layout, 'one such as squareLayout({ tileWidth: 32 })');
}

export function checkBlockSize(cols: number, rows: number): void {
  if (![cols, rows].every((count) => Number.isInteger(count) && count >= 0)) {
    refuse('The size', { cols, rows }, '{ cols, rows } with whole numbers, 0 or more');
  }
  if (cols * rows > MAX_BLOCK) {
    throw new LimitError(`${cols} × ${rows} is over 2^26 cells; use the layout alone, which is endless.`);
  }
}

/** The names that other libraries give to a board's size and tiles would make an empty board in silence. */
function checkNames(options: GridOptions & { width?: unknown; height?: unknown; tileWidth?: unknown }): void {
  const { layout, cols, rows, cells, width, height, tileWidth } = options;
  if ((cols ?? rows ?? cells) !== undefined) return;
  if (width !== undefined && height !== undefined) refuse('The size', { width, height }, EXAMPLE);
  if (!layout && tileWidth !== undefined) refuse('options', options, `an object such as ${EXAMPLE}`);
}

const shorterSide = (layout: Layout | undefined): number =>
  layout ? Math.min(layout.tileWidth, layout.tileHeight) : Infinity;

const quantumFor = ({ layout, quantum }: GridOptions): number =>
  checkQuantum(checkSize('quantum', quantum ?? Math.min(DEFAULT_QUANTUM, shorterSide(layout) / 256)), layout);

export function checkQuantum(step: number, layout: Layout | undefined): number {
  const side = shorterSide(layout);
  // Neighbouring centres can be half a tile apart, and need keys of their own.
  if (step > side / 2) refuse('quantum', step, `at most ${side / 2}, half the tile's shorter side`);
  return step;
}

export function createStore(options: GridOptions): GridStore {
  checkOptions(options, EXAMPLE);
  checkNames(options);
  const { layout, cols, rows, cells } = options;
  const isRectangle = (cols ?? rows) !== undefined;
  if (layout || cells || isRectangle) checkLayout(layout);
  const store = new GridStore(layout, quantumFor(options));
  const { laid } = store.cells;
  if (isRectangle) {
    checkBlockSize(cols as number, rows as number);
    if (cols && rows) laid.fill({ col: 0, row: 0, cols, rows });
  }
  checkIterable('cells', cells ?? [], '[{ col, row }]');
  for (const cell of cells ?? []) {
    checkCell(cell);
    laid.add(cell.col, cell.row);
  }
  return store;
}
