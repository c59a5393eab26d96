import { type Cell, sameCell } from '../geometry/space.js';
import { cheapestNodes } from '../paths/best-first.js';
import type { Move, MoveGraph } from '../paths/move-graph.js';
import { CellMap } from '../storage/cell-map.js';
import { compareTimes } from './agenda.js';
import type { Crowd, WalkerView } from './crowd.js';
import type { Mobility } from './mobility.js';
import { isDoor, LOOKAHEAD, oncomingAt } from './narrows.js';
import type { Order } from './order.js';
import type { Grant } from './reservations.js';
import type { Stride } from './stride.js';

/**
 * How a piece can get out of a walker's way: the first step of each piece that has to move, the walker's own first, and
 * what it all costs.
 */
export interface GivingWay<T> {
  readonly grants: readonly Grant<T>[];
  readonly cost: number;
}

/** Gives the rules by which a piece may be moved for a walker, or `undefined` if it may not be moved. */
export type AskToMove<T> = (piece: T, mover: Order<T>) => Mobility<T> | undefined;

/** A cell that the search for a refuge has come to. */
interface RefugeNode<T> extends GivingWay<T> {
  readonly cell: Cell;
  /** The rules of the piece that would step on from this cell. */
  readonly mobility: Mobility<T>;
  /** `isEmpty` if no piece has to leave this cell first. `hasFoundRoom` if that is true of any cell on the way to it. */
  readonly isEmpty: boolean;
  readonly hasFoundRoom: boolean;
}

// What giving way costs, in steps.
const TO_MOVE_ANOTHER = 1.5;
/** A walker that is pushed off its route has to come back to it. */
const THERE_AND_BACK = 2;
/** The walkers behind this one will have to be let by too. */
const FOR_EACH_ONCOMING = 0.5;
/** This is dearer than any way round. */
const AGAINST_RIGHT_OF_WAY = 1000;

const MOST_LOOKED_AT = 1024;
const LONGEST_WAY = 256;

const setOf = (cells: readonly Cell[]) => new CellMap(cells.map((cell) => [cell, true]));

/**
 * Whether one walker should not be moved for another. Always taking the cheapest refuge can lead round in circles. So
 * once either has gone to and fro, the one that has gone longer without progress goes first.
 */
function hasRightOfWay<T>(own: WalkerView<T> | undefined, other: WalkerView<T> | undefined): boolean {
  if (!own?.patience || !other?.patience) return false;
  const isSenior =
    (compareTimes(own.patience.progressAt, other.patience.progressAt) || own.serial - other.serial) < 0;
  return isSenior && (own.patience.isDithering || other.patience.isDithering);
}

/**
 * Finds the cheapest refuge for a piece: a free place off a walker's way, which may be at the far end of a
 * corridor. Pieces between make room in turn, and where one cannot, the search backs up and tries another
 * side. That is the inheritance and backtracking of PIBT (Okumura and others, 2022), as one search. Only the
 * first step of each piece is granted, since all will have changed by the next.
 *
 *    M → A B ▓        M → . A ▓
 *    ▓ ▓ ▓ . ▓   ⇒    ▓ ▓ ▓ B ▓
 *
 * A piece that would not come back is moved out through a door only if its own room has no refuge.
 * It gives `'busy'` if there may be room once others have taken the steps that they were granted.
 */
export function giveWay<T>(
  crowd: Crowd<T>,
  mover: Order<T>,
  wanted: Stride,
  yielder: T,
  askToMove: AskToMove<T>,
): GivingWay<T> | 'busy' | undefined {
  const first = askToMove(yielder, mover);
  if (!first) return undefined;
  const way = mover.ahead(LONGEST_WAY);
  const swept = setOf([
    ...mover.mobility.cellsFor(wanted),
    ...way.flatMap((cell) => mover.mobility.cellsAt(cell)),
  ]);
  const seenWay = [mover.mobility.cell, ...way.slice(0, LOOKAHEAD)];
  const oncoming = seenWay.filter((_, place) => place > 0 && oncomingAt(crowd, seenWay, place)).length;
  const graphs = new Map<Mobility<T>, MoveGraph>();
  let isBusy = false;
  let keepsToRooms = true;

  const priceOfMoving = (piece: T) =>
    hasRightOfWay(crowd.walkerOf(piece), crowd.walkerOf(mover.mobility.piece)) ? AGAINST_RIGHT_OF_WAY : 0;
  const priceOfPushing = (piece: T) =>
    TO_MOVE_ANOTHER + (crowd.orderOf(piece)?.remaining ? THERE_AND_BACK : 0) + priceOfMoving(piece);

  function nodeAfter(node: RefugeNode<T>, move: Move, graph: MoveGraph): RefugeNode<T> | [] {
    const { mobility, hasFoundRoom } = node;
    const cells = mobility.cellsAt(move.to);
    const [owner] = crowd.othersOn(mobility, cells);
    const isPromised =
      !!crowd.reservations.holderOf(mobility, cells) ||
      (!!owner && !!crowd.reservations.grantOf(owner.piece));
    const mayPush = owner?.cells.length === 1 && !mobility.isLarge && owner.piece !== mover.mobility.piece;
    const next = !isPromised && (owner ? mayPush && askToMove(owner.piece, mover) : mobility);
    if (!next) {
      isBusy ||= isPromised || owner?.leaving !== undefined;
      return [];
    }
    const staysThere = crowd.orderOf(mobility.piece)?.staysWherePushed ?? true;
    if (keepsToRooms && staysThere && isDoor(graph, move.to)) return [];
    return {
      cell: move.to,
      cost: node.cost + 1 + (owner ? priceOfPushing(owner.piece) : 0),
      grants: hasFoundRoom
        ? node.grants
        : [...node.grants, { mobility, stride: mobility.strideOf(node.cell, move) }],
      mobility: next,
      isEmpty: !owner,
      hasFoundRoom: hasFoundRoom || !owner,
    };
  }

  function nodesAfter(node: RefugeNode<T>): RefugeNode<T>[] {
    const graph = graphs.get(node.mobility) ?? node.mobility.graph();
    graphs.set(node.mobility, graph);
    return node.mobility.sideStepsFrom(graph, node.cell).flatMap((move) => nodeAfter(node, move, graph));
  }

  const start: RefugeNode<T> = {
    cell: first.cell,
    cost: FOR_EACH_ONCOMING * oncoming + priceOfMoving(yielder),
    grants: [{ mobility: mover.mobility, stride: wanted }],
    mobility: first,
    isEmpty: false,
    hasFoundRoom: false,
  };
  function search(): GivingWay<T> | 'busy' | undefined {
    for (const node of cheapestNodes(start, nodesAfter, MOST_LOOKED_AT)) {
      if (node.isEmpty && !node.mobility.cellsAt(node.cell).some((cell) => swept.has(cell))) return node;
    }
    return isBusy ? 'busy' : undefined;
  }
  const inOwnRoom = search();
  keepsToRooms = false;
  return inOwnRoom ?? search();
}

/** For a piece at the end of a blind alley that a walker is going into: its way out past the walker, to beyond the first fork. */
export function wayOutPast<T>(mobility: Mobility<T>, mover: Order<T>): Cell[] | undefined {
  const graph = mobility.graph();
  const isOnWay = setOf(mover.ahead(LONGEST_WAY));
  const way = [mover.mobility.cell];
  if (!graph.openMove(mobility.cell, mover.mobility.cell)) return undefined;
  while (way.length < LONGEST_WAY) {
    const [last, before] = [way.at(-1) as Cell, way.at(-2)];
    const onward = mobility
      .sideStepsFrom(graph, last)
      .filter(({ to }) => !isOnWay.has(to) && !sameCell(to, before));
    const [next] = onward;
    if (!next) return undefined;
    way.push(next.to);
    if (onward.length > 1) return way;
  }
  return undefined;
}
