import { describe, expect, it } from 'vitest';
import { ALL_PHASERS, expectTapsWhereBoardShows, openLab, openStage, PIXIS } from './support/lab.js';
import { picture } from './support/page.js';

const VIEW = { width: 600, height: 500 };

/**
 * A map of 1280 × 1280 and a red `hero`, in an engine whose frames are run by hand: `run(count, milliseconds, each)`.
 * `make(options)` gives the `camera`, and `middle()` and `edges()` say what it shows.
 */
async function openWorld(engine, config = {}) {
  const page = await openLab(engine, { ...VIEW, ...config }, { width: 640, height: 640 });
  await page.evaluate(async () => {
    let now = performance.now();
    if (window.app) app.ticker.stop();
    else game.loop.sleep();
    window.run = (count = 1, milliseconds = 16, each = () => {}) =>
      Array.from({ length: count }, (_, frame) => {
        now += milliseconds;
        if (window.app) Object.assign(app.ticker, { lastTime: now - milliseconds }).update(now);
        else game.step(now, milliseconds);
        return each(frame);
      });
    window.grid = new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 32 }), cols: 40, rows: 40 });
    const map = lib.createTileMap(grid, {
      tiles: { even: { color: 0x00ff00 }, odd: { color: 0x0000ff } },
      layers: { ground: ({ col }) => (col % 2 ? 'odd' : 'even') },
    });
    const art = textureOf(
      canvasOf(15, 15, (pen) => Object.assign(pen, { fillStyle: '#f00' }).fillRect(0, 0, 15, 15)),
    );
    await (window.app ? lib.pixiMap(app, map, { ...PIXI }) : lib.phaserMap(scene, map));
    if (window.app) art.source.scaleMode = 'nearest';
    window.hero = window.app
      ? app.stage.addChild(new PIXI.Sprite({ texture: art, anchor: 0.5 }))
      : scene.add.image(0, 0, art);
    window.pieces = (window.app ? lib.pixiPieces : lib.phaserPieces)(grid).place(hero, { col: 20, row: 20 });
    window.make = (options) => {
      window.camera?.destroy?.();
      window.camera = window.app ? lib.pixiCamera(app, options) : lib.phaserCamera(scene, options);
      return camera;
    };
    window.walkersOf = (speed) =>
      window.app ? lib.pixiWalkers(app, pieces, { speed }) : lib.phaserWalkers(scene, pieces, { speed });
    const tidy = (values) => values.map((value) => Math.round(100 * value) / 100 + 0);
    window.edges = () => {
      const { x, y, width, height } = camera.visibleRect();
      return tidy([x, y, x + width, y + height]);
    };
    window.middle = () => {
      const { x, y, width, height } = camera.visibleRect();
      return tidy([x + width / 2, y + height / 2]);
    };
    window.resize = (...size) => (window.app?.renderer ?? game.scale).resize(...size) ?? true;
    /** A row of the last frame, as the place where each colour begins. */
    window.stripesAt = (y) => {
      const { data } = canvasOf(600, 1, (pen) => pen.drawImage(canvas, 0, -y))
        .getContext('2d')
        .getImageData(0, 0, 600, 1);
      const colours = new Uint32Array(data.buffer);
      return [...colours.keys()]
        .filter((x) => colours[x] !== colours[x - 1])
        .map((x) => [x, colours[x] & 0xffffff]);
    };
  });
  return page;
}

describe.each([...ALL_PHASERS, ...PIXIS])('%s', (engine) => {
  it('has a walker in the middle in every frame, and the map drawn there after a leap', async () => {
    const page = await openWorld(engine);
    const [offsets, colours] = await page.evaluate(() => {
      make().follow(hero);
      walkersOf(5).goTo(hero, { col: 24, row: 22 });
      const offBy = run(30, 23, () => Math.hypot(middle()[0] - hero.x, middle()[1] - hero.y));
      camera.zoomBy(4);
      run(20);
      pieces.place(hero, { col: 4, row: 4 });
      window.isLookedAt = true;
      return [offBy, run(1, 16, () => stripesAt(10).map(([, colour]) => colour))[0]];
    });
    expect(Math.max(...offsets)).toBeLessThan(0.01);
    expect(new Set(colours)).toEqual(new Set([0xff00, 0xff0000]));
  });

  it('smooths the same at any frame rate, and keeps to its dead zone and offset', async () => {
    const page = await openWorld(engine);
    const [slow, fast, zoned] = await page.evaluate(() => {
      function chase(count, options) {
        const target = { x: 300, y: 300 };
        make().centerOn(target);
        camera.follow(target, options);
        for (let frame = 0; frame < count; frame++) {
          target.x += 200 / count;
          run(1, 400 / count);
        }
        return middle();
      }
      return [
        chase(8, { smoothing: 200 }),
        chase(80, { smoothing: 200 }),
        chase(8, { deadZone: { width: 100, height: 100 }, offset: { y: -80 } }),
      ];
    });
    expect(slow[0]).toBeCloseTo(500 - 100 * (1 - Math.exp(-2)), 1);
    expect([fast, zoned]).toEqual([slow, [450, 270]]);
  });

  it.each([
    [1, 600],
    [3, 600],
    [2, 301],
  ])('keeps pixel art steady at zoom %i, on a canvas %i wide', async (zoom, width) => {
    const page = await openWorld(engine, { pixelArt: true, roundPixels: true, width });
    const frames = await page.evaluate((factor) => {
      make().zoomBy(factor);
      camera.centerOn(hero);
      camera.follow(hero, { smoothing: 70 });
      window.isLookedAt = true;
      walkersOf(1.37).goTo(hero, { col: 39, row: 20 });
      return run(75, 17, () => ({
        left: camera.visibleRect().x,
        hero: stripesAt(250).find(([, colour]) => colour === 0xff)[0],
      }));
    }, zoom);
    const steps = frames.slice(1).map(({ left }, i) => (left - frames[i].left) * zoom);
    expect(steps.filter((step) => step < -0.1 || Math.abs(step - Math.round(step)) > 0.1)).toEqual([]);
    // Pixi 8.0 rounds sprites down, so there the hero can be a pixel off.
    if (engine === 'pixi-oldest') return;
    expect(new Set(frames.slice(35).map(({ hero }) => hero)).size).toBe(1);
  });

  it('goes on through a zoom and a carry, and stops at a pan or its target’s end', async () => {
    const page = await openWorld(engine);
    const isFollowing = () =>
      page.evaluate(() => {
        pieces.place(hero, { col: 41 - pieces.cellOf(hero).col, row: 20 });
        run(2);
        return `${middle()}` === `${hero.x},${hero.y}`;
      });
    await page.evaluate(() => {
      make().follow(hero);
      lib.dragPieces([{ pieces, input: attach(grid) }]);
      run();
    });
    await page.mouse.move(50, 50);
    await page.mouse.wheel(0, -200);
    await page.touch.down([100, 100]);
    await page.touch.down([100, 100], [200, 100]);
    await page.touch.move([100, 100], [280, 100]);
    await page.touch.up();
    expect([await isFollowing(), await page.evaluate(() => camera.visibleRect().width < 300)]).toEqual([
      true,
      true,
    ]);

    const before = await page.evaluate('middle()');
    await page.touch.down([300, 250]);
    await page.touch.move([400, 250]);
    expect(await page.evaluate(() => run(3, 16, middle).at(-1))).toEqual(before);
    await page.touch.up();
    expect(await isFollowing()).toBe(true);

    await page.touch.stroke([100, 100], [160, 100]);
    expect(await isFollowing()).toBe(false);
    const last = await page.evaluate(() =>
      [camera.follow(hero), hero.destroy(), ...run(2, 16, middle)].slice(2),
    );
    expect(last[1]).toEqual(last[0]);
  });

  it('shows nothing beyond clamped bounds, whatever moves it', async () => {
    const page = await openWorld(engine);
    await page.evaluate(() => void make({ bounds: grid, clamp: true, inertia: true, twist: true }));
    await page.touch.stroke([100, 100], [500, 400]);
    await page.frames();
    const seen = await page.evaluate(() => {
      const seenAfter = (action) => [action(), ...run(2, 16, edges)].slice(1);
      return [
        seenAfter(() => {}),
        seenAfter(() => camera.follow({ x: 5000, y: 1270 })),
        seenAfter(() => camera.zoomBy(2)),
        seenAfter(() => resize(640, 300)),
        seenAfter(() => camera.centerOn({ x: -99, y: 640 })),
        seenAfter(() => camera.fit({ x: 1200, y: 0, width: 64, height: 300 }, 0)),
        seenAfter(() => camera.zoomBy(0.25)),
        seenAfter(() => camera.zoomBy(4) ?? grid.setLayout(lib.squareLayout({ tileWidth: 8 }))),
      ];
    });
    expect(seen.map(([first]) => first)).toEqual(seen.map(([, second]) => second));
    expect(seen.map(([first]) => first)).toEqual([
      [0, 0, 600, 500],
      [680, 780, 1280, 1280],
      [980, 1030, 1280, 1280],
      [960, 1130, 1280, 1280],
      [0, 565, 320, 715],
      [640, 0, 1280, 300],
      [-640, 0, 1920, 1200],
      [-160, 20, 480, 320],
    ]);
  });

  it('holds one axis, and keeps the middle through a resize once it has moved', async () => {
    const page = await openWorld(engine);
    const seen = await page.evaluate(() => {
      make();
      resize(360, 640);
      const [unmoved] = run(1, 16, edges);
      camera.fit(grid.bounds());
      camera.zoomBy(2);
      resize(640, 300);
      const [kept] = run(1, 16, middle);
      make({ bounds: { x: -Infinity, y: 0, width: Infinity, height: 1280 }, clamp: 'y' }).centerOn({
        x: -9000,
        y: -9000,
      });
      return [unmoved, kept, [middle()[0], edges()[1]]];
    });
    expect(seen).toEqual([
      [0, 0, 360, 640],
      [640, 640],
      [-9000, 0],
    ]);
  });

  it('flies to a point, gives way to a finger, and leaps where motion is reduced', async () => {
    const page = await openWorld(engine);
    const fly = (x) =>
      page.evaluate((to) => {
        window.flight = camera.centerOn({ x: to, y: 250 }, { duration: 400 });
        return run(4, 50, middle).at(-1)[0];
      }, x);
    const end = () => page.evaluate(async () => [run(9, 50, middle).at(-1)[0], await flight]);
    await page.evaluate(() => void make());
    expect([await fly(700), await end()]).toEqual([500, [700, 'arrived']]);
    await fly(300);
    await page.touch.tap(100, 100);
    expect(await end()).toEqual([500, 'stopped']);
    await fly(900);
    await page.evaluate(() => camera.destroy() ?? make().dragPans);
    expect(await end()).toEqual([700, 'stopped']);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect([await fly(100), await end()]).toEqual([100, [100, 'arrived']]);
  });

  it('shows no void at a minZoom of fill, in a view that grows', async () => {
    const page = await openWorld(engine, { width: 300, height: 300 });
    const seen = await page.evaluate(() => {
      make({ bounds: grid, clamp: true, minZoom: 'fill' }).zoomBy(0.001);
      const before = run(1, 16, edges);
      resize(480, 300);
      return [...before, ...run(1, 16, edges)];
    });
    expect(seen).toEqual([
      [0, 0, 1280, 1280],
      [0, 240, 1280, 1040],
    ]);
  });

  it('follows and flies on after the game has set a zoom of 0', async () => {
    const page = await openWorld(engine);
    const seen = await page.evaluate(async () => {
      const setZoom = (zoom) =>
        window.app ? app.stage.scale.set(zoom) : Object.assign(scene.cameras.main, { zoom });
      function throughZero(call) {
        setZoom(0);
        const result = call();
        run(2);
        camera.zoomBy(2);
        setZoom(1);
        return [run(40, 50, middle).at(-1), result];
      }
      make();
      const [followed] = throughZero(() => camera.follow(hero, { smoothing: 50 }));
      const [flown, flight] = throughZero(() => camera.centerOn({ x: 900, y: 100 }, { duration: 200 }));
      setZoom(0);
      camera.fit(grid, 0);
      return [followed, flown, await flight, edges()];
    });
    expect(seen).toEqual([[656, 656], [900, 100], 'arrived', [-128, 0, 1408, 1280]]);
  });

  it('is tapped exactly while it follows', async () => {
    const page = await openStage(engine, { pixelArt: true, roundPixels: true });
    await page.arrange(() => {
      const camera = addCamera();
      camera.zoomBy(1.3);
      camera.follow({ x: 171.3, y: 99.8 });
    });
    await picture(page);
    await expectTapsWhereBoardShows(page, engine);
  });
});

it.each(ALL_PHASERS)('%s: does not fight startFollow, pan or setBounds', async (engine) => {
  const page = await openWorld(engine);
  const seen = await page.evaluate(() => {
    const { main } = scene.cameras;
    const seenAfter = (action, count = 2) => [action(), ...run(count, 50, middle)].slice(-2).join(' ');
    make();
    return [
      seenAfter(() => main.startFollow({ x: 400, y: 400 }) && camera.follow(hero)),
      seenAfter(() => main.pan(1056, 656, 1000), 11).split(' ')[0],
      seenAfter(() => {}, 12),
      seenAfter(() => main.setBounds(0, 0, 800, 800)),
      seenAfter(() => main.removeBounds().startFollow({ x: 400, y: 400 })),
      seenAfter(() => main.stopFollow()),
    ];
  });
  expect(seen).toEqual([
    '656,656 656,656',
    '856,656',
    '656,656 656,656',
    '500,550 500,550',
    '400,400 400,400',
    '400,400 400,400',
  ]);
});

it.each(ALL_PHASERS)(
  '%s: a later call takes over from startFollow, pan, zoomTo and rotateTo',
  async (engine) => {
    const page = await openWorld(engine);
    const seen = await page.evaluate(() => {
      const { main } = scene.cameras;
      function seenAfter(effect, call) {
        make().fit({ x: 0, y: 0, width: 600, height: 500 }, 0);
        effect();
        run(1, 50);
        call();
        const atOnce = `${edges()}`;
        return `${run(30, 50, edges).at(-1)}` === atOnce && middle().map(Math.round);
      }
      const scrolls = [() => main.startFollow({ x: 400, y: 400 }), () => main.pan(0, 900, 1000)];
      return [
        ...scrolls.map((effect) => seenAfter(effect, () => camera.fit(grid))),
        ...scrolls.map((effect) => seenAfter(effect, () => camera.reveal({ x: 1200, y: 100 }))),
        seenAfter(
          () => main.zoomTo(3, 1000),
          () => camera.fit(grid),
        ),
        seenAfter(
          () => main.zoomTo(3, 1000),
          () => camera.zoomBy(2),
        ),
        seenAfter(
          () => main.rotateTo(1, true, 1000),
          () => camera.turnBy(1),
        ),
      ].join(' ');
    });
    expect(seen).toBe('640,640 640,640 1200,100 1200,100 640,640 300,250 300,250');
  },
);
