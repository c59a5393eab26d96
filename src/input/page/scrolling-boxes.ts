import type { Rect } from '../../geometry/space.js';
import { drawnParentOf } from './css-transform.js';
import { overhangOf } from './driven-cameras.js';

/** An element that shows only a part of its content. */
interface ClippingBox {
  readonly element: Element;
  readonly style: CSSStyleDeclaration;
}

/** From the inside out. The page's own box is left out, and so are those that a positioned element escapes. */
function clippingBoxesOf(start: Element): ClippingBox[] {
  const { body, documentElement } = start.ownerDocument;
  const boxes: ClippingBox[] = [];
  let position = 'static';
  for (
    let element: Element | undefined = start;
    element && position !== 'fixed';
    element = drawnParentOf(element)
  ) {
    if (element === body || element === documentElement) break;
    const style = getComputedStyle(element);
    if (position === 'absolute' && style.position === 'static' && style.transform === 'none') continue;
    if (element.clientWidth > 0 && /auto|scroll|hidden/.test(style.overflow)) boxes.push({ element, style });
    ({ position } = style);
  }
  return boxes;
}

/** What is inside the borders and the scroll bars, in client coordinates. `scale` leads there from the element's own pixels. */
function openingOf(element: Element & { offsetWidth?: number }): Rect & { scale: number } {
  const { x, y, width } = element.getBoundingClientRect();
  const scale = element.offsetWidth ? width / element.offsetWidth : 1;
  const { clientLeft, clientTop, clientWidth, clientHeight } = element;
  return {
    x: x + clientLeft * scale,
    y: y + clientTop * scale,
    width: clientWidth * scale,
    height: clientHeight * scale,
    scale,
  };
}

/** The part of the screen through which an element can be seen, if any box clips it. */
export function clipAround(element: Element): Rect | undefined {
  const openings = clippingBoxesOf(element).map((box) => openingOf(box.element));
  if (openings.length === 0) return undefined;
  const left = Math.max(...openings.map(({ x }) => x));
  const top = Math.max(...openings.map(({ y }) => y));
  const right = Math.min(...openings.map(({ x, width }) => x + width));
  const bottom = Math.min(...openings.map(({ y, height }) => y + height));
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

/** Scrolls each box that a player could, as little as it takes to show a part of an element. `rectNow` is in client coordinates. */
export function scrollBoxesTo(start: Element, rectNow: () => Rect): void {
  for (const { element, style } of clippingBoxesOf(start)) {
    if (!/auto|scroll/.test(style.overflow)) continue;
    const opening = openingOf(element);
    const { x, y } = overhangOf(rectNow(), opening);
    if (x !== 0 || y !== 0)
      element.scrollBy({ left: x / opening.scale, top: y / opening.scale, behavior: 'instant' });
  }
}
