import { refuse } from '../../errors.js';
import type { TileMap } from './types.js';

export const checkMap = (map: TileMap): TileMap =>
  map?.allLayers
    ? map
    : refuse('map', map, 'the result of createTileMap, of readTiledMap, or of await loadTiledMap');
