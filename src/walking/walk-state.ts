import type { Point } from '../geometry/space.js';
import type { Outbox } from '../maps/announcer.js';
import { Emitter } from '../maps/emitter.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { atRest } from '../pieces/placement.js';
import type { PieceWrite } from '../pieces/seating.js';
import { Agenda } from './agenda.js';
import { Crowd } from './crowd.js';
import type { QueuedOrder } from './driver.js';
import { roomForAll } from './guests.js';
import { Mobility } from './mobility.js';
import type { Surroundings } from './order.js';
import { Planner } from './planner.js';
import { AlongOrder } from './route-order.js';
import type { Drift } from './steer-order.js';
import { Traffic } from './traffic.js';
import type { Speed, WalkEvents, WalkOptions } from './walk-options.js';
import { Walker, type WalkerHost } from './walker.js';

/** What is kept of a piece from one walk to the next. */
interface Traits<T> {
  speed?: Speed<T> | undefined;
  direction?: Point;
  /** That of its latest steering, until it is moved in any other way. */
  steering?: { readonly drift: Drift | undefined } | undefined;
}

const DOWN: Point = { x: 0, y: 1 };

/** All that one `Walkers` has under way, and what ties its parts together. */
export class WalkState<T> implements WalkerHost<T>, Surroundings<T> {
  readonly core: PieceCore<T>;
  readonly options: WalkOptions<T>;
  readonly agenda = new Agenda();
  readonly planner = new Planner(() => this.agenda.now);
  readonly walkers = new Map<T, Walker<T>>();
  readonly crowd: Crowd<T>;
  readonly traffic: Traffic<T>;
  readonly events = new Emitter<WalkEvents<T>>(['stepstart', 'stepend', 'walkend', 'rest', 'bump'], (error) =>
    this.#errors.push(error),
  );
  isUpdating = false;
  readonly #traits = new Map<T, Traits<T>>();
  readonly #watchers = new Map<T, Set<T>>();
  readonly #errors: unknown[] = [];
  #stopFollowing: (() => void) | undefined;
  #serial = 0;

  constructor(core: PieceCore<T>, options: WalkOptions<T>) {
    this.core = core;
    this.options = options;
    this.crowd = new Crowd(core, (piece) => this.walkers.get(piece));
    this.traffic = new Traffic(this.crowd, {
      mobilityForAsked: (piece, mover) => this.#mobilityForAsked(piece, mover),
      wake: (piece) => this.#wakeWalker(this.walkerFor(piece)),
      sendAside: (mobility, cells) => {
        this.walkerFor(mobility.piece).assign({ order: new AlongOrder(mobility, cells) });
        this.wake(mobility.piece);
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
    const traits = this.#traits.get(piece) ?? {};
    this.#traits.set(piece, traits);
    this.#followWhileNeeded();
    return traits;
  }

  assign(errand: QueuedOrder<T>): Walker<T> {
    const { piece, options } = errand.order.mobility;
    const walker = this.walkerFor(piece);
    if (options.passes) this.core.findRoom = this.#findRoom;
    if (!walker.order) this.planner.noteChange();
    walker.assign(errand);
    return walker;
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
    const stances = Array.from(
      this.walkers.keys(),
      (piece) => [piece, rooms.get(piece) ?? atRest(this.core.seatOf(piece))] as const,
    );
    this.events.clear();
    this.#traits.clear();
    if (this.core.findRoom === this.#findRoom) this.core.findRoom = undefined;
    this.core.commit(new Map(stances), { isQuiet });
    this.#followWhileNeeded();
  }

  fixedFor: Surroundings<T>['fixedFor'] = (mobility, alsoOf) => this.crowd.fixedFor(mobility, alsoOf);

  cellsOf: Surroundings<T>['cellsOf'] = (piece) => this.core.seating.seats.get(piece)?.cells;

  speedOf(piece: T): Speed<T> | undefined {
    return this.#traits.get(piece)?.speed ?? this.options.speed;
  }

  face(piece: T, direction: Point): void {
    if (direction.x !== 0 || direction.y !== 0) this.traitsOf(piece).direction = direction;
  }

  directionOf(piece: T): Point {
    return this.#traits.get(piece)?.direction ?? DOWN;
  }

  wake(piece: T): void {
    const walker = this.walkers.get(piece);
    if (walker) this.#wakeWalker(walker);
  }

  watch(watcher: T, piece: T): void {
    const watchers = this.#watchers.get(piece) ?? new Set();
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

  #wakeWalker(walker: Walker<T>): void {
    this.traffic.forgetWait(walker.piece);
    if (!walker.step) this.agenda.wake(walker);
  }

  readonly #findRoom = () =>
    roomForAll(
      this.crowd,
      [...this.walkers.values()].flatMap(({ driver }) => driver.mobility ?? []),
    );

  /** It keeps to the rules of all, and to those of the walker, which may have been given walls of its own. */
  #mobilityForAsked(piece: T, mover: Mobility<T>): Mobility<T> {
    const own = new Mobility(this.core, piece, this.options).graph();
    const speed = this.speedOf(piece) ?? mover.options.speed;
    const isAllowed: Mobility<T>['mayStray'] = (from, to) =>
      !!own.openMove(from, to) && (mover.mayStray?.(from, to) ?? true);
    return new Mobility(this.core, piece, { ...mover.options, speed, passes: undefined }, isAllowed);
  }

  /** Listens to the pieces only while it has something to do with them. */
  #followWhileNeeded(): void {
    if (this.walkers.size + this.#traits.size > 0) {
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
      if (cause === 'order' || (walker && walker === author)) continue;
      if (after && cause === 'board') {
        walker?.remeasure();
        continue;
      }
      const traits = this.#traits.get(piece);
      if (traits) traits.steering = undefined;
      if (!after) this.#traits.delete(piece);
      this.planner.noteChange();
      if (this.walkers.delete(piece)) this.tellWatchers(piece);
      else this.#watchers.delete(piece);
      const wasUnderWay = walker?.abort();
      if (wasUnderWay && !isQuiet)
        outbox.push(() => this.run(() => this.emit('rest', piece, () => ({ piece }))));
    }
  }
}
