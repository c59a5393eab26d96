import type { Application, Container } from 'pixi.js';
import type { Pieces } from '../pieces/pieces.js';
import { ClockedWalkers } from '../walking/clocked-walkers.js';
import type { WalkOptions } from '../walking/walk-options.js';
import type { Walkers } from '../walking/walkers.js';
import { onTick } from './clock.js';
import { onStageEnd } from './endings.js';
import { checkApp } from './surface.js';

/** `Walkers` for the pieces of `pixiPieces`. They keep the time of the application's ticker, or of its renders, and end with its stage. */
export function pixiWalkers<T extends Container>(
  app: Application,
  pieces: Pieces<T>,
  options?: WalkOptions<T>,
): Walkers<T> {
  checkApp(app, {});
  return new ClockedWalkers(pieces, options, 'pixiPieces(grid)', {
    onTick: (tick) => onTick(app, tick),
    onEnd: (end) => onStageEnd(app, undefined, end),
    hasEnded: () => !app.stage || app.stage.destroyed,
  });
}
