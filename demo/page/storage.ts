import type { Game } from '../rules/game.js';
import { newGame } from '../rules/island.js';
import { LAYOUTS, type LayoutName } from '../rules/layouts.js';
import { loadGame, saveGame } from '../rules/save.js';
import { fromAddress, toAddress } from './dom.js';
import { readStored, setAside, store } from './stored-text.js';

const MOST_KEPT = 8;
export const ISLAND_KEPT = 'This is a new island. Undo brings back the last one.';

export const keyFor = (layout: LayoutName): string => `grid-bimap-skirmish:${layout}`;

export const storeGame = (layout: LayoutName, game: Game): void => store(keyFor(layout), saveGame(game));

/** The saves of the islands that the player had changed and then left, the latest first. */
export function earlierGames(layout: LayoutName): string[] {
  try {
    return Array.from<string>(JSON.parse(readStored(`${keyFor(layout)}:earlier`) ?? '[]'));
  } catch {
    return [];
  }
}

/** A game's save, unless its seed alone would make it again. */
function worthKeeping(game: Game): string[] {
  const text = saveGame(game);
  return text === saveGame(newGame(game.layout, game.seed)) ? [] : [text];
}

function storeEarlier(layout: LayoutName, texts: string[]): void {
  store(`${keyFor(layout)}:earlier`, JSON.stringify(texts.slice(0, MOST_KEPT)));
}

/** Starts another island, and keeps the one that is left. */
export function replaceGame(layout: LayoutName, old: Game | undefined, seed: number): Game {
  const game = newGame(LAYOUTS[layout], seed);
  if (old) storeEarlier(layout, [...worthKeeping(old), ...earlierGames(layout)]);
  storeGame(layout, game);
  return game;
}

/** Goes back to the last island that was left. The present one goes to the end of the line, so that this too loses nothing. */
export function restoreEarlierGame(layout: LayoutName, present: Game): void {
  const [last, ...others] = earlierGames(layout);
  if (last === undefined) return;
  storeEarlier(layout, [...others, ...worthKeeping(present)]);
  store(keyFor(layout), last);
}

/** The layout's stored game, unless `?seed=` asks for another. `news` is what the player should be told of that. */
export function openGame(layout: LayoutName): { game: Game; news?: string } {
  const text = readStored(keyFor(layout));
  const seed = Number.parseInt(fromAddress('seed')?.slice(0, 9) ?? '', 10);
  // The seed has done its work. Left in the address, it would replace whatever island the player went on to.
  toAddress('seed', undefined);
  const startAnew = (old?: Game) => replaceGame(layout, old, Number.isNaN(seed) ? 1 : seed);
  if (text === undefined) return { game: startAnew() };
  try {
    const game = loadGame(text);
    if (Number.isNaN(seed) || seed === game.seed) return { game };
    return { game: startAnew(game), ...(worthKeeping(game).length > 0 && { news: ISLAND_KEPT }) };
  } catch {
    setAside(keyFor(layout));
    return { game: startAnew(), news: 'The saved game was damaged, so this is a new one.' };
  }
}
