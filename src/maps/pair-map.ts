import { mapEntries, refuse } from '../errors.js';
import { EntryCollection } from './entry-collection.js';
import { LinkIndex } from './link-index.js';
import { checkHashOptions, type Hash, type HashOptions, identity } from './pair-store.js';

interface Link<T, V> {
  readonly a: T;
  readonly b: T;
  readonly idOfA: unknown;
  value: V;
}

/** Maps an unordered pair to a value, such as two cells to the wall between them. */
export class PairMap<T, V> extends EntryCollection<[T, T], V> {
  readonly #links = new Set<Link<T, V>>();
  readonly #index = new LinkIndex<Link<T, V>>();
  readonly #hash: Hash<T>;

  constructor(entries?: Iterable<readonly [readonly [T, T], V]> | null, options: HashOptions<T> = {}) {
    super();
    checkHashOptions(options);
    this.#hash = options.hashKey ?? identity;
    mapEntries('entries', entries ?? [], '[[a, b], value]', ([pair, value]) => {
      if (!Array.isArray(pair)) refuse('A pair', pair, '[a, b], in an entry [[a, b], value]');
      this.set(pair[0], pair[1], value);
    });
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'PairMap';
  }

  /** The number of pairs. */
  get size(): number {
    return this.#links.size;
  }

  /** The pair's value, in either order. */
  get(a: T, b: T): V | undefined {
    return this.#index.get(this.#hash(a), this.#hash(b))?.value;
  }

  /** Whether the pair has a value. */
  has(a: T, b: T): boolean {
    return !!this.#index.get(this.#hash(a), this.#hash(b));
  }

  /** Sets the pair's value. A known pair keeps its place. */
  set(a: T, b: T, value: V): this {
    const idOfA = this.#hash(a);
    const idOfB = this.#hash(b);
    const link = this.#index.get(idOfA, idOfB) ?? { a, b, idOfA, value };
    link.value = value;
    this.#links.add(link);
    this.#index.set(idOfA, idOfB, link);
    this.#index.set(idOfB, idOfA, link);
    return this;
  }

  /** Deletes the pair. Returns whether it was there. */
  delete(a: T, b: T): boolean {
    const idOfA = this.#hash(a);
    const idOfB = this.#hash(b);
    const link = this.#index.get(idOfA, idOfB);
    if (!link) return false;
    this.#index.delete(idOfA, idOfB);
    this.#index.delete(idOfB, idOfA);
    this.#links.delete(link);
    return true;
  }

  /** Deletes every pair. */
  clear(): void {
    this.#links.clear();
    this.#index.clear();
  }

  /** `[other, value]` for each pair that the item is in, without a scan. */
  *partnersOf(item: T): MapIterator<[T, V]> {
    const id = this.#hash(item);
    for (const { a, b, idOfA, value } of this.#index.of(id)?.values() ?? []) {
      // As `Map` compares keys: NaN is itself, and 0 is -0.
      const isA = id === idOfA || Object.is(id, idOfA);
      yield [isA ? b : a, value];
    }
  }

  /** Each `[[a, b], value]` once, the way round that it was first set. */
  *entries(): MapIterator<[[T, T], V]> {
    for (const { a, b, value } of this.#links) yield [[a, b], value];
  }

  /** The entries, which the constructor takes back. */
  toJSON(): [[T, T], V][] {
    return [...this];
  }
}
