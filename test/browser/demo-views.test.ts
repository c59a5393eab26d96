import { expect, it } from 'vitest';
import { LAYOUTS } from '../../demo/rules/layouts.ts';
import { fixture } from '../support/drawn.js';
import { at, block, inside, xy } from '../support/naive.js';
import { openDemo, PHONE } from './support/demo.js';
import { picture } from './support/page.js';

const numbers = (text) => text.split(', ').map(Number);
const within = (gap, value) => expect.toSatisfy((actual) => Math.abs(actual - value) <= gap);

/** Where Phaser itself draws the token, and takes a place on the page to be. */
const askPhaser = (page, point) =>
  page.evaluate(({ x, y }) => {
    const [scene] = game.scene.getScenes();
    const { left, top } = game.canvas.getBoundingClientRect();
    const world = scene.cameras.main.getWorldPoint(
      (x - left) * devicePixelRatio,
      (y - top) * devicePixelRatio,
    );
    const token = scene.children.list.find(({ type }) => type === 'Image');
    return {
      world: { x: world.x, y: world.y },
      token: { x: token.x, y: token.y },
      zoom: scene.cameras.main.zoom,
    };
  }, point);

it.each(Object.entries(LAYOUTS))(
  'a touch sends the token to its tile on %s, with the camera moved',
  async (name, layout) => {
    const page = await openDemo(`?view=track&layout=${name}`, { ...PHONE, ratio: name === 'hex' ? 3 : 1 });
    const before = await askPhaser(page, xy(195, 400));
    await page.touch.stroke([100, 300], [130, 280]);
    await page.touch.down([160, 400], [240, 400]);
    await page.touch.move([140, 400], [260, 400]);
    await page.touch.up();
    const moved = await askPhaser(page, xy(195, 400));
    expect([moved.token, moved.zoom / before.zoom]).toEqual([before.token, expect.closeTo(1.5)]);

    for (const point of [xy(171, 352), xy(293, 421), xy(236, 467)]) {
      await page.touch.tap(point.x, point.y);
      await page.settled();
      const { world, token } = await askPhaser(page, point);
      const cell = block(-6, -6, 12, 12).find((each) => inside(world, layout.corners(each)));
      const [screen, , named, key, , back] = await page.readout();
      expect([numbers(screen), numbers(named), key]).toEqual([
        [point.x, point.y],
        [cell.col, cell.row],
        `"${cell.col},${cell.row}"`,
      ]);
      expect(token).toEqual(layout.cellToWorld(cell));
      expect((await askPhaser(page, xy(...numbers(back)))).world).toEqual(
        xy(within(1, token.x), within(1, token.y)),
      );
    }
    await page.keep(`track-${name}`);
    await page.press('Fit');
    await page.tapCell(at(4, 20));
    expect((await askPhaser(page, xy(0, 0))).token).toEqual(xy(within(3, 0), within(1, 340)));
  },
);

it('fits a phone, sharp, with large labelled controls clear of the board', async () => {
  const page = await openDemo('', { ...PHONE, ratio: 3 });
  for (const view of ['Build', 'Track', 'Tiled', 'Play']) {
    await page.press(view);
    const board = await page.locator('canvas').boundingBox();
    expect(await page.evaluate(() => [game.canvas.width, game.canvas.height])).toEqual([
      1170,
      Math.round(3 * board.height),
    ]);
    for (const control of await page.locator('button:visible, select:visible, a:visible').all()) {
      const { x, y, width, height } = await control.boundingBox();
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
      expect([
        x >= 0 && x + width <= 390 && y + height <= 844,
        y + height <= board.y || y >= board.y + board.height,
      ]).toEqual([true, true]);
      expect((await control.getAttribute('aria-label')) ?? (await control.textContent())).toMatch(/\w/);
    }
  }
  await page.keep('phone');
  await page.selectOption('#layout', 'triangle');
  await page.settled();
  expect([page.url(), await page.evaluate(() => game.scene.getScenes()[0].cells.grid.layout.type)]).toEqual([
    expect.stringMatching(/layout=triangle/),
    'triangle',
  ]);
});

it('opens a dropped or chosen Tiled map, and shows its names and errors as text', async () => {
  const page = await openDemo('');
  const text = `${fixture('hex-x-odd.tmx')}`.replace('"ground"', '"&lt;b>x"');
  await page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'dropped.tmx'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, text);
  await page.getByText('dropped.tmx: hexagonal').waitFor();
  await page.settled();
  const places = await Promise.all([at(2, 3), at(3, 3)].map(page.screenOf));
  const colourAt = await picture(page);
  expect(colourAt(places[0].x, places[0].y + 12)).not.toEqual(colourAt(places[1].x, places[1].y + 12));
  await page.tapCell(at(2, 3));
  expect(await page.hint()).toBe('Cell 2,3: tile 29 on “<b>x”.');

  const choose = (name, buffer) => page.setInputFiles('#file', { name, buffer, mimeType: 'text/plain' });
  await choose('<i>page.html', Buffer.from('<html><img src=x>'));
  await page.getByText('<i>page.html: The map seems to be an HTML page').waitFor();
  expect(await page.locator('b, i, img').count()).toBe(0);
  await choose('endless.tmj', fixture('infinite-isometric-zstd.tmj'));
  await page.getByText('endless.tmj: isometric').waitFor();
  await page.settled();
  await page.keep('tiled');
});

it('links to a Pixi page, on which a touch moves the token', async () => {
  const page = await openDemo('?view=track');
  await page.getByRole('link', { name: 'The Pixi page' }).first().tap();
  await page.waitForFunction(() => window.token);
  await page.tapCell(at(1, 2));
  await page.waitForFunction(() => token.x === input.grid.cellToWorld({ col: 1, row: 2 }).x);
  const { x, y } = await page.screenOf(at(1, 2));
  expect((await picture(page))(x, y - 2)).toEqual([0xef, 0x44, 0x44]);
});

it('draws the art of a map that comes with its files, and names those that are missing', async () => {
  const page = await openDemo('?view=tiled');
  const files = [
    'isometric.tmx',
    'sets/sheet.tsx',
    'sets/things.tsx',
    'sets/sheet.png',
    'sets/tall.png',
    'sky.png',
  ].map((path) => `test/fixtures/art/${path}`);
  await page.setInputFiles('#file', files.slice(0, -2));
  await page.getByText('drop it with sets/tall.png, sky.png.').waitFor();
  await page.setInputFiles('#file', files);
  await page.getByText('42 cells. Tap a tile.').waitFor();
  await page.settled();
  const { x, y } = await page.evaluate(() =>
    game.scene.getScenes()[0].cells.worldToScreen({ x: 200, y: 12 }),
  );
  expect((await picture(page))(x, y)).toEqual([220, 95, 50]);
  await page.keep('tiled-art');
});
