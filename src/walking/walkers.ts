import { checkIterable, checkOptions, hasMethod, refuse } from '../errors.js';
import { type Cell, checkPoint, copyCell, copyPoint, type Point } from '../geometry/space.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import type { FlowField } from '../paths/flow-field.js';
import type { Goal } from '../paths/goal.js';
import { readMoveRules } from '../paths/move-rules.js';
import { CORE } from '../pieces/piece-core.js';
import type { Pieces } from '../pieces/pieces.js';
import type { QueuedOrder } from './driver.js';
import { FieldOrder, stepTestOf } from './field-order.js';
import { FollowOrder } from './follow-order.js';
import { GoalOrder } from './goal-order.js';
import { Mobility, type StepTest } from './mobility.js';
import type { Order } from './order.js';
import { AlongOrder, checkWalk } from './route-order.js';
import { Squad } from './squad.js';
import { movesToward, SteerOrder } from './steer-order.js';
import {
  type AlongOptions,
  checkFlag,
  checkSpeed,
  checkWalkOptions,
  type Facing,
  facingOf,
  readDirection,
  type Speed,
  type WalkEvents,
  type WalkOptions,
  type WalkResult,
} from './walk-options.js';
import { WalkState } from './walk-state.js';

const isField = (goal: Goal | FlowField): goal is FlowField => hasMethod(goal, 'costFrom');

function errandOf<T>(order: Order<T>): { errand: QueuedOrder<T>; result: Promise<WalkResult> } {
  let promise: QueuedOrder<T>['promise'];
  const result = new Promise<WalkResult>((finish, fail) => {
    promise = { finish, fail };
  });
  return { errand: { order, promise }, result };
}

/**
 * Walks pieces from cell to cell. They queue, and give way to each other. It knows no engine, and gives the
 * same walk at any frame rate. A new order takes over at the next cell.
 */
export class Walkers<T> {
  /** The pieces that it moves. */
  readonly pieces: Pieces<T>;
  readonly #state: WalkState<T>;

  constructor(pieces: Pieces<T>, options: WalkOptions<T> = {}) {
    const core = pieces?.[CORE] ?? refuse('pieces', pieces, 'a Pieces');
    checkOptions(options, '{ speed: 4 }');
    checkWalkOptions(options);
    readMoveRules(pieces.grid, options);
    this.pieces = pieces;
    this.#state = new WalkState(core, { ...options });
    showHiddenState(this);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Walkers';
  }

  /** Walks to any goal of `findPath`, or down a flow field. With `closest`, a walk that ends short is `'blocked'`. */
  goTo(piece: T, goal: Goal | FlowField, options?: WalkOptions<T>): Promise<WalkResult> {
    if (isField(goal))
      return this.#give(
        new FieldOrder(this.#mobilityFor(piece, options, stepTestOf(goal)), goal, this.#state),
      );
    const order = new GoalOrder(this.#mobilityFor(piece, options), goal, this.#state);
    // Nobody can give way to a large piece, so it sets out at once, round those that it sees standing.
    return this.#give(order, order.hasPieceInWay && !order.mobility.isLarge);
  }

  /** Walks these cells, which may start with the piece's own. It waits where they are closed, but takes no other way. */
  along(piece: T, cells: Iterable<Cell>, options?: AlongOptions<T>): Promise<WalkResult> {
    const mobility = this.#mobilityFor(piece, options);
    checkIterable('cells', cells, 'path.cells');
    checkFlag('queue', options?.queue);
    const driver = options?.queue ? this.#state.walkers.get(piece)?.driver : undefined;
    if (!driver?.order)
      return this.#give(new AlongOrder(mobility, checkWalk(mobility, mobility.cell, cells)));
    const { errand, result } = errandOf(
      new AlongOrder(mobility, checkWalk(mobility, driver.lastCell(), cells)),
    );
    driver.enqueue(errand);
    return result;
  }

  /** Keeps `within` steps of another piece, 1 by default, until it is stopped or that piece leaves the board. */
  follow(piece: T, leader: T, options?: WalkOptions<T>): Promise<WalkResult> {
    const mobility = this.#mobilityFor(piece, options);
    this.#state.core.seatOf(leader);
    if (leader === piece) refuse('The leader', leader, 'another piece');
    return this.#give(new FollowOrder(mobility, leader, this.#state));
  }

  /**
   * Sends a squad to stand round a cell, with one search. The results are in the order of the pieces, and a
   * place near the cell is `'arrived'`. Their walks all end when the last has come.
   */
  gather(pieces: Iterable<T>, cell: Cell, options?: WalkOptions<T>): Promise<WalkResult[]> {
    checkIterable('pieces', pieces, '[archer, knight]');
    const given = [...pieces];
    const mobilities = Array.from(new Set(given), (piece) => this.#mobilityFor(piece, options));
    const centre = mobilities[0]?.accept(cell) ?? cell;
    const [first, ...rest] = mobilities.filter(({ isLarge }) => !isLarge);
    const squad = first && new Squad([first, ...rest], centre, this.#state);
    const within = Math.ceil(Math.sqrt(mobilities.reduce((sum, { seat }) => sum + seat.cells.length, 0)));
    // A large piece needs a search of its own, and one with no way there is told so as by `goTo`.
    const aloneOrder = ({ piece, isLarge }: Mobility<T>) =>
      new GoalOrder(
        this.#mobilityFor(piece, { ...options, within: isLarge ? within : 0 }),
        centre,
        this.#state,
      );
    const orders = mobilities.map((mobility) => squad?.orders.get(mobility.piece) ?? aloneOrder(mobility));
    const results = new Map(orders.map((order) => [order.mobility.piece, this.#give(order, true)]));
    return Promise.all(given.map((piece) => results.get(piece) as Promise<WalkResult>));
  }

  /**
   * Walks in a world direction for as long as it is held: until a call with none, or with (0,0). It may be
   * called in every frame. A press or a turn in mid-step is taken at the next cell, even if it is let go first.
   */
  steer(piece: T, direction: Point | undefined): void {
    const state = this.#state;
    const { x, y } = direction ? checkPoint('direction', direction) : { x: 0, y: 0 };
    const held = x !== 0 || y !== 0 ? { x, y } : undefined;
    const walker = state.walkers.get(piece);
    if (walker?.order instanceof SteerOrder) {
      if (walker.order.hold(held)) state.run(() => walker.act());
    } else if (held) {
      const mobility = this.#mobilityFor(piece);
      const traits = state.traitsOf(piece);
      const order: SteerOrder<T> = new SteerOrder(
        mobility,
        traits.steering?.drift,
        (stride) => state.crowd.access(mobility, stride, order).isFree,
      );
      order.hold(held);
      void this.#give(order);
    }
  }

  /** Ends the piece's walk, and any that are queued. A step in progress is finished. */
  stop(piece: T): void {
    const walker = this.#state.walkers.get(piece);
    walker?.assign(undefined);
    this.#state.run(() => walker?.act());
  }

  /** Gives a piece a speed of its own from its next step, or with none takes that away. */
  setSpeed(piece: T, speed: Speed<T> | undefined): void {
    checkSpeed(speed);
    this.#state.core.seatOf(piece);
    this.#state.traitsOf(piece).speed = speed;
  }

  /** Whether the piece has an order, or is finishing a step. */
  isWalking(piece: T): boolean {
    return this.#state.walkers.has(piece);
  }

  /** Where to draw the piece now, at rest or in mid-step. */
  positionOf(piece: T): Point | undefined {
    const position = this.#state.walkers.get(piece)?.position();
    if (position) return position;
    const seat = this.#state.core.seating.seats.get(piece);
    return seat && copyPoint(seat.placement.position);
  }

  /** The cells that the piece means to walk, queued ones too. The one that it is entering comes first. Traffic can change them. */
  routeOf(piece: T): Cell[] {
    return this.#state.walkers.get(piece)?.route() ?? [];
  }

  /** The way that the piece looks: that of its last step, bump or `face`, and at first `'down'`. */
  facingOf(piece: T): Facing | undefined {
    return this.pieces.has(piece) ? facingOf(this.#state.directionOf(piece)) : undefined;
  }

  /** Turns a piece on the spot, to a world direction or a facing such as `'left'`. */
  face(piece: T, direction: Point | Facing): void {
    this.#state.core.seatOf(piece);
    this.#state.face(piece, readDirection(direction));
  }

  /** The cell of the board that the piece faces, whatever is on it: the one to talk to, or to strike. */
  cellAhead(piece: T): Cell | undefined {
    if (!this.pieces.has(piece)) return undefined;
    const mobility = this.#mobilityFor(piece);
    const [ahead] = movesToward(
      mobility,
      mobility.graph(),
      mobility.cell,
      this.#state.directionOf(piece),
      undefined,
    ).nearest;
    return ahead && this.pieces.grid.has(ahead.stride.to) ? copyCell(ahead.stride.to) : undefined;
  }

  /** Listens for an event, and returns the function that unsubscribes. If a handler throws, the walks go on and the caller gets the error. */
  on<Type extends keyof WalkEvents<T>>(
    type: Type,
    handler: (event: WalkEvents<T>[Type]) => void,
  ): () => void {
    return this.#state.events.on(type, handler);
  }

  /** Lets time pass. If the pieces are sprites, it moves them. */
  update(milliseconds: number): void {
    const state = this.#state;
    if (!(Number.isFinite(milliseconds) && milliseconds >= 0))
      refuse('milliseconds', milliseconds, 'the time since the last frame, 0 or more');
    if (state.isUpdating) refuse('A call of update', milliseconds, 'it once a frame, and not from a handler');
    state.isUpdating = true;
    state.agenda.pass(milliseconds, state.run);
    state.isUpdating = false;
    state.run(() => this.#showSprites());
  }

  /** Ends every walk, with each piece on the cell that it was stepping to. */
  destroy(): void {
    this.end(false);
  }

  /** @internal */
  protected end(isQuiet: boolean): void {
    this.#state.end(isQuiet);
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return {
      options: this.#state.options,
      positions: Array.from(this.#state.walkers.keys(), (piece) => [piece, this.positionOf(piece)]),
    };
  }

  /** @internal Prints each piece with its position. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    const entries = Array.from(this.pieces, ([piece]) => [piece, this.positionOf(piece)] as const);
    return printEntries(this[Symbol.toStringTag], entries, entries.length, call);
  }

  /** The speed is left out, since a piece's own goes between that of its order and that of all. */
  #mobilityFor(piece: T, options: WalkOptions<T> = {}, mayStray?: StepTest): Mobility<T> {
    checkOptions(options, '{ within: 1 }');
    checkWalkOptions(options);
    return new Mobility(
      this.#state.core,
      piece,
      { ...this.#state.options, speed: undefined, ...options },
      mayStray,
    );
  }

  /** With `waitsForOthers`, it sets out when the other orders of this moment have been given, and loses no time by that. */
  #give(order: Order<T>, waitsForOthers = false): Promise<WalkResult> {
    const state = this.#state;
    const { piece } = order.mobility;
    const { errand, result } = errandOf(order);
    const walker = state.assign(errand);
    state.traitsOf(piece).steering = order instanceof SteerOrder ? order : undefined;
    if (waitsForOthers) state.wake(piece);
    else state.run(() => walker.act());
    return result;
  }

  #showSprites(): void {
    const { presenter } = this.#state.core;
    if (!presenter) return;
    for (const walker of this.#state.walkers.values()) {
      const position = walker.position();
      if (position) presenter.show(walker.piece, position);
    }
  }
}
