import {
  CellMap,
  cellKey,
  fieldOfView,
  GridBiMap,
  Heightmap,
  hexLayout,
  lineOfSight,
  PairMap,
  range,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { naiveNeighbors } from '../support/graph.js';
import { ISO, LAYOUTS, SQ, TILINGS } from '../support/layouts.js';
import { at, block, keyOf, middleOf, sharedCorners } from '../support/naive.js';
import { seeded } from '../support/random.js';

const sorted = (cells) => cells.map(keyOf).sort();
const lightWalls = true;

describe('lit walls', () => {
  it.each([SQ, ISO])('show all of a room from anywhere in it, and nothing of the walls behind', (layout) => {
    const opaque = ({ col, row }) => col < 1 || row < 1 || col > 11 || row > 6;
    for (const from of block(1, 1, 11, 6))
      expect(sorted(fieldOfView(layout, from, 30, { opaque, lightWalls }))).toEqual(
        sorted(block(0, 0, 13, 8)),
      );
  });

  it('show all 30 walls of a corridor', () => {
    const seen = fieldOfView(SQ, at(0, 0), 7, {
      opaque: ({ row }) => row !== 0,
      diagonals: true,
      lightWalls,
    });
    expect(sorted(seen)).toEqual(sorted(block(-7, -1, 15, 3)));
  });

  it.each(TILINGS)(
    'are those with a face or a corner toward the viewer on seen floor: %s',
    (_name, given) => {
      // Sight does not depend on how the art is squashed, so hexes are judged as regular ones.
      const layout =
        given.type === 'hex'
          ? hexLayout({ radius: 20, staggerAxis: given.staggerAxis, staggerIndex: given.staggerIndex })
          : given;
      const random = seeded(5);
      const cells = block(-5, -5, 11, 11);
      const grid = new GridBiMap({ layout: given, cells });
      for (let round = 0; round < 4; round++) {
        const opaque = new CellMap(cells.filter(() => random() < 0.3).map((cell) => [cell, true]));
        const from = at(random.int(-2, 2), random.int(-2, 2));
        opaque.delete(from);
        const eye = middleOf(layout.corners(from));
        /** Whether the eye is strictly on a floor cell's side of its edge with another cell. */
        function isFacing(floor, other) {
          const [a, b] = sharedCorners(layout, floor, other);
          const sideOf = ({ x, y }) => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
          return sideOf(eye) / sideOf(middleOf(layout.corners(floor))) > 1e-6;
        }
        function isBoundedBy(floor, wall) {
          const shared = sharedCorners(layout, floor, wall);
          if (shared.length !== 1) return shared.length === 2 && isFacing(floor, wall);
          const atCorner = naiveNeighbors(layout, floor).filter((next) =>
            sharedCorners(layout, next, wall).some(
              ({ x, y }) => Math.hypot(x - shared[0].x, y - shared[0].y) < 1e-6,
            ),
          );
          return atCorner.every((next) => isFacing(floor, next));
        }
        const plain = fieldOfView(grid, from, 40, { opaque });
        const floors = plain.filter((cell) => !opaque.has(cell));
        const isNear = (a, b) => Math.abs(a.col - b.col) < 3 && Math.abs(a.row - b.row) < 3;
        const walls = [...opaque.keys()].filter((wall) =>
          floors.some((floor) => isNear(floor, wall) && isBoundedBy(floor, wall)),
        );
        const expected = [...new Set(sorted([...plain, ...walls]))];
        expect(sorted(fieldOfView(grid, from, 40, { opaque, lightWalls }))).toEqual(expected);
      }
    },
  );

  it('are the same by either method, at any range and across a seam, with the nearest first', () => {
    const random = seeded(6);
    const walls = new PairMap([], { hashKey: cellKey }).set(at(99, 99), at(99, 100), true);
    const wrap = { cols: 30, rows: 30 };
    for (let round = 0; round < 150; round++) {
      const dark = new Set(sorted(block(0, 0, 30, 30).filter(() => random() < 0.25)));
      const opaque = ({ col, row }) => dark.has(keyOf(at((col + 30) % 30, (row + 30) % 30)));
      const options = { opaque, lightWalls, round: random() < 0.5, diagonals: random() < 0.5 };
      const radius = random.int(0, 9);
      const seen = fieldOfView(SQ, at(0, 0), radius, options);
      const general = fieldOfView(SQ, at(0, 0), radius, { ...options, walls });
      const squaresOf = (cells) => cells.map(({ col, row }) => col * col + row * row);
      expect(sorted(general)).toEqual(sorted(seen));
      for (const cells of [seen, general])
        expect(squaresOf(cells)).toEqual(squaresOf(cells).sort((a, b) => a - b));
      expect(sorted(fieldOfView(SQ, at(0, 0), radius, { ...options, wrap }))).toEqual(
        sorted(seen.map(({ col, row }) => at((col + 30) % 30, (row + 30) % 30))),
      );
    }
  });
});

describe('a round range', () => {
  it.each([
    ['squares', SQ, 32],
    ['hexes', hexLayout({ radius: 20 }), 20 * Math.sqrt(3)],
    ['flat hexes', hexLayout({ radius: 20, staggerAxis: 'x' }), 20 * Math.sqrt(3)],
  ])('is the circle of the radius plus half a step on %s', (_name, layout, step) => {
    const from = at(1, 2);
    const { x, y } = layout.cellToWorld(from);
    for (const radius of [0, 1, 4, 6.2, 9]) {
      const isInside = (cell) =>
        Math.hypot(layout.cellToWorld(cell).x - x, layout.cellToWorld(cell).y - y) <= (radius + 0.5) * step;
      expect(sorted(fieldOfView(layout, from, radius, { round: true }))).toEqual(
        sorted(block(-15, -15, 34, 34).filter(isInside)),
      );
    }
  });

  it.each(LAYOUTS)(
    'cuts the same shadows as a wider view, and holds the plain range: %s',
    (_name, layout) => {
      const opaque = ({ col, row }) => (col * 7 + row * 13) % 11 === 3;
      const circle = new Set(sorted(fieldOfView(layout, at(0, 0), 5, { round: true })));
      const wide = sorted(fieldOfView(layout, at(0, 0), 12, { opaque }));
      expect(sorted(fieldOfView(layout, at(0, 0), 5, { opaque, round: true }))).toEqual(
        wide.filter((key) => circle.has(key)),
      );
      expect(sorted(range(layout, at(0, 0), 5)).filter((key) => !circle.has(key))).toEqual([]);
    },
  );
});

it.each(TILINGS)('sees over hills and cliffs just what each line does, far out too: %s', (_name, layout) => {
  const random = seeded(7);
  const heights = new Heightmap(
    new GridBiMap({ layout, cells: block(-11, -11, 23, 23).filter(() => random() < 0.97) }),
  );
  for (const cell of heights.keys()) {
    const rolling = layout.corners(cell).map(({ x, y }) => 12 * (Math.sin(x / 70) + Math.sin(y / 90)));
    if (layout.type === 'triangle' || random() < 0.1) heights.set(cell, 10 * random.int(-2, 2));
    else heights.setSlope(cell, rolling);
  }
  const from = [...heights.keys()].find(({ col, row }) => col >= 0 && row === 0);
  const options = { eyeHeight: 20, opaque: ({ col, row }) => (col * 5 + row * 17) % 61 === 30 };
  const expected = [...heights.keys()].filter((cell) => lineOfSight(heights, from, cell, options));
  expect(sorted(fieldOfView(heights, from, 99, options))).toEqual(sorted(expected));
});
