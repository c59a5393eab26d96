import {
  type Cell,
  type CellCursor,
  type CellInput,
  cellCursor,
  type GridBiMap,
  type Heightmap,
  type PieceDrag,
  type Pieces,
  type Point,
  traceCell,
} from 'grid-bimap';
import { type CameraControls, phaserCamera, phaserInput } from 'grid-bimap/phaser';
import Phaser from 'phaser';
import { sendArrowsTo } from '../page/arrows.js';
import { byId } from '../page/dom.js';
import { followPointer } from '../page/readout.js';

export const ON_TOP = 1e6;

/** What every view shares: input, the camera, the lit cell, the read-out and the cursor. */
export abstract class BoardScene<Piece = unknown> extends Phaser.Scene {
  cells!: CellInput<Piece>;
  view!: CameraControls;
  cursor!: CellCursor;
  /** The cell under the mouse, the last touch or the arrow keys. */
  protected lit: Cell | undefined;
  /** Aborted when the scene ends. */
  protected signal!: AbortSignal;
  #board!: GridBiMap | Heightmap;
  #light!: Phaser.GameObjects.Graphics;
  #showReadout!: () => void;
  /** Set while a piece is carried. */
  #carrying: { landing: Cell | undefined } | undefined;

  /** A tap, or Enter. The keyboard gives no world point. */
  protected abstract onChoose(cell: Cell, world?: Point, piece?: Piece): void;
  protected onCursor?(cell: Cell | undefined): void;
  /** What a screen reader says of a cell. */
  protected describe?(cell: Cell): string;

  /** What letters do while the board has the focus. */
  protected shortcuts(): Record<string, () => void> {
    const zoomIn = () => this.view.zoomBy(1.25);
    return { '+': zoomIn, '=': zoomIn, '-': () => this.view.zoomBy(0.8), r: () => this.#turn() };
  }

  protected open(board: GridBiMap | Heightmap, pieces?: Pieces<Piece>): void {
    const ended = new AbortController();
    this.signal = ended.signal;
    this.#board = board;
    this.#light = this.add.graphics().setDepth(ON_TOP);
    this.lit = undefined;
    this.#carrying = undefined;

    this.cells = phaserInput(this, board, { tolerance: 10, buttons: [0], ...(pieces && { pieces }) });
    this.cells.on('hover', ({ cell }) => this.#carrying || this.pointAt(cell));
    this.cells.on('tap', ({ cell, world, piece, pointerType }) => {
      this.pointAt(cell);
      this.onChoose(cell, pointerType === 'keyboard' ? undefined : world, piece);
    });
    this.#showReadout = followPointer(this.cells, (cell) => (this.#carrying ? this.#carrying.landing : cell));
    this.cursor = cellCursor(this.cells, { label: 'The board', describe: this.describe?.bind(this) });
    sendArrowsTo(this.cursor, this.signal);

    this.view = phaserCamera(this, { bounds: board, minZoom: 0.2, maxZoom: 4 * devicePixelRatio });
    this.fit();
    this.events.once('shutdown', () => ended.abort());
    this.onClick(byId('turn'), () => this.#turn());
    this.onClick(byId('fit'), () => {
      this.cameras.main.setRotation(0);
      this.fit();
    });
    const onShortcut = ({ key, ctrlKey, metaKey, altKey, repeat }: KeyboardEvent) => {
      const isSlip = repeat && !'+=-'.includes(key);
      if (!ctrlKey && !metaKey && !altKey && !isSlip) this.shortcuts()[key.toLowerCase()]?.();
    };
    byId('stage').addEventListener('keydown', onShortcut, { signal: this.signal });
  }

  protected showBoard(board: GridBiMap): void {
    this.cells.grid = this.view.bounds = this.#board = board;
    this.pointAt(undefined);
  }

  protected fit(): void {
    this.view.fit(this.#board, 0.06);
  }

  protected onClick(element: HTMLElement, action: () => void): void {
    element.addEventListener('click', action, { signal: this.signal });
  }

  protected pointAt(cell: Cell | undefined): void {
    this.lit = cell;
    this.#light.clear().fillStyle(0xffffff, 0.25).lineStyle(3, 0xffffff).beginPath();
    if (cell) traceCell(this.#board, cell, this.#light).fillPath().strokePath();
    this.onCursor?.(cell);
  }

  /** While a piece is carried, the cell that is lit and named is its landing, and not the one under the pointer. */
  protected showLandings(drag: PieceDrag<Piece>): void {
    const show = (landing: Cell | undefined, isCarried: boolean) => {
      this.#carrying = { landing };
      this.pointAt(landing);
      this.#showReadout();
      if (!isCarried) this.#carrying = undefined;
    };
    drag.on('preview', ({ to }) => show(to?.cell, true));
    drag.on('drop', ({ to }) => show(to.cell, false));
    drag.on('cancel', () => show(undefined, false));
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
    this.pointAt(this.lit);
  }
}
