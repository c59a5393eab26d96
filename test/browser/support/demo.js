import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { loadGame } from '../../../demo/rules/save.ts';
import { open } from './page.js';

export const PHONE = { width: 390, height: 844 };

/** The built demo, served from a sub-path. Animations are skipped unless asked for. */
export async function openDemo(query, { animated, ...device } = PHONE) {
  const page = await open(`some/path/${query}`, device);
  const layout = new URLSearchParams(query).get('layout') ?? 'hex';
  if (!animated) await page.emulateMedia({ reducedMotion: 'reduce' });
  const settled = async () => {
    await page.waitForSelector('#readout li');
    await page.frames();
    await page.waitForSelector('#stage:not([aria-busy=true])');
  };
  const screenOf = (cell) =>
    page.evaluate((each) => (window.input ?? game.scene.getScenes()[0].cells).cellToScreen(each), cell);
  await settled();
  return Object.assign(page, {
    settled,
    screenOf,
    hint: () => page.textContent('#hint'),
    readout: () => page.locator('#readout output').allTextContents(),
    saved: async () =>
      loadGame(await page.evaluate((key) => localStorage.getItem(key), `grid-bimap-skirmish:${layout}`)),
    async tapCell(cell) {
      const { x, y } = await screenOf(cell);
      await page.touch.tap(x, y);
      await settled();
    },
    async press(name) {
      const { x, y, width, height } = await page.getByRole('button', { name, exact: true }).boundingBox();
      await page.touch.tap(x + width / 2, y + height / 2);
      await settled();
    },
  });
}

/** Runs in the page. A cell's place once the camera is at rest, so that it still holds for a tap or a screenshot. */
async function restingPlaceOf([cell, board]) {
  const { input } = example[board] ?? example;
  const placeInNextFrame = () => new Promise(requestAnimationFrame).then(() => input.cellToScreen(cell));
  let last = await placeInNextFrame();
  for (;;) {
    const { x, y } = await placeInNextFrame();
    if (Math.hypot(x - last.x, y - last.y) < 0.01) return [x, y];
    last = { x, y };
  }
}

export async function openExample(name, device = PHONE) {
  const page = await open(`some/path/examples/index.html?name=${name}`, device);
  await page.waitForFunction(() => window.example);
  await page.frames();
  const file = `demo/examples/${name}.${name === 'sokoban' ? 'tsx' : 'ts'}`;
  expect(await page.textContent('#source')).toBe(readFileSync(file, 'utf8'));
  const placeOf = (cell, board) => page.evaluate(restingPlaceOf, [cell, board]);
  return Object.assign(page, {
    placeOf,
    tapCell: async (cell, board) => page.touch.tap(...(await placeOf(cell, board))),
    says: (text) => page.locator('#hint').getByText(text).waitFor(),
  });
}
