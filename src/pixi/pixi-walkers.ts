import type { Application, Container } from 'pixi.js';
import { refuse } from '../errors.js';
import type { Pieces } from '../pieces/pieces.js';
import { ClockedWalkers } from '../walking/clocked-walkers.js';
import type { WalkOptions } from '../walking/walk-options.js';
import type { Walkers } from '../walking/walkers.js';
import { onStageEnd, onTick } from './endings.js';
import { checkApp } from './surface.js';

/** `Walkers` for the pieces of `pixiPieces`. They keep the time of the application's ticker, and end with its stage. */
export function pixiWalkers<T extends Container>(
  app: Application,
  pieces: Pieces<T>,
  options?: WalkOptions<T>,
): Walkers<T> {
  checkApp(app, {});
  if (!app.ticker) refuse('app', app, 'one with a ticker, or call update() on plain Walkers');
  return new ClockedWalkers(pieces, options, 'pixiPieces(grid)', (tick, end) => {
    const stopTicking = onTick(app, ({ deltaMS }) => tick(deltaMS));
    const callOff = onStageEnd(app, undefined, end);
    return () => {
      stopTicking();
      callOff();
    };
  });
}
