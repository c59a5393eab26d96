import { relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { OTHER_FOLDER } from '../support/art-folders.js';
import { cellsByColour } from '../support/drawn.js';
import {
  cornerOf,
  marksOf,
  OTHER_ART,
  OWN_ART,
  readMapFile,
  readPng,
  shareUnlike,
} from '../support/tiled-art.js';
import { expectPictureTruth, openLab, PHASERS, PIXIS, SMALL } from './support/lab.js';
import { BLUE, GREEN, openMaps, RED, WHITE } from './support/maps.js';
import { picture } from './support/page.js';

const ADDRESSES = [
  ...OWN_ART.map(([name, ...files]) => [`art/${name}.tmx`, ...files]),
  ...OTHER_ART.map(([, file, drawn]) => [`others/${relative(OTHER_FOLDER, file)}`, file, drawn]),
];

const ORIENTATIONS = ['orthogonal', 'isometric', 'staggered-y-odd', 'hex-x-even', 'hex-y-odd-squashed'];

describe.each([...PHASERS, 'pixi'])('%s', (engine) => {
  it('draws what tmxrasterizer draws, on every orientation', async () => {
    const page = await openMaps(engine);
    // It draws an animation's first frame, so the game's clock must stand still.
    await page.evaluate(engine === 'pixi' ? 'app.ticker.speed = 0' : 'scene.time.timeScale = 0');
    for (const [address, file, drawn] of ADDRESSES) {
      const map = readMapFile(file);
      // It draws no parallax.
      if (map.allLayers.some(({ parallax }) => parallax.x !== 1 || parallax.y !== 1)) continue;
      const wanted = readPng(drawn);
      const corner = cornerOf(map, file);
      const middle = map.layout.cellToWorld([...map.layers[0].grid.keys()][map.layers[0].grid.size >> 1]);
      const [width, height] = [Math.min(SMALL.width, wanted.width), Math.min(SMALL.height, wanted.height)];
      const start = (at, size, whole) => Math.round(Math.max(0, Math.min(whole - size, at - size / 2)));
      const [left, top] = [
        start(middle.x - corner.x, width, wanted.width),
        start(middle.y - corner.y, height, wanted.height),
      ];
      await page.evaluate(
        async ([url, x, y]) => void [look(x, y), await draw(await lib.loadTiledMap(url))],
        [address, corner.x + left, corner.y + top],
      );
      const colourAt = await picture(page);
      const share = shareUnlike(wanted, (x, y) => colourAt(x - left, y - top), {
        isSkipped: marksOf(map, corner),
        left,
        top,
        width,
        height,
      });
      expect(share, address).toBeLessThan(0.005);
    }
  });

  it('shows no seam at any zoom, and keeps sprites only for what is in view', async () => {
    const page = await openMaps(engine);
    for (const smooth of [false, true]) {
      await page.evaluate(
        (given) => draw(plainMap([layerOf('ground', () => 2)]), { images, smooth: given }),
        smooth,
      );
      for (const zoom of [0.43, 1.37, 3.1]) {
        await page.evaluate((given) => look(200.3, 301.7, given), zoom);
        expect(await page.colours(), `${zoom}`).toEqual([`${RED}`]);
      }
    }
    expect(await page.evaluate(() => drawn.spriteCount)).toBeLessThan(100);
  });

  it('sorts pieces among the tall tiles of one layer, under the next', async () => {
    const page = await openMaps(engine);
    await page.evaluate(async () => {
      const map = plainMap([
        layerOf('ground', () => 1),
        layerOf('trees', (col, row) => (col === 2 && row === 4 ? 11 : 0)),
        layerOf('roof', (col) => (col === 6 ? 3 : 0)),
      ]);
      await draw(map, { images, piecesIn: 'trees' });
      window.hero = spriteOf(
        canvasOf(8, 40, (pen) => Object.assign(pen, { fillStyle: '#fff' }).fillRect(0, 0, 8, 40)),
        { container: window.app?.stage },
      );
      window.pieces = (window.app ? lib.pixiPieces : lib.phaserPieces)(map.grid);
    });
    const seen = [];
    for (const [col, row] of [
      [2, 3],
      [2, 5],
      [4, 4],
      [6, 4],
    ]) {
      await page.evaluate((cell) => void pieces.place(hero, cell), { col, row });
      seen.push(await page.colour(16 * col + 8, 72));
    }
    expect(seen).toEqual([RED, WHITE, WHITE, BLUE]);
  });

  it('animates, scrolls a layer by its parallax, and names a missing image', async () => {
    const page = await openMaps(engine);
    await page.evaluate(async () => {
      const tiles = [
        {
          id: 1,
          animation: [
            { tileid: 1, duration: 1 },
            { tileid: 2, duration: 1e9 },
          ],
        },
      ];
      look(400, 0);
      await draw(
        plainMap(
          [layerOf('ground', () => 1), { ...layerOf('far', (col) => (col === 10 ? 2 : 0)), parallaxx: 0.5 }],
          tiles,
        ),
        { images },
      );
    });
    // The view's middle is at 560, so the column from 160 is moved on by 280.
    expect([await page.colour(38, 50), await page.colour(42, 50)]).toEqual([GREEN, BLUE]);
    expect(
      await page.evaluate(() =>
        draw(plainMap([]), { images: () => undefined }).catch(({ message }) => message),
      ),
    ).toMatch(/image "sheet" is missing/);
  });
});

it.each([...PHASERS, ...PIXIS])(
  '%s picks on a map’s own board what it draws, on every orientation',
  async (engine) => {
    const page = await openMaps(engine);
    for (const name of ORIENTATIONS) {
      await page.evaluate(async (url) => {
        const map = await lib.loadTiledMap(url);
        look(-13, -9, 0.8);
        await draw(map);
        window.input?.destroy();
        attach(map.layers[0].grid);
      }, `${name}.tmj`);
      await expectPictureTruth(page, { cellOf: cellsByColour(name), hits: 6, misses: 1 });
    }
  },
);

it.each(PHASERS)('%s numbers an infinite map as Tiled does, if asked', async (engine) => {
  const page = await openLab(engine, SMALL, SMALL);
  const seen = await page.evaluate(() => {
    const chunk = {
      x: -16,
      y: -16,
      width: 16,
      height: 16,
      data: Array.from({ length: 256 }, (_, i) => (i === 255 ? 1 : 0)),
    };
    const layer = {
      type: 'tilelayer',
      name: 'ground',
      x: 0,
      y: 0,
      startx: -16,
      starty: -16,
      width: 16,
      height: 16,
      chunks: [chunk],
    };
    const size = { tilewidth: 16, tileheight: 16 };
    const tileset = {
      ...size,
      firstgid: 1,
      name: 't',
      image: 't',
      imagewidth: 16,
      imageheight: 16,
      margin: 0,
      spacing: 0,
    };
    const data = {
      ...size,
      orientation: 'orthogonal',
      infinite: true,
      width: 4,
      height: 4,
      layers: [layer],
      tilesets: [tileset],
    };
    const read = lib.readTiledMap(data).layers[0].grid;
    scene.cache.tilemap.add('level', { format: 1, data });
    const map = scene.make.tilemap({ key: 'level' });
    const drawn = map.createLayer('ground', map.addTilesetImage('t', textureOf(canvasOf(16, 16, () => {}))));
    return [read, lib.gridFromLayer(drawn, { numberAsInTiled: 'level' }), lib.gridFromLayer(drawn)].map(
      (grid) => [...grid],
    );
  });
  const centre = { x: -8, y: -8 };
  expect(seen).toEqual([
    [[{ col: -1, row: -1 }, centre]],
    [[{ col: -1, row: -1 }, centre]],
    [[{ col: 15, row: 15 }, centre]],
  ]);
});
