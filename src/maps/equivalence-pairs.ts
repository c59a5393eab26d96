import { mapEntries } from '../errors.js';
import { EntryCollection } from './entry-collection.js';
import { checkHashOptions, type Hash, type HashOptions, identity, type Pair } from './pair-store.js';

/**
 * Pairs that answer to either member, such as the two ends of a portal.
 * An item is in one pair at most, and may be paired with itself.
 */
export class EquivalencePairs<T> extends EntryCollection<T, T> {
  readonly #pairs = new Set<Pair<T, T>>();
  readonly #byMember = new Map<unknown, { pair: Pair<T, T>; partner: T; isKey: boolean }>();
  readonly #hash: Hash<T>;

  constructor(entries?: Iterable<readonly [T, T]> | null, options: HashOptions<T> = {}) {
    super();
    checkHashOptions(options);
    this.#hash = options.hashKey ?? identity;
    mapEntries('entries', entries ?? [], '[a, b]', ([key, value]) => this.set(key, value));
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'EquivalencePairs';
  }

  /** The number of pairs. */
  get size(): number {
    return this.#pairs.size;
  }

  /** The other member of the item's pair. */
  get(item: T): T | undefined {
    return this.#byMember.get(this.#hash(item))?.partner;
  }

  /** Whether the item is in a pair. */
  has(item: T): boolean {
    return this.#byMember.has(this.#hash(item));
  }

  /** Pairs them, and evicts any pair that either was in. An item that was a key already keeps its place. */
  set(key: T, value: T): this {
    const next = { key, value, keyId: this.#hash(key), valueId: this.#hash(value) };
    const own = this.#byMember.get(next.keyId);
    const kept = own?.isKey ? own.pair : undefined;
    for (const id of [next.keyId, next.valueId]) this.#drop(id, kept);
    const pair = kept ? Object.assign(kept, next) : next;
    this.#pairs.add(pair);
    this.#byMember.set(pair.valueId, { pair, partner: key, isKey: false });
    this.#byMember.set(pair.keyId, { pair, partner: value, isKey: true });
    return this;
  }

  /** Deletes the item's pair. Returns whether there was one. */
  delete(item: T): boolean {
    return this.#drop(this.#hash(item));
  }

  /** Deletes every pair. */
  clear(): void {
    this.#pairs.clear();
    this.#byMember.clear();
  }

  /** Each pair once, the way round that it was set. */
  *entries(): MapIterator<[T, T]> {
    for (const { key, value } of this.#pairs) yield [key, value];
  }

  #drop(id: unknown, kept?: Pair<T, T>): boolean {
    const pair = this.#byMember.get(id)?.pair;
    if (!pair) return false;
    this.#byMember.delete(pair.keyId);
    this.#byMember.delete(pair.valueId);
    if (pair !== kept) this.#pairs.delete(pair);
    return true;
  }

  /** The entries, which the constructor takes back. */
  toJSON(): [T, T][] {
    return [...this];
  }
}
