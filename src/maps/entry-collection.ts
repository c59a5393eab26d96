/** Node's `util.inspect`. */
export type Inspect = (value: unknown, options: object) => string;

/** The iteration half of `Map`, which every map here derives from its `entries()`. */
export abstract class EntryCollection<K, V> {
  /** The class's name. */
  abstract readonly [Symbol.toStringTag]: string;

  /** Every `[key, value]`. As on `Map`, the collection may change during the loop. */
  abstract entries(): MapIterator<[K, V]>;

  /** The key of each entry. */
  *keys(): MapIterator<K> {
    for (const entry of this) yield entry[0];
  }

  /** The value of each entry. */
  *values(): MapIterator<V> {
    for (const entry of this) yield entry[1];
  }

  /** Calls back with each entry, value first. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  /** The same as `entries()`. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** @internal Prints like a `Map` in Node's console. */
  [Symbol.for('nodejs.util.inspect.custom')](depth: number, options: object, inspect: Inspect): string {
    return inspect(new Map(this), { ...options, depth }).replace('Map', this[Symbol.toStringTag]);
  }
}
