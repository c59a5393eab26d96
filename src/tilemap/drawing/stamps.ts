import { show } from '../../errors.js';
import { chain, IDENTITY, type Matrix, scaling, transformRect, translation } from '../../geometry/matrix.js';
import { signedArea } from '../../geometry/rings.js';
import type { Point } from '../../geometry/space.js';
import { frameOf, shownIdAt, type TileFrame } from '../model/animation.js';
import { placeRoundCentre } from '../model/art-reach.js';
import type { Size, Tile } from '../model/tile-types.js';
import type { TileMap } from '../model/types.js';
import { imagePathOf, type MapImages } from './images.js';
import {
  averaged,
  type Bitmap,
  bitmapOf,
  type Colouring,
  makePen,
  meanOf,
  recolour,
  shownPlacesOf,
} from './pixels.js';

/** A frame of a tile as it is to be seen: flipped, turned, scaled and tinted. */
export interface Stamp extends Bitmap {
  /** Its top left corner, in world units from the centre of its cell. */
  readonly corner: Point;
  /** What `forStride` has made of it. */
  readonly byStride: Map<number, Bitmap>;
}

/** What stamps are made from. */
export interface StampContext {
  readonly map: TileMap;
  readonly images: MapImages;
  readonly smooth: boolean;
  /** The pixels that tiles have to a world unit: a whole number, and 1 unless a sheet has a higher resolution or is shrunk to the grid. */
  readonly detail: number;
  /** Says why something is not in the picture. */
  warn(message: string): void;
}

/** Art that shows on this share of a cell's area may be ground, which has to meet its neighbours. */
const GROUND_SHARE = 0.9;

let sharedPen: CanvasRenderingContext2D | undefined;

/** The pixels that `draw` leaves on a clear canvas with one of the map's images. There are none if that cannot be had. */
export function paintBitmap(
  { map, images, smooth, warn }: StampContext,
  { width, height }: Size,
  picture: Colouring & { readonly image: string },
  draw: (pen: CanvasRenderingContext2D, image: CanvasImageSource) => void,
): Bitmap | undefined {
  const image = images.get(picture.image);
  if (!image) warn(map.live.catalog.images.missing(picture.image));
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

/** A tile's stamps, with the one that shows at some time. */
interface TileStamps {
  readonly isAnimated: boolean;
  readonly byFrame: Map<number, Stamp | undefined>;
  time: number | undefined;
  stamp: Stamp | undefined;
}

/** The stamps of one layer, each made when it is first needed. */
export class Stamps {
  readonly #context: StampContext;
  readonly #tint: number;
  readonly #isForCells: boolean;
  readonly #made = new Map<Tile, TileStamps>();
  readonly #means = new Map<Tile, ReturnType<typeof meanOf>>();

  /** An object's stamp is its plain picture, since each object has a size and an angle of its own. */
  constructor(context: StampContext, tint: number, use: 'cells' | 'objects') {
    this.#context = context;
    this.#tint = tint;
    this.#isForCells = use === 'cells';
  }

  of(tile: Tile, time: number): Readonly<Pick<TileStamps, 'stamp' | 'isAnimated'>> {
    const made = this.#made.get(tile) ?? this.#add(tile);
    if (made.time === undefined || (made.isAnimated && made.time !== time)) {
      const shownId = shownIdAt(tile, time);
      if (!made.byFrame.has(shownId)) made.byFrame.set(shownId, this.#make(tile, shownId));
      made.stamp = made.byFrame.get(shownId);
      made.time = time;
    }
    return made;
  }

  /** The pixels to copy, if only every `stride`th is taken. Smooth art is averaged for that, once. */
  forStride(stamp: Stamp, stride: number): Bitmap {
    const { map, smooth, detail } = this.#context;
    if (!smooth || stride <= 1) return stamp;
    const known = stamp.byStride.get(stride);
    if (known) return known;
    const cellPixels = signedArea(map.layout.corners({ col: 0, row: 0 })) * detail ** 2;
    const bitmap = averaged(stamp, stride, shownPlacesOf(stamp).length >= GROUND_SHARE * cellPixels);
    stamp.byStride.set(stride, bitmap);
    return bitmap;
  }

  /** A tile as one pixel. */
  meanOf(tile: Tile): ReturnType<typeof meanOf> {
    const known = this.#means.get(tile);
    if (known) return known;
    const { stamp } = this.of(tile, 0);
    const { color, opacity } = stamp
      ? meanOf(stamp)
      : { color: tile.color ?? 0, opacity: tile.color === undefined ? 0 : 1 };
    const mean = { color, opacity: opacity * (tile.opacity ?? 1) };
    this.#means.set(tile, mean);
    return mean;
  }

  #add(tile: Tile): TileStamps {
    const made = {
      isAnimated: tile.animation.length > 0,
      byFrame: new Map(),
      time: undefined,
      stamp: undefined,
    };
    this.#made.set(tile, made);
    return made;
  }

  #make(tile: Tile, shownId: number): Stamp | undefined {
    const { map, images, detail, warn } = this.#context;
    const shown = frameOf(tile, shownId, images.sizeOf);
    if (shown && this.#isForCells) return this.#paint(shown, placeRoundCentre(map, tile, shown), detail);
    if (shown) return this.#paint(shown, IDENTITY, 1);
    // A named tile need not have art.
    if (!tile.tileset && tile.type) return undefined;
    const path = imagePathOf(tile, shownId);
    const source = map.live.catalog.images;
    warn(path !== undefined && !images.get(path) ? source.missing(path) : source.noPicture(tile, shownId));
    return undefined;
  }

  #paint({ picture }: TileFrame, place: Matrix, detail: number): Stamp | undefined {
    const { x, y, width, height } = picture.frame;
    const box = transformRect(place, { x: 0, y: 0, width, height });
    const wholePixels = (length: number) => Math.ceil(length * detail - 1e-6);
    const size = { width: wholePixels(box.width), height: wholePixels(box.height) };
    const { a, b, c, d, e, f } = chain(scaling(detail, detail), translation(-box.x, -box.y), place);
    const resolution = this.#context.images.textures?.get(picture.image)?.resolution ?? 1;
    const bitmap = paintBitmap(this.#context, size, { ...picture, tint: this.#tint }, (pen, image) => {
      pen.setTransform(a, b, c, d, e, f);
      pen.drawImage(
        image,
        x * resolution,
        y * resolution,
        width * resolution,
        height * resolution,
        0,
        0,
        width,
        height,
      );
    });
    return bitmap && { pixels: bitmap.pixels, ...size, corner: { x: box.x, y: box.y }, byStride: new Map() };
  }
}
