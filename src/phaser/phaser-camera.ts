import type Phaser from 'phaser';
import { refuse } from '../errors.js';
import { checkSize, type Point, type Rect } from '../geometry/space.js';
import { viewOf } from '../input/connect.js';
import { transformPoint, transformRect } from '../input/page-view.js';
import { type CameraMove, watchPanZoom } from '../input/pan-zoom.js';
import { onSceneEnd, phaserSurface } from './surface.js';

/** The options of `phaserCamera`. */
export interface PhaserCameraOptions {
  /** Default: the scene's main camera. */
  camera?: Phaser.Cameras.Scene2D.Camera;
  /** The limits of gestures and `zoomBy`. Default 0.1. */
  minZoom?: number;
  /** Default 10. */
  maxZoom?: number;
  /** Whether twisting two fingers turns the camera. Default false. */
  twist?: boolean;
}

/** A camera that follows drags, pinches and the wheel. */
export interface CameraControls {
  /** Whether one finger or the main button pans. Switch it off while drags paint or carry pieces. */
  dragPans: boolean;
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
  const { minZoom = 0.1, maxZoom = 10, twist = false } = options;
  if (checkSize('minZoom', minZoom) > checkSize('maxZoom', maxZoom))
    refuse('minZoom', minZoom, 'at most maxZoom');
  const camera = (options.camera ?? scene.cameras.main) as Phaser.Cameras.Scene2D.Camera & {
    rotation: number;
  };
  const surface = phaserSurface(scene, { camera });
  const atMiddle = (): Point =>
    transformPoint(surface.matrix().inverse(), {
      x: camera.x + camera.width / 2,
      y: camera.y + camera.height / 2,
    });

  /** Scrolls so that `world` is where `current` is now. */
  function bring(world: Point, current: Point): void {
    const x = camera.scrollX + world.x - current.x;
    const y = camera.scrollY + world.y - current.y;
    camera.setScroll(camera.useBounds ? camera.clampX(x) : x, camera.useBounds ? camera.clampY(y) : y);
  }

  function change(scale: number, turn: number, from = atMiddle, to = from): void {
    const held = from();
    const zoom = camera.zoomX;
    // `fit` may have gone past a limit; never jump back to it.
    const limited = Math.max(Math.min(minZoom, zoom), Math.min(Math.max(maxZoom, zoom), zoom * scale));
    camera.setZoom(limited, (camera.zoomY * limited) / zoom).setRotation(camera.rotation + turn);
    bring(held, to());
  }

  const stopWatching = watchPanZoom(surface.element, {
    accepts(screen) {
      const view = viewOf(surface);
      return !!surface.awake?.() && view.shows(screen) && !view.blocked(screen);
    },
    pans: () => controls.dragPans,
    move({ from, to, scale, turn }: CameraMove) {
      const under = (screen: Point) => () => viewOf(surface).toWorld(screen);
      if (surface.awake?.()) change(scale, twist ? turn : 0, under(from), under(to));
    },
  });

  const controls: CameraControls = {
    dragPans: true,
    fit({ x, y, width, height }, margin = 0.05) {
      const turned = new DOMMatrix().rotate((camera.rotation * 180) / Math.PI);
      const size = transformRect(turned, { x, y, width, height });
      const zoom = (1 - margin) * Math.min(camera.width / size.width, camera.height / size.height);
      if (Number.isFinite(zoom) && zoom > 0) camera.setZoom(zoom);
      bring({ x: x + width / 2, y: y + height / 2 }, atMiddle());
    },
    reveal(point) {
      const { x, y } = transformPoint(surface.matrix(), point);
      const offCentre = Math.max(
        Math.abs((x - camera.x) / camera.width - 0.5),
        Math.abs((y - camera.y) / camera.height - 0.5),
      );
      if (offCentre > 0.47) bring(point, atMiddle());
    },
    zoomBy: (factor) => change(checkSize('factor', factor), 0),
    turnBy: (angle) => change(1, Number.isFinite(angle) ? angle : refuse('angle', angle, 'a finite number')),
    visibleRect: () => transformRect(surface.matrix().inverse(), camera),
    directionToWorld({ x, y }) {
      const { a, b, c, d } = surface.matrix().inverse();
      return transformPoint(new DOMMatrix([a, b, c, d, 0, 0]), { x, y });
    },
    destroy() {
      stopWatching();
      callOff();
    },
  };
  const callOff = onSceneEnd(scene, controls.destroy);
  return controls;
}
