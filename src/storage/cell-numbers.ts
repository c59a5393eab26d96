import type { Cell } from '../geometry/space.js';
import { CellTable } from './cell-table.js';

/** Where a cell lies within its page of 16 × 16 cells. */
export const placeInPage = (col: number, row: number): number => ((row & 15) << 4) | (col & 15);

export const PAGE_CELLS = 256;

/** The cell at a place in the page with this column and row of pages. */
const cellInPage = (page: Cell, place: number): Cell => ({
  col: (page.col << 4) + (place & 15),
  row: (page.row << 4) + (place >> 4),
});

type Page = Float64Array | Uint32Array;

/** A number for every cell, 0 unless set, for data that covers whole areas. Pages of zeros take no memory. */
export class CellNumbers {
  readonly #pages = new CellTable<Page>();
  readonly #PageArray: new (
    length: number,
  ) => Page;

  constructor(PageArray: new (length: number) => Page) {
    this.#PageArray = PageArray;
  }

  get isEmpty(): boolean {
    return this.#pages.size === 0;
  }

  get({ col, row }: Cell): number {
    const page = this.#pages.get(col >> 4, row >> 4);
    return page === undefined ? 0 : (page[placeInPage(col, row)] as number);
  }

  set({ col, row }: Cell, value: number): void {
    let page = this.#pages.get(col >> 4, row >> 4);
    if (!page) {
      if (value === 0) return;
      page = new this.#PageArray(PAGE_CELLS);
      this.#pages.set(col >> 4, row >> 4, page);
    }
    page[placeInPage(col, row)] = value + 0;
    if (value === 0 && page.every((each) => each === 0)) this.#pages.delete(col >> 4, row >> 4);
  }

  clear(): void {
    this.#pages.clear();
  }

  /** Each number other than 0, once. */
  distinct(): Set<number> {
    const numbers = new Set<number>();
    for (const page of this.#pages.values()) for (const number of page) if (number !== 0) numbers.add(number);
    return numbers;
  }

  /** The cells whose number is not 0, in no fixed order. */
  *cells(): Generator<Cell> {
    for (const [position, page] of this.#pages.entries()) {
      for (let place = 0; place < PAGE_CELLS; place++) {
        if (page[place] !== 0) yield cellInPage(position, place);
      }
    }
  }
}
