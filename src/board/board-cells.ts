import type { Layout } from '../geometry/layout.js';
import { type Box, boxAround, emptyBox } from '../geometry/polygon.js';
import { Scanner } from '../geometry/scanner.js';
import { type Cell, isCell, type Point, sameCell } from '../geometry/space.js';
import { Buckets } from '../storage/buckets.js';
import { CellBits, CHUNK_SIZE, type Chunk } from '../storage/cell-bits.js';
import { blankSpot, copySpot, type Spot, SpotIndex, type SpotVisitor } from '../storage/spot-index.js';

/**
 * Where a board's cells are, indexed by number and by position: a bit for each cell that sits where
 * the layout says, and a `Spot` for each one placed by hand. No look-up here allocates.
 */
export class BoardCells {
  laid = new CellBits();
  readonly placed = new Buckets<Spot>();
  readonly layout: Layout | undefined;
  readonly scanner: Scanner | undefined;
  /** The scanner's reach, or 0 without a layout. */
  readonly reach: Point;
  readonly #byPosition: SpotIndex;

  // Scratch values.
  readonly #spot = blankSpot();
  readonly #cell: Cell = { col: 0, row: 0 };
  readonly #point: Point = { x: 0, y: 0 };
  readonly #box = emptyBox();
  readonly #top = blankSpot();
  #target: Point = this.#point;
  #visitor: SpotVisitor | undefined;

  constructor(layout: Layout | undefined, quantum: number) {
    this.layout = layout;
    this.scanner = layout && new Scanner(layout);
    this.reach = this.scanner?.reach ?? { x: 0, y: 0 };
    // A block is four cells wide and high, so that most picks read only one or two.
    this.#byPosition = new SpotIndex({
      x: 8 * this.reach.x || 256 * quantum,
      y: 8 * this.reach.y || 256 * quantum,
    });
  }

  has(cell: Cell): boolean {
    return isCell(cell) && (this.laid.has(cell.col, cell.row) || !!this.placed.get(cell.col, cell.row));
  }

  /** The cell's spot, good until the next call. */
  spotOf(cell: Cell): Spot | undefined {
    if (!isCell(cell)) return undefined;
    const { col, row } = cell;
    return this.laid.has(col, row) ? this.#laidSpot(col, row) : this.placed.get(col, row);
  }

  /** Files a hand-placed spot, or takes it out again. */
  file(action: 'add' | 'delete', spot: Spot): void {
    this.placed[action](spot.col, spot.row, spot);
    this.#byPosition[action](spot);
  }

  outline(spot: Spot): Point[] {
    if (!this.layout) return [{ x: spot.x, y: spot.y }];
    const home = this.layout.cellToWorld(spot);
    return this.layout
      .corners(spot)
      .map(({ x, y }) => ({ x: x + (spot.x - home.x), y: y + (spot.y - home.y) }));
  }

  /** Asks the layout, so that a moved cell owns the same edges as one at home. */
  covers(spot: Spot, point: Point): boolean {
    const layout = this.layout as Layout;
    const moved = layout.cellToWorld(spot, this.#point);
    moved.x = point.x - (spot.x - moved.x);
    moved.y = point.y - (spot.y - moved.y);
    return sameCell(layout.worldToCell(moved, this.#cell), spot);
  }

  /** The top cell that covers a point, good until the next call. Needs a layout. */
  pick(point: Point): Cell | undefined {
    if (this.placed.size > 0) {
      const top = this.#pickPlaced(point);
      if (top) return top;
    }
    const cell = (this.layout as Layout).worldToCell(point, this.#cell);
    return cell !== undefined && this.laid.has(cell.col, cell.row) ? cell : undefined;
  }

  /** Visits every cell whose centre is in the box, and perhaps a few beside it. */
  visit(centres: Box, visitor: SpotVisitor): void {
    this.visitPlaced(centres, visitor);
    this.#visitor = visitor;
    this.visitChunks(centres, this.#scanChunk);
  }

  visitPlaced(centres: Box, visitor: SpotVisitor): void {
    if (this.placed.size) this.#byPosition.visit(centres, visitor);
  }

  /** Aims the scanner at the box, and visits the chunks that it touches. */
  visitChunks(centres: Box, visitor: (chunk: Chunk) => void): void {
    const { scanner } = this;
    if (!scanner) return;
    scanner.aim(centres);
    this.laid.chunkTable.visit(visitor, scanner.range, CHUNK_SIZE);
  }

  /** Visits a chunk's cells within the scanner's aim. */
  scan(chunk: Chunk, visitor: SpotVisitor): void {
    const scanner = this.scanner as Scanner;
    const lastRow = Math.min(chunk.row + 31, scanner.range.bottom);
    for (let row = Math.max(chunk.row, scanner.range.top); row <= lastRow; row++) {
      const word = chunk.words[row & 31] as number;
      if (!word) continue;
      scanner.enterRow(row);
      const lastCol = Math.min(chunk.col + 31, scanner.last);
      for (let col = Math.max(chunk.col, scanner.first); col <= lastCol; col++) {
        if ((word >> col) & 1) visitor(this.#laidSpot(col | 0, row | 0));
      }
    }
  }

  readonly #scanChunk = (chunk: Chunk): void => this.scan(chunk, this.#visitor as SpotVisitor);

  readonly #keepTop = (spot: Spot): void => {
    if (spot.rank > this.#top.rank && this.covers(spot, this.#target)) copySpot(spot, this.#top);
  };

  #pickPlaced(point: Point): Spot | undefined {
    if (!Number.isFinite(point.x + point.y)) return undefined;
    this.#top.rank = 0;
    this.#target = point;
    this.visitPlaced(boxAround(point, this.reach.x, this.reach.y, this.#box), this.#keepTop);
    this.#target = this.#point;
    return this.#top.rank ? this.#top : undefined;
  }

  #laidSpot(col: number, row: number): Spot {
    const spot = this.#spot;
    spot.col = col;
    spot.row = row;
    (this.layout as Layout).cellToWorld(spot, spot);
    return spot;
  }
}
