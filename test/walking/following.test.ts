import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

describe('a follower', () => {
  it.each(['follow', 'approach'])('goes round a piece that will stay, without a wait (%s)', (order) => {
    const scene = sceneOf(['w.p..l', '.###..', '......']);
    scene.walkers[order]('w', 'l');
    scene.run(8 * STEP);
    expect(scene.trails.w.slice(0, 3)).toEqual(['0,1', '0,2', '1,2']);
  });

  it('that walls shut off goes as near as it can', () => {
    const scene = sceneOf(['w..#l']);
    scene.walkers.follow('w', 'l');
    scene.run(2000);
    expect([scene.results, scene.trails]).toEqual([{}, { w: ['1,0', '2,0'] }]);
  });

  it('from far off keeps its way while the leader moves a little, and stops beside it', () => {
    const scene = sceneOf([`w${'.'.repeat(38)}l`, '.'.repeat(40)]);
    scene.walkers.follow('w', 'l');
    scene.walkers.goTo('l', at(39, 1));
    scene.run(3 * STEP);
    expect(scene.walkers.routeOf('w').at(-1)).toEqual(at(39, 0));
    scene.run(45 * STEP);
    expect(scene.trails.w).toHaveLength(39);
  });

  it('from far off plans again when the leader is somewhere else', () => {
    const scene = sceneOf([`l${'.'.repeat(38)}w${'.'.repeat(40)}`]);
    scene.walkers.follow('w', 'l');
    scene.pieces.place('l', at(79, 0));
    scene.run(2 * STEP);
    expect(scene.trails.w.slice(0, 2)).toEqual(['38,0', '39,0']);
  });
});
