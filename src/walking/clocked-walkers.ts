import { refuse, withErrorsReported } from '../errors.js';
import { CORE } from '../pieces/piece-core.js';
import type { Pieces } from '../pieces/pieces.js';
import type { WalkOptions, WalkResult } from './walk-options.js';
import { Walkers } from './walkers.js';

/** An engine's time. Each `on` method returns the function that unsubscribes. */
export interface WalkClock {
  /**
   * Calls `tick` in each frame. `isByRender` says that the game has a loop of its own, and the time is that between two
   * renders.
   */
  onTick(tick: (milliseconds: number, isByRender?: boolean) => void): () => void;
  /** Calls `end` just before the scene or the app ends. */
  onEnd(end: () => void): () => void;
  hasEnded(): boolean;
}

/**
 * The answer to an order that comes after the end. It waits for a timer, so that a game's loop of orders cannot freeze
 * the page.
 */
const stoppedSoon = () => new Promise<WalkResult>((done) => setTimeout(done, 0, 'stopped'));

/**
 * `Walkers` of sprites, which an engine's clock updates. Once the scene or app has ended, no walk could end, so none
 * begins. They listen to the engine only while there are pieces, so a level that is destroyed with its sprites leaves
 * nothing behind.
 */
export class ClockedWalkers<T> extends Walkers<T> {
  readonly #clock: WalkClock;
  #clockStops: (() => void)[] = [];
  /** Stops listening to the pieces. It is `undefined` once the walkers have ended. */
  #stopFollowing: (() => void) | undefined;
  #isUpdatedByGame = false;

  constructor(pieces: Pieces<T>, options: WalkOptions<T> | undefined, maker: string, clock: WalkClock) {
    super(pieces, options);
    if (!pieces[CORE].presenter)
      refuse('pieces', 'a plain Pieces', `those of ${maker}, which move their sprites`);
    this.#clock = clock;
    this.#stopFollowing = pieces[CORE].writes.follow(() => this.#listenWhileOccupied());
    this.#listenWhileOccupied();
  }

  override update(milliseconds: number): void {
    super.update(milliseconds);
    this.#isUpdatedByGame = true;
  }

  override goTo(...order: Parameters<Walkers<T>['goTo']>): Promise<WalkResult> {
    return this.#isRunning ? super.goTo(...order) : stoppedSoon();
  }

  override along(...order: Parameters<Walkers<T>['along']>): Promise<WalkResult> {
    return this.#isRunning ? super.along(...order) : stoppedSoon();
  }

  override follow(...order: Parameters<Walkers<T>['follow']>): Promise<WalkResult> {
    return this.#isRunning ? super.follow(...order) : stoppedSoon();
  }

  override approach(...order: Parameters<Walkers<T>['approach']>): Promise<WalkResult> {
    return this.#isRunning ? super.approach(...order) : stoppedSoon();
  }

  override gather(...order: Parameters<Walkers<T>['gather']>): Promise<WalkResult[]> {
    return this.#isRunning ? super.gather(...order) : Promise.all(Array.from(order[0], stoppedSoon));
  }

  override steer(...order: Parameters<Walkers<T>['steer']>): void {
    if (this.#isRunning) super.steer(...order);
  }

  /** @internal */
  protected override end(isQuiet: boolean): void {
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
    this.#listenWhileOccupied();
    super.end(isQuiet);
  }

  get #isRunning(): boolean {
    return this.#stopFollowing !== undefined && !this.#clock.hasEnded();
  }

  #listenWhileOccupied(): void {
    if (this.pieces.size === 0 || !this.#isRunning) {
      for (const stop of this.#clockStops.splice(0)) stop();
    } else if (this.#clockStops.length === 0) {
      this.#clockStops = [this.#clock.onTick(this.#tick), this.#clock.onEnd(() => this.end(true))];
    }
  }

  /** A game with its own loop may call `update` itself, and the same time must not count twice. */
  readonly #tick = (milliseconds: number, isByRender = false): void => {
    if (!isByRender || !this.#isUpdatedByGame) withErrorsReported(() => super.update(milliseconds));
  };
}
