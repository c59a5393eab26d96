import { checkIterable, checkOptions, LimitError, refuse } from '../errors.js';
import { checkHashOptions, type Hash, type HashOptions, identity } from './pair-store.js';

/** The options of `clusterTuples`. */
export interface ClusterOptions<T> extends HashOptions<T> {
  /** How many of a tuple's items must be missing from a member for the tuple to join. */
  minDifference: number;
  /** Whether to compare with every member so far (the default), or with the starter alone. */
  mutual?: boolean;
}

const MAX_REMEMBERED = 1_000_000;
const MAX_CLUSTERED = 5000;

/** Numbers items from 0 as they are first seen. */
function numberer<T>(hash: Hash<T> = identity): (item: T) => number {
  const numbers = new Map<unknown, number>();
  return (item) => {
    const id = hash(item);
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    return numbers.get(id) as number;
  };
}

/**
 * The lists' Cartesian product in order, less tuples that repeat an item or permute an earlier one.
 * It is lazy, so the product may be of any size. It remembers the sets of items that it has tried,
 * and throws `LimitError` on reaching a million.
 */
export function distinctTuples<T>(
  lists: Iterable<Iterable<T>>,
  options: HashOptions<T> = {},
): IterableIterator<T[]> {
  checkIterable('lists', lists, '[[1, 2], [2, 3]]');
  checkHashOptions(options);
  const numberOf = numberer(options.hashKey);
  const choices = Array.from(lists, (list) => {
    checkIterable('An item of lists', list, '[1, 2]');
    return Array.from(list, (item) => ({ item, number: numberOf(item) }));
  });
  const tried = new Set<string>();

  function* extend(items: T[], numbers: number[]): Generator<T[]> {
    const list = choices[items.length];
    if (!list) yield items;
    for (const { item, number } of list ?? []) {
      const longer = [...numbers, number].sort((a, b) => a - b);
      const key = longer.join();
      // A start that permutes an earlier one can only lead to permutations of earlier tuples.
      if (numbers.includes(number) || tried.has(key)) continue;
      tried.add(key);
      if (tried.size > MAX_REMEMBERED) {
        throw new LimitError(
          `distinctTuples has tried ${MAX_REMEMBERED} sets; stop sooner, or use shorter lists.`,
        );
      }
      yield* extend([...items, item], longer);
    }
  }
  return choices.every((list) => list.length) ? extend([], []) : [].values();
}

/** A set of tuples by their indices, at one bit each. */
class TupleSet {
  readonly #words: Int32Array;

  constructor(capacity: number) {
    this.#words = new Int32Array(Math.ceil(capacity / 32));
  }

  has(index: number): boolean {
    return ((this.#words[index >> 5] as number) & (1 << index)) !== 0;
  }

  add(index: number): void {
    this.#words[index >> 5] = (this.#words[index >> 5] as number) | (1 << index);
  }

  /** Drops what `other` lacks. */
  keepShared(other: TupleSet): void {
    for (let i = 0; i < this.#words.length; i++) {
      this.#words[i] = (this.#words[i] as number) & (other.#words[i] as number);
    }
  }

  clone(): TupleSet {
    const copy = new TupleSet(32 * this.#words.length);
    copy.#words.set(this.#words);
    return copy;
  }
}

/** The tuples, other than `member` itself, with at least `minDifference` items that it lacks. */
function differingFrom(
  member: number,
  tuples: readonly number[][],
  itemCount: number,
  minDifference: number,
): TupleSet {
  const isInMember = new Uint8Array(itemCount);
  for (const item of tuples[member] ?? []) isInMember[item] = 1;
  const differing = new TupleSet(tuples.length);
  tuples.forEach((items, index) => {
    let missing = 0;
    for (const item of items) if (!isInMember[item]) missing++;
    if (missing >= minDifference && index !== member) differing.add(index);
  });
  return differing;
}

/**
 * Starts a cluster at each tuple that no earlier cluster holds, then goes through all tuples in order
 * and adds each that differs enough. Takes at most 5,000 tuples.
 */
export function clusterTuples<Tuple extends readonly unknown[]>(
  tuples: Iterable<Tuple>,
  options: ClusterOptions<Tuple[number]>,
): Tuple[][] {
  checkIterable('tuples', tuples, '[[1, 2], [2, 3]]');
  checkOptions(options, '{ minDifference: 2 }');
  const { minDifference, mutual = true, hashKey } = { ...options };
  if (!Number.isInteger(minDifference) || minDifference < 0) {
    refuse('minDifference', minDifference, 'a whole number, 0 or more');
  }
  const all: Tuple[] = [];
  for (const tuple of tuples) {
    all.push(tuple);
    if (all.length > MAX_CLUSTERED) {
      throw new LimitError(`clusterTuples got over ${MAX_CLUSTERED} tuples; pass fewer.`);
    }
  }
  const numberOf = numberer(hashKey);
  const numbered = all.map((tuple) => tuple.map(numberOf));
  const itemCount = new Set(numbered.flat()).size;
  const admitted: TupleSet[] = [];
  const admittedBy = (member: number): TupleSet => {
    admitted[member] ??= differingFrom(member, numbered, itemCount, minDifference);
    return admitted[member];
  };

  const held = new TupleSet(all.length);
  const clusters: Tuple[][] = [];
  for (const [start, starter] of all.entries()) {
    if (held.has(start)) continue;
    const cluster = [starter];
    const candidates = admittedBy(start).clone();
    all.forEach((tuple, index) => {
      if (!candidates.has(index)) return;
      cluster.push(tuple);
      held.add(index);
      if (mutual) candidates.keepShared(admittedBy(index));
    });
    clusters.push(cluster);
  }
  return clusters;
}
