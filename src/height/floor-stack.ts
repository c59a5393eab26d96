import type { GridBiMap } from '../board/grid-bimap.js';
import type { CellChange } from '../geometry/abilities.js';
import { FLOOR_ROWS, type FloorPlan, floorOf, type Joins, onFloor } from '../geometry/floor-plan.js';
import { cellKey } from '../geometry/keys.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, distanceBetween, isCell, type Point, sameCell } from '../geometry/space.js';
import { CellBits } from '../storage/cell-bits.js';
import { bitsOf } from '../storage/held-bits.js';
import { hasRowInRange } from './floor-checks.js';
import {
  bandFor,
  depthUnderFloor,
  flatDepth,
  Shadow,
  sortsAcrossFloors,
  standingDepth,
} from './floor-depths.js';
import { fileJoins } from './joins.js';

export interface FloorEntry {
  readonly name: string;
  readonly grid: GridBiMap;
  isVisible: boolean;
  /** Kept until a change outdates it. */
  shadow: Shadow | undefined;
}

/** The boards of a `Floors` and their joins, with all that is worked out from them. It takes any write; `Floors` judges them. */
export class FloorStack implements FloorPlan {
  /** From the bottom up. */
  readonly all: FloorEntry[] = [];
  /** By a key for each pair. One stays while a cell of it is missing, as that of a raised drawbridge is. */
  readonly #pairs = new Map<string, readonly [Cell, Cell]>();
  /** Kept, so that no conversion allocates. */
  readonly #place: Cell = { col: 0, row: 0 };
  #joins: Joins | undefined;
  /** The cells of all floors but the lowest, from when a search needs them. */
  #upperBits: CellBits | undefined;

  get layout(): Layout {
    return this.#layoutOf(0);
  }

  get pairs(): (readonly [Cell, Cell])[] {
    return [...this.#pairs.values()];
  }

  get joins(): Joins {
    this.#joins ??= fileJoins(
      this.layout,
      this.pairs.filter(([a, b]) => this.has(a) && this.has(b)),
    );
    return this.#joins;
  }

  get bits(): CellBits[] | undefined {
    if (!this.all.every(({ grid }) => bitsOf(grid))) return undefined;
    this.#upperBits ??= this.#listUpperCells();
    return [...this.#bitsOfFloor(0), this.#upperBits];
  }

  add(name: string, grid: GridBiMap): void {
    this.all.push({ name, grid, isVisible: true, shadow: undefined });
    this.#upperBits = undefined;
  }

  /** Returns whether that is a change. */
  setJoined(a: Cell, b: Cell, isJoined: boolean): boolean {
    const key = [a, b].map(cellKey).sort().join(' ');
    if (this.#pairs.has(key) === isJoined) return false;
    if (isJoined) this.#pairs.set(key, [a, b]);
    else this.#pairs.delete(key);
    this.#joins = undefined;
    return true;
  }

  has(cell: Cell): boolean {
    if (!isCell(cell)) return false;
    const place = this.placeOf(cell);
    return hasRowInRange(place) && (this.gridOf(floorOf(cell))?.has(place) ?? false);
  }

  /** A cell with the numbers of its own board. The result is good only until the next call. */
  placeOf(cell: Cell): Cell {
    this.#place.col = cell.col;
    this.#place.row = cell.row - floorOf(cell) * FLOOR_ROWS;
    return this.#place;
  }

  gridOf(floor: number): GridBiMap | undefined {
    return this.all[floor]?.grid;
  }

  isVisible(floor: number): boolean {
    return this.all[floor]?.isVisible ?? false;
  }

  hides(own: Cell, depth: number, seen: Cell | undefined): boolean {
    const isCovered = !!seen && floorOf(seen) > floorOf(own) && depth < depthUnderFloor(floorOf(seen));
    return isCovered || !this.isVisible(floorOf(own));
  }

  centreOnGround(cell: Cell): Point {
    const floor = floorOf(cell);
    const grid = this.gridOf(floor) as GridBiMap;
    return this.#broughtDown(floor, grid.cellToWorld(onFloor(cell, 0)));
  }

  flatDepth(cell: Cell, y: number): number {
    return flatDepth(floorOf(cell), y);
  }

  /** A piece is in the lowest band of its cells, so that it is under a deck as soon as it sets out to be. But never below its own floor. */
  sortingPoints(cells: readonly Cell[], grounds: readonly Point[]): Point[] {
    const tops = cells.map((cell) => this.#topOfRamp(cell));
    const floor = Math.max(...tops.map(floorOf));
    const band = Math.min(
      ...grounds.map((ground) => bandFor(floor, ground, (upper) => this.#shadowOf(upper))),
    );
    return grounds.map(({ x, y }, i) => {
      const [cell, top] = [cells[i], tops[i]] as [Cell, Cell];
      // Level with the top of its ramp, if that is in front, but behind a piece there.
      const ahead = this.centreOnGround(top).y - this.centreOnGround(cell).y;
      return { x, y: standingDepth(band, y + Math.max(0, ahead - this.layout.tileHeight / 2 ** 25)) };
    });
  }

  /** Keeps up with a write to one floor's board. Returns it as a change to the floors. */
  follow(floor: number, change: CellChange): CellChange {
    const entry = this.all[floor] as FloorEntry;
    const numbered = () => [...change.cells()].filter(hasRowInRange).map((cell) => onFloor(cell, floor));
    if (change.isTotal) {
      for (const each of this.all) each.shadow = undefined;
      this.#joins = undefined;
      this.#upperBits = undefined;
      return { isTotal: true, cells: numbered };
    }
    // Listed now, before a listener of the board can touch them.
    const cells = numbered();
    for (const cell of floor > 0 ? cells : []) {
      if (this.has(cell)) this.#upperBits?.add(cell.col, cell.row);
      else this.#upperBits?.delete(cell.col, cell.row);
    }
    const touchesJoin = this.pairs.flat().some((end) => cells.some((cell) => sameCell(cell, end)));
    const movesShadow = cells.some((cell) => this.#movesShadow(entry, cell));
    if (touchesJoin) this.#joins = undefined;
    if (movesShadow) entry.shadow = undefined;
    return { isTotal: false, cells: () => cells, movesDepths: touchesJoin || movesShadow };
  }

  /** Where a hand-placed cell was is not known, so any change to a board that has some may count. */
  #movesShadow({ shadow, grid }: FloorEntry, cell: Cell): boolean {
    if (!shadow) return false;
    const floor = floorOf(cell);
    const home = this.#broughtDown(floor, this.#layoutOf(floor).cellToWorld(onFloor(cell, 0)));
    return bitsOf(grid)?.length !== 1 || !shadow.isUnchangedBy(home);
  }

  /** The highest cell that a ramp leads to from this one, or else itself. The foot of a ladder is under its top, and is no ramp. */
  #topOfRamp(cell: Cell): Cell {
    const ends = this.joins.endsFrom(cell.col, cell.row) ?? [];
    const { tileWidth, tileHeight, gap = 0 } = this.layout;
    const isBeside = (end: Cell) =>
      !sameCell(onFloor(end, floorOf(cell)), cell) &&
      distanceBetween(this.centreOnGround(end), this.centreOnGround(cell)) <
        1.01 * Math.hypot(tileWidth + gap, tileHeight + gap);
    return ends.filter(isBeside).reduce((top, end) => (floorOf(end) > floorOf(top) ? end : top), cell);
  }

  #shadowOf(floor: number): Shadow | undefined {
    const entry = this.all[floor];
    if (!entry || !sortsAcrossFloors(this.layout)) return undefined;
    entry.shadow ??= new Shadow(
      this.layout,
      Array.from(entry.grid.values(), (centre) => this.#broughtDown(floor, centre)),
    );
    return entry.shadow;
  }

  #broughtDown(floor: number, { x, y }: Point): Point {
    const [ground, own] = [this.layout.origin, this.#layoutOf(floor).origin];
    return { x: x + (ground.x - own.x), y: y + (ground.y - own.y) };
  }

  #layoutOf(floor: number): Layout {
    return this.gridOf(floor)?.layout as Layout;
  }

  #bitsOfFloor(floor: number): readonly CellBits[] {
    return bitsOf(this.gridOf(floor) as GridBiMap) ?? [];
  }

  #listUpperCells(): CellBits {
    const bits = new CellBits();
    for (let floor = 1; floor < this.all.length; floor++) {
      for (const part of this.#bitsOfFloor(floor)) {
        for (const cell of part) if (hasRowInRange(cell)) bits.add(cell.col, cell.row + floor * FLOOR_ROWS);
      }
    }
    return bits;
  }
}
