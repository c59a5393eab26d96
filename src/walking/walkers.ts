import { checkIterable, checkOptions, hasMethod, refuse } from '../errors.js';
import { type Facing, facingOf, readDirection } from '../geometry/facing.js';
import { type Cell, checkPoint, copyCell, copyPoint, type Point } from '../geometry/space.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import type { FlowField } from '../paths/flow-field.js';
import type { Goal } from '../paths/goal.js';
import { readMoveRules } from '../paths/move-rules.js';
import type { Path } from '../paths/route.js';
import { CORE } from '../pieces/piece-core.js';
import type { Pieces } from '../pieces/pieces.js';
import { FieldOrder, stepTestOf } from './field-order.js';
import { FollowOrder } from './follow-order.js';
import { GoalOrder } from './goal-order.js';
import { cellAheadOf, directionNamed, lookToward } from './heading.js';
import { Mobility, type StepTest } from './mobility.js';
import { Roster } from './roster.js';
import { AlongOrder, checkWalk } from './route-order.js';
import { centreFor, Squad } from './squad.js';
import { SteerOrder } from './steer-order.js';
import {
  type AlongOptions,
  checkFlag,
  checkSpeed,
  checkWalkOptions,
  type Speed,
  type WalkEvents,
  type WalkOptions,
  type WalkResult,
} from './walk-options.js';
import type { WalkState } from './walk-state.js';

/** In milliseconds. Once every piece has been at rest this long, the rest of a long update is skipped. */
const LONG_REST = 10_000;

const isField = (goal: Goal | FlowField): goal is FlowField => hasMethod(goal, 'costFrom');
const isCellAlone = (toward: Point | Facing | Cell): toward is Cell =>
  'col' in Object(toward) && !('x' in Object(toward));

/**
 * Walks pieces from cell to cell. They queue, and give way to each other. It knows no engine, and gives the
 * same walk at any frame rate. A new order takes over at the next cell.
 */
export class Walkers<T> {
  /** The pieces that it moves. */
  readonly pieces: Pieces<T>;
  readonly #roster: Roster<T>;
  readonly #state: WalkState<T>;

  constructor(pieces: Pieces<T>, options: WalkOptions<T> = {}) {
    const core = pieces?.[CORE] ?? refuse('pieces', pieces, 'a Pieces');
    checkOptions(options, '{ speed: 4 }');
    checkWalkOptions(options);
    readMoveRules(pieces.grid, options);
    this.pieces = pieces;
    this.#roster = new Roster(core, { ...options });
    this.#state = this.#roster.state;
    showHiddenState(this);
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Walkers';
  }

  /** Walks to any goal of `findPath`, or down a flow field. With `closest`, a walk that ends short is `'blocked'`. */
  goTo(piece: T, goal: Goal | FlowField, options?: WalkOptions<T>): Promise<WalkResult> {
    const mobility = this.#mobilityFor(piece, options, isField(goal) ? stepTestOf(goal) : undefined);
    if (isField(goal)) return this.#roster.give(new FieldOrder(mobility, this.#state, goal));
    const order = new GoalOrder(mobility, this.#state, goal);
    // A large piece has few ways, so it claims its first cells at once.
    return this.#roster.give(order, order.hasPieceInWay && !mobility.isLarge ? 'with others' : 'now');
  }

  /**
   * The path that `goTo` would set out on now, from the cell that the piece is on or is entering. It changes nothing.
   * If other pieces shut every way, it leads over them, since the walker would go up to them and wait.
   */
  pathTo(piece: T, goal: Goal | FlowField, options?: WalkOptions<T>): Path | undefined {
    const mobility = this.#mobilityFor(piece, options);
    if (isField(goal)) return goal.pathFrom(mobility.cell);
    return new GoalOrder(mobility, this.#state, goal, this.#state.planner.copy()).pathRoundPieces();
  }

  /** Walks these cells, which may start with the piece's own. It waits where they are closed, but takes no other way. */
  along(piece: T, cells: Iterable<Cell>, options?: AlongOptions<T>): Promise<WalkResult> {
    const mobility = this.#mobilityFor(piece, options);
    checkIterable('cells', cells, 'path.cells');
    checkFlag('queue', options?.queue);
    const driver = options?.queue ? this.#roster.walkers.get(piece)?.driver : undefined;
    const route = checkWalk(mobility, driver?.active ? driver.lastCell() : mobility.cell, cells);
    return this.#roster.give(new AlongOrder(mobility, this.#state, route), driver?.active ? 'queued' : 'now');
  }

  /** Keeps `within` steps of another piece, 1 by default, until it is stopped or that piece leaves the board. */
  follow(piece: T, leader: T, options?: WalkOptions<T>): Promise<WalkResult> {
    return this.#roster.give(
      new FollowOrder('follow', this.#mobilityFor(piece, options), this.#state, leader),
    );
  }

  /** Comes `within` steps of another piece, 1 by default, and faces it. The other may move. If it leaves the board, the walk is `'stopped'`. */
  approach(piece: T, other: T, options?: WalkOptions<T>): Promise<WalkResult> {
    return this.#roster.give(new FollowOrder('goal', this.#mobilityFor(piece, options), this.#state, other));
  }

  /**
   * Sends a squad to stand round a cell, with one search. The results are in the order of the pieces, and a
   * place near the cell is `'arrived'`. Their walks all end when the last has come.
   */
  gather(pieces: Iterable<T>, cell: Cell, options?: WalkOptions<T>): Promise<WalkResult[]> {
    checkIterable('pieces', pieces, '[archer, knight]');
    const state = this.#state;
    const given = [...pieces];
    const mobilities = Array.from(new Set(given), (piece) => this.#mobilityFor(piece, options));
    const goal = mobilities[0]?.accept(cell) ?? cell;
    const [first, ...rest] = mobilities.filter(({ isLarge }) => !isLarge);
    const centre = first && centreFor([first, ...rest], goal);
    const squad = centre && new Squad([first, ...rest], centre, state);
    const within = Math.ceil(Math.sqrt(mobilities.reduce((sum, { seat }) => sum + seat.cells.length, 0)));
    // A large piece needs a search of its own. A piece with no way there gets a plain `goTo`, which says that it is
    // blocked.
    const aloneOrder = ({ piece, isLarge }: Mobility<T>) =>
      new GoalOrder(this.#mobilityFor(piece, { ...options, within: isLarge ? within : 0 }), state, goal);
    const orders = mobilities.map((mobility) => squad?.orders.get(mobility.piece) ?? aloneOrder(mobility));
    const results = new Map(
      orders.map((order) => [order.mobility.piece, this.#roster.give(order, 'with others')]),
    );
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
    const walker = this.#roster.walkers.get(piece);
    if (walker?.order instanceof SteerOrder) {
      if (walker.order.hold(held)) state.run(() => walker.act());
    } else if (held) {
      this.#roster.begin({ order: new SteerOrder(this.#mobilityFor(piece), state, held) });
    }
  }

  /** Ends the piece's walk, and any that are queued. A step in progress is finished. */
  stop(piece: T): void {
    const walker = this.#roster.walkers.get(piece);
    walker?.assign(undefined);
    this.#state.run(() => walker?.act());
  }

  /** Gives a piece a speed of its own from its next step, or with none takes that away. */
  setSpeed(piece: T, speed: Speed<T> | undefined): void {
    checkSpeed(speed);
    this.#state.core.seatOf(piece);
    this.#roster.listen();
    this.#state.traitsOf(piece).speed = speed;
  }

  /** Whether the piece has an order, or is finishing a step. */
  isWalking(piece: T): boolean {
    return this.#roster.walkers.has(piece);
  }

  /** Where to draw the piece now, at rest or in mid-step. */
  positionOf(piece: T): Point | undefined {
    const position = this.#roster.walkers.get(piece)?.position();
    if (position) return position;
    const seat = this.#state.core.seating.seats.get(piece);
    return seat && copyPoint(seat.placement.position);
  }

  /** The cells that the piece means to walk, queued ones too. The one that it is entering comes first. Traffic can change them. */
  routeOf(piece: T): Cell[] {
    return this.#roster.walkers.get(piece)?.route() ?? [];
  }

  /** The way that the piece looks: that of its last step, bump or `face`, and at first `'down'`. */
  facingOf(piece: T): Facing | undefined {
    this.#roster.listen();
    return this.pieces.has(piece) ? facingOf(this.#state.directionOf(piece)) : undefined;
  }

  /** Turns a piece on the spot: to a world direction, a facing such as `'left'`, or a cell. Its own cell leaves it as it is. */
  face(piece: T, toward: Point | Facing | Cell): void {
    const mobility = this.#mobilityFor(piece);
    this.#roster.listen();
    if (typeof toward === 'string') this.#state.face(piece, { direction: directionNamed(mobility, toward) });
    else if (isCellAlone(toward)) this.#state.face(piece, lookToward(mobility, [toward]));
    else this.#state.face(piece, { direction: readDirection(toward) });
  }

  /** The cell of the board that the piece faces, whatever is on it: the one to talk to, or to strike. */
  cellAhead(piece: T): Cell | undefined {
    if (!this.pieces.has(piece)) return undefined;
    this.#roster.listen();
    const ahead = cellAheadOf(this.#mobilityFor(piece), this.#state.headingOf(piece));
    return ahead && this.pieces.grid.has(ahead) ? copyCell(ahead) : undefined;
  }

  /** Listens for an event, and returns the function that unsubscribes. If a handler throws, the walks go on and the caller gets the error. */
  on<Type extends keyof WalkEvents<T>>(
    type: Type,
    handler: (event: WalkEvents<T>[Type]) => void,
  ): () => void {
    return this.#state.events.on(type, handler);
  }

  /** Listens for the next event of a type only, and returns the function that unsubscribes. */
  once<Type extends keyof WalkEvents<T>>(
    type: Type,
    handler: (event: WalkEvents<T>[Type]) => void,
  ): () => void {
    return this.#state.events.once(type, handler);
  }

  /** Unsubscribes a handler that was given to `on` or `once`, however often it was given. */
  off<Type extends keyof WalkEvents<T>>(type: Type, handler: (event: WalkEvents<T>[Type]) => void): void {
    this.#state.events.off(type, handler);
  }

  /** Lets time pass. If the pieces are sprites, it moves them. */
  update(milliseconds: number): void {
    const state = this.#state;
    if (!(Number.isFinite(milliseconds) && milliseconds >= 0))
      refuse('milliseconds', milliseconds, 'the time since the last frame, 0 or more');
    if (state.isUpdating) refuse('A call of update', milliseconds, 'it once a frame, and not from a handler');
    state.isUpdating = true;
    this.#roster.answers.onUpdate();
    // Only the game can change anything for pieces that are all at rest, and it cannot do so during this call.
    for (let left = milliseconds; left >= 0; left -= LONG_REST) {
      state.agenda.pass(Math.min(left, LONG_REST), state.run);
      if (left <= LONG_REST || this.#roster.haveAllRestedFor(LONG_REST)) break;
    }
    state.isUpdating = false;
    state.run(() => this.#showSprites());
  }

  /** Ends every walk, with each piece on the cell that it was stepping to. */
  destroy(): void {
    this.end(false);
  }

  /** @internal */
  protected end(isQuiet: boolean): void {
    this.#roster.end(isQuiet);
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return {
      options: this.#state.options,
      positions: Array.from(this.#roster.walkers.keys(), (piece) => [piece, this.positionOf(piece)]),
    };
  }

  /** @internal Prints each piece with its position. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    const entries = Array.from(this.pieces, ([piece]) => [piece, this.positionOf(piece)] as const);
    return printEntries(this[Symbol.toStringTag], entries, entries.length, call);
  }

  /**
   * The rules for one order. The walkers' `speed` is left out, since a piece's own speed ranks between the order's and
   * theirs.
   */
  #mobilityFor(piece: T, options: WalkOptions<T> = {}, mayStray?: StepTest): Mobility<T> {
    checkOptions(options, '{ within: 1 }');
    checkWalkOptions(options);
    const merged = { ...this.#state.options, speed: undefined, ...options };
    return new Mobility(this.#state.core, piece, merged, mayStray);
  }

  #showSprites(): void {
    const { presenter } = this.#state.core;
    if (!presenter) return;
    for (const walker of this.#roster.walkers.values()) {
      const position = walker.position();
      if (position) presenter.show(walker.piece, position);
    }
  }
}
