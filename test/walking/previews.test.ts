import { describe, expect, it, vi } from 'vitest';
import { at, block, keyOf } from '../support/naive.js';
import { sceneOf } from '../support/scenes.js';

const always = () => true;

describe('pathTo', () => {
  it.each([
    [['ab', '..'], at(1, 1), { makesWay: always }],
    [['a.', 'b.'], at(1, 1), { makesWay: always }],
    [['ab', '..'], at(1, 1), { makesWay: always, diagonals: true }],
    [['ab', '..'], at(1, 1), { passes: always, within: 1 }],
    [['a.', 'b.'], at(1, 1), { passes: always, within: 1 }],
    [['ab.'], at(2, 0), { passes: always, within: 1 }],
  ])('shows the path that is walked in %j to %j, with %o', (picture, goal, options) => {
    const { walkers, trails, results, run } = sceneOf(picture, options);
    const shown = walkers.pathTo('a', goal).cells.slice(1).map(keyOf);
    walkers.goTo('a', goal);
    run();
    expect([trails, results]).toEqual([{ a: shown }, { a: 'arrived' }]);
  });

  it('asks only about the pieces near a short way round', () => {
    const makesWay = vi.fn(() => false);
    const { walkers, pieces, results } = sceneOf(
      ['a.b..'.padEnd(100, '.'), ...Array(59).fill('.'.repeat(100))],
      {
        makesWay,
      },
    );
    pieces.placeAll(block(0, 10, 100, 50).map((cell, id) => [id, cell]));
    walkers.goTo('a', at(4, 0));
    walkers.update(1000);
    expect(results).toEqual({ a: 'arrived' });
    expect(makesWay.mock.calls.length).toBeLessThan(50);
  });
});
