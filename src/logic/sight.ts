import { refuse } from '../errors.js';
import { isRaised } from '../geometry/abilities.js';
import { type CellTest, readCellTest } from '../geometry/cell-test.js';
import type { Box } from '../geometry/polygon.js';
import { type Cell, type CellSet, type CellSpace, isCell, type Point } from '../geometry/space.js';
import { checkLimit, type TopologyOptions } from './adjacency.js';
import { checkWalls, type Walls } from './barriers.js';
import { planeOf } from './connections.js';
import { type Crossed, Relief } from './relief.js';
import type { Step } from './steps.js';
import type { Tiling, UnitEdge } from './tiling.js';
import type { Topology } from './topology.js';

/** What stops sight. */
export interface SightOptions extends TopologyOptions {
  /** The cells that hide what is behind them. Each can itself be seen, and seen from. */
  opaque?: CellTest | undefined;
  /** Edges that cannot be seen across. */
  walls?: Walls;
  /** Whether a cell that the board lacks hides what is behind it. Default false. */
  opaqueHoles?: boolean;
  /** On a `Heightmap`, lets the ground block the line between two eyes that are this high over their cells. */
  eyeHeight?: number;
}

/** Positive if `b` points clockwise of `a`. Exact, since unit coordinates are whole numbers. */
export const turn = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;

/** The options of sight, checked and ready to ask. */
export class Eye {
  /** Only where heights count. */
  readonly relief: Relief | undefined;
  readonly #topology: Topology;
  readonly #opaque: CellSet | undefined;
  readonly #opaqueHoles: boolean;
  readonly #walls: Walls | undefined;
  /** Found when light first falls on a hole. */
  #extent: Box | undefined;

  constructor(topology: Topology, options: SightOptions) {
    this.#opaque = readCellTest(options, 'opaque');
    this.#opaqueHoles = !!options.opaqueHoles;
    this.#topology = topology;
    this.#walls = checkWalls(options.walls);
    const { eyeHeight } = options;
    if (eyeHeight !== undefined && !(Number.isFinite(eyeHeight) && eyeHeight >= 0))
      refuse('eyeHeight', eyeHeight, 'a finite height in world units, 0 or more');
    this.relief =
      eyeHeight !== undefined && isRaised(topology.grid) ? new Relief(topology, eyeHeight) : undefined;
  }

  get hasWalls(): boolean {
    return this.#walls !== undefined;
  }

  stopsLight(cell: Cell, isPresent: boolean): boolean {
    if (isPresent) return !!this.#opaque?.has({ col: cell.col, row: cell.row });
    return this.#opaqueHoles || this.#isBeyondBoard(cell);
  }

  /** For a cell of the unwrapped grid that lies between two of the board's. */
  isOpaque({ col, row }: Cell): boolean {
    if (!this.#opaque && !this.#opaqueHoles) return false;
    const cell = this.#topology.cell(col, row);
    return this.stopsLight(cell, this.#topology.grid.has(cell));
  }

  /** Whether a wall stands on an edge of a cell of the unwrapped grid. */
  isWalled({ col, row }: Cell, step: Step): boolean {
    const topology = this.#topology;
    return this.#walls?.has(topology.cell(col, row), topology.cell(col + step.col, row + step.row)) ?? false;
  }

  /** Light that has left a board's columns and rows never comes back. The margin is for their ragged rim. */
  #isBeyondBoard({ col, row }: Cell): boolean {
    const { wrapCols, wrapRows } = this.#topology;
    this.#extent ??= this.#topology.extentAround({ col, row });
    if (!this.#extent) return false;
    const { left, top, right, bottom } = this.#extent;
    return (
      (!wrapCols && (col < left - 2 || col > right + 2)) || (!wrapRows && (row < top - 2 || row > bottom + 2))
    );
  }
}

/** The edge by which a ray leaves a cell. It passes a hair to one side of any corner exactly in its way. */
function exitOf(tiling: Tiling, cell: Crossed, ray: Point, nudge: number): UnitEdge | undefined {
  const side = turn(cell, ray);
  for (const edge of tiling.edges(cell.col, cell.row)) {
    if ((side + turn(edge.start, ray) || nudge) > 0 && (side + turn(edge.end, ray) || nudge) < 0) return edge;
  }
  return undefined;
}

/** A ray that is stopped before it has met a corner would be stopped on the other side too. */
function followRay(
  topology: Topology,
  eye: Eye,
  from: Cell,
  to: Cell,
  nudge: number,
): 'arrives' | 'stopped' | 'stopped on this side' {
  const { tiling } = topology;
  const { relief } = eye;
  const [start, end] = [tiling.middle(from), tiling.middle(to)];
  const ray = {
    x: end.x - start.x,
    y: end.y - start.y,
    startHeight: relief?.eyeOver(relief.topOf(from)) ?? 0,
    endHeight: relief?.eyeOver(relief.topOf(to)) ?? 0,
  };
  const here = { col: from.col, row: from.row, x: 0, y: 0 };
  let hasMetCorner = false;
  while (isCell(here) && !relief?.blocks(ray, here, relief.topOf(here))) {
    if (here.x === ray.x && here.y === ray.y) return 'arrives';
    if ((here.x !== 0 || here.y !== 0) && eye.isOpaque(here)) break;
    const exit = exitOf(tiling, here, ray, nudge);
    if (!exit) break;
    hasMetCorner ||= turn(here, ray) + turn(nudge > 0 ? exit.start : exit.end, ray) === 0;
    if (eye.isWalled(here, exit.step)) break;
    here.col += exit.step.col;
    here.row += exit.step.row;
    here.x += exit.step.shift.x;
    here.y += exit.step.shift.y;
  }
  return hasMetCorner ? 'stopped on this side' : 'stopped';
}

/** For two cells of the grid. */
export function isInSight(topology: Topology, eye: Eye, from: Cell, to: Cell): boolean {
  return topology.nearestCopies(from, to).some((copy) => {
    const first = followRay(topology, eye, from, copy, 1);
    if (first !== 'stopped on this side') return first === 'arrives';
    return followRay(topology, eye, from, copy, -1) === 'arrives';
  });
}

/**
 * Whether the straight line between two cells' middles is clear. The answer is the same from either end.
 * A line that only grazes obstacles on one side passes; one that is pinched from both sides does not.
 * Hexes count as regular, so squashing the art changes no rule. Nothing on another floor is in sight.
 */
export function lineOfSight(grid: CellSpace, from: Cell, to: Cell, options: SightOptions = {}): boolean {
  const topology = planeOf(grid, options);
  const [a, b] = [topology.accept(from), topology.accept(to)];
  if (!grid.has(a) || !grid.has(b)) return false;
  const steps = topology.distance(a, b);
  if (steps === Infinity) return false;
  checkLimit(steps, topology.limit);
  return isInSight(topology, new Eye(topology, options), a, b);
}
