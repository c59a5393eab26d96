import { GridError } from '../errors.js';
import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout } from '../geometry/layout.js';
import { isometricLayout, obliqueLayout } from '../geometry/parallelogram.js';
import type { Point } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';
import type { MapOrientation } from '../tilemap/model/catalog.js';
import { type Fields, TiledError } from './fields.js';

const ORIENTATIONS = ['orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique'] as const;

/** Where Tiled shows a map's cells and objects, with its rounding to whole pixels. */
export class Projection {
  readonly orientation: MapOrientation;
  readonly layout: Layout;
  readonly #map: Fields;

  constructor(map: Fields) {
    this.#map = map;
    this.orientation = map.choice('orientation', ORIENTATIONS);
    this.layout = this.layoutAt({ x: 0, y: 0 });
  }

  /** The layout of a layer that is moved by `offset`. */
  layoutAt(offset: Point): Layout {
    try {
      return this.#build(offset);
    } catch (error) {
      if (!(error instanceof GridError) || error instanceof TiledError) throw error;
      return this.#map.fail(`its tiles have no usable shape (${error.message})`);
    }
  }

  /** An object's stored coordinates as a world point, before its layer's offset. */
  toWorld(x: number, y: number): Point {
    const { tileWidth, tileHeight, origin, skewX = 0, skewY = 0 } = this.layout;
    if (this.orientation !== 'isometric')
      return { x: x + (y * skewX) / tileHeight, y: y + (x * skewY) / tileWidth };
    // Both axes are stored in tile heights, from the top corner of cell (0,0).
    return { x: origin.x + (tileWidth / 2) * (1 + (x - y) / tileHeight), y: (x + y) / 2 };
  }

  #build(origin: Point): Layout {
    const map = this.#map;
    const tileWidth = map.integer('tilewidth', 1, 2 ** 20);
    const tileHeight = map.integer('tileheight', 1, 2 ** 20);
    const tile = { tileWidth, tileHeight, origin };
    if (this.orientation === 'orthogonal') return squareLayout(tile);
    if (this.orientation === 'oblique') {
      return obliqueLayout({ ...tile, skewX: map.number('skewx', 0), skewY: map.number('skewy', 0) });
    }
    if (this.orientation === 'isometric') {
      const tip = Math.floor((map.number('height') * tileWidth) / 2);
      return isometricLayout({ ...tile, origin: { x: origin.x + tip - tileWidth / 2, y: origin.y } });
    }
    const staggerAxis = map.choice('staggeraxis', ['x', 'y'], 'y');
    const staggerIndex = map.choice('staggerindex', ['odd', 'even'], 'odd');
    const isHex = this.orientation === 'hexagonal';
    const sideLength = isHex ? map.integer('hexsidelength', 0, 2 ** 20, 0) : 0;
    // Tiled rounds the slanted part down to whole pixels, so an odd size loses one.
    const rounded = (size: number, side: number) => side + 2 * Math.floor((size - side) / 2);
    const [axis, size] = staggerAxis === 'x' ? (['x', 'tileWidth'] as const) : (['y', 'tileHeight'] as const);
    const options = {
      tileWidth: rounded(tileWidth, staggerAxis === 'x' ? sideLength : 0),
      tileHeight: rounded(tileHeight, staggerAxis === 'y' ? sideLength : 0),
      origin,
      sideLength,
      staggerAxis,
      staggerIndex,
    };
    // With a side longer than the tile, lines lie apart. The cells are then bricks round their art.
    if (sideLength > tile[size]) {
      const pitch = sideLength + Math.trunc((tile[size] - sideLength) / 2);
      return hexLayout({
        ...options,
        [size]: pitch,
        sideLength: pitch,
        origin: { ...origin, [axis]: origin[axis] - (pitch - tile[size]) / 2 },
      });
    }
    return isHex ? hexLayout(options) : staggeredLayout(options);
  }
}
