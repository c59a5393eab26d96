// Type-checks every example in the README and docs against the built package, and runs those that need
// no browser. A line such as `map.get(1); // → 'a'` is an assertion. It also follows every link.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformWithOxc } from 'vite';
import { blocksOf } from './doc-blocks.js';

const folder = '.cache/examples';
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const examples = pages.flatMap((page) =>
  blocksOf(page, 'ts').map(({ code, line }) => ({
    code,
    path: `${folder}/${basename(page, '.md')}-${line}`,
  })),
);
for (const { code, path } of examples) writeFileSync(`${path}.ts`, code);
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  target: 'es2022',
  module: 'preserve',
};
writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
execSync(`npx tsc -p ${folder}`, { stdio: 'inherit' });

const runnable = examples.filter(({ code }) => !/phaser|pixi|document\.|fetch\(/.test(code));
for (const { code, path } of runnable) {
  const asserting = code.replace(/^(.+); \/\/ → (.+)$/gm, 'deepStrictEqual($1, $2);');
  const script = await transformWithOxc(
    `import { deepStrictEqual } from 'node:assert';${asserting}`,
    `${path}.ts`,
  );
  writeFileSync(`${path}.js`, script.code);
  await import(pathToFileURL(resolve(`${path}.js`)));
}
console.log(`${examples.length} examples type-check, and ${runnable.length} of them ran.`);

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
const anchorsIn = (page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.+)/gm), ([, heading]) => anchorOf(heading));
for (const page of pages) {
  for (const [, path, anchor] of readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
    const target = path ? resolve(dirname(page), path) : page;
    if (existsSync(target) && (!anchor || anchorsIn(target).includes(anchor))) continue;
    console.error(`${page} has a broken link: ${path}#${anchor}`);
    process.exitCode = 1;
  }
}
