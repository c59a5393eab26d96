import { type Cell, inReadingOrder } from '../geometry/space.js';
import { CellMap } from '../storage/cell-map.js';
import { CellNumbers } from '../storage/cell-numbers.js';
import { meanOf, type Slope } from './slope.js';

/** The lowest and the highest of some heights and 0. */
export interface HeightSpan {
  lowest: number;
  highest: number;
}

/** A height for every cell, 0 unless set. It knows the lowest and the highest. */
export class Heights {
  readonly #numbers = new CellNumbers(Float64Array);
  readonly #slopes = new CellMap<Slope>();
  /** How many level cells, and corners of slopes, have each height but 0. */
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

  get hasSlopes(): boolean {
    return this.#slopes.size > 0;
  }

  slopeOf(cell: Cell): Slope | undefined {
    return this.#slopes.size > 0 ? this.#slopes.get(cell) : undefined;
  }

  slopes(): [Cell, Slope][] {
    return [...this.#slopes];
  }

  /** Whether the cell is already so. */
  is(cell: Cell, height: number | Slope): boolean {
    const slope = this.slopeOf(cell);
    if (typeof height === 'number') return !slope && this.get(cell) === height;
    return height.every((corner, i) => corner === slope?.[i]);
  }

  set(cell: Cell, height: number | Slope): void {
    const old = this.slopeOf(cell) ?? [this.get(cell)];
    const isLevel = typeof height === 'number';
    this.#numbers.set(cell, isLevel ? height : meanOf(height));
    if (isLevel) this.#slopes.delete(cell);
    else this.#slopes.set(cell, height);
    for (const each of isLevel ? [height] : height) this.#count(each);
    for (const each of old) this.#uncount(each);
  }

  clear(): void {
    this.#numbers.clear();
    this.#slopes.clear();
    this.#counts.clear();
    this.#span = undefined;
  }

  /** The cells that are sloped or whose height is not 0, in no fixed order. */
  *cells(): Iterable<Cell> {
    yield* this.#numbers.cells();
    for (const cell of this.#slopes.keys()) if (this.get(cell) === 0) yield cell;
  }

  /** The same with their heights, row by row. */
  entries(): [Cell, number][] {
    return [...this.cells()].sort(inReadingOrder).map((cell) => [cell, this.get(cell)]);
  }

  #count(height: number): void {
    if (height === 0) return;
    this.#counts.set(height, (this.#counts.get(height) ?? 0) + 1);
    this.#widenSpan(height);
  }

  #uncount(height: number): void {
    if (height === 0) return;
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
