import fc from 'fast-check';
import { InvalidArgumentError, traceCell } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { LAYOUTS } from '../support/layouts.js';
import { at, block, edges, inside, keyOf, middleOf, toOutline, toPolygon, xy } from '../support/naive.js';

const MAX = 2 ** 30;
const index = (limit) => fc.integer({ min: -limit, max: limit });
const nearCell = fc.record({ col: index(50), row: index(50) }, { noNullPrototype: true });
const anyCell = fc.oneof(
  nearCell,
  fc.record({ col: index(MAX), row: index(MAX) }, { noNullPrototype: true }),
);
const share = fc.integer({ min: -9999, max: 9999 }).map((n) => n / 7919);

describe.each(LAYOUTS)('%s', (_, layout) => {
  const pointNear = (cell, dx, dy) => {
    const { x, y } = layout.cellToWorld(cell);
    return xy(x + dx * layout.tileWidth, y + dy * layout.tileHeight);
  };

  it('takes cell to world to the same cell', () => {
    const roundTrip = (cell) => expect(layout.worldToCell(layout.cellToWorld(cell))).toStrictEqual(cell);
    fc.assert(
      fc.property(anyCell, (cell) => void roundTrip(cell)),
      { numRuns: 300 },
    );
    for (const col of [-MAX, -1, 0, MAX]) for (const row of [-MAX, -1, 0, MAX]) roundTrip(at(col, row));
  });

  it('picks the one outline that holds the point, and is nearest to the nearest outline', () => {
    fc.assert(
      fc.property(nearCell, share, share, (cell, dx, dy) => {
        const point = pointNear(cell, dx, dy);
        const around = block(cell.col - 4, cell.row - 4, 9, 9);
        fc.pre(around.every((each) => toOutline(point, layout.corners(each)) > 1e-6));
        const holders = around.filter((each) => inside(point, layout.corners(each)));
        expect(holders).toHaveLength(layout.gap ? Math.min(1, holders.length) : 1);
        expect(layout.worldToCell(point)).toEqual(holders[0]);
        const least = Math.min(...around.map((each) => toPolygon(point, layout.corners(each))));
        expect(toPolygon(point, layout.corners(layout.nearestCell(point)))).toBeCloseTo(least, 9);
        if (least) expect(layout.nearestCell(point, least * 0.99)).toBeUndefined();
      }),
      { numRuns: 150 },
    );
  });

  it('has the cell just inside each edge, and its neighbour just outside', () => {
    fc.assert(
      fc.property(nearCell, fc.integer({ min: 1, max: 99 }), (cell, percent) => {
        edges(layout.corners(cell)).forEach(([a, b], i) => {
          const length = Math.hypot(b.x - a.x, b.y - a.y);
          const outward = (by) =>
            xy(
              a.x + ((b.x - a.x) * percent) / 100 + ((b.y - a.y) / length) * by,
              a.y + ((b.y - a.y) * percent) / 100 - ((b.x - a.x) / length) * by,
            );
          expect(layout.worldToCell(outward(-1e-6))).toEqual(cell);
          expect(layout.worldToCell(outward((layout.gap ?? 0) + 1e-6))).toStrictEqual(
            layout.edgeNeighbors(cell)[i],
          );
        });
      }),
    );
  });

  it('has symmetric adjacency', () => {
    fc.assert(
      fc.property(anyCell, (cell) => {
        for (const next of layout.edgeNeighbors(cell).filter(layout.has)) {
          expect(layout.edgeNeighbors(next).map(keyOf)).toContain(keyOf(cell));
        }
      }),
    );
  });

  it('centres each cell in its bounding box', () => {
    for (const cell of block(-1, -1, 3, 3)) {
      const corners = layout.corners(cell);
      const ends = (pick) => xy(pick(...corners.map(({ x }) => x)), pick(...corners.map(({ y }) => y)));
      const middle = middleOf([ends(Math.min), ends(Math.max)]);
      expect(layout.cellToWorld(cell)).toEqual(xy(expect.closeTo(middle.x, 9), expect.closeTo(middle.y, 9)));
    }
  });

  it('gives an owner to every corner', () => {
    for (const corner of layout.gap ? [] : block(-2, -2, 4, 4).flatMap(layout.corners)) {
      expect(toOutline(corner, layout.corners(layout.worldToCell(corner)))).toBeLessThan(1e-9);
      expect([corner.x, corner.y].some((value) => Object.is(value, -0))).toBe(false);
    }
    expect(layout.nearestCell(layout.corners(at(0, 0))[2], 1e-9)).toBeDefined();
  });

  it('writes to out, and leaves it alone on a miss', () => {
    const [point, cell] = [xy(0, 0), at(0, 0)];
    expect(layout.cellToWorld(at(3, -2), point)).toBe(point);
    expect(layout.worldToCell(point, cell)).toBe(cell);
    for (const bad of [Number.NaN, Infinity, -Infinity, 1e15, -1e300]) {
      for (const miss of [xy(bad, 0), xy(0, bad)]) {
        expect(layout.worldToCell(miss, cell)).toBeUndefined();
        expect(layout.nearestCell(miss)).toBeUndefined();
      }
    }
    expect(cell).toEqual(at(3, -2));
  });

  it('refuses cells that cannot exist, and cannot be changed', () => {
    for (const cell of [
      at(0.5, 0),
      at(0, MAX + 1),
      at(Number.NaN, 0),
      at('1', 0),
      at(1n, 0),
      {},
      undefined,
    ]) {
      expect(layout.has(cell)).toBe(false);
      for (const method of ['cellToWorld', 'corners', 'edgeNeighbors']) {
        expect(() => layout[method](cell)).toThrow(InvalidArgumentError);
      }
    }
    expect(() => layout.cellToWorld(at(0.5, 7))).toThrow(/0\.5.*7.*whole numbers/);
    expect(() => Object.assign(layout.origin, { x: 1 })).toThrow(TypeError);
    expect(() => Object.assign(layout, { tileWidth: 1 })).toThrow(TypeError);
  });

  it('traces its outline into a path', () => {
    const calls = [];
    const log = (name) => (x, y) => calls.push([name, x, y]);
    traceCell(layout, at(1, 2), { moveTo: log('move'), lineTo: log('line'), closePath: log('close') });
    const corners = layout.corners(at(1, 2)).map(({ x, y }, i) => [i ? 'line' : 'move', x, y]);
    expect(calls).toEqual([...corners, ['close', undefined, undefined]]);
  });
});
