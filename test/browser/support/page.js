import { mkdirSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { inject } from 'vitest';
import { startChromium } from './drivers/chromium.js';
import { drawOneFrame } from './idle-gpu.js';

/** `'chromium'`, `'firefox'` or `'webkit'`. */
export const BROWSER = inject('browser');

const STARTERS = {
  chromium: () => startChromium(inject('browserPath'), inject('site')),
  firefox: async () => (await import('./drivers/firefox.js')).startFirefox(process.env.FIREFOX_PATH),
  webkit: async () => (await import('./drivers/webkit.js')).startWebKit(process.env.WEBKIT_DRIVER_PATH),
};

const KEPT = '.cache/screenshots';

let browser;
const opened = new Set();

/** Returns the faults that they had. */
export async function closePages() {
  const pages = [...opened];
  opened.clear();
  for (const page of pages) await page.close();
  return pages.flatMap((page) => page.faults.splice(0));
}

export const closeBrowser = () => browser?.close();

/** Opens a page of the test site. An uncaught error, or a request to anywhere else, fails the test. */
export async function open(path, { width = 640, height = 480, ratio = 1 } = {}) {
  browser ??= await STARTERS[BROWSER]();
  const page = await browser.open(inject('site') + path, { width, height, ratio });
  async function screenshot() {
    await page.evaluate(drawOneFrame);
    return page.shoot();
  }
  /** With `SCREENSHOTS=1`, saves a picture for a person to look at. */
  async function keep(name) {
    if (!process.env.SCREENSHOTS) return;
    mkdirSync(KEPT, { recursive: true });
    writeFileSync(`${KEPT}/${name}.png`, await screenshot());
  }
  /** `items.map(answer)` in the page. It goes as JSON, since a driver takes far longer over a long list. */
  async function mapEach(items, answer) {
    return JSON.parse(await page.evaluate(`JSON.stringify(${JSON.stringify(items)}.map(${answer}))`));
  }
  opened.add(Object.assign(page, touchesOn(page), { ratio, screenshot, keep, mapEach }));
  return page;
}

/** Each finger is `[x, y]`, or `undefined` for one that takes no part. */
function touchesOn(page) {
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const touch = {
    down: (...fingers) => page.fingers.down(fingers),
    move: (...fingers) => page.fingers.move(fingers).then(frames),
    /** Lifts the fingers named, or all. */
    up: (...fingers) => page.fingers.up(fingers),
    cancel: () => page.fingers.cancel(),
    async tap(x, y) {
      const pressed = touch.down([x, y]);
      // Chromium keeps the order, and on a slow machine a wait here would make the tap a long press.
      if (BROWSER !== 'chromium') await pressed;
      await Promise.all([pressed, touch.up()]);
    },
    async stroke(first, ...rest) {
      await touch.down(first);
      for (const point of rest) await touch.move(point);
      await touch.up();
    },
  };
  return { touch, frames };
}

/** A screenshot, as a function from a CSS position to `[red, green, blue]`. Its `packed` gives one number, for long loops. */
export async function picture(page) {
  const { data, width, height, channels } = decode(await page.screenshot());
  const { ratio } = page;
  const has = (x, y) => x >= 0 && y >= 0 && x * ratio < width && y * ratio < height;
  function startOf(x, y) {
    if (!has(x, y)) throw new Error(`(${x}, ${y}) is outside the screenshot; bring it into view.`);
    return channels * (Math.floor(y * ratio) * width + Math.floor(x * ratio));
  }
  function colourAt(x, y) {
    const start = startOf(x, y);
    return [data[start], data[start + 1], data[start + 2]];
  }
  function packed(x, y) {
    const start = startOf(x, y);
    return 65536 * data[start] + 256 * data[start + 1] + data[start + 2];
  }
  return Object.assign(colourAt, { packed, has });
}
