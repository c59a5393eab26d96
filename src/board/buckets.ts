import type { Box } from '../geometry/polygon.js';

interface Node<T> {
  readonly x: number;
  readonly y: number;
  readonly item: T;
  next: Node<T> | undefined;
}

export type BucketVisitor<T> = (item: T, x: number, y: number) => void;

/**
 * Items filed under two whole numbers, several to a place if need be. It is a hash table of its own
 * because a `Map` would need a string, or a boxed number, for each look-up.
 */
export class Buckets<T> {
  size = 0;
  #heads: (Node<T> | undefined)[] = new Array(8).fill(undefined);

  get(x: number, y: number): T | undefined {
    let node = this.#heads[this.#slot(x, y)];
    while (node && (node.x !== x || node.y !== y)) node = node.next;
    return node?.item;
  }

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

  /** The item must be there. */
  delete(x: number, y: number, item: T): void {
    const slot = this.#slot(x, y);
    const start = { next: this.#heads[slot] } as Node<T>;
    let node = start;
    while (node.next?.item !== item) node = node.next as Node<T>;
    node.next = (node.next as Node<T>).next;
    this.#heads[slot] = start.next;
    this.size--;
  }

  /** Visits the items filed within `range`, or all. The visitor must not add or delete. */
  visit(visitor: BucketVisitor<T>, range?: Box): void {
    // A small range is counted through, unless it lies so far out that adding 1 changes nothing.
    if (
      range &&
      (range.right - range.left + 1) * (range.bottom - range.top + 1) <= this.#heads.length &&
      Math.abs(range.left) + Math.abs(range.top) < 2 ** 52
    ) {
      for (let y = range.top; y <= range.bottom && range.left <= range.right; y++) {
        for (let x = range.left; x <= range.right; x++) {
          for (let node = this.#heads[this.#slot(x, y)]; node; node = node.next) {
            if (node.x === x && node.y === y) visitor(node.item, x, y);
          }
        }
      }
      return;
    }
    for (let node of this.#heads) {
      for (; node; node = node.next) {
        const { x, y } = node;
        if (!range || (x >= range.left && x <= range.right && y >= range.top && y <= range.bottom)) {
          visitor(node.item, x, y);
        }
      }
    }
  }

  #slot(x: number, y: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x7feb352d);
    return (mixed ^ (mixed >> 16)) & (this.#heads.length - 1);
  }
}
