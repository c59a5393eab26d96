import { type Box, emptyBox } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import { Buckets } from './buckets.js';

/** A cell with its centre. Of overlapping cells the highest `rank` is on top; layout cells have 0. */
export interface Spot extends Cell, Point {
  rank: number;
}

/** The spot may be reused after the call, and a visitor must not start another visit. */
export type SpotVisitor = (spot: Spot) => void;

export const blankSpot = (): Spot => ({ col: 0, row: 0, x: 0, y: 0, rank: 0 });

export function copySpot(spot: Spot, out: Spot): void {
  out.col = spot.col;
  out.row = spot.row;
  out.x = spot.x;
  out.y = spot.y;
  out.rank = spot.rank;
}

/** The numbers that a spot takes in a block: x, y, col, row and rank. */
const STRIDE = 5;

/**
 * Hand-placed spots by position. Each block of the plane keeps its spots as one flat array of numbers:
 * on a large board, following a pointer to each spot would miss the processor's cache every time.
 */
export class SpotIndex {
  readonly #blocks = new Buckets<number[]>();
  readonly #blockSize: Point;

  // Scratch values of `visit`.
  readonly #spot = blankSpot();
  #box = emptyBox();
  #visitor: SpotVisitor | undefined;

  constructor(blockSize: Point) {
    this.#blockSize = blockSize;
  }

  add({ x, y, col, row, rank }: Spot): void {
    const across = Math.floor(x / this.#blockSize.x);
    const down = Math.floor(y / this.#blockSize.y);
    (this.#blocks.get(across, down) ?? this.#blocks.add(across, down, [])).push(x, y, col, row, rank);
  }

  /** The spot must be there. */
  delete({ x, y, rank }: Spot): void {
    const across = Math.floor(x / this.#blockSize.x);
    const down = Math.floor(y / this.#blockSize.y);
    const block = this.#blocks.get(across, down) as number[];
    let at = 0;
    while (block[at + 4] !== rank) at += STRIDE;
    block.splice(at, STRIDE);
    if (!block.length) this.#blocks.delete(across, down);
  }

  /** Visits the spots that are centred in the box. */
  visit(box: Box, visitor: SpotVisitor): void {
    this.#box = box;
    this.#visitor = visitor;
    this.#blocks.visit(this.#scan, box, this.#blockSize);
  }

  readonly #scan = (block: number[]): void => {
    const { left, top, right, bottom } = this.#box;
    const spot = this.#spot;
    for (let at = 0; at < block.length; at += STRIDE) {
      const x = block[at] as number;
      const y = block[at + 1] as number;
      if (x >= left && x <= right && y >= top && y <= bottom) {
        spot.x = x;
        spot.y = y;
        spot.col = (block[at + 2] as number) | 0;
        spot.row = (block[at + 3] as number) | 0;
        spot.rank = block[at + 4] as number;
        (this.#visitor as SpotVisitor)(spot);
      }
    }
  };
}
