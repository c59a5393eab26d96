import { expect, it } from 'vitest';
import { CORE } from '../../src/pieces/piece-core.js';
import { Crowd } from '../../src/walking/crowd.js';
import { giveWay } from '../../src/walking/give-way.js';
import { Mobility } from '../../src/walking/mobility.js';
import { at } from '../support/naive.js';
import { sceneOf } from '../support/scenes.js';

/** What it costs for `a` to let `m` by, which it can do only by pushing `b` down the side passage. */
function costOfGivingWay(patiences) {
  const { pieces, obstacles } = sceneOf(['ma.', '#b#', '#.#']);
  const core = pieces[CORE];
  const crowd = new Crowd(core, (piece) => ({
    serial: 'amb'.indexOf(piece),
    patience: patiences[piece] && { isDithering: false, ...patiences[piece] },
  }));
  const mobilityOf = (piece) => new Mobility(core, piece, { obstacles });
  const mover = { mobility: mobilityOf('m'), ahead: () => [at(1, 0), at(2, 0)] };
  return giveWay(crowd, mover, mover.mobility.openMoveTo(at(1, 0)), 'a', mobilityOf).cost;
}

const dithering = (progressAt) => ({ progressAt, isDithering: true });

it.each([
  ['nobody goes to and fro', { m: { progressAt: 9 }, a: { progressAt: 1 } }, 0],
  [
    'the one in the way goes to and fro, and is longer without progress',
    { m: { progressAt: 9 }, a: dithering(1) },
    1,
  ],
  ['the mover goes to and fro, but made progress later', { m: dithering(9), a: { progressAt: 1 } }, 1],
  ['the mover is longer without progress', { m: dithering(1), a: dithering(9) }, 0],
  ['both made progress at once, and the mover is the younger', { m: dithering(1), a: dithering(1) }, 1],
  ['both made progress at once, and the mover is the older', { m: dithering(1), b: dithering(1) }, 0],
  ['one who would be pushed is longer without progress', { m: dithering(9), b: { progressAt: 1 } }, 1],
  ['both who would move are', { m: dithering(9), a: { progressAt: 1 }, b: { progressAt: 1 } }, 2],
])('prices the right of way when %s', (_, patiences, rightsBroken) => {
  expect(costOfGivingWay(patiences)).toBe(2 + 1.5 + 1000 * rightsBroken);
});
