import { flowField, GridBiMap, neighbors, Pieces, PolygonBoard, Walkers } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { bridge } from '../support/floors.js';
import { LAYOUTS, SQ } from '../support/layouts.js';
import { at, block, keyOf, xy } from '../support/naive.js';
import { STEP, sceneOf, twoRooms, watched } from '../support/scenes.js';
import { voronoiWorld } from '../support/voronoi.js';

const stepsOf = (path) => path.cells.slice(1).map(keyOf);

describe('pathTo', () => {
  it('has the options of the walkers and of the call, and the footprint of the piece', () => {
    const { walkers, pieces } = sceneOf(['..#..', '.....', '..#..', '.....', '.....'], { diagonals: true });
    pieces.place('big', at(0, 0), { footprint: block(0, 0, 2, 2) });
    expect(stepsOf(walkers.pathTo('big', at(3, 0), { diagonals: false }))).toContain('2,3');
    pieces.place('big', at(0, 0), { footprint: [at(0, 0)] });
    expect(walkers.pathTo('big', at(4, 2)).cost).toBe(4);
    expect(walkers.pathTo('big', at(2, 0))).toBe(undefined);
    expect(walkers.pathTo('big', at(2, 0), { closest: true })).toEqual({
      cells: [at(0, 0), at(1, 0)],
      cost: 1,
      arrived: false,
    });
    expect(() => walkers.pathTo('ghost', at(0, 0))).toThrow(/ghost/);
  });

  it('starts on the cell being entered, and leaves the walk in progress alone', () => {
    const scene = sceneOf(['a...A', '.x...']);
    scene.walkers.goTo('a', scene.goals.a);
    scene.walkers.update(STEP / 2);
    const path = scene.walkers.pathTo('a', at(0, 1));
    expect(path.cells).toEqual([at(1, 0), at(0, 0), at(0, 1)]);
    path.cells[0].col = 9;
    scene.run();
    expect([scene.results, scene.trails.a]).toEqual([{ a: 'arrived' }, ['1,0', '2,0', '3,0', '4,0']]);
  });

  it('is the route that goTo then has: round a piece that stays, through one that makes way, and up to one that shuts it', () => {
    for (const [picture, options, length] of [
      [['a.x.A', '.....'], {}, 6],
      [['a.x.A', '.....'], { makesWay: () => true }, 4],
      [['a.x.A'], {}, 4],
    ]) {
      const { walkers, goals } = sceneOf(picture, options);
      const steps = stepsOf(walkers.pathTo('a', goals.a));
      walkers.goTo('a', goals.a);
      expect([walkers.routeOf('a').map(keyOf), steps.length]).toEqual([steps, length]);
    }
  });

  it('is that of a flow field', () => {
    const scene = sceneOf(['a#A', '...']);
    const field = flowField(scene.grid, scene.goals.a, { obstacles: scene.obstacles });
    const steps = stepsOf(scene.walkers.pathTo('a', field));
    scene.walkers.goTo('a', field);
    scene.run();
    expect(steps).toEqual(scene.trails.a);
  });

  it('changes no later walk, however often it is asked', () => {
    const [quiet, asked] = [false, true].map((isAsked) => {
      const scene = sceneOf(twoRooms(5, []));
      scene.pieces.place('pet', at(9, 0)).place('hero', at(15, 0));
      scene.walkers.follow('pet', 'hero');
      for (let frame = 0; frame < 25; frame++) {
        if (frame === 12) scene.obstacles.delete(at(10, 4));
        if (isAsked) scene.walkers.pathTo('pet', at(15, 1));
        scene.walkers.update(STEP);
      }
      return scene.trails;
    });
    expect([asked, quiet.pet.length > 0]).toEqual([quiet, true]);
  });
});

describe('approach', () => {
  it('ends beside the other, facing it, and at once if it is there already', async () => {
    const { walkers, pieces, run, trails } = sceneOf(['a...', '###x']);
    const walk = walkers.approach('a', 'x');
    run();
    expect([await walk, pieces.cellOf('a'), walkers.facingOf('a')]).toEqual(['arrived', at(3, 0), 'down']);
    walkers.face('a', 'up');
    expect([await walkers.approach('a', 'x'), walkers.facingOf('a'), trails.a.length]).toEqual([
      'arrived',
      'down',
      3,
    ]);
  });

  it('keeps a distance, and goes round those who stand', () => {
    const scene = sceneOf(['a.y...x', '.......']);
    scene.walkers.approach('a', 'x', { within: 2 });
    expect(scene.run().time).toBe(6 * STEP);
  });

  it('catches up with one that walks a long way as fast', () => {
    const scene = sceneOf([`a...x${'.'.repeat(400)}X`], { speed: 50 });
    scene.walkers.goTo('x', scene.goals.x);
    scene.walkers.approach('a', 'x');
    scene.walkers.update(20_000);
    expect([scene.results, scene.pieces.cellOf('a').col]).toEqual([{ a: 'arrived', x: 'arrived' }, 404]);
  });

  it('meets one that approaches it in turn', () => {
    const { walkers, results, run } = sceneOf(['a......b']);
    walkers.approach('a', 'b');
    walkers.approach('b', 'a');
    run();
    expect([results, walkers.facingOf('a'), walkers.facingOf('b')]).toEqual([
      { a: 'arrived', b: 'arrived' },
      'right',
      'left',
    ]);
  });

  it.each([
    ['is steered', ({ walkers }) => walkers.steer('x', xy(1, 0))],
    [
      'is sent on and on',
      ({ walkers, pieces }) => {
        const sendOn = () => walkers.goTo('x', at((pieces.cellOf('x').col + 3) % 12, 0));
        walkers.on('walkend', ({ piece }) => piece === 'x' && sendOn());
        sendOn();
      },
    ],
  ])('is blocked in the end by one that %s for ever, just out of reach', (_, start) => {
    const scene = sceneOf(['a...x.......'], { wrap: { cols: 12 } });
    start(scene);
    scene.walkers.approach('a', 'x');
    scene.walkers.update(10_000);
    expect(scene.results.a).toBe('blocked');
  });

  it.each([
    [{}, undefined],
    [{ closest: true }, ['1,0']],
  ])('is blocked by a wall, with %o', (options, trail) => {
    const scene = sceneOf(['a.#x'], options);
    scene.walkers.approach('a', 'x');
    scene.run();
    expect([scene.results, scene.trails.a, scene.walkers.facingOf('a')]).toEqual([
      { a: 'blocked' },
      trail,
      trail ? 'right' : 'down',
    ]);
  });

  it('is stopped when the other leaves, and refuses one that is not there', async () => {
    const { walkers, pieces, run } = sceneOf(['a.....x']);
    expect(() => walkers.approach('a', 'a')).toThrow(/piece to approach.*another piece/);
    expect(() => walkers.approach('a', 'ghost')).toThrow(/ghost/);
    const walk = walkers.approach('a', 'x');
    expect(() => walkers.approach('a', 'x', { within: -1 })).toThrow(/within/);
    pieces.remove('x');
    run();
    expect(await walk).toBe('stopped');
  });

  it('counts from the nearest cells of large pieces', () => {
    const scene = sceneOf(Array(3).fill('.'.repeat(9)));
    const footprint = block(0, 0, 2, 2);
    scene.pieces.place('a', at(0, 0), { footprint }).place('x', at(6, 1), { footprint });
    scene.walkers.approach('a', 'x');
    scene.run();
    expect([scene.pieces.cellOf('a'), scene.walkers.facingOf('a')]).toEqual([at(4, 0), 'right']);
  });

  it('goes up to a deck, and over polygons', () => {
    const { floors, up } = bridge({ lift: 40 });
    const polygons = new PolygonBoard(voronoiWorld(30, 4).entries);
    const regions = [...polygons.keys()];
    for (const [space, from, to] of [
      [floors, at(4, 3), up(4, 3)],
      [polygons, regions[0], regions[29]],
    ]) {
      const { walkers, run, results } = watched(new Pieces(space).place('a', from).place('x', to));
      walkers.approach('a', 'x');
      run();
      expect([results.a, walkers.cellAhead('a')]).toEqual(['arrived', to]);
    }
  });
});

describe('face with a cell', () => {
  it.each(LAYOUTS)('makes each neighbour the cell ahead on %s, across a seam too', (_, layout) => {
    const grid = new GridBiMap({ layout, cols: 4, rows: 4 });
    for (const [start, wrap] of [[at(1, 2)], [at(2, 2)], [at(0, 0), { cols: 4, rows: 4 }]]) {
      const walkers = new Walkers(new Pieces(grid).place('a', start), { wrap });
      const cells = neighbors(grid, start, { wrap });
      expect(cells.map((cell) => walkers.face('a', cell) ?? walkers.cellAhead('a'))).toEqual(cells);
    }
  });

  it('looks at a far cell or one off the board, keeps its facing for its own, and takes x and y for a direction', () => {
    const walkers = new Walkers(
      new Pieces(new GridBiMap({ layout: SQ, cols: 9, rows: 9 })).place('a', at(4, 4)),
    );
    const cells = [at(8, 0), at(-3, 4), at(4, 4), { col: 8, row: 4, x: 0, y: -1 }];
    expect(cells.map((cell) => walkers.face('a', cell) ?? walkers.facingOf('a'))).toEqual([
      'up-right',
      'left',
      'left',
      'up',
    ]);
    expect(() => walkers.face('a', at(0.5, 0))).toThrow(/0.5/);
  });
});
