import type { BoardCells } from '../board/board-cells.js';
import type { GridStore } from '../board/grid-store.js';
import type { Layout } from '../geometry/layout.js';
import { edgesOf, emptyBox } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import type { Spot } from '../storage/spot-index.js';
import type { Heights } from './heights.js';

/** The edges along the bottom of a cell, which run right to left, relative to its centre. */
function frontEdges(layout: Layout, cell: Cell): [Point, Point][] {
  const centre = layout.cellToWorld(cell);
  const corners = layout.corners(cell).map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  return edgesOf(corners).filter(([a, b]) => b.x < a.x);
}

/**
 * Finds what is seen at a point, without allocating. The line of sight passes over the ground point
 * (x, y + z) at height z, so only cells on that upright line can be hit, and the highest hit is the
 * one nearest to the viewer.
 */
export class HeightPicker {
  /** The result of the last `pick` that hit. */
  readonly hit = { col: 0, row: 0, isTop: false, z: 0.5, rank: 0 };
  readonly #store: GridStore;
  readonly #heights: Heights;
  /** For cells with an even and an odd `col + row`, since triangles alternate. */
  readonly #fronts: [[Point, Point][], [Point, Point][]];
  readonly #target: Point = { x: 0.5, y: 0.5 };
  readonly #ground: Point = { x: 0.5, y: 0.5 };
  readonly #cell: Cell = { col: 0, row: 0 };
  readonly #box = emptyBox();

  constructor(store: GridStore, layout: Layout, heights: Heights) {
    this.#store = store;
    this.#heights = heights;
    this.#fronts = [frontEdges(layout, { col: 0, row: 0 }), frontEdges(layout, { col: 1, row: 0 })];
  }

  pick({ x, y }: Point): boolean {
    if (!Number.isFinite(x + y)) return false;
    const { cells } = this.#store;
    const { lowest, highest } = this.#heights.span;
    const box = this.#box;
    box.left = x - cells.reach.x;
    box.right = x + cells.reach.x;
    box.top = y + lowest - cells.reach.y;
    box.bottom = y + highest + cells.reach.y;
    this.#target.x = this.#ground.x = x;
    this.#target.y = y;
    this.hit.z = -Infinity;
    cells.visit(box, this.#test);
    return this.hit.z > -Infinity;
  }

  readonly #test = (spot: Spot): void => {
    const { hit } = this;
    const { cells } = this.#store;
    const height = this.#heights.get(spot);
    if (height < hit.z) return;
    this.#ground.y = this.#target.y + height;
    const isTop = cells.covers(spot, this.#ground);
    let z = height;
    if (!isTop) {
      const x = this.#target.x - spot.x;
      const fronts = this.#fronts[(spot.col + spot.row) & 1 ? 1 : 0];
      z = Number.NaN;
      for (let i = 0; i < fronts.length; i++) {
        const edge = fronts[i] as [Point, Point];
        const a = edge[0];
        const b = edge[1];
        if (x >= b.x && x < a.x) z = spot.y + b.y + ((x - b.x) / (a.x - b.x)) * (a.y - b.y) - this.#target.y;
      }
      if (!(z <= height) || height <= this.#heights.span.lowest) return;
      this.#ground.y = this.#target.y + z + cells.reach.y * 1e-6;
      if (z <= 0 && !(z > this.#pitFloor(cells))) return;
    }
    if (z < hit.z || (z === hit.z && (isTop === hit.isTop ? spot.rank < hit.rank : hit.isTop))) return;
    hit.col = spot.col;
    hit.row = spot.row;
    hit.isTop = isTop;
    hit.z = z;
    hit.rank = spot.rank;
  };

  /** Below the ground, a wall shows only down to the floor of the pit in front of it. */
  #pitFloor({ layout, laid }: BoardCells): number {
    const cell = layout?.worldToCell(this.#ground, this.#cell);
    return cell && laid.has(cell.col, cell.row) ? this.#heights.get(cell) : 0;
  }
}
