import { DuplicateValueError, show } from '../errors.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, sameCell } from '../geometry/space.js';
import type { Outbox } from '../maps/announcer.js';
import type { Edit } from '../maps/pair-store.js';
import { BOARD_CELLS, BOARD_SIDE, type GridBiMap } from './grid-bimap.js';
import { checkLayout, checkQuantum } from './grid-options.js';
import type { GridPair } from './grid-store.js';

/** A cell as it is to be on a board: where its layout says, unless `model` has placed it by hand. */
function pairFor(grid: GridBiMap, cell: Cell, model: GridBiMap | undefined): GridPair {
  const isPlaced = model?.has(cell) && !model[BOARD_CELLS].laid.has(cell.col, cell.row);
  const centre = (model && isPlaced ? model : checkLayout(grid.layout)).cellToWorld(cell);
  return { ...grid[BOARD_SIDE].store.pair(cell, centre), isLaid: !isPlaced };
}

function commit(grid: GridBiMap, edits: readonly Edit<GridPair>[], outbox: Outbox): void {
  const side = grid[BOARD_SIDE];
  side.store.commit(edits);
  const write = side.describe(edits);
  if (write) side.writes.post(write, outbox);
}

/**
 * Decides a write that gives a board some cells and takes others, each named once. Returns the function that
 * makes it, as a part of a larger write.
 */
export function editBoard(
  grid: GridBiMap,
  wanted: Iterable<readonly [Cell, isPresent: boolean]>,
  model?: GridBiMap,
): (outbox: Outbox) => void {
  const { store } = grid[BOARD_SIDE];
  const edits: Edit<GridPair>[] = [];
  for (const [cell, isPresent] of wanted) {
    if (grid.has(cell) === isPresent) continue;
    if (!isPresent) {
      edits.push({ stale: store.withKey(cell) });
      continue;
    }
    const fresh = pairFor(grid, cell, model);
    const rival = grid.getKey(fresh.value);
    if (rival && !sameCell(rival, cell))
      throw new DuplicateValueError(
        `${show(rival)} was placed by hand where ${show(cell)} belongs; move or delete that first.`,
      );
    edits.push({ fresh });
  }
  return (outbox) => commit(grid, edits, outbox);
}

/** Moves those of these cells that a board has to where they are on `model`, as a part of a larger write. */
export function copyPlaces(model: GridBiMap, grid: GridBiMap, cells: Iterable<Cell>, outbox: Outbox): void {
  const { store } = grid[BOARD_SIDE];
  const edits = [...cells]
    .filter((cell) => grid.has(cell))
    .map((cell) => ({ stale: store.withKey(cell), fresh: pairFor(grid, cell, model) }));
  commit(grid, edits, outbox);
}

/** `setLayout`, as a part of a larger write. */
export function postLayout(grid: GridBiMap, layout: Layout, outbox: Outbox): void {
  const { store, writes } = grid[BOARD_SIDE];
  checkQuantum(grid.quantum, layout);
  writes.post(store.setLayout(layout), outbox);
}

/** `clear`, as a part of a larger write. */
export function postClear(grid: GridBiMap, outbox: Outbox): void {
  const { store, writes } = grid[BOARD_SIDE];
  if (grid.size > 0) writes.post({ isTotal: true, removed: store.clear(), added: () => [] }, outbox);
}
