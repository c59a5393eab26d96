import { chosenLayout } from '../page/layout-picker.js';
import { keyFor, openGame } from '../page/storage.js';
import { onStoredElsewhere } from '../page/stored-text.js';
import type { Game } from '../rules/game.js';
import { BoardScene } from './board-scene.js';

/** A view of the stored island. It starts again whenever another tab changes that, so it never overwrites the other's work. */
export abstract class IslandScene<Piece = unknown> extends BoardScene<Piece> {
  /** Shows the game, and calls `open`. `news` is for the player to read first. */
  protected abstract show(game: Game, news: string | undefined): void;

  create(given: { news?: string }): void {
    const { game, news = given.news } = openGame(chosenLayout());
    this.show(game, news);
    const showAgain = () => this.scene.restart({ news: 'The island was changed in another tab.' });
    onStoredElsewhere(keyFor(chosenLayout()), showAgain, this.signal);
  }
}
