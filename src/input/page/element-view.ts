import {
  chain,
  IDENTITY,
  inverse,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../../geometry/matrix.js';
import { cornersOfRect, rectAround, rectHolds } from '../../geometry/polygon.js';
import type { Rect } from '../../geometry/space.js';
import { isBoxless } from './css-transform.js';
import { measureBox } from './element-box.js';
import { type PageView, type Placing, viewOfBox } from './page-view.js';

const clientRectOf = (element: Element, rectScale: number): Rect =>
  transformRect(scaling(rectScale, rectScale), element.getBoundingClientRect());

/** Where an element is in the picture of one that holds it. */
export const rectInPicture = ({ toPicture, rectScale }: PageView, element: Element): Rect =>
  transformRect(toPicture, clientRectOf(element, rectScale));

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

/** An inline element's own box is a line of text, so its picture starts at the first box within it. */
function measureBoxless(element: Element): PageView {
  const boxes = boxesWithin(element);
  const [first = element] = boxes;
  const { toScreen, rectScale } = measureBox(first, getComputedStyle(first));
  const extent = rectAround(boxes.flatMap((box) => cornersOfRect(clientRectOf(box, rectScale))));
  return {
    toScreen,
    toPicture: inverse(toScreen),
    shows: (picture) => boxes.length === 0 || rectHolds(extent, transformPoint(toScreen, picture)),
    rectScale,
  };
}

/** An element within an SVG, such as a `<g>`, has units of its own. */
function measureWithinSvg(element: SVGGraphicsElement, owner: SVGSVGElement): PageView {
  const outer = measureElement(owner);
  const toOwner = chain(inverse(owner.getScreenCTM() ?? IDENTITY), element.getScreenCTM() ?? IDENTITY);
  const toScreen = chain(outer.toScreen, toOwner);
  return {
    toScreen,
    toPicture: inverse(toScreen),
    shows: (picture) => outer.shows(transformPoint(toOwner, picture)),
    rectScale: outer.rectScale,
  };
}

/** Reads the page's style and layout, for any element but a canvas. */
export function measureElement(element: Element): PageView {
  const { ownerSVGElement } = element as Partial<SVGElement>;
  if (ownerSVGElement) return measureWithinSvg(element as SVGGraphicsElement, ownerSVGElement);
  const style = getComputedStyle(element);
  if (isBoxless(element, style)) return measureBoxless(element);
  const box = measureBox(element, style);
  const { padded, content } = box;
  const isSvg = element.localName === 'svg';
  return viewOfBox(
    box,
    isSvg
      ? placeSvg(element as SVGSVGElement, padded, content, style)
      : placeContent(element, padded, content, style),
  );
}
