import { type Box, emptyBox, stretchBox } from '../geometry/polygon.js';
import type { Cell, Point } from '../geometry/space.js';
import type { Crossed, Relief, SightLine, Top } from './relief.js';
import { type Eye, isInSight, turn } from './sight.js';
import type { Topology } from './topology.js';

/*
 * Which of many cells the ground hides from one eye. It gives the answers of `isInSight` without following each line.
 * The ground is taken in rings, outward from the eye, and filed by the sectors that it lies in. A line that is steeper
 * than the skyline of its sector is clear. Any other is tested against just the cells there that might reach up to it.
 */

/** With more ground than this to each cell in question, as along corridors, it is quicker to follow the lines. */
const MOST_GROUND_PER_CELL = 8;
/** A line may stray this many columns or rows outside those of its ends. */
const MARGIN = 2;

interface GroundCell extends Crossed {
  readonly top: Top;
  readonly distance: number;
  /** The direction of its middle, in sectors. */
  readonly bearing: number;
  /** No part of it rises from the eye more steeply. */
  readonly steepest: number;
}

interface Sector {
  /** The steepest of its grounds. */
  skyline: number;
  readonly grounds: GroundCell[];
}

class Horizon {
  readonly #topology: Topology;
  readonly #relief: Relief;
  readonly #box: Box;
  readonly #eyeHeight: number;
  /** From a cell's middle to just past its farthest corner. */
  readonly #cellRadius: number;
  readonly #sectors: Sector[];
  /** Row by row. */
  readonly #grounds: GroundCell[] = [];
  /** By their whole distances. */
  readonly #rings: GroundCell[][] = [];
  #filedRings = 0;

  constructor(topology: Topology, relief: Relief, centre: Cell, box: Box) {
    const { tiling } = topology;
    this.#topology = topology;
    this.#relief = relief;
    this.#box = box;
    this.#eyeHeight = relief.eyeOver(relief.topOf(centre));
    this.#cellRadius =
      1.001 * Math.max(...tiling.edges(0, 0).map(({ start }) => Math.hypot(start.x, start.y)));
    const length = box.right - box.left + box.bottom - box.top;
    this.#sectors = Array.from({ length }, () => ({ skyline: -Infinity, grounds: [] }));
    const origin = tiling.middle(centre);
    for (let row = box.top; row <= box.bottom; row++)
      for (let col = box.left; col <= box.right; col++) this.#survey({ col, row }, origin);
  }

  /** A line that only grazes a cliff's corner may pass on the other side, which this cannot tell. */
  verdictOn({ col, row }: Cell): 'clear' | 'hidden' | 'grazed' {
    const { left, top, right } = this.#box;
    const target = this.#grounds[(row - top) * (right - left + 1) + col - left] as GroundCell;
    const { x, y, distance, bearing } = target;
    while (this.#filedRings <= distance + this.#cellRadius) this.#fileRing();
    const line = { x, y, startHeight: this.#eyeHeight, endHeight: this.#relief.eyeOver(target.top) };
    const steepness = (line.endHeight - line.startHeight) / distance;
    const { skyline, grounds } = this.#sectorAt(bearing);
    let verdict: 'clear' | 'grazed' = 'clear';
    if (distance === 0 || steepness >= skyline) return verdict;
    for (const ground of grounds) {
      if (ground.steepest <= steepness || !this.#relief.blocks(line, ground, ground.top)) continue;
      if (this.#cuts(line, ground)) return 'hidden';
      verdict = 'grazed';
    }
    return verdict;
  }

  #survey(cell: Cell, origin: Point): void {
    const top = this.#relief.topOf(cell);
    const middle = this.#topology.tiling.middle(cell);
    const x = middle.x - origin.x;
    const y = middle.y - origin.y;
    const distance = Math.sqrt(x * x + y * y);
    const rise = top.highest - this.#eyeHeight;
    const steepest =
      rise / (rise > 0 ? Math.max(0, distance - this.#cellRadius) : distance + this.#cellRadius);
    const ground = {
      col: cell.col,
      row: cell.row,
      x,
      y,
      top,
      distance,
      bearing: this.#inSectors(Math.atan2(y, x)),
      steepest,
    };
    this.#grounds.push(ground);
    while (this.#rings.length <= distance) this.#rings.push([]);
    this.#rings[Math.floor(distance)]?.push(ground);
  }

  #fileRing(): void {
    const ring = this.#filedRings++;
    const halfWidth = this.#inSectors(ring > this.#cellRadius ? Math.asin(this.#cellRadius / ring) : Math.PI);
    for (const ground of this.#rings[ring] ?? []) {
      for (
        let bearing = Math.floor(ground.bearing - halfWidth);
        bearing <= ground.bearing + halfWidth;
        bearing++
      ) {
        const sector = this.#sectorAt(bearing);
        sector.grounds.push(ground);
        sector.skyline = Math.max(sector.skyline, ground.steepest);
      }
    }
  }

  #cuts(line: SightLine, ground: GroundCell): boolean {
    const edges = this.#topology.tiling.edges(ground.col, ground.row);
    const hasCornerOn = (side: number) =>
      edges.some(({ start }) => side * (turn(ground, line) + turn(start, line)) > 0);
    return hasCornerOn(1) && hasCornerOn(-1);
  }

  #inSectors(angle: number): number {
    return (angle / (2 * Math.PI)) * this.#sectors.length;
  }

  #sectorAt(bearing: number): Sector {
    const { length } = this.#sectors;
    return this.#sectors[(Math.floor(bearing) + 2 * length) % length] as Sector;
  }
}

/** Of some cells that nothing else hides, those that the ground does not hide either. It is quickest with the nearest first. */
export function overTheGround(
  topology: Topology,
  eye: Eye,
  relief: Relief,
  centre: Cell,
  cells: Cell[],
): Cell[] {
  const followLine = (cell: Cell) => isInSight(topology, eye, centre, cell);
  const box = emptyBox();
  for (const { col, row } of cells) {
    stretchBox(box, col - MARGIN, row - MARGIN);
    stretchBox(box, col + MARGIN, row + MARGIN);
  }
  const area = (box.right - box.left) * (box.bottom - box.top);
  if (topology.wraps || area > MOST_GROUND_PER_CELL * cells.length) return cells.filter(followLine);
  const horizon = new Horizon(topology, relief, centre, box);
  return cells.filter((cell) => {
    const verdict = horizon.verdictOn(cell);
    return verdict === 'grazed' ? followLine(cell) : verdict === 'clear';
  });
}
