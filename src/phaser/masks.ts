import type Phaser from 'phaser';
import { inverse, transformPoint } from '../geometry/matrix.js';
import { rectHolds } from '../geometry/polygon.js';
import type { Point, Rect } from '../geometry/space.js';
import { probePixel, readPixel } from '../input/page/pixels.js';
import { type Camera, type Drawn, drawnMatrix, lineageOf } from './display.js';
import { isImage, texelOf } from './texels.js';

// Phaser's own hit test knows nothing of masks.

/** A geometry or bitmap mask: Phaser 3, and Phaser 4's canvas renderer. */
interface ClassicMask {
  geometryMask?: Drawn | null;
  bitmapMask?: Drawn | null;
  invertAlpha?: boolean;
}

interface Maskable {
  mask?: ClassicMask | null;
  /** Phaser 4 on WebGL. */
  filters?: Record<'internal' | 'external', { list: Phaser.Filters.Controller[] }> | null;
  /** Whether internal filters cover the camera's view, and not just the object's own rectangle. */
  filtersFocusContext?: boolean;
  filterCamera?: Camera | null;
  willRenderFilters?(): boolean;
}

interface Flippable {
  flipX?: boolean;
  flipY?: boolean;
}

/** A place in the picture that a filter works on. */
interface Filtered {
  point: Point;
  picture: Rect;
}

/** Shapes and `Graphics` can draw themselves on any canvas. */
interface CanvasDrawable {
  renderCanvas?(renderer: object, source: Drawn, camera: Camera, parent?: unknown): void;
}

function vectorPaints(object: Drawn & CanvasDrawable, camera: Camera, point: Point): boolean {
  const pixel = probePixel((context) => {
    // The object sets the transform for the whole canvas; this brings the point to the probe's one pixel.
    const shifted = new Proxy(context, {
      get(target, name) {
        if (name === 'setTransform') {
          return (a: number, b: number, c: number, d: number, e: number, f: number) =>
            target.setTransform(a, b, c, d, e - point.x + 0.5, f - point.y + 0.5);
        }
        const member = Reflect.get(target, name);
        return typeof member === 'function' ? member.bind(target) : member;
      },
      set: (target, name, value) => Reflect.set(target, name, value),
    });
    const parent = object.parentContainer?.getWorldTransformMatrix();
    object.renderCanvas?.(
      { currentContext: shifted, blendModes: ['source-over'], antialias: true },
      object,
      camera,
      parent,
    );
  });
  return !pixel || pixel.alpha > 0;
}

/** Whether an object, used as a mask, puts any paint on a place of the canvas. What cannot be read does. */
function paints(object: Drawn, camera: Camera, point: Point): boolean {
  if (object.list)
    return object.list.some((child: Drawn) => child.visible !== false && paints(child, camera, point));
  if (!isImage(object)) return vectorPaints(object, camera, point);
  const texel = texelOf(object, transformPoint(inverse(drawnMatrix(camera, object)), point));
  return !!texel && readPixel(texel.image, texel)?.alpha !== 0;
}

/** A mask made from a texture's key is stretched over the whole picture. */
function texturePaints(
  { glTexture }: Phaser.Filters.Mask,
  camera: Camera,
  { point, picture }: Filtered,
): boolean {
  const textures: Phaser.Textures.Texture[] = Object.values(camera.scene.textures.list);
  const source = textures.flatMap((texture) => texture.source).find((each) => each.glTexture === glTexture);
  if (!source) return true;
  const x = ((point.x - picture.x) / picture.width) * source.width;
  const y = ((point.y - picture.y) / picture.height) * source.height;
  return readPixel(source.image as CanvasImageSource, { x, y })?.alpha !== 0;
}

function passesFilter(filter: Phaser.Filters.Controller, camera: Camera, place: Filtered): boolean {
  if (!filter.active || filter.renderNode !== 'FilterMask') return true;
  const mask = filter as Phaser.Filters.Mask;
  const isPainted = mask.maskGameObject
    ? paints(mask.maskGameObject, mask.viewCamera ?? camera, place.point)
    : texturePaints(mask, camera, place);
  return isPainted !== mask.invert;
}

/** An object with a size is drawn into a picture of its own for its filters, and what lies outside is lost. */
function inOwnPicture(object: Drawn & Flippable, own: Camera, camera: Camera, point: Point): Filtered {
  const { x, y } = transformPoint(inverse(drawnMatrix(camera, object)), point);
  // The picture has the object unflipped, and its camera's origin allows for that.
  const unflipped = { x: object.flipX ? -x : x, y: object.flipY ? -y : y };
  return {
    point: { x: unflipped.x + own.width * own.originX, y: unflipped.y + own.height * own.originY },
    picture: own,
  };
}

function passesOwnMasks(owner: Maskable, camera: Camera, point: Point): boolean {
  const { mask, filters, filterCamera, filtersFocusContext } = owner;
  const shape = mask?.geometryMask ?? mask?.bitmapMask;
  if (shape && paints(shape, camera, point) === !!mask?.invertAlpha) return false;
  if (!filters || owner.willRenderFilters?.() === false) return true;
  const outer = { point, picture: camera };
  const inner =
    filterCamera && !filtersFocusContext ? inOwnPicture(owner as Drawn, filterCamera, camera, point) : outer;
  return (
    rectHolds(inner.picture, inner.point) &&
    filters.internal.list.every((filter) => passesFilter(filter, camera, inner)) &&
    filters.external.list.every((filter) => passesFilter(filter, camera, outer))
  );
}

/** Whether the masks of a camera, of an object and of its parents all leave a place of the canvas visible. */
export function passesMasks(camera: Camera, object: Drawn | undefined, point: Point): boolean {
  return [camera, ...lineageOf(object)].every((owner) => passesOwnMasks(owner as Maskable, camera, point));
}
