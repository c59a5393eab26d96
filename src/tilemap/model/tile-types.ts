import type { Point, Rect } from '../../geometry/space.js';

/** A custom property's value. Colours and files are strings, and an object reference is that object's id. */
export type PropertyValue = string | number | boolean | MapProperties | readonly PropertyValue[];

/** Custom properties by name. */
export interface MapProperties {
  /** Each property, by the name that you gave it. */
  readonly [name: string]: PropertyValue;
}

/** A tileset of a map. Of an external one that was not supplied, only the first two fields are known. */
export interface Tileset {
  /** The global id of its tile 0. */
  readonly firstGid: number;
  /** The path of its file, if it is external. */
  readonly source: string | undefined;
  /** Its name in Tiled. There is none if its file was not supplied. */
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
  readonly properties: MapProperties;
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
  pictureOf(id: number, sizeOf?: SizeOfImage): TilePicture | undefined;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type SizeOfImage = (path: string) => Size | undefined;

/** A picture, or a part of one. */
export interface TilePicture {
  /** Its file's path from the map's folder, or a `data:` address if the file holds the image itself. */
  readonly image: string;
  /** The part of the image to draw, in its pixels. */
  readonly frame: Readonly<Rect>;
  /** A colour, as `0xRRGGBB`, that is to be drawn as clear. */
  readonly transparentColor: number | undefined;
}

/** The kinds of object. */
export type ObjectShape =
  'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'text' | 'tile';

/** A tile's collision shape. */
export interface TileCollision {
  /** Its name in Tiled's collision editor, which may be empty. */
  readonly name: string;
  /** Its class. */
  readonly type: string;
  /** What kind of shape it is, such as a rectangle or a polygon. */
  readonly shape: ObjectShape;
  /** Its corners: in the pixels of the tile's picture, or from `collisionsOf` in the world. */
  readonly outline: readonly Readonly<Point>[];
  /** Its custom properties. */
  readonly properties: MapProperties;
}

/** A tile as it is used in a cell or by an object. */
export interface Tile {
  /** The global id, without the flip bits. In a map made in code, that of plain art is its frame. */
  readonly gid: number;
  /** The id within its tileset. */
  readonly id: number;
  /** The tileset that its global id falls in. */
  readonly tileset: Tileset | undefined;
  /** Whether its left and right are swapped. */
  readonly flippedHorizontally: boolean;
  /** Whether its top and bottom are swapped. */
  readonly flippedVertically: boolean;
  /** On hexagonal maps, this means turned by 60°. */
  readonly flippedDiagonally: boolean;
  /** Used on hexagonal maps only. */
  readonly rotated120: boolean;
  /** Its name in `createTileMap`, or its type in Tiled, which version 1.9 calls class. */
  readonly type: string;
  /** The custom properties that its tileset gives it. */
  readonly properties: MapProperties;
  /** None if its tileset was not supplied, has no such tile, or is a sheet whose image has yet to load. */
  readonly picture: TilePicture | undefined;
  /** Its frames: each a tile of the same tileset, shown for so many milliseconds. */
  readonly animation: readonly { readonly id: number; readonly duration: number }[];
  /** In the pixels of its picture. `collisionsOf` gives them in the world. */
  readonly collisions: readonly TileCollision[];
  /** Of a tile of plain colour, as `0xRRGGBB`. It fills the cell's outline. */
  readonly color?: number;
  /** From 0 to 1, if its definition gives one. */
  readonly opacity?: number;
}
