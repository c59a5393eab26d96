import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '..');
const CORE = ['maps', 'geometry', 'board', 'logic', 'input'];
const MAY_IMPORT = {
  maps: ['sorted-btree'],
  geometry: [],
  board: CORE.slice(0, 2),
  logic: [...CORE.slice(0, 3), 'flatqueue'],
  input: CORE.slice(0, 4),
  phaser: [...CORE, 'type phaser'],
  pixi: [...CORE, 'type pixi.js'],
  tiled: [...CORE.slice(0, 3), '@rgrove/parse-xml', 'fflate', 'fzstd'],
};

/** What a folder imports from outside itself: folders of `src` by name, and packages. */
function importsOf(folder) {
  const files = readdirSync(join(root, folder), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const found = files.flatMap((file) => {
    const path = join(root, folder, file);
    return [
      ...readFileSync(path, 'utf8').matchAll(/^(?:import|export) (type )?[^;]*?from '(.+)';/gm),
    ].flatMap(([, type = '', source]) => {
      if (!source.startsWith('.')) return [/^(phaser|pixi)/.test(source) ? type + source : source];
      const target = join(dirname(path), source);
      return target.startsWith(join(root, folder) + sep)
        ? []
        : [relative(join(root, 'src'), target).split(sep)[0]];
    });
  });
  expect(files.length).toBeGreaterThan(0);
  return [...new Set(found)];
}

it.each(Object.entries(MAY_IMPORT))('src/%s imports one way', (folder, allowed) => {
  expect(['errors.js', ...allowed]).toEqual(expect.arrayContaining(importsOf(`src/${folder}`)));
});

it('the demo uses the entry points only, and its rules know no engine', () => {
  expect(
    importsOf('demo').filter((name) => !/^(grid-bimap|(type )?(phaser|pixi\.js|pixi-viewport)$)/.test(name)),
  ).toEqual([]);
  expect(importsOf('demo/rules')).toEqual(['grid-bimap']);
});
