import { type Cell, sameCell } from '../geometry/space.js';
import type { Crowd, Grant } from './crowd.js';
import { type GivingWay, giveWay, wayOutPast } from './give-way.js';
import { isDiagonal, type Mobility } from './mobility.js';
import { comingOut, LOOKAHEAD } from './narrows.js';
import type { Order } from './order.js';
import type { Stride } from './stride.js';

/** What a piece is to do now. */
export type Verdict<T> =
  | {
      readonly type: 'go';
      readonly mobility: Mobility<T>;
      readonly stride: Stride;
      readonly clearAt: number;
      readonly isSetback?: boolean;
    }
  /** The one in its way is moving, or is waiting for one that is. */
  | { readonly type: 'wait'; readonly blocker: T }
  /** It will not move by itself. With `isBehind`, that is only because its own way is shut. */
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
  readonly stride: Stride;
  readonly blocker: T;
  readonly isAtCorner?: boolean;
  /** Whether its cell is free, and the piece only lets the other come out first. */
  readonly isCourtesy: boolean;
}

/** Why a piece stands. With no `blocker`, a wall is in its way. */
type Wait<T> = Partial<HoldUp<T>> & { isShut: boolean };

/** A way is as good as the best if it is dearer by less than this share of a step. */
const AS_GOOD = 0.9;
/** Of a ring of pieces that wait for each other, this many are asked what it would cost them to give way. */
const MOST_ASKED = 4;
/** In steps. The one that has begun to give way goes on with it, unless that has become much the dearer. */
const HABIT = 4;

/**
 * Knows who is waiting for whom. Following that from one piece to the next leads to one of three ends:
 *
 *    A → B → C⇢    a piece that moves: it is a queue, and they wait
 *    A ⇄ B         back to the start: whichever has the cheaper way out gives way
 *    A → B → ■     something that stands: it is asked to step aside, or else the way is shut
 *
 * Walkers keep no common time, so this is the time-independent form of PIBT (Okumura, Tamura and Défago, 2021),
 * with what it costs to give way in the place of fixed priorities.
 */
export class Traffic<T> {
  readonly #crowd: Crowd<T>;
  readonly #host: TrafficHost<T>;
  readonly #waits = new Map<T, Wait<T>>();
  /** The piece to which each last gave way. */
  readonly #habits = new Map<T, T>();
  /** Those whose courtesy has come to hold everyone up, for their next step. */
  readonly #impatient = new Set<T>();

  constructor(crowd: Crowd<T>, host: TrafficHost<T>) {
    this.#crowd = crowd;
    this.#host = host;
  }

  /** What it was waiting for has changed. */
  forgetWait(piece: T): void {
    this.#waits.delete(piece);
  }

  /** It has no order any more, or another. */
  forget(piece: T): void {
    this.#waits.delete(piece);
    this.#habits.delete(piece);
    this.#impatient.delete(piece);
    this.#crowd.revoke(piece);
  }

  noteWall(piece: T): void {
    this.#waits.set(piece, { isShut: true });
  }

  /** There is no verdict if the grant has come to nothing. It lasts only for as long as the piece has to wait. */
  judgeGrant({ mobility, stride: { to }, isSetback }: Grant<T>): Verdict<T> | undefined {
    const crowd = this.#crowd;
    const stride = mobility.openMoveTo(to);
    const access = stride && crowd.access(mobility, stride);
    const owner = crowd.ownerOf(to);
    if (access && owner && crowd.isLeavingByGrant(owner.piece)) return { type: 'wait', blocker: owner.piece };
    if (access && !owner && !access.isFree && crowd.isMoving(access.blocker))
      return { type: 'wait', blocker: access.blocker };
    crowd.revoke(mobility.piece);
    return stride && access?.isFree && !owner
      ? { type: 'go', mobility, stride, clearAt: access.clearAt, isSetback }
      : undefined;
  }

  judge(order: Order<T>, stride: Stride): Verdict<T> {
    const crowd = this.#crowd;
    const { mobility } = order;
    const access = crowd.access(mobility, stride, order);
    const isCourteous = !this.#impatient.delete(mobility.piece) && this.#isFlexible(order);
    this.#waits.delete(mobility.piece);
    if (!access.isFree) return this.#judgeBlocked(order, { stride, ...access, isCourtesy: false });

    const go = { type: 'go', mobility, stride, clearAt: access.clearAt } as const;
    const blocker = isCourteous ? comingOut(crowd, order, order.ahead(LOOKAHEAD)) : undefined;
    const verdict =
      blocker === undefined ? go : this.#judgeBlocked(order, { stride, blocker, isCourtesy: true });
    if (verdict.type !== 'shut') return verdict;
    this.#waits.delete(mobility.piece);
    return go;
  }

  #isFlexible({ manner, mobility }: Order<T>): boolean {
    return manner !== 'firm' && !mobility.isLarge && !this.#crowd.core.stack;
  }

  #judgeBlocked(order: Order<T>, holdUp: HoldUp<T>): Verdict<T> {
    const { stride, blocker, isAtCorner } = holdUp;
    const other = this.#crowd.travellerOf(blocker)?.order;
    if (other && order.tradeWith?.(other)) {
      this.#host.wake(blocker);
      return { type: 'wait', blocker };
    }
    if (this.#isFlexible(order)) {
      const asGood = this.#goAnotherWay(order);
      if (asGood) return asGood;
      // One that gave way to a diagonal step would most likely stand at its corner.
      const isCornered = isAtCorner || (isDiagonal(stride) && !this.#crowd.isMoving(blocker));
      const roundCorner = isCornered && this.#goRoundCorner(order, stride);
      if (roundCorner) return this.judge(order, roundCorner);
    }
    const wait = { ...holdUp, isShut: false };
    this.#waits.set(order.mobility.piece, wait);
    const verdict = this.#judgeWait(order, holdUp);
    wait.isShut = verdict.type === 'shut';
    return verdict;
  }

  /** A free step that brings it nearer too. */
  #goAnotherWay(order: Order<T>): Verdict<T> | undefined {
    for (const { stride, extra, cells } of order.alternatives?.() ?? []) {
      if (extra > AS_GOOD) break;
      const access = this.#crowd.access(order.mobility, stride, order);
      const isOpen =
        access.isFree &&
        comingOut(this.#crowd, order, cells) === undefined &&
        order.mobility.openMoveTo(stride.to);
      if (isOpen && !sameCell(stride.to, order.ahead(1)[0]))
        return { type: 'go', mobility: order.mobility, stride, clearAt: access.clearAt };
    }
    return undefined;
  }

  /** Takes a diagonal step as straight ones, by the freer side. Returns the first. */
  #goRoundCorner(order: Order<T>, stride: Stride): Stride | undefined {
    const { mobility } = order;
    const graph = mobility.graph();
    const sides = mobility
      .waysRound(stride)
      .filter((cells) => graph.allowsWalk([stride.from, ...cells, stride.to]));
    const side = sides.find((cells) => !cells.some((cell) => this.#crowd.ownerOf(cell))) ?? sides[0];
    if (side) order.goVia?.(side);
    return side?.[0] && mobility.openMoveTo(side[0]);
  }

  #judgeWait(order: Order<T>, { stride, blocker, isCourtesy }: HoldUp<T>): Verdict<T> {
    const { piece } = order.mobility;
    const line = this.#lineFrom(piece);
    const last = line.at(-1) as T;
    const lastWait = this.#waits.get(last);
    const waiting = { type: 'wait', blocker } as const;
    const shut = { type: 'shut', blocker, isBehind: false } as const;
    if (this.#crowd.isMoving(blocker)) return waiting;
    if (lastWait?.blocker === piece && !this.#crowd.isMoving(last))
      return this.#untangle(line) ? waiting : shut;

    const other = this.#crowd.travellerOf(blocker)?.order;
    const isQueueMoving = this.#crowd.isMoving(last) || !line.slice(1).some((each) => this.#isStanding(each));
    const mayJumpQueue = other?.manner === 'follower' && order.manner !== 'follower';
    if (isQueueMoving && !(mayJumpQueue && this.#waits.has(blocker))) return waiting;
    if (!isCourtesy && this.#mayAsk(order, blocker, line) && this.#ask(order, stride, blocker))
      return waiting;
    return isQueueMoving
      ? waiting
      : { ...shut, isBehind: other?.givesUp === true && this.#waits.has(blocker) };
  }

  /** A piece, the one that it waits for, and so on, up to one that waits for nobody or for one of these. */
  #lineFrom(first: T): T[] {
    const line = new Set([first]);
    for (const piece of line) {
      const blocker = this.#crowd.isMoving(piece) ? undefined : this.#waits.get(piece)?.blocker;
      if (blocker !== undefined) line.add(blocker);
    }
    return [...line];
  }

  /** Whether it will stay where it is, for all that it knows. One that has an order and no wait is about to act. */
  #isStanding(piece: T): boolean {
    const traveller = this.#crowd.travellerOf(piece);
    return !traveller?.order || traveller.isIdle || this.#waits.get(piece)?.isShut === true;
  }

  /** There is no point in passing those who wait at the very thing that shuts one's own way. */
  #mayAsk(order: Order<T>, blocker: T, line: readonly T[]): boolean {
    const way = order.ahead(LOOKAHEAD);
    const other = this.#crowd.travellerOf(blocker)?.order;
    // Two who want the same place would push each other off it for ever.
    const isRival =
      other?.manner === 'follower' &&
      order.manner === 'follower' &&
      (other.leader === order.leader || way.length === 1);
    const isPastSameEnd = line.slice(2).some((piece) => {
      const cells = this.#crowd.core.seating.seats.get(piece)?.cells ?? [];
      return this.#isStanding(piece) && cells.some((cell) => way.some((each) => sameCell(each, cell)));
    });
    const isBehindSameWall =
      other !== undefined &&
      this.#waits.get(line.at(-1) as T)?.isShut &&
      line.length === 2 &&
      sameCell(other.ahead(1)[0], way[1]);
    return !isRival && !isPastSameEnd && !isBehindSameWall;
  }

  /** Returns whether the piece will get out of the way, or may. */
  #ask(order: Order<T>, stride: Stride, piece: T): boolean {
    const plan = this.#planFor(order, stride, piece);
    if (plan && plan !== 'busy') this.#carryOut(order, stride, plan);
    if (plan) return true;
    const isResting = !this.#crowd.travellerOf(piece)?.order;
    const mobility =
      isResting &&
      order.manner !== 'firm' &&
      sameCell(this.#crowd.core.seatOf(piece).cells[0], stride.to) &&
      this.#askToMove(piece, order);
    const wayOut = mobility && !order.mobility.isLarge && wayOutPast(mobility, order);
    if (wayOut) this.#host.sendAside(mobility, wayOut);
    return Boolean(wayOut);
  }

  /** Each of some pieces waits for the next, and the last for the first. Returns whether that will end. */
  #untangle(ring: readonly T[]): boolean {
    const courteous = ring.find((piece) => this.#waits.get(piece)?.isCourtesy);
    if (courteous !== undefined) {
      this.#impatient.add(courteous);
      this.#host.wake(courteous);
      return true;
    }
    let best: { order: Order<T>; stride: Stride; plan: GivingWay<T>; cost: number } | undefined;
    let isBusy = false;
    for (const piece of ring.slice(0, MOST_ASKED)) {
      const order = this.#crowd.travellerOf(piece)?.order;
      const { stride, blocker } = this.#waits.get(piece) ?? {};
      const plan = order && blocker !== undefined ? this.#planFor(order, stride, blocker) : undefined;
      isBusy ||= plan === 'busy';
      if (!order || !stride || !plan || plan === 'busy') continue;
      const cost = plan.cost - (this.#habits.get(blocker as T) === piece ? HABIT : 0);
      if (!best || cost < best.cost) best = { order, stride, plan, cost };
    }
    if (best) this.#carryOut(best.order, best.stride, best.plan);
    return best !== undefined || isBusy;
  }

  /** Only a small piece on the very cell that a small one wants can give way. */
  #planFor(order: Order<T>, stride: Stride | undefined, piece: T): ReturnType<typeof giveWay<T>> {
    if (!stride || order.mobility.isLarge || this.#crowd.ownerOf(stride.to)?.piece !== piece)
      return undefined;
    return this.#crowd.grantFor(stride.to) ? 'busy' : giveWay(this.#crowd, order, piece, this.#askToMove);
  }

  readonly #askToMove = (piece: T, mover: Order<T>): Mobility<T> | undefined => {
    const order = this.#crowd.travellerOf(piece)?.order;
    if (order) return order.manner === 'firm' || order.mobility.isLarge ? undefined : order.mobility;
    return this.#crowd.makesWay(mover.mobility, this.#crowd.core.seatOf(piece))
      ? this.#host.mobilityForAsked(piece, mover.mobility)
      : undefined;
  };

  #carryOut(order: Order<T>, stride: Stride, { grants }: GivingWay<T>): void {
    const isSetback = !this.#crowd.travellerOf(order.mobility.piece)?.isAtItsBest;
    const all: Grant<T>[] = [
      { mobility: order.mobility, stride, isSetback: false },
      ...grants.map((grant) => ({ ...grant, isSetback })),
    ];
    if (grants[0]) this.#habits.set(grants[0].mobility.piece, order.mobility.piece);
    for (const grant of all.reverse()) {
      this.#crowd.grant(grant);
      this.#host.wake(grant.mobility.piece);
    }
  }
}
