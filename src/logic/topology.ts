import { refuse } from '../errors.js';
import { checkSpace, isListed, type ListedSpace, layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { type Box, emptyBox, stretchBox } from '../geometry/polygon.js';
import { type Cell, type CellSpace, checkCell, checkDistance, sameCell } from '../geometry/space.js';
import { extentOfAll } from '../storage/cell-bits.js';
import { distinctCells } from '../storage/cell-table.js';
import { bitsOf } from '../storage/held-bits.js';
import { type Adjacency, limitFor, type TopologyOptions } from './adjacency.js';
import { type Tiling, tilingOf } from './tiling.js';
import { readWrap, wrapIndex } from './wrap.js';

export const requireLayout = (grid: CellSpace): Layout =>
  layoutOf(checkSpace(grid)) ?? refuse('grid', grid, 'a layout, or a board that has one');

/** The space as one that lists its cells, unless it is endless. */
export const boardOf = (grid: CellSpace): ListedSpace | undefined => (isListed(grid) ? grid : undefined);

/** The columns and rows that a space's cells span, unless it is endless. */
export function extentOf(grid: CellSpace): Box | undefined {
  const board = boardOf(grid);
  if (!board) return undefined;
  const bits = bitsOf(board);
  if (bits) return extentOfAll(bits);
  const box = emptyBox();
  for (const { col, row } of board.keys()) stretchBox(box, col, row);
  return box;
}

/** A grid that has a layout, with its options checked: what every rule starts from. */
export class Topology implements Adjacency {
  readonly grid: CellSpace;
  readonly board: ListedSpace | undefined;
  readonly tiling: Tiling;
  readonly diagonals: boolean;
  readonly limit: number;
  readonly wraps: boolean;
  /** After how many columns, and rows, the board repeats; 0 if it does not. */
  readonly wrapCols: number;
  readonly wrapRows: number;
  /** What to add to a cell to get each of its copies on the unwrapped grid that can be the nearest. */
  readonly #shifts: Cell[] = [];

  constructor(grid: CellSpace, options: TopologyOptions = {}) {
    const layout = requireLayout(grid);
    this.limit = limitFor(grid, options);
    this.grid = grid;
    this.board = boardOf(grid);
    this.tiling = tilingOf(layout);
    this.diagonals = !!options.diagonals && this.tiling.sides !== 6;
    this.wrapCols = readWrap(options.wrap, 'cols', layout);
    this.wrapRows = readWrap(options.wrap, 'rows', layout);
    this.wraps = this.wrapCols + this.wrapRows > 0;
    const shiftsBy = (size: number) => (size ? [0, -size, size] : [0]);
    for (const row of shiftsBy(this.wrapRows)) {
      for (const col of shiftsBy(this.wrapCols)) this.#shifts.push({ col, row });
    }
  }

  /** The cell with these numbers, brought round onto the board. */
  cell(col: number, row: number): Cell {
    return { col: this.wrapCol(col), row: this.wrapRow(row) };
  }

  wrapCol(col: number): number {
    return wrapIndex(col, this.wrapCols);
  }

  wrapRow(row: number): number {
    return wrapIndex(row, this.wrapRows);
  }

  accept(cell: Cell): Cell {
    checkCell(cell);
    return this.cell(cell.col, cell.row);
  }

  /** Clockwise. */
  neighbors(centre: Cell): Cell[] {
    const cells = this.tiling
      .steps(centre.col, centre.row, this.diagonals)
      .map(({ col, row }) => this.cell(centre.col + col, centre.row + row))
      .filter((next) => this.grid.has(next) && !sameCell(next, centre));
    return this.wraps ? distinctCells(cells) : cells;
  }

  /** The copies of `to` that are the fewest steps from `from` on the unwrapped grid. */
  nearestCopies(from: Cell, to: Cell): [Cell, ...Cell[]] {
    if (!this.wraps) return [to];
    const least = this.stepsOnPlane(from, to);
    return this.#copiesOf(to).filter(
      (copy) => this.tiling.distance(from, copy, this.diagonals) === least,
    ) as [Cell];
  }

  distance(from: Cell, to: Cell): number {
    return this.stepsOnPlane(from, to);
  }

  /** The fewest steps by the layout alone. */
  stepsOnPlane(from: Cell, to: Cell): number {
    if (!this.wraps) return this.tiling.distance(from, to, this.diagonals);
    return Math.min(...this.#copiesOf(to).map((copy) => this.tiling.distance(from, copy, this.diagonals)));
  }

  /** No walk between two cells costs less, if an edge step costs 1. */
  leastPrice(from: Cell, to: Cell, diagonalCost: number): number {
    if (!this.diagonals) return this.stepsOnPlane(from, to);
    if (!this.wraps) return this.tiling.leastPrice(from, to, diagonalCost);
    return Math.min(...this.#copiesOf(to).map((copy) => this.tiling.leastPrice(from, copy, diagonalCost)));
  }

  *cellsWithin(centre: Cell, radius: number): Iterable<Cell> {
    if (this.board && radius * radius > this.board.size) {
      for (const cell of this.board.keys()) if (this.distance(centre, cell) <= radius) yield cell;
      return;
    }
    for (const { col, row } of this.tiling.band(centre, 0, this.usefulRadius(radius), this.diagonals)) {
      const cell = this.cell(col, row);
      if (this.grid.has(cell)) yield cell;
    }
  }

  /** The whole steps of `radius`, less any that could only go round a wrapping board again. */
  usefulRadius(radius: number): number {
    const steps = Math.floor(checkDistance('radius', radius));
    return this.wrapCols && this.wrapRows ? Math.min(steps, this.wrapCols + this.wrapRows + 1) : steps;
  }

  /** The columns and rows that the board spans, unless it is endless. */
  extentAround(_cell: Cell): Box | undefined {
    return extentOf(this.grid);
  }

  #copiesOf(cell: Cell): Cell[] {
    return this.#shifts.map(({ col, row }) => ({ col: cell.col + col, row: cell.row + row }));
  }
}
