import FlatQueue from 'flatqueue';
import { type Cell, sameCell } from '../geometry/space.js';
import type { MoveGraph } from '../paths/move-graph.js';
import { CellMap } from '../storage/cell-map.js';
import type { Crowd, Grant } from './crowd.js';
import type { Mobility } from './mobility.js';
import { isNarrow, LOOKAHEAD, oncomingAt } from './narrows.js';
import type { Order } from './order.js';

/** How a piece can get out of another's way: the steps that begin it, its own first, and what it all costs. */
export interface GivingWay<T> {
  readonly grants: readonly Grant<T>[];
  readonly cost: number;
}

/** The rules by which a piece may be moved for a walker, if it may be. */
export type AskToMove<T> = (piece: T, mover: Order<T>) => Mobility<T> | undefined;

/** A cell that the search for room has come to. */
interface Spot<T> {
  readonly cell: Cell;
  readonly cost: number;
  /** The step into it. */
  readonly grant: Grant<T> | undefined;
  readonly before: Spot<T> | undefined;
  /** Of the piece that would step on from it. */
  readonly mobility: Mobility<T>;
  readonly isEmpty: boolean;
}

// What giving way costs, in steps.
const TO_MOVE_ANOTHER = 1.5;
const TO_WAIT_FOR_A_STEP = 0.5;
/** A piece with no order stays where it is put, and there it would be in the way again. */
const TO_REST_IN_NARROWS = 3;
/** The walker will stop there, and may shut the other in. */
const TO_BACK_PAST_A_GOAL = 40;
/** Not all who are coming would find room. */
const TO_BE_STUCK = 200;
const FOR_EACH_ONCOMING = 0.5;

const MOST_LOOKED_AT = 1024;
const LONGEST_WAY = 256;
const MOST_REFUGES = 4;

/**
 * Finds the cheapest refuge for a piece: a free cell off a walker's way, which may be at the far end of a
 * corridor. Pieces between make room in turn, and where one cannot, the search backs up and tries another
 * side. That is the inheritance and backtracking of PIBT (Okumura and others, 2022), as one search. Only the
 * first step of each piece is granted, since all will have changed by the next.
 *
 *    M → A B ▓        M → . A ▓
 *    ▓ ▓ ▓ . ▓   ⇒    ▓ ▓ ▓ B ▓
 *
 * It gives `'busy'` if there may be room once others have taken the steps that they were granted.
 */
export function giveWay<T>(
  crowd: Crowd<T>,
  mover: Order<T>,
  yielder: T,
  askToMove: AskToMove<T>,
): GivingWay<T> | 'busy' | undefined {
  const first = askToMove(yielder, mover);
  if (!first) return undefined;
  const way = mover.ahead(LONGEST_WAY);
  const isOnWay = new CellMap(way.map((cell) => [cell, true]));
  const goal = mover.givesUp && way.length < LONGEST_WAY ? way.at(-1) : undefined;
  const seenWay = [mover.mobility.cell, ...way.slice(0, LOOKAHEAD)];
  const oncoming = seenWay.filter((_, place) => place > 0 && oncomingAt(crowd, seenWay, place)).length;
  const ownOrder = crowd.travellerOf(yielder)?.order;
  const graphs = new Map<Mobility<T>, MoveGraph>();
  let isBusy = false;

  function graphOf(mobility: Mobility<T>): MoveGraph {
    const graph = graphs.get(mobility) ?? mobility.graph();
    graphs.set(mobility, graph);
    return graph;
  }

  function spotsBeside(spot: Spot<T>): Spot<T>[] {
    const { cell, mobility } = spot;
    return mobility.sideStepsFrom(graphOf(mobility), cell).flatMap((move): Spot<T> | [] => {
      const owner = crowd.ownerOf(move.to);
      if (crowd.grantFor(move.to) || (owner && crowd.grantOf(owner.piece))) {
        isBusy = true;
        return [];
      }
      const next = owner ? owner.piece !== mover.mobility.piece && askToMove(owner.piece, mover) : mobility;
      if (!next) {
        isBusy ||= owner?.leaving !== undefined;
        return [];
      }
      const ownWay = spot.before
        ? undefined
        : ownOrder?.alternatives?.().find(({ stride }) => sameCell(stride.to, move.to));
      const isInStep = crowd.core.seating.at(move.to).some(({ leaving }) => leaving);
      const isLeftToRest =
        !owner && !crowd.travellerOf(mobility.piece)?.order && isNarrow(graphOf(mobility), move.to);
      const cost =
        spot.cost +
        (ownWay ? Math.min(1, ownWay.extra / 2) : 1) +
        (owner ? TO_MOVE_ANOTHER : 0) +
        (isInStep ? TO_WAIT_FOR_A_STEP : 0) +
        (isLeftToRest && !isOnWay.has(move.to) ? TO_REST_IN_NARROWS : 0) +
        (ownOrder?.givesUp && sameCell(cell, goal) && isNarrow(graphOf(mobility), cell)
          ? TO_BACK_PAST_A_GOAL
          : 0);
      return {
        cell: move.to,
        cost,
        grant: { mobility, stride: mobility.strideOf(cell, move) },
        before: spot,
        mobility: next,
        isEmpty: !owner,
      };
    });
  }

  const waiting = new FlatQueue<Spot<T>>();
  const settled = new CellMap<true>();
  const refuges: Spot<T>[] = [];
  const needed = Math.max(1, Math.min(MOST_REFUGES, oncoming));
  waiting.push(
    { cell: first.cell, cost: 0, grant: undefined, before: undefined, mobility: first, isEmpty: false },
    0,
  );
  for (let spot = waiting.pop(); spot && settled.size < MOST_LOOKED_AT; spot = waiting.pop()) {
    if (settled.has(spot.cell)) continue;
    settled.set(spot.cell, true);
    if (spot.isEmpty && !isOnWay.has(spot.cell)) refuges.push(spot);
    if (refuges.length === needed) break;
    for (const next of spotsBeside(spot)) waiting.push(next, next.cost);
  }
  const [refuge] = refuges;
  if (!refuge) return isBusy ? 'busy' : undefined;
  const isStuck = refuges.length < needed && !isBusy;
  return {
    grants: firstSteps(refuge),
    cost: refuge.cost + FOR_EACH_ONCOMING * oncoming + (isStuck ? TO_BE_STUCK : 0),
  };
}

/** The steps on the way to a spot, up to the first into an empty cell. */
function firstSteps<T>(end: Spot<T>): Grant<T>[] {
  const spots: Spot<T>[] = [];
  for (let spot: Spot<T> | undefined = end; spot; spot = spot.before) spots.unshift(spot);
  return spots.slice(0, spots.findIndex(({ isEmpty }) => isEmpty) + 1).flatMap(({ grant }) => grant ?? []);
}

/** For a piece at the end of a blind alley that a walker is going into: its way out past the walker, to beyond the first fork. */
export function wayOutPast<T>(mobility: Mobility<T>, mover: Order<T>): Cell[] | undefined {
  const graph = mobility.graph();
  const isOnWay = new CellMap(mover.ahead(LONGEST_WAY).map((cell) => [cell, true]));
  const way = [mover.mobility.cell];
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
