import { show } from '../errors.js';
import { type Catalog, NO_PROPERTIES, NONE } from '../tilemap/model/catalog.js';
import { flaggedGidOf, flipsOf, GID_BITS, unsigned } from '../tilemap/model/gids.js';
import type { TileValue } from '../tilemap/model/layer-types.js';
import type { ImageSource } from '../tilemap/model/live-map.js';
import type { Size, Tile } from '../tilemap/model/tile-types.js';
import { TiledError } from './fields.js';
import { addressOf, isEmbedded } from './file-paths.js';
import type { ReadTileset } from './tilesets.js';

const IMAGE_FILES: ImageSource = {
  addressOf: (path, mapUrl) => (isEmbedded(path) ? path : addressOf(path, mapUrl)),
  missing: (path) =>
    `The image ${show(path)} is missing, or is no image. Put it where the map's folder has it.`,
  error: (message) => new TiledError(message),
};

/** Turns global ids into tiles. */
export class TileCatalog implements Catalog {
  readonly noGid = 0;
  readonly remedy =
    'a tile of this map or its global id, such as tileset.firstGid + id, or undefined for none';
  readonly images = IMAGE_FILES;
  readonly tilesets: readonly ReadTileset[];
  readonly #highestFirst: readonly ReadTileset[];
  readonly #tiles = new Map<number, Tile>();

  constructor(tilesets: readonly ReadTileset[]) {
    this.tilesets = tilesets;
    this.#highestFirst = [...tilesets].sort((a, b) => b.info.firstGid - a.info.firstGid);
  }

  tilesetOf(gid: number): ReadTileset | undefined {
    return this.#highestFirst.find(({ info }) => info.firstGid <= (gid & GID_BITS));
  }

  /** The size of a tile's art, if its tileset says. */
  sizeOf({ gid, id }: Tile): Size | undefined {
    const tileset = this.tilesetOf(gid);
    const { tileWidth: width, tileHeight: height } = tileset?.info ?? {};
    return (
      tileset?.tiles.get(id)?.size ??
      (width === undefined || height === undefined ? undefined : { width, height })
    );
  }

  codeOf(tile: NonNullable<TileValue>, isInUse: (gid: number) => boolean): number | undefined {
    if (tile === 0) return 0;
    const flagged = unsigned(typeof tile === 'object' ? flaggedGidOf(tile) : tile) ?? 0;
    const gid = flagged & GID_BITS;
    const tileset = this.tilesetOf(gid);
    // A file's word on how many tiles a sheet has may be out of date.
    const own =
      tileset?.mayHave(gid - tileset.info.firstGid) || isInUse(gid) ? this.tile(flagged) : undefined;
    const isOfThisMap =
      typeof tile !== 'object' ||
      (own?.id === tile.id &&
        own?.tileset?.name === tile.tileset?.name &&
        own?.tileset?.source === tile.tileset?.source);
    return own && isOfThisMap ? flagged : undefined;
  }

  tile(flagged: number): Tile | undefined {
    const gid = flagged & GID_BITS;
    const known = this.#tiles.get(flagged);
    if (known || !gid) return known;
    const tileset = this.tilesetOf(gid);
    const id = gid - (tileset?.info.firstGid ?? 1);
    const details = tileset?.tiles.get(id);
    const tile = Object.freeze({
      gid,
      id,
      tileset: tileset?.info,
      ...flipsOf(flagged),
      type: details?.type ?? '',
      properties: details?.properties ?? NO_PROPERTIES,
      picture: tileset?.info.pictureOf(id),
      animation: details?.animation ?? NONE,
      collisions: details?.collisions ?? NONE,
    });
    this.#tiles.set(flagged, tile);
    return tile;
  }
}
