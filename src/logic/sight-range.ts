import type { Cell, Point } from '../geometry/space.js';
import type { UnitEdge } from './tiling.js';
import type { Topology } from './topology.js';

/** How far an eye sees: so many steps, or a circle. */
export class SightRange {
  readonly centre: Cell;
  readonly #topology: Topology;
  readonly #steps: number;
  /** The square of the circle's radius, in steps across an edge. */
  readonly #circle: number | undefined;
  /** From squares of unit coordinates to those of such steps. */
  readonly #weights: Point;

  constructor(topology: Topology, centre: Cell, radius: number, isRound: boolean) {
    const { stretch } = topology.tiling;
    const { x, y } = (topology.tiling.edges(0, 0)[0] as UnitEdge).step.shift;
    const stepSquared = (x * stretch.x) ** 2 + (y * stretch.y) ** 2;
    this.centre = centre;
    this.#topology = topology;
    this.#steps = topology.usefulRadius(radius);
    this.#circle = isRound ? (radius + 0.5) ** 2 + 1e-9 : undefined;
    this.#weights = { x: stretch.x ** 2 / stepSquared, y: stretch.y ** 2 / stepSquared };
  }

  /** The square of a distance in unit coordinates, in steps, as it would be among regular cells. */
  squareOf(x: number, y: number): number {
    return x * x * this.#weights.x + y * y * this.#weights.y;
  }

  /** For a cell of the unwrapped grid, whose `x` and `y` lead from the eye to its middle. */
  has(cell: Cell & Point): boolean {
    if (this.#circle !== undefined) return this.squareOf(cell.x, cell.y) <= this.#circle;
    const { tiling, diagonals } = this.#topology;
    return tiling.distance(this.centre, cell, diagonals) <= this.#steps;
  }

  /** On four-sided cells: how far to the side it reaches, so far ahead. It is negative beyond its end. */
  sideAt(depth: number): number {
    if (this.#circle !== undefined)
      return depth * depth > this.#circle ? -1 : Math.floor(Math.sqrt(this.#circle - depth * depth));
    return this.#topology.diagonals && depth <= this.#steps ? this.#steps : this.#steps - depth;
  }
}
