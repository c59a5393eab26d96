import { refuse } from '../errors.js';
import { CORE } from '../pieces/piece-core.js';
import type { Pieces } from '../pieces/pieces.js';
import type { WalkOptions } from './walk-options.js';
import { Walkers } from './walkers.js';

/** `Walkers` of sprites, which an engine's clock updates until they are destroyed. */
export class ClockedWalkers<T> extends Walkers<T> {
  readonly #stopClock: () => void;

  /** `startClock` returns the function that stops it. */
  constructor(
    pieces: Pieces<T>,
    options: WalkOptions<T> | undefined,
    maker: string,
    startClock: (walkers: Walkers<T>) => () => void,
  ) {
    super(pieces, options);
    if (!pieces[CORE].presenter)
      refuse('pieces', 'a plain Pieces', `those of ${maker}, which move their sprites`);
    this.#stopClock = startClock(this);
  }

  override destroy(): void {
    this.#stopClock();
    super.destroy();
  }
}
