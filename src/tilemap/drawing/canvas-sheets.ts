import { MethodHook } from '../../input/page/method-hook.js';
import { makePen } from './pixels.js';

// For renderers other than WebGL, which takes our pixels as they are and many times faster.

type FrameCall = [image: CanvasImageSource, ...sourceAndTarget: number[]];

const drawings = new MethodHook<'drawImage', FrameCall, void>('drawImage');

const ours = new WeakSet<CanvasImageSource>();

/** A canvas that shows an image, and the function that brings it up to date. */
export function mirrorOf(image: ImageData): { canvas: HTMLCanvasElement; refresh(): void } {
  const pen = makePen(image.width, image.height);
  const refresh = () => pen.putImageData(image, 0, 0);
  ours.add(pen.canvas);
  refresh();
  return { canvas: pen.canvas, refresh };
}

/**
 * A canvas fades the edge of an image that ends within a pixel, so the background shows between two that
 * touch. This puts the edges of our images on whole pixels or, if they are turned, half a pixel farther out.
 * Returns the function that ends this.
 */
export function closeSeams(context: CanvasRenderingContext2D): () => void {
  const { drawImage } = CanvasRenderingContext2D.prototype;
  return drawings.add(context as { drawImage(...call: FrameCall): void }, (proceed, image, ...numbers) => {
    if (!ours.has(image) || numbers.length !== 8) return proceed();
    const [frameX = 0, frameY = 0, frameWidth = 0, frameHeight = 0, x = 0, y = 0, ...size] = numbers;
    // Phaser adds half a pixel when it rounds.
    const [width = 0, height = 0] = size.map(Math.floor);
    const { a, b, c, d, e, f } = context.getTransform();
    const isUpright = b === 0 && c === 0;
    const stretch = (start: number, length: number, scale: number, shift: number) => {
      const snap = (edge: number) => (Math.round(edge * scale + shift + 1e-3) - shift) / scale;
      const [from, to] = isUpright
        ? [snap(start), snap(start + length)]
        : [start - 0.5 / scale, start + length + 0.5 / scale];
      return { from, length: to - from };
    };
    const across = stretch(x, width, isUpright ? a : Math.hypot(a, b), e);
    const down = stretch(y, height, isUpright ? d : Math.hypot(c, d), f);
    drawImage.call(
      context,
      image,
      frameX,
      frameY,
      frameWidth,
      frameHeight,
      across.from,
      down.from,
      across.length,
      down.length,
    );
  });
}
