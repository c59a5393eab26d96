import FlatQueue from 'flatqueue';
import { checkIterable, checkOptions, hasMethod, refuse } from '../errors.js';
import { type Cell, checkPoint, copyPoint, type Point } from '../geometry/space.js';
import type { Outbox } from '../maps/announcer.js';
import { Emitter } from '../maps/emitter.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import type { FlowField } from '../paths/flow-field.js';
import type { Goal } from '../paths/goal.js';
import { readMoveRules } from '../paths/move-rules.js';
import { CORE, type PieceCore } from '../pieces/piece-core.js';
import type { Pieces } from '../pieces/pieces.js';
import { atRest } from '../pieces/placement.js';
import type { PieceWrite } from '../pieces/seating.js';
import { Ground } from './ground.js';
import { AlongOrder, FieldOrder, FollowOrder, GoalOrder, type Order, SteerOrder } from './orders.js';
import {
  checkSpeed,
  checkWalkOptions,
  type Speed,
  type WalkEvents,
  type WalkOptions,
  type WalkResult,
} from './walk-options.js';
import { type Errand, Walker, type WalkerHost } from './walker.js';

/** Milliseconds by which the sum of many frames may fall short through rounding. */
const CLOCK_ROUNDING = 1e-6;

const isField = (goal: Goal | FlowField): goal is FlowField => hasMethod(goal, 'costFrom');

/**
 * Walks pieces from cell to cell. It knows no engine, and gives the same walk at any frame rate.
 * A piece in mid-step holds the cell that it is leaving as well as the next, so none passes through another.
 * A new order takes over at the next cell.
 */
export class Walkers<T> {
  /** The pieces that it moves. */
  readonly pieces: Pieces<T>;
  readonly #core: PieceCore<T>;
  readonly #options: WalkOptions<T>;
  readonly #walkers = new Map<T, Walker<T>>();
  readonly #speeds = new Map<T, Speed<T>>();
  /** By the time that each is due. An entry whose time is no longer its walker's is passed over. */
  readonly #agenda = new FlatQueue<Walker<T>>();
  readonly #errors: unknown[] = [];
  readonly #events = new Emitter<WalkEvents<T>>(['stepstart', 'stepend', 'walkend', 'rest'], (error) =>
    this.#errors.push(error),
  );
  readonly #host: WalkerHost<T>;
  #stopFollowing: (() => void) | undefined;
  #now = 0;
  #isUpdating = false;

  constructor(pieces: Pieces<T>, options: WalkOptions<T> = {}) {
    this.#core = pieces?.[CORE] ?? refuse('pieces', pieces, 'a Pieces');
    checkOptions(options, '{ speed: 4 }');
    checkWalkOptions(options);
    readMoveRules(pieces.grid, options);
    this.pieces = pieces;
    this.#options = { ...options };
    this.#host = {
      core: this.#core,
      now: () => this.#now,
      schedule: (walker) => this.#schedule(walker),
      speedOf: (piece) => this.#speeds.get(piece) ?? this.#options.speed,
      stepEndAt: (cell) =>
        this.#core.seating.at(cell).map(({ piece }) => this.#walkers.get(piece)?.stepEnd)[0],
      emit: (type, piece, makeEvent) =>
        this.#events.emit(type, makeEvent, () => !this.#core.presenter?.isDead(piece)),
    };
    showHiddenState(this);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Walkers';
  }

  /** Walks to any goal of `findPath`, or down a flow field. With `closest`, a walk that ends short is `'blocked'`. */
  goTo(piece: T, goal: Goal | FlowField, options?: WalkOptions<T>): Promise<WalkResult> {
    const ground = this.#groundFor(piece, options);
    return this.#assign(
      piece,
      ground,
      isField(goal) ? new FieldOrder(ground, goal) : new GoalOrder(ground, goal),
      true,
    );
  }

  /** Walks these cells, which may start with the piece's own. It waits where they are closed, but takes no other way. */
  along(piece: T, cells: Iterable<Cell>, options?: WalkOptions<T>): Promise<WalkResult> {
    const ground = this.#groundFor(piece, options);
    checkIterable('cells', cells, 'path.cells');
    return this.#assign(piece, ground, AlongOrder.checked(ground, cells), true);
  }

  /** Keeps `within` steps of another piece, 1 by default, until it is stopped or that piece leaves the board. */
  follow(piece: T, leader: T, options?: WalkOptions<T>): Promise<WalkResult> {
    const ground = this.#groundFor(piece, options);
    this.#core.seatOf(leader);
    if (leader === piece) refuse('The leader', leader, 'another piece');
    return this.#assign(
      piece,
      ground,
      new FollowOrder(ground, () => this.#core.seating.seats.get(leader)?.cells),
      false,
    );
  }

  /**
   * Walks in a world direction for as long as it is held: until a call with none, or with (0,0). It may be
   * called in every frame. A turn that is given in mid-step is taken at the next cell, even if it is let go first.
   */
  steer(piece: T, direction: Point | undefined): void {
    const { x, y } = direction ? checkPoint('direction', direction) : { x: 0, y: 0 };
    const held = x !== 0 || y !== 0 ? { x, y } : undefined;
    const walker = this.#walkers.get(piece);
    if (walker?.order instanceof SteerOrder) {
      walker.order.hold(held);
      this.#run(() => walker.wake());
    } else if (held) {
      const ground = this.#groundFor(piece);
      const order = new SteerOrder(ground);
      order.hold(held);
      void this.#assign(piece, ground, order, false);
    }
  }

  /** Ends the piece's walk. A step in progress is finished. */
  stop(piece: T): void {
    this.#run(() => this.#walkers.get(piece)?.assign(undefined));
  }

  /** Gives a piece a speed of its own from its next step, or with none takes that away. */
  setSpeed(piece: T, speed: Speed<T> | undefined): void {
    checkSpeed(speed);
    this.#core.seatOf(piece);
    if (speed === undefined) this.#speeds.delete(piece);
    else this.#speeds.set(piece, speed);
    this.#followWhileNeeded();
  }

  /** Whether the piece has an order, or is finishing a step. */
  isWalking(piece: T): boolean {
    return this.#walkers.has(piece);
  }

  /** Where to draw the piece now, at rest or in mid-step. */
  positionOf(piece: T): Point | undefined {
    const seat = this.#core.seating.seats.get(piece);
    return seat && (this.#walkers.get(piece)?.position() ?? copyPoint(seat.placement.position));
  }

  /** Listens for an event, and returns the function that unsubscribes. If a handler throws, the walks go on and the caller gets the error. */
  on<Type extends keyof WalkEvents<T>>(
    type: Type,
    handler: (event: WalkEvents<T>[Type]) => void,
  ): () => void {
    return this.#events.on(type, handler);
  }

  /** Lets time pass. If the pieces are sprites, it moves them. */
  update(milliseconds: number): void {
    if (!(Number.isFinite(milliseconds) && milliseconds >= 0))
      refuse('milliseconds', milliseconds, 'the time since the last frame, 0 or more');
    if (this.#isUpdating) refuse('A call of update', milliseconds, 'it once a frame, and not from a handler');
    const end = this.#now + milliseconds;
    this.#isUpdating = true;
    for (
      let due = this.#agenda.peekValue();
      due !== undefined && due <= end + CLOCK_ROUNDING;
      due = this.#agenda.peekValue()
    ) {
      const walker = this.#agenda.pop() as Walker<T>;
      if (walker.dueTime !== due) continue;
      this.#now = due;
      this.#run(() => walker.act());
    }
    this.#now = end;
    this.#isUpdating = false;
    this.#run(() => this.#showSprites());
  }

  /** Ends every walk, with each piece on the cell that it was stepping to. */
  destroy(): void {
    this.end(false);
  }

  /** @internal */
  protected end(isQuiet: boolean): void {
    this.#events.clear();
    this.#speeds.clear();
    const seats = Array.from(this.#walkers.keys(), (piece) => this.#core.seatOf(piece));
    this.#core.commit(new Map(seats.map((seat) => [seat.piece, atRest(seat)])), { isQuiet });
    this.#followWhileNeeded();
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return {
      options: this.#options,
      positions: Array.from(this.#walkers.keys(), (piece) => [piece, this.positionOf(piece)]),
    };
  }

  /** @internal Prints each piece with its position. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    const entries = Array.from(
      this.#core.seating.seats.keys(),
      (piece) => [piece, this.positionOf(piece)] as const,
    );
    return printEntries(this[Symbol.toStringTag], entries, entries.length, call);
  }

  /** The speed is left out, since a piece's own goes between that of its order and that of all. */
  #groundFor(piece: T, options: WalkOptions<T> = {}): Ground<T> {
    checkOptions(options, '{ within: 1 }');
    checkWalkOptions(options);
    return new Ground(this.#core, piece, { ...this.#options, speed: undefined, ...options });
  }

  #assign(piece: T, ground: Ground<T>, order: Order, givesUp: boolean): Promise<WalkResult> {
    const walker = this.#walkers.get(piece) ?? new Walker(this.#host, piece);
    this.#walkers.set(piece, walker);
    this.#followWhileNeeded();
    let errand!: Errand<T>;
    const result = new Promise<WalkResult>((finish, fail) => {
      errand = { order, ground, givesUp, finish, fail };
    });
    this.#run(() => walker.assign(errand));
    return result;
  }

  /** Errors of handlers and listeners wait until an update is over, so that one cannot stop the other walks. */
  #run(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#errors.push(error);
    }
    if (!this.#isUpdating && this.#errors.length > 0) throw this.#errors.splice(0)[0];
  }

  #schedule(walker: Walker<T>): void {
    if (walker.dueTime !== undefined) this.#agenda.push(walker, walker.dueTime);
    else if (this.#walkers.get(walker.piece) === walker) this.#walkers.delete(walker.piece);
    this.#followWhileNeeded();
  }

  #showSprites(): void {
    const { presenter } = this.#core;
    if (!presenter) return;
    for (const walker of this.#walkers.values()) {
      const position = walker.position();
      if (position) presenter.show(walker.piece, position);
    }
  }

  /** Listens to the pieces only while it has something to do with them. */
  #followWhileNeeded(): void {
    if (this.#walkers.size + this.#speeds.size > 0) {
      this.#stopFollowing ??= this.#core.writes.follow((write, outbox) => this.#followPieces(write, outbox));
    } else {
      this.#stopFollowing?.();
      this.#stopFollowing = undefined;
    }
  }

  #followPieces({ changes, unmoved, author, isQuiet }: PieceWrite<T>, outbox: Outbox): void {
    for (const { piece, after, cause } of [...changes, ...unmoved]) {
      const walker = this.#walkers.get(piece);
      if (!after) this.#speeds.delete(piece);
      if (!walker || walker === author || cause === 'order') continue;
      if (after && cause === 'board') walker.remeasure();
      else {
        this.#walkers.delete(piece);
        const wasUnderWay = walker.abort();
        if (wasUnderWay && !isQuiet)
          outbox.push(() => this.#run(() => this.#host.emit('rest', piece, () => ({ piece }))));
      }
    }
  }
}
