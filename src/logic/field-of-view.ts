import FlatQueue from 'flatqueue';
import { type Cell, type CellSpace, isCell, type Point } from '../geometry/space.js';
import { CellTable, distinctCells } from '../storage/cell-table.js';
import { checkLimit } from './adjacency.js';
import { planeOf } from './connections.js';
import { overTheGround } from './horizon.js';
import { withLitWalls } from './lit-walls.js';
import { canShadowcast, shadowcast } from './shadowcast.js';
import { Eye, type SightOptions, turn } from './sight.js';
import { SightRange } from './sight-range.js';
import type { Step } from './steps.js';
import { facesAway } from './tiling.js';
import type { Topology } from './topology.js';

/** The options of `fieldOfView`. */
export interface FieldOfViewOptions extends SightOptions {
  /** Whether the opaque cells that bound seen floor and face the viewer are seen too, as in a roguelike. Default false. */
  lightWalls?: boolean;
  /** Whether the range is a circle, of the radius plus half a step, and not a number of steps. Default false. */
  round?: boolean;
}

/** The directions from one to another, clockwise; always less than half a turn, and more than none. */
interface Beam {
  start: Point;
  end: Point;
  /** Another beam on the same cell. */
  next: Beam | undefined;
}

/** A cell of the unwrapped grid that light has reached. `x` and `y` lead from the eye to its middle. */
interface Lit extends Cell, Point {
  beams: Beam;
}

/** Joins a beam to one that it touches, or else adds it. */
function addBeam(lit: Lit, start: Point, end: Point): void {
  for (let beam: Beam | undefined = lit.beams; beam; beam = beam.next) {
    if (turn(beam.end, start) === 0) beam.end = end;
    else if (turn(end, beam.start) === 0) beam.start = start;
    else continue;
    return;
  }
  lit.beams = { start, end, next: lit.beams };
}

function lightsMiddle(lit: Lit): boolean {
  for (let beam: Beam | undefined = lit.beams; beam; beam = beam.next) {
    if (turn(beam.start, lit) >= 0 && turn(lit, beam.end) >= 0) return true;
  }
  return false;
}

/**
 * Light that spreads outward from cell to cell, so that nothing in shadow is looked at. Regular cells are
 * the regions nearest to their middles, so light always passes from a nearer middle to a farther one, and
 * a cell has all of its light by the time that it leaves the queue.
 */
class Light {
  readonly #eye: Eye;
  readonly #topology: Topology;
  readonly #range: SightRange;
  readonly #lit = new CellTable<Lit>();
  readonly #queue = new FlatQueue<Lit>();

  constructor(topology: Topology, eye: Eye, range: SightRange) {
    this.#eye = eye;
    this.#topology = topology;
    this.#range = range;
  }

  /** The cells whose middles it reaches within its range, nearest first. */
  spread(): Cell[] {
    const topology = this.#topology;
    const { tiling, grid, diagonals, wraps } = topology;
    const { centre } = this.#range;
    const seen = [centre];
    this.#passOn({ col: centre.col, row: centre.row, x: 0, y: 0 }, undefined);
    for (let lit = this.#queue.pop(); lit; lit = this.#queue.pop()) {
      if (!this.#range.has(lit)) continue;
      const cell = topology.cell(lit.col, lit.row);
      const isPresent = grid.has(cell);
      const isNearestCopy =
        !wraps || tiling.distance(centre, lit, diagonals) === topology.distance(centre, cell);
      if (isPresent && isNearestCopy && lightsMiddle(lit)) seen.push(cell);
      const hasGoneRound = wraps && this.#hasGoneRound(lit);
      if (!hasGoneRound && !this.#eye.stopsLight(cell, isPresent)) this.#passOn(lit, lit.beams);
    }
    return wraps ? distinctCells(seen) : seen;
  }

  /** Lets a cell's light out through each edge that faces away. The eye's own cell, with no beams, lights them whole. */
  #passOn(from: Cell & Point, beams: Beam | undefined): void {
    for (const edge of this.#topology.tiling.edges(from.col, from.row)) {
      const { step, start, end } = edge;
      if (!facesAway(from, edge) || this.#eye.isWalled(from, step)) continue;
      const left = { x: from.x + start.x, y: from.y + start.y };
      const right = { x: from.x + end.x, y: from.y + end.y };
      if (!beams) this.#shine(from, step, left, right);
      for (let beam = beams; beam; beam = beam.next) {
        const first = turn(left, beam.start) > 0 ? beam.start : left;
        const last = turn(beam.end, right) > 0 ? beam.end : right;
        if (turn(first, last) > 0) this.#shine(from, step, first, last);
      }
    }
  }

  #shine(from: Cell & Point, step: Step, start: Point, end: Point): void {
    const col = from.col + step.col;
    const row = from.row + step.row;
    const known = this.#lit.get(col, row);
    if (known) {
      addBeam(known, start, end);
      return;
    }
    const lit = {
      col,
      row,
      x: from.x + step.shift.x,
      y: from.y + step.shift.y,
      beams: { start, end, next: undefined },
    };
    if (!isCell(lit)) return;
    this.#lit.set(col, row, lit);
    this.#queue.push(lit, this.#range.squareOf(lit.x, lit.y));
    checkLimit(this.#lit.size, this.#topology.limit);
  }

  /** Past a whole turn of a wrapping board, every cell has a nearer copy. */
  #hasGoneRound({ col, row }: Cell): boolean {
    const { wrapCols, wrapRows } = this.#topology;
    const isPast = (offset: number, size: number) => size > 0 && Math.abs(offset) > size + 2;
    return isPast(col - this.#range.centre.col, wrapCols) || isPast(row - this.#range.centre.row, wrapRows);
  }
}

/** The cells within `radius` steps to which `lineOfSight` holds, nearest first, `from` included. */
export function fieldOfView(
  grid: CellSpace,
  from: Cell,
  radius: number,
  options: FieldOfViewOptions = {},
): Cell[] {
  const topology = planeOf(grid, options);
  const centre = topology.accept(from);
  const range = new SightRange(topology, centre, radius, !!options.round);
  const eye = new Eye(topology, options);
  if (!grid.has(centre)) return [];
  const { relief } = eye;
  const lightWalls = !!options.lightWalls;
  const castsShadows = canShadowcast(topology, eye);
  if (castsShadows && !relief) return shadowcast(topology, eye, range, lightWalls);
  const lit = castsShadows
    ? shadowcast(topology, eye, range, false)
    : new Light(topology, eye, range).spread();
  // What the ground hides depends on the height of each cell that is looked at, so it casts no shadow for all.
  const seen = relief ? overTheGround(topology, eye, relief, centre, lit) : lit;
  return lightWalls ? withLitWalls(topology, eye, range, seen) : seen;
}
