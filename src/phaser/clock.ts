import type Phaser from 'phaser';
import { listen } from './endings.js';

/**
 * Tells of the milliseconds that pass on the scene's clock, which `time.paused` stops and `time.timeScale` scales. Walkers,
 * animated tiles and the camera all keep this time. Returns the function that stops.
 */
export const onTick = (
  scene: Phaser.Scene,
  phase: 'update' | 'postupdate',
  listener: (milliseconds: number) => void,
): (() => void) =>
  listen(scene.sys.events, phase, (_now: number, delta: number) =>
    listener(scene.time.paused ? 0 : delta * scene.time.timeScale),
  );
