import { editBoard, postClear, postLayout } from '../../board/board-edit.js';
import type { GridBiMap } from '../../board/grid-bimap.js';
import { readLayout } from '../../board/save.js';
import { refuse, show } from '../../errors.js';
import { type CellChange, followSpace } from '../../geometry/abilities.js';
import type { Layout } from '../../geometry/layout.js';
import { type Cell, checkCell, copyCell } from '../../geometry/space.js';
import { Announcer, computeOnRead, type Follower, type Outbox, withOutbox } from '../../maps/announcer.js';
import { CellMap } from '../../storage/cell-map.js';
import type { CellNumbers } from '../../storage/cell-numbers.js';
import type { Catalog } from './catalog.js';
import { Journal } from './journal.js';
import type { LayerTiles } from './layer-tiles.js';
import type { LayerGroup, MapLayer, MapObject, TileLayer, TileValue } from './layer-types.js';
import type { JournalReader, LiveMap } from './live-map.js';
import type { LayerEntry } from './map-options.js';
import type { MapChange } from './types.js';
import type { InheritedVisibility, Visibility } from './visibility.js';

/** Something that the game can show, hide or fade. */
export type Showable = MapLayer | LayerGroup | MapObject;

/** A write that has been checked. */
export interface MapWrite {
  readonly tiles?: ReadonlyMap<TileLayer, CellMap<number>>;
  readonly visibilities?: ReadonlyMap<Showable, Visibility>;
  /** Whether the tiles count as those that the map was made with, and not as edits. */
  readonly isOriginal?: boolean;
}

/** The whole map's board, and the cells that can have a tile: a rectangle, any cell at all, or those of the board. */
export interface MapBoard {
  readonly grid: GridBiMap;
  readonly extent: { readonly cols: number; readonly rows: number } | 'infinite' | 'board';
}

type TileChange = MapChange['tiles'][number];

/** A board may outlive many maps, and must not keep them alive. */
function followWeakly(grid: GridBiMap, follower: WeakRef<Follower<CellChange>>): void {
  const stop = followSpace(grid, (change, outbox) => (follower.deref() ?? stop)(change, outbox));
}

/** All of a map that can change, and the one way that each write takes: checked, made, followed, and then heard. */
export class MapState implements LiveMap {
  readonly grid: GridBiMap;
  readonly extent: MapBoard['extent'];
  readonly #catalog: Catalog;
  readonly #changes = new Announcer<MapChange>();
  readonly #journal = new Journal();
  /** Apart from the other, since fog changes far more often than tiles do. */
  readonly #tintJournal = new Journal();
  readonly #visibilities = new Map<Showable, InheritedVisibility>();
  readonly #tiles = new Map<TileLayer, LayerTiles>();
  /** The layout that each board had when the layers last followed the map's. */
  readonly #layouts = new Map<GridBiMap, Layout | undefined>();
  /** The board holds it only weakly, so this keeps it for as long as the map lives. */
  #boardFollower: Follower<CellChange> | undefined;
  #isWritingBoards = false;

  constructor({ grid, extent }: MapBoard, catalog: Catalog) {
    this.grid = grid;
    this.extent = extent;
    this.#catalog = catalog;
    this.#layouts.set(grid, grid.layout);
  }

  /** Not a field, which test runners would compare between two maps that are otherwise equal. */
  get catalog(): Catalog {
    return this.#catalog;
  }

  followBoard(follower: Follower<CellChange>): void {
    this.#boardFollower = follower;
    followWeakly(this.grid, new WeakRef(this.#boardFollower));
  }

  addVisibility(owner: Showable, visibility: InheritedVisibility): void {
    this.#visibilities.set(owner, visibility);
  }

  addTiles(layer: TileLayer, tiles: LayerTiles): void {
    const { grid } = tiles;
    this.#tiles.set(layer, tiles);
    this.#layouts.set(grid, grid.layout);
    let known = { layout: grid.layout, hasPlacedCells: tiles.hasPlacedCells };
    followSpace(grid, (change, outbox) => {
      const before = known;
      known = { layout: grid.layout, hasPlacedCells: tiles.hasPlacedCells };
      // Where a hand-placed cell was is not known, so all of the layer has to be drawn again.
      if (before.layout !== known.layout || before.hasPlacedCells || known.hasPlacedCells)
        this.#journal.add({ grid });
      if (before.layout === known.layout && !this.#isWritingBoards) this.#followLayer(layer, change, outbox);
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

  reader(): JournalReader {
    return this.#journal.reader();
  }

  tintReader(): JournalReader {
    return this.#tintJournal.reader();
  }

  noteTint({ grid }: TileLayer, cell: Cell): void {
    this.#tintJournal.add({ grid, cell: copyCell(cell) });
  }

  /** Returns whether the map's board had a new one. With an outbox, it is a part of that board's write. */
  followLayout(outbox?: Outbox): boolean {
    const { layout } = this.grid;
    if (!layout || layout === this.#layouts.get(this.grid)) return false;
    this.#layouts.set(this.grid, layout);
    for (const { grid, offset } of this.#tiles.keys()) {
      if (grid.layout !== this.#layouts.get(grid)) continue;
      const origin = { x: layout.origin.x + offset.x, y: layout.origin.y + offset.y };
      const moved = offset.x || offset.y ? readLayout({ ...layout, origin }) : layout;
      this.#layouts.set(grid, moved);
      if (outbox) postLayout(grid, moved, outbox);
      else grid.setLayout(moved);
    }
    return true;
  }

  checkCell(layer: TileLayer, cell: Cell): void {
    checkCell(cell);
    const { extent } = this;
    if (extent === 'infinite') return;
    if (extent === 'board') {
      if (!this.grid.has(cell))
        refuse(
          `The cell for layer ${show(layer.name)}`,
          cell,
          "one of the map's board, or add it to that first",
        );
      return;
    }
    const { cols, rows } = extent;
    const isWithin = cell.col >= 0 && cell.row >= 0 && cell.col < cols && cell.row < rows;
    if (!isWithin && this.tilesOf(layer).originalAt(cell) === 0)
      refuse('The cell', cell, `one of this map of ${cols} × ${rows}, or make the map infinite in Tiled`);
  }

  /** The tile's code. The layer's name and the cell are for the error. */
  checkTile(layer: string, cell: Cell, tile: TileValue | LayerEntry): number {
    if (tile === undefined || tile === null || tile === false) return 0;
    return (
      this.catalog.codeOf(tile, (gid) => this.#isInUse(gid)) ??
      refuse(`At ${show(copyCell(cell))} of layer ${show(layer)}, the tile`, tile, this.catalog.remedy)
    );
  }

  write(write: MapWrite): void {
    withOutbox((outbox) => this.post(write, outbox));
  }

  /** `write`, as a part of a larger one. */
  post({ tiles = new Map(), visibilities = new Map(), isOriginal = false }: MapWrite, outbox: Outbox): void {
    const boardWrites = Array.from(tiles, ([{ grid }, codes]) =>
      editBoard(
        grid,
        Array.from(codes, ([cell, code]): [Cell, boolean] => [cell, code !== 0]),
        this.extent === 'board' ? this.grid : undefined,
      ),
    );
    const writeWhole = this.#planWholeBoard(
      () => [...tiles.values()].flatMap((codes) => [...codes.keys()]),
      (layer, cell) => tiles.get(layer)?.get(cell),
    );
    const changed = [...visibilities].filter(([owner, { visible, opacity }]) => {
      const { own } = this.visibilityOf(owner);
      return visible !== own.visible || opacity !== own.opacity;
    });
    const tileChanges = [...tiles].flatMap(([layer, codes]) => {
      for (const cell of codes.keys()) this.tilesOf(layer).shelved.set(cell, 0);
      return this.#setCodes(layer, codes, isOriginal);
    });
    for (const [owner, wanted] of changed) {
      this.visibilityOf(owner).own = wanted;
      this.#journal.add('kind' in owner ? {} : { object: owner });
    }
    this.#writeBoards(boardWrites, outbox);
    writeWhole?.(outbox);
    this.#announce(
      tileChanges,
      changed.map(([owner]) => owner),
      outbox,
    );
  }

  /** Takes all tiles from some layers, as a part of a write. It makes no object for each cell, unless a listener reads them. */
  postClear(layers: readonly TileLayer[], outbox: Outbox, isOriginal = false): void {
    const cleared = layers.map((layer) => ({ layer, codes: this.tilesOf(layer).clear(isOriginal) }));
    for (const { layer, codes } of cleared)
      for (const cell of codes.cells()) this.#journal.add({ grid: layer.grid, cell });
    this.#writeBoards(
      layers.map(
        ({ grid }) =>
          (each) =>
            postClear(grid, each),
      ),
      outbox,
    );
    this.#planWholeBoard(() => cleared.flatMap(({ codes }) => [...codes.cells()]))?.(outbox);
    const changesIn = (layer: TileLayer, codes: CellNumbers): TileChange[] =>
      Array.from(codes.cells(), (cell) => ({
        layer,
        cell,
        before: this.catalog.tile(codes.get(cell)),
        after: undefined,
      }));
    const change: MapChange = { tiles: [], layers: [], objects: [] };
    computeOnRead(change, 'tiles', () => cleared.flatMap(({ layer, codes }) => changesIn(layer, codes)));
    if (cleared.some(({ codes }) => !codes.isEmpty)) this.#changes.post(change, outbox);
  }

  /** These writes to the layers' boards are the map's own, which it must not take for the game's. */
  #writeBoards(writes: readonly ((outbox: Outbox) => void)[], outbox: Outbox): void {
    this.#isWritingBoards = true;
    try {
      for (const write of writes) write(outbox);
    } finally {
      this.#isWritingBoards = false;
    }
  }

  #isInUse(gid: number): boolean {
    return [...this.#tiles.values()].some((tiles) => tiles.usedTiles().some((tile) => tile.gid === gid));
  }

  /** An infinite map's board has the cells in use. `codeToBe` gives a code that is yet to be written. */
  #planWholeBoard(
    changedCells: () => Iterable<Cell>,
    codeToBe?: (layer: TileLayer, cell: Cell) => number | undefined,
  ): ((outbox: Outbox) => void) | undefined {
    if (this.extent !== 'infinite') return undefined;
    const layers = [...this.#tiles];
    const isInUse = (cell: Cell) =>
      layers.some(([layer, own]) => (codeToBe?.(layer, cell) ?? own.codeAt(cell)) !== 0);
    return editBoard(this.grid, new CellMap(Array.from(changedCells(), (cell) => [cell, isInUse(cell)])));
  }

  #setCodes(layer: TileLayer, codes: CellMap<number>, isOriginal = false): TileChange[] {
    const tiles = this.tilesOf(layer);
    const changes: TileChange[] = [];
    for (const [cell, code] of codes) {
      const before = tiles.tileAt(cell);
      tiles.set(cell, code, isOriginal);
      const after = tiles.tileAt(cell);
      if (after === before) continue;
      this.#journal.add({ grid: tiles.grid, cell: copyCell(cell) });
      changes.push({ layer, cell, before, after });
    }
    return changes;
  }

  /** The game has written to a layer's board itself. */
  #followLayer(layer: TileLayer, change: CellChange, outbox: Outbox): void {
    const tiles = this.tilesOf(layer);
    if (change.isTotal && tiles.grid.size === 0) {
      for (const cell of tiles.cells()) tiles.shelved.set(cell, tiles.codeAt(cell));
      this.postClear([layer], outbox);
      return;
    }
    const codes = new CellMap<number>();
    for (const cell of change.cells()) {
      const code = tiles.codeAt(cell);
      if (tiles.grid.has(cell)) codes.set(cell, code || tiles.shelved.get(cell));
      else if (code !== 0) {
        tiles.shelved.set(cell, code);
        codes.set(cell, 0);
      }
    }
    const changes = this.#setCodes(layer, codes);
    this.#planWholeBoard(() => codes.keys())?.(outbox);
    this.#announce(changes, [], outbox);
  }

  #announce(tiles: TileChange[], shown: Showable[], outbox: Outbox): void {
    if (tiles.length + shown.length === 0) return;
    const layers = shown.filter((owner) => 'kind' in owner);
    const objects = shown.filter((owner) => 'shape' in owner);
    this.#changes.post({ tiles, layers, objects }, outbox);
  }
}
