import { refuse } from '../errors.js';
import { type Hash, identity } from './pair-store.js';

/** Negative if `a` comes first, positive if `b` does, and 0 if they are the same item. */
export type Comparator<T> = (a: T, b: T) => number;

const KINDS = ['undefined', 'null', 'boolean', 'NaN', 'number', 'bigint', 'string', 'date', 'array'];

/** The place of the item's kind in `KINDS`, or -1 if it has no natural order. */
function kindOf(item: unknown): number {
  if (Array.isArray(item)) return item.every((part) => kindOf(part) >= 0) ? KINDS.indexOf('array') : -1;
  if (item instanceof Date) return Number.isNaN(+item) ? -1 : KINDS.indexOf('date');
  return KINDS.indexOf(item === null || Number.isNaN(item) ? String(item) : typeof item);
}

/** Kinds in the order above; within a kind, as `<` has it, and arrays item by item. */
function naturalOrder(a: unknown, b: unknown): number {
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = naturalOrder(a[i], b[i]);
      if (order) return order;
    }
    return a.length - b.length;
  }
  const kinds = typeof a === 'string' && typeof b === 'string' ? 0 : kindOf(a) - kindOf(b);
  if (kinds !== 0) return kinds;
  // `<` compares two of any one kind; the types know it for numbers.
  const [first, second] = [a, b] as [number, number];
  if (first < second) return -1;
  return first > second ? 1 : 0;
}

/** The order of one side of a sorted map. A hash breaks the comparator's ties, or stands in for it. */
export class Order<T> {
  readonly #comparator: Comparator<T> | undefined;
  readonly #hash: Hash<T> | undefined;

  constructor(comparator: Comparator<T> | undefined, hash: Hash<T> | undefined) {
    this.#comparator = comparator;
    this.#hash = hash ?? (comparator ? undefined : identity);
  }

  canOrder(item: T): boolean {
    return !this.#hash || kindOf(this.#hash(item)) >= 0;
  }

  check(item: T): T {
    if (!this.canOrder(item)) {
      refuse('An item with no natural order', item, 'the compareKeys or compareValues option');
    }
    return item;
  }

  compare(a: T, b: T): number {
    const order = this.#comparator ? this.#comparator(a, b) : 0;
    if (typeof order !== 'number' || Number.isNaN(order)) {
      // Infinity - Infinity is NaN, yet an item is always equal to itself.
      if (Object.is(a, b)) return 0;
      refuse('The result of a comparator', order, 'a negative number, 0 or a positive number');
    }
    return order || (this.#hash ? naturalOrder(this.#hash(a), this.#hash(b)) : 0);
  }
}
