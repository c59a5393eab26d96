// Runs the tests of input, pieces and drawn maps in Firefox and WebKit. As root on Debian, it installs what is missing.
import { spawnSync } from 'node:child_process';
import { canInstallPackages, findOnPath } from './find-browser.js';

const PACKAGES = 'firefox-esr webkit2gtk-driver dbus-x11 xvfb xauth libgl1-mesa-dri libgl1 libegl1 libgles2';

const findTools = () => ({
  FIREFOX_PATH: process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']),
  WEBKIT_DRIVER_PATH: process.env.WEBKIT_DRIVER_PATH ?? findOnPath(['WebKitWebDriver']),
  XVFB_RUN_PATH: findOnPath(['xvfb-run']),
});
const isComplete = (tools) => Object.values(tools).every(Boolean);

if (!isComplete(findTools()) && canInstallPackages()) {
  console.log(`Installing ${PACKAGES}`);
  const command = `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${PACKAGES}`;
  spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 'inherit'] });
}
const tools = findTools();
if (!isComplete(tools)) {
  throw new Error(`These tests need Firefox, WebKitWebDriver and xvfb-run. On Debian, install: ${PACKAGES}`);
}

// The screen must hold a window of 800 × 600 at a pixel ratio of 3.
const screen = ['-a', '-s', '-screen 0 2560x2000x24'];
const { status } = spawnSync(
  tools.XVFB_RUN_PATH,
  [...screen, 'npx', 'vitest', 'run', ...process.argv.slice(2)],
  {
    env: { ...process.env, ...tools, OTHER_BROWSERS: '1' },
    stdio: 'inherit',
  },
);
process.exitCode = status ?? 1;
