import type { Cell } from '../geometry/space.js';
import type { Move } from '../paths/move-graph.js';
import { atRest, type Stance } from '../pieces/placement.js';
import { CellMap } from '../storage/cell-map.js';
import type { Crowd } from './crowd.js';
import type { Mobility } from './mobility.js';

// A guest is a piece that `passes` has let onto the cell of another. It must not come to rest there.

const MOST_LOOKED_AT = 4096;

/** The nearest place for a guest, with the first move of the way there. Of several, it takes the earliest in `liked`. */
export function nearestRoom<T>(
  crowd: Crowd<T>,
  mobility: Mobility<T>,
  liked: readonly Cell[],
  isPromised: (cell: Cell) => boolean = () => false,
): { cell: Cell; move: Move } | undefined {
  const graph = mobility.graph();
  const ranks = new CellMap(liked.map((cell, i) => [cell, i]));
  const rankOf = ({ to }: Move) => ranks.get(to) ?? liked.length;
  const firstMoves = new CellMap<Move | undefined>([[mobility.cell, undefined]]);
  for (const [from, first] of firstMoves) {
    const moves = graph
      .movesFrom(from)
      .filter((move) => !firstMoves.has(move.to) && graph.priceOfMove(from, move) < Infinity);
    for (const move of moves.sort((a, b) => rankOf(a) - rankOf(b))) {
      const { cells } = mobility.footingAt(move.to);
      const others = crowd.othersOn(mobility, cells);
      if (others.length === 0 && !cells.some(isPromised)) return { cell: move.to, move: first ?? move };
      if (firstMoves.size < MOST_LOOKED_AT && others.every(({ piece }) => crowd.passes(mobility, piece)))
        firstMoves.set(move.to, first ?? move);
    }
  }
  return undefined;
}

/** A place of its own for each guest, for when there is no time to walk there. The cell that it came from is the first choice. */
export function roomForAll<T>(crowd: Crowd<T>, mobilities: Iterable<Mobility<T>>): Map<T, Stance> {
  const promised = new CellMap<true>();
  const stances = new Map<T, Stance>();
  for (const mobility of mobilities) {
    const { piece, seat } = mobility;
    const room =
      crowd.isGuest(piece) &&
      nearestRoom(crowd, mobility, seat.leaving?.cells ?? [], (cell) => promised.has(cell));
    if (!room) continue;
    const footing = mobility.footingAt(room.cell);
    for (const cell of footing.cells) promised.set(cell, true);
    stances.set(piece, { ...atRest(seat), ...footing });
  }
  return stances;
}
