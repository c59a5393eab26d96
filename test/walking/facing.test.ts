import { GridBiMap, isometricLayout, neighbors, Pieces, squareLayout, turnLayout } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { LAYOUTS } from '../support/layouts.js';
import { at, block, xy } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { STEP, sceneOf, watched } from '../support/scenes.js';

const ISO = isometricLayout({ tileWidth: 64, tileHeight: 32 });
const footprint = block(0, 0, 2, 2);
const sceneOn = (layout, options) =>
  watched(new Pieces(new GridBiMap({ layout, cols: 11, rows: 11 })), options);

describe('a turned view', () => {
  it.each([at(6, 5), 'down-right'])(
    'names the same cell by its new direction, for a piece turned to %j',
    (toward) => {
      const { grid, pieces, walkers } = sceneOn(ISO);
      pieces.place('a', at(5, 5));
      walkers.face('a', toward);
      grid.setLayout(turnLayout(ISO, 1, at(5, 5)));
      expect([walkers.cellAhead('a'), walkers.facingOf('a')]).toEqual([at(6, 5), 'down-left']);
    },
  );

  it.each(LAYOUTS)('never changes the cell that a piece faces, on %s', (name, layout) => {
    const random = seeded(name.length);
    for (const diagonals of [false, true]) {
      const { grid, pieces, walkers, run } = sceneOn(layout, { diagonals });
      const turns = [
        () => {},
        () => walkers.face('a', xy(random.between(-1, 1), random.between(-1, 1))),
        () => walkers.face('a', at(random.int(0, 10), random.int(0, 10))),
        () => walkers.goTo('a', random.pick(neighbors(grid, at(5, 5), { diagonals }))),
      ];
      for (let round = 0; round < 24; round++) {
        pieces.place('a', at(5, 5));
        turns[round % 4]();
        run();
        const ahead = walkers.cellAhead('a');
        grid.setLayout(turnLayout(layout, random.int(0, 5), at(random.int(0, 9), 4)));
        expect(walkers.cellAhead('a')).toEqual(ahead);
      }
    }
  });

  it('or a resized one, keeps the nearest of eight cells', () => {
    const { grid, pieces, walkers } = sceneOn(squareLayout({ tileWidth: 32 }), { diagonals: true });
    pieces.place('a', at(5, 5));
    walkers.face('a', at(8, 7));
    grid.setLayout(squareLayout({ tileWidth: 128, tileHeight: 16 }));
    expect(walkers.cellAhead('a')).toEqual(at(6, 6));
  });
});

describe('a large piece', () => {
  it.each([
    ['right', at(6, 4)],
    ['down', at(4, 6)],
    ['left', at(3, 4)],
    ['up', at(4, 3)],
  ])('that faces %s looks past its own cells', (facing, cell) => {
    const { pieces, walkers } = sceneOn(squareLayout({ tileWidth: 32 }));
    pieces.place('a', at(4, 4), { footprint });
    walkers.face('a', facing);
    expect(walkers.cellAhead('a')).toEqual(cell);
  });

  it.each([
    [['...', '..#'], at(2, 1), undefined],
    [['...', '..b'], at(2, 1), 'b'],
    [['..b', '...'], at(2, 0), 'b'],
    [['..', '..'], at(2, 0), undefined],
  ])('bumps into the cell that stops it, and then faces that: %j', (picture, cell, other) => {
    const { grid, pieces, walkers } = sceneOf(picture);
    const bumps = [];
    walkers.on('bump', (event) => bumps.push([event.cell, event.other]));
    pieces.place('a', at(0, 0), { footprint });
    walkers.steer('a', xy(1, 0));
    walkers.update(STEP);
    expect([bumps, walkers.cellAhead('a')]).toEqual([[[cell, other]], grid.has(cell) ? cell : undefined]);
  });

  it.each(LAYOUTS.filter(([, { type }]) => type !== 'triangle'))(
    'and a small one face each other after an approach, on %s',
    (_, layout) => {
      for (const start of [at(0, 4), at(10, 5), at(4, 0), at(5, 10), at(0, 0), at(10, 10)]) {
        const { grid, pieces, walkers, run } = sceneOn(layout);
        const cells = [at(4, 4), ...neighbors(grid, at(4, 4)).slice(0, 2)];
        pieces.place('large', at(4, 4), { footprint: cells }).place('small', start);
        walkers.approach('small', 'large');
        run();
        walkers.approach('large', 'small');
        const faced = ['small', 'large'].map((piece) => pieces.at(walkers.cellAhead(piece)));
        expect(faced).toEqual(['large', 'small']);
      }
    },
  );

  it('is faced across an edge, though its corner is nearer on the screen', () => {
    const { pieces, walkers } = sceneOn(ISO);
    pieces.place('large', at(1, 1), { footprint }).place('small', at(0, 1));
    walkers.approach('small', 'large');
    expect(walkers.cellAhead('small')).toEqual(at(1, 1));
  });
});

it.each([
  [0.25, 'right'],
  [0.26, 'down-right'],
  [3.9, 'down-right'],
  [4, 'down'],
])('a piece that looks %f down for each one to the right faces %s', (y, facing) => {
  const { walkers } = sceneOf(['w']);
  walkers.face('w', { x: 1, y });
  expect(walkers.facingOf('w')).toBe(facing);
});
