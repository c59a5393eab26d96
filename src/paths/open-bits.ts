import { isLayout } from '../geometry/abilities.js';
import { type Cell, type CellSet, MAX_INDEX } from '../geometry/space.js';
import { type CellBits, CHUNK_SIDE } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import { bitsOf } from '../storage/held-bits.js';
import type { MoveRules } from './move-rules.js';

const NO_CELLS = new Int32Array(CHUNK_SIDE);
const ALL_CELLS = new Int32Array(CHUNK_SIDE).fill(-1);

/** The cells of two sets. */
class CellUnion implements CellSet {
  readonly parts: readonly [CellSet, CellSet];

  constructor(a: CellSet, b: CellSet) {
    this.parts = [a, b];
  }

  has(cell: Cell): boolean {
    return this.parts[0].has({ col: cell.col, row: cell.row }) || this.parts[1].has(cell);
  }
}

/** Unlike a test that asks both, this can still be read as bits. */
export const unionOf = (a: CellSet | undefined, b: CellSet | undefined): CellSet | undefined =>
  a && b ? new CellUnion(a, b) : (a ?? b);

const partsOf = (set: CellSet): readonly CellSet[] => (set instanceof CellUnion ? set.parts : [set]);

/** The cells that are on the board and are no obstacle, for a search to read a row of a chunk at a time. */
export class OpenBits {
  /** An endless layout has none. */
  readonly #board: CellBits | undefined;
  readonly #obstacles: readonly CellBits[];
  readonly #chunks = new CellTable<Int32Array>();

  private constructor(board: CellBits | undefined, obstacles: readonly CellBits[]) {
    this.#board = board;
    this.#obstacles = obstacles;
  }

  /** There are none if the board or the obstacles have to be asked cell by cell. */
  static of({ adjacency: { grid }, obstacles, footprint }: MoveRules): OpenBits | undefined {
    const boardBits = bitsOf(grid);
    const obstacleBits = obstacles ? partsOf(obstacles).map(bitsOf) : [];
    const isKnown = (boardBits || isLayout(grid)) && !footprint;
    return isKnown && obstacleBits.every((bits) => bits !== undefined)
      ? new OpenBits(boardBits, obstacleBits)
      : undefined;
  }

  /** The rows of the chunk that holds a cell. They must not be changed. */
  wordsAt(col: number, row: number): Int32Array {
    const known = this.#chunks.get(col >> 5, row >> 5);
    if (known) return known;
    const present = this.#board ? (this.#board.wordsAt(col, row) ?? NO_CELLS) : endlessWordsAt(col, row);
    let words = present;
    for (const bits of this.#obstacles) {
      const blocked = bits.wordsAt(col, row);
      if (blocked) words = words.map((word, line) => word & ~(blocked[line] as number));
    }
    this.#chunks.set(col >> 5, row >> 5, words);
    return words;
  }
}

/** The cell range ends with the first column, and the first row, of a chunk. */
function endlessWordsAt(col: number, row: number): Int32Array {
  const left = col - (col & 31);
  const top = row - (row & 31);
  if (Math.abs(left) > MAX_INDEX || Math.abs(top) > MAX_INDEX) return NO_CELLS;
  if (left < MAX_INDEX && top < MAX_INDEX) return ALL_CELLS;
  return ALL_CELLS.map((word, line) => (top + line > MAX_INDEX ? 0 : left === MAX_INDEX ? 1 : word));
}
