import { byId, fromAddress, say } from '../page/dom.js';
import type { Example } from './shell.js';

const EXAMPLES: Record<string, string> = {
  inventory: 'Phaser. A tray and a bag, shaped items, a ghost, turning.',
  'match-3': 'Phaser. Swipes, swaps and falling columns.',
  village: 'Phaser. Two Tiled maps, villagers, bushes to cut and a roof that fades.',
  'tower-defence': 'Pixi. 200 creeps on a flow field, and a way that cannot be sealed.',
  squads: 'Pixi. Select with a box, and send two squads of twenty through one gate.',
  'hill-town': 'Pixi. 500 × 500 sloping tiles from four sides, and tall houses.',
  conquest: 'SVG. Regions, borders and sea routes, also by keyboard.',
};
const programs = import.meta.glob<Example>(['./*.ts', '!./page.ts', '!./shell.ts'], { import: 'start' });
const sources = import.meta.glob<string>(['./*.ts', '!./page.ts', '!./shell.ts'], {
  import: 'default',
  query: '?raw',
});

const titleOf = (name: string): string =>
  name.replace(/-(?=[a-z])/, ' ').replace(/^./, (first) => first.toUpperCase());

function list(): void {
  for (const [name, summary] of Object.entries(EXAMPLES)) {
    const link = Object.assign(document.createElement('a'), { href: `?name=${name}` });
    link.append(Object.assign(document.createElement('strong'), { textContent: titleOf(name) }), summary);
    byId('list').append(link);
  }
}

/** It acts on the press, since a second finger makes no click. */
function button(label: string, action: () => void): void {
  const element = Object.assign(document.createElement('button'), {
    textContent: label,
    onpointerdown: action,
  });
  element.onclick = ({ detail }) => detail === 0 && action();
  byId('buttons').append(element);
}

async function run(name: string): Promise<void> {
  byId('title').textContent = titleOf(name);
  byId('shown').hidden = false;
  const [start, source] = await Promise.all([programs[`./${name}.ts`]?.(), sources[`./${name}.ts`]?.()]);
  byId('source').textContent = source ?? '';
  // For the console and the browser tests.
  Object.assign(window, { example: await start?.({ stage: byId('stage'), say, button }) });
}

const wanted = fromAddress('name') ?? '';
if (Object.hasOwn(EXAMPLES, wanted)) void run(wanted);
else list();
