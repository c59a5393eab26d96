import { GridBiMap, Heightmap, isometricLayout, Pieces } from 'grid-bimap';
import { block } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { overEach, seededList } from './measure.js';

const SINGLE = [block(0, 0, 1, 1)];
const MIXED = [
  [1, 1],
  [1, 1],
  [2, 1],
  [1, 4],
  [2, 2],
  [3, 3],
].map((size) => block(0, 0, ...size));

/** An isometric Heightmap with nine cells for each piece, so that only the number of pieces varies. */
function town(count, footprints) {
  const side = Math.ceil(3 * Math.sqrt(count));
  const grid = new GridBiMap({
    layout: isometricLayout({ tileWidth: 64, tileHeight: 32 }),
    cols: side,
    rows: side,
  });
  const pieces = new Pieces(new Heightmap(grid));
  const random = seeded(3);
  const anyCell = () => ({ col: random.int(0, side - 1), row: random.int(0, side - 1) });
  while (pieces.size < count) {
    const move = [pieces.size, anyCell(), { footprint: footprints[pieces.size % footprints.length] }];
    if (pieces.canPlace(...move)) pieces.place(...move);
  }
  return { pieces, anyCell };
}

/** Sends pieces to free cells anywhere on the board, and back. */
function moving(count, footprints) {
  const { pieces, anyCell } = town(count, footprints);
  const trips = seededList(512, (random) => {
    const piece = random.int(0, count - 1);
    let away = anyCell();
    while (!pieces.canPlace(piece, away)) away = anyCell();
    return [
      [piece, away],
      [piece, pieces.cellOf(piece)],
    ];
  });
  pieces.subscribe(() => {});
  return overEach(trips.flat(), ([piece, cell]) => pieces.place(piece, cell).size);
}

const movingJob = (footprints) => ({
  ratios: [['among 10,000', 'among 1,000']],
  contenders: {
    'among 1,000': () => moving(1000, footprints),
    'among 10,000': () => moving(10_000, footprints),
  },
});

export const PIECES = {
  'moving a piece': movingJob(SINGLE),
  'moving a piece, with long and large ones': movingJob(MIXED),
  'pieces.at': {
    showGarbage: true,
    contenders: {
      'among 10,000'() {
        const { pieces, anyCell } = town(10_000, MIXED);
        return overEach(seededList(4096, anyCell), (cell) => pieces.at(cell) ?? 0);
      },
    },
  },
};
