// Installs the package as users do, outside the checkout: from a tarball and from a git URL (so from the
// last commit). The manual's first examples must then type-check, build and answer a touch, and
// the tutorial must play.
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { preview } from 'vite';
import { launch } from '../test/browser/support/find-browser.js';
import { blocksOf } from './doc-blocks.js';
import { checkTutorial } from './tutorial.js';

const GUIDES = {
  readme: 'README.md',
  phaser: 'docs/phaser.md',
  pixi: 'docs/pixi.md',
  input: 'docs/input.md',
};
const TOKEN_COLOUR = [0xff, 0x55, 0x33];
const ENTRIES = ['', '/phaser', '/pixi', '/tiled'].map((path) => `grid-bimap${path}`);

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'grid-bimap-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const install = (cwd, ...names) =>
  run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', ...names);

function buildProject(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  install(folder, source);
  ok(
    !['phaser', 'pixi.js'].some((engine) => existsSync(join(folder, 'node_modules', engine))),
    'An engine came along.',
  );
  run(folder, 'node', '--input-type=module', '-e', ENTRIES.map((entry) => `import '${entry}';`).join(''));

  install(
    folder,
    ...['phaser', 'pixi.js', 'vite', 'typescript'].map((name) => `${name}@${devDependencies[name]}`),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (const [name, guide] of Object.entries(GUIDES)) {
    mkdirSync(join(folder, name));
    writeFileSync(
      join(folder, name, 'main.ts'),
      blocksOf(guide, 'ts').find(({ code }) => code.includes("'tap'")).code,
    );
    writeFileSync(
      join(folder, name, 'index.html'),
      '<!doctype html><body><script type="module" src="./main.ts"></script>',
    );
    run(folder, 'npx', 'vite', 'build', name, '--base=./', `--outDir=../dist/${name}`, '--logLevel=error');
  }
  run(folder, 'npx', 'tsc');

  mkdirSync(join(folder, 'dist/script'));
  cpSync(
    join(folder, 'node_modules/grid-bimap/dist/grid-bimap.min.js'),
    join(folder, 'dist/script/grid-bimap.min.js'),
  );
  writeFileSync(
    join(folder, 'dist/script/index.html'),
    `<!doctype html>${blocksOf('docs/frameworks.md', 'html')[0].code}`,
  );
}

/** Every example has the same board, and sends a token to the cell that is tapped. */
async function expectTouch(browser, address) {
  const page = await browser.newPage({ hasTouch: true });
  await page.goto(address);
  const box = await page.locator('canvas').boundingBox();
  const colourAtCell = async () => {
    const clip = { x: box.x + 168, y: box.y + 176, width: 1, height: 1 };
    return [...PNG.sync.read(await page.screenshot({ clip })).data.subarray(0, 3)];
  };
  ok(`${await colourAtCell()}` !== `${TOKEN_COLOUR}`);
  // The engine may still be starting.
  for (let tries = 0; tries < 20 && `${await colourAtCell()}` !== `${TOKEN_COLOUR}`; tries++) {
    await page.touchscreen.tap(box.x + 148, box.y + 190);
    await page.waitForTimeout(250);
  }
  deepStrictEqual(await colourAtCell(), TOKEN_COLOUR, `${address} did not answer a touch.`);
  await page.close();
}

const browser = await launch();
try {
  const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch)
    .trim()
    .split('\n')
    .at(-1);
  for (const [kind, source] of Object.entries({
    tarball: join(scratch, tarball),
    git: `git+${pathToFileURL('.')}`,
  })) {
    const root = join(scratch, kind);
    buildProject(root, source);
    const server = await preview({
      configFile: false,
      root,
      appType: 'mpa',
      preview: { host: '127.0.0.1', port: 0 },
    });
    try {
      for (const name of [...Object.keys(GUIDES), 'script'])
        await expectTouch(browser, `${server.resolvedUrls.local[0]}${name}/`);
    } finally {
      await server.close();
    }
    console.log(`From ${kind}: the entry points load, and each example builds and answers a touch.`);
  }
  await checkTutorial(browser, scratch, join(scratch, tarball));
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
