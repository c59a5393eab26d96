import type { Matrix } from '../../geometry/matrix.js';

/** What CSS does to an element and its ancestors, less any shift. Perspective is not modelled. */
export interface CssTransform {
  /** The turn, scale and skew. */
  matrix: Matrix;
  /** The product of the `zoom` properties. */
  zoom: number;
}

const REPLACED = ['canvas', 'img', 'svg', 'video'];
const AXES: Record<string, string> = { x: '1 0 0', y: '0 1 0', z: '0 0 1' };

/** The parent in the tree that is drawn, through slots and shadow roots. */
export function drawnParentOf(node: Element): Element | undefined {
  const root = node.parentNode as Partial<ShadowRoot> | null;
  return node.assignedSlot ?? node.parentElement ?? root?.host;
}

/** Whether the element has no box of its own to size or transform, as a custom element has not by default. */
export function isBoxless(element: Element, { display }: CSSStyleDeclaration): boolean {
  const isHtml = element.namespaceURI === 'http://www.w3.org/1999/xhtml';
  return display === 'contents' || (display === 'inline' && isHtml && !REPLACED.includes(element.localName));
}

/** The top layer is drawn apart from the page, so the transforms of its ancestors do not reach it. */
function isInTopLayer(element: Element, { position }: CSSStyleDeclaration): boolean {
  if (position !== 'fixed' && position !== 'absolute') return false;
  const selectors = [':modal', ':popover-open', ':fullscreen'];
  return selectors.some((selector) => CSS.supports(`selector(${selector})`) && element.matches(selector));
}

/** `rotate` is computed as `30deg`, `x 30deg` or `1 1 0 30deg`. */
function rotationOf(rotate: string): string {
  const words = rotate.split(' ');
  const angle = words.pop();
  const axis = words.join(' ') || 'z';
  return `rotate3d(${(AXES[axis] ?? axis).split(' ')}, ${angle})`;
}

function scaleOf(scale: string): string {
  const [x, y = x, z = 1] = scale.split(' ');
  return `scale3d(${x}, ${y}, ${z})`;
}

function ownTransform({ rotate, scale, transform }: CSSStyleDeclaration): DOMMatrix | undefined {
  const isSet = (value: string | undefined) => !!value && value !== 'none';
  const parts: string[] = [];
  if (isSet(rotate)) parts.push(rotationOf(rotate));
  if (isSet(scale)) parts.push(scaleOf(scale));
  if (isSet(transform)) parts.push(transform);
  return parts.length > 0 ? new DOMMatrix(parts.join(' ')) : undefined;
}

const flatten = ({ a, b, c, d }: DOMMatrix): DOMMatrix => new DOMMatrix([a, b, c, d, 0, 0]);

export function cssTransformOf(element: Element, ownStyle: CSSStyleDeclaration): CssTransform {
  let total: DOMMatrix | undefined;
  let zoom = 1;
  let transformsApply = true;
  for (let node: Element | undefined = element; node; node = drawnParentOf(node)) {
    const style = node === element ? ownStyle : getComputedStyle(node);
    zoom *= Number.parseFloat(style.zoom) || 1;
    if (!transformsApply || isBoxless(node, style)) continue;
    if (total && !total.is2D && style.transformStyle !== 'preserve-3d') total = flatten(total);
    const own = ownTransform(style);
    if (own) total = total ? own.multiply(total) : own;
    transformsApply = !isInTopLayer(node, style);
  }
  const { a = 1, b = 0, c = 0, d = 1 } = total ?? {};
  return { matrix: { a, b, c, d, e: 0, f: 0 }, zoom };
}
