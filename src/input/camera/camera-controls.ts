import { refuse } from '../../errors.js';
import {
  inverse,
  type Matrix,
  transformPoint,
  transformRect,
  transformVector,
} from '../../geometry/matrix.js';
import { middleOf } from '../../geometry/polygon.js';
import { checkPoint, checkRect, checkSize, type Point, type Rect } from '../../geometry/space.js';
import { drivenCameras, overhangOf } from '../page/driven-cameras.js';
import { PointerHub } from '../page/pointer-hub.js';
import type { Surface } from '../page/surface.js';
import { type CameraBounds, checkBounds, keepInSight } from './camera-bounds.js';
import type { CameraControls, CameraOptions } from './camera-types.js';
import { PanZoom } from './pan-zoom.js';

/** An engine's camera, as the controls move it. Its points are in the units of the canvas's picture. */
export interface CameraRig {
  /** The engine's own object, by which inputs find these controls. */
  readonly camera: object;
  /** The part of the picture that it fills. */
  readonly viewport: Rect;
  readonly zoom: number;
  /** From the world to the picture. */
  matrix(): Matrix;
  /** The world at a point. It may be more exact than `matrix`, so that many small moves add up. */
  worldAt(point: Point): Point;
  /** Each of these three may leave any part of the world in the middle. */
  setZoom(zoom: number): void;
  /** Zooms until a world rectangle takes up a share of the viewport. */
  zoomToFit(rect: Rect, share: number): void;
  turnBy(angle: number): void;
  /** Moves the view by a distance in the world. */
  scrollBy(shift: Point): void;
  /** Its place, zoom and turn, which a resize leaves as they are. */
  pose(): readonly number[];
}

/** How far from a board the middle of the view may be, as a share of the view's shorter side. */
const SLACK = 0.3;
/** How far from the middle `reveal` lets a point be, as a share of the view. */
const REVEALED = 0.47;

/** The zoom at which a rectangle fills a viewport, if `lens` is how the world looks at zoom 1. */
export function zoomFitting(rect: Rect, lens: Matrix, viewport: Rect): number {
  const { width, height } = transformRect(lens, rect);
  return Math.min(viewport.width / width, viewport.height / height);
}

/** Pan and zoom for any engine. `onEnd` runs its argument when the scene or the app ends, and returns the function that calls this off. */
export function cameraControls(
  rig: CameraRig,
  surface: Surface,
  options: CameraOptions,
  onEnd: (destroy: () => void) => () => void,
): CameraControls {
  const { minZoom = 0.1, maxZoom = 10, twist = false, inertia = false, wheel = 'zoom' } = options;
  if (checkSize('minZoom', minZoom) > checkSize('maxZoom', maxZoom))
    refuse('minZoom', minZoom, 'at most maxZoom');
  if (wheel !== 'zoom' && wheel !== 'pan') refuse('wheel', wheel, '"zoom" or "pan"');
  let bounds: CameraBounds | undefined = checkBounds(options.bounds);
  /** The last `fit`, with the view that it gave. */
  let fitted: { rect: Rect; margin: number; size: Rect; pose: readonly number[] } | undefined;
  const hub = PointerHub.of(surface.element);
  const middle = () => middleOf(rig.viewport);

  /** Scrolls so that `world` is at `point`, or as near as the bounds allow. */
  function bring(world: Point, point: Point): void {
    const [now, centre] = [rig.worldAt(point), rig.worldAt(middle())];
    const { a, b, c, d } = rig.matrix();
    const slack =
      SLACK * Math.min(rig.viewport.width / Math.hypot(a, b), rig.viewport.height / Math.hypot(c, d));
    const wanted = { x: centre.x + world.x - now.x, y: centre.y + world.y - now.y };
    const allowed = bounds ? keepInSight(bounds, wanted, slack) : wanted;
    rig.scrollBy({ x: allowed.x - centre.x, y: allowed.y - centre.y });
  }

  /** Brings the world at one point of the picture to another, scaled and turned. */
  function change(from: Point, to: Point, scale: number, turn: number): void {
    const held = rig.worldAt(from);
    const { zoom } = rig;
    // `fit` may have gone past a limit; never jump back to it.
    rig.setZoom(Math.max(Math.min(minZoom, zoom), Math.min(Math.max(maxZoom, zoom), zoom * scale)));
    rig.turnBy(turn);
    bring(held, to);
  }

  function centreOn(world: Point): void {
    gestures.stopGliding();
    bring(world, middle());
  }

  function keepFitted(): void {
    const { width, height } = rig.viewport;
    if (!fitted || (width === fitted.size.width && height === fitted.size.height)) return;
    const { rect, margin, pose } = fitted;
    fitted = undefined;
    if (rig.pose().every((value, i) => value === pose[i])) controls.fit(rect, margin);
  }

  const gestures = new PanZoom(hub, {
    surface,
    inertia,
    wheel,
    dragPans: () => controls.dragPans,
    move({ from, to, scale, turn }) {
      const view = hub.view(surface);
      change(view.toPicture(from), view.toPicture(to), scale, twist ? turn : 0);
    },
  });

  const controls: CameraControls = {
    dragPans: true,
    get bounds() {
      return checkBounds(bounds);
    },
    set bounds(next) {
      bounds = checkBounds(next);
      centreOn(rig.worldAt(middle()));
    },
    fit(given, margin = 0.05) {
      const { x, y, width, height } = checkRect(given);
      const rect = { x, y, width, height };
      rig.zoomToFit(rect, 1 - margin);
      centreOn(middleOf(rect));
      fitted = { rect, margin, size: rig.viewport, pose: rig.pose() };
    },
    reveal(point) {
      const { x, y } = transformPoint(rig.matrix(), checkPoint('point', point));
      const { width, height } = rig.viewport;
      if (Math.max(Math.abs(x - middle().x) / width, Math.abs(y - middle().y) / height) > REVEALED)
        centreOn(point);
    },
    zoomBy: (factor) => change(middle(), middle(), checkSize('factor', factor), 0),
    turnBy(angle) {
      if (!Number.isFinite(angle)) refuse('angle', angle, 'a finite number');
      change(middle(), middle(), 1, angle);
    },
    visibleRect: () => transformRect(inverse(rig.matrix()), rig.viewport),
    directionToWorld: (direction) =>
      transformVector(inverse(rig.matrix()), checkPoint('direction', direction)),
    destroy() {
      gestures.interrupt();
      for (const stop of stops.splice(0)) stop?.();
    },
  };
  drivenCameras.set(rig.camera, {
    pan: (from, to) => bring(rig.worldAt(from), to),
    show(rect) {
      const { x, y } = overhangOf(rect, rig.viewport);
      if (x !== 0 || y !== 0) centreOn(rig.worldAt({ x: middle().x + x, y: middle().y + y }));
    },
  });
  const stops = [
    hub.addCamera(gestures),
    surface.onDraw?.(keepFitted),
    onEnd(controls.destroy),
    () => drivenCameras.delete(rig.camera),
  ];
  return controls;
}
