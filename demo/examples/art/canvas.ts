import type { Pen } from '../../art/sketch.js';

/** A canvas, painted with (0,0) at its middle. */
export function canvasOf(width: number, height: number, paint: (pen: Pen) => void): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = Object.assign(canvas.getContext('2d') as Pen, { lineJoin: 'round', lineCap: 'round' });
  pen.translate(width / 2, height / 2);
  paint(pen);
  return canvas;
}
