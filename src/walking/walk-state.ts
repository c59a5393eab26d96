import { reportToPage } from '../errors.js';
import { layoutOf } from '../geometry/abilities.js';
import { checkSize, copyCell, type Point } from '../geometry/space.js';
import { Emitter } from '../maps/emitter.js';
import { Planner } from '../paths/planner.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { Agenda } from './agenda.js';
import { Crowd, type WalkerView } from './crowd.js';
import { convertDirection, type Heading } from './heading.js';
import { isDiagonal, type Mobility } from './mobility.js';
import type { Drift } from './steering.js';
import type { Stride } from './stride.js';
import type { Speed, WalkEvents, WalkOptions } from './walk-options.js';

/** What is kept of a piece from one walk to the next. */
interface Traits<T> {
  /** The speed that `setSpeed` gave it. */
  speed?: Speed<T> | undefined;
  /** The way that it faces. */
  heading?: Heading;
  /** How its steered steps have strayed from their direction. It is forgotten when the piece is moved in any other way. */
  drift?: Drift | undefined;
  /** When the game last moved it, by an order or by placing it. */
  movedAt?: number;
}

const DOWN: Point = { x: 0, y: 1 };

/** What all the orders, drivers and walkers of one `Walkers` share. */
export class WalkState<T> {
  readonly core: PieceCore<T>;
  readonly options: WalkOptions<T>;
  /** The walker of each piece that has one. `Roster` adds and removes them. */
  readonly walkers: ReadonlyMap<T, WalkerView<T>>;
  readonly agenda = new Agenda();
  readonly planner: Planner;
  readonly crowd: Crowd<T>;
  readonly events = new Emitter<WalkEvents<T>>(['stepstart', 'stepend', 'walkend', 'rest', 'bump'], (error) =>
    this.#errors.push(error),
  );
  readonly traits = new Map<T, Traits<T>>();
  /** For each piece, the pieces to wake when it next moves, leaves the board or gets another order. */
  readonly watchers = new Map<T, Set<T>>();
  /** While a walker acts, the `causes` for any order that the game's handlers give. */
  causes: readonly T[] = [];
  isUpdating = false;
  readonly #errors: unknown[] = [];

  constructor(core: PieceCore<T>, options: WalkOptions<T>, walkers: ReadonlyMap<T, WalkerView<T>>) {
    this.core = core;
    this.options = options;
    this.walkers = walkers;
    this.planner = new Planner(this.agenda, core.seating.occupied);
    this.crowd = new Crowd(core, (piece) => walkers.get(piece));
  }

  /** A piece's traits, which are made if it has none yet. */
  traitsOf(piece: T): Traits<T> {
    const traits = this.traits.get(piece) ?? {};
    this.traits.set(piece, traits);
    return traits;
  }

  speedOf(piece: T): Speed<T> | undefined {
    return this.traits.get(piece)?.speed ?? this.options.speed;
  }

  /** How many milliseconds a step takes. */
  durationOf({ piece, options }: Mobility<T>, stride: Stride): number {
    const { speed = this.speedOf(piece) ?? 4, diagonalCost = 1 } = options;
    const stepsASecond =
      typeof speed === 'function' ? speed(piece, copyCell(stride.to), copyCell(stride.from)) : speed;
    // A diagonal that costs nothing still takes a step's time.
    const length = isDiagonal(stride) && diagonalCost > 0 ? diagonalCost : 1;
    return (1000 * length) / checkSize('speed', stepsASecond);
  }

  /** Turns a piece to a world direction, unless that has no length. */
  face(piece: T, { direction, part = 0 }: { direction: Point; part?: number }): void {
    if (direction.x === 0 && direction.y === 0) return;
    this.traitsOf(piece).heading = { direction, part, layout: layoutOf(this.core.grid) };
  }

  /** A piece that has not been turned faces down, as the board lies when it is first asked about. */
  headingOf(piece: T): Heading {
    const traits = this.traitsOf(piece);
    traits.heading ??= { direction: DOWN, part: 0, layout: layoutOf(this.core.grid) };
    return traits.heading;
  }

  /** The world direction that a piece faces, as the board lies now. */
  directionOf(piece: T): Point {
    const { direction, layout } = this.headingOf(piece);
    return convertDirection(direction, layout, layoutOf(this.core.grid));
  }

  /** Has a piece's walker, if it has one, decide again at this moment. */
  wake(piece: T): void {
    this.walkers.get(piece)?.wake();
  }

  /** Has `watcher` woken once by the next `wakeWatchersOf` any of some pieces, in the place of those that it watched `before`. */
  watch(watcher: T, pieces: readonly T[], before: readonly T[]): void {
    for (const piece of before) this.watchers.get(piece)?.delete(watcher);
    for (const piece of pieces)
      this.watchers.set(piece, (this.watchers.get(piece) ?? new Set<T>()).add(watcher));
  }

  wakeWatchersOf(piece: T): void {
    for (const watcher of this.watchers.get(piece) ?? []) this.wake(watcher);
    this.watchers.delete(piece);
  }

  /** Tells the game of an event, unless the piece is a sprite that has been destroyed. */
  emit<Type extends keyof WalkEvents<T>>(type: Type, piece: T, makeEvent: () => WalkEvents<T>[Type]): void {
    this.events.emit(type, makeEvent, () => !this.core.presenter?.isDead(piece));
  }

  /** Runs an action that calls the game's code. An error of that code waits until the update is over, so that it cannot stop the other walks. The first is then thrown, and any others are reported. */
  readonly run = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      this.#errors.push(error);
    }
    if (this.isUpdating || this.#errors.length === 0) return;
    const [first, ...others] = this.#errors.splice(0);
    for (const error of others) reportToPage(error);
    throw first;
  };
}
