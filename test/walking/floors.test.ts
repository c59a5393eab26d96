import { cellKey, distance, flowField, neighbors, PairMap, Pieces, Walkers } from 'grid-bimap';
import { expect, it } from 'vitest';
import { bridge } from '../support/floors.js';
import { HEXY, ISO } from '../support/layouts.js';
import { at, keyOf, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { STEP, tally, watched } from '../support/scenes.js';

/** A river runs down column 4, under the bridge. */
function crossing(placesOf, shape) {
  const scene = bridge({ lift: 40, ...shape });
  const { floors, up, nameOf } = scene;
  const obstacles = { has: (cell) => cell.col === 4 && floors.locate(cell).floor === 'ground' };
  const walking = watched(new Pieces(floors).placeAll(Object.entries(placesOf(up))), { obstacles });
  const steps = [];
  walking.walkers.on('stepstart', ({ to, facing }) => steps.push(`${nameOf(to)} ${facing}`));
  return { ...scene, ...walking, obstacles, steps };
}

it('steers up a ramp and down, facing along it, and is seen to climb', () => {
  const { walkers, steps } = crossing(() => ({ a: at(2, 3) }));
  walkers.steer('a', xy(1, 0));
  walkers.update(STEP / 2);
  expect(walkers.positionOf('a')).toEqual(xy(96, 92));
  walkers.update(3 * STEP);
  expect(steps).toEqual(['^3,3 right', '^4,3 right', '^5,3 right', '6,3 right']);
});

it('steers under the bridge, and bumps into the back of the ramp', () => {
  const { walkers, steps } = crossing(() => ({ a: at(3, 2) }));
  const bumps = [];
  walkers.on('bump', ({ cell }) => bumps.push(keyOf(cell)));
  for (const direction of [xy(0, 1), xy(-1, 0)]) {
    walkers.steer('a', direction);
    walkers.steer('a', undefined);
    walkers.update(2 * STEP);
  }
  expect([steps, bumps]).toEqual([['3,3 down'], ['2,3']]);
});

it.each([{}, { layout: ISO }, { lift: 0 }])(
  'climbs a ladder with up, and comes down it with down (%#)',
  (shape) => {
    const { floors, walkers, steps, up } = crossing(() => ({ a: at(5, 3) }), shape);
    floors.join(at(5, 3), up(5, 3));
    for (const direction of [xy(0, -1), xy(0, 1)]) {
      walkers.steer('a', direction);
      walkers.steer('a', undefined);
      walkers.update(2 * STEP);
    }
    expect(steps).toEqual(['^5,3 up', '5,3 down']);
  },
);

it('brings a follower from under its leader round by the ramp', () => {
  const { walkers, pieces, nameOf } = crossing((up) => ({ master: up(4, 3), dog: at(3, 3) }));
  void walkers.follow('dog', 'master');
  walkers.update(10 * STEP);
  expect(nameOf(pieces.cellOf('dog'))).toBe('^3,3');
});

it('lets one pass under another without a wait', () => {
  const { walkers, run, results } = crossing(() => ({ over: at(2, 3), under: at(3, 2) }));
  void walkers.goTo('over', at(6, 3));
  void walkers.goTo('under', at(3, 6));
  expect([run().time, tally(results)]).toEqual([4 * STEP, { arrived: 2 }]);
});

it('has two crowds cross a narrow bridge, by a field and by gathering', () => {
  const side = (name, col) => [0, 1, 2, 3, 4, 5].map((row) => [`${name}${row}`, at(col, row)]);
  const [west, east] = [side('w', 0), side('e', 8)];
  const { floors, walkers, pieces, obstacles, run, results } = crossing(() =>
    Object.fromEntries([...west, ...east]),
  );
  for (const [piece, { row }] of west)
    void walkers.goTo(piece, flowField(floors, at(7, row + 1), { obstacles }));
  void walkers.gather(
    east.map(([piece]) => piece),
    at(1, 1),
  );
  run();
  expect(tally(results)).toEqual({ arrived: 12 });
  expect(east.map(([piece]) => pieces.cellOf(piece).col < 4)).not.toContain(false);
});

it('is blocked when a ramp goes from under its route, and a follower comes once a ramp is built', () => {
  const { floors, deck, walkers, pieces, undos, results, run, up } = crossing(() => ({
    a: at(0, 3),
    b: at(8, 3),
  }));
  void walkers.goTo('a', at(7, 0));
  walkers.update(2.5 * STEP);
  undos[1]();
  run();
  void walkers.follow('b', 'a');
  walkers.update(20 * STEP);
  expect([results.a, floors.locate(pieces.cellOf('b')).floor, pieces.cellOf('b').col > 4]).toEqual([
    'blocked',
    'ground',
    true,
  ]);
  deck.add(at(5, 4));
  floors.join(up(5, 4), at(5, 5));
  walkers.update(30 * STEP);
  expect([pieces.cellOf('a'), pieces.cellOf('b')]).toEqual([up(5, 3), up(5, 4)]);
});

it.each([{}, { layout: ISO }, { layout: HEXY }])(
  'keeps a crowd apart and on open steps while joins and the deck change (%#)',
  (shape) => {
    const random = seeded(6);
    const { floors, deck, up, undos } = bridge({ lift: 20, rows: [2, 3], ...shape });
    const names = 'abcdefghijkl'.split('');
    const pieces = new Pieces(floors).placeAll(names.map((name, i) => [name, at(i < 6 ? 0 : 8, i % 6)]));
    const walkers = new Walkers(pieces, { speed: 10, closeUp: true, makesWay: () => true });
    let climbs = 0;
    walkers.on('stepstart', ({ from, to }) => {
      expect(neighbors(floors, from)).toContainEqual(to);
      if (floors.locate(from).floor !== floors.locate(to).floor) climbs++;
    });
    const anywhere = () => random.pick([...floors.keys()]);
    const onDeck = () => random.pick([...deck.keys()]) ?? at(0, 0);
    const acts = [
      (piece) => walkers.goTo(piece, anywhere(), { closest: random() < 0.5 }),
      (piece) => walkers.goTo(piece, floors.cellOn('deck', onDeck())),
      (piece) => walkers.goTo(piece, flowField(floors, anywhere())),
      (piece, other) => piece !== other && walkers.follow(piece, other),
      (piece, other) => walkers.gather([piece, other], anywhere()),
      (piece) => walkers.steer(piece, xy(random.between(-1, 1), random.between(-1, 1))),
      () => random() < 0.3 && undos.splice(random.int(0, undos.length), 1)[0]?.(),
      () => random() < 0.2 && deck.delete(onDeck()),
      () => {
        const { col, row } = at(random.int(3, 5), random.int(2, 4));
        deck.add(at(col, row));
        if (random() < 0.3) undos.push(floors.join(up(col, row), at(col + random.int(-1, 1), row)));
      },
    ];
    for (let round = 0; round < 600; round++) {
      for (const name of names)
        if (!pieces.has(name) && pieces.canPlace(name, at(0, 6))) pieces.place(name, at(0, 6));
      const present = names.filter((name) => pieces.has(name));
      random.pick(acts)(random.pick(present), random.pick(present));
      walkers.update(random.between(0, 150));
      const cells = Array.from(pieces, ([, cell]) => cell);
      expect([new Set(cells.map(keyOf)).size, cells.every((cell) => floors.has(cell))]).toEqual([
        pieces.size,
        true,
      ]);
    }
    expect(climbs).toBeGreaterThan(20);
  },
);

it('does not climb a ladder that has a wall across it', () => {
  const { floors, walkers, results, run, up } = crossing(() => ({ a: at(4, 3) }));
  floors.join(at(4, 3), up(4, 3));
  const walls = new PairMap([], { hashKey: cellKey });
  expect(walkers.pathTo('a', up(4, 3), { walls }).cells).toHaveLength(2);
  walls.set(at(4, 3), up(4, 3), true);
  expect(walkers.pathTo('a', up(4, 3), { walls })?.cells.length ?? Infinity).toBeGreaterThan(2);
  walkers.along('a', [up(4, 3)], { walls });
  run();
  expect(results).toEqual({ a: 'blocked' });
});

it.each([
  ['under it', at(3, 3), 'blocked', 2],
  ['at the foot of the far ramp', at(6, 3), 'arrived', 1],
])('counts in steps whether a cart on a bridge is beside a piece %s', (_, cell, result, stepsLeft) => {
  const { floors, up } = bridge({ lift: 20 });
  const pieces = new Pieces(floors).place('other', cell);
  pieces.place('cart', up(3, 3), { footprint: [up(3, 3), up(4, 3)] });
  const { walkers, results, run } = watched(pieces);
  walkers.approach('cart', 'other');
  run();
  const steps = pieces.placementOf('cart').cells.map((own) => distance(floors, own, cell));
  expect([results, Math.min(...steps)]).toEqual([{ cart: result }, stepsLeft]);
});
