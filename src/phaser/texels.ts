import type Phaser from 'phaser';
import { rectHolds } from '../geometry/polygon.js';
import type { Point, Rect } from '../geometry/space.js';
import type { Texel } from '../input/page/pixels.js';
import type { Drawn } from './display.js';

/** With the crop that Phaser has but does not declare. */
type Image = Phaser.GameObjects.Image & { _crop?: Rect };

/** Whether an object draws one frame of a texture, whole. */
export const isImage = (object: Drawn): object is Image =>
  object.type === 'Image' || object.type === 'Sprite';

/** The pixel of its texture that an image shows at a point of its local space, if it shows one. */
export function texelOf(image: Image, local: Point): Texel | undefined {
  const { frame, flipX, flipY, displayOriginX, displayOriginY, isCropped, _crop: crop } = image;
  // A frame with a pivot of its own flips about that; any other within its untrimmed rectangle.
  const flip = (offset: number, origin: number, size: number) =>
    frame.customPivot ? origin - offset : size - origin - offset;
  const untrimmed = {
    x: flipX ? flip(local.x, displayOriginX, frame.realWidth) : local.x + displayOriginX,
    y: flipY ? flip(local.y, displayOriginY, frame.realHeight) : local.y + displayOriginY,
  };
  const isDrawn = rectHolds(
    { x: frame.x, y: frame.y, width: frame.cutWidth, height: frame.cutHeight },
    untrimmed,
  );
  const isCroppedAway =
    isCropped && crop && !rectHolds(crop, { x: local.x + displayOriginX, y: local.y + displayOriginY });
  if (!isDrawn || isCroppedAway) return undefined;
  return {
    image: frame.source.image as CanvasImageSource,
    x: frame.cutX + untrimmed.x - frame.x,
    y: frame.cutY + untrimmed.y - frame.y,
  };
}
