import { depthAt, depthOf, GridBiMap, Heightmap, Pieces, squareLayout, watchCells } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { ISO, LAYOUTS, SQ } from '../support/layouts.js';
import { at, block, keyOf, keysOf, polygonsOverlap, rectCorners, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

describe('a large piece', () => {
  const board = () =>
    new Pieces(new GridBiMap({ layout: squareLayout({ tileWidth: 40 }), cols: 6, rows: 6 }));

  it.each([
    [xy(19, 120), at(0, 2)],
    [xy(221, 120), at(4, 2)],
    [xy(120, 19), at(2, 0)],
    [xy(120, 221), at(2, 4)],
    [xy(239, 239), at(4, 4)],
  ])('snaps from %o to %o, alike on all sides', (point, cell) => {
    const pieces = board().place('crate', at(2, 2), { footprint: block(0, 0, 2, 2) });
    expect(pieces.snap('crate', point)).toEqual(cell);
  });

  it('has the same reach beyond each edge', () => {
    const pieces = board().place('crate', at(2, 2), { footprint: block(0, 0, 2, 2) });
    const lands = (x) => pieces.snap('crate', xy(x, 120), 10) !== undefined;
    expect([11, 229, 9, 231].map(lands)).toEqual([true, true, false, false]);
  });

  it('can sit at the middle of its box, also after a move and in a save', () => {
    const pieces = board().place('L', at(0, 0), { footprint: [at(0, 0), at(0, 1), at(1, 1)], align: 'box' });
    expect(pieces.place('L', at(1, 0)).placementOf('L').position).toEqual(xy(80, 40));
    expect(
      board()
        .placeAll(JSON.parse(JSON.stringify(pieces)))
        .placementOf('L').position,
    ).toEqual(xy(80, 40));
    expect(() => pieces.place('L', at(0, 0), { align: 'top' })).toThrow(/align.*"top".*"box"/);
  });

  it('is saved by its id', () => {
    const pieces = board().place({ id: 7 }, at(1, 2));
    expect(pieces.toJSON(({ id }) => id)).toEqual([[7, at(1, 2)]]);
    expect(JSON.stringify({ pieces })).toBe('{"pieces":[[{"id":7},{"col":1,"row":2}]]}');
  });
});

describe('depthAt', () => {
  it.each(LAYOUTS)('agrees with the pieces on %s', (_, layout) => {
    const pieces = new Pieces(layout);
    for (const cell of block(-1, -1, 4, 4)) {
      expect(depthAt(layout, layout.cellToWorld(cell))).toBe(pieces.place('a', cell).placementOf('a').depth);
    }
  });

  it('sorts by the feet within a cell', () => {
    const { depth } = new Pieces(SQ).place('tree', at(1, 1)).placementOf('tree');
    expect([47, 49].map((y) => depthAt(SQ, xy(40, y)) > depth)).toEqual([false, true]);
  });

  it('is over the raised cell that it stands on, and under the next', () => {
    const heights = new Heightmap(new GridBiMap({ layout: ISO, cols: 6, rows: 6 }), [[at(3, 3), 50]]);
    const { x, y } = heights.cellToWorld(at(3, 3));
    for (const feet of [xy(x, y - 14), xy(x, y + 14)]) {
      expect(depthAt(heights, feet)).toBeGreaterThan(depthOf(heights, at(3, 3)));
      expect(depthAt(heights, feet)).toBeLessThan(depthOf(heights, at(4, 3)));
    }
  });
});

describe('watchCells', () => {
  it.each(LAYOUTS)(
    'keeps a sprite for just the cells in view on %s, as the view and the board change',
    (_, layout) => {
      const random = seeded(4);
      const grid = new GridBiMap({ layout, cols: 12, rows: 12 });
      const shown = new Set();
      const watch = watchCells(grid, {
        enter(cell) {
          expect(shown.has(keyOf(cell))).toBe(false);
          shown.add(keyOf(cell));
          return keyOf(cell);
        },
        leave: (_cell, key) => expect(shown.delete(key)).toBe(true),
      });
      let view = { x: 0, y: 0, width: 0, height: 0 };
      for (let turn = 0; turn < 40; turn++) {
        const cell = at(random.int(0, 12), random.int(0, 12));
        if (turn % 4 === 0) {
          const { x, y } = layout.cellToWorld(cell);
          view = { x: x - random.between(50, 90), y: y - random.between(50, 90), width: 170, height: 140 };
          watch.update(view);
        } else if (!grid.delete(cell)) grid.add(cell);
        const inView = [...grid.keys()].filter((each) =>
          polygonsOverlap(grid.corners(each), rectCorners(view)),
        );
        expect([...shown].sort()).toEqual(keysOf(inView));
      }
      watch.destroy();
      expect(shown.size).toBe(0);
    },
  );

  it('touches only what changed on a large board, and tells of a raised cell', () => {
    const heights = new Heightmap(new GridBiMap({ layout: SQ, cols: 500, rows: 500 }));
    const log = [];
    const logAs = (type) => (cell) => void log.push(`${type} ${keyOf(cell)}`);
    const watch = watchCells(heights, {
      enter: logAs('enter'),
      leave: logAs('leave'),
      change: logAs('change'),
    });
    watch.update({ x: 3201, y: 3201, width: 60, height: 20 });
    watch.update({ x: 3233, y: 3201, width: 60, height: 20 });
    heights.set(at(101, 100), 4).set(at(7, 7), 4);
    expect(log).toEqual([
      'enter 100,100',
      'enter 101,100',
      'leave 100,100',
      'enter 102,100',
      'change 101,100',
    ]);
  });
});
