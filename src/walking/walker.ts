import { layoutOf } from '../geometry/abilities.js';
import { facingOf, unitOf } from '../geometry/facing.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, copyCell, type Point } from '../geometry/space.js';
import { atRest, type Spot } from '../pieces/placement.js';
import type { Actor } from './agenda.js';
import type { WalkerView } from './crowd.js';
import { type Decision, Driver, type QueuedOrder, type StepDecision } from './driver.js';
import type { Order } from './order.js';
import { pointOnTrack, type Stride, shiftOf, type Track, trackOf } from './stride.js';
import type { StepEvent } from './walk-options.js';
import type { WalkState } from './walk-state.js';

/** The part of `Roster` that a walker uses. */
interface WalkerRoster<T> {
  walkerFor(piece: T): Walker<T>;
  retire(piece: T): void;
}

interface StepInProgress {
  readonly stride: Stride;
  readonly startTime: number;
  readonly duration: number;
  readonly end: number;
  /** The layout by which `shift` and `track` were measured. They are measured again when the board changes. */
  layout: Layout | undefined;
  shift: Point;
  track: Track;
}

/** Takes one piece's steps in time, and tells the game of them. Its `Driver` says which steps to take. */
export class Walker<T> implements Actor, WalkerView<T> {
  readonly piece: T;
  readonly serial: number;
  readonly driver: Driver<T>;
  dueTime: number | undefined;
  waitingSince: number;
  step: StepInProgress | undefined;
  readonly #state: WalkState<T>;
  readonly #roster: WalkerRoster<T>;
  #isActing = false;
  #isOver = false;
  /** Whether the piece has taken a step since it last came to rest. */
  #hasMoved = false;

  constructor(state: WalkState<T>, roster: WalkerRoster<T>, piece: T, serial: number) {
    this.#state = state;
    this.#roster = roster;
    this.piece = piece;
    this.serial = serial;
    this.driver = new Driver(state, piece, (other) => roster.walkerFor(other));
    this.waitingSince = state.agenda.now;
  }

  get order(): Order<T> | undefined {
    return this.driver.active?.order;
  }

  get hasGoalFromGame(): boolean {
    return !!this.driver.active?.isFromGame && this.driver.active.order.hasGoal;
  }

  get patience(): WalkerView<T>['patience'] {
    return this.driver.active?.patience;
  }

  get wait(): WalkerView<T>['wait'] {
    return this.driver.wait;
  }

  /** Something that the piece waits for has changed, so it decides again at this moment. In mid-step it will do so anyway. */
  wake(): void {
    this.driver.wait = undefined;
    if (!this.step) this.#state.agenda.wake(this);
  }

  /** Where the piece is in mid-step. */
  position(): Point | undefined {
    const { step } = this;
    if (!step) return undefined;
    const share = Math.max(0, Math.min(1, (this.#state.agenda.now - step.startTime) / step.duration));
    return pointOnTrack(step.track, this.#state.core.seatOf(this.piece).placement.position, share);
  }

  /** The cells still ahead, the one being entered first. */
  route(): Cell[] {
    const cells = [...(this.step ? [this.step.stride.to] : []), ...this.driver.plannedCells()];
    return cells.map((cell) => copyCell(cell));
  }

  /** Gives the piece an order that takes over at the next cell. With no order, the piece stops there. */
  assign(next: QueuedOrder<T> | undefined): void {
    this.driver.replace(next);
    if (!this.step) this.waitingSince = this.#state.agenda.now;
  }

  /** The game has placed the piece, or taken it away. Returns whether the piece was under way. */
  abort(): boolean {
    this.driver.replace(undefined);
    this.step = undefined;
    this.dueTime = undefined;
    this.#isOver = true;
    return this.#hasMoved;
  }

  /** Measures the step in progress again, since the board has moved under it. */
  remeasure(): void {
    const { grid } = this.#state.core;
    const seat = this.#state.core.seatOf(this.piece);
    const { step } = this;
    // With the cell behind it gone, the piece keeps to its line unless the whole board has turned.
    if (!step || (!seat.leaving && step.layout === layoutOf(grid))) return;
    step.layout = layoutOf(grid);
    step.shift = shiftOf(grid, step.stride);
    step.track = trackOf(grid, seat, step.stride);
  }

  endStep(): void {
    const { step, piece } = this;
    const state = this.#state;
    if (!step) return;
    this.step = undefined;
    this.waitingSince = state.agenda.now;
    const seat = state.core.seatOf(piece);
    state.core.presenter?.show(piece, seat.placement.position);
    state.core.seating.release(seat);
    state.wakeWatchersOf(piece);
    // An order that a handler gives here waits for the piece's turn in this moment, which has yet to come.
    this.#isActing = true;
    state.emit('stepend', piece, () => this.#eventOf(step));
    this.#isActing = false;
  }

  /** Has the driver decide, and carries the decision out. It does nothing in mid-step. */
  act(): void {
    const state = this.#state;
    if (this.step || this.#isOver) return;
    if (this.#isActing) {
      state.agenda.wake(this);
      return;
    }
    this.#isActing = true;
    this.dueTime = undefined;
    const outerCauses = state.causes;
    state.causes = [this.piece, ...this.driver.causes];
    try {
      this.#carryOut(this.driver.decide());
    } finally {
      state.causes = outerCauses;
      this.#isActing = false;
      this.#retireIfDone();
    }
  }

  /** Tells the game that the piece stands. That waits for the end of the moment, since a piece ahead may yet move off. */
  rest(): void {
    if (this.step || this.#isOver || !this.#hasMoved) return;
    try {
      this.#takeOwnDepth();
      // A subscriber of the pieces may have placed the piece, which tells of its rest, or sent it on.
      if (this.#isOver || this.step) return;
      this.#hasMoved = false;
      this.#state.emit('rest', this.piece, () => ({ piece: this.piece }));
    } finally {
      this.#retireIfDone();
    }
  }

  #retireIfDone(): void {
    if (this.#isOver) return;
    const { crowd } = this.#state;
    const hasMore = this.order || this.dueTime !== undefined || this.#hasMoved;
    if (hasMore || crowd.reservations.grantOf(this.piece) || crowd.isOnAnother(this.piece)) return;
    this.#isOver = true;
    this.#roster.retire(this.piece);
  }

  #takeOwnDepth(): void {
    const { core } = this.#state;
    core.commit(new Map([[this.piece, atRest(core.seatOf(this.piece))]]), { cause: 'order' });
  }

  #carryOut(decision: Decision<T>): void {
    if (this.#isOver) return;
    if (decision.type === 'step') {
      this.#beginSteps(decision.partner ? [decision, decision.partner] : [decision]);
      return;
    }
    this.dueTime = decision.until;
    this.#state.agenda.schedule(this);
    if (this.#hasMoved) this.#state.agenda.restLater(this);
    if (decision.isDone && this.#hasMoved) this.#takeOwnDepth();
    decision.tell?.();
  }

  /** Two pieces that change places do so in one write, so that no listener finds both on one cell. */
  #beginSteps(decisions: readonly StepDecision<T>[]): void {
    const state = this.#state;
    const begun = decisions.map((decision) =>
      this.#roster.walkerFor(decision.mobility.piece).#beginStep(decision),
    );
    state.core.commit(new Map(begun.map(({ walker, spot }) => [walker.piece, spot])), { author: state });
    for (const { walker, step } of begun)
      if (walker.step === step) state.emit('stepstart', walker.piece, () => walker.#eventOf(step));
  }

  #beginStep({ mobility, stride, duration }: StepDecision<T>): {
    walker: Walker<T>;
    spot: Spot;
    step: StepInProgress;
  } {
    const state = this.#state;
    const { core, agenda } = state;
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
    state.face(this.piece, { direction: step.shift });
    state.wakeWatchersOf(this.piece);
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
