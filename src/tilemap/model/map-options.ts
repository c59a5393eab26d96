import type { Cell, Point } from '../../geometry/space.js';
import type { MapProperties } from './tile-types.js';

/** An image that is cut into frames of one size, which are counted row by row. */
export interface TileSheet {
  /** A URL, an image or a canvas, or the engine's own texture: a Phaser key or `Frame`, or a Pixi `Texture`. */
  image: string | object;
  /** The width of a frame, in pixels. */
  tileWidth: number;
  /** The height of a frame, in pixels. Default `tileWidth`. */
  tileHeight?: number;
  /** The pixels before the first frame, across and down. Default 0. */
  margin?: number;
  /** The pixels between two frames. Default 0. */
  spacing?: number;
  /** How far its art is moved from the usual place, which is centred on the cell and rising above it. */
  offset?: Partial<Point>;
}

/** What a named tile looks like. Give one of `frame`, `frames` and `color`, or only `properties` for a tile that is not seen. */
export interface TileDefinition {
  /** A frame of the sheet, counted from 0. */
  frame?: number;
  /** The frames of an animation. */
  frames?: readonly number[];
  /** How long each of the `frames` shows, in milliseconds. Default 100. */
  duration?: number;
  /** A colour, as `0xRRGGBB`, that fills the cell's outline. */
  color?: number;
  /** From 0 to 1. Default 1. */
  opacity?: number;
  /** Your own data, which `tileAt` and `cellsWhere` give back. */
  properties?: MapProperties;
}

/** A tile's name or a frame. No tile is -1, a space, `undefined`, `null` or `false`. */
export type LayerEntry = string | number | undefined | null | false;

/** The tiles of a layer: a function of the cell, or rows from (0,0). In text, each character is a tile's name. */
export type LayerSource = ((cell: Cell) => LayerEntry) | readonly (string | Iterable<LayerEntry>)[] | string;

/** The options of `createTileMap`. */
export interface TileMapOptions {
  /** The art. The frames of several sheets are numbered on. Tiles of plain colour need none. */
  sheet?: TileSheet | readonly TileSheet[] | undefined;
  /** Tiles by name, each a frame or a definition. A name for -1 stands for no tile. */
  tiles?: Readonly<Record<string, number | TileDefinition>> | undefined;
  /** The layers by name, from the bottom up. */
  layers: Readonly<Record<string, LayerSource>>;
}
