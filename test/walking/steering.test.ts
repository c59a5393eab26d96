import { GridBiMap, hexLayout, isometricLayout, Pieces, triangleLayout } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, keyOf, xy } from '../support/naive.js';
import { STEP, sceneOf, watched } from '../support/scenes.js';

const always = () => true;
const heard = (walkers, type) => {
  const events = [];
  walkers.on(type, (event) => events.push(event));
  return events;
};

const [RIGHT, DOWN, LEFT, UP] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
].map(([x, y]) => ({ x, y }));

function open(start, options) {
  const scene = sceneOf(Array(12).fill('.'.repeat(12)), options);
  scene.pieces.place('a', start);
  return scene;
}

function tap(walkers, direction, { held = 50, after = 500 } = {}) {
  walkers.steer('a', direction);
  walkers.update(held);
  walkers.steer('a', undefined);
  walkers.update(after);
}

function bumpsOf(walkers) {
  const bumps = [];
  walkers.on('bump', ({ cell, other }) => bumps.push([keyOf(cell), other]));
  return bumps;
}

describe('keys', () => {
  it('lead to four cells on an isometric board', () => {
    const ends = [RIGHT, DOWN, LEFT, UP].map((direction) => {
      const { walkers, pieces } = open(at(4, 4), {
        layout: isometricLayout({ tileWidth: 64, tileHeight: 32 }),
      });
      tap(walkers, direction);
      return keyOf(pieces.cellOf('a'));
    });
    expect(ends.sort()).toEqual(['3,4', '4,3', '4,5', '5,4']);
  });

  it('go as straight over hexes when tapped as when held', () => {
    const { walkers, pieces } = open(at(8, 8), {
      layout: hexLayout({ orientation: 'pointy', tileWidth: 32, tileHeight: 36 }),
    });
    for (let i = 0; i < 6; i++) tap(walkers, UP);
    expect(pieces.cellOf('a')).toEqual(at(8, 2));
  });

  it('count a press that comes and goes in mid-step', () => {
    const { walkers, trails } = open(at(0, 0), { speed: 4 });
    tap(walkers, RIGHT, { after: 70 });
    tap(walkers, RIGHT, { after: 2000 });
    expect(trails.a).toEqual(['1,0', '2,0']);
  });

  it('slide along a wall when two are down', () => {
    const { walkers, trails } = open(at(0, 0), { diagonals: true });
    tap(walkers, { x: 1, y: -1 }, { held: 2.5 * STEP });
    expect(trails.a).toEqual(['1,0', '2,0', '3,0']);
  });
});

describe('bump', () => {
  it('comes once for a held key, and again for each press', () => {
    const { walkers } = sceneOf(['a.#', 'x..']);
    const bumps = bumpsOf(walkers);
    tap(walkers, DOWN, { held: 2000 });
    tap(walkers, DOWN);
    tap(walkers, RIGHT, { held: 2000 });
    tap(walkers, UP);
    expect(bumps).toEqual([
      ['0,1', 'x'],
      ['0,1', 'x'],
      ['2,0', undefined],
      ['1,-1', undefined],
    ]);
    expect(walkers.facingOf('a')).toBe('up');
  });

  it('lets a game push a box, at full speed with closeUp', () => {
    const { walkers, pieces, obstacles } = sceneOf(['ax...#'], { closeUp: true });
    walkers.on('bump', ({ cell, other }) => {
      const beyond = at(cell.col + 1, cell.row);
      if (other === 'x' && !obstacles.has(beyond)) walkers.along('x', [beyond]);
    });
    walkers.steer('a', RIGHT);
    walkers.update(3 * STEP);
    expect([walkers.positionOf('a').x, pieces.cellOf('x')]).toEqual([3.5 * 32, at(4, 0)]);
  });
});

describe('facing', () => {
  it('follows steps and face, and names the cell ahead', () => {
    const { walkers, pieces, run } = sceneOf(['a.', '.x']);
    expect([walkers.facingOf('a'), walkers.facingOf('ghost')]).toEqual(['down', undefined]);
    walkers.goTo('a', at(1, 0));
    run();
    expect([walkers.facingOf('a'), walkers.cellAhead('a')]).toEqual(['right', undefined]);
    walkers.face('a', DOWN);
    expect([walkers.isWalking('a'), pieces.at(walkers.cellAhead('a'))]).toEqual([false, 'x']);
    walkers.face('a', 'left');
    expect([walkers.facingOf('a'), walkers.cellAhead('a')]).toEqual(['left', at(0, 0)]);
  });

  it.each([['north'], [{ x: 0, y: 0 }], [undefined]])('refuses %o', (direction) => {
    expect(() => sceneOf(['a']).walkers.face('a', direction)).toThrow(/direction/);
  });
});

describe('queue and routeOf', () => {
  it('play steps as they come, with no pause between them', async () => {
    const { walkers } = open(at(0, 0));
    const walks = [1, 2, 3].map((col) => {
      const walk = walkers.along('a', [at(col, 0)], { queue: true });
      walkers.update(10);
      return walk;
    });
    expect(walkers.routeOf('a')).toEqual([at(1, 0), at(2, 0), at(3, 0)]);
    expect(() => walkers.along('a', [at(5, 0)], { queue: true })).toThrow(/a step from 3,0/);
    walkers.update(3 * STEP - 30);
    expect([walkers.positionOf('a').x, walkers.routeOf('a')]).toEqual([3.5 * 32, []]);
    expect(await Promise.all(walks)).toEqual(['arrived', 'arrived', 'arrived']);
  });

  it('end what is queued when the piece is stopped', async () => {
    const { walkers, run, trails } = open(at(0, 0));
    const walks = [walkers.goTo('a', at(3, 0)), walkers.along('a', [at(3, 1)], { queue: true })];
    walkers.stop('a');
    run();
    expect([await Promise.all(walks), trails.a]).toEqual([['stopped', 'stopped'], ['1,0']]);
  });

  it('let a game that was saved in mid-walk go on', () => {
    const scene = sceneOf(['a#A', '.#.', '...']);
    scene.walkers.goTo('a', scene.goals.a);
    scene.walkers.update(1.5 * STEP);
    const save = JSON.parse(JSON.stringify({ pieces: scene.pieces, route: scene.walkers.routeOf('a') }));
    const loaded = watched(new Pieces(scene.grid).placeAll(save.pieces), { obstacles: scene.obstacles });
    loaded.walkers.along('a', save.route);
    scene.run();
    loaded.run();
    expect(loaded.trails.a).toEqual(scene.trails.a.slice(2));
  });
});

it.each([xy(1, 0), xy(0, 1), xy(-1, 0), xy(0, -1)].flatMap((held) => [1, -1].map((side) => [held, side])))(
  'goes the new way first when a second key joins %j, on side %i',
  (held, side) => {
    const added = xy(-held.y * side, held.x * side);
    const { walkers } = sceneOf([...Array(4).fill('.........'), '....a....', ...Array(4).fill('.........')]);
    const steps = [];
    walkers.on('stepstart', ({ direction }) => steps.push(direction));
    walkers.steer('a', held);
    walkers.update(STEP / 2);
    walkers.steer('a', xy(held.x + added.x, held.y + added.y));
    walkers.update(4 * STEP);
    const names = steps.map(({ x, y }) => (x === held.x && y === held.y ? 'old' : 'new'));
    expect(names).toEqual(['old', 'new', 'old', 'new', 'old']);
  },
);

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
