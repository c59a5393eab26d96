import { CellMap, findPath, GridBiMap, Pieces, squareLayout, Walkers } from 'grid-bimap';
import { cellsWhere, readCrowdMap } from './benchmark-maps.js';
import { seeded } from './random.js';

export const SPEED = 4;
const STEP = 1000 / SPEED;

/** A maze of `size` × `size` cells with no loops. Its corridors are `width` cells wide, but for those that the right and bottom edges cut. */
function wideMaze(size, width) {
  const random = seeded(5);
  const pitch = width + 1;
  const side = Math.ceil(size / pitch);
  const rows = Array.from({ length: side * pitch + 1 }, () => Array(side * pitch + 1).fill(1));
  function dig([col, row], [fromCol, fromRow]) {
    for (let y = Math.min(row, fromRow) * pitch + 1; y < (Math.max(row, fromRow) + 1) * pitch; y++)
      rows[y].fill(0, Math.min(col, fromCol) * pitch + 1, (Math.max(col, fromCol) + 1) * pitch);
    const isUndug = ([x, y]) => rows[y * pitch + 1]?.[x * pitch + 1] === 1;
    const beside = [-1, 1].flatMap((step) => [
      [col + step, row],
      [col, row + step],
    ]);
    while (beside.some(isUndug)) dig(random.pick(beside.filter(isUndug)), [col, row]);
  }
  dig([0, 0], [0, 0]);
  return rows.slice(0, size).map((line) => line.slice(0, size));
}

/** Moving AI's maps, each with a number of walkers and the figure of a plain PIBT in which all step at once. */
const PUBLISHED = [
  ['random-32-32-10', 100, 1.06],
  ['room-32-32-4', 60, 1.2],
  ['maze-32-32-2', 50, 1.08],
  ['warehouse-10-20-10-2-1', 200, 1.18],
  ['den312d', 150, 1.13],
];

/** The published maps that are on this computer, and a maze of our own. `rows` has 1 for a wall. */
export const CROWD_MAPS = [
  ...PUBLISHED.map(([name, count, yardstick]) => ({ name, rows: readCrowdMap(name), count, yardstick })),
  { name: 'a maze with corridors four wide', rows: wideMaze(32, 4), count: 50 },
].filter(({ rows }) => rows);

function boardOf(rows) {
  const grid = new GridBiMap({
    layout: squareLayout({ tileWidth: 32 }),
    cols: rows[0].length,
    rows: rows.length,
  });
  return { grid, obstacles: new CellMap(cellsWhere(rows, 1).map((cell) => [cell, true])) };
}

export function walkersOn(rows, starts, options) {
  const { grid, obstacles } = boardOf(rows);
  const pieces = new Pieces(grid).placeAll(starts.map((cell, id) => [id, cell]));
  return new Walkers(pieces, { obstacles, speed: SPEED, closeUp: true, makesWay: () => true, ...options });
}

export function drawTrips(rows, count, seed) {
  const random = seeded(seed);
  const { grid, obstacles } = boardOf(rows);
  const draw = (cells) => cells.splice(random.int(0, cells.length - 1), 1)[0];
  const [starts, goals] = [cellsWhere(rows, 0), cellsWhere(rows, 0)];
  const trips = Array.from({ length: count }, () => ({ from: draw(starts), to: draw(goals) }));
  return trips.map((trip) => ({
    ...trip,
    alone: STEP * findPath(grid, trip.from, trip.to, { obstacles }).cost,
  }));
}
