import { type Cell, sameCell } from '../geometry/space.js';
import type { Move, MoveGraph } from '../paths/move-graph.js';
import type { Crowd } from './crowd.js';
import { isDiagonal } from './mobility.js';
import type { Order } from './order.js';

/** How many cells along its route a walker looks for other pieces. */
export const LOOKAHEAD = 32;

/** Whether two pieces cannot pass each other on a cell: it has two ways out at the most. */
export const isNarrow = (graph: MoveGraph, cell: Cell): boolean =>
  graph.openMovesFrom(cell).filter((move) => !isDiagonal(move)).length <= 2;

/**
 * Whether a cell is the one way between two sides, as a door or a corridor is: it is shut on two sides, and some of its open
 * neighbours are joined only through it. The corner of a room and a dead end are narrow, but are no doors.
 */
export function isDoor(graph: MoveGraph, cell: Cell): boolean {
  const sideStepsFrom = (from: Cell) => graph.openMovesFrom(from).filter((move) => !isDiagonal(move));
  const exits = sideStepsFrom(cell);
  const shutCount = graph.movesFrom(cell).filter((move) => !isDiagonal(move)).length - exits.length;
  if (exits.length > 2 && shutCount < 2) return false;
  const around = ({ to }: Move) =>
    [to, ...sideStepsFrom(to).map((move) => move.to)].filter((each) => !sameCell(each, cell));
  const areJoined = (a: Move, b: Move) =>
    around(a).some((own) => around(b).some((other) => sameCell(own, other)));
  const side = new Set(exits.slice(0, 1));
  for (const exit of side)
    for (const other of exits) if (!side.has(other) && areJoined(exit, other)) side.add(other);
  return side.size < exits.length;
}

/**
 * The order of the piece on `way[place]`, if that piece is coming back along the way. `way` starts with the cell of the
 * walker that looks.
 */
export function oncomingAt<T>(crowd: Crowd<T>, way: readonly Cell[], place: number): Order<T> | undefined {
  const seat = crowd.ownerOf(way[place] as Cell);
  const order = seat && crowd.orderOf(seat.piece);
  return order && sameCell(order.ahead(1)[0], way[place - 1]) ? order : undefined;
}

/**
 * The piece that a walker should let out before it takes some cells: one that is coming through the narrow place
 * which those cells lead into. The walker waits only where there is room for the other to pass it.
 *
 *    A . ▓ ▓ ▓ ▓ .      B is in the corridor, so A waits beside its mouth.
 *    . . . . B ← .
 *    . . ▓ ▓ ▓ ▓ .
 */
export function pieceToLetOut<T>(
  crowd: Crowd<T>,
  { mobility, givesWay }: Order<T>,
  cells: readonly Cell[],
): T | undefined {
  if (!givesWay || mobility.isLarge) return undefined;
  const way = [mobility.cell, ...cells];
  let place = 2;
  while (place < way.length && !oncomingAt(crowd, way, place)) place++;
  const other = place < way.length ? oncomingAt(crowd, way, place) : undefined;
  if (!other || other.mobility.piece === mobility.piece || crowd.passes(mobility, other.mobility.piece))
    return undefined;

  const graph = mobility.graph();
  const isNarrowAt = (cell: Cell) => isNarrow(graph, cell);
  const otherWay = other.ahead(place + 1);
  const takes = (cell: Cell | undefined) => otherWay.some((each) => sameCell(each, cell));
  if (!way.slice(2, place).every(isNarrowAt) || !takes(way[1])) return undefined;
  const isBeforeMouth =
    isNarrowAt(way[2] as Cell) && !isNarrowAt(way[1] as Cell) && !isNarrowAt(mobility.cell);
  return isBeforeMouth || !takes(mobility.cell) ? other.mobility.piece : undefined;
}
