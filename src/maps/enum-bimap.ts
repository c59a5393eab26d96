import { refuse, show } from '../errors.js';
import { BiMap, type BiMapOptions, optionsFor } from './bimap.js';
import { HashStore, type Link } from './hash-store.js';
import { HIDDEN_STATE, showHiddenState } from './inspection.js';
import { MAP_OVER, PairSide, SIDE } from './pair-side.js';
import { checkHashOptions, type Hash, identity } from './pair-store.js';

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
  readonly keys: Domain<K>;
  readonly values: Domain<V>;

  constructor(keys: Domain<K>, values: Domain<V>) {
    super(keys.hash, values.hash);
    this.keys = keys;
    this.values = values;
  }

  override pair(key: K, value: V): Link<K, V> {
    return super.pair(this.keys.admit(key), this.values.admit(value));
  }

  override *entries(byValue = false): Iterable<Link<K, V>> {
    if (byValue) for (const value of this.values.members) yield* present(this.withValue(value));
    else for (const key of this.keys.members) yield* present(this.withKey(key));
  }

  override clone(): EnumStore<K, V> {
    return this.copyInto(new EnumStore(this.keys, this.values));
  }
}

const present = <T>(item: T | undefined): T[] => (item === undefined ? [] : [item]);

type EnumSide<K, V> = PairSide<K, V, EnumStore<unknown, unknown>>;

interface SideOption<K, V> extends BiMapOptions<K, V> {
  [SIDE]?: EnumSide<K, V>;
}

function createSide<K, V>(
  keyDomain: object,
  valueDomain: object,
  options: BiMapOptions<K, V>,
): EnumSide<K, V> {
  const keys = new Domain('keyDomain', keyDomain, options.hashKey as Hash<unknown> | undefined);
  const values = new Domain('valueDomain', valueDomain, options.hashValue as Hash<unknown> | undefined);
  return new PairSide(new EnumStore(keys, values));
}

/**
 * One-to-one between two closed sets, each an enum, a const object or an array.
 * It refuses outsiders, and each side iterates in the order that its domain was declared.
 */
export class EnumBiMap<const Keys extends object, const Values extends object> extends BiMap<
  MemberOf<Keys>,
  MemberOf<Values>
> {
  readonly #side: EnumSide<MemberOf<Keys>, MemberOf<Values>>;

  constructor(
    keyDomain: Keys,
    valueDomain: Values,
    entries?: Iterable<readonly [MemberOf<Keys>, MemberOf<Values>]> | null,
    options?: BiMapOptions<MemberOf<Keys>, MemberOf<Values>>,
  );
  constructor(
    keyDomain: Keys,
    valueDomain: Values,
    entries?: Iterable<readonly [MemberOf<Keys>, MemberOf<Values>]> | null,
    options: SideOption<MemberOf<Keys>, MemberOf<Values>> = {},
  ) {
    checkHashOptions(options);
    const side = options[SIDE] ?? createSide(keyDomain, valueDomain, options);
    super(undefined, optionsFor(side));
    this.#side = side;
    showHiddenState(this);
    if (entries) this.setAll(entries);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  override get [Symbol.toStringTag](): string {
    return 'EnumBiMap';
  }

  /** The same pairs from the other side, with the domains swapped. */
  override get inverse(): EnumBiMap<Values, Keys> {
    return super.inverse as EnumBiMap<Values, Keys>;
  }

  /** Every possible key, in declaration order. */
  get keyDomain(): readonly MemberOf<Keys>[] {
    const { store, flipped } = this.#side;
    return (flipped ? store.values : store.keys).members as readonly MemberOf<Keys>[];
  }

  /** Every possible value, in declaration order. */
  get valueDomain(): readonly MemberOf<Values>[] {
    return this.inverse.keyDomain;
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return { keyDomain: this.keyDomain, valueDomain: this.valueDomain };
  }

  /** @internal */
  override [MAP_OVER]<K, V>(side: PairSide<K, V>): BiMap<K, V, unknown> {
    return new EnumBiMap<K[], V[]>([], [], undefined, optionsFor(side));
  }
}
