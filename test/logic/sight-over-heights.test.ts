import { fieldOfView, GridBiMap, Heightmap, lineOfSight, range } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { LAYOUTS, SQ } from '../support/layouts.js';
import { at, keyOf, toSegment } from '../support/naive.js';
import { seeded } from '../support/random.js';

const eyeHeight = 10;

function hills(layout, seed) {
  const random = seeded(seed);
  const heights = new Heightmap(new GridBiMap({ layout, cols: 8, rows: 8 }));
  for (const cell of heights.keys()) {
    const slope = layout.corners(cell).map(() => random.between(-10, 30));
    if (random() < 0.4 && layout.type !== 'triangle') heights.setSlope(cell, slope);
    else heights.set(cell, random.between(-5, 20));
  }
  return { heights, random, cells: [...heights.keys()] };
}

function strip(...levels) {
  const grid = new GridBiMap({ layout: SQ, cols: levels.length, rows: 1 });
  return new Heightmap(
    grid,
    levels.map((level, col) => [at(col, 0), level]),
  );
}

/** How far the drawn ground rises above the line, by sampling. There is no answer for a line through a corner. */
function sampledRise(heights, from, to) {
  const { grid } = heights;
  const [a, b] = [from, to].map((cell) => {
    const corners = grid.corners(cell);
    const mean = (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
    return { x: mean('x'), y: mean('y'), z: heights.get(cell) + eyeHeight };
  });
  if ([...grid.keys()].some((cell) => grid.corners(cell).some((corner) => toSegment(corner, a, b) < 1e-6)))
    return undefined;
  const riseAt = (share) => {
    const [x, y, z] = ['x', 'y', 'z'].map((axis) => a[axis] + share * (b[axis] - a[axis]));
    return (heights.heightAt({ x, y }) ?? -Infinity) - z;
  };
  return Math.max(...Array.from({ length: 600 }, (_, i) => riseAt(i / 600)));
}

describe('sight over heights', () => {
  it('is stopped by a hill only with eyeHeight, and only if the hill is above the line', () => {
    const sees = (heights, options) => lineOfSight(heights, at(0, 0), at(2, 0), options);
    expect([sees(strip(0, 1000, 0)), sees(strip(0, 1000, 0), { eyeHeight })]).toEqual([true, false]);
    expect([sees(strip(0, 10, 0), { eyeHeight }), sees(strip(0, 10.001, 0), { eyeHeight })]).toEqual([
      true,
      false,
    ]);
    expect([sees(strip(5, 5, 5), { eyeHeight: 0 }), sees(SQ, { eyeHeight: 0 })]).toEqual([true, true]);
  });

  it('hides the foot of a cliff from one who stands back from its edge', () => {
    expect(fieldOfView(strip(20, 20, 0, 0, 0, 0), at(0, 0), 9, { eyeHeight }).map(keyOf)).toEqual([
      '0,0',
      '1,0',
      '3,0',
      '4,0',
      '5,0',
    ]);
  });

  it('grazes a hill on one side, but is pinched between a hill and an opaque cell', () => {
    const heights = new Heightmap(new GridBiMap({ layout: SQ, cols: 2, rows: 2 })).set(at(1, 0), 50);
    const sees = (opaque) => lineOfSight(heights, at(0, 0), at(1, 1), { eyeHeight, opaque });
    expect([sees(undefined), sees((cell) => keyOf(cell) === '0,1')]).toEqual([true, false]);
  });

  it.each([-1, Number.NaN, Infinity, '2'])('refuses an eyeHeight of %o', (height) => {
    expect(() => fieldOfView(strip(0), at(0, 0), 1, { eyeHeight: height })).toThrow(/eyeHeight/);
  });

  // Rules take hexes as regular and as touching, so only such can be compared with the picture.
  it.each(LAYOUTS.filter(([name]) => !/squashed|flat hex|gap|bricks/.test(name)))(
    'agrees with the drawn ground on %s',
    (name, layout) => {
      const { heights, random, cells } = hills(layout, name.length);
      const answers = Array.from({ length: 90 }, () => [random.pick(cells), random.pick(cells)])
        .map(([from, to]) => ({ from, to, rise: sampledRise(heights, from, to) }))
        .filter(({ rise }) => Math.abs(rise) > 1.5)
        .map((pair) => ({ ...pair, sees: lineOfSight(heights, pair.from, pair.to, { eyeHeight }) }));
      expect(answers.filter(({ rise, sees }) => sees !== rise < 0)).toEqual([]);
      expect(new Set(answers.map(({ sees }) => sees)).size).toBe(2);
    },
  );

  it.each(LAYOUTS)('is the same from either end on %s, and gives the field of view', (name, layout) => {
    const { heights, random, cells } = hills(layout, name.length + 1);
    const options = { eyeHeight, opaque: ({ col, row }) => (3 * col + 5 * row) % 11 === 0 };
    for (const from of [0, 1, 2].map(() => random.pick(cells))) {
      const near = range(heights, from, 6);
      const seenFrom = (sees) => near.filter(sees).map(keyOf).sort();
      const field = fieldOfView(heights, from, 6, options).map(keyOf).sort();
      expect(seenFrom((cell) => lineOfSight(heights, from, cell, options))).toEqual(field);
      expect(seenFrom((cell) => lineOfSight(heights, cell, from, options))).toEqual(field);
    }
  });
});
