/** A key and its value. */
export interface Entry<K, V> {
  key: K;
  value: V;
}

/** An entry with its hashes. Among stored pairs, `keyId` tells one from another. */
export interface Pair<K, V> extends Entry<K, V> {
  keyId: unknown;
  valueId?: unknown;
}

/** One step of a write: an insertion, a removal, or a replacement that keeps its place in the order. */
export interface Edit<K, V> {
  stale?: Pair<K, V> | undefined;
  fresh?: Pair<K, V> | undefined;
}

/**
 * Where a one-to-one map keeps its pairs. `BiMap` decides what a write means; a store only finds
 * pairs and carries out edits. A map and its views share one store, and `byValue` names the side.
 */
export interface PairStore<K, V> {
  readonly size: number;
  /** Checks and hashes a pair that is about to be written. Changes nothing. */
  pair(key: K, value: V): Pair<K, V>;
  find(item: K | V, byValue: boolean): Pair<K, V> | undefined;
  /** The stored pairs that cannot stay beside `pair` on one side, best match first. */
  holders(pair: Pair<K, V>, byValue: boolean): readonly Pair<K, V>[];
  /** Finds clashes within a batch: the function records a pair, or returns the earlier one in its way. */
  claims(byValue: boolean): (pair: Pair<K, V>) => Pair<K, V> | undefined;
  /** Whether a replacement leaves the entry as it was. */
  same(stale: Entry<K, V>, fresh: Entry<K, V>): boolean;
  /** Carries out all of the edits, or throws having made none. */
  commit(edits: readonly Edit<K, V>[]): void;
  entries(byValue: boolean): Iterable<Entry<K, V>>;
  clear(): void;
  clone(): PairStore<K, V>;
}

/** Gives items value equality: two items are the same if their hashes are, as `Map` compares keys. */
export type Hash<T> = (item: T) => unknown;

export const identity = <T>(item: T): T => item;

export const sameEntry = <K, V>(a: Entry<K, V>, b: Entry<K, V>): boolean =>
  Object.is(a.key, b.key) && Object.is(a.value, b.value);

/** The options of a map whose items all act as keys. */
export interface HashOptions<T> {
  /** Gives items value equality, such as `cellKey`. By default they compare as in `Map`. */
  hashKey?: Hash<T>;
}
