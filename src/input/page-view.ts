import {
  chain,
  IDENTITY,
  inverse,
  type Matrix,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../geometry/matrix.js';
import { cornersOfRect, rectAround, rectHolds } from '../geometry/polygon.js';
import type { Point, Rect } from '../geometry/space.js';
import { isBoxless } from './css-transform.js';
import { measureBox, pixelsOf } from './element-box.js';

/**
 * Where the page puts an element's picture. The picture's units are a canvas's own pixels, an SVG's
 * user units, or else CSS pixels from the top-left of the content.
 */
export interface PageView {
  toScreen: Matrix;
  toPicture: Matrix;
  /** Whether the element leaves this place of its picture visible. */
  shows(picture: Point): boolean;
  /** Where an element within this one is in the picture. */
  rectOf(descendant: Element): Rect;
}

/** Where a picture lies within a box's own pixels. */
interface Placing {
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

/** Computed here, since browsers differ over whether `getScreenCTM` holds CSS transforms. */
function placeSvg(svg: SVGSVGElement, padded: Rect, content: Rect, style: CSSStyleDeclaration): Placing {
  // WebKit, which lacks this property, draws over the padding too.
  const isClippedToContent =
    style.overflow !== 'visible' && style.getPropertyValue('overflow-clip-margin') !== '';
  const window = isClippedToContent ? content : padded;
  const view = svg.viewBox.animVal;
  if (!view?.width || !view.height) return { toBox: translation(content.x, content.y), window };
  const ratio = svg.getAttribute('preserveAspectRatio') ?? '';
  const fill = { x: content.width / view.width, y: content.height / view.height };
  const even = ratio.includes('slice') ? Math.max(fill.x, fill.y) : Math.min(fill.x, fill.y);
  const scale = ratio.includes('none') ? fill : { x: even, y: even };
  const shareOf = (axis: 'x' | 'Y') =>
    ratio.includes(`${axis}Min`) ? 0 : ratio.includes(`${axis}Max`) ? 1 : 0.5;
  const x = content.x + shareOf('x') * (content.width - view.width * scale.x);
  const y = content.y + shareOf('Y') * (content.height - view.height * scale.y);
  return {
    toBox: chain(translation(x, y), scaling(scale.x, scale.y), translation(-view.x, -view.y)),
    window,
  };
}

function placeContent(element: Element, padded: Rect, content: Rect, style: CSSStyleDeclaration): Placing {
  const { scrollLeft, scrollTop, scrollWidth, scrollHeight } = element;
  // The root element scrolls with the page, which its client rectangle shows already.
  const scroll =
    element === element.ownerDocument.scrollingElement ? { x: 0, y: 0 } : { x: scrollLeft, y: scrollTop };
  const overflow = {
    x: Math.max(0, scrollWidth - padded.width),
    y: Math.max(0, scrollHeight - padded.height),
  };
  const start = { x: Math.min(0, scroll.x), y: Math.min(0, scroll.y) };
  const extent = { ...start, width: content.width + overflow.x, height: content.height + overflow.y };
  const spilled = { ...padded, width: padded.width + overflow.x, height: padded.height + overflow.y };
  const toBox = translation(content.x - scroll.x, content.y - scroll.y);
  return { toBox, window: style.overflow === 'visible' ? spilled : padded, extent };
}

/** The elements with boxes that stand in for one with none. */
function boxesWithin(element: Element): Element[] {
  const { assignedElements } = element as Partial<HTMLSlotElement>;
  const children = assignedElements?.call(element, { flatten: true }) ?? [
    ...(element.shadowRoot ?? element).children,
  ];
  return children.flatMap((child) => {
    const style = getComputedStyle(child);
    if (style.display === 'none') return [];
    return isBoxless(child, style) ? boxesWithin(child) : [child];
  });
}

function clientRectOf(element: Element, rectScale: number): Rect {
  return transformRect(scaling(rectScale, rectScale), element.getBoundingClientRect());
}

function viewFrom(toScreen: Matrix, rectScale: number, shows: (picture: Point) => boolean): PageView {
  const toPicture = inverse(toScreen);
  return {
    toScreen,
    toPicture,
    shows,
    rectOf: (descendant) => transformRect(toPicture, clientRectOf(descendant, rectScale)),
  };
}

/** An inline element's own box is a line of text, so its picture starts at the first box within it. */
function measureBoxless(element: Element): PageView {
  const boxes = boxesWithin(element);
  const [first = element] = boxes;
  const { toScreen, rectScale } = measureBox(first, getComputedStyle(first));
  const extent = rectAround(boxes.flatMap((box) => cornersOfRect(clientRectOf(box, rectScale))));
  return viewFrom(
    toScreen,
    rectScale,
    (picture) => boxes.length === 0 || rectHolds(extent, transformPoint(toScreen, picture)),
  );
}

/** An element within an SVG, such as a `<g>`, has units of its own. */
function measureWithinSvg(element: SVGGraphicsElement, owner: SVGSVGElement): PageView {
  const outer = measurePage(owner);
  const toOwner = chain(inverse(owner.getScreenCTM() ?? IDENTITY), element.getScreenCTM() ?? IDENTITY);
  const toScreen = chain(outer.toScreen, toOwner);
  return {
    toScreen,
    toPicture: inverse(toScreen),
    shows: (picture) => outer.shows(transformPoint(toOwner, picture)),
    rectOf: (descendant) => transformRect(inverse(toOwner), outer.rectOf(descendant)),
  };
}

/** Reads the page's style and layout. `canvasSize` is the size of a canvas's picture, in the units wanted. */
export function measurePage(element: Element, canvasSize?: Point): PageView {
  const { ownerSVGElement } = element as Partial<SVGElement>;
  if (ownerSVGElement) return measureWithinSvg(element as SVGGraphicsElement, ownerSVGElement);
  const style = getComputedStyle(element);
  if (isBoxless(element, style)) return measureBoxless(element);

  const { toScreen, rectScale, padded, content } = measureBox(element, style);
  let placing: Placing;
  if (canvasSize) placing = placeCanvas(element, canvasSize, content, style);
  else if (element.localName === 'svg') placing = placeSvg(element as SVGSVGElement, padded, content, style);
  else placing = placeContent(element, padded, content, style);
  const { toBox, window, extent } = placing;
  const shows = (picture: Point) =>
    rectHolds(window, transformPoint(toBox, picture)) && (!extent || rectHolds(extent, picture));
  return viewFrom(chain(toScreen, toBox), rectScale, shows);
}
