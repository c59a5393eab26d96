import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = [
  // With no tabs or toolbar to keep up, it opens a page a third quicker.
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export const findOnPath = (names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

export const canInstallPackages = () =>
  process.getuid?.() === 0 && existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release');

const installed = () =>
  findOnPath(NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));

/** The path of a Chrome or Chromium, which is installed first if there is none. */
export function findBrowser() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) {
    throw new Error(`CHROME_PATH is "${CHROME_PATH}", which does not exist; correct it or unset it.`);
  }
  const found = CHROME_PATH || installed();
  if (found) return found;

  const command = canInstallPackages()
    ? 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium-headless-shell fonts-dejavu-core'
    : 'npx playwright-core install chromium';
  console.log(`The browser tests need Chrome or Chromium, and found none. Installing one: ${command}`);
  spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 'inherit'] });
  const fresh = installed();
  if (!fresh) throw new Error(`No browser could be installed. Run "${command}", or set CHROME_PATH.`);
  return fresh;
}

/** A headless browser that makes no requests of its own. */
export const launch = (executablePath = findBrowser(), moreArgs = []) =>
  chromium.launch({
    executablePath,
    args: [
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--enable-unsafe-swiftshader',
      '--force-color-profile=srgb',
      ...moreArgs,
    ],
  });
