import { type Cell, sameCell } from '../geometry/space.js';
import type { Crowd, Go } from './crowd.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import { accessPastFollowers, hasCaughtUp, leads, outranks, wantsSamePlace } from './followers.js';
import { type GivingWay, giveWay, wayOutPast } from './give-way.js';
import type { Mobility } from './mobility.js';
import { LOOKAHEAD, pieceToLetOut } from './narrows.js';
import type { Order } from './order.js';
import type { Grant } from './reservations.js';
import type { Stride } from './stride.js';

/** What a piece is to do now. */
export type Verdict<T> =
  | Go<T>
  /** The one in its way is moving, or is waiting for one that is. That step ends at `until`, if it has begun. */
  | { readonly type: 'wait'; readonly blocker: T; readonly until: number | undefined }
  /** It will not move by itself. With `isBehind`, it is a walker whose own way is shut, and which may yet find another. */
  | { readonly type: 'shut'; readonly blocker: T; readonly isBehind: boolean };

/** What traffic needs of the walkers. */
export interface TrafficHost<T> {
  /** The rules for a piece with no order that steps aside for a walker. */
  mobilityForAsked(piece: T, mover: Mobility<T>): Mobility<T>;
  /** Has a piece act, whether or not it has an order. */
  wake(piece: T): void;
  /** Sends a piece with no order along some cells. */
  sendAside(mobility: Mobility<T>, cells: readonly Cell[]): void;
}

/** A step that another piece holds up. */
interface HoldUp<T> {
  readonly order: Order<T>;
  readonly stride: Stride;
  readonly blocker: T;
}

/** Why a piece that wants to move is standing. A wall, and one that it is letting out, are no hold-up. */
interface Wait<T> {
  readonly type: 'behind' | 'shut' | 'letting out';
  readonly holdUp?: HoldUp<T>;
}

/**
 * Where a line of pieces that wait for each other leads:
 *
 *    queue   A → B → C⇢    to one that moves, or is about to: they wait
 *    ring    A ⇄ B         back to the first: the one with the cheapest refuge gives way
 *    jam     A → B → ■     to something that stands: the next is asked to step aside, or else the way is shut
 */
type Line<T> =
  | { readonly type: 'queue'; readonly head: T }
  | { readonly type: 'ring'; readonly holdUps: readonly HoldUp<T>[] }
  /** `obstacle` is the cell that the last of those ahead is waiting for. */
  | { readonly type: 'jam'; readonly obstacle: Cell | undefined };

/** A way is as good as the best if it is dearer by less than this share of a step. */
const AS_GOOD = 0.9;
/** Of a ring, this many are asked what it would cost them to give way. */
const MOST_ASKED = 4;

/**
 * Knows who is waiting for whom, and has them make room. Walkers keep no common time, so this is the
 * time-independent form of PIBT (Okumura, Tamura and Défago, 2021), with what it costs to give way in the
 * place of fixed priorities. Nothing here has to be sure of success, since `Patience` ends every walk.
 */
export class Traffic<T> {
  readonly #crowd: Crowd<T>;
  readonly #host: TrafficHost<T>;
  readonly #waits = new Map<T, Wait<T>>();

  constructor(crowd: Crowd<T>, host: TrafficHost<T>) {
    this.#crowd = crowd;
    this.#host = host;
  }

  /** What it was waiting for has changed. */
  forgetWait(piece: T): void {
    this.#waits.delete(piece);
  }

  noteWall(piece: T): void {
    this.#waits.set(piece, { type: 'shut' });
  }

  /** A grant lasts for as long as the piece in its way is moving. There is no verdict if it has come to nothing. */
  judgeGrant({ mobility, stride: { to } }: Grant<T>): Verdict<T> | undefined {
    const crowd = this.#crowd;
    const stride = mobility.openMoveTo(to);
    const access = stride && crowd.access(mobility, stride);
    if (access?.type === 'held' && crowd.isMoving(access.blocker)) return this.#waitFor(access.blocker);
    crowd.reservations.revoke(mobility.piece);
    return access?.type === 'go' ? access : undefined;
  }

  judge(order: Order<T>, stride: Stride): Verdict<T> {
    const access = this.#crowd.access(order.mobility, stride, { order });
    if (access.type === 'go') return this.#letOut(order, stride) ?? access;
    const holdUp = { order, stride, blocker: access.blocker };
    return (
      this.#goAnotherWay(order, stride) ?? this.#goRoundCorner(order, stride) ?? this.#judgeHoldUp(holdUp)
    );
  }

  #waitFor(blocker: T, head = blocker): Verdict<T> {
    return { type: 'wait', blocker, until: this.#crowd.walkerOf(head)?.step?.end };
  }

  /** Though its step is free, it keeps out of a narrow place while a queue is coming out of that. */
  #letOut(order: Order<T>, stride: Stride): Verdict<T> | undefined {
    const blocker = pieceToLetOut(this.#crowd, order, order.ahead(LOOKAHEAD));
    if (blocker === undefined) return undefined;
    const line = this.#lineFrom({ order, stride, blocker });
    if (line.type !== 'queue' || this.#waits.get(line.head)?.type === 'letting out') return undefined;
    this.#waits.set(order.mobility.piece, { type: 'letting out' });
    return this.#goAnotherWay(order, stride) ?? this.#waitFor(blocker, line.head);
  }

  /** A free step that brings it nearer too. */
  #goAnotherWay(order: Order<T>, wanted: Stride): Go<T> | undefined {
    const { mobility } = order;
    for (const { stride, extra, cells } of order.alternatives()) {
      if (extra > AS_GOOD || sameCell(stride.to, wanted.to)) continue;
      const access = this.#crowd.access(mobility, stride, { order });
      const isClear = access.type === 'go' && pieceToLetOut(this.#crowd, order, cells) === undefined;
      if (isClear && mobility.openMoveTo(stride.to)) return access;
    }
    return undefined;
  }

  /** Takes a diagonal step as straight ones, by the freer side. One that gave way to it would most likely stand at its corner. */
  #goRoundCorner(order: Order<T>, stride: Stride): Verdict<T> | undefined {
    const { mobility } = order;
    const sides = (order.givesWay ? mobility.waysRound(stride) : []).filter((cells) =>
      mobility.graph().allowsWalk([stride.from, ...cells, stride.to]),
    );
    const side = sides.find((cells) => this.#crowd.othersOn(mobility, cells).length === 0) ?? sides[0];
    const first = side?.[0] && mobility.openMoveTo(side[0]);
    if (!first) return undefined;
    order.goVia(side);
    return this.judge(order, first);
  }

  #judgeHoldUp(holdUp: HoldUp<T>): Verdict<T> {
    const { order, stride, blocker } = holdUp;
    const { piece } = order.mobility;
    const crowd = this.#crowd;
    const line = this.#lineFrom(holdUp);
    const isFirst = outranks(crowd, order, blocker);
    this.#waits.set(piece, { type: 'behind', holdUp });
    if (this.#makeRoom(holdUp, line, isFirst)) return this.#waitFor(blocker);
    if (line.type === 'queue') {
      if (isFirst && !this.#waits.has(blocker) && !crowd.reservations.holderOf(order.mobility, [stride.to]))
        crowd.reservations.reserve(order.mobility, { type: 'claim', cells: [stride.to] });
      return this.#waitFor(blocker, line.head);
    }
    const past = accessPastFollowers(crowd, order.mobility, stride);
    if (past) return past.type === 'go' ? past : this.#waitFor(past.blocker);
    this.#waits.set(piece, { type: 'shut', holdUp });
    const isBehind = line.type === 'jam' && !!line.obstacle && !!crowd.orderOf(blocker)?.hasGoal;
    return { type: 'shut', blocker, isBehind };
  }

  /** Returns whether someone will give way, or may. */
  #makeRoom(holdUp: HoldUp<T>, line: Line<T>, isFirst: boolean): boolean {
    if (line.type === 'jam')
      return (
        (isFirst || this.#gainsByAsking(holdUp, line.obstacle)) &&
        (this.#ask(holdUp) || this.#sendOut(holdUp))
      );
    if (isFirst && this.#waits.has(holdUp.blocker) && this.#ask(holdUp)) return true;
    return line.type === 'ring' && this.#untangle(line.holdUps);
  }

  #lineFrom(first: HoldUp<T>): Line<T> {
    const crowd = this.#crowd;
    const holdUps = new Set([first]);
    let [head, isShut] = [first.blocker, false];
    for (const { blocker } of holdUps) {
      head = blocker;
      if (crowd.isMoving(head)) return { type: 'queue', head };
      if (head === first.order.mobility.piece) return { type: 'ring', holdUps: [...holdUps] };
      const wait = this.#waits.get(head);
      isShut ||= wait?.type === 'shut';
      if (wait?.holdUp) holdUps.add(wait.holdUp);
    }
    const [wanted] = crowd.orderOf(head)?.ahead(1) ?? [];
    if (wanted && !isShut) return { type: 'queue', head };
    return { type: 'jam', obstacle: wanted ?? [...holdUps].slice(1).at(-1)?.stride.to };
  }

  /** There is no point in passing another on a way that is shut farther on, or for a follower to take a place that another will take back. */
  #gainsByAsking({ order, blocker }: HoldUp<T>, obstacle: Cell | undefined): boolean {
    const way = order.ahead(LOOKAHEAD);
    const other = this.#crowd.orderOf(blocker);
    const isRival = wantsSamePlace(order, other);
    const fixed = fixedPiecesFor(this.#crowd, order.mobility);
    return !isRival && !way.some((cell) => sameCell(cell, obstacle) || fixed?.has(cell));
  }

  #ask(holdUp: HoldUp<T>): boolean {
    const plan = this.#planFor(holdUp);
    if (plan && plan !== 'busy') this.#carryOut(plan);
    return plan !== undefined;
  }

  /** Sends one that is idle in a blind alley out past the walker, which will have to back up. That is tried once. */
  #sendOut({ order, blocker }: HoldUp<T>): boolean {
    const crowd = this.#crowd;
    const { piece } = order.mobility;
    const other = crowd.orderOf(blocker);
    const isIdle = !other || (hasCaughtUp(other) && !leads(crowd, piece, blocker));
    const mobility = isIdle && order.givesWay && this.#askToMove(blocker, order);
    const stuck = crowd.walkerOf(piece)?.patience?.stuck;
    const wayOut = mobility && !stuck?.has(mobility.cell) && wayOutPast(mobility, order);
    if (!wayOut) return false;
    stuck?.set(mobility.cell, blocker);
    if (other) other.goVia(wayOut);
    else this.#host.sendAside(mobility, wayOut);
    this.#host.wake(blocker);
    return true;
  }

  #untangle(ring: readonly HoldUp<T>[]): boolean {
    const plans = ring.slice(0, MOST_ASKED).flatMap((holdUp) => this.#planFor(holdUp) ?? []);
    const [best] = plans.filter((plan) => plan !== 'busy').sort((a, b) => a.cost - b.cost);
    if (best) this.#carryOut(best);
    return plans.length > 0;
  }

  #planFor({ order, stride, blocker }: HoldUp<T>): GivingWay<T> | 'busy' | undefined {
    const isPromised = this.#crowd.reservations.holderOf(order.mobility, order.mobility.cellsFor(stride));
    return isPromised ? 'busy' : giveWay(this.#crowd, order, stride, blocker, this.#askToMove);
  }

  /** Nobody gives way to one of its own followers. */
  readonly #askToMove = (piece: T, { mobility: mover }: Order<T>): Mobility<T> | undefined => {
    const crowd = this.#crowd;
    const order = crowd.orderOf(piece);
    if (leads(crowd, piece, mover.piece)) return undefined;
    if (order) return order.givesWay ? order.mobility : undefined;
    return crowd.makesWay(mover, crowd.core.seatOf(piece))
      ? this.#host.mobilityForAsked(piece, mover)
      : undefined;
  };

  #carryOut({ grants }: GivingWay<T>): void {
    for (const grant of grants) {
      this.#crowd.reservations.reserve(grant.mobility, {
        type: 'grant',
        cells: grant.mobility.cellsFor(grant.stride),
        grant,
      });
      this.#host.wake(grant.mobility.piece);
    }
  }
}
