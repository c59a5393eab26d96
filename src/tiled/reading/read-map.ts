import { GridBiMap } from '../../board/grid-bimap.js';
import { checkOptions, refuse, show } from '../../errors.js';
import type {
  TiledAnyLayer,
  TiledImageLayer,
  TiledLayer,
  TiledLayerInfo,
  TiledMap,
  TiledOptions,
  TiledSource,
} from '../map/types.js';
import { ExternalFiles } from './external-files.js';
import { Fields, MAX_DEPTH } from './fields.js';
import { ObjectReader } from './objects.js';
import { Projection } from './projection.js';
import { readProperties } from './properties.js';
import { openFile } from './source.js';
import { blocksOf, cellCount, checkLayerSize, TileData } from './tile-data.js';
import { readPicture, readTileset, TileCatalog, withHidden } from './tilesets.js';

const MAX_MAP_CELLS = 2 ** 26;

interface Leaf {
  fields: Fields;
  info: TiledLayerInfo;
}

const NO_TINT = { color: 0xffffff, alpha: 1 };
const RENDER_ORDERS = ['right-down', 'right-up', 'left-down', 'left-up'] as const;

function multiplyTints(a: TiledLayerInfo['tint'], b: TiledLayerInfo['tint']): TiledLayerInfo['tint'] {
  const partAt = (shift: number) =>
    Math.round((((a.color >> shift) & 255) * ((b.color >> shift) & 255)) / 255) << shift;
  return { color: partAt(16) | partAt(8) | partAt(0), alpha: a.alpha * b.alpha };
}

function readImageLayer({ fields, info }: Leaf): TiledImageLayer {
  const frame = {
    x: 0,
    y: 0,
    width: fields.pixels('imagewidth'),
    height: fields.pixels('imageheight'),
  };
  return {
    ...info,
    kind: 'image',
    picture: readPicture(fields, undefined, frame),
    repeatX: fields.flag('repeatx', false),
    repeatY: fields.flag('repeaty', false),
  };
}

/** The layers under a map or a group in document order, each with its groups' effects folded in. */
function* flatten(parent: Fields, groups: readonly TiledLayerInfo[] = []): Generator<Leaf> {
  if (groups.length > MAX_DEPTH)
    parent.fail(`groups are nested over ${MAX_DEPTH} deep`, 'Flatten some of them');
  const group = groups.at(-1);
  for (const raw of parent.list('layers')) {
    const name = new Fields(raw, `${parent.where}, a layer`).text('name');
    const fields = new Fields(raw, `Layer ${show(name)}`);
    const offset = (axis: 'x' | 'y') => fields.number(`offset${axis}`, 0) + (group?.offset[axis] ?? 0);
    const parallax = (axis: 'x' | 'y') =>
      fields.number(`parallax${axis}`, 1) * (group?.parallax[axis] ?? 1) + 0;
    const info: TiledLayerInfo = {
      id: fields.number('id', 0),
      name,
      type: fields.text('class'),
      properties: readProperties(fields),
      groups,
      offset: { x: offset('x'), y: offset('y') },
      visible: fields.flag('visible', true) && (group?.visible ?? true),
      opacity: fields.number('opacity', 1) * (group?.opacity ?? 1),
      parallax: { x: parallax('x'), y: parallax('y') },
      tint: multiplyTints(fields.color('tintcolor') ?? NO_TINT, group?.tint ?? NO_TINT),
    };
    if (!fields.text('type')) fields.fail('type is missing');
    if (fields.raw.type === 'group') yield* flatten(fields, [...groups, info]);
    else yield { fields, info };
  }
}

/**
 * Reads a Tiled map, TMX or JSON, into boards whose cells lie where Tiled shows them.
 * It needs no tileset files or images. It gives a whole map or throws `TiledError`.
 */
export function readTiledMap(source: TiledSource, options: TiledOptions = {}): TiledMap {
  checkOptions(options, '{ files: { "grass.tsx": text } }');
  const files = new ExternalFiles(options.files);
  const map = openFile(source, 'map', 'The map');
  const infinite = map.flag('infinite', false);
  const [cols, rows] = ['width', 'height'].map((name) =>
    map.integer(name, 0, Number.MAX_SAFE_INTEGER, infinite ? 0 : undefined),
  ) as [number, number];
  const projection = new Projection(map);
  if (!map.has('layers')) map.fail('layers is missing');
  const leaves = [...flatten(map)];
  const ofType = (type: string) => leaves.filter(({ fields }) => fields.raw.type === type);

  // All sizes are checked before any data is read.
  const planned = ofType('tilelayer').map((leaf) => ({ ...leaf, blocks: blocksOf(leaf.fields, infinite) }));
  if (!infinite) checkLayerSize(map, cols * rows);
  const total = planned.reduce((sum, { blocks }) => sum + cellCount(blocks), 0);
  if (total > MAX_MAP_CELLS) {
    map.fail(
      `its layers have ${total} cells in all, and the limit is ${MAX_MAP_CELLS}`,
      'Split the map, or merge layers',
    );
  }

  const catalog = new TileCatalog(map.list('tilesets').map((raw) => readTileset(raw, files)));
  const { layout, orientation } = projection;
  const allData: TileData[] = [];
  const layers = planned.map(({ fields, info, blocks }): TiledLayer => {
    const data = new TileData(fields, blocks);
    allData.push(data);
    const moved = info.offset.x || info.offset.y ? projection.layoutAt(info.offset) : layout;
    return {
      ...info,
      kind: 'tiles',
      grid: new GridBiMap({ layout: moved, cells: data.cells() }),
      tileAt: (cell) => catalog.tile(data.at(cell)),
    };
  });

  function* cellsInUse() {
    for (const data of allData) yield* data.cells();
  }
  const grid = new GridBiMap(infinite ? { layout, cells: cellsInUse() } : { layout, cols, rows });
  const reader = new ObjectReader(projection, catalog, files, infinite ? layout : grid);
  const tileLayers = new Map(planned.map(({ fields }, i) => [fields, layers[i] as TiledLayer]));
  const allLayers = leaves.flatMap(({ fields, info }): TiledAnyLayer | [] => {
    if (fields.raw.type === 'imagelayer') return readImageLayer({ fields, info });
    if (fields.raw.type !== 'objectgroup') return tileLayers.get(fields) ?? [];
    const objects = fields.list('objects').map((raw) => reader.read(raw, info));
    return {
      ...info,
      kind: 'objects',
      objects,
      drawOrder: fields.raw.draworder === 'index' ? 'index' : 'topdown',
    };
  });
  const result: TiledMap = {
    orientation,
    infinite,
    layout,
    grid,
    layers,
    allLayers,
    objects: allLayers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : [])),
    tilesets: catalog.tilesets.map(({ info }) => info),
    type: map.text('class'),
    properties: readProperties(map),
    parallaxOrigin: { x: map.number('parallaxoriginx', 0), y: map.number('parallaxoriginy', 0) },
    missingFiles: [...files.missing],
    tile: (gid) =>
      Number.isInteger(gid) && gid >= 0
        ? catalog.tile(gid >>> 0)
        : refuse('gid', gid, 'a whole number, 0 or more'),
    tileWidth: map.number('tilewidth'),
    tileHeight: map.number('tileheight'),
    renderOrder: RENDER_ORDERS.find((order) => order === map.raw.renderorder) ?? 'right-down',
    backgroundColor: map.color('backgroundcolor')?.color,
    url: undefined,
  };
  return withHidden(result, 'allLayers', 'tile');
}
