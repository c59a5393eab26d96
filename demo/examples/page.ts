import { sendArrowsTo } from '../page/arrows.js';
import { byId, fromAddress, say, toAddress } from '../page/dom.js';
import { seededRandom } from '../page/random.js';
import { EXAMPLES } from './catalog.js';
import type { Example, Shell } from './shell.js';

const programs = import.meta.glob<Example>(['./*.{ts,tsx}', '!./{catalog,page,shell}.ts'], {
  import: 'start',
});
const sources = import.meta.glob<string>(['./*.{ts,tsx}', '!./{catalog,page,shell}.ts'], {
  import: 'default',
  query: '?raw',
});

const titleOf = (name: string): string =>
  name.replace(/-(?=[a-z])/, ' ').replace(/^./, (first) => first.toUpperCase());

function list(): void {
  for (const [name, { summary }] of Object.entries(EXAMPLES)) {
    const link = Object.assign(document.createElement('a'), { href: `?name=${name}` });
    link.append(Object.assign(document.createElement('strong'), { textContent: titleOf(name) }), summary);
    byId('list').append(link);
  }
}

const button: Shell['button'] = (label, action, options) => {
  const element = Object.assign(document.createElement('button'), { textContent: label });
  // A click with no count of presses comes from a key.
  element.onclick = ({ detail }) => (options?.onPress && detail > 0) || action();
  element.onpointerdown = (event) => void (options?.onPress && event.button === 0 && action());
  // The board keeps the focus, so that Enter and Space do not press the button again.
  element.onmousedown = (event) => event.preventDefault();
  byId('buttons').append(element);
  return () => element.remove();
};

const offerNewGame: Shell['offerNewGame'] = (question, erase) =>
  button('New game', () => {
    const asked = question?.();
    if (asked && !confirm(asked)) return;
    erase?.();
    toAddress('seed', undefined);
    location.reload();
  });

/** A seed that the address lacks is chosen and put there, so that the address repeats the game. */
function seedOfAddress(): number {
  const given = Number.parseInt(fromAddress('seed')?.slice(0, 9) ?? '', 10);
  const seed = Number.isNaN(given) ? Math.floor(1e6 * Math.random()) : given;
  toAddress('seed', `${seed}`);
  return seed;
}

async function run(name: string): Promise<void> {
  document.title = `${titleOf(name)} · grid-bimap`;
  byId('title').textContent = titleOf(name);
  byId('help').textContent = EXAMPLES[name]?.help ?? '';
  byId('shown').hidden = false;
  const file = Object.keys(programs).find((path) => path.startsWith(`./${name}.`)) ?? '';
  const [start, source] = await Promise.all([programs[file]?.(), sources[file]?.()]);
  byId('source').textContent = source ?? '';
  const random = seededRandom(seedOfAddress());
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)] as Item;
  const shell = { stage: byId('stage'), say, button, offerNewGame, sendArrowsTo, random, pick };
  // For the console and the browser tests.
  Object.assign(window, { example: await start?.(shell) });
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
