import { type Cell, cellKey, type Pieces, type Point, type Walkers } from 'grid-bimap';
import { phaserPieces, phaserWalkers } from 'grid-bimap/phaser';
import type Phaser from 'phaser';
import { figureTexture } from '../art/figures.js';
import { addSketch } from '../art/sketch.js';
import { paced } from '../page/dom.js';
import { type Game, KINDS, type Unit } from '../rules/game.js';
import { canAct, type Deed } from '../rules/orders.js';
import { ON_TOP } from './board-scene.js';

export type Figure = Phaser.GameObjects.Container;

/** Steps a second. Nobody should have to wait for a walk in the fog. */
const PACE = 6;
const UNSEEN_PACE = 100;
/** How far below the middle of its picture a figure stands. */
const FEET = 3;

/** Draws the units, and replays what they did. The rules have settled it all beforehand. */
export class ArmyView {
  readonly pieces: Pieces<Figure>;
  readonly #scene: Phaser.Scene;
  readonly #game: Game;
  readonly #figures = new Map<Unit, Figure>();
  readonly #walkers: Walkers<Figure>;
  #visible: Set<string> | undefined;

  constructor(scene: Phaser.Scene, game: Game) {
    this.#scene = scene;
    this.#game = game;
    // Stacks let a figure walk through a friend.
    this.pieces = phaserPieces<Figure>(game.heights, { stack: true });
    this.#walkers = phaserWalkers(scene, this.pieces, {
      portals: game.portals,
      speed: (figure, to) => (this.#shows(this.unitOf(figure), to) ? PACE : UNSEEN_PACE),
    });
    this.#walkers.on('stepstart', ({ piece, to }) => piece.setVisible(this.#shows(this.unitOf(piece), to)));
    for (const [unit, cell] of game.pieces) {
      const figure = scene.add.container(0, 0, [
        addSketch(scene, figureTexture(scene, unit.kind, unit.side)),
        scene.add.graphics(),
      ]);
      this.#figures.set(unit, figure.setScale(unit.kind === 'keep' ? 1 : 1.25));
      this.pieces.place(figure.setData('unit', unit), cell, {
        footprint: game.cellsOf(unit),
        offset: { x: 0, y: unit.kind === 'keep' ? 0 : -FEET },
      });
      this.#drawHealth(unit, unit.health);
    }
  }

  unitOf(figure: Figure): Unit {
    return figure.getData('unit');
  }

  /** Hides what the fog hides, and dims the player's units that have had their turn. */
  refresh(visible: Set<string>): void {
    this.#visible = visible;
    for (const [unit, figure] of this.#figures) {
      const isSpent = unit.side === 'blue' && unit.health > 0 && !canAct(this.#game, unit);
      figure.setVisible(this.#shows(unit, this.pieces.cellOf(figure)));
      figure.getAt<Phaser.GameObjects.Image>(0).setTint(isSpent ? 0x9aa3b5 : 0xffffff);
    }
  }

  /** `signal` is aborted when the scene ends, which stops a walk halfway. */
  async replay({ unit, path, target, damage, healthLeft }: Deed, signal: AbortSignal): Promise<void> {
    const figure = this.#figures.get(unit) as Figure;
    if (paced(1)) await this.#walkers.along(figure, path);
    else this.pieces.place(figure, path.at(-1) as Cell);
    if (target && !signal.aborted) await this.#strike(figure.setVisible(true), target, damage, healthLeft);
  }

  async #strike(attacker: Figure, target: Unit, damage: number, healthLeft: number): Promise<void> {
    const { add } = this.#scene;
    const victim = (this.#figures.get(target) as Figure).setVisible(true);
    const blow = add.star(attacker.x, attacker.y, 5, 4, 10, 0xfff3b0).setDepth(ON_TOP);
    await this.#animate(blow, { x: victim.x, y: victim.y }, 180);
    this.#drawHealth(target, healthLeft);
    const style = { font: 'bold 24px sans-serif', stroke: '#7a1020', strokeThickness: 5, resolution: 3 };
    const label = add.text(victim.x, victim.y, `-${damage}`, style).setOrigin(0.5, 1).setDepth(ON_TOP);
    await Promise.all([
      this.#animate(blow, { scale: 3, alpha: 0 }, 250),
      this.#animate(label, { displayOriginY: 60 }, 450),
      this.#animate(victim, { alpha: healthLeft ? 1 : 0 }, 450),
    ]);
    blow.destroy();
    label.destroy();
    if (healthLeft) return;
    victim.destroy();
    this.#figures.delete(target);
  }

  #shows(unit: Unit, cell: Cell | undefined): boolean {
    return unit.side === 'blue' || !this.#visible || (!!cell && this.#visible.has(cellKey(cell)));
  }

  #drawHealth(unit: Unit, health: number): void {
    const bar = (this.#figures.get(unit) as Figure).getAt<Phaser.GameObjects.Graphics>(1).clear();
    const full = KINDS[unit.kind].health;
    bar.setPosition(-2.5 * full, unit.kind === 'keep' ? 34 : 17);
    bar.fillStyle(0x1c2333).fillRect(-1, 0, 5 * full + 1, 7);
    for (let i = 0; i < full; i++) bar.fillStyle(i < health ? 0x8df57a : 0x4a5468).fillRect(5 * i, 1, 4, 5);
  }

  #animate(targets: object, to: Point | Record<string, number>, milliseconds: number): Promise<void> {
    const duration = paced(milliseconds);
    if (duration === 0) {
      Object.assign(targets, to);
      return Promise.resolve();
    }
    return new Promise((done) =>
      this.#scene.tweens.add({ targets, ...to, duration, onComplete: () => done() }),
    );
  }
}
