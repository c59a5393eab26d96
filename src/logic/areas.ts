import { refuse } from '../errors.js';
import { type Cell, type CellSpace, checkDistance, inReadingOrder } from '../geometry/space.js';
import { distinctCells } from '../storage/cell-table.js';
import { checkLimit, NamedAdjacency, type TopologyOptions } from './adjacency.js';
import { adjacencyOf, planeOf } from './connections.js';
import { FloorTopology } from './floor-topology.js';
import { StraightWalk } from './straight-line.js';
import { Topology } from './topology.js';

/** The cells one step away; on a layout, clockwise. */
export function neighbors(grid: CellSpace, cell: Cell, options?: TopologyOptions): Cell[] {
  const adjacency = adjacencyOf(grid, options);
  return adjacency.neighbors(adjacency.accept(cell));
}

/**
 * The fewest steps between two cells, ignoring obstacles. On a layout it ignores holes too; on any other
 * space it is `Infinity` if no steps lead there. On `Floors` it counts along floors and through joins.
 */
export function distance(grid: CellSpace, a: Cell, b: Cell, options?: TopologyOptions): number {
  const adjacency = adjacencyOf(grid, options);
  return adjacency.distance(adjacency.accept(a), adjacency.accept(b));
}

/** The cell that a wrapping board has in place of this one. */
export function wrapCell(grid: CellSpace, cell: Cell, options: TopologyOptions): Cell {
  return planeOf(grid, options).accept(cell);
}

/** No layout has fewer cells than this from `inner` to `outer` steps away. */
const leastCellsBetween = (inner: number, outer: number): number =>
  outer === Infinity ? Infinity : (outer - inner + 1) * outer;

function cellsBetween(topology: Topology, centre: Cell, inner: number, outer: number): Cell[] {
  const { grid, board, wraps, limit, tiling, diagonals } = topology;
  const inBand = (cell: Cell) => {
    const steps = topology.distance(cell, centre);
    return steps >= inner && steps <= outer;
  };
  if (topology instanceof FloorTopology)
    return distinctCells(topology.cellsWithin(centre, outer)).filter(inBand);
  // A reach much larger than the board is quicker to answer from the board's side.
  if (board && leastCellsBetween(inner, outer) > board.size) return [...board.keys()].filter(inBand);
  const reach = topology.usefulRadius(outer);
  if (inner > reach) return [];
  checkLimit(leastCellsBetween(inner, reach), limit);
  const cells: Cell[] = [];
  for (const { col, row } of tiling.band(centre, inner, reach, diagonals)) {
    const cell = topology.cell(col, row);
    if (grid.has(cell) && (!wraps || inBand(cell))) cells.push(cell);
    checkLimit(cells.length, limit);
  }
  return wraps ? distinctCells(cells) : cells;
}

/** The cells from `inner` to `outer` steps away: by distance, and on a layout then clockwise from straight up. */
function outward(adjacency: Topology | NamedAdjacency, cell: Cell, inner: number, outer: number): Cell[] {
  const centre = adjacency.accept(cell);
  if (adjacency instanceof NamedAdjacency) {
    return [...adjacency.outward(centre, outer)].flatMap(([each, steps]) => (steps >= inner ? [each] : []));
  }
  const ranked = cellsBetween(adjacency, centre, inner, outer).map((each) => {
    const { x, y } = adjacency.tiling.offset(centre, adjacency.nearestCopies(centre, each)[0]);
    return { each, steps: adjacency.distance(each, centre), angle: Math.PI - Math.atan2(x, y) };
  });
  return ranked.sort((a, b) => a.steps - b.steps || a.angle - b.angle).map(({ each }) => each);
}

const wholeSteps = (radius: number): number => Math.floor(checkDistance('radius', radius));

/** The cells within `radius` steps, the centre included, row by row. */
export function range(grid: CellSpace, cell: Cell, radius: number, options?: TopologyOptions): Cell[] {
  const adjacency = adjacencyOf(grid, options);
  const centre = adjacency.accept(cell);
  const steps = wholeSteps(radius);
  const cells =
    adjacency instanceof Topology
      ? cellsBetween(adjacency, centre, 0, steps)
      : [...adjacency.cellsWithin(centre, steps)];
  return cells.sort(inReadingOrder);
}

/** The cells exactly `radius` steps away; on a layout, clockwise from the top. */
export function ring(grid: CellSpace, cell: Cell, radius: number, options?: TopologyOptions): Cell[] {
  const adjacency = adjacencyOf(grid, options);
  const centre = adjacency.accept(cell);
  return wholeSteps(radius) === radius ? outward(adjacency, centre, radius, radius) : [];
}

/** The centre, then each ring out to `radius`. */
export function spiral(grid: CellSpace, cell: Cell, radius: number, options?: TopologyOptions): Cell[] {
  const adjacency = adjacencyOf(grid, options);
  return outward(adjacency, adjacency.accept(cell), 0, wholeSteps(radius));
}

/**
 * The straightest of the shortest walks between two cells, both included, less any cells that the board
 * lacks. From the other end it is the same cells in reverse.
 */
export function line(grid: CellSpace, from: Cell, to: Cell, options?: TopologyOptions): Cell[] {
  const topology = planeOf(grid, options);
  const start = topology.accept(from);
  const end = topology.accept(to);
  if (inReadingOrder(start, end) > 0) return line(grid, end, start, options).reverse();
  const steps = topology.distance(start, end);
  if (steps === Infinity)
    refuse('The end of the line', to, 'a cell on the floor of its start, or findPath()');
  checkLimit(steps, topology.limit);
  const cells = [start];
  let here = start;
  const walk = new StraightWalk(
    topology.tiling,
    start,
    topology.nearestCopies(start, end)[0],
    topology.diagonals,
  );
  for (let step = walk.nextStep(); step; step = walk.nextStep()) {
    here = topology.cell(here.col + step.col, here.row + step.row);
    cells.push(here);
  }
  return cells.filter((cell) => grid.has(cell));
}
