import { pointBetween } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import type { Framing } from './framing.js';

/** Takes a camera to a point over some time, with a gentle start and end. */
export class Flight {
  readonly result: Promise<'arrived' | 'stopped'>;
  readonly #framing: Framing;
  readonly #to: Point;
  readonly #duration: number;
  /** Taken in its first frame, since a camera at a zoom of 0 has no centre. */
  #from: Point | undefined;
  #elapsed = 0;
  #settle: (result: 'arrived' | 'stopped') => void = () => {};

  constructor(framing: Framing, to: Point, duration: number) {
    this.#framing = framing;
    this.#to = to;
    this.#duration = duration;
    this.result = new Promise((settle) => {
      this.#settle = settle;
    });
  }

  /** Returns whether it is still under way. */
  advance(milliseconds: number): boolean {
    this.#from ??= this.#framing.centre;
    this.#elapsed += milliseconds;
    const share = this.#elapsed < this.#duration ? this.#elapsed / this.#duration : 1;
    const eased = share * share * (3 - 2 * share);
    this.#framing.bring(pointBetween(this.#from, this.#framing.allowed(this.#to), eased));
    if (share === 1) this.#settle('arrived');
    return share < 1;
  }

  /** It does nothing to one that has arrived. */
  stop(): void {
    this.#settle('stopped');
  }
}
