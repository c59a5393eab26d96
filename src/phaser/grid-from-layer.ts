import type Phaser from 'phaser';
import { GridBiMap } from '../board/grid-bimap.js';
import { refuse } from '../errors.js';
import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout, TileOptions } from '../geometry/layout.js';
import { isometricLayout } from '../geometry/parallelogram.js';
import type { Cell, Point } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';

/** What `gridFromLayer` reads of a tilemap layer, of either kind and either Phaser version. */
export interface PhaserLayer extends Point {
  scaleX: number;
  scaleY: number;
  layer: Phaser.Tilemaps.LayerData;
  tileset: Phaser.Tilemaps.Tileset | Phaser.Tilemaps.Tileset[];
  scene: Phaser.Scene;
}

/** The options of `gridFromLayer`. */
export interface GridFromLayerOptions {
  /** Whether to take the empty tiles too. Default false. */
  includeEmpty?: boolean;
  /**
   * The top-left of the floor within a tile's art, in the art's pixels. By default art larger than a
   * cell has its floor at the bottom left, as in Tiled.
   */
  floor?: Point;
}

// The values of Phaser.Tilemaps.Orientation.
const ISOMETRIC = 1;
const STAGGERED = 2;
const HEXAGONAL = 3;

function layoutLike(data: Phaser.Tilemaps.LayerData, tile: Required<TileOptions>): Layout {
  const orientation: number = data.orientation;
  if (orientation === ISOMETRIC) return isometricLayout(tile);
  // Phaser draws every staggered map as y and odd, whatever its file says.
  if (orientation === STAGGERED) return staggeredLayout(tile);
  if (orientation !== HEXAGONAL) return squareLayout(tile);
  const flat = data.staggerAxis === 'x';
  const share = data.hexSideLength / (flat ? data.baseTileWidth : data.baseTileHeight);
  const even = data.staggerIndex !== 'odd';
  // For 'even', Phaser shifts the odd lines back instead of the even ones forward.
  const origin = { ...tile.origin };
  if (even && flat) origin.y -= tile.tileHeight / 2;
  if (even && !flat) origin.x -= tile.tileWidth / 2;
  return hexLayout({
    ...tile,
    origin,
    sideLength: share * (flat ? tile.tileWidth : tile.tileHeight),
    staggerAxis: flat ? 'x' : 'y',
    staggerIndex: even ? 'even' : 'odd',
  });
}

/**
 * A board of a tilemap layer's tiles, in world coordinates, exactly where Phaser draws their floors.
 * It is a snapshot: make another after you move or scale the layer.
 */
export function gridFromLayer(layer: PhaserLayer, options: GridFromLayerOptions = {}): GridBiMap {
  const data = layer?.layer;
  if (!data?.data) refuse('layer', layer, 'the result of tilemap.createLayer()');
  const { scaleX, scaleY } = layer;
  const tilesets = [layer.tileset ?? []].flat();
  const uses = new Map(tilesets.map((tileset) => [tileset, 0]));
  const cells: Cell[] = [];
  for (const [row, tiles] of data.data.entries()) {
    for (const [col, tile] of tiles.entries()) {
      const index = tile?.index ?? -1;
      if (index >= 0 || options.includeEmpty) cells.push({ col, row });
      const tileset = tilesets.length > 1 && tilesets.find((candidate) => candidate.containsTileIndex(index));
      if (tileset) uses.set(tileset, (uses.get(tileset) as number) + 1);
    }
  }

  // Phaser hangs art from its top-left corner. With mixed art, the most used tileset decides.
  const art = [...uses].sort((a, b) => b[1] - a[1])[0]?.[0];
  const floor = options.floor ?? { x: 0, y: art ? art.tileHeight - data.baseTileHeight : 0 };
  // The WebGL renderers subtract a tileset's offset, unscaled; the canvas one does not move the tile.
  const offset = (art && 'gl' in (layer.scene.sys.renderer ?? {}) && art.tileOffset) || { x: 0, y: 0 };
  const origin = { x: layer.x + floor.x * scaleX - offset.x, y: layer.y + floor.y * scaleY - offset.y };
  const layout = layoutLike(data, {
    tileWidth: data.baseTileWidth * Math.abs(scaleX),
    tileHeight: data.baseTileHeight * Math.abs(scaleY),
    origin,
  });
  if (scaleX > 0 && scaleY > 0) return new GridBiMap({ layout, cells });

  // No layout runs backwards, so the cells of a mirrored layer are placed by hand.
  const grid = new GridBiMap({ layout });
  for (const cell of cells) {
    const { x, y } = layout.cellToWorld(cell);
    grid.set(cell, { x: scaleX < 0 ? 2 * origin.x - x : x, y: scaleY < 0 ? 2 * origin.y - y : y });
  }
  return grid;
}
