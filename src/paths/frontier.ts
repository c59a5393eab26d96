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

/** For a search in which many states have the very same priority. Those share one place in the heap, and the last comes first. */
export class TiesTogether implements Frontier {
  readonly #stacks = new Map<number, number[]>();
  readonly #heap = new FlatQueue<number[]>();

  push(state: number, priority: number): void {
    const stack = this.#stacks.get(priority);
    if (stack) {
      stack.push(state);
      return;
    }
    const fresh = [state];
    this.#stacks.set(priority, fresh);
    this.#heap.push(fresh, priority);
  }

  pop(): number | undefined {
    while (this.#heap.peek()?.length === 0) {
      this.#stacks.delete(this.#heap.peekValue() as number);
      this.#heap.pop();
    }
    return this.#heap.peek()?.pop();
  }
}

export const cheapestFirst = (): Frontier => new FlatQueue<number>();
