import {
  type Cell,
  type CellInput,
  type GridBiMap,
  type Heightmap,
  type Pieces,
  type Point,
  stepToward,
  traceCell,
} from 'grid-bimap';
import { type CameraControls, phaserCamera, phaserInput } from 'grid-bimap/phaser';
import Phaser from 'phaser';
import { byId } from '../page/dom.js';
import { followPointer, showChain } from '../page/readout.js';

export const ON_TOP = 1e6;

const ARROWS: Record<string, Point> = {
  ArrowUp: { x: 0, y: -1 },
  ArrowRight: { x: 1, y: 0 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
};

/** What every view shares: input, the camera, the lit cell, the read-out and the keyboard. */
export abstract class BoardScene<Piece = unknown> extends Phaser.Scene {
  cells!: CellInput<Piece>;
  view!: CameraControls;
  /** The cell under the mouse, the last touch or the arrow keys. */
  protected cursor: Cell | undefined;
  /** Aborted when the scene ends. */
  protected signal!: AbortSignal;
  #board!: GridBiMap | Heightmap;
  #light!: Phaser.GameObjects.Graphics;

  /** A tap, or Enter. The keyboard gives no world point and no piece. */
  protected abstract onChoose(cell: Cell, world?: Point, piece?: Piece): void;
  protected onCursor?(cell: Cell | undefined): void;
  protected onKey?(key: string, toward: Cell | undefined): boolean;

  protected open(board: GridBiMap | Heightmap, pieces?: Pieces<Piece>): void {
    const ended = new AbortController();
    const fit = () => this.fit();
    this.signal = ended.signal;
    this.#board = board;
    this.#light = this.add.graphics().setDepth(ON_TOP);
    this.cursor = undefined;

    this.cells = phaserInput(this, board, { tolerance: 10, ...(pieces && { pieces }) });
    this.cells.on('hover', ({ cell }) => this.pointAt(cell));
    this.cells.on('tap', ({ cell, world, piece }) => {
      this.pointAt(cell);
      this.onChoose(cell, world, piece);
    });
    followPointer(this.cells);

    this.view = phaserCamera(this, { minZoom: 0.2, maxZoom: 4 * devicePixelRatio });
    this.fit();
    this.scale.on('resize', fit);
    this.events.once('shutdown', () => {
      this.scale.off('resize', fit);
      ended.abort();
    });
    this.onClick(byId('turn'), () => this.#turn());
    this.onClick(byId('fit'), () => {
      this.cameras.main.setRotation(0);
      this.fit();
    });
    this.game.canvas.addEventListener('keydown', (event) => this.#press(event), { signal: this.signal });
    this.game.canvas.addEventListener(
      'pointerdown',
      () => this.game.canvas.focus({ focusVisible: false } as FocusOptions),
      { signal: this.signal },
    );
  }

  protected showBoard(board: GridBiMap): void {
    this.cells.grid = this.#board = board;
    this.pointAt(undefined);
  }

  protected fit(): void {
    this.view.fit(this.#board.bounds(), 0.06);
  }

  protected onClick(element: HTMLElement, action: () => void): void {
    element.addEventListener('click', action, { signal: this.signal });
  }

  protected pointAt(cell: Cell | undefined): void {
    this.cursor = cell;
    this.#light.clear().fillStyle(0xffffff, 0.25).lineStyle(3, 0xffffff).beginPath();
    if (cell) traceCell(this.#board, cell, this.#light).fillPath().strokePath();
    this.onCursor?.(cell);
  }

  /** Moves the cursor for the keyboard, and brings it into view. */
  protected goTo(cell: Cell): void {
    const world = this.#board.cellToWorld(cell);
    this.view.reveal(world);
    this.pointAt(cell);
    showChain(this.cells, { cell, world, screen: this.cells.cellToScreen(cell) });
  }

  /** A flat board turns with the camera. `middle` is the cell to turn about. */
  protected turnAbout(_middle: Cell | undefined): void {
    this.view.turnBy(Math.PI / 6);
  }

  #turn(): void {
    const [seen, whole] = [this.view.visibleRect(), this.#board.bounds()];
    const showsAll = seen.width >= whole.width && seen.height >= whole.height;
    this.turnAbout(this.#board.nearestCell(this.cameras.main.midPoint));
    if (showsAll) this.fit();
    this.pointAt(this.cursor);
  }

  #press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { cursor, view } = this;
    const arrow = ARROWS[event.key];
    const key = event.key.toLowerCase();
    const toward = arrow && cursor && stepToward(this.#board, cursor, view.directionToWorld(arrow));
    if (this.onKey?.(arrow && event.shiftKey ? 'shift+arrow' : key, toward)) event.preventDefault();
    else if (arrow) {
      const next = toward ?? cursor ?? this.#board.nearestCell(this.cameras.main.midPoint);
      if (next) this.goTo(next);
    } else if (key === 'enter' || key === ' ') {
      if (cursor) this.onChoose(cursor);
    } else if (key === '+' || key === '=') view.zoomBy(1.25);
    else if (key === '-') view.zoomBy(0.8);
    else if (key === 'r') this.#turn();
    else return;
    event.preventDefault();
  }
}
