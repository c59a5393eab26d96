import fc from 'fast-check';
import { CellMap, InvalidArgumentError } from 'grid-bimap';
import { expect, it } from 'vitest';
import { at, block, keyOf, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

const FAR = 2 ** 30;
const CELLS = [...block(-4, -4, 9, 9), at(FAR, FAR), at(-FAR, FAR), at(65_536, 0), at(0, 65_536)];
const byKey = (map) => Array.from(map, ([cell, value]) => [keyOf(cell), value]);

it('follows a Map keyed by strings as it grows and shrinks', () => {
  const random = seeded(11);
  const [map, model] = [new CellMap(), new Map()];
  for (let round = 0; round < 6000; round++) {
    const cell = { ...random.pick(CELLS) };
    const isGrowing = Math.floor(round / 500) % 2 === 0;
    if (random() < (isGrowing ? 0.9 : 0.03)) {
      const value = random.pick([undefined, 0, round]);
      map.set(cell, value);
      model.set(keyOf(cell), value);
    } else expect(map.delete(cell)).toBe(model.delete(keyOf(cell)));
    const probe = random.pick(CELLS);
    expect([map.size, map.has(probe), map.get(probe)]).toEqual([
      model.size,
      model.has(keyOf(probe)),
      model.get(keyOf(probe)),
    ]);
    if (round % 50 === 0) expect(byKey(map)).toEqual([...model]);
  }
});

it('visits what a Map visits while both are changed in the loop', () => {
  const change = fc.tuple(
    fc.constantFrom('set', 'set', 'set', 'delete', 'delete', 'delete', 'clear'),
    fc.nat(60),
    fc.nat(40),
  );
  fc.assert(
    fc.property(fc.array(fc.array(change, { maxLength: 3 })), (rounds) => {
      const visitsOf = (map, keyFor, nameOf) => {
        const visits = [];
        for (let i = 0; i < 30; i++) map.set(keyFor(i), i);
        for (const [key, value] of map) {
          for (const [name, first, count] of rounds[visits.length] ?? []) {
            for (let i = first; i <= first + count; i++) map[name](keyFor(i), visits.length);
          }
          visits.push([nameOf(key), value]);
        }
        return visits;
      };
      expect(
        visitsOf(
          new CellMap(),
          (i) => at(i, -i),
          ({ col }) => col,
        ),
      ).toEqual(visitsOf(new Map(), Number, Number));
    }),
    { numRuns: 200 },
  );
});

it('keeps no reference to a cell, hands out none, and has no -0', () => {
  const cell = at(-0, 2);
  const map = new CellMap([[cell, 'grass']]);
  cell.row = 9;
  for (const key of map.keys()) key.col = 5;
  map.getOrInsertComputed(at(1, 1), (key) => Object.assign(key, { col: 7 }).col);
  expect([...map]).toStrictEqual([
    [at(0, 2), 'grass'],
    [at(1, 1), 7],
  ]);
  expect([map.getOrInsert(at(0, 2), 'sand'), map.getOrInsert(at(3, 3), 'sand')]).toEqual(['grass', 'sand']);
  expect([...new CellMap(JSON.parse(JSON.stringify(map)))]).toEqual([...map]);
});

it('misses on what is no cell, and refuses to store it', () => {
  const map = new CellMap([[at(0, 0), 1]]);
  for (const bad of [undefined, null, xy(0, 0), [0, 0], '0,0', at(0.5, 0), at(2 ** 32, 0), at('0', '0')]) {
    expect([map.has(bad), map.get(bad), map.delete(bad)]).toEqual([false, undefined, false]);
    expect(() => map.set(bad, 2)).toThrow(InvalidArgumentError);
  }
  expect([...map]).toEqual([[at(0, 0), 1]]);
});
