import type { Layout } from '../geometry/layout.js';
import { type Box, boxAround, emptyBox } from '../geometry/polygon.js';
import { Scanner } from '../geometry/scanner.js';
import { type Cell, isCell, type Point, sameCell } from '../geometry/space.js';
import { Buckets } from './buckets.js';
import { CellBits, type Chunk } from './cell-bits.js';

/** A cell with its centre. Of overlapping cells the highest `rank` is on top; layout cells have 0. */
export interface Spot extends Cell, Point {
  rank: number;
}

/** The spot may be reused after the call, and a visitor must not start another visit. */
export type SpotVisitor = (spot: Spot) => void;

const blankSpot = (): Spot => ({ col: 0, row: 0, x: 0, y: 0, rank: 0 });

/**
 * Where a board's cells are, indexed by number and by position: a bit for each cell that sits where
 * the layout says, and a `Spot` for each one placed by hand. No look-up here allocates.
 */
export class BoardCells {
  laid = new CellBits();
  readonly placed = new Buckets<Spot>();
  readonly layout: Layout | undefined;
  readonly scanner: Scanner | undefined;
  /** Half the size of a cell's bounding box. */
  readonly reach: Point;
  readonly #byPosition = new Buckets<Spot>();
  readonly #bucketSize: Point;

  // Scratch values.
  readonly #spot = blankSpot();
  readonly #cell: Cell = { col: 0, row: 0 };
  readonly #point: Point = { x: 0, y: 0 };
  readonly #home: Point = { x: 0, y: 0 };
  readonly #box = emptyBox();
  readonly #range = emptyBox();
  #target: Point = this.#point;
  #top: Spot | undefined;
  #visitor: SpotVisitor | undefined;

  constructor(layout: Layout | undefined, quantum: number) {
    this.layout = layout;
    this.scanner = layout && new Scanner(layout);
    this.reach = this.scanner?.reach ?? { x: 0, y: 0 };
    this.#bucketSize = { x: 2 * this.reach.x || 256 * quantum, y: 2 * this.reach.y || 256 * quantum };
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
    const size = this.#bucketSize;
    this.placed[action](spot.col, spot.row, spot);
    this.#byPosition[action](Math.floor(spot.x / size.x), Math.floor(spot.y / size.y), spot);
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
    const home = layout.cellToWorld(spot, this.#home);
    this.#point.x = point.x - (spot.x - home.x);
    this.#point.y = point.y - (spot.y - home.y);
    return sameCell(layout.worldToCell(this.#point, this.#cell), spot);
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
    const range = this.#range;
    const size = this.#bucketSize;
    range.left = Math.floor(centres.left / size.x);
    range.top = Math.floor(centres.top / size.y);
    range.right = Math.floor(centres.right / size.x);
    range.bottom = Math.floor(centres.bottom / size.y);
    if (this.placed.size) this.#byPosition.visit(visitor, range);
  }

  /** Aims the scanner at the box, and visits the chunks that it touches. */
  visitChunks(centres: Box, visitor: (chunk: Chunk) => void): void {
    if (!this.scanner) return;
    this.scanner.aim(centres);
    const { left, top, right, bottom } = this.scanner.range;
    const range = this.#range;
    range.left = Math.floor(left / 32);
    range.top = Math.floor(top / 32);
    range.right = Math.floor(right / 32);
    range.bottom = Math.floor(bottom / 32);
    this.laid.chunks.visit(visitor, range);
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
    if (spot.rank > (this.#top?.rank ?? 0) && this.covers(spot, this.#target)) this.#top = spot;
  };

  #pickPlaced(point: Point): Spot | undefined {
    if (!Number.isFinite(point.x + point.y)) return undefined;
    this.#top = undefined;
    this.#target = point;
    // A hair more than the reach, for a point on an outline.
    this.visitPlaced(boxAround(point, this.reach.x * 1.001, this.reach.y * 1.001, this.#box), this.#keepTop);
    this.#target = this.#point;
    return this.#top;
  }

  #laidSpot(col: number, row: number): Spot {
    const spot = this.#spot;
    spot.col = col;
    spot.row = row;
    (this.layout as Layout).cellToWorld(spot, spot);
    return spot;
  }
}
