import { checkFunction, mapEntries } from '../errors.js';
import { type Cell, checkCell, copyCell, isCell } from '../geometry/space.js';
import { EntryCollection, getOrCompute } from '../maps/entry-collection.js';
import { CellBits } from './cell-bits.js';
import { CellTable } from './cell-table.js';
import { BITS } from './held-bits.js';

/**
 * A `Map` whose keys are cells, compared by value: terrain, fog, the items on each cell. It makes no
 * strings, and its memory follows the cells present, however far apart. Keys go in and out as copies.
 */
export class CellMap<T> extends EntryCollection<Cell, T> implements Map<Cell, T> {
  readonly #table = new CellTable<T>();
  /** Made when a search first takes this map for its obstacles, and then kept in step. */
  #bits: CellBits | undefined;

  constructor(entries?: Iterable<readonly [Cell, T]> | null) {
    super();
    mapEntries('entries', entries ?? [], '[{ col, row }, value]', ([cell, value]) => this.set(cell, value));
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'CellMap';
  }

  /** The number of cells. */
  get size(): number {
    return this.#table.size;
  }

  /** Whether the cell has a value. */
  has(cell: Cell): boolean {
    return isCell(cell) && this.#table.has(cell.col, cell.row);
  }

  /** The cell's value. */
  get(cell: Cell): T | undefined {
    return isCell(cell) ? this.#table.get(cell.col, cell.row) : undefined;
  }

  /** Sets the cell's value. A known cell keeps its place in the order. */
  set(cell: Cell, value: T): this {
    checkCell(cell);
    this.#table.set(cell.col, cell.row, value);
    this.#bits?.add(cell.col, cell.row);
    return this;
  }

  /** The cell's value, after setting it to `value` if the cell was absent. */
  getOrInsert(cell: Cell, value: T): T {
    return this.getOrInsertComputed(cell, () => value);
  }

  /** The cell's value, after setting it to `compute(cell)` if the cell was absent. */
  getOrInsertComputed(cell: Cell, compute: (cell: Cell) => T): T {
    checkCell(cell);
    checkFunction('compute', compute, '(cell) => value');
    return getOrCompute(this, copyCell(cell), (key) => compute(copyCell(key)));
  }

  /** Deletes the cell. Returns whether it was there. */
  delete(cell: Cell): boolean {
    if (!isCell(cell)) return false;
    this.#bits?.delete(cell.col, cell.row);
    return this.#table.delete(cell.col, cell.row);
  }

  /** Deletes every cell. */
  clear(): void {
    this.#table.clear();
    this.#bits = undefined;
  }

  /** Each `[cell, value]`, in the order of insertion. */
  *entries(): MapIterator<[Cell, T]> {
    yield* this.#table.entries();
  }

  /** The entries, which the constructor takes back. */
  toJSON(): [Cell, T][] {
    return [...this];
  }

  /** @internal */
  get [BITS](): CellBits[] | undefined {
    // A subclass may have its own idea of which cells it has.
    if (this.has !== CellMap.prototype.has) return undefined;
    if (!this.#bits) {
      this.#bits = new CellBits();
      for (const [{ col, row }] of this.#table.entries()) this.#bits.add(col, row);
    }
    return [this.#bits];
  }
}
