import { describe, expect, it } from 'vitest';
import { at, xy } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

it('a piece that is stopped while it waits is no longer walking, with no update', () => {
  const { walkers } = sceneOf(['wp.']);
  walkers.along('w', [at(1, 0), at(2, 0)]);
  walkers.stop('w');
  expect(walkers.isWalking('w')).toBe(false);
});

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
