import { DuplicateValueError, InvalidArgumentError, show } from '../errors.js';
import { Announcer } from './announcer.js';
import type { Edit, Entry, Pair, PairStore } from './pair-store.js';

/** A pair the way round that the store has it. */
type StoredPair = Pair<unknown, unknown>;
type StoredEntry = Entry<unknown, unknown>;

/** What one write did to a store. A replacement is in both lists. */
export interface Write {
  /** Whether it took or replaced all pairs, which may be too many to list unless someone asks. */
  readonly isTotal: boolean;
  removed(): Iterable<StoredEntry>;
  added(): Iterable<StoredEntry>;
}

/**
 * A store as one map sees it: from its keys or from its values, with or without the right to write.
 * Every write is first decided as a list of edits, and then made.
 */
export class PairSide<K, V, Store extends PairStore = PairStore> {
  readonly store: Store;
  /** Whether this side's keys are the store's values. */
  readonly flipped: boolean;
  readonly locked: boolean;
  /** Shared by all sides of the store. */
  readonly writes: Announcer<Write>;

  constructor(store: Store, { flipped = false, locked = false, writes = new Announcer<Write>() } = {}) {
    this.store = store;
    this.flipped = flipped;
    this.locked = locked;
    this.writes = writes;
  }

  inverse(): PairSide<V, K, Store> {
    return new PairSide(this.store, { flipped: !this.flipped, locked: this.locked, writes: this.writes });
  }

  asReadonly(): PairSide<K, V, Store> {
    return new PairSide(this.store, { flipped: this.flipped, locked: true, writes: this.writes });
  }

  /** The same side of a copy of the store: writable, and with no listeners. */
  clone(): PairSide<K, V> {
    return new PairSide(this.store.clone(), { flipped: this.flipped });
  }

  keyIn(pair: StoredEntry): K {
    return (this.flipped ? pair.value : pair.key) as K;
  }

  valueIn(pair: StoredEntry): V {
    return (this.flipped ? pair.key : pair.value) as V;
  }

  entryOf(pair: StoredEntry): [K, V] {
    return [this.keyIn(pair), this.valueIn(pair)];
  }

  withKey(key: K): StoredPair | undefined {
    return this.flipped ? this.store.withValue(key) : this.store.withKey(key);
  }

  withValue(value: V): StoredPair | undefined {
    return this.flipped ? this.store.withKey(value) : this.store.withValue(value);
  }

  withBoth(key: K, value: V): StoredPair | undefined {
    const byKey = this.withKey(key);
    const byValue = this.withValue(value);
    return byKey && byValue && isSamePair(byKey, byValue) ? byKey : undefined;
  }

  /** A checked pair, not yet written. */
  pair(key: K, value: V): StoredPair {
    return this.flipped ? this.store.pair(value, key) : this.store.pair(key, value);
  }

  /** Writes one pair. Returns the edits, of which the first is the pair's own. */
  put(fresh: StoredPair, onClash: 'throw' | 'evict'): Edit<StoredPair>[] {
    const stale = this.store.holders(fresh, this.flipped)[0];
    if (stale) this.#keepKey(stale, fresh);
    const edits: Edit<StoredPair>[] = [{ stale, fresh }];
    for (const rival of this.store.holders(fresh, !this.flipped)) {
      if (stale && isSamePair(rival, stale)) continue;
      if (onClash === 'throw') this.#refuseClash(fresh, rival);
      edits.push({ stale: rival });
    }
    this.#commit(edits);
    return edits;
  }

  /** Writes all or none. Only the final state has to be one-to-one. */
  putAll(pairs: readonly StoredPair[]): void {
    const { store, flipped } = this;
    // One edit for each key, under the id of the first pair that had it: the last value wins.
    const edits = new Map<unknown, { stale: StoredPair | undefined; fresh: StoredPair }>();
    const newKeys = store.claims(flipped);
    for (const fresh of pairs) {
      const stale = store.holders(fresh, flipped)[0];
      const earlier = stale ?? newKeys.rivalOf(fresh);
      if (earlier) this.#keepKey(earlier, fresh);
      else newKeys.add(fresh);
      edits.set(stale ? stale.keyId : (earlier ?? fresh), { stale, fresh });
    }
    const newValues = store.claims(!flipped);
    for (const { fresh } of edits.values()) {
      const staying = store.holders(fresh, !flipped).find((holder) => !edits.has(holder.keyId));
      const rival = staying ?? newValues.rivalOf(fresh);
      if (rival) this.#refuseClash(fresh, rival);
      newValues.add(fresh);
    }
    this.#commit([...edits.values()]);
  }

  /** Returns whether there was a pair to remove. */
  remove(stale: StoredPair | undefined): boolean {
    this.#commit(stale ? [{ stale }] : []);
    return stale !== undefined;
  }

  clear(): void {
    this.checkWritable();
    if (this.store.size === 0) return;
    const removed = this.store.clear(this.flipped);
    this.writes.announce({ isTotal: true, removed, added: () => [] });
  }

  /** The edits that changed something, as a write. */
  describe(edits: readonly Edit<StoredPair>[]): Write | undefined {
    const changes = edits.filter(({ stale, fresh }) => !(stale && fresh && this.store.same(stale, fresh)));
    if (changes.length === 0) return undefined;
    const removed = changes.flatMap(({ stale }) => stale ?? []);
    const added = changes.flatMap(({ fresh }) => fresh ?? []);
    return { isTotal: false, removed: () => removed, added: () => added };
  }

  #commit(edits: readonly Edit<StoredPair>[]): void {
    this.checkWritable();
    this.store.commit(edits);
    const write = this.writes.isHeard ? this.describe(edits) : undefined;
    if (write) this.writes.announce(write);
  }

  checkWritable(): void {
    if (this.locked) throw new InvalidArgumentError('This view is read-only; write to the map behind it.');
  }

  #refuseClash(fresh: StoredPair, rival: StoredPair): never {
    const [holder, value] = this.entryOf(rival).map(show);
    throw new DuplicateValueError(
      `${value} is paired with ${holder}, so ${show(this.keyIn(fresh))} cannot have it; delete that pair, or use forceSet().`,
    );
  }

  /** As in `Map`, a key that is set again stays the object it first was. */
  #keepKey(from: StoredPair, to: StoredPair): void {
    if (this.flipped) to.value = from.value;
    else to.key = from.key;
  }
}

const isSamePair = (a: StoredPair, b: StoredPair): boolean => Object.is(a.keyId, b.keyId);

/** The option by which a relative, a view or a copy of `BiMap` is given its side. Users cannot name it. */
export const SIDE = Symbol('side');

/** The method that makes another map of the same built-in class, over a given side. */
export const MAP_OVER = Symbol('map over');
