import type Phaser from 'phaser';
import { hasMethod } from '../errors.js';
import { cornersOfRect, rectAround, rectHolds } from '../geometry/polygon.js';
import type { Rect } from '../geometry/space.js';
import type { Art, ArtPart } from '../input/page/art.js';
import { type Camera, type Drawn, drawnMatrix, isDrawnBy } from './display.js';
import { isImage, texelOf } from './texels.js';

type Sized = Drawn &
  Partial<Pick<Phaser.GameObjects.Image, 'width' | 'height' | 'displayOriginX' | 'displayOriginY'>>;

/** The rectangle round any of Phaser's geometries that has sides, or else round the object. */
function hitAreaBox({ input, width = 0, height = 0 }: Sized): Rect {
  const { left, top, right, bottom, points } = input?.hitArea ?? {};
  if (points) return rectAround(points);
  return left === undefined
    ? { x: 0, y: 0, width, height }
    : { x: left, y: top, width: right - left, height: bottom - top };
}

function partsOf(camera: Camera, object: Sized): ArtPart[] {
  if (!isDrawnBy(camera, object)) return [];
  const { width = 0, height = 0, displayOriginX = 0, displayOriginY = 0, input, list } = object;
  const matrix = drawnMatrix(camera, object);
  const own = { x: -displayOriginX, y: -displayOriginY, width, height };
  if (isImage(object)) {
    // A frame with a pivot of its own lies on the other side of that when it is flipped.
    const mirrored = { ...own, x: displayOriginX - width, y: displayOriginY - height };
    return [
      {
        matrix,
        box: rectAround([own, mirrored].flatMap(cornersOfRect)),
        at: (local) => texelOf(object, local),
      },
    ];
  }
  const children = (list ?? []).flatMap((child) => partsOf(camera, child));
  const hasImages =
    list?.some((child) => isImage(child) || child.type === 'Container') && children.length > 0;
  if (input?.hitAreaCallback && !hasImages) {
    const area = hitAreaBox(object);
    const box = { ...area, x: area.x - displayOriginX, y: area.y - displayOriginY };
    return [
      {
        matrix,
        box,
        at: ({ x, y }) =>
          input.hitAreaCallback(input.hitArea, x + displayOriginX, y + displayOriginY, object),
      },
    ];
  }
  if (children.length > 0) return children;
  return width > 0 && height > 0 ? [{ matrix, box: own, at: (local) => rectHolds(own, local) }] : [];
}

/** What the player sees of a piece. `Graphics` has no size, so its cells stand in for it unless it has a hit area. */
export function phaserArt(camera: Camera | undefined, piece: unknown): Art {
  if (!camera || !hasMethod(piece, 'willRender')) return [];
  return isDrawnBy(camera, piece as Drawn) ? partsOf(camera, piece as Drawn) : 'hidden';
}
