import { cellKey, squareLayout, turnCells } from 'grid-bimap';
import { expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { openExample } from './support/demo.js';
import { arrowTo, axeFaults, heardFocus, pressAll, tabTo } from './support/keys.js';

async function enterOn(page, cell, cursor = 'example.cursor') {
  await arrowTo(page, cursor, cell);
  await page.keyboard.press('Enter');
}

const SOKOBAN = '3,5 4,5 2,1 2,2 3,2 3,3 2,3 3,3 3,4 5,4 5,5 4,5 3,5 2,5'
  .split(' ')
  .map((key) => at(...key.split(',').map(Number)));

it('solves sokoban by ear', async () => {
  const page = await openExample('sokoban');
  await tabTo(page, 'The warehouse');
  expect(await heardFocus(page)).toBe('application The warehouse, button You, column 3, row 4');
  await pressAll(page, 'Left Enter');
  await page.says('There is no way there.');
  await pressAll(page, 'Right Up');
  expect([await heardFocus(page), await axeFaults(page, '#play')]).toEqual([
    expect.stringContaining('Crate, column 3, row 3'),
    [],
  ]);
  await page.keep('example-sokoban');
  for (const cell of SOKOBAN) await enterOn(page, cell);
  await page.says('Solved in 14 moves');
  expect(await page.textContent('[aria-live]')).toBe('Pushed.');
});

it('pushes and undoes in sokoban by touch, in a window that is resized', async () => {
  const page = await openExample('sokoban');
  await page.setViewportSize({ width: 700, height: 420 });
  await page.waitForFunction(() => example.input.cellToScreen({ col: 3, row: 0 }).x > 349);
  const stage = await page.locator('#stage').boundingBox();
  const [[, top], [, bottom]] = [await page.placeOf(at(0, 0)), await page.placeOf(at(6, 7))];
  expect([top > stage.y, bottom < stage.y + stage.height, bottom - top > 0.8 * stage.height]).toEqual([
    true,
    true,
    true,
  ]);
  for (const cell of SOKOBAN.slice(0, 7)) await page.tapCell(cell);
  await page.says('1 of 3 stored');
  await page.getByRole('button', { name: 'Undo' }).tap();
  await page.says('0 of 3 stored');
});

/** For each item: the cell of the bag to hold its first cell over, and its turns. */
function packing(items) {
  const layout = squareLayout({ tileWidth: 1 });
  function pack([item, ...rest], free) {
    if (!item) return [];
    for (const cell of free) {
      for (const turns of [0, 1, 2, 3]) {
        const keys = turnCells(layout, item.cells, item.cell, turns).map(({ col, row }) =>
          cellKey(at(col - item.cell.col + cell.col, row - item.cell.row + cell.row)),
        );
        const left = free.filter((each) => !keys.includes(cellKey(each)));
        const others = free.length - left.length === keys.length && pack(rest, left);
        if (others) return [{ from: item.cell, to: cell, turns }, ...others];
      }
    }
  }
  return pack(
    items.toSorted((a, b) => b.cells.length - a.cells.length),
    Array.from({ length: 20 }, (_, i) => at(i % 4, i >> 2)),
  );
}

it('packs the whole inventory', async () => {
  const page = await openExample('inventory');
  const items = await page.evaluate(() =>
    Array.from(example.tray.pieces, ([piece]) => example.tray.pieces.placementOf(piece)),
  );
  await tabTo(page, 'Tray');
  for (const [i, { from, to, turns }] of packing(items).entries()) {
    await enterOn(page, from, 'example.tray.cursor');
    await page.keyboard.press('Shift+Tab');
    for (let turn = 0; turn < turns; turn++) await page.keyboard.press('r');
    await arrowTo(page, 'example.bag.cursor', to);
    if (i === 2) await page.keep('example-inventory-keys');
    await pressAll(page, 'Space Tab');
  }
  await page.says('All packed!');
  expect(await axeFaults(page, '#play')).toEqual([]);
});

it('scores in match-3', async () => {
  const page = await openExample('match-3');
  await page.evaluate(() => {
    for (const [i, name] of ['ruby', 'ruby', 'jade', 'ruby'].entries())
      example.pieces.at({ col: i, row: 4 }).setName(name);
  });
  await tabTo(page, 'Gems');
  await enterOn(page, at(3, 4));
  await pressAll(page, 'Left Enter');
  await page.says('Score:');
  await page.waitForFunction(() => example.input.enabled);
  await pressAll(page, 'Up');
  expect(await heardFocus(page)).toBe(
    `application Gems, button ${await page.evaluate(() => example.pieces.at({ col: 2, row: 3 }).name)}`,
  );
});

it('shares out the land in conquest', async () => {
  const page = await openExample('conquest');
  await tabTo(page, 'The map');
  const regions = await page.evaluate(() => example.board.size);
  const isOpen = () => page.evaluate(() => /open to you/.test(document.activeElement.textContent));
  // Page Down and Page Up go through all of the regions.
  for (
    let presses = 0;
    presses < 20 * regions && !/shared out/.test(await page.textContent('#hint'));
    presses++
  ) {
    await pressAll(page, Math.floor(presses / regions) % 2 ? 'PageUp' : 'PageDown');
    if (await isOpen()) await pressAll(page, 'Enter');
  }
  await page.says('The land is shared out');
  expect(await axeFaults(page, '#play')).toEqual([]);
});
