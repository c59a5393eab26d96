import { type Cell, copyCell, type Point } from '../geometry/space.js';
import { TIME_TOLERANCE } from './agenda.js';
import type { Crowd } from './crowd.js';
import { nearestRoom } from './guests.js';
import type { Mobility } from './mobility.js';
import type { Intent, Order } from './order.js';
import { Patience } from './patience.js';
import { movesToward, SteerOrder } from './steer-order.js';
import { type Stride, shiftOf } from './stride.js';
import type { Traffic, Verdict } from './traffic.js';
import { unitOf, type WalkEvents, type WalkResult } from './walk-options.js';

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

/** A step to begin, or else how long to stand, with no `until` for good. `tell` calls the game's handlers. */
export type Decision<T> =
  | {
      readonly type: 'step';
      readonly mobility: Mobility<T>;
      readonly stride: Stride;
      readonly duration: number;
    }
  | { readonly type: 'stand'; readonly until?: number; readonly ending?: boolean; tell?(): void };

type Timing<T> = (mobility: Mobility<T>, stride: Stride) => number;

const isResult = (intent: Intent | undefined): intent is WalkResult =>
  intent === 'arrived' || intent === 'blocked' || intent === 'stopped';

export interface DriverHost<T> {
  readonly crowd: Crowd<T>;
  readonly traffic: Traffic<T>;
  readonly agenda: { readonly now: number };
  wake(piece: T): void;
  /** Wakes `watcher` once, when `piece` next moves, goes or changes its mind. */
  watch(watcher: T, piece: T): void;
  tellWatchers(piece: T): void;
  face(piece: T, direction: Point): void;
  directionOf(piece: T): Point;
  emit<Type extends keyof WalkEvents<T>>(type: Type, piece: T, makeEvent: () => WalkEvents<T>[Type]): void;
}

/** Decides for one piece at rest, from its orders and what traffic says. */
export class Driver<T> {
  isIdle = false;
  /** Those of its last step. */
  mobility: Mobility<T> | undefined;
  readonly #host: DriverHost<T>;
  readonly #piece: T;
  #current: { readonly errand: QueuedOrder<T>; readonly patience: Patience<T> } | undefined;
  readonly #queued: QueuedOrder<T>[] = [];
  /** How often it has acted at the latest moment, and how many orders from handlers have ended then. */
  #moment = { time: -1, acts: 0, endings: 0 };

  constructor(host: DriverHost<T>, piece: T) {
    this.#host = host;
    this.#piece = piece;
  }

  get order(): Order<T> | undefined {
    return this.#current?.errand.order;
  }

  get isAtItsBest(): boolean {
    return this.#current?.patience.isAtItsBest ?? true;
  }

  plannedCells(): Cell[] {
    const own = this.order?.plannedCells?.() ?? this.order?.ahead(Infinity) ?? [];
    return [...own, ...this.#queued.flatMap((errand) => errand.order.ahead(Infinity))];
  }

  /** Where its orders will leave the piece, if that is certain. */
  lastCell(): Cell | undefined {
    const { order } = this;
    const isFixed = order?.manner === 'firm' && order.givesUp;
    if (!isFixed && this.#queued.length === 0) return undefined;
    return this.plannedCells().at(-1) ?? order?.mobility.cell;
  }

  replace(errand: QueuedOrder<T> | undefined): void {
    this.#end('stopped');
    this.#dropQueue('stopped');
    this.#begin(errand);
  }

  enqueue(errand: QueuedOrder<T>): void {
    this.#queued.push(errand);
  }

  decide(durationOf: Timing<T>): Decision<T> {
    const { now } = this.#host.agenda;
    if (this.#moment.time !== now) this.#moment = { time: now, acts: 0, endings: 0 };
    this.#moment.acts++;
    // Orders that end at once, each from the handler of the last, would never let the frame end.
    const isLooping = this.#moment.endings > 1 || this.#moment.acts > MOST_ACTS_AT_ONCE;
    if (isLooping) return { type: 'stand', until: now + LOOK_AT_WALL };
    try {
      this.isIdle = false;
      return this.#decide(durationOf);
    } catch (error) {
      // One of the game's own callbacks has failed.
      const promise = this.#current?.errand.promise;
      promise?.fail(error);
      this.replace(undefined);
      return { type: 'stand', tell: promise ? undefined : () => rethrow(error) };
    }
  }

  #decide(durationOf: Timing<T>, mayReroute = true): Decision<T> {
    const { traffic, crowd, agenda } = this.#host;
    const piece = this.#piece;
    const patience = this.#current?.patience;
    const intent = patience?.isShuffling ? 'blocked' : this.order?.next();
    const verdict = this.#judge(intent);
    if (verdict?.type === 'go') return this.#step(verdict, durationOf);
    if (this.mobility && crowd.isGuest(piece)) return this.#stepOut(this.mobility, durationOf);
    if (isResult(intent)) return this.#finish(intent);

    const isAtWall = !verdict && intent === 'closed';
    const until = this.#watch(verdict?.blocker, isAtWall);
    this.isIdle = !verdict && intent === 'idle';
    if (this.isIdle) traffic.forgetWait(piece);
    if (isAtWall) traffic.noteWall(piece);
    if (this.order instanceof SteerOrder) {
      const willClear = verdict && (crowd.isMoving(verdict.blocker) || crowd.grantOf(piece));
      return willClear ? { type: 'stand', until } : this.#bump(this.order, verdict?.blocker, until);
    }
    const obstruction = verdict?.type === 'shut' ? verdict : undefined;
    if (!patience || !(obstruction || isAtWall)) {
      patience?.relax();
      return { type: 'stand', until: patience || verdict ? until : undefined };
    }
    const mood = mayReroute ? patience.bear(obstruction, agenda.now) : 'wait';
    if (mood === 'give up') return this.#finish('blocked');
    if (mood === 'try again') return this.#decide(durationOf, false);
    return { type: 'stand', until: Math.min(until, patience.until ?? agenda.now + LOOK_AT_WALL) };
  }

  /** A step that it has been granted goes before the one that it wants. */
  #judge(intent: Intent | undefined): Verdict<T> | undefined {
    if (isResult(intent)) return undefined;
    const { traffic, crowd } = this.#host;
    const grant = crowd.grantOf(this.#piece);
    const verdict = grant && traffic.judgeGrant(grant);
    if (grant && verdict?.type !== 'wait') this.#host.tellWatchers(this.#piece);
    if (verdict) return verdict;
    return this.order && typeof intent === 'object' ? traffic.judge(this.order, intent) : undefined;
  }

  /** Asks to be woken by those it waits for. Returns when to look again if it is not. */
  #watch(blocker: T | undefined, isAtWall: boolean): number {
    const { crowd, agenda } = this.#host;
    const watched = [blocker, this.order?.leader].filter((other) => other !== undefined);
    for (const other of watched) this.#host.watch(this.#piece, other);
    const mayChangeUnseen = isAtWall || watched.some((other) => !crowd.travellerOf(other));
    return agenda.now + (mayChangeUnseen ? LOOK_AT_WALL : LOOK_AT_WALKER);
  }

  /** One that closes up on a slower piece keeps to its pace. */
  #step(
    { mobility, stride, clearAt, isSetback }: Verdict<T> & { type: 'go' },
    durationOf: Timing<T>,
  ): Decision<T> {
    const own = durationOf(mobility, stride);
    const untilClear = clearAt - this.#host.agenda.now;
    this.mobility = mobility;
    this.order?.took(stride);
    this.#current?.patience.noteStep(isSetback ?? false);
    return { type: 'step', mobility, stride, duration: untilClear > own + TIME_TOLERANCE ? untilClear : own };
  }

  /** It goes on through the other if it can, and otherwise back. */
  #stepOut(mobility: Mobility<T>, durationOf: Timing<T>): Decision<T> {
    const { crowd, agenda } = this.#host;
    const ahead = movesToward(
      mobility,
      mobility.graph(),
      mobility.cell,
      this.#host.directionOf(this.#piece),
      undefined,
    ).nearest;
    const move = nearestRoom(crowd, mobility, [
      ...(this.order?.ahead(1) ?? []),
      ...ahead.map(({ stride }) => stride.to),
    ])?.move;
    const stride = move && mobility.strideOf(mobility.cell, move);
    const access = stride && crowd.access(mobility, stride);
    if (!stride || !access?.isFree) return { type: 'stand', until: agenda.now + LOOK_AT_WALL };
    crowd.revoke(this.#piece);
    return this.#step({ type: 'go', mobility, stride, clearAt: access.clearAt }, durationOf);
  }

  #bump(order: SteerOrder<T>, other: T | undefined, until: number): Decision<T> {
    const host = this.#host;
    const piece = this.#piece;
    const { tried } = order;
    const { isNews, hasMore } = order.meet(other);
    if (hasMore) host.wake(piece);
    if (!tried || !isNews) return { type: 'stand', until };
    const direction = unitOf(shiftOf(order.mobility.space, tried));
    host.face(piece, direction);
    return {
      type: 'stand',
      until,
      tell: () =>
        host.emit('bump', piece, () => ({
          piece,
          cell: copyCell(tried.to),
          other,
          direction: { ...direction },
        })),
    };
  }

  #finish(result: WalkResult): Decision<T> {
    const host = this.#host;
    const piece = this.#piece;
    const isGames = this.#current?.errand.promise !== undefined;
    this.#end(result);
    if (result === 'blocked') this.#dropQueue(result);
    this.#begin(this.#queued.shift());
    const queued = this.#current;
    if (queued) host.wake(piece);
    const tell = () => {
      if (isGames) host.emit('walkend', piece, () => ({ piece, result }));
      if (this.#current && this.#current !== queued) this.#moment.endings++;
    };
    return { type: 'stand', ending: !queued, tell };
  }

  #begin(errand: QueuedOrder<T> | undefined): void {
    this.#current = errand && { errand, patience: new Patience(errand.order) };
    this.isIdle = false;
    this.#host.traffic.forget(this.#piece);
    this.#host.tellWatchers(this.#piece);
  }

  #end(result: WalkResult): void {
    const errand = this.#current?.errand;
    this.#current = undefined;
    errand?.order.end?.();
    errand?.promise?.finish(result);
  }

  #dropQueue(result: WalkResult): void {
    for (const { promise } of this.#queued.splice(0)) promise?.finish(result);
  }
}

function rethrow(error: unknown): never {
  throw error;
}
