import type { Point, Rect } from '../../geometry/space.js';

/** How input moves a camera that the library drives, so that it keeps to its bounds. Points are in the picture's units. */
export interface DrivenCamera {
  /** Brings the world at one point to another. */
  pan(from: Point, to: Point): void;
  /** Scrolls as little as it takes to show a rectangle. */
  show(rect: Rect): void;
  /** Keeps it from following a piece that is being carried. Returns the function that lets it again. */
  waitFor(piece: unknown): () => void;
}

/** By Phaser camera, or by Pixi container. */
export const drivenCameras = new WeakMap<object, DrivenCamera>();

/** How far a frame has to move to hold a rectangle. One that is too large is centred. */
export function overhangOf(rect: Rect, frame: Rect): Point {
  function along(start: number, length: number, room: number): number {
    if (length > room) return start + (length - room) / 2;
    const shift = Math.min(0, start) + Math.max(0, start + length - room);
    // Rounding must not nudge a view that just fits.
    return Math.abs(shift) < 0.5 ? 0 : shift;
  }
  return {
    x: along(rect.x - frame.x, rect.width, frame.width),
    y: along(rect.y - frame.y, rect.height, frame.height),
  };
}
