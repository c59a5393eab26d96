import type { Cell } from '../geometry/space.js';
import { CellTable } from '../storage/cell-table.js';

function grown<T extends Float64Array | Int32Array | Uint8Array>(old: T, fresh: T): T {
  fresh.set(old);
  return fresh;
}

/**
 * A search's notes on each cell, in flat arrays. Cells get their node numbers a chunk of 16 × 16 at a
 * time, so memory follows the area searched, on a board of any size.
 */
export class NodeTable {
  /** The cheapest known cost of each node. */
  costs = new Float64Array(1024);
  /** The node before each one on that way; -1 for the start. */
  parents = new Int32Array(1024);
  /** 1 once a node's cost is final. */
  done = new Uint8Array(1024);
  readonly #firstNodes = new CellTable<number>();
  /** The first cell of each chunk. */
  readonly #corners: Cell[] = [];

  find(col: number, row: number): number | undefined {
    const first = this.#firstNodes.get(col >> 4, row >> 4);
    return first === undefined ? first : first + ((row & 15) << 4) + (col & 15);
  }

  /** The cell's node, made if need be. This may replace the arrays. */
  node(col: number, row: number): number {
    return (
      (this.#firstNodes.get(col >> 4, row >> 4) ?? this.#addChunk(col, row)) + ((row & 15) << 4) + (col & 15)
    );
  }

  /** The node of a cell near that of `node`, without a look-up if they share a chunk. */
  beside(node: number, from: Cell, col: number, row: number): number {
    return ((col ^ from.col) | (row ^ from.row)) >> 4
      ? this.node(col, row)
      : (node & ~255) + ((row & 15) << 4) + (col & 15);
  }

  cell(node: number): Cell {
    const { col, row } = this.#corners[node >> 8] as Cell;
    return { col: col + (node & 15), row: row + ((node >> 4) & 15) };
  }

  /** The cells from the start to a node. */
  trail(node: number): Cell[] {
    const cells: Cell[] = [];
    for (let at = node; at >= 0; at = this.parents[at] as number) cells.push(this.cell(at));
    return cells.reverse();
  }

  #addChunk(col: number, row: number): number {
    const first = (this.#corners.push({ col: col & ~15, row: row & ~15 }) - 1) << 8;
    if (first === this.costs.length) {
      this.costs = grown(this.costs, new Float64Array(first * 4));
      this.parents = grown(this.parents, new Int32Array(first * 4));
      this.done = grown(this.done, new Uint8Array(first * 4));
    }
    this.costs.fill(Infinity, first, first + 256);
    this.#firstNodes.set(col >> 4, row >> 4, first);
    return first;
  }
}
