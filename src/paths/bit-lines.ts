import { CHUNK_SIDE, hasBit, highestBit, lowestBit } from '../storage/cell-bits.js';

const ALL_BITS = -1;

/** The words of the chunk that holds a place. A word is a line, and its bits are the places along it. */
export type WordsAt = (place: number, line: number) => Int32Array;

/** Swaps the lines of a chunk with the places along them, by swapping ever smaller quarters. */
export function transposed(words: Int32Array): Int32Array {
  const result = words.slice();
  let mask = 0x0000ffff;
  for (let half = CHUNK_SIDE / 2; half > 0; half >>= 1) {
    for (let line = 0; line < CHUNK_SIDE; line++) {
      if (line & half) continue;
      const upper = result[line] as number;
      const lower = result[line + half] as number;
      const differing = ((upper >>> half) ^ lower) & mask;
      result[line] = upper ^ (differing << half);
      result[line + half] = lower ^ differing;
    }
    mask ^= mask << (half >> 1);
  }
  return result;
}

/** The open cells as parallel lines of bits, either the rows or the columns, for scanning 32 cells at a time. */
export class BitLines {
  readonly #wordsAt: WordsAt;
  // Most reads are of the same chunk as the one before.
  #lastPlace = 0;
  #lastLine = 0;
  #lastWords: Int32Array | undefined;

  constructor(wordsAt: WordsAt) {
    this.#wordsAt = wordsAt;
  }

  isOpen(place: number, line: number): boolean {
    return hasBit(this.#keptWordsAt(place, line)[line & 31] as number, place);
  }

  /**
   * Runs along a line from `place`, in the direction 1 or -1, to the first cell that is shut or that has
   * a way opening beside it: an open cell after a shut one on either next line. Returns that cell's place,
   * or the place where it gave up after `mostWords`.
   *
   *   line - 1   . # # . .
   *   line       → → → ● .
   *   line + 1   . . . . .
   */
  nextStop(place: number, line: number, direction: number, mostWords: number): number {
    let ahead = bitsBeyond(place, direction);
    // Of the cell before a word. For the first word that is behind `place`, and does not matter.
    let wasLeftOpen = false;
    let wasRightOpen = false;
    for (let start = place & ~31, count = 1; ; start += 32 * direction, count++) {
      const words = this.#keptWordsAt(start, line);
      const own = words[line & 31] as number;
      const left = this.#wordBeside(words, start, line, -1);
      const right = this.#wordBeside(words, start, line, 1);
      const stops =
        (~own | openings(left, wasLeftOpen, direction) | openings(right, wasRightOpen, direction)) & ahead;
      if (stops !== 0) return start + (direction > 0 ? lowestBit(stops) : highestBit(stops));
      const last = direction > 0 ? start + 31 : start;
      if (count === mostWords) return last;
      wasLeftOpen = hasBit(left, last);
      wasRightOpen = hasBit(right, last);
      ahead = ALL_BITS;
    }
  }

  /** `words` are those of the line's own chunk. At its rim another is read but not kept, since the next run will want this one. */
  #wordBeside(words: Int32Array, place: number, line: number, side: -1 | 1): number {
    const isPastRim = (line + side) >> 5 !== line >> 5;
    const holder = isPastRim ? this.#wordsAt(place, line + side) : words;
    return holder[(line + side) & 31] as number;
  }

  #keptWordsAt(place: number, line: number): Int32Array {
    const isSameChunk = ((place ^ this.#lastPlace) | (line ^ this.#lastLine)) >> 5 === 0;
    if (!isSameChunk || !this.#lastWords) {
      this.#lastWords = this.#wordsAt(place, line);
      this.#lastPlace = place;
      this.#lastLine = line;
    }
    return this.#lastWords;
  }
}

/** The bits of a word that come after a place, in the direction 1 or -1. */
function bitsBeyond(place: number, direction: number): number {
  const fromPlaceUp = ALL_BITS << (place & 31);
  return direction > 0 ? fromPlaceUp << 1 : ~fromPlaceUp;
}

/** The open cells of a word that come after a shut one. `wasOpen` is of the cell before the word. */
function openings(word: number, wasOpen: boolean, direction: number): number {
  const carried = wasOpen ? 1 : 0;
  const before = direction > 0 ? (word << 1) | carried : (word >>> 1) | (carried << 31);
  return word & ~before;
}
