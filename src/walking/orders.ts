import { refuse } from '../errors.js';
import { type Cell, copyCell, type Point, sameCell } from '../geometry/space.js';
import type { PathOptions } from '../paths/find-path.js';
import type { FlowField } from '../paths/flow-field.js';
import type { Goal } from '../paths/goal.js';
import type { Path } from '../paths/route.js';
import { unionOf } from '../storage/cell-union.js';
import type { Ground } from './ground.js';
import type { Stride } from './stride.js';
import type { WalkResult } from './walk-options.js';

/** What a piece at rest does next: a move, the end of its walk, or nothing, since its way is `closed` or it is `idle`. */
export type Intent = Stride | WalkResult | 'closed' | 'idle';

/** What a piece has been told to do. */
export interface Order {
  /** A move that it gives is made. */
  next(): Intent;
  /** Looks for another way. An order that has none gives up at once. */
  reroute?(): void;
  /** How far it still has to go. While this keeps reaching new lows, it is getting somewhere. */
  readonly remaining: number;
}

/** Keeps clear of pieces that stand still if it can. If they shut the way, it goes up to them and waits. */
function firstPlan<T>(ground: Ground<T>, goal: Goal, more?: PathOptions): Path | undefined {
  const clear = ground.plan(goal, 'resting', more);
  return clear ?? ground.plan(goal, 'none', more);
}

/** Walks a list of cells, and never leaves it. */
export class AlongOrder<T> implements Order {
  protected readonly ground: Ground<T>;
  /** The cells to come, the next one last. */
  protected ahead: Cell[];

  constructor(ground: Ground<T>, cells: Cell[]) {
    this.ground = ground;
    this.ahead = cells.reverse();
  }

  /** The cells may start with the piece's own. */
  static checked<T>(ground: Ground<T>, given: Iterable<Cell>): AlongOrder<T> {
    const cells: Cell[] = [];
    for (const cell of Array.from(given, (each) => ground.accept(each))) {
      const before = cells.at(-1) ?? ground.cell;
      if (sameCell(cell, before)) continue;
      if (!ground.movesFrom(before).some(({ to }) => sameCell(to, cell))) {
        refuse(
          'A cell of the path',
          cell,
          `one a step from ${before.col},${before.row}, under the walkers' diagonals, wrap, portals and links`,
        );
      }
      cells.push(cell);
    }
    return new AlongOrder(ground, cells);
  }

  get remaining(): number {
    return this.ahead.length;
  }

  next(): Intent {
    const cell = this.ahead.at(-1);
    if (!cell) return 'arrived';
    const move = this.ground.openMoveTo(cell);
    if (move) this.ahead.pop();
    return move ?? 'closed';
  }

  protected walk(path: Path | undefined): void {
    this.ahead = path?.cells.slice(1).reverse() ?? [];
  }
}

/** Walks to a goal of `findPath`. */
export class GoalOrder<T> extends AlongOrder<T> {
  readonly #goal: Goal;
  #ending: WalkResult = 'blocked';
  /** The way is planned again once the piece has left the cell behind it. */
  #wasInOwnWay: boolean;

  constructor(ground: Ground<T>, goal: Goal) {
    super(ground, []);
    this.#goal = keptGoal(ground, goal);
    this.#take(firstPlan(ground, this.#goal));
    this.#wasInOwnWay = ground.isInOwnWay;
  }

  override next(): Intent {
    if (this.#wasInOwnWay) this.#take(firstPlan(this.ground, this.#goal));
    this.#wasInOwnWay = false;
    return this.ahead.length > 0 ? super.next() : this.#ending;
  }

  reroute(): void {
    this.#take(this.ground.plan(this.#goal, 'all'));
  }

  #take(path: Path | undefined): void {
    if (!path) return;
    this.walk(path);
    this.#ending = path.arrived === false ? 'blocked' : 'arrived';
  }
}

/** A copy that the caller cannot change, and that can be read more than once. */
function keptGoal<T>(ground: Ground<T>, goal: Goal): Goal {
  if (typeof goal !== 'object' || goal === null) return goal;
  return Symbol.iterator in goal ? Array.from(goal, (cell) => ground.accept(cell)) : ground.accept(goal);
}

/** Follows a flow field, and leaves it only to get round what is in the way. */
export class FieldOrder<T> extends AlongOrder<T> {
  readonly #field: FlowField;

  constructor(ground: Ground<T>, field: FlowField) {
    super(ground, []);
    this.#field = field;
  }

  override get remaining(): number {
    return this.#costFrom(this.ground.cell);
  }

  override next(): Intent {
    if (this.ahead.length > 0) return super.next();
    const cell = this.#field.next(this.ground.cell);
    if (!cell) return this.remaining < Infinity ? 'arrived' : 'blocked';
    return this.ground.openMoveTo(cell) ?? 'closed';
  }

  /** To the nearest free cell that is closer to the goal, over cells that the field knows. */
  reroute(): void {
    const { remaining } = this;
    const { obstacles } = this.ground.options;
    const isOffField = { has: (cell: Cell) => this.#costFrom(cell) === Infinity };
    const isCloser = (cell: Cell) => this.#costFrom(cell) < remaining;
    this.walk(
      this.ground.plan(isCloser, 'all', {
        within: 0,
        closest: false,
        obstacles: unionOf(obstacles, isOffField),
      }),
    );
  }

  #costFrom(cell: Cell): number {
    return this.#field.costFrom(cell) ?? Infinity;
  }
}

/** Keeps near another piece, for as long as that is on the board. */
export class FollowOrder<T> extends AlongOrder<T> {
  readonly #leaderCells: () => readonly Cell[] | undefined;
  /** Where the leader was when the way was planned. */
  #plannedFor: Cell | undefined;
  /** Whether that way ends near enough. */
  #endsNear = false;

  constructor(ground: Ground<T>, leaderCells: () => readonly Cell[] | undefined) {
    super(ground, []);
    this.#leaderCells = leaderCells;
  }

  override next(): Intent {
    const cells = this.#leaderCells();
    if (!cells?.[0]) return 'stopped';
    if (!sameCell(cells[0], this.#plannedFor)) this.#plan(cells, 'resting');
    const intent = super.next();
    if (intent !== 'arrived') return intent;
    return this.#endsNear ? 'idle' : 'closed';
  }

  reroute(): void {
    const cells = this.#leaderCells();
    if (cells) this.#plan(cells, 'all');
  }

  #plan(cells: readonly Cell[], avoid: 'resting' | 'all'): void {
    const path = this.ground.plan(cells, avoid, { within: this.ground.options.within ?? 1, closest: true });
    this.walk(path);
    this.#endsNear = path?.arrived === true;
    this.#plannedFor = cells[0] && copyCell(cells[0]);
  }
}

/** A move counts for a direction if it is within this angle of it. */
const WIDEST_TURN = (70 * Math.PI) / 180;
/** A link stands in for a closed step if it is within this angle of the direction. */
const WIDEST_LINK = Math.PI / 4;
/** Moves whose angles differ by less than this are equally good. */
const EQUAL_TURN = 0.01;

/** Walks the way that a key or a stick points, a neighbour at a time. */
export class SteerOrder<T> implements Order {
  readonly remaining = 0;
  readonly #ground: Ground<T>;
  #held: Point | undefined;
  /** The last direction given since the step in progress began. It counts even if it has been let go. */
  #tapped: Point | undefined;
  /** The direction that the step in progress was taken for, and how far the piece has strayed to its side. */
  #last: { direction: Point; drift: number } | undefined;

  constructor(ground: Ground<T>) {
    this.#ground = ground;
  }

  hold(direction: Point | undefined): void {
    this.#held = direction;
    if (direction && this.#isTurn(direction)) this.#tapped = direction;
  }

  next(): Intent {
    const directions = [this.#tapped, this.#held].filter((direction) => direction !== undefined);
    this.#tapped = undefined;
    for (const direction of directions) {
      const [best] = this.#openMoves(direction);
      if (!best) continue;
      this.#last = { direction, drift: best.drift };
      return best.move;
    }
    this.#last = undefined;
    return this.#held ? 'idle' : 'stopped';
  }

  #isTurn(direction: Point): boolean {
    return !this.#last || Math.abs(turnBetween(direction, this.#last.direction)) > Math.PI / 8;
  }

  /** Those nearest to the direction. The first strays least, so that the walk as a whole is straight. */
  #openMoves(direction: Point): { move: Stride; drift: number }[] {
    const ground = this.#ground;
    const moves = ground
      .movesFrom(ground.cell)
      .map((move) => ground.strideOf(move))
      .map((move) => ({ move, bearing: ground.bearingOf(move) }))
      .filter(
        ({ move, bearing }) => !(move.isCut && move.way === 'jump') && (bearing.x !== 0 || bearing.y !== 0),
      )
      .map(({ move, bearing }) => ({ move, turn: turnBetween(direction, bearing) }));
    const least = Math.min(WIDEST_TURN, ...moves.map(({ turn }) => Math.abs(turn)));
    const nearest = moves.filter(
      ({ move, turn }) => Math.abs(turn) <= least + EQUAL_TURN && ground.isOpen(move),
    );
    const links = moves.filter(
      ({ move, turn }) => move.way === 'jump' && Math.abs(turn) < WIDEST_LINK && ground.isOpen(move),
    );
    const drift = this.#isTurn(direction) ? 0 : (this.#last?.drift ?? 0);
    return (nearest.length > 0 ? nearest : links)
      .map(({ move, turn }) => ({ move, drift: drift + Math.sin(turn) }))
      .sort((a, b) => Math.abs(a.drift) - Math.abs(b.drift));
  }
}

/** In radians, clockwise. */
const turnBetween = (a: Point, b: Point): number => Math.atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
