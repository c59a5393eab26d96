import type { Point, Rect } from '../../geometry/space.js';
import type { CameraBounds } from './camera-bounds.js';

/** What `phaserCamera` and `pixiCamera` both take. */
export interface CameraOptions {
  /** How far gestures and `zoomBy` can zoom out. Default 0.1. */
  minZoom?: number;
  /** How far they can zoom in. Default 10. */
  maxZoom?: number;
  /** Whether twisting two fingers turns the camera. Default false. */
  twist?: boolean;
  /** What cannot be panned out of sight: a board, or a rectangle, in the coordinates of the Phaser scene or the Pixi container. */
  bounds?: CameraBounds;
  /** Whether the camera glides on after a flick. Default false. */
  inertia?: boolean;
  /** What the wheel and a trackpad's two-finger scroll do. A trackpad's pinch always zooms. Default `'zoom'`. */
  wheel?: 'zoom' | 'pan';
}

/** A camera that follows drags, pinches and the wheel. */
export interface CameraControls {
  /** Whether one finger or the main button pans. Switch it off while drags paint or carry pieces. */
  dragPans: boolean;
  /** The `bounds` option. */
  bounds: CameraBounds | undefined;
  /**
   * Centres a world rectangle and zooms until it just fits, leaving `margin` of the view free: from 0 to 1, and
   * 0.05 by default. It stays fitted when the canvas is resized, until the player or the game moves the camera.
   */
  fit(rect: Rect, margin?: number): void;
  /** Centres a world point if it is near the edge of the view or beyond it. */
  reveal(point: Point): void;
  /** Zooms about the middle of the view. */
  zoomBy(factor: number): void;
  /** Turns the picture clockwise about the middle of the view, in radians. */
  turnBy(angle: number): void;
  /** The upright world rectangle around all that the camera shows, as for `cellsInRect`. */
  visibleRect(): Rect;
  /** The world direction that points this way on the screen, as for `stepToward`. */
  directionToWorld(direction: Point): Point;
  /** Removes every listener. The end of the scene or the app does this too. */
  destroy(): void;
}
