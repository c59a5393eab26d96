import { EVERYWHERE } from '../geometry/polygon.js';
import type { Point } from '../geometry/space.js';

interface Node<T> {
  readonly x: number;
  readonly y: number;
  readonly item: T;
  next: Node<T> | undefined;
}

/**
 * Items filed under two whole numbers, one to a place. It is a hash table of its own because a `Map`
 * would need a string, or a boxed number, for each look-up.
 */
export class Buckets<T> {
  size = 0;
  #heads: (Node<T> | undefined)[] = new Array(8).fill(undefined);

  get(x: number, y: number): T | undefined {
    let node = this.#heads[this.#slot(x, y)];
    while (node && (node.x !== x || node.y !== y)) node = node.next;
    return node?.item;
  }

  /** The place must be free. */
  add(x: number, y: number, item: T): T {
    const heads = this.#heads;
    if (this.size > heads.length / 2) {
      this.size = 0;
      this.#heads = new Array(heads.length * 2).fill(undefined);
      for (let node of heads) for (; node; node = node.next) this.add(node.x, node.y, node.item);
    }
    const slot = this.#slot(x, y);
    this.#heads[slot] = { x, y, item, next: this.#heads[slot] };
    this.size++;
    return item;
  }

  /** The place must hold an item. */
  delete(x: number, y: number): void {
    const slot = this.#slot(x, y);
    const start = { next: this.#heads[slot] } as Node<T>;
    let node = start;
    while (node.next?.x !== x || node.next.y !== y) node = node.next as Node<T>;
    node.next = node.next.next;
    this.#heads[slot] = start.next;
    this.size--;
  }

  /**
   * Visits the items whose places touch `box`, where `place` is the size of one in the box's units.
   * The visitor must not add or delete.
   */
  visit(
    visitor: (item: T, x: number, y: number) => void,
    box = EVERYWHERE,
    place: Point = { x: 1, y: 1 },
  ): void {
    const left = Math.floor(box.left / place.x);
    const top = Math.floor(box.top / place.y);
    const right = Math.floor(box.right / place.x);
    const bottom = Math.floor(box.bottom / place.y);
    // A small range is counted through, unless it lies so far out that adding 1 changes nothing.
    if (
      (right - left + 1) * (bottom - top + 1) <= this.#heads.length &&
      Math.abs(left) + Math.abs(top) < 2 ** 52
    ) {
      for (let y = top; y <= bottom && left <= right; y++) {
        for (let x = left; x <= right; x++) {
          const item = this.get(x, y);
          if (item !== undefined) visitor(item, x, y);
        }
      }
      return;
    }
    for (let node of this.#heads) {
      for (; node; node = node.next) {
        const { x, y } = node;
        if (x >= left && x <= right && y >= top && y <= bottom) visitor(node.item, x, y);
      }
    }
  }

  #slot(x: number, y: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x7feb352d);
    return (mixed ^ (mixed >> 16)) & (this.#heads.length - 1);
  }
}
