import { expect } from 'vitest';
import { seeded } from '../../support/random.js';
import { BROWSER, open, picture } from './page.js';

export const PHASERS = ['phaser4', 'phaser3'];
/** With 4.0.0, whose camera differs from that of 4.3. */
export const ALL_PHASERS = [...PHASERS, 'phaser-oldest'];
export const PIXIS = ['pixi', 'pixi-oldest'];
export const ENGINES = [...PHASERS, ...PIXIS, 'dom'];
export const SMALL = { width: 320, height: 240 };

/** The test page with one engine running. `page.heard(types)` takes the events logged since the last call. */
export async function openLab(engine, config = {}, device = {}) {
  const page = await open('lab/', device);
  await page.evaluate((args) => start(...args), [engine, config]);
  // An engine has drawn while it started. A bare page must be painted too, before a real touch is sent to it.
  if (engine === 'dom') await page.frames();
  page.heard = async (types = 'tap miss cancel longpress dragstart drag dragend swipe') => {
    await page.frames();
    const events = await page.evaluate(() => log.splice(0));
    return events.filter((event) => types.split(' ').includes(event.split(' ')[0]));
  };
  return page;
}

/** The same, with a square board of 32-unit cells and its input attached. */
export async function openBoard(engine, config, options = {}) {
  const page = await openLab(engine, config);
  await page.evaluate((given) => void attach(lib.squareLayout({ tileWidth: 32 }), given), options);
  return page;
}

/** A small page for many scenes. `page.arrange(code)` clears the stage, runs the code, and attaches the input. */
export async function openStage(engine, config = {}) {
  const page = await openLab(engine, { ...SMALL, ...config }, SMALL);
  page.arrange = async (code) => {
    await page.evaluate(`clearStage().then(${code}).then(() => void attach(grid, options))`);
    await page.frames();
  };
  return page;
}

/** Gives what is logged for a press on each place. By script, for their number; the tests of gestures send real ones. */
export const pressEach = (page, places) =>
  page.mapEach(places, ([clientX, clientY]) => {
    const init = { clientX, clientY, pointerType: 'touch', isPrimary: true, bubbles: true };
    log.length = 0;
    for (const type of ['pointerdown', 'pointerup']) canvas.dispatchEvent(new PointerEvent(type, init));
    return [...log];
  });

/** Presses a lattice of places. There must be a tap on each cell that the screenshot shows, and none elsewhere. */
export async function expectTapsWhereBoardShows(page, name) {
  const colourAt = await picture(page);
  const places = Array.from({ length: 31 * 23 }, (_, i) => [
    7 + 10 * (i % 31),
    6 + 10 * Math.floor(i / 31),
  ]).filter(([x, y]) => plainColour(colourAt, x, y, 2) && plainColour(colourAt, x, y, 1));
  const taps = (await pressEach(page, places)).map((events) =>
    events.find((entry) => entry.startsWith('tap'))?.slice(4),
  );
  const wrong = places.filter(([x, y], i) => taps[i] !== cellOfColour(colourAt(x, y)));
  expect(wrong.slice(0, 4), name).toEqual([]);
  expect(taps.filter(Boolean).length, name).toBeGreaterThan(20);
}

/** The colour at a place, if all within `reach` have the same. */
export function plainColour(colourAt, x, y, reach) {
  const { packed, has } = colourAt;
  const own = packed(x, y);
  for (let dx = -1; dx <= 1; dx++) {
    for (let dy = -1; dy <= 1; dy++) {
      const nearX = x + dx * reach;
      const nearY = y + dy * reach;
      if (has(nearX, nearY) && packed(nearX, nearY) !== own) return undefined;
    }
  }
  return colourAt(x, y);
}

/** The reverse of the page's `colourOf`. Black is no cell. */
export const cellOfColour = ([red, green, blue]) =>
  blue ? `${Math.round(red / 20) - 1},${Math.round(green / 20) - 1}` : undefined;

/** Touches and clicks pixels of a screenshot, and expects a tap on the cell of each one's colour. */
export async function expectPictureTruth(page, { cellOf = cellOfColour, hits = 10, misses = 3 } = {}) {
  const colourAt = await picture(page);
  const { width, height } = page.viewportSize();
  const random = seeded(1);
  const wanted = { hits, misses };
  const expected = [];
  await page.heard();
  for (let tries = 0; tries < 200_000 && wanted.hits + wanted.misses; tries++) {
    const [x, y] = [random.int(6, width - 7), random.int(6, height - 7)];
    const colour = plainColour(colourAt, x, y, 2);
    // Only places close to a border can tell a right transform from a nearly right one.
    if (!colour || plainColour(colourAt, x, y, 5)) continue;
    const cell = cellOf(colour);
    if (!wanted[cell ? 'hits' : 'misses']) continue;
    // WebKit's only real pointer is its mouse.
    const byTouch = wanted[cell ? 'hits' : 'misses']-- % 3 && BROWSER !== 'webkit';
    if (byTouch) await page.touch.tap(x, y);
    else await page.mouse.click(x, y);
    if (cell) expected.push(`tap ${cell}`);
  }
  expect(wanted.hits).toBe(0);
  expect(await page.heard('tap')).toEqual(expected);
  return colourAt;
}
