import { checkSize, copyCell, type Point } from '../geometry/space.js';
import type { Outbox } from '../maps/announcer.js';
import { Emitter } from '../maps/emitter.js';
import { Planner } from '../paths/planner.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { atRest } from '../pieces/placement.js';
import type { PieceWrite } from '../pieces/seating.js';
import { Agenda } from './agenda.js';
import { Crowd } from './crowd.js';
import type { ActiveOrder } from './driver.js';
import { leaderOf } from './followers.js';
import { isDiagonal, Mobility } from './mobility.js';
import type { Order } from './order.js';
import { freePlacesFor } from './overlaps.js';
import { AlongOrder } from './route-order.js';
import type { SteerOrder } from './steer-order.js';
import type { Stride } from './stride.js';
import { Traffic } from './traffic.js';
import type { Speed, WalkEvents, WalkOptions, WalkResult } from './walk-options.js';
import { Walker, type WalkerHost } from './walker.js';

/** What is kept of a piece from one walk to the next. */
interface Traits<T> {
  speed?: Speed<T> | undefined;
  direction?: Point;
  /** Its latest steering, until it is moved in any other way. */
  steering?: SteerOrder<T> | undefined;
  /** When the game last moved it, by an order or by placing it. */
  movedAt?: number;
}

const DOWN: Point = { x: 0, y: 1 };

/** All that one `Walkers` has under way, and what ties its parts together. */
export class WalkState<T> implements WalkerHost<T> {
  readonly core: PieceCore<T>;
  readonly options: WalkOptions<T>;
  readonly agenda = new Agenda();
  readonly planner: Planner;
  readonly walkers = new Map<T, Walker<T>>();
  readonly crowd: Crowd<T>;
  readonly traffic: Traffic<T>;
  readonly events = new Emitter<WalkEvents<T>>(['stepstart', 'stepend', 'walkend', 'rest', 'bump'], (error) =>
    this.#errors.push(error),
  );
  isUpdating = false;
  readonly traits = new Map<T, Traits<T>>();
  readonly #watchers = new Map<T, Set<T>>();
  readonly #errors: unknown[] = [];
  #stopFollowing: (() => void) | undefined;
  #serial = 0;

  constructor(core: PieceCore<T>, options: WalkOptions<T>) {
    this.core = core;
    this.options = options;
    this.planner = new Planner(this.agenda, core.seating.occupied);
    this.crowd = new Crowd(core, (piece) => this.walkers.get(piece));
    this.traffic = new Traffic(this.crowd, {
      mobilityForAsked: (piece, mover) => this.#mobilityForAsked(piece, mover),
      wake: (piece) => this.#wakeWalker(this.walkerFor(piece)),
      sendAside: (mobility, cells) => {
        this.walkerFor(mobility.piece).assign({ order: new AlongOrder(mobility, this, cells) });
      },
    });
  }

  /** It is made if need be. */
  walkerFor(piece: T): Walker<T> {
    const known = this.walkers.get(piece);
    if (known) return known;
    this.#serial++;
    const walker = new Walker(this, piece, this.#serial);
    this.walkers.set(piece, walker);
    this.#followWhileNeeded();
    return walker;
  }

  /** The same for what is kept of a piece. */
  traitsOf(piece: T): Traits<T> {
    const traits = this.traits.get(piece) ?? {};
    this.traits.set(piece, traits);
    this.#followWhileNeeded();
    return traits;
  }

  /** An order that sets out `'with others'` waits until the rest of this moment's orders have been given, and loses no time by that. */
  give(order: Order<T>, start: 'now' | 'with others' | 'queued' = 'now'): Promise<WalkResult> {
    const { piece, options } = order.mobility;
    const walker = this.walkerFor(piece);
    if (options.passes) this.core.findRoom = this.#findRoom;
    if (order.kind !== 'steer' && start !== 'queued') this.traitsOf(piece).steering = undefined;
    const result = new Promise<WalkResult>((finish, fail) => {
      if (start === 'queued') walker.driver.enqueue({ order, promise: { finish, fail } });
      else walker.assign({ order, promise: { finish, fail } });
    });
    if (start === 'now') this.run(() => walker.act());
    if (start === 'with others') this.wake(piece);
    return result;
  }

  /** Errors of handlers and listeners wait until an update is over, so that one cannot stop the other walks. */
  readonly run = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      this.#errors.push(error);
    }
    if (!this.isUpdating && this.#errors.length > 0) throw this.#errors.splice(0)[0];
  };

  /** Ends every walk, with each piece on the cell that it was stepping to. */
  end(isQuiet: boolean): void {
    const rooms = this.#findRoom();
    const spotOf = (piece: T) => rooms.get(piece) ?? atRest(this.core.seatOf(piece));
    const spots = new Map(Array.from(this.walkers.keys(), (piece) => [piece, spotOf(piece)]));
    this.events.clear();
    this.traits.clear();
    this.#watchers.clear();
    if (this.core.findRoom === this.#findRoom) this.core.findRoom = undefined;
    this.core.commit(spots, { isQuiet });
    this.#followWhileNeeded();
  }

  durationOf({ piece, options }: Mobility<T>, stride: Stride): number {
    const { speed = this.#speedOf(piece) ?? 4, diagonalCost = 1 } = options;
    const stepsASecond =
      typeof speed === 'function' ? speed(piece, copyCell(stride.to), copyCell(stride.from)) : speed;
    // A diagonal that costs nothing still takes a step's time.
    const length = isDiagonal(stride) && diagonalCost > 0 ? diagonalCost : 1;
    return (1000 * length) / checkSize('speed', stepsASecond);
  }

  moveOthersOff(guest: Mobility<T>): void {
    const others = this.crowd.othersOn(guest, guest.seat.cells);
    const mobilities = others.map(({ piece }) => new Mobility(this.core, piece, guest.options));
    this.core.commit(freePlacesFor(this.crowd, mobilities));
  }

  noteMove(piece: T): void {
    this.traitsOf(piece).movedAt = this.agenda.now;
  }

  /**
   * A walk is excused by the progress of those that had begun by its own last progress. They are only so many, and
   * so is their progress. A follower is excused by that of any walk, and by its leader's moves unless they go in a ring.
   */
  excuses({ order, patience }: ActiveOrder<T>): boolean {
    const { hasGoal } = order;
    const leader = leaderOf(this.crowd, order);
    if (leader !== undefined && (this.traits.get(leader)?.movedAt ?? 0) > patience.renewedAt) return true;
    return [...this.walkers.values()].some(({ driver: { active } }) => {
      if (!active?.promise || !active.order.hasGoal || active.patience.progressAt <= patience.renewedAt)
        return false;
      return !hasGoal || active.patience.beganAt <= patience.progressAt;
    });
  }

  face(piece: T, direction: Point): void {
    if (direction.x !== 0 || direction.y !== 0) this.traitsOf(piece).direction = direction;
  }

  directionOf(piece: T): Point {
    return this.traits.get(piece)?.direction ?? DOWN;
  }

  wake(piece: T): void {
    const walker = this.walkers.get(piece);
    if (walker) this.#wakeWalker(walker);
  }

  watch(watcher: T, piece: T): void {
    const watchers = this.#watchers.get(piece) ?? new Set<T>();
    watchers.add(watcher);
    this.#watchers.set(piece, watchers);
  }

  tellWatchers(piece: T): void {
    const watchers = this.#watchers.get(piece);
    if (!watchers) return;
    this.#watchers.delete(piece);
    for (const watcher of watchers) this.wake(watcher);
  }

  emit<Type extends keyof WalkEvents<T>>(type: Type, piece: T, makeEvent: () => WalkEvents<T>[Type]): void {
    this.events.emit(type, makeEvent, () => !this.core.presenter?.isDead(piece));
  }

  onDone(piece: T): void {
    this.walkers.delete(piece);
    this.tellWatchers(piece);
    this.#followWhileNeeded();
  }

  #speedOf(piece: T): Speed<T> | undefined {
    return this.traits.get(piece)?.speed ?? this.options.speed;
  }

  #wakeWalker(walker: Walker<T>): void {
    this.traffic.forgetWait(walker.piece);
    if (!walker.step) this.agenda.wake(walker);
  }

  readonly #findRoom = () => {
    const guests = [...this.walkers.values()].filter(({ piece }) => this.crowd.isOnAnother(piece));
    const mobilities = guests.flatMap(({ driver }) => driver.mobility ?? []);
    return freePlacesFor(this.crowd, mobilities);
  };

  /** It keeps to the rules of all, and to those of the walker, which may have been given walls of its own. */
  #mobilityForAsked(piece: T, mover: Mobility<T>): Mobility<T> {
    const own = new Mobility(this.core, piece, this.options).graph();
    const speed = this.#speedOf(piece) ?? mover.options.speed;
    const isAllowed: Mobility<T>['mayStray'] = (from, to) =>
      !!own.openMove(from, to) && (mover.mayStray?.(from, to) ?? true);
    return new Mobility(this.core, piece, { ...mover.options, speed, passes: undefined }, isAllowed);
  }

  /** Listens to the pieces only while it has something to do with them. */
  #followWhileNeeded(): void {
    if (this.walkers.size + this.traits.size > 0) {
      this.#stopFollowing ??= this.core.writes.follow((write, outbox) => this.#followPieces(write, outbox));
    } else {
      this.#stopFollowing?.();
      this.#stopFollowing = undefined;
      this.#watchers.clear();
    }
  }

  #followPieces({ changes, unmoved, author, isQuiet }: PieceWrite<T>, outbox: Outbox): void {
    for (const { piece, after, cause } of [...changes, ...unmoved]) {
      const walker = this.walkers.get(piece);
      if (cause === 'order' || author === this) continue;
      if (after && cause === 'board') {
        walker?.remeasure();
        continue;
      }
      if (!after) this.traits.delete(piece);
      else if (this.traits.has(piece) || this.#watchers.has(piece))
        Object.assign(this.traitsOf(piece), { steering: undefined, movedAt: this.agenda.now });
      if (this.walkers.delete(piece)) this.tellWatchers(piece);
      else this.#watchers.delete(piece);
      const wasUnderWay = walker?.abort();
      if (wasUnderWay && !isQuiet)
        outbox.push(() => this.run(() => this.emit('rest', piece, () => ({ piece }))));
    }
  }
}
