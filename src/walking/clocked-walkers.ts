import { refuse, withErrorsReported } from '../errors.js';
import { CORE } from '../pieces/piece-core.js';
import type { Pieces } from '../pieces/pieces.js';
import type { WalkOptions, WalkResult } from './walk-options.js';
import { Walkers } from './walkers.js';

/** Calls `tick` in each frame and `end` just before the scene or the app ends. Returns the function that stops both. */
export type StartClock = (tick: (milliseconds: number) => void, end: () => void) => () => void;

/** After a pause, so that a game's loop of orders cannot hold the page. */
const stoppedSoon = () => new Promise<WalkResult>((done) => setTimeout(done, 0, 'stopped'));

/** `Walkers` of sprites, which an engine's clock updates. Once that has gone, no walk could end, so none begins. */
export class ClockedWalkers<T> extends Walkers<T> {
  #stopClock: (() => void) | undefined;

  constructor(pieces: Pieces<T>, options: WalkOptions<T> | undefined, maker: string, startClock: StartClock) {
    super(pieces, options);
    if (!pieces[CORE].presenter)
      refuse('pieces', 'a plain Pieces', `those of ${maker}, which move their sprites`);
    this.#stopClock = startClock(
      (milliseconds) => withErrorsReported(() => this.update(milliseconds)),
      () => this.end(true),
    );
  }

  override goTo(...order: Parameters<Walkers<T>['goTo']>): Promise<WalkResult> {
    return this.#stopClock ? super.goTo(...order) : stoppedSoon();
  }

  override along(...order: Parameters<Walkers<T>['along']>): Promise<WalkResult> {
    return this.#stopClock ? super.along(...order) : stoppedSoon();
  }

  override follow(...order: Parameters<Walkers<T>['follow']>): Promise<WalkResult> {
    return this.#stopClock ? super.follow(...order) : stoppedSoon();
  }

  override approach(...order: Parameters<Walkers<T>['approach']>): Promise<WalkResult> {
    return this.#stopClock ? super.approach(...order) : stoppedSoon();
  }

  override gather(...order: Parameters<Walkers<T>['gather']>): Promise<WalkResult[]> {
    return this.#stopClock ? super.gather(...order) : Promise.all(Array.from(order[0], stoppedSoon));
  }

  override steer(...order: Parameters<Walkers<T>['steer']>): void {
    if (this.#stopClock) super.steer(...order);
  }

  /** @internal */
  protected override end(isQuiet: boolean): void {
    this.#stopClock?.();
    this.#stopClock = undefined;
    super.end(isQuiet);
  }
}
