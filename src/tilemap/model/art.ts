import { checkOptions, hasMethod, LimitError, refuse } from '../../errors.js';
import type { Layout } from '../../geometry/layout.js';
import { type Matrix, transformPoint, transformRect, translation } from '../../geometry/matrix.js';
import { type Box, boxOf } from '../../geometry/polygon.js';
import { type Cell, checkRect, copyCell, copyPoint, hasCellShape, type Rect } from '../../geometry/space.js';
import { frameOf, shownIdAt } from './animation.js';
import { ArtReach } from './art-reach.js';
import { multiplyColors, WHITE } from './cell-tints.js';
import { checkMap } from './check-map.js';
import { drawnObjectsOf } from './drawn-objects.js';
import type { ImageLayer, MapLayer, MapObject, TileLayer } from './layer-types.js';
import type { CentredCell } from './live-map.js';
import { cellsInOrder, centreIn, placeAsObject, placeInCell } from './placing.js';
import type { Tile, TileCollision, TilePicture } from './tile-types.js';
import type { TileMap } from './types.js';

/** One piece of a map's art. */
export interface MapArt extends TilePicture {
  /** From the frame's pixels to the world, as a canvas's `transform` takes it. */
  readonly matrix: readonly [a: number, b: number, c: number, d: number, e: number, f: number];
  /** From 0 to 1: that of its layer, its groups, their tints, and its cell or object. */
  readonly opacity: number;
  /** What its colours are multiplied by, as `0xRRGGBB`. */
  readonly tint: number;
  /** The layer that it came from. */
  readonly layer: MapLayer;
  /** The cell of a tile layer that it came from. */
  readonly cell: Cell | undefined;
  /** The object that it came from, if it is not of a tile layer or an image layer. */
  readonly object: MapObject | undefined;
  /** The tile that was placed. If that is animated, `image` and `frame` are those of the moment. */
  readonly tile: Tile | undefined;
}

/** The options of `tiledArt`. */
export interface MapArtOptions {
  /** Only the art that overlaps this part of the world. */
  rect?: Rect | undefined;
  /** Milliseconds, for animations. Default 0. */
  time?: number | undefined;
  /** Default: the visible ones. */
  layers?: readonly MapLayer[];
}

/** Where a piece of art came from. */
export type ArtSource = { layer: TileLayer; cell: Cell } | MapObject;

const MAX_REPEATS = 2 ** 20;

function artOf(
  picture: TilePicture,
  { a, b, c, d, e, f }: Matrix,
  layer: MapLayer,
  from: Partial<Pick<MapArt, 'cell' | 'object' | 'tile'>>,
): MapArt {
  const { cell, object, tile } = from;
  const tiles = layer.kind === 'tiles' ? layer : undefined;
  const ownOpacity = (cell ? tiles?.opacityAt(cell) : object?.opacity) ?? 1;
  return {
    image: picture.image,
    frame: picture.frame,
    transparentColor: picture.transparentColor,
    matrix: [a + 0, b + 0, c + 0, d + 0, e + 0, f + 0],
    opacity: layer.opacity * layer.tint.alpha * ownOpacity * (tile?.opacity ?? 1),
    tint: multiplyColors(layer.tint.color, (cell && tiles?.tintAt(cell)) ?? WHITE),
    layer,
    cell,
    object,
    tile,
  };
}

function cellArt(map: TileMap, layer: TileLayer, centred: CentredCell, time: number): MapArt | undefined {
  const cell = copyCell(centred);
  const tile = layer.tileAt(cell);
  const shown = tile && frameOf(tile, shownIdAt(tile, time));
  return (
    shown &&
    artOf(shown.picture, placeInCell(map, centred, tile, shown.picture.frame, shown.size), layer, {
      cell,
      tile,
    })
  );
}

function objectArt(map: TileMap, layer: MapLayer, object: MapObject, time: number): MapArt | undefined {
  const { tile } = object;
  const picture = tile && frameOf(tile, shownIdAt(tile, time))?.picture;
  return picture && artOf(picture, placeAsObject(map, object, tile, picture.frame), layer, { object, tile });
}

function overlaps({ matrix: [a, b, c, d, e, f], frame }: MapArt, view: Box): boolean {
  const { x, y, width, height } = transformRect({ a, b, c, d, e, f }, { ...frame, x: 0, y: 0 });
  return x < view.right && x + width > view.left && y < view.bottom && y + height > view.top;
}

/** Each holds for as long as the map keeps its layout. */
const reaches = new WeakMap<TileLayer, { readonly layout: Layout; readonly reach: ArtReach }>();

function* tileLayerArt(
  map: TileMap,
  layer: TileLayer,
  view: Box | undefined,
  time: number,
): Generator<MapArt | undefined> {
  const known = reaches.get(layer);
  const reach = known?.layout === map.layout ? known.reach : new ArtReach(map, layer);
  reaches.set(layer, { layout: map.layout, reach });
  for (const cell of cellsInOrder(map, layer, view && reach.centresReaching(view)))
    yield cellArt(map, layer, cell, time);
}

/** With no view, an image that repeats covers the map. */
function* imageLayerArt(
  map: TileMap,
  layer: ImageLayer,
  view: Box = boxOf(map.grid.bounds()),
): Generator<MapArt> {
  const { picture, offset, repeatX, repeatY } = layer;
  if (!picture) return;
  const { width, height } = picture.frame;
  const span = (repeats: boolean, low: number, high: number, size: number) =>
    repeats && size > 0
      ? { first: Math.floor(low / size), end: Math.ceil(high / size) }
      : { first: 0, end: 1 };
  const cols = span(repeatX, view.left - offset.x, view.right - offset.x, width);
  const rows = span(repeatY, view.top - offset.y, view.bottom - offset.y, height);
  if (!(Math.max(1, cols.end - cols.first) * Math.max(1, rows.end - rows.first) <= MAX_REPEATS)) {
    throw new LimitError(
      `The image of layer "${layer.name}" repeats over ${MAX_REPEATS} times here; pass a smaller rect.`,
    );
  }
  for (let row = 0; row < rows.end - rows.first; row++) {
    for (let col = 0; col < cols.end - cols.first; col++) {
      yield artOf(
        picture,
        translation(offset.x + (cols.first + col) * width, offset.y + (rows.first + row) * height),
        layer,
        {},
      );
    }
  }
}

function layerArt(
  map: TileMap,
  layer: MapLayer,
  view: Box | undefined,
  time: number,
): Iterable<MapArt | undefined> {
  if (layer.kind === 'image') return imageLayerArt(map, layer, view);
  if (layer.kind === 'tiles') return tileLayerArt(map, layer, view, time);
  return drawnObjectsOf(layer, view)
    .filter(({ visible }) => visible)
    .map((object) => objectArt(map, layer, object, time));
}

function* listArt(
  map: TileMap,
  layers: readonly MapLayer[],
  view: Box | undefined,
  time: number,
): Generator<MapArt> {
  for (const layer of layers) {
    for (const art of layerArt(map, layer, view, time)) {
      if (art && (!view || overlaps(art, view))) yield art;
    }
  }
}

/** Where each piece of a map's art goes, from the back to the front. Parallax is left to the caller. */
export function tiledArt(map: TileMap, options: MapArtOptions = {}): IterableIterator<MapArt> {
  checkMap(map);
  map.live.catalog.images.checkMeasured?.();
  checkOptions(options, '{ rect, time }');
  const { rect, time = 0, layers = map.allLayers.filter(({ visible }) => visible) } = options;
  if (!Number.isFinite(time)) refuse('time', time, 'a finite number of milliseconds');
  if (!Array.isArray(layers) || !layers.every((layer) => layer?.kind))
    refuse('layers', layers, 'a list of items of map.allLayers');
  return listArt(map, layers, rect && boxOf(checkRect(rect)), time);
}

function checkArtSource(source: ArtSource): void {
  const { shape, layer, cell }: { shape?: string; layer?: object; cell?: Cell | undefined } = source ?? {};
  if (shape) return;
  if (!hasMethod(layer, 'tileAt') || !cell || !hasCellShape(cell))
    refuse('The source', source, '{ layer, cell } with a tile layer and { col, row }, or one of map.objects');
}

/** The collision shapes of the tile in a layer's cell, or of a tile object, in the world and flipped as its art is. */
export function collisionsOf(map: TileMap, source: ArtSource): TileCollision[] {
  checkMap(map);
  checkArtSource(source);
  const isObject = 'shape' in source;
  const tile = isObject ? source.tile : source.layer.tileAt(source.cell);
  if (!tile) return [];
  const { tileWidth: width = map.tileWidth, tileHeight: height = map.tileHeight } = tile.tileset ?? {};
  const frame = tile.picture?.frame ?? { x: 0, y: 0, width, height };
  const matrix = isObject
    ? placeAsObject(map, source, tile, frame)
    : placeInCell(map, centreIn(map, source.layer, source.cell), tile, frame);
  return tile.collisions.map((collision) => ({
    ...collision,
    outline: collision.outline.map((point) => copyPoint(transformPoint(matrix, point))),
  }));
}
