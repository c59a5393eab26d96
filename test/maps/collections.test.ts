import fc from 'fast-check';
import { BiMultiMap, DuplicateValueError, EquivalencePairs, GroupMap, PairMap } from 'grid-bimap';
import { describe, expect, it } from 'vitest';

// Items are 0 to 4 in the models. Plain maps get falsy stand-ins; hashed ones get fresh objects.
const FALSY = [undefined, Number.NaN, 0, '', null];
const ITEMS = [0, 1, 2, 3, 4];
let fuse = Infinity;
const hash = ({ id }) => {
  if (fuse-- <= 0) throw new Error('fuse');
  return id;
};

describe.each([
  ['falsy items', (i) => FALSY[i], {}],
  ['hashed items', (id) => ({ id }), { hashKey: hash, hashValue: hash }],
])('with %s', (_, item, options) => {
  /** Runs random steps. A step writes to the map and returns the model's next state. */
  function follow(Kind, steps, check) {
    const small = fc.nat(4);
    const step = fc.tuple(fc.constantFrom(...steps, steps[0]), small, small, small, fc.nat(12));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (run) => {
        const map = new Kind(undefined, options);
        let model = [];
        for (const [write, a, b, c, fuseLength] of run) {
          fuse = fuseLength < 3 ? fuseLength : Infinity;
          try {
            model = write(map, model, a, b, c);
          } catch (error) {
            if (error.message !== 'fuse') throw error;
          }
          fuse = Infinity;
          check(map, model);
        }
        expect([...new Kind(map.toJSON(), options)]).toEqual([...map]);
        map.clear();
        check(map, []);
      }),
    );
  }
  const dropping = (model, returned, isDropped) => {
    expect(returned).toBe(model.some(isDropped));
    return model.filter((entry) => !isDropped(entry));
  };

  it('EquivalencePairs follows a list of pairs', () => {
    follow(
      EquivalencePairs,
      [
        (map, model, a, b) => {
          map.set(item(a), item(b));
          const kept = model.filter((pair) => pair[0] === a || !(pair.includes(a) || pair.includes(b)));
          return kept.some(([key]) => key === a)
            ? kept.map((pair) => (pair[0] === a ? [a, b] : pair))
            : [...kept, [a, b]];
        },
        (map, model, a) => dropping(model, map.delete(item(a)), (pair) => pair.includes(a)),
      ],
      (map, model) => {
        expect([map.size, ...map]).toEqual([model.length, ...model.map((pair) => pair.map(item))]);
        for (const i of ITEMS) {
          const pair = model.find((each) => each.includes(i));
          expect([map.has(item(i)), map.get(item(i))]).toEqual([!!pair, pair && item(pair[0] + pair[1] - i)]);
        }
      },
    );
  });

  it('PairMap follows a list of triples', () => {
    const joins =
      (a, b) =>
      ([p, q]) =>
        (p === a && q === b) || (p === b && q === a);
    follow(
      PairMap,
      [
        (map, model, a, b, c) => {
          map.set(item(a), item(b), FALSY[c]);
          return model.some(joins(a, b))
            ? model.map((each) => (joins(a, b)(each) ? each.with(2, c) : each))
            : [...model, [a, b, c]];
        },
        (map, model, a, b) => dropping(model, map.delete(item(a), item(b)), joins(a, b)),
      ],
      (map, model) => {
        expect([map.size, ...map]).toEqual([
          model.length,
          ...model.map(([a, b, c]) => [[item(a), item(b)], FALSY[c]]),
        ]);
        for (const a of ITEMS) {
          const own = model.filter(([p, q]) => p === a || q === a);
          expect([...map.partnersOf(item(a))]).toEqual(own.map(([p, q, c]) => [item(p + q - a), FALSY[c]]));
          const links = ITEMS.map((b) => model.find(joins(a, b)));
          expect(ITEMS.map((b) => [map.has(item(a), item(b)), map.get(item(a), item(b))])).toEqual(
            links.map((link) => [!!link, link && FALSY[link[2]]]),
          );
        }
      },
    );
  });

  it('GroupMap follows a list of groups', () => {
    const adding =
      (onConflict) =>
      (map, model, ...members) => {
        const clashing = model.filter((group) => group.some((member) => members.includes(member)));
        try {
          map.add(members.map(item), { onConflict });
        } catch (error) {
          if (error instanceof DuplicateValueError && clashing.length && !onConflict) return model;
          throw error;
        }
        expect(!!onConflict || !clashing.length).toBe(true);
        const joined =
          onConflict === 'merge'
            ? members.flatMap((member) => model.find((group) => group.includes(member)) ?? [])
            : [];
        return [...model.filter((group) => !clashing.includes(group)), [...new Set([...joined, ...members])]];
      };
    follow(
      GroupMap,
      [
        adding(),
        adding('evict'),
        adding('merge'),
        (map, model, a) => dropping(model, map.delete(item(a)), (group) => group.includes(a)),
      ],
      (map, model) => {
        expect([...map.groups()]).toEqual(model.map((group) => group.map(item)));
        expect([map.size, map.groupCount, ...map.keys()]).toEqual([
          model.flat().length,
          model.length,
          ...model.flat().map(item),
        ]);
        for (const i of ITEMS)
          expect(map.get(item(i))).toEqual(model.find((group) => group.includes(i))?.map(item));
      },
    );
  });

  it('BiMultiMap follows a list of pairs, from both sides', () => {
    const is = (a, b) => (pair) => pair[0] === a && pair[1] === b;
    const plus = (model, a, b) => (model.some(is(a, b)) ? model : [...model, [a, b]]);
    follow(
      BiMultiMap,
      [
        (map, model, a, b) => map.add(item(a), item(b)) && plus(model, a, b),
        (map, model, a, b, c) =>
          map.inverse.addAll([
            [item(b), item(a)],
            [item(c), item(a)],
          ]) && plus(plus(model, a, b), a, c),
        (map, model, a) => dropping(model, map.delete(item(a)), (pair) => pair[0] === a),
        (map, model, a) => dropping(model, map.deleteValue(item(a)), (pair) => pair[1] === a),
        (map, model, a, b) => dropping(model, map.inverse.deletePair(item(b), item(a)), is(a, b)),
      ],
      (map, model) => {
        for (const [side, pairs] of [
          [map, model],
          [map.inverse, model.map((pair) => pair.toReversed())],
        ]) {
          expect([side.size, ...side]).toEqual([pairs.length, ...pairs.map((pair) => pair.map(item))]);
          expect([...side.keys()]).toHaveLength(new Set(pairs.map(([key]) => key)).size);
          for (const a of ITEMS) {
            const values = pairs.filter(([key]) => key === a).map(([, value]) => value);
            const set = side.get(item(a));
            expect([side.has(item(a)), ...set]).toEqual([values.length > 0, ...values.map(item)]);
            expect(ITEMS.filter((b) => set.has(item(b)) && side.hasPair(item(a), item(b)))).toEqual(
              values.sort(),
            );
          }
        }
      },
    );
  });
});

it('evicts both pairs in the way of an equivalence', () => {
  expect([
    ...new EquivalencePairs([
      [1, 'a'],
      [2, 'b'],
    ]).set(2, 1),
  ]).toEqual([[2, 1]]);
});

it('inverts a Map whose values repeat, into sets that cannot be written', () => {
  const { inverse } = new BiMultiMap(
    new Map([
      ['a', 1],
      ['b', 1],
      ['c', 2],
    ]),
  );
  expect(inverse.get(1)).toEqual(new Set(['a', 'b']));
  for (const name of ['add', 'delete', 'clear']) expect(() => inverse.get(1)[name]('a')).toThrow(/read-only/);
});

it('names the group in the way, and hands out frozen groups', () => {
  const map = new GroupMap([['a', 'b']]);
  expect(() => map.add(['c', 'b'])).toThrow(/"b" is in the group \["a","b"\].*merge/);
  expect(() => map.add(['c'], { onConflict: 'skip' })).toThrow(/"skip"/);
  expect(() => map.get('a').pop()).toThrow(TypeError);
  expect([map.add([]), map.groupCount, map.has('c')]).toEqual([[], 1, false]);
});
