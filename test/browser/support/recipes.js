import { readdirSync, readFileSync } from 'node:fs';
import { transformWithOxc } from 'vite';

const BLOCKS = readdirSync('docs')
  .filter((file) => file.endsWith('.md'))
  .flatMap((file) => readFileSync(`docs/${file}`, 'utf8').split('```'));

/** Makes the functions that the manual exports under these names globals of the page. */
export async function addRecipe(page, ...names) {
  for (const name of names) {
    const block = BLOCKS.find((text) => new RegExp(`export (async )?function ${name}\\b`).test(text));
    const { code } = await transformWithOxc(block.replace(/^ts/, ''), 'recipe.ts');
    const script = code
      .replace(/import (\{[^}]*\}) from .*;/g, 'const $1 = { ...window.PIXI, ...lib };')
      .replaceAll('export ', '');
    await page.evaluate(`{ ${script}; window.${name} = ${name}; undefined }`);
  }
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
