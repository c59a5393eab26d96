import sortedBtree from 'sorted-btree';
import type { Order } from './order.js';
import { type Edit, type Entry, type Pair, type PairStore, sameEntry } from './pair-store.js';

type AnyPair = Pair<unknown, unknown>;
type Tree = sortedBtree<AnyPair, AnyPair>;

export const sideOf = (pair: Entry<unknown, unknown>, byValue: boolean): unknown =>
  byValue ? pair.value : pair.key;

/** A pair that stands for `item` on either side, to search with. */
const probe = (item: unknown): AnyPair => ({ key: item, value: item, keyId: item });

/** One B-tree of the pairs for each side. */
export class SortedStore implements PairStore<unknown, unknown> {
  readonly #orders: readonly [Order<unknown>, Order<unknown>];
  #trees: readonly [Tree, Tree];
  /** The trees as arrays, kept until the next write. The tree package does not count positions. */
  #lists: [AnyPair[]?, AnyPair[]?] = [];

  constructor(keys: Order<unknown>, values: Order<unknown>) {
    this.#orders = [keys, values];
    this.#trees = [this.#newTree(false), this.#newTree(true)];
  }

  get size(): number {
    return this.#trees[0].size;
  }

  tree(byValue: boolean): Tree {
    return this.#trees[byValue ? 1 : 0];
  }

  order(byValue: boolean): Order<unknown> {
    return this.#orders[byValue ? 1 : 0];
  }

  list(byValue: boolean): readonly AnyPair[] {
    const side = byValue ? 1 : 0;
    this.#lists[side] ??= this.#trees[side].valuesArray();
    return this.#lists[side];
  }

  /** The nearest pair in a direction from `item`, which need not be present. */
  beside(item: unknown, byValue: boolean, upward: boolean, inclusive = false): AnyPair | undefined {
    const tree = this.tree(byValue);
    const from = probe(this.order(byValue).check(item));
    const next = upward ? tree.nextHigherPair(from) : tree.nextLowerPair(from);
    return (inclusive ? tree.get(from) : undefined) ?? next?.[1];
  }

  pair(key: unknown, value: unknown): AnyPair {
    return { key: this.#orders[0].check(key), value: this.#orders[1].check(value), keyId: Symbol() };
  }

  find(item: unknown, byValue: boolean): AnyPair | undefined {
    return this.order(byValue).canOrder(item) ? this.tree(byValue).get(probe(item)) : undefined;
  }

  holders(pair: AnyPair, byValue: boolean): AnyPair[] {
    const holder = this.tree(byValue).get(pair);
    return holder ? [holder] : [];
  }

  claims(byValue: boolean): (pair: AnyPair) => AnyPair | undefined {
    const claimed = this.#newTree(byValue);
    return (pair) => claimed.get(pair) ?? void claimed.set(pair, pair);
  }

  same(stale: AnyPair, fresh: AnyPair): boolean {
    return sameEntry(stale, fresh);
  }

  /** Writes to copy-on-write clones, since a comparator may throw half way. */
  commit(edits: readonly Edit<unknown, unknown>[]): void {
    const trees = this.#cloneTrees();
    for (const tree of trees) {
      for (const { stale } of edits) if (stale) tree.delete(stale);
      for (const { fresh } of edits) if (fresh) tree.set(fresh, fresh);
    }
    this.#trees = trees;
    this.#lists = [];
  }

  /** Searches afresh at each step, so the map may change during the loop. */
  *entries(byValue: boolean): Iterable<AnyPair> {
    let pair = this.tree(byValue).minKey();
    for (; pair; pair = this.tree(byValue).nextHigherKey(pair)) yield pair;
  }

  clear(): void {
    this.#trees = [this.#newTree(false), this.#newTree(true)];
    this.#lists = [];
  }

  clone(): SortedStore {
    const copy = new SortedStore(...this.#orders);
    copy.#trees = this.#cloneTrees();
    return copy;
  }

  #cloneTrees(): [Tree, Tree] {
    return [this.#trees[0].clone(), this.#trees[1].clone()];
  }

  #newTree(byValue: boolean): Tree {
    // The package is CommonJS: Node hands over its exports, and bundlers its default export.
    const BTree = (sortedBtree as unknown as { default?: typeof sortedBtree }).default ?? sortedBtree;
    const order = this.order(byValue);
    return new BTree<AnyPair, AnyPair>(undefined, (a, b) =>
      order.compare(sideOf(a, byValue), sideOf(b, byValue)),
    );
  }
}
