import { type Cell, cellsInCircle, dragPieces, GridBiMap, type Pieces, traceCell } from 'grid-bimap';
import { phaserOverlay, phaserPieces } from 'grid-bimap/phaser';
import Phaser from 'phaser';
import { figureTexture } from '../art/figures.js';
import { addSketch } from '../art/sketch.js';
import { byId, paced, say } from '../page/dom.js';
import { chosenLayout } from '../page/layout-picker.js';
import { LAYOUTS } from '../rules/layouts.js';
import { BoardScene } from './board-scene.js';

const TRACK_ROW = 20;
const LAWN = [0x7fbf5a, 0x8cc966, 0x74b553];
const TRACK = [0xf2a65a, 0xef767a, 0xb8a1ff, 0xf6e27f];

/** One board with both kinds of cell: a lawn where the layout says, and a track placed by hand round it. */
export class TrackScene extends BoardScene<Phaser.GameObjects.Image> {
  #token!: Phaser.GameObjects.Image;
  #pieces!: Pieces<Phaser.GameObjects.Image>;

  create(): void {
    const layout = LAYOUTS[chosenLayout()];
    const grid = new GridBiMap({ layout, cells: cellsInCircle(layout, { x: 0, y: 0 }, 125) });
    const course = new Phaser.Curves.Ellipse(0, 0, 265, 340);
    for (const [col, point] of course.getSpacedPoints(20).slice(1).entries())
      grid.set({ col, row: TRACK_ROW }, point);

    const pen = this.add.graphics();
    course.draw(pen.lineStyle(10, 0xffffff, 0.5), 64).lineStyle(2, 0x1c2333);
    for (const cell of grid.keys()) {
      const colours = cell.row === TRACK_ROW ? TRACK : LAWN;
      pen.fillStyle(colours.at((cell.col + 2 * cell.row) % colours.length) ?? 0).beginPath();
      traceCell(grid, cell, pen).fillPath().strokePath();
    }

    this.#token = addSketch(this, figureTexture(this, 'scout', 'blue'));
    this.#pieces = phaserPieces(grid, {
      move: (token, position, { before }) => {
        this.tweens.killTweensOf(token);
        if (before && paced(1))
          this.tweens.add({ targets: token, ...position, duration: 250, ease: 'Sine.easeOut' });
        else token.copyPosition(position);
      },
    });
    this.onChoose({ col: 0, row: 0 });
    this.open(grid);
    const drag = dragPieces({ input: this.cells, pieces: this.#pieces });
    drag.on('lift', ({ piece }) => this.tweens.killTweensOf(piece));
    this.showLandings(drag);

    const overlay = phaserOverlay(this, grid);
    const showNumbers = (visible: boolean) => {
      overlay.visible = visible;
      byId('numbers').ariaPressed = `${visible}`;
    };
    showNumbers(false);
    this.onClick(byId('numbers'), () => showNumbers(!overlay.visible));
    say('Tap any tile to send the token there, or carry it. The ring is placed by hand.');
  }

  protected onChoose(cell: Cell): void {
    this.#pieces.place(this.#token, cell);
  }
}
