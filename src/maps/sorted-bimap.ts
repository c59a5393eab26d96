import { checkOptionalFunction, checkOptions } from '../errors.js';
import { BiMap, type BiMapOptions, optionsFor } from './bimap.js';
import { countWhile } from './bisect.js';
import { type Comparator, Order } from './order.js';
import { MAP_OVER, PairSide, SIDE } from './pair-side.js';
import { checkHashOptions, type Entry } from './pair-store.js';
import { type SortedPairs, SortedStore } from './sorted-store.js';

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

type SortedSide<K, V> = PairSide<K, V, SortedStore>;

interface SideOption<K, V> extends SortedBiMapOptions<K, V> {
  [SIDE]?: SortedSide<K, V>;
}

function createSide<K, V>(options: SortedBiMapOptions<K, V>): SortedSide<K, V> {
  checkOptionalFunction('compareKeys', options.compareKeys, '(a, b) => a - b');
  checkOptionalFunction('compareValues', options.compareValues, '(a, b) => a - b');
  const keys = new Order(options.compareKeys, options.hashKey);
  const values = new Order(options.compareValues, options.hashValue);
  return new PairSide(SortedStore.ordered(keys as Order<unknown>, values as Order<unknown>));
}

/** A `BiMap` sorted by key, whose inverse is sorted by value. Look-ups and writes take logarithmic time. */
export class SortedBiMap<K, V> extends BiMap<K, V> {
  readonly #side: SortedSide<K, V>;

  constructor(entries?: Iterable<readonly [K, V]> | null, options?: SortedBiMapOptions<K, V>);
  constructor(entries?: Iterable<readonly [K, V]> | null, options: SideOption<K, V> = {}) {
    checkOptions(options, '{ compareKeys: (a, b) => a - b }');
    checkHashOptions(options);
    const side = options[SIDE] ?? createSide(options);
    super(undefined, optionsFor(side));
    this.#side = side;
    if (entries) this.setAll(entries);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  override get [Symbol.toStringTag](): string {
    return 'SortedBiMap';
  }

  /** The same pairs from the other side, sorted by value. */
  override get inverse(): SortedBiMap<V, K> {
    return super.inverse as SortedBiMap<V, K>;
  }

  /** The lowest key. */
  firstKey(): K | undefined {
    return this.#keyIn(this.#pairs.end('lowest'));
  }

  /** The highest key. */
  lastKey(): K | undefined {
    return this.#keyIn(this.#pairs.end('highest'));
  }

  /** The lowest key above `key`, which need not be present. */
  nextKey(key: K): K | undefined {
    return this.#keyIn(this.#pairs.beyond(key, 'highest'));
  }

  /** The highest key below `key`, which need not be present. */
  previousKey(key: K): K | undefined {
    return this.#keyIn(this.#pairs.beyond(key, 'lowest'));
  }

  /** The entries from `from` to `to`, both included. */
  range(range: KeyRange<K> = {}): MapIterator<[K, V]> {
    checkOptions(range, '{ from, to }');
    return range.reverse
      ? this.#run(range.to, range.from, 'lowest')
      : this.#run(range.from, range.to, 'highest');
  }

  /** The entry at a position; negative positions count from the end. The first call after a write is linear. */
  at(index: number): [K, V] | undefined {
    const pair = this.#pairs.list().at(index);
    return pair && this.#side.entryOf(pair);
  }

  /** The key's position, or `undefined`. The first call after a write is linear. */
  indexOf(key: K): number | undefined {
    if (!this.has(key)) return undefined;
    const { order } = this.#pairs;
    return countWhile(this.#pairs.list(), (pair) => order.compare(this.#side.keyIn(pair), key) < 0);
  }

  /** @internal */
  override [MAP_OVER]<Key, Value>(side: PairSide<Key, Value>): BiMap<Key, Value, unknown> {
    return new SortedBiMap(undefined, optionsFor(side));
  }

  /** The pairs in this side's order. Each write replaces them. */
  get #pairs(): SortedPairs {
    return this.#side.store.sortedBy(this.#side.flipped);
  }

  *#run(start: K | undefined, end: K | undefined, toward: 'lowest' | 'highest'): MapIterator<[K, V]> {
    const { order } = this.#pairs;
    const sign = toward === 'highest' ? 1 : -1;
    let pair =
      start === undefined
        ? this.#pairs.end(toward === 'highest' ? 'lowest' : 'highest')
        : (this.#pairs.find(start) ?? this.#pairs.beyond(start, toward));
    while (pair) {
      const key = this.#side.keyIn(pair);
      if (end !== undefined && sign * order.compare(key, order.check(end)) > 0) return;
      yield this.#side.entryOf(pair);
      pair = this.#pairs.beyond(key, toward);
    }
  }

  #keyIn(pair: Entry<unknown, unknown> | undefined): K | undefined {
    return pair && this.#side.keyIn(pair);
  }
}
