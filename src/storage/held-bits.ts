import type { CellBits } from './cell-bits.js';

export const BITS = Symbol('bits');

/** A set of cells, which may be able to give them all as bits, in one part or several. A search then reads 32 cells at a time. */
export interface BitsHolder {
  readonly [BITS]?: readonly CellBits[] | undefined;
}

export const bitsOf = (holder: object & BitsHolder): readonly CellBits[] | undefined => holder[BITS];
