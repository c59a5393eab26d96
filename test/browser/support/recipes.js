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
