import {
  axialToCell,
  cellToAxial,
  distance,
  GridBiMap,
  hexagonCells,
  hexLayout,
  isometricLayout,
  mirrorCells,
  moveCells,
  neighbors,
  range,
  squareLayout,
  staggeredLayout,
  triangleCells,
  triangleLayout,
  turnCells,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { HEXY, SQ, TILINGS, TRI } from '../support/layouts.js';
import { at, block, keysOf, middleOf, xy } from '../support/naive.js';

const shape = [at(-1, -2), at(0, -2), at(3, 1), at(-4, 3)];
const near = ({ x, y }) => xy(expect.closeTo(x, 6), expect.closeTo(y, 6));
const from = (layout, pivot, cells) => {
  const origin = middleOf(layout.corners(pivot));
  return cells
    .map((cell) => middleOf(layout.corners(cell)))
    .map(({ x, y }) => xy(x - origin.x, y - origin.y));
};

describe.each(TILINGS)('on %s', (_, layout) => {
  const sides = layout.corners(at(0, 0)).length;

  it('slides a shape without bending it', () => {
    for (const to of block(-2, -2, 4, 4)) {
      const move = () => moveCells(layout, shape, shape[0], to);
      if (sides === 3 && (to.col + to.row) % 2 === 0) expect(move).toThrow(/points the same way/);
      else expect(from(layout, to, move())).toEqual(from(layout, shape[0], shape).map(near));
    }
  });

  it('turns each neighbour into the next, and keeps distances', () => {
    for (const pivot of block(-1, -1, 2, 2)) {
      const around = neighbors(layout, pivot);
      expect(turnCells(layout, around, pivot)).toStrictEqual([...around.slice(1), around[0]]);
      expect(turnCells(layout, turnCells(layout, shape, pivot, -1), pivot, sides + 1)).toEqual(shape);
      expect(mirrorCells(layout, mirrorCells(layout, shape, pivot), pivot)).toEqual(shape);
      const spans = (cells) => cells.flatMap((a) => [pivot, ...cells].map((b) => distance(layout, a, b)));
      for (const moved of [turnCells(layout, shape, pivot, 2), mirrorCells(layout, shape, pivot)])
        expect(spans(moved)).toEqual(spans(shape));
    }
  });

  it('has axial coordinates in which a step is the same everywhere, or says that it has none', () => {
    if (sides === 3) return expect(() => cellToAxial(layout, at(0, 0))).toThrow(/no axial/);
    const steps = block(-2, -2, 4, 4).map((cell) => {
      const { q, r } = cellToAxial(layout, cell);
      expect(axialToCell(layout, { q, r })).toStrictEqual(cell);
      return neighbors(layout, cell)
        .map((next) => cellToAxial(layout, next))
        .map((next) => `${next.q - q},${next.r - r}`)
        .sort()
        .join(' ');
    });
    expect(new Set(steps)).toEqual(
      new Set([sides === 6 ? '-1,0 -1,1 0,-1 0,1 1,-1 1,0' : '-1,0 0,-1 0,1 1,0']),
    );
  });
});

it.each([
  squareLayout({ tileWidth: 9 }),
  isometricLayout({ tileWidth: 9, tileHeight: 9 }),
  staggeredLayout({ tileWidth: 9, tileHeight: 9, staggerIndex: 'even' }),
  hexLayout({ radius: 9 }),
  hexLayout({ radius: 9, staggerAxis: 'x' }),
  triangleLayout({ tileWidth: 2, tileHeight: Math.sqrt(3) }),
])('turns and mirrors as the picture does on regular $type cells', (layout) => {
  const pivot = at(1, 1);
  const angle = (2 * Math.PI) / layout.corners(pivot).length;
  const before = from(layout, pivot, shape);
  const turned = before.map(({ x, y }) =>
    xy(x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)),
  );
  expect(from(layout, pivot, turnCells(layout, shape, pivot))).toEqual(turned.map(near));
  expect(from(layout, pivot, mirrorCells(layout, shape, pivot, 'x'))).toEqual(
    before.map(({ x, y }) => near(xy(-x, y))),
  );
  const flip = () => mirrorCells(layout, shape, pivot, 'y');
  if (layout.type === 'triangle') expect(flip).toThrow(/triangles/);
  else expect(from(layout, pivot, flip())).toEqual(before.map(({ x, y }) => near(xy(x, -y))));
});

it('moves the known shape, and drops what falls off a board', () => {
  const hut = [at(2, 2), at(3, 2), at(2, 3)];
  expect(moveCells(HEXY, hut, at(2, 2), at(2, 3))).toEqual([at(2, 3), at(3, 3), at(3, 4)]);
  expect(moveCells(new GridBiMap({ layout: HEXY, cols: 4, rows: 4 }), hut, at(2, 2), at(2, 3))).toHaveLength(
    2,
  );
});

it.each(TILINGS.filter(([, { type }]) => type === 'hex' || type === 'triangle'))(
  'makes hexagons and triangles on %s',
  (_, layout) => {
    const rim = (cells) =>
      cells.flatMap((cell) => keysOf(neighbors(layout, cell))).filter((key) => !keysOf(cells).includes(key))
        .length;
    for (const cell of [at(0, 0), at(-3, 2)]) {
      const [hexagon, triangle] = [hexagonCells(layout, 3, cell), triangleCells(layout, 4, cell)];
      expect([hexagon.length, rim(hexagon), triangle.length, rim(triangle)]).toEqual(
        layout.type === 'hex' ? [37, 42, 10, 24] : [54, 18, 16, 12],
      );
      if (layout.type === 'hex') expect(hexagon).toEqual(range(layout, cell, 3));
    }
  },
);

it('says what has no meaning', () => {
  expect(() => hexagonCells(SQ, 2)).toThrow(/"square".*hexes or triangles/);
  expect(() => cellToAxial(TRI, at(0, 0))).toThrow(/no axial/);
  expect(() => triangleCells(HEXY, -1)).toThrow(/size is -1/);
  expect(() => turnCells(SQ, shape, at(0, 0), 0.5)).toThrow(/turns is 0.5/);
});
