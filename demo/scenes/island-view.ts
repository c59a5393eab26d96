import { type Cell, cellKey, depthOf, edgeBetween, traceCell, turnLayout } from 'grid-bimap';
import type Phaser from 'phaser';
import { landTexture, portalTexture } from '../art/land.js';
import { addSketch } from '../art/sketch.js';
import { paced } from '../page/dom.js';
import type { Game } from '../rules/game.js';

const FOG = 0x8fa6d4;
/** From the foot of a wall to its top: each course's width and colour. */
const COURSES = [
  [9, 0x39404f],
  [7, 0x7d8595],
  [7, 0x8d95a5],
  [7, 0x8d95a5],
  [7, 0x39404f],
  [5, 0xdfe4ec],
] as const;

/** A tint over a cell. */
export interface Mark {
  colour: number;
  alpha: number;
}

/** Draws the land, its walls and portals, the fog, and marks on cells. */
export class IslandView {
  readonly #scene: Phaser.Scene;
  readonly #game: Game;
  readonly #tiles: [Cell, Phaser.GameObjects.Image][];
  readonly #portals: [Cell, Phaser.GameObjects.Image][];
  #shallows: Phaser.GameObjects.Image | undefined;
  #walls: Phaser.GameObjects.Graphics[] = [];
  #marks: Phaser.GameObjects.Graphics[] = [];

  constructor(scene: Phaser.Scene, game: Game) {
    this.#scene = scene;
    this.#game = game;
    this.#drawShallows();
    this.#tiles = Array.from(game.grid.keys(), (cell) => [
      cell,
      addSketch(scene, landTexture(scene, game, cell)),
    ]);
    this.#portals = [...game.portals].flat().map((cell) => [cell, addSketch(scene, portalTexture(scene))]);
    if (paced(1))
      scene.tweens.add({
        targets: this.#portals.map(([, image]) => image),
        angle: 360,
        duration: 4000,
        repeat: -1,
      });
    this.redraw();
  }

  /** Shows the island from its next side. The figures follow by themselves. */
  turn(pivot: Cell | undefined): void {
    const { grid, heights } = this.#game;
    grid.setLayout(turnLayout(heights.layout, 1, pivot));
    this.#drawShallows();
    this.redraw();
  }

  redraw(): void {
    const { heights, walls } = this.#game;
    for (const [cell, image] of this.#tiles) image.setTexture(landTexture(this.#scene, this.#game, cell));
    for (const [cell, image] of [...this.#tiles, ...this.#portals]) {
      image.copyPosition(heights.cellToWorld(cell)).setDepth(depthOf(heights, cell));
    }
    for (const wall of this.#walls) wall.destroy();
    this.#walls = [...walls.keys()].flatMap(([a, b]) => this.#drawWall(a, b) ?? []);
  }

  showFog(visible: Set<string>): void {
    for (const [cell, image] of [...this.#tiles, ...this.#portals])
      image.setTint(visible.has(cellKey(cell)) ? 0xffffff : FOG);
  }

  /** Replaces the marks. Each has its cell's depth, so that hills hide it as they hide the cell. */
  mark(marks: [Cell, Mark][]): void {
    const { heights } = this.#game;
    for (const mark of this.#marks) mark.destroy();
    this.#marks = marks.map(([cell, { colour, alpha }]) => {
      const mark = this.#scene.add.graphics().fillStyle(colour, alpha).lineStyle(2, colour).beginPath();
      return traceCell(heights, cell, mark).fillPath().strokePath().setDepth(depthOf(heights, cell));
    });
    // At equal depth the later object is on top, and walls belong over marks.
    for (const wall of this.#walls) this.#scene.children.bringToTop(wall);
    this.#scene.children.queueDepthSort();
  }

  #drawWall(a: Cell, b: Cell): Phaser.GameObjects.Graphics | undefined {
    const { heights } = this.#game;
    const edge =
      this.#game.levelAt(a) > this.#game.levelAt(b) ? edgeBetween(heights, a, b) : edgeBetween(heights, b, a);
    if (!edge) return undefined;
    const [from, to] = edge.ends;
    const wall = this.#scene.add.graphics().setDepth(Math.max(depthOf(heights, a), depthOf(heights, b)));
    for (const [width, colour] of COURSES) {
      wall.lineStyle(width, colour).lineBetween(from.x, from.y, to.x, to.y).fillStyle(colour);
      for (const { x, y } of edge.ends)
        wall.save().translateCanvas(x, y).scaleCanvas(width, width).fillRect(-0.65, -0.5, 1.3, 1).restore();
      wall.translateCanvas(0, -2);
    }
    return wall;
  }

  /** Pale water round the coast, as one picture. */
  #drawShallows(): void {
    const scene = this.#scene;
    const { grid } = this.#game;
    const { x, y, width, height } = grid.bounds();
    const margin = 70;
    this.#shallows?.destroy();
    if (scene.textures.exists('shallows')) scene.textures.remove('shallows');
    const texture = scene.textures.createCanvas('shallows', width + 2 * margin, height + 2 * margin);
    if (!texture) return;
    const coast = new Path2D();
    for (const cell of grid.keys()) traceCell(grid, cell, coast);
    texture.context.translate(margin - x, margin - y);
    for (const [lineWidth, strokeStyle] of [
      [110, '#8fe3ee22'],
      [60, '#8fe3ee44'],
      [16, '#ffffffaa'],
    ]) {
      Object.assign(texture.context, { lineWidth, strokeStyle, lineJoin: 'round' }).stroke(coast);
    }
    this.#shallows = scene.add.image(x, y, texture.refresh()).setDisplayOrigin(margin).setDepth(-1);
  }
}
