import type Phaser from 'phaser';
import { inverse, transformPoint } from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';
import { probePixel, readPixel } from '../input/pixels.js';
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

/** A mask made from a texture's key is stretched over the camera's view. */
function texturePaints({ glTexture }: Phaser.Filters.Mask, camera: Camera, point: Point): boolean {
  const textures: Phaser.Textures.Texture[] = Object.values(camera.scene.textures.list);
  const source = textures.flatMap((texture) => texture.source).find((each) => each.glTexture === glTexture);
  if (!source) return true;
  const x = ((point.x - camera.x) / camera.width) * source.width;
  const y = ((point.y - camera.y) / camera.height) * source.height;
  return readPixel(source.image as CanvasImageSource, { x, y })?.alpha !== 0;
}

function maskFiltersOf({ filters, filtersFocusContext }: Maskable, isCamera: boolean): Phaser.Filters.Mask[] {
  if (!filters) return [];
  const internal = isCamera || filtersFocusContext ? filters.internal.list : [];
  const isMask = (filter: Phaser.Filters.Controller): filter is Phaser.Filters.Mask =>
    filter.active && filter.renderNode === 'FilterMask';
  return [...internal, ...filters.external.list].filter(isMask);
}

function passesOwnMasks(owner: Maskable, camera: Camera, point: Point): boolean {
  const shape = owner.mask?.geometryMask ?? owner.mask?.bitmapMask;
  if (shape && paints(shape, camera, point) === !!owner.mask?.invertAlpha) return false;
  return maskFiltersOf(owner, owner === camera).every((filter) => {
    const { maskGameObject, viewCamera, invert } = filter;
    const isPainted = maskGameObject
      ? paints(maskGameObject, viewCamera ?? camera, point)
      : texturePaints(filter, camera, point);
    return isPainted !== invert;
  });
}

/** Whether the masks of a camera, of an object and of its parents all leave a place of the canvas visible. */
export function passesMasks(camera: Camera, object: Drawn | undefined, point: Point): boolean {
  return [camera, ...lineageOf(object)].every((owner) => passesOwnMasks(owner as Maskable, camera, point));
}
