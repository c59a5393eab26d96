import type { GridBiMap } from '../../board/grid-bimap.js';
import type { Layout } from '../../geometry/layout.js';
import type { Cell, CellSet, Point, Rect } from '../../geometry/space.js';

/** A Tiled file: text, bytes, parsed JSON, an `XMLDocument`, or an entry of Phaser's tilemap cache. */
export type TiledSource = string | ArrayBuffer | ArrayBufferView | object;

/** The options of `readTiledMap`. */
export interface TiledOptions {
  /** External tilesets and templates, by their path from the map's folder, such as `tiles/grass.tsx`. */
  files?: Readonly<Record<string, TiledSource>> | ((path: string) => TiledSource | undefined);
}

/** A custom property's value. Colours and files are strings, and an object reference is that object's id. */
export type TiledValue = string | number | boolean | TiledProperties | readonly TiledValue[];

/** Custom properties by name. */
export interface TiledProperties {
  readonly [name: string]: TiledValue;
}

/** A tileset of a map. Of an external one that was not supplied, only the first two fields are known. */
export interface TiledTileset {
  /** The global id of its tile 0. */
  readonly firstGid: number;
  /** The path of its file, if it is external. */
  readonly source: string | undefined;
  readonly name: string | undefined;
  /** In pixels; of a collection of images, that of the widest. */
  readonly tileWidth: number | undefined;
  /** In pixels; of a collection of images, that of the tallest. */
  readonly tileHeight: number | undefined;
  /** As its file gives it, which may be out of date. */
  readonly tileCount: number | undefined;
  /** The path of its image, as its own file gives it. */
  readonly image: string | undefined;
  /** Its custom properties. */
  readonly properties: TiledProperties;
  /** How far its tiles' art is moved. */
  readonly tileOffset: Readonly<Point>;
  /** The point of a tile object's art that is its position, such as `'bottomleft'`; `'unspecified'` goes by the map. */
  readonly objectAlignment: string;
  /** Whether tiles in a layer are drawn at their own size, or at the size of a cell. */
  readonly renderSize: 'tile' | 'grid';
  /** How art is scaled to a size that is not its own. */
  readonly fillMode: 'stretch' | 'preserve-aspect-fit';
  /** The ids of its tiles, placed or not. */
  tileIds(): number[];
  /** @internal The paths of its images. */
  images(): string[];
  /** @internal A tile's picture. Tiled goes by the real size of an image, where that is known, and not by the file's word. */
  pictureOf(id: number, sizeOf?: SizeOfImage): TiledPicture | undefined;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type SizeOfImage = (path: string) => Size | undefined;

/** A picture, or a part of one. */
export interface TiledPicture {
  /** Its file's path from the map's folder, or a `data:` address if the file holds the image itself. */
  readonly image: string;
  /** The part of the image to draw, in its pixels. */
  readonly frame: Readonly<Rect>;
  /** A colour, as `0xRRGGBB`, that is to be drawn as clear. */
  readonly transparentColor: number | undefined;
}

/** A tile's collision shape. */
export interface TiledCollision {
  readonly name: string;
  /** Its class. */
  readonly type: string;
  readonly shape: TiledShape;
  /** Its corners: in the pixels of the tile's picture, or from `collisionsOf` in the world. */
  readonly outline: readonly Readonly<Point>[];
  /** Its custom properties. */
  readonly properties: TiledProperties;
}

/** A tile as it is used in a cell or by an object. */
export interface TiledTile {
  /** The global id, without the flip bits. */
  readonly gid: number;
  /** The id within its tileset. */
  readonly id: number;
  /** The tileset that its global id falls in. */
  readonly tileset: TiledTileset | undefined;
  readonly flippedHorizontally: boolean;
  readonly flippedVertically: boolean;
  /** On hexagonal maps, this means turned by 60°. */
  readonly flippedDiagonally: boolean;
  /** Used on hexagonal maps only. */
  readonly rotated120: boolean;
  /** Its type, which Tiled 1.9 calls class. */
  readonly type: string;
  /** The custom properties that its tileset gives it. */
  readonly properties: TiledProperties;
  /** None if its tileset was not supplied, or has no such tile. */
  readonly picture: TiledPicture | undefined;
  /** Its frames: each a tile of the same tileset, shown for so many milliseconds. */
  readonly animation: readonly { readonly id: number; readonly duration: number }[];
  /** In the pixels of its picture. `collisionsOf` gives them in the world. */
  readonly collisions: readonly TiledCollision[];
}

export const BLEND_MODES = [
  'normal',
  'add',
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
] as const;

/** The blend modes of Tiled 1.12. */
export type TiledBlendMode = (typeof BLEND_MODES)[number];

/** What all layers share. All but the first four fields include the effect of groups. */
export interface TiledLayerInfo {
  /** 0 in files from before Tiled 1.2. */
  readonly id: number;
  /** Its name in Tiled, which need not be unique. */
  readonly name: string;
  /** Its class. */
  readonly type: string;
  /** Its custom properties. */
  readonly properties: TiledProperties;
  /** The groups that it is in, outermost first. */
  readonly groups: readonly TiledLayerInfo[];
  /** How far it is moved, in world units. */
  readonly offset: Readonly<Point>;
  /** Set it to show or hide the layer. It reads `false` while any of its groups is hidden. */
  visible: boolean;
  /** Set it, from 0 to 1, to fade the layer. What it reads is multiplied by that of its groups. */
  opacity: number;
  /** How its colours mix with those beneath: its own, or else its nearest group's. */
  readonly blendMode: TiledBlendMode;
  /** How far it scrolls when the camera does: 1 with the world, and 0 not at all. */
  readonly parallax: Readonly<Point>;
  /** What its colours are multiplied by: `color` as `0xRRGGBB`, and `alpha` from 0 to 1. */
  readonly tint: { readonly color: number; readonly alpha: number };
}

/** A group of layers. */
export interface TiledGroup extends TiledLayerInfo {
  readonly kind: 'group';
}

/** A tile to put in a cell: a global id with its flip bits, a tile of the same map, or `undefined` for none. */
export type TileToSet = number | TiledTile | undefined;

/** A tile layer. */
export interface TiledLayer extends TiledLayerInfo {
  readonly kind: 'tiles';
  /** Its non-empty cells, with its own and its groups' offsets applied. To delete one clears its tile. */
  readonly grid: GridBiMap;
  /** The tile in a cell. */
  tileAt(cell: Cell): TiledTile | undefined;
  /** Sets or clears the tile in a cell. Throws if the map has no such tile or cell. */
  setTile(cell: Cell, tile: TileToSet): void;
  /** The same for many cells, all or none. */
  setTiles(entries: Iterable<readonly [cell: Cell, tile: TileToSet]>): void;
}

/** An object layer. */
export interface TiledObjectLayer extends TiledLayerInfo {
  readonly kind: 'objects';
  /** In document order. */
  readonly objects: readonly TiledObject[];
  /** Whether they are drawn from the top down, or in their order. */
  readonly drawOrder: 'topdown' | 'index';
}

/** An image layer. */
export interface TiledImageLayer extends TiledLayerInfo {
  readonly kind: 'image';
  /** Its frame has no size if the file gives none, as JSON before Tiled 1.11 does not. */
  readonly picture: TiledPicture | undefined;
  /** Whether the image repeats without end to the left and right. */
  readonly repeatX: boolean;
  /** Whether it repeats without end up and down. */
  readonly repeatY: boolean;
}

/** A layer of any kind. */
export type TiledAnyLayer = TiledLayer | TiledObjectLayer | TiledImageLayer;

/** The kinds of object. */
export type TiledShape =
  'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'text' | 'tile';

/** An object. */
export interface TiledObject {
  /** Its number in Tiled, by which other objects refer to it. */
  readonly id: number;
  /** It is empty if the object has none. */
  readonly name: string;
  /** Its type or class; for a tile object without one, its tile's. */
  readonly type: string;
  readonly shape: TiledShape;
  /** Its stored anchor, in world coordinates. */
  readonly position: Readonly<Point>;
  /** Where it stands: a shape's middle, a polyline's start, or half a cell above the bottom of a tile's art. */
  readonly foot: Readonly<Point>;
  /** The map's cell at `foot`; `undefined` beyond a finite map. */
  readonly cell: Readonly<Cell> | undefined;
  /** As stored: on isometric and oblique maps, shapes are measured along the grid's axes. */
  readonly width: number;
  /** As stored, like `width`. */
  readonly height: number;
  /** Degrees clockwise about `position`. */
  readonly rotation: number;
  /** Set it to show or hide the object's art. */
  visible: boolean;
  /** A polygon's or polyline's points, in world coordinates. */
  readonly points: readonly Readonly<Point>[] | undefined;
  /** Its outline in world coordinates: a box's corners, an ellipse as 32 points, a polygon's own, a point's one. */
  readonly outline: readonly Readonly<Point>[];
  /** Whether its template or its tile's tileset was not supplied. Its size, `foot` and `cell` may then be wrong. */
  readonly isUnsure: boolean;
  /** Its own, from 0 to 1. */
  readonly opacity: number;
  /** What a text object says. */
  readonly text: string | undefined;
  /** The tile of a tile object. */
  readonly tile: TiledTile | undefined;
  /** The path of its template. */
  readonly template: string | undefined;
  /** Its own, over its template's, over its tile's. */
  readonly properties: TiledProperties;
  /** The object layer that it is in. */
  readonly layer: TiledLayerInfo;
}

/** What one write did to a map. */
export interface TiledChange {
  /** Each cell whose tile was set or cleared, with the tile that it had and the one that it has. */
  readonly tiles: readonly {
    readonly layer: TiledLayer;
    readonly cell: Cell;
    readonly before: TiledTile | undefined;
    readonly after: TiledTile | undefined;
  }[];
  /** The layers and groups whose own `visible` or `opacity` has changed. */
  readonly layers: readonly (TiledAnyLayer | TiledGroup)[];
  /** The objects that were shown or hidden. */
  readonly objects: readonly TiledObject[];
}

/** How a map differs from its file: plain JSON. */
export interface TiledEdits {
  /** Tells it from other saves. */
  type: 'map-edits';
  /** The version of this format. */
  format: 1;
  /** What a map must have for these edits to fit it. An infinite one has no `size`. */
  map: {
    orientation: TiledOrientation;
    size?: [cols: number, rows: number];
    tilesets: [firstGid: number, name: string][];
  };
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
export interface TiledCells extends CellSet, Iterable<Cell> {
  /** The number of cells that pass the test now. */
  readonly size: number;
}

/** A tile layer's cell whose tile has changed, or with no cell any number of them; or an object that was shown or hidden. */
export interface JournalEntry {
  readonly grid?: GridBiMap;
  readonly cell?: Cell;
  readonly object?: TiledObject;
}

/** What a drawing of a map needs to keep up with it. */
export interface LiveMap {
  /** Returns a function that gives the changes since its last call, or nothing if they were too many to keep. */
  reader(): () => readonly JournalEntry[] | undefined;
  /** Every tile that a layer has had. The list only grows. */
  tilesIn(grid: GridBiMap): readonly TiledTile[];
  /** Gives the layers a layout that `map.grid` has been given, unless they have one of their own. */
  followLayout(): void;
}

/** How a map's cells are arranged. */
export type TiledOrientation = 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' | 'oblique';

/** A map, in Tiled's screen coordinates. */
export interface TiledMap {
  /** How its cells are arranged. */
  readonly orientation: TiledOrientation;
  /** Whether it has no fixed size, so that a tile can be set on any cell. */
  readonly infinite: boolean;
  /** The geometry of its cells, as the file gives it. */
  readonly layout: Layout;
  /** The whole map; of an infinite one, every cell in use. */
  readonly grid: GridBiMap;
  /** The tile layers in document order, groups flattened. */
  readonly layers: readonly TiledLayer[];
  /** Tile, object and image layers in the order of drawing, groups flattened. */
  readonly allLayers: readonly TiledAnyLayer[];
  /** The objects in document order. */
  readonly objects: readonly TiledObject[];
  /** In the order of their global ids. */
  readonly tilesets: readonly TiledTileset[];
  /** Its class. */
  readonly type: string;
  /** Its custom properties. */
  readonly properties: TiledProperties;
  /** Any tile by its global id, placed or not: its tileset's `firstGid` plus its `id`, and any flip bits. */
  tile(gid: number): TiledTile | undefined;
  /** A layer or a group by its name, or as `'group/name'` where names repeat. Throws if there is not just one. */
  layer(name: string): TiledAnyLayer | TiledGroup;
  /** The same, among those of one kind: `map.layer('ground', 'tiles')`. */
  layer<Kind extends (TiledAnyLayer | TiledGroup)['kind']>(
    name: string,
    kind: Kind,
  ): Extract<TiledAnyLayer | TiledGroup, { kind: Kind }>;
  /**
   * The cells in which some layer's tile passes a test, hidden layers included: a live set for `obstacles`.
   * The test is asked once for each tile of each layer, and again when that layer is shown, hidden or faded.
   */
  cellsWhere(test: (tile: TiledTile, layer: TiledLayer) => unknown): TiledCells;
  /** Calls `listener` after each write that changed something. Returns the function that unsubscribes. */
  subscribe(listener: (change: TiledChange) => void): () => void;
  /** All that differs from the file, for a saved game. */
  edits(): TiledEdits;
  /** Makes the map its file with just these edits, given as an object or as JSON text. Throws `SaveFormatError`, and changes nothing, if they are damaged or do not fit. */
  applyEdits(edits: unknown): void;
  /** @internal */
  readonly live: LiveMap;
  /** As the file gives it, in pixels. The layout's may be rounded. */
  readonly tileWidth: number;
  /** As the file gives it, in pixels. The layout's may be rounded. */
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
