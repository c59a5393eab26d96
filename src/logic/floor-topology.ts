import { FLOOR_ROWS, type FloorPlan, floorOf, type Joins, onFloor } from '../geometry/floor-plan.js';
import type { Box } from '../geometry/polygon.js';
import { type Cell, type CellSpace, copyCell, sameCell } from '../geometry/space.js';
import { CellMap } from '../storage/cell-map.js';
import { distinctCells } from '../storage/cell-table.js';
import type { TopologyOptions } from './adjacency.js';
import { FloorDistances } from './floor-distances.js';
import type { Step } from './steps.js';
import { extentOf, Topology } from './topology.js';

/** The topology of `Floors`: the same on each floor, and through any joins between them. */
export class FloorTopology extends Topology {
  /** None if there are none, or if the rule keeps to one floor, as sight does. */
  readonly joins: Joins | undefined;
  readonly #plan: FloorPlan;
  readonly #stepsTo = new CellMap<FloorDistances>();
  readonly #pricesTo = new CellMap<FloorDistances>();

  constructor(grid: CellSpace, options: TopologyOptions | undefined, plan: FloorPlan, takesJoins: boolean) {
    super(grid, options);
    this.#plan = plan;
    this.joins = takesJoins && plan.joins.steps.length > 0 ? plan.joins : undefined;
  }

  override wrapRow(row: number): number {
    const firstRow = floorOf({ row }) * FLOOR_ROWS;
    return firstRow + super.wrapRow(row - firstRow);
  }

  /** A joined cell takes the place of the neighbour that it replaces, and any others come last. */
  override neighbors(centre: Cell): Cell[] {
    const ends = this.joins?.endsFrom(centre.col, centre.row) ?? [];
    const cut = this.joins?.cutFrom(centre.col, centre.row) ?? [];
    const around = this.tiling.steps(centre.col, centre.row, this.diagonals).flatMap((step) => {
      const next = this.cell(centre.col + step.col, centre.row + step.row);
      const isCut = cut.some((cell) => sameCell(cell, next));
      return isCut ? ends.filter((end) => sameCell(onFloor(end, floorOf(centre)), next)) : [next];
    });
    return distinctCells([...around, ...ends]).filter(
      (next) => this.grid.has(next) && !sameCell(next, centre),
    );
  }

  /** The edge step that a join follows, as a ramp does and a ladder does not. */
  stepAlong(from: Cell, to: Cell): Step | undefined {
    const place = onFloor(to, floorOf(from));
    return this.tiling
      .steps(from.col, from.row, false)
      .find(({ col, row }) => sameCell(this.cell(from.col + col, from.row + row), place));
  }

  /** They are on the floor of `from`. */
  override nearestCopies(from: Cell, to: Cell): [Cell, ...Cell[]] {
    return super.nearestCopies(from, onFloor(to, floorOf(from)));
  }

  /** It is quickest if `to` stays the same from call to call. */
  override distance(from: Cell, to: Cell): number {
    return this.#isPlain(from, to) ? this.stepsOnPlane(from, to) : this.#stepsFrom(to).to(from);
  }

  /** All calls must give the same `diagonalCost`. */
  override leastPrice(from: Cell, to: Cell, diagonalCost: number): number {
    if (!this.diagonals) return this.distance(from, to);
    if (this.#isPlain(from, to)) return super.leastPrice(from, to, diagonalCost);
    const measure = (a: Cell, b: Cell) => super.leastPrice(a, b, diagonalCost);
    return this.#pricesTo
      .getOrInsertComputed(to, () => new FloorDistances(copyCell(to), this.joins?.steps ?? [], measure))
      .to(from);
  }

  override *cellsWithin(centre: Cell, radius: number): Iterable<Cell> {
    const distances = this.#stepsFrom(centre);
    if (this.board && radius * radius > this.board.size) {
      // No radius reaches a floor that no join leads to.
      for (const cell of this.board.keys())
        if (distances.to(cell) <= Math.min(radius, Number.MAX_VALUE)) yield cell;
      return;
    }
    for (const { cell, price } of [...distances.landings.values()].flat()) {
      if (price <= radius) yield* super.cellsWithin(cell, radius - price);
    }
  }

  /** That of the cell's own floor. */
  override extentAround(cell: Cell): Box | undefined {
    const floor = floorOf(cell);
    const box = extentOf(this.#plan.gridOf(floor) ?? this.grid);
    return box && { ...box, top: box.top + floor * FLOOR_ROWS, bottom: box.bottom + floor * FLOOR_ROWS };
  }

  /** Whether no way through joins can be shorter than the one along the floor. */
  #isPlain(from: Cell, to: Cell): boolean {
    return floorOf(from) === floorOf(to) && (this.joins?.areLocal ?? true);
  }

  #stepsFrom(source: Cell): FloorDistances {
    const measure = (a: Cell, b: Cell) => this.stepsOnPlane(a, b);
    return this.#stepsTo.getOrInsertComputed(
      source,
      () => new FloorDistances(copyCell(source), this.joins?.steps ?? [], measure),
    );
  }
}
