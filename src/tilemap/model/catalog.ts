import type { TileValue } from './layer-types.js';
import type { ImageSource } from './live-map.js';
import type { MapProperties, Tile } from './tile-types.js';

export const NONE: readonly never[] = Object.freeze([]);
export const NO_PROPERTIES: MapProperties = Object.freeze({});

/**
 * A map's tiles. A layer stores a code for each: its global id with the flip bits, less `noGid`.
 * So 0 is no tile, in a map of any make.
 */
export interface Catalog {
  /** The global id that stands for no tile: 0 in Tiled, and -1 in a map made in code. */
  readonly noGid: number;
  /** What to pass in place of a tile that it does not have. */
  readonly remedy: string;
  readonly images: ImageSource;
  /** The same frozen object for each use of a code. */
  tile(code: number): Tile | undefined;
  /** Gives nothing if there is no such tile. `isInUse` tells whether a layer has had a global id. */
  codeOf(tile: NonNullable<TileValue>, isInUse: (gid: number) => boolean): number | undefined;
}
