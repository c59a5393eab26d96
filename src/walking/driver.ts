import { unitOf } from '../geometry/facing.js';
import { type Cell, copyCell } from '../geometry/space.js';
import { compareTimes } from './agenda.js';
import type { Go, Wait } from './crowd.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import { leaderOf } from './followers.js';
import { cellMetBy } from './heading.js';
import type { RoomPlan } from './make-room.js';
import type { Mobility } from './mobility.js';
import type { Intent, Order } from './order.js';
import { moveOthersOff, stepOffAnother } from './overlaps.js';
import { Patience } from './patience.js';
import { AlongOrder } from './route-order.js';
import { type Stride, shiftOf } from './stride.js';
import { type Hold, planGrantedStep, planStep, type TrafficPlan } from './traffic.js';
import type { WalkResult } from './walk-options.js';
import type { WalkState } from './walk-state.js';

/** Milliseconds between looks at a wall or an idle piece in the way. The game can take either away at any time, and nothing tells of that. */
const LOOK_AT_WALL = 50;
/** Milliseconds between looks at a walker in the way. It tells when it moves, but not when the pieces that it waits for stop. */
const LOOK_AT_WALKER = 200;
/** A piece that has been woken this often at one moment is caught in a loop of the game's handlers. */
const MOST_ACTS_AT_ONCE = 256;

/** How long a chain of orders may grow at one moment, each given by a handler of the last. */
const LONGEST_CHAIN = 32;

export interface QueuedOrder<T> {
  readonly order: Order<T>;
  /** False for an order that traffic made. The game hears nothing of its end. */
  readonly isFromGame: boolean;
  /** Steering, and an order that traffic made, have no promise to settle. */
  readonly promise?: { finish(result: WalkResult): void; fail(error: unknown): void } | undefined;
  /** If a handler gave the order: the piece whose act called that handler, the piece that caused that act's order, and so on. */
  readonly causes: readonly T[];
}

interface ActiveOrder<T> extends QueuedOrder<T> {
  readonly patience: Patience<T>;
}

export interface StepDecision<T> {
  readonly type: 'step';
  readonly mobility: Mobility<T>;
  readonly stride: Stride;
  readonly duration: number;
  /** The step of a follower that changes places with this piece. It begins in the same write. */
  readonly partner: StepDecision<T> | undefined;
}

interface StandDecision {
  readonly type: 'stand';
  /** When to decide again. Without it, the piece stands until it is woken. */
  readonly until?: number;
  /** Whether the piece's last order has just ended. */
  readonly isDone?: boolean;
  /** Calls the game's code, which has to wait until the walker has taken the decision in. */
  tell?(): void;
}

export type Decision<T> = StepDecision<T> | StandDecision;

/** Gives the walker of any piece, and makes one if need be: traffic also moves idle pieces. */
type WalkerFor<T> = (piece: T) => { driver: Driver<T>; assign(next: QueuedOrder<T>): void; wake(): void };

const isResult = (intent: Intent | undefined): intent is WalkResult =>
  intent === 'arrived' || intent === 'blocked' || intent === 'stopped';

/** Holds one piece's orders, and decides between its steps what it does next. It is the one place that applies traffic's plans. */
export class Driver<T> {
  active: ActiveOrder<T> | undefined;
  /** Why the piece is standing, if it wants to move. It is forgotten whenever the piece is woken. */
  wait: Wait<T> | undefined;
  /** The rules under which the piece took its last step. */
  mobility: Mobility<T> | undefined;
  readonly #state: WalkState<T>;
  readonly #piece: T;
  readonly #walkerFor: WalkerFor<T>;
  readonly #queued: QueuedOrder<T>[] = [];
  /** The pieces that it has asked to be woken by. */
  #watched: readonly T[] = [];
  /** How often the piece has acted at the latest moment. */
  #moment = { time: -1, acts: 0 };

  constructor(state: WalkState<T>, piece: T, walkerFor: WalkerFor<T>) {
    this.#state = state;
    this.#piece = piece;
    this.#walkerFor = walkerFor;
  }

  /** The `causes` of the active order, for as long as no time has passed since that began. */
  get causes(): readonly T[] {
    return this.active?.patience.beganAt === this.#state.agenda.now ? this.active.causes : [];
  }

  /** The cells of its active order, and then of those in the queue. */
  plannedCells(): Cell[] {
    return [this.active ?? [], this.#queued].flat().flatMap(({ order }) => order.plannedCells());
  }

  /** Where its orders will leave the piece, if that is certain. */
  lastCell(): Cell | undefined {
    const order = this.active?.order;
    if (order?.kind !== 'route' && this.#queued.length === 0) return undefined;
    return this.plannedCells().at(-1) ?? order?.mobility.cell;
  }

  /** Stops all of the piece's orders, and begins the next one, if any is given. */
  replace(next: QueuedOrder<T> | undefined): void {
    this.#end('stopped');
    this.#dropQueue('stopped');
    this.#begin(next);
  }

  enqueue(next: QueuedOrder<T>): void {
    this.#queued.push(next);
  }

  /** If one of the game's own callbacks throws, such as its `speed` or `cost`, the piece's order fails with that error. */
  decide(): Decision<T> {
    const { now } = this.#state.agenda;
    if (this.#moment.time !== now) this.#moment = { time: now, acts: 0 };
    this.#moment.acts++;
    if (this.#isInLoop) return { type: 'stand', until: now + LOOK_AT_WALL };
    try {
      return this.#decide();
    } catch (error) {
      const promise = this.active?.promise;
      promise?.fail(error);
      this.replace(undefined);
      return { type: 'stand', tell: promise ? undefined : () => rethrow(error) };
    }
  }

  /** Whether the game's handlers keep giving orders or waking the piece with no time passing. That would never let the frame end. */
  get #isInLoop(): boolean {
    const { causes } = this;
    const hasCausedItself = causes.filter((piece) => piece === this.#piece).length > 1;
    return hasCausedItself || causes.length > LONGEST_CHAIN || this.#moment.acts > MOST_ACTS_AT_ONCE;
  }

  /** The piece steps if it can. Else it gets off another piece, or ends its walk, or stands. */
  #decide(): Decision<T> {
    const { crowd } = this.#state;
    const { active } = this;
    const piece = this.#piece;
    this.wait = undefined;
    // A claim lasts until the piece next decides, and an exit until the piece has come out of the other.
    if (crowd.reservations.hasClaimOrExit(piece) && !crowd.isOnAnother(piece))
      crowd.reservations.revoke(piece);
    const intent = active && this.#intentOf(active);
    const plan = isResult(intent) ? undefined : this.#askTraffic(intent);
    if (plan?.type === 'go') return this.#step(plan);

    // A piece on another's cell comes off it before its walk ends, unless it has no patience left for that.
    const mayStay = isResult(intent) && active?.patience.isSpent;
    if (crowd.isOnAnother(piece) && this.mobility && !mayStay) return this.#stepOff(this.mobility, intent);
    return isResult(intent) ? this.#finish(intent) : this.#stand(plan, !plan && intent === 'closed');
  }

  /** What the order wants next. Once its patience is spent, a walk is blocked and a follower stays where it is. */
  #intentOf({ order, patience }: ActiveOrder<T>): Intent {
    const { now } = this.#state.agenda;
    if (patience.isSpent && this.#haveOthersProgressed(order, patience)) patience.renew(now);
    if (patience.isSpent) patience.settleForLess(now);
    const wanted = order.next();
    const intent = wanted === 'blocked' && order.mobility.options.reroutes === Infinity ? 'closed' : wanted;
    if (isResult(intent) || !patience.isSpent) return intent;
    return order.hasGoal ? 'blocked' : 'closed';
  }

  /**
   * Whether others have got somewhere since an order's patience was last renewed, in a way that cannot go on for ever.
   * For a walk, only older walks count: those that had begun by its last progress or, in a queue, by the time that its
   * waits first ran out. For a follower, any walk counts, and so do its leader's moves.
   */
  #haveOthersProgressed(order: Order<T>, { renewedAt, progressAt, waitsRanOutAt }: Patience<T>): boolean {
    const { crowd, traits, walkers } = this.#state;
    const leader = leaderOf(crowd, order);
    if (leader !== undefined && compareTimes(traits.get(leader)?.movedAt ?? 0, renewedAt) > 0) return true;
    return [...walkers.values()].some(({ hasGoalFromGame, patience }) => {
      if (!hasGoalFromGame || !patience || compareTimes(patience.progressAt, renewedAt) <= 0) return false;
      return !order.hasGoal || compareTimes(patience.beganAt, waitsRanOutAt ?? progressAt) <= 0;
    });
  }

  /** A step that the piece has been granted goes before the one that its order wants. */
  #askTraffic(intent: Intent | undefined): Go<T> | Hold<T> | undefined {
    const state = this.#state;
    const grant = state.crowd.reservations.grantOf(this.#piece);
    const granted = grant && planGrantedStep(state.crowd, grant);
    if (grant && granted?.type !== 'wait') {
      state.crowd.reservations.revoke(this.#piece);
      state.wakeWatchersOf(this.#piece);
    }
    const order = this.active?.order;
    if (granted || !order || typeof intent !== 'object') return granted;
    return this.#apply(order, planStep(state, order, intent));
  }

  /** Makes the changes that a plan asks for. Returns the step to take, or the reason to stand. */
  #apply(order: Order<T>, plan: TrafficPlan<T>): Go<T> | Hold<T> {
    if (plan.type === 'go') return plan;
    if (plan.type === 'detour') {
      order.goVia(plan.cells);
      return this.#apply(order, planStep(this.#state, order, plan.stride));
    }
    this.wait = plan.wait;
    if (plan.room) this.#makeRoom(plan.room);
    return plan;
  }

  #makeRoom(room: RoomPlan<T>): void {
    const { crowd } = this.#state;
    if (room.type === 'claim') {
      crowd.reservations.reserve(room.mobility, { type: 'claim', cells: room.cells });
    } else if (room.type === 'grants') {
      for (const grant of room.grants) {
        const { mobility, stride } = grant;
        crowd.reservations.reserve(mobility, { type: 'grant', cells: mobility.cellsFor(stride), grant });
        this.#walkerFor(mobility.piece).wake();
      }
    } else {
      const { mobility, cells } = room;
      const other = this.#walkerFor(mobility.piece);
      this.active?.patience.stuck.set(mobility.cell, mobility.piece);
      if (other.driver.active) other.driver.active.order.goVia(cells);
      else
        other.assign({ order: new AlongOrder(mobility, this.#state, cells), isFromGame: false, causes: [] });
      other.wake();
    }
  }

  /** The piece is held up by another, or is at a wall, or has nothing to do for now. */
  #stand(hold: Hold<T> | undefined, isAtWall: boolean): Decision<T> {
    const { crowd, agenda } = this.#state;
    const { active } = this;
    const until = this.#watch(hold?.blocker, isAtWall);
    if (isAtWall) this.wait = { type: 'shut' };
    if (!active) return { type: 'stand', until: hold && until };
    if (hold?.type === 'wait') active.patience.noteWait(agenda.now, hold.until ?? until);
    const isShut = isAtWall || hold?.type === 'shut';
    if (isShut && active.order.kind !== 'steer') return this.#standAtShutWay(active, hold, until);
    const willClear = hold && (crowd.isMoving(hold.blocker) || crowd.reservations.grantOf(this.#piece));
    return { type: 'stand', until, tell: willClear ? undefined : this.#bump(active.order, hold?.blocker) };
  }

  /** Asks to be woken by the piece in the way, and by the order's target. Returns when to look again if neither does so. */
  #watch(blocker: T | undefined, isAtWall: boolean): number {
    const { crowd, agenda } = this.#state;
    const watched = [blocker, this.active?.order.target].filter((other) => other !== undefined);
    this.#state.watch(this.#piece, watched, this.#watched);
    this.#watched = watched;
    const mayChangeUnseen = isAtWall || watched.some((other) => !crowd.walkerOf(other));
    return agenda.now + (mayChangeUnseen ? LOOK_AT_WALL : LOOK_AT_WALKER);
  }

  /** The piece waits, then tries another way, and in the end gives up. With no `hold`, it is at a wall. */
  #standAtShutWay(
    { order, patience }: ActiveOrder<T>,
    hold: Hold<T> | undefined,
    until: number,
  ): Decision<T> {
    const { crowd, agenda } = this.#state;
    const { now } = agenda;
    if (patience.isSpent) return { type: 'stand', until };
    const nextTry = patience.nextTry(now);
    if (compareTimes(now, nextTry) < 0) return { type: 'stand', until: Math.min(until, nextTry) };
    if (hold && !hold.isBehindWalker)
      patience.stuck.set(crowd.core.seatOf(hold.blocker).cells[0], hold.blocker);
    const reroute = () => order.reroute(fixedPiecesFor(crowd, order, patience.stuck));
    const goesOn = patience.tryAgain(now, reroute, !!hold?.isBehindWalker) || patience.settleForLess(now);
    return goesOn ? this.#decide() : this.#finish('blocked');
  }

  /** Tells the order and its patience of a step, unless the walk `isOver` already. A piece that closes up on a slower one keeps to its pace. */
  #step({ mobility, stride, clearAt, partner, exit }: Go<T>, isOver = false): StepDecision<T> {
    const state = this.#state;
    const { active } = this;
    const { now } = state.agenda;
    const own = state.durationOf(mobility, stride);
    const duration = compareTimes(clearAt, now + own) > 0 ? clearAt - now : own;
    const partnerStep = partner && this.#walkerFor(partner.mobility.piece).driver.#step(partner);
    this.mobility = mobility;
    this.wait = undefined;
    if (exit) state.crowd.reservations.reserve(mobility, { type: 'exit', cells: exit });
    else state.crowd.reservations.revoke(this.#piece);
    active?.patience.noteStep(stride.to, !isOver && active.order.took(stride), now);
    if (active?.isFromGame && !active.patience.isSpent) state.traitsOf(this.#piece).movedAt = now;
    return { type: 'step', mobility, stride, duration, partner: partnerStep };
  }

  /** The piece steps off the cell of another. If there is no place for it anywhere, the other is moved. */
  #stepOff(mobility: Mobility<T>, intent: Intent | undefined): Decision<T> {
    const { crowd, agenda } = this.#state;
    const way = this.active?.order.ahead(1) ?? [];
    const stride = stepOffAnother(crowd, mobility, way, this.#state.directionOf(this.#piece));
    if (typeof stride === 'object')
      return this.#step({ type: 'go', mobility, stride, clearAt: 0 }, intent === 'blocked');
    this.active?.patience.noteWait(agenda.now, agenda.now + LOOK_AT_WALKER);
    const tell = stride ? undefined : () => moveOthersOff(crowd, mobility);
    return { type: 'stand', until: agenda.now + LOOK_AT_WALL, tell };
  }

  /** Turns a steered piece to what it has met. Returns the call that tells the game, unless the game has heard of it already. */
  #bump(order: Order<T>, other: T | undefined): (() => void) | undefined {
    const piece = this.#piece;
    const tried = order.bump(other);
    if (!tried) return undefined;
    const direction = unitOf(shiftOf(order.mobility.space, tried));
    const { cell, part } = cellMetBy(
      order.mobility,
      tried,
      other === undefined ? undefined : this.#state.core.seatOf(other),
    );
    this.#state.face(piece, { direction, part });
    const makeEvent = () => ({ piece, cell: copyCell(cell), other, direction: { ...direction } });
    return () => this.#state.emit('bump', piece, makeEvent);
  }

  /** Ends the active order, and begins the next in the queue. A walk that is blocked takes the whole queue with it. */
  #finish(result: WalkResult): Decision<T> {
    const state = this.#state;
    const piece = this.#piece;
    const isFromGame = this.active?.isFromGame;
    this.#end(result);
    if (result === 'blocked') this.#dropQueue(result);
    this.#begin(this.#queued.shift());
    if (this.active || state.crowd.isOnAnother(piece)) state.wake(piece);
    const tell = () => isFromGame && state.emit('walkend', piece, () => ({ piece, result }));
    return { type: 'stand', isDone: !this.active, tell };
  }

  #begin(next: QueuedOrder<T> | undefined): void {
    this.active = next && { ...next, patience: new Patience(next.order, this.#state.agenda.now) };
    this.wait = undefined;
    this.#state.crowd.reservations.revoke(this.#piece);
    this.#state.watch(this.#piece, [], this.#watched);
    this.#state.wakeWatchersOf(this.#piece);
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
