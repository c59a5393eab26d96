import { GridBiMap, hexLayout, isometricLayout, squareLayout, staggeredLayout } from 'grid-bimap';
import { expect, it } from 'vitest';
import { FINITE, fixture } from '../support/drawn.js';
import { at, block, xy } from '../support/naive.js';

function layoutFor(map) {
  const tile = { tileWidth: map.tilewidth, tileHeight: map.tileheight };
  const stagger = { ...tile, staggerAxis: map.staggeraxis, staggerIndex: map.staggerindex };
  return {
    orthogonal: () => squareLayout(tile),
    isometric: () => isometricLayout({ ...tile, origin: xy(((map.height - 1) * map.tilewidth) / 2, 0) }),
    staggered: () => staggeredLayout(stagger),
    hexagonal: () => hexLayout({ ...stagger, sideLength: map.hexsidelength }),
  }[map.orientation]();
}

it('has the 14 maps', () => expect(FINITE).toHaveLength(14));

it.each(FINITE)('a layout built by hand gives the centres and pixels of Tiled on %s', (name, answers) => {
  const map = JSON.parse(fixture(`${name}.tmj`));
  const cells = block(0, 0, map.width, map.height).filter((_, i) => map.layers[0].data[i]);
  const grid = new GridBiMap({ layout: layoutFor(map), cells });
  expect(grid.size).toBe(answers.layers[0].size);
  for (const [col, row, , x, y] of answers.layers[0].cells) expect(grid.get(at(col, row))).toEqual(xy(x, y));
  for (const [x, y, ...cell] of answers.picks) {
    expect(grid.worldToCell(xy(x, y))).toEqual(cell.length ? at(...cell) : undefined);
  }
});
