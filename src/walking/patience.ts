import type { Cell } from '../geometry/space.js';
import { CellBits } from '../storage/cell-bits.js';
import { CellMap } from '../storage/cell-map.js';
import { TIME_TOLERANCE } from './agenda.js';
import type { Order } from './order.js';

/** How many steps off its route a walker may take without getting nearer to its goal. */
const MOST_SETBACKS = 32;
/** After this many setbacks, a walker counts as going to and fro. */
const DITHERING = 3;
/** What a setback to a new cell counts as, so that a long way back is not taken for going to and fro. */
const TO_NEW_CELL = 1 / 8;
/** How many steps of other pieces a walker may wait for, between two of its own. */
const MOST_WAITS = 128;
/** The least milliseconds between two searches for another way, so that time passes for a walker that never gives up. */
const LEAST_BETWEEN_TRIES = 50;
/** The least milliseconds between the searches of a follower that has found no way, since it may search for ever. */
const LEAST_WHILE_SHUT_OUT = 1000;

/**
 * The reason why every walk ends. An order makes progress when it has less left to go than ever before, which can happen
 * only so often. Whatever else takes time is counted here: a step off its route, a new route, a wait for another's step,
 * and a search that finds no way. Each count has a limit.
 */
export class Patience<T> {
  /** When the order began, when it last made progress, and when its counts last started afresh. */
  readonly beganAt: number;
  progressAt: number;
  renewedAt: number;
  /** When the count of waits first ran out since the last progress. */
  waitsRanOutAt: number | undefined;
  /** The pieces that the walker has found unable to make way, by their cells. */
  readonly stuck = new CellMap<T>();
  readonly #order: Order<T>;
  #nearest = Infinity;
  #setbacks = 0;
  #setBackTo: CellBits | undefined;
  #waits = 0;
  /** When the step that the walker last waited for ends. */
  #waitEnd = 0;
  #failedTries = 0;
  /** When to look for another way. It is set only while the walker's way is shut. */
  #nextTry: number | undefined;
  #hasSettled = false;

  constructor(order: Order<T>, now: number) {
    this.#order = order;
    this.beganAt = now;
    this.progressAt = now;
    this.renewedAt = now;
  }

  get isDithering(): boolean {
    return this.#setbacks >= DITHERING;
  }

  /** A steered piece never gives up: the player decides when to stop. */
  get isSpent(): boolean {
    return this.#order.kind !== 'steer' && (this.#setbacks > MOST_SETBACKS || this.#waits > MOST_WAITS);
  }

  noteStep({ col, row }: Cell, keptToWay: boolean, now: number): void {
    if (!keptToWay) {
      this.#setBackTo ??= new CellBits();
      this.#setbacks += this.#setBackTo.has(col, row) ? 1 : TO_NEW_CELL;
      this.#setBackTo.add(col, row);
    }
    this.#waits = 0;
    this.#nextTry = undefined;
    if (this.#order.remaining >= this.#nearest) return;
    this.renew(now);
    this.#nearest = this.#order.remaining;
    this.progressAt = now;
    this.waitsRanOutAt = undefined;
    this.#failedTries = 0;
    this.stuck.clear();
  }

  /**
   * The walker's way is not shut, but another piece has to move first, until `end`. However slow that step is, it counts
   * once.
   */
  noteWait(now: number, end: number): void {
    this.#nextTry = undefined;
    if (now < this.#waitEnd - TIME_TOLERANCE) return;
    this.#waits++;
    this.#waitEnd = end;
    if (this.#waits > MOST_WAITS) this.waitsRanOutAt ??= now;
  }

  /** Starts the counts afresh. A follower also forgets how near it once was, since its goal moves. */
  renew(now: number): void {
    this.renewedAt = now;
    this.#setbacks = 0;
    this.#setBackTo = undefined;
    this.#waits = 0;
    if (!this.#order.hasGoal) this.#nearest = Infinity;
  }

  /** The walker's way is shut. Returns when to try another, which is never before `wait` has passed. */
  nextTry(now: number): number {
    this.#nextTry ??= now + (this.#order.mobility.options.wait ?? 400);
    return this.#nextTry;
  }

  /**
   * Calls `reroute` if the order has tries left, or if the walker only stands behind another. Returns whether the order
   * goes on.
   */
  tryAgain(now: number, reroute: () => boolean, isBehind: boolean): boolean {
    const { kind, hasGoal, mobility } = this.#order;
    const { wait = 400, reroutes = 3 } = mobility.options;
    const hasTries = !hasGoal || (kind === 'goal' && this.#failedTries < reroutes);
    const hasWay = (hasTries || isBehind) && reroute();
    this.#nextTry = now + Math.max(wait, hasWay || hasGoal ? LEAST_BETWEEN_TRIES : LEAST_WHILE_SHUT_OUT);
    if (hasWay) this.#setbacks++;
    this.#failedTries = hasWay ? 0 : this.#failedTries + 1;
    return hasWay || hasTries || reroutes === Infinity;
  }

  /** Once only, the order may take a lesser goal and start afresh. Returns whether it has. */
  settleForLess(now: number): boolean {
    if (this.#hasSettled || !this.#order.settleForLess()) return false;
    this.#hasSettled = true;
    this.#failedTries = 0;
    this.#nearest = Infinity;
    this.renew(now);
    return true;
  }
}
