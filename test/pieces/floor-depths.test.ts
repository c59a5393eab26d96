import { depthAt, depthOf, Floors, Pieces, turnLayout, Walkers } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { bridge } from '../support/floors.js';
import { HEXY, ISO, SQ } from '../support/layouts.js';
import { at, block, keyOf, keysOf } from '../support/naive.js';
import { seeded } from '../support/random.js';

const depthsOn = (floors) => {
  const pieces = new Pieces(floors).placeAll(Array.from(floors.keys(), (cell) => [keyOf(cell), cell]));
  return (cell) => pieces.placementOf(keyOf(cell)).depth;
};

describe.each(Object.entries({ SQ, HEXY, ISO, turned: turnLayout(ISO, 1), twice: turnLayout(ISO, 2) }))(
  'on %s',
  (_, layout) => {
    const { floors, ground, deck, up } = bridge({ layout, lift: 24, rows: [2, 3, 4] });
    const onDeck = Array.from(deck.keys(), ({ col, row }) => up(col, row));
    const tiles = onDeck.map((cell) => depthOf(floors, cell));
    const ramps = [...block(2, 2, 1, 3), ...block(6, 2, 1, 3)];

    it('draws the deck over all that is under it, and under those on it and on its ramps', () => {
      const depth = depthsOn(floors);
      expect(Math.max(...Array.from(deck.keys(), depth))).toBeLessThan(Math.min(...tiles));
      expect(Math.min(...[...onDeck, ...ramps].map(depth))).toBeGreaterThan(Math.max(...tiles));
      const free = depthAt(floors, floors.cellToWorld(up(4, 3)));
      expect(free).toBeCloseTo(depth(up(4, 3)), 3);
    });

    it('keeps each floor in its own order, ramps aside', () => {
      const [depth, alone] = [depthsOn(floors), depthsOn(ground)];
      const isRamp = (cell) => keysOf(ramps).includes(keyOf(cell));
      for (const cell of [...ground.keys()].filter((each) => !isRamp(each))) {
        for (const next of layout.edgeNeighbors(cell).filter((each) => ground.has(each) && !isRamp(each)))
          expect(depth(cell) < depth(next)).toBe(alone(cell) < alone(next));
      }
    });

    it('never puts a walker under the deck on its way over, nor over it on its way under', () => {
      const pieces = new Pieces(floors).place('over', at(2, 3)).place('under', at(4, 1));
      const walkers = new Walkers(pieces);
      void walkers.along('over', [up(3, 3), up(4, 3), up(5, 3), at(6, 3)]);
      void walkers.along('under', block(4, 2, 1, 4));
      for (let time = 0; time < 1000; time += 100) {
        expect(pieces.placementOf('over').depth).toBeGreaterThan(Math.max(...tiles));
        expect(pieces.placementOf('under').depth).toBeLessThan(Math.min(...tiles));
        walkers.update(100);
      }
    });
  },
);

it('draws what stands in front of an isometric bridge over it, and what stands behind under it', () => {
  const { floors, up } = bridge({ layout: ISO, lift: 24 });
  const depth = depthsOn(floors);
  expect([at(4, 4), at(5, 5), at(8, 6)].map((cell) => depth(cell) > depth(up(4, 3)))).toEqual([
    true,
    true,
    true,
  ]);
  expect([at(4, 2), at(3, 1), at(4, 3)].map((cell) => depth(cell) < depthOf(floors, up(4, 3)))).toEqual([
    true,
    true,
    true,
  ]);
});

it.each(Object.entries({ SQ, ISO }))('has the depths of a fresh set after any edits, on %s', (_, layout) => {
  const random = seeded(8);
  const { floors, deck, up, undos } = bridge({ layout, lift: 24 });
  const live = depthsOn(floors);
  for (let i = 0; i < 60; i++) {
    const cell = random.pick(block(1, 1, 6, 5));
    if (random() < 0.15) undos.pop()?.();
    else if (deck.has(cell)) deck.delete(cell);
    else if (deck.add(cell) && random() < 0.3)
      undos.push(floors.join(up(cell.col, cell.row), at(cell.col, cell.row + 1)));
    const fresh = depthsOn(Floors.fromJSON(floors.toJSON()));
    for (const each of block(0, 0, 9, 7)) expect(live(each)).toBeCloseTo(fresh(each), 3);
  }
});
