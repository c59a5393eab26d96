import type { Cell, Point } from '../geometry/space.js';
import { Buckets } from './buckets.js';

/** 32 × 32 cells: one word for each row, one bit for each column. */
export interface Chunk {
  /** The chunk's first cell. */
  readonly col: number;
  readonly row: number;
  readonly words: Int32Array;
}

export const CHUNK_SIZE: Point = { x: 32, y: 32 };

/** A rectangle of cells. */
export type Block = [col: number, row: number, cols: number, rows: number];

/** A set of valid cells at one bit each. Only chunks that hold a cell take memory. */
export class CellBits {
  size = 0;
  /** Filed under `col >> 5, row >> 5`. */
  readonly chunkTable = new Buckets<Chunk>();
  // Every cell from (0,0) up to these is present, so a plain rectangle needs no look-up.
  #solidCols = 0;
  #solidRows = 0;

  has(col: number, row: number): boolean {
    if (col >= 0 && col < this.#solidCols && row >= 0 && row < this.#solidRows) return true;
    const chunk = this.chunkTable.get(col >> 5, row >> 5);
    return chunk !== undefined && (((chunk.words[row & 31] as number) >> col) & 1) === 1;
  }

  /** Adds a rectangle. Returns false if one of its cells was there already, which leaves `size` too high. */
  fill(col: number, row: number, cols: number, rows: number): boolean {
    let clash = 0;
    if (!this.size && !col && !row) {
      this.#solidCols = cols;
      this.#solidRows = rows;
    }
    this.size += cols * rows;
    for (let left = col; left < col + cols; left = (left | 31) + 1) {
      const mask = (-1 >>> (32 - Math.min(32, col + cols - left))) << left;
      for (let top = row; top < row + rows; top = (top | 31) + 1) {
        const { words } = this.#chunk(left, top);
        const end = Math.min(32, row + rows - (top & ~31));
        for (let i = top & 31; i < end; i++) {
          clash |= (words[i] as number) & mask;
          words[i] = (words[i] as number) | mask;
        }
      }
    }
    return !clash;
  }

  add(col: number, row: number): void {
    if (!this.has(col, row)) this.fill(col, row, 1, 1);
  }

  /** The cell must be there. */
  delete(col: number, row: number): void {
    const chunk = this.#chunk(col, row);
    chunk.words[row & 31] = (chunk.words[row & 31] as number) & ~(1 << col);
    if (!chunk.words.some(Boolean)) this.chunkTable.delete(col >> 5, row >> 5);
    this.#solidCols = 0;
    this.size--;
  }

  clone(): CellBits {
    const copy = new CellBits();
    this.chunkTable.visit(({ col, row, words }) => copy.#chunk(col, row).words.set(words));
    copy.size = this.size;
    return copy;
  }

  /** Row by row. The set must not change meanwhile. */
  *[Symbol.iterator](): Generator<Cell> {
    const bands = new Map<number, Chunk[]>();
    const chunks: Chunk[] = [];
    this.chunkTable.visit((chunk) => chunks.push(chunk));
    for (const chunk of chunks.sort((a, b) => a.row - b.row || a.col - b.col)) {
      if (!bands.get(chunk.row)?.push(chunk)) bands.set(chunk.row, [chunk]);
    }
    for (const band of bands.values()) {
      for (let i = 0; i < 32; i++) {
        for (const { col, row, words } of band) {
          for (let word = words[i] as number; word; word &= word - 1) {
            yield { col: col + 31 - Math.clz32(word & -word), row: row + i };
          }
        }
      }
    }
  }

  #chunk(col: number, row: number): Chunk {
    return (
      this.chunkTable.get(col >> 5, row >> 5) ??
      this.chunkTable.add(col >> 5, row >> 5, { col: col & ~31, row: row & ~31, words: new Int32Array(32) })
    );
  }
}
