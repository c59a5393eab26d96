import fc from 'fast-check';
import { findPath, GridBiMap, Pieces } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXX, HEXY, SQ } from '../support/layouts.js';
import { at, block, keyOf } from '../support/naive.js';
import { build, deeds, KINDS, movement, play, worldOf } from '../support/random-play.js';
import { tally, watched } from '../support/scenes.js';

// RUNS=5000 looks further than a usual run has time for.
const numRuns = Number(process.env.RUNS ?? 150);
const longest = 90_000;

/** The walk of piece 0 to one of the world's cells. */
async function walkOf({ walkers, cells }, goal, options) {
  const trail = [];
  walkers.on('stepstart', ({ piece, to }) => piece === 0 && trail.push(keyOf(to)));
  const walk = walkers.goTo(0, cells[goal % cells.length], options);
  for (let second = 0; second < 60 && walkers.isWalking(0); second++) walkers.update(1000);
  return { trail, result: await Promise.race([walk, 'pending']) };
}

describe.each(KINDS)('random play on %s', (kind) => {
  it('ends every walk, comes to rest with a cell for each, and is the same at any frame rate', async () => {
    const property = fc.asyncProperty(worldOf(kind), deeds, async (world, script) => {
      const slow = await play(world, script, { frame: 500, longest });
      expect(slow).toMatchObject({ unsettled: 0, lateSteps: [], sharedCells: [] });
      expect(await play(world, script, { frame: 1000 / 60, longest })).toEqual(slow);
    });
    await fc.assert(property, { numRuns });
  });

  it('brings a leader wherever it could go alone, whatever its followers do', async () => {
    const leaders = fc.array(fc.nat(), { minLength: 7, maxLength: 7 });
    const property = fc.asyncProperty(worldOf(kind), leaders, fc.nat(47), async (world, picks, goal) => {
      // Only pieces of one cell change places.
      const scene = build({ ...world, pieces: world.pieces.map((piece) => ({ ...piece, size: 0 })) });
      const { pieces, space, rules, walkers, cells } = scene;
      const party = Array.from(pieces, ([piece]) => piece);
      for (const [i, piece] of party.entries()) if (i > 0) walkers.follow(piece, party[picks[i] % i]);
      walkers.update(picks[0] % 1500);
      const alone = findPath(space, pieces.cellOf(0), cells[goal % cells.length], rules);
      expect((await walkOf(scene, goal)).result).toBe(alone ? 'arrived' : 'blocked');
    });
    await fc.assert(property, { numRuns });
  });

  it('walks the path that pathTo shows whenever it arrives and nothing else moves', async () => {
    const property = fc.asyncProperty(worldOf(kind), fc.nat(47), fc.nat(2), async (world, goal, within) => {
      const scene = build(world);
      const { pieces, walkers, cells } = scene;
      fc.pre(pieces.has(0));
      const movers = new Set();
      walkers.on('stepstart', ({ piece }) => movers.add(piece));
      const shown = walkers.pathTo(0, cells[goal % cells.length], { within });
      const { trail, result } = await walkOf(scene, goal, { within });
      if (result === 'arrived' && movers.size < 2) expect(trail).toEqual(shown.cells.slice(1).map(keyOf));
    });
    await fc.assert(property, { numRuns });
  });

  it('walks the path that pathTo shows, round pieces that stay', async () => {
    const amongFixed = movement.map(({ passes, makesWay, ...options }) => options);
    const extras = fc.record({ within: fc.nat(2), closest: fc.boolean() });
    const property = fc.asyncProperty(
      worldOf(kind, amongFixed),
      fc.nat(47),
      extras,
      async (world, goal, options) => {
        const scene = build(world);
        const { pieces, space, rules, walkers, cells } = scene;
        fc.pre(pieces.has(0));
        const { cell, cells: footprint } = pieces.placementOf(0);
        const target = cells[goal % cells.length];
        const { within } = options;
        const round = findPath(space, cell, target, {
          ...rules,
          footprint,
          within,
          obstacles: pieces.occupied,
        });
        const shown = walkers.pathTo(0, target, options);
        expect(walkers.isWalking(0)).toBe(false);
        const { trail, result } = await walkOf(scene, goal, options);
        expect(result).toBe(round ? 'arrived' : 'blocked');
        if (round) expect(shown.cost).toBeCloseTo(round.cost);
        if (round || !shown) expect(trail).toEqual(shown?.cells.slice(1).map(keyOf) ?? []);
      },
    );
    await fc.assert(property, { numRuns });
  });
});

describe.each([
  ['squares', SQ, {}],
  ['squares with diagonals', SQ, { diagonals: true }],
  ['pointy hexes', HEXY, {}],
  ['flat hexes', HEXX, {}],
])('squads that are sent through one gate, on %s', (_, layout, steps) => {
  const GATE = at(6, 10);
  const sideOf = ({ row }) => Math.sign(row - GATE.row);
  const soldiers = Array.from({ length: 40 }, (_, id) => id);
  const order = fc.record({
    squad: fc.oneof(
      fc.constantFrom(soldiers.slice(0, 20), soldiers.slice(1, 20), soldiers.slice(20)),
      fc.subarray(soldiers, { minLength: 1, maxLength: 20 }),
    ),
    // Near the gate, squads stand in each other's way and among each other's places.
    to: fc.record({ col: fc.nat(12), row: fc.constantFrom(0, 3, 7, 8, 9, 11, 12, 13, 19) }),
  });

  it('are all there in 25 s with no treading on the spot, and leave no idle piece beyond the gate', () => {
    const property = fc.property(fc.array(order, { minLength: 3, maxLength: 3 }), (orders) => {
      const camps = [...block(4, 1, 5, 4), ...block(4, 15, 5, 4)];
      const pieces = new Pieces(new GridBiMap({ layout, cols: 13, rows: 21 }));
      pieces.placeAll(camps.map((cell, id) => [id, cell]));
      const obstacles = ({ col, row }) => row === GATE.row && col !== GATE.col;
      for (const { squad, to } of orders) {
        const options = { ...steps, obstacles, speed: 4, closeUp: true, makesWay: () => true };
        const { walkers, trails, results } = watched(pieces, options);
        const sidesOfIdle = () =>
          soldiers.flatMap((id) => (squad.includes(id) ? [] : sideOf(pieces.cellOf(id))));
        const before = sidesOfIdle();
        walkers.gather(squad, to);
        walkers.update(25_000);
        expect(tally(results)).toEqual({ arrived: squad.length });
        expect(squad.filter((id) => sideOf(pieces.cellOf(id)) === -sideOf(to))).toEqual([]);
        const visits = Object.values(trails).flatMap((trail) => Object.values(tally(trail)));
        expect(Math.max(0, ...visits)).toBeLessThanOrEqual(10);
        expect(sidesOfIdle().filter((side, i) => before[i] !== 0 && side !== before[i])).toEqual([]);
        walkers.destroy();
      }
    });
    fc.assert(property, { numRuns: Math.ceil(numRuns / 15) });
  });
});
