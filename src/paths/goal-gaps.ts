import { type Cell, isCell } from '../geometry/space.js';
import { checkLimit } from '../logic/adjacency.js';
import { CellMap } from '../storage/cell-map.js';
import { MOST_TO_MEASURE } from './goal.js';
import type { MoveRules } from './move-rules.js';

/** How many steps each cell is from the nearest goal, whatever lies between. It spreads from the goals only as far as it is asked to. */
export class GoalGaps {
  readonly #rules: MoveRules;
  readonly #goals: readonly Cell[];
  readonly #gaps = new CellMap<number>();
  /** The cells at each gap, from 0. */
  readonly #rings: Cell[][];
  /** To spread from a goal that is far off the board would take too long, and toward a floor with no way to it would never end. */
  readonly #measures: boolean;

  constructor(rules: MoveRules, goals: readonly Cell[]) {
    const isOnBoard = (goal: Cell) => rules.adjacency.grid.has(goal);
    this.#rules = rules;
    this.#goals = goals;
    this.#rings = [this.#claim(goals, 0)];
    this.#measures = goals.length <= MOST_TO_MEASURE || !!rules.floors || !goals.every(isOnBoard);
  }

  /** `Infinity` if no steps lead there. */
  of(cell: Cell): number {
    const { topology } = this.#rules;
    if (topology && this.#measures)
      return this.#goals.reduce((least, goal) => Math.min(least, topology.distance(cell, goal)), Infinity);
    while (!this.#gaps.has(cell) && this.#rings.at(-1)?.length) this.#addRing();
    return this.#gaps.get(cell) ?? Infinity;
  }

  /** Every cell with its gap, the nearest first. On a layout, those that the board lacks come too. */
  *outward(): Generator<[Cell, number]> {
    for (const [gap, ring] of this.#rings.entries()) {
      for (const cell of ring) yield [cell, gap];
      if (ring.length > 0 && ring === this.#rings.at(-1)) this.#addRing();
    }
  }

  #addRing(): void {
    const { adjacency, topology, floors } = this.#rules;
    const cellsBeside = (cell: Cell) =>
      topology?.tiling
        .steps(cell.col, cell.row, topology.diagonals)
        .map(({ col, row }) => topology.cell(cell.col + col, cell.row + row))
        .concat(floors?.joins?.endsFrom(cell.col, cell.row) ?? []) ?? adjacency.neighbors(cell);
    this.#rings.push(
      this.#claim((this.#rings.at(-1) ?? []).flatMap(cellsBeside).filter(isCell), this.#rings.length),
    );
    if (!topology) checkLimit(this.#gaps.size, adjacency.limit);
  }

  /** Returns those that had no gap yet. */
  #claim(cells: readonly Cell[], gap: number): Cell[] {
    const fresh: Cell[] = [];
    for (const cell of cells) {
      if (this.#gaps.has(cell)) continue;
      this.#gaps.set(cell, gap);
      fresh.push(cell);
    }
    return fresh;
  }
}
