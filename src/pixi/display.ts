import type { Application, Container, Matrix as PixiMatrix } from 'pixi.js';
import { chain, type Matrix } from '../geometry/matrix.js';
import type { Rect } from '../geometry/space.js';

/** A container with the members of render layers, which came in Pixi 8.7. */
type Layered = Container & { renderLayerChildren?: Container[]; sortRenderLayerChildren?(): void };

export const matrixOf = ({ a, b, c, d, tx, ty }: PixiMatrix): Matrix => ({ a, b, c, d, e: tx, f: ty });

/** The container, then each parent in turn. */
export function lineageOf(container: Container): Container[] {
  const lineage: Container[] = [];
  for (let node: Container | null = container; node; node = node.parent) lineage.push(node);
  return lineage;
}

/** From a container's local space to its parent's. */
export function ownMatrix(container: Container): Matrix {
  if (!container.destroyed) container.updateLocalTransform();
  return matrixOf(container.localTransform);
}

/** From a container's local space to the canvas. Pixi's `worldTransform` is that of the last render; this is of now. */
export const drawnMatrix = (container: Container): Matrix =>
  chain(...lineageOf(container).reverse().map(ownMatrix));

/** Whether rendering one of the roots draws the container. */
export function isDrawn(container: Container, roots: readonly Container[]): boolean {
  const lineage = lineageOf(container);
  const shows = ({ visible, renderable, alpha, parentRenderLayer }: Container) =>
    visible && renderable && alpha > 0 && (!parentRenderLayer || isOnStage(parentRenderLayer, roots));
  return lineage.some((node) => roots.includes(node)) && lineage.every(shows);
}

/** A render layer passes on no alpha, but draws nothing while it is hidden or off the stage. */
function isOnStage(layer: Container, roots: readonly Container[]): boolean {
  const lineage = lineageOf(layer);
  return (
    lineage.some((node) => roots.includes(node)) &&
    lineage.every(({ visible, renderable }) => visible && renderable)
  );
}

/** Each container as the renderer comes to it: sorted by Pixi itself, and moved to its render layer if it has one. */
export function* inDrawingOrder(container: Layered): Generator<Container> {
  yield container;
  const { renderLayerChildren, sortableChildren } = container;
  if (renderLayerChildren) {
    if (sortableChildren) container.sortRenderLayerChildren?.();
    for (const child of renderLayerChildren) yield* inDrawingOrder(child);
    return;
  }
  if (sortableChildren) container.sortChildren();
  for (const child of container.children) {
    if (!child.parentRenderLayer) yield* inDrawingOrder(child);
  }
}

/** The canvas in the stage's units. Pixi's own `screen` stays as it was if a resize leaves the number of pixels the same. */
export function screenOf({ view }: Application['renderer']): Rect {
  const { width, height } = view.texture.source;
  return { x: 0, y: 0, width, height };
}
