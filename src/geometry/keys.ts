import { refuse } from '../errors.js';
import { type Cell, checkSize, type Point } from './space.js';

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
  checkSize('quantum', quantum);
  let key = '';
  for (const value of values) key += (key && ',') + count(value, quantum);
  return key;
}

/** The identity of a cell, such as `"3,-4"`. */
export const cellKey = (cell: Cell): string => tupleKey([cell.col, cell.row]);

/** The identity of a position, in steps of `quantum` (1/16 by default, as on a board). */
export const pointKey = (point: Point, quantum: number = DEFAULT_QUANTUM): string =>
  tupleKey([point.x, point.y], quantum);
