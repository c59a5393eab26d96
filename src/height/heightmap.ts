import { nearestCellOf } from '../board/board-search.js';
import { BOARD_CELLS, type GridBiMap } from '../board/grid-bimap.js';
import { checkIterable, mapEntries, refuse } from '../errors.js';
import {
  type CellChange,
  FOLLOW,
  type LayoutSpace,
  type ListedSpace,
  type RaisedSpace,
} from '../geometry/abilities.js';
import { type Layout, sidesOf } from '../geometry/layout.js';
import { boxOf, cornersOfRect, overlapsBox, rectAround } from '../geometry/polygon.js';
import {
  type Cell,
  checkDistance,
  checkPointShape,
  checkRect,
  copyCell,
  missingCell,
  type Point,
  type Rect,
  writePoint,
} from '../geometry/space.js';
import { Announcer, type Follower, type Outbox } from '../maps/announcer.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import type { CellBits } from '../storage/cell-bits.js';
import { CellMap } from '../storage/cell-map.js';
import { distinctCells } from '../storage/cell-table.js';
import { BITS } from '../storage/held-bits.js';
import { blockOutline, topOf, wallsOf } from './blocks.js';
import { type HeightChange, subscribeToCells } from './height-change.js';
import { HeightPicker, type Hit, shapeOf } from './height-picker.js';
import { type HeightEntry, readHeights, writeHeights } from './height-save.js';
import { Heights } from './heights.js';
import { readSlope, type Slope, SlopeProbe } from './slope.js';

/** What `Heightmap.pick` found. */
export interface HeightPick {
  /** The cell that the player sees at the point. */
  cell: Cell;
  /** Whether the point is on its top, or on one of its walls. */
  face: 'top' | 'side';
}

/**
 * A board whose cells are raised straight up the screen, with walls down to the ground. It picks what
 * the player sees. A negative height is a pit. A cell that leaves the board loses its height.
 */
export class Heightmap implements LayoutSpace, ListedSpace, RaisedSpace {
  /** The flat board beneath. */
  readonly grid: GridBiMap;
  readonly #heights = new Heights();
  readonly #changes = new Announcer<CellChange>();
  readonly #stopFollowing: () => void;
  /** For the board's present index, which a write may replace. */
  #picker: HeightPicker | undefined;
  /** Kept until the next change. */
  #bounds: Rect | undefined;

  constructor(grid: GridBiMap, entries?: Iterable<readonly [Cell, number]>) {
    if (!grid?.[BOARD_CELLS]?.layout) refuse('grid', grid, 'a GridBiMap that has a layout');
    this.grid = grid;
    showHiddenState(this);
    if (entries) this.setAll(entries);
    this.#stopFollowing = grid[FOLLOW]((change, outbox) => this.#followBoard(change, outbox));
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Heightmap';
  }

  /** The board's layout. */
  get layout(): Layout {
    return this.grid.layout as Layout;
  }

  /** The number of cells on the board, raised or not. */
  get size(): number {
    return this.grid.size;
  }

  /** Every cell of the board. */
  keys(): IterableIterator<Cell> {
    return this.grid.keys();
  }

  /** Whether the cell is on the board. */
  has(cell: Cell): boolean {
    return this.grid.has(cell);
  }

  /** The height of the cell's centre: 0 unless set, and `undefined` off the board. */
  get(cell: Cell): number | undefined {
    return this.grid.has(cell) ? this.#heights.get(cell) : undefined;
  }

  /** Raises the cell by `height` world units above the board, and makes it level. */
  set(cell: Cell, height: number): this {
    return this.setAll([[cell, height]]);
  }

  /** Sets all of the heights, or none. It also takes what `toJSON` gave. */
  setAll(entries: Iterable<readonly [Cell, number]>): this {
    return this.#write(readHeights(entries));
  }

  /** Gives the cell a height at each corner, in the order of `corners(cell)`. Its centre is at their mean. */
  setSlope(cell: Cell, cornerHeights: Iterable<number>): this {
    checkIterable('cornerHeights', cornerHeights, '[16, 16, 0, 0]');
    return this.#write([[cell, 0, cornerHeights]]);
  }

  /** The height at each corner, sloped or not; `undefined` off the board. */
  getSlope(cell: Cell): number[] | undefined {
    return this.grid.has(cell) ? [...this.#cornerHeights(cell)] : undefined;
  }

  /** The height of the surface over a point of the flat board; `undefined` off it. */
  heightAt(ground: Point): number | undefined {
    const cell = this.grid.worldToCell(ground);
    const slope = cell && this.#heights.slopeOf(cell);
    if (!cell || !slope) return cell && this.#heights.get(cell);
    const centre = this.grid.cellToWorld(cell);
    const probe = new SlopeProbe();
    writePoint(ground.x - centre.x, ground.y - centre.y, probe.point);
    return probe.meets(shapeOf(this.layout, cell).outline, slope, 0) ? probe.z + 0 : this.#heights.get(cell);
  }

  /** The centre of the cell's raised top, written to `out` if given. */
  cellToWorld(cell: Cell, out?: Point): Point {
    const centre = this.grid.cellToWorld(cell, out);
    centre.y -= this.#heights.get(cell);
    return centre;
  }

  /** The cell that the player sees at the point, walls included, written to `out` if given. */
  worldToCell(point: Point, out?: Cell): Cell | undefined {
    const hit = this.#hitAt(point);
    return hit && copyCell(hit, out);
  }

  /** The cell that the player sees at the point, and which face of it. */
  pick(point: Point): HeightPick | undefined {
    const hit = this.#hitAt(point);
    return hit && { cell: copyCell(hit), face: hit.face };
  }

  /** The cell seen at the point, or else the one whose top or walls are nearest, within `maxDistance`. */
  nearestCell(point: Point, maxDistance = Infinity): Cell | undefined {
    checkPointShape(point);
    checkDistance('maxDistance', maxDistance);
    const { lowest, highest } = this.#heights.span;
    const shapes = {
      outline: (cell: Cell) => this.silhouette(copyCell(cell)),
      spread: Math.max(highest, -lowest),
    };
    return this.worldToCell(point) ?? nearestCellOf(this.grid[BOARD_CELLS], point, maxDistance, shapes);
  }

  /** The outline of the cell's raised top, clockwise. */
  corners(cell: Cell): Point[] {
    return topOf(this.grid.corners(cell), this.#cornerHeights(cell));
  }

  /** The walls that face the viewer, from the top down to the ground: four corners each, clockwise. */
  walls(cell: Cell): Point[][] {
    return wallsOf(this.grid.corners(cell), this.#cornerHeights(cell));
  }

  /** The outline around the cell's top and its walls, clockwise. */
  silhouette(cell: Cell): Point[] {
    return blockOutline(this.grid.corners(cell), this.#cornerHeights(cell));
  }

  /** The cells whose tops or walls overlap a world rectangle, hidden or not, in no fixed order. */
  cellsInRect(rect: Rect): IterableIterator<Cell> {
    const box = boxOf(checkRect(rect));
    const { lowest, highest } = this.#heights.span;
    const height = box.bottom - box.top + highest - lowest;
    const below = this.grid.cellsInRect({ x: rect.x, width: rect.width, y: box.top + lowest, height });
    return [...below].filter((cell) => overlapsBox(this.silhouette(cell), box)).values();
  }

  /** The rectangle around the board and all raised or sunken tops. */
  bounds(): Rect {
    this.#bounds ??= this.#findBounds();
    return { ...this.#bounds };
  }

  /** Calls `listener` after each change to the heights or the board. Returns the function that unsubscribes. */
  subscribe(listener: (change: HeightChange) => void): () => void {
    return subscribeToCells(this.#changes, listener);
  }

  /** The heights other than 0, which the constructor takes back. With slopes, the first entry names the format instead of a cell. */
  toJSON(): [Cell, number][] {
    return writeHeights(this.#heights);
  }

  /** Stops following the board. Needed only if the board outlives this heightmap. */
  destroy(): void {
    this.#stopFollowing();
  }

  /** @internal */
  [FOLLOW](follower: Follower<CellChange>): () => void {
    return this.#changes.follow(follower);
  }

  /** @internal */
  get [BITS](): CellBits[] | undefined {
    return this.has === Heightmap.prototype.has ? this.grid[BITS] : undefined;
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return writeHeights(this.#heights);
  }

  /** @internal Prints the heights other than 0. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    const entries = this.#heights.entries();
    return printEntries(this[Symbol.toStringTag], entries, entries.length, call);
  }

  #cornerHeights(cell: Cell): Slope {
    return this.#heights.slopeOf(cell) ?? new Array(sidesOf(this.layout)).fill(this.#heights.get(cell));
  }

  #write(entries: Iterable<HeightEntry>): this {
    const wanted = new CellMap<number | Slope>();
    mapEntries('entries', entries, '[{ col, row }, height]', ([cell, height, slope]) => {
      if (!this.grid.has(cell)) missingCell(cell);
      if (!Number.isFinite(height)) refuse('height', height, 'a finite number');
      wanted.set(cell, slope ? readSlope(slope, sidesOf(this.layout)) : height);
    });
    // The iterator may have deleted a cell that it had named.
    const changed = [...wanted].filter(
      ([cell, height]) => this.grid.has(cell) && !this.#heights.is(cell, height),
    );
    if (changed.length === 0) return this;
    for (const [cell, height] of changed) this.#heights.set(cell, height);
    this.#bounds = undefined;
    this.#changes.announce({ isTotal: false, cells: () => changed.map(([cell]) => cell) });
    return this;
  }

  #hitAt(point: Point): Hit | undefined {
    checkPointShape(point);
    const cells = this.grid[BOARD_CELLS];
    if (this.#picker?.cells !== cells) this.#picker = new HeightPicker(cells, this.layout, this.#heights);
    return this.#picker.pick(point);
  }

  #followBoard(change: CellChange, outbox: Outbox): void {
    // Listed now, before a listener of the board can touch them.
    const listed = change.isTotal ? undefined : distinctCells(change.cells());
    if (this.grid.size === 0) this.#heights.clear();
    // A layout with another number of corners leaves a slope nothing to hold on to.
    for (const [cell, slope] of listed ? [] : this.#heights.slopes()) {
      if (slope.length !== sidesOf(this.layout)) this.#heights.set(cell, this.#heights.get(cell));
    }
    for (const cell of listed ?? []) {
      if (!this.grid.has(cell)) this.#heights.set(cell, 0);
    }
    this.#bounds = undefined;
    this.#changes.post(listed ? { isTotal: false, cells: () => listed } : change, outbox);
  }

  /** Every cell has the same bounding box, so of level cells the outermost centres have the outermost corners. */
  #findBounds(): Rect {
    let highest: { cell: Cell; y: number } | undefined;
    let lowest: { cell: Cell; y: number } | undefined;
    for (const cell of this.#heights.cells()) {
      if (this.#heights.slopeOf(cell)) continue;
      const { y } = this.cellToWorld(cell);
      if (!highest || y < highest.y) highest = { cell, y };
      if (!lowest || y > lowest.y) lowest = { cell, y };
    }
    const cells = [
      highest?.cell ?? [],
      lowest?.cell ?? [],
      this.#heights.slopes().map(([cell]) => cell),
    ].flat();
    return rectAround([...cornersOfRect(this.grid.bounds()), ...cells.flatMap((cell) => this.corners(cell))]);
  }
}
