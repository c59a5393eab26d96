import { GridBiMap, Pieces, squareLayout } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, block, keyOf } from '../support/naive.js';
import { STEP, sceneOf, tally, twoRooms, watched } from '../support/scenes.js';

function squadOn(pieces, name, cells) {
  const squad = cells.map((_, i) => `${name}${i}`);
  pieces.placeAll(squad.map((piece, i) => [piece, cells[i]]));
  return squad;
}
const stepsBetween = (a, b) => Math.abs(a.col - b.col) + Math.abs(a.row - b.row);

describe('gather', () => {
  it.each([[{}], [{ closeUp: true }], [{ speed: (piece) => 4 + (piece.at(-1) % 5) }]])(
    'fills the cells nearest to the centre, with %o',
    async (options) => {
      const { pieces, walkers, run } = sceneOf(twoRooms(), options);
      const squad = squadOn(pieces, 's', block(0, 0, 5, 5));
      const results = walkers.gather(new Set(squad), at(16, 5));
      run();
      expect(await results).toEqual(squad.map(() => 'arrived'));
      const diamond = block(0, 0, 21, 11).filter((cell) => stepsBetween(cell, at(16, 5)) <= 3);
      expect(squad.map((piece) => keyOf(pieces.cellOf(piece))).sort()).toEqual(diamond.map(keyOf).sort());
    },
  );

  it('keeps to the centre’s side of a wall, and out of its door', () => {
    const { pieces, walkers, results, run } = sceneOf(twoRooms());
    const squad = squadOn(pieces, 's', block(0, 0, 4, 5));
    walkers.gather(squad, at(11, 4));
    run();
    expect(tally(results)).toEqual({ arrived: 20 });
    expect(squad.filter((piece) => pieces.cellOf(piece).col <= 10)).toEqual([]);
  });

  it('fills a blind alley from its far end', () => {
    const { pieces, walkers, results, run, goals } = sceneOf(['abc#####', 'de.....A', '...#####']);
    walkers.gather('abcde', goals.a);
    run();
    expect(tally(results)).toEqual({ arrived: 5 });
    expect([...'abcde'].map((piece) => pieces.cellOf(piece).col).sort()).toEqual([3, 4, 5, 6, 7]);
  });

  it.each([[{}], [{ closeUp: true, diagonals: true, diagonalCost: Math.SQRT2 }]])(
    'takes two squads across each other at one gate, with %o',
    (options) => {
      const { pieces, walkers, results, trails, run } = sceneOf(twoRooms(), options);
      walkers.gather(squadOn(pieces, 'w', block(1, 3, 4, 5)), at(17, 5));
      walkers.gather(squadOn(pieces, 'e', block(16, 3, 4, 5)), at(3, 5));
      expect(run().closest).toBeGreaterThan(22);
      expect(tally(results)).toEqual({ arrived: 40 });
      expect(Object.values(trails).flat().length / 40).toBeLessThan(30);
    },
  );

  it('asks about a cell about once for the whole squad', () => {
    let looks = 0;
    const pieces = new Pieces(new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: 60, rows: 60 }));
    const { walkers } = watched(pieces, {
      obstacles: { has: ({ col, row }) => ++looks && col === 30 && row < 59 },
    });
    walkers.gather(squadOn(pieces, 's', block(0, 0, 10, 5)), at(50, 5));
    expect(looks).toBeLessThan(1.5 * 60 * 60);
  });

  it('gives each piece its own result', async () => {
    const { walkers, pieces, run, goals } = sceneOf(['a#b.....', '##c....A', '..d.....']);
    const results = walkers.gather('abcd', goals.a);
    walkers.update(150);
    pieces.remove('c');
    run();
    expect(await results).toEqual(['blocked', 'arrived', 'stopped', 'arrived']);
    expect(await walkers.gather([], goals.a)).toEqual([]);
  });

  it('sends nobody if one is not on the board', () => {
    const { walkers, goals } = sceneOf(['ab...A']);
    expect(() => walkers.gather(['a', 'ghost'], goals.a)).toThrow(/ghost/);
    expect(walkers.isWalking('a')).toBe(false);
  });
});

describe('a squad that is sent to an obstacle', () => {
  it.each(['ab', 'ba'])('stands by it if it can get there, in the order %s', (squad) => {
    const { walkers, pieces, results, run } = sceneOf(['a#b...#']);
    walkers.gather(squad, at(6, 0));
    run();
    expect([results, pieces.cellOf('b')]).toEqual([{ a: 'blocked', b: 'arrived' }, at(5, 0)]);
  });

  it.each([[{}], [{ closest: true }]])('is blocked if it is walled off far from it, with %o', (options) => {
    const { walkers, results, run } = sceneOf(['ab.#.....#']);
    walkers.gather('ab', at(9, 0), options);
    run();
    expect(results).toEqual({ a: 'blocked', b: 'blocked' });
  });

  it('stays on its own side of a thick wall', () => {
    const { walkers, pieces, results, run } = sceneOf(['a...##..']);
    walkers.gather('a', at(5, 0));
    run();
    expect([results, pieces.cellOf('a')]).toEqual([{ a: 'arrived' }, at(3, 0)]);
  });
});

describe('among idle soldiers', () => {
  function camps() {
    const gate = `${'#'.repeat(6)}.${'#'.repeat(6)}`;
    const picture = Array.from({ length: 21 }, (_, row) => (row === 10 ? gate : '.'.repeat(13)));
    const scene = sceneOf(picture, { speed: 4, closeUp: true, makesWay: () => true });
    const [reds, blues] = [
      squadOn(scene.pieces, 'r', block(4, 1, 5, 4)),
      squadOn(scene.pieces, 'b', block(4, 15, 5, 4)),
    ];
    return { ...scene, reds, blues };
  }

  it.each([
    ['reds', at(2, 19)],
    ['reds', at(7, 20)],
    ['blues', at(12, 0)],
  ])('the %s are soon all at %j', (name, cell) => {
    const scene = camps();
    scene.walkers.gather(scene[name], cell);
    scene.walkers.update(15_000);
    expect(tally(scene.results)).toEqual({ arrived: 20 });
  });

  it('a squad that goes through the gate takes none of them with it', () => {
    const { walkers, pieces, reds, blues } = camps();
    walkers.gather(reds, at(6, 12));
    walkers.update(25_000);
    walkers.gather(blues, at(6, 3));
    walkers.update(25_000);
    const isSouth = (piece) => pieces.cellOf(piece).row >= 10;
    expect([reds.filter(isSouth).length, blues.filter(isSouth).length]).toEqual([20, 0]);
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
