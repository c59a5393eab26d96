import type Phaser from 'phaser';
import { cameraControls } from '../input/camera/camera-controls.js';
import type { CameraControls, CameraOptions } from '../input/camera/camera-types.js';
import { PhaserRig } from './camera-rig.js';
import { onTick } from './clock.js';
import { onSceneEnd } from './endings.js';
import { checkScene, type PhaserBlockOptions, PhaserSurface } from './surface.js';

/** The options of `phaserCamera`. */
export interface PhaserCameraOptions extends CameraOptions, PhaserBlockOptions {}

/** Pan, zoom and follow for a Phaser camera. The world stays under the fingers at any rotation and scale mode. */
export function phaserCamera(scene: Phaser.Scene, options: PhaserCameraOptions = {}): CameraControls {
  checkScene(scene, options);
  const camera = options.camera ?? scene.cameras.main;
  const surface = new PhaserSurface(scene, { ...options, camera });
  return cameraControls(new PhaserRig(camera), surface, options, {
    onTick: (count) => onTick(scene, 'postupdate', count),
    onDraw: (aim) => surface.onDraw(aim),
    onEnd: (destroy) => onSceneEnd(scene, options.container, destroy),
  });
}
