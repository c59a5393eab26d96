import { depthOf, GridBiMap, Heightmap, hexLayout, isometricLayout, neighbors, Pieces } from 'grid-bimap';
import { expect, it } from 'vitest';
import { at, block } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { STEP, watched } from '../support/scenes.js';

it.each([
  ['isometric', isometricLayout({ tileWidth: 64, tileHeight: 32 })],
  ['hex', hexLayout({ tileWidth: 56, tileHeight: 48, orientation: 'pointy' })],
])('keeps a walker on %s hills over both of its tiles, and behind the cliffs that it passes', (_, layout) => {
  const random = seeded(2);
  const grid = new GridBiMap({ layout, cols: 5, rows: 5 });
  let cliffs = 0;
  for (let round = 0; round < 200; round++) {
    const cells = block(0, 0, 5, 5);
    const heights = new Heightmap(
      grid,
      cells.map((cell) => [cell, random.pick([-16, 0, 0, 4, 64, 2000])]),
    );
    const from = at(random.int(1, 3), random.int(1, 3));
    const to = random.pick(neighbors(grid, from));
    const { pieces, walkers } = watched(new Pieces(heights).place('a', from));
    walkers.along('a', [to]);
    walkers.update(STEP / 2);
    const { depth } = pieces.placementOf('a');
    expect(depth).toBeGreaterThan(Math.max(depthOf(heights, from), depthOf(heights, to)));
    const yOf = (cell) => grid.cellToWorld(cell).y;
    const front = [from, to].filter((cell) => yOf(cell) === Math.max(yOf(from), yOf(to)));
    const isHigher = (cell) => front.every((own) => heights.get(cell) > heights.get(own));
    for (const cell of cells.filter((each) => yOf(each) === yOf(front[0]))) {
      expect(depthOf(heights, cell) > depth).toBe(isHigher(cell));
      if (isHigher(cell)) cliffs++;
    }
    pieces.clear();
  }
  expect(cliffs).toBeGreaterThan(100);
});
