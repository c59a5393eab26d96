import type Phaser from 'phaser';
import type { CellSpace } from '../geometry/space.js';
import { connect } from '../input/connect.js';
import type { CellInput, GestureOptions } from '../input/events.js';
import { onSceneEnd, type PhaserViewOptions, phaserSurface } from './surface.js';

/** The options of `phaserInput`. */
export interface PhaserInputOptions extends GestureOptions, PhaserViewOptions {
  /**
   * Whether an interactive object under the pointer keeps the press from the board. By default all do,
   * except `container`, its parents and what is drawn beneath it.
   */
  blockedBy?: (object: Phaser.GameObjects.GameObject) => boolean;
}

/** Cell gestures in a Phaser scene. It is silent while the scene is paused, and ends with the scene. */
export function phaserInput(
  scene: Phaser.Scene,
  grid: CellSpace,
  options: PhaserInputOptions = {},
): CellInput {
  const surface = phaserSurface(scene, options);
  const input = connect(surface, grid, options);
  surface.release = onSceneEnd(scene, input.destroy);
  return input;
}
