import { type GridError, SaveFormatError } from '../../errors.js';
import type { Layout } from '../../geometry/layout.js';
import type { Point, Rect } from '../../geometry/space.js';
import type { TileValue } from './layer-types.js';
import type { MapProperties, Size, SizeOfImage, Tile, Tileset } from './tile-types.js';

export const NONE: readonly never[] = Object.freeze([]);
export const NO_PROPERTIES: MapProperties = Object.freeze({});

/** How a map's cells are arranged. */
export type MapOrientation = 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' | 'oblique';

/** What a save of edits says of its map. */
export interface MapIdentity {
  /** How the map's cells are arranged. */
  orientation: MapOrientation;
  /** Only of a finite map from Tiled. */
  size?: [cols: number, rows: number];
  /** The tilesets of a map from Tiled. */
  tilesets: [firstGid: number, name: string][];
  /** Only of a map made in code: the names of the tiles in these edits. */
  names?: [gid: number, name: string][];
}

export function misfit(saved: string, found: string): never {
  throw new SaveFormatError(
    `It is of a map with ${saved}, and this one has ${found}; load the map that it was made from.`,
  );
}

/** Where a map's images come from, which depends on how it was made. */
export interface ImageSource {
  /** What the game itself gave for an image, if anything. */
  given?(path: string): string | object | undefined;
  addressOf(path: string, mapUrl: string): string;
  /** Hears the real sizes of the images. Throws if the map's tiles do not fit them. */
  measure?(sizeOf: SizeOfImage): void;
  /** Throws if the tiles have no pictures yet, since an image's size is not known. */
  checkMeasured?(): void;
  /** Says that a tile has no picture in its image, and what to do. */
  noPicture(tile: Tile, shownId: number): string;
  /** Says that an image is missing, and what to do. */
  missing(path: string): string;
  error(message: string): GridError;
}

/**
 * All that differs between a map from Tiled and one made in code: its tiles, their art, and how a save names them.
 * A layer stores a code for each tile, which is its global id with the flip bits, less `noGid`. So 0 is no tile in both.
 */
export interface Catalog {
  /** The global id that stands for no tile: 0 in Tiled, and -1 in a map made in code. */
  readonly noGid: number;
  /** What to pass in place of a tile that it does not have. */
  readonly remedy: string;
  readonly images: ImageSource;
  readonly tilesets: readonly Tileset[];
  /** The same frozen object for each use of a code. */
  tile(code: number): Tile | undefined;
  /** Gives nothing if there is no such tile. `isInUse` tells whether a layer has had a global id. */
  codeOf(tile: NonNullable<TileValue>, isInUse: (gid: number) => boolean): number | undefined;
  /** Where art of this size goes, in the cell that has this centre. */
  boxInCell(layout: Layout, centre: Point, size: Size, tile: Tile): Rect;
  /** For a save whose edits have these tiles. */
  identity(tiles: readonly Tile[]): MapIdentity;
  /** Throws `SaveFormatError` if the edits of that map cannot be made on this one. */
  checkFit(saved: MapIdentity): void;
}
