import type { Application, Container } from 'pixi.js';
import { drawsOver, type Surface } from '../input/connect.js';

/** Where a board is drawn in a Pixi application. */
export interface PixiViewOptions {
  /** The container whose local space is the board's world, such as a `Viewport`. Default: the stage. */
  container?: Container;
}

function indexPath(node: Container): number[] {
  return node.parent ? [...indexPath(node.parent), node.parent.children.indexOf(node)] : [];
}

export function pixiSurface(
  app: Application,
  { container = app.stage, blockedBy }: PixiViewOptions & { blockedBy?: (object: Container) => boolean },
): Surface {
  const { renderer } = app;
  return {
    element: app.canvas,
    size: () => ({ x: renderer.screen.width, y: renderer.screen.height }),
    matrix() {
      // `worldTransform` is that of the last render; this one is computed now.
      const { a, b, c, d, tx, ty } = container.getGlobalTransform(container.localTransform.clone(), false);
      return new DOMMatrix([a, b, c, d, tx, ty]);
    },
    blocked({ x, y }) {
      const boundary = renderer.events?.rootBoundary;
      if (!boundary) return false;
      // Pixi sets the same root before each of its own events.
      boundary.rootTarget = renderer.lastObjectRendered ?? app.stage;
      const target: Container | undefined = boundary.hitTest(x, y);
      return !!target && (blockedBy?.(target) ?? drawsOver(indexPath(target), indexPath(container)));
    },
  };
}

/** Runs `cleanUp` when the stage or the container is destroyed. Returns the function that calls this off. */
export function onStageEnd(
  app: Application,
  container: Container | undefined,
  cleanUp: () => void,
): () => void {
  const owners = [app.stage, container];
  for (const owner of owners) owner?.on('destroyed', cleanUp);
  return () => {
    for (const owner of owners) owner?.off('destroyed', cleanUp);
  };
}
