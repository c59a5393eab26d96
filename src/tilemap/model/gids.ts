import type { Tile } from './tile-types.js';

/** A global id is 28 bits; the top four are the flips. */
export const GID_BITS = 0x0fffffff;

const FLIP_BITS = {
  flippedHorizontally: 0x80000000,
  flippedVertically: 0x40000000,
  flippedDiagonally: 0x20000000,
  rotated120: 0x10000000,
};

type Flips = Pick<Tile, keyof typeof FLIP_BITS>;

export const flipsOf = (flagged: number): Flips => ({
  flippedHorizontally: (flagged & FLIP_BITS.flippedHorizontally) !== 0,
  flippedVertically: (flagged & FLIP_BITS.flippedVertically) !== 0,
  flippedDiagonally: (flagged & FLIP_BITS.flippedDiagonally) !== 0,
  rotated120: (flagged & FLIP_BITS.rotated120) !== 0,
});

/** A tile's global id with its flip bits. */
export const flaggedGidOf = (tile: Tile): number =>
  Object.entries(FLIP_BITS).reduce(
    (gid, [flip, bit]) => (tile[flip as keyof Flips] ? gid + bit : gid),
    tile.gid,
  );

/** A global id with its flip bits, if the value can be one. In JavaScript, `gid | 0x80000000` is negative. */
export const unsigned = (gid: unknown): number | undefined =>
  typeof gid === 'number' && Number.isInteger(gid) && gid >= -(2 ** 31) && gid < 2 ** 32
    ? gid >>> 0
    : undefined;
