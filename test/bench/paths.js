import { findPath, GridBiMap, squareLayout } from 'grid-bimap';
import { overEach, seededList } from './measure.js';

const SIDE = 256;
const TRIPS = [
  [0, 0, 255, 255],
  [255, 0, 0, 255],
  [0, 128, 255, 128],
  [128, 255, 100, 0],
];

/** Rows of 0 and 1, a fifth of them blocked, with some room round each end of a trip. */
function maze() {
  const ends = TRIPS.flatMap((trip) => [trip.slice(0, 2), trip.slice(2)]);
  const isNearEnd = (col, row) => ends.some(([x, y]) => Math.hypot(x - col, y - row) < 4);
  return seededList(SIDE, (random, row) =>
    Array.from({ length: SIDE }, (_, col) => +(random() < 0.2 && !isNearEnd(col, row))),
  );
}

function ours(makeBoard, makeOptions) {
  const rows = maze();
  const [grid, options] = [makeBoard(rows), makeOptions(rows)];
  return overEach(
    TRIPS,
    ([col, row, toCol, toRow]) => findPath(grid, { col, row }, { col: toCol, row: toRow }, options).cost,
  );
}

const layout = squareLayout({ tileWidth: 32 });
const whole = () => new GridBiMap({ layout, cols: SIDE, rows: SIDE });
const withHoles = (rows) =>
  new GridBiMap({ layout, cells: [...whole().keys()].filter(({ col, row }) => !rows[row][col]) });
const costOf =
  (rows) =>
  ({ col, row }) =>
    rows[row][col] ? Infinity : 1;

export const PATHS = {
  'findPath across 256 × 256': {
    sameResults: true,
    ratios: [[['pathfinding', 'easystarjs'], 'holes in the board']],
    contenders: {
      'holes in the board': () => ours(withHoles, () => ({})),
      'cost and minCost': () => ours(whole, (rows) => ({ cost: costOf(rows), minCost: 1 })),
      'cost alone': () => ours(whole, (rows) => ({ cost: costOf(rows) })),
      async pathfinding() {
        const { AStarFinder, Grid } = (await import('pathfinding')).default;
        const [grid, finder] = [new Grid(maze()), new AStarFinder()];
        const nodes = grid.nodes.flat();
        // A search uses its grid up. Resetting the nodes is quicker than the clone that its manual advises.
        return overEach(TRIPS, (trip) => {
          for (const node of nodes)
            if (node.opened) node.opened = node.closed = node.parent = node.h = undefined;
          return finder.findPath(...trip, grid).length - 1;
        });
      },
      async easystarjs() {
        const finder = new (await import('easystarjs')).default.js();
        finder.setGrid(maze());
        finder.setAcceptableTiles([0]);
        finder.enableSync();
        return overEach(TRIPS, (trip) => {
          let steps = 0;
          finder.findPath(...trip, (path) => {
            steps = path.length - 1;
          });
          finder.calculate();
          return steps;
        });
      },
    },
  },
};
