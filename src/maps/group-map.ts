import { checkIterable, checkOptions, DuplicateValueError, refuse, show } from '../errors.js';
import { EntryCollection } from './entry-collection.js';
import { checkHashOptions, type Hash, type HashOptions, identity } from './pair-store.js';

/** The options of `GroupMap.add`. */
export interface GroupAddOptions {
  /** What to do with a group that holds one of the members: throw (the default), drop it, or join it. */
  onConflict?: 'throw' | 'evict' | 'merge';
}

interface Group<T> {
  readonly members: readonly T[];
  /** The same members, under their hashes. */
  readonly byId: ReadonlyMap<unknown, T>;
}

/** Groups that do not overlap, such as the cells of each building. As a map: from each member to its group. */
export class GroupMap<T> extends EntryCollection<T, readonly T[]> {
  readonly #groups = new Set<Group<T>>();
  readonly #byMember = new Map<unknown, { member: T; group: Group<T> }>();
  readonly #hash: Hash<T>;

  constructor(groups?: Iterable<Iterable<T>> | null, options: HashOptions<T> = {}) {
    super();
    checkHashOptions(options);
    this.#hash = options.hashKey ?? identity;
    checkIterable('groups', groups ?? [], '[[a, b], [c]]');
    for (const members of groups ?? []) this.add(members);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'GroupMap';
  }

  /** The number of members. */
  get size(): number {
    return this.#byMember.size;
  }

  /** The number of groups. */
  get groupCount(): number {
    return this.#groups.size;
  }

  /** The member's whole group: the same frozen array for each of its members. */
  get(member: T): readonly T[] | undefined {
    return this.#byMember.get(this.#hash(member))?.group.members;
  }

  /** Whether the member is in a group. */
  has(member: T): boolean {
    return this.#byMember.has(this.#hash(member));
  }

  /** Makes a group and returns it. A repeated member counts once, and no members make no group. */
  add(members: Iterable<T>, options: GroupAddOptions = {}): readonly T[] {
    checkIterable('members', members, '[a, b]');
    checkOptions(options, '{ onConflict: "merge" }');
    const { onConflict = 'throw' } = options;
    if (!['throw', 'evict', 'merge'].includes(onConflict)) {
      refuse('onConflict', onConflict, '"throw", "evict" or "merge"');
    }
    const given = Array.from(members, (member): [unknown, T] => [this.#hash(member), member]);
    const inTheWay = new Set<Group<T>>();
    for (const [id, member] of given) {
      const group = this.#byMember.get(id)?.group;
      if (group && onConflict === 'throw') {
        throw new DuplicateValueError(
          `${show(member)} is in the group ${show(group.members)}; delete that group, or pass onConflict: "evict" or "merge".`,
        );
      }
      if (group) inTheWay.add(group);
    }
    const joined = new Map<unknown, T>();
    for (const group of inTheWay) {
      if (onConflict === 'merge') {
        for (const [id, member] of group.byId) joined.set(id, member);
      }
      this.#drop(group);
    }
    for (const [id, member] of given) if (!joined.has(id)) joined.set(id, member);
    const group = { members: Object.freeze([...joined.values()]), byId: joined };
    if (joined.size) this.#groups.add(group);
    for (const [id, member] of joined) this.#byMember.set(id, { member, group });
    return group.members;
  }

  /** Deletes the member's whole group. Returns whether there was one. */
  delete(member: T): boolean {
    const group = this.#byMember.get(this.#hash(member))?.group;
    if (group) this.#drop(group);
    return !!group;
  }

  /** Deletes every group. */
  clear(): void {
    this.#groups.clear();
    this.#byMember.clear();
  }

  /** Each group once. */
  *groups(): MapIterator<readonly T[]> {
    for (const { members } of this.#groups) yield members;
  }

  /** Each `[member, group]`. */
  *entries(): MapIterator<[T, readonly T[]]> {
    for (const { member, group } of this.#byMember.values()) yield [member, group.members];
  }

  /** The groups, which the constructor takes back. */
  toJSON(): T[][] {
    return Array.from(this.groups(), (members) => [...members]);
  }

  #drop(group: Group<T>): void {
    this.#groups.delete(group);
    for (const id of group.byId.keys()) this.#byMember.delete(id);
  }
}
