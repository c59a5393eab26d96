import sortedBtree from 'sorted-btree';
import type { Order } from './order.js';
import { type Claims, type Edit, type Pair, type PairStore, sameEntry } from './pair-store.js';

type AnyPair = Pair<unknown, unknown>;
type Tree = sortedBtree<AnyPair, AnyPair>;
type End = 'lowest' | 'highest';

/** A pair that stands for `item` on either side, to search with. */
const probe = (item: unknown): AnyPair => ({ key: item, value: item, keyId: item });

function emptyTree(order: Order<unknown>, side: 'key' | 'value'): Tree {
  // The package is CommonJS: Node hands over its exports, and bundlers its default export.
  const BTree = (sortedBtree as unknown as { default?: typeof sortedBtree }).default ?? sortedBtree;
  return new BTree<AnyPair, AnyPair>(undefined, (a, b) => order.compare(a[side], b[side]));
}

/** Pairs in the order of one side. It never changes: a write makes another, which shares most of its tree. */
export class SortedPairs {
  readonly order: Order<unknown>;
  readonly side: 'key' | 'value';
  readonly tree: Tree;
  #list: AnyPair[] | undefined;

  constructor(order: Order<unknown>, side: 'key' | 'value', tree: Tree = emptyTree(order, side)) {
    this.order = order;
    this.side = side;
    this.tree = tree;
  }

  find(item: unknown): AnyPair | undefined {
    return this.order.canOrder(item) ? this.tree.get(probe(item)) : undefined;
  }

  end(end: End): AnyPair | undefined {
    return end === 'lowest' ? this.tree.minKey() : this.tree.maxKey();
  }

  /** The next pair toward one end from `item`, which need not be present. */
  beyond(item: unknown, toward: End): AnyPair | undefined {
    const from = probe(this.order.check(item));
    return toward === 'highest' ? this.tree.nextHigherKey(from) : this.tree.nextLowerKey(from);
  }

  /** Made when first asked for, since the tree does not count positions. */
  list(): readonly AnyPair[] {
    this.#list ??= [...this.tree.keys()];
    return this.#list;
  }

  edited(edits: readonly Edit<AnyPair>[]): SortedPairs {
    const tree = this.tree.clone();
    for (const { stale } of edits) if (stale) tree.delete(stale);
    for (const { fresh } of edits) if (fresh) tree.set(fresh, fresh);
    return new SortedPairs(this.order, this.side, tree);
  }

  emptied(): SortedPairs {
    return new SortedPairs(this.order, this.side);
  }
}

/** One B-tree of the pairs for each side. */
export class SortedStore implements PairStore {
  #byKey: SortedPairs;
  #byValue: SortedPairs;

  constructor(byKey: SortedPairs, byValue: SortedPairs) {
    this.#byKey = byKey;
    this.#byValue = byValue;
  }

  static ordered(keys: Order<unknown>, values: Order<unknown>): SortedStore {
    return new SortedStore(new SortedPairs(keys, 'key'), new SortedPairs(values, 'value'));
  }

  get size(): number {
    return this.#byKey.tree.size;
  }

  sortedBy(byValue: boolean): SortedPairs {
    return byValue ? this.#byValue : this.#byKey;
  }

  pair(key: unknown, value: unknown): AnyPair {
    return { key: this.#byKey.order.check(key), value: this.#byValue.order.check(value), keyId: Symbol() };
  }

  withKey(key: unknown): AnyPair | undefined {
    return this.#byKey.find(key);
  }

  withValue(value: unknown): AnyPair | undefined {
    return this.#byValue.find(value);
  }

  holders(pair: AnyPair, byValue: boolean): AnyPair[] {
    const holder = this.sortedBy(byValue).tree.get(pair);
    return holder ? [holder] : [];
  }

  claims(byValue: boolean): Claims<AnyPair> {
    const { tree } = this.sortedBy(byValue).emptied();
    return { rivalOf: (pair) => tree.get(pair), add: (pair) => tree.set(pair, pair) };
  }

  readonly same = sameEntry;

  /** Makes both new sides before it takes either, since a comparator may throw half way. */
  commit(edits: readonly Edit<AnyPair>[]): void {
    const byKey = this.#byKey.edited(edits);
    const byValue = this.#byValue.edited(edits);
    this.#byKey = byKey;
    this.#byValue = byValue;
  }

  /** Searches afresh at each step, so the map may change during the loop. */
  *entries(byValue: boolean): Iterable<AnyPair> {
    let pair = this.sortedBy(byValue).end('lowest');
    while (pair) {
      yield pair;
      pair = this.sortedBy(byValue).tree.nextHigherKey(pair);
    }
  }

  clear(byValue: boolean): () => readonly AnyPair[] {
    const former = this.sortedBy(byValue);
    this.#byKey = this.#byKey.emptied();
    this.#byValue = this.#byValue.emptied();
    return () => former.list();
  }

  clone(): SortedStore {
    return new SortedStore(this.#byKey, this.#byValue);
  }
}
