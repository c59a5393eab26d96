import {
  type Claims,
  type Edit,
  type Hash,
  identity,
  type Pair,
  type PairStore,
  sameEntry,
} from './pair-store.js';

/** A place in the ring that keeps insertion order. One that has left the ring remembers where it was. */
export class Link<K, V> implements Pair<K, V> {
  key: K;
  value: V;
  readonly keyId: unknown;
  readonly valueId: unknown;
  previous: Link<K, V> = this;
  next: Link<K, V> = this;
  hasLeft = false;

  constructor(key: K, value: V, keyId: unknown, valueId: unknown) {
    this.key = key;
    this.value = value;
    this.keyId = keyId;
    this.valueId = valueId;
  }
}

function join<K, V>(first: Link<K, V>, second: Link<K, V>): void {
  first.next = second;
  second.previous = first;
}

/** Claims on one side, for pairs whose hashes tell them apart. */
export function claimsByHash<P extends Pair<unknown, unknown>>(byValue: boolean): Claims<P> {
  const claimed = new Map<unknown, P>();
  const idOf = (pair: P) => (byValue ? pair.valueId : pair.keyId);
  return {
    rivalOf: (pair) => claimed.get(idOf(pair)),
    add: (pair) => claimed.set(idOf(pair), pair),
  };
}

/** Two hash maps over one ring of pairs, so that both sides iterate in the same order. */
export class HashStore<K, V> implements PairStore<K, V, Link<K, V>> {
  readonly #byKey = new Map<unknown, Link<K, V>>();
  readonly #byValue = new Map<unknown, Link<K, V>>();
  /** The ring starts and ends here. It holds no pair. */
  readonly #head = new Link(undefined as K, undefined as V, undefined, undefined);
  readonly #hashKey: Hash<K>;
  readonly #hashValue: Hash<V>;

  constructor(hashKey: Hash<K> = identity, hashValue: Hash<V> = identity) {
    this.#hashKey = hashKey;
    this.#hashValue = hashValue;
  }

  get size(): number {
    return this.#byKey.size;
  }

  pair(key: K, value: V): Link<K, V> {
    return new Link(key, value, this.#hashKey(key), this.#hashValue(value));
  }

  withKey(key: K): Link<K, V> | undefined {
    return this.#byKey.get(this.#hashKey(key));
  }

  withValue(value: V): Link<K, V> | undefined {
    return this.#byValue.get(this.#hashValue(value));
  }

  holders(pair: Link<K, V>, byValue: boolean): readonly Link<K, V>[] {
    const holder = byValue ? this.#byValue.get(pair.valueId) : this.#byKey.get(pair.keyId);
    return holder ? [holder] : [];
  }

  claims(byValue: boolean): Claims<Link<K, V>> {
    return claimsByHash(byValue);
  }

  readonly same = sameEntry;

  commit(edits: readonly Edit<Link<K, V>>[]): void {
    for (const { stale, fresh } of edits) {
      // Just before the pair that it replaces, so that a loop which has passed that one passes it too.
      if (fresh) this.#insert(fresh, stale ?? this.#head);
      if (stale) this.#remove(stale);
    }
  }

  *entries(_byValue?: boolean): Iterable<Link<K, V>> {
    let link = this.#head.next;
    while (link !== this.#head) {
      yield link;
      // The loop's body may have removed this pair: go back to one that is still in the ring.
      while (link.hasLeft) link = link.previous;
      link = link.next;
    }
  }

  clear(byValue?: boolean): () => Link<K, V>[] {
    const links = [...this.entries(byValue)];
    for (const link of links) this.#remove(link);
    return () => links;
  }

  clone(): HashStore<K, V> {
    return this.copyInto(new HashStore(this.#hashKey, this.#hashValue));
  }

  protected copyInto<Store extends HashStore<K, V>>(empty: Store): Store {
    for (const { key, value, keyId, valueId } of this.entries()) {
      empty.#insert(new Link(key, value, keyId, valueId), empty.#head);
    }
    return empty;
  }

  #insert(link: Link<K, V>, before: Link<K, V>): void {
    this.#byKey.set(link.keyId, link);
    this.#byValue.set(link.valueId, link);
    join(before.previous, link);
    join(link, before);
  }

  #remove(link: Link<K, V>): void {
    // Another pair of this write may have taken over either hash.
    if (this.#byKey.get(link.keyId) === link) this.#byKey.delete(link.keyId);
    if (this.#byValue.get(link.valueId) === link) this.#byValue.delete(link.valueId);
    join(link.previous, link.next);
    link.hasLeft = true;
  }
}
