export { GridBiMap } from './board/grid-bimap.js';
export type { GridOptions } from './board/grid-options.js';
export { PolygonBoard, type PolygonOptions, type PolygonSave } from './board/polygon-board.js';
export type { RegionShape } from './board/regions.js';
export type { GridSave } from './board/save.js';
export {
  DuplicateValueError,
  GridError,
  InvalidArgumentError,
  LimitError,
  MissingKeyError,
  OccupiedCellError,
  SaveFormatError,
} from './errors.js';
export type {
  LayoutSpace,
  ListedSpace,
  NeighborSpace,
  RaisedSpace,
  RingedSpace,
  SearchableSpace,
  WatchedSpace,
} from './geometry/abilities.js';
export type { CellTest } from './geometry/cell-test.js';
export type { Facing } from './geometry/facing.js';
export {
  type HexOptions,
  hexLayout,
  type RegularHexOptions,
  type StaggeredOptions,
  staggeredLayout,
} from './geometry/hex.js';
export { cellKey, pointKey, tupleKey } from './geometry/keys.js';
export type {
  Layout,
  LayoutSettings,
  LayoutTurn,
  LayoutType,
  StaggerAxis,
  StaggerIndex,
  TileOptions,
} from './geometry/layout.js';
export { isometricLayout, type ObliqueOptions, obliqueLayout } from './geometry/parallelogram.js';
export {
  type Cell,
  type CellSet,
  type CellSpace,
  type Point,
  type Rect,
  sameCell,
} from './geometry/space.js';
export { type SquareOptions, squareLayout } from './geometry/square.js';
export { type PathLike, traceCell } from './geometry/trace.js';
export { triangleLayout } from './geometry/triangle.js';
export { turnLayout } from './geometry/turn.js';
export { type FloorCell, Floors } from './height/floors.js';
export type { FloorsSave } from './height/floors-save.js';
export type { HeightChange } from './height/height-change.js';
export { Heightmap, type HeightPick } from './height/heightmap.js';
export type { CameraBounds } from './input/camera/camera-bounds.js';
export type { CameraOptions, FollowOptions } from './input/camera/camera-types.js';
export type { Overlay, OverlayOptions } from './input/camera/overlay.js';
export { dragPieces } from './input/carrying/drag-pieces.js';
export type {
  CancelReason,
  DragBoard,
  DragEvents,
  DragMove,
  DragOptions,
  DragPlace,
  DragPreview,
  PieceDrag,
} from './input/carrying/drag-types.js';
export { type DomElement, type DomInputOptions, domInput } from './input/gestures/dom-input.js';
export type {
  CellEvent,
  CellEvents,
  CellHitEvent,
  CellInput,
  CellPointer,
  DragStart,
  GestureOptions,
  PieceOptions,
  SwipeEvent,
} from './input/gestures/events.js';
export { type CellCursor, cellCursor } from './input/keys/cell-cursor.js';
export type { CursorEvents, CursorOptions } from './input/keys/cursor-types.js';
export type { ModifierKeys } from './input/page/modifier-keys.js';
export type { TopologyOptions } from './logic/adjacency.js';
export { distance, line, neighbors, range, ring, spiral, wrapCell } from './logic/areas.js';
export type { Portals, Walls } from './logic/barriers.js';
export {
  cellCorners,
  cellEdges,
  type Edge,
  edgeBetween,
  type Junction,
  nearestCorner,
  nearestEdge,
} from './logic/borders.js';
export { stepToward } from './logic/direction.js';
export { type FieldOfViewOptions, fieldOfView } from './logic/field-of-view.js';
export { outlineOf } from './logic/outline.js';
export { cellsInCircle, cellsInPolygon, cellsOnSegment } from './logic/regions.js';
export {
  axialToCell,
  cellToAxial,
  hexagonCells,
  mirrorCells,
  moveCells,
  triangleCells,
  turnCells,
} from './logic/shapes.js';
export { lineOfSight, type SightOptions } from './logic/sight.js';
export type { Axial } from './logic/tiling.js';
export type { Wrap } from './logic/wrap.js';
export { BiMultiMap } from './maps/bi-multi-map.js';
export {
  BiMap,
  type BiMapChange,
  type BiMapOptions,
  type ReadonlyBiMap,
  type ReadonlyView,
} from './maps/bimap.js';
export { EnumBiMap, type MemberOf } from './maps/enum-bimap.js';
export { EquivalencePairs } from './maps/equivalence-pairs.js';
export { type GroupAddOptions, GroupMap } from './maps/group-map.js';
export type { Comparator } from './maps/order.js';
export { PairMap } from './maps/pair-map.js';
export type { Hash, HashOptions } from './maps/pair-store.js';
export { type KeyRange, SortedBiMap, type SortedBiMapOptions } from './maps/sorted-bimap.js';
export { type ClusterOptions, clusterTuples, distinctTuples } from './maps/tuples.js';
export { findPath, type PathOptions } from './paths/find-path.js';
export { type FlowField, type FlowOptions, flowField } from './paths/flow-field.js';
export type { Goal } from './paths/goal.js';
export type { Links, MoveOptions } from './paths/move-rules.js';
export { type FloodOptions, floodFill, type Reach, reachable } from './paths/reach.js';
export type { Path } from './paths/route.js';
export { depthAt, depthOf } from './pieces/depth.js';
export { Pieces, type PiecesOptions } from './pieces/pieces.js';
export type { Placement, PlaceOptions } from './pieces/placement.js';
export type { PieceChange } from './pieces/seating.js';
export type { SpritePiecesOptions } from './pieces/sprite-pieces.js';
export { type CellHandlers, type CellWatch, watchCells } from './pieces/watch-cells.js';
export { CellMap } from './storage/cell-map.js';
export type { MapOrientation } from './tilemap/model/catalog.js';
export { createTileMap } from './tilemap/model/create-tile-map.js';
export type {
  BlendMode,
  ImageLayer,
  LayerGroup,
  LayerInfo,
  MapLayer,
  MapObject,
  ObjectLayer,
  TileLayer,
  TileValue,
} from './tilemap/model/layer-types.js';
export type {
  LayerEntry,
  LayerSource,
  TileDefinition,
  TileMapOptions,
  TileSheet,
} from './tilemap/model/map-options.js';
export type {
  MapProperties,
  ObjectShape,
  PropertyValue,
  Tile,
  TileCollision,
  TilePicture,
  Tileset,
} from './tilemap/model/tile-types.js';
export type { MapCells, MapChange, MapEdits, TileMap } from './tilemap/model/types.js';
export type {
  AlongOptions,
  BumpEvent,
  Speed,
  StepEvent,
  WalkEvents,
  WalkOptions,
  WalkResult,
} from './walking/walk-options.js';
export { Walkers } from './walking/walkers.js';
