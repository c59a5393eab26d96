import { InvalidArgumentError } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, xy } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

describe('a piece that the game takes over', () => {
  it('comes to rest if it was under way, and not if it had yet to set out', () => {
    const { walkers, pieces } = sceneOf(['a...', '####', 'bc..']);
    const rested = [];
    walkers.on('rest', ({ piece }) => rested.push(piece));
    walkers.goTo('a', at(3, 0));
    walkers.goTo('b', at(3, 2));
    walkers.update(STEP / 2);
    pieces.place('a', at(2, 0)).place('b', at(2, 2));
    expect(rested).toEqual(['a']);
  });

  it('is steered again by a key that is still down', () => {
    const { walkers, pieces } = sceneOf(['..a..']);
    walkers.steer('a', xy(1, 0));
    walkers.goTo('a', at(0, 0));
    walkers.update(5 * STEP);
    walkers.steer('a', xy(1, 0));
    walkers.update(5 * STEP);
    expect(pieces.cellOf('a')).toEqual(at(4, 0));
  });

  it('loses its turn at a door to one that has waited since', () => {
    const { walkers, trails } = sceneOf(['#a#', 'bc.', '#.#'], { wait: 10_000 });
    walkers.goTo('a', at(1, 1));
    walkers.update(STEP);
    walkers.goTo('b', at(1, 1));
    walkers.update(STEP);
    walkers.goTo('a', at(1, 1));
    walkers.goTo('c', at(2, 1));
    walkers.update(3 * STEP);
    expect(trails).toEqual({ b: ['1,1'], c: ['2,1'] });
  });
});

describe('a piece that stands in the way', () => {
  it.each(['ab...', 'a.b..'])('is not walked round if it gets an order in the same frame: %s', (row) => {
    const { walkers, trails, run } = sceneOf([row, '.....']);
    walkers.goTo('a', at(3, 0));
    walkers.goTo('b', at(4, 0));
    run();
    expect(trails.a).toEqual(['1,0', '2,0', '3,0']);
  });

  it('is gone round from the first step of an approach', () => {
    const { walkers, trails, run } = sceneOf(['a..g.t', '.####.', '......']);
    walkers.approach('a', 't');
    run();
    expect([trails.a[0], trails.a.at(-1)]).toEqual(['0,1', '5,1']);
  });

  it('is gone round where it only shuts the corner of a diagonal step', () => {
    const { walkers } = sceneOf(['ag', '..'], { diagonals: true });
    expect(walkers.pathTo('a', at(1, 1)).cells).toEqual([at(0, 0), at(0, 1), at(1, 1)]);
  });

  it('still makes way where the game lists the pieces as obstacles', () => {
    const { walkers, pieces, results, run } = sceneOf(['ag.']);
    walkers.goTo('a', at(1, 0), { obstacles: pieces.occupied, makesWay: () => true });
    run();
    expect([results, pieces.cellOf('g')]).toEqual([{ a: 'arrived' }, at(2, 0)]);
  });

  it('is waited for as long as it takes, with reroutes of Infinity', () => {
    const { walkers, pieces, results } = sceneOf(['ag.'], { reroutes: Infinity });
    walkers.goTo('a', at(2, 0));
    walkers.update(600_000);
    pieces.remove('g');
    walkers.update(10 * STEP);
    expect(results).toEqual({ a: 'arrived' });
    expect(() => walkers.goTo('a', at(0, 0), { reroutes: -1 })).toThrow('reroutes is -1');
  });
});

it('refuses an update from a handler, and finishes the walk all the same', () => {
  const { walkers, results } = sceneOf(['a..']);
  const errors = [];
  walkers.on('stepend', () => {
    try {
      walkers.update(STEP);
    } catch (error) {
      errors.push(error);
    }
  });
  walkers.goTo('a', at(2, 0));
  walkers.update(2 * STEP);
  expect([errors.length, results]).toEqual([2, { a: 'arrived' }]);
  expect(errors[0]).toBeInstanceOf(InvalidArgumentError);
  expect(errors[0].message).toBe('A call of update is 100; use it once a frame, and not from a handler.');
});

it('lets a passer that is walled in come out onto an obstacle, rather than stay on another', () => {
  const { walkers, pieces, obstacles } = sceneOf(['ag.'], { passes: () => true });
  walkers.goTo('a', at(2, 0));
  for (const col of [0, 2]) obstacles.set(at(col, 0), true);
  walkers.update(60_000);
  expect([pieces.cellOf('g'), pieces.allAt(at(1, 0))]).toEqual([at(1, 0), ['g']]);
});
