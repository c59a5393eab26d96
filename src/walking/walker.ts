import { layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, checkSize, copyCell, type Point } from '../geometry/space.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { atRest, type Stance } from '../pieces/placement.js';
import type { Ground } from './ground.js';
import type { Intent, Order } from './orders.js';
import { pointOnTrack, type Stride, shiftOf, type Track, trackOf } from './stride.js';
import { facingOf, type Speed, type StepEvent, type WalkEvents, type WalkResult } from './walk-options.js';

/** Milliseconds between looks at a way that is closed, or at a leader that stands still. */
const LOOK_AGAIN = 50;

/** What a walker needs of the `Walkers` that it belongs to. */
export interface WalkerHost<T> {
  readonly core: PieceCore<T>;
  /** In milliseconds. While a walker acts, it is the moment at which that was due, whenever the frame comes. */
  now(): number;
  schedule(walker: Walker<T>): void;
  speedOf(piece: T): Speed<T> | undefined;
  /** When the step of the piece on a cell ends, if it is taking one. */
  stepEndAt(cell: Cell): number | undefined;
  emit<Type extends keyof WalkEvents<T>>(type: Type, piece: T, makeEvent: () => WalkEvents<T>[Type]): void;
}

/** An order, with how it is getting on. */
export interface Errand<T> {
  readonly order: Order;
  readonly ground: Ground<T>;
  /** One that gives up is over when its way stays closed; any other tries for ever. */
  readonly givesUp: boolean;
  finish(result: WalkResult): void;
  fail(error: unknown): void;
}

interface StepInProgress {
  readonly stride: Stride;
  readonly startTime: number;
  readonly duration: number;
  /** As the board was last measured. */
  layout: Layout | undefined;
  shift: Point;
  track: Track;
}

interface Patience {
  /** When its wait for a closed way is over. */
  until: number | undefined;
  /** How often it has tried another way since it last got nearer. */
  tries: number;
  /** The least that it has had left to go. */
  readonly nearest: number;
}

const freshPatience = (nearest: number): Patience => ({ until: undefined, tries: 0, nearest });

/** One piece on its way. It acts only at the end of a step or a wait, so the frame rate cannot change its walk. */
export class Walker<T> {
  readonly piece: T;
  /** When it has to act next; never, once it is done. */
  dueTime: number | undefined;
  readonly #host: WalkerHost<T>;
  #errand: Errand<T> | undefined;
  #step: StepInProgress | undefined;
  #patience = freshPatience(Infinity);
  #isActing = false;
  #hasMoved = false;
  #lastEnd: number | undefined;

  constructor(host: WalkerHost<T>, piece: T) {
    this.#host = host;
    this.piece = piece;
  }

  get order(): Order | undefined {
    return this.#errand?.order;
  }

  get isDone(): boolean {
    return !this.#errand && !this.#step;
  }

  get stepEnd(): number | undefined {
    return this.#step && this.#step.startTime + this.#step.duration;
  }

  /** Where the piece is in mid-step. */
  position(): Point | undefined {
    const step = this.#step;
    if (!step) return undefined;
    const share = Math.max(0, Math.min(1, (this.#host.now() - step.startTime) / step.duration));
    return pointOnTrack(step.track, this.#host.core.seatOf(this.piece).placement.position, share);
  }

  /** Takes over at the next cell, or now if the piece is at rest. With no errand, the piece stops there. */
  assign(errand: Errand<T> | undefined): void {
    this.#errand?.finish('stopped');
    this.#errand = errand;
    this.#patience = freshPatience(Infinity);
    this.wake();
  }

  wake(): void {
    if (!this.#step && !this.#isActing) this.act();
  }

  /** Something else has moved the piece, or taken it away. Returns whether it was under way. */
  abort(): boolean {
    const wasUnderWay = this.#hasMoved;
    this.#errand?.finish('stopped');
    this.#errand = undefined;
    this.#step = undefined;
    this.#hasMoved = false;
    this.dueTime = undefined;
    return wasUnderWay;
  }

  /** The board has moved under the step. */
  remeasure(): void {
    const { grid } = this.#host.core;
    const seat = this.#host.core.seatOf(this.piece);
    const step = this.#step;
    // With the cell behind it gone, the piece keeps to its line unless the whole board has turned.
    if (!step || (!seat.leaving && step.layout === layoutOf(grid))) return;
    step.layout = layoutOf(grid);
    step.shift = shiftOf(grid, step.stride);
    step.track = trackOf(grid, seat, step.stride);
  }

  /** Ends the step that is due, and begins the next if it can. */
  act(): void {
    this.#isActing = true;
    this.dueTime = undefined;
    try {
      if (this.#step) this.#endStep(this.#step);
      this.#carryOn();
    } finally {
      this.#isActing = false;
      // A handler may have given a new order, or a listener's error may have cut this short.
      if (!this.isDone) this.dueTime = this.stepEnd ?? this.dueTime ?? this.#host.now();
      this.#host.schedule(this);
    }
  }

  #endStep(step: StepInProgress): void {
    const { core } = this.#host;
    this.#step = undefined;
    const seat = core.seatOf(this.piece);
    core.presenter?.show(this.piece, seat.placement.position);
    core.endStep(this.piece);
    this.#host.emit('stepend', this.piece, () => this.#eventOf(step));
  }

  #carryOn(): void {
    const errand = this.#errand;
    const planned = errand && this.#decide(errand);
    if (errand && planned) this.#beginStep(errand, planned);
    else if (this.#hasMoved && (!this.#errand || this.#errand === errand)) {
      this.#hasMoved = false;
      this.#takeOwnDepth();
      this.#host.emit('rest', this.piece, () => ({ piece: this.piece }));
    }
  }

  /** The step to take now. If there is none, the errand has ended or is due again later. */
  #decide(errand: Errand<T>): { move: Stride; duration: number } | undefined {
    try {
      let intent = errand.order.next();
      if (intent === 'closed') intent = this.#onClosedWay(errand);
      if (typeof intent !== 'string') return { move: intent, duration: this.#durationOf(errand, intent) };
      if (intent === 'closed' || intent === 'idle') this.dueTime = this.#host.now() + LOOK_AGAIN;
      else this.#finish(errand, intent);
    } catch (error) {
      // One of the game's own callbacks has failed.
      this.#errand = undefined;
      errand.fail(error);
    }
    return undefined;
  }

  #finish(errand: Errand<T>, result: WalkResult): void {
    const now = this.#host.now();
    this.#errand = undefined;
    errand.finish(result);
    if (this.#hasMoved) this.#takeOwnDepth();
    this.#host.emit('walkend', this.piece, () => ({ piece: this.piece, result }));
    // Orders that end at once, each from the handler of the last, would never let the frame end.
    if (this.#errand && this.#lastEnd === now) this.dueTime = now + LOOK_AGAIN;
    this.#lastEnd = now;
  }

  /** Waits, then tries another way, and in the end gives up. */
  #onClosedWay({ order, ground, givesUp }: Errand<T>): Intent {
    const { wait = 400, reroutes = 3 } = ground.options;
    const patience = this.#patience;
    const now = this.#host.now();
    patience.until ??= now + wait + (wait > 0 ? this.#timeForNeighborsToPass(ground) : 0);
    if (now < patience.until) return 'closed';
    patience.until = undefined;
    patience.tries++;
    if (givesUp && (patience.tries > reroutes || !order.reroute)) return 'blocked';
    order.reroute?.();
    return order.next();
  }

  /** A slow piece ahead is no reason to give up. */
  #timeForNeighborsToPass(ground: Ground<T>): number {
    const ends = ground.movesFrom(ground.cell).map(({ to }) => this.#host.stepEndAt(to) ?? 0);
    return Math.max(0, Math.max(...ends) - this.#host.now());
  }

  #durationOf({ ground }: Errand<T>, { to, way }: Stride): number {
    const { speed: given, diagonalCost = 1 } = ground.options;
    const speed = given ?? this.#host.speedOf(this.piece) ?? 4;
    const stepsASecond =
      typeof speed === 'function' ? speed(this.piece, copyCell(to), copyCell(ground.cell)) : speed;
    const isDiagonal = typeof way !== 'string' && way.ways !== undefined;
    // A diagonal that costs nothing still takes a step's time.
    const length = isDiagonal && diagonalCost > 0 ? diagonalCost : 1;
    return (1000 * length) / checkSize('speed', stepsASecond);
  }

  #beginStep({ order, ground }: Errand<T>, { move, duration }: { move: Stride; duration: number }): void {
    const { core } = this.#host;
    const seat = core.seatOf(this.piece);
    const leaving = { shape: seat.shape, cells: seat.cells, wrap: seat.wrap, isSeen: !move.isCut };
    const stance = { ...atRest(seat), ...ground.footingAt(move.to), leaving };
    const step = {
      stride: move,
      startTime: this.#host.now(),
      duration,
      layout: layoutOf(core.grid),
      shift: shiftOf(core.grid, move),
      track: trackOf(core.grid, stance, move),
    };
    this.#step = step;
    this.#hasMoved = true;
    this.#patience.until = undefined;
    if (order.remaining < this.#patience.nearest) this.#patience = freshPatience(order.remaining);
    this.#write(stance, 'call');
    if (this.#step === step) this.#host.emit('stepstart', this.piece, () => this.#eventOf(step));
  }

  #takeOwnDepth(): void {
    this.#write(atRest(this.#host.core.seatOf(this.piece)), 'order');
  }

  #write(stance: Stance, cause: 'call' | 'order'): void {
    this.#host.core.commit(new Map([[this.piece, stance]]), { cause, author: this });
  }

  #eventOf({ stride: { from, to }, shift, duration }: StepInProgress): StepEvent<T> {
    const length = Math.hypot(shift.x, shift.y) || 1;
    const direction = { x: shift.x / length + 0, y: shift.y / length + 0 };
    return {
      piece: this.piece,
      from: copyCell(from),
      to: copyCell(to),
      direction,
      facing: facingOf(direction),
      duration,
    };
  }
}
