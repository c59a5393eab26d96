import FlatQueue from 'flatqueue';
import { withRoom } from './node-table.js';

/** The states that a search has yet to settle. It gives the one with the lowest priority first. */
export interface Frontier {
  push(state: number, priority: number): void;
  pop(): number | undefined;
}

/** For a search whose priorities never fall, as when every step costs the same. */
export class FirstInFirstOut implements Frontier {
  #states = new Int32Array(16);
  #start = 0;
  #end = 0;

  push(state: number): void {
    if (this.#end === this.#states.length) this.#makeRoom();
    this.#states[this.#end] = state;
    this.#end++;
  }

  pop(): number | undefined {
    if (this.#start === this.#end) return undefined;
    this.#start++;
    return this.#states[this.#start - 1];
  }

  #makeRoom(): void {
    const waiting = this.#end - this.#start;
    this.#states = withRoom(this.#states.copyWithin(0, this.#start), 2 * waiting);
    this.#start = 0;
    this.#end = waiting;
  }
}

export const cheapestFirst = (): Frontier => new FlatQueue<number>();
