import { show } from '../errors.js';
import type { Layout } from '../geometry/layout.js';
import type { Point, Rect } from '../geometry/space.js';
import {
  type Catalog,
  type ImageSource,
  type MapIdentity,
  misfit,
  NO_PROPERTIES,
  NONE,
} from '../tilemap/model/catalog.js';
import { flaggedGidOf, flipsOf, GID_BITS, unsigned } from '../tilemap/model/gids.js';
import type { TileValue } from '../tilemap/model/layer-types.js';
import type { Size, Tile, Tileset } from '../tilemap/model/tile-types.js';
import { TiledError } from './fields.js';
import { addressOf, isEmbedded } from './file-paths.js';
import type { ReadTileset } from './tilesets.js';

const IMAGE_FILES: ImageSource = {
  addressOf: (path, mapUrl) => (isEmbedded(path) ? path : addressOf(path, mapUrl)),
  noPicture: ({ tileset }, id) =>
    `The tileset ${show(tileset?.name)} has no picture for tile ${id}. Mend the tileset in Tiled.`,
  missing: (path) =>
    `The image ${show(path)} is missing, or is no image. Put it where the map's folder has it.`,
  error: (message) => new TiledError(message),
};

/** What a map's file says of its cells. */
type MapShape = Pick<MapIdentity, 'orientation' | 'size'> & { readonly tile: Size };

const describeCells = ({ orientation, size }: MapIdentity): string =>
  `${size?.join(' × ') ?? 'endless'} ${orientation} cells`;

/** The tiles of a map from Tiled, by their global ids. */
export class TileCatalog implements Catalog {
  readonly noGid = 0;
  readonly remedy =
    'a tile of this map or its global id, such as tileset.firstGid + id, or undefined for none';
  readonly images = IMAGE_FILES;
  readonly tilesets: readonly Tileset[];
  readonly #shape: MapShape;
  readonly #highestFirst: readonly ReadTileset[];
  readonly #tiles = new Map<number, Tile>();

  constructor(tilesets: readonly ReadTileset[], shape: MapShape) {
    this.tilesets = tilesets.map(({ info }) => info);
    this.#shape = shape;
    this.#highestFirst = [...tilesets].sort((a, b) => b.info.firstGid - a.info.firstGid);
  }

  /** For a template that counts its tiles by itself. */
  withOnly(tilesets: readonly ReadTileset[]): TileCatalog {
    return new TileCatalog(tilesets, this.#shape);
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

  /** Tiled stands art on the bottom left of the cell's box. */
  boxInCell(
    { tileWidth, tileHeight, skewX = 0, skewY = 0 }: Layout,
    centre: Point,
    size: Size,
    { tileset }: Tile,
  ): Rect {
    const { tile } = this.#shape;
    const left = centre.x + (skewX - Math.min(tileWidth, tile.width)) / 2;
    const bottom = centre.y + (Math.min(tileHeight, tile.height) - skewY) / 2;
    const { width, height } = tileset?.renderSize === 'grid' ? tile : size;
    return { x: left, y: bottom - height, width, height };
  }

  identity(): MapIdentity {
    const { orientation, size } = this.#shape;
    // The same tileset may be in a file of another format, or not have been supplied.
    const nameOf = ({ source, name }: Tileset) => source?.replace(/^.*\/|\.\w+$/g, '') ?? name ?? '';
    return {
      orientation,
      ...(size && { size: [...size] }),
      tilesets: this.tilesets.map((tileset) => [tileset.firstGid, nameOf(tileset)]),
    };
  }

  /** The map's author may have added tilesets since. */
  checkFit(saved: MapIdentity): void {
    const own = this.identity();
    if (saved.names) misfit('tiles made in code', 'tiles from Tiled');
    if (describeCells(saved) !== describeCells(own)) misfit(describeCells(saved), describeCells(own));
    for (const [i, tileset] of saved.tilesets.entries()) {
      if (JSON.stringify(tileset) !== JSON.stringify(own.tilesets[i]))
        misfit(`the tileset ${show(tileset)}`, own.tilesets[i] ? show(own.tilesets[i]) : 'none there');
    }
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
