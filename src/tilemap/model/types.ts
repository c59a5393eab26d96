import type { GridBiMap } from '../../board/grid-bimap.js';
import type { Layout } from '../../geometry/layout.js';
import type { Cell, CellSet, Point } from '../../geometry/space.js';
import type { MapIdentity, MapOrientation } from './catalog.js';
import type { LayerGroup, MapLayer, MapObject, TileLayer } from './layer-types.js';
import type { LiveMap } from './live-map.js';
import type { MapProperties, Tile, Tileset } from './tile-types.js';

/** What one write did to a map. */
export interface MapChange {
  /** Each cell whose tile was set or cleared, with the tile that it had and the one that it has. */
  readonly tiles: readonly {
    readonly layer: TileLayer;
    readonly cell: Cell;
    readonly before: Tile | undefined;
    readonly after: Tile | undefined;
  }[];
  /** The layers and groups whose own `visible` or `opacity` has changed. */
  readonly layers: readonly (MapLayer | LayerGroup)[];
  /** The objects that were shown or hidden. */
  readonly objects: readonly MapObject[];
}

/** How a map differs from what it was made with: plain JSON. */
export interface MapEdits {
  /** Tells it from other saves. */
  type: 'map-edits';
  /** The version of this format. */
  format: 1;
  /** What a map must have for these edits to fit it. */
  map: MapIdentity;
  /** `nth` tells apart layers of one path, and objects of one id. It is left out for the first. */
  layers: {
    path: string;
    nth?: number;
    visible?: boolean;
    opacity?: number;
    tiles?: [col: number, row: number, gid: number][];
    objects?: { id: number; nth?: number; visible: boolean }[];
  }[];
}

/** Cells that follow the map as it changes. */
export interface MapCells extends CellSet, Iterable<Cell> {
  /** The number of cells that pass the test now. */
  readonly size: number;
}

/** A tile map, from `createTileMap` or from Tiled. */
export interface TileMap {
  /** How its cells are arranged, in Tiled's words. Triangles count as orthogonal. */
  readonly orientation: MapOrientation;
  /** Whether it has no fixed size, so that a tile can be set on any cell. */
  readonly infinite: boolean;
  /** The geometry of its cells: as its file gives it, or as its board has it now if it was made in code. */
  readonly layout: Layout;
  /** The whole map; of an infinite one, every cell in use. */
  readonly grid: GridBiMap;
  /** The tile layers in document order, groups flattened. */
  readonly layers: readonly TileLayer[];
  /** Tile, object and image layers in the order of drawing, groups flattened. */
  readonly allLayers: readonly MapLayer[];
  /** The objects in document order. */
  readonly objects: readonly MapObject[];
  /** In the order of their global ids. */
  readonly tilesets: readonly Tileset[];
  /** Its class. */
  readonly type: string;
  /** Its custom properties. */
  readonly properties: MapProperties;
  /** Any tile by its global id, placed or not: its tileset's `firstGid` plus its `id`, and any flip bits. */
  tile(gid: number): Tile | undefined;
  /** A layer or a group by its name, or as `'group/name'` where names repeat. Throws if there is not just one. */
  layer(name: string): MapLayer | LayerGroup;
  /** The same, among those of one kind: `map.layer('ground', 'tiles')`. */
  layer<Kind extends (MapLayer | LayerGroup)['kind']>(
    name: string,
    kind: Kind,
  ): Extract<MapLayer | LayerGroup, { kind: Kind }>;
  /**
   * The cells in which some layer's tile passes a test, hidden layers included: a live set for `obstacles`.
   * The test is asked once for each tile of each layer, and again when that layer is shown, hidden or faded.
   */
  cellsWhere(test: (tile: Tile, layer: TileLayer) => unknown): MapCells;
  /** Calls `listener` after each write that changed something. Returns the function that unsubscribes. */
  subscribe(listener: (change: MapChange) => void): () => void;
  /** All that differs from what the map was made with, for a saved game. */
  edits(): MapEdits;
  /** Undoes all edits and makes just these, given as an object or as JSON text. Throws `SaveFormatError`, and changes nothing, if they are damaged or do not fit. */
  applyEdits(edits: unknown): void;
  /** @internal */
  readonly live: LiveMap;
  /** The width of a cell. A file's is not rounded, as its layout's may be. */
  readonly tileWidth: number;
  /** The height of a cell. A file's is not rounded, as its layout's may be. */
  readonly tileHeight: number;
  /** The order in which an orthogonal or oblique map's tiles are drawn. */
  readonly renderOrder: 'right-down' | 'right-up' | 'left-down' | 'left-up';
  /** As `0xRRGGBB`. */
  readonly backgroundColor: number | undefined;
  /** Where `loadTiledMap` found it. */
  readonly url: string | undefined;
  /** Layers with parallax are where Tiled has them while the middle of the view is here. */
  readonly parallaxOrigin: Readonly<Point>;
  /** The external tilesets and templates that were not supplied, so whose properties are missing. */
  readonly missingFiles: readonly string[];
}
