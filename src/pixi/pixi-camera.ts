import type { Application, Container } from 'pixi.js';
import { chain, inverse, scaling, transformPoint, transformVector } from '../geometry/matrix.js';
import { type CameraRig, cameraControls, zoomFitting } from '../input/camera/camera-controls.js';
import type { CameraControls, CameraOptions } from '../input/camera/camera-types.js';
import { drawnMatrix, ownMatrix, screenOf } from './display.js';
import { onStageEnd } from './endings.js';
import { checkApp, type PixiBlockOptions, PixiSurface } from './surface.js';

/** The options of `pixiCamera`. `container` is the world that it moves, so keep your HUD outside that. */
export interface PixiCameraOptions extends CameraOptions, PixiBlockOptions {}

/** Pixi has no camera, so the world moves the other way. */
function rigOf({ renderer }: Application, world: Container): CameraRig {
  const { scale, position } = world;
  const rig: CameraRig = {
    camera: world,
    get viewport() {
      return screenOf(renderer);
    },
    get zoom() {
      return Math.abs(scale.x);
    },
    matrix: () => drawnMatrix(world),
    worldAt: (point) => transformPoint(inverse(rig.matrix()), point),
    setZoom: (zoom) => scale.set(Math.sign(scale.x) * zoom, (scale.y / rig.zoom) * zoom),
    zoomToFit(rect, share) {
      const lens = chain(rig.matrix(), scaling(1 / rig.zoom, 1 / rig.zoom));
      const zoom = share * zoomFitting(rect, lens, rig.viewport);
      if (Number.isFinite(zoom) && zoom > 0) rig.setZoom(zoom);
    },
    turnBy(angle) {
      world.rotation += angle;
    },
    scrollBy(shift) {
      const { x, y } = transformVector(ownMatrix(world), shift);
      position.set(position.x - x, position.y - y);
    },
    pose: () => [position.x, position.y, scale.x, scale.y, world.rotation],
  };
  return rig;
}

/** Pan and zoom for a Pixi container, after `app.init()`. The world stays under the fingers. It ends with the stage or the container. */
export function pixiCamera(app: Application, options: PixiCameraOptions = {}): CameraControls {
  checkApp(app, options);
  const { container = app.stage } = options;
  const surface = new PixiSurface(app, { ...options, isWorldOfCamera: true });
  return cameraControls(rigOf(app, container), surface, options, (destroy) =>
    onStageEnd(app, container, destroy),
  );
}
