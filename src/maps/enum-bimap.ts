import { refuse, show } from '../errors.js';
import { BiMap, type BiMapOptions } from './bimap.js';
import { HashStore } from './hash-store.js';
import { type Hash, identity, type Pair, type PairStore } from './pair-store.js';

/** The members of an enum, a const object or an array. */
export type MemberOf<Domain> = Domain extends readonly (infer Member)[] ? Member : Domain[keyof Domain];

/** A closed set in declaration order. */
class Domain<T> {
  readonly members: readonly T[];
  readonly hash: Hash<T>;
  readonly #byHash = new Map<unknown, T>();

  constructor(name: string, source: object, hash: Hash<T> = identity) {
    if (typeof source !== 'object' || !source || (!Array.isArray(source) && Symbol.iterator in source)) {
      refuse(name, source, 'an enum, a const object or an array');
    }
    for (const member of (Array.isArray(source) ? source : membersOf(source)) as T[]) {
      const id = hash(member);
      if (!this.#byHash.has(id)) this.#byHash.set(id, member);
    }
    this.hash = hash;
    this.members = Object.freeze([...this.#byHash.values()]);
  }

  /** The domain's own copy of `item`. */
  admit(item: T): T {
    const id = this.hash(item);
    if (!this.#byHash.has(id)) refuse('A member', item, `one of ${show(this.members)}`);
    return this.#byHash.get(id) as T;
  }
}

/** A numeric enum also maps each number back to its name; those entries are not members. */
function membersOf(source: object): unknown[] {
  const byName = new Map<unknown, unknown>(Object.entries(source));
  const isReverse = (name: unknown, value: unknown) =>
    typeof byName.get(value) === 'number' && String(byName.get(value)) === name;
  return [...byName].filter(([name, value]) => !isReverse(name, value)).map(([, value]) => value);
}

class EnumStore<K, V> extends HashStore<K, V> {
  readonly domains: readonly [Domain<K>, Domain<V>];

  constructor(keys: Domain<K>, values: Domain<V>) {
    super(keys.hash, values.hash);
    this.domains = [keys, values];
  }

  override pair(key: K, value: V): Pair<K, V> {
    return super.pair(this.domains[0].admit(key), this.domains[1].admit(value));
  }

  override *entries(byValue = false): Iterable<Pair<K, V>> {
    for (const member of this.domains[byValue ? 1 : 0].members) {
      const pair = this.find(member, byValue);
      if (pair) yield pair;
    }
  }

  override clone(): PairStore<K, V> {
    return super.clone(new EnumStore(...this.domains));
  }
}

/**
 * One-to-one between two closed sets, each an enum, a const object or an array.
 * It refuses outsiders, and each side iterates in the order that its domain was declared.
 */
export class EnumBiMap<const Keys extends object, const Values extends object> extends BiMap<
  MemberOf<Keys>,
  MemberOf<Values>
> {
  constructor(
    keyDomain: Keys,
    valueDomain: Values,
    entries?: Iterable<readonly [MemberOf<Keys>, MemberOf<Values>]> | null,
    options: BiMapOptions<MemberOf<Keys>, MemberOf<Values>> = {},
  ) {
    const keys = new Domain('keyDomain', keyDomain, options.hashKey);
    super(entries, { store: new EnumStore(keys, new Domain('valueDomain', valueDomain, options.hashValue)) });
  }

  override get [Symbol.toStringTag](): string {
    return 'EnumBiMap';
  }

  /** The same pairs from the other side, with the domains swapped. */
  override get inverse(): EnumBiMap<Values, Keys> {
    return super.inverse as EnumBiMap<Values, Keys>;
  }

  /** Every possible key, in declaration order. */
  get keyDomain(): readonly MemberOf<Keys>[] {
    return this.#members(this.flipped);
  }

  /** Every possible value, in declaration order. */
  get valueDomain(): readonly MemberOf<Values>[] {
    return this.#members(!this.flipped);
  }

  /** @internal */
  protected override blank(): object {
    return new EnumBiMap([], []);
  }

  #members<T>(byValue: boolean): readonly T[] {
    return (this.store as EnumStore<T, T>).domains[byValue ? 1 : 0].members;
  }
}
