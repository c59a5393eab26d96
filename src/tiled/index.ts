export {
  type ArtSource,
  collisionsOf,
  type MapArt as TiledArt,
  type MapArtOptions as TiledArtOptions,
  tiledArt,
} from '../tilemap/model/art.js';
export type { MapOrientation as TiledOrientation } from '../tilemap/model/catalog.js';
export type {
  BlendMode as TiledBlendMode,
  ImageLayer as TiledImageLayer,
  LayerGroup as TiledGroup,
  LayerInfo as TiledLayerInfo,
  MapLayer as TiledAnyLayer,
  MapObject as TiledObject,
  ObjectLayer as TiledObjectLayer,
  TileLayer as TiledLayer,
  TileToSet,
} from '../tilemap/model/layer-types.js';
export type {
  MapProperties as TiledProperties,
  ObjectShape as TiledShape,
  PropertyValue as TiledValue,
  Tile as TiledTile,
  TileCollision as TiledCollision,
  TilePicture as TiledPicture,
  Tileset as TiledTileset,
} from '../tilemap/model/tile-types.js';
export type {
  MapCells as TiledCells,
  MapChange as TiledChange,
  MapEdits as TiledEdits,
  TileMap as TiledMap,
} from '../tilemap/model/types.js';
export type { TiledOptions } from './external-files.js';
export { TiledError } from './fields.js';
export { type LoadTiledOptions, loadTiledMap } from './load-map.js';
export { filePathOf } from './properties.js';
export { readTiledMap } from './read-map.js';
export type { TiledSource } from './source.js';
