import { inspect } from 'node:util';
import fc from 'fast-check';
import { BiMap, cellKey, EnumBiMap, InvalidArgumentError, SortedBiMap } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';

describe('BiMap', () => {
  it('names what is in the way, and what is missing', () => {
    const map = new BiMap([['knight', 7]]);
    expect(() => map.set('rook', 7)).toThrow(/7 is paired with "knight".*"rook".*forceSet/);
    expect(() => map.getOrThrow('rook')).toThrow(/"rook"/);
    const loop = {};
    loop.self = loop;
    for (const odd of [loop, Symbol('s'), 1n, Object.create(null)])
      expect(() => map.getOrThrow(odd)).toThrow(/not in the map/);
  });

  it('goes through JSON from either side', () => {
    const map = new BiMap([
      ['a', 1],
      ['b', 2],
    ]);
    expect([...new BiMap(JSON.parse(JSON.stringify(map)))]).toEqual([
      ['a', 1],
      ['b', 2],
    ]);
    expect([...new BiMap(JSON.parse(JSON.stringify(map.inverse)))]).toEqual([
      [1, 'a'],
      [2, 'b'],
    ]);
    expect(inspect(map)).toBe("BiMap(2) { 'a' => 1, 'b' => 2 }");
    expect(inspect(map.set('self', map))).toContain('[BiMap]');
  });

  it('tells every listener of nested changes in order', () => {
    const map = new BiMap();
    const heard = [];
    map.subscribe(() => map.has('b') || map.set('b', 2));
    map.inverse.subscribe(({ added }) => heard.push(...added));
    map.set('a', 1);
    expect(heard).toEqual([
      [1, 'a'],
      [2, 'b'],
    ]);
  });

  it('visits what a Map visits while both are changed in the loop', () => {
    const change = fc.tuple(fc.constantFrom('set', 'set', 'delete', 'delete', 'clear'), fc.nat(5));
    fc.assert(
      fc.property(fc.array(fc.array(change, { maxLength: 3 })), (rounds) => {
        const [seen, expected] = [BiMap, Map].map((Kind) => {
          const map = new Kind([0, 1, 2, 3].map((i) => [i, -i - 1]));
          const visits = [];
          let fresh = 0;
          for (const entry of map)
            for (const [name, key] of rounds[visits.push(entry) - 1] ?? []) map[name](key, fresh++);
          return visits;
        });
        expect(seen).toEqual(expected);
      }),
      { numRuns: 300 },
    );
  });
});

describe('EnumBiMap', () => {
  enum Terrain {
    Water = 5,
    Grass = 0,
    Rock = -1.5,
  }
  enum Mixed {
    A = 'B',
    B = 'A',
    C = 1,
  }

  it('reads enums, objects and arrays in declaration order', () => {
    const map = new EnumBiMap(Terrain, { low: 30, high: 10 }, [
      [Terrain.Grass, 30],
      [Terrain.Water, 10],
    ]);
    expect([map.keyDomain, map.valueDomain, map.inverse.keyDomain]).toEqual([
      [5, 0, -1.5],
      [30, 10],
      [30, 10],
    ]);
    expect([[...map.keys()], [...map.inverse.keys()]]).toEqual([
      [5, 0],
      [30, 10],
    ]);
    expect(new EnumBiMap(Mixed, []).keyDomain).toEqual(['B', 'A', 1]);
    expect(() => map.keyDomain.push(1)).toThrow(TypeError);
  });

  it('refuses outsiders and changes nothing', () => {
    const map = new EnumBiMap(Terrain, ['a', 'b']);
    expect(() =>
      map.setAll([
        [0, 'a'],
        ['Water', 'b'],
      ]),
    ).toThrow(/"Water".*\[5,0,-1.5\]/);
    expect(() => map.inverse.set('c', 0)).toThrow(InvalidArgumentError);
    expect([map.size, map.get('Water')]).toEqual([0, undefined]);
    expect(() => new EnumBiMap(new Set(), [])).toThrow(/keyDomain/);
  });

  it('takes cells with a hash', () => {
    expect(new EnumBiMap([at(1, 2)], ['a'], [[at(1, 2), 'a']], { hashKey: cellKey }).get(at(1, 2))).toBe('a');
  });
});

describe('SortedBiMap', () => {
  it('navigates like a sorted array, on both sides, as it grows and shrinks', () => {
    const number = fc.integer({ min: -300, max: 300 });
    const numbers = fc.uniqueArray(number, { maxLength: 250, size: 'max' });
    fc.assert(
      fc.property(numbers, numbers, number, number, (added, deleted, from, to) => {
        const map = new SortedBiMap(added.map((key) => [key, 1000 - key]));
        const before = map.clone();
        map.at(0);
        for (const key of deleted) map.delete(key);
        const keys = added.filter((key) => !deleted.includes(key)).sort((a, b) => a - b);
        const entries = keys.map((key) => [key, 1000 - key]);
        const between = entries.filter(([key]) => key >= from && key <= to);
        expect([...before.keys()]).toEqual([...added].sort((a, b) => a - b));
        expect([map.firstKey(), map.lastKey()]).toEqual([keys[0], keys.at(-1)]);
        expect(map.nextKey(from)).toBe(keys.find((key) => key > from));
        expect(map.previousKey(from)).toBe(keys.findLast((key) => key < from));
        expect([...map.range({ from, to })]).toEqual(between);
        expect([...map.range({ from, to, reverse: true })]).toEqual(between.reverse());
        expect([...map.range({ to })]).toEqual(entries.filter(([key]) => key <= to));
        expect(map.at(from)).toEqual(entries.at(from));
        expect(keys.map((key) => map.indexOf(key))).toEqual(keys.map((_, i) => i));
        expect(map.indexOf(0.5)).toBeUndefined();
        expect(map.inverse.at(0)).toEqual(entries.at(-1)?.toReversed());
      }),
    );
  });

  it('asks for an order where there is none, and breaks ties by hash', () => {
    expect(() => new SortedBiMap([[at(0, 0), 1]])).toThrow(/compareKeys/);
    expect(new SortedBiMap([[1, 1]]).get({})).toBeUndefined();
    expect(
      () =>
        new SortedBiMap(
          [
            [1, 1],
            [2, 2],
          ],
          { compareKeys: (a, b) => a > b },
        ),
    ).toThrow(/comparator/);
    const map = new SortedBiMap(
      [
        [at(2, 1), 1],
        [at(1, 1), 2],
        [at(5, 0), 3],
      ],
      { hashKey: cellKey, compareKeys: (a, b) => a.row - b.row },
    );
    expect([...map.values()]).toEqual([3, 2, 1]);
  });
});
