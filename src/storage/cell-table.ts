import type { Box } from '../geometry/polygon.js';
import { type Cell, checkCell, copyCell, MAX_INDEX, type Point } from '../geometry/space.js';
import { countWhile } from '../maps/bisect.js';

// Where each number of a slot stands in `#keys`, and how many there are.
const COL = 0;
const ROW = 1;
const NEXT = 2;
const KEY_LENGTH = 3;

// The values of NEXT that are not slots.
const END_OF_CHAIN = -1;
const DELETED = -2;

const LEAST_CAPACITY = 4;

/** The block of this size that holds a point. All that lies beyond the cell range falls in the outermost ones. */
export const blockAt = ({ x, y }: Point, size: Point): Cell => ({
  col: Math.max(-MAX_INDEX, Math.min(MAX_INDEX, Math.floor(x / size.x))) | 0,
  row: Math.max(-MAX_INDEX, Math.min(MAX_INDEX, Math.floor(y / size.y))) | 0,
});

/**
 * Values under a column and a row, in insertion order. It is a hash table of its own because a `Map`
 * would need a string for each look-up. Every store of cells is built on it, either cell by cell or
 * with a block of cells for a value.
 *
 * Entries take slots in the order that they arrive, and those with the same hash form a chain:
 *
 *   heads[hash] ──► slot ──NEXT──► slot ──NEXT──► END_OF_CHAIN
 *
 * A deleted slot is only marked. The slots are packed again when they run out or are mostly empty.
 */
export class CellTable<T> {
  #size = 0;
  #heads = new Int32Array(2 * LEAST_CAPACITY).fill(END_OF_CHAIN);
  #keys = new Int32Array(KEY_LENGTH * LEAST_CAPACITY);
  /** One for each slot in use. */
  #values: (T | undefined)[] = [];
  /** Each entry's number in the order of insertion, by which a loop finds its place after packing. */
  #serials: number[] = [];
  #lastSerial = 0;

  get size(): number {
    return this.#size;
  }

  has(col: number, row: number): boolean {
    return this.#slotOf(col, row) !== END_OF_CHAIN;
  }

  get(col: number, row: number): T | undefined {
    const slot = this.#slotOf(col, row);
    return slot === END_OF_CHAIN ? undefined : this.#values[slot];
  }

  set(col: number, row: number, value: T): void {
    const slot = this.#slotOf(col, row);
    if (slot !== END_OF_CHAIN) {
      this.#values[slot] = value;
      return;
    }
    if (this.#values.length === this.#capacity) this.#pack();
    this.#lastSerial++;
    this.#append(col, row, value, this.#lastSerial);
    this.#size++;
  }

  /** Returns whether the entry was there. */
  delete(col: number, row: number): boolean {
    const slot = this.#slotOf(col, row);
    if (slot === END_OF_CHAIN) return false;
    this.#unchain(slot, this.#hash(col, row));
    this.#values[slot] = undefined;
    this.#size--;
    if (this.#capacity > LEAST_CAPACITY && 16 * this.#size < this.#capacity) this.#pack();
    return true;
  }

  clear(): void {
    this.#size = 0;
    this.#startAfresh();
  }

  /** As on `Map`, the table may change during the loop. */
  *entries(): Generator<[Cell, T]> {
    for (let slot = 0; slot < this.#values.length; slot++) {
      if (this.#read(slot, NEXT) === DELETED) continue;
      const serial = this.#serials[slot] as number;
      yield [{ col: this.#read(slot, COL), row: this.#read(slot, ROW) }, this.#values[slot] as T];
      const hasMoved = this.#serials[slot] !== serial;
      if (hasMoved) slot = countWhile(this.#serials, (each) => each <= serial) - 1;
    }
  }

  values(): T[] {
    return this.#values.filter((_value, slot): _value is T => this.#read(slot, NEXT) !== DELETED);
  }

  /**
   * Takes each entry for a block of `blockSize`, and visits those that touch `box`. The visitor must
   * not add or delete. It is handed `context` so that it need not be a fresh closure.
   */
  visit<Context>(
    box: Box,
    blockSize: Point,
    visitor: (value: T, context: Context) => void,
    context: Context,
  ): void {
    const isEmpty = !(box.left <= box.right && box.top <= box.bottom);
    if (isEmpty) return;
    // As `blockAt`, written out because picks come here and must allocate nothing.
    const left = Math.max(-MAX_INDEX, Math.min(MAX_INDEX, Math.floor(box.left / blockSize.x))) | 0;
    const top = Math.max(-MAX_INDEX, Math.min(MAX_INDEX, Math.floor(box.top / blockSize.y))) | 0;
    const right = Math.max(-MAX_INDEX, Math.min(MAX_INDEX, Math.floor(box.right / blockSize.x))) | 0;
    const bottom = Math.max(-MAX_INDEX, Math.min(MAX_INDEX, Math.floor(box.bottom / blockSize.y))) | 0;
    if ((right - left + 1) * (bottom - top + 1) <= this.#heads.length) {
      for (let row = top; row <= bottom; row++) {
        for (let col = left; col <= right; col++) {
          const value = this.get(col, row);
          if (value !== undefined) visitor(value, context);
        }
      }
      return;
    }
    // The box has more places than the table has entries.
    for (let slot = 0; slot < this.#values.length; slot++) {
      const col = this.#read(slot, COL);
      const row = this.#read(slot, ROW);
      const value = this.#values[slot];
      if (value !== undefined && col >= left && col <= right && row >= top && row <= bottom)
        visitor(value, context);
    }
  }

  get #capacity(): number {
    return this.#heads.length / 2;
  }

  #read(slot: number, field: number): number {
    return this.#keys[KEY_LENGTH * slot + field] as number;
  }

  #write(slot: number, field: number, value: number): void {
    this.#keys[KEY_LENGTH * slot + field] = value;
  }

  #hash(col: number, row: number): number {
    const mixed = Math.imul(col, 0x9e3779b1) + Math.imul(row, 0x7feb352d);
    return (mixed ^ (mixed >> 16)) & (this.#heads.length - 1);
  }

  #slotOf(col: number, row: number): number {
    const keys = this.#keys;
    let slot = this.#heads[this.#hash(col, row)] as number;
    while (slot !== END_OF_CHAIN) {
      const start = KEY_LENGTH * slot;
      if (keys[start + COL] === col && keys[start + ROW] === row) break;
      slot = keys[start + NEXT] as number;
    }
    return slot;
  }

  #append(col: number, row: number, value: T | undefined, serial: number): void {
    const slot = this.#values.length;
    const hash = this.#hash(col, row);
    this.#write(slot, COL, col);
    this.#write(slot, ROW, row);
    this.#write(slot, NEXT, this.#heads[hash] as number);
    this.#heads[hash] = slot;
    this.#values.push(value);
    this.#serials.push(serial);
  }

  #unchain(slot: number, hash: number): void {
    const after = this.#read(slot, NEXT);
    let before = this.#heads[hash] as number;
    if (before === slot) this.#heads[hash] = after;
    else {
      while (this.#read(before, NEXT) !== slot) before = this.#read(before, NEXT);
      this.#write(before, NEXT, after);
    }
    this.#write(slot, NEXT, DELETED);
  }

  /** Drops the deleted slots. */
  #pack(): void {
    const keys = this.#keys;
    const values = this.#values;
    const serials = this.#serials;
    this.#startAfresh();
    for (let slot = 0; slot < values.length; slot++) {
      const start = KEY_LENGTH * slot;
      if (keys[start + NEXT] === DELETED) continue;
      this.#append(
        keys[start + COL] as number,
        keys[start + ROW] as number,
        values[slot],
        serials[slot] as number,
      );
    }
  }

  /** No slot in use, and room for at least half as many entries again as there are. */
  #startAfresh(): void {
    // A small table takes long strides, since making its arrays costs more than their room does.
    const wanted = (this.#size < 256 ? 4 : 1.5) * this.#size;
    const capacity = Math.max(LEAST_CAPACITY, 2 ** Math.ceil(Math.log2(wanted)));
    this.#heads = new Int32Array(2 * capacity).fill(END_OF_CHAIN);
    this.#keys = new Int32Array(KEY_LENGTH * capacity);
    this.#values = [];
    this.#serials = [];
  }
}

/** Copies of the cells with no repeats, in the order first seen. */
export function distinctCells(cells: Iterable<Cell>): Cell[] {
  const seen = new CellTable<Cell>();
  for (const cell of cells) {
    checkCell(cell);
    seen.set(cell.col, cell.row, copyCell(cell));
  }
  return seen.values();
}
