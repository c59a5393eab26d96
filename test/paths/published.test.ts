import { CellMap, findPath, GridBiMap } from 'grid-bimap';
import { expect, it } from 'vitest';
import { cellsWhere, PUBLISHED_MAPS, readPublishedMap } from '../support/benchmark-maps.js';
import { SQ } from '../support/layouts.js';

it.skipIf(PUBLISHED_MAPS.length === 0)('finds the lengths that Moving AI publishes, by each search', () => {
  for (const name of PUBLISHED_MAPS) {
    const { rows, trips } = readPublishedMap(name, 40);
    const withHoles = new GridBiMap({ layout: SQ, cells: cellsWhere(rows, 0) });
    const whole = new GridBiMap({ layout: SQ, cols: rows[0].length, rows: rows.length });
    const obstacles = new CellMap(cellsWhere(rows, 1).map((cell) => [cell, true]));
    const options = { diagonals: true, diagonalCost: Math.SQRT2 };
    for (const [i, { from, to, length }] of trips.entries()) {
      const paths = [
        findPath(withHoles, from, to, options),
        findPath(whole, from, to, { ...options, obstacles }),
      ];
      // Obstacles that have to be asked one by one take the flat search, and a limit the general one.
      if (i % 5 === 0)
        paths.push(
          findPath(whole, from, to, {
            ...options,
            obstacles: { has: ({ col, row }) => rows[row][col] === 1 },
          }),
          findPath(withHoles, from, to, { ...options, limit: 1e7 }),
        );
      for (const { cost, cells } of paths) {
        const steps = cells.slice(1).map((cell, j) => [cells[j], cell]);
        const walked = steps.reduce((sum, [a, b]) => sum + Math.hypot(a.col - b.col, a.row - b.row), 0);
        expect([cost / length, walked / length], name).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
        expect(
          steps.filter(([a, b]) => rows[b.row][b.col] || rows[a.row][b.col] || rows[b.row][a.col]),
        ).toEqual([]);
      }
    }
  }
});
