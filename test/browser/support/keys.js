import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'vitest';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export async function pressAll(page, keys) {
  for (const key of keys.split(' '))
    await page.keyboard.press(key.replace(/^(Up|Down|Left|Right)$/, 'Arrow$1'));
}

/** The label of the board that has the focus. */
export const focusedBoard = (page) =>
  page.evaluate(() => document.activeElement.closest('[role=application]')?.ariaLabel);

export async function tabTo(page, label) {
  for (let presses = 0; presses < 30 && (await focusedBoard(page)) !== label; presses++)
    await page.keyboard.press('Tab');
  expect(await focusedBoard(page)).toBe(label);
}

/** Takes a cursor on unturned squares to a cell, by the arrows. `cursor` is its name in the page. */
export async function arrowTo(page, cursor, { col, row }) {
  for (let presses = 0; presses < 99; presses++) {
    const here = await page.evaluate(`${cursor}.cell`);
    const across = here.col !== col && (here.col < col ? 'Right' : 'Left');
    const down = here.row !== row && (here.row < row ? 'Down' : 'Up');
    if (!across && !down) return;
    await pressAll(page, (presses % 2 ? across : down) || across || down);
  }
  throw new Error(`The cursor did not get to ${col},${row}.`);
}

/** What axe-core finds wrong within an element. */
export async function axeFaults(page, selector) {
  await page.evaluate(`${AXE}; undefined`);
  const run = async (within) =>
    (await axe.run(within)).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  return page.evaluate(run, selector);
}

/** What the browser tells a screen reader of the focus: its role and name, after those of its application. */
export async function heardFocus(page) {
  const { nodes } = await page.session.send('Accessibility.getFullAXTree');
  const isFocused = ({ role, properties = [] }) =>
    role.value !== 'RootWebArea' && properties.some(({ name, value }) => name === 'focused' && value.value);
  const focused = nodes.find(isFocused);
  const parent = nodes.find(({ nodeId }) => nodeId === focused?.parentId);
  return [parent, focused].map((node) => `${node?.role.value} ${node?.name?.value}`).join(', ');
}
