import { checkIterable, refuse } from '../errors.js';
import type { Cell } from '../geometry/space.js';
import type { Heights } from './heights.js';

/*
 * Format 1 is a list of `[cell, height]`. Format 2, for a heightmap with slopes, starts with
 * `[{ format: 2 }, the number of entries]`, which a reader of format 1 refuses as a cell. A sloped cell's
 * entry is `[cell, mean, corner heights]`.
 */
export type HeightEntry = readonly [cell: Cell, height: number, slope?: Iterable<number>];

export function writeHeights(heights: Heights): [Cell, number][] {
  const entries = heights.entries();
  if (!heights.hasSlopes) return entries;
  const withSlopes = entries.map(([cell, height]) => {
    const slope = heights.slopeOf(cell);
    return slope ? [cell, height, [...slope]] : [cell, height];
  });
  return [[{ format: 2 }, entries.length], ...withSlopes] as [Cell, number][];
}

/** The entries of either format. Those of format 1 are read as they come, and have no slopes. */
export function* readHeights(entries: Iterable<readonly [Cell, number]>): Generator<HeightEntry> {
  checkIterable('entries', entries, '[[{ col, row }, height]]');
  const [header, count] = (Array.isArray(entries) && Array.isArray(entries[0]) && entries[0]) || [];
  if (header?.format === undefined) {
    for (const entry of entries) yield Array.isArray(entry) ? (entry.slice(0, 2) as [Cell, number]) : entry;
    return;
  }
  const rest = [...entries].slice(1);
  if (header.format !== 2) refuse('format', header.format, 'format 1 or 2, or update grid-bimap');
  if (rest.length !== count) refuse('The number of heights', rest.length, `a whole save, which has ${count}`);
  yield* rest;
}
