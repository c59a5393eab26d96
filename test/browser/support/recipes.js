import { readFileSync } from 'node:fs';
import { transformWithOxc } from 'vite';

const BLOCKS = readFileSync('docs/recipes.md', 'utf8').split('```');

/** Makes the function that a recipe exports a global of the page. */
export async function addRecipe(page, name) {
  const block = BLOCKS.find((text) => new RegExp(`export (async )?function ${name}\\b`).test(text));
  const { code } = await transformWithOxc(block.replace(/^ts/, ''), 'recipe.ts');
  const script = code.replace(/import (\{[^}]*\}) from .*;/g, 'const $1 = lib;').replace('export ', '');
  await page.evaluate(`{ ${script}; window.${name} = ${name}; undefined }`);
}

/** The script of a React component on the page about frameworks. */
export async function reactSnippet(name) {
  const blocks = readFileSync('docs/frameworks.md', 'utf8').split('```');
  const block = blocks.find((text) => text.includes(`function ${name}(`));
  const { code } = await transformWithOxc(block.replace(/^jsx/, ''), 'snippet.jsx', {
    jsx: { runtime: 'classic' },
  });
  return code;
}
