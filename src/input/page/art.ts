import type { Matrix } from '../../geometry/matrix.js';
import type { Point, Rect } from '../../geometry/space.js';
import { readPixel, type Texel } from './pixels.js';

/** One drawn part of a piece: an image, a shape, a hit area. */
export interface ArtPart {
  /** From its local space to the picture. */
  readonly matrix: Matrix;
  /** Its extent in its local space. */
  readonly box: Rect;
  /** What it has at a local point: a pixel to look up, or else whether it is solid there. */
  at(local: Point): Texel | boolean | undefined;
}

/** A piece's parts. With none, its cells stand in for it. */
export type Art = readonly ArtPart[] | 'hidden';

/** The side of the squares in which images are read. */
const PATCH = 256;
/** Milliseconds for which a patch of a canvas, which can be redrawn, is trusted. */
const CANVAS_TIME = 1000;
/** Fainter pixels, such as a shadow's rim, do not count. */
const LEAST_ALPHA = 32;

interface Patch {
  /** None until it has been read. */
  isSolid?: (x: number, y: number) => boolean;
  time: number;
}

const patchesByImage = new WeakMap<object, Map<string, Patch>>();

/** What cannot be read, such as another site's image or a render texture, is solid. */
function readPatch(image: CanvasImageSource, left: number, top: number): (x: number, y: number) => boolean {
  try {
    const canvas = Object.assign(document.createElement('canvas'), { width: PATCH, height: PATCH });
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.drawImage(image, -left, -top);
    const { data } = context.getImageData(0, 0, PATCH, PATCH);
    const alphas = new Uint8Array(PATCH * PATCH).map((_, i) => data[4 * i + 3] as number);
    return (x, y) => (alphas[(y - top) * PATCH + x - left] as number) >= LEAST_ALPHA;
  } catch {
    return () => true;
  }
}

/** From what has been read already. If the pixel has not, it counts as clear and is read between frames. */
function isKnownSolid({ image, x, y }: Texel): boolean {
  const left = PATCH * Math.floor(x / PATCH);
  const top = PATCH * Math.floor(y / PATCH);
  const patches = patchesByImage.get(image) ?? new Map<string, Patch>();
  const patch = patches.get(`${left},${top}`) ?? { time: -Infinity };
  patchesByImage.set(image, patches);
  patches.set(`${left},${top}`, patch);
  const lifetime = 'getContext' in image ? CANVAS_TIME : Number.MAX_VALUE;
  if (performance.now() - patch.time > lifetime) {
    patch.time = performance.now();
    setTimeout(() => {
      patch.isSolid = readPatch(image, left, top);
    });
  }
  return patch.isSolid?.(Math.floor(x), Math.floor(y)) ?? false;
}

/** A press reads its one pixel on the spot. A hover comes in every frame, and must never wait for one. */
export function isSolid(found: ReturnType<ArtPart['at']>, isPress: boolean): boolean {
  if (typeof found !== 'object') return found ?? false;
  if (typeof found.image !== 'object' || !found.image) return true;
  return isPress ? (readPixel(found.image, found)?.alpha ?? 255) >= LEAST_ALPHA : isKnownSolid(found);
}
