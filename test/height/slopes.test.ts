import { readFileSync } from 'node:fs';
import { GridBiMap, Heightmap, Pieces, turnLayout, Walkers } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, ISO, LAYOUTS, SQ } from '../support/layouts.js';
import { at, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';

const flat = (layout = SQ) => new Heightmap(new GridBiMap({ layout, cols: 4, rows: 4 }));

describe.each(LAYOUTS)('slopes on %s', (_, layout) => {
  it('are picked where a ray from the eye first goes under the surface', () => {
    const random = seeded(6);
    const heights = flat(layout);
    for (const cell of heights.keys())
      if (random() < 0.8)
        heights.setSlope(
          cell,
          layout.corners(cell).map(() => random.int(1, 30)),
        );
    const march = ({ x, y }) => {
      for (let z = 31; z > -0.06; z -= 0.05) {
        if (z <= (heights.heightAt(xy(x, y + z)) ?? -1)) return heights.grid.worldToCell(xy(x, y + z));
      }
      return undefined;
    };
    const box = heights.bounds();
    const points = Array.from({ length: 60 }, () =>
      xy(box.x + random() * box.width, box.y + random() * box.height),
    );
    // The ray's steps can pass through a sliver, or over an edge.
    const isClear = ({ x, y }) =>
      [-0.3, 0.3].every((by) => JSON.stringify(march(xy(x, y + by))) === JSON.stringify(march(xy(x, y))));
    const clear = points.filter(isClear);
    expect(clear.length).toBeGreaterThan(45);
    expect(clear.map((point) => heights.worldToCell(point))).toEqual(clear.map(march));
    const tops = [...heights.keys()].flatMap((cell) => heights.corners(cell));
    expect(box.y).toBeCloseTo(Math.min(heights.grid.bounds().y, ...tops.map(({ y }) => y)), 9);
  });
});

it('gives a ramp its corners, centre, wall and heights', () => {
  const heights = flat().setSlope(at(1, 1), [0, 16, 16, 0]);
  expect(heights.corners(at(1, 1))).toEqual([xy(32, 32), xy(64, 16), xy(64, 48), xy(32, 64)]);
  expect([heights.get(at(1, 1)), heights.cellToWorld(at(1, 1))]).toEqual([8, xy(48, 40)]);
  expect(heights.walls(at(1, 1))).toEqual([[xy(32, 64), xy(64, 48), xy(64, 64), xy(32, 64)]]);
  expect([xy(40, 35), xy(56, 60), xy(5, 5), xy(-5, 5)].map((point) => heights.heightAt(point))).toEqual([
    4,
    12,
    0,
    undefined,
  ]);
  expect([heights.pick(xy(60, 60)).face, heights.pick(xy(60, 20))]).toEqual([
    'side',
    { cell: at(1, 1), face: 'top' },
  ]);
  expect(heights.set(at(1, 1), 8).getSlope(at(1, 1))).toEqual([8, 8, 8, 8]);
  expect(() => heights.setSlope(at(1, 1), [1, 2, 3])).toThrow(/\[1,2,3\].*4 finite numbers/);
});

it('keeps a walker on the surface', () => {
  const heights = flat().setSlope(at(1, 0), [0, 16, 16, 0]).set(at(2, 0), 16);
  const walkers = new Walkers(new Pieces(heights).place('a', at(0, 0)), { speed: 1 });
  walkers.goTo('a', at(2, 0));
  for (let frame = 0; frame < 16; frame++) {
    walkers.update(125);
    const { x, y } = walkers.positionOf('a');
    expect(16 - y).toBeCloseTo(heights.heightAt(xy(x, 16)), 5);
  }
});

it('turns with the board, and goes level on a layout with other corners', () => {
  const heights = flat(ISO).setSlope(at(1, 1), [20, 0, 0, 0]);
  heights.grid.setLayout(turnLayout(ISO, 1, at(1, 1)));
  expect(heights.corners(at(1, 1))[0]).toEqual(xy(32, 28));
  heights.grid.setLayout(HEXY);
  expect(heights.getSlope(at(1, 1))).toEqual([5, 5, 5, 5, 5, 5]);
});

it('saves slopes as format 2, and opens them whole', () => {
  const save = JSON.parse(readFileSync(new URL('../fixtures/saves/heights-2.json', import.meta.url), 'utf8'));
  const heights = flat().setAll(save);
  expect([heights.getSlope(at(1, 0)), heights.get(at(2, 2)), heights.toJSON()]).toEqual([
    [-4, 4, 4, -4],
    9,
    save,
  ]);
  expect(() => flat().setAll(save.slice(0, -1))).toThrow(/whole save/);
  expect(heights.set(at(1, 0), 0).toJSON()).toEqual([[at(2, 2), 9]]);
});
