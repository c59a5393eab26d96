import { CellMap, cellKey, depthOf, GridBiMap, PairMap, Pieces, Walkers } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { LAYOUTS } from '../support/layouts.js';
import { at, block, keyOf, sharedCorners, toSegment } from '../support/naive.js';
import { seeded } from '../support/random.js';

const SIDE = 9;

/** Twelve pieces among rocks and walls, each with four errands to run in turn. */
function crowd(layout, seed, options) {
  const random = seeded(seed);
  const anyCell = () => at(random.int(0, SIDE - 1), random.int(0, SIDE - 1));
  const grid = new GridBiMap({ layout, cols: SIDE, rows: SIDE });
  const obstacles = new CellMap(Array.from({ length: 7 }, () => [anyCell(), true]));
  const walls = new PairMap([], { hashKey: cellKey });
  for (const cell of Array.from({ length: 8 }, anyCell))
    walls.set(cell, random.pick(layout.edgeNeighbors(cell)), true);
  const pieces = new Pieces(grid);
  while (pieces.size < 12) {
    const isLong = pieces.size === 0 && layout.type !== 'triangle';
    const move = [pieces.size, anyCell(), { footprint: block(0, 0, isLong ? 2 : 1, 1) }];
    if (pieces.canPlace(...move) && !obstacles.has(move[1])) pieces.place(...move);
  }
  const walkers = new Walkers(pieces, {
    obstacles,
    walls,
    speed: (piece) => 3 + (piece % 5) * 0.7,
    ...options,
  });
  const walks = [];
  const errands = Array.from(pieces, () => Array.from({ length: 4 }, anyCell));
  const sendOn = (piece) => {
    if (errands[piece].length > 0) walks.push(walkers.goTo(piece, errands[piece].pop()));
  };
  const start = () => errands.forEach((_, piece) => void sendOn(piece));
  walkers.on('walkend', ({ piece }) => sendOn(piece));
  return { grid, pieces, walkers, obstacles, walls, walks, start };
}

/** A piece is over the tiles that it touches, and over a piece that is wholly behind it. `resting` has where each came from. */
function depthFaults(layout, pieces, resting) {
  const small = [...resting]
    .filter(([, was]) => was.cells.length === 1)
    .map(([piece, was]) => {
      const { cell, depth } = pieces.placementOf(piece);
      const tiles = [was.cell, cell].map((each) => depthOf(layout, each));
      return {
        piece,
        depth,
        x: layout.cellToWorld(cell).x,
        back: Math.min(...tiles),
        front: Math.max(...tiles),
      };
    });
  const hides = (a, b) => Math.abs(a.x - b.x) <= layout.tileWidth / 2 && a.back > b.front;
  return small
    .filter((a) => a.depth <= a.front || small.some((b) => hides(a, b) && a.depth <= b.depth))
    .map(({ piece }) => ['depth', piece]);
}

describe.each(LAYOUTS)('a crowd on %s', (name, layout) => {
  it.each([[{}], [{ diagonals: true, cutCorners: 'squeeze', diagonalCost: 1.4 }]])(
    'keeps the rules in every frame, with %o',
    async (options) => {
      const { grid, pieces, walkers, obstacles, walls, walks, start } = crowd(layout, name.length, options);
      const resting = new Map(Array.from(pieces, ([piece]) => [piece, pieces.placementOf(piece)]));
      const steps = new Map();
      const faults = [];
      walkers.on('stepstart', ({ piece, from, to }) => {
        steps.set(piece, { from, to });
        const corners = sharedCorners(layout, from, to).length;
        const isNeighbor = layout.edgeNeighbors(from).some((cell) => keyOf(cell) === keyOf(to));
        if (!(isNeighbor || options.diagonals) || obstacles.has(to) || (isNeighbor && walls.has(from, to)))
          faults.push(['step', piece, from, to, corners]);
      });
      walkers.on('stepend', ({ piece }) => {
        steps.delete(piece);
        resting.set(piece, pieces.placementOf(piece));
      });
      start();
      let frames = 0;
      for (; [...resting.keys()].some((piece) => walkers.isWalking(piece)) && frames < 3000; frames++) {
        walkers.update(70);
        const holders = new Map();
        for (const [piece, was] of resting) {
          const now = pieces.placementOf(piece);
          for (const key of [...was.cells, ...now.cells].map(keyOf)) {
            if ((holders.get(key) ?? piece) !== piece) faults.push(['overlap', frames, key]);
            holders.set(key, piece);
          }
          const isOnItsLine = steps.has(piece)
            ? toSegment(walkers.positionOf(piece), was.position, now.position) < 1e-9
            : keyOf(was.cell) === keyOf(now.cell);
          if (!isOnItsLine) faults.push(['astray', frames, piece]);
        }
        faults.push(...depthFaults(layout, pieces, resting));
        for (const cell of grid.keys())
          if (pieces.at(cell) !== holders.get(keyOf(cell))) faults.push(['held', frames, cell]);
      }
      expect(faults.slice(0, 3)).toEqual([]);
      expect([frames < 3000, walks.length]).toEqual([true, 48]);
      expect((await Promise.all(walks)).filter((result) => result === 'arrived').length).toBeGreaterThan(3);
    },
  );

  it('walks the same at any frame rate', () => {
    const random = seeded(5);
    const histories = [() => 1000 / 144, () => random.between(0, 300), () => 20_000].map((frameTime) => {
      const { walkers, pieces, start } = crowd(layout, 9);
      const history = [];
      walkers.on('stepstart', ({ piece, to }) => history.push(`${piece}>${keyOf(to)}`));
      start();
      for (let left = 12_345; left > 0; ) {
        const time = Math.min(left, frameTime());
        walkers.update(time);
        left -= time;
      }
      return [history, Array.from(pieces, ([piece]) => walkers.positionOf(piece).x.toFixed(3))];
    });
    expect(histories[0][0].length).toBeGreaterThan(50);
    expect(histories.slice(1)).toEqual([histories[0], histories[0]]);
  });
});

it('lets no two diagonal steps cross at a corner', () => {
  const pieces = new Pieces(new GridBiMap({ layout: LAYOUTS[0][1], cols: 2, rows: 2 }));
  const walkers = new Walkers(pieces.place('a', at(0, 0)).place('b', at(1, 0)), {
    diagonals: true,
    cutCorners: 'squeeze',
  });
  walkers.along('a', [at(1, 1)]);
  walkers.along('b', [at(0, 1)]);
  expect([pieces.cellOf('a'), pieces.cellOf('b')]).toEqual([at(1, 1), at(1, 0)]);
  walkers.update(300);
  expect(pieces.cellOf('b')).toEqual(at(0, 1));
});
