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
  readonly sizeOf: SizeOfImage;
}

/** In an image of this size, every tile has a place. */
const ANY_SIZE: Size = { width: 2 ** 24, height: 2 ** 24 };

/** The path of the image that a frame of a tile is cut from. */
export const imagePathOf = ({ tileset }: Tile, id: number): string | undefined =>
  tileset?.pictureOf(id, () => ANY_SIZE)?.image;

/** Gives the image of an engine's texture, or of its key; nothing for anything else. */
export type TextureReader = (given: string | object) => MapImage | undefined;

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
  readTexture: TextureReader,
): Promise<MapImage> {
  const source = map.live.catalog.images;
  const given = source.given?.(path);
  function find(): MapImage | undefined | Promise<MapImage | undefined> {
    if (typeof given === 'object') return readTexture(given) ?? whenReady(given);
    if (images && !path.startsWith('data:image/')) return images(path);
    return (given && readTexture(given)) || fetchImage(source.addressOf(path, url));
  }
  const image = await find();
  if (!image) throw source.error(source.missing(path));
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
  readTexture: TextureReader,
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
  await Promise.all(
    Array.from(paths, (path) =>
      loadImage(path, map, options, readTexture).then(
        (image) => images.set(path, image),
        (error) => failures.set(path, error),
      ),
    ),
  );
  if (failures.size > 0) {
    const shown = map.allLayers
      .filter(({ visible }) => visible)
      .flatMap((layer) => imagesShownIn(map, layer));
    // Frames that are numbered on need every sheet.
    const needsAll = images.size === 0 || source.measure;
    const lost = [...shown, ...(needsAll ? paths : [])].find((path) => failures.has(path));
    if (lost !== undefined) throw failures.get(lost);
  }
  const get = (path: string) => images.get(path);
  source.measure?.(get);
  return { get, sizeOf: get };
}
