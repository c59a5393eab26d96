import type { Layout } from '../geometry/layout.js';
import { type Box, boxAround, emptyBox } from '../geometry/polygon.js';
import { Scanner } from '../geometry/scanner.js';
import { type Cell, checkPointShape, isCell, type Point } from '../geometry/space.js';
import { CellBits, CHUNK_SIDE, type Chunk, hasBit, wordOf } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import { blankSpot, copySpot, type Spot, SpotIndex, type SpotQuery } from '../storage/spot-index.js';

/**
 * Where a board's cells are, indexed by number and by position: a bit for each cell that is "laid"
 * where the layout says, and a `Spot` for each one "placed" by hand.
 *
 * No look-up here allocates, so each one that gives a spot or a cell reuses it for the next call.
 */
export class BoardCells {
  readonly layout: Layout | undefined;
  readonly laid: CellBits;
  /** A hair over half a cell's bounding box, or 0 without a layout. */
  readonly reach: Point;
  readonly #scanner: Scanner | undefined;
  readonly #placed = new CellTable<Spot>();
  /** Made when a search first asks, and then kept in step. */
  #placedBits: CellBits | undefined;
  readonly #placedByPosition: SpotIndex;
  readonly #topPlaced = new TopSpotQuery(this);
  readonly #spot = blankSpot();
  readonly #cell: Cell = { col: 0, row: 0 };
  readonly #point: Point = { x: 0, y: 0 };

  constructor(layout: Layout | undefined, quantum: number, laid = new CellBits()) {
    this.layout = layout;
    this.laid = laid;
    this.#scanner = layout && new Scanner(layout);
    this.reach = this.#scanner?.reach ?? { x: 0, y: 0 };
    // A block is four cells wide and high, so that most picks read only one or two.
    const blockSize = layout
      ? { x: 8 * this.reach.x, y: 8 * this.reach.y }
      : { x: 256 * quantum, y: 256 * quantum };
    this.#placedByPosition = new SpotIndex(blockSize);
  }

  get size(): number {
    return this.laid.size + this.#placed.size;
  }

  has(cell: Cell): boolean {
    return isCell(cell) && (this.laid.has(cell.col, cell.row) || this.#placed.has(cell.col, cell.row));
  }

  /** The laid cells, and the placed ones if there are any. */
  bits(): CellBits[] {
    if (this.#placed.size === 0) return [this.laid];
    if (!this.#placedBits) {
      this.#placedBits = new CellBits();
      for (const { col, row } of this.#placed.values()) this.#placedBits.add(col, row);
    }
    return [this.laid, this.#placedBits];
  }

  spotOf(cell: Cell): Spot | undefined {
    if (!isCell(cell)) return undefined;
    const { col, row } = cell;
    return this.laid.has(col, row) ? this.#laidSpot(col, row) : this.#placed.get(col, row);
  }

  /** The cell must not be on the board. */
  place(spot: Spot): void {
    this.#placed.set(spot.col, spot.row, spot);
    this.#placedBits?.add(spot.col, spot.row);
    this.#placedByPosition.add(spot);
  }

  delete({ col, row }: Cell): void {
    const spot = this.#placed.get(col, row);
    if (spot) {
      this.#placed.delete(col, row);
      this.#placedBits?.delete(col, row);
      this.#placedByPosition.delete(spot);
    } else this.laid.delete(col, row);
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
    if (!this.layout) return false;
    const moved = this.layout.cellToWorld(spot, this.#point);
    moved.x = point.x - (spot.x - moved.x);
    moved.y = point.y - (spot.y - moved.y);
    const cell = this.layout.worldToCell(moved, this.#cell);
    return cell !== undefined && cell.col === spot.col && cell.row === spot.row;
  }

  /** The top cell that covers a point. */
  pick(point: Point): Cell | undefined {
    if (this.#placed.size === 0) return this.pickLaid(point);
    return this.#topPlaced.find(point) ?? this.pickLaid(point);
  }

  pickLaid(point: Point): Cell | undefined {
    const cell = this.layout?.worldToCell(point, this.#cell);
    return cell !== undefined && this.laid.has(cell.col, cell.row) ? cell : undefined;
  }

  /** Shows the query every cell whose centre is in its box, and perhaps a few beside it. */
  ask(query: SpotQuery): void {
    this.askPlaced(query);
    if (!this.#scanner) return;
    this.#scanner.aim(query.box);
    this.laid.visitChunks(this.#scanner.range, this.scanChunk, query);
  }

  askPlaced(query: SpotQuery): void {
    if (this.#placed.size > 0) this.#placedByPosition.ask(query);
  }

  /** The chunks that may hold laid cells centred in the box. `scanChunk` then keeps to that box. */
  chunksIn(centres: Box): Chunk[] {
    const chunks: Chunk[] = [];
    if (!this.#scanner) return chunks;
    this.#scanner.aim(centres);
    this.laid.visitChunks(this.#scanner.range, (chunk) => chunks.push(chunk), undefined);
    return chunks;
  }

  readonly scanChunk = (chunk: Chunk, query: SpotQuery): void => {
    const scanner = this.#scanner;
    if (!scanner) return;
    const lastRow = Math.min(chunk.row + CHUNK_SIDE - 1, scanner.range.bottom);
    for (let row = Math.max(chunk.row, scanner.range.top); row <= lastRow; row++) {
      const word = wordOf(chunk, row | 0);
      if (word === 0) continue;
      const cols = scanner.colsIn(row | 0);
      const lastCol = Math.min(chunk.col + CHUNK_SIDE - 1, cols.last);
      for (let col = Math.max(chunk.col, cols.first); col <= lastCol; col++) {
        if (hasBit(word, col | 0)) query.visit(this.#laidSpot(col | 0, row | 0));
      }
    }
  };

  #laidSpot(col: number, row: number): Spot {
    const spot = this.#spot;
    spot.col = col;
    spot.row = row;
    this.layout?.cellToWorld(spot, spot);
    return spot;
  }
}

/** Finds the hand-placed cell that is on top at a point. */
class TopSpotQuery implements SpotQuery {
  readonly box = emptyBox();
  readonly #cells: BoardCells;
  readonly #target: Point = { x: 0, y: 0 };
  readonly #top = blankSpot();

  constructor(cells: BoardCells) {
    this.#cells = cells;
  }

  find(point: Point): Spot | undefined {
    checkPointShape(point);
    this.#target.x = point.x;
    this.#target.y = point.y;
    this.#top.rank = 0;
    boxAround(point, this.#cells.reach, this.box);
    this.#cells.askPlaced(this);
    return this.#top.rank > 0 ? this.#top : undefined;
  }

  visit(spot: Spot): void {
    if (spot.rank > this.#top.rank && this.#cells.covers(spot, this.#target)) copySpot(spot, this.#top);
  }
}
