import { checkOptions, LimitError, refuse } from '../errors.js';
import { checkSpace, isListed, type ListedSpace, layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, type CellSpace, checkCell, checkDistance } from '../geometry/space.js';
import { type Tiling, tilingOf } from './tiling.js';

/** The size at which a board joins up with itself. Cells run from 0 to one less. Leave out an axis that does not wrap. */
export interface Wrap {
  cols?: number;
  rows?: number;
}

/** How cells connect. Every rule takes these. */
export interface TopologyOptions {
  /** Whether cells that share only a corner are neighbours too. Hexes have no such cells. Default false. */
  diagonals?: boolean;
  /** Makes the board wrap round. */
  wrap?: Wrap;
  /** The most cells to look at before throwing `LimitError`. Default: a million, plus a board's size. */
  limit?: number;
}

export const DEFAULT_LIMIT = 1_000_000;

export const requireLayout = (grid: CellSpace): Layout =>
  layoutOf(checkSpace(grid)) ?? refuse('grid', grid, 'a layout, or a board that has one');

/** The space as one that lists its cells, unless it is endless. */
export const boardOf = (grid: CellSpace): ListedSpace | undefined => (isListed(grid) ? grid : undefined);

export function checkLimit(count: number, limit: number): void {
  if (count > limit) {
    throw new LimitError(
      `This looks at more than ${limit} cells; use a bounded board, a smaller reach or a higher limit.`,
    );
  }
}

const wrapIndex = (index: number, size: number): number =>
  size ? ((index % size) + size) % size : index + 0;

/** A grid with its options checked: what every rule starts from. */
export class Topology {
  readonly grid: CellSpace;
  readonly board: ListedSpace | undefined;
  readonly tiling: Tiling;
  readonly diagonals: boolean;
  readonly limit: number;
  readonly wraps: boolean;
  readonly #cols: number;
  readonly #rows: number;

  constructor(grid: CellSpace, options: TopologyOptions = {}) {
    const layout = requireLayout(grid);
    checkOptions(options, '{ diagonals: true }');
    this.grid = grid;
    this.board = boardOf(grid);
    this.tiling = tilingOf(layout);
    this.diagonals = !!options.diagonals && this.tiling.sides !== 6;
    this.limit = checkDistance('limit', options.limit ?? DEFAULT_LIMIT + (this.board?.size ?? 0));
    const checkWrap = (name: 'cols' | 'rows', axis: string): number => {
      const size = options.wrap?.[name];
      if (size === undefined) return 0;
      if (!Number.isInteger(size) || size < 1) refuse(`wrap.${name}`, size, 'a whole number above 0');
      if (size % 2 && (layout.type === 'triangle' || layout.staggerAxis === axis)) {
        refuse(`wrap.${name}`, size, 'an even number, so that the two sides of this layout fit together');
      }
      return size;
    };
    if (options.wrap && typeof options.wrap !== 'object') refuse('wrap', options.wrap, '{ cols, rows }');
    this.#cols = checkWrap('cols', 'x');
    this.#rows = checkWrap('rows', 'y');
    this.wraps = this.#cols + this.#rows > 0;
  }

  /** The cell with these numbers, brought round onto the board. */
  cell(col: number, row: number): Cell {
    return { col: this.wrapCol(col), row: this.wrapRow(row) };
  }

  wrapCol(col: number): number {
    return wrapIndex(col, this.#cols);
  }

  wrapRow(row: number): number {
    return wrapIndex(row, this.#rows);
  }

  /** A checked copy of a caller's cell. */
  accept(cell: Cell): Cell {
    checkCell(cell);
    return this.cell(cell.col, cell.row);
  }

  /** The copies of `to` that are the fewest steps from `from` on the unwrapped grid. */
  nearestCopies(from: Cell, to: Cell): Cell[] {
    const shifts = (size: number) => (size ? [0, -size, size] : [0]);
    const copies = shifts(this.#rows).flatMap((rows) =>
      shifts(this.#cols).map((cols) => ({ col: to.col + cols, row: to.row + rows })),
    );
    const steps = copies.map((copy) => this.tiling.distance(from, copy, this.diagonals));
    return copies.filter((_, i) => steps[i] === Math.min(...steps));
  }

  distance(from: Cell, to: Cell): number {
    return this.tiling.distance(
      from,
      this.wraps ? (this.nearestCopies(from, to)[0] as Cell) : to,
      this.diagonals,
    );
  }

  /** `radius`, less any part of it that could reach no further cell. */
  usefulRadius(centre: Cell, radius: number): number {
    const steps = Math.floor(checkDistance('radius', radius));
    if (this.board && steps * steps > this.board.size) {
      let farthest = 0;
      for (const cell of this.board.keys()) farthest = Math.max(farthest, this.distance(centre, cell));
      return Math.min(steps, farthest);
    }
    return this.#cols && this.#rows ? Math.min(steps, this.#cols + this.#rows + 1) : steps;
  }
}
