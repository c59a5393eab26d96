import type { CellChange } from '../geometry/abilities.js';
import { type Cell, copyCell } from '../geometry/space.js';
import { type Announcer, checkListener, computeOnRead } from '../maps/announcer.js';

/** What a `Heightmap` or `Floors` tells its subscribers. */
export interface HeightChange {
  /** The cells that were raised, lowered, joined, added, moved or deleted. */
  cells: Cell[];
}

/** Tells a user's listener of each change, with copies of its cells. Returns the function that unsubscribes. */
export function subscribeToCells(
  changes: Announcer<CellChange>,
  listener: (change: HeightChange) => void,
): () => void {
  checkListener(listener);
  return changes.subscribe((change) => {
    const listCells = () => Array.from(change.cells(), (cell) => copyCell(cell));
    listener(
      change.isTotal
        ? computeOnRead<HeightChange, 'cells'>({ cells: [] }, 'cells', listCells)
        : { cells: listCells() },
    );
  });
}
