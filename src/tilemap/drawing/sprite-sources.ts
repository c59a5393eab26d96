import { cellKey } from '../../geometry/keys.js';
import { chain, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import { type Box, boxOf } from '../../geometry/polygon.js';
import type { Cell, Point } from '../../geometry/space.js';
import { flatDepth } from '../../height/floor-depths.js';
import { aboveZero, depthAt, depthStep, groundOf } from '../../pieces/depth.js';
import { WHITE } from '../model/cell-tints.js';
import { drawnObjectsOf, reachOf } from '../model/drawn-objects.js';
import type { MapObject, ObjectLayer, TileLayer } from '../model/layer-types.js';
import type { JournalEntry } from '../model/live-map.js';
import { placeAsObject } from '../model/placing.js';
import type { Tile } from '../model/tile-types.js';
import { boxesOverlap } from './blocks.js';
import type { DrawContext } from './draw-context.js';
import type { MapFloors } from './map-floors.js';
import { type Stamp, Stamps } from './stamps.js';

/** Art that has a sprite of its own: an object, or a tile that is sorted among the pieces. */
export interface SpriteArt {
  readonly tile: Tile;
  readonly depth: number;
  readonly opacity: number;
  readonly tint: number;
  /** From a stamp's pixels to the world. */
  place(stamp: Stamp): Matrix;
}

/** The sprites that one layer needs. An `Item` is a cell or an object. */
export interface SpriteSource<Item> {
  readonly stamps: Stamps;
  /** The items whose art may reach into a box. */
  within(area: Box): Item[];
  /** The items that have changed, or nothing if any may have. */
  itemsOf(changes: readonly JournalEntry[]): Item[] | undefined;
  /** The same for each mention of one item. */
  keyOf(item: Item): unknown;
  /** None if the item has no art now, or none that can reach into the box. */
  artOf(item: Item, area: Box): SpriteArt | undefined;
}

/** A tile is just behind a piece on its cell. On a higher floor, one whose art does not rise above its cell is under all of that floor's pieces. */
export function tileSprites(context: DrawContext, layer: TileLayer, floors: MapFloors): SpriteSource<Cell> {
  const { map, detail } = context;
  const { cells, reach, stamps } = context.artOf(layer);
  const across = map.orientation === 'orthogonal' && map.renderOrder.startsWith('left') ? -1 : 1;
  /** Keeps the tiles of a row in their order, and is too small to pass a piece. */
  const nudgeAt = (x: number) => (across * (depthStep(map.layout) / 4) * x) / (Math.abs(x) + 2 ** 14);
  const floor = floors.floorOf(layer);
  function depthOfTile(cell: Cell, centre: Point, tile: Tile): number {
    const ground = floors.onGround(layer, centre);
    const y = groundOf(layer.grid, cell).y + (ground.y - centre.y);
    const isFlat = floor > 0 && !reach.risesAboveCell(tile);
    return aboveZero(isFlat ? flatDepth(floor, y) : y + floors.liftAt(floor, ground)) + nudgeAt(centre.x);
  }
  return {
    stamps,
    keyOf: cellKey,
    within(area) {
      const found: Cell[] = [];
      cells.visit(reach.centresReaching(area), ({ col, row }) => found.push({ col, row }));
      return found;
    },
    itemsOf(changes) {
      const changed = changes.filter(({ grid }) => grid === layer.grid).map(({ cell }) => cell);
      return changed.every((cell) => cell !== undefined) ? changed : undefined;
    },
    artOf(cell, area) {
      const tile = cells.tileAt(cell);
      const opacity = cells.opacityAt(cell) * (tile?.opacity ?? 1);
      if (!tile || tile.color !== undefined || opacity === 0) return undefined;
      const centre = layer.grid.cellToWorld(cell);
      if (!boxesOverlap(reach.round(centre), area)) return undefined;
      return {
        tile,
        depth: depthOfTile(cell, centre, tile),
        opacity,
        tint: cells.tintAt(cell) ?? WHITE,
        place: ({ corner }) =>
          chain(translation(centre.x + corner.x, centre.y + corner.y), scaling(1 / detail, 1 / detail)),
      };
    },
  };
}

/** With `floors`, the objects stand among pieces. Without, they keep the layer's own order. */
export function objectSprites(
  context: DrawContext,
  layer: ObjectLayer,
  floors: MapFloors | undefined,
): SpriteSource<MapObject> {
  const { map } = context;
  const places = new Map(drawnObjectsOf(layer).map((object, place) => [object, place]));
  function depthAtFoot(among: MapFloors, foot: Point): number {
    const ground = among.onGround(layer, foot);
    return depthAt(map.layout, ground) + among.liftAt(among.floorOf(layer), ground);
  }
  return {
    stamps: new Stamps(context, layer.tint.color, 'objects'),
    keyOf: (object) => object,
    within: (area) => drawnObjectsOf(layer, area),
    itemsOf: (changes) => changes.flatMap(({ object }) => (object && places.has(object) ? object : [])),
    artOf(object, area) {
      const { tile, foot, opacity, visible } = object;
      if (!tile || !visible || !boxesOverlap(boxOf(reachOf(object)), area)) return undefined;
      return {
        tile,
        depth: floors ? depthAtFoot(floors, foot) : (places.get(object) ?? 0),
        opacity,
        tint: WHITE,
        place: ({ width, height }) => placeAsObject(map, object, tile, { x: 0, y: 0, width, height }),
      };
    },
  };
}
