import { chain, inverse, type Matrix, scaling, transformPoint, translation } from '../../geometry/matrix.js';
import { rectHolds } from '../../geometry/polygon.js';
import type { Point, Rect } from '../../geometry/space.js';
import { type ElementBox, measureBox, pixelsOf } from './element-box.js';

/**
 * Where the page puts an element's picture. The picture's units are a canvas's own pixels, an SVG's
 * user units, or else CSS pixels from the top-left of the content.
 */
export interface PageView {
  toScreen: Matrix;
  toPicture: Matrix;
  /** Whether the element leaves this place of its picture visible. */
  shows(picture: Point): boolean;
  /** As in `ElementBox`. */
  rectScale: number;
}

/** Where a picture lies within a box's own pixels. */
export interface Placing {
  toBox: Matrix;
  /** The part of the box in which it can be seen. */
  window: Rect;
  /** Its extent in its own units, if it has one. */
  extent?: Rect;
}

const sizeRect = ({ x, y }: Point): Rect => ({ x: 0, y: 0, width: x, height: y });

function placeCanvas(
  canvas: Partial<HTMLCanvasElement>,
  size: Point,
  content: Rect,
  style: CSSStyleDeclaration,
): Placing {
  const fill = { x: content.width / size.x, y: content.height / size.y };
  const natural = (canvas.width ?? size.x) / size.x;
  const evenScales: Record<string, number> = {
    contain: Math.min(fill.x, fill.y),
    cover: Math.max(fill.x, fill.y),
    none: natural,
    'scale-down': Math.min(natural, fill.x, fill.y),
  };
  const scaleX = evenScales[style.objectFit] ?? fill.x;
  const scaleY = evenScales[style.objectFit] ?? fill.y;
  const [alignX, alignY] = style.objectPosition.match(/calc.*?\)|\S+/g) ?? [];
  const x = content.x + pixelsOf(alignX, content.width - size.x * scaleX);
  const y = content.y + pixelsOf(alignY, content.height - size.y * scaleY);
  return {
    toBox: chain(translation(x, y), scaling(scaleX, scaleY)),
    window: content,
    extent: sizeRect(size),
  };
}

export function viewOfBox(box: ElementBox, { toBox, window, extent }: Placing): PageView {
  const shows = (picture: Point) =>
    rectHolds(window, transformPoint(toBox, picture)) && (!extent || rectHolds(extent, picture));
  const toScreen = chain(box.toScreen, toBox);
  return { toScreen, toPicture: inverse(toScreen), shows, rectScale: box.rectScale };
}

/** Reads the page's style and layout. `size` is that of the canvas's picture, in the units wanted. */
export function measureCanvas(canvas: HTMLCanvasElement, size: Point): PageView {
  const style = getComputedStyle(canvas);
  const box = measureBox(canvas, style);
  return viewOfBox(box, placeCanvas(canvas, size, box.content, style));
}
