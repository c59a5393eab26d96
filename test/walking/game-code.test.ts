import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { InvalidArgumentError, Pieces, Walkers } from 'grid-bimap';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { at, block, xy } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

// What a game's own loops, handlers and callbacks may do to the walkers, and what the walkers may cost them.

afterEach(() => vi.restoreAllMocks());

describe('a loop that awaits orders', () => {
  const orders = {
    'blocked at once': ({ walkers }) => walkers.goTo('a', at(3, 0)),
    'there already': ({ walkers }) => walkers.approach('a', 'b'),
    'along no cells': ({ walkers }) => walkers.along('a', []),
    'that fails': ({ walkers }) => walkers.goTo('b', at(1, 1), { speed: () => 0 }).catch(() => {}),
    'stopped by the next': ({ walkers }) => Promise.race(['1', '2'].map(() => walkers.follow('a', 'b'))),
    async 'for a new piece each time'({ walkers, pieces }, count) {
      pieces.place(count, at(3, 0));
      await walkers.goTo(count, at(0, 0));
      pieces.remove(count);
    },
  };

  it.each(Object.keys(orders))('lets a timer run, and goes on with no update: an order %s', async (name) => {
    const scene = sceneOf(['ab#.', '..##']);
    let countAtTimer: number | undefined;
    let count = 0;
    setTimeout(() => {
      countAtTimer = count;
    });
    for (; count < 40; count++) await orders[name](scene, count);
    expect(countAtTimer).toBeLessThan(20);
  });

  it('is answered by the next update, and walks as soon as it can', async () => {
    const { walkers, obstacles, pieces } = sceneOf(['a#.']);
    const patrol = async () => {
      for (let count = 0; count < 1000 && (await walkers.goTo('a', at(2, 0))) !== 'arrived'; ) count++;
    };
    void patrol();
    for (let frame = 0; frame < 5; frame++) {
      if (frame === 2) obstacles.clear();
      walkers.update(STEP);
      for (let turn = 0; turn < 100; turn++) await undefined;
    }
    expect(pieces.cellOf('a')).toEqual(at(2, 0));
  });

  it('does not hold up the answers to many orders that are given together', async () => {
    const { walkers } = sceneOf(['a#.']);
    const walks = Array.from({ length: 100 }, () => walkers.goTo('a', at(2, 0)));
    expect(await Promise.race([walks.at(-1), 'pending'])).toBe('blocked');
  });
});

describe('a handler that sends a piece again', () => {
  it.each([
    ['walkend', 'the same piece', (piece) => piece],
    ['walkend', 'a new piece', (piece) => piece + 1],
    ['stepstart', 'the same piece', (piece) => piece],
  ])('from %s, having placed %s, lets time pass', (type, _, nextOf) => {
    const { walkers, pieces, obstacles } = sceneOf(['...']);
    if (type === 'walkend') obstacles.set(at(1, 0), true);
    let count = 0;
    function send(piece) {
      count++;
      pieces.clear();
      pieces.place(piece, at(0, 0));
      walkers.goTo(piece, at(2, 0));
    }
    walkers.on(type, ({ piece }) => send(nextOf(piece)));
    send(0);
    const atFirst = count;
    walkers.update(STEP);
    expect(atFirst).toBeLessThan(40);
    expect(count).toBeGreaterThan(atFirst);
    expect(count).toBeLessThan(120);
  });
});

describe('an error of the game’s code', () => {
  it('is thrown by steer, or by the update, since steering has no promise', () => {
    const { walkers } = sceneOf(['a...', 'b...'], {
      speed: (piece, to) => (piece === 'a' ? 0 : 10 * (2 - to.col)),
    });
    expect(() => walkers.steer('a', xy(1, 0))).toThrow('speed is 0');
    walkers.steer('b', xy(1, 0));
    expect(() => walkers.update(2 * STEP)).toThrow('speed is 0');
  });

  it('is reported if another is thrown from the same update', () => {
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { walkers } = sceneOf(['a.', 'b.']);
    walkers.on('stepend', ({ piece }) => {
      throw new Error(piece);
    });
    walkers.goTo('a', at(1, 0));
    walkers.goTo('b', at(1, 1));
    expect(() => walkers.update(STEP)).toThrow('a');
    expect(reported.mock.calls).toEqual([[new Error('b')]]);
  });
});

it('tells of a rest, though a subscriber stops the piece just as it begins to wait', () => {
  const { walkers, pieces } = sceneOf(['b', '.', 'a']);
  const rested = [];
  walkers.on('rest', ({ piece }) => rested.push(piece));
  pieces.subscribe((changes) => changes.some(({ cause }) => cause === 'order') && walkers.stop('a'));
  walkers.along('a', [at(0, 1), at(0, 0)]);
  walkers.update(2 * STEP);
  expect([rested, walkers.isWalking('a')]).toEqual([['a'], false]);
});

describe('work that the job does not need', () => {
  it.each([
    ['follows a piece at rest', (walkers) => walkers.follow('a', 'b')],
    ['follows a piece that is walled off', (walkers) => walkers.follow('a', 'c')],
    ['is steered into a wall', (walkers) => walkers.steer('a', xy(-1, 0))],
    ['waits for ever', (walkers) => walkers.goTo('a', at(4, 0), { reroutes: Infinity })],
  ])('skips most of a long update while a piece %s, and walks on afterwards', (_, give) => {
    const { walkers } = sceneOf(['ab.#.c', '...###']);
    give(walkers);
    walkers.update(1e18);
    walkers.goTo('b', at(2, 0));
    walkers.update(STEP / 2);
    expect(walkers.positionOf('b').x).toBeCloseTo(64);
  });

  it('does not skip a long wait that will end', () => {
    const { walkers, results } = sceneOf(['ab.'], { wait: 60_000, reroutes: 1 });
    walkers.goTo('a', at(2, 0));
    walkers.update(200_000);
    expect(results).toEqual({ a: 'blocked' });
  });

  it('keeps no piece that has been removed', async () => {
    setFlagsFromString('--expose-gc');
    const pieces = new Pieces(sceneOf(Array(11).fill('.'.repeat(10))).grid).place('castle', at(0, 10));
    const walkers = new Walkers(pieces);
    pieces.placeAll(block(0, 0, 10, 10).map((cell) => [{}, cell]));
    const creeps = block(0, 0, 10, 10).map((cell) => new WeakRef(pieces.at(cell)));
    for (const creep of creeps) walkers.follow(creep.deref(), 'castle');
    walkers.update(20 * STEP);
    for (const creep of creeps) pieces.remove(creep.deref());
    walkers.update(3 * STEP);
    await new Promise((done) => setTimeout(done));
    runInNewContext('gc')();
    expect([creeps.filter((creep) => creep.deref()).length, walkers.pieces.size]).toEqual([0, 1]);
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
