import { checkFunction, checkIterable, MissingKeyError, mapEntries, show } from '../errors.js';
import { checkListener, computeOnRead } from './announcer.js';
import { EntryCollection, getOrCompute } from './entry-collection.js';
import { HashStore } from './hash-store.js';
import { MAP_OVER, PairSide, SIDE, type Write } from './pair-side.js';
import { checkHashOptions, type Entry, type Hash } from './pair-store.js';

/** How a two-sided map compares its keys and its values. */
export interface BiMapOptions<K, V> {
  /** Gives keys value equality, such as `cellKey`. By default keys compare as in `Map`. */
  hashKey?: Hash<K>;
  /** The same for values. */
  hashValue?: Hash<V>;
}

/** What one write did. A key whose value changed is in both lists. */
export interface BiMapChange<K, V> {
  /** The `[key, value]` pairs that have gone. */
  removed: [K, V][];
  /** The `[key, value]` pairs that are new. */
  added: [K, V][];
}

/** The members that change a one-to-one map. */
export type BiMapWriter =
  | 'set'
  | 'forceSet'
  | 'setAll'
  | 'replaceAll'
  | 'getOrInsert'
  | 'getOrInsertComputed'
  | 'delete'
  | 'deleteValue'
  | 'deletePair'
  | 'clear';

/** The reading half of a `BiMap`. */
export interface ReadonlyBiMap<K, V> extends ReadonlyMap<K, V> {
  /** A live view with keys and values exchanged. */
  readonly inverse: ReadonlyBiMap<V, K>;
  /** The key that has this value. */
  getKey(value: V): K | undefined;
  /** Whether some key has this value. */
  hasValue(value: V): boolean;
  /** The key's value. Throws `MissingKeyError` if there is none. */
  getOrThrow(key: K): V;
  /** Whether both have the same pairs, in any order. */
  equals(other: ReadonlyMap<K, V>): boolean;
  /** Calls `listener` after each write. Returns the function that unsubscribes. */
  subscribe(listener: (change: BiMapChange<K, V>) => void): () => void;
}

/** A map of class `M` without its writing members. */
export type ReadonlyView<M, K, V> = ReadonlyBiMap<K, V> &
  Omit<M, BiMapWriter | 'add' | 'setLayout' | 'inverse' | 'forEach' | 'asReadonly'>;

/** What a relative of `BiMap` passes to the constructor in place of options. */
interface SideOption<K, V> extends BiMapOptions<K, V> {
  [SIDE]?: PairSide<K, V>;
}

export const optionsFor = <K, V>(side: PairSide<K, V>): SideOption<K, V> => ({ [SIDE]: side });

/**
 * A one-to-one `Map`: look up, write and delete from either side at the same cost.
 * A write that throws has changed nothing. `Saved` is what `toJSON` gives.
 */
export class BiMap<K, V, Saved = [K, V][]> extends EntryCollection<K, V> implements Map<K, V> {
  readonly #side: PairSide<K, V>;
  #inverse: BiMap<V, K, unknown> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null, options?: BiMapOptions<K, V>);
  constructor(entries?: Iterable<readonly [K, V]> | null, options: SideOption<K, V> = {}) {
    super();
    checkHashOptions(options);
    this.#side = options[SIDE] ?? new PairSide(new HashStore(options.hashKey, options.hashValue));
    if (entries) this.setAll(entries);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'BiMap';
  }

  /** The number of pairs. */
  get size(): number {
    return this.#side.store.size;
  }

  /** The same pairs from the other side: live and writable. */
  get inverse(): BiMap<V, K> {
    if (!this.#inverse) {
      this.#inverse = this[MAP_OVER](this.#side.inverse());
      this.#inverse.#inverse = this;
    }
    return this.#inverse as BiMap<V, K>;
  }

  /** The key's value. */
  get(key: K): V | undefined {
    const pair = this.#side.withKey(key);
    return pair && this.#side.valueIn(pair);
  }

  /** The value's key. */
  getKey(value: V): K | undefined {
    const pair = this.#side.withValue(value);
    return pair && this.#side.keyIn(pair);
  }

  /** The key's value, or a `MissingKeyError`. */
  getOrThrow(key: K): V {
    if (this.has(key)) return this.get(key) as V;
    throw new MissingKeyError(`${show(key)} is not in the map; set it first, or check with has().`);
  }

  /** Whether the key is present. */
  has(key: K): boolean {
    return this.#side.withKey(key) !== undefined;
  }

  /** Whether the value is present. */
  hasValue(value: V): boolean {
    return this.#side.withValue(value) !== undefined;
  }

  /** Pairs them; a known key keeps its place. Throws `DuplicateValueError` if another key has the value. */
  set(key: K, value: V): this {
    this.#side.put(this.#side.pair(key, value), 'throw');
    return this;
  }

  /** Pairs them whatever is in the way. Returns the pairs that went: the key's old one, then the value's. */
  forceSet(key: K, value: V): [K, V][] {
    const edits = this.#side.put(this.#side.pair(key, value), 'evict');
    return this.#entriesOf(this.#side.describe(edits)?.removed() ?? []);
  }

  /** Sets all or none. Only the final state has to be one-to-one, so values can be swapped or rotated. */
  setAll(entries: Iterable<readonly [K, V]>): this {
    // The iterator runs to its end first: it may throw, or write to this map.
    const pairs = mapEntries('entries', entries, '[key, value]', ([key, value]) =>
      this.#side.pair(key, value),
    );
    this.#side.putAll(pairs);
    return this;
  }

  /** Gives every key a new value, all or nothing. */
  replaceAll(replace: (value: V, key: K) => V): this {
    checkFunction('replace', replace, '(value, key) => newValue');
    return this.setAll([...this].map(([key, value]) => [key, replace(value, key)]));
  }

  /** The key's value, after setting it to `value` if the key was absent. */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The key's value, after setting it to `compute(key)` if the key was absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    return getOrCompute(this, key, compute);
  }

  /** Deletes the key's pair. Returns whether there was one. */
  delete(key: K): boolean {
    return this.#side.remove(this.#side.withKey(key));
  }

  /** Deletes the value's pair. Returns whether there was one. */
  deleteValue(value: V): boolean {
    return this.#side.remove(this.#side.withValue(value));
  }

  /** Deletes the pair only if these two are paired. */
  deletePair(key: K, value: V): boolean {
    return this.#side.remove(this.#side.withBoth(key, value));
  }

  /** Deletes every pair. */
  clear(): void {
    this.#side.clear();
  }

  /** The pairs as `[key, value]`, in their order. */
  *entries(): MapIterator<[K, V]> {
    const side = this.#side;
    for (const entry of side.store.entries(side.flipped)) yield side.entryOf(entry);
  }

  /** Whether `other` holds the same pairs, in any order, as this map compares them. */
  equals(other: ReadonlyMap<K, V>): boolean {
    checkIterable('other', other, 'a Map');
    const found = new Set<unknown>();
    for (const [key, value] of other) {
      const pair = this.#side.withBoth(key, value);
      if (!pair) return false;
      found.add(pair.keyId);
    }
    return found.size === this.size && other.size === this.size;
  }

  /**
   * A writable copy with the same options and no subscribers. A subclass's copy has its class and a
   * shallow copy of its public fields; its constructor is not run again.
   */
  clone(): this {
    const copy = this[MAP_OVER](this.#side.clone());
    Object.defineProperties(copy, Object.getOwnPropertyDescriptors<object>(this));
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(this));
  }

  /** A live view that cannot write, and neither can its inverse. */
  asReadonly(): ReadonlyView<this, K, V> {
    return this[MAP_OVER](this.#side.asReadonly()) as this;
  }

  /**
   * Calls `listener` after each write that changed something, from either side. If a listener throws,
   * the write stands, the others are still told, and the writer gets the error.
   * Returns the function that unsubscribes.
   */
  subscribe(listener: (change: BiMapChange<K, V>) => void): () => void {
    checkListener(listener);
    return this.#side.writes.subscribe((write) => listener(this.#changeOf(write)));
  }

  /** The entries, which the constructor takes back. */
  toJSON(): Saved {
    return [...this] as Saved;
  }

  /** @internal */
  [MAP_OVER]<Key, Value>(side: PairSide<Key, Value>): BiMap<Key, Value, unknown> {
    return new BiMap(undefined, optionsFor(side));
  }

  #changeOf(write: Write): BiMapChange<K, V> {
    const listRemoved = () => this.#entriesOf(write.removed());
    const listAdded = () => this.#entriesOf(write.added());
    if (!write.isTotal) return { removed: listRemoved(), added: listAdded() };
    const change: BiMapChange<K, V> = { removed: [], added: [] };
    return computeOnRead(computeOnRead(change, 'removed', listRemoved), 'added', listAdded);
  }

  #entriesOf(pairs: Iterable<Entry<unknown, unknown>>): [K, V][] {
    return Array.from(pairs, (pair) => this.#side.entryOf(pair));
  }
}
