import { launch } from '../find-browser.js';
import { idleGpu } from '../idle-gpu.js';
import { keepLateFaults, takeLateFaults } from '../late-faults.js';

/** A page's work stays in the processes of the page before it, which has the engines compiled. */
const FEWER_PROCESSES = [
  '--in-process-gpu',
  '--js-flags=--no-flush-bytecode',
  // This replaces Playwright's own list, of which the tests need the first.
  '--disable-features=PaintHolding,RenderDocument,BackForwardCache,ProactivelySwapBrowsingInstance,MediaRouter,OptimizationHints',
];

/** Trusted touches, sent through the browser's own input path. */
function fingersOn(session) {
  const pointsOf = (places) =>
    places.flatMap((place, id) => (place ? [{ x: place[0], y: place[1], id }] : []));
  const send = (type, places) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: pointsOf(places) });
  return {
    down: (places) => send('touchStart', places),
    move: (places) => send('touchMove', places),
    // With no points, this lifts all fingers; with some, just those.
    up: (places) => send('touchEnd', places),
    cancel: () => send('touchCancel', []),
  };
}

/** Chromium through Playwright. A page is a Playwright page. */
export async function startChromium(executablePath, site) {
  const browser = await launch(executablePath, FEWER_PROCESSES);
  // One tab for each pixel ratio, since a new one takes longer than most tests.
  const tabs = new Map();
  let latest;

  async function newTab(ratio) {
    const context = await browser.newContext({ deviceScaleFactor: ratio, hasTouch: true });
    const page = await context.newPage();
    const session = await context.newCDPSession(page);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      if (!request.url().includes(site) && !request.url().startsWith('data:')) faults.push(request.url());
    });
    await page.addInitScript(idleGpu);
    /** Barely compressed, which is far quicker. */
    const shoot = async () => {
      const size = page.viewportSize();
      // A shot leaves the tab with the metrics of the session that took it, so this one needs Playwright's.
      const metrics = { ...size, deviceScaleFactor: ratio, mobile: false };
      await session.send('Emulation.setDeviceMetricsOverride', metrics);
      const clip = { ...(await page.evaluate('({ x: scrollX, y: scrollY })')), ...size, scale: 1 };
      const { data } = await session.send('Page.captureScreenshot', { clip, optimizeForSpeed: true });
      return Buffer.from(data, 'base64');
    };
    // Leaving the page runs its last handlers, so that their errors count against the test that made them.
    // It goes to the page that most tests open, which runs nothing until it is told to.
    async function close() {
      if (page.unusedUrl) return;
      await page.goto(`${site}lab/`);
      page.unusedUrl = page.url();
      faults.push(...(await page.evaluate(takeLateFaults)));
    }
    await page.addInitScript(keepLateFaults);
    return Object.assign(page, {
      faults,
      session,
      close,
      fingers: fingersOn(session),
      shoot,
    });
  }

  async function open(url, { width, height, ratio }) {
    const page = tabs.get(ratio) ?? (await newTab(ratio));
    tabs.set(ratio, page);
    // A game left running in another tab would take a share of the processor.
    if (page !== latest) await latest?.close();
    latest = page;
    await Promise.all([
      // This fails unless the last test left a finger down.
      page.fingers.cancel().catch(() => {}),
      page.setViewportSize({ width, height }),
      page.emulateMedia({ reducedMotion: null }),
      page.session.send('Storage.clearDataForOrigin', {
        origin: new URL(site).origin,
        storageTypes: 'local_storage',
      }),
    ]);
    if (url !== page.unusedUrl) await page.goto(url);
    page.unusedUrl = undefined;
    const actual = await page.evaluate('devicePixelRatio');
    if (Math.abs(actual - ratio) > 1e-6)
      throw new Error(`The tab has a pixel ratio of ${actual}, not ${ratio}.`);
    return page;
  }

  return { open, close: () => browser.close() };
}
