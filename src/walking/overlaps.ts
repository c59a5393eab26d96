import { type Cell, isCell, type Point, sameCell } from '../geometry/space.js';
import { cheapestNodes } from '../paths/best-first.js';
import type { Move } from '../paths/move-graph.js';
import { atRest, type Spot } from '../pieces/placement.js';
import { CellMap } from '../storage/cell-map.js';
import type { Crowd } from './crowd.js';
import { Mobility } from './mobility.js';
import { movesToward } from './steering.js';
import type { Stride } from './stride.js';

// A walker with `passes` can be on the cell of another piece. It must not come to rest there, whatever has closed round
// it.

// What the parts of its way to a free place cost, in steps.
const THROUGH_A_PIECE = 100;
const THROUGH_A_WALL = 10_000;
const LESS_LIKED = 0.1;
const DEAREST = 5 * THROUGH_A_WALL;

interface PlaceNode {
  readonly cell: Cell;
  readonly cost: number;
  readonly firstMove: Move | undefined;
}

/**
 * The nearest free place for a piece, which is on an obstacle only if there is no other. Of places as near, it takes the
 * earliest in `liked`.
 */
function nearestFreePlace<T>(
  crowd: Crowd<T>,
  mobility: Mobility<T>,
  liked: readonly Cell[],
  promised?: CellMap<true>,
): PlaceNode | undefined {
  const graph = mobility.graph();
  const othersAt = (anchor: Cell) => crowd.othersOn(mobility, mobility.cellsAt(anchor));
  function nodeAfter({ cell, cost, firstMove }: PlaceNode, move: Move): PlaceNode {
    const isWalled = cost >= THROUGH_A_WALL || graph.priceOfMove(cell, move) === Infinity;
    const isTaken = othersAt(move.to).some((seat) => !crowd.passes(mobility, seat.piece));
    const rank = [...liked, move.to].findIndex((each) => sameCell(each, move.to));
    const price = isWalled ? THROUGH_A_WALL : 1 + (isTaken ? THROUGH_A_PIECE : 0) + LESS_LIKED * rank;
    return { cell: move.to, cost: cost + price, firstMove: firstMove ?? move };
  }
  const nodesAfter = (node: PlaceNode) =>
    graph.movesFrom(node.cell).flatMap((move) => (isCell(move.to) ? nodeAfter(node, move) : []));
  const start = { cell: mobility.cell, cost: 0, firstMove: undefined };
  let onObstacle: PlaceNode | undefined;
  for (const node of cheapestNodes<PlaceNode>(start, nodesAfter)) {
    if (node.cost > DEAREST) break;
    const isFree = (cell: Cell) => mobility.space.has(cell) && !promised?.has(cell);
    if (!mobility.cellsAt(node.cell).every(isFree) || othersAt(node.cell).length > 0) continue;
    if (graph.isOpen(graph.nodeOf(node.cell))) return node;
    onObstacle ??= node;
  }
  return onObstacle;
}

/**
 * A piece's step off another, toward a free place: along its `way` or straight on if it can. It has to `'wait'` while a
 * third piece's step is in the way. There is no step if there is no free place.
 */
export function stepOffAnother<T>(
  crowd: Crowd<T>,
  mobility: Mobility<T>,
  way: readonly Cell[],
  direction: Point,
): Stride | 'wait' | undefined {
  const { cell: from } = mobility;
  const ahead = movesToward(mobility, direction).nearest;
  const room = nearestFreePlace(crowd, mobility, [...way, ...ahead.map(({ stride }) => stride.to)]);
  if (!room?.firstMove) return undefined;
  const isWalledIn = room.cost >= THROUGH_A_WALL;
  const stride: Stride = isWalledIn
    ? { from, to: room.cell, way: 'jump', isCut: true }
    : mobility.strideOf(from, room.firstMove);
  const access = crowd.access(mobility, stride);
  return access.type === 'held' && crowd.walkerOf(access.blocker)?.step ? 'wait' : stride;
}

/**
 * A free place for each of some pieces, for when there is no time to walk there. The cell that a piece came from is its
 * first choice.
 */
export function freePlacesFor<T>(crowd: Crowd<T>, mobilities: Iterable<Mobility<T>>): Map<T, Spot> {
  const promised = new CellMap<true>();
  const spots = new Map<T, Spot>();
  for (const mobility of mobilities) {
    const { piece, seat } = mobility;
    const room = nearestFreePlace(crowd, mobility, seat.leaving?.cells ?? [], promised);
    if (!room) continue;
    const footing = mobility.footingAt(room.cell);
    for (const cell of footing.cells) promised.set(cell, true);
    spots.set(piece, { ...atRest(seat), ...footing });
  }
  return spots;
}

/** For a piece that has no place to step off to: the pieces under it are put on free places instead. */
export function moveOthersOff<T>(crowd: Crowd<T>, mobility: Mobility<T>): void {
  const others = crowd.othersOn(mobility, mobility.seat.cells);
  const mobilities = others.map(({ piece }) => new Mobility(crowd.core, piece, mobility.options));
  crowd.core.commit(freePlacesFor(crowd, mobilities));
}
