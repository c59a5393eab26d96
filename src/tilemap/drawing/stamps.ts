import { show } from '../../errors.js';
import { chain, IDENTITY, type Matrix, scaling, transformRect, translation } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/space.js';
import { frameOf, type TileFrame } from '../model/animation.js';
import { placeRoundCentre } from '../model/art-reach.js';
import type { Size, Tile } from '../model/tile-types.js';
import type { TileMap } from '../model/types.js';
import { imagePathOf, type MapImages, missingImage } from './images.js';
import { type Bitmap, bitmapOf, type Colouring, makePen, recolour } from './pixels.js';

/** A frame of a tile as it is to be seen: flipped, turned, scaled and tinted. */
export interface Stamp extends Bitmap {
  /** Its top left corner, in world units from the centre of its cell. */
  readonly corner: Point;
}

/** What every part of a drawing works from. */
export interface DrawContext {
  readonly map: TileMap;
  readonly images: MapImages;
  readonly smooth: boolean;
  /** The pixels that tiles have to a world unit: a power of two, and 1 unless a tileset is shrunk to the grid. */
  readonly detail: number;
  /** Says why something is not in the picture. */
  warn(message: string): void;
}

const MOST_DETAIL = 8;

export function detailOf({ tilesets, tileWidth }: TileMap): number {
  const shrinkings = tilesets.map((tileset) =>
    tileset.renderSize === 'grid' ? (tileset.tileWidth ?? 0) / tileWidth : 1,
  );
  return Math.min(MOST_DETAIL, 2 ** Math.ceil(Math.log2(Math.max(1, ...shrinkings))));
}

let sharedPen: CanvasRenderingContext2D | undefined;

/** The pixels that `draw` leaves on a clear canvas with one of the map's images. There are none if that cannot be had. */
export function paintBitmap(
  { images, smooth, warn }: DrawContext,
  { width, height }: Size,
  picture: Colouring & { readonly image: string },
  draw: (pen: CanvasRenderingContext2D, image: CanvasImageSource) => void,
): Bitmap | undefined {
  const image = images.get(picture.image);
  if (!image) warn(missingImage(picture.image));
  if (!image || !(width * height > 0)) return undefined;
  const isSmall = Math.max(width, height) <= 256;
  sharedPen ??= makePen(256, 256);
  const pen = isSmall ? sharedPen : makePen(width, height);
  try {
    pen.resetTransform();
    pen.clearRect(0, 0, width, height);
    // Smoothing would leave a fringe of the colour that is to be clear.
    pen.imageSmoothingEnabled = smooth && picture.transparentColor === undefined;
    draw(pen, image as CanvasImageSource);
    const bitmap = bitmapOf(pen.getImageData(0, 0, width, height));
    recolour(bitmap, picture);
    return bitmap;
  } catch (error) {
    // Another site's image spoils a canvas for good.
    sharedPen = undefined;
    warn(
      `The image ${show(picture.image)} cannot be drawn (${error}). Serve it from this site, or with CORS.`,
    );
    return undefined;
  }
}

/** The stamps of one layer, each made when it is first needed. */
export class Stamps {
  readonly #context: DrawContext;
  readonly #tint: number;
  readonly #isForCells: boolean;
  /** By tile, and then by the id of the frame. */
  readonly #made = new Map<Tile, Map<number, Stamp | undefined>>();

  /** An object's stamp is its plain picture, since each object has a size and an angle of its own. */
  constructor(context: DrawContext, tint: number, use: 'cells' | 'objects') {
    this.#context = context;
    this.#tint = tint;
    this.#isForCells = use === 'cells';
  }

  of(tile: Tile, shownId: number): Stamp | undefined {
    const known = this.#made.get(tile)?.get(shownId);
    if (known) return known;
    const frames = this.#made.get(tile) ?? new Map<number, Stamp | undefined>();
    this.#made.set(tile, frames);
    if (!frames.has(shownId)) frames.set(shownId, this.#make(tile, shownId));
    return frames.get(shownId);
  }

  #make(tile: Tile, shownId: number): Stamp | undefined {
    const { map, images, detail, warn } = this.#context;
    const shown = frameOf(tile, shownId, images.sizeOf);
    if (shown && this.#isForCells) return this.#paint(shown, placeRoundCentre(map, tile, shown), detail);
    if (shown) return this.#paint(shown, IDENTITY, 1);
    const path = imagePathOf(tile, shownId);
    if (path !== undefined && !images.get(path)) warn(missingImage(path));
    else
      warn(
        `The tileset ${show(tile.tileset?.name)} has no picture for tile ${shownId}. Mend the tileset in Tiled.`,
      );
    return undefined;
  }

  #paint({ picture }: TileFrame, place: Matrix, detail: number): Stamp | undefined {
    const { x, y, width, height } = picture.frame;
    const box = transformRect(place, { x: 0, y: 0, width, height });
    const wholePixels = (length: number) => Math.ceil(length * detail - 1e-6);
    const size = { width: wholePixels(box.width), height: wholePixels(box.height) };
    const { a, b, c, d, e, f } = chain(scaling(detail, detail), translation(-box.x, -box.y), place);
    const bitmap = paintBitmap(this.#context, size, { ...picture, tint: this.#tint }, (pen, image) => {
      pen.setTransform(a, b, c, d, e, f);
      pen.drawImage(image, x, y, width, height, 0, 0, width, height);
    });
    return (
      bitmap && {
        pixels: bitmap.pixels,
        width: bitmap.width,
        height: bitmap.height,
        corner: { x: box.x, y: box.y },
      }
    );
  }
}
