import { CellMap, GridBiMap, Pieces, squareLayout, Walkers } from 'grid-bimap';
import { at, keyOf } from './naive.js';

export const STEP = 100;

/**
 * Walkers on a picture of a board, at ten steps a second. `#` is a wall, a small letter is a piece, and
 * its capital is the cell that `goals` has for it.
 */
export function sceneOf(picture, { layout = squareLayout({ tileWidth: 32 }), ...options } = {}) {
  const marks = picture.flatMap((line, row) => Array.from(line, (mark, col) => [mark, at(col, row)]));
  const marked = (pattern) => marks.filter(([mark]) => pattern.test(mark));
  const grid = new GridBiMap({ layout, cols: picture[0].length, rows: picture.length });
  const obstacles = new CellMap(marked(/#/).map(([, cell]) => [cell, true]));
  const goals = Object.fromEntries(marked(/[A-Z]/).map(([mark, cell]) => [mark.toLowerCase(), cell]));
  const pieces = new Pieces(grid).placeAll(marked(/[a-z]/));
  return { obstacles, goals, ...watched(pieces, { obstacles, ...options }) };
}

/** Walkers whose steps and results are noted. */
export function watched(pieces, options) {
  const walkers = new Walkers(pieces, { speed: 1000 / STEP, ...options });
  const [trails, results] = [{}, {}];
  walkers.on('stepstart', ({ piece, to }) => {
    trails[piece] = [...(trails[piece] ?? []), keyOf(to)];
  });
  walkers.on('walkend', ({ piece, result }) => {
    results[piece] = result;
  });
  /** Runs until nobody walks, or for `most` milliseconds. Returns the time, and the least distance at which two were drawn. */
  function run(most = 120_000) {
    const all = Array.from(pieces, ([piece]) => piece);
    let [time, closest] = [0, Infinity];
    for (; time < most && all.some((piece) => walkers.isWalking(piece)); time += 25) {
      walkers.update(25);
      const points = all.flatMap((piece) => walkers.positionOf(piece) ?? []);
      for (const [i, a] of points.entries())
        for (const b of points.slice(0, i)) closest = Math.min(closest, Math.hypot(a.x - b.x, a.y - b.y));
    }
    return { time, closest };
  }
  return { grid: pieces.grid, pieces, walkers, trails, results, run };
}

/** Two rooms, with a wall down column 10 that has a door in each of some rows. */
export const twoRooms = (rows = 11, doors = [5]) =>
  Array.from(
    { length: rows },
    (_, row) => `${'.'.repeat(10)}${doors.includes(row) ? '.' : '#'}${'.'.repeat(10)}`,
  );

/** How many walks had each result. */
export const tally = (results) =>
  Object.values(results).reduce(
    (counts, result) => Object.assign(counts, { [result]: (counts[result] ?? 0) + 1 }),
    {},
  );
