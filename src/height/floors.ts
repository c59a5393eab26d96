import type { GridBiMap } from '../board/grid-bimap.js';
import { openSave } from '../board/open-save.js';
import { mapEntries, refuse, show } from '../errors.js';
import { type CellChange, FOLLOW, type LayoutSpace, type ListedSpace } from '../geometry/abilities.js';
import { FLOOR_PLAN, FLOOR_ROWS, type FloorPlan, floorOf, onFloor } from '../geometry/floor-plan.js';
import type { Layout } from '../geometry/layout.js';
import { cornersOfRect, distanceToOutline, rectAround } from '../geometry/polygon.js';
import {
  type Cell,
  checkCell,
  checkDistance,
  checkPointShape,
  copyCell,
  missingCell,
  type Point,
  type Rect,
  sameCell,
} from '../geometry/space.js';
import { Announcer, type Follower } from '../maps/announcer.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import type { CellBits } from '../storage/cell-bits.js';
import { BITS } from '../storage/held-bits.js';
import { checkFloor, checkRow, hasRowInRange } from './floor-checks.js';
import { type FloorEntry, FloorStack } from './floor-stack.js';
import { type FloorsSave, openFloor, readFloors, writeFloors } from './floors-save.js';
import { type HeightChange, subscribeToCells } from './height-change.js';

/** A cell as its own floor's board numbers it. */
export interface FloorCell {
  /** The floor's name. */
  floor: string;
  /** The cell with the numbers of that floor's own board. */
  cell: Cell;
}

/**
 * Boards that lie over each other, such as a road and the bridge across it, as one space. The boards stay live.
 * Get a floor's cells from `cellOn`; those of the lowest floor keep their numbers.
 */
export class Floors implements LayoutSpace, ListedSpace {
  readonly #stack = new FloorStack();
  readonly #changes = new Announcer<CellChange>();
  readonly #stops: (() => void)[] = [];

  /** Takes each floor's name and board, from the bottom up. Their layouts may differ only in `origin`. */
  constructor(floors: Iterable<readonly [name: string, grid: GridBiMap]>) {
    mapEntries('floors', floors, "['ground', grid]", ([name, grid]) => this.#addChecked(name, grid));
    if (this.#stack.all.length === 0) refuse('floors', [], "at least one, such as [['ground', grid]]");
    for (const floor of this.#stack.all.keys()) this.#follow(floor);
    showHiddenState(this);
  }

  /** Opens what `toJSON` gave, as an object or as JSON text. Throws `SaveFormatError` if it cannot. */
  static fromJSON(save: unknown): Floors {
    return openSave(save, (data: FloorsSave) => {
      const { stack, pairs } = readFloors(data);
      const floors = new Floors(stack.map((floor) => [floor.name, openFloor(floor)]));
      for (const { name, visible } of stack) floors.setVisible(name, visible);
      for (const pair of pairs) {
        const [a, b] = pair.map(({ floor, cell }) => floors.cellOn(floor, cell)) as [Cell, Cell];
        floors.#setJoined(a, b, true);
      }
      return floors;
    });
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Floors';
  }

  /** The lowest floor's layout. */
  get layout(): Layout {
    return this.#stack.layout;
  }

  /** The floors' names, from the bottom up. */
  get names(): string[] {
    return this.#stack.all.map(({ name }) => name);
  }

  /** The number of cells on all floors. */
  get size(): number {
    return this.#stack.all.reduce((sum, { grid }) => sum + grid.size, 0);
  }

  /** A floor's own board. An edit to it is an edit to the floors. */
  gridOf(floor: string): GridBiMap {
    return this.#named(floor).grid;
  }

  /** Puts another floor on top. The cells of the others keep their numbers. */
  addFloor(name: string, grid: GridBiMap): this {
    this.#addChecked(name, grid);
    const floor = this.#stack.all.length - 1;
    this.#follow(floor);
    const cells = Array.from(grid.keys(), (cell) => onFloor(cell, floor));
    this.#changes.announce({ isTotal: false, cells: () => cells, movesDepths: true });
    return this;
  }

  /** This space's cell for a cell of one floor's board, whether or not that board has it. */
  cellOn(floor: string, cell: Cell): Cell {
    const index = this.#stack.all.indexOf(this.#named(floor));
    return copyCell(onFloor(checkRow(cell), index));
  }

  /** The reverse of `cellOn`: the name of a cell's floor, and its numbers on that board. */
  locate(cell: Cell): FloorCell {
    checkCell(cell);
    const entry = this.#stack.all[floorOf(cell)];
    const own = copyCell(onFloor(cell, 0));
    if (!entry || !hasRowInRange(own)) return refuse('The cell', cell, 'one from cellOn() of these floors');
    return { floor: entry.name, cell: own };
  }

  /**
   * Makes a ramp, a stair or a ladder: one step, both ways, between two of this space's cells. If it leads to
   * a neighbouring place on another floor, it replaces the step to that place on the cell's own floor.
   * Returns the function that undoes it, also if the two were joined already.
   */
  join(a: Cell, b: Cell): () => void {
    const [from, to] = [a, b].map((cell) => (this.has(cell) ? copyCell(cell) : missingCell(cell))) as [
      Cell,
      Cell,
    ];
    this.#setJoined(from, to, true);
    return () => this.#setJoined(from, to, false);
  }

  /** Whether picks can land on a floor. */
  isVisible(floor: string): boolean {
    return this.#named(floor).isVisible;
  }

  /** Picks fall through a floor that is not visible. It can still be walked on, and hiding its art is up to you. */
  setVisible(floor: string, isVisible: boolean): this {
    const entry = this.#named(floor);
    if (typeof isVisible !== 'boolean') refuse('isVisible', isVisible, 'true or false');
    if (entry.isVisible === isVisible) return this;
    entry.isVisible = isVisible;
    this.#changes.announce({ isTotal: false, cells: () => [] });
    return this;
  }

  /** Whether the cell is on its floor's board. */
  has(cell: Cell): boolean {
    return this.#stack.has(cell);
  }

  /** Every cell, from the lowest floor up. */
  *keys(): IterableIterator<Cell> {
    for (const [floor, { grid }] of this.#stack.all.entries()) {
      for (const cell of grid.keys()) yield onFloor(checkRow(cell), floor);
    }
  }

  /** The cell's centre, where its floor is drawn, written to `out` if given. */
  cellToWorld(cell: Cell, out?: Point): Point {
    return this.#gridUnder(cell).cellToWorld(this.#stack.placeOf(cell), out);
  }

  /** The cell's outline, clockwise. */
  corners(cell: Cell): Point[] {
    return this.#gridUnder(cell).corners(onFloor(cell, 0));
  }

  /** The cell of the highest visible floor that covers the point, written to `out` if given. */
  worldToCell(point: Point, out?: Cell): Cell | undefined {
    checkPointShape(point);
    const { all } = this.#stack;
    for (let floor = all.length - 1; floor >= 0; floor--) {
      const { grid, isVisible } = all[floor] as FloorEntry;
      const cell = isVisible ? grid.worldToCell(point, out) : undefined;
      if (!cell) continue;
      cell.row = checkRow(cell).row + floor * FLOOR_ROWS;
      return cell;
    }
    return undefined;
  }

  /** The cell at the point, or else the nearest on a visible floor, within `maxDistance`. Of two, the higher. */
  nearestCell(point: Point, maxDistance = Infinity): Cell | undefined {
    checkDistance('maxDistance', maxDistance);
    const picked = this.worldToCell(point);
    if (picked) return picked;
    const nearest = this.#stack.all.flatMap(({ grid, isVisible }, floor) => {
      const cell = isVisible && grid.nearestCell(point, maxDistance);
      return cell
        ? { cell: onFloor(checkRow(cell), floor), gap: distanceToOutline(point, grid.corners(cell)) }
        : [];
    });
    return nearest.reverse().sort((a, b) => a.gap - b.gap)[0]?.cell;
  }

  /** The cells of all floors whose outlines overlap a world rectangle, hidden or not, from the lowest floor up. */
  cellsInRect(rect: Rect): IterableIterator<Cell> {
    return this.#stack.all
      .flatMap(({ grid }, floor) =>
        Array.from(grid.cellsInRect(rect), (cell) => onFloor(checkRow(cell), floor)),
      )
      .values();
  }

  /** The rectangle around all floors. */
  bounds(): Rect {
    return rectAround(
      this.#stack.all.flatMap(({ grid }) => (grid.size > 0 ? cornersOfRect(grid.bounds()) : [])),
    );
  }

  /** Calls `listener` after each change to a board, a join or what is visible. Returns the function that unsubscribes. */
  subscribe(listener: (change: HeightChange) => void): () => void {
    return subscribeToCells(this.#changes, listener);
  }

  /** The boards, the joins and what is visible, as plain data for `Floors.fromJSON`. */
  toJSON(): FloorsSave {
    return writeFloors(this.#stack);
  }

  /** Stops following the boards. Needed only if a board outlives these floors. */
  destroy(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  /** @internal */
  get [FLOOR_PLAN](): FloorPlan {
    return this.#stack;
  }

  /** @internal */
  [FOLLOW](follower: Follower<CellChange>): () => void {
    return this.#changes.follow(follower);
  }

  /** @internal */
  get [BITS](): CellBits[] | undefined {
    return this.has === Floors.prototype.has ? this.#stack.bits : undefined;
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return this.toJSON();
  }

  /** @internal Prints each floor with its board. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    const entries = this.#stack.all.map(({ name, grid }) => [name, grid] as const);
    return printEntries(this[Symbol.toStringTag], entries, entries.length, call);
  }

  #addChecked(name: string, grid: GridBiMap): void {
    checkFloor(name, grid, this.#stack.all);
    this.#stack.add(name, grid);
  }

  #follow(floor: number): void {
    const { grid } = this.#stack.all[floor] as FloorEntry;
    this.#stops.push(
      grid[FOLLOW]((change, outbox) => this.#changes.post(this.#stack.follow(floor, change), outbox)),
    );
  }

  #setJoined(a: Cell, b: Cell, isJoined: boolean): void {
    if (sameCell(a, b)) refuse('Each end of the join', this.locate(a), 'two different cells');
    if (this.#stack.setJoined(a, b, isJoined))
      this.#changes.announce({ isTotal: false, cells: () => [a, b] });
  }

  #named(floor: string): FloorEntry {
    return (
      this.#stack.all.find(({ name }) => name === floor) ??
      refuse('The floor', floor, `one of ${this.names.map(show).join(', ')}`)
    );
  }

  #gridUnder(cell: Cell): GridBiMap {
    return (this.has(cell) && this.#stack.gridOf(floorOf(cell))) || missingCell(cell);
  }
}
