import { InvalidArgumentError } from '../errors.js';
import type { BiMapOptions } from './bimap.js';
import { EntryCollection, type Inspect } from './entry-collection.js';
import { LinkIndex } from './link-index.js';
import { type Hash, identity } from './pair-store.js';

/** A key and a value, then their hashes. */
type Link = readonly [unknown, unknown, unknown, unknown];

/** One side of the map. A link holds this side's item at `at`, and its hash two further on. */
interface Side {
  readonly at: 0 | 1;
  readonly hash: Hash<never>;
  readonly index: LinkIndex<Link>;
}

function refuseWrite(): never {
  throw new InvalidArgumentError('This set is read-only; write to the BiMultiMap that gave it.');
}

/** A real `Set`, so that it has whatever the platform's sets have, but locked, and with `has` by hash. */
function readonlySet<T>(links: ReadonlyMap<unknown, Link> | undefined, { at, hash }: Side): ReadonlySet<T> {
  const ids = new Set(links?.keys());
  return Object.defineProperties(new Set(Array.from(links?.values() ?? [], (link) => link[at] as T)), {
    has: { value: (item: never) => ids.has(hash(item)) },
    add: { value: refuseWrite },
    delete: { value: refuseWrite },
    clear: { value: refuseWrite },
  });
}

/** Many keys to many values, such as the items that lie on each cell. It iterates over its pairs. */
export class BiMultiMap<K, V> extends EntryCollection<K, V> {
  #links = new Set<Link>();
  #keys: Side;
  #values: Side;
  #inverse: BiMultiMap<V, K> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null, options: BiMapOptions<K, V> = {}) {
    super();
    this.#keys = { at: 0, hash: options.hashKey ?? identity, index: new LinkIndex() };
    this.#values = { at: 1, hash: options.hashValue ?? identity, index: new LinkIndex() };
    if (entries) this.addAll(entries);
  }

  get [Symbol.toStringTag](): string {
    return 'BiMultiMap';
  }

  /** The number of pairs. */
  get size(): number {
    return this.#links.size;
  }

  /** The same pairs from the other side: live and writable. */
  get inverse(): BiMultiMap<V, K> {
    if (!this.#inverse) {
      const inverse = new BiMultiMap<V, K>();
      inverse.#links = this.#links;
      inverse.#keys = this.#values;
      inverse.#values = this.#keys;
      inverse.#inverse = this;
      this.#inverse = inverse;
    }
    return this.#inverse;
  }

  /** The key's values as they are now, in the order added; empty for an unknown key. */
  get(key: K): ReadonlySet<V> {
    return readonlySet(this.#linksOf(key), this.#values);
  }

  /** Whether the key has any value. */
  has(key: K): boolean {
    return !!this.#linksOf(key);
  }

  /** Whether the value has any key. */
  hasValue(value: V): boolean {
    return this.inverse.has(value);
  }

  /** Whether these two are paired. */
  hasPair(key: K, value: V): boolean {
    return !!this.#find(this.#link(key, value));
  }

  /** Pairs them, unless they are paired already. */
  add(key: K, value: V): this {
    return this.addAll([[key, value]]);
  }

  /** Adds all of the pairs or, if the iterator or a hash throws, none. */
  addAll(entries: Iterable<readonly [K, V]>): this {
    for (const link of Array.from(entries, ([key, value]) => this.#link(key, value))) {
      if (this.#find(link)) continue;
      this.#links.add(link);
      for (const { at, index } of [this.#keys, this.#values]) index.set(link[2 + at], link[3 - at], link);
    }
    return this;
  }

  /** Deletes all of the key's pairs. Returns whether there were any. */
  delete(key: K): boolean {
    return this.#drop([...(this.#linksOf(key)?.values() ?? [])]);
  }

  /** Deletes all of the value's pairs. Returns whether there were any. */
  deleteValue(value: V): boolean {
    return this.inverse.delete(value);
  }

  /** Deletes one pair. Returns whether it was there. */
  deletePair(key: K, value: V): boolean {
    const link = this.#find(this.#link(key, value));
    return this.#drop(link ? [link] : []);
  }

  /** Deletes every pair. */
  clear(): void {
    this.#links.clear();
    this.#keys.index.clear();
    this.#values.index.clear();
  }

  /** Each pair, in the order added. */
  *entries(): MapIterator<[K, V]> {
    for (const link of this.#links) yield [link[this.#keys.at] as K, link[this.#values.at] as V];
  }

  /** Each key once. */
  override *keys(): MapIterator<K> {
    for (const link of this.#keys.index.firsts()) yield link[this.#keys.at] as K;
  }

  /** Each value once. */
  override values(): MapIterator<V> {
    return this.inverse.keys();
  }

  /** The pairs, which the constructor takes back. */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** @internal Prints each key once, with the set of its values. */
  [Symbol.for('nodejs.util.inspect.custom')](depth: number, options: object, inspect: Inspect): string {
    const sets = new Map(Array.from(this.keys(), (key) => [key, this.get(key)]));
    return `BiMulti${inspect(sets, { ...options, depth })}`;
  }

  #linksOf(key: K): ReadonlyMap<unknown, Link> | undefined {
    return this.#keys.index.of(this.#keys.hash(key as never));
  }

  #link(key: K, value: V): Link {
    const keyId = this.#keys.hash(key as never);
    const valueId = this.#values.hash(value as never);
    return this.#keys.at ? [value, key, valueId, keyId] : [key, value, keyId, valueId];
  }

  #find(link: Link): Link | undefined {
    const { at, index } = this.#keys;
    return index.get(link[2 + at], link[3 - at]);
  }

  #drop(links: Link[]): boolean {
    for (const link of links) {
      this.#links.delete(link);
      for (const { at, index } of [this.#keys, this.#values]) index.delete(link[2 + at], link[3 - at]);
    }
    return links.length > 0;
  }
}
