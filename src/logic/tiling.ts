import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout, StaggerAxis } from '../geometry/layout.js';
import { isometricLayout } from '../geometry/parallelogram.js';
import { edgesOf } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';
import { pointsUp, triangleLayout } from '../geometry/triangle.js';
import { PARITY_SAMPLES, parityOf, type Step, type StepsAround, surroundingsOn } from './steps.js';

/** Coordinates along a grid's own straight axes, in which a shift is a plain sum. */
export interface Axial {
  /** Steps along the first axis. On hexes, that is the usual `q`. */
  q: number;
  /** Steps along the second axis. */
  r: number;
}

function unitLayout({ type, staggerAxis, staggerIndex }: Layout, sides: number): Layout {
  const stagger = { tileWidth: 2, tileHeight: 2, staggerAxis, staggerIndex };
  if (sides === 6) return hexLayout({ ...stagger, [staggerAxis === 'x' ? 'tileWidth' : 'tileHeight']: 4 });
  if (sides === 3) return triangleLayout({ tileWidth: 2, tileHeight: 3 });
  if (staggerAxis) return staggeredLayout(stagger);
  return type === 'isometric' ? isometricLayout(stagger) : squareLayout(stagger);
}

/** An edge of a cell, clockwise. Its ends are relative to the cell's middle, in unit coordinates. */
export interface UnitEdge {
  readonly start: Point;
  readonly end: Point;
  readonly step: Step;
  /** To the cells that share nothing with this one but the corner at `start`. */
  readonly stepsPastStart: readonly Step[];
}

/** Whether light leaves a cell by an edge. `cell` leads from the eye to the cell's middle. */
export const facesAway = (cell: Point, { start, end }: UnitEdge): boolean =>
  (cell.x + start.x) * (cell.y + end.y) > (cell.y + start.y) * (cell.x + end.x);

/**
 * A layout with its sizes taken away: only how its cells fit together. Rules computed here are exact,
 * and the same for squashed and regular tiles.
 */
export class Tiling {
  /** 3, 4 or 6. */
  readonly sides: number;
  /** The same numbering, with every corner and middle on whole numbers. */
  readonly unit: Layout;
  /** Multiplying unit coordinates by these makes the cells regular. */
  readonly stretch: Point;
  readonly staggerAxis: StaggerAxis | undefined;
  /** Whether the cells are four-sided, and numbered along their own edges. */
  readonly isSquareLike: boolean;
  /** 1 if the even lines are the shifted ones. */
  readonly #even: number;
  /** The most edge steps that one diagonal step stands for. */
  readonly diagonalSpan: number;
  /** The number of directions that steps take. */
  readonly headings: number;
  /** Both by `parityOf`. */
  readonly #surroundings: StepsAround[];
  readonly #edges: UnitEdge[][];

  constructor(layout: Layout) {
    this.sides = layout.corners({ col: 0, row: 0 }).length;
    this.staggerAxis = layout.staggerAxis;
    this.isSquareLike = this.sides === 4 && !layout.staggerAxis;
    this.#even = layout.staggerIndex === 'even' ? 1 : 0;
    this.diagonalSpan = this.sides === 3 ? 3 : 2;
    this.unit = unitLayout(layout, this.sides);
    const wide = this.sides === 4 ? 1 : Math.sqrt(3);
    this.stretch = layout.staggerAxis === 'x' ? { x: 1, y: wide } : { x: wide, y: 1 };
    this.#surroundings = surroundingsOn(this.unit, (cell) => this.middle(cell));
    this.#edges = PARITY_SAMPLES.map((cell) => {
      const middle = this.middle(cell);
      const corners = this.unit
        .corners(cell)
        .map(({ x, y }) => ({ x: (x - middle.x) | 0, y: (y - middle.y) | 0 }));
      const steps = this.steps(cell.col, cell.row, false);
      return edgesOf(corners).map(([start, end], i) => {
        const step = steps[i] as Step;
        const stepsPastStart = this.steps(cell.col, cell.row, true).filter(
          ({ ways }) => ways?.[0]?.[0] === step,
        );
        return { start, end, step, stepsPastStart };
      });
    });
    this.headings =
      1 + Math.max(...this.#surroundings.flatMap(({ allSteps }) => allSteps.map((step) => step.heading)));
  }

  /** The steps to the neighbours, clockwise. */
  steps(col: number, row: number, diagonals: boolean): readonly Step[] {
    const { edgeSteps, allSteps } = this.#surroundings[parityOf(col, row)] as StepsAround;
    return diagonals ? allSteps : edgeSteps;
  }

  edges(col: number, row: number): readonly UnitEdge[] {
    return this.#edges[parityOf(col, row)] as UnitEdge[];
  }

  /** The cell's centre of area, in unit coordinates. */
  middle(cell: Cell): Point {
    const centre = this.unit.cellToWorld(cell);
    if (this.sides === 3) centre.y += pointsUp(cell) ? 0.5 : -0.5;
    return centre;
  }

  /** From one cell's middle to another's, with regular cells. */
  offset(from: Cell, to: Cell): Point {
    const a = this.middle(from);
    const b = this.middle(to);
    return { x: (b.x - a.x) * this.stretch.x, y: (b.y - a.y) * this.stretch.y };
  }

  /** Triangles and unstaggered cells keep their own numbers. */
  toAxial({ col, row }: Cell): Axial {
    const { staggerAxis } = this;
    const even = this.#even;
    if (!staggerAxis) return { q: col + 0, r: row + 0 };
    const q = staggerAxis === 'y' ? col - Math.floor((row + even) / 2) : col;
    const r = staggerAxis === 'y' ? row : row - Math.floor((col + even) / 2);
    return this.sides === 6
      ? { q: q + 0, r: r + 0 }
      : { q: q + r + 0, r: staggerAxis === 'y' ? 0 - q : r + 0 };
  }

  fromAxial(axial: Axial): Cell {
    const { staggerAxis } = this;
    const even = this.#even;
    let { q, r } = axial;
    if (!staggerAxis) return { col: q + 0, row: r + 0 };
    if (this.sides === 4) [q, r] = staggerAxis === 'y' ? [-r, q + r] : [q - r, r];
    return staggerAxis === 'y'
      ? { col: q + Math.floor((r + even) / 2) + 0, row: r + 0 }
      : { col: q + 0, row: r + Math.floor((q + even) / 2) + 0 };
  }

  /** The cells from `inner` to `outer` steps away, in time that follows their number. */
  *band(centre: Cell, inner: number, outer: number, diagonals: boolean): Generator<Cell> {
    const { q: centreQ, r: centreR } = this.toAxial(centre);
    for (let r = centreR - outer; r <= centreR + outer; r++) {
      const middle = centreQ - (this.sides === 6 ? Math.trunc((r - centreR) / 2) : 0);
      const cellAt = (offset: number) => this.fromAxial({ q: middle + offset, r });
      const stepsAt = (offset: number) => this.distance(centre, cellAt(offset), diagonals);
      if (Math.min(stepsAt(0), stepsAt(1)) > outer) continue;
      for (const side of [-1, 1]) {
        // Along a row the distance only grows outward, but for a ripple of 2 among triangles.
        // So ever shorter leaps skip the cells that are too near.
        let offset = side > 0 ? 0 : 1;
        for (let leap = 2 ** Math.ceil(Math.log2(2 * inner + 1)); leap >= 1; leap /= 2) {
          if (stepsAt(side * (offset + leap)) < inner - 2) offset += leap;
        }
        for (let steps = 0; steps <= outer + 2; offset++) {
          steps = stepsAt(side * offset);
          if (steps >= inner && steps <= outer) yield cellAt(side * offset);
        }
      }
    }
  }

  /** The fewest steps between two cells. */
  distance(a: Cell, b: Cell, diagonals: boolean): number {
    if (!this.isSquareLike)
      return this.sides === 3 ? triangleDistance(a, b, diagonals) : this.#staggeredDistance(a, b, diagonals);
    const cols = Math.abs(a.col - b.col);
    const rows = Math.abs(a.row - b.row);
    return diagonals ? Math.max(cols, rows) : cols + rows;
  }

  /** No walk with diagonals between two cells costs less. If a diagonal costs 1 or more, one on open ground costs just this. */
  leastPrice(a: Cell, b: Cell, diagonalCost: number): number {
    const steps = this.distance(a, b, true);
    if (diagonalCost <= 1) return diagonalCost * steps;
    // What it costs to add a second edge step to a step, and then a third.
    const second = Math.min(diagonalCost - 1, 1);
    if (this.sides !== 3) return steps + second * (this.distance(a, b, false) - steps);
    const third = Math.min(diagonalCost - 1, 2) - second;
    const { middle, fewest } = linesBetween(a, b);
    return steps + second * middle + third * fewest;
  }

  /** A line is a row or a column, whichever is staggered. Along one, it counts in half cells. */
  #staggeredDistance(a: Cell, b: Cell, diagonals: boolean): number {
    const flat = this.staggerAxis === 'x';
    const shift = (((flat ? a.col : a.row) ^ this.#even) & 1) - (((flat ? b.col : b.row) ^ this.#even) & 1);
    const halves = Math.abs(2 * (flat ? a.row - b.row : a.col - b.col) + shift);
    const lines = Math.abs(flat ? a.col - b.col : a.row - b.row);
    if (this.sides === 6) return Math.max(lines, (halves + lines) / 2);
    return diagonals ? (halves + lines) / 2 : Math.max(halves, lines);
  }
}

/** How many lines of each of the three families of edges lie between two triangles. A step crosses at most one of each. */
function linesBetween(a: Cell, b: Cell): { most: number; middle: number; fewest: number } {
  const rising = Math.abs(Math.floor((a.col + a.row) / 2) - Math.floor((b.col + b.row) / 2));
  const falling = Math.abs(Math.ceil((a.col - a.row) / 2) - Math.ceil((b.col - b.row) / 2));
  const rows = Math.abs(a.row - b.row);
  const most = Math.max(rising, falling, rows);
  const fewest = Math.min(rising, falling, rows);
  return { most, middle: rising + falling + rows - most - fewest, fewest };
}

function triangleDistance(a: Cell, b: Cell, diagonals: boolean): number {
  const { most, middle, fewest } = linesBetween(a, b);
  return diagonals ? most : most + middle + fewest;
}

const tilings = new WeakMap<Layout, Tiling>();

export function tilingOf(layout: Layout): Tiling {
  const known = tilings.get(layout);
  if (known) return known;
  const tiling = new Tiling(layout);
  tilings.set(layout, tiling);
  return tiling;
}
