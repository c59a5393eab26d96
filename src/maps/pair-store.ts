import { checkOptionalFunction, checkOptions } from '../errors.js';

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
export interface Edit<P> {
  stale?: P | undefined;
  fresh?: P | undefined;
}

/** One side of the pairs of a batch, for finding clashes within it. */
export interface Claims<P> {
  /** The pair added earlier that cannot stay beside this one. */
  rivalOf(pair: P): P | undefined;
  add(pair: P): void;
}

/**
 * Where a one-to-one map keeps its pairs. `PairSide` decides what a write means; a store only finds
 * pairs and carries out edits. A map and its views share one store, and `byValue` names the side.
 */
export interface PairStore<K = unknown, V = unknown, P extends Pair<K, V> = Pair<K, V>> {
  readonly size: number;
  /** Checks and hashes a pair that is about to be written. Changes nothing. */
  pair(key: K, value: V): P;
  withKey(key: K): P | undefined;
  withValue(value: V): P | undefined;
  /** The stored pairs that cannot stay beside `pair` on one side, best match first. */
  holders(pair: P, byValue: boolean): readonly P[];
  /** An empty set of claims. */
  claims(byValue: boolean): Claims<P>;
  /** Whether a replacement leaves the entry as it was. */
  same(stale: Entry<K, V>, fresh: Entry<K, V>): boolean;
  /** Carries out all of the edits, or throws having made none. */
  commit(edits: readonly Edit<P>[]): void;
  entries(byValue: boolean): Iterable<Entry<K, V>>;
  /** Returns the function that lists what there was. */
  clear(byValue: boolean): () => Iterable<Entry<K, V>>;
  /** A store of the same class. */
  clone(): PairStore<K, V, P>;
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

export function checkHashOptions(options: { hashKey?: unknown; hashValue?: unknown }): void {
  checkOptions(options, '{ hashKey: cellKey }');
  checkOptionalFunction('hashKey', options.hashKey, 'cellKey');
  checkOptionalFunction('hashValue', options.hashValue, 'cellKey');
}
