import { type Box, emptyBox, stretchBox } from '../geometry/polygon.js';
import { type Cell, inReadingOrder, type Point } from '../geometry/space.js';
import { CellTable } from './cell-table.js';

export const CHUNK_SIDE = 32;
const CHUNK_SIZE: Point = { x: CHUNK_SIDE, y: CHUNK_SIDE };

/** 32 × 32 cells, from the one at `col` and `row`: one word for each row, one bit for each column. */
export interface Chunk extends Readonly<Cell> {
  readonly words: Int32Array;
  /** The same bits with one word for each column, from when a search needs them until the next write. */
  columnWords: Int32Array | undefined;
}

/** A rectangle of cells, from the one at `col` and `row`. */
export interface CellRect extends Cell {
  cols: number;
  rows: number;
}

/** The bits of one row of a chunk. */
export const wordOf = (chunk: Chunk, row: number): number => chunk.words[row & 31] as number;

export const hasBit = (word: number, col: number): boolean => ((word >> (col & 31)) & 1) === 1;

/** The place of the highest, and of the lowest, bit of a word that has one. */
export const highestBit = (word: number): number => 31 - Math.clz32(word);
export const lowestBit = (word: number): number => highestBit(word & -word);

/** The first column, or row, of the chunk after the one that holds this one. */
const nextChunkStart = (index: number): number => (index | 31) + 1;

/** A set of valid cells at one bit each. Only chunks that hold a cell take memory. */
export class CellBits {
  #size = 0;
  readonly #chunks = new CellTable<Chunk>();
  // Every cell from (0,0) up to these is present, so a plain rectangle needs no look-up.
  #solidCols = 0;
  #solidRows = 0;
  /** What `extentOf` found, until the next write. */
  knownExtent: Box | undefined;

  get size(): number {
    return this.#size;
  }

  has(col: number, row: number): boolean {
    if (col >= 0 && col < this.#solidCols && row >= 0 && row < this.#solidRows) return true;
    const chunk = this.chunkAt(col, row);
    return chunk !== undefined && hasBit(wordOf(chunk, row), col);
  }

  /** Adds a rectangle. Returns false if one of its cells was there already, which leaves `size` too high. */
  fill({ col, row, cols, rows }: CellRect): boolean {
    if (this.#size === 0 && col === 0 && row === 0) {
      this.#solidCols = cols;
      this.#solidRows = rows;
    }
    this.#size += cols * rows;
    let wasFree = true;
    for (let left = col; left < col + cols; left = nextChunkStart(left)) {
      const width = Math.min(nextChunkStart(left), col + cols) - left;
      const mask = (2 ** width - 1) << (left & 31);
      for (let top = row; top < row + rows; top = nextChunkStart(top)) {
        const chunk = this.#chunkToWrite(left, top);
        const end = Math.min(nextChunkStart(top), row + rows);
        for (let line = top; line < end; line++) {
          if ((wordOf(chunk, line) & mask) !== 0) wasFree = false;
          chunk.words[line & 31] = wordOf(chunk, line) | mask;
        }
      }
    }
    return wasFree;
  }

  add(col: number, row: number): void {
    if (this.has(col, row)) return;
    const chunk = this.#chunkToWrite(col, row);
    chunk.words[row & 31] = wordOf(chunk, row) | (1 << (col & 31));
    this.#size++;
  }

  delete(col: number, row: number): void {
    if (!this.has(col, row)) return;
    const chunk = this.#chunkToWrite(col, row);
    chunk.words[row & 31] = wordOf(chunk, row) & ~(1 << (col & 31));
    if (chunk.words.every((word) => word === 0)) this.#chunks.delete(col >> 5, row >> 5);
    this.#solidCols = 0;
    this.#size--;
  }

  /** The chunk that holds a cell, if it has any cell. Its words must not be changed. */
  chunkAt(col: number, row: number): Chunk | undefined {
    return this.#chunks.get(col >> 5, row >> 5);
  }

  /** In no fixed order. They must not be changed. */
  chunks(): Chunk[] {
    return this.#chunks.values();
  }

  clone(): CellBits {
    const copy = new CellBits();
    for (const { col, row, words } of this.chunks()) copy.#chunkToWrite(col, row).words.set(words);
    copy.#size = this.#size;
    copy.#solidCols = this.#solidCols;
    copy.#solidRows = this.#solidRows;
    return copy;
  }

  /** Visits the chunks that touch a range of columns and rows. */
  visitChunks<Context>(
    range: Box,
    visitor: (chunk: Chunk, context: Context) => void,
    context: Context,
  ): void {
    this.#chunks.visit(range, CHUNK_SIZE, visitor, context);
  }

  /** Row by row. The set must not change meanwhile. */
  *[Symbol.iterator](): Generator<Cell> {
    for (const band of this.#bands()) {
      for (let line = 0; line < CHUNK_SIDE; line++) {
        for (const chunk of band) {
          let word = wordOf(chunk, line);
          for (let col = chunk.col; word !== 0; col++) {
            if (word & 1) yield { col, row: chunk.row + line };
            word >>>= 1;
          }
        }
      }
    }
  }

  /** The chunks in reading order, grouped by their rows. */
  #bands(): Iterable<Chunk[]> {
    const bands = new Map<number, Chunk[]>();
    for (const chunk of this.chunks().sort(inReadingOrder)) {
      const band = bands.get(chunk.row) ?? [];
      band.push(chunk);
      bands.set(chunk.row, band);
    }
    return bands.values();
  }

  /** The chunk that holds a cell, made if need be. All that was worked out from the old bits is forgotten. */
  #chunkToWrite(col: number, row: number): Chunk {
    const chunk = this.chunkAt(col, row) ?? this.#addChunk(col, row);
    chunk.columnWords = undefined;
    this.knownExtent = undefined;
    return chunk;
  }

  #addChunk(col: number, row: number): Chunk {
    const chunk = {
      col: col & ~31,
      row: row & ~31,
      words: new Int32Array(CHUNK_SIDE),
      columnWords: undefined,
    };
    this.#chunks.set(col >> 5, row >> 5, chunk);
    return chunk;
  }
}

/** The columns and rows that the cells span. */
function extentOf(bits: CellBits): Box {
  if (bits.knownExtent) return bits.knownExtent;
  const box = emptyBox();
  for (const { col, row, words } of bits.chunks()) {
    const anyRow = words.reduce((all, word) => all | word, 0);
    const lastLine = CHUNK_SIDE - 1 - [...words].reverse().findIndex(Boolean);
    stretchBox(box, col + lowestBit(anyRow), row + words.findIndex(Boolean));
    stretchBox(box, col + highestBit(anyRow), row + lastLine);
  }
  bits.knownExtent = box;
  return box;
}

export function extentOfAll(parts: readonly CellBits[]): Box {
  const box = emptyBox();
  for (const { left, top, right, bottom } of parts.filter(({ size }) => size > 0).map(extentOf)) {
    stretchBox(box, left, top);
    stretchBox(box, right, bottom);
  }
  return box;
}
