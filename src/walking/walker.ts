import { layoutOf } from '../geometry/abilities.js';
import { facingOf, unitOf } from '../geometry/facing.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, copyCell, type Point } from '../geometry/space.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { atRest, type Spot } from '../pieces/placement.js';
import type { Actor, Agenda } from './agenda.js';
import type { WalkerView } from './crowd.js';
import { type Decision, Driver, type DriverHost, type QueuedOrder, type StepDecision } from './driver.js';
import type { Order } from './order.js';
import { pointOnTrack, type Stride, shiftOf, type Track, trackOf } from './stride.js';
import type { StepEvent } from './walk-options.js';

/** What a walker needs of the `Walkers` that it belongs to. */
export interface WalkerHost<T> extends DriverHost<T> {
  readonly core: PieceCore<T>;
  readonly agenda: Agenda;
  walkerFor(piece: T): Walker<T>;
  /** It has no more to do, and will never act again. */
  onDone(piece: T): void;
}

interface StepInProgress {
  readonly stride: Stride;
  readonly startTime: number;
  readonly duration: number;
  readonly end: number;
  /** As the board was last measured. */
  layout: Layout | undefined;
  shift: Point;
  track: Track;
}

/** One piece's steps in time. Its `Driver` says which to take. */
export class Walker<T> implements Actor, WalkerView<T> {
  readonly piece: T;
  readonly serial: number;
  readonly driver: Driver<T>;
  dueTime: number | undefined;
  waitingSince: number;
  step: StepInProgress | undefined;
  readonly #host: WalkerHost<T>;
  #isActing = false;
  #isOver = false;
  /** Since it last came to rest. */
  #hasMoved = false;

  constructor(host: WalkerHost<T>, piece: T, serial: number) {
    this.#host = host;
    this.piece = piece;
    this.serial = serial;
    this.driver = new Driver(host, piece);
    this.waitingSince = host.agenda.now;
  }

  get order(): Order<T> | undefined {
    return this.driver.active?.order;
  }

  get patience(): WalkerView<T>['patience'] {
    return this.driver.active?.patience;
  }

  /** Where the piece is in mid-step. */
  position(): Point | undefined {
    const { step } = this;
    if (!step) return undefined;
    const share = Math.max(0, Math.min(1, (this.#host.agenda.now - step.startTime) / step.duration));
    return pointOnTrack(step.track, this.#host.core.seatOf(this.piece).placement.position, share);
  }

  /** The cells still ahead, the one being entered first. */
  route(): Cell[] {
    const cells = [...(this.step ? [this.step.stride.to] : []), ...this.driver.plannedCells()];
    return cells.map((cell) => copyCell(cell));
  }

  /** Takes over at the next cell. With no order, the piece stops there. */
  assign(next: QueuedOrder<T> | undefined): void {
    this.driver.replace(next);
    if (!this.step) this.waitingSince = this.#host.agenda.now;
  }

  /** Something else has moved the piece, or taken it away. Returns whether it was under way. */
  abort(): boolean {
    this.driver.replace(undefined);
    this.step = undefined;
    this.dueTime = undefined;
    this.#isOver = true;
    return this.#hasMoved;
  }

  /** The board has moved under the step. */
  remeasure(): void {
    const { grid } = this.#host.core;
    const seat = this.#host.core.seatOf(this.piece);
    const { step } = this;
    // With the cell behind it gone, the piece keeps to its line unless the whole board has turned.
    if (!step || (!seat.leaving && step.layout === layoutOf(grid))) return;
    step.layout = layoutOf(grid);
    step.shift = shiftOf(grid, step.stride);
    step.track = trackOf(grid, seat, step.stride);
  }

  endStep(): void {
    const { step, piece } = this;
    const host = this.#host;
    if (!step) return;
    this.step = undefined;
    this.waitingSince = host.agenda.now;
    const seat = host.core.seatOf(piece);
    host.core.presenter?.show(piece, seat.placement.position);
    host.core.seating.release(seat);
    host.tellWatchers(piece);
    // An order from a handler waits for this moment's turn, which has yet to come.
    this.#isActing = true;
    host.emit('stepend', piece, () => this.#eventOf(step));
    this.#isActing = false;
  }

  /** Begins the next step if it can. */
  act(): void {
    const host = this.#host;
    if (this.step || this.#isOver) return;
    if (this.#isActing) {
      host.agenda.wake(this);
      return;
    }
    this.#isActing = true;
    this.dueTime = undefined;
    try {
      this.#carryOut(this.driver.decide());
    } finally {
      this.#isActing = false;
      this.#retireIfDone();
    }
  }

  /** It is not told at once, since a piece ahead may yet move off at this very moment. */
  rest(): void {
    if (this.step || this.#isOver || !this.#hasMoved) return;
    const host = this.#host;
    this.#hasMoved = false;
    try {
      this.#takeOwnDepth();
      if (!this.#isOver && !this.step) host.emit('rest', this.piece, () => ({ piece: this.piece }));
    } finally {
      this.#retireIfDone();
    }
  }

  #retireIfDone(): void {
    if (this.#isOver) return;
    const { crowd } = this.#host;
    const hasMore = this.order || this.dueTime !== undefined || this.#hasMoved;
    if (hasMore || crowd.reservations.grantOf(this.piece) || crowd.isOnAnother(this.piece)) return;
    this.#isOver = true;
    this.#host.onDone(this.piece);
  }

  #takeOwnDepth(): void {
    const { core } = this.#host;
    core.commit(new Map([[this.piece, atRest(core.seatOf(this.piece))]]), { cause: 'order' });
  }

  #carryOut(decision: Decision<T>): void {
    if (this.#isOver) return;
    if (decision.type === 'step') {
      this.#beginSteps(decision.partner ? [decision, decision.partner] : [decision]);
      return;
    }
    this.dueTime = decision.until;
    this.#host.agenda.schedule(this);
    if (this.#hasMoved) this.#host.agenda.restLater(this);
    if (decision.ending && this.#hasMoved) this.#takeOwnDepth();
    decision.tell?.();
  }

  /** Two that change places do so in one write, so that no listener finds both on one cell. */
  #beginSteps(decisions: readonly StepDecision<T>[]): void {
    const host = this.#host;
    const begun = decisions.map((decision) => host.walkerFor(decision.mobility.piece).#beginStep(decision));
    host.core.commit(new Map(begun.map(({ walker, spot }) => [walker.piece, spot])), { author: host });
    for (const { walker, step } of begun)
      if (walker.step === step) host.emit('stepstart', walker.piece, () => walker.#eventOf(step));
  }

  #beginStep({ mobility, stride, duration }: StepDecision<T>): {
    walker: Walker<T>;
    spot: Spot;
    step: StepInProgress;
  } {
    const host = this.#host;
    const { core, agenda } = host;
    const { seat } = mobility;
    const leaving = { shape: seat.shape, cells: seat.cells, wrap: seat.wrap, isSeen: !stride.isCut };
    const { shape, cells, wrap } = mobility.footingAt(stride.to);
    const spot = { shape, cells, wrap, align: seat.align, offset: seat.offset, leaving };
    const step = {
      stride,
      startTime: agenda.now,
      duration,
      end: agenda.now + duration,
      layout: layoutOf(core.grid),
      shift: shiftOf(core.grid, stride),
      track: trackOf(core.grid, spot, stride),
    };
    this.step = step;
    this.dueTime = step.end;
    this.#hasMoved = true;
    host.face(this.piece, step.shift);
    host.tellWatchers(this.piece);
    agenda.schedule(this);
    return { walker: this, spot, step };
  }

  #eventOf({ stride: { from, to }, shift, duration }: StepInProgress): StepEvent<T> {
    const direction = unitOf(shift);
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
