import { copyPlaces } from '../../board/board-edit.js';
import type { CellChange } from '../../geometry/abilities.js';
import type { Cell } from '../../geometry/space.js';
import { type Follower, runAll } from '../../maps/announcer.js';
import { CellMap } from '../../storage/cell-map.js';
import type { TileLayer } from './layer-types.js';
import type { MapState } from './map-state.js';

/**
 * Keeps a map made in code in step with its board. A cell that leaves takes its tiles, edits and tints along.
 * One that comes gets a tile in each layer that was given as a function; `generators` give their codes.
 */
export function boardFollower(
  state: MapState,
  layers: readonly TileLayer[],
  generators: ReadonlyMap<TileLayer, (cell: Cell) => number>,
): Follower<CellChange> {
  const { grid } = state;

  /** A function that throws for a cell leaves just that one empty. */
  function fill(added: readonly Cell[]): void {
    const tiles = new Map<TileLayer, CellMap<number>>();
    const jobs = [...generators].flatMap(([layer, generate]) => {
      const codes = new CellMap<number>();
      tiles.set(layer, codes);
      return added.map((cell) => () => {
        // A listener of the board may have deleted the cell, or given it a tile.
        if (grid.has(cell) && !layer.tileAt(cell)) codes.set(cell, generate(cell));
      });
    });
    runAll([...jobs, () => state.write({ tiles, isOriginal: true })]);
  }

  return (change, outbox) => {
    if (state.followLayout(outbox)) return;
    if (change.isTotal && grid.size === 0) {
      for (const layer of layers) state.tilesOf(layer).clearTints();
      state.postClear(layers, outbox, true);
      return;
    }
    // A cell that has moved is listed twice.
    const hasMoved = new CellMap<boolean>();
    for (const cell of change.cells()) hasMoved.set(cell, hasMoved.has(cell));
    const cells = [...hasMoved.keys()];
    const moved = cells.filter((cell) => hasMoved.get(cell));
    const added = cells.filter((cell) => grid.has(cell) && !hasMoved.get(cell));
    const cleared = new CellMap(cells.filter((cell) => !grid.has(cell)).map((cell) => [cell, 0]));
    for (const layer of layers) {
      for (const cell of cleared.keys()) {
        state.tilesOf(layer).setTint(cell, undefined);
        state.tilesOf(layer).setOpacity(cell, 1);
      }
    }
    state.post({ tiles: new Map(layers.map((layer) => [layer, cleared])), isOriginal: true }, outbox);
    for (const layer of layers) copyPlaces(grid, layer.grid, moved, outbox);
    // The layers' functions are the game's code, which never runs inside a write.
    if (added.length > 0) outbox.push(() => fill(added));
  };
}
