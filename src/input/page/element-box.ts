import { chain, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/space.js';
import { cssTransformOf } from './css-transform.js';

/** An element's CSS box. Its own pixels count from the top-left of its border. */
export interface ElementBox {
  /** From its own pixels to client coordinates. */
  toScreen: Matrix;
  /** What a client rectangle of this element, or of one inside it, must be multiplied by to be true. */
  rectScale: number;
  /** Inside the borders and any scroll bars. */
  padded: Rect;
  /** Inside the padding as well. */
  content: Rect;
}

/** A computed length such as `10px`, `50%` or `calc(100% - 10px)`, in pixels. */
export function pixelsOf(length = '', whole = 0): number {
  let sum = 0;
  for (const [, amount, percent] of length.replaceAll(' ', '').matchAll(/(-?[\d.]+)(%?)/g)) {
    sum += Number(amount) * (percent ? whole / 100 : 1);
  }
  return sum;
}

/** The lengths that lie along one axis of a box. */
interface Axis {
  size: string;
  borders: [before: string, after: string];
  paddings: [before: string, after: string];
  /** What the element itself reports, in whole pixels; SVG has no `offset`. */
  offset: number | undefined;
  client: number;
  clientStart: number;
}

interface Stretch {
  start: number;
  length: number;
}

function measureAxis(
  axis: Axis,
  style: CSSStyleDeclaration,
): { outer: number; padded: Stretch; content: Stretch } {
  const [borderBefore, borderAfter] = axis.borders.map((length) => pixelsOf(length)) as [number, number];
  const [paddingBefore, paddingAfter] = axis.paddings.map((length) => pixelsOf(length)) as [number, number];
  const borders = borderBefore + borderAfter;
  const paddings = paddingBefore + paddingAfter;
  const computed = pixelsOf(axis.size) + (style.boxSizing === 'border-box' ? 0 : borders + paddings);
  // The computed size has the fractions, but it can be `auto`, or leave out a scroll bar.
  const outer = axis.offset === undefined || Math.abs(axis.offset - computed) <= 1 ? computed : axis.offset;
  const hasScrollBar = /auto|scroll/.test(style.overflow) && outer - borders - axis.client > 1;
  const padded = hasScrollBar
    ? { start: axis.clientStart, length: axis.client }
    : { start: borderBefore, length: outer - borders };
  return {
    outer,
    padded,
    content: { start: padded.start + paddingBefore, length: padded.length - paddings },
  };
}

const rectOf = (across: Stretch, down: Stretch): Rect => ({
  x: across.start,
  y: down.start,
  width: across.length,
  height: down.length,
});

/** Reads the page's style and layout. */
export function measureBox(element: Element & Partial<HTMLElement>, style: CSSStyleDeclaration): ElementBox {
  const across = measureAxis(
    {
      size: style.width,
      borders: [style.borderLeftWidth, style.borderRightWidth],
      paddings: [style.paddingLeft, style.paddingRight],
      offset: element.offsetWidth,
      client: element.clientWidth,
      clientStart: element.clientLeft,
    },
    style,
  );
  const down = measureAxis(
    {
      size: style.height,
      borders: [style.borderTopWidth, style.borderBottomWidth],
      paddings: [style.paddingTop, style.paddingBottom],
      offset: element.offsetHeight,
      client: element.clientHeight,
      clientStart: element.clientTop,
    },
    style,
  );

  // The box's centre is the centre of its client rectangle, whatever the transform and its origin.
  // Any scale still missing, such as CSS zoom, shows in that rectangle's size.
  const rect = element.getBoundingClientRect();
  const { matrix, zoom } = cssTransformOf(element, style);
  const expectedWidth = Math.abs(matrix.a) * across.outer + Math.abs(matrix.c) * down.outer;
  const expectedHeight = Math.abs(matrix.b) * across.outer + Math.abs(matrix.d) * down.outer;
  // A box with no height, such as one whose cells are all positioned, has the scale of its other axis.
  const scaleX = rect.width / expectedWidth || rect.height / expectedHeight || zoom;
  const scaleY = rect.height / expectedHeight || scaleX;
  // WebKit leaves the zoom out of the rectangle's size and place.
  const rectScale = Math.abs(scaleX - 1) < Math.abs(scaleX - zoom) ? zoom : 1;
  const toScreen = chain(
    scaling(rectScale, rectScale),
    translation(rect.x + rect.width / 2, rect.y + rect.height / 2),
    scaling(scaleX, scaleY),
    matrix,
    translation(-across.outer / 2, -down.outer / 2),
  );
  return {
    toScreen,
    rectScale,
    padded: rectOf(across.padded, down.padded),
    content: rectOf(across.content, down.content),
  };
}
