import { GridBiMap, hexLayout, outlineOf, range, turnCells, turnLayout, wrapCell } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, LAYOUTS, SQ, TRI } from '../support/layouts.js';
import { at, block, keyOf } from '../support/naive.js';

const rounded = (rings) =>
  rings.map((ring) => ring.map(({ x, y }) => `${x.toFixed(3)} ${y.toFixed(3)}`).sort()).sort();

describe('an outline on a wrapping board', () => {
  const wrap = { cols: 12, rows: 12 };

  it('gives 19 hexes on the seam one ring of 30', () => {
    const grid = new GridBiMap({ layout: hexLayout({ radius: 20 }), ...wrap });
    const cells = range(grid, at(0, 5), 2, { wrap });
    expect(outlineOf(grid, cells, { wrap }).map((ring) => ring.length)).toEqual([30]);
  });

  it.each(LAYOUTS)(
    'is that of the same region, with its hole, on the endless layout: %s',
    (_name, layout) => {
      const region = [at(2, 2), ...block(-3, -3, 6, 6).filter(({ col, row }) => col !== 0 || row !== 0)];
      const cells = region.map((cell) => wrapCell(layout, cell, { wrap }));
      expect(rounded(outlineOf(new GridBiMap({ layout, ...wrap }), cells, { wrap }))).toEqual(
        rounded(outlineOf(layout, region)),
      );
    },
  );

  it('cuts a belt round the world at the seam', () => {
    const belt = [at(6, 3), ...block(0, 3, 12, 2)];
    expect(rounded(outlineOf(SQ, belt, { wrap }))).toEqual(rounded(outlineOf(SQ, belt)));
  });
});

describe('a pivot between cells', () => {
  it.each(LAYOUTS.filter(([, { type }]) => type !== 'triangle'))(
    'flips 8 × 8 in place, and saves: %s',
    (_name, layout) => {
      const turns = layout.type === 'hex' ? 3 : 2;
      const grid = new GridBiMap({ layout, cols: 8, rows: 8 });
      grid.setLayout(turnLayout(layout, turns, at(3.5, 3.5)));
      const opened = GridBiMap.fromJSON(JSON.stringify(grid));
      const opposite = block(0, 0, 8, 8).map(({ col, row }) => at(7 - col, 7 - row));
      expect(opposite.map((cell) => opened.worldToCell(layout.cellToWorld(cell)))).toEqual(block(0, 0, 8, 8));
      expect(turnCells(layout, block(0, 0, 8, 8), at(3.5, 3.5), turns)).toEqual(opposite);
    },
  );

  it('turns a tetromino, and triangles, about a corner', () => {
    expect(turnCells(SQ, block(0, 1, 4, 1), at(1.5, 1.5))).toEqual(block(2, 0, 1, 4));
    const sixRoundACorner = block(1, 1, 3, 2);
    const turned = turnCells(TRI, sixRoundACorner, at(2, 1.5)).map(keyOf);
    expect([...turned].sort()).toEqual(sixRoundACorner.map(keyOf).sort());
    expect(turned.filter((key, i) => key === keyOf(sixRoundACorner[i]))).toEqual([]);
  });

  it.each([
    [SQ, 1, at(0.5, 0)],
    [SQ, 2, at(0.25, 0)],
    [HEXY, 1, at(0.5, 0)],
    [TRI, 1, at(0.5, 0)],
  ])('is refused where cells would not land on cells (%#)', (layout, turns, pivot) => {
    expect(() => turnLayout(layout, turns, pivot)).toThrow(/pivot is .*takes cells onto cells/);
    expect(() => turnCells(layout, [], pivot, turns)).toThrow(/pivot is .*takes cells onto cells/);
  });
});
