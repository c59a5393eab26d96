import { checkOptions, LimitError, refuse } from '../errors.js';
import { isListed, type NeighborSpace } from '../geometry/abilities.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  checkDistance,
  copyCell,
  sameCell,
} from '../geometry/space.js';
import { CellMap } from '../storage/cell-map.js';
import type { Wrap } from './wrap.js';

/** How cells connect. Every rule takes these. */
export interface TopologyOptions {
  /** Whether cells that share only a corner are neighbours too. Hexes have no such cells. Default false. */
  diagonals?: boolean;
  /** Makes the board wrap round. */
  wrap?: Wrap;
  /** The most cells to look at before throwing `LimitError`. Default: a million, plus a board's size. */
  limit?: number;
}

/** Which cells are next to which, on any space that can say. Obstacles do not count here. */
export interface Adjacency {
  readonly grid: CellSpace;
  readonly limit: number;
  /** A checked copy of a caller's cell. */
  accept(cell: Cell): Cell;
  /** The cells of the grid that are one step away. */
  neighbors(cell: Cell): Cell[];
  /** The fewest steps between two cells. */
  distance(from: Cell, to: Cell): number;
  /** The cells of the grid within `radius` steps, one at a time and perhaps more than once. */
  cellsWithin(centre: Cell, radius: number): Iterable<Cell>;
}

export const DEFAULT_LIMIT = 1_000_000;

export function checkLimit(count: number, limit: number): void {
  if (count > limit) {
    throw new LimitError(
      `This looks at more than ${limit} cells; use a bounded board, a smaller reach or a higher limit.`,
    );
  }
}

export function limitFor(grid: CellSpace, options: TopologyOptions): number {
  checkOptions(options, '{ diagonals: true }');
  return checkDistance('limit', options.limit ?? DEFAULT_LIMIT + (isListed(grid) ? grid.size : 0));
}

/** The adjacency of a space that has no layout, and names each cell's neighbours itself. */
export class NamedAdjacency implements Adjacency {
  readonly grid: NeighborSpace;
  readonly limit: number;

  constructor(grid: NeighborSpace, options: TopologyOptions = {}) {
    this.grid = grid;
    this.limit = limitFor(grid, options);
    if (options.wrap)
      refuse('wrap', options.wrap, 'it only with a layout; on this board, link the cells at the edges');
  }

  accept(cell: Cell): Cell {
    checkCell(cell);
    return copyCell(cell);
  }

  neighbors(cell: Cell): Cell[] {
    if (!this.grid.has(cell)) return [];
    const named = Array.from(this.grid.neighbors(copyCell(cell)), (next) => this.accept(next));
    return named.filter((next) => this.grid.has(next) && !sameCell(next, cell));
  }

  /** `Infinity` if no steps lead there. */
  distance(from: Cell, to: Cell): number {
    for (const [cell, steps] of this.outward(from, Infinity)) {
      if (sameCell(cell, to)) return steps;
    }
    return Infinity;
  }

  *cellsWithin(centre: Cell, radius: number): Iterable<Cell> {
    for (const [cell] of this.outward(centre, radius)) yield cell;
  }

  /** Each cell within `radius` steps with its distance, nearest first. */
  *outward(centre: Cell, radius: number): Generator<[Cell, number]> {
    const distances = new CellMap(this.grid.has(centre) ? [[centre, 0]] : []);
    for (const [cell, steps] of distances) {
      yield [cell, steps];
      if (steps + 1 > radius) continue;
      for (const next of this.neighbors(cell)) distances.getOrInsert(next, steps + 1);
      checkLimit(distances.size, this.limit);
    }
  }
}
