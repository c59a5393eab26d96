import { readFileSync } from 'node:fs';
import { GridBiMap, SaveFormatError } from 'grid-bimap';
import { expect, it } from 'vitest';
import { HEXY, LAYOUTS } from '../support/layouts.js';
import { at, block, xy } from '../support/naive.js';

const text = readFileSync(new URL('../fixtures/saves/format-1.json', import.meta.url), 'utf8');
const save = JSON.parse(text);

it('opens format 1, and writes it back the same', () => {
  const grid = GridBiMap.fromJSON(text);
  expect([...grid.keys()]).toEqual([...block(-1, -1, 3, 2), at(40, 7), at(9, 9), at(8, 8)]);
  expect([grid.get(at(0, 0)), grid.get(at(9, 9)), grid.quantum]).toEqual([xy(21, 23), xy(300.5, 300), 0.125]);
  expect(grid.worldToCell(xy(304, 300))).toEqual(at(9, 9));
  expect(grid.toJSON()).toEqual(save);
});

it.each(LAYOUTS)('keeps the layout %s', (_, layout) => {
  expect(GridBiMap.fromJSON(JSON.stringify(new GridBiMap({ layout }))).layout).toEqual(layout);
});

it('stays small for a rectangle', () => {
  const grid = new GridBiMap({ layout: HEXY, cols: 1000, rows: 1000 });
  expect(JSON.stringify(grid).length).toBeLessThan(300);
  grid.delete(at(500, 500));
  expect(grid.toJSON().blocks).toHaveLength(4);
  expect(GridBiMap.fromJSON(grid.toJSON()).size).toBe(999_999);
});

it.each([
  [/format is 2.*update/, { format: 2 }],
  [/"octagon"/, { layout: { ...save.layout, type: 'octagon' } }],
  [/"constructor"/, { layout: { ...save.layout, type: 'constructor' } }],
  [/tileWidth is -1/, { layout: { ...save.layout, tileWidth: -1 } }],
  [/block/, { layout: null }],
  [/size is 9/, { placed: save.placed.slice(1) }],
  [
    /twice/,
    {
      blocks: [
        [0, 0, 3, 2],
        [2, 1, 1, 1],
      ],
    },
  ],
  [
    /twice/,
    {
      placed: [
        [0, 0, 1, 1, 0],
        [8, 8, 304, 300, 1],
      ],
    },
  ],
  [
    /paired/,
    {
      placed: [
        [9, 9, 1, 1, 0],
        [8, 8, 1, 1, 1],
      ],
    },
  ],
  [/2\^26/, { blocks: [[0, 0, 1e9, 1e9]] }],
  [/whole numbers/, { blocks: [[2 ** 30, 0, 7, 1]] }],
  [/placed/, { placed: [[9, 9, null, 1, 0]] }],
])('refuses a save: %s', (message, damage) => {
  expect(() => GridBiMap.fromJSON({ ...save, ...damage })).toThrow(SaveFormatError);
  expect(() => GridBiMap.fromJSON({ ...save, ...damage })).toThrow(message);
});

it('refuses a save that lacks any field, or is no save', () => {
  const without = (object, name) =>
    Object.fromEntries(Object.entries(object).filter(([key]) => key !== name));
  const damaged = [
    ...Object.keys(save).map((name) => without(save, name)),
    ...Object.keys(save.layout).map((name) => ({ ...save, layout: without(save.layout, name) })),
  ];
  for (const bad of [...damaged, null, undefined, 7, [], '', text.slice(0, 90)]) {
    expect(() => GridBiMap.fromJSON(bad)).toThrow(SaveFormatError);
  }
});
