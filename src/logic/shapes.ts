import { checkIterable, refuse } from '../errors.js';
import { type Cell, type CellSpace, checkCell } from '../geometry/space.js';
import { translateCell } from '../geometry/translate.js';
import { pointsUp } from '../geometry/triangle.js';
import { turnAbout } from '../geometry/turn.js';
import { checkLimit, DEFAULT_LIMIT } from './adjacency.js';
import { range } from './areas.js';
import { type Axial, type Tiling, tilingOf } from './tiling.js';
import { requireLayout } from './topology.js';

const ORIGIN: Cell = { col: 0, row: 0 };

function checkCount(name: string, count: number): void {
  if (!Number.isInteger(count) || count < 0) refuse(name, count, 'a whole number, 0 or more');
}

/** Maps each cell, and keeps the results that the grid has. */
function mapCells(grid: CellSpace, cells: Iterable<Cell>, map: (cell: Cell) => Cell | undefined): Cell[] {
  checkIterable('cells', cells, '[{ col, row }]');
  return Array.from(cells, (cell) => {
    checkCell(cell);
    return map(cell);
  }).filter((cell): cell is Cell => !!cell && grid.has(cell));
}

/**
 * The cells, slid so that `from` lands on `to`. The shape survives shifted rows.
 * On triangles, `from` and `to` must point the same way.
 */
export function moveCells(grid: CellSpace, cells: Iterable<Cell>, from: Cell, to: Cell): Cell[] {
  const layout = requireLayout(grid);
  checkCell(from);
  checkCell(to);
  return mapCells(grid, cells, (cell) => translateCell(layout, cell, from, to));
}

/**
 * The cells, turned clockwise about `pivot`. One turn is a side of the cell: 90°, 60° on hexes, 120° on triangles.
 * Mind the order: the pivot comes before the turns here, and after them in `turnLayout`. Cells that a board lacks are left out.
 * The pivot may lie between cells, as the corner (0.5,0.5) does.
 */
export function turnCells(grid: CellSpace, cells: Iterable<Cell>, pivot: Cell, turns = 1): Cell[] {
  return mapCells(grid, cells, turnAbout(requireLayout(grid), turns, pivot));
}

/** The cells, mirrored through `pivot`: `'x'` swaps left and right, and `'y'` top and bottom. */
export function mirrorCells(
  grid: CellSpace,
  cells: Iterable<Cell>,
  pivot: Cell,
  axis: 'x' | 'y' = 'x',
): Cell[] {
  if (axis !== 'x' && axis !== 'y') refuse('axis', axis, '"x" or "y"');
  if (axis === 'y' && requireLayout(grid).type === 'triangle') {
    refuse('axis', axis, '"x" on triangles, since no triangle is its own image upside down');
  }
  const tiling = tilingOf(requireLayout(grid));
  checkCell(pivot);
  const centre = tiling.middle(pivot);
  return mapCells(grid, cells, (cell) => {
    const middle = tiling.middle(cell);
    return tiling.unit.worldToCell({ ...middle, [axis]: 2 * centre[axis] - middle[axis] });
  });
}

function tilingWith(grid: CellSpace, sides: number[], remedy: string): Tiling {
  const layout = requireLayout(grid);
  const tiling = tilingOf(layout);
  return sides.includes(tiling.sides) ? tiling : refuse('The layout', layout.type, remedy);
}

const shapeTiling = (grid: CellSpace) =>
  tilingWith(grid, [3, 6], 'hexes or triangles, or range() on this one');
const axialTiling = (grid: CellSpace) =>
  tilingWith(grid, [4, 6], 'another, since triangles have no axial coordinates');

/**
 * A hexagon, row by row, for a board's `cells`. Of hexes: those within `radius` steps of `centre`.
 * Of triangles: `radius` to a side, around the tip of `centre`.
 */
export function hexagonCells(grid: CellSpace, radius: number, centre: Cell = ORIGIN): Cell[] {
  checkCount('radius', radius);
  checkCell(centre);
  if (shapeTiling(grid).sides === 6) return range(grid, centre, radius);
  checkLimit(6 * radius * radius, DEFAULT_LIMIT);
  const tipRow = centre.row + (pointsUp(centre) ? 0 : 1);
  const cells: Cell[] = [];
  for (let row = -radius; row < radius; row++) {
    const half = 2 * radius - (row < 0 ? -row : row + 1);
    for (let col = -half; col <= half; col++) cells.push({ col: centre.col + col, row: tipRow + row });
  }
  return cells.filter((cell) => grid.has(cell));
}

/** A triangle with `size` cells to a side and one corner at `tip`, for a board's `cells`. */
export function triangleCells(grid: CellSpace, size: number, tip: Cell = ORIGIN): Cell[] {
  checkCount('size', size);
  checkCell(tip);
  const tiling = shapeTiling(grid);
  checkLimit(size * size, DEFAULT_LIMIT);
  const { q, r } = tiling.toAxial(tip);
  const direction = pointsUp(tip) ? 1 : -1;
  const cells: Cell[] = [];
  for (let step = 0; step < size; step++) {
    for (let i = -step; i <= (tiling.sides === 6 ? 0 : step); i++) {
      cells.push(tiling.fromAxial({ q: q + i, r: r + step * (tiling.sides === 6 ? 1 : direction) }));
    }
  }
  return cells.filter((cell) => grid.has(cell));
}

/** A cell's axial coordinates. On hexes these are the usual `q, r`; on diamonds they run along the edges. */
export function cellToAxial(grid: CellSpace, cell: Cell): Axial {
  checkCell(cell);
  return axialTiling(grid).toAxial(cell);
}

/** The cell at axial coordinates, whether or not a board has it. */
export function axialToCell(grid: CellSpace, axial: Axial): Cell {
  if (!Number.isInteger(axial?.q) || !Number.isInteger(axial.r))
    refuse('axial', axial, '{ q, r } with whole numbers');
  const cell = axialTiling(grid).fromAxial(axial);
  checkCell(cell);
  return cell;
}
