import { type Cell, inReadingOrder } from '../geometry/space.js';
import { CellNumbers } from '../storage/cell-numbers.js';

/** The lowest and the highest of some heights and 0. */
export interface HeightSpan {
  lowest: number;
  highest: number;
}

/** A height for every cell, 0 unless set. It knows the lowest and the highest. */
export class Heights {
  readonly #numbers = new CellNumbers(Float64Array);
  /** How many cells have each height but 0. */
  readonly #counts = new Map<number, number>();
  /** Forgotten when the last cell at one of its ends goes. */
  #span: HeightSpan | undefined;

  get span(): Readonly<HeightSpan> {
    if (!this.#span) {
      this.#span = { lowest: 0, highest: 0 };
      for (const height of this.#counts.keys()) this.#widenSpan(height);
    }
    return this.#span;
  }

  get(cell: Cell): number {
    return this.#numbers.get(cell);
  }

  set(cell: Cell, height: number): void {
    const old = this.get(cell);
    if (old === height) return;
    this.#numbers.set(cell, height);
    if (height !== 0) this.#count(height);
    if (old !== 0) this.#uncount(old);
  }

  clear(): void {
    this.#numbers.clear();
    this.#counts.clear();
    this.#span = undefined;
  }

  /** The cells whose height is not 0, in no fixed order. */
  cells(): Iterable<Cell> {
    return this.#numbers.cells();
  }

  /** The same with their heights, row by row. */
  entries(): [Cell, number][] {
    return [...this.cells()].sort(inReadingOrder).map((cell) => [cell, this.get(cell)]);
  }

  #count(height: number): void {
    this.#counts.set(height, (this.#counts.get(height) ?? 0) + 1);
    this.#widenSpan(height);
  }

  #uncount(height: number): void {
    const left = (this.#counts.get(height) ?? 0) - 1;
    if (left > 0) {
      this.#counts.set(height, left);
      return;
    }
    this.#counts.delete(height);
    if (height === this.#span?.lowest || height === this.#span?.highest) this.#span = undefined;
  }

  #widenSpan(height: number): void {
    if (!this.#span) return;
    this.#span.lowest = Math.min(this.#span.lowest, height);
    this.#span.highest = Math.max(this.#span.highest, height);
  }
}
