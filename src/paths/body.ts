import { layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, sameCell } from '../geometry/space.js';
import { translateCell } from '../geometry/translate.js';
import type { MoveRules } from './move-rules.js';

/** The piece that moves: which cells it covers, and where it has room. */
export class Body {
  readonly #rules: MoveRules;
  readonly #layout: Layout | undefined;
  /** The cells that it starts on, which are no obstacles to it. */
  readonly #own: Cell[];
  /** The cells of the footprint that share an edge, by their places in it. No wall may run between them. */
  readonly #seams: [number, number][];

  constructor(rules: MoveRules, start: Cell | undefined) {
    this.#rules = rules;
    this.#layout = layoutOf(rules.adjacency.grid);
    this.#own = start ? this.cellsAt(start) : [];
    const shape = rules.walls ? (rules.footprint ?? []) : [];
    this.#seams = shape.flatMap((cell, i) => {
      const beside = this.#layout?.edgeNeighbors(cell) ?? [];
      return shape.flatMap((other, j): [number, number][] =>
        j > i && beside.some((next) => sameCell(next, other)) ? [[i, j]] : [],
      );
    });
  }

  /** The cells that it covers with its first on `anchor`. */
  cellsAt(anchor: Cell): Cell[] {
    const { footprint, topology } = this.#rules;
    if (!footprint || !topology) return [anchor];
    return footprint.map((cell) => {
      const { col, row } = translateCell(this.#layout, cell, footprint[0], anchor);
      return topology.cell(col, row);
    });
  }

  fitsAt(anchor: Cell): boolean {
    if (!this.#rules.footprint) return this.#isFree(anchor);
    const cells = this.cellsAt(anchor);
    const isWalled = ([i, j]: [number, number]) => this.#rules.walls?.has(cells[i] as Cell, cells[j] as Cell);
    return cells.every((cell) => this.#isFree(cell)) && !this.#seams.some(isWalled);
  }

  #isFree(cell: Cell): boolean {
    const { adjacency, obstacles } = this.#rules;
    // A copy, so that the user's `has` may keep or change what it gets.
    return (
      adjacency.grid.has(cell) &&
      (!obstacles?.has({ col: cell.col, row: cell.row }) || this.#own.some((own) => sameCell(own, cell)))
    );
  }
}
