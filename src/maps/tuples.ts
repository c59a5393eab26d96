import { LimitError, refuse } from '../errors.js';
import { type Hash, type HashOptions, identity } from './pair-store.js';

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
  const numberOf = numberer(options.hashKey);
  const choices = Array.from(lists, (list) => Array.from(list, (item) => ({ item, number: numberOf(item) })));
  const tried = new Set<string>();

  function* extend(items: T[], numbers: number[]): Generator<T[]> {
    const list = choices[items.length];
    if (!list) yield items;
    for (const { item, number } of list ?? []) {
      const longer = [...numbers, number].sort((a, b) => a - b);
      const key = longer.join();
      // A start that permutes an earlier one can only lead to permutations of earlier tuples.
      if (numbers.includes(number) || tried.has(key)) continue;
      if (tried.add(key).size > MAX_REMEMBERED) {
        throw new LimitError(
          `distinctTuples has tried ${MAX_REMEMBERED} sets; stop sooner, or use shorter lists.`,
        );
      }
      yield* extend([...items, item], longer);
    }
  }
  return choices.every((list) => list.length) ? extend([], []) : [].values();
}

/**
 * Starts a cluster at each tuple that no earlier cluster holds, then goes through all tuples in order
 * and adds each that differs enough. Takes at most 5,000 tuples.
 */
export function clusterTuples<Tuple extends readonly unknown[]>(
  tuples: Iterable<Tuple>,
  options: ClusterOptions<Tuple[number]>,
): Tuple[][] {
  const { minDifference, mutual = true, hashKey } = { ...options };
  if (!Number.isInteger(minDifference) || minDifference < 0) {
    refuse('minDifference', minDifference, 'a whole number, 0 or more');
  }
  const all: Tuple[] = [];
  for (const tuple of tuples) {
    if (all.push(tuple) > MAX_CLUSTERED) {
      throw new LimitError(`clusterTuples got over ${MAX_CLUSTERED} tuples; pass fewer.`);
    }
  }
  const numberOf = numberer(hashKey);
  const numbered = all.map((tuple) => tuple.map(numberOf));

  // For each member, one bit for each tuple that differs enough from it.
  const admitted: Int32Array[] = [];
  const lastHolder: number[] = [];
  const admittedBy = (member: number): Int32Array => {
    const known = admitted[member];
    if (known) return known;
    const bits = new Int32Array((all.length + 31) >> 5);
    for (const number of numbered[member] ?? []) lastHolder[number] = member;
    numbered.forEach((numbers, i) => {
      let missing = 0;
      for (const number of numbers) if (lastHolder[number] !== member) missing++;
      if (missing >= minDifference && i !== member) bits[i >> 5] = (bits[i >> 5] as number) | (1 << i);
    });
    admitted[member] = bits;
    return bits;
  };

  const held = new Uint8Array(all.length);
  const clusters: Tuple[][] = [];
  for (const [start, starter] of all.entries()) {
    if (held[start]) continue;
    const cluster = [starter];
    const open = admittedBy(start).slice();
    for (let i = 0; i < all.length; i++) {
      if (!(((open[i >> 5] as number) >> i) & 1)) continue;
      cluster.push(all[i] as Tuple);
      held[i] = 1;
      if (!mutual) continue;
      const bits = admittedBy(i);
      for (let word = i >> 5; word < open.length; word++)
        open[word] = (open[word] as number) & (bits[word] as number);
    }
    clusters.push(cluster);
  }
  return clusters;
}
