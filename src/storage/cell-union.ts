import type { Cell, CellSet } from '../geometry/space.js';
import type { CellBits } from './cell-bits.js';
import { BITS, bitsOf } from './held-bits.js';

class CellUnion implements CellSet {
  readonly #first: CellSet;
  readonly #second: CellSet;

  constructor(first: CellSet, second: CellSet) {
    this.#first = first;
    this.#second = second;
  }

  has(cell: Cell): boolean {
    return this.#first.has({ col: cell.col, row: cell.row }) || this.#second.has(cell);
  }

  get [BITS](): CellBits[] | undefined {
    const [first, second] = [bitsOf(this.#first), bitsOf(this.#second)];
    return first && second && [...first, ...second];
  }
}

/** The cells of two sets. Unlike a test that asks both, this can still be read as bits. */
export const unionOf = (a: CellSet | undefined, b: CellSet | undefined): CellSet | undefined =>
  a && b ? new CellUnion(a, b) : (a ?? b);
