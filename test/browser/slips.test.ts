import { expect, it } from 'vitest';
import { openLab, PHASERS, PIXIS } from './support/lab.js';

/** Runs each line in the page, with the library's names in scope, and expects its error's message. */
async function expectMessages(page, wanted) {
  const messages = await page.mapEach(Object.keys(wanted), (line) => {
    try {
      new Function(...Object.keys(lib), line)(...Object.values(lib));
    } catch (error) {
      return error instanceof lib.GridError ? error.message : `${error}`;
    }
  });
  expect(messages).toEqual(Object.values(wanted).map((pattern) => expect.stringMatching(pattern)));
}

it.each(PHASERS)('%s names the slips of a game that has its own tilemap and sprites', async (engine) => {
  const page = await openLab(engine);
  await page.evaluate(() => {
    window.tilemap = scene.make.tilemap({ data: [[0, 0]], tileWidth: 32, tileHeight: 32 });
    window.layer = tilemap.createLayer(0, tilemap.addTilesetImage('__DEFAULT'));
    window.grid = lib.gridFromLayer(layer);
    window.sprite = scene.add.image(0, 0, '__DEFAULT');
    window.pieces = lib.phaserPieces(grid).place(sprite, { col: 0, row: 0 });
  });
  await expectMessages(page, {
    'gridFromLayer(tilemap)': /^layer is a Phaser Tilemap; use .*createLayer/,
    'phaserInput(scene, layer)': /^grid is a Phaser TilemapLayer; use gridFromLayer\(layer\)/,
    'phaserPieces(tilemap)': /^grid is a Phaser Tilemap; use gridFromLayer\(layer\)/,
    'phaserInput(game, grid)': /^scene is a Phaser Game; use a Phaser scene/,
    'phaserPieces(scene, grid)': /^grid is a Phaser Scene; use the board as the first argument/,
    'pieces.place(sprite, layer.getTileAt(1, 0))': /is a Phaser Tile; use \{ col: tile.x, row: tile.y \}/,
    'grid.cellToWorld(layer.getTileAt(1, 0))': /is a Phaser Tile; use \{ col: tile.x/,
    'pieces.at(sprite)': /^The cell is a Phaser Image; use \{ col, row \}/,
    'pieces.place(sprite, 3, 4)': /^The cell is 3; use \{ col, row \}/,
    'pieces.canPlace({ col: 1, row: 0 })': /\{"col":1,"row":0\}; use canPlace\(piece, cell\)/,
    'pieces.place(scene.add.sprite(), { col: 0, row: 0 })': /is taken by a Phaser Image;/,
    'pieces.placeAll([sprite])': /^An item of moves is a Phaser Image;/,
    'pieces.placeAll({ sprite })': /^moves is \{"sprite":"a Phaser Image"\};/,
    'pieces.placeAll(JSON.parse(JSON.stringify(pieces)))': /not its data: save with toJSON\(idOf\)/,
  });
  expect(await page.evaluate(() => [pieces.size, sprite.x])).toEqual([1, 16]);
});

it.each(PIXIS)('%s names the slips of a game that has its own sprites', async (engine) => {
  const page = await openLab(engine);
  await page.evaluate(() => {
    window.grid = squares(2, 1);
    window.pieces = lib.pixiPieces(grid).place(new PIXI.Container(), { col: 0, row: 0 });
  });
  await expectMessages(page, {
    'pixiPieces(app, grid)': /^grid is a Pixi Application; use the board as the first argument/,
    'pixiInput(app.stage, grid)': /^app is a Pixi Container; use a Pixi Application/,
    'pixiInput(app, new PIXI.Sprite())': /^grid is the Pixi object "Sprite";/,
    'pieces.place(new PIXI.Sprite(), { col: 0, row: 0 })': /is taken by a Pixi Container;/,
    'pieces.place({ x: 0, y: 0 }, { col: 1, row: 0 })': /not its data: save with toJSON\(idOf\)/,
  });
  expect(await page.evaluate(() => pieces.size)).toBe(1);
});
