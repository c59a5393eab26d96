export { type ArtSource, collisionsOf, type TiledArt, type TiledArtOptions, tiledArt } from './map/art.js';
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
} from './map/types.js';
export { TiledError } from './reading/fields.js';
export { type LoadTiledOptions, loadTiledMap } from './reading/load-map.js';
export { filePathOf } from './reading/properties.js';
export { readTiledMap } from './reading/read-map.js';
