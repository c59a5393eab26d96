import FlatQueue from 'flatqueue';
import { checkOptionalFunction } from '../errors.js';
import { cellKey } from '../geometry/keys.js';
import { type Cell, type CellSpace, type Point, sameCell } from '../geometry/space.js';
import { distinctCells } from '../storage/cell-map.js';
import { checkWalls, type Walls } from './barriers.js';
import { checkLimit, Topology, type TopologyOptions } from './topology.js';

/** What stops sight. */
export interface SightOptions extends TopologyOptions {
  /** Whether a cell hides what is behind it. It can itself be seen, and seen from. */
  opaque?: (cell: Cell) => boolean;
  /** Edges that cannot be seen across. */
  walls?: Walls;
  /** Whether a cell that the board lacks hides what is behind it. Default false. */
  opaqueHoles?: boolean;
}

/** The directions from one to another, clockwise; always less than half a turn, and more than none. */
type Beam = [Point, Point];

/** Positive if `b` points clockwise of `a`. Exact, since unit coordinates are whole numbers. */
const turn = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;

/** The grid as seen from the middle of one cell. Its cells are unwrapped until they are asked about. */
class Eye {
  readonly topology: Topology;
  readonly #origin: Point;
  readonly #options: SightOptions;
  readonly #walls: Walls | undefined;

  constructor(topology: Topology, cell: Cell, options: SightOptions) {
    checkOptionalFunction('opaque', options.opaque, '(cell) => boolean');
    this.topology = topology;
    this.#origin = topology.tiling.middle(cell);
    this.#options = options;
    this.#walls = checkWalls(options.walls);
  }

  toward(cell: Cell): Point {
    return this.#relative(this.topology.tiling.middle(cell));
  }

  isOpaque(unwrapped: Cell): boolean {
    const cell = this.#wrap(unwrapped);
    return !!(this.topology.grid.has(cell) ? this.#options.opaque?.(cell) : this.#options.opaqueHoles);
  }

  /** The edges by which sight leaves a cell: each with its beam and the cell beyond. */
  exits(cell: Cell): [Beam, Cell][] {
    const { unit } = this.topology.tiling;
    const corners = unit.corners(cell).map((corner) => this.#relative(corner));
    return unit.edgeNeighbors(cell).flatMap((next, i): [Beam, Cell][] => {
      const beam = [corners[i], corners[(i + 1) % corners.length]] as Beam;
      const isOpen =
        turn(...beam) > 0 && unit.has(next) && !this.#walls?.has(this.#wrap(cell), this.#wrap(next));
      return isOpen ? [[beam, next]] : [];
    });
  }

  #wrap({ col, row }: Cell): Cell {
    return this.topology.cell(col, row);
  }

  #relative({ x, y }: Point): Point {
    return { x: x - this.#origin.x, y: y - this.#origin.y };
  }
}

/** Follows a ray that passes a hair to one side of any corner exactly in its way. */
function rayArrives(eye: Eye, from: Cell, to: Cell, nudge: number): boolean {
  const ray = eye.toward(to);
  const isPast = (corner: Point) => (turn(corner, ray) || nudge) > 0;
  for (let cell: Cell | undefined = from; cell; ) {
    if (sameCell(cell, to)) return true;
    if (cell !== from && eye.isOpaque(cell)) break;
    cell = eye.exits(cell).find(([[start, end]]) => isPast(start) && !isPast(end))?.[1];
  }
  return false;
}

/**
 * Whether the straight line between two cells' middles is clear. The answer is the same from either end.
 * A line that only grazes obstacles on one side passes; one that is pinched from both sides does not.
 * Hexes count as regular, so squashing the art changes no rule.
 */
export function lineOfSight(grid: CellSpace, from: Cell, to: Cell, options: SightOptions = {}): boolean {
  const topology = new Topology(grid, options);
  const [a, b] = [topology.accept(from), topology.accept(to)];
  if (!grid.has(a) || !grid.has(b)) return false;
  checkLimit(topology.distance(a, b), topology.limit);
  const eye = new Eye(topology, a, options);
  return topology
    .nearestCopies(a, b)
    .some((copy) => rayArrives(eye, a, copy, 1) || rayArrives(eye, a, copy, -1));
}

/** Sorts beams and joins those that touch. */
function merged(beams: Beam[]): Beam[] {
  const joined: Beam[] = [];
  for (const [start, end] of beams.sort((a, b) => turn(b[0], a[0]))) {
    const last = joined.at(-1);
    if (!last || turn(last[1], start) > 0) joined.push([start, end]);
    else if (turn(last[1], end) > 0) last[1] = end;
  }
  return joined;
}

/**
 * The cells within `radius` steps to which `lineOfSight` holds, nearest first, `from` included.
 * Light spreads outward from cell to cell, so nothing in shadow is looked at.
 */
export function fieldOfView(grid: CellSpace, from: Cell, radius: number, options: SightOptions = {}): Cell[] {
  const topology = new Topology(grid, options);
  const { tiling, diagonals } = topology;
  const centre = topology.accept(from);
  const reach = topology.usefulRadius(centre, radius);
  if (!grid.has(centre)) return [];
  const eye = new Eye(topology, centre, options);
  const queue = new FlatQueue<Cell>();
  const lit = new Map<string, Beam[]>();

  // Regular cells are the regions nearest to their middles, so light always passes from a nearer
  // middle to a farther one, and a cell has all of its light by the time that it leaves the queue.
  function shine(cell: Cell, beam: Beam): void {
    const key = cellKey(cell);
    if (lit.get(key)?.push(beam)) return;
    const { x, y } = tiling.offset(centre, cell);
    checkLimit(lit.set(key, [beam]).size, topology.limit);
    queue.push(cell, x * x + y * y);
  }

  const seen = [centre];
  for (const [beam, next] of eye.exits(centre)) shine(next, beam);
  for (let cell = queue.pop(); cell; cell = queue.pop()) {
    const steps = tiling.distance(centre, cell, diagonals);
    const beams = merged(lit.get(cellKey(cell)) as Beam[]);
    const ray = eye.toward(cell);
    const wrapped = topology.cell(cell.col, cell.row);
    const counts = steps <= reach && grid.has(wrapped) && steps === topology.distance(centre, wrapped);
    if (counts && beams.some(([start, end]) => turn(start, ray) >= 0 && turn(ray, end) >= 0))
      seen.push(wrapped);
    if (steps > reach || eye.isOpaque(cell)) continue;
    for (const [[left, right], next] of eye.exits(cell)) {
      for (const [start, end] of beams) {
        const beam: Beam = [turn(left, start) > 0 ? start : left, turn(end, right) > 0 ? end : right];
        if (turn(...beam) > 0) shine(next, beam);
      }
    }
  }
  return topology.wraps ? distinctCells(seen) : seen;
}
