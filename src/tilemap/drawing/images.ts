import { show } from '../../errors.js';
import type { MapLayer } from '../model/layer-types.js';
import type { Size, SizeOfImage, Tile } from '../model/tile-types.js';
import type { TileMap } from '../model/types.js';
import { isDrawable } from './pixels.js';

/** `CanvasImageSource`, as far as a map needs it. */
export interface MapImage {
  readonly width: number;
  readonly height: number;
}

/** Where a map's images come from. */
export interface MapImageOptions {
  /** The map's address, from which its images' paths lead. Default: where `loadTiledMap` found it, or else the page's. */
  url?: string;
  /** Gives an image, a canvas or a bitmap for a path from the map's folder, in place of loading it. */
  images?: (path: string) => MapImage | undefined | Promise<MapImage | undefined>;
}

/** Those of a map's images that could be loaded, by path. */
export interface MapImages {
  get(path: string): MapImage | undefined;
  /** In the units that its frames are measured in, which are not its pixels if it has a resolution. */
  readonly sizeOf: SizeOfImage;
  /** Those that came from the engine's textures. */
  readonly textures?: ReadonlyMap<string, TextureImage>;
}

/** In an image of this size, every tile has a place. */
const ANY_SIZE: Size = { width: 2 ** 24, height: 2 ** 24 };

/** The path of the image that a frame of a tile is cut from. */
export const imagePathOf = ({ tileset }: Tile, id: number): string | undefined =>
  tileset?.pictureOf(id, () => ANY_SIZE)?.image;

/** One of an engine's textures, as a sprite would show it when it was read. */
export interface TextureImage {
  readonly image: MapImage;
  /** Its pixels to a world unit. */
  readonly resolution: number;
  readonly hasNormalMap?: boolean;
  /** Calls `listener` when the engine is told that its pixels have changed. Returns the function that stops. */
  onUpdate(listener: () => void): () => void;
}

/** How an adapter reads its engine's textures. */
export interface TextureReader {
  /** Gives nothing for what is no texture, and no key of one. */
  read(given: string | object): TextureImage | undefined;
  /** What to do if a string was meant for one of the engine's textures, and not for a URL. */
  readonly remedy: string;
}

const fetchImage = (address: string): Promise<MapImage | undefined> =>
  new Promise((done) => {
    const image = Object.assign(new Image(), {
      crossOrigin: 'anonymous',
      onload: () => done(image),
      onerror: () => done(undefined),
    });
    image.src = address;
  });

/** An image of the game's own may still be loading. */
async function whenReady(given: object): Promise<MapImage | undefined> {
  if (given instanceof HTMLImageElement) await given.decode().catch(() => {});
  return isDrawable(given) && given.width > 0 ? given : undefined;
}

async function loadImage(
  path: string,
  map: TileMap,
  { url = map.url ?? '', images }: MapImageOptions,
  remedy: string,
): Promise<MapImage> {
  const source = map.live.catalog.images;
  const given = source.given?.(path);
  function find(): MapImage | undefined | Promise<MapImage | undefined> {
    if (typeof given === 'object') return whenReady(given);
    return images && !path.startsWith('data:image/') ? images(path) : fetchImage(source.addressOf(path, url));
  }
  const image = await find();
  if (!image) throw source.error(`${source.missing(path)}${typeof given === 'string' ? ` ${remedy}` : ''}`);
  return image;
}

function imagesShownIn(map: TileMap, layer: MapLayer): (string | undefined)[] {
  if (layer.kind === 'image') return [layer.picture?.image];
  const tiles =
    layer.kind === 'tiles'
      ? map.live.tilesOf(layer).usedTiles()
      : layer.objects.flatMap(({ tile, visible }) => (visible && tile) || []);
  return tiles.flatMap((tile) =>
    (tile.animation.length > 0 ? tile.animation : [tile]).map(({ id }) => imagePathOf(tile, id)),
  );
}

/** Loads every image of a map, since the game may set any tile. It fails if one that shows is missing, or all are. */
export async function loadImages(
  map: TileMap,
  options: MapImageOptions,
  reader: TextureReader,
): Promise<MapImages> {
  const source = map.live.catalog.images;
  if (map.missingFiles.length > 0) {
    throw source.error(
      `The map was read without ${show(map.missingFiles)}, so it cannot be drawn. Use loadTiledMap, or supply the files.`,
    );
  }
  // A template may bring a tileset of its own.
  const tilesets = new Set([...map.tilesets, ...map.objects.flatMap(({ tile }) => tile?.tileset ?? [])]);
  const paths = new Set([
    ...[...tilesets].flatMap((tileset) => tileset.images()),
    ...map.allLayers.flatMap((layer) => (layer.kind === 'image' && layer.picture?.image) || []),
  ]);
  const images = new Map<string, MapImage>();
  const failures = new Map<string | undefined, unknown>();
  const textures = new Map<string, TextureImage>();
  async function load(path: string): Promise<void> {
    const given = source.given?.(path);
    // The `images` option comes before a key.
    const texture = typeof given === 'object' || (given && !options.images) ? reader.read(given) : undefined;
    if (texture) textures.set(path, texture);
    images.set(path, texture?.image ?? (await loadImage(path, map, options, reader.remedy)));
  }
  await Promise.all(Array.from(paths, (path) => load(path).catch((error) => failures.set(path, error))));
  if (failures.size > 0) {
    const shown = map.allLayers
      .filter(({ visible }) => visible)
      .flatMap((layer) => imagesShownIn(map, layer));
    // Frames that are numbered on need every sheet.
    const needsAll = images.size === 0 || source.measure;
    const lost = [...shown, ...(needsAll ? paths : [])].find((path) => failures.has(path));
    if (lost !== undefined) throw failures.get(lost);
  }
  function sizeOf(path: string): Size | undefined {
    const texture = textures.get(path);
    if (!texture) return images.get(path);
    const { image, resolution } = texture;
    return { width: Math.round(image.width / resolution), height: Math.round(image.height / resolution) };
  }
  source.measure?.(sizeOf);
  return { get: (path) => images.get(path), sizeOf, textures };
}
