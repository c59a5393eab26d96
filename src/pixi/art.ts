import type { Container, PointData } from 'pixi.js';
import { hasMethod } from '../errors.js';
import type { Rect } from '../geometry/space.js';
import type { Art, ArtPart } from '../input/page/art.js';
import { drawnMatrix, lineageOf } from './display.js';
import { isSprite, texelOf } from './texels.js';

/** A container that draws something itself. */
type View = Container & {
  bounds?: { minX: number; minY: number; maxX: number; maxY: number };
  containsPoint?(point: PointData): boolean;
};

const shows = ({ visible, renderable, alpha, destroyed }: Container): boolean =>
  visible && renderable && alpha > 0 && !destroyed;

const hasSprites = (container: Container): boolean =>
  isSprite(container) || container.children.some(hasSprites);

function boxOf(view: View): Rect | undefined {
  const { bounds } = view;
  return (
    bounds && {
      x: bounds.minX,
      y: bounds.minY,
      width: bounds.maxX - bounds.minX,
      height: bounds.maxY - bounds.minY,
    }
  );
}

function partsOf(view: View): ArtPart[] {
  if (!shows(view)) return [];
  const matrix = drawnMatrix(view);
  const { hitArea } = view;
  if (hitArea && !hasSprites(view)) {
    const box = (hitArea as { getBounds?(): Rect }).getBounds?.() ?? view.getLocalBounds().rectangle;
    return [{ matrix, box, at: ({ x, y }) => hitArea.contains(x, y) }];
  }
  const box = boxOf(view);
  const at: ArtPart['at'] = (local) =>
    isSprite(view) ? texelOf(view, local) : (view.containsPoint?.(local) ?? true);
  const own = box && box.width > 0 ? [{ matrix, box, at }] : [];
  return [...own, ...view.children.flatMap(partsOf)];
}

/** What the player sees of a piece. */
export function pixiArt(piece: unknown): Art {
  if (!hasMethod(piece, 'updateLocalTransform')) return [];
  return lineageOf(piece as Container).every(shows) ? partsOf(piece as Container) : 'hidden';
}
