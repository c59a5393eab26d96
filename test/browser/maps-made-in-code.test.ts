import { describe, expect, it } from 'vitest';
import { PHASERS, PIXIS } from './support/lab.js';
import { BLUE, GREEN, openMaps, RED, WHITE } from './support/maps.js';
import { picture } from './support/page.js';
import { addRecipe } from './support/recipes.js';

const BLACK = [0, 0, 0];
const CANVAS = 1;
const ON_GPU = [...PHASERS, ...PIXIS].map((engine) => [engine, {}]);
const ON_CANVAS = [
  ...PHASERS.map((engine) => [engine, { type: CANVAS }]),
  ['pixi', { preference: 'canvas' }],
];

/** Gives the page `codeMap(layers, image)`, of 60 × 60 cells. Frames 0 to 2 are green, red and blue, and 3 is white and tall. */
async function openCodeMaps(engine, config) {
  const page = await openMaps(engine, config);
  await page.evaluate(() => {
    const tall = canvasOf(8, 40, (pen) => Object.assign(pen, { fillStyle: '#fff' }).fillRect(0, 0, 8, 40));
    const strip = canvasOf(48, 16, (pen) => pen.drawImage(images(), 0, 0));
    window.strip = strip;
    window.codeMap = (layers, image = strip) => {
      const grid = new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 16 }), cols: 60, rows: 60 });
      window.map = lib.createTileMap(grid, {
        sheet: [
          { image, tileWidth: 16 },
          { image: tall, tileWidth: 8, tileHeight: 40 },
        ],
        tiles: { flashing: { frames: [1, 1], duration: 20 }, white: { color: 0xffffff } },
        layers,
      });
      return map;
    };
  });
  page.coloursAt = async (...places) => {
    const colourAt = await picture(page);
    return places.map((place) => colourAt(...place));
  };
  return page;
}

const near = (colour) => colour.map((part) => expect.closeTo(part, -0.7));

describe.each([...ON_GPU, ...ON_CANVAS])('%s %j', (engine, config) => {
  it('takes a sheet in every form, and raises tall art above its cell', async () => {
    const page = await openCodeMaps(engine, config);
    for (const form of ['canvas', 'url', 'image', 'texture']) {
      await page.evaluate(async (given) => {
        const url = strip.toDataURL();
        const forms = { canvas: strip, url, image: Object.assign(new Image(), { src: url }) };
        await draw(codeMap({ ground: [[0, 1, 2], [], [], [3]] }, forms[given] ?? textureOf(strip)));
      }, form);
      const colours = await page.coloursAt([8, 8], [24, 8], [40, 8], [8, 25], [8, 22], [8, 62], [2, 62]);
      expect(colours, form).toEqual([GREEN, RED, BLUE, WHITE, BLACK, WHITE, BLACK]);
    }
  });

  it.each([undefined, 'things'])(
    'tints and fades tall, animated and plain tiles, with pieces in %s',
    async (piecesIn) => {
      const page = await openCodeMaps(engine, config);
      await page.evaluate(
        (given) => draw(codeMap({ things: [[], [], [3, 'flashing', 'white', 3]] }), { piecesIn: given }),
        piecesIn,
      );
      await page.frames();
      await page.evaluate(() => {
        const [things] = map.layers;
        for (const col of [0, 1, 2]) things.setTint({ col, row: 2 }, 0x80ff00);
        things.setOpacity({ col: 2, row: 2 }, 0.5);
        things.setOpacity({ col: 3, row: 2 }, 0);
        things.opacity = 0.5;
      });
      const places = [8, 24, 40, 56].map((x, i) => [x, i % 3 ? 40 : 12]);
      expect(await page.coloursAt(...places)).toEqual(
        [[64, 128, 0], [64, 0, 0], [32, 64, 0], BLACK].map(near),
      );
      await page.evaluate(() => map.layers[0].setTint({ col: 0, row: 2 }, undefined));
      expect(await page.colour(8, 12)).toEqual(near([128, 128, 128]));
    },
  );
});

describe.each(ON_GPU)('%s', (engine) => {
  it('comes back with its edits and tints after a lost context', async () => {
    const page = await openCodeMaps(engine);
    await page.evaluate(async () => {
      const stripes = (nth) => (cell) => cell.col % 5 === nth && 'white';
      const layers = Object.fromEntries([0, 1, 2, 3, 4].map((nth) => [`layer ${nth}`, stripes(nth)]));
      await draw(codeMap({ ...layers, things: [] }), { piecesIn: 'things' });
      // Hidden and shown, large layers take pictures of their own, and so more than 16 texture units.
      for (const opacity of [0.5, 1]) {
        for (const layer of map.layers) layer.opacity = opacity;
        await new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame));
      }
      map.layers[0].setTint({ col: 0, row: 0 }, 0x0000ff);
      map.layer('things').setTile({ col: 1, row: 0 }, 1);
      look(100, 100);
    });
    await page.frames();
    await page.evaluate(async () => {
      const loser = (window.app ?? game).renderer.gl.getExtension('WEBGL_lose_context');
      const event = (type) =>
        new Promise((done) => canvas.addEventListener(type, () => setTimeout(done, 30)));
      loser.loseContext();
      await event('webglcontextlost');
      map.layer('things').setTile({ col: 2, row: 0 }, 0);
      loser.restoreContext();
      await event('webglcontextrestored');
    });
    expect(await page.colours()).toEqual([`${WHITE}`]);
    await page.evaluate(() => void look(0, 0));
    expect(await page.coloursAt([8, 8], [24, 8], [40, 8], [56, 8])).toEqual([BLUE, RED, GREEN, WHITE]);
    page.faults.splice(0, Infinity, ...page.faults.filter((fault) => !/context/i.test(fault)));
  });

  it('shows the whole map in a minimap, and leaves the main view as it was', async () => {
    const page = await openCodeMaps(engine);
    await page.evaluate(async () => {
      codeMap({ ground: ({ col }) => (col < 30 ? 0 : 1), things: ({ row }) => row >= 50 && 2 });
      await draw(map, { piecesIn: 'things' });
      if (!window.app)
        return void scene.cameras
          .add(200, 0, 120, 120)
          .setZoom(1 / 8)
          .centerOn(480, 480);
      const container = app.stage.addChild(new PIXI.Container({ x: 200, scale: 1 / 8, zIndex: 2 ** 50 }));
      await lib.pixiMap(app, map, { ...PIXI, container, piecesIn: 'things' });
    });
    const colours = await page.coloursAt([205, 5], [315, 5], [315, 115], [205, 115], [100, 100], [315, 200]);
    expect(colours).toEqual([GREEN, RED, BLUE, BLUE, GREEN, GREEN]);
    await page.evaluate(() => map.layers[0].setTile({ col: 1, row: 1 }, 'white'));
    expect(await page.coloursAt([24, 24], [203, 3])).toEqual([WHITE, WHITE]);
  });
});

describe.each(PHASERS)('%s', (engine) => {
  it('keeps to the camera that it is given, and out of one that ignores it', async () => {
    const page = await openCodeMaps(engine);
    await page.evaluate(() => {
      window.small = scene.cameras.add(200, 0, 120, 120).setBackgroundColor(0x0000ff);
      return draw(codeMap({ ground: () => 0 }), { camera: small });
    });
    expect(await page.coloursAt([100, 100], [260, 60])).toEqual([BLACK, GREEN]);
    await page.evaluate(() => draw(map).then(() => void small.ignore(scene.children.list)));
    expect(await page.coloursAt([100, 100], [260, 60])).toEqual([GREEN, BLUE]);
  });

  it('lets lights fall on all of it, and lies under a HUD at the depth that the manual gives', async () => {
    const page = await openCodeMaps(engine);
    await page.evaluate(() => {
      scene.lights.enable().setAmbientColor(0).addLight(64, 120, 100, 0xffffff, 3);
      scene.add
        .rectangle(300, 20, 20, 20, 0xff0000)
        .setScrollFactor(0)
        .setDepth(2 ** 50);
      const onSprite = (sprite) => sprite.setLighting?.(true) ?? sprite.setPipeline('Light2D');
      const layers = {
        ground: () => 0,
        things: ({ row }) => row === 7 && 2,
        roof: ({ row }) => row < 3 && 0,
      };
      return draw(codeMap(layers), { piecesIn: 'things', onSprite });
    });
    const [ground, thing, ...rest] = await page.coloursAt(
      [64, 100],
      [64, 120],
      [300, 100],
      [300, 120],
      [300, 20],
    );
    expect(Math.min(ground[1], thing[2])).toBeGreaterThan(60);
    expect(rest).toEqual([BLACK, BLACK, RED]);
  });

  it('stops an Arcade body at a wall by the recipe, and warns of a collider on the drawn map', async () => {
    const page = await openCodeMaps(engine, { physics: { default: 'arcade' } });
    await addRecipe(page, 'wallBodies');
    await page.evaluate(async () => {
      await draw(codeMap({ walls: [[-1, -1, -1, 1]] }));
      window.ball = scene.physics.add.existing(scene.add.rectangle(8, 8, 8, 8));
      scene.physics.add.collider(
        ball,
        wallBodies(
          scene,
          map,
          map.cellsWhere(() => true),
        ),
      );
      scene.events.on('update', () => ball.body.setVelocityX(200));
    });
    const stopsAt = async () => {
      await page.waitForFunction(() => ball.body.blocked.right);
      return page.evaluate(() => ball.x);
    };
    expect(await stopsAt()).toBeCloseTo(44);
    await page.evaluate(() =>
      map.layers[0].setTiles([
        [{ col: 3, row: 0 }, -1],
        [{ col: 6, row: 0 }, 1],
      ]),
    );
    await page.waitForFunction(() => ball.x > 60);
    expect(await stopsAt()).toBeCloseTo(92);
    const warnings = await page.evaluate(() => [scene.physics.collide(ball, drawn), ...drawn.warnings]);
    expect(warnings).toEqual([false, expect.stringContaining('no bodies')]);
  });
});
