import { show } from '../errors.js';
import { type ExternalFiles, resolvePath } from './external-files.js';
import { Fields, isRaw } from './fields.js';
import { readProperties } from './properties.js';
import { GID_BITS } from './tile-data.js';
import type { TiledProperties, TiledTile, TiledTileset } from './types.js';

interface TileDetails {
  type: string;
  properties: TiledProperties;
  width?: number | undefined;
  height?: number | undefined;
}

/** A tileset with what only the reader needs. */
export interface Tileset {
  readonly info: TiledTileset;
  readonly alignment: string;
  readonly tiles: ReadonlyMap<number, TileDetails>;
}

const NO_PROPERTIES: TiledProperties = Object.freeze({});

const optional = (fields: Fields, name: string): number | undefined =>
  fields.has(name) ? fields.number(name) : undefined;

/** Before Tiled 1.2, JSON kept the tiles and their properties in two objects, both by id. */
function tileList(tileset: Fields): readonly unknown[] {
  const { tiles, tileproperties } = tileset.raw;
  if (!isRaw(tiles) && !isRaw(tileproperties)) return tileset.list('tiles');
  const [details, properties] = [tiles, tileproperties].map(
    (byId) => new Map(isRaw(byId) ? Object.entries(byId) : []),
  );
  const ids = new Set([...(details?.keys() ?? []), ...(properties?.keys() ?? [])]);
  return Array.from(ids, (id) => ({ ...(details?.get(id) as object), id, properties: properties?.get(id) }));
}

/** `namedIn` is the template that refers to the tileset, if it is not the map. */
export function readTileset(raw: unknown, files: ExternalFiles, namedIn?: string): Tileset {
  const name = isRaw(raw) ? (raw.source ?? raw.name) : raw;
  const reference = new Fields(raw, `Tileset ${show(name ?? '')}`);
  const source = reference.has('source') ? resolvePath(reference.text('source'), namedIn) : undefined;
  const fields =
    source === undefined ? reference : (files.open(source, 'tileset') ?? new Fields({}, reference.where));
  const tiles = tileList(fields).map((item): [number, TileDetails] => {
    const id = new Fields(item, `${fields.where}, a tile`).integer('id', 0, GID_BITS);
    const tile = new Fields(item, `${fields.where}, tile ${id}`);
    const [width, height] = [optional(tile, 'imagewidth'), optional(tile, 'imageheight')];
    return [id, { type: tile.type(), properties: readProperties(tile), width, height }];
  });
  return {
    info: Object.freeze({
      firstGid: reference.integer('firstgid', 1, GID_BITS),
      source,
      name: fields.has('name') ? fields.text('name') : undefined,
      tileWidth: optional(fields, 'tilewidth'),
      tileHeight: optional(fields, 'tileheight'),
      tileCount: optional(fields, 'tilecount'),
      image: fields.text('image') || undefined,
      properties: readProperties(fields),
    }),
    alignment: fields.text('objectalignment'),
    tiles: new Map(tiles),
  };
}

/** Turns global ids into tiles. */
export class TileCatalog {
  readonly tilesets: readonly Tileset[];
  readonly #highestFirst: readonly Tileset[];
  readonly #tiles = new Map<number, TiledTile>();

  constructor(tilesets: readonly Tileset[]) {
    this.tilesets = tilesets;
    this.#highestFirst = [...tilesets].sort((a, b) => b.info.firstGid - a.info.firstGid);
  }

  tilesetOf(gid: number): Tileset | undefined {
    return this.#highestFirst.find(({ info }) => info.firstGid <= (gid & GID_BITS));
  }

  /** The same frozen object for each use of a global id with the same flips. */
  tile(flagged: number): TiledTile | undefined {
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
      flippedHorizontally: !!(flagged & 0x80000000),
      flippedVertically: !!(flagged & 0x40000000),
      flippedDiagonally: !!(flagged & 0x20000000),
      rotated120: !!(flagged & 0x10000000),
      type: details?.type ?? '',
      properties: details?.properties ?? NO_PROPERTIES,
    });
    this.#tiles.set(flagged, tile);
    return tile;
  }
}
