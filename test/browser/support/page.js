import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launch } from './find-browser.js';

let browser;
const opened = [];

beforeAll(async () => {
  browser = await launch(inject('browserPath'));
});
afterAll(() => browser?.close());
afterEach(async () => {
  const pages = opened.splice(0);
  for (const page of pages) await page.context().close();
  expect(pages.flatMap((page) => page.faults)).toEqual([]);
});

/** Opens a page of the test site. An uncaught error, or a request to anywhere else, fails the test. */
export async function open(path, { width = 640, height = 480, ratio = 1 } = {}) {
  const site = inject('site');
  const context = await browser.newContext({
    viewport: { width, height },
    deviceScaleFactor: ratio,
    hasTouch: true,
  });
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => {
    if (!request.url().includes(site) && !request.url().startsWith('data:')) faults.push(request.url());
  });
  opened.push(Object.assign(page, { faults, session }, touchesOn(page, session)));
  await page.goto(site + path);
  return page;
}

/** Trusted touches, sent through the browser's own input path. Each finger is `[x, y]`. */
function touchesOn(page, session) {
  const send = (type, fingers) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: fingers.map(([x, y], id) => ({ x, y, id })),
    });
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const touch = {
    down: (...fingers) => send('touchStart', fingers),
    move: (...fingers) => send('touchMove', fingers).then(frames),
    up: () => send('touchEnd', []),
    cancel: () => send('touchCancel', []),
    tap: (x, y) => Promise.all([touch.down([x, y]), touch.up()]),
    async stroke(first, ...rest) {
      await touch.down(first);
      for (const point of rest) await touch.move(point);
      await touch.up();
    },
  };
  return { touch, frames };
}

/** A screenshot, as a function from a CSS position to `[red, green, blue]`. */
export async function picture(page) {
  await page.frames();
  const { data, width } = PNG.sync.read(await page.screenshot());
  const ratio = width / page.viewportSize().width;
  return (x, y) => {
    const start = 4 * (Math.floor(y * ratio) * width + Math.floor(x * ratio));
    return [data[start], data[start + 1], data[start + 2]];
  };
}
