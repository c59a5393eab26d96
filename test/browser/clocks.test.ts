import { describe, expect, it } from 'vitest';
import { ALL_PHASERS, openLab, PIXIS, SMALL } from './support/lab.js';

/**
 * A walker, a following camera, and a tile that changes its frame after 200 ms. `progress()` gives the milliseconds that the first
 * two have had, and that frame. `loop(count, milliseconds, each)` is a Pixi game's own loop, on a clock that the test holds.
 */
async function openClocks(engine, config) {
  const page = await openLab(engine, { ...SMALL, ...config }, SMALL);
  await page.evaluate(async () => {
    window.scene?.game.loop.sleep();
    let now = 1000;
    performance.now = () => now;
    window.loop = (count, milliseconds, each = () => {}) => {
      for (let frame = 0; frame < count; frame++) {
        now += milliseconds;
        each();
        app.render();
      }
      return progress();
    };
    const grid = squares(40, 8);
    const image = canvasOf(64, 32, (pen) => {
      Object.assign(pen, { fillStyle: '#0f0' }).fillRect(0, 0, 32, 32);
      Object.assign(pen, { fillStyle: '#00f' }).fillRect(32, 0, 32, 32);
    });
    const map = lib.createTileMap(grid, {
      sheet: { image, tileWidth: 32 },
      tiles: { water: { frames: [0, 1], duration: 200 } },
      layers: { ground: () => 'water' },
    });
    await (window.app ? lib.pixiMap(app, map, { ...PIXI }) : lib.phaserMap(scene, map));
    const hero = window.app ? app.stage.addChild(new PIXI.Container()) : scene.add.container();
    const pieces = (window.app ? lib.pixiPieces : lib.phaserPieces)(grid).place(hero, { col: 0, row: 0 });
    window.walkers = (window.app ? lib.pixiWalkers : lib.phaserWalkers)(window.app ?? scene, pieces, {
      speed: 1,
    });
    const camera = window.app ? lib.pixiCamera(app) : lib.phaserCamera(scene);
    walkers.goTo(hero, { col: 1, row: 0 });
    camera.follow({ x: 960, y: 120 }, { smoothing: 1000 });
    window.isLookedAt = true;
    window.progress = () => {
      const pen = canvasOf(1, 1, (each) => each.drawImage(canvas, -100, -100)).getContext('2d');
      const [, green] = pen.getImageData(0, 0, 1, 1).data;
      const times = [(1000 * (hero.x - 16)) / 32, -1000 * Math.log(1 - camera.visibleRect().x / 800)];
      return [...times.map((time) => Math.round(time) + 0), green ? 0 : 1];
    };
    window.camera = camera;
  });
  return page;
}

it.each(ALL_PHASERS)(
  '%s: walkers, the camera and animated tiles all keep the scene’s time',
  async (engine) => {
    const page = await openClocks(engine);
    const seen = await page.evaluate(() =>
      [
        { paused: true, timeScale: 1 },
        { paused: false, timeScale: 0.5 },
        { paused: false, timeScale: 0.4 },
      ].map((clock, i) => {
        Object.assign(scene.time, clock);
        game.step(250 * i, 250);
        return progress();
      }),
    );
    expect(seen).toEqual([
      [0, 0, 0],
      [125, 125, 0],
      [225, 225, 1],
    ]);
  },
);

describe.each(PIXIS)('%s', (engine) => {
  it('keeps time by its renders in a game with its own loop', async () => {
    const page = await openClocks(engine, { autoStart: false });
    const seen = await page.evaluate(async () => {
      const running = [loop(5, 25), loop(1, 5000)];
      app.ticker.speed = 0;
      const paused = loop(3, 25);
      app.ticker.speed = 1;
      const [updatedByGame] = loop(4, 25, () => walkers.update(25));
      const flight = camera.centerOn({ x: 500, y: 120 }, { duration: 100 });
      loop(5, 25);
      return [...running, paused, updatedByGame, await flight];
    });
    expect(seen).toEqual([[125, 125, 0], [225, 225, 1], [225, 225, 1], 325, 'arrived']);
  });

  it('takes a ticker that has run and is stopped for a pause, whatever is rendered', async () => {
    const page = await openClocks(engine, { autoStart: false });
    const seen = await page.evaluate(() => {
      Object.assign(app.ticker, { lastTime: 0 }).update(50);
      return [progress(), loop(5, 50)];
    });
    expect(seen).toEqual([
      [50, 50, 0],
      [50, 50, 0],
    ]);
  });
});

it.each([...ALL_PHASERS, ...PIXIS])(
  '%s keeps nothing of a level that is destroyed with its pieces',
  async (engine) => {
    const page = await openLab(engine, SMALL, SMALL);
    const [before, after, results] = await page.evaluate(async () => {
      const listeners = () =>
        window.app
          ? [
              app.ticker.count,
              app.stage.listenerCount('destroyed'),
              app.renderer.runners.prerender.items.length,
            ]
          : ['update', 'postupdate'].map((type) => scene.events.listenerCount(type));
      const atFirst = listeners();
      const ends = [];
      for (let level = 0; level < 10; level++) {
        const site = makeBoard(squares(5, 5));
        const { container, grid, pieces } = site;
        const hero = addBlock(site, 'hero', '#f00', [0, 0]);
        const walkers = (window.app ? lib.pixiWalkers : lib.phaserWalkers)(window.app ?? scene, pieces);
        const camera = (window.app ? lib.pixiCamera : lib.phaserCamera)(window.app ?? scene, { container });
        const walk = walkers.goTo(hero, { col: 4, row: 4 });
        container.destroy(window.app && { children: true });
        camera.fit(grid);
        camera.zoomBy(2);
        camera.turnBy(1);
        camera.reveal({ x: 900, y: 0 });
        camera.follow(hero);
        camera.bounds = grid;
        ends.push(
          await walk,
          await camera.centerOn({ x: 0, y: 0 }),
          camera.visibleRect().width > 0 && 'stopped',
        );
      }
      return [atFirst, listeners(), [...new Set(ends)]];
    });
    expect([after, results]).toEqual([before, ['stopped']]);
  },
);

it.each(['phaser4', 'pixi'])(
  '%s walks pieces that come to an emptied board, but not after the scene or the app',
  async (engine) => {
    const page = await openLab(engine, SMALL, SMALL);
    const results = await page.evaluate(async () => {
      const site = makeBoard(squares(5, 5));
      const walkers = (window.app ? lib.pixiWalkers : lib.phaserWalkers)(window.app ?? scene, site.pieces, {
        speed: 30,
      });
      const ends = [];
      for (const row of [0, 1]) {
        const creep = addBlock(site, 'creep', '#f00', [0, row]);
        ends.push(await walkers.goTo(creep, { col: 1, row }));
        creep.destroy();
      }
      if (window.app) app.destroy();
      else await clearStage();
      return [...ends, await walkers.goTo({}, { col: 0, row: 0 })];
    });
    expect(results).toEqual(['arrived', 'arrived', 'stopped']);
  },
);
