// @vitest-environment happy-dom
import {
  dragPieces,
  GridBiMap,
  Heightmap,
  hexLayout,
  Pieces,
  PolygonBoard,
  squareLayout,
  Walkers,
} from 'grid-bimap';
import { expect, it } from 'vitest';
import { LAYOUTS, SQ } from '../support/layouts.js';
import { at, keyOf, xy } from '../support/naive.js';
import { mouse, plainBoard, setUpPlainPage } from '../support/plain-page.js';

setUpPlainPage();

/** `swipe(from, by)` takes a world point and a stroke, and gives the event. */
function swipesOn(grid) {
  const board = plainBoard(grid, { sprites: false });
  function swipe(from, by) {
    const heard = [];
    board.at = { x: 300 - from.x, y: 200 - from.y };
    const stop = board.input.on('swipe', (event) => heard.push(event));
    mouse.drag([300, 200], [300 + by.x, 200 + by.y]);
    stop();
    return heard[0];
  }
  return { ...board, swipe };
}

it.each(LAYOUTS)('on %s, a swipe goes the way of a step, with or without a cell there', (_, layout) => {
  const cell = at(2, 2);
  const centre = layout.cellToWorld(cell);
  const whole = swipesOn(layout);
  const alone = swipesOn(new GridBiMap({ layout, cells: [cell] }));
  for (const next of layout.edgeNeighbors(cell)) {
    const walkers = new Walkers(new Pieces(layout).place('a', cell));
    const steps = [];
    walkers.on('stepstart', (event) => steps.push(event));
    walkers.along('a', [next]);
    const [{ direction, facing }] = steps;
    const stroke = xy(100 * direction.x + 1, 100 * direction.y - 1);
    const near = xy(expect.closeTo(direction.x), expect.closeTo(direction.y));
    expect(whole.swipe(centre, stroke)).toMatchObject({ cell, neighbor: next, direction: near, facing });
    expect(alone.swipe(centre, stroke)).toMatchObject({ cell, neighbor: undefined, direction: near, facing });
  }
});

it('takes a swipe from a gap as one from the nearest cell, but not one from far off or from a hole', () => {
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 50, gap: 15 }), cols: 4, rows: 4 });
  grid.delete(at(1, 2));
  const { swipe, input, pieces } = swipesOn(grid);
  pieces.place('two', at(1, 0));
  dragPieces({ input, pieces }, { canLift: () => false });
  const said = (x, y) => {
    const event = swipe(xy(x, y), xy(80, 10));
    return event && `${keyOf(event.cell)} ${event.piece} ${event.facing} ${event.neighbor?.col}`;
  };
  expect([said(61, 25), said(57, 57), said(190, 25), said(-10, 25), said(-40, 25), said(90, 155)]).toEqual([
    '1,0 two right 2',
    '0,0 undefined right 1',
    '3,0 undefined right undefined',
    '0,0 undefined right 1',
    undefined,
    undefined,
  ]);
});

it('takes a swipe from where three gaps between hexes meet', () => {
  const layout = hexLayout({ radius: 30, gap: 12 });
  const centres = [at(0, 0), at(1, 0), at(0, 1)].map((cell) => layout.cellToWorld(cell));
  const middle = xy(...['x', 'y'].map((axis) => centres.reduce((sum, centre) => sum + centre[axis], 0) / 3));
  expect(layout.worldToCell(middle)).toBeUndefined();
  expect(swipesOn(layout).swipe(middle, xy(-80, 0)).facing).toBe('left');
});

it('gives the direction over the ground on hills, and the stroke’s own where no polygon lies that way', () => {
  const hills = new Heightmap(new GridBiMap({ layout: SQ, cols: 2, rows: 1 })).set(at(1, 0), 16);
  expect(swipesOn(hills).swipe(xy(16, 16), xy(80, -20))).toMatchObject({
    direction: xy(1, 0),
    facing: 'right',
  });
  const regions = new PolygonBoard(
    [0, 32].map((x, col) => [at(col, 0), [xy(x, 0), xy(x + 32, 0), xy(x + 32, 32), xy(x, 32)]]),
  );
  const { swipe } = swipesOn(regions);
  expect(swipe(xy(16, 16), xy(40, 6))).toMatchObject({ neighbor: at(1, 0), facing: 'right' });
  expect(swipe(xy(16, 16), xy(0, -40))).toMatchObject({ neighbor: undefined, direction: xy(0, -1) });
});
