import type { GridBiMap } from '../board/grid-bimap.js';
import type { Layout } from '../geometry/layout.js';
import type { Cell, Point } from '../geometry/space.js';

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
  readonly firstGid: number;
  /** The path of its file, if it is external. */
  readonly source: string | undefined;
  readonly name: string | undefined;
  readonly tileWidth: number | undefined;
  readonly tileHeight: number | undefined;
  readonly tileCount: number | undefined;
  /** The path of its image, as its own file gives it. */
  readonly image: string | undefined;
  readonly properties: TiledProperties;
}

/** A tile as it is used in a cell or by an object. */
export interface TiledTile {
  /** The global id, without the flip bits. */
  readonly gid: number;
  /** The id within its tileset. */
  readonly id: number;
  readonly tileset: TiledTileset | undefined;
  readonly flippedHorizontally: boolean;
  readonly flippedVertically: boolean;
  /** On hexagonal maps, this means turned by 60°. */
  readonly flippedDiagonally: boolean;
  /** Used on hexagonal maps only. */
  readonly rotated120: boolean;
  /** Its type, which Tiled 1.9 calls class. */
  readonly type: string;
  readonly properties: TiledProperties;
}

/** What tile layers and object layers share. All but the first four fields include the effect of groups. */
export interface TiledLayerInfo {
  /** 0 in files from before Tiled 1.2. */
  readonly id: number;
  readonly name: string;
  /** Its class. */
  readonly type: string;
  readonly properties: TiledProperties;
  /** The groups that it is in, outermost first. */
  readonly groups: readonly TiledLayerInfo[];
  readonly offset: Readonly<Point>;
  readonly visible: boolean;
  readonly opacity: number;
  readonly parallax: Readonly<Point>;
}

/** A tile layer. */
export interface TiledLayer extends TiledLayerInfo {
  /** Its non-empty cells, with its own and its groups' offsets applied. */
  readonly grid: GridBiMap;
  /** The tile that the file has in a cell. */
  tileAt(cell: Cell): TiledTile | undefined;
}

/** The kinds of object. */
export type TiledShape =
  'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'text' | 'tile';

/** An object. */
export interface TiledObject {
  readonly id: number;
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
  readonly height: number;
  /** Degrees clockwise about `position`. */
  readonly rotation: number;
  readonly visible: boolean;
  /** A polygon's or polyline's points, in world coordinates. */
  readonly points: readonly Readonly<Point>[] | undefined;
  readonly text: string | undefined;
  readonly tile: TiledTile | undefined;
  /** The path of its template. */
  readonly template: string | undefined;
  /** Its own, over its template's, over its tile's. */
  readonly properties: TiledProperties;
  readonly layer: TiledLayerInfo;
}

/** How a map's cells are arranged. */
export type TiledOrientation = 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' | 'oblique';

/** A map, in Tiled's screen coordinates. */
export interface TiledMap {
  readonly orientation: TiledOrientation;
  readonly infinite: boolean;
  readonly layout: Layout;
  /** The whole map; of an infinite one, every cell in use. */
  readonly grid: GridBiMap;
  /** The tile layers in document order, groups flattened. */
  readonly layers: readonly TiledLayer[];
  /** The objects in document order. */
  readonly objects: readonly TiledObject[];
  readonly tilesets: readonly TiledTileset[];
  /** Its class. */
  readonly type: string;
  readonly properties: TiledProperties;
  readonly parallaxOrigin: Readonly<Point>;
  /** The external tilesets and templates that were not supplied, so whose properties are missing. */
  readonly missingFiles: readonly string[];
}
