import type Phaser from 'phaser';
import { GridBiMap } from '../board/grid-bimap.js';
import { checkOptions, hasMethod, refuse } from '../errors.js';
import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout } from '../geometry/layout.js';
import { isometricLayout } from '../geometry/parallelogram.js';
import { middleOf, rectAround } from '../geometry/polygon.js';
import { type Cell, checkPoint, distanceBetween, type Point } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';
import { type Drawn, isWebGL } from './display.js';
import { layersOfBoards } from './surface.js';

/** What `gridFromLayer` reads of a tilemap layer, of either kind and either Phaser version. */
export interface PhaserLayer extends Point {
  /** How much the layer is stretched across. */
  scaleX: number;
  /** How much the layer is stretched down. */
  scaleY: number;
  /** Phaser's data for its tiles. */
  layer: Phaser.Tilemaps.LayerData;
  /** A GPU layer has one, and any other a list. */
  tileset: Phaser.Tilemaps.Tileset | Phaser.Tilemaps.Tileset[];
  /** The scene that draws it. */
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
  /**
   * The map's key in the tilemap cache. An infinite map's cells are then numbered as in Tiled and
   * `readTiledMap`, and not from the layer's top-left as Phaser's tiles are.
   */
  numberAsInTiled?: string;
}

// The values of Phaser.Tilemaps.Orientation.
const ORTHOGONAL = 0;
const ISOMETRIC = 1;
const STAGGERED = 2;
const HEXAGONAL = 3;

// The bits of a layer's render order.
const LEFTWARD = 1;
const UPWARD = 2;

type Tile = Phaser.Tilemaps.Tile;
type Tileset = Phaser.Tilemaps.Tileset;

interface DrawnTile {
  cell: Cell;
  /** None for an empty cell. */
  tile: Tile | undefined;
  tileset: Tileset | undefined;
}

/** A cell, with the centre of its floor as drawn. */
interface Floor {
  cell: Cell;
  centre: Point;
  isEmpty: boolean;
}

/** How a layer spaces its tiles, in its own pixels. */
interface Lattice {
  orientation: number;
  /** From one tile to the next. */
  pitch: Point;
  /** The size of a floor. It is less than the pitch on a blank layer with smaller tiles than its map. */
  size: Point;
}

const isGpuLayer = (layer: PhaserLayer): boolean => (layer as Partial<Drawn>).type === 'TilemapGPULayer';

function latticeOf(layer: PhaserLayer): Lattice {
  const { data, tileWidth, tileHeight, baseTileWidth, baseTileHeight, orientation } = layer.layer;
  // The tiles know their spacing better than the layer, whose own numbers are wrong when it was made blank.
  const sample = data.flat().find(Boolean);
  const pitch = { x: sample?.baseWidth ?? baseTileWidth, y: sample?.baseHeight ?? baseTileHeight };
  // A GPU layer is one rectangle, divided evenly.
  if (isGpuLayer(layer)) return { orientation: ORTHOGONAL, pitch, size: pitch };
  const size =
    orientation === ORTHOGONAL
      ? { x: Math.min(pitch.x, tileWidth), y: Math.min(pitch.y, tileHeight) }
      : pitch;
  return { orientation, pitch, size };
}

/** The layout that has cell (0,0)'s box at `origin`, and is scaled as the layer is, but for mirroring. */
function layoutLike(layer: PhaserLayer, { orientation, pitch, size }: Lattice, origin: Point): Layout {
  const data = layer.layer;
  const tile = {
    tileWidth: size.x * Math.abs(layer.scaleX),
    tileHeight: size.y * Math.abs(layer.scaleY),
    origin,
  };
  if (orientation === ISOMETRIC) return isometricLayout(tile);
  // Phaser draws every staggered map as y and odd, whatever its file says.
  if (orientation === STAGGERED) return staggeredLayout(tile);
  if (orientation !== HEXAGONAL)
    return squareLayout({ ...tile, gap: (pitch.x - size.x) * Math.abs(layer.scaleX) });
  const flat = data.staggerAxis === 'x';
  const even = data.staggerIndex !== 'odd';
  // For 'even', Phaser shifts the odd lines back instead of the even ones forward.
  const back = { x: even && !flat ? tile.tileWidth / 2 : 0, y: even && flat ? tile.tileHeight / 2 : 0 };
  return hexLayout({
    ...tile,
    origin: { x: origin.x - back.x, y: origin.y - back.y },
    sideLength: data.hexSideLength * Math.abs(flat ? layer.scaleX : layer.scaleY),
    staggerAxis: flat ? 'x' : 'y',
    staggerIndex: even ? 'even' : 'odd',
  });
}

/** Where a tileset's floors are drawn, in world units from where Phaser hangs the top-left of their art. */
function floorOffset(layer: PhaserLayer, tileset: Tileset | undefined, given: Point | undefined): Point {
  const isAsTheFileSays = tileset && !isGpuLayer(layer);
  const floor = given ?? {
    x: 0,
    y: isAsTheFileSays ? Math.max(0, tileset.tileHeight - layer.layer.tileHeight) : 0,
  };
  // The WebGL renderers subtract a tileset's offset, unscaled; the canvas one does not move the tile.
  const shift = isAsTheFileSays && isWebGL(layer.scene) ? tileset.tileOffset : { x: 0, y: 0 };
  return { x: floor.x * layer.scaleX - shift.x, y: floor.y * layer.scaleY - shift.y };
}

/** The layer's tiles in the order that Phaser draws them, each with its tileset. */
function drawnTiles(layer: PhaserLayer & { _renderOrder?: number }): DrawnTile[] {
  const tilesets = [layer.tileset ?? []].flat();
  const order = layer._renderOrder ?? 0;
  const rows = layer.layer.data.map((tiles, row) => {
    const drawn = Array.from(tiles, (tile: Tile | null, col) => {
      const isEmpty = !tile || tile.index < 0;
      const tileset = isEmpty ? undefined : tilesets.find((each) => each.containsTileIndex(tile.index));
      return { cell: { col, row }, tile: isEmpty ? undefined : tile, tileset };
    });
    return order & LEFTWARD ? drawn.reverse() : drawn;
  });
  return (order & UPWARD ? rows.reverse() : rows).flat();
}

function mostUsed(layer: PhaserLayer, tiles: DrawnTile[]): Tileset | undefined {
  const uses = new Map([layer.tileset ?? []].flat().map((tileset) => [tileset, 0]));
  for (const { tileset } of tiles) if (tileset) uses.set(tileset, (uses.get(tileset) ?? 0) + 1);
  return [...uses].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** A layer or a group as Tiled's JSON has it. */
interface FileLayer {
  name: string;
  startx?: number;
  starty?: number;
  layers?: FileLayer[];
}

/** Tiled's number for Phaser's tile (0,0). Phaser names a layer by its groups too. */
function firstCellOf({ layer: { name }, scene }: PhaserLayer, key: string): Cell {
  const find = (layers: FileLayer[] | undefined, prefix: string): FileLayer[] =>
    (layers ?? []).flatMap((each) =>
      each.layers ? find(each.layers, `${prefix}${each.name}/`) : prefix + each.name === name ? [each] : [],
    );
  const [found] = find(scene.sys.cache.tilemap.get(key)?.data?.layers, '');
  if (!found)
    return refuse('numberAsInTiled', key, `the key of a loaded JSON map that has the layer "${name}"`);
  return { col: found.startx ?? 0, row: found.starty ?? 0 };
}

/** Two cells cannot share a centre, though Phaser can draw two floors on one. */
function placeNear(grid: GridBiMap, cell: Cell, centre: Point): void {
  const free = { ...centre };
  while (grid.hasValue(free)) free.y += 2 * grid.quantum;
  grid.set(cell, free);
}

/** Floors that are not where the layout says are placed by hand, and so are those that are drawn over them. */
function boardOf(layout: Layout, floors: Floor[]): GridBiMap {
  const moved = new GridBiMap({ layout });
  const liesOverMoved = (cell: Cell) =>
    moved.size > 0 && !moved.cellsInRect(rectAround(layout.corners(cell))).next().done;
  const laid: Cell[] = [];
  const byHand: Floor[] = [];
  for (const floor of floors) {
    const isMoved = distanceBetween(floor.centre, layout.cellToWorld(floor.cell)) > moved.quantum;
    if (isMoved) placeNear(moved, floor.cell, floor.centre);
    if (isMoved || (!floor.isEmpty && liesOverMoved(floor.cell))) byHand.push(floor);
    else laid.push(floor.cell);
  }
  const grid = new GridBiMap({ layout, cells: laid });
  for (const { cell, centre } of byHand) placeNear(grid, cell, centre);
  return grid;
}

/**
 * A board of a tilemap layer's tiles, exactly where Phaser draws their floors, in the space that the layer
 * itself is in. It is a snapshot: make another after you move or scale the layer.
 */
export function gridFromLayer(layer: PhaserLayer, options: GridFromLayerOptions = {}): GridBiMap {
  // A Tilemap has a `layer` too.
  if (!layer?.layer?.data || hasMethod(layer, 'createLayer'))
    refuse('layer', layer, 'the result of tilemap.createLayer()');
  checkOptions(options, '{ includeEmpty: true }');
  const given = options.floor && checkPoint('floor', options.floor);
  const { scaleX, scaleY } = layer;
  const lattice = latticeOf(layer);
  const tiles = drawnTiles(layer).filter(({ tile }) => tile || options.includeEmpty);
  const usual = floorOffset(layer, mostUsed(layer, tiles), given);
  const origin = { x: layer.x + usual.x, y: layer.y + usual.y };
  const layout = layoutLike(layer, lattice, origin);

  function centreOf({ cell, tile, tileset }: DrawnTile): Point {
    if (tile && !isGpuLayer(layer)) {
      const offset = floorOffset(layer, tileset, given);
      const { x, y } = middleOf({
        x: tile.pixelX,
        y: tile.pixelY,
        width: lattice.size.x,
        height: lattice.size.y,
      });
      return { x: layer.x + x * scaleX + offset.x, y: layer.y + y * scaleY + offset.y };
    }
    // No layout runs backwards, so on a mirrored layer the layout's places are mirrored too.
    const { x, y } = layout.cellToWorld(cell);
    return { x: scaleX < 0 ? 2 * origin.x - x : x, y: scaleY < 0 ? 2 * origin.y - y : y };
  }

  const first =
    options.numberAsInTiled === undefined ? { col: 0, row: 0 } : firstCellOf(layer, options.numberAsInTiled);
  const [zero, moved] = [layout.cellToWorld({ col: 0, row: 0 }), layout.cellToWorld(first)];
  const grid = boardOf(
    layoutLike(layer, lattice, { x: origin.x + (zero.x - moved.x), y: origin.y + (zero.y - moved.y) }),
    tiles.map((each) => ({
      cell: { col: each.cell.col + first.col, row: each.cell.row + first.row },
      centre: centreOf(each),
      isEmpty: !each.tile,
    })),
  );
  layersOfBoards.set(grid, layer as PhaserLayer & Drawn);
  return grid;
}
