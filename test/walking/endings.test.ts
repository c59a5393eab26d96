import { Floors, findPath, flowField, GridBiMap, Pieces } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, ISO, SQ, TRI } from '../support/layouts.js';
import { at, block, keyOf, xy } from '../support/naive.js';
import { STEP, sceneOf, tally, watched } from '../support/scenes.js';

const always = () => true;
const stepCount = ({ trails }) => Object.values(trails).flat().length;

/** How many steps are taken in a minute, once `milliseconds` have passed. */
function stepsAfter(scene, milliseconds) {
  scene.walkers.update(milliseconds);
  const before = stepCount(scene);
  scene.walkers.update(60_000);
  return stepCount(scene) - before;
}

describe('a walker and somebody’s pet that want one cell', () => {
  it.each([[{}], [{ passes: always }], [{ closeUp: true }]])('both come to rest, with %o', (options) => {
    const scene = sceneOf(['lw.p', '#.##'], options);
    scene.walkers.follow('p', 'l');
    scene.walkers.goTo('w', at(0, 0));
    expect([stepsAfter(scene, 2000), scene.results]).toEqual([0, { w: 'blocked' }]);
  });

  it('do so in a squad too', () => {
    const scene = sceneOf(['.w##', '.pl.']);
    scene.walkers.follow('p', 'l');
    scene.walkers.gather('w', at(3, 1));
    expect([stepsAfter(scene, 3000), scene.results]).toEqual([0, { w: 'blocked' }]);
  });
});

describe('a leader and its follower with no room to pass', () => {
  const ORDERS = {
    goTo: ({ walkers }, options) => walkers.goTo('h', at(0, 0), options),
    along: ({ walkers, pieces }, options) =>
      walkers.along('h', block(0, 0, pieces.cellOf('h').col, 1).reverse(), options),
    'a field': ({ walkers, grid }, options) => walkers.goTo('h', flowField(grid, at(0, 0)), options),
    gather: ({ walkers }, options) => walkers.gather('h', at(0, 0), options),
    steer: ({ walkers }) => walkers.steer('h', xy(-1, 0)),
  };

  it.each(Object.keys(ORDERS))('change places under %s', (name) => {
    for (const row of ['....ph..', 'ph...', '..rqph']) {
      for (const options of [{}, { passes: always }, { closeUp: true }, { layout: HEXY }, { layout: TRI }]) {
        const scene = sceneOf([row], options);
        const party = [...'hpqr'].filter((piece) => scene.pieces.has(piece));
        for (const [i, piece] of party.entries()) if (i > 0) scene.walkers.follow(piece, party[i - 1]);
        scene.walkers.update(STEP);
        ORDERS[name](scene);
        expect([row, stepsAfter(scene, 4000)]).toEqual([row, 0]);
        expect(party.map((piece) => scene.pieces.cellOf(piece).col)).toEqual([...party.keys()]);
      }
    }
  });

  it('cross in one step, and the follower is drawn to walk', () => {
    const { walkers, pieces } = sceneOf(['ph']);
    walkers.follow('p', 'h');
    walkers.goTo('h', at(0, 0));
    walkers.update(STEP / 4);
    expect([...'ph'].map((piece) => walkers.positionOf(piece).x)).toEqual([24, 40]);
    expect([pieces.at(at(0, 0)), pieces.at(at(1, 0))]).toEqual(['h', 'p']);
  });

  it('do not where the follower can step aside', () => {
    const scene = sceneOf(['H..ph', '#.###']);
    scene.walkers.follow('p', 'h');
    scene.walkers.goTo('h', scene.goals.h);
    expect(scene.run(3000).closest).toBeGreaterThan(22);
    expect([scene.results, scene.trails.p.slice(0, 3)]).toEqual([{ h: 'arrived' }, ['2,0', '1,0', '1,1']]);
  });

  it('do not with a stranger’s follower', () => {
    const scene = sceneOf(['pw', '##', 'l#']);
    scene.walkers.follow('p', 'l');
    scene.walkers.goTo('w', at(0, 0));
    scene.run(5000);
    expect([scene.results, stepCount(scene)]).toEqual([{ w: 'blocked' }, 0]);
  });

  it('do not if one is large, and the walk ends', () => {
    const scene = sceneOf(['.p..', '....']);
    scene.pieces.place('h', at(2, 0), { footprint: block(0, 0, 2, 2) });
    scene.walkers.follow('p', 'h');
    scene.walkers.goTo('h', at(0, 0));
    expect([stepsAfter(scene, 3000), scene.results]).toEqual([0, { h: 'blocked' }]);
  });

  it('are never both on one cell, for any listener', () => {
    const { walkers, pieces } = sceneOf(['ph']);
    const seen = [];
    const look = () => seen.push([...'ph'].map((piece) => pieces.cellOf(piece).col).join());
    pieces.subscribe(look);
    walkers.on('stepstart', look);
    walkers.follow('p', 'h');
    walkers.goTo('h', at(0, 0));
    walkers.update(0);
    expect(seen).toEqual(['1,0', '1,0', '1,0']);
  });
});

describe('a way that is shut for one', () => {
  const doors = () => {
    const rows = Array.from({ length: 9 }, (_, row) => `.....${{ 1: 'g', 7: 'f' }[row] ?? '#'}.....`);
    const scene = sceneOf(rows, { wait: 200, speed: 4 });
    scene.pieces.place('orc', at(0, 4)).place('hero', at(4, 1));
    return scene;
  };

  it.each(['passes', 'makesWay'])('is open to another for whom %s opens it', (option) => {
    const scene = doors();
    scene.walkers.goTo('orc', at(9, 3));
    scene.walkers.goTo('hero', at(8, 1), { [option]: (a, b) => [a, b].sort().join() === 'f,hero' });
    scene.run();
    expect(scene.results.hero).toBe('arrived');
  });

  it('is open at once to a follower that passes', () => {
    const scene = doors();
    scene.pieces.place('king', at(9, 1));
    scene.walkers.follow('orc', 'king');
    scene.walkers.follow('hero', 'king', { passes: (_, other) => other === 'f' });
    scene.walkers.update(0);
    expect(scene.trails.hero).toEqual(['4,2']);
  });

  it('is left for the one corridor of five that nobody blocks', () => {
    const rows = [...'abcd.'].flatMap((guard) => [`..${guard}..`, '.###.']);
    const scene = sceneOf(rows, { reroutes: 1 });
    scene.pieces.place('hero', at(0, 0));
    for (const guard of 'abcd') scene.walkers.steer(guard, xy(0, 1));
    scene.walkers.goTo('hero', at(4, 0));
    scene.run(20_000);
    expect(scene.results).toEqual({ hero: 'arrived' });
  });
});

describe('a large piece and a small one in a door', () => {
  const ROOMS = Array.from({ length: 8 }, (_, row) =>
    row === 3 || row === 4 ? '.'.repeat(13) : '.....###.....',
  );
  const BIG = { footprint: block(0, 0, 2, 2) };

  it.each([3, 4].flatMap((row) => [8, 9, 10, 11].map((col) => [col, row])))(
    'both arrive, when the small one starts on %i,%i',
    (col, row) => {
      const scene = sceneOf(ROOMS);
      scene.pieces.place('big', at(2, 3), BIG).place('small', at(col, row));
      scene.walkers.goTo('big', at(11, 6));
      scene.walkers.goTo('small', at(0, row));
      scene.run();
      expect(scene.results).toEqual({ big: 'arrived', small: 'arrived' });
    },
  );

  it('all arrive, with two small ones abreast or a second large one', () => {
    const scene = sceneOf(ROOMS);
    scene.pieces.place('big', at(3, 3), BIG).place('a', at(8, 3)).place('b', at(8, 4));
    scene.pieces.place('huge', at(10, 3), BIG);
    const goals = { big: at(11, 6), a: at(0, 0), b: at(1, 0), huge: at(0, 6) };
    for (const [piece, goal] of Object.entries(goals)) scene.walkers.goTo(piece, goal);
    scene.run();
    expect(tally(scene.results)).toEqual({ arrived: 4 });
  });

  it('lets the large one through, if the small one is idle and makes way', () => {
    const scene = sceneOf(ROOMS, { makesWay: always });
    scene.pieces.place('big', at(2, 3), BIG).place('small', at(6, 4));
    scene.walkers.goTo('big', at(11, 6));
    scene.run();
    expect(scene.results).toEqual({ big: 'arrived' });
  });
});

describe('a piece that has gone into another', () => {
  it('comes out through a piece that it does not pass, if both ends are taken', () => {
    const scene = sceneOf(['.ax...'], { passes: (_, other) => other === 'x' });
    scene.walkers.goTo('a', at(4, 0));
    scene.walkers.update(STEP / 2);
    scene.pieces.place('ahead', at(3, 0));
    scene.walkers.on('stepend', () => scene.pieces.has('behind') || scene.pieces.place('behind', at(1, 0)));
    scene.walkers.stop('a');
    scene.run();
    expect(scene.trails.a).toEqual(['2,0', '3,0', '4,0']);
  });

  it('still comes out if the other is put back on its cell meanwhile', () => {
    const scene = sceneOf(['a...', '.x..'], { passes: always });
    scene.walkers.goTo('x', at(1, 0), { speed: 1 });
    scene.walkers.goTo('a', at(3, 0));
    scene.walkers.stop('a');
    scene.pieces.snap('x', xy(-99, -99), 0);
    scene.run();
    expect([...'ax'].map((piece) => keyOf(scene.pieces.cellOf(piece)))).toEqual(['2,0', '1,0']);
  });

  it('sends the other off, if there is room only for that', () => {
    const scene = sceneOf(['..x..', '.....'], { passes: always });
    scene.pieces.place('a', at(0, 0), { footprint: block(0, 0, 2, 2) });
    scene.walkers.goTo('a', at(3, 0));
    scene.walkers.stop('a');
    for (const cell of [at(0, 0), at(4, 1)]) scene.grid.delete(cell);
    scene.pieces.place('y', at(3, 1));
    scene.run();
    expect([scene.pieces.cellOf('a'), scene.pieces.allAt(at(2, 0)), scene.pieces.size]).toEqual([
      at(1, 0),
      ['a'],
      3,
    ]);
  });

  it('is put on the nearest free cell, if walls have closed round it', () => {
    const scene = sceneOf(['.ax..'], { passes: always });
    scene.walkers.goTo('a', at(4, 0));
    for (const col of [0, 1, 3]) scene.obstacles.set(at(col, 0), true);
    scene.run();
    expect([scene.trails.a, scene.pieces.cellOf('x')]).toEqual([['2,0', '4,0'], at(2, 0)]);
  });
});

describe('patience', () => {
  it('runs out for a walker that an endless stream keeps from crossing', () => {
    const scene = sceneOf(['#w##', 'a.b.', '#W##'], { wrap: { cols: 4 }, closeUp: true });
    scene.pieces.place('c', at(1, 1));
    for (const piece of 'abc') scene.walkers.steer(piece, xy(1, 0));
    scene.walkers.goTo('w', scene.goals.w);
    scene.walkers.update(60_000);
    expect(scene.results.w).toMatch(/arrived|blocked/);
  });

  it('lasts while a walker is sent a long way back by one that is getting somewhere', () => {
    const scene = sceneOf([`.${'#'.repeat(400)}`, `B${'.'.repeat(397)}abA`], { speed: 50 });
    scene.walkers.along('b', block(0, 1, 399, 1).reverse());
    scene.walkers.goTo('a', scene.goals.a);
    scene.walkers.on('walkend', ({ piece }) => piece === 'b' && scene.pieces.remove('b'));
    scene.walkers.update(120_000);
    expect(scene.results).toEqual({ a: 'arrived', b: 'arrived' });
  });

  it('lasts while a steered piece drives a walker a hundred cells back', () => {
    const scene = sceneOf([`#.${'#'.repeat(101)}`, `${'.'.repeat(100)}asA`]);
    scene.walkers.steer('s', xy(-1, 0));
    scene.walkers.goTo('a', scene.goals.a);
    scene.walkers.update(120_000);
    expect(scene.results).toEqual({ a: 'arrived' });
  });

  it('lets followers that chase each other round a ring come to rest', () => {
    const scene = sceneOf(['a...b...c...'], { wrap: { cols: 12 } });
    for (const [piece, leader] of ['ab', 'bc', 'ca']) scene.walkers.follow(piece, leader);
    expect(stepsAfter(scene, 60_000)).toBe(0);
  });

  it('never runs out for a party behind a leader that is steered on and on', () => {
    const scene = sceneOf(['cba.........'], { wrap: { cols: 12 }, closeUp: true });
    for (const [piece, leader] of ['ba', 'cb']) scene.walkers.follow(piece, leader);
    scene.walkers.steer('a', xy(1, 0));
    scene.walkers.update(999.5 * STEP);
    expect([...'abc'].map((piece) => scene.trails[piece].length)).toEqual([1000, 1000, 1000]);
  });
});

describe.each([
  ['squares', SQ],
  ['diamonds', ISO],
  ['hexes', HEXY],
])('on %s, a walk round a piece in its line', (_, layout) => {
  it('is the one that findPath gives with pieces.occupied', () => {
    const scene = sceneOf(['a...', '..x.', 'y..A', '....'], { layout, obstacles: undefined });
    const path = findPath(scene.grid, at(0, 0), scene.goals.a, { obstacles: scene.pieces.occupied });
    expect(scene.walkers.pathTo('a', scene.goals.a)).toEqual(path);
    scene.walkers.goTo('a', scene.goals.a);
    scene.run();
    expect(scene.trails.a).toEqual(path.cells.slice(1).map(keyOf));
  });
});

describe('a walker that goes into another piece', () => {
  const passes = (_mover, other) => other === 'c';

  it('has the cell beyond kept for it', () => {
    const scene = sceneOf(['##d', 'hcH'], { passes });
    scene.walkers.goTo('h', scene.goals.h);
    scene.walkers.update(STEP / 2);
    scene.walkers.goTo('d', scene.goals.h);
    scene.run();
    expect([scene.trails, scene.results]).toEqual([{ h: ['1,1', '2,1'] }, { h: 'arrived', d: 'blocked' }]);
  });

  it('does not go in if the cell beyond is kept for another', () => {
    const scene = sceneOf(['hc.bd'], { passes: () => true });
    for (const piece of 'hd') scene.walkers.goTo(piece, at(2, 0));
    scene.run();
    expect([scene.trails, scene.results]).toEqual([{ h: ['1,0', '2,0'] }, { h: 'arrived', d: 'blocked' }]);
  });

  it('does not go in if a piece shuts the corner beyond', () => {
    const scene = sceneOf(['hcg', '##H'], { passes, diagonals: true, cutCorners: true });
    scene.walkers.along('h', [at(1, 0), scene.goals.h]);
    scene.run();
    expect([scene.trails, scene.results]).toEqual([{}, { h: 'blocked' }]);
  });
});

describe('a leader among its followers’ followers', () => {
  it('waits for a slow one to leave the cell that it changes places from', () => {
    const scene = sceneOf(['qph'], { wait: 0, speed: (piece) => (piece === 'p' ? 2 : 10) });
    scene.walkers.follow('p', 'h');
    scene.walkers.follow('q', 'p');
    scene.walkers.goTo('h', at(0, 0));
    scene.walkers.update(5000);
    expect(scene.results).toEqual({ h: 'arrived' });
  });

  it('is not kept waiting by some that push each other to and fro', () => {
    const { grid: ground, obstacles, pieces, goals } = sceneOf(['a.c', 'H#e', 'dh.', 'b..']);
    const deck = new GridBiMap({ layout: ground.layout, cells: block(1, 0, 2, 1) });
    const floors = new Floors(Object.entries({ ground, deck }));
    floors.join(at(0, 0), floors.cellOn('deck', at(1, 0)));
    floors.join(at(2, 0), floors.cellOn('deck', at(2, 0)));
    const options = {
      obstacles,
      diagonals: true,
      cutCorners: 'squeeze',
      diagonalCost: Math.SQRT2,
      closeUp: true,
    };
    const scene = watched(new Pieces(floors).placeAll(pieces), { ...options, wait: 0 });
    for (const [follower, leader] of ['ah', 'ba', 'ch', 'dc', 'ed']) scene.walkers.follow(follower, leader);
    scene.walkers.update(3 * STEP);
    scene.walkers.goTo('h', goals.h);
    scene.walkers.update(10 * STEP);
    expect(scene.results).toEqual({ h: 'arrived' });
  });
});

it('stops a whole squad that leaves the board in one write, though some of it has come', async () => {
  const { walkers, pieces } = sceneOf(['a......b']);
  const walk = walkers.gather(['a', 'b'], at(7, 0));
  walkers.update(STEP);
  pieces.clear();
  expect(await walk).toEqual(['stopped', 'stopped']);
});

describe('a queue that moves', () => {
  it('never gives up, even if its hindmost was sent before the others', () => {
    const { pieces, walkers, results } = sceneOf(['.'.repeat(210)], { speed: 4 });
    const file = Array.from({ length: 200 }, (_, col) => col);
    pieces.placeAll(file.map((col) => [col, at(col, 0)]));
    walkers.goTo(0, at(10, 0));
    walkers.update(16);
    for (const col of file.slice(1)) walkers.goTo(col, at(col + 10, 0));
    walkers.update(120_000);
    expect(tally(results)).toEqual({ arrived: 200 });
  });
});

describe('reroutes of Infinity', () => {
  const goal = at(3, 0);
  it.each([
    ['goTo', ({ walkers }) => walkers.goTo('a', goal)],
    ['goTo with closest', ({ walkers }) => walkers.goTo('a', goal, { closest: true })],
    ['along', ({ walkers }) => walkers.along('a', [at(1, 0), at(2, 0), goal])],
    ['gather', ({ walkers }) => walkers.gather(['a'], goal)],
    ['approach', ({ walkers }) => walkers.approach('a', 'b')],
  ])('has %s wait for a door that is shut from the start', (_, give) => {
    const scene = sceneOf(['a.#.b'], { reroutes: Infinity });
    give(scene);
    scene.run(60_000);
    expect(scene.results).toEqual({});
    scene.obstacles.clear();
    scene.run();
    expect([scene.results, scene.pieces.cellOf('a')]).toEqual([{ a: 'arrived' }, goal]);
  });
});
