import { DuplicateValueError, InvalidArgumentError, MissingKeyError, show } from '../errors.js';
import { EntryCollection } from './entry-collection.js';
import { HashStore } from './hash-store.js';
import { Listeners } from './listeners.js';
import type { Edit, Entry, Hash, Pair, PairStore } from './pair-store.js';

/** How a two-sided map compares its keys and its values. */
export interface BiMapOptions<K, V> {
  /** Gives keys value equality, such as `cellKey`. By default keys compare as in `Map`. */
  hashKey?: Hash<K>;
  /** The same for values. */
  hashValue?: Hash<V>;
  /** @internal How the relatives of `BiMap` bring their own storage. */
  store?: PairStore<K, V>;
}

/** What one write did. A key whose value changed is in both lists. */
export interface BiMapChange<K, V> {
  removed: [K, V][];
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
  readonly inverse: ReadonlyBiMap<V, K>;
  getKey(value: V): K | undefined;
  hasValue(value: V): boolean;
  getOrThrow(key: K): V;
  equals(other: ReadonlyMap<K, V>): boolean;
  subscribe(listener: (change: BiMapChange<K, V>) => void): () => void;
}

/** A map of class `M` without its writing members. */
export type ReadonlyView<M, K, V> = ReadonlyBiMap<K, V> &
  Omit<M, BiMapWriter | 'add' | 'inverse' | 'forEach' | 'asReadonly'>;

type AnyStore = PairStore<unknown, unknown>;
type AnyEdit = Edit<unknown, unknown>;
type AnyPair = Pair<unknown, unknown>;

/**
 * A one-to-one `Map`: look up, write and delete from either side at the same cost.
 * A write that throws has changed nothing. `Saved` is what `toJSON` gives.
 */
export class BiMap<K, V, Saved = [K, V][]> extends EntryCollection<K, V> implements Map<K, V> {
  #store: AnyStore;
  #listeners = new Listeners<AnyEdit[]>();
  /** This map's keys are the store's values. */
  #flipped = false;
  #locked = false;
  #inverse: BiMap<V, K> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null, options: BiMapOptions<K, V> = {}) {
    super();
    this.#store = (options.store ?? new HashStore(options.hashKey, options.hashValue)) as AnyStore;
    if (entries) this.setAll(entries);
  }

  get [Symbol.toStringTag](): string {
    return 'BiMap';
  }

  /** The number of pairs. */
  get size(): number {
    return this.#store.size;
  }

  /** The same pairs from the other side: live and writable. */
  get inverse(): BiMap<V, K> {
    this.#inverse ??= this.#view(true, this.#locked) as BiMap<V, K>;
    this.#inverse.#inverse = this as unknown as BiMap<K, V>;
    return this.#inverse;
  }

  /** The key's value. */
  get(key: K): V | undefined {
    const pair = this.#store.find(key, this.#flipped);
    return (this.#flipped ? pair?.key : pair?.value) as V | undefined;
  }

  /** The value's key. */
  getKey(value: V): K | undefined {
    const pair = this.#store.find(value, !this.#flipped);
    return (this.#flipped ? pair?.value : pair?.key) as K | undefined;
  }

  /** The key's value, or a `MissingKeyError`. */
  getOrThrow(key: K): V {
    if (this.has(key)) return this.get(key) as V;
    throw new MissingKeyError(`${show(key)} is not in the map; set it first, or check with has().`);
  }

  /** Whether the key is present. */
  has(key: K): boolean {
    return !!this.#store.find(key, this.#flipped);
  }

  /** Whether the value is present. */
  hasValue(value: V): boolean {
    return this.inverse.has(value);
  }

  /** Pairs them; a known key keeps its place. Throws `DuplicateValueError` if another key has the value. */
  set(key: K, value: V): this {
    this.put(this.#pair(key, value), false);
    return this;
  }

  /** Pairs them whatever is in the way. Returns the pairs that went: the key's old one, then the value's. */
  forceSet(key: K, value: V): [K, V][] {
    return this.#describe(this.put(this.#pair(key, value), true)).removed;
  }

  /** Sets all or none. Only the final state has to be one-to-one, so values can be swapped or rotated. */
  setAll(entries: Iterable<readonly [K, V]>): this {
    // The iterator runs to its end first: it may throw, or write to this map.
    const pairs = Array.from(entries, ([key, value]) => this.#pair(key, value));
    const store = this.#store;
    const claimKey = store.claims(this.#flipped);
    const claimValue = store.claims(!this.#flipped);
    const edits = new Map<unknown, { stale: AnyPair | undefined; fresh: AnyPair }>();
    for (const fresh of pairs) {
      const stale = store.holders(fresh, this.#flipped)[0];
      const first = stale ?? claimKey(fresh) ?? fresh;
      this.#keepKey(first, fresh);
      edits.set(stale ? stale.keyId : first, { stale, fresh });
    }
    for (const { fresh } of edits.values()) {
      const staying = store.holders(fresh, !this.#flipped).find((holder) => !edits.has(holder.keyId));
      const rival = staying ?? claimValue(fresh);
      if (rival) this.#refuse(fresh, rival);
    }
    this.#commit([...edits.values()]);
    return this;
  }

  /** Gives every key a new value, all or nothing. */
  replaceAll(replace: (value: V, key: K) => V): this {
    return this.setAll([...this].map(([key, value]) => [key, replace(value, key)]));
  }

  /** The key's value, after setting it to `value` if the key was absent. */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The key's value, after setting it to `compute(key)` if the key was absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    if (this.has(key)) return this.get(key) as V;
    const value = compute(key);
    this.set(key, value);
    return value;
  }

  /** Deletes the key's pair. Returns whether there was one. */
  delete(key: K): boolean {
    return this.#remove(this.#store.find(key, this.#flipped));
  }

  /** Deletes the value's pair. Returns whether there was one. */
  deleteValue(value: V): boolean {
    return this.inverse.delete(value);
  }

  /** Deletes the pair only if these two are paired. */
  deletePair(key: K, value: V): boolean {
    return this.#remove(this.#findPair(key, value));
  }

  /** Deletes every pair. */
  clear(): void {
    const heard = this.#listeners.size ? this.#store.entries(this.#flipped) : [];
    this.#commit(
      [...heard].map((stale) => ({ stale: stale as AnyPair })),
      true,
    );
  }

  *entries(): MapIterator<[K, V]> {
    for (const entry of this.#store.entries(this.#flipped)) yield this.#orient(entry);
  }

  /** Whether `other` holds the same pairs, in any order, as this map compares them. */
  equals(other: ReadonlyMap<K, V>): boolean {
    const found = new Set<unknown>();
    for (const [key, value] of other) {
      const pair = this.#findPair(key, value);
      if (!pair) return false;
      found.add(pair.keyId);
    }
    return found.size === this.size && other.size === this.size;
  }

  /** A writable copy with the same options and no subscribers. */
  clone(): this {
    const copy = this.blank(false) as this;
    copy.#store = this.#store.clone();
    copy.#flipped = this.#flipped;
    return copy;
  }

  /** A live view that cannot write, and neither can its inverse. */
  asReadonly(): ReadonlyView<this, K, V> {
    return this.#view(false, true) as this;
  }

  /**
   * Calls `listener` after each write that changed something, from either side. If a listener throws,
   * the write stands, the others are still told, and the writer gets the error.
   * Returns the function that unsubscribes.
   */
  subscribe(listener: (change: BiMapChange<K, V>) => void): () => void {
    return this.#listeners.subscribe((edits) => {
      const change = this.#describe(edits);
      if (change.removed.length + change.added.length) listener(change);
    });
  }

  /** The entries, which the constructor takes back. */
  toJSON(): Saved {
    return [...this] as Saved;
  }

  /** @internal */
  get store(): unknown {
    return this.#store;
  }

  /** @internal */
  protected get flipped(): boolean {
    return this.#flipped;
  }

  /** @internal An empty map of the class that a copy, or an inverse, of this one has. */
  protected blank(_inverse: boolean): object {
    return new BiMap();
  }

  /** @internal Decides a write of one pair, then makes it. */
  protected put(fresh: AnyPair, evict: boolean): AnyEdit[] {
    const stale = this.#store.holders(fresh, this.#flipped)[0];
    if (stale) this.#keepKey(stale, fresh);
    const edits: AnyEdit[] = [{ stale, fresh }];
    for (const rival of this.#store.holders(fresh, !this.#flipped)) {
      if (stale && Object.is(rival.keyId, stale.keyId)) continue;
      if (!evict) this.#refuse(fresh, rival);
      edits.push({ stale: rival });
    }
    this.#commit(edits);
    return edits;
  }

  /** Every write ends here. */
  #commit(edits: AnyEdit[], clear?: boolean): void {
    if (this.#locked) throw new InvalidArgumentError('This view is read-only; write to the map behind it.');
    if (clear) this.#store.clear();
    else this.#store.commit(edits);
    if (this.#listeners.size) this.#listeners.emit(edits);
  }

  #remove(stale: AnyPair | undefined): boolean {
    this.#commit(stale ? [{ stale }] : []);
    return !!stale;
  }

  #refuse(pair: AnyPair, rival: AnyPair): never {
    const [key, value] = this.#orient(rival).map(show);
    throw new DuplicateValueError(
      `${value} is paired with ${key}, so ${show(this.#orient(pair)[0])} cannot have it; delete that pair, or use forceSet().`,
    );
  }

  #describe(edits: AnyEdit[]): BiMapChange<K, V> {
    const change: BiMapChange<K, V> = { removed: [], added: [] };
    for (const { stale, fresh } of edits) {
      if (stale && fresh && this.#store.same(stale, fresh)) continue;
      if (stale) change.removed.push(this.#orient(stale));
      if (fresh) change.added.push(this.#orient(fresh));
    }
    return change;
  }

  #findPair(key: K, value: V): AnyPair | undefined {
    const pair = this.#store.find(key, this.#flipped);
    const other = this.#store.find(value, !this.#flipped);
    return pair && other && Object.is(pair.keyId, other.keyId) ? pair : undefined;
  }

  #pair(key: K, value: V): AnyPair {
    return this.#flipped ? this.#store.pair(value, key) : this.#store.pair(key, value);
  }

  /** As in `Map`, a key that is set again stays the object it first was. */
  #keepKey(from: AnyPair, to: AnyPair): void {
    if (this.#flipped) to.value = from.value;
    else to.key = from.key;
  }

  #orient({ key, value }: Entry<unknown, unknown>): [K, V] {
    return (this.#flipped ? [value, key] : [key, value]) as [K, V];
  }

  #view(inverse: boolean, locked: boolean): object {
    const view = this.blank(inverse) as BiMap<unknown, unknown>;
    view.#store = this.#store;
    view.#listeners = this.#listeners;
    view.#flipped = this.#flipped !== inverse;
    view.#locked = locked;
    return view;
  }
}
