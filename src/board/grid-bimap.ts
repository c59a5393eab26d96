import { type CellChange, FOLLOW, type LayoutSpace, type ListedSpace } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import {
  type Cell,
  checkDistance,
  checkPointShape,
  checkRect,
  copyCell,
  isCell,
  missingCell,
  type Point,
  type Rect,
  writePoint,
} from '../geometry/space.js';
import type { Follower } from '../maps/announcer.js';
import { BiMap, optionsFor } from '../maps/bimap.js';
import { HIDDEN_STATE, showHiddenState } from '../maps/inspection.js';
import { MAP_OVER, PairSide, SIDE, type Write } from '../maps/pair-side.js';
import type { CellBits } from '../storage/cell-bits.js';
import { BITS } from '../storage/held-bits.js';
import type { Spot } from '../storage/spot-index.js';
import type { BoardCells } from './board-cells.js';
import { cellsInRectOf, nearestCellOf } from './board-search.js';
import { checkLayout, checkQuantum, createStore, type GridOptions } from './grid-options.js';
import type { GridPair, GridStore } from './grid-store.js';
import { openSave } from './open-save.js';
import { type GridSave, readSave, writeSave } from './save.js';

/** The getter by which a `Heightmap` reaches its board's index. */
export const BOARD_CELLS = Symbol('board cells');

/** The getter by which `editBoard` reaches it. */
export const BOARD_SIDE = Symbol('board side');

type GridSide = PairSide<Cell, Point, GridStore>;

interface SideOption extends GridOptions {
  [SIDE]?: GridSide;
}

function* cellsOf(write: Write): Generator<Cell> {
  for (const { key } of write.removed()) yield key as Cell;
  for (const { key } of write.added()) yield key as Cell;
}

/**
 * A board: a one-to-one map of cells and their centres, and a `CellSpace`.
 * `add` puts a cell where the layout says; `set` places it by hand, and its outline moves with it.
 * Layout cells iterate row by row, then hand-placed ones as inserted.
 */
export class GridBiMap extends BiMap<Cell, Point, GridSave> implements LayoutSpace, ListedSpace {
  readonly #side: GridSide;
  readonly #store: GridStore;

  constructor(options?: GridOptions);
  constructor(options: SideOption = {}) {
    const side = options?.[SIDE] ?? new PairSide<Cell, Point, GridStore>(createStore(options));
    super(undefined, optionsFor(side));
    this.#side = side;
    this.#store = side.store;
    showHiddenState(this);
  }

  /** Opens what `toJSON` gave, as an object or as JSON text. Throws `SaveFormatError` if it cannot. */
  static fromJSON(save: unknown): GridBiMap {
    const options: SideOption = { [SIDE]: new PairSide(openSave(save, readSave)) };
    return new GridBiMap(options);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  override get [Symbol.toStringTag](): string {
    return 'GridBiMap';
  }

  /** The board's geometry, if it has any. */
  get layout(): Layout | undefined {
    return this.#store.cells.layout;
  }

  /** The step in which positions are compared. */
  get quantum(): number {
    return this.#store.quantum;
  }

  /** Puts the cell where the layout says, also if it had been placed by hand. */
  add(cell: Cell): this {
    const centre = checkLayout(this.#store.cells.layout).cellToWorld(cell);
    const pair: GridPair = { ...this.#store.pair(cell, centre), isLaid: true };
    this.#side.put(pair, 'throw');
    return this;
  }

  /**
   * Changes the geometry in one write. Cells keep their numbers, and those placed by hand their positions.
   * Throws `DuplicateValueError`, and changes nothing, if a cell would come to share the centre of one of those.
   */
  setLayout(layout: Layout): this {
    this.#side.checkWritable();
    checkQuantum(this.quantum, checkLayout(layout));
    if (layout !== this.layout) this.#side.writes.announce(this.#store.setLayout(layout));
    return this;
  }

  /** Whether the cell is on the board. */
  override has(cell: Cell): boolean {
    return this.#store.cells.has(cell);
  }

  /** The cell's centre, written to `out` if given. Throws if the cell is not on the board. */
  cellToWorld(cell: Cell, out?: Point): Point {
    const { layout, laid } = this.#store.cells;
    if (layout !== undefined && isCell(cell) && laid.has(cell.col, cell.row))
      return layout.cellToWorld(cell, out);
    const spot = this.#spotOf(cell);
    return writePoint(spot.x, spot.y, out);
  }

  /** The cell that covers the point, written to `out` if given; of several, the last placed by hand. */
  worldToCell(point: Point, out?: Cell): Cell | undefined {
    const { cells } = this.#store;
    const cell = cells.layout === undefined ? this.#pickCentre(point) : cells.pick(point);
    return cell === undefined ? undefined : copyCell(cell, out);
  }

  /** The cell whose outline is nearest, if one is within `maxDistance`. */
  nearestCell(point: Point, maxDistance = Infinity): Cell | undefined {
    checkPointShape(point);
    checkDistance('maxDistance', maxDistance);
    return this.worldToCell(point) ?? nearestCellOf(this.#store.cells, point, maxDistance);
  }

  /** The cell's outline, clockwise; empty on a board with no layout. */
  corners(cell: Cell): Point[] {
    const spot = this.#spotOf(cell);
    const { cells } = this.#store;
    return cells.layout ? cells.outline(spot) : [];
  }

  /** The exact rectangle around all outlines; all zeros on an empty board. */
  bounds(): Rect {
    return this.#store.bounds();
  }

  /** The cells whose outlines overlap a world rectangle, in no fixed order. Touching is not overlap. */
  cellsInRect(rect: Rect): IterableIterator<Cell> {
    return cellsInRectOf(this.#store.cells, checkRect(rect)).values();
  }

  /** The whole board as plain data, for `GridBiMap.fromJSON`. */
  override toJSON(): GridSave {
    return writeSave(this.#store);
  }

  /** @internal */
  get [BITS](): CellBits[] | undefined {
    // A subclass may have its own idea of which cells it has.
    return this.has === GridBiMap.prototype.has ? this.#store.cells.bits() : undefined;
  }

  /** @internal */
  get [BOARD_CELLS](): BoardCells {
    return this.#store.cells;
  }

  /** @internal */
  get [BOARD_SIDE](): GridSide {
    return this.#side;
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return writeSave(this.#store);
  }

  /** @internal */
  [FOLLOW](follower: Follower<CellChange>): () => void {
    return this.#side.writes.follow((write, outbox) =>
      follower({ isTotal: write.isTotal, cells: () => cellsOf(write) }, outbox),
    );
  }

  /** @internal A board's inverse is a plain map of points to cells. */
  override [MAP_OVER]<K, V>(side: PairSide<K, V>): BiMap<K, V, unknown> {
    if (side.flipped) return super[MAP_OVER](side);
    return new GridBiMap(optionsFor(side) as GridOptions) as BiMap<unknown, unknown, unknown> as BiMap<
      K,
      V,
      unknown
    >;
  }

  #pickCentre(point: Point): Cell | undefined {
    checkPointShape(point);
    return this.#store.centredAt(point);
  }

  #spotOf(cell: Cell): Spot {
    return this.#store.cells.spotOf(cell) ?? missingCell(cell);
  }
}
