import type { Cell } from '../geometry/space.js';
import { checkLimit } from './adjacency.js';
import type { Eye } from './sight.js';
import type { SightRange } from './sight-range.js';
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

/** The cells of a wedge at one depth. */
interface Row {
  readonly depth: number;
  /** The last side that is in range. */
  readonly reach: number;
  /** The light that goes on. */
  readonly spans: Span[];
  /** The sides of the floor cells that are seen, if walls are to be lit. */
  readonly floors: number[];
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
  readonly #range: SightRange;
  readonly #lightsWalls: boolean;
  /** The cells on and beside the borders between wedges, which two wedges may see, by their offsets. */
  readonly #seenOnBorders = new Set<number>();
  #wedge = WEDGES[0] as Wedge;
  /** The rows of all wedges are numbered on. By side: the latest row whose cell there needs no further look. */
  readonly #settledIn: number[] = [];
  #rowNumber = 0;
  #count = 0;

  constructor(topology: Topology, eye: Eye, range: SightRange, lightsWalls: boolean) {
    this.seen = [range.centre];
    this.#topology = topology;
    this.#eye = eye;
    this.#centre = range.centre;
    this.#range = range;
    this.#lightsWalls = lightsWalls;
  }

  scanWedge(wedge: Wedge): void {
    this.#wedge = wedge;
    let spans: Span[] = [{ low: 0, high: 1 }];
    let floorsBefore = [0];
    for (let depth = 1; spans.length > 0 || floorsBefore.length > 0; depth++) {
      const row: Row = { depth, reach: this.#range.sideAt(depth), spans: [], floors: [] };
      if (row.reach < 0) break;
      this.#rowNumber++;
      for (const span of spans) this.#scanRow(row, span);
      if (this.#lightsWalls) this.#lightWalls(row, floorsBefore);
      spans = row.spans;
      floorsBefore = row.floors;
      checkLimit(this.#count, this.#topology.limit);
    }
  }

  /** Scans the cells of a row that a span lights, and adds what is left of it to the row's spans. */
  #scanRow(row: Row, span: Span): void {
    const { depth } = row;
    const { high } = span;
    let { low } = span;
    const first = Math.max(0, Math.floor(low * (depth - 0.5) - 0.5));
    const last = Math.min(depth, Math.ceil(high * (depth + 0.5) + 0.5), row.reach);
    for (let side = first; side <= last && low < high; side++) {
      const start = (side - 0.5) / (depth + 0.5);
      const end = (side + 0.5) / (depth - 0.5);
      if (end <= low || start >= high) continue;
      const cell = this.#cellAt(depth, side);
      const isPresent = this.#topology.grid.has(cell);
      const slope = side / depth;
      const isSeen = isPresent && slope >= low && slope <= high;
      const isOpaque = this.#eye.stopsLight(cell, isPresent);
      this.#count++;
      if (isSeen) this.#see(cell, depth, side);
      if (isSeen && this.#lightsWalls) {
        this.#settledIn[side] = this.#rowNumber;
        if (!isOpaque) row.floors.push(side);
      }
      if (!isOpaque) continue;
      if (start > low) row.spans.push({ low, high: start });
      low = end;
    }
    const isInReach = first <= last;
    if (low < high && isInReach) row.spans.push({ low, high });
  }

  /** The rule of `withLitWalls`: a wall is seen if it is ahead of a seen floor cell, to its outer side, or both. */
  #lightWalls(row: Row, floorsBefore: readonly number[]): void {
    for (const side of floorsBefore) {
      this.#seeIfWall(row, side);
      this.#seeIfWall(row, side + 1);
    }
    for (const side of row.floors) this.#seeIfWall(row, side + 1);
  }

  #seeIfWall({ depth, reach }: Row, side: number): void {
    if (side > reach || this.#settledIn[side] === this.#rowNumber) return;
    this.#settledIn[side] = this.#rowNumber;
    const cell = this.#cellAt(depth, side);
    if (this.#topology.grid.has(cell) && this.#eye.stopsLight(cell, true)) this.#see(cell, depth, side);
  }

  #cellAt(depth: number, side: number): Cell {
    const { ahead, aside } = this.#wedge;
    return {
      col: (this.#centre.col + depth * ahead.col + side * aside.col) | 0,
      row: (this.#centre.row + depth * ahead.row + side * aside.row) | 0,
    };
  }

  #see(cell: Cell, depth: number, side: number): void {
    const isShared = side === 0 || side >= (this.#lightsWalls ? depth - 1 : depth);
    if (isShared) {
      const cols = cell.col - this.#centre.col;
      const rows = cell.row - this.#centre.row;
      const place = 9 * (Math.abs(cols) + Math.abs(rows)) + 3 * Math.sign(cols) + Math.sign(rows);
      const key = 2 * place + (Math.abs(cols) > Math.abs(rows) ? 1 : 0);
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

/** The cells seen within a range, nearest first, where `canShadowcast` holds. */
export function shadowcast(topology: Topology, eye: Eye, range: SightRange, lightsWalls: boolean): Cell[] {
  const caster = new Shadowcaster(topology, eye, range, lightsWalls);
  for (const wedge of WEDGES) caster.scanWedge(wedge);
  return nearestFirst(caster.seen, range.centre);
}
