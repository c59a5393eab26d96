import type Phaser from 'phaser';
import type { CellSpace } from '../geometry/space.js';
import { connect } from '../input/connect.js';
import type { CellInput, GestureOptions } from '../input/events.js';
import { checkScene, onSceneEnd, type PhaserBlockOptions, PhaserSurface } from './surface.js';

/** The options of `phaserInput`. */
export interface PhaserInputOptions extends GestureOptions, PhaserBlockOptions {}

/**
 * Cell gestures in a Phaser scene. It is silent while the scene is paused, its input is off or the board
 * is hidden, and ends with the scene or the container.
 */
export function phaserInput(
  scene: Phaser.Scene,
  grid: CellSpace,
  options: PhaserInputOptions = {},
): CellInput {
  checkScene(scene, options);
  return connect((board) => new PhaserSurface(scene, options, board), grid, options, {
    attach: (destroy) => onSceneEnd(scene, options.container, destroy),
  });
}
