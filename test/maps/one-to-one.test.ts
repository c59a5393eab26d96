import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  BiMap,
  DuplicateValueError,
  EnumBiMap,
  GridBiMap,
  GridError,
  MissingKeyError,
  SortedBiMap,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { SQ } from '../support/layouts.js';
import { at, xy } from '../support/naive.js';

// The model works on the numbers 0 to 3. A kind of map says which items they stand for.
const fuse = { left: Infinity };
const fused =
  (fn) =>
  (...args) => {
    if (fuse.left-- <= 0) throw new Error('fuse');
    return fn(...args);
  };
const from = (items) => (i) => items[i];
const FALSY_KEYS = [undefined, Number.NaN, 0, '__proto__'];
const FALSY_VALUES = [null, '', undefined, Number.NaN];
const cell = (i) => at(i - 1, 2 - i);
const point = (i) => xy(i * 7.3, -i + 0.5);
const tuple = (i) => [i, 'x'];
const join = fused((items) => items.join());
const byFirst = fused((a, b) => a[0] - b[0]);

const KINDS = [
  ['BiMap', () => new BiMap(), from(FALSY_KEYS), from(FALSY_VALUES)],
  ['hashed BiMap', () => new BiMap([], { hashKey: join, hashValue: join }), tuple, tuple],
  ['EnumBiMap', () => new EnumBiMap(FALSY_KEYS, FALSY_VALUES), from(FALSY_KEYS), from(FALSY_VALUES), true],
  [
    'SortedBiMap',
    () => new SortedBiMap(),
    from([undefined, Number.NaN, 9, 10]),
    from([null, 0, '', 'a']),
    true,
  ],
  [
    'SortedBiMap with comparators',
    () => new SortedBiMap([], { compareKeys: byFirst, compareValues: byFirst }),
    tuple,
    tuple,
    true,
  ],
  ['bare GridBiMap', () => new GridBiMap(), cell, point],
  ['GridBiMap', () => new GridBiMap({ layout: SQ }), cell, point],
];
const SIDES = KINDS.flatMap(([name, make, key, value, sorted]) => [
  [name, make, key, value, sorted],
  [`inverse of ${name}`, () => make().inverse, value, key, sorted],
]);

const flip = (pairs) => pairs.map(([a, b]) => [b, a]);
const withSet = (pairs, key, value) =>
  pairs.some(([k]) => k === key)
    ? pairs.map(([k, v]) => [k, k === key ? value : v])
    : [...pairs, [key, value]];

/** Each gives the pairs afterwards and the result; a state with a repeated value means a refusal. */
const MODEL = {
  set: (pairs, k, v) => [withSet(pairs, k, v)],
  forceSet: (pairs, k, v) => [
    withSet(
      pairs.filter((pair) => pair[0] === k || pair[1] !== v),
      k,
      v,
    ),
  ],
  getOrInsert: (pairs, k, v) => [pairs.some(([key]) => key === k) ? pairs : [...pairs, [k, v]]],
  setAll: (pairs, _k, _v, batch) => [batch.reduce((all, [k, v]) => withSet(all, k, v), pairs)],
  delete: (pairs, k) => [pairs.filter(([key]) => key !== k), true],
  deleteValue: (pairs, _k, v) => [pairs.filter(([, value]) => value !== v), true],
  deletePair: (pairs, k, v) => [pairs.filter(([key, value]) => key !== k || value !== v), true],
  clear: () => [[]],
};
const small = fc.nat(3);
const step = fc.record({
  name: fc.constantFrom(...Object.keys(MODEL), 'set', 'set', 'setAll', 'forceSet'),
  flipped: fc.boolean(),
  k: small,
  v: small,
  batch: fc.array(fc.tuple(small, small), { maxLength: 5 }),
  fuseLength: fc.oneof({ weight: 4, arbitrary: fc.constant(Infinity) }, fc.nat(14)),
  listenerThrows: fc.nat(7).map((n) => n === 0),
});

describe.each(SIDES)('%s', (_, make, key, value, sorted) => {
  const real = (pairs) => pairs.map(([k, v]) => [key(k), value(v)]);
  const filled = () =>
    make().setAll(
      real([
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
    );
  // Writing an equal but new object replaces the stored one, which the model does not track.
  const [keys, values] = [key, value].map((item) => from([0, 1, 2, 3].map(item)));
  const ordered = (pairs, side) => (sorted ? [...pairs].sort((a, b) => a[side] - b[side]) : pairs);

  function expectState(map, pairs) {
    expect([...map]).toEqual(real(ordered(pairs, 0)));
    expect([...map.inverse]).toEqual(flip(real(ordered(pairs, 1))));
    expect([map.size, map.inverse.size]).toEqual([pairs.length, pairs.length]);
    for (let i = 0; i < 4; i++) {
      const [byKey, byValue] = [0, 1].map((side) => pairs.find((pair) => pair[side] === i));
      expect([map.has(key(i)), map.get(key(i)), map.hasValue(value(i)), map.getKey(value(i))]).toEqual([
        !!byKey,
        byKey && value(byKey[1]),
        !!byValue,
        byValue && key(byValue[0]),
      ]);
    }
  }

  it('follows a naive model, written from both sides', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
        const map = make();
        let pairs = [];
        for (const { name, flipped, k, v, batch, fuseLength, listenerThrows } of steps) {
          const orient = flipped ? flip : (same) => same;
          const [near, far] = flipped ? [values, keys] : [keys, values];
          const [result, reports] = MODEL[name](orient(pairs), k, v, batch);
          const next = orient(result);
          const refused = new Set(result.map((pair) => pair[1])).size < result.length;
          const args = { setAll: [batch.map(([a, b]) => [near(a), far(b)])], deleteValue: [far(v)] }[name];
          const heard = [];
          const stops = [
            map.subscribe(() => {
              if (listenerThrows) throw new Error('listener');
            }),
            map.subscribe((change) => heard.push({ ...change, size: map.size })),
          ];
          let returned = null;
          let error = null;
          fuse.left = fuseLength;
          try {
            returned = (flipped ? map.inverse : map)[name](...(args ?? [near(k), far(v)]));
          } catch (caught) {
            error = caught;
          }
          fuse.left = Infinity;
          for (const stop of stops) stop();

          const failed = refused || error?.message === 'fuse';
          const only = (a, b) => real(a.filter((pair) => !b.some((other) => `${other}` === `${pair}`)));
          const [removed, added] = failed ? [[], []] : [only(pairs, next), only(next, pairs)];
          expect(heard).toHaveLength(removed.length + added.length ? 1 : 0);
          for (const change of heard) {
            expect([new Set(change.removed), new Set(change.added), change.size]).toEqual([
              new Set(removed),
              new Set(added),
              next.length,
            ]);
          }
          if (error?.message !== 'fuse') {
            if (refused) expect(error).toBeInstanceOf(DuplicateValueError);
            else expect(error?.message).toBe(listenerThrows && heard.length ? 'listener' : undefined);
          }
          if (!error && reports) expect(returned).toBe(removed.length > 0);
          if (!error && name === 'forceSet') expect(new Set(returned)).toEqual(new Set(orient(removed)));
          if (!failed) pairs = next;
          expectState(map, pairs);
        }
      }),
      { numRuns: 60 },
    );
  });

  it('rotates values in one call', () => {
    const map = filled();
    let next = 0;
    map.replaceAll(() => value(++next % 3));
    expectState(map, [
      [0, 1],
      [1, 2],
      [2, 0],
    ]);
  });

  it('keeps nothing of a batch whose iterator or callback throws', () => {
    const map = filled();
    function* batch() {
      yield* real([
        [0, 3],
        [3, 0],
      ]);
      throw new Error('third');
    }
    let calls = 0;
    expect(() => map.setAll(batch())).toThrow('third');
    expect(() => map.replaceAll(() => (calls++ ? batch().throw(new Error('second')) : value(3)))).toThrow(
      'second',
    );
    expectState(map, [
      [0, 0],
      [1, 1],
      [2, 2],
    ]);
  });

  it('can be changed during a loop, as a Map can', () => {
    const map = filled();
    const seen = [];
    for (const [each] of map) {
      seen.push(each);
      if (seen.length === 1) map.set(each, value(3)).delete(key(1));
      if (seen.length === 2) {
        map.delete(each);
        map.set(key(3), value(0));
      }
    }
    expect(seen).toEqual([key(0), key(2), key(3)]);
    let rounds = 0;
    for (const _entry of map) {
      rounds++;
      map.clear();
    }
    expect(rounds).toBe(1);
  });

  it('has views that are live, and a read-only one that cannot write', () => {
    const map = filled();
    const view = map.asReadonly();
    expect(map.inverse.inverse).toBe(map);
    expect(view.inverse.inverse).toBe(view);
    map.delete(key(2));
    for (const name of [...Object.keys(MODEL), 'replaceAll']) {
      const args = { setAll: [[]], replaceAll: [(same) => same] }[name];
      expect(() => view[name](...(args ?? [key(3), value(3)]))).toThrow(GridError);
      expect(() => view.inverse[name](...(args ?? [value(3), key(3)]))).toThrow(/read-only/);
    }
    view.forEach((_value, _key, third) => void expect(third).toBe(view));
    expectState(view, [
      [0, 0],
      [1, 1],
    ]);
  });

  it('clones, compares and prints', () => {
    const map = filled();
    const copy = map.clone();
    expect(copy.constructor).toBe(map.constructor);
    expect([map.equals(copy), map.equals(new Map([...map].reverse()))]).toEqual([true, true]);
    copy.set(key(0), value(3));
    expect(map.equals(copy)).toBe(false);
    expectState(map, [
      [0, 0],
      [1, 1],
      [2, 2],
    ]);
    expectState(copy, [
      [0, 3],
      [1, 1],
      [2, 2],
    ]);
    expect(inspect(map)).toMatch(/BiMap\(3\) \{.*=>/s);
    expect([[...map.keys()], [...map.values()]]).toEqual([[0, 1, 2].map(key), [0, 1, 2].map(value)]);
    expect(map.getOrThrow(key(2))).toEqual(value(2));
    expect(() => map.getOrThrow(key(3))).toThrow(MissingKeyError);
  });
});

it('keeps the first key object and the last value object, as a Map of equal items would', () => {
  const [first, old, fresh] = [tuple(0), tuple(1), tuple(1)];
  const map = new BiMap([[first, old]], { hashKey: join, hashValue: join });
  const heard = [];
  map.subscribe((change) => heard.push(change));
  map.set(tuple(0), old).set(tuple(0), fresh);
  expect(map.getKey(old)).toBe(first);
  expect(map.get(first)).toBe(fresh);
  expect(heard).toHaveLength(1);
});
