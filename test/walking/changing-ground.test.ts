import {
  BiMultiMap,
  CellMap,
  cellKey,
  findPath,
  GridBiMap,
  Heightmap,
  Pieces,
  turnLayout,
  Walkers,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, SQ } from '../support/layouts.js';
import { at, block, keyOf, xy } from '../support/naive.js';

const board = (cols, rows) => new GridBiMap({ layout: SQ, cols, rows });
const stateOf = (promise) => Promise.race([promise, 'pending']);

function setUp(space, start, options, placing) {
  const pieces = new Pieces(space).place('a', start, placing);
  const walkers = new Walkers(pieces, { speed: 10, ...options });
  const steps = [];
  walkers.on('stepstart', ({ piece, to }) => piece === 'a' && steps.push(keyOf(to)));
  return { pieces, walkers, steps };
}

describe('a large piece on the seam of a wrapping board', () => {
  function sail(placing) {
    const scene = setUp(
      board(10, 3),
      at(7, 1),
      { wrap: { cols: 10 } },
      { footprint: block(0, 0, 2, 1), ...placing },
    );
    scene.walkers.goTo('a', at(9, 1));
    scene.walkers.update(200);
    return scene;
  }

  it.each(['centroid', 'box'])('is drawn at the seam by its %s, and keeps its shape', (align) => {
    const { pieces } = sail({ align });
    expect(pieces.placementOf('a')).toMatchObject({ cells: [at(9, 1), at(0, 1)], position: xy(320, 48) });
    expect(pieces.place('a', at(9, 1)).snap('a', xy(322, 50))).toEqual(at(9, 1));
    expect(pieces.place('a', at(4, 1)).placementOf('a').cells).toEqual([at(4, 1), at(5, 1)]);
    expect(pieces.canPlace('a', at(9, 1))).toBe(false);
  });

  it('sails on evenly', () => {
    const { walkers } = sail();
    walkers.goTo('a', at(1, 1));
    const xs = [50, 100].map((time) => {
      walkers.update(time);
      return walkers.positionOf('a').x;
    });
    expect(xs).toEqual([16, 48]);
  });

  it('is saved and opened there', () => {
    const { pieces } = sail();
    const opened = new Pieces(pieces.grid).placeAll(JSON.parse(JSON.stringify(pieces)));
    expect(opened.placementOf('a')).toEqual(pieces.placementOf('a'));
    expect(opened.place('a', at(4, 1)).placementOf('a').cells).toEqual([at(4, 1), at(5, 1)]);
    expect(() => opened.place('a', at(9, 1), { wrap: { cols: 0 } })).toThrow(/wrap.cols is 0/);
  });
});

describe('a step on ground that changes', () => {
  it('round a seam moves no more than the cell does', () => {
    const heights = new Heightmap(board(5, 5));
    const { walkers } = setUp(heights, at(4, 2), { wrap: { cols: 5 } });
    walkers.goTo('a', at(0, 2));
    walkers.update(20);
    const { x, y } = walkers.positionOf('a');
    heights.set(at(0, 2), 1);
    expect(walkers.positionOf('a')).toEqual(xy(x, y - 1));
  });

  it('goes over a ridge that rises under it', () => {
    const heights = new Heightmap(board(3, 1));
    const { walkers } = setUp(heights, at(0, 0));
    walkers.goTo('a', at(1, 0));
    walkers.update(50);
    heights.setSlope(at(0, 0), [0, 10, 10, 0]).setSlope(at(1, 0), [10, 0, 0, 10]);
    expect(walkers.positionOf('a')).toEqual(xy(32, expect.closeTo(6)));
  });

  it('turns with the board, also once the cell behind it has gone', () => {
    const grid = board(3, 3);
    const { walkers } = setUp(grid, at(0, 1));
    walkers.goTo('a', at(1, 1));
    walkers.update(50);
    grid.delete(at(0, 1));
    expect(walkers.positionOf('a')).toEqual(xy(32, 48));
    grid.setLayout(turnLayout(SQ, 1, at(1, 1)));
    expect(walkers.positionOf('a')).toEqual(xy(48, 32));
  });

  it('is followed by the steps of the new layout', async () => {
    const grid = board(6, 6);
    const { walkers, steps } = setUp(grid, at(1, 1), { diagonals: true });
    const walk = walkers.goTo('a', at(5, 5));
    grid.setLayout(HEXY);
    walkers.update(5000);
    const cells = steps.map((key) => at(...key.split(',').map(Number)));
    const leaps = cells
      .slice(1)
      .filter((cell, i) => !HEXY.edgeNeighbors(cells[i]).map(keyOf).includes(keyOf(cell)));
    expect([await walk, leaps]).toEqual(['arrived', []]);
  });
});

describe('a piece in mid-step', () => {
  it.each([
    ['obstacles', (pieces) => ({ obstacles: pieces.occupied })],
    ['a cost', (pieces) => ({ cost: (to) => (pieces.at(to) ? Infinity : 1) })],
  ])('is not in its own way by %s', async (_, optionsFor) => {
    const { pieces, walkers } = setUp(board(8, 1), at(3, 0), { speed: 4 });
    walkers.goTo('a', at(7, 0), optionsFor(pieces));
    walkers.update(100);
    const walk = walkers.goTo('a', at(0, 0), optionsFor(pieces));
    walkers.update(1150);
    expect(await stateOf(walk)).toBe('arrived');
  });
});

describe('links', () => {
  it('are walked as they are searched, with no hash too, and when one is added later', async () => {
    const links = new BiMultiMap([[at(0, 0), at(7, 0)]]);
    const obstacles = new CellMap([[at(3, 0), true]]);
    const grid = board(8, 1);
    const { walkers, steps } = setUp(grid, at(0, 0), { links, obstacles });
    expect(findPath(grid, at(0, 0), at(6, 0), { links, obstacles }).cost).toBe(2);
    walkers.goTo('a', at(6, 0));
    walkers.update(200);
    links.add(at(6, 0), at(1, 0));
    walkers.along('a', [at(1, 0)]);
    expect(steps).toEqual(['7,0', '6,0', '1,0']);
  });

  it('are steered along where the step is closed, but not if they lead another way', () => {
    const grid = board(3, 3).set(at(1, 101), xy(48, 40));
    const links = new BiMultiMap([[at(0, 0), at(0, 2)]], { hashKey: cellKey, hashValue: cellKey });
    for (const bank of [at(0, 1), at(2, 1)]) links.add(bank, at(1, 101)).add(at(1, 101), bank);
    const obstacles = { has: ({ col, row }) => col === 1 && row < 100 };
    const taken = [at(0, 1), at(0, 0)].map((start) => {
      const { walkers, steps } = setUp(grid, start, { links, obstacles });
      walkers.steer('a', xy(1, 0));
      walkers.update(1000);
      return steps;
    });
    expect(taken).toEqual([['1,101', '2,1'], []]);
  });
});

it('has its patience back each time that it gets nearer', async () => {
  const { pieces, walkers } = setUp(board(20, 1), at(0, 0), { wait: 100, reroutes: 2 });
  const gates = [3, 6, 9, 12, 15];
  const walk = walkers.goTo('a', at(19, 0));
  pieces.placeAll(gates.map((col) => [col, at(col, 0)]));
  for (const col of gates) {
    while (pieces.cellOf('a').col < col - 1 && walkers.isWalking('a')) walkers.update(10);
    walkers.update(300);
    pieces.remove(col);
  }
  walkers.update(2000);
  expect(await stateOf(walk)).toBe('arrived');
});

it('plans straight over a cell on which a piece once rested', () => {
  const { pieces, walkers, steps } = setUp(board(7, 3), at(0, 1));
  pieces.place('b', at(3, 1)).remove('b');
  pieces.place('c', at(5, 1));
  walkers.goTo('c', at(5, 2));
  walkers.goTo('a', at(6, 1));
  walkers.update(1000);
  expect(steps).toEqual(['1,1', '2,1', '3,1', '4,1', '5,1', '6,1']);
});
