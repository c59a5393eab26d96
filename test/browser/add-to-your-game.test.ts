import { describe, expect, it } from 'vitest';
import { openLab, PHASERS, PIXIS } from './support/lab.js';
import { picture } from './support/page.js';
import { addRecipe } from './support/recipes.js';

// The code of "Add it to your game", from the manual's own text.

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** Gives the page `grid`, `block(colour)`, `makePieces`, and `recipe(name)`, which is the one for this engine. */
async function openGame(engine, recipes, config = {}) {
  const page = await openLab(engine, { physics: { default: 'arcade' }, ...config });
  const suffix = PIXIS.includes(engine) ? 'InPixi' : 'InPhaser';
  await addRecipe(page, ...recipes.map((name) => name.replace('*', suffix)));
  await page.evaluate((ending) => {
    window.grid = squares(10, 10);
    window.world = window.app?.stage.addChild(new PIXI.Container());
    window.owners = window.app ? [app, world] : [scene];
    window.recipe = (name) => window[name + ending];
    window.makePieces = window.app ? lib.pixiPieces : lib.phaserPieces;
    window.artOf = (fillStyle) =>
      canvasOf(32, 64, (pen) => Object.assign(pen, { fillStyle }).fillRect(0, 0, 32, 64));
    window.block = (colour) =>
      window.app
        ? world.addChild(new PIXI.Sprite({ texture: textureOf(artOf(colour)), anchor: { x: 0.5, y: 1 } }))
        : scene.add.sprite(0, 0, textureOf(artOf(colour))).setOrigin(0.5, 1);
  }, suffix);
  return page;
}

describe.each([...PHASERS, ...PIXIS])('%s', (engine) => {
  it('fits a board that a drag does not move, and gives the cell under a touch and a still mouse', async () => {
    const page = await openGame(engine, ['fit*', 'taps*', 'markPointer']);
    await page.evaluate(() => {
      recipe('fit')(...owners, grid);
      recipe('taps')(...owners, grid, (cell) => log.push(`dig ${lib.cellKey(cell)}`));
      attach(grid, window.app ? { container: world } : {});
      window.marker = block('#f00');
    });
    await page.frames();
    await page.touch.stroke([320, 240], [500, 400]);
    // 320 units are drawn 456 pixels high, round the middle of the canvas.
    for (const place of [
      [94, 14],
      [90, 14],
      [546, 466],
    ])
      await page.touch.tap(...place);
    expect(await page.heard('dig')).toEqual(['dig 0,0', 'dig 9,9']);
    const marked = () =>
      page.evaluate(() => [markPointer(input, marker), marker.visible, marker.x, marker.y].slice(1));
    await page.mouse.move(330, 230);
    expect(await marked()).toEqual([true, 176, 144]);
    await page.mouse.move(20, 230);
    expect((await marked())[0]).toBe(false);
  });

  it('sorts a free player among the pieces, and all of them under a roof at depth 10', async () => {
    const page = await openGame(engine, ['standing*', 'sort*']);
    await page.evaluate(() => {
      Object.assign(block('#00f'), { x: 176, y: 120, [window.app ? 'zIndex' : 'depth']: 10 });
      const crop = block('#0f0');
      window.player = block('#f00');
      recipe('standing')(owners.at(-1), [crop, player]);
      makePieces(grid).place(crop, { col: 5, row: 5 });
    });
    async function seenWithFeetAt(y) {
      await page.evaluate((feet) => recipe('sort')(grid, Object.assign(player, { x: 176, y: feet })), y);
      const colourAt = await picture(page);
      return [colourAt(176, 118), colourAt(176, 150)];
    }
    expect([await seenWithFeetAt(173), await seenWithFeetAt(179)]).toEqual([
      [BLUE, GREEN],
      [BLUE, RED],
    ]);
  });

  it('saves sprites, loads them after the scene has ended, and moves bodies of the game’s own', async () => {
    const page = await openGame(engine, ['saveSprites', 'loadSprites', 'moveBodies']);
    const bodies = await page.evaluate(async () => {
      const make = (kind) => Object.assign(block(kind), { kind });
      const footprint = [...squares(2, 1).keys()];
      const before = makePieces(grid).place(make('#f00'), { col: 1, row: 3 });
      before.place(make('#0f0'), { col: 4, row: 3 }, { footprint });
      const text = saveSprites(before, ({ kind }) => kind);
      await clearStage();
      Object.assign(window, { world: board, grid: squares(10, 10) });
      const [pieces, moved] = [makePieces(grid), []];
      moveBodies(pieces, ({ kind }, { x, y }) => moved.push(`${kind} ${x},${y}`));
      loadSprites(pieces, text, make);
      return [...moved, before.size, pieces.at({ col: 5, row: 3 }).kind];
    });
    const colourAt = await picture(page);
    expect([bodies, colourAt(48, 100), colourAt(170, 100)]).toEqual([
      ['#f00 48,112', '#0f0 160,112', 0, '#0f0'],
      RED,
      GREEN,
    ]);
  });
});

describe.each(PHASERS)('%s', (engine) => {
  it('starts a new sprite on its cell, and glides it to the next', async () => {
    const page = await openGame(engine, ['glidingPieces']);
    const places = await page.evaluate(() => {
      window.sprite = block('#f00');
      const pieces = glidingPieces(scene, grid);
      return [5, 7].map((col) => pieces.place(sprite, { col, row: 5 }) && sprite.x);
    });
    expect(places).toEqual([176, 176]);
    await page.waitForFunction(() => sprite.x === 240);
  });

  it('keeps a walker off colliding tiles, and lets it through a door as soon as that is open', async () => {
    const page = await openGame(engine, ['walkersOn']);
    const results = await page.evaluate(async () => {
      const [ground, walls] = [Array(2).fill([0, 0, 0]), Array(2).fill([-1, 1, -1])].map((data) => {
        const map = scene.make.tilemap({ data, tileWidth: 32, tileHeight: 32 });
        return map.createLayer(0, map.addTilesetImage(textureOf(artOf('#888')))).setCollision(1);
      });
      const walkers = walkersOn(ground, walls);
      const hen = block('#fff');
      walkers.pieces.place(hen, { col: 0, row: 0 });
      walkers.on('stepend', ({ to }) => log.push(lib.cellKey(to)));
      const walk = () => walkers.goTo(hen, { col: 2, row: 0 }, { speed: 40 });
      const shut = await walk();
      walls.removeTileAt(1, 1);
      return [shut, await walk(), ...log];
    });
    expect(results).toEqual(['blocked', 'arrived', '0,1', '1,1', '2,1', '2,0']);
  });

  it('stops a player at a rock', async () => {
    const page = await openGame(engine, ['addRock']);
    await page.evaluate(() => {
      scene.textures.addCanvas('rock', artOf('#888'));
      window.player = scene.physics.add.sprite(100, 176, 'rock').setVelocityX(300);
      addRock(player, makePieces(grid), { col: 5, row: 5 });
    });
    await page.waitForFunction(() => player.body.velocity.x === 0 || player.x > 200);
    expect(await page.evaluate(() => player.body.right)).toBeCloseTo(160);
  });
});

it.each(PIXIS)('%s walks and flies in a loop of the game’s own', async (engine) => {
  const page = await openGame(engine, ['runOwnLoop'], { autoStart: false });
  const results = await page.evaluate(() => {
    const hero = block('#f00');
    const walkers = lib.pixiWalkers(app, makePieces(grid).place(hero, { col: 0, row: 0 }));
    runOwnLoop(app, () => {});
    const flight = lib.pixiCamera(app).centerOn({ x: 0, y: 0 }, { duration: 100 });
    return Promise.all([walkers.goTo(hero, { col: 1, row: 0 }), flight]);
  });
  expect(results).toEqual(['arrived', 'arrived']);
});
