import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { sceneOf } from '../support/scenes.js';

describe('a walk to a goal', () => {
  it('that has no path has no route, even before its first update', () => {
    const scene = sceneOf(['w#W']);
    scene.walkers.goTo('w', scene.goals.w);
    expect(scene.walkers.routeOf('w')).toEqual([]);
    scene.walkers.gather(['w'], scene.goals.w);
    expect(scene.walkers.routeOf('w')).toEqual([]);
  });

  it('with closest settles for the nearest cell that a piece leaves it', () => {
    const scene = sceneOf(['w..pW', '.####', '.....']);
    scene.walkers.goTo('w', scene.goals.w, { closest: true });
    scene.run();
    expect(scene.results).toEqual({ w: 'blocked' });
    expect(scene.pieces.cellOf('w')).not.toEqual(at(0, 0));
  });

  it('keeps its own copy of a list of goals', () => {
    const scene = sceneOf(['wp.', '...']);
    const goals = [at(2, 0)];
    scene.walkers.goTo('w', goals);
    goals[0].col = 0;
    scene.run();
    expect(scene.pieces.cellOf('w')).toEqual(at(2, 0));
  });
});
