import { Floors, neighbors } from 'grid-bimap';
import { loadTiledMap, type TiledMap } from 'grid-bimap/tiled';
import { warn } from '../../page/dom.js';
import { onStoredElsewhere, readStored, setAside, store } from '../../page/stored-text.js';

const keyOf = (name: string) => `grid-bimap-village:${name}`;

/** Loads a map with all that the player has done to it, and saves each change. It also shows the changes that another tab makes. */
async function loadMap(name: string): Promise<TiledMap> {
  const map = await loadTiledMap(`../village/${name}.tmx`);
  const [key, untouched] = [keyOf(name), map.edits()];
  function applyStored(): void {
    try {
      map.applyEdits(readStored(key) || untouched);
    } catch {
      setAside(key);
      warn('The saved map was damaged, so its bushes have grown back.');
    }
  }
  applyStored();
  map.subscribe(({ tiles }) => tiles.length > 0 && store(key, JSON.stringify(map.edits())));
  function followOtherTab(): void {
    applyStored();
    warn('This map was changed in another tab.');
  }
  onStoredElsewhere(key, followOtherTab);
  return map;
}

const maps = new Map<string, TiledMap>();

/** Each map is loaded once, when the hero first comes to it. */
export async function openMap(name: string): Promise<TiledMap> {
  const map = maps.get(name) ?? (await loadMap(name));
  maps.set(name, map);
  return map;
}

export function regrowBushes(): void {
  for (const name of ['village', 'grove']) store(keyOf(name), '');
}

/** The ground and the deck of a bridge, joined at each ramp. */
export function floorsOf(map: TiledMap): Floors {
  const deck = map.layer('deck', 'tiles').grid;
  const floors = new Floors(Object.entries({ ground: map.grid, deck }));
  for (const ramp of map.layer('ramps', 'tiles').grid.keys()) {
    const top = neighbors(map.grid, ramp).find((cell) => deck.has(cell));
    if (top) floors.join(ramp, floors.cellOn('deck', top));
  }
  return floors;
}
