// Follows the tutorial with its own commands and code, and plays the game that comes of it.
import { deepStrictEqual } from 'node:assert';
import { execSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { preview } from 'vite';
import { blocksOf } from './doc-blocks.js';

const PAGE = 'docs/tutorial.md';
const [HERO, WALL] = [
  [0xff, 0x55, 0x33],
  [0x8d, 0x95, 0xa5],
];

/** Returns the project's folder. */
function follow(parent, engine, tarball) {
  const commands = blocksOf(PAGE, 'sh')[0]
    .code.replace(/git\+file:\S+/, tarball)
    .replace(' phaser ', engine === 'pixi' ? ' pixi.js ' : ' phaser ');
  const env = {
    ...process.env,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_loglevel: 'error',
  };
  const run = (command, cwd) => execSync(command, { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
  mkdirSync(parent);
  run(`set -e\n${commands}`, parent);
  const root = join(parent, 'coin-game');
  const [frame, ...steps] = blocksOf(PAGE, 'js').flatMap(({ tag = engine, code }) =>
    tag === engine ? code : [],
  );
  writeFileSync(join(root, 'index.html'), blocksOf(PAGE, 'html')[0].code);
  writeFileSync(
    join(root, 'main.js'),
    frame.replace('// The next steps go here.', () => steps.join('\n')),
  );
  run('npx vite build --logLevel=error', root);
  return root;
}

async function play(page) {
  await page.locator('[role=application]').waitFor({ state: 'attached' });
  const box = await page.locator('canvas').boundingBox();
  const placeOf = (col, row) => [box.x + 40 * col + 19, box.y + 40 * row + 19];
  const says = (text) => page.locator('#status').getByText(text).waitFor();
  async function colourAt(col, row) {
    const [x, y] = placeOf(col, row);
    return [
      ...PNG.sync.read(await page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data.subarray(0, 3),
    ];
  }

  await page.touchscreen.tap(...placeOf(7, 1));
  await says('You have the coin!');
  deepStrictEqual([await colourAt(7, 1), await colourAt(4, 3)], [HERO, WALL]);
  await page.mouse.click(...placeOf(4, 6), { delay: 900 });
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await says('There is no way there.');
  deepStrictEqual([await colourAt(7, 1), await colourAt(4, 6)], [HERO, WALL]);
}

export async function checkTutorial(browser, scratch, tarball) {
  for (const engine of ['phaser', 'pixi']) {
    const root = follow(join(scratch, `tutorial-${engine}`), engine, tarball);
    const server = await preview({ configFile: false, root, preview: { host: '127.0.0.1', port: 0 } });
    const page = await browser.newPage({ hasTouch: true });
    try {
      await page.goto(server.resolvedUrls.local[0]);
      await play(page);
    } finally {
      await page.close();
      await server.close();
    }
    console.log(`The tutorial builds and plays on ${engine}.`);
  }
}
