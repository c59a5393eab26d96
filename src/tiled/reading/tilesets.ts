import { show } from '../../errors.js';
import type { TiledPicture, TiledProperties, TiledTile, TiledTileset } from '../map/types.js';
import type { ExternalFiles } from './external-files.js';
import { Fields, isRaw } from './fields.js';
import { resolvePath } from './file-paths.js';
import { readCollision } from './object-shapes.js';
import { mergeProperties, readProperties } from './properties.js';
import { GID_BITS } from './tile-data.js';

export interface Size {
  width: number;
  height: number;
}

interface TileDetails
  extends Pick<TiledTile, 'type' | 'properties' | 'picture' | 'animation' | 'collisions'> {
  /** Of a tile with an image of its own. */
  size: Size | undefined;
}

/** A tileset with what only the reader needs. */
export interface Tileset {
  readonly info: TiledTileset;
  readonly tiles: ReadonlyMap<number, TileDetails>;
  /** A tile's part of the tileset's one image, if it has one. */
  sheetPicture(id: number): TiledPicture | undefined;
}

const MAX_SHEET_TILES = 2 ** 20;
const NONE: readonly never[] = Object.freeze([]);
const NO_PROPERTIES: TiledProperties = Object.freeze({});

const optional = (fields: Fields, name: string): number | undefined =>
  fields.has(name) ? fields.pixels(name) : undefined;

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

/** `file` is the one that names the image, if not the map. */
export function readPicture(
  owner: Fields,
  file: string | undefined,
  frame: TiledPicture['frame'],
): TiledPicture | undefined {
  const image = owner.text('image');
  if (!image) return undefined;
  return Object.freeze({
    image: resolvePath(image, file),
    frame: Object.freeze(frame),
    transparentColor: owner.color('transparentcolor')?.color,
  });
}

function readTile(tile: Fields, tileset: Fields, file: string | undefined): TileDetails {
  const sideOf = (name: string) =>
    (optional(tile, name) || optional(tile, `image${name}`)) ?? optional(tileset, `tile${name}`);
  const [width, height] = [sideOf('width'), sideOf('height')];
  const size = width === undefined || height === undefined ? undefined : { width, height };
  const group = new Fields(tile.raw.objectgroup ?? {}, `${tile.where}, its collision shapes`);
  const frames = tile.list('animation').map((item) => new Fields(item, `${tile.where}, a frame`));
  return {
    type: tile.type(),
    // Old versions of Tiled put the properties that were set in the collision editor on its group.
    properties: mergeProperties(readProperties(group, file), readProperties(tile, file)),
    size,
    picture: size && readPicture(tile, file, { x: tile.pixels('x'), y: tile.pixels('y'), ...size }),
    animation: Object.freeze(
      frames.map((frame) =>
        Object.freeze({
          id: frame.integer('tileid', 0, GID_BITS),
          duration: Math.max(0, frame.number('duration', 0)),
        }),
      ),
    ),
    collisions: Object.freeze(
      group.list('objects').map((item) => readCollision(new Fields(item, group.where), file)),
    ),
  };
}

/** How a tileset's one image is cut up. Old files give only the image's size, and new ones may lack it. */
function readSheet(
  fields: Fields,
  file: string | undefined,
): { count: number; picture: Tileset['sheetPicture'] } {
  const [width, height] = [fields.pixels('tilewidth'), fields.pixels('tileheight')];
  if (!fields.text('image') || width <= 0 || height <= 0) return { count: 0, picture: () => undefined };
  const [margin, spacing] = [
    fields.integer('margin', 0, 2 ** 20, 0),
    fields.integer('spacing', 0, 2 ** 20, 0),
  ];
  const fitting = (name: string, size: number) =>
    Math.max(0, Math.floor((fields.pixels(name) - margin + spacing) / (size + spacing)));
  const columns = fitting('imagewidth', width) || Math.max(1, Math.floor(fields.number('columns', 1)));
  const count =
    columns * fitting('imageheight', height) || Math.max(0, Math.floor(fields.number('tilecount', 0)));
  const frameOf = (id: number) => ({
    x: margin + (id % columns) * (width + spacing),
    y: margin + Math.floor(id / columns) * (height + spacing),
    width,
    height,
  });
  const drawable = Math.min(count, MAX_SHEET_TILES);
  return {
    count: drawable,
    picture: (id) => (id < drawable ? readPicture(fields, file, frameOf(id)) : undefined),
  };
}

/** `namedIn` is the template that refers to the tileset, if it is not the map. */
export function readTileset(raw: unknown, files: ExternalFiles, namedIn?: string): Tileset {
  const name = isRaw(raw) ? (raw.source ?? raw.name) : raw;
  const reference = new Fields(raw, `Tileset ${show(name ?? '')}`);
  const source = reference.has('source') ? resolvePath(reference.text('source'), namedIn) : undefined;
  const fields =
    source === undefined ? reference : (files.open(source, 'tileset') ?? new Fields({}, reference.where));
  const file = source ?? namedIn;
  const tiles = new Map(
    tileList(fields).map((item) => {
      const id = new Fields(item, `${fields.where}, a tile`).integer('id', 0, GID_BITS);
      return [id, readTile(new Fields(item, `${fields.where}, tile ${id}`), fields, file)];
    }),
  );
  const sheet = readSheet(fields, file);
  const offset = new Fields(fields.raw.tileoffset ?? {}, `${fields.where}, its offset`);
  const info: TiledTileset = {
    firstGid: reference.integer('firstgid', 1, GID_BITS),
    source,
    name: fields.has('name') ? fields.text('name') : undefined,
    tileWidth: optional(fields, 'tilewidth'),
    tileHeight: optional(fields, 'tileheight'),
    tileCount: optional(fields, 'tilecount'),
    image: fields.text('image') || undefined,
    properties: readProperties(fields, file),
    tileOffset: Object.freeze({ x: offset.pixels('x'), y: offset.pixels('y') }),
    objectAlignment: fields.text('objectalignment') || 'unspecified',
    renderSize: fields.raw.tilerendersize === 'grid' ? 'grid' : 'tile',
    fillMode: fields.raw.fillmode === 'preserve-aspect-fit' ? 'preserve-aspect-fit' : 'stretch',
    tileIds: () => (sheet.count > 0 ? Array.from({ length: sheet.count }, (_, id) => id) : [...tiles.keys()]),
  };
  return { info: Object.freeze(withHidden(info, 'tileIds')), tiles, sheetPicture: sheet.picture };
}

/** These members are left out when the rest is compared, printed or cloned as plain data. */
export function withHidden<T extends object>(data: T, ...names: (keyof T)[]): T {
  for (const name of names) Object.defineProperty(data, name, { enumerable: false });
  return data;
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

  /** The size of a tile's art, if its tileset says. */
  sizeOf({ gid, id }: TiledTile): Size | undefined {
    const tileset = this.tilesetOf(gid);
    const { tileWidth: width, tileHeight: height } = tileset?.info ?? {};
    return (
      tileset?.tiles.get(id)?.size ??
      (width === undefined || height === undefined ? undefined : { width, height })
    );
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
      picture: details?.picture ?? tileset?.sheetPicture(id),
      animation: details?.animation ?? NONE,
      collisions: details?.collisions ?? NONE,
    });
    this.#tiles.set(flagged, tile);
    return tile;
  }
}
