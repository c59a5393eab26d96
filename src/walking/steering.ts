import { type Cell, type Point, turnBetween } from '../geometry/space.js';
import type { MoveGraph } from '../paths/move-graph.js';
import { isDiagonal, type Mobility } from './mobility.js';
import type { Stride } from './stride.js';

/** A move counts for a direction if it is within this angle of it. */
const WIDEST_TURN = (70 * Math.PI) / 180;
/** Where the nearest move is closed, a step or a link within this angle stands in for it. */
const WIDEST_SLIDE = Math.PI / 4;
/** Moves whose angles differ by less than this are equally good. */
const EQUAL_TURN = 0.01;
/** Directions that differ by more than this are different keys. */
const LEAST_TURN = Math.PI / 8;
/** In steps: enough to break a tie between two moves, and no more. */
const STRAY_BEFORE_TURN = 0.1;

/** The direction of a piece's last steered step, and how far it has strayed to the side of that. It lasts from one press to the next. */
export interface Drift {
  readonly direction: Point;
  readonly aside: number;
}

export interface SteeredMove {
  readonly stride: Stride;
  readonly drift: Drift;
}

interface MoveOptions {
  readonly drift?: Drift | undefined;
  readonly graph?: MoveGraph;
  readonly from?: Cell;
  /** Converts each move's direction, if the one that is asked about belongs to another layout. */
  readonly seenAs?: (bearing: Point) => Point;
}

export const isTurn = (a: Point, b: Point | undefined): boolean =>
  !b || Math.abs(turnBetween(a, b)) > LEAST_TURN;

/**
 * The drift of a piece whose held direction changes. When a second key joins the first, the piece has been going the old way, and
 * so counts as having strayed to that side: its next step goes the new way. After a wider turn it has not strayed at all.
 */
export function driftAfterTurn(before: Point, direction: Point): Drift {
  const turn = turnBetween(direction, before);
  return { direction, aside: Math.abs(turn) < WIDEST_TURN ? STRAY_BEFORE_TURN * Math.sign(turn) : 0 };
}

/**
 * The moves from a cell for a direction: those `nearest` to it, and the `slides` to take along a wall. In each list the
 * first strays least.
 */
export function movesToward<T>(mobility: Mobility<T>, direction: Point, options: MoveOptions = {}) {
  const { drift, graph = mobility.graph(), from = mobility.cell, seenAs = (bearing) => bearing } = options;
  const aside = drift && !isTurn(direction, drift.direction) ? drift.aside : 0;
  const moves = graph
    .movesFrom(from)
    .map((move) => mobility.strideOf(from, move))
    .map((stride) => ({ stride, bearing: mobility.bearingOf(stride) }))
    .filter(
      ({ stride, bearing }) =>
        !(stride.isCut && stride.way === 'jump') && (bearing.x !== 0 || bearing.y !== 0),
    )
    .map(({ stride, bearing }) => ({ stride, turn: turnBetween(direction, seenAs(bearing)) }));
  const least = Math.min(WIDEST_TURN, ...moves.map(({ turn }) => Math.abs(turn)));
  const nearest = moves.filter(({ turn }) => Math.abs(turn) <= least + EQUAL_TURN);
  const widest = nearest.some(({ stride }) => isDiagonal(stride)) ? WIDEST_TURN : WIDEST_SLIDE;
  const slides = moves.filter(
    ({ stride, turn }) => !isDiagonal(stride) && Math.abs(turn) <= widest + EQUAL_TURN,
  );
  // A tie goes to the clockwise side, so that four keys lead to four cells.
  const strayOf = ({ drift: { aside: after } }: SteeredMove) =>
    Math.abs(after) - EQUAL_TURN * Math.sign(after);
  const ranked = (list: typeof moves): SteeredMove[] =>
    list
      .map(({ stride, turn }) => ({ stride, drift: { direction, aside: aside + Math.sin(turn) } }))
      .sort((a, b) => strayOf(a) - strayOf(b));
  return {
    nearest: ranked(nearest),
    slides: ranked(slides).map(({ stride }) => ({ stride, drift: { direction, aside } })),
  };
}
