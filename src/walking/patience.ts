import { TIME_TOLERANCE } from './agenda.js';
import type { Order } from './order.js';

/** One that is sent back this often, by others who get no farther either, is only shuffling. */
const MOST_SETBACKS = 24;
/** One that only stands behind another has this many times the patience, since that one may yet find a way. */
const BEHIND_ANOTHER = 4;

/** In milliseconds, so that one that never gives up lets time pass. */
const LEAST_BETWEEN_TRIES = 50;

/** A piece that shuts a way. */
interface Obstruction<T> {
  readonly blocker: T;
  readonly isBehind: boolean;
}

/** How long a piece bears a way that is shut: it waits, then tries another, and in the end gives up. */
export class Patience<T> {
  /** When its wait is over. */
  until: number | undefined;
  readonly #order: Order<T>;
  /** How often it has tried another way, and been sent back, since it last got nearer. */
  #tries = 0;
  #setbacks = 0;
  #wasSetBack = false;
  #hasWay = true;
  /** The least that it has had left to go. */
  #nearest = Infinity;

  constructor(order: Order<T>) {
    this.#order = order;
  }

  get isAtItsBest(): boolean {
    return !this.#order.givesUp || this.#nearest === Infinity || this.#order.remaining <= this.#nearest;
  }

  get isShuffling(): boolean {
    return this.#order.givesUp && this.#setbacks > MOST_SETBACKS;
  }

  noteStep(isSetback: boolean): void {
    if (isSetback && !this.#wasSetBack) this.#setbacks++;
    this.#wasSetBack = isSetback;
    this.until = undefined;
    if (this.#order.remaining >= this.#nearest) return;
    this.#nearest = this.#order.remaining;
    this.#tries = 0;
    this.#setbacks = 0;
  }

  /** Its way is not shut after all. */
  relax(): void {
    this.until = undefined;
  }

  /** With no obstruction, it is at a wall. */
  bear(obstruction: Obstruction<T> | undefined, now: number): 'wait' | 'try again' | 'give up' {
    const { blocker, isBehind } = obstruction ?? {};
    const order = this.#order;
    const { wait = 400, reroutes = 3 } = order.mobility.options;
    this.until ??= now + wait;
    if (now < this.until - TIME_TOLERANCE) return 'wait';
    this.until = now + Math.max(wait, LEAST_BETWEEN_TRIES);
    this.#tries++;
    const own = order.reroute ? reroutes : 0;
    const allowed = isBehind && this.#hasWay ? BEHIND_ANOTHER * (own + 1) : own;
    if (order.givesUp && this.#tries > allowed) return order.settleForLess?.() ? this.#afresh() : 'give up';
    this.#hasWay = order.reroute?.(isBehind ? undefined : blocker) ?? true;
    return 'try again';
  }

  #afresh(): 'try again' {
    this.#tries = 0;
    this.#nearest = Infinity;
    return 'try again';
  }
}
