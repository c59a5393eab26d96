import type { Application } from 'pixi.js';
import { cameraControls } from '../input/camera/camera-controls.js';
import type { CameraControls, CameraOptions } from '../input/camera/camera-types.js';
import { rigOf } from './camera-rig.js';
import { onRender, onStageEnd, onTick } from './endings.js';
import { checkApp, type PixiBlockOptions, PixiSurface } from './surface.js';

/** The options of `pixiCamera`. `container` is the world that it moves, so keep your HUD outside that. */
export interface PixiCameraOptions extends CameraOptions, PixiBlockOptions {}

/** Pan, zoom and follow for a Pixi container, after `app.init()`. The world stays under the fingers. It ends with the stage or the container. */
export function pixiCamera(app: Application, options: PixiCameraOptions = {}): CameraControls {
  checkApp(app, options);
  const { container = app.stage } = options;
  const surface = new PixiSurface(app, { ...options, isWorldOfCamera: true });
  return cameraControls(rigOf(app, container), surface, options, {
    onFrame(aim) {
      // A frame may have several renders, such as those into textures.
      let elapsed = 0;
      const stopCounting = onTick(app, ({ deltaMS }) => {
        elapsed += deltaMS;
      });
      const aimNow = () => {
        aim(elapsed);
        elapsed = 0;
      };
      const stopAiming = onRender(app.renderer, aimNow, 'first');
      return () => {
        stopCounting();
        stopAiming();
      };
    },
    onEnd: (destroy) => onStageEnd(app, container, destroy),
  });
}
