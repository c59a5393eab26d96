// @vitest-environment happy-dom
import { describe, expect, it } from 'vitest';
import { xy } from '../../support/naive.js';
import { mouse } from '../../support/plain-page.js';
import { plainCamera, setUpCameras, turnWheel } from './support.js';

setUpCameras();

const flick = () => mouse.drag([200, 100], [240, 100]);

/** Each begins something that lasts, and returns a test of whether it still does. */
const LASTING = {
  follow({ camera, run, middle }) {
    const hero = xy(500, 500);
    camera.follow(hero);
    return () => {
      hero.x = -700;
      run();
      return middle()[0] === -700;
    };
  },
  flight({ camera, run }) {
    const result = camera.centerOn(xy(500, 500), { duration: 400 });
    return async () => {
      run(30);
      return (await result) === 'arrived';
    };
  },
  glide({ run, middle }) {
    flick();
    return () => {
      run(2);
      const [before] = middle();
      run();
      return middle()[0] < before;
    };
  },
  fit({ camera, run, view }) {
    camera.fit({ x: 0, y: 0, width: 200, height: 150 }, 0);
    return () => {
      run();
      Object.assign(view, { width: 600, height: 450 });
      run();
      return view.zoom === 3;
    };
  },
  'the engine’s follow': ({ view }) => beginEffect(view, 'scroll', 'follow'),
  'the engine’s pan': ({ view }) => beginEffect(view, 'scroll', 'pan'),
  'the engine’s zoom': ({ view }) => beginEffect(view, 'zoom', 'zoom'),
  'the engine’s turn': ({ view }) => beginEffect(view, 'turn', 'turn'),
};

function beginEffect({ effects }, kind, name) {
  effects[kind] = name;
  return () => effects[kind] === name;
}

function moveByEngine({ view, run }, name) {
  view.effects.scroll = name;
  view.left += 50;
  run();
  view.effects.scroll = undefined;
}

const SCROLLS = ['follow', 'flight', 'glide', 'fit', 'the engine’s follow', 'the engine’s pan'];

/** Each later call, with what it ends. All else goes on. */
const LATER = {
  follow: [({ camera }) => camera.follow(xy(900, 900)), SCROLLS],
  'follow(undefined)': [({ camera }) => camera.follow(undefined), ['follow']],
  centerOn: [({ camera }) => camera.centerOn(xy(900, 900)), SCROLLS],
  'a flight': [({ camera }) => camera.centerOn(xy(9000, 900), { duration: 200 }), SCROLLS],
  fit: [
    ({ camera }) => camera.fit({ x: 900, y: 0, width: 50, height: 50 }),
    [...SCROLLS, 'the engine’s zoom'],
  ],
  'reveal of a far point': [({ camera }) => camera.reveal(xy(9000, 900)), SCROLLS],
  'reveal of a point in view': [({ camera, middle }) => camera.reveal(xy(...middle())), []],
  zoomBy: [({ camera }) => camera.zoomBy(1.1), ['fit', 'the engine’s zoom']],
  turnBy: [({ camera }) => camera.turnBy(0.1), ['fit', 'the engine’s turn']],
  'new bounds': [({ camera }) => Object.assign(camera, { bounds: undefined }), ['glide']],
  'gestures = false': [({ camera }) => Object.assign(camera, { gestures: false }), ['glide']],
  'a tap': [() => mouse.click([50, 50]), ['flight', 'glide']],
  'the wheel': [() => turnWheel(-50), ['flight', 'glide', 'fit']],
  'a pan': [() => mouse.carry([50, 50], [90, 50]), ['follow', 'flight', 'glide', 'fit']],
  destroy: [({ camera }) => camera.destroy(), ['follow', 'flight', 'glide', 'fit']],
  'the scene’s end': [({ listeners }) => listeners.end(), ['follow', 'flight', 'glide', 'fit']],
  'a call that is refused': [({ camera }) => expect(() => camera.fit(xy(1, 1))).toThrow(), []],
};

describe.each(Object.entries(LATER))('%s', (_, [call, ended]) => {
  it.each(Object.keys(LASTING))('after %s', async (first) => {
    const game = plainCamera({ inertia: true });
    const goesOn = LASTING[first](game);
    game.run();
    call(game);
    expect(await goesOn()).toBe(!ended.includes(first));
  });
});

it.each([
  ['follow', ['follow', 'flight', 'fit']],
  ['pan', ['flight', 'fit']],
])('gives way to a later %s of the engine’s', async (name, ended) => {
  for (const first of ['follow', 'flight', 'fit']) {
    const game = plainCamera();
    const goesOn = LASTING[first](game);
    moveByEngine(game, name);
    expect(await goesOn(), first).toBe(!ended.includes(first));
  }
});

it.each([
  ['as an option', { gestures: false }, {}],
  ['later', {}, { gestures: false }],
])('with gestures switched off %s, is moved by the game alone', async (_, options, later) => {
  const game = plainCamera(options);
  const { camera, edges } = game;
  Object.assign(camera, later);
  flick();
  mouse.drag([200, 100], [240, 100], { button: 1, buttons: 4 });
  expect([turnWheel(-500), edges(), camera.gestures]).toEqual([false, [0, 0, 400, 300], false]);
  for (const first of ['follow', 'flight', 'fit']) {
    const goesOn = LASTING[first](game);
    flick();
    expect(await goesOn(), first).toBe(true);
  }
  camera.gestures = true;
  expect([turnWheel(-500), game.view.zoom]).toEqual([true, 6]);
});

it('lets go of a pan that is under way when gestures are switched off', () => {
  const { camera, middle } = plainCamera();
  mouse.carry([100, 100], [130, 100]);
  camera.gestures = false;
  mouse.move([200, 100]);
  expect(middle()).toEqual([170, 150]);
});
