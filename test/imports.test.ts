import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '..');
/** Each of these may import those before it. */
const CORE = `maps geometry storage board height logic paths pieces walking
  input/page input/gestures input/keys input/camera input/carrying tilemap/model tilemap/drawing tiled`.split(
  /\s+/,
);
const ADAPTERS = ['phaser', 'pixi'];
const PACKAGES = {
  maps: ['sorted-btree'],
  storage: ['flatbush'],
  board: ['polylabel'],
  logic: ['flatqueue'],
  paths: ['flatqueue'],
  walking: ['flatqueue'],
  tiled: ['@rgrove/parse-xml', 'fflate', 'fzstd'],
  phaser: ['type phaser'],
  pixi: ['type pixi.js'],
};

const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(root, folder, file));

/** What a file imports, types too: other files by path, and packages by name. */
function importsOfFile(path) {
  const statements = readFileSync(path, 'utf8').matchAll(/^(?:import|export) (type )?[^;]*?from '(.+)';/gm);
  return Array.from(statements, ([, type = '', source]) => {
    const file = join(dirname(path), source.replace(/\.js$/, '.ts'));
    if (source.startsWith('.')) return { file: existsSync(`${file}x`) ? `${file}x` : file };
    return { name: /^(phaser|pixi)/.test(source) ? type + source : source };
  });
}

/** A file's folder within `src`, or its own name if it has none. */
function folderOf(file) {
  const parts = relative(join(root, 'src'), file).split(sep);
  return parts.slice(0, Math.max(1, parts.length - 1)).join('/');
}

/** What a folder imports from outside itself: folders of `src` by name, and packages. */
function importsOf(folder) {
  const files = filesIn(folder);
  const found = files
    .flatMap(importsOfFile)
    .filter(({ file }) => !file?.startsWith(join(root, folder) + sep))
    .map(({ file, name }) => name ?? folderOf(file));
  expect(files.length).toBeGreaterThan(0);
  return [...new Set(found)];
}

/** The first chain of imports that comes back to a file of its own. */
function findCircle(files, importsOfOne) {
  const cleared = new Set();
  function follow(file, chain) {
    if (chain.includes(file)) return [...chain.slice(chain.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const next of importsOfOne(file)) {
      const circle = follow(next, [...chain, file]);
      if (circle) return circle;
    }
    cleared.add(file);
  }
  return files.map((file) => follow(file, [])).find(Boolean);
}

it('src has the folders of the architecture and no others', () => {
  const folders = new Set(filesIn('src').map(folderOf));
  const loose = ['errors.ts', 'index.ts', 'script.ts'];
  expect([...folders].sort()).toEqual([...CORE, ...ADAPTERS, ...loose].sort());
});

it.each([...CORE, ...ADAPTERS])('src/%s imports one way', (folder) => {
  const above = ADAPTERS.includes(folder) ? CORE : CORE.slice(0, CORE.indexOf(folder));
  const allowed = ['errors.ts', ...above, ...(PACKAGES[folder] ?? [])];
  expect(importsOf(`src/${folder}`).filter((name) => !allowed.includes(name))).toEqual([]);
});

it('no files import each other in a circle', () => {
  const sample = { a: ['b'], b: ['c', 'd'], c: [], d: ['b'] };
  expect(findCircle(['a'], (file) => sample[file])).toEqual(['b', 'd', 'b']);
  const files = [...filesIn('src'), ...filesIn('demo')];
  const codeImportedBy = (path) =>
    importsOfFile(path).flatMap(({ file }) => (file?.endsWith('.ts') ? file : []));
  expect(findCircle(files, codeImportedBy)).toBeUndefined();
});

it('the demo uses the entry points only, and its rules know no engine', () => {
  expect(
    importsOf('demo').filter(
      (name) => !/^(grid-bimap|(type )?(phaser|pixi\.js)$|(@pixi\/)?react)/.test(name),
    ),
  ).toEqual([]);
  expect(importsOf('demo/rules')).toEqual(['grid-bimap']);
});
