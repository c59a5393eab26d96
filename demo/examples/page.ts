import { byId, fromAddress, say } from '../page/dom.js';
import type { Example } from './shell.js';

const EXAMPLES: Record<string, string> = {
  farm: 'Phaser. An ordinary game with its own tilemap, physics and camera, and the library added.',
  inventory: 'Phaser. A tray and a bag, shaped items, a ghost, turning.',
  'match-3': 'Phaser. Swipes, swaps and falling columns.',
  village: 'Phaser. Two Tiled maps, a bridge, villagers, bushes to cut and a roof that fades.',
  'hex-world': 'Phaser. 128 × 80 generated hexes, with fog, territories and a minimap.',
  roguelike: 'Pixi. A generated dungeon, a torch, goblins that take turns, and a following camera.',
  'tower-defence': 'Pixi. 200 creeps on a flow field, and a way that cannot be sealed.',
  squads: 'Pixi. Select with a box, and send two squads of twenty through one gate.',
  'hill-town': 'Pixi. 500 × 500 sloping tiles from four sides, and tall houses.',
  sokoban: 'React and Pixi. Push crates by touch, by keys or by ear.',
  conquest: 'SVG. Regions, borders and sea routes.',
};
const programs = import.meta.glob<Example>(['./*.{ts,tsx}', '!./page.ts', '!./shell.ts'], {
  import: 'start',
});
const sources = import.meta.glob<string>(['./*.{ts,tsx}', '!./page.ts', '!./shell.ts'], {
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
function button(label: string, action: () => void): () => void {
  const element = Object.assign(document.createElement('button'), {
    textContent: label,
    onpointerdown: action,
  });
  element.onclick = ({ detail }) => detail === 0 && action();
  byId('buttons').append(element);
  return () => element.remove();
}

async function run(name: string): Promise<void> {
  byId('title').textContent = titleOf(name);
  byId('shown').hidden = false;
  const file = Object.keys(programs).find((path) => path.startsWith(`./${name}.`)) ?? '';
  const [start, source] = await Promise.all([programs[file]?.(), sources[file]?.()]);
  byId('source').textContent = source ?? '';
  // For the console and the browser tests.
  Object.assign(window, { example: await start?.({ stage: byId('stage'), say, button }) });
}

/** An engine or React may fail outside the example's own call, so the page hears of every error. */
function sayWhyItFailed(error: unknown): void {
  if ('example' in window) return;
  say(`This example could not start. ${error instanceof Error ? error.message : error}`);
}
addEventListener('error', ({ error, message }) => sayWhyItFailed(error ?? message));
addEventListener('unhandledrejection', ({ reason }) => sayWhyItFailed(reason));

const wanted = fromAddress('name') ?? '';
if (Object.hasOwn(EXAMPLES, wanted)) void run(wanted);
else {
  list();
  if (wanted) byId('title').textContent = `There is no example called “${wanted}”.`;
}
