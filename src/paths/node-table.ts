import type { Cell } from '../geometry/space.js';
import { PAGE_CELLS, placeInPage } from '../storage/cell-numbers.js';
import { CellTable } from '../storage/cell-table.js';

type Column = Float64Array | Int32Array | Uint16Array | Uint8Array;

/** The same array if it is long enough, or else a copy with room to spare. */
export function withRoom<T extends Column>(column: T, length: number): T {
  if (column.length >= length) return column;
  const longer = new (column.constructor as new (length: number) => T)(Math.max(length, 4 * column.length));
  longer.set(column);
  return longer;
}

/**
 * Numbers cells as the nodes of a search, so that its notes can be flat arrays. Cells get their numbers a
 * page of 16 × 16 at a time, so memory follows the area searched, on a board of any size.
 */
export class NodeTable {
  /** All nodes are below this. */
  count = 0;
  readonly #firstNodes = new CellTable<number>();
  /** The first cell of each page. */
  readonly #cols: number[] = [];
  readonly #rows: number[] = [];
  readonly #onPage: (corner: Cell) => void;

  constructor(onPage: (corner: Cell) => void) {
    this.#onPage = onPage;
  }

  find(col: number, row: number): number | undefined {
    const first = this.#firstNodes.get(col >> 4, row >> 4);
    return first === undefined ? undefined : first + placeInPage(col, row);
  }

  /** The cell's node, made if need be. */
  node(col: number, row: number): number {
    return (this.#firstNodes.get(col >> 4, row >> 4) ?? this.#addPage(col, row)) + placeInPage(col, row);
  }

  /** The node that a step leads to, without a look-up if it is on the same page. */
  after(node: number, step: Cell): number {
    const colInPage = (node & 15) + step.col;
    const rowInPage = ((node >> 4) & 15) + step.row;
    const staysOnPage = (colInPage | rowInPage) >> 4 === 0;
    return staysOnPage
      ? node + 16 * step.row + step.col
      : this.node(this.col(node) + step.col, this.row(node) + step.row);
  }

  col(node: number): number {
    return (this.#cols[node >> 8] as number) + (node & 15);
  }

  row(node: number): number {
    return (this.#rows[node >> 8] as number) + ((node >> 4) & 15);
  }

  cell(node: number): Cell {
    return { col: this.col(node), row: this.row(node) };
  }

  #addPage(col: number, row: number): number {
    const first = this.count;
    const corner = { col: col & ~15, row: row & ~15 };
    this.count += PAGE_CELLS;
    this.#cols.push(corner.col);
    this.#rows.push(corner.row);
    this.#firstNodes.set(col >> 4, row >> 4, first);
    this.#onPage(corner);
    return first;
  }
}
