import type { Layout } from '../../geometry/layout.js';
import { chain, type Matrix, rotation, scaling, translation } from '../../geometry/matrix.js';
import { EVERYWHERE, rectAround } from '../../geometry/polygon.js';
import type { Cell, Point, Rect } from '../../geometry/space.js';
import type { MapOrientation } from './catalog.js';
import type { MapObject, TileLayer } from './layer-types.js';
import type { CentredCell } from './live-map.js';
import type { Size, Tile, Tileset } from './tile-types.js';
import type { TileMap } from './types.js';

// Where a tile is drawn. Each matrix leads from the pixels of the tile's frame to the world.

/** Clockwise, and exact for right angles. */
export function turnBy(degrees: number): Matrix {
  const turn = rotation((degrees * Math.PI) / 180);
  const exact = (value: number) => (degrees % 90 === 0 ? Math.round(value) + 0 : value);
  return { ...turn, a: exact(turn.a), b: exact(turn.b), c: exact(turn.c), d: exact(turn.d) };
}

/** How far across and down its art a tile object's anchor is, from 0 to 1. */
export function anchorOf(tileset: Tileset | undefined, orientation: MapOrientation): Point {
  const given = tileset?.objectAlignment ?? '';
  const usual = orientation === 'isometric' ? 'bottom' : 'bottomleft';
  const name = /^(top|bottom|left|right|center)/.test(given) ? given : usual;
  const share = (low: string, high: string) => (name.includes(low) ? 0 : name.includes(high) ? 1 : 0.5);
  return { x: share('left', 'right'), y: share('top', 'bottom') };
}

export function scaleInto(
  box: Pick<Rect, 'width' | 'height'>,
  frame: Rect,
  tileset: Tileset | undefined,
): Point {
  const [x, y] = [box.width / (frame.width || 1), box.height / (frame.height || 1)];
  return tileset?.fillMode === 'preserve-aspect-fit' ? { x: Math.min(x, y), y: Math.min(x, y) } : { x, y };
}

/** A tile is flipped and turned about the middle of its box. */
function intoBox(tile: Tile, frame: Rect, box: Rect, isHex: boolean): Matrix {
  const scale = scaleInto(box, frame, tile.tileset);
  const offset = tile.tileset?.tileOffset ?? { x: 0, y: 0 };
  const swapsAxes = tile.flippedDiagonally && !isHex;
  const degrees = isHex
    ? (tile.flippedDiagonally ? 60 : 0) + (tile.rotated120 ? 120 : 0)
    : swapsAxes
      ? 90
      : 0;
  const flipsX = swapsAxes ? tile.flippedVertically : tile.flippedHorizontally;
  const flipsY = swapsAxes ? !tile.flippedHorizontally : tile.flippedVertically;
  // Art that lies on its side keeps its bottom left corner.
  const shift = swapsAxes ? (box.height - box.width) / 2 : 0;
  return chain(
    translation(
      box.x + box.width / 2 + offset.x * scale.x + shift,
      box.y + box.height / 2 + offset.y * scale.y + shift,
    ),
    turnBy(degrees),
    scaling(flipsX ? -scale.x : scale.x, flipsY ? -scale.y : scale.y),
    translation(-frame.width / 2, -frame.height / 2),
  );
}

export const cellSizeOf = (layout: Layout): Size => rectAround(layout.corners({ col: 0, row: 0 }));

/** For the cell that has this centre. `size` is the tile's own. */
export function placeInCell(
  map: TileMap,
  centre: Point,
  tile: Tile,
  frame: Rect,
  size: Size = frame,
): Matrix {
  const box = map.live.catalog.boxInCell(map.layout, centre, size, tile);
  return intoBox(tile, frame, box, map.orientation === 'hexagonal');
}

/** Where a cell of a layer is, or would be. */
export function centreIn(map: TileMap, { grid }: TileLayer, cell: Cell): Point {
  return (grid.has(cell) ? grid : (grid.layout ?? map.layout)).cellToWorld(cell);
}

/** The cells of a layer, or those centred in or beside a box, in the order of drawing. */
export function cellsInOrder(
  { orientation, renderOrder, live }: TileMap,
  layer: TileLayer,
  centres = EVERYWHERE,
): CentredCell[] {
  const cells: CentredCell[] = [];
  live.tilesOf(layer).visit(centres, ({ col, row, x, y }) => cells.push({ col, row, x, y }));
  // Diamonds, hexes and a turned board are drawn down the screen, and other cells as the map says.
  const isByRows = (orientation === 'orthogonal' || orientation === 'oblique') && !layer.grid.layout?.turn;
  if (!isByRows) return cells.sort((a, b) => a.y - b.y || a.x - b.x);
  const across = renderOrder.startsWith('left') ? -1 : 1;
  const down = renderOrder.endsWith('up') ? -1 : 1;
  return cells.sort((a, b) => down * (a.row - b.row) || across * (a.col - b.col));
}

export function placeAsObject(map: TileMap, object: MapObject, tile: Tile, frame: Rect): Matrix {
  const { position, width, height } = object;
  const anchor = anchorOf(tile.tileset, map.orientation);
  const box = { x: -anchor.x * width, y: -anchor.y * height, width, height };
  return chain(
    translation(position.x, position.y),
    turnBy(object.rotation),
    intoBox(tile, frame, box, false),
  );
}
