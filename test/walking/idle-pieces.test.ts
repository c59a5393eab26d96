import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

const always = () => true;

describe('a diagonal step', () => {
  it.each([
    [undefined, ['0,1', '1,1']],
    [always, ['1,1']],
  ])('is shut by a piece at its corner only if that is not passed', (passes, trail) => {
    const scene = sceneOf(['wp', '.W'], { diagonals: true, passes });
    scene.walkers.goTo('w', scene.goals.w);
    scene.run();
    expect(scene.trails).toEqual({ w: trail });
  });

  it('waits at a corner that a piece holds, and has it make way', () => {
    const scene = sceneOf(['wp.', '.W.'], { diagonals: true, makesWay: always });
    scene.walkers.along('w', [scene.goals.w]);
    expect(scene.run().closest).toBeGreaterThan(22);
    expect(scene.trails).toEqual({ p: ['2,0'], w: ['1,1'] });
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
