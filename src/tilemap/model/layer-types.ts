import type { GridBiMap } from '../../board/grid-bimap.js';
import type { Cell, Point } from '../../geometry/space.js';
import type { LayerEntry } from './map-options.js';
import type { MapProperties, ObjectShape, Tile, TilePicture } from './tile-types.js';

/** The blend modes that a layer can have. */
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
export type BlendMode = (typeof BLEND_MODES)[number];

/** What all layers share. All but the first four fields include the effect of groups. */
export interface LayerInfo {
  /** Its number in the map; 0 in files from before Tiled 1.2. */
  readonly id: number;
  /** Its name, which in Tiled need not be unique. */
  readonly name: string;
  /** Its class. */
  readonly type: string;
  /** Its custom properties. */
  readonly properties: MapProperties;
  /** The groups that it is in, outermost first. */
  readonly groups: readonly LayerInfo[];
  /** How far it is moved, in world units. */
  readonly offset: Readonly<Point>;
  /** Set it to show or hide the layer. It reads `false` while any of its groups is hidden. */
  visible: boolean;
  /** Set it, from 0 to 1, to fade the layer. What it reads is multiplied by that of its groups. */
  opacity: number;
  /** How its colours mix with those beneath: its own, or else its nearest group's. */
  readonly blendMode: BlendMode;
  /** How far it scrolls when the camera does: 1 with the world, and 0 not at all. */
  readonly parallax: Readonly<Point>;
  /** What its colours are multiplied by: `color` as `0xRRGGBB`, and `alpha` from 0 to 1. */
  readonly tint: { readonly color: number; readonly alpha: number };
}

/** A group of layers. */
export interface LayerGroup extends LayerInfo {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'group';
}

/** A tile to put in a cell: a global id with its flip bits, a tile of the same map, or `undefined` for none. */
export type TileToSet = number | Tile | undefined;

/** The same, or in a map made in code a tile's name. There, a number is a frame, and -1 is none. */
export type TileValue = TileToSet | string;

/** A tile layer. */
export interface TileLayer extends LayerInfo {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'tiles';
  /** Its non-empty cells, with its own and its groups' offsets applied. To delete one clears its tile. */
  readonly grid: GridBiMap;
  /** The tile in a cell. */
  tileAt(cell: Cell): Tile | undefined;
  /** Sets or clears the tile in a cell. Throws if the map has no such tile or cell. */
  setTile(cell: Cell, tile: TileValue | LayerEntry): void;
  /** The same for many cells, all or none. */
  setTiles(entries: Iterable<readonly [cell: Cell, tile: TileValue | LayerEntry]>): void;
  /** Takes away all of its tiles. Tints and opacities stay. */
  clear(): void;
  /** Multiplies the colours of whatever tile is in a cell by `0xRRGGBB`; `undefined` takes the tint off. It is no edit. */
  setTint(cell: Cell, tint: number | undefined): void;
  /** The cell's own tint, if it has one. */
  tintAt(cell: Cell): number | undefined;
  /** Fades whatever tile is in a cell, from 0 to 1; `undefined` is 1. It is no edit. */
  setOpacity(cell: Cell, opacity: number | undefined): void;
  /** The cell's own opacity, which is 1 unless it was set. */
  opacityAt(cell: Cell): number;
}

/** An object layer. */
export interface ObjectLayer extends LayerInfo {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'objects';
  /** In document order. */
  readonly objects: readonly MapObject[];
  /** Whether they are drawn from the top down, or in their order. */
  readonly drawOrder: 'topdown' | 'index';
}

/** An image layer. */
export interface ImageLayer extends LayerInfo {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'image';
  /** Its frame has no size if the file gives none, as JSON before Tiled 1.11 does not. */
  readonly picture: TilePicture | undefined;
  /** Whether the image repeats without end to the left and right. */
  readonly repeatX: boolean;
  /** Whether it repeats without end up and down. */
  readonly repeatY: boolean;
}

/** A layer of any kind. */
export type MapLayer = TileLayer | ObjectLayer | ImageLayer;

/** An object. */
export interface MapObject {
  /** Its number in Tiled, by which other objects refer to it. */
  readonly id: number;
  /** It is empty if the object has none. */
  readonly name: string;
  /** Its type or class; for a tile object without one, its tile's. */
  readonly type: string;
  /** What kind of object it is, such as a rectangle, a point or a tile. */
  readonly shape: ObjectShape;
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
  readonly tile: Tile | undefined;
  /** The path of its template. */
  readonly template: string | undefined;
  /** Its own, over its template's, over its tile's. */
  readonly properties: MapProperties;
  /** The object layer that it is in. */
  readonly layer: LayerInfo;
}
