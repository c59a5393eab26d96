import { InvalidArgumentError, mapEntries } from '../errors.js';
import type { BiMapOptions } from './bimap.js';
import { EntryCollection } from './entry-collection.js';
import { type InspectCall, printEntries } from './inspection.js';
import { LinkIndex } from './link-index.js';
import { checkHashOptions, type Hash, identity } from './pair-store.js';

/** A pair as one side sees it. Its `mirror` is the same pair from the other side. */
interface Link<K, V> {
  readonly key: K;
  readonly value: V;
  readonly keyId: unknown;
  readonly valueId: unknown;
  mirror?: Link<V, K>;
}

/** The pairs, by the items of one side. */
class Side<K, V> {
  readonly hash: Hash<K>;
  /** In the order added. */
  readonly links = new Set<Link<K, V>>();
  readonly index = new LinkIndex<Link<K, V>>();

  constructor(hash: Hash<K> = identity) {
    this.hash = hash;
  }

  linksOf(key: K): Link<K, V>[] {
    return [...(this.index.of(this.hash(key))?.values() ?? [])];
  }

  add(link: Link<K, V>): void {
    this.links.add(link);
    this.index.set(link.keyId, link.valueId, link);
  }

  delete(link: Link<K, V>): void {
    this.links.delete(link);
    this.index.delete(link.keyId, link.valueId);
  }

  clear(): void {
    this.links.clear();
    this.index.clear();
  }
}

function refuseWrite(): never {
  throw new InvalidArgumentError('This set is read-only; write to the BiMultiMap that gave it.');
}

/** A real `Set`, so that it has whatever the platform's sets have, but locked, and with `has` by hash. */
function valueSet<K, V>(links: readonly Link<K, V>[], hash: Hash<V>): ReadonlySet<V> {
  const ids = new Set(links.map((link) => link.valueId));
  return Object.defineProperties(new Set(links.map((link) => link.value)), {
    has: { value: (item: V) => ids.has(hash(item)) },
    add: { value: refuseWrite },
    delete: { value: refuseWrite },
    clear: { value: refuseWrite },
  });
}

/** Many keys to many values, such as the items that lie on each cell. It iterates over its pairs. */
export class BiMultiMap<K, V> extends EntryCollection<K, V> {
  #byKey: Side<K, V>;
  #byValue: Side<V, K>;
  #inverse: BiMultiMap<V, K> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null, options: BiMapOptions<K, V> = {}) {
    super();
    checkHashOptions(options);
    this.#byKey = new Side(options.hashKey ?? undefined);
    this.#byValue = new Side(options.hashValue ?? undefined);
    if (entries) this.addAll(entries);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'BiMultiMap';
  }

  /** The number of pairs. */
  get size(): number {
    return this.#byKey.links.size;
  }

  /** The same pairs from the other side: live and writable. */
  get inverse(): BiMultiMap<V, K> {
    if (!this.#inverse) {
      const inverse = new BiMultiMap<V, K>();
      inverse.#byKey = this.#byValue;
      inverse.#byValue = this.#byKey;
      inverse.#inverse = this;
      this.#inverse = inverse;
    }
    return this.#inverse;
  }

  /** The key's values as they are now, in the order added; empty for an unknown key. */
  get(key: K): ReadonlySet<V> {
    return valueSet(this.#byKey.linksOf(key), this.#byValue.hash);
  }

  /** Whether the key has any value. */
  has(key: K): boolean {
    return this.#byKey.index.of(this.#byKey.hash(key)) !== undefined;
  }

  /** Whether the value has any key. */
  hasValue(value: V): boolean {
    return this.inverse.has(value);
  }

  /** Whether these two are paired. */
  hasPair(key: K, value: V): boolean {
    return this.#stored(this.#link(key, value)) !== undefined;
  }

  /** Pairs them, unless they are paired already. */
  add(key: K, value: V): this {
    return this.addAll([[key, value]]);
  }

  /** Adds all of the pairs or, if the iterator or a hash throws, none. */
  addAll(entries: Iterable<readonly [K, V]>): this {
    const links = mapEntries('entries', entries, '[key, value]', ([key, value]) => this.#link(key, value));
    for (const link of links) {
      if (this.#stored(link)) continue;
      link.mirror = {
        key: link.value,
        value: link.key,
        keyId: link.valueId,
        valueId: link.keyId,
        mirror: link,
      };
      this.#byKey.add(link);
      this.#byValue.add(link.mirror);
    }
    return this;
  }

  /** Deletes all of the key's pairs. Returns whether there were any. */
  delete(key: K): boolean {
    const links = this.#byKey.linksOf(key);
    for (const link of links) this.#drop(link);
    return links.length > 0;
  }

  /** Deletes all of the value's pairs. Returns whether there were any. */
  deleteValue(value: V): boolean {
    return this.inverse.delete(value);
  }

  /** Deletes one pair. Returns whether it was there. */
  deletePair(key: K, value: V): boolean {
    const link = this.#stored(this.#link(key, value));
    if (link) this.#drop(link);
    return link !== undefined;
  }

  /** Deletes every pair. */
  clear(): void {
    this.#byKey.clear();
    this.#byValue.clear();
  }

  /** Each pair, in the order added. */
  *entries(): MapIterator<[K, V]> {
    for (const { key, value } of this.#byKey.links) yield [key, value];
  }

  /** Each key once. */
  override *keys(): MapIterator<K> {
    for (const { key } of this.#byKey.index.firsts()) yield key;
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
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    const sets = Array.from(this.keys(), (key) => [key, this.get(key)] as const);
    return printEntries(this[Symbol.toStringTag], sets, sets.length, call);
  }

  #link(key: K, value: V): Link<K, V> {
    return { key, value, keyId: this.#byKey.hash(key), valueId: this.#byValue.hash(value) };
  }

  #stored({ keyId, valueId }: Link<K, V>): Link<K, V> | undefined {
    return this.#byKey.index.get(keyId, valueId);
  }

  #drop(link: Link<K, V>): void {
    this.#byKey.delete(link);
    if (link.mirror) this.#byValue.delete(link.mirror);
  }
}
