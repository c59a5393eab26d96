import type { Matrix } from '../../geometry/matrix.js';
import type { Point, Rect } from '../../geometry/space.js';

/** Where a camera's target is in the world, and where the engine draws it after any rounding. */
export interface Sighting {
  readonly exact: Point;
  readonly drawn: Point;
  /** How far the view has to be off whole pixels, for the target to be drawn there. */
  readonly nudge?: Point;
}

/** An engine's camera, as the controls move it. Its points are in the units of the canvas's picture. */
export interface CameraRig {
  /** The engine's own object, by which inputs find these controls. */
  readonly camera: object;
  /** Whether the engine has destroyed it. Nothing else may then be asked of it. */
  readonly isDestroyed: boolean;
  /** The part of the picture that it fills. */
  readonly viewport: Rect;
  readonly zoom: number;
  /** From the world to the picture. */
  matrix(): Matrix;
  /** The world at a point. It may be more exact than `matrix`, so that many small moves add up. */
  worldAt(point: Point): Point;
  /** This and `turnBy` may leave any part of the world in the middle. It keeps any stretch, and works from a zoom of 0. */
  setZoom(zoom: number): void;
  turnBy(angle: number): void;
  /** Moves the view by a distance in the world. */
  scrollBy(shift: Point): void;
  /** Its place, zoom and turn, which a resize leaves as they are. */
  pose(): readonly number[];
  /** The world units to a pixel, if the engine draws on whole pixels. */
  readonly pixelSize: number | undefined;
  /** A target as the camera sees it, or none once it has been destroyed. */
  locate(target: Point): Sighting | undefined;
  /** Whether a target is this piece, or a part of it. */
  isPartOf(target: Point, piece: unknown): boolean;
  /** What the engine itself is doing with the camera. */
  ownMotion?(): 'follow' | 'pan' | undefined;
  /** Ends the engine's own effects that would undo a call of the game's. */
  stopOwnMotion?(kind: 'scroll' | 'zoom' | 'turn'): void;
}

/** Keeps the noise of arithmetic from rounding half a pixel now up and now down. */
const TIE_BREAKER = 1e-6;

export const toWholePixels = (length: number, pixelSize: number): number =>
  Math.round(length / pixelSize + TIE_BREAKER) * pixelSize;

/** For an engine that puts a sprite's corner on a whole pixel. `origin` leads from that corner to the sprite's position. */
export function sightingOf(exact: Point, origin: Point, pixelSize: number | undefined): Sighting {
  const drawnAlong = (axis: 'x' | 'y') =>
    pixelSize ? toWholePixels(exact[axis] - origin[axis], pixelSize) + origin[axis] : exact[axis];
  return { exact, drawn: { x: drawnAlong('x'), y: drawnAlong('y') } };
}
