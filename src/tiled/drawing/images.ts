import { show } from '../../errors.js';
import type { Rect } from '../../geometry/space.js';
import type { TiledImageLayer, TiledMap, TiledPicture } from '../map/types.js';
import { TiledError } from '../reading/fields.js';
import { addressOf } from '../reading/file-paths.js';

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

/** One image's frames, each with its outermost pixels repeated round it, so that no zoom can show its neighbours. */
export interface Sheet {
  readonly canvas: HTMLCanvasElement;
  /** By `frameKey`. */
  readonly frames: ReadonlyMap<string, Rect>;
}

/** How often those pixels are repeated. With antialiasing, a renderer reads up to half a screen pixel beyond a frame. */
const RIM = 4;

export const frameKey = ({ x, y, width, height }: Rect): string => `${x},${y},${width},${height}`;
export const sheetKey = ({ image, transparentColor }: TiledPicture): string => `${transparentColor} ${image}`;

async function loadImage(
  path: string,
  map: TiledMap,
  { url = map.url ?? '', images }: MapImageOptions,
): Promise<MapImage> {
  const load = () =>
    new Promise<MapImage | undefined>((done) => {
      const image = Object.assign(new Image(), {
        crossOrigin: 'anonymous',
        onload: () => done(image),
        onerror: () => done(undefined),
      });
      image.src = addressOf(path, url);
    });
  const image = await (images ? images(path) : load());
  if (!image)
    throw new TiledError(
      `The image ${show(path)} is missing, or is no image. Put it where the map's folder has it.`,
    );
  return image;
}

/** The three stretches of a frame along one axis: its first pixel, all of it, and its last. */
const stretches = (from: number, to: number, size: number) => [
  { from, size: 1, to: to - RIM, span: RIM },
  { from, size, to, span: size },
  { from: from + size - 1, size: 1, to: to + size, span: RIM },
];

function clearColor(context: CanvasRenderingContext2D, color: number): void {
  const pixels = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const view = new DataView(pixels.data.buffer);
  for (let i = 0; i < view.byteLength; i += 4) {
    if (view.getUint32(i) >>> 8 === color) view.setUint32(i, 0);
  }
  context.putImageData(pixels, 0, 0);
}

function packSheet(image: MapImage, pictures: readonly TiledPicture[]): Sheet {
  const sources = new Map(pictures.map(({ frame }) => [frameKey(frame), frame]));
  const widest = [...sources.values()].reduce(
    (most, { width }) => Math.max(most, width + 2 * RIM),
    Math.ceil(1.25 * image.width),
  );
  const frames = new Map<string, Rect>();
  const end = { x: 0, y: 0, right: 1, bottom: 1 };
  for (const [key, { width, height }] of sources) {
    if (end.x + width + 2 * RIM > widest) Object.assign(end, { x: 0, y: end.bottom });
    frames.set(key, { x: end.x + RIM, y: end.y + RIM, width, height });
    end.x += width + 2 * RIM;
    end.right = Math.max(end.right, end.x);
    end.bottom = Math.max(end.bottom, end.y + height + 2 * RIM);
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: end.right, height: end.bottom });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.imageSmoothingEnabled = false;
  for (const [key, { x, y, width, height }] of sources) {
    const target = frames.get(key) as Rect;
    for (const across of stretches(x, target.x, width)) {
      for (const down of stretches(y, target.y, height)) {
        context.drawImage(
          image as CanvasImageSource,
          across.from,
          down.from,
          across.size,
          down.size,
          across.to,
          down.to,
          across.span,
          down.span,
        );
      }
    }
  }
  const color = pictures[0]?.transparentColor;
  if (color !== undefined) clearColor(context, color);
  return { canvas, frames };
}

/** Loads every image of a map. Also returns the map with each image layer at its image's true size, which a file need not give. */
export async function loadSheets(
  map: TiledMap,
  options: MapImageOptions,
): Promise<{ sheets: Map<string, Sheet>; sized: TiledMap }> {
  if (map.missingFiles.length > 0) {
    throw new TiledError(
      `The map was read without ${show(map.missingFiles)}, so it cannot be drawn. Use loadTiledMap, or supply the files.`,
    );
  }
  const tiles = map.tilesets.flatMap(({ firstGid, tileIds }) =>
    tileIds().map((id) => map.tile(firstGid + id)),
  );
  const picturesOf = ({ allLayers, objects }: TiledMap) =>
    [
      ...tiles,
      ...objects.map(({ tile }) => tile),
      ...allLayers.filter((layer) => layer.kind === 'image'),
    ].flatMap((owner) => owner?.picture ?? []);
  const paths = [...new Set(picturesOf(map).map(({ image }) => image))];
  const images = new Map(
    await Promise.all(paths.map(async (path) => [path, await loadImage(path, map, options)] as const)),
  );

  function withSize(layer: TiledImageLayer): TiledImageLayer {
    if (!layer.picture) return layer;
    const { width, height } = images.get(layer.picture.image) as MapImage;
    return { ...layer, picture: { ...layer.picture, frame: { x: 0, y: 0, width, height } } };
  }
  const sized = {
    ...map,
    tile: map.tile,
    allLayers: map.allLayers.map((layer) => (layer.kind === 'image' ? withSize(layer) : layer)),
  };
  const bySheet = new Map<string, TiledPicture[]>();
  for (const picture of picturesOf(sized)) {
    const pictures = bySheet.get(sheetKey(picture)) ?? [];
    pictures.push(picture);
    bySheet.set(sheetKey(picture), pictures);
  }
  const pack = (pictures: TiledPicture[]) =>
    packSheet(images.get(pictures[0]?.image ?? '') as MapImage, pictures);
  return { sheets: new Map(Array.from(bySheet, ([key, pictures]) => [key, pack(pictures)])), sized };
}
