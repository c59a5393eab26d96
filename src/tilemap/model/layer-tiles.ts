import { BOARD_CELLS, GridBiMap } from '../../board/grid-bimap.js';
import type { GridOptions } from '../../board/grid-options.js';
import type { Box } from '../../geometry/polygon.js';
import { type Cell, inReadingOrder } from '../../geometry/space.js';
import type { CellNumbers } from '../../storage/cell-numbers.js';
import { CellTable } from '../../storage/cell-table.js';
import type { Catalog } from './catalog.js';
import { CellTints } from './cell-tints.js';
import type { CentredCell, LayerCells } from './live-map.js';
import type { Tile } from './tile-types.js';

/** The codes of a layer's tiles, how they differ from those that it was made with, and its cells' tints. */
export class LayerTiles extends CellTints implements LayerCells {
  readonly grid: GridBiMap;
  /** The tiles of cells that were deleted from the layer's board. Each comes back with its cell. */
  readonly shelved = new CellTable<number>();
  readonly #codes: CellNumbers;
  readonly #catalog: Catalog;
  /** What each cell that differs was made with. */
  readonly #originals = new CellTable<number>();
  /** Listed when it is first needed. */
  #used: { codes: Set<number>; tiles: Tile[] } | undefined;

  constructor(codes: CellNumbers, board: Pick<GridOptions, 'layout' | 'quantum'>, catalog: Catalog) {
    super();
    this.grid = new GridBiMap({ ...board, cells: codes.cells() });
    this.#codes = codes;
    this.#catalog = catalog;
  }

  get hasPlacedCells(): boolean {
    return this.grid.size > this.grid[BOARD_CELLS].laid.size;
  }

  codeAt(cell: Cell): number {
    return this.#codes.get(cell);
  }

  tileAt(cell: Cell): Tile | undefined {
    return this.#catalog.tile(this.#codes.get(cell));
  }

  originalAt(cell: Cell): number {
    return this.#originals.get(cell.col, cell.row) ?? this.#codes.get(cell);
  }

  /** The non-empty cells, in no fixed order. */
  cells(): Iterable<Cell> {
    return this.#codes.cells();
  }

  visit(centres: Box, visitor: (cell: CentredCell) => void): void {
    this.grid[BOARD_CELLS].ask({ box: centres, visit: visitor });
  }

  mayHaveCellsIn(centres: Box): boolean {
    return this.hasPlacedCells || this.grid[BOARD_CELLS].chunksIn(centres).length > 0;
  }

  /** Row by row. */
  editedCells(): Cell[] {
    return Array.from(this.#originals.entries(), ([cell]) => cell).sort(inReadingOrder);
  }

  usedTiles(): readonly Tile[] {
    if (!this.#used) {
      this.#used = { codes: new Set(), tiles: [] };
      for (const code of [...this.#codes.distinct(), ...this.#originals.values()]) this.#noteUse(code);
    }
    return this.#used.tiles;
  }

  /** It leaves the board to the caller. With `isOriginal`, the cell counts as made with this tile. */
  set(cell: Cell, code: number, isOriginal: boolean): void {
    const original = isOriginal ? code : this.originalAt(cell);
    if (code === original) this.#originals.delete(cell.col, cell.row);
    else this.#originals.set(cell.col, cell.row, original);
    if (code !== this.codeAt(cell)) this.#codes.set(cell, code);
    this.#noteUse(code);
  }

  #noteUse(code: number): void {
    const tile = this.#used && !this.#used.codes.has(code) && this.#catalog.tile(code);
    if (!tile) return;
    this.#used?.codes.add(code);
    this.#used?.tiles.push(tile);
  }
}
