import {
  BiMultiMap,
  CellMap,
  cellKey,
  flowField,
  GridBiMap,
  hexLayout,
  Pieces,
  PolygonBoard,
  squareLayout,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, block, keyOf } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { STEP, sceneOf, tally, twoRooms, watched } from '../support/scenes.js';
import { voronoiWorld } from '../support/voronoi.js';

const always = () => true;
const HEXES = hexLayout({ orientation: 'pointy', tileWidth: 32, tileHeight: 36 });

function sendAll(scene, options) {
  for (const [piece, goal] of Object.entries(scene.goals)) scene.walkers.goTo(piece, goal, options);
  return scene.run();
}

/** Places a piece on each start, and then sends each to its goal. */
function sendBetween({ pieces, walkers, run }, starts, goals) {
  pieces.placeAll(starts.map((cell, id) => [id, cell]));
  for (const [id, goal] of goals.entries()) walkers.goTo(id, goal);
  return run();
}

const [WEST, EAST] = [block(1, 3, 2, 5), block(18, 3, 2, 5)];

describe('a queue', () => {
  it.each([
    ['front', 1],
    ['back', -1],
  ])('of ten gets down a corridor, when the orders begin at its %s', (_, sign) => {
    const scene = sceneOf(['.'.repeat(40)]);
    const starts = block(0, 0, 10, 1).sort((a, b) => sign * (b.col - a.col));
    sendBetween(
      scene,
      starts,
      starts.map(({ col }) => at(col + 30, 0)),
    );
    expect(tally(scene.results)).toEqual({ arrived: 10 });
  });

  it('of ten takes as long as one walker with closeUp, and keeps a cell between centres', () => {
    const scene = sceneOf(['.'.repeat(40)], { closeUp: true });
    const { time, closest } = sendBetween(scene, block(0, 0, 10, 1), block(30, 0, 10, 1));
    expect([tally(scene.results), time]).toEqual([{ arrived: 10 }, 30 * STEP]);
    expect(closest).toBeCloseTo(32);
  });

  it('of twenty gets through a door', () => {
    const scene = sceneOf(twoRooms());
    const goals = block(12, 1, 9, 9).filter(({ col, row }) => col % 2 === 0 && row % 2 === 1);
    sendBetween(scene, block(1, 3, 4, 5), goals.slice(0, 20));
    expect(tally(scene.results)).toEqual({ arrived: 20 });
  });

  it('waits behind one that is slower than its patience is long', () => {
    const scene = sceneOf(['ba.....BA'], { speed: (piece) => (piece === 'a' ? 0.25 : 10), closeUp: true });
    expect(sendAll(scene).closest).toBeCloseTo(32);
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
  });

  it('is as patient with closest', () => {
    const scene = sceneOf(['ab....AB']);
    sendAll(scene, { closest: true });
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
  });

  it('takes no long way round a busy door', () => {
    const scene = sceneOf(twoRooms(31, [1, 29]));
    sendBetween(scene, block(7, 0, 2, 3), block(13, 0, 2, 3));
    expect(Math.max(...Object.values(scene.trails).map((trail) => trail.length))).toBeLessThanOrEqual(25);
    expect(tally(scene.results)).toEqual({ arrived: 6 });
  });
});

describe('walkers that meet', () => {
  it.each([1, 2, 5, 8, 9])('use a passing place in column %i', (col) => {
    const scene = sceneOf(['a.........b', `${'#'.repeat(col)}.${'#'.repeat(10 - col)}`]);
    scene.goals = { a: at(10, 0), b: at(0, 0) };
    sendAll(scene);
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
  });

  it('back out of a corridor, and the one nearer to its mouth does', () => {
    const scene = sceneOf(['..########..', 'B..a.b.....A', '..########..']);
    sendAll(scene);
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
    expect(scene.trails.b).toHaveLength(5);
  });

  it('lose two steps between them in the open', () => {
    const scene = sceneOf(['..........', 'Ba......bA', '..........']);
    sendAll(scene);
    expect(scene.trails.a.length + scene.trails.b.length).toBe(18);
  });

  it('are blocked where they cannot pass, and do not shuffle', () => {
    const scene = sceneOf(['Ba......bA']);
    expect(sendAll(scene).time).toBeLessThan(10_000);
    expect(scene.results).toEqual({ a: 'blocked', b: 'blocked' });
  });

  it.each([
    ['plainly', {}],
    ['in close file', { closeUp: true }],
    ['at mixed speeds', { speed: (id) => 3 + (id % 7) * 1.3, closeUp: true }],
    ['with diagonals', { diagonals: true, diagonalCost: Math.SQRT2, closeUp: true }],
    ['squeezing past corners', { diagonals: true, cutCorners: 'squeeze' }],
    ['on hexes', { layout: HEXES, closeUp: true }],
  ])('cross at a door, ten against ten, %s', (_, options) => {
    const scene = sceneOf(twoRooms(), options);
    const { closest, time } = sendBetween(scene, [...WEST, ...EAST], [...EAST, ...WEST]);
    expect(tally(scene.results)).toEqual({ arrived: 20 });
    expect(closest).toBeGreaterThan(22);
    expect(time).toBeLessThan(40_000);
  });

  it('cross at a door by flow fields', () => {
    const { grid, pieces, walkers, obstacles, results, run } = sceneOf(twoRooms());
    const fields = [20, 0].map((col) => flowField(grid, block(col, 0, 1, 11), { obstacles }));
    pieces.placeAll([...WEST, ...EAST].map((cell, id) => [id, cell]));
    walkers.on('walkend', ({ piece }) => pieces.remove(piece));
    for (let id = 0; id < 20; id++) walkers.goTo(id, fields[Math.floor(id / 10)]);
    run();
    expect(tally(results)).toEqual({ arrived: 20 });
  });

  it.each([
    [
      'a link',
      {
        links: new BiMultiMap(
          [
            [at(9, 5), at(11, 5)],
            [at(11, 5), at(9, 5)],
          ],
          { hashKey: cellKey, hashValue: cellKey },
        ),
      },
      twoRooms(11, []),
    ],
    [
      'the seam of a board that wraps',
      { wrap: { cols: 21 } },
      twoRooms(11, []).map((line, row) => (row === 5 ? line : `#${line.slice(1)}`)),
    ],
  ])('cross by %s', (_, options, picture) => {
    const scene = sceneOf(picture, { ...options, makesWay: always });
    sendBetween(scene, [...WEST, ...EAST], [...EAST, ...WEST]);
    expect(tally(scene.results)).toEqual({ arrived: 20 });
  });
});

describe('a piece with no order', () => {
  const CORRIDOR = ['a..x...A', '#####.##'];

  it('stays, and the walker gives up after its waits', () => {
    const scene = sceneOf(CORRIDOR, { wait: 300, reroutes: 2 });
    expect(sendAll(scene).time).toBe(2 * STEP + 3 * 300);
    expect([scene.results, scene.trails.x]).toEqual([{ a: 'blocked' }, undefined]);
  });

  it('steps aside if makesWay allows it, with no walk of its own to end', () => {
    const scene = sceneOf(CORRIDOR, { makesWay: (resting, mover) => resting === 'x' && mover === 'a' });
    sendAll(scene);
    expect([scene.results, scene.trails.x]).toEqual([{ a: 'arrived' }, ['4,0', '5,0', '5,1']]);
  });

  it('comes out of a blind alley for one that is going in', () => {
    const scene = sceneOf(['...####', 'a....xA', '...####'], { makesWay: always });
    sendAll(scene);
    expect(scene.results).toEqual({ a: 'arrived' });
  });

  it('is seen to walk aside even if it has just been sent to its own cell', () => {
    const { walkers, goals } = sceneOf(['ax.A', '#.##'], { makesWay: always });
    walkers.goTo('a', goals.a);
    walkers.goTo('x', at(1, 0));
    walkers.update(STEP / 2);
    expect(walkers.positionOf('x')).toEqual({ x: 48, y: 32 });
  });

  it('is not pushed while it is steered', () => {
    const scene = sceneOf(['#.##.', 'a.x.A', '#####'], { makesWay: always });
    scene.walkers.steer('x', { x: 0, y: 1 });
    scene.walkers.goTo('a', scene.goals.a);
    scene.run(10_000);
    expect([scene.results.a, scene.trails.x]).toEqual(['blocked', undefined]);
  });
});

describe('followers', () => {
  const party = (scene) => {
    for (const [piece, leader] of ['ba', 'cb', 'dc']) scene.walkers.follow(piece, leader);
  };

  it.each([
    ['sent', false],
    ['steered', true],
  ])('let a leader that is %s out of a dead end', (_, isSteered) => {
    const scene = sceneOf(['.....######', 'dcba......A', '.....######']);
    party(scene);
    scene.walkers.goTo('a', scene.goals.a);
    scene.run(3000);
    expect(scene.pieces.cellOf('d')).toEqual(at(7, 1));
    if (isSteered) scene.walkers.steer('a', { x: -1, y: 0 });
    else scene.walkers.goTo('a', at(0, 1));
    scene.run(8000);
    expect(scene.pieces.cellOf('a')).toEqual(at(0, 1));
  });

  it('keep on their leader’s heels with closeUp, and then stand still', () => {
    const scene = sceneOf(['dcba........', '###########.', 'A...........'], { closeUp: true });
    party(scene);
    scene.walkers.goTo('a', scene.goals.a);
    scene.run(21 * STEP);
    expect([...'abcd'].map((piece) => scene.walkers.positionOf(piece).x)).toEqual([16, 48, 80, 112]);
    scene.run(5000);
    expect(Object.values(scene.trails).map((trail) => trail.length)).toEqual([21, 21, 21, 21]);
  });

  it('catch up from afar with a leader that walks on, and stop within their distance', () => {
    const scene = sceneOf([`b${'.'.repeat(49)}a${'.'.repeat(29)}A`], {
      speed: (piece) => (piece === 'a' ? 5 : 10),
    });
    scene.walkers.follow('b', 'a', { within: 3 });
    scene.walkers.goTo('a', scene.goals.a);
    scene.run(77 * STEP);
    expect(scene.walkers.positionOf('b').x).toBe(77.5 * 32);
    scene.run(2000);
    expect(scene.trails.b).toHaveLength(77);
  });

  it('look at few more cells when they are shut out, and come once the way is open', () => {
    const [open, shut] = [false, true].map((hasCrate) => {
      let looks = 0;
      const obstacles = { has: ({ col, row }) => ++looks && col === 50 && row !== 50 };
      const pieces = new Pieces(
        new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: 100, rows: 100 }),
      );
      pieces.placeAll(block(30, 45, 1, 10).map((cell, id) => [id, cell])).place('leader', at(70, 50));
      if (hasCrate) pieces.place('crate', at(50, 50));
      const { walkers } = watched(pieces, { obstacles });
      for (let id = 0; id < 10; id++) walkers.follow(id, 'leader');
      walkers.update(5000);
      const onTheWay = looks;
      walkers.update(10_000);
      return { onTheWay, afterwards: looks - onTheWay, walkers, pieces };
    });
    expect(shut.onTheWay).toBeLessThan(open.onTheWay + 2 * 100 * 100);
    // One search of their half of the board would be 5,000.
    expect(shut.afterwards / 10).toBeLessThan(1000);
    shut.pieces.remove('crate');
    shut.walkers.update(8000);
    expect(block(0, 0, 10, 1).filter(({ col: id }) => shut.pieces.cellOf(id).col < 60)).toEqual([]);
  });
});

describe('passes', () => {
  it('lets two through each other in a corridor', () => {
    const scene = sceneOf(['Ba......bA'], { passes: always });
    expect([sendAll(scene).time, scene.results]).toEqual([8 * STEP, { a: 'arrived', b: 'arrived' }]);
  });

  it('does not let a walk end on another piece', () => {
    const scene = sceneOf(['a..xy.'], { passes: always });
    scene.walkers.goTo('a', at(4, 0));
    scene.run();
    expect([scene.results.a, scene.pieces.cellOf('a')]).toEqual(['blocked', at(2, 0)]);
  });

  it.each([
    ['stopped', ({ walkers, run }) => [walkers.stop('a'), run()]],
    ['destroyed', ({ walkers }) => walkers.destroy()],
    [
      'saved',
      (scene) =>
        Object.assign(scene, {
          pieces: new Pieces(scene.grid).placeAll(JSON.parse(JSON.stringify(scene.pieces))),
        }),
    ],
  ])('leaves each piece a cell of its own when it is %s halfway', (_, interrupt) => {
    const scene = sceneOf(['a.xy..A'], { passes: always });
    scene.walkers.goTo('a', scene.goals.a);
    scene.walkers.update(2.5 * STEP);
    expect(scene.pieces.cellOf('a')).toEqual(at(3, 0));
    interrupt(scene);
    const [a, x, y] = [...'axy'].map((piece) => scene.pieces.cellOf(piece).col);
    expect([[1, 4].includes(a), x, y]).toEqual([true, 2, 3]);
  });
});

describe('a random crowd', () => {
  function scatter(seed, options) {
    const random = seeded(seed);
    const free = block(0, 0, 12, 12);
    const draw = (cells) => cells.splice(random.int(0, cells.length - 1), 1)[0];
    const obstacles = new CellMap(Array.from({ length: 22 }, () => [draw(free), true]));
    const grid = new GridBiMap({
      layout: options.layout ?? squareLayout({ tileWidth: 32 }),
      cols: 12,
      rows: 12,
    });
    const field = flowField(grid, free[free.length >> 1], { obstacles });
    const [starts, goals] = [0, 1].map(() => free.filter((cell) => field.costFrom(cell) !== undefined));
    const trips = Array.from({ length: 24 }, (_, id) => ({ id, from: draw(starts), to: draw(goals) }));
    const pieces = new Pieces(grid).placeAll(trips.map(({ id, from }) => [id, from]));
    const scene = watched(pieces, {
      obstacles,
      makesWay: always,
      closeUp: true,
      speed: (id) => 6 + (id % 4),
      ...options,
    });
    for (const { id, to } of trips) scene.walkers.goTo(id, to);
    return { ...scene, obstacles };
  }
  const KINDS = [
    ['squares', {}],
    ['diagonals', { diagonals: true }],
    ['hexes', { layout: HEXES }],
  ];

  it.each(KINDS)('arrives on %s, and no two are drawn over each other', (_, options) => {
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const { run, results, trails, obstacles } = scatter(seed, options);
      expect(run().closest).toBeGreaterThan(22);
      expect([seed, tally(results)]).toEqual([seed, { arrived: 24 }]);
      expect(
        [...obstacles.keys()].filter((cell) => Object.values(trails).flat().includes(keyOf(cell))),
      ).toEqual([]);
    }
  });

  it.each(KINDS)('walks the same on %s at any frame rate', (_, options) => {
    const [fast, slow] = [7, 3500].map((frame) => {
      const { walkers, trails } = scatter(7, options);
      for (let time = 0; time < 7000; time += frame) walkers.update(frame);
      return trails;
    });
    expect(slow).toEqual(fast);
  });

  it('arrives on a board of polygons', () => {
    const board = new PolygonBoard(voronoiWorld(120, 4).entries);
    const cells = [...board.keys()];
    const pieces = new Pieces(board).placeAll(cells.slice(0, 40).map((cell, id) => [id, cell]));
    const { walkers, results, run } = watched(pieces, { makesWay: always, closeUp: true });
    for (let id = 0; id < 40; id++) walkers.goTo(id, cells[119 - id]);
    run();
    expect(tally(results)).toEqual({ arrived: 40 });
  });

  it('comes to rest with a cell for each, whatever is done to it meanwhile', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const random = seeded(seed);
      const { walkers, pieces, run, obstacles } = scatter(seed, { passes: (a, b) => (a + b) % 5 === 0 });
      const anyCell = () => at(random.int(0, 11), random.int(0, 11));
      const meddlings = [
        (id) => walkers.stop(id),
        (id) => pieces.remove(id),
        (id) => walkers.goTo(id, anyCell(), { closest: true }),
        (id) =>
          walkers.gather(
            [id, id + 1, id + 2].filter((each) => pieces.has(each)),
            anyCell(),
          ),
        (id, cell = anyCell()) => pieces.canPlace(id, cell) && pieces.place(id, cell),
        () => obstacles.set(anyCell(), true),
      ];
      for (let turn = 0; turn < 30; turn++) {
        const id = random.int(0, 23);
        if (pieces.has(id)) random.pick(meddlings)(id);
        walkers.update(random.between(0, 150));
      }
      expect([seed, run().time < 120_000]).toEqual([seed, true]);
      expect(new Set(Array.from(pieces, ([id]) => keyOf(pieces.cellOf(id)))).size).toBe(pieces.size);
    }
  });
});

it('lets a passer that is walled in come out onto an obstacle, rather than stay on another', () => {
  const { walkers, pieces, obstacles } = sceneOf(['ag.'], { passes: () => true });
  walkers.goTo('a', at(2, 0));
  for (const col of [0, 2]) obstacles.set(at(col, 0), true);
  walkers.update(60_000);
  expect([pieces.cellOf('g'), pieces.allAt(at(1, 0))]).toEqual([at(1, 0), ['g']]);
});
