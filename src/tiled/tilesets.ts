import { show } from '../errors.js';
import { GID_BITS } from '../tilemap/model/gids.js';
import { withHidden } from '../tilemap/model/members.js';
import { frameAt, framesIn } from '../tilemap/model/sheet-cut.js';
import type { Size, SizeOfImage, Tile, TilePicture, Tileset } from '../tilemap/model/tile-types.js';
import type { ExternalFiles } from './external-files.js';
import { Fields, isRaw } from './fields.js';
import { isEmbedded, resolvePath } from './file-paths.js';
import { readCollision } from './object-shapes.js';
import { mergeProperties, readProperties } from './properties.js';

interface TileDetails extends Pick<Tile, 'type' | 'properties' | 'picture' | 'animation' | 'collisions'> {
  /** Of a tile with an image of its own. */
  size: Size | undefined;
  /** That image, whether or not the file gives its size, and the size of the part to take. */
  whole: TilePicture | undefined;
  cut: Partial<Size>;
}

/** A tileset with what only the reader needs. */
export interface ReadTileset {
  readonly info: Tileset;
  readonly tiles: ReadonlyMap<number, TileDetails>;
  /** Whether it has a tile, or says too little to tell. */
  mayHave(id: number): boolean;
}

const MAX_SHEET_TILES = 2 ** 20;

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
  frame: TilePicture['frame'],
): TilePicture | undefined {
  const image = owner.text('image');
  if (!image) return undefined;
  return Object.freeze({
    image: isEmbedded(image) ? image : resolvePath(image, file),
    frame: Object.freeze(frame),
    transparentColor: owner.color('transparentcolor')?.color,
  });
}

function readTile(tile: Fields, tileset: Fields, file: string | undefined): TileDetails {
  const sideOf = (name: string) =>
    (optional(tile, name) || optional(tile, `image${name}`)) ?? optional(tileset, `tile${name}`);
  const [width, height] = [sideOf('width'), sideOf('height')];
  const size = width === undefined || height === undefined ? undefined : { width, height };
  const whole = readPicture(tile, file, {
    x: tile.pixels('x'),
    y: tile.pixels('y'),
    width: 0,
    height: 0,
    ...size,
  });
  const group = new Fields(tile.raw.objectgroup ?? {}, `${tile.where}, its collision shapes`);
  const frames = tile.list('animation').map((item) => new Fields(item, `${tile.where}, a frame`));
  return {
    type: tile.type(),
    // Old versions of Tiled put the properties that were set in the collision editor on its group.
    properties: mergeProperties(readProperties(group, file), readProperties(tile, file)),
    size,
    whole,
    cut: { width: optional(tile, 'width'), height: optional(tile, 'height') },
    picture: size && whole,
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

interface Sheet {
  readonly image: string;
  /** The number of tiles by the file's word; 0 if it has none. */
  readonly count: number;
  picture(id: number, sizeOf?: SizeOfImage): TilePicture | undefined;
}

/** How a tileset's one image is cut up, if it has one. Old files give only the image's size, and new ones may lack it. */
function readSheet(fields: Fields, file: string | undefined): Sheet | undefined {
  const [width, height] = [fields.pixels('tilewidth'), fields.pixels('tileheight')];
  const whole = readPicture(fields, file, { x: 0, y: 0, width, height });
  if (!whole || width <= 0 || height <= 0) return undefined;
  const cut = {
    width,
    height,
    margin: fields.integer('margin', 0, 2 ** 20, 0),
    spacing: fields.integer('spacing', 0, 2 ** 20, 0),
  };
  const said = framesIn({ width: fields.pixels('imagewidth'), height: fields.pixels('imageheight') }, cut);
  const columns = said.columns || Math.max(1, Math.floor(fields.number('columns', 1)));
  const count = Math.min(
    MAX_SHEET_TILES,
    columns * said.rows || Math.max(0, Math.floor(fields.number('tilecount', 0))),
  );
  return {
    image: whole.image,
    count,
    picture(id, sizeOf) {
      const size = sizeOf?.(whole.image);
      const real = size && framesIn(size, cut);
      if (id >= (real ? real.columns * real.rows : count)) return undefined;
      return Object.freeze({ ...whole, frame: frameAt(id, real?.columns ?? columns, cut) });
    },
  };
}

/** A tile with an image of its own is all of that, but for any side that the file cuts. */
function ownPicture(
  { picture, whole, cut }: TileDetails,
  sizeOf: SizeOfImage | undefined,
): TilePicture | undefined {
  const real = whole && sizeOf?.(whole.image);
  if (!whole || !real) return picture;
  return {
    ...whole,
    frame: { ...whole.frame, width: cut.width || real.width, height: cut.height || real.height },
  };
}

/** `namedIn` is the template that refers to the tileset, if it is not the map. */
export function readTileset(raw: unknown, files: ExternalFiles, namedIn?: string): ReadTileset {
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
  const info: Tileset = {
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
    tileIds: () => (sheet?.count ? Array.from({ length: sheet.count }, (_, id) => id) : [...tiles.keys()]),
    images: () =>
      [sheet?.image, ...Array.from(tiles.values(), ({ whole }) => whole?.image)].filter(
        (image) => image !== undefined,
      ),
    pictureOf(id, sizeOf) {
      const details = tiles.get(id);
      return (details && ownPicture(details, sizeOf)) ?? sheet?.picture(id, sizeOf);
    },
  };
  const isCollection = !sheet && info.images().length > 0;
  const mayHave = (id: number) =>
    isCollection ? tiles.has(id) : id < (sheet?.count || info.tileCount || Infinity);
  return { info: Object.freeze(withHidden(info, 'tileIds', 'images', 'pictureOf')), tiles, mayHave };
}
