import type { Container, PointData } from 'pixi.js';
import { inverse, transformPoint } from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';
import { readPixel } from '../input/page/pixels.js';
import { lineageOf, matrixOf } from './display.js';
import { isSprite, texelOf } from './texels.js';

// Pixi's own hit test takes no account of an inverse mask, a mask's children or a sprite's pixels.

/** With the options of `setMask`, which came in Pixi 8.5 and are not public. */
type Masked = Container & { _maskOptions?: { inverse?: boolean; channel?: string } };

type Shaped = Container & { containsPoint?(point: PointData): boolean };

const localPoint = (container: Container, point: Point): Point =>
  transformPoint(inverse(matrixOf(container.worldTransform)), point);

function shapeHolds(shape: Shaped, point: Point): boolean {
  if (shape.containsPoint?.(localPoint(shape, point))) return true;
  return shape.children.some((child) => child.visible && shapeHolds(child, point));
}

function maskHolds(mask: Container, channel: string | undefined, point: Point): boolean {
  if (!isSprite(mask)) return shapeHolds(mask, point);
  const texel = texelOf(mask, localPoint(mask, point));
  if (!texel) return false;
  const pixel = readPixel(texel.image, texel);
  return !pixel || (pixel.alpha > 0 && (channel === 'alpha' || pixel.red > 0));
}

/** Whether the masks of a container and of its parents all leave a place of the canvas visible. */
export function passesMasks(container: Container, point: Point): boolean {
  for (const node of lineageOf(container) as Masked[]) {
    const { mask, _maskOptions: options } = node;
    // A number masks colours, not places.
    const isShape = typeof mask === 'object' && mask !== null;
    if (isShape && maskHolds(mask as Container, options?.channel, point) === !!options?.inverse) return false;
    // A render layer draws its members outside the masks of their parents.
    if (node.parentRenderLayer) return passesMasks(node.parentRenderLayer, point);
  }
  return true;
}
