import { copyPlaces } from '../../board/board-edit.js';
import { BOARD_CELLS, type GridBiMap } from '../../board/grid-bimap.js';
import { checkOptions, refuse, show } from '../../errors.js';
import type { Layout } from '../../geometry/layout.js';
import { type Cell, copyCell } from '../../geometry/space.js';
import { withOutbox } from '../../maps/announcer.js';
import { CellNumbers } from '../../storage/cell-numbers.js';
import { boardFollower } from './board-follower.js';
import { NO_PROPERTIES, NONE } from './catalog.js';
import { rowsOfText, visitRows } from './layer-source.js';
import { LayerTiles } from './layer-tiles.js';
import type { LayerInfo, TileLayer } from './layer-types.js';
import type { LayerEntry, LayerSource, TileMapOptions } from './map-options.js';
import { MapState } from './map-state.js';
import { makeMap, makeTileLayer, showAs } from './members.js';
import { isBlankName, NamedTiles } from './named-tiles.js';
import type { TileMap } from './types.js';
import { InheritedVisibility } from './visibility.js';

const EXAMPLE = "{ tiles: { grass: { color: 0x3f7d4e } }, layers: { ground: () => 'grass' } }";

const plainInfo = (name: string, id: number): LayerInfo => ({
  id,
  name,
  type: '',
  properties: NO_PROPERTIES,
  groups: NONE,
  offset: Object.freeze({ x: 0, y: 0 }),
  visible: true,
  opacity: 1,
  blendMode: 'normal',
  parallax: Object.freeze({ x: 1, y: 1 }),
  tint: Object.freeze({ color: 0xffffff, alpha: 1 }),
});

function checkBoard(grid: GridBiMap): void {
  if (grid?.[BOARD_CELLS]?.layout) return;
  const remedy = 'a flat GridBiMap that has a layout, such as new GridBiMap({ layout, cols: 8, rows: 8 })';
  refuse(
    'grid',
    grid?.[Symbol.toStringTag] ?? grid,
    `${remedy}; draw other spaces with watchCells, and a Heightmap as in the manual's "Turn-based games"`,
  );
}

function layerSourcesOf(options: TileMapOptions): [string, LayerSource][] {
  checkOptions(options, EXAMPLE);
  const layers = options?.layers;
  if (typeof layers !== 'object' || !layers || Symbol.iterator in layers)
    refuse('layers', layers, "an object of layers by name, such as { ground: () => 'grass' }");
  const numbered = Object.keys(layers).find((name) => /^\d+$/.test(name));
  if (numbered)
    refuse("A layer's name", numbered, 'one that is not a number, since JavaScript reorders such keys');
  return Object.entries(layers);
}

/**
 * Makes a tile map on a board, for `phaserMap` or `pixiMap` to draw. It is the same kind of map as one from Tiled, and
 * follows the board as that changes. Throws if a layer has a tile that the map lacks, or one beyond the board.
 */
export function createTileMap(grid: GridBiMap, options: TileMapOptions): TileMap {
  checkBoard(grid);
  const sources = layerSourcesOf(options);
  const texts = sources.flatMap(([, source]) => (typeof source === 'string' ? source : []));
  const layoutNow = () => grid.layout as Layout;
  const catalog = new NamedTiles(options, layoutNow, checkFrames);
  const state = new MapState({ grid, extent: 'board' }, catalog);
  const boardCells = grid[BOARD_CELLS].bits();
  const [, placedCells = []] = boardCells;

  /** Most cells have one of a few entries, so each is checked once. */
  const knownCodes = new Map<LayerEntry, number>();
  function codeOf(layer: string, cell: Cell, entry: LayerEntry): number {
    const known = knownCodes.get(entry);
    if (known !== undefined) return known;
    // In a layer, a space is no tile even if a tile has that name.
    const code = isBlankName(entry) ? 0 : state.checkTile(layer, cell, entry);
    knownCodes.set(entry, code);
    return code;
  }

  function readCodes(name: string, source: LayerSource): CellNumbers {
    const codes = new CellNumbers(Uint32Array);
    function put(cell: Cell, entry: LayerEntry): void {
      const code = codeOf(name, cell, entry);
      if (code === 0) return;
      if (!grid.has(cell))
        refuse(
          `The tile at ${show(cell)} of layer ${show(name)}`,
          entry,
          'none there, since the board has no such cell',
        );
      codes.set(cell, code);
    }
    if (typeof source === 'string') visitRows(name, rowsOfText(source, texts), put);
    else if (typeof source !== 'function') visitRows(name, source, put);
    else for (const part of boardCells) for (const cell of part) put(cell, source(copyCell(cell)));
    return codes;
  }

  /** The sheets' real sizes have become known. */
  function checkFrames(): void {
    knownCodes.clear();
    for (const layer of layers) {
      const tiles = state.tilesOf(layer);
      const lost = new Set(tiles.usedTiles().filter((tile) => catalog.codeOf(tile) === undefined));
      for (const cell of lost.size > 0 ? tiles.cells() : []) {
        const tile = tiles.tileAt(cell);
        if (tile && lost.has(tile)) state.checkTile(layer.name, cell, tile.type || tile.gid);
      }
    }
    catalog.checkNames();
  }

  const generators = new Map<TileLayer, (cell: Cell) => number>();
  const layers = sources.map(([name, source], index) => {
    const tiles = new LayerTiles(
      readCodes(name, source),
      { layout: grid.layout, quantum: grid.quantum },
      catalog,
    );
    withOutbox((outbox) => copyPlaces(grid, tiles.grid, placedCells, outbox));
    const layer = makeTileLayer(state, plainInfo(name, index + 1), tiles);
    state.addVisibility(layer, new InheritedVisibility({ visible: true, opacity: 1 }));
    showAs(state, layer);
    if (typeof source === 'function')
      generators.set(layer, (cell) => codeOf(name, cell, source(copyCell(cell))));
    return layer;
  });
  catalog.checkNames();
  state.followBoard(boardFollower(state, layers, generators));

  return makeMap(state, layers, {
    get orientation() {
      return catalog.orientation;
    },
    get layout() {
      return layoutNow();
    },
    get tileWidth() {
      return layoutNow().tileWidth;
    },
    get tileHeight() {
      return layoutNow().tileHeight;
    },
    tile: (gid) => catalog.tile(catalog.codeOf(gid ?? -1) ?? 0),
  });
}
