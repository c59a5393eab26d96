import { expect, it } from 'vitest';
import { openBoard, openLab, SMALL } from './support/lab.js';
import { picture } from './support/page.js';
import { addRecipe } from './support/recipes.js';

// The recipes of "Turn-based games", from the manual's own text.

it('steers by the newest key, lets go with the focus, and leaves Alt and Ctrl to the browser', async () => {
  const page = await openLab('dom');
  await addRecipe(page, 'holdKeys');
  await page.evaluate(() => {
    window.listening = new AbortController();
    holdKeys(
      (direction) => log.push(`steer ${direction ? [direction.x, direction.y] : 'none'}`),
      listening.signal,
    );
    addEventListener(
      'keydown',
      (event) => event.key === 'ArrowDown' && log.push(`kept ${event.defaultPrevented}`),
    );
  });
  for (const key of ['ArrowRight', 'ArrowUp', 'ArrowUp']) await page.keyboard.down(key);
  await page.keyboard.up('ArrowUp');
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await page.keyboard.up('ArrowRight');
  expect(await page.heard('steer')).toEqual(['steer 1,0', 'steer 0,-1', 'steer 1,0', 'steer none']);
  for (const key of ['Alt+ArrowDown', 'Control+ArrowDown']) await page.keyboard.press(key);
  await page.evaluate(() => listening.abort());
  await page.keyboard.press('ArrowDown');
  expect(await page.heard('steer kept')).toEqual(Array(3).fill('kept false'));
});

/** A corridor with a hero on column 0. Time passes only by `pass`, for the walkers and for timers. */
async function openCorridor(recipe) {
  const page = await openBoard('dom');
  await addRecipe(page, recipe);
  await page.evaluate(() => {
    window.pieces = new lib.Pieces(squares(9, 1)).place('hero', { col: 0, row: 0 });
    window.walkers = new lib.Walkers(pieces, { closeUp: true });
    window.columns = () => Object.fromEntries(Array.from(pieces, ([piece, { col }]) => [piece, col]));
  });
  return page;
}

it('moves the monsters after each step, and strikes again while the key is held', async () => {
  const page = await openCorridor('takeTurns');
  const states = await page.evaluate(() => {
    pieces.place('rat', { col: 3, row: 0 }).place('bat', { col: 4, row: 0 });
    const health = { hero: 9, rat: 2, bat: 1 };
    const steer = takeTurns(walkers, 'hero', (_, target) => --health[target] || pieces.remove(target));
    const { setTimeout } = window;
    const timers = [];
    window.setTimeout = (call) => timers.push(call);
    const turns = [
      () => steer({ x: 1, y: 0 }),
      () => walkers.update(250),
      () => timers.shift()(),
      () => steer(undefined) ?? timers.shift()() ?? walkers.update(1000),
    ].map((turn) => {
      turn();
      return [columns(), health.hero];
    });
    window.setTimeout = setTimeout;
    return turns;
  });
  expect(states).toEqual([
    [{ hero: 1, rat: 2, bat: 3 }, 9],
    [{ hero: 1, rat: 2, bat: 3 }, 8],
    [{ hero: 1, bat: 2 }, 8],
    [{ hero: 1, bat: 2 }, 8],
  ]);
});

it('travels until a new enemy is seen, and walks up to one that is tapped', async () => {
  const page = await openCorridor('travelByTap');
  await page.evaluate(() => {
    pieces.place('rat', { col: 7, row: 0 });
    travelByTap(input, walkers, 'hero', () => (columns().hero >= 3 ? ['rat'] : []));
  });
  const columnAfterTap = async (col) => {
    await page.mouse.click(32 * col + 16, 16);
    return page.evaluate(() => walkers.update(5000) ?? columns().hero);
  };
  expect([await columnAfterTap(5), await columnAfterTap(4), await columnAfterTap(7)]).toEqual([3, 4, 6]);
});

it('leaves nothing of a level that is closed in mid-walk', async () => {
  const page = await openLab('pixi', SMALL, SMALL);
  await addRecipe(page, 'openLevel');
  const idleListeners = await page.evaluate(() => app.ticker.count);
  await page.evaluate(async () => {
    const map = lib.createTileMap(squares(20, 20), {
      tiles: { land: { color: 0x00ff00 } },
      layers: { ground: () => 'land' },
    });
    window.level = await openLevel(app, map, { col: 5, row: 5 });
  });
  await page.frames();
  await page.touch.tap(300, 120);
  await page.waitForFunction(() => level.hero.x > 180);
  await page.evaluate(() => level.close());
  await page.touch.tap(100, 120);
  expect((await picture(page))(100, 100)).toEqual([0, 0, 0]);
  expect(await page.evaluate(() => [app.ticker.count, level.signal.aborted])).toEqual([idleListeners, true]);
});

it('draws hills of blocks with a highlight, in a view that turns, and hops up a step', async () => {
  const page = await openLab('phaser4', SMALL, SMALL);
  await addRecipe(page, 'drawHills', 'hopOnSteps');
  await page.evaluate(() => {
    function makeTexture(key, shapes) {
      const texture = scene.textures.createCanvas(key, 64, 64);
      for (const [colour, path] of shapes)
        Object.assign(texture.context, { fillStyle: colour }).fill(new Path2D(path));
      texture.refresh();
    }
    const top = 'M32 16 64 32 32 48 0 32Z';
    makeTexture('block', [
      ['#800000', 'M0 32H64V48L32 64 0 48Z'],
      ['#00ff00', top],
    ]);
    makeTexture('highlight', [['#0000ff', top]]);
    const layout = lib.isometricLayout({ tileWidth: 64, tileHeight: 32, origin: { x: 128, y: 90 } });
    window.heights = new lib.Heightmap(new lib.GridBiMap({ layout, cols: 3, rows: 3 })).set(
      { col: 1, row: 0 },
      48,
    );
    drawHills(scene, heights, 16)([{ col: 1, row: 0 }]);
  });
  async function coloursDownTheHill() {
    const { x, y } = await page.evaluate(() => heights.cellToWorld({ col: 1, row: 0 }));
    const colourAt = await picture(page);
    return [0, 20, 36].map((drop) => colourAt(x, y + drop).join());
  }
  expect(await coloursDownTheHill()).toEqual(['0,0,255', '128,0,0', '128,0,0']);
  await page.evaluate(
    () => void heights.grid.setLayout(lib.turnLayout(heights.layout, 1, { col: 1, row: 1 })),
  );
  expect(await coloursDownTheHill()).toEqual(['0,0,255', '128,0,0', '128,0,0']);

  const origins = await page.evaluate(async () => {
    const unit = scene.add.image(0, 0, 'highlight').setOrigin(0.5, 1);
    const walkers = lib.phaserWalkers(scene, lib.phaserPieces(heights).place(unit, { col: 0, row: 0 }), {
      speed: 2,
    });
    hopOnSteps(scene, walkers, heights);
    const walk = walkers.along(unit, [{ col: 1, row: 0 }]);
    const [hop] = scene.tweens.getTweens();
    const atTop = new Promise((done) => hop.once('yoyo', () => done(unit.displayOriginY)));
    await Promise.all([walk, new Promise((done) => hop.once('complete', done))]);
    return [await atTop, unit.displayOriginY];
  });
  expect(origins).toEqual([76, 64]);
});
