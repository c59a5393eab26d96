import { isLayout } from '../geometry/abilities.js';
import { type Cell, type CellSet, MAX_INDEX } from '../geometry/space.js';
import { type CellBits, CHUNK_SIDE, type Chunk } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import { bitsOf } from '../storage/held-bits.js';
import { BitLines, transposed } from './bit-lines.js';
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

/** Whether a chunk's words are its rows or its columns. */
type Axis = 'rows' | 'columns';

function wordsOf(chunk: Chunk, axis: Axis): Int32Array {
  if (axis === 'rows') return chunk.words;
  chunk.columnWords ??= transposed(chunk.words);
  return chunk.columnWords;
}

/** The cells that are on the board and are no obstacle, for a search to read a line of a chunk at a time. */
export class OpenBits {
  readonly rows = new BitLines((col, row) => this.wordsAt(col, row, 'rows'));
  readonly columns = new BitLines((row, col) => this.wordsAt(col, row, 'columns'));
  /** An endless layout has none. */
  readonly #board: CellBits | undefined;
  readonly #obstacles: readonly CellBits[];
  /** The chunks from which obstacles have been taken away. There are none without obstacles. */
  readonly #combined: Record<Axis, CellTable<Int32Array>> | undefined;

  private constructor(board: CellBits | undefined, obstacles: readonly CellBits[]) {
    this.#board = board;
    this.#obstacles = obstacles;
    this.#combined = obstacles.length > 0 ? { rows: new CellTable(), columns: new CellTable() } : undefined;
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

  /** The words of the chunk that holds a cell. They must not be changed. */
  wordsAt(col: number, row: number, axis: Axis): Int32Array {
    const combined = this.#combined?.[axis];
    const known = combined?.get(col >> 5, row >> 5);
    if (known) return known;
    let words = this.#presentAt(col, row, axis);
    for (const bits of this.#obstacles) {
      const chunk = bits.chunkAt(col, row);
      const blocked = chunk && wordsOf(chunk, axis);
      if (blocked) words = words.map((word, line) => word & ~(blocked[line] as number));
    }
    combined?.set(col >> 5, row >> 5, words);
    return words;
  }

  #presentAt(col: number, row: number, axis: Axis): Int32Array {
    if (!this.#board) return axis === 'rows' ? endlessWordsAt(col, row) : endlessWordsAt(row, col);
    const chunk = this.#board.chunkAt(col, row);
    return chunk ? wordsOf(chunk, axis) : NO_CELLS;
  }
}

/** The cell range ends with the first place, and the first line, of a chunk. */
function endlessWordsAt(place: number, line: number): Int32Array {
  const firstPlace = place - (place & 31);
  const firstLine = line - (line & 31);
  if (Math.abs(firstPlace) > MAX_INDEX || Math.abs(firstLine) > MAX_INDEX) return NO_CELLS;
  if (firstPlace < MAX_INDEX && firstLine < MAX_INDEX) return ALL_CELLS;
  return ALL_CELLS.map((word, i) => (firstLine + i > MAX_INDEX ? 0 : firstPlace === MAX_INDEX ? 1 : word));
}
