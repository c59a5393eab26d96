import type { Cell } from '../geometry/space.js';
import { Buckets } from '../storage/buckets.js';

/** A number for every cell, 0 unless set, in chunks of 16 × 16. It knows the lowest and the highest. */
export class Heights {
  readonly #chunks = new Buckets<Float64Array>();
  /** How many cells have each height but 0. */
  readonly #counts = new Map<number, number>();
  readonly #span = { lowest: 0, highest: 0 };
  #stale = false;

  /** Includes 0. */
  get span(): { readonly lowest: number; readonly highest: number } {
    if (this.#stale) {
      this.#span.lowest = this.#span.highest = 0;
      for (const height of this.#counts.keys()) this.#widen(height);
      this.#stale = false;
    }
    return this.#span;
  }

  get({ col, row }: Cell): number {
    const chunk = this.#chunks.get(col >> 4, row >> 4);
    return chunk ? (chunk[(row & 15) * 16 + (col & 15)] as number) : 0;
  }

  /** Returns whether the height changed. */
  set(cell: Cell, height: number): boolean {
    const old = this.get(cell);
    if (old === height) return false;
    const { col, row } = cell;
    const chunk =
      this.#chunks.get(col >> 4, row >> 4) ?? this.#chunks.add(col >> 4, row >> 4, new Float64Array(256));
    chunk[(row & 15) * 16 + (col & 15)] = height + 0;
    if (!height && !chunk.some(Boolean)) this.#chunks.delete(col >> 4, row >> 4);
    this.#count(old, -1);
    this.#count(height, 1);
    this.#widen(height);
    return true;
  }

  /** The cells whose height is not 0, row by row. */
  entries(): [Cell, number][] {
    const entries: [Cell, number][] = [];
    this.#chunks.visit((chunk, x, y) => {
      for (const [i, height] of chunk.entries()) {
        if (height) entries.push([{ col: x * 16 + (i & 15), row: y * 16 + (i >> 4) }, height]);
      }
    });
    return entries.sort(([a], [b]) => a.row - b.row || a.col - b.col);
  }

  #count(height: number, change: number): void {
    if (!height) return;
    const count = (this.#counts.get(height) ?? 0) + change;
    if (count) this.#counts.set(height, count);
    else {
      this.#counts.delete(height);
      this.#stale ||= height === this.#span.lowest || height === this.#span.highest;
    }
  }

  #widen(height: number): void {
    this.#span.lowest = Math.min(this.#span.lowest, height);
    this.#span.highest = Math.max(this.#span.highest, height);
  }
}
