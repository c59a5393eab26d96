import { type Cell, sameCell } from '../geometry/space.js';
import type { Crowd, Go, HoldUp, Wait } from './crowd.js';
import { accessPastFollowers, outranks } from './followers.js';
import { lineFrom, planRoom, type RoomPlan } from './make-room.js';
import { LOOKAHEAD, pieceToLetOut } from './narrows.js';
import type { Order } from './order.js';
import type { Grant } from './reservations.js';
import type { Stride } from './stride.js';
import type { WalkState } from './walk-state.js';

// Traffic says what a walker is to do about the other pieces. It only reads: `Driver` applies the plan that it returns.
//
// Walkers keep no common time, so this is the time-independent form of PIBT (Okumura, Tamura and Défago, 2021), with the cost of
// giving way in the place of fixed priorities. No plan has to be sure of success, since `Patience` ends every walk.

/** A plan by which the walker stands, since `blocker` is in its way. */
export interface Hold<T> {
  /** `'wait'` if the blocker is moving, or waits for a piece that is. `'shut'` if it will not move by itself. */
  readonly type: 'wait' | 'shut';
  readonly blocker: T;
  /** Why the walker stands, for other walkers to read. */
  readonly wait?: Wait<T>;
  /** When the step that it waits for ends, if that step has begun. */
  readonly until?: number | undefined;
  /** What is to be done so that the way clears. */
  readonly room?: RoomPlan<T> | undefined;
  /** Whether the blocker is a walker whose own way is shut, and which may yet find another. */
  readonly isBehindWalker?: boolean;
}

/** A plan to put `cells` before the rest of the walker's route, and then to ask traffic about `stride`, the first step of those. */
interface Detour {
  readonly type: 'detour';
  readonly cells: readonly Cell[];
  readonly stride: Stride;
}

export type TrafficPlan<T> = Go<T> | Hold<T> | Detour;

/** Another way is as good as the best if it is dearer by less than this share of a step. */
const AS_GOOD = 0.9;

/** What a walker is to do about the step that its order wants next. */
export function planStep<T>(state: WalkState<T>, order: Order<T>, stride: Stride): TrafficPlan<T> {
  const { crowd } = state;
  const access = crowd.access(order.mobility, stride, { order });
  if (access.type === 'go') return letOthersOut(crowd, order, stride) ?? access;
  return (
    otherFreeStep(crowd, order, stride) ??
    detourRoundCorner(crowd, order, stride) ??
    planHoldUp(state, { order, stride, blocker: access.blocker })
  );
}

/** What a piece is to do about a step that it was granted. It waits while the piece on that cell is moving. With no plan, the grant has come to nothing. */
export function planGrantedStep<T>(crowd: Crowd<T>, grant: Grant<T>): Go<T> | Hold<T> | undefined {
  const stride = grant.mobility.openMoveTo(grant.stride.to);
  const access = stride && crowd.access(grant.mobility, stride);
  if (access?.type !== 'held') return access;
  return crowd.isMoving(access.blocker) ? waitFor(crowd, access.blocker) : undefined;
}

/** `head` is the piece at the front of the blocker's queue. */
function waitFor<T>(crowd: Crowd<T>, blocker: T, head = blocker): Hold<T> {
  return { type: 'wait', blocker, until: crowd.walkerOf(head)?.step?.end };
}

/** A walker keeps out of a narrow place while a queue is coming out of it, even though its next step is free. */
function letOthersOut<T>(crowd: Crowd<T>, order: Order<T>, stride: Stride): Go<T> | Hold<T> | undefined {
  const blocker = pieceToLetOut(crowd, order, order.ahead(LOOKAHEAD));
  if (blocker === undefined) return undefined;
  const line = lineFrom(crowd, { order, stride, blocker });
  if (line.type !== 'queue' || crowd.walkerOf(line.head)?.wait?.type === 'letting out') return undefined;
  const hold: Hold<T> = { ...waitFor(crowd, blocker, line.head), wait: { type: 'letting out' } };
  return otherFreeStep(crowd, order, stride) ?? hold;
}

/** A free step, other than the wanted one, that brings the walker as near to its goal. */
function otherFreeStep<T>(crowd: Crowd<T>, order: Order<T>, wanted: Stride): Go<T> | undefined {
  const { mobility } = order;
  for (const { stride, extra, cells } of order.alternatives()) {
    if (extra > AS_GOOD || sameCell(stride.to, wanted.to)) continue;
    const access = crowd.access(mobility, stride, { order });
    const isClear = access.type === 'go' && pieceToLetOut(crowd, order, cells) === undefined;
    if (isClear && mobility.openMoveTo(stride.to)) return access;
  }
  return undefined;
}

/** A diagonal step that is held up is taken as straight steps, by the freer side. A piece that gave way to it would most likely stand at its corner. */
function detourRoundCorner<T>(crowd: Crowd<T>, order: Order<T>, stride: Stride): Detour | undefined {
  const { mobility } = order;
  const sides = (order.givesWay ? mobility.waysRound(stride) : []).filter((cells) =>
    mobility.graph().allowsWalk([stride.from, ...cells, stride.to]),
  );
  const cells = sides.find((side) => crowd.othersOn(mobility, side).length === 0) ?? sides[0];
  const first = cells?.[0] && mobility.openMoveTo(cells[0]);
  return first && { type: 'detour', cells, stride: first };
}

/** For a walker with no free step: others make room, or it queues, or it passes its own followers, or its way is shut. */
function planHoldUp<T>(state: WalkState<T>, holdUp: HoldUp<T>): Go<T> | Hold<T> {
  const { crowd } = state;
  const { order, stride, blocker } = holdUp;
  const wait: Wait<T> = { type: 'behind', holdUp };
  const line = lineFrom(crowd, holdUp);
  const room = planRoom(state, holdUp, line);
  if (room) return { ...waitFor(crowd, blocker), wait, room };
  if (line.type === 'queue')
    return { ...waitFor(crowd, blocker, line.head), wait, room: planClaim(crowd, holdUp) };
  const past = accessPastFollowers(crowd, order.mobility, stride);
  if (past) return past.type === 'go' ? past : { ...waitFor(crowd, past.blocker), wait };
  const isBehindWalker = line.type === 'jam' && !!line.obstacle && !!crowd.orderOf(blocker)?.hasGoal;
  return { type: 'shut', blocker, wait: { type: 'shut', holdUp }, isBehindWalker };
}

/** A walker that outranks a follower which is moving off claims that follower's cell. */
function planClaim<T>(crowd: Crowd<T>, { order, stride, blocker }: HoldUp<T>): RoomPlan<T> | undefined {
  const { mobility } = order;
  const isMovingOff = outranks(crowd, order, blocker) && !crowd.walkerOf(blocker)?.wait;
  const isFree = isMovingOff && !crowd.reservations.holderOf(mobility, [stride.to]);
  return isFree ? { type: 'claim', mobility, cells: [stride.to] } : undefined;
}
