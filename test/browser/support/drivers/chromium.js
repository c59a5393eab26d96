import { launch } from '../find-browser.js';
import { idleGpu } from '../idle-gpu.js';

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
  const browser = await launch(executablePath);
  // One tab for each pixel ratio, since a new one takes longer than most tests.
  const tabs = new Map();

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
    const slowShot = page.screenshot.bind(page);
    /** Barely compressed, for a picture that is only read. */
    const quickShot = async () => {
      const clip = {
        ...(await page.evaluate('({ x: scrollX, y: scrollY })')),
        ...page.viewportSize(),
        scale: ratio,
      };
      const { data } = await session.send('Page.captureScreenshot', { clip, optimizeForSpeed: true });
      return Buffer.from(data, 'base64');
    };
    const close = () => page.goto('about:blank');
    return Object.assign(page, {
      faults,
      session,
      close,
      fingers: fingersOn(session),
      shoot: (options) => (options ? slowShot(options) : quickShot()),
    });
  }

  async function open(url, { width, height, ratio }) {
    const page = tabs.get(ratio) ?? (await newTab(ratio));
    tabs.set(ratio, page);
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
    await page.goto(url);
    return page;
  }

  return { open, close: () => browser.close() };
}
