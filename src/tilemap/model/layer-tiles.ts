import { BOARD_CELLS, GridBiMap } from '../../board/grid-bimap.js';
import type { GridOptions } from '../../board/grid-options.js';
import type { Box } from '../../geometry/polygon.js';
import { type Cell, inReadingOrder } from '../../geometry/space.js';
import { CellNumbers } from '../../storage/cell-numbers.js';
import type { Catalog } from './catalog.js';
import { CellTints } from './cell-tints.js';
import type { CentredCell, LayerCells } from './live-map.js';
import type { Tile } from './tile-types.js';

/** The codes of a layer's tiles, how they differ from those that it was made with, and its cells' tints. */
export class LayerTiles extends CellTints implements LayerCells {
  readonly grid: GridBiMap;
  /** The tiles of cells that were deleted from the layer's board. Each comes back with its cell. */
  readonly shelved = new CellNumbers(Uint32Array);
  #codes: CellNumbers;
  readonly #catalog: Catalog;
  /** For each cell that differs from how it was made: the code that it had, plus one. */
  readonly #originals = new CellNumbers(Float64Array);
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
    const stored = this.#originals.get(cell);
    return stored === 0 ? this.#codes.get(cell) : stored - 1;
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
    return [...this.#originals.cells()].sort(inReadingOrder);
  }

  usedTiles(): readonly Tile[] {
    if (!this.#used) {
      this.#used = { codes: new Set(), tiles: [] };
      for (const code of this.#codes.distinct()) this.#noteUse(code);
      for (const stored of this.#originals.distinct()) this.#noteUse(stored - 1);
    }
    return this.#used.tiles;
  }

  /** It leaves the board to the caller. With `isOriginal`, the cell counts as made with this tile. */
  set(cell: Cell, code: number, isOriginal: boolean): void {
    this.#keepOriginal(cell, isOriginal ? code : this.originalAt(cell), code);
    if (code !== this.codeAt(cell)) this.#codes.set(cell, code);
    this.#noteUse(code);
  }

  /** As `set` with no tile for every cell, but quick on a large layer. Returns the codes that it had. */
  clear(isOriginal: boolean): CellNumbers {
    const former = this.#codes;
    if (isOriginal) this.#originals.clear();
    else for (const cell of former.cells()) this.#keepOriginal(cell, this.originalAt(cell), 0);
    this.#codes = new CellNumbers(Uint32Array);
    return former;
  }

  #keepOriginal(cell: Cell, original: number, code: number): void {
    this.#originals.set(cell, code === original ? 0 : original + 1);
  }

  #noteUse(code: number): void {
    const tile = this.#used && !this.#used.codes.has(code) && this.#catalog.tile(code);
    if (!tile) return;
    this.#used?.codes.add(code);
    this.#used?.tiles.push(tile);
  }
}
