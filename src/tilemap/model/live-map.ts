import type { GridBiMap } from '../../board/grid-bimap.js';
import type { Box } from '../../geometry/polygon.js';
import type { Cell, Point } from '../../geometry/space.js';
import type { Catalog } from './catalog.js';
import type { MapObject, TileLayer } from './layer-types.js';
import type { Tile } from './tile-types.js';

// What a drawing of a map needs beyond its public members.

/** A tile layer's cell that has changed, or with no cell any number of them; or an object that was shown or hidden. */
export interface JournalEntry {
  readonly grid?: GridBiMap;
  readonly cell?: Cell;
  readonly object?: MapObject;
}

/** Gives the changes since its last call, or nothing if they were too many to keep. */
export type JournalReader = () => readonly JournalEntry[] | undefined;

/** A cell of a layer, with its centre. */
export interface CentredCell extends Cell, Point {}

/** A tile layer, for loops over many cells. Nothing here checks its arguments. */
export interface LayerCells {
  readonly hasPlacedCells: boolean;
  tileAt(cell: Cell): Tile | undefined;
  tintAt(cell: Cell): number | undefined;
  opacityAt(cell: Cell): number;
  /** Every tile that it has had. The list only grows. */
  usedTiles(): readonly Tile[];
  /** Visits the cells centred in a box, and perhaps a few beside it, in no fixed order. It reuses the cell. */
  visit(centres: Box, visitor: (cell: CentredCell) => void): void;
  /** A quick test, which is `false` only if there is no cell centred in the box. */
  mayHaveCellsIn(centres: Box): boolean;
}

export interface LiveMap {
  readonly catalog: Catalog;
  /** For tiles and objects. */
  reader(): JournalReader;
  /** For the tints and opacities of cells. */
  tintReader(): JournalReader;
  tilesOf(layer: TileLayer): LayerCells;
  /** Gives the layers a layout that `map.grid` has been given, unless they have one of their own. */
  followLayout(): void;
}
