import { type Cell, cellKey, edgeBetween, type Point, sameCell } from 'grid-bimap';
import type Phaser from 'phaser';
import { byId, say } from '../page/dom.js';
import { chosenLayout } from '../page/layout-picker.js';
import { earlierGames, ISLAND_KEPT, replaceGame, restoreEarlierGame, storeGame } from '../page/storage.js';
import type { Game, Unit } from '../rules/game.js';
import { endTurn } from '../rules/opponent.js';
import { attacksOf, canAct, carryOut, type Deed, endOf, type Order, walksOf } from '../rules/orders.js';
import { visibleCells } from '../rules/sight.js';
import { ArmyView, type Figure } from './army-view.js';
import { ON_TOP } from './board-scene.js';
import { IslandScene } from './island-scene.js';
import { IslandView, type Mark } from './island-view.js';

const WALK: Mark = { colour: 0xffffff, alpha: 0.3 };
const CHOSEN: Mark = { colour: 0xffd166, alpha: 0.3 };
// A thin red over grass would look olive.
const ATTACK: Mark = { colour: 0xff3347, alpha: 0.7 };
const PATH = 0xf27d1c;
/** In milliseconds. */
const DOUBLE_TAP = 400;

/** The skirmish: turns taps into orders, and shows what came of them. */
export class PlayScene extends IslandScene<Figure> {
  #game!: Game;
  #island!: IslandView;
  #army!: ArmyView;
  #preview!: Phaser.GameObjects.Graphics;
  #selected: Unit | undefined;
  /** What the selected unit can do, by the key of the cell to tap for it. */
  #orders = new Map<string, Order>();
  #busy = false;
  #turnEndedAt = -Infinity;

  protected show(game: Game, news: string | undefined): void {
    this.#game = game;
    this.#island = new IslandView(this, game);
    this.#army = new ArmyView(this, game);
    this.#preview = this.add.graphics().setDepth(ON_TOP + 1);
    this.open(game.heights, this.#army.pieces);
    this.cells.on('miss', ({ piece }) => {
      const cell = this.#cellMeantBy(piece);
      if (cell) this.onChoose(cell);
      else if (!this.#busy) this.#select(undefined);
    });
    this.onClick(byId('end-turn'), () => this.#askToEndTurn());
    this.onClick(byId('restart'), () => {
      replaceGame(chosenLayout(), game, game.seed + 1);
      this.scene.restart({ news: earlierGames(chosenLayout()).length > 0 ? ISLAND_KEPT : undefined });
    });
    byId('undo').hidden = earlierGames(chosenLayout()).length === 0;
    this.onClick(byId('undo'), () => {
      restoreEarlierGame(chosenLayout(), game);
      this.scene.restart({});
    });
    this.events.once('shutdown', () => this.#setBusy(false));
    this.#setBusy(false);
    this.#select(undefined);
    if (news) say(`${news} ${this.#advice()}`);
    // The page may have been left during blue's last move.
    if (!this.#readyUnits().length) this.#endTurn();
  }

  protected override turnAbout(middle: Cell | undefined): void {
    this.#island.turn(middle);
    if (!this.#busy) this.#select(this.#selected);
  }

  protected onChoose(tapped: Cell, _world?: Point, figure?: Figure): void {
    if (this.#busy || this.#game.winner) return;
    const cell = this.#cellMeantBy(figure) ?? tapped;
    const order = this.#orders.get(cellKey(cell));
    const unit = this.#game.pieces.at(cell);
    if (order) void this.#play([carryOut(this.#game, order)], order.unit);
    else this.#select(unit?.side === 'blue' && unit !== this.#selected ? unit : undefined);
  }

  protected override onCursor(cell: Cell | undefined): void {
    const { heights } = this.#game;
    const path = (cell && this.#orders.get(cellKey(cell))?.path) || [];
    const pen = this.#preview.clear().lineStyle(5, PATH).fillStyle(PATH);
    for (const [i, step] of path.slice(1).entries()) {
      const before = path[i] as Cell;
      const edge = edgeBetween(heights, before, step);
      const from = i ? heights.cellToWorld(before) : edge?.position;
      const to = heights.cellToWorld(step);
      // A jump through a portal crosses no edge, and has no line.
      if (edge && from) pen.lineBetween(from.x, from.y, to.x, to.y);
      pen.fillCircle(to.x, to.y, sameCell(step, path.at(-1)) ? 9 : 5);
    }
  }

  protected override describe(cell: Cell): string {
    const game = this.#game;
    const unit = visibleCells(game).has(cellKey(cell)) ? game.pieces.at(cell) : undefined;
    const order = this.#orders.get(cellKey(cell));
    const action = order && (order.target ? 'attack' : 'move here');
    return [`${cell.col} ${cell.row}`, game.terrainAt(cell), unit && `${unit.side} ${unit.kind}`, action]
      .filter(Boolean)
      .join(', ');
  }

  protected override shortcuts(): Record<string, () => void> {
    const own = {
      e: () => this.#askToEndTurn(),
      escape: () => this.#select(undefined),
      n: () => this.#selectNext(),
    };
    return { ...super.shortcuts(), ...(!this.#busy && own) };
  }

  #selectNext(): void {
    if (this.#game.winner) return;
    const ready = this.#readyUnits();
    const next = ready[(ready.indexOf(this.#selected as Unit) + 1) % ready.length];
    this.#select(next);
    if (next) this.cursor.moveTo(this.#game.pieces.cellOf(next) as Cell);
  }

  /** A tap on any part of a unit that can be chosen or attacked is for that unit. Other units let it through. */
  #cellMeantBy(figure: Figure | undefined): Cell | undefined {
    const unit = figure && this.#army.unitOf(figure);
    if (!unit || unit === this.#selected) return undefined;
    return this.#game.cellsOf(unit).find((cell) => unit.side === 'blue' || this.#orders.has(cellKey(cell)));
  }

  #readyUnits(): Unit[] {
    return this.#game.units('blue').filter((unit) => canAct(this.#game, unit));
  }

  #select(unit: Unit | undefined): void {
    const game = this.#game;
    const visible = game.winner ? new Set(Array.from(game.grid.keys(), cellKey)) : visibleCells(game);
    this.#island.showFog(visible);
    this.#army.refresh(visible);
    this.#offer(unit, visible);
    say(this.#advice());
  }

  #offer(unit?: Unit, visible?: Set<string>): void {
    const game = this.#game;
    const options: [Cell, Order][] = [];
    for (const walk of unit ? walksOf(game, unit).slice(1) : []) options.push([endOf(walk), walk]);
    for (const attack of unit ? attacksOf(game, unit) : []) {
      for (const cell of game.cellsOf(attack.target as Unit))
        if (visible?.has(cellKey(cell))) options.push([cell, attack]);
    }
    this.#selected = unit;
    this.#orders = new Map(options.map(([cell, order]) => [cellKey(cell), order]));
    this.#island.mark([
      ...options.map(([cell, { target }]): [Cell, Mark] => [cell, target ? ATTACK : WALK]),
      ...(unit ? game.cellsOf(unit) : []).map((cell): [Cell, Mark] => [cell, CHOSEN]),
    ]);
    this.onCursor(this.lit);
  }

  #advice(): string {
    const { winner, turn } = this.#game;
    const unit = this.#selected;
    const orders = [...this.#orders.values()];
    if (winner)
      return `${winner === 'blue' ? 'You win! The island is yours.' : 'You lose: your last unit fell.'} Tap New island to play again.`;
    if (!unit) return `Turn ${turn}. Tap a blue unit, and lead it against the red keep.`;
    if (!orders.length) return `This ${unit.kind} has had its turn. Tap another, or End turn.`;
    if (unit.moved) return 'Tap a red cell to attack.';
    return `Tap a lit cell to move your ${unit.kind}${orders.some(({ target }) => target) ? ', or a red one to attack' : ''}.`;
  }

  /** Red's turn can be over at once, and the second half of a double tap must not end another. */
  #askToEndTurn(): void {
    if (performance.now() > this.#turnEndedAt + DOUBLE_TAP) this.#endTurn();
  }

  #endTurn(): void {
    if (this.#busy || this.#game.winner) return;
    this.#turnEndedAt = performance.now();
    say('Red is moving…');
    void this.#play(endTurn(this.#game));
  }

  async #play(deeds: Deed[], actor?: Unit): Promise<void> {
    const { signal } = this;
    const [game, army] = [this.#game, this.#army];
    storeGame(chosenLayout(), game);
    this.#setBusy(true);
    this.#offer();
    if (actor) say(`Your ${actor.kind} is on its way.`);
    for (const deed of deeds) if (!signal.aborted) await army.replay(deed, signal);
    if (signal.aborted) return;
    this.#setBusy(false);
    this.#select(actor && !game.winner && canAct(game, actor) ? actor : undefined);
    if (!this.#readyUnits().length) this.#endTurn();
  }

  #setBusy(busy: boolean): void {
    this.#busy = busy;
    byId('stage').ariaBusy = `${busy}`;
    byId<HTMLButtonElement>('end-turn').disabled = !!this.#game.winner;
  }
}
