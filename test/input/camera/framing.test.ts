// @vitest-environment happy-dom
import { InvalidArgumentError } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { SQ } from '../../support/layouts.js';
import { at, xy } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import { squares } from '../carrying/support.js';
import { plainCamera, setUpCameras, turnWheel } from './support.js';

setUpCameras();

const WORLD = { x: 0, y: 0, width: 1280, height: 1280 };

describe.each([
  ['width', { width: 100 }, 0.5],
  ['height', { height: 50 }, 0.25],
])('a resize of the %s alone', (_, size, fittedZoom) => {
  function resized(options, aim) {
    const game = plainCamera(options);
    aim(game.camera);
    game.run();
    Object.assign(game.view, size);
    game.run();
    return game;
  }

  it('leaves a camera that nothing has moved to the engine', () => {
    expect(
      resized({}, () => {})
        .edges()
        .slice(0, 2),
    ).toEqual([0, 0]);
  });

  it('keeps the middle', () => {
    expect(resized({}, (camera) => camera.centerOn(xy(700, 600))).middle()).toEqual([700, 600]);
  });

  it('keeps a rectangle fitted', () => {
    const { view, middle } = resized({}, (camera) => camera.fit({ x: 50, y: 0, width: 200, height: 200 }, 0));
    expect([view.zoom, middle()]).toEqual([fittedZoom, [150, 100]]);
  });
});

it.each(['left', 'top', 'zoom', 'angle'])(
  'is no longer fitted once the game has changed its %s alone',
  (part) => {
    const { camera, view, run } = plainCamera();
    camera.fit({ x: 0, y: 0, width: 400, height: 300 }, 0);
    view[part] += 0.5;
    run();
    const { zoom } = view;
    Object.assign(view, { width: 800, height: 600 });
    run();
    expect(view.zoom).toBe(zoom);
  },
);

describe('fit', () => {
  it('takes a board, with a margin, and fits it as it then is after a resize', () => {
    const { camera, view, run, edges } = plainCamera({ maxZoom: 1 });
    const grid = squares(5, 2);
    camera.fit(grid, 0.2);
    expect([view.zoom, edges()]).toEqual([2, [-20, -43, 180, 107]]);
    grid.add(at(9, 0));
    view.height = 200;
    run();
    expect(edges()).toEqual([-40, -68, 360, 132]);
  });

  it('leaves the view alone for an empty board, and along an endless side', () => {
    const { camera, edges } = plainCamera({ clamp: 'y' });
    camera.fit(squares(0, 0));
    expect(edges()).toEqual([0, 0, 400, 300]);
    camera.fit({ x: -Infinity, y: 100, width: Infinity, height: 150 }, 0);
    expect(edges()).toEqual([100, 100, 300, 250]);
  });
});

describe('minZoom', () => {
  it('stops the wheel and zoomBy at a number, but does not jump back from a fit beyond it', () => {
    const { camera, view } = plainCamera({ minZoom: 0.5, maxZoom: 2 });
    const zoomAfter = (act) => {
      act();
      return view.zoom;
    };
    expect([
      zoomAfter(() => turnWheel(5000)),
      zoomAfter(() => camera.zoomBy(100)),
      zoomAfter(() => camera.fit({ ...WORLD, height: 3000 }, 0)),
      zoomAfter(() => camera.zoomBy(0.5)),
      zoomAfter(() => camera.zoomBy(2)),
    ]).toEqual([0.5, 2, 0.1, 0.1, 0.2]);
  });

  it('of fill shows no void in a view that grows, and zooms no farther in than that needs', () => {
    const options = { bounds: squares(40, 40), clamp: true, minZoom: 'fill' };
    const { camera, view, run, edges } = plainCamera(options, { width: 300 });
    camera.zoomBy(0.01);
    expect(edges()).toEqual([0, 0, 1280, 1280]);
    view.height = 480;
    run();
    expect(edges()).toEqual([240, 0, 1040, 1280]);
    view.height = 300;
    run();
    expect(view.zoom).toBe(480 / 1280);
  });

  it('of fit stops where all of the bounds show', () => {
    const { view, edges } = plainCamera({ bounds: WORLD, clamp: true, minZoom: 'fit' });
    turnWheel(5000);
    expect([view.zoom, edges()[1], edges()[3]]).toEqual([300 / 1280, 0, 1280]);
  });

  it('of fill holds from the start, past maxZoom, for new bounds, and for a board that shrinks', () => {
    const grid = squares(2, 2);
    const { camera, view, run } = plainCamera({ bounds: grid, minZoom: 'fill', maxZoom: 2 });
    expect(view.zoom).toBe(400 / 64);
    for (const row of [0, 1]) grid.delete(at(1, row));
    run();
    expect(view.zoom).toBe(400 / 32);
    camera.bounds = { x: 0, y: 0, width: 100, height: 10 };
    expect(view.zoom).toBe(30);
  });

  it('of fill leaves alone a fit, and a zoom that the game sets itself', () => {
    const { camera, view, run } = plainCamera({ bounds: WORLD, minZoom: 'fill' });
    camera.fit(WORLD, 0);
    view.width = 800;
    run();
    expect(view.zoom).toBe(300 / 1280);
    view.zoom = 0.1;
    run(2);
    expect(view.zoom).toBe(0.1);
  });

  it('of fill with clamp keeps every corner inside, through any calls, turns and resizes', () => {
    const random = seeded(5);
    const bounds = { x: -100, y: 50, width: 900, height: 500 };
    const { camera, view, run, corners } = plainCamera({ bounds, clamp: true, minZoom: 'fill' });
    const anywhere = () => xy(random.int(-2000, 2000), random.int(-2000, 2000));
    const acts = [
      () => camera.zoomBy(0.05 + 2 * random()),
      () => camera.turnBy(random() - 0.5),
      () => camera.centerOn(anywhere(), { duration: random.int(0, 1) * 50 }),
      () => camera.follow(anywhere(), { smoothing: random.int(0, 1) * 50 }),
      () => camera.reveal(anywhere()),
      () => turnWheel(random.int(-300, 900)),
      () => Object.assign(view, { width: random.int(100, 1500) }),
      () => Object.assign(view, { height: random.int(100, 1500) }),
    ];
    for (let i = 0; i < 600; i++) {
      for (let count = random.int(1, 2); count > 0; count--) acts[random.int(0, acts.length - 1)]();
      run();
      const outside = corners().filter(([x, y]) => x < -100.01 || x > 800.01 || y < 49.99 || y > 550.01);
      expect(outside, `step ${i}`).toEqual([]);
    }
  });
});

describe('at a zoom of 0', () => {
  it.each([0, 150])('a follow with smoothing %i goes on afterwards', (smoothing) => {
    for (const isAtZeroFirst of [true, false]) {
      const { camera, view, run, middle } = plainCamera({}, { zoom: isAtZeroFirst ? 0 : 1 });
      camera.follow(xy(700, 600), { smoothing, deadZone: { width: 0, height: 0 } });
      view.zoom = 0;
      run(2);
      view.zoom = 2;
      run(200);
      expect(middle()).toEqual([700, 600]);
    }
  });

  it.each([0, 200])('a flight of %i ms arrives afterwards', async (duration) => {
    const { camera, view, run, middle } = plainCamera({ bounds: WORLD, clamp: true }, { zoom: 0 });
    const result = camera.centerOn(xy(700, 600), { duration });
    run(20);
    view.zoom = 1;
    run(20);
    expect([await result, middle()]).toEqual(['arrived', [700, 600]]);
  });

  it('other calls leave no NaN, minZoom lets an intro begin, and fit shows its rectangle', () => {
    const { camera, view, run, edges } = plainCamera({ bounds: WORLD, minZoom: 'fill' }, { zoom: 0 });
    camera.zoomBy(2);
    camera.turnBy(1);
    camera.reveal(xy(900, 900));
    turnWheel(-100);
    run();
    view.zoom = 0.01;
    run();
    expect([view.zoom, view.angle, view.left, view.top]).toEqual([0.01, 0, 0, 0]);
    view.zoom = 0;
    camera.fit({ x: 40, y: 30, width: 200, height: 150 }, 0);
    expect(edges()).toEqual([40, 30, 240, 180]);
  });
});

it('is quiet once the engine has destroyed its camera, and gives the last view', async () => {
  const { camera, view, run, listeners } = plainCamera({ bounds: WORLD, clamp: true });
  camera.centerOn(xy(700, 600));
  const flight = camera.centerOn(xy(0, 0), { duration: 100 });
  view.isDestroyed = true;
  camera.fit(WORLD);
  camera.zoomBy(2);
  camera.turnBy(1);
  camera.reveal(xy(0, 0));
  camera.follow(xy(0, 0));
  camera.bounds = squares(2, 2);
  run();
  expect([await flight, await camera.centerOn(xy(0, 0)), listeners]).toEqual(['stopped', 'stopped', {}]);
  expect([camera.visibleRect(), camera.directionToWorld(xy(1, 0))]).toEqual([
    { x: 500, y: 450, width: 400, height: 300 },
    xy(1, 0),
  ]);
});

it('trails a target by its smoothing, and stops at the target’s end', () => {
  const { camera, run, middle } = plainCamera();
  const hero = xy(300, 150);
  camera.follow(hero, { smoothing: 100 });
  run(1, 100);
  const trailing = [Math.round(100 * (300 - 100 / Math.E)) / 100, 150];
  expect(middle()).toEqual(trailing);
  hero.destroyed = true;
  run();
  hero.destroyed = false;
  run();
  expect(middle()).toEqual(trailing);
});

it.each([
  [(camera) => camera.fit(WORLD, 20), /^margin is 20; use a share of the view/],
  [(camera) => camera.fit(WORLD, -1), /^margin is -1/],
  [(camera) => camera.fit(WORLD, Number.NaN), /^margin is NaN/],
  [(camera) => camera.fit(WORLD, { margin: 0.1 }), /^margin is \{/],
  [(camera) => camera.fit({ ...WORLD, width: Number.NaN }), /^The area to fit is .*"NaN".*finite numbers/],
  [(camera) => camera.fit(SQ), /since a layout is endless/],
  [(camera) => camera.fit(), /^The area to fit is undefined/],
  ...['follow', 'centerOn', 'reveal'].map((call) => [
    (camera) => camera[call](at(3, 4)),
    /is \{"col":3,"row":4\}; use .*grid.cellToWorld\(cell\)/,
  ]),
  [(camera) => Object.assign(camera, { gestures: 'off' }), /^gestures is "off"; use true or false/],
  [() => plainCamera({ minZoom: 'cover' }), /^minZoom is "cover"; use .*"fit" or "fill"/],
  [() => plainCamera({ minZoom: 11 }), /^minZoom is 11; use .*at most maxZoom/],
  [() => plainCamera({ minZoom: 'fill' }), /^bounds is undefined; use .*since minZoom is "fill"/],
  [() => plainCamera({ minZoom: 'fit', bounds: SQ }), /since minZoom is "fit"/],
])('refuses %s, and changes nothing', (call, message) => {
  const { camera, edges } = plainCamera();
  expect(() => call(camera)).toThrow(InvalidArgumentError);
  expect(() => call(camera)).toThrow(message);
  expect(edges()).toEqual([0, 0, 400, 300]);
});
