import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout } from '../geometry/layout.js';
import { isometricLayout } from '../geometry/parallelogram.js';
import { type Cell, type Point, sameCell } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';
import { pointsUp, triangleLayout } from '../geometry/triangle.js';

/** Coordinates along a grid's own straight axes, in which a shift is a plain sum. */
export interface Axial {
  q: number;
  r: number;
}

function unitLayout({ type, staggerAxis, staggerIndex }: Layout, sides: number): Layout {
  const stagger = { tileWidth: 2, tileHeight: 2, staggerAxis, staggerIndex };
  if (sides === 6) return hexLayout({ ...stagger, [staggerAxis === 'x' ? 'tileWidth' : 'tileHeight']: 4 });
  if (sides === 3) return triangleLayout({ tileWidth: 2, tileHeight: 3 });
  if (staggerAxis) return staggeredLayout(stagger);
  return type === 'isometric' ? isometricLayout(stagger) : squareLayout(stagger);
}

/** The cells that meet at one of a cell's corners, starting with it. Each shares an edge with the next. */
export function aroundCorner(layout: Layout, cell: Cell, corner: number): Cell[] {
  const cells = [cell];
  for (let edge = corner; ; ) {
    const here = cells.at(-1) as Cell;
    const next = layout.edgeNeighbors(here)[edge] as Cell;
    if (sameCell(next, cell)) return cells;
    const beyond = layout.edgeNeighbors(next);
    edge = (beyond.findIndex((back) => sameCell(back, here)) + 1) % beyond.length;
    cells.push(next);
  }
}

/** One cell for each value of `parityOf`. */
export const PARITY_SAMPLES: readonly Cell[] = [
  { col: 0, row: 0 },
  { col: 1, row: 0 },
  { col: 0, row: 1 },
  { col: 1, row: 1 },
];

export const parityOf = (col: number, row: number): number => (col & 1) + 2 * (row & 1);

/** What lies round a cell, as steps from it. */
interface Surroundings {
  cornerRounds: Cell[][];
  edgeSteps: Cell[];
  /** To the cells that share only a corner as well. */
  allSteps: Cell[];
}

function surroundingsOf(layout: Layout, cell: Cell): Surroundings {
  const stepTo = ({ col, row }: Cell): Cell => ({ col: col - cell.col, row: row - cell.row });
  const cornerRounds = layout
    .corners(cell)
    .map((_, corner) => aroundCorner(layout, cell, corner).map(stepTo));
  return {
    cornerRounds,
    edgeSteps: layout.edgeNeighbors(cell).map(stepTo),
    // A round starts with the cell itself, runs anticlockwise, and ends with a cell of the round before.
    allSteps: cornerRounds.flatMap((round) => round.slice(1, -1).reverse()),
  };
}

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
  /** By `parityOf`: cells whose numbers have the same parities have the same surroundings. */
  readonly #surroundings: Surroundings[];

  constructor(layout: Layout) {
    this.sides = layout.corners({ col: 0, row: 0 }).length;
    this.unit = unitLayout(layout, this.sides);
    const wide = this.sides === 4 ? 1 : Math.sqrt(3);
    this.stretch = layout.staggerAxis === 'x' ? { x: 1, y: wide } : { x: wide, y: 1 };
    this.#surroundings = PARITY_SAMPLES.map((cell) => surroundingsOf(this.unit, cell));
  }

  /** The steps to the neighbours, clockwise. */
  steps(col: number, row: number, diagonals: boolean): readonly Cell[] {
    const { edgeSteps, allSteps } = this.#surroundings[parityOf(col, row)] as Surroundings;
    return diagonals ? allSteps : edgeSteps;
  }

  /** For each corner of a cell: the steps to the cells that meet there, in order round it from (0,0). */
  cornerRounds(col: number, row: number): readonly Cell[][] {
    return (this.#surroundings[parityOf(col, row)] as Surroundings).cornerRounds;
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
    const { staggerAxis, staggerIndex } = this.unit;
    const even = staggerIndex === 'even' ? 1 : 0;
    if (!staggerAxis) return { q: col + 0, r: row + 0 };
    const q = staggerAxis === 'y' ? col - Math.floor((row + even) / 2) : col;
    const r = staggerAxis === 'y' ? row : row - Math.floor((col + even) / 2);
    return this.sides === 6
      ? { q: q + 0, r: r + 0 }
      : { q: q + r + 0, r: staggerAxis === 'y' ? 0 - q : r + 0 };
  }

  fromAxial(axial: Axial): Cell {
    const { staggerAxis, staggerIndex } = this.unit;
    const even = staggerIndex === 'even' ? 1 : 0;
    let { q, r } = axial;
    if (!staggerAxis) return { col: q + 0, row: r + 0 };
    if (this.sides === 4) [q, r] = staggerAxis === 'y' ? [-r, q + r] : [q - r, r];
    return staggerAxis === 'y'
      ? { col: q + Math.floor((r + even) / 2) + 0, row: r + 0 }
      : { col: q + 0, row: r + Math.floor((q + even) / 2) + 0 };
  }

  /** The fewest steps between two cells. */
  distance(a: Cell, b: Cell, diagonals: boolean): number {
    const { staggerAxis, staggerIndex } = this.unit;
    const cols = Math.abs(a.col - b.col);
    const rows = Math.abs(a.row - b.row);
    if (this.sides === 3) {
      // Each step crosses one line of one of the three families of edges.
      const rising = Math.abs(Math.floor((a.col + a.row) / 2) - Math.floor((b.col + b.row) / 2));
      const falling = Math.abs(Math.ceil((a.col - a.row) / 2) - Math.ceil((b.col - b.row) / 2));
      return diagonals ? Math.max(rising, falling, rows) : rising + falling + rows;
    }
    if (!staggerAxis) return diagonals ? Math.max(cols, rows) : cols + rows;
    const flat = staggerAxis === 'x';
    const even = staggerIndex === 'even' ? 1 : 0;
    const shift = (((flat ? a.col : a.row) ^ even) & 1) - (((flat ? b.col : b.row) ^ even) & 1);
    const halves = Math.abs(2 * (flat ? a.row - b.row : a.col - b.col) + shift);
    const lines = flat ? cols : rows;
    if (this.sides === 6) return Math.max(lines, (halves + lines) / 2);
    return diagonals ? (halves + lines) / 2 : Math.max(halves, lines);
  }
}

const tilings = new WeakMap<Layout, Tiling>();

export function tilingOf(layout: Layout): Tiling {
  const tiling = tilings.get(layout) ?? new Tiling(layout);
  tilings.set(layout, tiling);
  return tiling;
}
