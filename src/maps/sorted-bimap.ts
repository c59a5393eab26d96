import { BiMap, type BiMapOptions } from './bimap.js';
import { type Comparator, Order } from './order.js';
import type { Entry, PairStore } from './pair-store.js';
import { SortedStore, sideOf } from './sorted-store.js';

/** The options of `SortedBiMap`. A hash breaks its side's ties, or gives the order if there is no comparator. */
export interface SortedBiMapOptions<K, V> extends BiMapOptions<K, V> {
  /** Default: numbers as numbers, strings by code unit, dates by time, arrays item by item. */
  compareKeys?: Comparator<K>;
  /** The same for values. */
  compareValues?: Comparator<V>;
}

/** A run of keys. An end that is left out is open. */
export interface KeyRange<K> {
  /** The lowest key, included. */
  from?: K;
  /** The highest key, included. */
  to?: K;
  /** Whether to go from the highest key to the lowest. */
  reverse?: boolean;
}

/** A `BiMap` sorted by key, whose inverse is sorted by value. Look-ups and writes take logarithmic time. */
export class SortedBiMap<K, V> extends BiMap<K, V> {
  constructor(entries?: Iterable<readonly [K, V]> | null, options: SortedBiMapOptions<K, V> = {}) {
    const keys = new Order(options.compareKeys, options.hashKey) as Order<unknown>;
    const values = new Order(options.compareValues, options.hashValue) as Order<unknown>;
    super(entries, { store: new SortedStore(keys, values) as unknown as PairStore<K, V> });
  }

  override get [Symbol.toStringTag](): string {
    return 'SortedBiMap';
  }

  /** The same pairs from the other side, sorted by value. */
  override get inverse(): SortedBiMap<V, K> {
    return super.inverse as SortedBiMap<V, K>;
  }

  /** The lowest key. */
  firstKey(): K | undefined {
    return this.#entry(this.#sorted.tree(this.flipped).minKey())?.[0];
  }

  /** The highest key. */
  lastKey(): K | undefined {
    return this.#entry(this.#sorted.tree(this.flipped).maxKey())?.[0];
  }

  /** The lowest key above `key`, which need not be present. */
  nextKey(key: K): K | undefined {
    return this.#entry(this.#sorted.beside(key, this.flipped, true))?.[0];
  }

  /** The highest key below `key`, which need not be present. */
  previousKey(key: K): K | undefined {
    return this.#entry(this.#sorted.beside(key, this.flipped, false))?.[0];
  }

  /** The entries from `from` to `to`, both included. */
  *range(range: KeyRange<K> = {}): MapIterator<[K, V]> {
    const store = this.#sorted;
    const { flipped } = this;
    const upward = !range.reverse;
    const [start, end] = upward ? (['from', 'to'] as const) : (['to', 'from'] as const);
    const isBound = (name: 'from' | 'to') => range[name] !== undefined;
    const order = store.order(flipped);
    let pair = isBound(start)
      ? store.beside(range[start], flipped, upward, true)
      : store.tree(flipped)[upward ? 'minKey' : 'maxKey']();
    for (; pair; pair = store.beside(sideOf(pair, flipped), flipped, upward)) {
      const entry = this.#entry(pair) as [K, V];
      if (isBound(end) && order.compare(entry[0], order.check(range[end])) * (upward ? 1 : -1) > 0) return;
      yield entry;
    }
  }

  /** The entry at a position; negative positions count from the end. The first call after a write is linear. */
  at(index: number): [K, V] | undefined {
    return this.#entry(this.#sorted.list(this.flipped).at(index));
  }

  /** The key's position, or `undefined`. The first call after a write is linear. */
  indexOf(key: K): number | undefined {
    if (!this.has(key)) return undefined;
    const order = this.#sorted.order(this.flipped);
    let low = 0;
    for (let high = this.size - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (order.compare(this.at(middle)?.[0], key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** @internal */
  protected override blank(): object {
    return new SortedBiMap();
  }

  get #sorted(): SortedStore {
    return this.store as SortedStore;
  }

  #entry(pair: Entry<unknown, unknown> | undefined): [K, V] | undefined {
    return pair && ([sideOf(pair, this.flipped), sideOf(pair, !this.flipped)] as [K, V]);
  }
}
