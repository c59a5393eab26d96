import type { Box } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import { multiplyColors, WHITE } from '../model/cell-tints.js';
import type { Size } from '../model/tile-types.js';

// A canvas takes some microseconds to draw the smallest image, and a view has thousands of tiles. So a canvas
// draws each different tile once, and its pixels are then copied from array to array.

/** Pixels row by row, each as `0xAABBGGRR`, which is how a canvas's bytes read as one number. */
export interface Bitmap {
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
}

/** What is done to a picture's colours, each as `0xRRGGBB`. */
export interface Colouring {
  readonly tint: number;
  readonly transparentColor: number | undefined;
}

const RED = 0;
const GREEN = 8;
const BLUE = 16;
const ALPHA = 24;

export const bitmapOf = ({ data, width, height }: ImageData): Bitmap => ({
  pixels: new Uint32Array(data.buffer),
  width,
  height,
});

export function makePen(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  // This keeps the canvas off the GPU, where its pixels would be slow to read and to write.
  return canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
}

/** Whether a canvas can draw from it. */
export function isDrawable(image: unknown): image is CanvasImageSource & Size {
  try {
    makePen(1, 1).drawImage(image as CanvasImageSource, 0, 0);
    return true;
  } catch {
    return false;
  }
}

/** From `0xRRGGBB` to a pixel's order of colours, or back. */
const swapRedAndBlue = (color: number): number =>
  ((color & 0xff) << 16) | (color & 0xff00) | ((color >> 16) & 0xff);

const partOf = (pixel: number, shift: number): number => (pixel >>> shift) & 0xff;

const tinted = (pixel: number, factor: number): number =>
  (pixel & 0xff000000) | multiplyColors(pixel, factor);

export function recolour({ pixels }: Bitmap, { tint, transparentColor }: Colouring): void {
  if (tint === WHITE && transparentColor === undefined) return;
  const factor = swapRedAndBlue(tint);
  const clear = transparentColor === undefined ? undefined : swapRedAndBlue(transparentColor);
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i] as number;
    pixels[i] = (pixel & WHITE) === clear ? 0 : tinted(pixel, factor);
  }
}

/** The mean of the pixels at some places. Each colour counts by its alpha. */
function meanPixel(pixels: Uint32Array, places: readonly number[]): number {
  const sum = { red: 0, green: 0, blue: 0, alpha: 0 };
  for (const place of places) {
    const pixel = pixels[place] as number;
    const alpha = partOf(pixel, ALPHA);
    sum.red += alpha * partOf(pixel, RED);
    sum.green += alpha * partOf(pixel, GREEN);
    sum.blue += alpha * partOf(pixel, BLUE);
    sum.alpha += alpha;
  }
  const part = (total: number, shift: number) => Math.round(total / Math.max(1, sum.alpha)) << shift;
  const alpha = Math.round(sum.alpha / Math.max(1, places.length));
  return part(sum.red, RED) | part(sum.green, GREEN) | part(sum.blue, BLUE) | (alpha << ALPHA);
}

/** The places of the pixels that are not clear. */
export const shownPlacesOf = ({ pixels }: Bitmap): number[] =>
  [...pixels.keys()].filter((place) => partOf(pixels[place] as number, ALPHA) > 0);

/** The mean of the pixels that show, as `0xRRGGBB`, and how strongly they do, from 0 to 1. */
export function meanOf(bitmap: Bitmap): { color: number; opacity: number } {
  const mean = meanPixel(bitmap.pixels, shownPlacesOf(bitmap));
  return { color: swapRedAndBlue(mean), opacity: partOf(mean, ALPHA) / 255 };
}

/**
 * Art as it is to be sampled at every `stride`th pixel, so that thin lines are not lost: each square of that side has its mean
 * colour. With `keepsShape`, each pixel keeps its own alpha, so that tiles which fit together still leave no seam.
 */
export function averaged({ pixels, width, height }: Bitmap, stride: number, keepsShape: boolean): Bitmap {
  const result = new Uint32Array(pixels.length);
  for (let top = 0; top < height; top += stride) {
    for (let left = 0; left < width; left += stride) {
      const square = placesIn(
        { left, top, right: Math.min(width, left + stride), bottom: Math.min(height, top + stride) },
        width,
      );
      const mean = meanPixel(pixels, square);
      for (const place of square)
        result[place] = keepsShape ? (mean & WHITE) | ((pixels[place] as number) & ~WHITE) : mean;
    }
  }
  return { pixels: result, width, height };
}

function placesIn({ left, top, right, bottom }: Box, width: number): number[] {
  const places: number[] = [];
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) places.push(y * width + x);
  return places;
}

const mixed = (top: number, share: number, under: number, shift: number): number =>
  (share * partOf(top, shift) + (1 - share) * partOf(under, shift) + 0.5) << shift;

/** `top` with an alpha above 0 and up to 255, laid over `under`. */
function over(top: number, alpha: number, under: number): number {
  const total = alpha + partOf(under, ALPHA) * (1 - alpha / 255);
  const share = alpha / total;
  const color =
    mixed(top, share, under, RED) | mixed(top, share, under, GREEN) | mixed(top, share, under, BLUE);
  return ((total + 0.5) << ALPHA) | color;
}

/** A part of a bitmap that is being painted, and what is done to all that is painted next. */
export interface PaintArea {
  readonly bitmap: Bitmap;
  /** In its own pixels. */
  readonly clip: Box;
  /** How many pixels of art go to one of its own, both ways: a power of two. */
  readonly stride: number;
  opacity: number;
  /** As `0xRRGGBB`. */
  tint: number;
}

/** Lays a colour, as `0xRRGGBB`, over the pixels of a row from `start` to just before `end`. */
export function fillRun(
  { bitmap, clip, opacity, tint }: PaintArea,
  y: number,
  start: number,
  end: number,
  color: number,
): void {
  const from = y * bitmap.width + Math.max(clip.left, start);
  const to = y * bitmap.width + Math.min(clip.right, end);
  const pixel = 0xff000000 | swapRedAndBlue(multiplyColors(color, tint));
  const { pixels } = bitmap;
  for (let i = from; i < to && opacity > 0; i++)
    pixels[i] = opacity === 1 ? pixel : over(pixel, 255 * opacity, pixels[i] as number);
}

/**
 * Lays art over a target. `corner` is where the art's first pixel goes, in the pixels of whichever of the two has
 * the finer. All art is sampled on one lattice, so tiles that fit together at full size leave no gaps at any other.
 */
export function copyOnto(
  { bitmap, clip, stride, opacity, tint }: PaintArea,
  art: Bitmap,
  corner: Point,
): void {
  // On that lattice, the target's pixels are `step` apart, and the art's are `1 << growth` wide.
  const step = Math.max(1, stride) | 0;
  const growth = 31 - Math.clz32(step / stride);
  const shiftX = (step >> 1) - corner.x;
  const shiftY = (step >> 1) - corner.y;
  const left = Math.max(clip.left, Math.ceil(-shiftX / step)) | 0;
  const right = Math.min(clip.right, Math.ceil(((art.width << growth) - shiftX) / step)) | 0;
  const bottom = Math.min(clip.bottom, Math.ceil(((art.height << growth) - shiftY) / step)) | 0;
  const { pixels } = bitmap;
  const source = art.pixels;
  const factor = swapRedAndBlue(tint);
  // In art that is faded, no pixel hides what is under it.
  const fullAlpha = opacity === 1 ? 255 : 256;
  for (let y = Math.max(clip.top, Math.ceil(-shiftY / step)) | 0; y < bottom; y++) {
    const rowStart = ((y * step + shiftY) >> growth) * art.width;
    let along = (left * step + shiftX) | 0;
    for (let to = y * bitmap.width + left, end = to + right - left; to < end; to++, along += step) {
      const own = (source[rowStart + (along >> growth)] as number) | 0;
      const alpha = own >>> ALPHA;
      if (alpha === 0) continue;
      const pixel = factor === WHITE ? own : tinted(own, factor);
      pixels[to] = alpha === fullAlpha ? pixel : over(pixel, alpha * opacity, pixels[to] as number);
    }
  }
}
