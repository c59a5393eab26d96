import type { Application } from 'pixi.js';
import { cameraControls } from '../input/camera/camera-controls.js';
import type { CameraControls, CameraOptions } from '../input/camera/camera-types.js';
import { rigOf } from './camera-rig.js';
import { onTick } from './clock.js';
import { onRender, onStageEnd } from './endings.js';
import { checkApp, type PixiBlockOptions, PixiSurface } from './surface.js';

/** The options of `pixiCamera`. `container` is the world that it moves, so keep your HUD outside that. */
export interface PixiCameraOptions extends CameraOptions, PixiBlockOptions {}

/** Pan, zoom and follow for a Pixi container, after `app.init()`. The world stays under the fingers. It ends with the stage or the container. */
export function pixiCamera(app: Application, options: PixiCameraOptions = {}): CameraControls {
  checkApp(app, options);
  const { container = app.stage } = options;
  const surface = new PixiSurface(app, { ...options, isWorldOfCamera: true });
  return cameraControls(rigOf(app, container), surface, options, {
    onTick: (count) => onTick(app, count),
    onDraw: (aim) => onRender(app.renderer, aim, 'first'),
    onEnd: (destroy) => onStageEnd(app, container, destroy),
  });
}
