import { type Cell, sameCell } from '../geometry/space.js';
import type { Crowd, HoldUp } from './crowd.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import { hasCaughtUp, leads, outranks, wantsSamePlace } from './followers.js';
import { giveWay, wayOutPast } from './give-way.js';
import { Mobility, type StepTest } from './mobility.js';
import { LOOKAHEAD } from './narrows.js';
import type { Order } from './order.js';
import type { Grant } from './reservations.js';
import type { WalkState } from './walk-state.js';

/**
 * Where a line of walkers that wait for each other leads:
 *
 *    queue   A → B → C⇢    to a piece that moves, or is about to: they all wait
 *    ring    A ⇄ B         back to the first walker: the one with the cheapest refuge gives way
 *    jam     A → B → ■     to something that stands: B is asked to step aside, or else A's way is shut
 */
export type Line<T> =
  | { readonly type: 'queue'; readonly head: T }
  | { readonly type: 'ring'; readonly holdUps: readonly HoldUp<T>[] }
  /** `obstacle` is the cell that the foremost walker is waiting for. There is none if the first blocker is simply idle. */
  | { readonly type: 'jam'; readonly obstacle: Cell | undefined };

/** What is to be done so that a walker's way clears. */
export type RoomPlan<T> =
  /** Each piece in a chain is granted one step. There are none if room may come once earlier grants have been used. */
  | { readonly type: 'grants'; readonly grants: readonly Grant<T>[] }
  /** The cells are kept for the walker while a follower leaves them. */
  | { readonly type: 'claim'; readonly mobility: Mobility<T>; readonly cells: readonly Cell[] }
  /** The piece in the way walks the cells, out of a blind alley. */
  | { readonly type: 'send out'; readonly mobility: Mobility<T>; readonly cells: readonly Cell[] };

/** How many walkers of a ring are asked what it would cost them to give way. */
const MOST_ASKED = 4;

/** Follows a hold-up from each blocker to the piece that it waits for in turn. */
export function lineFrom<T>(crowd: Crowd<T>, first: HoldUp<T>): Line<T> {
  const holdUps = new Set([first]);
  let [head, isShut] = [first.blocker, false];
  for (const { blocker } of holdUps) {
    head = blocker;
    if (crowd.isMoving(head)) return { type: 'queue', head };
    if (head === first.order.mobility.piece) return { type: 'ring', holdUps: [...holdUps] };
    const wait = crowd.walkerOf(head)?.wait;
    isShut ||= wait?.type === 'shut';
    if (wait?.holdUp) holdUps.add(wait.holdUp);
  }
  const [wanted] = crowd.orderOf(head)?.ahead(1) ?? [];
  if (wanted && !isShut) return { type: 'queue', head };
  return { type: 'jam', obstacle: wanted ?? [...holdUps].slice(1).at(-1)?.stride.to };
}

/** Who is to give way to a walker that is held up, if anyone should and can. */
export function planRoom<T>(state: WalkState<T>, holdUp: HoldUp<T>, line: Line<T>): RoomPlan<T> | undefined {
  const { crowd } = state;
  const isFirst = outranks(crowd, holdUp.order, holdUp.blocker);
  if (line.type === 'jam') {
    if (!isFirst && !gainsByAsking(crowd, holdUp, line.obstacle)) return undefined;
    return cheapestGivingWay(state, [holdUp]) ?? planSendOut(state, holdUp);
  }
  const asked = isFirst && crowd.walkerOf(holdUp.blocker)?.wait && cheapestGivingWay(state, [holdUp]);
  if (asked) return asked;
  return line.type === 'ring' ? cheapestGivingWay(state, line.holdUps.slice(0, MOST_ASKED)) : undefined;
}

/** A walker gains nothing by passing a piece if its way is shut farther on, or if that piece would take the cell back. */
function gainsByAsking<T>(
  crowd: Crowd<T>,
  { order, blocker }: HoldUp<T>,
  obstacle: Cell | undefined,
): boolean {
  const fixed = fixedPiecesFor(crowd, order);
  const isShut = (cell: Cell) => sameCell(cell, obstacle) || fixed?.has(cell);
  return !wantsSamePlace(order, crowd.orderOf(blocker)) && !order.ahead(LOOKAHEAD).some(isShut);
}

/** Asks the blocker of each hold-up to give way, and takes the answer that costs least. */
function cheapestGivingWay<T>(state: WalkState<T>, holdUps: readonly HoldUp<T>[]): RoomPlan<T> | undefined {
  const { crowd } = state;
  const answers = holdUps.flatMap(({ order, stride, blocker }) => {
    if (crowd.reservations.holderOf(order.mobility, order.mobility.cellsFor(stride))) return 'busy';
    return giveWay(crowd, order, stride, blocker, (piece) => askToMove(state, piece, order)) ?? [];
  });
  const [best] = answers.filter((answer) => answer !== 'busy').sort((a, b) => a.cost - b.cost);
  return answers.length > 0 ? { type: 'grants', grants: best?.grants ?? [] } : undefined;
}

/** An idle piece at the end of a blind alley walks out past the walker, which will have to back up. Each piece is sent from a cell only once. */
function planSendOut<T>(state: WalkState<T>, { order, blocker }: HoldUp<T>): RoomPlan<T> | undefined {
  const other = state.crowd.orderOf(blocker);
  const isIdle = !other || (hasCaughtUp(other) && !leads(state.crowd, order.mobility.piece, blocker));
  const mobility = isIdle && order.givesWay && askToMove(state, blocker, order);
  const stuck = state.crowd.walkerOf(order.mobility.piece)?.patience?.stuck;
  const cells = mobility && !stuck?.has(mobility.cell) && wayOutPast(mobility, order);
  return cells ? { type: 'send out', mobility, cells } : undefined;
}

/**
 * The rules by which a piece may be moved for a walker, if it may be moved at all. An idle piece keeps both to the rules of
 * all walkers and to those of the walker, whose order may have walls of its own.
 */
function askToMove<T>(state: WalkState<T>, piece: T, { mobility: mover }: Order<T>): Mobility<T> | undefined {
  const { crowd, core } = state;
  const order = crowd.orderOf(piece);
  if (leads(crowd, piece, mover.piece)) return undefined;
  if (order) return order.givesWay ? order.mobility : undefined;
  if (!crowd.makesWay(mover, core.seatOf(piece))) return undefined;
  const own = new Mobility(core, piece, state.options).graph();
  const speed = state.speedOf(piece) ?? mover.options.speed;
  const mayStray: StepTest = (from, to) => !!own.openMove(from, to) && (mover.mayStray?.(from, to) ?? true);
  // The walker's order may wait for ever, but a piece that makes way must not.
  const { wait, reroutes, passes, ...options } = mover.options;
  return new Mobility(core, piece, { ...options, speed }, mayStray);
}
