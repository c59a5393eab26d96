import { nearestSpot } from '../board/board-search.js';
import { type GridBiMap, missingCell } from '../board/grid-bimap.js';
import type { GridStore } from '../board/grid-store.js';
import { refuse } from '../errors.js';
import type { Layout } from '../geometry/layout.js';
import { boxOf, edgesOf, overlapsBox, rectAround } from '../geometry/polygon.js';
import {
  type Cell,
  type CellSpace,
  checkDistance,
  copyCell,
  type Point,
  type Rect,
} from '../geometry/space.js';
import { Listeners } from '../maps/listeners.js';
import { HeightPicker } from './height-picker.js';
import { Heights } from './heights.js';

/** What `Heightmap.pick` found. */
export interface HeightPick {
  cell: Cell;
  face: 'top' | 'side';
}

/** The cells that were raised, lowered, added, moved or deleted. */
export interface HeightChange {
  cells: Cell[];
}

const raise = (points: Point[], height: number): Point[] => points.map(({ x, y }) => ({ x, y: y - height }));

/** The convex outline that a base sweeps out as it moves up from one height to another. */
function sweep(base: Point[], bottom: number, top: number): Point[] {
  if (bottom === top) return raise(base, top);
  return edgesOf(base).flatMap(([a, b]) => raise([a, b], b.x < a.x ? bottom : top));
}

/**
 * A board whose cells are raised straight up the screen, with walls down to the ground. It picks what
 * the player sees. A negative height is a pit. A cell that leaves the board loses its height.
 */
export class Heightmap implements CellSpace {
  /** The flat board beneath. */
  readonly grid: GridBiMap;
  /** The board's layout. */
  readonly layout: Layout;
  readonly #heights = new Heights();
  readonly #picker: HeightPicker;
  readonly #listeners = new Listeners<HeightChange>();
  readonly #unsubscribe: () => void;

  constructor(grid: GridBiMap, entries: Iterable<readonly [Cell, number]> = []) {
    this.layout = grid?.layout ?? refuse('grid', grid, 'a GridBiMap that has a layout');
    this.grid = grid;
    this.#picker = new HeightPicker(grid.store as GridStore, this.layout, this.#heights);
    this.setAll(entries);
    this.#unsubscribe = grid.subscribe(({ removed, added }) => {
      for (const [cell] of removed) if (!grid.has(cell)) this.#heights.set(cell, 0);
      this.#listeners.emit({ cells: [...removed, ...added].map(([cell]) => copyCell(cell)) });
    });
  }

  /** Whether the cell is on the board. */
  has(cell: Cell): boolean {
    return this.grid.has(cell);
  }

  /** The cell's height: 0 unless set, and `undefined` off the board. */
  get(cell: Cell): number | undefined {
    return this.grid.has(cell) ? this.#heights.get(cell) : undefined;
  }

  /** Raises the cell by `height` world units above the board. */
  set(cell: Cell, height: number): this {
    return this.setAll([[cell, height]]);
  }

  /** Sets all of the heights, or none. */
  setAll(entries: Iterable<readonly [Cell, number]>): this {
    const checked = Array.from(entries, ([cell, height]): [Cell, number] => {
      if (!this.grid.has(cell)) missingCell(cell);
      if (!Number.isFinite(height)) refuse('height', height, 'a finite number');
      return [copyCell(cell), height];
    });
    const cells = checked.filter(([cell, height]) => this.#heights.set(cell, height)).map(([cell]) => cell);
    if (cells.length) this.#listeners.emit({ cells });
    return this;
  }

  /** The centre of the cell's raised top, written to `out` if given. */
  cellToWorld(cell: Cell, out?: Point): Point {
    const centre = this.grid.cellToWorld(cell, out);
    centre.y -= this.#heights.get(cell);
    return centre;
  }

  /** The cell that the player sees at the point, walls included, written to `out` if given. */
  worldToCell(point: Point, out?: Cell): Cell | undefined {
    const { hit } = this.#picker;
    return this.#picker.pick(point) ? copyCell(hit, out) : undefined;
  }

  /** The cell that the player sees at the point, and which face of it. */
  pick(point: Point): HeightPick | undefined {
    const cell = this.worldToCell(point);
    return cell && { cell, face: this.#picker.hit.isTop ? 'top' : 'side' };
  }

  /** The cell seen at the point, or else the one whose top or walls are nearest, within `maxDistance`. */
  nearestCell(point: Point, maxDistance = Infinity): Cell | undefined {
    checkDistance('maxDistance', maxDistance);
    const { cells } = this.grid.store as GridStore;
    const { lowest, highest } = this.#heights.span;
    return (
      this.worldToCell(point) ??
      nearestSpot(
        cells,
        point,
        maxDistance,
        (spot) => this.silhouette(copyCell(spot)),
        Math.max(highest, -lowest),
      )
    );
  }

  /** The outline of the cell's raised top, clockwise. */
  corners(cell: Cell): Point[] {
    return raise(this.grid.corners(cell), this.#heights.get(cell));
  }

  /** The walls that face the viewer, from the top down to the ground: four corners each, clockwise. */
  walls(cell: Cell): Point[][] {
    const fronts = edgesOf(this.grid.corners(cell)).filter(([a, b]) => b.x < a.x);
    const height = this.#heights.get(cell);
    return height > 0 ? fronts.map(([a, b]) => [...raise([b, a], height), a, b]) : [];
  }

  /** The outline around the cell's top and its walls, clockwise. */
  silhouette(cell: Cell): Point[] {
    const base = this.grid.corners(cell);
    const height = this.#heights.get(cell);
    const outline = sweep(base, Math.min(0, height), height);
    return edgesOf(outline).flatMap(([a, b]) => (a.x === b.x && a.y === b.y ? [] : [a]));
  }

  /** The cells whose tops or walls overlap a world rectangle, hidden or not, in no fixed order. */
  cellsInRect(rect: Rect): IterableIterator<Cell> {
    const box = boxOf(rect);
    const { lowest, highest } = this.#heights.span;
    const height = box.bottom - box.top + highest - lowest;
    const below = this.grid.cellsInRect({ x: rect.x, width: rect.width, y: box.top + lowest, height });
    return [...below].filter((cell) => overlapsBox(this.silhouette(cell), box)).values();
  }

  /** The rectangle around the board and all raised or sunken tops. */
  bounds(): Rect {
    const { x, y, width, height } = this.grid.bounds();
    const tops = this.#heights.entries().flatMap(([cell]) => this.corners(cell));
    return rectAround([{ x, y }, { x: x + width, y: y + height }, ...tops]);
  }

  /** Calls `listener` after each change to the heights or the board. Returns the function that unsubscribes. */
  subscribe(listener: (change: HeightChange) => void): () => void {
    return this.#listeners.subscribe(listener);
  }

  /** The heights other than 0, which the constructor takes back. */
  toJSON(): [Cell, number][] {
    return this.#heights.entries();
  }

  /** Stops following the board. Needed only if the board outlives this heightmap. */
  destroy(): void {
    this.#unsubscribe();
  }
}
