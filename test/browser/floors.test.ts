import { describe, expect, it } from 'vitest';
import { PHASERS } from './support/lab.js';
import { BLUE, GREEN, openMaps, RED, WHITE } from './support/maps.js';

/** Green ground, a tall red tree, and a blue deck on rows 4 and 5 that is drawn 8 higher. The hero is white, and 24 × 24. */
async function openBridge(engine, { orientation = 'orthogonal', tree, between = false } = {}) {
  const page = await openMaps(engine);
  await page.evaluate(
    async (given) => {
      const layerOfTen = (name, gidAt) => layerOf(name, gidAt, 10);
      const deck = layerOfTen('deck', (col, row) => (col >= 4 && col <= 6 && row >= 4 && row <= 5 ? 3 : 0));
      const sheet = { image: 'sheet', imagewidth: 48, imageheight: 48, tilewidth: 16 };
      const map = lib.readTiledMap({
        ...{ orientation: given.orientation, width: 10, height: 10, tilewidth: 16, tileheight: 16 },
        tilesets: [
          { ...sheet, firstgid: 1, tileheight: 16 },
          { ...sheet, firstgid: 10, tileheight: 48 },
        ],
        layers: [
          layerOfTen('ground', () => 1),
          layerOfTen('things', (col, row) => (`${col},${row}` === given.tree ? 11 : 0)),
          { ...deck, offsety: -8 },
          { ...layerOfTen('railings', () => 0), offsety: -8 },
        ],
      });
      const floors = new lib.Floors([
        ['ground', map.grid],
        ['deck', map.layer('deck').grid],
      ]);
      const up = (col, row) => floors.cellOn('deck', { col, row });
      floors.join({ col: 3, row: 4 }, up(4, 4));
      floors.join({ col: 5, row: 3 }, up(5, 4));
      await draw(map, { images, piecesIn: ['things', given.between ? 'railings' : 'deck'] });
      const art = canvasOf(24, 24, (pen) => Object.assign(pen, { fillStyle: '#fff' }).fillRect(0, 0, 24, 24));
      const hero = spriteOf(art, { container: window.app?.stage });
      const pieces = (window.app ? lib.pixiPieces : lib.phaserPieces)(floors);
      const input = window.app
        ? lib.pixiInput(app, floors, { pieces })
        : lib.phaserInput(scene, floors, { pieces });
      Object.assign(window, { map, floors, up, hero, pieces, input });
    },
    { orientation, tree, between },
  );
  /** Places the hero, and gives the colours at some offsets from it. */
  page.around = async (cell, ...offsets) => {
    const { x, y } = await page.evaluate(`pieces.place(hero, ${cell}).placementOf(hero).position`);
    const colours = [];
    for (const [dx, dy] of offsets) colours.push(await page.colour(x + dx, y + dy));
    return colours;
  };
  return page;
}

const CORNERS = [
  [-10, -10],
  [10, -10],
  [10, 10],
  [-10, 10],
];

describe.each([...PHASERS, 'pixi'])('%s', (engine) => {
  it.each([false, true])(
    'draws a deck over those under it, and cuts nobody on it or on a ramp (%#)',
    async (between) => {
      const page = await openBridge(engine, { between });
      for (const cell of ['up(5, 4)', '{ col: 3, row: 4 }', '{ col: 5, row: 3 }'])
        expect(await page.around(cell, ...CORNERS), cell).toEqual([WHITE, WHITE, WHITE, WHITE]);
      expect(await page.around('{ col: 5, row: 5 }', [0, -11], [0, -2], [0, 6], [0, 14])).toEqual([
        BLUE,
        BLUE,
        WHITE,
        GREEN,
      ]);
    },
  );

  it('draws what stands in front of an isometric bridge over it, until the deck grows over that', async () => {
    const page = await openBridge(engine, { orientation: 'isometric', tree: '6,6' });
    const onTree = async () => {
      const { x, y } = await page.evaluate(() => map.grid.cellToWorld({ col: 6, row: 6 }));
      return page.colour(x, y - 24);
    };
    await page.around('up(5, 5)');
    expect(await onTree()).toEqual(RED);
    expect(await page.around('{ col: 7, row: 7 }', [0, -10])).toEqual([WHITE]);
    await page.keep(`floors-isometric-${engine}`);
    await page.evaluate(() => map.layer('deck').setTile({ col: 6, row: 6 }, 3));
    expect(await onTree()).toEqual(BLUE);
  });

  it('taps and drops on the top floor that shows, and on the piece that is seen', async () => {
    const page = await openBridge(engine);
    await page.evaluate(() => {
      window.taps = [];
      input.on('tap', ({ cell, piece }) => taps.push(`${floors.locate(cell).floor}${piece ? ' hero' : ''}`));
      pieces.place(hero, { col: 5, row: 5 });
      lib.dragPieces({ input, pieces });
    });
    await page.touch.tap(88, 82);
    await page.touch.tap(88, 94);
    await page.evaluate(() => void floors.setVisible('deck', false));
    await page.touch.tap(88, 82);
    await page.evaluate(
      () => void floors.setVisible('deck', true) || void pieces.place(hero, { col: 1, row: 1 }),
    );
    await page.touch.stroke([24, 24], [60, 50], [88, 64]);
    expect(await page.evaluate(() => [taps, floors.locate(pieces.cellOf(hero))])).toEqual([
      ['deck', 'ground hero', 'ground hero'],
      { floor: 'deck', cell: { col: 5, row: 4 } },
    ]);
  });
});

it('refuses layers in the wrong order', async () => {
  const page = await openBridge('pixi');
  await expect(page.evaluate(() => draw(map, { images, piecesIn: ['deck', 'things'] }))).rejects.toThrow(
    /from the bottom up/,
  );
});
