import type { CellSet } from '../geometry/space.js';
import type { Seat } from '../pieces/seating.js';
import { CellBits } from '../storage/cell-bits.js';
import type { CellMap } from '../storage/cell-map.js';
import { BITS, type BitsHolder } from '../storage/held-bits.js';
import type { Crowd } from './crowd.js';
import { hasCaughtUpFirst } from './followers.js';
import type { Order } from './order.js';

/**
 * The cells of the pieces that a walker has to go round: idle pieces that neither make way nor let it pass. There are none
 * where pieces stack. A walker whose way was shut also gives the pieces that it has found `stuck`, and then goes round
 * those, and round the followers that have reached its leader before it.
 */
export function fixedPiecesFor<T>(
  crowd: Crowd<T>,
  { mobility, remaining }: Pick<Order<T>, 'mobility' | 'remaining'>,
  stuck?: CellMap<T>,
): (CellSet & BitsHolder) | undefined {
  const { stack, seating } = crowd.core;
  if (stack) return undefined;
  const own = crowd.orderOf(mobility.piece);
  function isFixed(seat: Seat<T>): boolean {
    if (seat.piece === mobility.piece || seat.leaving) return false;
    if (stuck?.get(seat.cells[0]) === seat.piece) return true;
    if (crowd.passes(mobility, seat.piece)) return false;
    const order = crowd.orderOf(seat.piece);
    return order ? !!stuck && hasCaughtUpFirst(own, order) : !crowd.makesWay(mobility, seat);
  }
  return {
    has: (cell) => seating.at(cell).some(isFixed),
    get [BITS]() {
      // Bits make a search much quicker, but to get them every piece has to be asked. A short search meets few of them.
      if (remaining ** 2 < seating.seats.size) return undefined;
      const bits = new CellBits();
      for (const seat of seating.seats.values())
        if (isFixed(seat)) for (const { col, row } of seat.cells) bits.add(col, row);
      return [bits];
    },
  };
}
