import { type Cell, cellKey, edgeBetween, nearestEdge, type Point } from 'grid-bimap';
import { all, press, say } from '../page/dom.js';
import { chosenLayout } from '../page/layout-picker.js';
import { storeGame } from '../page/storage.js';
import { applyBrush, type Brush, toggleWall } from '../rules/build.js';
import type { Game } from '../rules/game.js';
import { ArmyView } from './army-view.js';
import { IslandScene } from './island-scene.js';
import { IslandView } from './island-view.js';

/** Reshapes the island of the game in progress. */
export class BuildScene extends IslandScene {
  #game!: Game;
  #island!: IslandView;
  #tool: Brush | 'wall' = 'forest';

  protected show(game: Game, news: string | undefined): void {
    this.#game = game;
    this.#island = new IslandView(this, game);
    new ArmyView(this, game);
    this.open(game.heights);
    this.#take(this.#tool, news);
    this.#wallByKeys();
    for (const button of all('[data-tool]'))
      this.onClick(button, () => this.#take(button.dataset.tool as Brush));

    // A raised cell comes under the finger again, and one stroke should raise it only once.
    const stroke = new Set<string>();
    this.cells.on('dragstart', () => stroke.clear());
    this.cells.on('drag', ({ cell }) => {
      if (this.#tool === 'wall' || stroke.has(cellKey(cell))) return;
      stroke.add(cellKey(cell));
      this.onChoose(cell);
    });
  }

  protected override turnAbout(middle: Cell | undefined): void {
    this.#island.turn(middle);
  }

  protected onChoose(cell: Cell, world?: Point): void {
    if (this.#tool !== 'wall') applyBrush(this.#game, this.#tool, cell);
    else if (world) toggleWall(this.#game, nearestEdge(this.#game.heights, world));
    this.#changed();
    if (this.#tool === 'wall' && !world) say('Hold Shift and press an arrow to build a wall on that side.');
  }

  protected override describe(cell: Cell): string {
    return `${cell.col} ${cell.row}, ${this.#game.terrainAt(cell)}, level ${this.#game.levelAt(cell)}`;
  }

  /** With Shift, the cursor builds a wall on each edge that it crosses, or takes one down. */
  #wallByKeys(): void {
    let behind: Cell | undefined;
    const noteStart = ({ type, key, shiftKey }: KeyboardEvent) => {
      behind = type === 'keydown' && shiftKey && key.startsWith('Arrow') ? this.cursor.cell : undefined;
    };
    for (const type of ['keydown', 'keyup'] as const)
      addEventListener(type, noteStart, { capture: true, signal: this.signal });
    this.cursor.on('move', ({ cell }) => {
      if (!behind) return;
      toggleWall(this.#game, edgeBetween(this.#game.grid, behind, cell));
      behind = undefined;
      this.#changed();
    });
  }

  #take(tool: Brush | 'wall', news = ''): void {
    this.#tool = tool;
    this.view.dragPans = tool === 'wall';
    press('tool', tool);
    const action = tool === 'raise' || tool === 'lower' ? `${tool} the land` : `paint ${tool}`;
    const advice =
      tool === 'wall'
        ? 'Tap an edge to build a wall, or to take one down.'
        : `Tap or drag to ${action}. Two fingers pan.`;
    say(`${news} ${advice}`.trim());
  }

  #changed(): void {
    storeGame(chosenLayout(), this.#game);
    this.#island.redraw();
    this.pointAt(this.lit);
    this.#take(this.#tool);
  }
}
