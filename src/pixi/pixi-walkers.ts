import type { Application, Container, Ticker } from 'pixi.js';
import { refuse } from '../errors.js';
import type { Pieces } from '../pieces/pieces.js';
import { ClockedWalkers } from '../walking/clocked-walkers.js';
import type { WalkOptions } from '../walking/walk-options.js';
import type { Walkers } from '../walking/walkers.js';
import { checkApp, onStageEnd } from './surface.js';

/** `Walkers` for the pieces of `pixiPieces`. They keep the time of the application's ticker, and end with its stage. */
export function pixiWalkers<T extends Container>(
  app: Application,
  pieces: Pieces<T>,
  options?: WalkOptions<T>,
): Walkers<T> {
  checkApp(app, {});
  const ticker = app.ticker ?? refuse('app', app, 'one with a ticker, or call update() on plain Walkers');
  return new ClockedWalkers(pieces, options, 'pixiPieces(grid)', (walkers) => {
    const onTick = ({ deltaMS }: Ticker) => walkers.update(deltaMS);
    const callOff = onStageEnd(app, undefined, () => walkers.destroy());
    ticker.add(onTick);
    return () => {
      // An application that is being destroyed has destroyed its ticker already.
      app.ticker?.remove(onTick);
      callOff();
    };
  });
}
