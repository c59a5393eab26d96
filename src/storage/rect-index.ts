import Flatbush from 'flatbush';
import type { Rect } from '../geometry/space.js';

/** Finds rectangles by their places in a list. */
export type RectIndex = Flatbush;

/** Flatbush cannot hold none. */
export function indexOf(rects: readonly Rect[]): RectIndex | undefined {
  if (rects.length === 0) return undefined;
  const index = new Flatbush(rects.length);
  for (const { x, y, width, height } of rects) index.add(x, y, x + width, y + height);
  index.finish();
  return index;
}
