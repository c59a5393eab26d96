import type Phaser from 'phaser';
import type { Pieces } from '../pieces/pieces.js';
import { ClockedWalkers } from '../walking/clocked-walkers.js';
import type { WalkOptions } from '../walking/walk-options.js';
import type { Walkers } from '../walking/walkers.js';
import { onTick } from './clock.js';
import { onSceneEnd, runOf } from './endings.js';
import type { PhaserPiece } from './phaser-pieces.js';
import { checkScene } from './surface.js';

/** `Walkers` for the pieces of `phaserPieces`. They keep the scene's time, so they pause with it, and end with it. */
export function phaserWalkers<T extends PhaserPiece>(
  scene: Phaser.Scene,
  pieces: Pieces<T>,
  options?: WalkOptions<T>,
): Walkers<T> {
  checkScene(scene, {});
  const run = runOf(scene);
  return new ClockedWalkers(pieces, options, 'phaserPieces(grid)', {
    onTick: (tick) => onTick(scene, 'update', tick),
    onEnd: (end) => onSceneEnd(scene, undefined, end),
    hasEnded: () => run.hasEnded,
  });
}
