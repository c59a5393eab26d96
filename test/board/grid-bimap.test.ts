import fc from 'fast-check';
import {
  DuplicateValueError,
  GridBiMap,
  InvalidArgumentError,
  LimitError,
  MissingKeyError,
  squareLayout,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, ISO, LAYOUTS, SQ, STAG } from '../support/layouts.js';
import {
  at,
  block,
  inside,
  keyOf,
  keysOf,
  polygonsOverlap,
  rectCorners,
  toPolygon,
  xy,
} from '../support/naive.js';
import { seeded } from '../support/random.js';

describe.each(LAYOUTS)('on %s', (_, layout) => {
  it('answers as a scan of its outlines does, with holes, far cells and overlaps', () => {
    const random = seeded(1);
    const cells = [...block(-36, -4, 12, 8).filter(() => random() < 0.6), at(500, -900), at(31, 32)];
    const grid = new GridBiMap({ layout, cells });
    const near = (reach) => {
      const { x, y } = layout.cellToWorld(random.pick(cells));
      return xy(x + random.between(-reach, reach), y + random.between(-reach, reach));
    };
    const stack = new Map(cells.map((cell) => [keyOf(cell), [cell, layout.corners(cell)]]));
    for (let i = 0; i < 30; i++) {
      const [cell, centre] = [i % 2 ? random.pick(cells) : at(i % 7, 90), near(60)];
      const home = layout.cellToWorld(cell);
      grid.set(cell, centre);
      stack.delete(keyOf(cell));
      stack.set(keyOf(cell), [
        cell,
        layout.corners(cell).map(({ x, y }) => xy(x + centre.x - home.x, y + centre.y - home.y)),
      ]);
    }
    const outlines = [...stack.values()];
    for (const board of [grid, grid.clone(), GridBiMap.fromJSON(JSON.stringify(grid))]) {
      for (let i = 0; i < 100; i++) {
        const point = near(random.pick([30, 100, 1000, 1e6]));
        const top = outlines.findLast(([, outline]) => inside(point, outline));
        expect(board.worldToCell(point)).toEqual(top?.[0]);
        const least = Math.min(...outlines.map(([, outline]) => toPolygon(point, outline)));
        expect(toPolygon(point, board.corners(board.nearestCell(point)))).toBeCloseTo(least, 6);
        expect(board.nearestCell(point, least * 1.001)).toBeDefined();
        if (!top) expect(board.nearestCell(point, least * 0.999)).toBeUndefined();
        const rect = {
          ...near(80),
          width: random.pick([1, 90, 1e5]) * random(),
          height: random.pick([1, 90, 1e5]) * random(),
        };
        const overlapping = outlines.filter(([, outline]) => polygonsOverlap(outline, rectCorners(rect)));
        expect(keysOf(board.cellsInRect(rect))).toEqual(keysOf(overlapping.map(([cell]) => cell)));
      }
      const { x, y, width, height } = board.bounds();
      const all = outlines.flatMap(([, outline]) => outline);
      const ends = [Math.min, Math.max].flatMap((pick) =>
        ['x', 'y'].map((axis) => pick(...all.map((p) => p[axis]))),
      );
      expect([x, y, x + width, y + height]).toEqual(ends.map((end) => expect.closeTo(end, 8)));
    }
  });

  it('answers the same from the layout as with the same pairs placed by hand, on edges too', () => {
    const laid = new GridBiMap({ layout, cells: block(-2, -2, 5, 4) });
    const placed = new GridBiMap({ layout }).setAll(laid);
    expect([[...placed], placed.bounds(), placed.equals(laid)]).toEqual([[...laid], laid.bounds(), true]);
    for (const cell of block(-3, -3, 7, 6)) {
      for (const point of [layout.cellToWorld(cell), ...layout.corners(cell)]) {
        const answers = (grid) => [
          grid.worldToCell(point),
          grid.getKey(point),
          grid.nearestCell(point),
          keysOf(grid.cellsInRect({ ...point, width: 40, height: 9 })),
        ];
        expect(answers(placed)).toEqual(answers(laid));
      }
    }
  });

  it('finds a centre within a quarter quantum, and never a whole one away', () => {
    const random = seeded(2);
    const grid = new GridBiMap({ layout, cols: 3, rows: 3 });
    const { quantum } = grid;
    for (let i = 0; i < 200; i++) {
      if (i % 2)
        grid.set(
          at(1, 1),
          xy((9000.5 + random.between(-0.5, 0.5)) * quantum, random.pick([0.5, random()]) * quantum),
        );
      else grid.add(at(1, 1));
      const { x, y } = grid.get(at(1, 1));
      const angle = random.pick([0, Math.PI / 4, random() * 7]);
      const away = (by) => xy(x + Math.cos(angle) * by * quantum, y + Math.sin(angle) * by * quantum);
      expect([grid.getKey(away(0.25)), grid.getKey(away(-0.25))]).toEqual([at(1, 1), at(1, 1)]);
      expect([grid.getKey(away(1)), grid.getKey(away(-1))]).toEqual([undefined, undefined]);
      expect(() => grid.set(at(9, 9), away(0.25))).toThrow(DuplicateValueError);
    }
  });
});

it('follows a naive model as cells go between the layout and the hand', () => {
  const cells = [at(31, -1), at(0, 0), at(1, 0), at(32, 0)];
  const points = [...cells.map((cell) => HEXY.cellToWorld(cell)), xy(3, 3)];
  const step = fc.tuple(
    fc.constantFrom('add', 'add', 'set', 'forceSet', 'inverse', 'delete', 'swap'),
    fc.nat(3),
    fc.nat(4),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const grid = new GridBiMap({ layout: HEXY, cols: 2, rows: 1 });
      const model = new Map([
        [1, 1],
        [2, 2],
      ]);
      for (const [name, c, given] of steps) {
        const p = name === 'add' ? c : given;
        const holder = [...model].find(([, value]) => value === p)?.[0];
        const write = {
          add: () => grid.add(cells[c]),
          set: () => grid.set(cells[c], points[p]),
          forceSet: () => grid.forceSet(cells[c], points[p]),
          inverse: () => grid.inverse.set(points[p], cells[c]),
          delete: () => grid.delete(cells[c]),
          swap: () =>
            grid.setAll([
              [cells[c], points[p]],
              [cells[holder], points[model.get(c)]],
            ]),
        }[name];
        const taken = holder !== undefined && holder !== c;
        if (name === 'swap' && !(taken && model.has(c))) continue;
        if (
          name === 'inverse'
            ? model.has(c) && model.get(c) !== p
            : taken && (name === 'add' || name === 'set')
        ) {
          expect(write).toThrow(DuplicateValueError);
        } else {
          write();
          if (name === 'swap') model.set(holder, model.get(c));
          else if (taken && name !== 'delete') model.delete(holder);
          model[name === 'delete' ? name : 'set'](c, p);
        }
        expect(new Set(grid)).toEqual(new Set([...model].map(([i, j]) => [cells[i], points[j]])));
        expect(grid.size).toBe(model.size);
        expect(points.map((point) => grid.getKey(point))).toEqual(
          points.map((_, j) => cells[[...model].find(([, v]) => v === j)?.[0]]),
        );
        expect(cells.map((cell) => grid.has(cell))).toEqual(cells.map((_, i) => model.has(i)));
        expect([...GridBiMap.fromJSON(grid.toJSON())]).toEqual([...grid]);
      }
    }),
  );
});

it('has the known bounds, and misses within them', () => {
  const bounds = (layout, cols, rows) => new GridBiMap({ layout, cols, rows }).bounds();
  expect(bounds(HEXY, 10, 10)).toEqual({ x: 0, y: 0, width: 294, height: 248 });
  expect(bounds(STAG, 10, 10)).toEqual({ x: 0, y: 0, width: 672, height: 176 });
  expect(bounds(ISO, 10, 6)).toEqual({ x: -192, y: 0, width: 512, height: 256 });
  expect(bounds(SQ, 0, 5)).toEqual({ x: 0, y: 0, width: 0, height: 0 });
  expect(new GridBiMap({ layout: HEXY, cols: 5, rows: 5 }).worldToCell(xy(2, 2))).toBeUndefined();
});

it('takes touching for no overlap, and rectangles of any size', () => {
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 19.2 }), cols: 40, rows: 3 });
  const found = (x, y, width, height) => keysOf(grid.cellsInRect({ x, y, width, height }));
  expect(found(31 * 19.2, 19.2, 19.2, 19.2)).toEqual(['31,1']);
  expect([found(5, 5, 0, 0), found(20, 5, -3, -3), found(Number.NaN, 0, 9, 9)]).toEqual([
    ['0,0'],
    ['0,0', '1,0'],
    [],
  ]);
  expect(found(-Infinity, -Infinity, Infinity, Infinity)).toHaveLength(120);
  expect(found(-1e300, -1e300, 2e300, 2e300)).toHaveLength(120);
  expect([found(1e300, 0, 9, 9), found(0, Infinity, 9, 9)]).toEqual([[], []]);
  grid.set(at(0, 0), xy(-50, -50));
  expect([found(1e300, 0, 9, 9), found(0, Infinity, 9, 9), found(0, -1e18, 1, 1)]).toEqual([[], [], []]);
  expect([grid.worldToCell(xy(1e18, 0)), grid.worldToCell(xy(0, -1e300))]).toEqual([undefined, undefined]);
});

it('iterates row by row, then by hand, and visits a moved cell once', () => {
  const far = 2 ** 30;
  const grid = new GridBiMap({
    layout: SQ,
    cells: [at(40, 1), at(far, far), at(-far, 1), at(3, -far), at(3, 0), at(3, 0)],
  });
  grid.set(at(9, 9), xy(1, 1)).set(at(-9, -9), xy(2, 2));
  const order = [at(3, -far), at(3, 0), at(-far, 1), at(40, 1), at(far, far), at(9, 9), at(-9, -9)];
  const seen = [];
  for (const [cell, { x, y }] of grid) grid.set(cell, xy(x + seen.push(cell), y));
  expect(seen).toEqual(order);
});

it('is bare pairs without a layout', () => {
  const grid = new GridBiMap().set(at(1, 1), xy(10, 10)).set(at(2, 2), xy(-500, 40));
  expect([grid.worldToCell(xy(10.01, 10)), grid.worldToCell(xy(11, 10))]).toEqual([at(1, 1), undefined]);
  expect([
    grid.nearestCell(xy(-1e9, 0)),
    grid.nearestCell(xy(13, 14), 5),
    grid.nearestCell(xy(13, 14), 4.9),
  ]).toEqual([at(2, 2), at(1, 1), undefined]);
  expect([grid.corners(at(1, 1)), grid.bounds()]).toEqual([[], { x: -500, y: 10, width: 510, height: 30 }]);
  expect([...grid.cellsInRect({ x: 0, y: 0, width: 20, height: 20 })]).toEqual([at(1, 1)]);
  expect(() => grid.add(at(0, 0))).toThrow(/layout/);
});

it('finds a cell at exactly the greatest distance, however that rounds', () => {
  const grid = new GridBiMap().set(at(1, 1), xy(-6, -6));
  for (let tenths = -60; tenths < 60; tenths++) {
    const along = tenths / 10;
    expect(grid.nearestCell(xy(along, -6), along + 6)).toEqual(at(1, 1));
    expect(grid.nearestCell(xy(-6, along), along + 6)).toEqual(at(1, 1));
  }
});

it('finds a hand-placed cell with a line along its edge, however that rounds', () => {
  const layout = squareLayout({ tileWidth: 1.2, tileHeight: 0.6 });
  for (let tenths = -60; tenths < 60; tenths++) {
    const grid = new GridBiMap({ layout }).set(at(1, 1), xy(tenths / 10, 0));
    for (const side of [-6, 6]) {
      const line = { x: (tenths + side) / 10, y: -1, width: 0, height: 2 };
      expect([...grid.cellsInRect(line)]).toEqual([at(1, 1)]);
    }
  }
});

it('judges a batch across a rounding boundary', () => {
  const grid = new GridBiMap({ quantum: 1 });
  expect(() =>
    grid.setAll([
      [at(0, 0), xy(0.49, 0)],
      [at(1, 0), xy(0.51, 0)],
    ]),
  ).toThrow(DuplicateValueError);
  grid.setAll([
    [at(0, 0), xy(0.2, 0)],
    [at(1, 0), xy(0.9, 0)],
  ]);
  expect(grid.forceSet(at(2, 0), xy(0.5, 0))).toHaveLength(2);
});

it('keeps no reference, and hands out none', () => {
  const [cell, point] = [at(-0, 1), xy(-0, 5)];
  const grid = new GridBiMap({ layout: SQ });
  grid.subscribe(({ added }) => Object.assign(added[0][1], xy(7, 7)));
  grid.set(cell, point);
  for (const given of [cell, point, grid.get(cell), grid.getKey(point), grid.bounds(), ...[...grid][0]])
    Object.assign(given, xy(9, 9), at(9, 9));
  expect([...grid]).toStrictEqual([[at(0, 1), xy(0, 5)]]);
  expect(grid.bounds().x).toBe(-16);
});

it('refuses bad writes whole, and takes bad look-ups as misses', () => {
  const grid = new GridBiMap({ layout: SQ, cols: 2, rows: 2 });
  for (const cell of [at(0.5, 0), at(2 ** 30 + 1, 0), at(2 ** 32, 0), undefined]) {
    expect(() =>
      grid.setAll([
        [at(5, 5), xy(1, 1)],
        [cell, xy(0, 0)],
      ]),
    ).toThrow(InvalidArgumentError);
    expect(() => grid.add(cell)).toThrow(/whole numbers/);
    expect(() => new GridBiMap({ layout: SQ, cells: [cell] })).toThrow(/whole numbers/);
    expect([grid.has(cell), grid.get(cell), grid.delete(cell)]).toEqual([false, undefined, false]);
  }
  for (const x of [Number.NaN, Infinity, 1e300]) {
    expect(() => grid.set(at(0, 0), xy(x, 0))).toThrow(`${x}`);
    for (const name of ['getKey', 'worldToCell', 'nearestCell']) expect(grid[name](xy(x, 0))).toBeUndefined();
  }
  expect([...grid.keys()]).toEqual(block(0, 0, 2, 2));
  expect(() => grid.cellToWorld(at(7, 8))).toThrow(MissingKeyError);
  expect(() => grid.corners(at(7, 8))).toThrow(/7.*8/);
  expect(() => new GridBiMap({ layout: SQ, cols: 8193, rows: 8192 })).toThrow(LimitError);
  expect(() => new GridBiMap({ layout: SQ, cols: 1e9, rows: 1e9 })).toThrow(/layout alone/);
  expect(() => new GridBiMap({ layout: SQ, cols: 3 })).toThrow(/whole numbers/);
  expect(() => new GridBiMap({ cols: 3, rows: 3 })).toThrow(/layout/);
  expect(() => new GridBiMap({ layout: SQ, quantum: 17 })).toThrow(/quantum is 17/);
  expect([grid.quantum, new GridBiMap({ layout: squareLayout({ tileWidth: 1 }) }).quantum]).toEqual([
    1 / 16,
    1 / 256,
  ]);
});
