import type { Point, Rect } from '../../geometry/space.js';
import type { CameraBounds } from './camera-bounds.js';

/** What `phaserCamera` and `pixiCamera` both take. */
export interface CameraOptions {
  /** Whether the player can pan and zoom. Without that, the game's own calls and taps on the board go on. Default true. */
  gestures?: boolean;
  /**
   * How far gestures and `zoomBy` can zoom out. `'fill'` stops where the `bounds` just fill the view, and `'fit'` where all of
   * them show. With those two, the camera zooms in by itself if the view grows or the bounds shrink. Default 0.1.
   */
  minZoom?: number | 'fit' | 'fill';
  /** How far they can zoom in. Default 10. */
  maxZoom?: number;
  /** Whether twisting two fingers turns the camera. Default false. */
  twist?: boolean;
  /** What cannot be panned out of sight: a board, or a rectangle, in the coordinates of the Phaser scene or the Pixi container. */
  bounds?: CameraBounds;
  /**
   * Whether nothing beyond `bounds` may show. Bounds that are smaller than the view are centred. `'x'` or `'y'` holds
   * that axis, and leaves the other free. Default false.
   */
  clamp?: boolean | 'x' | 'y';
  /** Whether the camera glides on after a flick. Default false. */
  inertia?: boolean;
  /** What the wheel and a trackpad's two-finger scroll do. A trackpad's pinch always zooms. Default `'zoom'`. */
  wheel?: 'zoom' | 'pan';
}

/** How a camera follows its target. */
export interface FollowOptions {
  /** How many milliseconds the view trails behind the target, such as 150. Default 0, which keeps it in the middle. */
  smoothing?: number;
  /** The box round the middle of the view in which the target moves without moving the camera, in world units. Default none. */
  deadZone?: { width: number; height: number };
  /** From the target to the point that the camera looks at, in world units. Default none. */
  offset?: Partial<Point>;
}

/** A camera that the player can pan and zoom, and that the game can aim. */
export interface CameraControls {
  /** The `gestures` option. Switching it off ends a pan or a glide that is under way. */
  gestures: boolean;
  /** Whether one finger or the main button pans. Switch it off while drags paint or carry pieces. */
  dragPans: boolean;
  /** The `bounds` option. */
  bounds: CameraBounds | undefined;
  /**
   * Centres a board or a world rectangle, and zooms until it just fits, even past `minZoom` and `maxZoom`. `margin` is the share of
   * the view to leave free, from 0 to 1, and 0.05 by default. It stays fitted when the canvas is resized, until the player or the
   * game moves the camera.
   */
  fit(area: CameraBounds, margin?: number): void;
  /**
   * Keeps a sprite, or anything with `x` and `y`, in the middle of the view. It ends with `undefined`, a pan by the
   * player, any call that scrolls, or the sprite's end. A zoom keeps following, and a carry of the target pauses it.
   */
  follow(target: Point | undefined, options?: FollowOptions): void;
  /**
   * Brings a world point to the middle, as far as the bounds allow: at once, or over `duration` milliseconds unless the
   * player prefers reduced motion. It is `'stopped'` by the player's touch, by any call that scrolls, or by the camera's end.
   */
  centerOn(point: Point, options?: { duration?: number }): Promise<'arrived' | 'stopped'>;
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
