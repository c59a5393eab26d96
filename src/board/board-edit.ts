import { DuplicateValueError, show } from '../errors.js';
import { type Cell, sameCell } from '../geometry/space.js';
import type { Outbox } from '../maps/announcer.js';
import type { Edit } from '../maps/pair-store.js';
import { BOARD_SIDE, type GridBiMap } from './grid-bimap.js';
import { checkLayout } from './grid-options.js';
import type { GridPair } from './grid-store.js';

/**
 * Decides a write that gives a board some cells and takes others, each named once. Returns the function that
 * makes it, as a part of a larger write.
 */
export function editBoard(
  grid: GridBiMap,
  wanted: Iterable<readonly [Cell, isPresent: boolean]>,
): (outbox: Outbox) => void {
  const side = grid[BOARD_SIDE];
  const { store } = side;
  const edits: Edit<GridPair>[] = [];
  for (const [cell, isPresent] of wanted) {
    if (grid.has(cell) === isPresent) continue;
    if (!isPresent) {
      edits.push({ stale: store.withKey(cell) });
      continue;
    }
    const centre = checkLayout(grid.layout).cellToWorld(cell);
    const rival = grid.getKey(centre);
    if (rival && !sameCell(rival, cell))
      throw new DuplicateValueError(
        `${show(rival)} was placed by hand where ${show(cell)} belongs; move or delete that first.`,
      );
    edits.push({ fresh: { ...store.pair(cell, centre), isLaid: true } });
  }
  return (outbox) => {
    store.commit(edits);
    const write = side.describe(edits);
    if (write) side.writes.post(write, outbox);
  };
}
