export { TiledError } from './fields.js';
export { readTiledMap } from './read-map.js';
export type {
  TiledLayer,
  TiledLayerInfo,
  TiledMap,
  TiledObject,
  TiledOptions,
  TiledOrientation,
  TiledProperties,
  TiledShape,
  TiledSource,
  TiledTile,
  TiledTileset,
  TiledValue,
} from './types.js';
