import { isRaised } from '../geometry/abilities.js';
import { type Cell, type Point, sameCell } from '../geometry/space.js';
import { parityOf } from './steps.js';
import type { UnitEdge } from './tiling.js';
import { requireLayout, type Topology } from './topology.js';

/** Ground that is level with a line, but for this share of the heights, does not block it. */
const HEIGHT_TOLERANCE = 1e-9;

/** The top of a cell. A sloped one is a fan of triangles from its middle. */
export interface Top {
  readonly middle: number;
  readonly highest: number;
  /** In the order of the layout's corners. There are none if the cell is level. */
  readonly corners: readonly number[] | undefined;
}

/** A line between two eyes. `x` and `y` lead from the first to the second, in unit coordinates. */
export interface SightLine extends Point {
  readonly startHeight: number;
  readonly endHeight: number;
}

/** A cell that a line crosses. `x` and `y` lead from the first eye to its middle. */
export interface Crossed extends Cell, Point {}

const NO_GROUND: Top = { middle: -Infinity, highest: -Infinity, corners: undefined };

/** The heights of a space, as they stand in the way of sight. */
export class Relief {
  readonly #topology: Topology;
  readonly #eyeHeight: number;
  /** By `parityOf`: for each edge of the tiling, the layout's corner at its start. */
  readonly #cornerOrders: number[][] = [];

  constructor(topology: Topology, eyeHeight: number) {
    this.#topology = topology;
    this.#eyeHeight = eyeHeight;
  }

  eyeOver(top: Top): number {
    return top.middle + this.#eyeHeight;
  }

  /** Both the line and the ground are straight between the edges and the spokes of a cell, so it is enough to look at those. */
  blocks(line: SightLine, cell: Crossed, { middle, highest, corners }: Top): boolean {
    if (highest <= Math.min(line.startHeight, line.endHeight)) return false;
    const edges = this.#topology.tiling.edges(cell.col, cell.row);
    const parity = parityOf(cell.col, cell.row);
    this.#cornerOrders[parity] ??= this.#cornerOrderOf({ col: cell.col & 1, row: cell.row & 1 });
    const order = this.#cornerOrders[parity];
    for (let i = 0; i < edges.length; i++) {
      const { start, end } = edges[i] as UnitEdge;
      const startHeight = corners?.[order[i] as number] ?? middle;
      const endHeight = corners?.[order[(i + 1) % edges.length] as number] ?? middle;
      if (risesAbove(line, cell, start, startHeight, end, endHeight)) return true;
      if (corners && risesAbove(line, cell, MIDDLE, middle, start, startHeight)) return true;
    }
    return false;
  }

  /** For a cell of the unwrapped grid. */
  topOf({ col, row }: Cell): Top {
    const { grid } = this.#topology;
    const cell = this.#topology.cell(col, row);
    if (!grid.has(cell)) return NO_GROUND;
    const heights = (isRaised(grid) && grid.getSlope?.(cell)) || [0];
    let lowest = Infinity;
    let highest = -Infinity;
    let sum = 0;
    for (const height of heights) {
      lowest = Math.min(lowest, height);
      highest = Math.max(highest, height);
      sum += height;
    }
    const isLevel = lowest === highest;
    return {
      middle: isLevel ? highest : sum / heights.length,
      highest,
      corners: isLevel ? undefined : heights,
    };
  }

  /** A turned or mirrored layout counts its corners differently. A corner is known by the two neighbours that meet there. */
  #cornerOrderOf(cell: Cell): number[] {
    const { grid, tiling } = this.#topology;
    const neighbors = requireLayout(grid).edgeNeighbors(cell);
    const ownEdges = tiling
      .edges(cell.col, cell.row)
      .map(({ step }) =>
        neighbors.findIndex((next) => sameCell(next, { col: cell.col + step.col, row: cell.row + step.row })),
      );
    return ownEdges.map((edge, i) => {
      const before = ownEdges.at(i - 1) as number;
      return (before + 1) % ownEdges.length === edge ? edge : before;
    });
  }
}

const MIDDLE: Point = { x: 0, y: 0 };

/** Whether a line passes under a ridge from `a` to `b`, which are measured from a cell's middle. */
function risesAbove(
  line: SightLine,
  cell: Point,
  a: Point,
  heightA: number,
  b: Point,
  heightB: number,
): boolean {
  const sideA = (cell.x + a.x) * line.y - (cell.y + a.y) * line.x;
  const sideB = (cell.x + b.x) * line.y - (cell.y + b.y) * line.x;
  // The ends of a ridge that runs along the line are those of other ridges too.
  if (sideA * sideB > 0 || sideA === sideB) return false;
  const share = sideA / (sideA - sideB);
  const x = cell.x + a.x + share * (b.x - a.x);
  const y = cell.y + a.y + share * (b.y - a.y);
  const along = (x * line.x + y * line.y) / (line.x * line.x + line.y * line.y);
  if (along < 0 || along > 1) return false;
  const ground = heightA + share * (heightB - heightA);
  const sight = line.startHeight + along * (line.endHeight - line.startHeight);
  return (
    ground - sight >
    HEIGHT_TOLERANCE * (Math.abs(line.startHeight) + Math.abs(line.endHeight) + Math.abs(ground))
  );
}
