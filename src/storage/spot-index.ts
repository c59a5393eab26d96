import type { Box } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import { blockAt, CellTable } from './cell-table.js';

/** A cell with its centre. Of overlapping cells the highest `rank` is on top; layout cells have 0. */
export interface Spot extends Cell, Point {
  rank: number;
}

/**
 * A question about the spots that are centred in a box. A pick reuses one such object, and an index
 * reuses the spot that it shows, because a pick must allocate nothing. So `visit` must copy a spot
 * that it keeps, and must not start another query.
 */
export interface SpotQuery {
  readonly box: Box;
  visit(spot: Spot): void;
}

export const blankSpot = (): Spot => ({ col: 0, row: 0, x: 0, y: 0, rank: 0 });

export function copySpot(spot: Spot, out: Spot): void {
  out.col = spot.col;
  out.row = spot.row;
  out.x = spot.x;
  out.y = spot.y;
  out.rank = spot.rank;
}

// Where each number of a spot stands in a block, and how many there are.
const X = 0;
const Y = 1;
const COL = 2;
const ROW = 3;
const RANK = 4;
const SPOT_LENGTH = 5;

/**
 * Hand-placed spots by position. Each block of the plane keeps its spots as one flat array of numbers:
 * on a large board, following a pointer to each spot would miss the processor's cache every time.
 */
export class SpotIndex {
  readonly #blocks = new CellTable<number[]>();
  readonly #blockSize: Point;
  readonly #shown = blankSpot();

  constructor(blockSize: Point) {
    this.#blockSize = blockSize;
  }

  add(spot: Spot): void {
    const { col, row } = blockAt(spot, this.#blockSize);
    const block = this.#blocks.get(col, row) ?? [];
    block.push(spot.x, spot.y, spot.col, spot.row, spot.rank);
    this.#blocks.set(col, row, block);
  }

  delete(spot: Spot): void {
    const { col, row } = blockAt(spot, this.#blockSize);
    const block = this.#blocks.get(col, row) ?? [];
    for (let start = 0; start < block.length; start += SPOT_LENGTH) {
      if (block[start + RANK] === spot.rank) block.splice(start, SPOT_LENGTH);
    }
    if (block.length === 0) this.#blocks.delete(col, row);
  }

  ask(query: SpotQuery): void {
    this.#blocks.visit(query.box, this.#blockSize, this.#scanBlock, query);
  }

  readonly #scanBlock = (block: number[], query: SpotQuery): void => {
    const { left, top, right, bottom } = query.box;
    const spot = this.#shown;
    for (let start = 0; start < block.length; start += SPOT_LENGTH) {
      const x = block[start + X] as number;
      const y = block[start + Y] as number;
      if (x < left || x > right || y < top || y > bottom) continue;
      spot.x = x;
      spot.y = y;
      spot.col = (block[start + COL] as number) | 0;
      spot.row = (block[start + ROW] as number) | 0;
      spot.rank = block[start + RANK] as number;
      query.visit(spot);
    }
  };
}
