import type { Box } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';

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

const asPixel = (color: number): number =>
  ((color & 0xff) << BLUE) | (color & 0xff00) | ((color >> 16) << RED);
const partOf = (pixel: number, shift: number): number => (pixel >>> shift) & 0xff;

export function recolour({ pixels }: Bitmap, { tint, transparentColor }: Colouring): void {
  if (tint === 0xffffff && transparentColor === undefined) return;
  const factor = asPixel(tint);
  const clear = transparentColor === undefined ? undefined : asPixel(transparentColor);
  const tinted = (pixel: number, shift: number) =>
    Math.round((partOf(pixel, shift) * partOf(factor, shift)) / 255) << shift;
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i] as number;
    pixels[i] =
      (pixel & 0xffffff) === clear
        ? 0
        : (pixel & 0xff000000) | tinted(pixel, RED) | tinted(pixel, GREEN) | tinted(pixel, BLUE);
  }
}

/** `top` with an alpha from 0 to 255, laid over `under`. */
function over(top: number, alpha: number, under: number): number {
  const total = alpha + (under >>> 24) * (1 - alpha / 255);
  const share = alpha / total;
  const mixed = (shift: number) =>
    Math.round(share * partOf(top, shift) + (1 - share) * partOf(under, shift)) << shift;
  return (Math.round(total) << 24) | mixed(RED) | mixed(GREEN) | mixed(BLUE);
}

/** A part of a bitmap that is being painted, at a smaller size if need be. */
export interface PaintArea {
  readonly bitmap: Bitmap;
  /** In its own pixels. */
  readonly clip: Box;
  /** It takes one pixel of the art in so many, both ways. */
  readonly stride: number;
  readonly opacity: number;
}

/**
 * Lays art over a target. `corner` is where the art's first pixel goes, counted in the art's pixels. All art is
 * sampled on one lattice, so tiles that fit together at full size leave no gaps at any other.
 */
export function copyOnto({ bitmap, clip, stride, opacity }: PaintArea, art: Bitmap, corner: Point): void {
  const shiftX = (stride >> 1) - corner.x;
  const shiftY = (stride >> 1) - corner.y;
  const left = Math.max(clip.left, Math.ceil(-shiftX / stride)) | 0;
  const right = Math.min(clip.right, Math.ceil((art.width - shiftX) / stride)) | 0;
  const bottom = Math.min(clip.bottom, Math.ceil((art.height - shiftY) / stride)) | 0;
  const { pixels } = bitmap;
  const source = art.pixels;
  // In art that is faded, no pixel hides what is under it.
  const fullAlpha = opacity === 1 ? 255 : 256;
  for (let y = Math.max(clip.top, Math.ceil(-shiftY / stride)) | 0; y < bottom; y++) {
    let from = ((y * stride + shiftY) * art.width + left * stride + shiftX) | 0;
    for (let to = y * bitmap.width + left, end = to + right - left; to < end; to++, from += stride) {
      const pixel = source[from] as number;
      const alpha = pixel >>> 24;
      if (alpha === fullAlpha) pixels[to] = pixel;
      else if (alpha > 0) pixels[to] = over(pixel, alpha * opacity, pixels[to] as number);
    }
  }
}
