import { MAX_INDEX } from '../geometry/space.js';
import { type CellBits, CHUNK_SIDE, type Chunk } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import { BitLines, transposed } from './bit-lines.js';

const NO_CELLS = new Int32Array(CHUNK_SIDE);
const ALL_CELLS = new Int32Array(CHUNK_SIDE).fill(-1);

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
  readonly #board: readonly CellBits[] | undefined;
  readonly #obstacles: readonly CellBits[];
  /** The chunks that had to be worked out from several. */
  readonly #combined: Record<Axis, CellTable<Int32Array>> | undefined;

  /** An endless layout has no `board`. */
  constructor(board: readonly CellBits[] | undefined, obstacles: readonly CellBits[]) {
    const isCombined = (board?.length ?? 1) + obstacles.length > 1;
    this.#board = board;
    this.#obstacles = obstacles;
    this.#combined = isCombined ? { rows: new CellTable(), columns: new CellTable() } : undefined;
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
    let words: Int32Array | undefined;
    for (const bits of this.#board) {
      const chunk = bits.chunkAt(col, row);
      const more = chunk && wordsOf(chunk, axis);
      if (more) words = words?.map((word, line) => word | (more[line] as number)) ?? more;
    }
    return words ?? NO_CELLS;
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
