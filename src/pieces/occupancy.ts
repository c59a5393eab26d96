import { type Cell, type CellSet, isCell } from '../geometry/space.js';
import { countWhile } from '../maps/bisect.js';
import { CellBits } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import { BITS, type BitsHolder } from '../storage/held-bits.js';

/** Something that takes up cells, at one height in their stacks. */
export interface Occupant {
  readonly held: readonly Cell[];
  readonly level: number;
}

const NOBODY: readonly never[] = [];

const viewOf = (bits: CellBits): CellSet & BitsHolder =>
  Object.freeze({ has: (cell: Cell) => isCell(cell) && bits.has(cell.col, cell.row), [BITS]: [bits] });

/** Who is on each cell. */
export class Occupancy<T extends Occupant> {
  readonly #bits = new CellBits();
  /** The cells that have anyone on them. */
  readonly cells = viewOf(this.#bits);
  readonly #stacks = new CellTable<T[]>();

  /** From the bottom up. The array is the stack itself, not a copy. */
  at(cell: Cell): readonly T[] {
    return (isCell(cell) ? this.#stacks.get(cell.col, cell.row) : undefined) ?? NOBODY;
  }

  /** The highest level on any of the cells, or 0 if they are free. */
  topLevel(cells: readonly Cell[]): number {
    return cells.reduce((top, cell) => Math.max(top, this.at(cell).at(-1)?.level ?? 0), 0);
  }

  add(occupant: T): void {
    for (const { col, row } of occupant.held) {
      const stack = this.#stacks.get(col, row) ?? [];
      stack.splice(
        countWhile(stack, ({ level }) => level <= occupant.level),
        0,
        occupant,
      );
      this.#stacks.set(col, row, stack);
      this.#bits.add(col, row);
    }
  }

  delete(occupant: T): void {
    for (const { col, row } of occupant.held) {
      const stack = this.#stacks.get(col, row) ?? [];
      stack.splice(stack.lastIndexOf(occupant), 1);
      if (stack.length > 0) continue;
      this.#stacks.delete(col, row);
      this.#bits.delete(col, row);
    }
  }
}
