import { describe, expect, it } from 'vitest';
import { at, block, keyOf } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { STEP, sceneOf, tally, twoRooms } from '../support/scenes.js';

// Each rule of traffic, in the smallest scene that goes wrong without it.

const always = () => true;
const stepCount = ({ trails }) => Object.values(trails).flat().length;

describe('followers', () => {
  it('of one leader leave each other their places', () => {
    const scene = sceneOf(['l.ab', '#.##']);
    for (const piece of 'ab') scene.walkers.follow(piece, 'l');
    scene.run(10_000);
    expect(scene.trails).toEqual({ a: ['1,0'], b: ['2,0'] });
  });

  it('of one leader do not push past each other to get farther round it', () => {
    const scene = sceneOf(['##.#', 'l.ab']);
    scene.walkers.follow('a', 'l', { within: 2 });
    scene.walkers.follow('b', 'l');
    scene.run(5000);
    expect(stepCount(scene)).toBe(0);
  });

  it('of two leaders leave each other the one cell that is beside both', () => {
    const scene = sceneOf(['#.#', 'lam', '#b#']);
    scene.walkers.follow('a', 'l');
    scene.walkers.follow('b', 'm');
    scene.run(5000);
    expect(stepCount(scene)).toBe(0);
  });

  it('let another’s follower by, and come back', () => {
    const scene = sceneOf(['#l###', 'ba..m', '#.###']);
    scene.walkers.follow('a', 'l');
    scene.walkers.follow('b', 'm');
    scene.run(5000);
    expect(scene.trails).toEqual({ a: ['1,2', '1,1'], b: ['1,1', '2,1', '3,1'] });
  });

  it('come out of a blind alley for a stranger, and go back to their leader', () => {
    const scene = sceneOf(['l#...', 'p.w..', '##...']);
    scene.walkers.follow('p', 'l');
    scene.walkers.goTo('w', at(0, 1));
    expect(scene.run(3000).closest).toBeGreaterThan(22);
    expect(scene.results).toEqual({ w: 'arrived' });
    scene.pieces.remove('w');
    scene.run(2000);
    expect(scene.pieces.cellOf('p')).toEqual(at(0, 1));
  });

  it('never push their own leader, even one that makes way', () => {
    const scene = sceneOf(['#.#', 'cab', '###'], { makesWay: always });
    scene.walkers.follow('b', 'a');
    scene.walkers.follow('c', 'b');
    scene.run(5000);
    expect(stepCount(scene)).toBe(0);
  });

  it('fill the free sides of a leader without a try at each that is taken', () => {
    const scene = sceneOf(['...d...', '...a...', '..blc..', '.......', '.......']);
    for (const piece of 'abcd') scene.walkers.follow(piece, 'l');
    scene.run(400 + 7 * STEP);
    expect(scene.pieces.cellOf('d')).toEqual(at(3, 3));
  });

  it('come back after any number of passers-by', () => {
    const scene = sceneOf(['#l###', 'wp..W', '#.###']);
    let trips = 0;
    scene.walkers.follow('p', 'l');
    scene.walkers.on('walkend', () => ++trips < 80 && scene.walkers.goTo('w', at(trips % 2 ? 0 : 4, 1)));
    scene.walkers.goTo('w', scene.goals.w);
    scene.walkers.update(80_000);
    expect([trips, scene.results.w, scene.pieces.cellOf('p')]).toEqual([80, 'arrived', at(1, 1)]);
  });
});

describe('walkers', () => {
  it('wait beside the mouth of a corridor for those who are coming out', () => {
    const scene = sceneOf(['Ca######', 'B....bcA', '..######'], { closeUp: true });
    for (const piece of 'bca') scene.walkers.goTo(piece, scene.goals[piece]);
    scene.run();
    expect([tally(scene.results), scene.trails.a.length]).toEqual([{ arrived: 3 }, 7]);
  });

  it('take a way that is as good, and lose no time', () => {
    const scene = sceneOf(['a.', '.A']);
    const [first] = scene.walkers.pathTo('a', scene.goals.a).cells.slice(1);
    scene.pieces.place('x', first);
    scene.walkers.steer('x', { x: first.col, y: first.row });
    scene.walkers.goTo('a', scene.goals.a);
    scene.walkers.update(2 * STEP);
    expect(scene.results).toEqual({ a: 'arrived' });
  });

  it('that are shut out do not shuffle, and give up together', () => {
    const scene = sceneOf(twoRooms(), { closeUp: true });
    const starts = block(1, 3, 4, 5);
    scene.pieces.place('crate', at(10, 5)).placeAll(starts.map((cell, id) => [id, cell]));
    for (const [id, { col, row }] of starts.entries()) scene.walkers.goTo(id, at(col + 14, row));
    expect(scene.run().time).toBeLessThan(4000);
    expect([tally(scene.results), stepCount(scene) < 150]).toEqual([{ blocked: 20 }, true]);
  });

  it('on a fixed route wait behind one that may yet find a way', () => {
    const scene = sceneOf(['ba.'], { wait: 300 });
    let isShut = true;
    scene.walkers.along('a', [at(2, 0)], {
      wait: 1000,
      obstacles: { has: ({ col }) => col === 2 && isShut },
    });
    scene.walkers.along('b', [at(1, 0)]);
    scene.walkers.update(900);
    isShut = false;
    scene.run();
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
  });

  it('all get over a crossroads of corridors, where the cheapest way alone goes round in circles', () => {
    const picture = Array.from({ length: 13 }, (_, row) =>
      Array.from({ length: 13 }, (_, col) => (row % 6 === 0 || col % 6 === 0 ? '.' : '#')).join(''),
    );
    const free = block(0, 0, 13, 13).filter(({ col, row }) => picture[row][col] === '.');
    for (let seed = 1; seed <= 10; seed++) {
      const random = seeded(seed);
      const scene = sceneOf(picture, { closeUp: true });
      const [starts, goals] = [[...free], [...free]];
      const draw = (cells) => cells.splice(random.int(0, cells.length - 1), 1)[0];
      scene.walkers.on('walkend', ({ piece }) => scene.pieces.remove(piece));
      for (let id = 0; id < 30; id++) scene.pieces.place(id, draw(starts));
      for (let id = 0; id < 30; id++) scene.walkers.goTo(id, draw(goals));
      scene.walkers.update(120_000);
      expect([seed, tally(scene.results)]).toEqual([seed, { arrived: 30 }]);
    }
  });

  it('take no short cut over a piece that they have planned round', () => {
    const scene = sceneOf(['ag.A', '.#..', '.f..', '##..'], { makesWay: (piece) => piece === 'f' });
    scene.walkers.goTo('a', scene.goals.a);
    scene.run();
    expect([scene.results, new Set(scene.trails.a).size]).toEqual([{ a: 'arrived' }, scene.trails.a.length]);
    expect(scene.trails.a).toContain(keyOf(at(1, 2)));
  });
});

describe('a piece that makes way', () => {
  it('does not jump down a ledge that it could not climb again', () => {
    const cost = (to, from) => (to.row < from.row ? Infinity : 1);
    const scene = sceneOf(['wpW', '#.#'], { cost, makesWay: always });
    scene.walkers.goTo('w', scene.goals.w);
    scene.run();
    expect(scene.trails.p ?? []).not.toContain('1,1');
  });
});
