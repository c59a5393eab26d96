import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { sceneOf } from '../support/scenes.js';

describe('bad input', () => {
  it.each([
    [({ walkers }) => walkers.along('w', 3), /^cells .*3.*path\.cells/],
    [({ walkers }) => walkers.along('w', [], { queue: 1 }), /^queue .*1.*true or false/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { closeUp: 1 }), /^closeUp .*1.*true or false/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { makesWay: 1 }), /^makesWay .*\(resting, mover\)/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { passes: 1 }), /^passes .*\(mover, other\)/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { wait: -1 }), /^wait .*-1/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { reroutes: 1.5 }), /^reroutes .*1\.5.*a whole number/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), 3), /3.*\{ within: 1 \}/],
    [({ walkers }) => walkers.gather(3, at(1, 0)), /^pieces .*3.*\[archer, knight\]/],
    [({ walkers }) => walkers.follow('w', 'w'), /^The leader .*another piece/],
    [({ walkers }) => walkers.approach('w', 'w'), /^The piece to approach .*another piece/],
    [({ walkers }) => walkers.face('w', { x: 0, y: 0 }), /^direction .*one with a length/],
    [({ walkers }) => walkers.face('w', 'north'), /^direction .*north.*right, down-right/],
    [({ walkers }) => walkers.steer('w', { x: 'left' }), /^direction/],
    [({ walkers }) => walkers.setSpeed('w', 0), /^speed .*0/],
    [({ walkers }) => walkers.update(-1), /^milliseconds .*-1.*since the last frame/],
  ])('is refused by name, with the remedy: %#', (call, message) => {
    const scene = sceneOf(['w.']);
    expect(() => call(scene)).toThrow(message);
    expect(scene.walkers.isWalking('w')).toBe(false);
  });
});
