import { unitOf } from '../geometry/facing.js';
import { type Cell, copyCell, type Point } from '../geometry/space.js';
import { TIME_TOLERANCE } from './agenda.js';
import type { Go } from './crowd.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import type { Mobility } from './mobility.js';
import type { Intent, Order } from './order.js';
import { stepOffAnother } from './overlaps.js';
import { Patience } from './patience.js';
import type { OrderHost } from './route-order.js';
import { type Stride, shiftOf } from './stride.js';
import type { Traffic, Verdict } from './traffic.js';
import type { WalkEvents, WalkResult } from './walk-options.js';

/** Milliseconds between looks at a wall or a piece at rest, which the game can take away at any time. */
const LOOK_AT_WALL = 50;
/** The same for a walker, which tells when it moves, though not when those that it waits for stop. */
const LOOK_AT_WALKER = 200;
/** A piece that has been woken this often at one moment is caught in a loop of the game's handlers. */
const MOST_ACTS_AT_ONCE = 256;

/** An order, with whom to tell of its end. One that the game has not given has nobody. */
export interface QueuedOrder<T> {
  readonly order: Order<T>;
  readonly promise?: { finish(result: WalkResult): void; fail(error: unknown): void };
}

export interface ActiveOrder<T> extends QueuedOrder<T> {
  readonly patience: Patience<T>;
}

export interface StepDecision<T> {
  readonly type: 'step';
  readonly mobility: Mobility<T>;
  readonly stride: Stride;
  readonly duration: number;
  /** That of another piece, which begins in the same write. */
  readonly partner: StepDecision<T> | undefined;
}

/** A step to begin, or else how long to stand, with no `until` for good. `tell` calls the game's handlers. */
export type Decision<T> =
  | StepDecision<T>
  | { readonly type: 'stand'; readonly until?: number; readonly ending?: boolean; tell?(): void };

export interface DriverHost<T> extends OrderHost<T> {
  readonly traffic: Traffic<T>;
  readonly agenda: { readonly now: number };
  /** Wakes `watcher` once, when `piece` next moves, goes or changes its mind. */
  watch(watcher: T, piece: T): void;
  tellWatchers(piece: T): void;
  walkerFor(piece: T): { readonly driver: Driver<T> };
  directionOf(piece: T): Point;
  durationOf(mobility: Mobility<T>, stride: Stride): number;
  /** For a guest that has no room anywhere. */
  moveOthersOff(guest: Mobility<T>): void;
  /** The game's own order has moved the piece. */
  noteMove(piece: T): void;
  /** Whether others have got somewhere since an order's patience was last renewed, in a way that cannot go on for ever. */
  excuses(active: ActiveOrder<T>): boolean;
  emit<Type extends keyof WalkEvents<T>>(type: Type, piece: T, makeEvent: () => WalkEvents<T>[Type]): void;
}

const isResult = (intent: Intent | undefined): intent is WalkResult =>
  intent === 'arrived' || intent === 'blocked' || intent === 'stopped';

/** Decides for one piece at rest, from its orders and what traffic says. */
export class Driver<T> {
  active: ActiveOrder<T> | undefined;
  /** That of its last step. */
  mobility: Mobility<T> | undefined;
  readonly #host: DriverHost<T>;
  readonly #piece: T;
  readonly #queued: QueuedOrder<T>[] = [];
  /** How often it has acted at the latest moment, and how many orders from handlers have ended then. */
  #moment = { time: -1, acts: 0, endings: 0 };

  constructor(host: DriverHost<T>, piece: T) {
    this.#host = host;
    this.#piece = piece;
  }

  plannedCells(): Cell[] {
    return [this.active ?? [], this.#queued].flat().flatMap(({ order }) => order.plannedCells());
  }

  /** Where its orders will leave the piece, if that is certain. */
  lastCell(): Cell | undefined {
    const order = this.active?.order;
    if (order?.kind !== 'route' && this.#queued.length === 0) return undefined;
    return this.plannedCells().at(-1) ?? order?.mobility.cell;
  }

  replace(next: QueuedOrder<T> | undefined): void {
    this.#end('stopped');
    this.#dropQueue('stopped');
    this.#begin(next);
  }

  enqueue(next: QueuedOrder<T>): void {
    this.#queued.push(next);
  }

  decide(): Decision<T> {
    const { now } = this.#host.agenda;
    if (this.#moment.time !== now) this.#moment = { time: now, acts: 0, endings: 0 };
    this.#moment.acts++;
    // Orders that end at once, each from the handler of the last, would never let the frame end.
    const isLooping = this.#moment.endings > 1 || this.#moment.acts > MOST_ACTS_AT_ONCE;
    if (isLooping) return { type: 'stand', until: now + LOOK_AT_WALL };
    try {
      return this.#decide();
    } catch (error) {
      // One of the game's own callbacks has failed.
      const promise = this.active?.promise;
      promise?.fail(error);
      this.replace(undefined);
      return { type: 'stand', tell: promise ? undefined : () => rethrow(error) };
    }
  }

  #decide(): Decision<T> {
    const { traffic, crowd, agenda } = this.#host;
    const { active } = this;
    traffic.forgetWait(this.#piece);
    // A claim lasts until the piece next decides, and an exit until the piece has come out of the other.
    if (crowd.reservations.hasClaimOrExit(this.#piece) && !crowd.isOnAnother(this.#piece))
      crowd.reservations.revoke(this.#piece);
    const intent = active && this.#intentOf(active);
    const verdict = isResult(intent) ? undefined : this.#judge(intent);
    if (verdict?.type === 'go') return this.#step(verdict);

    // A piece on another's cell comes out before its walk ends, unless it has no patience left for that.
    const guest = crowd.isOnAnother(this.#piece) && this.mobility;
    if (guest && !(isResult(intent) && active?.patience.isSpent)) return this.#stepOut(guest, intent);
    if (isResult(intent)) return this.#finish(intent);

    const isAtWall = !verdict && intent === 'closed';
    const until = this.#watch(verdict?.blocker, isAtWall);
    if (isAtWall) traffic.noteWall(this.#piece);
    if (!active) return { type: 'stand', until: verdict && until };
    if (verdict?.type === 'wait') active.patience.noteWait(agenda.now, verdict.until ?? until);
    const isShut = isAtWall || verdict?.type === 'shut';
    if (isShut && active.order.kind !== 'steer') return this.#bearShutWay(active, verdict, until);
    const willClear = verdict && (crowd.isMoving(verdict.blocker) || crowd.reservations.grantOf(this.#piece));
    return { type: 'stand', until, tell: willClear ? undefined : this.#bump(active.order, verdict?.blocker) };
  }

  /** With its patience spent, a walk ends and a follower stays where it is. */
  #intentOf(active: ActiveOrder<T>): Intent {
    const { order, patience } = active;
    const { now } = this.#host.agenda;
    if (patience.isSpent && this.#host.excuses(active)) patience.renew(now);
    if (patience.isSpent) patience.settleForLess(now);
    const intent = order.next();
    if (isResult(intent) || !patience.isSpent) return intent;
    return order.hasGoal ? 'blocked' : 'closed';
  }

  /** A step that it has been granted goes before the one that it wants. */
  #judge(intent: Intent | undefined): Verdict<T> | undefined {
    const { traffic, crowd } = this.#host;
    const grant = crowd.reservations.grantOf(this.#piece);
    const verdict = grant && traffic.judgeGrant(grant);
    if (grant && verdict?.type !== 'wait') this.#host.tellWatchers(this.#piece);
    if (verdict) return verdict;
    return this.active && typeof intent === 'object' ? traffic.judge(this.active.order, intent) : undefined;
  }

  /** Asks to be woken by those it waits for. Returns when to look again if it is not. */
  #watch(blocker: T | undefined, isAtWall: boolean): number {
    const { crowd, agenda } = this.#host;
    const watched = [blocker, this.active?.order.target].filter((other) => other !== undefined);
    for (const other of watched) this.#host.watch(this.#piece, other);
    const mayChangeUnseen = isAtWall || watched.some((other) => !crowd.walkerOf(other));
    return agenda.now + (mayChangeUnseen ? LOOK_AT_WALL : LOOK_AT_WALKER);
  }

  /** It waits, then tries another way, and in the end gives up. With no verdict, it is at a wall. */
  #bearShutWay(
    { order, patience }: ActiveOrder<T>,
    verdict: Verdict<T> | undefined,
    until: number,
  ): Decision<T> {
    const { crowd, agenda } = this.#host;
    const { now } = agenda;
    if (patience.isSpent) return { type: 'stand', until };
    const nextTry = patience.nextTry(now);
    if (now < nextTry - TIME_TOLERANCE) return { type: 'stand', until: Math.min(until, nextTry) };
    const isBehind = verdict?.type === 'shut' && verdict.isBehind;
    if (verdict?.type === 'shut' && !isBehind)
      patience.stuck.set(crowd.core.seatOf(verdict.blocker).cells[0], verdict.blocker);
    const reroute = () => order.reroute(fixedPiecesFor(crowd, order.mobility, patience.stuck));
    const goesOn = patience.tryAgain(now, reroute, isBehind) || patience.settleForLess(now);
    return goesOn ? this.#decide() : this.#finish('blocked');
  }

  /** One that closes up on a slower piece keeps to its pace. */
  #step({ mobility, stride, clearAt, partner, exit }: Go<T>, isOver = false): StepDecision<T> {
    const host = this.#host;
    const { active } = this;
    const own = host.durationOf(mobility, stride);
    const untilClear = clearAt - host.agenda.now;
    const duration = untilClear > own + TIME_TOLERANCE ? untilClear : own;
    const partnerStep = partner && host.walkerFor(partner.mobility.piece).driver.#step(partner);
    this.mobility = mobility;
    if (exit) host.crowd.reservations.reserve(mobility, { type: 'exit', cells: exit });
    else host.crowd.reservations.revoke(this.#piece);
    host.traffic.forgetWait(this.#piece);
    active?.patience.noteStep(stride.to, !isOver && active.order.took(stride), host.agenda.now);
    if (active?.promise && !active.patience.isSpent) host.noteMove(this.#piece);
    return { type: 'step', mobility, stride, duration, partner: partnerStep };
  }

  #stepOut(mobility: Mobility<T>, intent: Intent | undefined): Decision<T> {
    const { crowd, agenda } = this.#host;
    const way = this.active?.order.ahead(1) ?? [];
    const stride = stepOffAnother(crowd, mobility, way, this.#host.directionOf(this.#piece));
    if (typeof stride === 'object')
      return this.#step({ type: 'go', mobility, stride, clearAt: 0 }, intent === 'blocked');
    this.active?.patience.noteWait(agenda.now, agenda.now + LOOK_AT_WALKER);
    const tell = stride ? undefined : () => this.#host.moveOthersOff(mobility);
    return { type: 'stand', until: agenda.now + LOOK_AT_WALL, tell };
  }

  /** Returns the call that tells the game, if it is to hear. */
  #bump(order: Order<T>, other: T | undefined): (() => void) | undefined {
    const piece = this.#piece;
    const tried = order.bump(other);
    if (!tried) return undefined;
    const direction = unitOf(shiftOf(order.mobility.space, tried));
    this.#host.face(piece, direction);
    const makeEvent = () => ({ piece, cell: copyCell(tried.to), other, direction: { ...direction } });
    return () => this.#host.emit('bump', piece, makeEvent);
  }

  #finish(result: WalkResult): Decision<T> {
    const host = this.#host;
    const piece = this.#piece;
    const isGames = this.active?.promise !== undefined;
    this.#end(result);
    if (result === 'blocked') this.#dropQueue(result);
    this.#begin(this.#queued.shift());
    const queued = this.active;
    if (queued || host.crowd.isOnAnother(piece)) host.wake(piece);
    const tell = () => {
      if (isGames) host.emit('walkend', piece, () => ({ piece, result }));
      if (this.active && this.active !== queued) this.#moment.endings++;
    };
    return { type: 'stand', ending: !queued, tell };
  }

  #begin(next: QueuedOrder<T> | undefined): void {
    this.active = next && { ...next, patience: new Patience(next.order, this.#host.agenda.now) };
    this.#host.traffic.forgetWait(this.#piece);
    this.#host.crowd.reservations.revoke(this.#piece);
    this.#host.tellWatchers(this.#piece);
  }

  #end(result: WalkResult): void {
    const { active } = this;
    this.active = undefined;
    active?.order.end(result);
    active?.promise?.finish(result);
  }

  #dropQueue(result: WalkResult): void {
    for (const { promise } of this.#queued.splice(0)) promise?.finish(result);
  }
}

function rethrow(error: unknown): never {
  throw error;
}
