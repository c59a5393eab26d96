import { refuse } from '../errors.js';
import { type Cell, checkDistance, checkSize, type Point } from '../geometry/space.js';
import type { PathOptions } from '../paths/find-path.js';

/** Steps a second: a number, or a function for speeds that follow the piece or the terrain. */
export type Speed<T> = number | ((piece: T, to: Cell, from: Cell) => number);

/** How pieces walk. Those of an order go over those of its `Walkers`. A piece's footprint is the one that it was placed with. */
export interface WalkOptions<T> extends Omit<PathOptions, 'footprint'> {
  /** Default 4. A diagonal step takes `diagonalCost` times as long. */
  speed?: Speed<T> | undefined;
  /** Milliseconds to wait for a closed way to open, before each try at another. Default 400. */
  wait?: number;
  /** How many times in a row to look for another way before giving up. Default 3. */
  reroutes?: number;
}

/** How a walk ended: at its goal, short of it, or by `stop`, a new order, or the piece being placed or removed. */
export type WalkResult = 'arrived' | 'blocked' | 'stopped';

/** The nearest of eight directions in the world, y down. */
export type Facing = 'right' | 'down-right' | 'down' | 'down-left' | 'left' | 'up-left' | 'up' | 'up-right';

/** One step of a walk. */
export interface StepEvent<T> {
  piece: T;
  from: Cell;
  to: Cell;
  /** Its direction over the ground, of length 1. */
  direction: Point;
  /** The same by name, for choosing an animation. */
  facing: Facing;
  /** In milliseconds. */
  duration: number;
}

/** The events of `Walkers`, by name. */
export interface WalkEvents<T> {
  /** The piece has taken the cell ahead, and still holds the one behind. */
  stepstart: StepEvent<T>;
  /** It has got there, and holds that cell alone. */
  stepend: StepEvent<T>;
  /** Its walk has ended by itself. Unlike the promise, this comes at that very moment, so an order given here loses no time. */
  walkend: { piece: T; result: WalkResult };
  /** It has come to rest: its walk is over, it is waiting, or it was taken off its way. */
  rest: { piece: T };
}

const FACINGS: readonly Facing[] = [
  'right',
  'down-right',
  'down',
  'down-left',
  'left',
  'up-left',
  'up',
  'up-right',
];

/** Each of the four slanted ones is wide, so that the steps of a flat isometric grid count as slanted. */
export function facingOf({ x, y }: Point): Facing {
  const signOf = (part: number, other: number) =>
    Math.abs(part) > 0.25 * Math.abs(other) ? Math.sign(part) : 0;
  const eighths = Math.round(Math.atan2(signOf(y, x), signOf(x, y)) / (Math.PI / 4));
  return FACINGS.at(eighths) as Facing;
}

export function checkSpeed<T>(speed: Speed<T> | undefined): void {
  if (speed !== undefined && typeof speed !== 'function') checkSize('speed', speed);
}

export function checkWalkOptions<T>({ speed, wait = 0, reroutes = 0 }: WalkOptions<T>): void {
  checkSpeed(speed);
  checkDistance('wait', wait);
  if (!Number.isInteger(checkDistance('reroutes', reroutes)) && reroutes !== Infinity)
    refuse('reroutes', reroutes, 'a whole number');
}
