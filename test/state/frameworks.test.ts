import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import * as exported from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { reactive, ref, shallowRef, triggerRef, watchEffect } from 'vue';
import { ISO, SQ } from '../support/layouts.js';
import { at, block, xy } from '../support/naive.js';

const lib = { ...exported };
const board = (Kind = lib.GridBiMap, cols = 3) => new Kind({ layout: SQ, cols, rows: 3 });

/** For each class: a way to make one that differs with `n`, and a write and a read that use its private fields. */
const CLASSES = {
  BiMap: [(Kind, n) => new Kind([['a', n]]), (map) => map.set('b', 7).inverse.get(7), 'b'],
  EnumBiMap: [
    (Kind, n) => new Kind(['a', 'b'], [1, 2, 7], [['a', n]]),
    (map) => map.set('b', 7).keyDomain,
    ['a', 'b'],
  ],
  SortedBiMap: [(Kind, n) => new Kind([['a', n]]), (map) => map.set('b', 7).lastKey(), 'b'],
  BiMultiMap: [(Kind, n) => new Kind([['a', n]]), (map) => [...map.add('b', 7).get('b')], [7]],
  EquivalencePairs: [(Kind, n) => new Kind([['a', n]]), (map) => map.set('b', 7).get(7), 'b'],
  GroupMap: [(Kind, n) => new Kind([['a', n]]), (map) => map.add(['b', 7]), ['b', 7]],
  PairMap: [(Kind, n) => new Kind([[['a', 'b'], n]]), (map) => map.set('b', 'c', 7).get('c', 'b'), 7],
  CellMap: [(Kind, n) => new Kind([[at(0, 0), n]]), (map) => map.set(at(1, 1), 7).get(at(1, 1)), 7],
  GridBiMap: [
    (Kind, n) => board(Kind, 2 + n),
    (grid) => grid.add(at(9, 0)).worldToCell(xy(300, 5)),
    at(9, 0),
  ],
  Heightmap: [
    (Kind, n) => new Kind(board(), [[at(0, 0), n]]),
    (heights) => heights.set(at(1, 1), 8).cellToWorld(at(1, 1)),
    xy(48, 40),
  ],
  Floors: [
    (Kind, n) => new Kind([['ground', board(lib.GridBiMap, 2 + n)]]),
    (floors) => floors.addFloor('deck', board()).locate(floors.worldToCell(xy(40, 5))),
    { floor: 'deck', cell: at(1, 0) },
  ],
  Walkers: [
    (Kind, n) => new Kind(new lib.Pieces(board()).place('a', at(0, 0)), { speed: n }),
    (walkers) => walkers.positionOf('a'),
    xy(16, 16),
  ],
  PolygonBoard: [
    (Kind, n) => new Kind([['a', [xy(0, 0), xy(9 * n, 0), xy(0, 9)]]]),
    (regions) => regions.worldToCell(xy(1, 1)),
    at(0, 0),
  ],
  Pieces: [
    (Kind, n) => new Kind(board()).place('a', at(n, 0)),
    (pieces) => pieces.place('b', at(1, 1)).at(at(1, 1)),
    'b',
  ],
};

it('covers every class but the errors', () => {
  const isClass = (value) => /^class/.test(String(value)) && !(value.prototype instanceof Error);
  expect(
    Object.keys(lib)
      .filter((name) => isClass(lib[name]))
      .sort(),
  ).toEqual(Object.keys(CLASSES).sort());
});

describe.each(Object.entries(CLASSES))('%s', (name, [make, use, result]) => {
  const Kind = lib[name];

  it('works inside Vue’s ref and reactive', () => {
    expect(use(ref(make(Kind, 1)).value)).toEqual(result);
    expect(use(reactive({ held: make(Kind, 1) }).held)).toEqual(result);
    expect(use(reactive(make(Kind, 1)))).toEqual(result);
  });

  it('can be subclassed, whatever the subclass calls its fields', () => {
    const names = [
      'store',
      'state',
      'side',
      'put',
      'blank',
      'flipped',
      'cells',
      ...'abcdefghijklmnopqrstuvwxyz',
    ];
    class Mine extends Kind {
      constructor(...args) {
        super(...args);
        for (const field of names) this[field] = 'mine';
      }
    }
    expect(use(make(Mine, 1))).toEqual(result);
  });

  it('prints its name and its entries, also when the hook is called with two arguments', () => {
    const object = make(Kind, 1);
    expect(inspect(object)).toMatch(new RegExp(`^${name}\\(\\d+\\) \\{.*=>`, 's'));
    expect(inspect(object[inspect.custom](2, {}))).toContain('=>');
  });

  it('is told from a different one by Vitest', () => {
    expect(make(Kind, 1)).toStrictEqual(make(Kind, 1));
    expect(make(Kind, 1)).not.toStrictEqual(make(Kind, 2));
    expect(make(Kind, 1)).not.toEqual(make(Kind, 2));
  });
});

it('is told apart by what a loop does not show', () => {
  const place = (options, setOptions) => new lib.Pieces(board(), setOptions).place('a', at(0, 0), options);
  const stacked = (top) => place({}, { stack: true }).place('b', at(0, 0)).place(top, at(0, 0));
  for (const [one, other] of [
    [new lib.GridBiMap({ layout: SQ }), new lib.GridBiMap({ layout: ISO })],
    [new lib.GridBiMap(), new lib.GridBiMap({ quantum: 1 })],
    [new lib.Heightmap(board()), new lib.Heightmap(board(lib.GridBiMap, 4))],
    [new lib.EnumBiMap([1], [2]), new lib.EnumBiMap([1], [3])],
    [place(), place({ footprint: block(0, 0, 2, 1) })],
    [place(), place({ offset: xy(0, 1) })],
    [place(), place({}, { stack: true })],
    [stacked('a'), stacked('b')],
  ]) {
    expect(one).not.toEqual(other);
  }
});

it('clones a subclass with its class and its fields', () => {
  class Level extends lib.GridBiMap {
    constructor(name) {
      super({ layout: SQ, cols: 2, rows: 2 });
      this.name = name.toUpperCase();
    }
  }
  const level = new Level('cave');
  const copy = level.clone();
  expect(copy).toStrictEqual(level);
  copy.delete(at(0, 0));
  expect([copy instanceof Level, copy.name, copy.size, level.size]).toEqual([true, 'CAVE', 3, 4]);
  for (const name of ['BiMap', 'EnumBiMap', 'SortedBiMap']) {
    class Mine extends lib[name] {}
    expect(CLASSES[name][0](Mine, 1).clone()).toBeInstanceOf(Mine);
  }
  expect('store' in level).toBe(false);
});

it('prints only the first entries of a large board', () => {
  const text = inspect(new lib.GridBiMap({ layout: SQ, cols: 1000, rows: 1000 }));
  expect(text).toMatch(/^GridBiMap\(1000000\) \{.*\.\.\. 999900 more items\n\}$/s);
});

it('drives Vue through a subscription, as the manual says', () => {
  const pieces = shallowRef(new lib.Pieces(board()));
  pieces.value.subscribe(() => triggerRef(pieces));
  const sizes = [];
  watchEffect(() => sizes.push(pieces.value.size), { flush: 'sync' });
  pieces.value.place('a', reactive(at(0, 0)));
  expect(sizes).toEqual([0, 1]);
});

it('opens a save that went through a structured clone, or has a byte-order mark', () => {
  const grid = board().set(at(9, 9), xy(500, 500));
  expect(lib.GridBiMap.fromJSON(structuredClone(grid.toJSON()))).toStrictEqual(grid);
  expect(lib.GridBiMap.fromJSON(`\ufeff${JSON.stringify(grid)}\r\n`)).toStrictEqual(grid);
});

it('has a recipe for Jest that names each package which comes only as ES modules', () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const installed = Object.entries(JSON.parse(read('package-lock.json')).packages)
    .filter(([path, { dev }]) => path && !dev)
    .map(([path]) => JSON.parse(read(`${path}/package.json`)));
  const modules = installed.filter(
    ({ type, exports }) => type === 'module' && !JSON.stringify(exports ?? '').includes('"require"'),
  );
  const [, named] = read('docs/frameworks.md').match(/node_modules\/\(\?!\((.+?)\)/);
  expect(named.split('\\|').sort()).toEqual(['grid-bimap', ...modules.map(({ name }) => name)].sort());
});
