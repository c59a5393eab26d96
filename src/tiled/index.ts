export {
  type ArtSource,
  collisionsOf,
  type TiledArt,
  type TiledArtOptions,
  tiledArt,
} from '../tilemap/model/art.js';
export type {
  TiledAnyLayer,
  TiledBlendMode,
  TiledCells,
  TiledChange,
  TiledCollision,
  TiledEdits,
  TiledGroup,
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
  TileToSet,
} from '../tilemap/model/types.js';
export { TiledError } from './fields.js';
export { type LoadTiledOptions, loadTiledMap } from './load-map.js';
export { filePathOf } from './properties.js';
export { readTiledMap } from './read-map.js';
