import { editBoard } from '../../board/board-edit.js';
import type { GridBiMap } from '../../board/grid-bimap.js';
import { readLayout } from '../../board/save.js';
import { refuse } from '../../errors.js';
import { type CellChange, followSpace } from '../../geometry/abilities.js';
import type { Layout } from '../../geometry/layout.js';
import { type Cell, checkCell, copyCell } from '../../geometry/space.js';
import { Announcer, type Outbox, withOutbox } from '../../maps/announcer.js';
import { CellMap } from '../../storage/cell-map.js';
import { bitsOf } from '../../storage/held-bits.js';
import { type Catalog, flaggedGidOf, GID_BITS } from './gids.js';
import { Journal } from './journal.js';
import type { LayerTiles } from './layer-tiles.js';
import type { LayerGroup, MapLayer, MapObject, TileLayer, TileToSet } from './layer-types.js';
import type { LiveMap } from './live-map.js';
import type { Tile } from './tile-types.js';
import type { MapChange } from './types.js';
import type { InheritedVisibility, Visibility } from './visibility.js';

/** Something that the game can show, hide or fade. */
export type Showable = MapLayer | LayerGroup | MapObject;

/** A write that has been checked. */
export interface MapWrite {
  readonly tiles?: ReadonlyMap<TileLayer, CellMap<number>>;
  readonly visibilities?: ReadonlyMap<Showable, Visibility>;
}

/** The whole map's board. One that is not infinite has a `size`. */
export interface MapBoard {
  readonly grid: GridBiMap;
  readonly size: { readonly cols: number; readonly rows: number } | undefined;
}

type TileChange = MapChange['tiles'][number];

const hasPlacedCells = (grid: GridBiMap): boolean => bitsOf(grid)?.length !== 1;

/** All of a map that can change, and the one way that each write takes: checked, made, followed, and then heard. */
export class MapState implements LiveMap {
  readonly #board: MapBoard;
  readonly #catalog: Catalog;
  readonly #changes = new Announcer<MapChange>();
  readonly #journal = new Journal();
  readonly #visibilities = new Map<Showable, InheritedVisibility>();
  readonly #tiles = new Map<TileLayer, LayerTiles>();
  /** The layout that each board had when the layers last followed the map's. */
  readonly #layouts = new Map<GridBiMap, Layout | undefined>();
  #isWritingBoards = false;

  constructor(board: MapBoard, catalog: Catalog) {
    this.#board = board;
    this.#catalog = catalog;
    this.#layouts.set(board.grid, board.grid.layout);
  }

  get size(): MapBoard['size'] {
    return this.#board.size;
  }

  addVisibility(owner: Showable, visibility: InheritedVisibility): void {
    this.#visibilities.set(owner, visibility);
  }

  addTiles(layer: TileLayer, tiles: LayerTiles): void {
    const { grid } = tiles;
    this.#tiles.set(layer, tiles);
    this.#layouts.set(grid, grid.layout);
    let known = { layout: grid.layout, hasPlacedCells: false };
    followSpace(grid, (change, outbox) => {
      const before = known;
      known = { layout: grid.layout, hasPlacedCells: hasPlacedCells(grid) };
      // Where a hand-placed cell was is not known, so all of the layer has to be drawn again.
      if (before.layout !== known.layout || before.hasPlacedCells || known.hasPlacedCells)
        this.#journal.add({ grid });
      if (before.layout === known.layout && !this.#isWritingBoards) this.#followBoard(layer, change, outbox);
    });
  }

  visibilityOf(owner: Showable): InheritedVisibility {
    return this.#visibilities.get(owner) as InheritedVisibility;
  }

  tilesOf(layer: TileLayer): LayerTiles {
    return this.#tiles.get(layer) as LayerTiles;
  }

  subscribe(listener: (change: MapChange) => void): () => void {
    return this.#changes.subscribe(listener);
  }

  reader(): ReturnType<LiveMap['reader']> {
    return this.#journal.reader();
  }

  tilesIn(grid: GridBiMap): readonly Tile[] {
    for (const tiles of this.#tiles.values()) if (tiles.grid === grid) return tiles.usedTiles();
    return [];
  }

  followLayout(): void {
    const { grid: whole } = this.#board;
    const { layout } = whole;
    if (!layout || layout === this.#layouts.get(whole)) return;
    this.#layouts.set(whole, layout);
    for (const { grid, offset } of this.#tiles.keys()) {
      if (grid.layout !== this.#layouts.get(grid)) continue;
      const origin = { x: layout.origin.x + offset.x, y: layout.origin.y + offset.y };
      const moved = offset.x || offset.y ? readLayout({ ...layout, origin }) : layout;
      this.#layouts.set(grid, moved);
      grid.setLayout(moved);
    }
  }

  checkCell(layer: TileLayer, cell: Cell): void {
    checkCell(cell);
    const { size } = this;
    const isWithin =
      !size || (cell.col >= 0 && cell.row >= 0 && cell.col < size.cols && cell.row < size.rows);
    if (!isWithin && this.tilesOf(layer).gidInFile(cell) === 0)
      refuse(
        'The cell',
        cell,
        `one of this map of ${size.cols} × ${size.rows}, or make the map infinite in Tiled`,
      );
  }

  /** The global id with its flip bits, or 0 for no tile. */
  checkTile(tile: TileToSet): number {
    if (tile === undefined || tile === null || tile === 0) return 0;
    const given = typeof tile === 'object' ? flaggedGidOf(tile) : tile;
    // In JavaScript, `gid | 0x80000000` is negative.
    const gid = Number.isInteger(given) && given >= -(2 ** 31) && given < 2 ** 32 ? given >>> 0 : 0;
    const own =
      this.#catalog.mayHave(gid & GID_BITS) || this.#isInUse(gid) ? this.#catalog.tile(gid) : undefined;
    const isOfThisMap =
      typeof tile === 'number' ||
      (own?.id === tile.id &&
        own?.tileset?.name === tile.tileset?.name &&
        own?.tileset?.source === tile.tileset?.source);
    if (own && isOfThisMap) return gid;
    return refuse(
      'The tile',
      tile,
      'a tile of this map or its global id, such as tileset.firstGid + id, or undefined for none',
    );
  }

  write({ tiles = new Map(), visibilities = new Map() }: MapWrite): void {
    const boardWrites = Array.from(tiles, ([{ grid }, gids]) =>
      editBoard(
        grid,
        Array.from(gids, ([cell, gid]): [Cell, boolean] => [cell, gid !== 0]),
      ),
    );
    const writeWhole = this.#planWholeBoard(tiles);
    const changed = [...visibilities].filter(([owner, { visible, opacity }]) => {
      const { own } = this.visibilityOf(owner);
      return visible !== own.visible || opacity !== own.opacity;
    });
    const tileChanges = [...tiles].flatMap(([layer, gids]) => {
      for (const { col, row } of gids.keys()) this.tilesOf(layer).shelved.delete(col, row);
      return this.#setGids(layer, gids);
    });
    for (const [owner, wanted] of changed) {
      this.visibilityOf(owner).own = wanted;
      this.#journal.add('kind' in owner ? {} : { object: owner });
    }
    withOutbox((outbox) => {
      this.#isWritingBoards = true;
      try {
        for (const writeBoard of boardWrites) writeBoard(outbox);
      } finally {
        this.#isWritingBoards = false;
      }
      writeWhole?.(outbox);
      this.#post(
        tileChanges,
        changed.map(([owner]) => owner),
        outbox,
      );
    });
  }

  /** A file's word on how many tiles a sheet has may be out of date. */
  #isInUse(gid: number): boolean {
    return [...this.#tiles.values()].some((tiles) =>
      tiles.usedTiles().some((tile) => tile.gid === (gid & GID_BITS)),
    );
  }

  /** An infinite map's board has the cells in use. */
  #planWholeBoard(tiles: ReadonlyMap<TileLayer, CellMap<number>>): ((outbox: Outbox) => void) | undefined {
    if (this.size) return undefined;
    const layers = [...this.#tiles];
    const isInUse = new CellMap<boolean>();
    for (const cell of [...tiles.values()].flatMap((gids) => [...gids.keys()])) {
      isInUse.set(
        cell,
        layers.some(([layer, own]) => (tiles.get(layer)?.get(cell) ?? own.gidAt(cell)) !== 0),
      );
    }
    return editBoard(this.#board.grid, isInUse);
  }

  #setGids(layer: TileLayer, gids: CellMap<number>): TileChange[] {
    const tiles = this.tilesOf(layer);
    const changes: TileChange[] = [];
    for (const [cell, gid] of gids) {
      const before = tiles.gidAt(cell);
      if (gid === before) continue;
      tiles.set(cell, gid);
      this.#journal.add({ grid: tiles.grid, cell: copyCell(cell) });
      changes.push({ layer, cell, before: this.#catalog.tile(before), after: this.#catalog.tile(gid) });
    }
    return changes;
  }

  /** The game has written to a layer's board itself. */
  #followBoard(layer: TileLayer, change: CellChange, outbox: Outbox): void {
    const tiles = this.tilesOf(layer);
    const gids = new CellMap<number>();
    for (const cell of change.cells()) {
      const gid = tiles.gidAt(cell);
      if (tiles.grid.has(cell)) gids.set(cell, gid || (tiles.shelved.get(cell.col, cell.row) ?? 0));
      else if (gid !== 0) {
        tiles.shelved.set(cell.col, cell.row, gid);
        gids.set(cell, 0);
      }
    }
    const changes = this.#setGids(layer, gids);
    this.#planWholeBoard(new Map([[layer, gids]]))?.(outbox);
    this.#post(changes, [], outbox);
  }

  #post(tiles: TileChange[], shown: Showable[], outbox: Outbox): void {
    if (tiles.length + shown.length === 0) return;
    const layers = shown.filter((owner) => 'kind' in owner);
    const objects = shown.filter((owner) => 'shape' in owner);
    this.#changes.post({ tiles, layers, objects }, outbox);
  }
}
