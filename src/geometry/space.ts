import { MissingKeyError, refuse, show } from '../errors.js';

/** A place on the grid: whole numbers within ±2^30. */
export interface Cell {
  /** The column. It grows to the right, or down and to the right on an isometric grid. */
  col: number;
  /** The row. It grows downward, or down and to the left on an isometric grid. */
  row: number;
}

/** A position, y down. Anything with `x` and `y` serves: a sprite, a `Vector2`. */
export interface Point {
  /** It grows to the right. */
  x: number;
  /** It grows downward. */
  y: number;
}

/** An upright rectangle from its top-left corner. */
export interface Rect extends Point {
  /** From `x` to the right edge. */
  width: number;
  /** From `y` to the bottom edge. */
  height: number;
}

/** Anything that can say whether it has a cell: a `CellMap`, a board, `pieces.occupied`. */
export interface CellSet {
  /** Whether the cell is in the set. It must compare by `col` and `row`, which a plain `Set` does not. */
  has(cell: Cell): boolean;
}

/** Anything that maps cells to the world and back: a `Layout`, a `GridBiMap`, a `Heightmap`. */
export interface CellSpace {
  /** Whether the cell is there. */
  has(cell: Cell): boolean;
  /** The cell's centre, written to `out` if given. Throws if the cell is not there. */
  cellToWorld(cell: Cell, out?: Point): Point;
  /** The cell whose outline holds the point, written to `out` if given. A miss leaves `out` alone. */
  worldToCell(point: Point, out?: Cell): Cell | undefined;
  /** The cell whose outline is nearest, if one is within `maxDistance`. */
  nearestCell(point: Point, maxDistance?: number): Cell | undefined;
  /** The cell's outline, clockwise. Throws if the cell is not there. */
  corners(cell: Cell): Point[];
}

export const MAX_INDEX = 2 ** 30;

// The range tests in this file are written out: in a hot loop, a call or an import costs as much as they do.
export function isCell(cell: Cell): boolean {
  if (cell === undefined || cell === null) return false;
  const { col, row } = cell;
  if (typeof col !== 'number' || typeof row !== 'number' || (col | 0) !== col || (row | 0) !== row)
    return false;
  return col >= -(2 ** 30) && col <= 2 ** 30 && row >= -(2 ** 30) && row <= 2 ** 30;
}

export function refuseCell(cell: unknown): never {
  const isPhaserTile = 'pixelX' in Object(cell);
  const remedy = isPhaserTile
    ? '{ col: tile.x, row: tile.y }'
    : '{ col, row } with whole numbers within ±2^30';
  return refuse('The cell', cell, remedy);
}

export function checkCell(cell: Cell): void {
  if (!isCell(cell)) refuseCell(cell);
}

export const hasCellShape = (cell: Cell): boolean =>
  typeof cell?.col === 'number' && typeof cell.row === 'number';

/** For look-ups: refuses a point or an array, but lets through no cell, or a fractional one, which simply misses. */
export function checkCellShape(cell: Cell | undefined): void {
  if (cell !== undefined && cell !== null && !hasCellShape(cell)) refuseCell(cell);
}

/** Throws for a cell that had to be on a board. */
export function missingCell(cell: Cell): never {
  if (!hasCellShape(cell)) refuseCell(cell);
  throw new MissingKeyError(`Cell ${show(cell)} is not on the board; add it first, or check with has().`);
}

/** Whether both are the same cell, or both are `undefined`. */
export function sameCell(a: Cell | undefined, b: Cell | undefined): boolean {
  checkCellShape(a);
  checkCellShape(b);
  return a?.col === b?.col && a?.row === b?.row;
}

/** Sorts cells row by row. */
export const inReadingOrder = (a: Cell, b: Cell): number => a.row - b.row || a.col - b.col;

export function copyCell({ col, row }: Cell, out?: Cell): Cell {
  if (out === undefined) return { col: col | 0, row: row | 0 };
  out.col = col | 0;
  out.row = row | 0;
  return out;
}

/** Adding zero turns -0 into 0. */
export const copyPoint = ({ x, y }: Point): Point => ({ x: x + 0, y: y + 0 });

export function checkPoint(name: string, point: Point): Point {
  if (!Number.isFinite(point?.x) || !Number.isFinite(point.y)) {
    refuse(name, point, '{ x, y } with finite numbers');
  }
  return copyPoint(point);
}

/** For picks: refuses anything but two numbers, and lets through one that is not finite, which simply misses. */
export function checkPointShape(point: Point): void {
  // Not `point?.x`, for which the engine would box the number on every pick.
  const isPoint =
    point !== undefined && point !== null && typeof point.x === 'number' && typeof point.y === 'number';
  if (!isPoint) refuse('The point', point, '{ x, y }');
}

/** Allows sides that are not finite. */
export function checkRect(rect: Rect): Rect {
  const isRect = [rect?.x, rect?.y, rect?.width, rect?.height].every((side) => typeof side === 'number');
  return isRect ? rect : refuse('The rectangle', rect, '{ x, y, width, height }');
}

export function checkSize(name: string, size: number): number {
  return Number.isFinite(size) && size > 0 ? size : refuse(name, size, 'a finite number above 0');
}

/** Allows `Infinity`. */
export function checkDistance(name: string, distance: number): number {
  return typeof distance === 'number' && distance >= 0 ? distance : refuse(name, distance, '0 or more');
}

/** The result of a pick from whole numbers of any size, or NaN: a miss beyond the cell range. */
export function writeCell(col: number, row: number, out?: Cell): Cell | undefined {
  // Against a fraction, the engine compares the numbers as they are instead of converting them first.
  if (!(Math.abs(col) < 2 ** 30 + 0.5 && Math.abs(row) < 2 ** 30 + 0.5)) return undefined;
  if (out === undefined) return { col: col | 0, row: row | 0 };
  out.col = col | 0;
  out.row = row | 0;
  return out;
}

export function writePoint(x: number, y: number, out?: Point): Point {
  if (out === undefined) return { x, y };
  out.x = x;
  out.y = y;
  return out;
}

export const samePoint = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });

export const distanceBetween = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The angle from one direction to another, in radians, clockwise. */
export const turnBetween = (a: Point, b: Point): number =>
  Math.atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
