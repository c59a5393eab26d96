import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cornerOf, OWN_ART, readMapFile, readPng, shareUnlike } from '../support/tiled-art.js';
import { PHASERS } from './support/lab.js';
import { BLUE, GREEN, openMaps, RED, WHITE } from './support/maps.js';
import { picture } from './support/page.js';

const BLACK = [0, 0, 0];
const CANVAS = 1;
const EDITED_TILES = JSON.parse(readFileSync('test/fixtures/edited/tiles.json', 'utf8'));
const PICTURES = readdirSync('test/fixtures/pictures').filter((file) => file.endsWith('.tmx'));

const ON_GPU = [...PHASERS, 'pixi'].map((engine) => [engine, {}]);
const ON_CANVAS = [
  ...PHASERS.map((engine) => [engine, { type: CANVAS }]),
  ['pixi', { preference: 'canvas' }],
];

async function shareUnlikeFile(page, file) {
  const wanted = readPng(file);
  const size = { width: Math.min(320, wanted.width), height: Math.min(240, wanted.height) };
  return shareUnlike(wanted, await picture(page), { isSkipped: () => false, ...size });
}

describe.each([...ON_GPU, ...ON_CANVAS])('%s %j', (engine, config) => {
  it('draws an edited map as tmxrasterizer draws a file saved with the same edits', async () => {
    const page = await openMaps(engine, config);
    await page.evaluate(engine === 'pixi' ? 'app.ticker.speed = 0' : 'scene.time.timeScale = 0');
    for (const [name, file] of OWN_ART) {
      const options = { piecesIn: /^(ortho|iso|hex-y)/.test(name) ? 'trees' : undefined };
      await page.evaluate(
        async ([url, { x, y }, tiles, given]) => {
          const map = await lib.loadTiledMap(url);
          look(x, y);
          await draw(map, given);
          for (const [layer, col, row, gid] of tiles) map.layer(layer).setTile({ col, row }, gid);
          Object.assign(map.layer('hidden'), { visible: true, opacity: 0.4 });
          map.layer('upper').opacity = 0.6;
          map.layer('sky').opacity = 0.5;
          map.objects[1].visible = false;
        },
        [`art/${name}.tmx`, cornerOf(readMapFile(file), file), EDITED_TILES[name], options],
      );
      expect(await shareUnlikeFile(page, `test/fixtures/edited/${name}.png`), name).toBeLessThan(0.005);
    }
  });

  it('shows no seam between flipped tiles at a fraction of a pixel, among pieces or not', async () => {
    const rounding = engine === 'pixi' ? {} : { pixelArt: true };
    for (const options of [{}, rounding]) {
      const page = await openMaps(engine, { ...config, ...options });
      for (const piecesIn of [undefined, 'ground']) {
        await page.evaluate(
          (given) =>
            draw(plainMap([layerOf('ground', (col, row) => 2 + ((col * row) % 8) * 2 ** 29)]), {
              images,
              piecesIn: given,
            }),
          piecesIn,
        );
        for (const view of [
          [576.5, 176.5, 1],
          [100.3, 170.7, 1.37],
          [10.2, 20.6, 0.43],
        ]) {
          await page.evaluate((given) => void look(...given), view);
          expect(await page.colours(), `${view} ${piecesIn} ${Object.keys(options)}`).toEqual([`${RED}`]);
        }
      }
    }
  });

  it('mixes a layer by its blend mode, or says that it cannot', async () => {
    const page = await openMaps(engine, config);
    const drawWith = (mode) =>
      page.evaluate(
        (given) =>
          draw(plainMap([layerOf('ground', () => 1), { ...layerOf('light', () => 2), mode: given }]), {
            images,
          }),
        mode,
      );
    await drawWith('add');
    expect(await page.colour(50, 50)).toEqual([255, 255, 0]);
    if (engine === 'pixi') return;
    await drawWith('darken');
    expect([await page.colour(50, 50), await page.evaluate(() => drawn.warnings.join())]).toEqual(
      config.type === CANVAS ? [BLACK, ''] : [RED, expect.stringMatching(/"light".*"darken"/)],
    );
  });
});

describe.each([...ON_GPU, ['pixi-oldest', {}]])('%s', (engine) => {
  it('draws what Tiled draws where a file and its images disagree', async () => {
    const page = await openMaps(engine);
    for (const file of PICTURES) {
      await page.evaluate(async (url) => draw(await lib.loadTiledMap(url)), `pictures/${file}`);
      // Tiled 1.8 marks an embedded image as missing. This one is the control's sheet.
      const name = file.replace('.tmx', '').replace('embedded-image', 'control');
      const share = await shareUnlikeFile(page, `test/fixtures/pictures/${name}.expected.png`);
      expect([share, await page.evaluate(() => drawn.warnings)], file).toEqual([0, []]);
    }
  });

  it('names an image that it needs, and whatever it has to leave out', async () => {
    const page = await openMaps(engine);
    const [warnings, error] = await page.evaluate(async () => {
      const map = await lib.loadTiledMap('pictures/unused-image-missing.tmx');
      await draw(map);
      map.layers[0].setTile({ col: 0, row: 0 }, 7);
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const late = drawn.warnings;
      const failure = await draw(map).catch(({ message }) => message);
      await draw(
        plainMap([
          layerOf('ground', () => 50),
          { type: 'objectgroup', name: 'signs', objects: [{ text: { text: 'Inn' } }] },
        ]),
        { images },
      );
      return [[...late, ...drawn.warnings], failure];
    });
    expect([error, ...warnings]).toEqual(
      [
        /"gone.png" is missing/,
        /"gone.png" is missing/,
        /text in layer "signs"/,
        /no picture for tile 40/,
      ].map((text) => expect.stringMatching(text)),
    );
  });

  it('draws images that are wider than a texture can be', async () => {
    const page = await openMaps(engine);
    await page.evaluate(async () => {
      const gl = window.app?.renderer.gl ?? game.renderer.gl;
      const width = gl.getParameter(gl.MAX_TEXTURE_SIZE) + 1000;
      const wide = canvasOf(width, 20, (pen) =>
        Object.assign(pen, { fillStyle: '#00f' }).fillRect(width - 100, 0, 100, 20),
      );
      const map = lib.readTiledMap({
        ...{ orientation: 'orthogonal', width: 1, height: 1, tilewidth: 16, tileheight: 16 },
        tilesets: [{ firstgid: 1, tiles: [{ id: 0, image: 'wide', imagewidth: width, imageheight: 20 }] }],
        layers: [
          { type: 'imagelayer', image: 'wide' },
          { type: 'objectgroup', objects: [{ gid: 1, y: 60 }] },
        ],
      });
      look(width - 200, 0);
      await draw(map, { images: () => wide });
    });
    const colourAt = await picture(page);
    expect([90, 110, 190, 210].flatMap((x) => [colourAt(x, 10), colourAt(x, 50)])).toEqual([
      BLACK,
      BLACK,
      BLUE,
      BLUE,
      BLUE,
      BLUE,
      BLACK,
      BLACK,
    ]);
  });

  it('follows edits out of view, in a far zoom, beyond an infinite map, and through its boards', async () => {
    const page = await openMaps(engine);
    await page.evaluate(async () => {
      window.map = lib.readTiledMap({
        ...{ orientation: 'orthogonal', infinite: true, tilewidth: 16, tileheight: 16 },
        tilesets: [
          { firstgid: 1, image: 'sheet', imagewidth: 48, imageheight: 48, tilewidth: 16, tileheight: 16 },
        ],
        layers: [layerOf('ground', () => 1)],
      });
      await draw(map, { images });
    });
    const colourAfter = async (code, x, y) => {
      await page.evaluate(`${code}; 0`);
      return page.colour(x, y);
    };
    expect([
      await colourAfter('look(0, 0, 0.25)', 6, 6),
      await colourAfter('map.layers[0].setTile({ col: 1, row: 1 }, 2)', 6, 6),
      await colourAfter('look(0, 0, 1)', 24, 24),
      await colourAfter('map.layers[0].grid.delete({ col: 1, row: 1 })', 24, 24),
      await colourAfter('look(-5000, -5000)', 16, 16),
      await colourAfter('map.layers[0].setTile({ col: -312, row: -312 }, 3)', 16, 16),
      await colourAfter(
        'look(0, 0); map.grid.setLayout(lib.turnLayout(map.layout, 1, { col: 5, row: 5 }))',
        152,
        24,
      ),
      await page.colour(24, 24),
      await colourAfter('map.applyEdits({ ...map.edits(), layers: [] })', 152, 24),
    ]).toEqual([GREEN, RED, RED, BLACK, BLACK, BLUE, BLACK, GREEN, GREEN]);
  });

  it('fades and hides a large layer, and lets the game draw between two', async () => {
    const page = await openMaps(engine);
    const seen = [];
    for (const change of [
      'map.layers[1].opacity = 0.2',
      'map.layers[1].visible = false',
      'Object.assign(hero, { x: 24, y: 24 })[window.app ? "zIndex" : "depth"] = -1.5',
    ]) {
      await page.evaluate(async () => {
        window.map = plainMap([
          layerOf('ground', () => 1),
          layerOf('roof', (col) => (col === 1 ? 2 : col > 9 ? 3 : 0)),
        ]);
        await draw(map, { images });
        window.hero ??= spriteOf(
          canvasOf(48, 48, (pen) => Object.assign(pen, { fillStyle: '#fff' }).fillRect(0, 0, 48, 48)),
          { container: window.app?.stage },
        );
        hero.x = -99;
      });
      await page.evaluate(`${change}; 0`);
      const colourAt = await picture(page);
      seen.push([colourAt(24, 24), colourAt(40, 24)]);
    }
    expect(seen).toEqual([
      [[51, 204, 0], GREEN],
      [GREEN, GREEN],
      [RED, WHITE],
    ]);
  });
});

describe.each(PHASERS)('%s keeps a map up with its camera', (engine) => {
  /** The colour of a pixel in the very next frame. */
  const nextFrameAt = (page, change, [x, y]) =>
    page.evaluate(`new Promise((done) => {
      window.isLookedAt = true;
      game.events.once('prestep', () => {
        ${change};
        game.renderer.snapshotPixel(${x}, ${y}, ({ red, green, blue }) => done([red, green, blue]));
      });
    }).finally(() => { window.isLookedAt = false; })`);

  it('in the frame in which that leaps to its target, with a still layer in its place', async () => {
    const page = await openMaps(engine);
    await page.evaluate(async () => {
      const still = {
        ...layerOf('still', (col, row) => (col + row === 0 ? 3 : 0)),
        parallaxx: 0,
        parallaxy: 0,
      };
      window.hero = { x: 160, y: 120 };
      scene.cameras.main.startFollow(hero);
      await draw(plainMap([layerOf('ground', () => 2), still]), { images });
    });
    expect(await nextFrameAt(page, 'Object.assign(hero, { x: 790, y: 800 })', [300, 200])).toEqual(RED);
    expect(await nextFrameAt(page, 'hero.x -= 30', [162, 122])).toEqual(BLUE);
  });

  it('while the scene is paused', async () => {
    const page = await openMaps(engine, { width: 40, height: 40 });
    await page.evaluate(async () => {
      await draw(plainMap([layerOf('ground', () => 2)]), { images });
      game.scene.pause('first');
      game.scale.resize(320, 240);
      look(500, 500);
    });
    expect(await page.colours()).toEqual([`${RED}`]);
  });

  it('and out of a camera that ignores the world', async () => {
    const page = await openMaps(engine);
    await page.evaluate(async () => {
      await draw(plainMap([layerOf('trees', (col, row) => (col > 40 || (col < 9 && row < 9) ? 2 : 0))]), {
        images,
        piecesIn: 'trees',
      });
      scene.cameras.add().ignore(scene.children.list);
    });
    for (const x of [700, -2000, 0, -400]) {
      await page.evaluate((given) => void look(given, 0), x);
      await page.frames();
    }
    const isHiddenFromHud = () =>
      scene.children.list.every((object) => !object.willRender(scene.cameras.cameras[1]));
    expect([await page.colours(), await page.evaluate(isHiddenFromHud)]).toEqual([[`${BLACK}`], true]);
  });
});
