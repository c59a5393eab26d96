import type { Cell } from '../geometry/space.js';
import { checkLimit } from './adjacency.js';
import type { Eye } from './sight.js';
import type { Topology } from './topology.js';

/*
 * Sight on four-sided cells, which gives the answers of the general spread of light many times sooner.
 * The plane is cut into eight wedges. In each, rows of cells are scanned away from the eye, and the light
 * that is left is a list of slopes, `side / depth`, from 0 to 1:
 *
 *   depth 3   . # · ·      # is opaque, and takes away the slopes between its outer corners.
 *   depth 2   . . .        A cell is seen if the slope of its middle is lit when the scan comes to it.
 *   depth 1   . .          Slopes are quotients of small numbers, so equal ones are exactly equal.
 *             @
 */

/** The cells' columns and rows for one step of depth, and for one to the side. */
interface Wedge {
  ahead: Cell;
  aside: Cell;
}

interface Span {
  low: number;
  high: number;
}

const AXES = [
  { col: 1, row: 0 },
  { col: 0, row: 1 },
  { col: -1, row: 0 },
  { col: 0, row: -1 },
];

const WEDGES: Wedge[] = AXES.flatMap((ahead) =>
  [1, -1].map((sign) => ({ ahead, aside: { col: (-sign * ahead.row) | 0, row: (sign * ahead.col) | 0 } })),
);

export const canShadowcast = ({ tiling, wraps }: Topology, eye: Eye): boolean =>
  tiling.isSquareLike && !wraps && !eye.hasWalls;

class Shadowcaster {
  readonly seen: Cell[];
  readonly #topology: Topology;
  readonly #eye: Eye;
  readonly #centre: Cell;
  readonly #reach: number;
  /** The cells on the borders between wedges, which both wedges may see, by their offsets. */
  readonly #seenOnBorders = new Set<number>();
  #count = 0;

  constructor(topology: Topology, eye: Eye, centre: Cell, reach: number) {
    this.seen = [centre];
    this.#topology = topology;
    this.#eye = eye;
    this.#centre = centre;
    this.#reach = reach;
  }

  scanWedge(wedge: Wedge): void {
    let spans: Span[] = [{ low: 0, high: 1 }];
    for (let depth = 1; depth <= this.#reach && spans.length > 0; depth++) {
      const left: Span[] = [];
      for (const span of spans) this.#scanRow(wedge, depth, span, left);
      spans = left;
      checkLimit(this.#count, this.#topology.limit);
    }
  }

  /** Scans the cells of a row that a span lights, and adds what is left of it to `left`. */
  #scanRow({ ahead, aside }: Wedge, depth: number, span: Span, left: Span[]): void {
    const { grid, diagonals } = this.#topology;
    const { high } = span;
    let { low } = span;
    const first = Math.max(0, Math.floor(low * (depth - 0.5) - 0.5));
    const last = Math.min(
      depth,
      Math.ceil(high * (depth + 0.5) + 0.5),
      diagonals ? depth : this.#reach - depth,
    );
    for (let side = first; side <= last && low < high; side++) {
      const start = (side - 0.5) / (depth + 0.5);
      const end = (side + 0.5) / (depth - 0.5);
      if (end <= low || start >= high) continue;
      const cell = {
        col: (this.#centre.col + depth * ahead.col + side * aside.col) | 0,
        row: (this.#centre.row + depth * ahead.row + side * aside.row) | 0,
      };
      const isPresent = grid.has(cell);
      const slope = side / depth;
      if (isPresent && slope >= low && slope <= high) this.#see(cell, side === 0 || side === depth);
      this.#count++;
      if (!this.#eye.stopsLight(cell, isPresent)) continue;
      if (start > low) left.push({ low, high: start });
      low = end;
    }
    const isInReach = first <= last;
    if (low < high && isInReach) left.push({ low, high });
  }

  #see(cell: Cell, isOnBorder: boolean): void {
    if (isOnBorder) {
      const cols = cell.col - this.#centre.col;
      const rows = cell.row - this.#centre.row;
      const key = 9 * Math.max(Math.abs(cols), Math.abs(rows)) + 3 * Math.sign(cols) + Math.sign(rows);
      if (this.#seenOnBorders.has(key)) return;
      this.#seenOnBorders.add(key);
    }
    this.seen.push(cell);
  }
}

/** By counting where the distances are few, since comparing would take longer than the scan itself. */
function nearestFirst(cells: Cell[], centre: Cell): Cell[] {
  const squareOf = ({ col, row }: Cell) => (col - centre.col) ** 2 + (row - centre.row) ** 2;
  let greatest = 0;
  for (const cell of cells) greatest = Math.max(greatest, squareOf(cell));
  if (greatest > 8 * cells.length) return cells.sort((a, b) => squareOf(a) - squareOf(b));
  const starts = new Array<number>(greatest + 2).fill(0);
  for (const cell of cells) (starts[squareOf(cell) + 1] as number)++;
  for (let square = 1; square <= greatest; square++)
    (starts[square] as number) += starts[square - 1] as number;
  const sorted = cells.slice();
  for (const cell of cells) {
    const square = squareOf(cell);
    sorted[starts[square] as number] = cell;
    (starts[square] as number)++;
  }
  return sorted;
}

/** The cells seen within so many steps, nearest first, where `canShadowcast` holds. */
export function shadowcast(topology: Topology, eye: Eye, centre: Cell, reach: number): Cell[] {
  const caster = new Shadowcaster(topology, eye, centre, reach);
  for (const wedge of WEDGES) caster.scanWedge(wedge);
  return nearestFirst(caster.seen, centre);
}
