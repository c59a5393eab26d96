import { cornersOfRect, rectAround } from '../geometry/polygon.js';
import type { Point, Rect } from '../geometry/space.js';

const parentOf = (node: Element): Element | undefined =>
  node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;

/** The turn, scale and skew that CSS gives an element and its ancestors. Perspective is not modelled. */
function cssTransform(element: Element): DOMMatrix {
  let total = new DOMMatrix();
  for (let node: Element | undefined = element; node; node = parentOf(node)) {
    const { rotate, scale, transform } = getComputedStyle(node);
    const parts = [`rotate(${rotate})`, `scale(${scale?.split(' ', 2)})`, transform];
    total = new DOMMatrix(parts.filter((part) => /\([^a-z]/.test(part)).join(' ')).multiply(total);
  }
  return total;
}

/** A computed length such as `10px`, `50%` or `calc(100% - 10px)`, in pixels. */
function resolve(length = '', whole = 0): number {
  let sum = 0;
  for (const [, amount, percent] of length.replaceAll(' ', '').matchAll(/(-?[\d.]+)(%?)/g)) {
    sum += Number(amount) * (percent ? whole / 100 : 1);
  }
  return sum;
}

/**
 * Where the page puts an element's picture, measured now: the matrix from picture units to client
 * coordinates, and the part of the picture's plane that the element's box leaves visible.
 * `size` is the picture's size; without one, its units are the CSS pixels inside the padding.
 */
export function measureElement(element: HTMLElement, size?: Point): [DOMMatrix, (point: Point) => boolean] {
  const style = getComputedStyle(element);
  const rect = element.getBoundingClientRect();
  const inset = (side: 'Left' | 'Right' | 'Top' | 'Bottom') =>
    resolve(style[`border${side}Width`]) + resolve(style[`padding${side}`]);
  const insetX = inset('Left') + inset('Right');
  const insetY = inset('Top') + inset('Bottom');
  const included = +(style.boxSizing === 'border-box');
  const width = resolve(style.width) - included * insetX;
  const height = resolve(style.height) - included * insetY;

  const { x: pictureX = width, y: pictureY = height } = size ?? {};
  const { objectFit, objectPosition } = style;
  const natural = (element as HTMLCanvasElement).width / pictureX;
  const contain = Math.min(width / pictureX, height / pictureY);
  const fit = {
    contain,
    cover: Math.max(width / pictureX, height / pictureY),
    none: natural,
    'scale-down': Math.min(natural, contain),
  }[size ? objectFit : ''];
  const scaleX = fit ?? width / pictureX;
  const scaleY = fit ?? height / pictureY;
  const [alignX, alignY] = (size && objectPosition.match(/calc.*?\)|\S+/g)) || [];
  const x = resolve(alignX, width - pictureX * scaleX);
  const y = resolve(alignY, height - pictureY * scaleY);

  // The box's centre is the centre of its client rectangle, whatever the transform and its origin.
  // Any scale still missing, such as CSS zoom, shows in that rectangle's size.
  const { a, b, c, d } = cssTransform(element);
  const boxX = width + insetX;
  const boxY = height + insetY;
  const matrix = new DOMMatrix()
    .translate(rect.x + rect.width / 2, rect.y + rect.height / 2)
    .scale(
      rect.width / (Math.abs(a) * boxX + Math.abs(c) * boxY),
      rect.height / (Math.abs(b) * boxX + Math.abs(d) * boxY),
    )
    .multiply(new DOMMatrix([a, b, c, d, 0, 0]))
    .translate(inset('Left') + x - boxX / 2, inset('Top') + y - boxY / 2)
    .scale(scaleX, scaleY);
  return [
    matrix,
    (point) =>
      within(point.x, pictureX) &&
      within(point.y, pictureY) &&
      within(x + point.x * scaleX, width) &&
      within(y + point.y * scaleY, height),
  ];
}

export const within = (value: number, size: number): boolean => value >= 0 && value < size;

export function transformPoint(matrix: DOMMatrix, { x, y }: Point): Point {
  const { a, b, c, d, e, f } = matrix;
  return { x: a * x + c * y + e + 0, y: b * x + d * y + f + 0 };
}

/** The upright rectangle around a transformed one. */
export const transformRect = (matrix: DOMMatrix, rect: Rect): Rect =>
  rectAround(cornersOfRect(rect).map((corner) => transformPoint(matrix, corner)));
