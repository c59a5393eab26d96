import type Phaser from 'phaser';
import { refuse } from '../errors.js';
import { inverse, rotation, transformPoint, transformRect } from '../geometry/matrix.js';
import { middleOf } from '../geometry/polygon.js';
import { checkPoint, checkRect, checkSize, type Point, type Rect } from '../geometry/space.js';
import { type CameraBounds, checkBounds } from '../input/camera/camera-bounds.js';
import { PanZoom } from '../input/camera/pan-zoom.js';
import { PointerHub } from '../input/page/pointer-hub.js';
import { CameraRig } from './camera-rig.js';
import { type Camera, cameraMatrix } from './display.js';
import { onSceneEnd } from './endings.js';
import { checkScene, type PhaserBlockOptions, PhaserSurface, panners } from './surface.js';

/** The options of `phaserCamera`. */
export interface PhaserCameraOptions extends PhaserBlockOptions {
  /** The limits of gestures and `zoomBy`. Default 0.1. */
  minZoom?: number;
  /** Default 10. */
  maxZoom?: number;
  /** Whether twisting two fingers turns the camera. Default false. */
  twist?: boolean;
  /** What cannot be panned out of sight: a board, or a rectangle, in the scene's coordinates. */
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
  /** Centres a world rectangle and zooms until it just fits, leaving `margin` of the view (0 to 1) free. */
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
  /** Removes every listener. The scene's end does this too. */
  destroy(): void;
}

/** Pan and zoom for a Phaser camera. The world stays under the fingers at any rotation and scale mode. */
export function phaserCamera(scene: Phaser.Scene, options: PhaserCameraOptions = {}): CameraControls {
  checkScene(scene, options);
  const { minZoom = 0.1, maxZoom = 10, twist = false, inertia = false, wheel = 'zoom' } = options;
  if (checkSize('minZoom', minZoom) > checkSize('maxZoom', maxZoom))
    refuse('minZoom', minZoom, 'at most maxZoom');
  if (wheel !== 'zoom' && wheel !== 'pan') refuse('wheel', wheel, '"zoom" or "pan"');
  const camera: Camera = options.camera ?? scene.cameras.main;
  const rig = new CameraRig(camera, checkBounds(options.bounds));
  panners.set(camera, (from, to) => rig.bring(rig.worldAt(from), to));
  const surface = new PhaserSurface(scene, { ...options, camera });
  const hub = PointerHub.of(surface.element);

  /** Brings the world at one point of the canvas to another, scaled and turned. */
  function change(from: Point, to: Point, scale: number, turn: number): void {
    const held = rig.worldAt(from);
    const zoom = camera.zoomX;
    // `fit` may have gone past a limit; never jump back to it.
    const limited = Math.max(Math.min(minZoom, zoom), Math.min(Math.max(maxZoom, zoom), zoom * scale));
    camera.setZoom(limited, (camera.zoomY * limited) / zoom).setRotation((camera.rotation ?? 0) + turn);
    rig.bring(held, to);
  }

  function centreOn(world: Point): void {
    gestures.stopGliding();
    rig.bring(world, rig.middle);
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
      return checkBounds(rig.bounds);
    },
    set bounds(next) {
      rig.bounds = checkBounds(next);
      centreOn(rig.worldAt(rig.middle));
    },
    fit(rect, margin = 0.05) {
      const size = transformRect(rotation(camera.rotation ?? 0), checkRect(rect));
      const zoom = (1 - margin) * Math.min(camera.width / size.width, camera.height / size.height);
      if (Number.isFinite(zoom) && zoom > 0) camera.setZoom(zoom);
      centreOn(middleOf(rect));
    },
    reveal(point) {
      const { x, y } = transformPoint(cameraMatrix(camera), checkPoint('point', point));
      const offCentre = Math.max(
        Math.abs(x - rig.middle.x) / camera.width,
        Math.abs(y - rig.middle.y) / camera.height,
      );
      if (offCentre > 0.47) centreOn(point);
    },
    zoomBy: (factor) => change(rig.middle, rig.middle, checkSize('factor', factor), 0),
    turnBy(angle) {
      if (!Number.isFinite(angle)) refuse('angle', angle, 'a finite number');
      change(rig.middle, rig.middle, 1, angle);
    },
    visibleRect: () => transformRect(inverse(cameraMatrix(camera)), camera),
    directionToWorld: (direction) => rig.directionToWorld(checkPoint('direction', direction)),
    destroy() {
      gestures.interrupt();
      panners.delete(camera);
      leaveHub();
      callOff();
    },
  };
  const leaveHub = hub.addCamera(gestures);
  const callOff = onSceneEnd(scene, options.container, controls.destroy);
  return controls;
}
