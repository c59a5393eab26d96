import { mapEntries, refuse } from '../../errors.js';
import { type Cell, checkCellShape, isCell } from '../../geometry/space.js';
import { checkListener, withOutbox } from '../../maps/announcer.js';
import { CellMap } from '../../storage/cell-map.js';
import { NO_PROPERTIES } from './catalog.js';
import { checkTint } from './cell-tints.js';
import { CellsWhere } from './cells-where.js';
import { type EditedMap, readEdits, writeEdits } from './edits.js';
import { findLayer } from './layer-names.js';
import type { LayerTiles } from './layer-tiles.js';
import type { LayerInfo, TileLayer, TileValue } from './layer-types.js';
import type { LayerEntry } from './map-options.js';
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

/** Whether a look-up is of a cell. One that is only fractional simply misses. */
function isLookedUp(cell: Cell): boolean {
  checkCellShape(cell);
  return isCell(cell);
}

export function makeTileLayer(state: MapState, info: LayerInfo, tiles: LayerTiles): TileLayer {
  function setTiles(entries: Iterable<readonly [Cell, TileValue | LayerEntry]>): void {
    const codes = new CellMap<number>();
    mapEntries('entries', entries, '[{ col, row }, tile]', ([cell, tile]) => {
      state.checkCell(layer, cell);
      codes.set(cell, state.checkTile(layer.name, cell, tile));
    });
    state.write({ tiles: new Map([[layer, codes]]) });
  }
  const layer: TileLayer = {
    ...info,
    kind: 'tiles',
    grid: tiles.grid,
    tileAt: (cell) => (isLookedUp(cell) ? tiles.tileAt(cell) : undefined),
    setTile: (cell, tile) => setTiles([[cell, tile]]),
    setTiles,
    clear: () => withOutbox((outbox) => state.postClear([layer], outbox)),
    tintAt: (cell) => (isLookedUp(cell) ? tiles.tintAt(cell) : undefined),
    opacityAt: (cell) => (isLookedUp(cell) ? tiles.opacityAt(cell) : 1),
    setTint(cell, tint) {
      state.checkCell(layer, cell);
      const hasChanged = tiles.setTint(cell, tint === undefined ? tint : checkTint(tint));
      if (hasChanged) state.noteTint(layer, cell);
    },
    setOpacity(cell, opacity = 1) {
      state.checkCell(layer, cell);
      const hasChanged = tiles.setOpacity(cell, checkOpacity(opacity));
      if (hasChanged) state.noteTint(layer, cell);
    },
  };
  state.addTiles(layer, tiles);
  return withHidden(layer, 'setTile', 'setTiles', 'clear', 'tintAt', 'opacityAt', 'setTint', 'setOpacity');
}

const KINDS = ['tiles', 'objects', 'image', 'group'];

/** What each kind of map works out in its own way. These may be getters. */
type OwnMembers = Pick<TileMap, 'orientation' | 'layout' | 'tileWidth' | 'tileHeight' | 'tile'>;

/** What only a file can say of a map, as it is where none does. */
const fileDefaults = () =>
  ({
    type: '',
    properties: NO_PROPERTIES,
    parallaxOrigin: { x: 0, y: 0 },
    missingFiles: [],
    renderOrder: 'right-down',
    backgroundColor: undefined,
    url: undefined,
  }) as const;

/** `layers` are in the order of drawing, with the groups. */
export function makeMap(
  state: MapState,
  layers: EditedMap['layers'],
  own: OwnMembers & Partial<TileMap>,
): TileMap {
  const edited = { state, layers };
  const tileLayers = () => layers.filter((each) => each.kind === 'tiles');
  function layer(name: string, kind?: string) {
    if (kind !== undefined && !KINDS.includes(kind)) refuse('kind', kind, `one of ${KINDS.join(', ')}`);
    return findLayer(kind ? layers.filter((each) => each.kind === kind) : layers, name);
  }
  const map: TileMap = {
    ...fileDefaults(),
    ...own,
    live: state,
    grid: state.grid,
    infinite: state.extent === 'infinite',
    tilesets: state.catalog.tilesets,
    layers: tileLayers(),
    allLayers: layers.filter((each) => each.kind !== 'group'),
    objects: layers.flatMap((each) => (each.kind === 'objects' ? each.objects : [])),
    layer,
    cellsWhere: (test) => new CellsWhere(state, tileLayers(), test),
    subscribe(listener) {
      checkListener(listener);
      return state.subscribe(listener);
    },
    edits: () => writeEdits(edited),
    applyEdits: (edits) => state.write(readEdits(edited, edits)),
  };
  // The spread has only read the getters.
  Object.defineProperties(map, Object.getOwnPropertyDescriptors(own));
  return withHidden(map, 'allLayers', 'tile', 'layer', 'cellsWhere', 'subscribe', 'edits', 'applyEdits');
}
