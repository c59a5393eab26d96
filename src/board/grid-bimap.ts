import { MissingKeyError, refuse, show } from '../errors.js';
import { DEFAULT_QUANTUM } from '../geometry/keys.js';
import type { Layout } from '../geometry/layout.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  checkDistance,
  checkSize,
  copyCell,
  isCell,
  type Point,
  type Rect,
  writePoint,
} from '../geometry/space.js';
import { BiMap } from '../maps/bimap.js';
import type { Spot } from '../storage/spot-index.js';
import { boundsOf, nearestSpot, spotsInRect } from './board-search.js';
import { GridStore } from './grid-store.js';
import { checkBlock, type GridSave, readSave, writeSave } from './save.js';

/** The options of `GridBiMap`. */
export interface GridOptions {
  /** Gives cells their outlines and their usual places. Without one, a board is bare pairs. */
  layout?: Layout | undefined;
  /** With `rows`: a rectangle of cells from (0,0), of at most 2^26. */
  cols?: number;
  /** See `cols`. */
  rows?: number;
  /** Cells in any shape. */
  cells?: Iterable<Cell>;
  /** The step in which positions are compared. Default 1/16, or 1/256 of the tile's shorter side if less. */
  quantum?: number;
}

function checkLayout(layout: Layout | undefined): Layout {
  return layout?.edgeNeighbors
    ? layout
    : refuse('layout', layout, 'one such as squareLayout({ tileWidth: 32 })');
}

function createStore({ layout, cols, rows, cells, quantum }: GridOptions): GridStore {
  const isRectangle = (cols ?? rows) !== undefined;
  if (layout || cells || isRectangle) checkLayout(layout);
  const side = layout ? Math.min(layout.tileWidth, layout.tileHeight) : Infinity;
  const step = checkSize('quantum', quantum ?? Math.min(DEFAULT_QUANTUM, side / 256));
  // Neighbouring centres can be half a tile apart, and need keys of their own.
  if (step > side / 2) refuse('quantum', step, `at most ${side / 2}, half the tile's shorter side`);
  const store = new GridStore(layout, step);
  const { laid } = store.cells;
  if (isRectangle) {
    checkBlock(cols as number, rows as number);
    if (cols && rows) laid.fill(0, 0, cols, rows);
  }
  for (const cell of cells ?? []) {
    checkCell(cell);
    laid.add(cell.col, cell.row);
  }
  return store;
}

/**
 * A board: a one-to-one map of cells and their centres, and a `CellSpace`.
 * `add` puts a cell where the layout says; `set` places it by hand, and its outline moves with it.
 * Layout cells iterate row by row, then hand-placed ones as inserted.
 */
export class GridBiMap extends BiMap<Cell, Point, GridSave> implements CellSpace {
  constructor(options: GridOptions = {}) {
    super(undefined, { store: createStore(options) });
  }

  /** Opens what `toJSON` gave, as an object or as JSON text. Throws `SaveFormatError` if it cannot. */
  static fromJSON(save: unknown): GridBiMap {
    return readSave(save, (options) => new GridBiMap(options));
  }

  override get [Symbol.toStringTag](): string {
    return 'GridBiMap';
  }

  /** The board's geometry, if it has any. */
  get layout(): Layout | undefined {
    return (this.store as GridStore).layout;
  }

  /** The step in which positions are compared. */
  get quantum(): number {
    return (this.store as GridStore).quantum;
  }

  /** Puts the cell where the layout says, also if it had been placed by hand. */
  add(cell: Cell): this {
    const pair = (this.store as GridStore).pair(cell, checkLayout(this.layout).cellToWorld(cell));
    this.put(Object.assign(pair, { laid: true }), false);
    return this;
  }

  /** Whether the cell is on the board. */
  override has(cell: Cell): boolean {
    return (this.store as GridStore).cells.has(cell);
  }

  /** The cell's centre, written to `out` if given. Throws if the cell is not on the board. */
  cellToWorld(cell: Cell, out?: Point): Point {
    const { layout, cells } = this.store as GridStore;
    if (layout !== undefined && isCell(cell) && cells.laid.has(cell.col, cell.row))
      return layout.cellToWorld(cell, out);
    const spot = this.#spot(cell);
    return writePoint(spot.x, spot.y, out);
  }

  /** The cell that covers the point, written to `out` if given; of several, the last placed by hand. */
  worldToCell(point: Point, out?: Cell): Cell | undefined {
    const store = this.store as GridStore;
    const cell = store.layout === undefined ? store.centredAt(point) : store.cells.pick(point);
    return cell === undefined ? cell : copyCell(cell, out);
  }

  /** The cell whose outline is nearest, if one is within `maxDistance`. */
  nearestCell(point: Point, maxDistance = Infinity): Cell | undefined {
    checkDistance('maxDistance', maxDistance);
    return this.worldToCell(point) ?? nearestSpot((this.store as GridStore).cells, point, maxDistance);
  }

  /** The cell's outline, clockwise; empty on a board with no layout. */
  corners(cell: Cell): Point[] {
    const spot = this.#spot(cell);
    return this.layout ? (this.store as GridStore).cells.outline(spot) : [];
  }

  /** The exact rectangle around all outlines; all zeros on an empty board. */
  bounds(): Rect {
    const store = this.store as GridStore;
    store.bounds ??= boundsOf(store.cells);
    return { ...store.bounds };
  }

  /** The cells whose outlines overlap a world rectangle, in no fixed order. Touching is not overlap. */
  cellsInRect(rect: Rect): IterableIterator<Cell> {
    return spotsInRect((this.store as GridStore).cells, rect).values();
  }

  /** The whole board as plain data, for `GridBiMap.fromJSON`. */
  override toJSON(): GridSave {
    return writeSave(this.store as GridStore);
  }

  /** @internal */
  protected override blank(inverse: boolean): object {
    return inverse ? new BiMap() : new GridBiMap();
  }

  #spot(cell: Cell): Spot {
    return (this.store as GridStore).cells.spotOf(cell) ?? missingCell(cell);
  }
}

export function missingCell(cell: Cell): never {
  throw new MissingKeyError(`Cell ${show(cell)} is not on the board; add it first, or check with has().`);
}
