export { type ArtSource, collisionsOf, type TiledArt, type TiledArtOptions, tiledArt } from './art.js';
export { TiledError } from './fields.js';
export { type LoadTiledOptions, loadTiledMap } from './load-map.js';
export { filePathOf } from './properties.js';
export { readTiledMap } from './read-map.js';
export type {
  TiledAnyLayer,
  TiledCollision,
  TiledImageLayer,
  TiledLayer,
  TiledLayerInfo,
  TiledMap,
  TiledObject,
  TiledObjectLayer,
  TiledOptions,
  TiledOrientation,
  TiledPicture,
  TiledProperties,
  TiledShape,
  TiledSource,
  TiledTile,
  TiledTileset,
  TiledValue,
} from './types.js';
