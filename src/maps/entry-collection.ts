import { checkFunction } from '../errors.js';
import { type InspectCall, printEntries } from './inspection.js';

/** The iteration half of `Map`, which every map here derives from its `entries()`. */
export abstract class EntryCollection<K, V> {
  /** The class's name. It also keeps Vue from wrapping the object in a proxy, which private fields cannot bear. */
  abstract readonly [Symbol.toStringTag]: string;

  /** How many entries there are. */
  abstract readonly size: number;

  /** Every `[key, value]`. As on `Map`, the collection may change during the loop. */
  abstract entries(): MapIterator<[K, V]>;

  /** The key of each entry. */
  *keys(): MapIterator<K> {
    for (const [key] of this) yield key;
  }

  /** The value of each entry. */
  *values(): MapIterator<V> {
    for (const [, value] of this) yield value;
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
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    return printEntries(this[Symbol.toStringTag], this, this.size, call);
  }
}

/** `Map.prototype.getOrInsertComputed`, for any map. */
export function getOrCompute<K, V>(
  map: Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown },
  key: K,
  compute: (key: K) => V,
): V {
  checkFunction('compute', compute, '(key) => value');
  if (map.has(key)) return map.get(key) as V;
  const value = compute(key);
  map.set(key, value);
  return value;
}
