import { checkIterable, refuse } from '../errors.js';
import { type Cell, checkPointShape, checkSize, hasCellShape, type Point, refuseCell } from './space.js';

/** The step to which positions are rounded unless a board or a caller says otherwise. */
export const DEFAULT_QUANTUM = 1 / 16;

export const canQuantize = (value: number, quantum: number): boolean =>
  typeof value === 'number' && Math.abs(value / quantum) < 2 ** 53;

function count(value: number, quantum: number): number {
  if (!canQuantize(value, quantum)) {
    refuse('A coordinate', value, `a finite number within ±2^53 times the quantum, ${quantum}`);
  }
  return Math.round(value / quantum);
}

/** Each number as a whole count of `quantum`, joined with commas: `tupleKey([3, -4])` is `"3,-4"`. */
export function tupleKey(values: Iterable<number>, quantum = 1): string {
  checkIterable('values', values, '[3, -4]');
  checkSize('quantum', quantum);
  return Array.from(values, (value) => count(value, quantum)).join();
}

/** The identity of a cell, such as `"3,-4"`. */
export function cellKey(cell: Cell): string {
  if (!hasCellShape(cell)) refuseCell(cell);
  return `${count(cell.col, 1)},${count(cell.row, 1)}`;
}

/** The identity of a position, in steps of `quantum` (1/16 by default, as on a board). */
export function pointKey(point: Point, quantum: number = DEFAULT_QUANTUM): string {
  checkPointShape(point);
  checkSize('quantum', quantum);
  return `${count(point.x, quantum)},${count(point.y, quantum)}`;
}
