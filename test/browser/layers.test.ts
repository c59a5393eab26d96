import { describe, expect, it } from 'vitest';
import { cellsByColour, FINITE, fixture } from '../support/drawn.js';
import { cellOfColour, expectPictureTruth, openLab, PHASERS, plainColour } from './support/lab.js';

const SIZE = { width: 560, height: 420 };

/** Every pixel, but those on a border, must be picked as the cell of its colour. */
async function expectEveryPixel(page, cellOf) {
  const colourAt = await expectPictureTruth(page, { cellOf, hits: 3, misses: 1 });
  const rows = Array.from({ length: SIZE.height }, (_, row) => ({ y: row + 0.5, width: SIZE.width }));
  // Each row comes as its runs of pixels on one cell.
  const runsByRow = await page.mapEach(rows, ({ y, width }) => {
    const runs = [];
    for (let x = 0.5; x < width; x++) {
      const cell = input.grid.worldToCell({ x, y });
      const isNew = runs.length === 0 || !lib.sameCell(cell, runs.at(-1).cell);
      if (isNew) runs.push({ cell, y, start: x });
      runs.at(-1).end = x;
    }
    return runs;
  });
  const wrong = [];
  let onTiles = 0;
  for (const { cell, y, start, end } of runsByRow.flat()) {
    const pick = cell && `${cell.col},${cell.row}`;
    for (let x = start; x <= end; x++) {
      const colour = plainColour(colourAt, x, y, 1);
      if (colour && cellOf(colour) !== pick) wrong.push([x, y, pick, cellOf(colour)]);
      if (colour && pick) onTiles++;
    }
  }
  expect(wrong.slice(0, 5)).toEqual([]);
  expect(onTiles).toBeGreaterThan(20_000);
}

describe.each(PHASERS.flatMap((engine) => [1, 3].map((ratio) => [engine, ratio])))(
  '%s at device pixel ratio %i',
  (engine, ratio) => {
    const openGame = () =>
      openLab(engine, { ...SIZE, antialias: false, roundPixels: false }, { ...SIZE, ratio });

    it('gridFromLayer is right on every pixel of the 14 maps, moved and scaled', async () => {
      const page = await openGame();
      for (const [name] of FINITE) {
        await page.evaluate(
          async ([key, scale]) => {
            window.input?.destroy();
            window.map?.destroy();
            scene.load.tilemapTiledJSON(key, `${key}.tmj`).image(key, `${key}.png`);
            await new Promise((done) => scene.load.once('complete', done).start());
            window.map = scene.make.tilemap({ key });
            const layer = map.createLayer(
              'ground',
              map.addTilesetImage('colours', key),
              key === 'isometric' ? 200 : 40,
              30,
            );
            attach(lib.gridFromLayer(layer.setScale(...scale).setSkipCull(true)));
          },
          [name, ratio > 1 ? [0.75, 1.25] : [1, 1]],
        );
        await expectEveryPixel(page, cellsByColour(name)).catch((cause) => {
          throw new Error(`${name}: ${cause.message}`, { cause });
        });
      }
    });

    it('finds the floor of art that is taller than its cell', async () => {
      const page = await openGame();
      const map = JSON.parse(fixture('isometric.tmj'));
      map.tilesets = [
        {
          firstgid: 1,
          name: 'tall',
          image: 'tall',
          tilewidth: 64,
          tileheight: 64,
          imagewidth: 64 * 9,
          imageheight: 64 * 7,
        },
      ];
      await page.evaluate((data) => {
        const art = scene.textures.createCanvas('tall', 64 * 9, 64 * 7);
        for (let i = 0; i < 63; i++) {
          const cell = { col: i % 9, row: Math.floor(i / 9) };
          art.context.fillStyle = `#${colourOf(cell).toString(16).padStart(6, '0')}`;
          art.context.fill(new Path2D(`M${cell.col * 64} ${cell.row * 64 + 48}l32 -16l32 16l-32 16Z`));
        }
        art.refresh();
        scene.cache.tilemap.add('tall', { format: Phaser.Tilemaps.Formats.TILED_JSON, data });
        const tilemap = scene.make.tilemap({ key: 'tall' });
        window.layer = tilemap.createLayer('ground', tilemap.addTilesetImage('tall', 'tall'), 220, 30);
        attach(lib.gridFromLayer(layer));
        window.sprite = scene.add.zone();
        lib.phaserPieces(input.grid).place(sprite, { col: 3, row: 2 });
      }, map);
      await expectEveryPixel(page, cellOfColour);
      expect(
        await page.evaluate(() => [
          sprite.x,
          sprite.y,
          lib.gridFromLayer(layer, { includeEmpty: true }).size,
        ]),
      ).toEqual([220 + 64, 30 + 80 + 48, 63]);
    });
  },
);
