export { type ArtSource, collisionsOf, type TiledArt, type TiledArtOptions, tiledArt } from './map/art.js';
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
} from './map/types.js';
export { TiledError } from './reading/fields.js';
export { type LoadTiledOptions, loadTiledMap } from './reading/load-map.js';
export { filePathOf } from './reading/properties.js';
export { readTiledMap } from './reading/read-map.js';
