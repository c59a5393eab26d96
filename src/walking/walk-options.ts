import { checkOptionalFunction, refuse } from '../errors.js';
import type { Facing } from '../geometry/facing.js';
import { type Cell, checkDistance, checkSize, type Point } from '../geometry/space.js';
import type { PathOptions } from '../paths/find-path.js';

/** Steps a second: a number, or a function for speeds that follow the piece or the terrain. */
export type Speed<T> = number | ((piece: T, to: Cell, from: Cell) => number);

/**
 * How pieces walk. The options of an order go over those of its `Walkers`. A piece's footprint is the one that it was
 * placed with.
 */
export interface WalkOptions<T> extends Omit<PathOptions, 'footprint'> {
  /** Default 4. A diagonal step takes `diagonalCost` times as long. */
  speed?: Speed<T> | undefined;
  /** Milliseconds to wait at a way that is shut, before each try at another. A queue that moves is not shut. Default 400. */
  wait?: number;
  /** How many times in a row to look for another way before giving up. Default 3. */
  reroutes?: number;
  /** Whether a piece with no order may be asked to step aside for a walker. Default: none may. */
  makesWay?: ((resting: T, mover: T) => boolean) | undefined;
  /** Whether a walker may go through another piece. Two never rest on one cell. Default: none may. */
  passes?: ((mover: T, other: T) => boolean) | undefined;
  /** Whether a walker may enter a cell that another is still leaving, so that a file has no gaps. Default false. */
  closeUp?: boolean;
}

/** The options of `Walkers.along`. */
export interface AlongOptions<T> extends WalkOptions<T> {
  /** Whether to walk these cells after what the piece is doing, and not in its place. Default false. */
  queue?: boolean;
}

/** How a walk ended: at its goal, short of it, or by `stop`, a new order, or the piece being placed or removed. */
export type WalkResult = 'arrived' | 'blocked' | 'stopped';

/** One step of a walk. */
export interface StepEvent<T> {
  /** The piece that steps. */
  piece: T;
  /** The cell that it leaves. */
  from: Cell;
  /** The cell that it enters. */
  to: Cell;
  /** The step's direction over the ground, of length 1. */
  direction: Point;
  /** The direction by name, for choosing an animation. */
  facing: Facing;
  /** How long the step takes, in milliseconds. */
  duration: number;
}

/** A steered piece has met something. */
export interface BumpEvent<T> {
  /** The piece that is steered. */
  piece: T;
  /** The cell that it could not enter, which may be off the board. */
  cell: Cell;
  /** The piece in its way, if it is not a wall. */
  other: T | undefined;
  /** The direction of the step that the piece tried, of length 1. */
  direction: Point;
}

/** The events of `Walkers`, by name. */
export interface WalkEvents<T> {
  /** The piece has taken the cell ahead, and still holds the one behind. */
  stepstart: StepEvent<T>;
  /** The piece has reached the cell ahead, and holds that cell alone. */
  stepend: StepEvent<T>;
  /**
   * A piece's walk has ended by itself. Unlike the promise, this comes at that very moment, so an order given here loses
   * no time.
   */
  walkend: { piece: T; result: WalkResult };
  /** A piece has come to rest: its walk is over, it is waiting, or it was taken off its way. */
  rest: { piece: T };
  /** A steered piece has met a wall, or a piece that stands. It comes once, until the piece moves or the key is pressed again. */
  bump: BumpEvent<T>;
}

export function checkFlag(name: string, flag: boolean | undefined): void {
  if (flag !== undefined && typeof flag !== 'boolean') refuse(name, flag, 'true or false');
}

export function checkSpeed<T>(speed: Speed<T> | undefined): void {
  if (speed !== undefined && typeof speed !== 'function') checkSize('speed', speed);
}

export function checkWalkOptions<T>(options: WalkOptions<T>): void {
  const { speed, wait = 0, reroutes = 0, makesWay, passes, closeUp } = options;
  checkOptionalFunction('makesWay', makesWay, '(resting, mover) => boolean');
  checkOptionalFunction('passes', passes, '(mover, other) => boolean');
  checkFlag('closeUp', closeUp);
  checkSpeed(speed);
  checkDistance('wait', wait);
  if (!Number.isInteger(checkDistance('reroutes', reroutes)) && reroutes !== Infinity)
    refuse('reroutes', reroutes, 'a whole number');
}
