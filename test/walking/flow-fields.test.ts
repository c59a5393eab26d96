import { flowField } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, keyOf } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

describe('a field of the game’s own', () => {
  /** It has no `allows`, and knows nothing of the top row. */
  const eastward = {
    costFrom: ({ col, row }) => (row > 0 ? 4 - col + (row - 1) : undefined),
    next: ({ col, row }) => (row > 1 && col > 2 ? at(col, 1) : col < 4 ? at(col + 1, row) : undefined),
  };

  it('is left only for cells that it knows', () => {
    const scene = sceneOf(['.....', 'w.p..', '.....']);
    scene.walkers.goTo('w', eastward);
    scene.run();
    expect(scene.results).toEqual({ w: 'arrived' });
    expect(scene.trails.w.filter((key) => key.endsWith(',0'))).toEqual([]);
  });

  it('is not left at all if it knows no way round', () => {
    const scene = sceneOf(['.....', 'w.p..']);
    scene.walkers.goTo('w', eastward);
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ w: 'blocked' }, { w: ['1,1'] }]);
  });
});

describe('a flow field', () => {
  it('is blocked from a cell that it does not reach, and arrived on its goal', () => {
    const scene = sceneOf(['a#b']);
    const field = flowField(scene.grid, at(2, 0), { obstacles: scene.obstacles });
    for (const piece of 'ab') scene.walkers.goTo(piece, field);
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ a: 'blocked', b: 'arrived' }, {}]);
  });

  it('shows its whole way in routeOf, and waits where a wall has come since', () => {
    const scene = sceneOf(['w...']);
    scene.walkers.goTo('w', flowField(scene.grid, at(3, 0)));
    expect(scene.walkers.routeOf('w').map(keyOf)).toEqual(['1,0', '2,0', '3,0']);
    scene.obstacles.set(at(2, 0), true);
    scene.run(3 * STEP);
    scene.obstacles.delete(at(2, 0));
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ w: 'arrived' }, { w: ['1,0', '2,0', '3,0'] }]);
  });
});
