import { cellKey } from '../../geometry/keys.js';
import { chain, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import { type Box, boxOf, EVERYWHERE } from '../../geometry/polygon.js';
import type { Cell, Point } from '../../geometry/space.js';
import { flatDepth } from '../../height/floor-depths.js';
import { aboveZero, depthAt, depthStep, groundOf } from '../../pieces/depth.js';
import { WHITE } from '../model/cell-tints.js';
import { drawnObjectsOf, reachOf } from '../model/drawn-objects.js';
import type { ObjectLayer, TileLayer } from '../model/layer-types.js';
import { cellsInOrder, placeAsObject } from '../model/placing.js';
import type { Tile } from '../model/tile-types.js';
import type { LayerFrame } from './blocks.js';
import type { DrawContext } from './draw-context.js';
import type { MapFloors } from './map-floors.js';
import { type Stamp, Stamps } from './stamps.js';
import { changedAreasOf } from './tile-painter.js';

/** Art that has a sprite of its own: an object, or a tile that is sorted among the pieces. */
export interface SpriteArt {
  /** The same for as long as it is the same art in the same place. */
  readonly key: unknown;
  readonly tile: Tile;
  readonly depth: number;
  readonly opacity: number;
  readonly tint: number;
  /** From a stamp's pixels to the world. */
  place(stamp: Stamp): Matrix;
}

/** The sprites that one layer needs. */
export interface SpriteSource {
  readonly stamps: Stamps;
  /** Those that may reach into a box. */
  within(area: Box): SpriteArt[];
  changedAreas(changes: LayerFrame['changes']): Box[];
}

/** A tile is just behind a piece on its cell. On a higher floor, one whose art does not rise above its cell is under all of that floor's pieces. */
export function tileSprites(context: DrawContext, layer: TileLayer, floors: MapFloors): SpriteSource {
  const { map, detail } = context;
  const art = context.artOf(layer);
  const { cells, reach, stamps } = art;
  const across = map.orientation === 'orthogonal' && map.renderOrder.startsWith('left') ? -1 : 1;
  /** Keeps the tiles of a row in their order, and is too small to pass a piece. */
  const nudgeAt = (x: number) => (across * (depthStep(map.layout) / 4) * x) / (Math.abs(x) + 2 ** 14);
  const floor = floors.floorOf(layer);
  function depthOfTile(cell: Cell & Point, tile: Tile): number {
    const ground = floors.onGround(layer, cell);
    const y = groundOf(layer.grid, cell).y + (ground.y - cell.y);
    const isFlat = floor > 0 && !reach.risesAboveCell(tile);
    return aboveZero(isFlat ? flatDepth(floor, y) : y + floors.liftAt(floor, ground)) + nudgeAt(cell.x);
  }
  return {
    stamps,
    changedAreas: (changes) => changedAreasOf(map, art, changes),
    within: (area) =>
      cellsInOrder(map, layer, reach.centresReaching(area)).flatMap((cell): SpriteArt | [] => {
        const tile = cells.tileAt(cell);
        const opacity = cells.opacityAt(cell) * (tile?.opacity ?? 1);
        if (!tile || tile.color !== undefined || opacity === 0) return [];
        const { x, y } = cell;
        return {
          key: `${cellKey(cell)} at ${x},${y}`,
          tile,
          depth: depthOfTile(cell, tile),
          opacity,
          tint: cells.tintAt(cell) ?? WHITE,
          place: ({ corner }) =>
            chain(translation(x + corner.x, y + corner.y), scaling(1 / detail, 1 / detail)),
        };
      }),
  };
}

/** With `floors`, the objects stand among pieces. Without, they keep the layer's own order. */
export function objectSprites(
  context: DrawContext,
  layer: ObjectLayer,
  floors: MapFloors | undefined,
): SpriteSource {
  const { map } = context;
  function depthAtFoot(among: MapFloors, foot: Point): number {
    const ground = among.onGround(layer, foot);
    return depthAt(map.layout, ground) + among.liftAt(among.floorOf(layer), ground);
  }
  return {
    stamps: new Stamps(context, layer.tint.color, 'objects'),
    changedAreas: (changes) =>
      changes?.flatMap(({ object }) => (object ? boxOf(reachOf(object)) : [])) ?? [EVERYWHERE],
    within: (area) =>
      drawnObjectsOf(layer, area).flatMap(({ object, place }): SpriteArt | [] => {
        const { tile, foot, opacity } = object;
        if (!tile) return [];
        return {
          key: object,
          tile,
          depth: floors ? depthAtFoot(floors, foot) : place,
          opacity,
          tint: WHITE,
          place: ({ width, height }) => placeAsObject(map, object, tile, { x: 0, y: 0, width, height }),
        };
      }),
  };
}
