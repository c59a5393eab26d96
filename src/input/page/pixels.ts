import type { Point } from '../../geometry/space.js';

let probe: CanvasRenderingContext2D | undefined;

/** The colour of one pixel, each part from 0 to 255. */
export interface Pixel {
  red: number;
  alpha: number;
}

/** Lets `paint` draw on a clear canvas of one pixel, and reads it. Another site's image cannot be read. */
export function probePixel(paint: (context: CanvasRenderingContext2D) => void): Pixel | undefined {
  probe ??= Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('2d', {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  const context = probe;
  // Setting the size clears the pixel and all of the context's state.
  context.canvas.width = 1;
  try {
    paint(context);
    const [red = 0, , , alpha = 0] = context.getImageData(0, 0, 1, 1).data;
    return { red, alpha };
  } catch {
    // Such an image taints the canvas for good.
    probe = undefined;
    return undefined;
  }
}

export const readPixel = (image: CanvasImageSource, { x, y }: Point): Pixel | undefined =>
  probePixel((context) => context.drawImage(image, Math.floor(x), Math.floor(y), 1, 1, 0, 0, 1, 1));

/** A place in an image, in its own pixels. */
export interface Texel extends Point {
  image: CanvasImageSource;
}
