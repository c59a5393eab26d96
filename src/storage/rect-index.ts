import Flatbush from 'flatbush';
import type { Box } from '../geometry/polygon.js';
import type { Point, Rect } from '../geometry/space.js';

/** Finds fixed rectangles by position, and names them by their places in the list. */
export class RectIndex {
  /** Flatbush cannot hold none. */
  readonly #tree: Flatbush | undefined;

  constructor(rects: readonly Rect[]) {
    if (rects.length === 0) return;
    this.#tree = new Flatbush(rects.length);
    for (const { x, y, width, height } of rects) this.#tree.add(x, y, x + width, y + height);
    this.#tree.finish();
  }

  /** Those that touch a box, in no fixed order. */
  within({ left, top, right, bottom }: Box): number[] {
    return this.#tree?.search(left, top, right, bottom) ?? [];
  }

  nearest({ x, y }: Point): number | undefined {
    return this.#tree?.neighbors(x, y, 1)[0];
  }
}
