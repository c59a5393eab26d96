import { flowField, GridBiMap, Pieces, squareLayout, triangleLayout } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, keyOf } from '../support/naive.js';
import { STEP, sceneOf, watched } from '../support/scenes.js';

// The finer points of each order, which a walk would still end without.

const always = () => true;
const RIGHT = { x: 1, y: 0 };
const heard = (walkers, type) => {
  const events = [];
  walkers.on(type, (event) => events.push(event));
  return events;
};

describe('a diagonal step', () => {
  it.each([
    [undefined, ['0,1', '1,1']],
    [always, ['1,1']],
  ])('is shut by a piece at its corner only if that is not passed', (passes, trail) => {
    const scene = sceneOf(['wp', '.W'], { diagonals: true, passes });
    scene.walkers.goTo('w', scene.goals.w);
    scene.run();
    expect(scene.trails).toEqual({ w: trail });
  });

  it('waits at a corner that a piece holds, and has it make way', () => {
    const scene = sceneOf(['wp.', '.W.'], { diagonals: true, makesWay: always });
    scene.walkers.along('w', [scene.goals.w]);
    expect(scene.run().closest).toBeGreaterThan(22);
    expect(scene.trails).toEqual({ p: ['2,0'], w: ['1,1'] });
  });
});

describe('a field of the game’s own', () => {
  /** It has no `allows`, and knows nothing of the top row. */
  const eastward = {
    costFrom: ({ col, row }) => (row > 0 ? 4 - col + (row - 1) : undefined),
    next: ({ col, row }) => (row > 1 && col > 2 ? at(col, 1) : col < 4 ? at(col + 1, row) : undefined),
  };

  it('is left only for cells that it knows', () => {
    const scene = sceneOf(['.....', 'w.p..', '.....']);
    scene.walkers.goTo('w', eastward);
    scene.run();
    expect(scene.results).toEqual({ w: 'arrived' });
    expect(scene.trails.w.filter((key) => key.endsWith(',0'))).toEqual([]);
  });

  it('is not left at all if it knows no way round', () => {
    const scene = sceneOf(['.....', 'w.p..']);
    scene.walkers.goTo('w', eastward);
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ w: 'blocked' }, { w: ['1,1'] }]);
  });
});

describe('a flow field', () => {
  it('is blocked from a cell that it does not reach, and arrived on its goal', () => {
    const scene = sceneOf(['a#b']);
    const field = flowField(scene.grid, at(2, 0), { obstacles: scene.obstacles });
    for (const piece of 'ab') scene.walkers.goTo(piece, field);
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ a: 'blocked', b: 'arrived' }, {}]);
  });

  it('shows its whole way in routeOf, and waits where a wall has come since', () => {
    const scene = sceneOf(['w...']);
    scene.walkers.goTo('w', flowField(scene.grid, at(3, 0)));
    expect(scene.walkers.routeOf('w').map(keyOf)).toEqual(['1,0', '2,0', '3,0']);
    scene.obstacles.set(at(2, 0), true);
    scene.run(3 * STEP);
    scene.obstacles.delete(at(2, 0));
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ w: 'arrived' }, { w: ['1,0', '2,0', '3,0'] }]);
  });
});

describe('steering', () => {
  it.each([
    [RIGHT, { x: 1, y: 0.2 }],
    [
      { x: 0, y: 1 },
      { x: 0.2, y: 1 },
    ],
  ])('takes a slight swing of the stick as no new press', (first, second) => {
    const scene = sceneOf(['w...', '....', '....', '....']);
    scene.walkers.steer('w', first);
    scene.walkers.update(STEP / 2);
    scene.walkers.steer('w', second);
    scene.walkers.steer('w', undefined);
    scene.run();
    expect(scene.trails.w).toHaveLength(1);
  });

  it.each([
    [['w#', '..'], { x: 1, y: 0.8 }, { x: 1, y: 1.05 }, '0,1'],
    [['w.', '#.'], { x: 0.8, y: 1 }, { x: 1.05, y: 1 }, '1,0'],
  ])('looks again at once when the stick swings slightly at a wall', (picture, first, second, cell) => {
    const scene = sceneOf(picture);
    scene.obstacles.set(at(0, 1), true).set(at(1, 0), true);
    scene.walkers.steer('w', first);
    scene.obstacles.delete(at(...cell.split(',').map(Number)));
    scene.walkers.steer('w', first);
    expect(scene.trails).toEqual({});
    scene.walkers.steer('w', second);
    expect(scene.trails).toEqual({ w: [cell] });
  });

  it('does not bump into one that is moving off, but does once it has stopped', () => {
    const scene = sceneOf(['wp.#'], { closeUp: false });
    const bumps = heard(scene.walkers, 'bump');
    scene.walkers.goTo('p', at(2, 0), { speed: 2 });
    scene.walkers.steer('w', RIGHT);
    scene.run(450);
    expect(bumps).toEqual([]);
    scene.run(1000);
    expect(bumps.map(({ piece, other }) => [piece, other])).toEqual([['w', 'p']]);
  });

  it('does not bump into one that makes way', () => {
    const scene = sceneOf(['wp#', '#.#'], { makesWay: always, closeUp: false });
    const bumps = heard(scene.walkers, 'bump');
    scene.walkers.steer('w', RIGHT);
    scene.walkers.steer('w', undefined);
    scene.run();
    expect([bumps, scene.trails]).toEqual([[], { p: ['1,1'], w: ['1,0'] }]);
  });

  it.each([
    [at(2, 2), { x: 1, y: -0.2 }, '3,2'],
    [at(3, 2), { x: 1, y: 0.2 }, '4,2'],
    [at(2, 2), { x: 0.8, y: 1 }, '2,3'],
    [at(3, 2), { x: 0.8, y: -1 }, '3,1'],
  ])('on triangles crosses the side that the stick points at', (cell, direction, to) => {
    const grid = new GridBiMap({
      layout: triangleLayout({ tileWidth: 32, tileHeight: 28 }),
      cols: 7,
      rows: 5,
    });
    const scene = watched(new Pieces(grid).placeAll([['w', cell]]));
    scene.walkers.steer('w', direction);
    expect(scene.trails).toEqual({ w: [to] });
  });
});

describe('a piece that makes way', () => {
  it('does not jump down a ledge that it could not climb again', () => {
    const cost = (to, from) => (to.row < from.row ? Infinity : 1);
    const scene = sceneOf(['wpW', '#.#'], { cost, makesWay: always });
    scene.walkers.goTo('w', scene.goals.w);
    scene.run();
    expect(scene.trails.p ?? []).not.toContain('1,1');
  });
});

describe('a follower', () => {
  it.each(['follow', 'approach'])('goes round a piece that will stay, without a wait (%s)', (order) => {
    const scene = sceneOf(['w.p..l', '.###..', '......']);
    scene.walkers[order]('w', 'l');
    scene.run(8 * STEP);
    expect(scene.trails.w.slice(0, 3)).toEqual(['0,1', '0,2', '1,2']);
  });

  it('that walls shut off goes as near as it can', () => {
    const scene = sceneOf(['w..#l']);
    scene.walkers.follow('w', 'l');
    scene.run(2000);
    expect([scene.results, scene.trails]).toEqual([{}, { w: ['1,0', '2,0'] }]);
  });

  it('from far off keeps its way while the leader moves a little, and stops beside it', () => {
    const scene = sceneOf([`w${'.'.repeat(38)}l`, '.'.repeat(40)]);
    scene.walkers.follow('w', 'l');
    scene.walkers.goTo('l', at(39, 1));
    scene.run(3 * STEP);
    expect(scene.walkers.routeOf('w').at(-1)).toEqual(at(39, 0));
    scene.run(45 * STEP);
    expect(scene.trails.w).toHaveLength(39);
  });

  it('from far off plans again when the leader is somewhere else', () => {
    const scene = sceneOf([`l${'.'.repeat(38)}w${'.'.repeat(40)}`]);
    scene.walkers.follow('w', 'l');
    scene.pieces.place('l', at(79, 0));
    scene.run(2 * STEP);
    expect(scene.trails.w.slice(0, 2)).toEqual(['38,0', '39,0']);
  });
});

describe('a walk to a goal', () => {
  it('that has no path has no route, even before its first update', () => {
    const scene = sceneOf(['w#W']);
    scene.walkers.goTo('w', scene.goals.w);
    expect(scene.walkers.routeOf('w')).toEqual([]);
    scene.walkers.gather(['w'], scene.goals.w);
    expect(scene.walkers.routeOf('w')).toEqual([]);
  });

  it('with closest settles for the nearest cell that a piece leaves it', () => {
    const scene = sceneOf(['w..pW', '.####', '.....']);
    scene.walkers.goTo('w', scene.goals.w, { closest: true });
    scene.run();
    expect(scene.results).toEqual({ w: 'blocked' });
    expect(scene.pieces.cellOf('w')).not.toEqual(at(0, 0));
  });

  it('keeps its own copy of a list of goals', () => {
    const scene = sceneOf(['wp.', '...']);
    const goals = [at(2, 0)];
    scene.walkers.goTo('w', goals);
    goals[0].col = 0;
    scene.run();
    expect(scene.pieces.cellOf('w')).toEqual(at(2, 0));
  });
});

describe('a squad', () => {
  it('leaves a member where it is if that is one of its places', () => {
    const scene = sceneOf(['ab...']);
    scene.walkers.gather(['b', 'a'], at(0, 0));
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ a: 'arrived', b: 'arrived' }, {}]);
  });

  it('gives the place of a member that leaves to the next', () => {
    const scene = sceneOf(['a.....b']);
    scene.walkers.gather(['a', 'b'], at(0, 0));
    scene.run(STEP);
    scene.pieces.remove('a');
    scene.run();
    expect(scene.pieces.cellOf('b')).toEqual(at(0, 0));
  });

  it('has arrived as soon as its last straggler is stopped', () => {
    const scene = sceneOf(['a.........b']);
    scene.walkers.gather(['a', 'b'], at(0, 0));
    scene.run(STEP / 2);
    scene.walkers.stop('b');
    scene.run(STEP);
    expect(scene.results).toEqual({ a: 'arrived' });
  });

  it('gathers round a cell that is given from beyond the seam', () => {
    const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: 6, rows: 1 });
    const scene = watched(new Pieces(grid).placeAll([['a', at(4, 0)]]), { wrap: { cols: 6, rows: 1 } });
    scene.walkers.gather(['a'], at(6, 0));
    scene.run();
    expect([scene.results, scene.trails]).toEqual([{ a: 'arrived' }, { a: ['5,0', '0,0'] }]);
  });

  it('takes no place on which a stranger will stay', () => {
    const scene = sceneOf(['s....ab']);
    scene.walkers.gather(['a', 'b'], at(0, 0));
    scene.run(5 * STEP);
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
  });

  it('of nobody has no results', async () => {
    expect(await sceneOf(['.']).walkers.gather([], at(0, 0))).toEqual([]);
  });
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

it.each([
  [0.25, 'right'],
  [0.26, 'down-right'],
  [3.9, 'down-right'],
  [4, 'down'],
])('a piece that looks %f down for each one to the right faces %s', (y, facing) => {
  const { walkers } = sceneOf(['w']);
  walkers.face('w', { x: 1, y });
  expect(walkers.facingOf('w')).toBe(facing);
});

it('a piece that is stopped while it waits is no longer walking, with no update', () => {
  const { walkers } = sceneOf(['wp.']);
  walkers.along('w', [at(1, 0), at(2, 0)]);
  walkers.stop('w');
  expect(walkers.isWalking('w')).toBe(false);
});

describe('bad input', () => {
  it.each([
    [({ walkers }) => walkers.along('w', 3), /^cells .*3.*path\.cells/],
    [({ walkers }) => walkers.along('w', [], { queue: 1 }), /^queue .*1.*true or false/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { closeUp: 1 }), /^closeUp .*1.*true or false/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { makesWay: 1 }), /^makesWay .*\(resting, mover\)/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { passes: 1 }), /^passes .*\(mover, other\)/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { wait: -1 }), /^wait .*-1/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), { reroutes: 1.5 }), /^reroutes .*1\.5.*a whole number/],
    [({ walkers }) => walkers.goTo('w', at(1, 0), 3), /3.*\{ within: 1 \}/],
    [({ walkers }) => walkers.gather(3, at(1, 0)), /^pieces .*3.*\[archer, knight\]/],
    [({ walkers }) => walkers.follow('w', 'w'), /^The leader .*another piece/],
    [({ walkers }) => walkers.approach('w', 'w'), /^The piece to approach .*another piece/],
    [({ walkers }) => walkers.face('w', { x: 0, y: 0 }), /^direction .*one with a length/],
    [({ walkers }) => walkers.face('w', 'north'), /^direction .*north.*right, down-right/],
    [({ walkers }) => walkers.steer('w', { x: 'left' }), /^direction/],
    [({ walkers }) => walkers.setSpeed('w', 0), /^speed .*0/],
    [({ walkers }) => walkers.update(-1), /^milliseconds .*-1.*since the last frame/],
  ])('is refused by name, with the remedy: %#', (call, message) => {
    const scene = sceneOf(['w.']);
    expect(() => call(scene)).toThrow(message);
    expect(scene.walkers.isWalking('w')).toBe(false);
  });
});
