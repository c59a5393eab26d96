import type { Rect } from '../../geometry/space.js';
import type { Size } from './tile-types.js';

/** How an image is cut into frames, in its pixels. `width` and `height` are those of one frame. */
export interface SheetCut extends Size {
  readonly margin: number;
  readonly spacing: number;
}

/** How many whole frames an image has across and down. */
export function framesIn(image: Size, { width, height, margin, spacing }: SheetCut) {
  const fitting = (room: number, size: number) =>
    Math.max(0, Math.floor((room - margin + spacing) / (size + spacing)));
  return { columns: fitting(image.width, width), rows: fitting(image.height, height) };
}

export function frameAt(id: number, columns: number, { width, height, margin, spacing }: SheetCut): Rect {
  const x = margin + (id % columns) * (width + spacing);
  const y = margin + Math.floor(id / columns) * (height + spacing);
  return Object.freeze({ x, y, width, height });
}
