import puppeteer from 'puppeteer-core';
import { standardPage } from './standard-page.js';

/** Firefox through WebDriver BiDi. It has WebGL only with a window. */
export async function startFirefox(executablePath) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    headless: false,
    extraPrefsFirefox: {
      'webgl.force-enabled': true,
      'dom.w3c_touch_events.enabled': 1,
      'app.update.disabledForTesting': true,
      'toolkit.telemetry.enabled': false,
      'datareporting.policy.dataSubmissionEnabled': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'ui.context_menus.after_mouseup': true,
    },
  });
  // The first tab leaves the focus in the address bar, and its page gets no events of the focus.
  const tab = await browser.newPage();
  await tab.bringToFront();
  const { browsingContext } = tab.mainFrame();

  async function open(url, { width, height, ratio }) {
    await browsingContext.releaseActions();
    await tab.setViewport({ width, height, deviceScaleFactor: ratio });
    await tab.goto(url);
    return standardPage({
      run: (expression) => tab.evaluate(expression),
      perform: (actions) => browsingContext.performActions(actions),
      screenshot: async () => Buffer.from(await tab.screenshot()),
      hasTouch: true,
      hasAllButtons: true,
      size: { width, height },
    });
  }

  return { open, close: () => browser.close() };
}
