import { type Cell, type CellSpace, checkDistance, inReadingOrder, sameCell } from '../geometry/space.js';
import { distinctCells } from '../storage/cell-map.js';
import { checkLimit, Topology, type TopologyOptions } from './topology.js';

/** The cells one step away, clockwise. */
export function neighbors(grid: CellSpace, cell: Cell, options?: TopologyOptions): Cell[] {
  const topology = new Topology(grid, options);
  const centre = topology.accept(cell);
  const cells = topology.tiling
    .steps(centre.col, centre.row, topology.diagonals)
    .map(({ col, row }) => topology.cell(centre.col + col, centre.row + row))
    .filter((next) => grid.has(next) && !sameCell(next, centre));
  return topology.wraps ? distinctCells(cells) : cells;
}

/** The fewest steps between two cells, ignoring obstacles and holes. */
export function distance(grid: CellSpace, a: Cell, b: Cell, options?: TopologyOptions): number {
  const topology = new Topology(grid, options);
  return topology.distance(topology.accept(a), topology.accept(b));
}

/** The cell that a wrapping board has in place of this one. */
export function wrapCell(grid: CellSpace, cell: Cell, options: TopologyOptions): Cell {
  return new Topology(grid, options).accept(cell);
}

/** The cells from `inner` to `outer` steps away on the unwrapped grid, in time that follows their number. */
function* band({ tiling, diagonals }: Topology, centre: Cell, inner: number, outer: number): Generator<Cell> {
  const { q: centreQ, r: centreR } = tiling.toAxial(centre);
  for (let r = centreR - outer; r <= centreR + outer; r++) {
    const middle = centreQ - (tiling.sides === 6 ? Math.trunc((r - centreR) / 2) : 0);
    const cellAt = (offset: number) => tiling.fromAxial({ q: middle + offset, r });
    const stepsAt = (offset: number) => tiling.distance(centre, cellAt(offset), diagonals);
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

/** No layout has fewer cells than this from `inner` to `outer` steps away. */
const leastCellsBetween = (inner: number, outer: number): number =>
  outer === Infinity ? Infinity : (outer - inner + 1) * outer;

function cellsBetween(topology: Topology, centre: Cell, inner: number, outer: number): Cell[] {
  const { grid, board, wraps, limit } = topology;
  const inBand = (cell: Cell) => {
    const steps = topology.distance(centre, cell);
    return steps >= inner && steps <= outer;
  };
  // A reach much larger than the board is quicker to answer from the board's side.
  if (board && leastCellsBetween(inner, outer) > board.size) return [...board.keys()].filter(inBand);
  const reach = board ? outer : topology.usefulRadius(centre, outer);
  if (inner > reach) return [];
  checkLimit(leastCellsBetween(inner, reach), limit);
  const cells: Cell[] = [];
  for (const { col, row } of band(topology, centre, inner, reach)) {
    const cell = topology.cell(col, row);
    if (grid.has(cell) && (!wraps || inBand(cell))) cells.push(cell);
    checkLimit(cells.length, limit);
  }
  return wraps ? distinctCells(cells) : cells;
}

/** By distance, then clockwise from straight up. */
function outward(topology: Topology, centre: Cell, cells: Cell[]): Cell[] {
  const ranked = cells.map((cell) => {
    const { x, y } = topology.tiling.offset(centre, topology.nearestCopies(centre, cell)[0] as Cell);
    return { cell, steps: topology.distance(centre, cell), angle: Math.PI - Math.atan2(x, y) };
  });
  return ranked.sort((a, b) => a.steps - b.steps || a.angle - b.angle).map(({ cell }) => cell);
}

/** The cells within `radius` steps, the centre included, row by row. */
export function range(grid: CellSpace, cell: Cell, radius: number, options?: TopologyOptions): Cell[] {
  const topology = new Topology(grid, options);
  const cells = cellsBetween(topology, topology.accept(cell), 0, Math.floor(checkDistance('radius', radius)));
  return cells.sort(inReadingOrder);
}

/** The cells exactly `radius` steps away, clockwise from the top. */
export function ring(grid: CellSpace, cell: Cell, radius: number, options?: TopologyOptions): Cell[] {
  const topology = new Topology(grid, options);
  const centre = topology.accept(cell);
  const steps = Math.floor(checkDistance('radius', radius));
  return steps === radius ? outward(topology, centre, cellsBetween(topology, centre, steps, steps)) : [];
}

/** The centre, then each ring out to `radius`. */
export function spiral(grid: CellSpace, cell: Cell, radius: number, options?: TopologyOptions): Cell[] {
  const topology = new Topology(grid, options);
  return outward(topology, topology.accept(cell), range(grid, cell, radius, options));
}

/**
 * The straightest of the shortest walks between two cells, both included, less any cells that the board
 * lacks. From the other end it is the same cells in reverse.
 */
export function line(grid: CellSpace, from: Cell, to: Cell, options?: TopologyOptions): Cell[] {
  const topology = new Topology(grid, options);
  const { tiling, diagonals } = topology;
  const [a, b] = [topology.accept(from), topology.accept(to)];
  if (inReadingOrder(a, b) > 0) return line(grid, b, a, options).reverse();
  const end = topology.nearestCopies(a, b)[0] as Cell;
  const length = tiling.distance(a, end, diagonals);
  checkLimit(length, topology.limit);
  const start = tiling.middle(a);
  const finish = tiling.middle(end);
  const stray = (cell: Cell) => {
    const { x, y } = tiling.middle(cell);
    return Math.abs((x - start.x) * (finish.y - start.y) - (y - start.y) * (finish.x - start.x));
  };
  const cells = [a];
  for (let left = length - 1; left >= 0; left--) {
    const here = cells.at(-1) as Cell;
    const nearer = tiling
      .steps(here.col, here.row, diagonals)
      .map(({ col, row }) => ({ col: here.col + col, row: here.row + row }))
      .filter((next) => tiling.distance(next, end, diagonals) === left && tiling.unit.has(next));
    cells.push(nearer.reduce((best, next) => (stray(next) < stray(best) ? next : best)));
  }
  return cells.map(({ col, row }) => topology.cell(col, row)).filter((cell) => grid.has(cell));
}
