import type Phaser from 'phaser';
import type { CellSpace } from '../geometry/space.js';
import { connect } from '../input/gestures/connect.js';
import type { CellInput, GestureOptions, PieceOptions } from '../input/gestures/events.js';
import { onSceneEnd } from './endings.js';
import { checkScene, type PhaserBlockOptions, PhaserSurface } from './surface.js';

/** The options of `phaserInput`. */
export interface PhaserInputOptions<Piece = unknown>
  extends GestureOptions,
    PieceOptions<Piece>,
    PhaserBlockOptions {}

/**
 * Cell gestures in a Phaser scene. It is silent while the scene is paused, its input is off or the board
 * is hidden, and ends with the scene or the container.
 */
export function phaserInput<Piece = unknown>(
  scene: Phaser.Scene,
  grid: CellSpace,
  options: PhaserInputOptions<Piece> = {},
): CellInput<Piece> {
  checkScene(scene, options);
  return connect((owner) => new PhaserSurface(scene, options, owner), grid, options, {
    attach: (destroy) => onSceneEnd(scene, options.container, destroy),
  });
}
