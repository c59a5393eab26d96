import { floorOf, type Joins, type Jump, onFloor } from '../geometry/floor-plan.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, sameCell } from '../geometry/space.js';
import { CellTable } from '../storage/cell-table.js';

function addTo(table: CellTable<Cell[]>, { col, row }: Cell, cell: Cell): void {
  table.set(col, row, [...(table.get(col, row) ?? []), cell]);
}

/**
 * Pairs of joined cells, filed for searches. A join between floors stands in for two steps:
 *
 *   deck     r ┄┄ D      R and D are joined. So there is no step between R and `d`, which is
 *               ╱        under the deck, nor between D and `r`, if the deck has that cell.
 *   ground   R ┄┄ d
 */
export function fileJoins(layout: Layout, pairs: readonly (readonly [Cell, Cell])[]): Joins {
  const steps = pairs.flatMap(([a, b]): Jump[] => [
    { from: a, to: b },
    { from: b, to: a },
  ]);
  const ends = new CellTable<Cell[]>();
  const cuts = new CellTable<Cell[]>();
  for (const { from, to } of steps) {
    addTo(ends, from, to);
    if (floorOf(from) === floorOf(to)) continue;
    const replaced = onFloor(to, floorOf(from));
    addTo(cuts, from, replaced);
    addTo(cuts, replaced, from);
  }
  const areLocal = pairs.every(([a, b]) =>
    [a, ...layout.edgeNeighbors(a)].some((place) => sameCell(place, onFloor(b, floorOf(a)))),
  );
  return {
    steps,
    areLocal,
    endsFrom: (col, row) => ends.get(col, row),
    cutFrom: (col, row) => cuts.get(col, row),
  };
}
