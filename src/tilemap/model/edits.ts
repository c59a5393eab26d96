import { openSave } from '../../board/open-save.js';
import { refuse, show } from '../../errors.js';
import type { Cell } from '../../geometry/space.js';
import { CellMap } from '../../storage/cell-map.js';
import { misfit } from './catalog.js';
import { GID_BITS } from './gids.js';
import { pathOf } from './layer-names.js';
import type { LayerGroup, MapLayer, TileLayer } from './layer-types.js';
import type { MapState, MapWrite, Showable } from './map-state.js';
import type { MapEdits } from './types.js';
import { checkOpacity, checkVisible, type Visibility } from './visibility.js';

// The save format of a map's edits. Layers go by path and objects by id, so a save still fits a map to
// which its author has added layers, objects or tilesets. In a map made in code, named tiles go by name.

type LayerEdits = MapEdits['layers'][number];

/** A map with its insides. */
export interface EditedMap {
  readonly state: MapState;
  /** With the groups. */
  readonly layers: readonly (MapLayer | LayerGroup)[];
}

/** Each item with the number of earlier ones that have the same key, unless that is 0. */
function numbered<T>(items: readonly T[], keyOf: (item: T) => unknown): [T, { nth?: number }][] {
  const counts = new Map<unknown, number>();
  return items.map((item) => {
    const nth = counts.get(keyOf(item)) ?? 0;
    counts.set(keyOf(item), nth + 1);
    return [item, nth > 0 ? { nth } : {}];
  });
}

function editsOfLayer(state: MapState, layer: MapLayer | LayerGroup): Omit<LayerEdits, 'path'> {
  const { own, original } = state.visibilityOf(layer);
  const edits: Omit<LayerEdits, 'path'> = {};
  if (own.visible !== original.visible) edits.visible = own.visible;
  if (own.opacity !== original.opacity) edits.opacity = own.opacity;
  if (layer.kind === 'tiles') {
    const tiles = state.tilesOf(layer);
    const cells = tiles.editedCells();
    if (cells.length > 0)
      edits.tiles = cells.map((cell) => [cell.col, cell.row, tiles.codeAt(cell) + state.catalog.noGid]);
  } else if (layer.kind === 'objects') {
    const changed = numbered(layer.objects, ({ id }) => id).filter(
      ([object]) => object.visible !== state.visibilityOf(object).original.visible,
    );
    if (changed.length > 0)
      edits.objects = changed.map(([{ id, visible }, place]) => ({ id, ...place, visible }));
  }
  return edits;
}

export function writeEdits(edited: EditedMap): MapEdits {
  const layers = numbered(edited.layers, pathOf).flatMap(([layer, place]) => {
    const edits = editsOfLayer(edited.state, layer);
    return Object.keys(edits).length > 0 ? { path: pathOf(layer), ...place, ...edits } : [];
  });
  const { catalog } = edited.state;
  const gids = new Set(layers.flatMap(({ tiles = [] }) => tiles.map(([, , gid]) => gid)));
  const map = catalog.identity([...gids].flatMap((gid) => catalog.tile(gid - catalog.noGid) ?? []));
  return { type: 'map-edits', format: 1, map, layers };
}

function checkList<T>(name: string, list: T[] | undefined): T[] {
  return Array.isArray(list) ? list : refuse(name, list, 'a list');
}

/** The write that takes a map back to what it was made with. */
function undoingAll({ state, layers }: EditedMap) {
  const owners = layers.flatMap((layer): Showable[] =>
    layer.kind === 'objects' ? [layer, ...layer.objects] : [layer],
  );
  const visibilities = new Map<Showable, Visibility>(
    owners.map((owner) => [owner, state.visibilityOf(owner).original]),
  );
  const tiles = new Map<TileLayer, CellMap<number>>();
  for (const layer of layers.filter((each) => each.kind === 'tiles')) {
    const own = state.tilesOf(layer);
    tiles.set(layer, new CellMap(own.editedCells().map((cell) => [cell, own.originalAt(cell)])));
  }
  return { tiles, visibilities };
}

/** The write that leaves a map with just some saved edits. Throws `SaveFormatError` if there can be none. */
export function readEdits(edited: EditedMap, source: unknown): MapWrite {
  const { state, layers } = edited;
  const { tiles, visibilities } = undoingAll(edited);

  let names = new Map<number, string>();

  /** A named tile goes by its name, and keeps its flips. */
  function readTile(layer: TileLayer, cell: Cell, gid: number): number {
    const name = names.get(gid & GID_BITS);
    const code = state.checkTile(layer.name, cell, name ?? gid);
    return name === undefined || code === 0 ? code : code + ((gid & ~GID_BITS) >>> 0);
  }

  function readTiles(layer: TileLayer, rows: LayerEdits['tiles']): void {
    for (const item of checkList('tiles', rows)) {
      if (!Array.isArray(item) || item.length !== 3 || !item.every(Number.isInteger))
        refuse('A tile', item, '[col, row, gid]');
      const [col, row, gid] = item;
      state.checkCell(layer, { col, row });
      tiles.get(layer)?.set({ col, row }, readTile(layer, { col, row }, gid));
    }
  }

  function readLayer({ path, nth = 0, visible, opacity, tiles: rows, objects }: LayerEdits): void {
    const layer =
      layers.filter((each) => pathOf(each) === path)[nth] ??
      misfit(`the layer ${show(path)}`, 'no such layer');
    const { original } = state.visibilityOf(layer);
    visibilities.set(layer, {
      visible: visible === undefined ? original.visible : checkVisible(visible),
      opacity: opacity === undefined ? original.opacity : checkOpacity(opacity),
    });
    if (rows !== undefined)
      readTiles(
        layer.kind === 'tiles' ? layer : misfit(`tiles in ${show(path)}`, 'no tile layer there'),
        rows,
      );
    if (objects === undefined) return;
    const own = layer.kind === 'objects' ? numbered(layer.objects, ({ id }) => id) : [];
    const byKey = new Map(own.map(([object, place]) => [`${object.id} ${place.nth ?? 0}`, object]));
    for (const saved of checkList('objects', objects)) {
      const object =
        byKey.get(`${saved?.id} ${saved?.nth ?? 0}`) ??
        misfit(`the object ${show(saved?.id)} in ${show(path)}`, 'no such object');
      visibilities.set(object, {
        ...state.visibilityOf(object).original,
        visible: checkVisible(saved.visible),
      });
    }
  }

  return openSave(source, (save: MapEdits) => {
    if (save?.type !== 'map-edits') refuse('type', save?.type, 'what map.edits() gave');
    if (save.format !== 1) refuse('format', save.format, 'format 1, or update grid-bimap');
    checkList('map.tilesets', save.map?.tilesets);
    state.catalog.checkFit(save.map);
    names = new Map(checkList('map.names', save.map.names ?? []));
    for (const layer of checkList('layers', save.layers))
      readLayer(layer ?? refuse('A layer', layer, '{ path }'));
    return { tiles, visibilities };
  });
}
