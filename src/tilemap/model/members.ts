import { mapEntries, refuse } from '../../errors.js';
import type { Cell } from '../../geometry/space.js';
import { checkListener } from '../../maps/announcer.js';
import { CellMap } from '../../storage/cell-map.js';
import { CellsWhere } from './cells-where.js';
import { type EditedMap, readEdits, writeEdits } from './edits.js';
import type { Catalog } from './gids.js';
import { findLayer } from './layer-names.js';
import type { LayerTiles } from './layer-tiles.js';
import type { LayerInfo, TileLayer, TileToSet } from './layer-types.js';
import type { MapState, Showable } from './map-state.js';
import type { TileMap } from './types.js';
import { checkOpacity, checkVisible, type Visibility } from './visibility.js';

// A map, its layers and its objects are plain data, which can be printed and compared. These give them the
// members by which the game changes them.

/** These members are left out when the rest is compared, printed or cloned as plain data. */
export function withHidden<T extends object>(data: T, ...names: (keyof T)[]): T {
  for (const name of names) Object.defineProperty(data, name, { enumerable: false });
  return data;
}

/** Makes the `visible` of `target`, and unless it is an object its `opacity`, those of `owner`. */
export function showAs(state: MapState, owner: Showable, target: Showable | LayerInfo = owner): void {
  const visibility = state.visibilityOf(owner);
  const write = (part: Partial<Visibility>) =>
    state.write({ visibilities: new Map([[owner, { ...visibility.own, ...part }]]) });
  Object.defineProperty(target, 'visible', {
    get: () => visibility.visible,
    set: (visible: boolean) => write({ visible: checkVisible(visible) }),
  });
  if ('shape' in owner) return;
  Object.defineProperty(target, 'opacity', {
    get: () => visibility.opacity,
    set: (opacity: number) => write({ opacity: checkOpacity(opacity) }),
  });
}

export function makeTileLayer(
  state: MapState,
  info: LayerInfo,
  tiles: LayerTiles,
  catalog: Catalog,
): TileLayer {
  function setTiles(entries: Iterable<readonly [Cell, TileToSet]>): void {
    const gids = new CellMap<number>();
    mapEntries('entries', entries, '[{ col, row }, tile]', ([cell, tile]) => {
      state.checkCell(layer, cell);
      gids.set(cell, state.checkTile(tile));
    });
    state.write({ tiles: new Map([[layer, gids]]) });
  }
  const layer: TileLayer = {
    ...info,
    kind: 'tiles',
    grid: tiles.grid,
    tileAt: (cell) => catalog.tile(tiles.gidAt(cell)),
    setTile: (cell, tile) => setTiles([[cell, tile]]),
    setTiles,
  };
  state.addTiles(layer, tiles);
  return withHidden(layer, 'setTile', 'setTiles');
}

const KINDS = ['tiles', 'objects', 'image', 'group'];

export function mapMethods(
  edited: EditedMap,
): Pick<TileMap, 'layer' | 'cellsWhere' | 'subscribe' | 'edits' | 'applyEdits'> {
  const { state, layers } = edited;
  function layer(name: string, kind?: string) {
    if (kind !== undefined && !KINDS.includes(kind)) refuse('kind', kind, `one of ${KINDS.join(', ')}`);
    return findLayer(kind ? layers.filter((each) => each.kind === kind) : layers, name);
  }
  return {
    layer,
    cellsWhere: (test) =>
      new CellsWhere(
        state,
        layers.filter((each) => each.kind === 'tiles'),
        test,
      ),
    subscribe(listener) {
      checkListener(listener);
      return state.subscribe(listener);
    },
    edits: () => writeEdits(edited),
    applyEdits: (edits) => state.write(readEdits(edited, edits)),
  };
}
