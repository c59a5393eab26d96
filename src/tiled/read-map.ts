import { GridBiMap } from '../board/grid-bimap.js';
import { checkOptions, refuse } from '../errors.js';
import { LayerTiles } from '../tilemap/model/layer-tiles.js';
import type { LayerGroup, MapLayer } from '../tilemap/model/layer-types.js';
import { MapState } from '../tilemap/model/map-state.js';
import { makeMap, makeTileLayer, showAs, withHidden } from '../tilemap/model/members.js';
import type { TileMap } from '../tilemap/model/types.js';
import { InheritedVisibility } from '../tilemap/model/visibility.js';
import { ExternalFiles, type TiledOptions } from './external-files.js';
import { type LayerHead, readHeads, readImageLayer } from './layers.js';
import { ObjectReader } from './objects.js';
import { Projection } from './projection.js';
import { readProperties } from './properties.js';
import { openFile, type TiledSource } from './source.js';
import { TileCatalog } from './tile-catalog.js';
import { blocksOf, cellCount, checkLayerSize, readGids } from './tile-data.js';
import { readTileset } from './tilesets.js';

const MAX_MAP_CELLS = 2 ** 26;
const RENDER_ORDERS = ['right-down', 'right-up', 'left-down', 'left-up'] as const;

/**
 * Reads a Tiled map, TMX or JSON, into boards whose cells lie where Tiled shows them.
 * It needs no tileset files or images. It gives a whole map or throws `TiledError`.
 */
export function readTiledMap(source: TiledSource, options: TiledOptions = {}): TileMap {
  checkOptions(options, '{ files: { "grass.tsx": text } }');
  const files = new ExternalFiles(options.files);
  const map = openFile(source, 'map', 'The map');
  const infinite = map.flag('infinite', false);
  const [cols, rows] = ['width', 'height'].map((name) =>
    map.integer(name, 0, Number.MAX_SAFE_INTEGER, infinite ? 0 : undefined),
  ) as [number, number];
  const projection = new Projection(map);
  if (!map.has('layers')) map.fail('layers is missing');
  const heads = [...readHeads(map)];

  // All sizes are checked before any data is read.
  const planned = heads
    .filter(({ fields }) => fields.raw.type === 'tilelayer')
    .map((head) => ({ head, blocks: blocksOf(head.fields, infinite) }));
  if (!infinite) checkLayerSize(map, cols * rows);
  const total = planned.reduce((sum, { blocks }) => sum + cellCount(blocks), 0);
  if (total > MAX_MAP_CELLS) {
    map.fail(
      `its layers have ${total} cells in all, and the limit is ${MAX_MAP_CELLS}`,
      'Split the map, or merge layers',
    );
  }

  const { layout, orientation } = projection;
  const tile = { width: map.number('tilewidth'), height: map.number('tileheight') };
  const tilesets = map.list('tilesets').map((raw) => readTileset(raw, files));
  const catalog = new TileCatalog(tilesets, { orientation, size: infinite ? undefined : [cols, rows], tile });
  const tilesByHead = new Map(
    planned.map(({ head, blocks }) => {
      const { offset } = head.info;
      const moved = offset.x || offset.y ? projection.layoutAt(offset) : layout;
      return [head, new LayerTiles(readGids(head.fields, blocks), { layout: moved }, catalog)];
    }),
  );
  function* cellsInUse() {
    for (const tiles of tilesByHead.values()) yield* tiles.cells();
  }
  const grid = new GridBiMap(infinite ? { layout, cells: cellsInUse() } : { layout, cols, rows });
  const state = new MapState({ grid, extent: infinite ? 'infinite' : { cols, rows } }, catalog);
  const objectReader = new ObjectReader(projection, catalog, files, infinite ? layout : grid);

  function readLayer(head: LayerHead): MapLayer | LayerGroup | undefined {
    const { fields, info } = head;
    const tiles = tilesByHead.get(head);
    if (tiles) return makeTileLayer(state, info, tiles);
    // The layers within it hold this very object.
    if (fields.raw.type === 'group')
      return withHidden(Object.assign(info, { kind: 'group' } as const), 'kind');
    if (fields.raw.type === 'imagelayer') return readImageLayer(head);
    if (fields.raw.type !== 'objectgroup') return undefined;
    const objects = fields.list('objects').map((raw) => objectReader.read(raw, info));
    for (const object of objects) {
      state.addVisibility(
        object,
        new InheritedVisibility({ visible: object.visible, opacity: object.opacity }),
      );
      showAs(state, object);
    }
    return {
      ...info,
      kind: 'objects',
      objects,
      drawOrder: fields.raw.draworder === 'index' ? 'index' : 'topdown',
    };
  }
  const layersAndGroups = heads.flatMap((head) => {
    const layer = readLayer(head);
    if (!layer) return [];
    state.addVisibility(layer, head.visibility);
    // An object's `layer` is the bare `info`, so that objects can be printed as JSON.
    for (const target of [layer, head.info]) showAs(state, layer, target);
    return layer;
  });
  return makeMap(state, layersAndGroups, {
    orientation,
    layout,
    type: map.text('class'),
    properties: readProperties(map),
    parallaxOrigin: { x: map.number('parallaxoriginx', 0), y: map.number('parallaxoriginy', 0) },
    missingFiles: [...files.missing],
    tile: (gid) =>
      Number.isInteger(gid) && gid >= 0
        ? catalog.tile(gid >>> 0)
        : refuse('gid', gid, 'a whole number, 0 or more'),
    tileWidth: tile.width,
    tileHeight: tile.height,
    renderOrder: RENDER_ORDERS.find((order) => order === map.raw.renderorder) ?? 'right-down',
    backgroundColor: map.color('backgroundcolor')?.color,
  });
}
