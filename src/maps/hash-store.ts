import { type Edit, type Hash, identity, type Pair, type PairStore, sameEntry } from './pair-store.js';

/** A pair in the ring that keeps insertion order. One that has left the ring has no `next`. */
interface Link<K, V> extends Pair<K, V> {
  previous: Link<K, V> | undefined;
  next: Link<K, V> | undefined;
}

/** Two hash maps over one ring of pairs, so that both sides iterate in the same order. */
export class HashStore<K, V> implements PairStore<K, V> {
  readonly #byKey = new Map<unknown, Pair<K, V>>();
  readonly #byValue = new Map<unknown, Pair<K, V>>();
  readonly #head = {} as Link<K, V>;
  readonly #hashKey: Hash<K>;
  readonly #hashValue: Hash<V>;

  constructor(hashKey: Hash<K> = identity, hashValue: Hash<V> = identity) {
    this.#hashKey = hashKey;
    this.#hashValue = hashValue;
    this.#head.previous = this.#head.next = this.#head;
  }

  get size(): number {
    return this.#byKey.size;
  }

  pair(key: K, value: V): Pair<K, V> {
    const keyId = this.#hashKey(key);
    const valueId = this.#hashValue(value);
    return { key, value, keyId, valueId, previous: undefined, next: undefined } as Link<K, V>;
  }

  find(item: K | V, byValue: boolean): Pair<K, V> | undefined {
    return byValue
      ? this.#byValue.get(this.#hashValue(item as V))
      : this.#byKey.get(this.#hashKey(item as K));
  }

  holders(pair: Pair<K, V>, byValue: boolean): readonly Pair<K, V>[] {
    const holder = byValue ? this.#byValue.get(pair.valueId) : this.#byKey.get(pair.keyId);
    return holder ? [holder] : [];
  }

  claims(byValue: boolean): (pair: Pair<K, V>) => Pair<K, V> | undefined {
    const claimed = new Map<unknown, Pair<K, V>>();
    return (pair) => {
      const id = byValue ? pair.valueId : pair.keyId;
      return claimed.get(id) ?? void claimed.set(id, pair);
    };
  }

  readonly same = sameEntry;

  commit(edits: readonly Edit<K, V>[]): void {
    for (const edit of edits) {
      const stale = edit.stale as Link<K, V> | undefined;
      const fresh = edit.fresh as Link<K, V> | undefined;
      const next = stale?.next ?? this.#head;
      let previous = (stale ?? next).previous as Link<K, V>;
      if (fresh) {
        this.#byKey.set(fresh.keyId, fresh);
        this.#byValue.set(fresh.valueId, fresh);
        fresh.previous = previous;
        previous = previous.next = fresh;
      }
      previous.next = next;
      next.previous = previous;
      if (stale) {
        // Another pair of this write may have taken over either hash.
        if (this.#byKey.get(stale.keyId) === stale) this.#byKey.delete(stale.keyId);
        if (this.#byValue.get(stale.valueId) === stale) this.#byValue.delete(stale.valueId);
        stale.previous = previous;
        stale.next = undefined;
      }
    }
  }

  *entries(_byValue?: boolean): Iterable<Pair<K, V>> {
    for (let link = this.#head; ; ) {
      // The loop's body may have removed this pair: go back to one that is still in the ring.
      while (!link.next) link = link.previous as Link<K, V>;
      link = link.next;
      if (link === this.#head) return;
      yield link;
    }
  }

  clear(): void {
    this.commit([...this.entries()].map((stale) => ({ stale })));
  }

  clone(copy = new HashStore(this.#hashKey, this.#hashValue)): PairStore<K, V> {
    copy.commit([...this.entries()].map((pair) => ({ fresh: { ...pair } })));
    return copy;
  }
}
