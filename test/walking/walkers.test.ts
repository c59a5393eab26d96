import {
  BiMultiMap,
  CellMap,
  cellKey,
  depthOf,
  EquivalencePairs,
  flowField,
  GridBiMap,
  Heightmap,
  PairMap,
  Pieces,
  Walkers,
} from 'grid-bimap';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { HEXY, ISO, SQ, TRI } from '../support/layouts.js';
import { at, block, keyOf, keysOf, xy } from '../support/naive.js';
import { STEP, sceneOf } from '../support/scenes.js';

const heard = (walkers, type) => {
  const events = [];
  walkers.on(type, (event) => events.push(event));
  return events;
};

/** Ten steps a second, so that one takes 100 ms. */
function setUp({ layout = SQ, cols = 8, rows = 8, stack, space = (grid) => grid, ...options } = {}) {
  const grid = new GridBiMap({ layout, cols, rows });
  const pieces = new Pieces(space(grid), { stack }).place('a', at(1, 1));
  const walkers = new Walkers(pieces, { speed: 10, ...options });
  const steps = [];
  walkers.on('stepstart', ({ piece, to }) => piece === 'a' && steps.push(keyOf(to)));
  const taken = () => keysOf([...grid.keys()].filter((cell) => pieces.occupied.has(cell)));
  return { grid, pieces, walkers, steps, taken };
}

const stateOf = (promise) => Promise.race([promise, 'pending']);
const cellsOf = (...cells) => new CellMap(cells.map((cell) => [cell, true]));

describe('a walk', () => {
  it('holds both cells of a step, and moves evenly between them', async () => {
    const { walkers, pieces, taken } = setUp();
    const walk = walkers.goTo('a', at(3, 1));
    walkers.update(25);
    expect([walkers.positionOf('a'), taken(), pieces.cellOf('a')]).toEqual([
      xy(56, 48),
      ['1,1', '2,1'],
      at(2, 1),
    ]);
    walkers.update(125);
    expect([walkers.positionOf('a'), taken(), await stateOf(walk)]).toEqual([
      xy(96, 48),
      ['2,1', '3,1'],
      'pending',
    ]);
    walkers.update(50);
    expect([walkers.positionOf('a'), taken(), await stateOf(walk)]).toEqual([
      xy(112, 48),
      ['3,1'],
      'arrived',
    ]);
    expect(walkers.isWalking('a')).toBe(false);
  });

  it('announces each step with its direction, and then the rest', () => {
    const { walkers } = setUp({ layout: ISO });
    const log = [];
    for (const type of ['stepstart', 'stepend', 'rest'])
      walkers.on(type, ({ facing }) => log.push(`${type} ${facing}`));
    walkers.along('a', [at(1, 1), at(2, 1), at(2, 0)]);
    walkers.update(1000);
    expect(log).toEqual([
      'stepstart down-right',
      'stepend down-right',
      'stepstart up-right',
      'stepend up-right',
      'rest undefined',
    ]);
  });

  it('takes a new order at the next cell, without a jump', async () => {
    const { walkers, steps } = setUp();
    const first = walkers.goTo('a', at(7, 1));
    walkers.update(50);
    const second = walkers.goTo('a', at(2, 3));
    expect([await first, walkers.positionOf('a')]).toEqual(['stopped', xy(64, 48)]);
    walkers.update(250);
    expect([await stateOf(second), steps]).toEqual(['arrived', ['2,1', '2,2', '2,3']]);
  });

  it('finishes its step when stopped', async () => {
    const { walkers, taken } = setUp();
    const walk = walkers.goTo('a', at(7, 1));
    walkers.update(10);
    walkers.stop('a');
    walkers.update(1000);
    expect([await walk, taken()]).toEqual(['stopped', ['2,1']]);
  });

  it('takes every kind of goal', async () => {
    const goals = [[at(7, 7), at(4, 1)], ({ col }) => col === 4, flowField(setUp().grid, at(4, 1))];
    for (const goal of goals) {
      const { walkers, taken } = setUp();
      const walk = walkers.goTo('a', goal);
      walkers.update(300);
      expect([await stateOf(walk), taken()]).toEqual(['arrived', ['4,1']]);
    }
    const { walkers, steps } = setUp({ obstacles: cellsOf(at(5, 1)) });
    expect(await walkers.goTo('a', at(5, 1))).toBe('blocked');
    const near = walkers.goTo('a', at(5, 1), { closest: true });
    walkers.update(1000);
    expect([await near, steps.at(-1)]).toEqual(['blocked', '4,1']);
    expect(await walkers.goTo('a', at(5, 1), { within: 1 })).toBe('arrived');
  });

  it('has the speed of its order, or else of its piece, or else of all', () => {
    const { walkers } = setUp({
      speed: (_piece, to) => (to.col === 3 ? 2 : 10),
      diagonals: true,
      diagonalCost: 1.5,
    });
    const durations = [];
    walkers.on('stepstart', ({ duration }) => durations.push(duration));
    const walk = (...args) => [walkers.along('a', ...args), walkers.update(5000)];
    walk([at(2, 1), at(3, 1), at(4, 2)]);
    walkers.setSpeed('a', 5);
    walk([at(5, 2)]);
    walk([at(6, 2)], { speed: 1 });
    expect(durations).toEqual([100, 500, 150, 200, 1000]);
  });
});

describe('a closed way', () => {
  function shutAhead(options) {
    const scene = setUp(options);
    const walk = scene.walkers.goTo('a', at(5, 1));
    scene.pieces.place('b', at(3, 1));
    return { ...scene, walk };
  }

  it('is waited for first', async () => {
    const { walkers, pieces, steps, walk } = shutAhead();
    walkers.update(400);
    pieces.remove('b');
    walkers.update(1000);
    expect([await walk, steps]).toEqual(['arrived', ['2,1', '3,1', '4,1', '5,1']]);
  });

  it('is then gone round', async () => {
    const { walkers, steps, walk } = shutAhead();
    walkers.update(450);
    expect(steps).toEqual(['2,1']);
    walkers.update(1000);
    expect([await walk, steps.length, steps.includes('3,1')]).toEqual(['arrived', 6, false]);
  });

  it('is given up in the end, or at once if the game says so', async () => {
    const patient = shutAhead({ cols: 8, rows: 2, obstacles: cellsOf(at(3, 0)) });
    patient.walkers.update(1000);
    expect(await stateOf(patient.walk)).toBe('pending');
    patient.walkers.update(2000);
    expect(await stateOf(patient.walk)).toBe('blocked');
    const hasty = shutAhead({ wait: 0, reroutes: 0 });
    hasty.walkers.update(100);
    expect(await stateOf(hasty.walk)).toBe('blocked');
  });

  it('is never left by `along`, and is gone round on a flow field', async () => {
    const { grid, walkers, pieces, steps } = setUp();
    pieces.place('b', at(2, 1));
    const kept = walkers.along('a', [at(2, 1), at(3, 1)]);
    walkers.update(1000);
    expect([await stateOf(kept), steps]).toEqual(['blocked', []]);
    const flowing = walkers.goTo('a', flowField(grid, at(5, 1)));
    walkers.update(2000);
    expect(await stateOf(flowing)).toBe('arrived');
  });

  it('includes a wall or a hole that appears on the way', async () => {
    const walls = new PairMap([], { hashKey: cellKey });
    const { grid, walkers, steps } = setUp({ walls });
    const walk = walkers.goTo('a', at(6, 1));
    walls.set(at(2, 1), at(3, 1), 'wall');
    grid.delete(at(5, 1));
    walkers.update(5000);
    expect(await walk).toBe('arrived');
    expect(steps.join(' ')).not.toMatch(/2,1 3,1|5,1/);
  });

  it('is open if the pieces stack', async () => {
    const { walkers, steps } = shutAhead({ stack: true });
    walkers.update(400);
    expect(steps).toEqual(['2,1', '3,1', '4,1', '5,1']);
  });
});

describe('what else moves a walking piece', () => {
  it.each([
    ['placed elsewhere', ({ pieces }) => pieces.place('a', at(7, 7)), ['7,7']],
    ['placed where it is going', ({ pieces }) => pieces.place('a', at(2, 1)), ['2,1']],
    ['removed', ({ pieces }) => pieces.remove('a'), []],
    ['cleared', ({ pieces }) => pieces.clear(), []],
    ['its cell deleted', ({ grid }) => grid.delete(at(2, 1)), []],
    ['the walkers destroyed', ({ walkers }) => walkers.destroy(), ['2,1']],
  ])('%s: the walk stops, and frees what it held', async (_, act, cells) => {
    const scene = setUp();
    const walk = scene.walkers.goTo('a', at(5, 1));
    scene.walkers.update(50);
    act(scene);
    expect([await stateOf(walk), scene.taken()]).toEqual(['stopped', cells]);
    scene.walkers.update(1000);
    expect([scene.taken(), scene.walkers.isWalking('a')]).toEqual([cells, false]);
  });

  it('goes on when the cell behind it is deleted', async () => {
    const { grid, walkers } = setUp();
    const walk = walkers.goTo('a', at(3, 1));
    grid.delete(at(1, 1));
    walkers.update(200);
    expect(await stateOf(walk)).toBe('arrived');
  });

  it('lets handlers give orders, and survives one that throws', async () => {
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => reported.mockRestore());
    const { walkers, pieces, steps } = setUp();
    pieces.place('b', at(0, 5));
    walkers.on('stepend', ({ piece, to }) => {
      if (piece === 'b') throw new Error('mine');
      if (to.col === 2 && to.row === 1) walkers.goTo('a', at(2, 3));
    });
    walkers.goTo('a', at(7, 1));
    const other = walkers.goTo('b', at(2, 5));
    expect(() => walkers.update(1000)).toThrow('mine');
    expect([steps, await stateOf(other)]).toEqual([['2,1', '2,2', '2,3'], 'arrived']);
  });

  it('lets a frame end though each order that a handler gives is over at once', () => {
    const { walkers } = setUp();
    const results = [];
    walkers.on('walkend', ({ result }) => {
      results.push(result);
      walkers.goTo('a', at(99, 99));
    });
    walkers.goTo('a', at(2, 1));
    walkers.update(200);
    expect(results.join(' ')).toMatch(/^arrived( blocked){1,9}$/);
  });

  it('rejects the walk whose callback fails', async () => {
    const { walkers, taken } = setUp({ speed: (_piece, to) => (to.col < 3 ? 10 : 0) });
    const walk = walkers.goTo('a', at(5, 1));
    walkers.update(1000);
    await expect(walk).rejects.toThrow(/speed/);
    expect(taken()).toEqual(['2,1']);
  });
});

describe('steer and follow', () => {
  it('walks while a direction is held, and remembers a turn that is let go in mid-step', () => {
    const { walkers, steps } = setUp();
    walkers.steer('a', xy(1, 0));
    walkers.update(150);
    walkers.steer('a', xy(0, 1));
    walkers.steer('a', undefined);
    walkers.update(1000);
    expect([steps, walkers.isWalking('a')]).toEqual([['2,1', '3,1', '3,2'], false]);
  });

  it('waits at a wall for as long as the key is down', () => {
    const { walkers, pieces, steps } = setUp();
    pieces.place('door', at(3, 1));
    walkers.steer('a', xy(0.9, 0.2));
    walkers.update(10_000);
    expect(steps).toEqual(['2,1']);
    pieces.remove('door');
    walkers.update(100);
    expect(steps).toEqual(['2,1', '3,1']);
  });

  it.each([
    ['hexes', HEXY, xy(0, 1)],
    ['diamonds', ISO, xy(0, 1)],
    ['triangles', TRI, xy(1, 0)],
    ['triangles', TRI, xy(0, 1)],
  ])('keeps straight on %s, which have no neighbour that way', (_, layout, direction) => {
    const { walkers, steps } = setUp({ layout });
    const start = walkers.positionOf('a');
    walkers.steer('a', direction);
    walkers.update(590);
    const [along, across] = direction.x ? ['x', 'y'] : ['y', 'x'];
    expect(steps).toHaveLength(6);
    expect(walkers.positionOf('a')[along] - start[along]).toBeGreaterThan(80);
    expect(Math.abs(walkers.positionOf('a')[across] - start[across])).toBeLessThanOrEqual(21);
  });

  it('keeps near a leader until it leaves the board', async () => {
    const { walkers, pieces } = setUp();
    pieces.place('leader', at(4, 1));
    const walk = walkers.follow('a', 'leader');
    walkers.update(1000);
    expect(pieces.cellOf('a')).toEqual(at(3, 1));
    walkers.along('leader', [at(4, 2), at(4, 3), at(4, 4), at(4, 5)]);
    walkers.update(5000);
    const { col, row } = pieces.cellOf('a');
    expect([Math.abs(col - 4) + Math.abs(row - 5), await stateOf(walk)]).toEqual([1, 'pending']);
    pieces.remove('leader');
    walkers.update(100);
    expect(await stateOf(walk)).toBe('stopped');
  });
});

describe('other ways to move', () => {
  it('keeps a large piece out of a narrow gap', async () => {
    const obstacles = cellsOf(...[0, 2, 3, 4, 7].map((row) => at(4, row)));
    const { walkers, pieces, steps, taken } = setUp({ obstacles });
    pieces.place('a', at(1, 1), { footprint: block(0, 0, 2, 2) });
    const walk = walkers.goTo('a', at(6, 1));
    expect(taken()).toHaveLength(6);
    walkers.update(5000);
    expect([await walk, steps.includes('4,5'), taken()]).toEqual([
      'arrived',
      true,
      keysOf(block(6, 1, 2, 2)),
    ]);
  });

  it('is at the far end of a portal at once, and slides along a link', () => {
    const portals = new EquivalencePairs([[at(1, 1), at(6, 6)]], { hashKey: cellKey });
    const links = new BiMultiMap([[at(6, 6), at(6, 0)]], { hashKey: cellKey, hashValue: cellKey });
    const { walkers, steps } = setUp({ portals, links });
    walkers.goTo('a', at(6, 0));
    walkers.update(50);
    expect(walkers.positionOf('a')).toEqual(xy(208, 208));
    walkers.update(100);
    expect([walkers.positionOf('a'), steps]).toEqual([xy(208, 112), ['6,6', '6,0']]);
  });

  it('comes in over the far edge of a wrapping board', () => {
    const { walkers, steps } = setUp({ wrap: { cols: 8 } });
    walkers.goTo('a', at(7, 1));
    walkers.update(150);
    expect([walkers.positionOf('a'), steps]).toEqual([xy(256, 48), ['0,1', '7,1']]);
  });

  it('is drawn over both raised cells of a step, and follows one that rises meanwhile', () => {
    const { walkers, pieces } = setUp({ layout: ISO, space: (grid) => new Heightmap(grid) });
    const heights = pieces.grid;
    pieces.place('a', at(3, 3));
    walkers.goTo('a', at(2, 3));
    walkers.update(25);
    expect(pieces.placementOf('a').depth).toBeGreaterThan(depthOf(heights, at(3, 3)));
    expect(pieces.placementOf('a').depth).toBeLessThan(depthOf(heights, at(3, 4)));
    const before = walkers.positionOf('a');
    heights.set(at(3, 3), 40);
    expect(walkers.positionOf('a')).toEqual(xy(before.x, before.y - 30));
    walkers.update(75);
    expect(pieces.placementOf('a').depth).toBeLessThan(depthOf(heights, at(3, 3)));
  });
});

it('refuses bad orders, and leaves the walk in progress alone', async () => {
  const { walkers, pieces } = setUp();
  const walk = walkers.goTo('a', at(3, 1));
  expect(() => walkers.goTo('nobody', at(0, 0))).toThrow(/"nobody" is not on the board/);
  expect(() => walkers.goTo('a', 'home')).toThrow(/goal/);
  expect(() => walkers.goTo('a', at(0, 0), { speed: -1 })).toThrow(/speed.*-1/);
  expect(() => walkers.along('a', [at(6, 6)])).toThrow(/a step from 2,1/);
  expect(() => walkers.follow('a', 'a')).toThrow(/another piece/);
  expect(() => walkers.steer('a', 'left')).toThrow(/left/);
  expect(() => walkers.update()).toThrow(/milliseconds/);
  expect(() => new Walkers(pieces.grid)).toThrow(/a Pieces/);
  walkers.update(200);
  expect(await stateOf(walk)).toBe('arrived');
});

describe('a step', () => {
  it.each([
    [-0, -1],
    [-1, -0],
  ])('has no negative zero in its direction, which a game would print', (x, y) => {
    const scene = sceneOf(['w']);
    const bumps = heard(scene.walkers, 'bump');
    scene.walkers.steer('w', { x, y });
    expect(bumps.map(({ direction }) => direction)).toEqual([{ x: x || 0, y: y || 0 }]);
  });

  it('keeps to its line when the cell behind it is taken off the board', () => {
    const scene = sceneOf(['w..']);
    scene.walkers.goTo('w', at(1, 0));
    scene.walkers.update(STEP / 2);
    const before = scene.walkers.positionOf('w');
    scene.grid.delete(at(0, 0));
    expect(scene.walkers.positionOf('w')).toEqual(before);
  });
});
