import { GridBiMap } from '../../board/grid-bimap.js';
import type { Layout } from '../../geometry/layout.js';
import { type Cell, checkCellShape, inReadingOrder, isCell } from '../../geometry/space.js';
import type { CellNumbers } from '../../storage/cell-numbers.js';
import { CellTable } from '../../storage/cell-table.js';
import type { Catalog } from './gids.js';
import type { Tile } from './tile-types.js';

/** A layer's global ids with their flip bits, and how they differ from its file's. 0 is no tile. */
export class LayerTiles {
  readonly grid: GridBiMap;
  /** The tiles of cells that were deleted from the board. Each comes back with its cell. */
  readonly shelved = new CellTable<number>();
  readonly #gids: CellNumbers;
  readonly #catalog: Catalog;
  /** What the file has in each cell that differs. */
  readonly #inFile = new CellTable<number>();
  /** Listed when it is first needed. */
  #used: { gids: Set<number>; tiles: Tile[] } | undefined;

  constructor(gids: CellNumbers, layout: Layout, catalog: Catalog) {
    this.grid = new GridBiMap({ layout, cells: gids.cells() });
    this.#gids = gids;
    this.#catalog = catalog;
  }

  gidAt(cell: Cell): number {
    if (isCell(cell)) return this.#gids.get(cell);
    checkCellShape(cell);
    return 0;
  }

  gidInFile(cell: Cell): number {
    return this.#inFile.get(cell.col, cell.row) ?? this.#gids.get(cell);
  }

  /** The non-empty cells, in no fixed order. */
  cells(): Iterable<Cell> {
    return this.#gids.cells();
  }

  /** Row by row. */
  editedCells(): Cell[] {
    return Array.from(this.#inFile.entries(), ([cell]) => cell).sort(inReadingOrder);
  }

  /** Every tile that it has had. */
  usedTiles(): readonly Tile[] {
    if (!this.#used) {
      this.#used = { gids: new Set(), tiles: [] };
      for (const gid of [...this.#gids.distinct(), ...this.#inFile.values()]) this.#noteUse(gid);
    }
    return this.#used.tiles;
  }

  /** It leaves the board to the caller. */
  set(cell: Cell, gid: number): void {
    const inFile = this.gidInFile(cell);
    if (gid === inFile) this.#inFile.delete(cell.col, cell.row);
    else this.#inFile.set(cell.col, cell.row, inFile);
    this.#gids.set(cell, gid);
    this.#noteUse(gid);
  }

  #noteUse(gid: number): void {
    const tile = this.#used && !this.#used.gids.has(gid) && this.#catalog.tile(gid);
    if (!tile) return;
    this.#used?.gids.add(gid);
    this.#used?.tiles.push(tile);
  }
}
