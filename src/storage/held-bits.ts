import type { CellBits } from './cell-bits.js';

export const BITS = Symbol('bits');

/** A set of cells, which may be able to give them all as bits. A search then reads 32 cells at a time. */
export interface BitsHolder {
  readonly [BITS]?: CellBits | undefined;
}

export const bitsOf = (holder: object & BitsHolder): CellBits | undefined => holder[BITS];
