import type { GridBiMap } from '../../board/grid-bimap.js';
import type { Cell } from '../../geometry/space.js';
import type { MapObject } from './layer-types.js';
import type { Tile } from './tile-types.js';

/** A tile layer's cell whose tile has changed, or with no cell any number of them; or an object that was shown or hidden. */
export interface JournalEntry {
  readonly grid?: GridBiMap;
  readonly cell?: Cell;
  readonly object?: MapObject;
}

/** What a drawing of a map needs to keep up with it. */
export interface LiveMap {
  /** Returns a function that gives the changes since its last call, or nothing if they were too many to keep. */
  reader(): () => readonly JournalEntry[] | undefined;
  /** Every tile that a layer has had. The list only grows. */
  tilesIn(grid: GridBiMap): readonly Tile[];
  /** Gives the layers a layout that `map.grid` has been given, unless they have one of their own. */
  followLayout(): void;
}
