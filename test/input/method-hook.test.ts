import { expect, it } from 'vitest';
import { MethodHook } from '../../src/input/page/method-hook.ts';
import { seeded } from '../support/random.js';

function setUp() {
  const calls = [];
  class Scene {
    end() {
      calls.push('engine');
    }
  }
  const scene = new Scene();
  const hookOf = (name) => (proceed) => calls.push(name) && proceed();
  const callsOfEnd = () => scene.end() ?? calls.splice(0);
  function wrap(owner, name) {
    const { end } = owner;
    owner.end = function () {
      calls.push(name);
      end.call(this);
    };
  }
  return { scene, hookOf, callsOfEnd, wrap };
}

it('leaves later wrappers working, on the object and on its class', () => {
  const { scene, hookOf, callsOfEnd, wrap } = setUp();
  const hooks = new MethodHook('end');
  const unhook = hooks.add(scene, hookOf('ours'));
  wrap(scene, 'game');
  wrap(Object.getPrototypeOf(scene), 'plugin');
  expect(callsOfEnd()).toEqual(['game', 'ours', 'plugin', 'engine']);
  unhook();
  expect(callsOfEnd()).toEqual(['game', 'plugin', 'engine']);
  hooks.add(scene, hookOf('again'));
  expect(callsOfEnd()).toEqual(['again', 'game', 'plugin', 'engine']);
});

it('runs just the hooks that are on, of several copies in any order, and leaves no trace', () => {
  const { scene, hookOf, callsOfEnd } = setUp();
  const random = seeded(1);
  const copies = [0, 1, 2].map(() => new MethodHook('end'));
  const unhooks = new Map();
  for (let turn = 0; turn < 300; turn++) {
    const name = `hook ${random.int(0, 3)}`;
    if (unhooks.has(name)) {
      unhooks.get(name)();
      unhooks.delete(name);
    } else unhooks.set(name, random.pick(copies).add(scene, hookOf(name)));
    expect(callsOfEnd().sort()).toEqual(['engine', ...unhooks.keys()].sort());
    expect(Object.hasOwn(scene, 'end')).toBe(unhooks.size > 0);
  }
});
