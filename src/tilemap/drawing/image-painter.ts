import type { Box } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import type { ImageLayer } from '../model/layer-types.js';
import { boxesOverlap } from './blocks.js';
import { type Painter, type PaintJob, shownOpacityOf } from './painter.js';
import { paintBitmap, type StampContext } from './stamps.js';

/** Paints an image layer. In blocks, an image of any size fits the renderer. */
export class ImagePainter implements Painter {
  readonly finestScale = 1;
  readonly origin: Point;
  readonly #context: StampContext;
  readonly #layer: ImageLayer;

  constructor(context: StampContext, layer: ImageLayer) {
    this.origin = layer.offset;
    this.#context = context;
    this.#layer = layer;
  }

  get alpha(): number {
    return shownOpacityOf(this.#layer);
  }

  catchUp(): Box[] {
    return [];
  }

  paint({ block: { area, scale }, getBitmap }: PaintJob): number {
    const { picture, offset, repeatX, repeatY, tint } = this.#layer;
    if (!picture) return 0;
    const { width, height } = this.#context.images.get(picture.image) ?? picture.frame;
    const covered = {
      left: repeatX ? area.left : offset.x,
      top: repeatY ? area.top : offset.y,
      right: repeatX ? area.right : offset.x + Math.max(1, width),
      bottom: repeatY ? area.bottom : offset.y + Math.max(1, height),
    };
    if (!boxesOverlap(covered, area)) return 0;
    const bitmap = getBitmap();
    const art = paintBitmap(this.#context, bitmap, { ...picture, tint: tint.color }, (pen, image) => {
      pen.setTransform(scale, 0, 0, scale, (offset.x - area.left) * scale, (offset.y - area.top) * scale);
      pen.fillStyle = pen.createPattern(image, 'repeat') as CanvasPattern;
      pen.fillRect(
        covered.left - offset.x,
        covered.top - offset.y,
        covered.right - covered.left,
        covered.bottom - covered.top,
      );
    });
    if (art) bitmap.pixels.set(art.pixels);
    return 0;
  }
}
