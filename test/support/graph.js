import { at, block, keyOf, sharedCorners } from './naive.js';

const stepsByLayout = new Map();

/** Neighbours found from the outlines alone: two shared corners, or one with diagonals. */
export function naiveNeighbors(layout, cell, diagonals = false) {
  const steps = stepsByLayout.get(layout) ?? new Map();
  const sample = at(cell.col & 1, cell.row & 1);
  const key = `${keyOf(sample)} ${diagonals}`;
  if (!steps.has(key)) {
    const touches = (next) =>
      keyOf(next) !== keyOf(sample) && sharedCorners(layout, sample, next).length >= (diagonals ? 1 : 2);
    stepsByLayout.set(layout, steps.set(key, block(-3, -3, 8, 8).filter(touches)));
  }
  return steps.get(key).map(({ col, row }) => at(cell.col + col - sample.col, cell.row + row - sample.row));
}

/** The cheapest cost of each cell by key, relaxing until nothing changes. `exits` gives `[cell, price]`. */
export function naiveCosts(start, exits, budget = Infinity) {
  const costs = new Map([[keyOf(start), 0]]);
  const open = [start];
  for (const cell of open) {
    for (const [next, price] of exits(cell)) {
      const total = costs.get(keyOf(cell)) + price;
      if (total <= budget && total < (costs.get(keyOf(next)) ?? Infinity)) {
        costs.set(keyOf(next), total);
        open.push(next);
      }
    }
  }
  return costs;
}

export const wrapped = ({ col, row }, wrap) =>
  at(
    wrap?.cols ? (col + 99 * wrap.cols) % wrap.cols : col,
    wrap?.rows ? (row + 99 * wrap.rows) % wrap.rows : row,
  );

export const RULES = [
  {},
  { diagonals: true },
  { wrap: { cols: 8, rows: 6 } },
  { wrap: { cols: 8 }, diagonals: true },
];

/** The two chains of cells from `from` round their shared corner to `to`. */
export function waysRound(layout, from, to) {
  const [corner] = sharedCorners(layout, from, to);
  const touches = (cell) =>
    layout.corners(cell).some(({ x, y }) => Math.hypot(x - corner.x, y - corner.y) < 1e-6);
  return naiveNeighbors(layout, from)
    .filter(touches)
    .map((first) => {
      const way = [from, first];
      while (keyOf(way.at(-1)) !== keyOf(to)) {
        way.push(
          naiveNeighbors(layout, way.at(-1)).find(
            (cell) => touches(cell) && keyOf(cell) !== keyOf(way.at(-2)),
          ),
        );
      }
      return way;
    });
}
