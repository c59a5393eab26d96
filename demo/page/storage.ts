import type { Game } from '../rules/game.js';
import { newGame } from '../rules/island.js';
import { LAYOUTS, type LayoutName } from '../rules/layouts.js';
import { loadGame, saveGame } from '../rules/save.js';
import { fromAddress } from './dom.js';
import { readStored, store } from './stored-text.js';

export const DAMAGED_SAVE = 'The saved game was damaged, so this is a new one.';

const keyFor = (layout: LayoutName): string => `grid-bimap-skirmish:${layout}`;

export const storeGame = (layout: LayoutName, game: Game): void => store(keyFor(layout), saveGame(game));

/** The layout's stored game, unless `?seed=` asks for another. A damaged save is set aside, not erased. */
export function openGame(layout: LayoutName): { game: Game; wasDamaged: boolean } {
  const text = readStored(keyFor(layout));
  const seed = Number.parseInt(fromAddress('seed')?.slice(0, 9) ?? '', 10);
  let wasDamaged = false;
  try {
    const game = text === undefined ? undefined : loadGame(text);
    if (game && (Number.isNaN(seed) || seed === game.seed)) return { game, wasDamaged };
  } catch {
    wasDamaged = true;
    store(`${keyFor(layout)}:damaged`, text ?? '');
  }
  return { game: newGame(LAYOUTS[layout], Number.isNaN(seed) ? 1 : seed), wasDamaged };
}
