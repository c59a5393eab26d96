import fc from 'fast-check';
import { GridBiMap, Heightmap, Pieces } from 'grid-bimap';
import { pixiPieces } from 'grid-bimap/pixi';
import { expect, it, vi } from 'vitest';
import { ISO, SQ } from '../support/layouts.js';
import { at, block, keyOf, xy } from '../support/naive.js';

const board = (layout = SQ) => new GridBiMap({ layout, cols: 4, rows: 4 });

function reopen(text) {
  const save = JSON.parse(text);
  const heights = new Heightmap(GridBiMap.fromJSON(save.grid), save.heights);
  return new Pieces(heights, { stack: true }).placeAll(save.pieces);
}

it('lets a listener that came first save the board, its heights and its pieces', () => {
  const grid = board();
  const saves = [];
  grid.subscribe(() =>
    saves.push([JSON.stringify({ grid, heights, pieces }), heights.bounds(), pieces.at(at(1, 1))]),
  );
  const heights = new Heightmap(grid).set(at(1, 1), 90);
  const pieces = new Pieces(heights).place('p', at(1, 1));
  grid.delete(at(1, 1));
  const [[text, bounds, piece]] = saves;
  expect([reopen(text).grid.size, bounds, piece]).toEqual([15, grid.bounds(), undefined]);
});

it('agrees with a naive model inside every listener, also when listeners write', () => {
  const CELLS = block(0, 0, 3, 2);
  const write = fc.tuple(
    fc.constantFrom(
      'delete',
      'add',
      'add',
      'move',
      'raise',
      'raise',
      'place',
      'place',
      'place',
      'remove',
      'clear',
    ),
    fc.constantFrom(...CELLS),
    fc.nat(2),
  );
  const writes = fc.array(write, { maxLength: 20, size: 'max' });
  let checks = 0;
  fc.assert(
    fc.property(writes, writes, fc.boolean(), (outer, inner, subscribesFirst) => {
      const grid = new GridBiMap({ layout: ISO, cells: CELLS });
      const centres = new Map(CELLS.map((cell) => [keyOf(cell), ISO.cellToWorld(cell)]));
      const levels = new Map();
      const seats = new Map();
      const drawn = new Map();
      const waiting = [...inner];

      function drop(key) {
        centres.delete(key);
        levels.delete(key);
        for (const [piece, cell] of seats) if (keyOf(cell) === key) seats.delete(piece);
      }

      // The model changes first, since the listeners compare with it.
      function apply([name, cell, n]) {
        const key = keyOf(cell);
        if (name === 'delete') {
          drop(key);
          grid.inverse.deleteValue(cell);
        } else if (name === 'clear') {
          if (n) return;
          for (const each of CELLS) drop(keyOf(each));
          grid.clear();
        } else if (name === 'add') {
          centres.set(key, ISO.cellToWorld(cell));
          grid.add(cell);
        } else if (name === 'move') {
          centres.set(key, xy(900 + 100 * cell.col + n, 100 * cell.row));
          grid.set(cell, centres.get(key));
        } else if (name === 'remove') {
          seats.delete(n);
          pieces.remove(n);
        } else if (name === 'raise' && centres.has(key)) {
          levels.set(key, 8 * n);
          heights.set(cell, 8 * n);
        } else if (name === 'place' && centres.has(key)) {
          seats.set(n, cell);
          pieces.place(n, cell);
        }
      }

      const topOf = (cell) =>
        xy(centres.get(keyOf(cell)).x, centres.get(keyOf(cell)).y - (levels.get(keyOf(cell)) ?? 0));
      const expectedPositions = () => new Map(Array.from(seats, ([piece, cell]) => [piece, topOf(cell)]));
      const positionsIn = (set) =>
        new Map(Array.from(set, ([piece]) => [piece, set.placementOf(piece).position]));

      function listener() {
        checks++;
        const raised = [...levels].filter(([, level]) => level);
        expect(new Map(heights.toJSON().map(([cell, level]) => [keyOf(cell), level]))).toEqual(
          new Map(raised),
        );
        expect(positionsIn(pieces)).toEqual(expectedPositions());
        expect(positionsIn(reopen(JSON.stringify({ grid, heights, pieces })))).toEqual(expectedPositions());
        const tops = CELLS.filter((cell) => centres.has(keyOf(cell))).map((cell) => topOf(cell).y - 16);
        expect(heights.bounds().y).toBe(tops.length ? Math.min(...tops) : 0);
        if (waiting.length) apply(waiting.shift());
      }

      if (subscribesFirst) grid.subscribe(listener);
      const heights = new Heightmap(grid);
      const pieces = new Pieces(heights, { stack: true });
      if (!subscribesFirst) grid.subscribe(listener);
      heights.subscribe(listener);
      pieces.subscribe(listener);
      // Each change must start where the one before it ended.
      pieces.subscribe((changes) => {
        for (const { piece, before, after } of changes) {
          expect(before?.position).toEqual(drawn.get(piece));
          if (after) drawn.set(piece, after.position);
          else drawn.delete(piece);
        }
      });
      for (const each of outer) apply(each);
      expect(drawn).toEqual(expectedPositions());
    }),
  );
  expect(checks).toBeGreaterThan(1000);
});

it('tells all listeners of the board, the heights and the pieces although one throws', () => {
  const grid = board();
  const heights = new Heightmap(grid);
  const pieces = new Pieces(heights).place('p', at(0, 0));
  const told = [];
  for (const [name, source] of Object.entries({ pieces, heights, grid })) {
    source.subscribe(() => {
      told.push(name);
      throw new Error(name);
    });
  }
  expect(() => grid.delete(at(0, 0))).toThrow('grid');
  expect([told, pieces.size]).toEqual([['grid', 'heights', 'pieces'], 0]);
});

it('tells no subscriber of a write that changes nothing', () => {
  const grid = board().set(at(9, 9), xy(500, 500));
  const heights = new Heightmap(grid).set(at(1, 1), 5);
  const footprint = block(0, 0, 2, 1);
  const pieces = new Pieces(heights, { stack: true })
    .place('a', at(0, 0))
    .place('b', at(0, 0))
    .place('long', at(2, 2), { footprint });
  pieces.place('under', at(3, 3)).place('over', at(3, 3)).remove('under');
  const [noCells, noPieces] = [new GridBiMap(), new Pieces(grid)];
  const told = [];
  for (const source of [grid, grid.inverse, heights, pieces, noCells, noPieces])
    source.subscribe((change) => told.push(change));

  grid
    .add(at(0, 0))
    .set(at(1, 1), xy(48, 48))
    .set(at(9, 9), xy(500, 500))
    .setAll([])
    .replaceAll((point) => point)
    .delete(at(7, 7));
  heights
    .set(at(1, 1), 5)
    .set(at(0, 0), -0)
    .setAll([
      [at(2, 2), 9],
      [at(2, 2), 0],
    ]);
  pieces.place('b', at(0, 0)).place('over', at(3, 3)).place('long', at(2, 2), { footprint }).swap('b', 'b');
  pieces
    .placeAll([
      ['a', at(0, 0)],
      ['b', at(0, 0)],
    ])
    .placeAll([])
    .remove('nobody');
  noCells.clear();
  noPieces.clear();
  expect(told).toEqual([]);

  pieces.placeAll([
    ['long', at(2, 2)],
    ['over', at(3, 0)],
  ]);
  expect(told.flat().map(({ piece }) => piece)).toEqual(['over']);
});

it('lets a listener keep a shadow on a piece’s cell', () => {
  const pieces = new Pieces(board(), { stack: true });
  let calls = 0;
  pieces.subscribe(() => {
    calls++;
    if (calls < 100) pieces.place('shadow', pieces.cellOf('hero'));
  });
  pieces.place('hero', at(1, 1)).place('hero', at(2, 1));
  expect([calls, pieces.allAt(at(2, 1))]).toEqual([4, ['hero', 'shadow']]);
});

it('puts a sprite back on its own cell, and has sprites in place before any listener', async () => {
  // Pixi reads this as it loads, and Node 20 has none.
  vi.stubGlobal('navigator', { userAgent: '' });
  const { Container } = await import('pixi.js');
  const grid = board();
  const sprite = new Container();
  const seen = [];
  grid.subscribe(() => seen.push(sprite.x));
  const pieces = pixiPieces(grid).place(sprite, at(1, 1));
  pieces.subscribe(() => seen.push('pieces'));
  sprite.x = 999;
  pieces.place(sprite, at(1, 1));
  expect([sprite.x, seen]).toEqual([48, []]);
  grid.set(at(1, 1), xy(500, 500));
  expect(seen).toEqual([500, 'pieces']);

  const targets = [];
  pixiPieces(grid, { move: (_, to) => targets.push(to) })
    .place(sprite, at(0, 0))
    .place(sprite, at(0, 0));
  expect(targets).toEqual([xy(16, 16), xy(16, 16)]);
});

it('lists the cells of a cleared board only for a listener that reads them, also later', () => {
  const grid = board().set(at(9, 9), xy(500, 500));
  const before = [...grid];
  const heights = new Heightmap(grid).set(at(1, 1), 5);
  const changes = [];
  for (const source of [grid, heights]) source.subscribe((change) => changes.push(change));
  grid.clear();
  grid.add(at(1, 1));
  expect(changes.slice(0, 2)).toEqual([
    { removed: before, added: [] },
    { cells: before.map(([cell]) => cell) },
  ]);
  expect([heights.get(at(1, 1)), heights.worldToCell(xy(40, 40)), heights.worldToCell(xy(5, 5))]).toEqual([
    0,
    at(1, 1),
    undefined,
  ]);
});

it('follows a user’s own space that can be watched', () => {
  const grid = board();
  const space = { subscribe: (listener) => grid.subscribe(listener) };
  for (const name of ['has', 'cellToWorld', 'worldToCell', 'nearestCell', 'corners'])
    space[name] = grid[name].bind(grid);
  const pieces = new Pieces(space).place('p', at(1, 1)).place('q', at(2, 2));
  grid.set(at(1, 1), xy(500, 500)).delete(at(2, 2));
  expect([pieces.placementOf('p').position, pieces.has('q')]).toEqual([xy(500, 500), false]);
});

it('visits each cell once, however the loop moves cells between the layout and the hand', () => {
  const CELLS = block(0, 0, 6, 1);
  const step = fc.tuple(fc.constantFrom('add', 'set'), fc.constantFrom(...CELLS), fc.boolean());
  fc.assert(
    fc.property(fc.array(fc.array(step, { maxLength: 3 }), { minLength: 6 }), (rounds) => {
      const away = (cell) => xy(100 * cell.col, 900);
      const grid = new GridBiMap({ layout: SQ, cells: CELLS.slice(0, 3) }).setAll(
        CELLS.slice(3).map((cell) => [cell, away(cell)]),
      );
      const visits = [];
      const laidSinceVisit = new Set();
      for (const [cell, point] of grid) {
        expect(point).toEqual(grid.get(cell));
        visits.push(cell.col);
        for (const [name, target, deletesFirst] of rounds[visits.length - 1] ?? []) {
          if (deletesFirst && !visits.includes(target.col)) grid.delete(target);
          // That would insert it anew, and a Map visits such an entry again.
          if (name === 'set' && laidSinceVisit.has(target)) continue;
          if (name === 'add' && visits.includes(target.col)) laidSinceVisit.add(target);
          grid[name](target, away(target));
        }
      }
      expect(visits.sort()).toEqual([0, 1, 2, 3, 4, 5]);
    }),
    { numRuns: 500 },
  );
});
