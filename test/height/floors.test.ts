import { readFileSync } from 'node:fs';
import {
  cellEdges,
  distance,
  Floors,
  fieldOfView,
  findPath,
  GridBiMap,
  Heightmap,
  InvalidArgumentError,
  line,
  lineOfSight,
  MissingKeyError,
  moveCells,
  neighbors,
  outlineOf,
  Pieces,
  range,
  ring,
  SaveFormatError,
  squareLayout,
  stepToward,
  turnCells,
  turnLayout,
  watchCells,
} from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { bridge, lifted } from '../support/floors.js';
import { ISO, LAYOUTS, SQ } from '../support/layouts.js';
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
  const random = seeded(5);
  const boards = [0.9, 0.6, 0.3].map((share, i) => [
    `floor ${i}`,
    new GridBiMap({
      layout: lifted(layout, 11 * i),
      cells: block(-3, -3, 7, 7).filter(() => random() < share),
    }),
  ]);
  const floors = new Floors(boards);
  const faces = boards.flatMap(([name, grid]) =>
    Array.from(grid.keys(), (cell) => [floors.cellOn(name, cell), grid.corners(cell)]),
  );
  const { x, y, width, height } = floors.bounds();
  const anywhere = () => xy(x + width * random.between(-0.1, 1.1), y + height * random.between(-0.1, 1.1));

  it('has each board’s cells where the board has them, each under numbers of its own', () => {
    expect([floors.size, new Set(keysOf(floors.keys())).size]).toEqual([faces.length, faces.length]);
    for (const [name, grid] of boards) {
      for (const cell of block(-4, -4, 9, 9)) {
        const own = floors.cellOn(name, cell);
        expect([floors.has(own), floors.locate(own)]).toEqual([grid.has(cell), { floor: name, cell }]);
        if (!grid.has(cell)) expect(() => floors.cellToWorld(own)).toThrow(MissingKeyError);
        else
          expect([floors.cellToWorld(own), floors.corners(own)]).toEqual([
            grid.cellToWorld(cell),
            grid.corners(cell),
          ]);
      }
    }
    const points = faces.flatMap(([, outline]) => outline);
    expect(x).toBeCloseTo(Math.min(...points.map((point) => point.x)), 6);
    expect(y + height).toBeCloseTo(Math.max(...points.map((point) => point.y)), 6);
  });

  it.each([undefined, 'floor 1', 'floor 2'])(
    'picks what a painter would put there last, with %s hidden',
    (hidden) => {
      for (const name of floors.names) floors.setVisible(name, name !== hidden);
      const painted = faces.filter(([cell]) => floors.locate(cell).floor !== hidden);
      for (let i = 0; i < 150; i++) {
        const point = anywhere();
        const [cell] = painted.findLast(([, outline]) => inside(point, outline)) ?? [];
        const out = at(99, 99);
        expect([floors.worldToCell(point, out), out]).toEqual([cell, cell ?? at(99, 99)]);
        if (i % 5 > 0) continue;
        const least = Math.min(...painted.map(([, outline]) => toPolygon(point, outline)));
        expect(toPolygon(point, floors.corners(floors.nearestCell(point)))).toBeCloseTo(least, 6);
        const rect = { ...point, width: 30, height: 20 };
        const hit = faces.filter(([, outline]) => polygonsOverlap(outline, rectCorners(rect)));
        expect(keysOf(floors.cellsInRect(rect))).toEqual(keysOf(hit.map(([each]) => each)));
      }
    },
  );

  it('gives the rules of its board on each floor', () => {
    for (const [name, grid] of boards) {
      const cells = [...grid.keys()];
      const [a, b] = [random.pick(cells), random.pick(cells)];
      const some = cells.filter(() => random() < 0.5);
      const isOpaque = ({ col, row }) => (col * 7 + row * 3) % 5 === 0;
      const answers = (space, there, back) => {
        const listed = (list) => list?.map(back);
        const sight = { opaque: (cell) => isOpaque(back(cell)) };
        return {
          around: [{}, { diagonals: true }, { wrap: { cols: 4, rows: 4 } }].map((options) => [
            listed(neighbors(space, there(a), options)),
            distance(space, there(a), there(b), options),
            listed(line(space, there(a), there(b), options)),
          ]),
          areas: [range(space, there(a), 2), range(space, there(a), Infinity), ring(space, there(a), 2)].map(
            listed,
          ),
          seen: [
            listed(fieldOfView(space, there(a), Infinity, sight)),
            lineOfSight(space, there(a), there(b), sight),
          ],
          cost: findPath(space, there(a), there(b), { diagonals: true, diagonalCost: 1.5 })?.cost,
          shapes: [
            turnCells(space, some.map(there), there(a)),
            moveCells(space, some.map(there), there(a), there(at(a.col + 2, a.row))),
          ].map(listed),
          outline: outlineOf(space, some.map(there)),
          edges: cellEdges(space, there(a)).map(({ ends, cells: sides }) => [ends, listed(sides)]),
        };
      };
      const same = (cell) => cell;
      expect(
        answers(
          floors,
          (cell) => floors.cellOn(name, cell),
          (cell) => floors.locate(cell).cell,
        ),
      ).toEqual(answers(grid, same, same));
    }
  });

  it('opens its own save', () => {
    expect(Floors.fromJSON(JSON.stringify(floors))).toEqual(floors);
  });
});

describe('a join', () => {
  it('replaces the steps to its place, both ways, until it is undone', () => {
    const { floors, deck, up, undos, namesOf } = bridge();
    deck.add(at(2, 3));
    const around = () =>
      [at(2, 3), at(3, 3), up(3, 3), up(2, 3)].map((cell) => namesOf(neighbors(floors, cell)));
    expect(around()).toEqual(['2,2 ^3,3 2,4 1,3', '3,2 4,3 3,4', '^4,3 2,3', '']);
    undos[0]();
    expect(around()).toEqual(['2,2 3,3 2,4 1,3', '3,2 4,3 3,4 2,3', '^4,3 ^2,3', '^3,3']);
  });

  it('counts as one step, so that a dog under the bridge is not beside its master', () => {
    const { floors, up, namesOf } = bridge();
    expect([at(2, 3), at(4, 3), at(8, 0)].map((cell) => distance(floors, cell, up(4, 3)))).toEqual([2, 4, 7]);
    expect(namesOf(range(floors, up(4, 3), 2))).toBe('2,3 6,3 ^3,3 ^4,3 ^5,3');
    expect(namesOf(findPath(floors, at(4, 3), up(4, 3), { within: 1 }).cells.slice(-2))).toMatch(
      /^[26],3 \^[35],3$/,
    );
  });

  it('carries no sight and no line', () => {
    const { floors, up, namesOf } = bridge();
    expect([lineOfSight(floors, at(2, 3), up(3, 3)), namesOf(fieldOfView(floors, up(3, 3), 9))]).toEqual([
      false,
      '^3,3 ^4,3 ^5,3',
    ]);
    expect(() => line(floors, at(2, 3), up(3, 3))).toThrow(/on the floor of its start/);
  });

  it('rests while a cell of it is missing, as a drawbridge’s does', () => {
    const { floors, deck, up } = bridge();
    const river = { has: (cell) => cell.col === 4 && floors.locate(cell).floor === 'ground' };
    const cost = () => findPath(floors, at(0, 3), at(8, 3), { obstacles: river })?.cost;
    deck.delete(at(3, 3));
    expect([cost(), neighbors(floors, at(2, 3)).length, floors.has(up(3, 3))]).toEqual([undefined, 4, false]);
    deck.add(at(3, 3));
    expect(cost()).toBe(8);
  });

  it('is followed by a cursor, up a ladder too', () => {
    const { floors, up, nameOf } = bridge({ lift: 40 });
    floors.join(at(4, 3), up(4, 3));
    const step = (cell, dx, dy) => nameOf(stepToward(floors, cell, xy(dx, dy)));
    expect([step(at(2, 3), 1, 0), step(up(5, 3), 1, 0), step(at(4, 3), 0, -1), step(up(4, 3), 0, 1)]).toEqual(
      ['^3,3', '6,3', '^4,3', '4,3'],
    );
  });
});

describe('the boards stay live', () => {
  it('moves pieces with a turn of the view, and drops one whose cell goes', () => {
    const { floors, ground, deck, up } = bridge({ layout: ISO, lift: 20 });
    const pieces = new Pieces(floors).place('boat', at(4, 3)).place('cart', up(4, 3));
    for (const grid of [ground, deck]) grid.setLayout(turnLayout(grid.layout, 1));
    const { x, y } = ground.cellToWorld(at(4, 3));
    expect(['boat', 'cart'].map((piece) => pieces.placementOf(piece).position)).toEqual([
      xy(x, y),
      xy(x, y - 20),
    ]);
    expect(floors.worldToCell(xy(x, y - 20))).toEqual(up(4, 3));
    deck.delete(at(4, 3));
    expect([...pieces]).toEqual([['boat', at(4, 3)]]);
  });

  it('tells subscribers and watchers, in its own numbers, until it is destroyed', () => {
    const { floors, deck, up, undos, nameOf, namesOf } = bridge();
    const heard = [];
    const shown = new Set();
    floors.subscribe(({ cells }) => heard.push(namesOf(cells)));
    watchCells(floors, {
      enter: (cell) => shown.add(nameOf(cell)),
      leave: (cell) => shown.delete(nameOf(cell)),
    }).update({ x: 130, y: 70, width: 9, height: 40 });
    deck.add(at(4, 2));
    undos[0]();
    undos[0]();
    floors.join(up(5, 3), at(6, 3));
    floors.destroy();
    deck.clear();
    expect([heard, [...shown].sort()]).toEqual([
      ['^4,2', '2,3 ^3,3'],
      ['4,2', '4,3', '^4,2', '^4,3'],
    ]);
  });
});

describe('saves', () => {
  const fixture = readFileSync(new URL('../fixtures/saves/floors-1.json', import.meta.url), 'utf8');

  it('opens format 1, in which a stored cell means what it did, also with a floor on top', () => {
    const floors = Floors.fromJSON(fixture);
    const stored = at(4, 16_777_219);
    expect(floors.toJSON()).toEqual(JSON.parse(fixture));
    floors.addFloor('roof', new GridBiMap({ layout: SQ, cols: 9, rows: 7 }));
    expect([floors.locate(stored), floors.cellToWorld(stored), floors.isVisible('deck')]).toEqual([
      { floor: 'deck', cell: at(4, 3) },
      xy(144, 100),
      false,
    ]);
    expect([findPath(floors, at(0, 3), stored).cost, floors.gridOf('deck').size]).toEqual([4, 3]);
  });

  it.each([
    [(save) => ({ ...save, format: 2 }), /format is 2; use format 1, or update/],
    [(save) => ({ ...save, joins: undefined }), /joins is undefined/],
    [
      (save) => ({
        ...save,
        joins: [
          [
            ['ground', 1, 1],
            ['attic', 1, 1],
          ],
        ],
      }),
      /floor is "attic"/,
    ],
    [
      (save) => ({
        ...save,
        joins: [
          [
            ['ground', 1],
            ['deck', 1, 1],
          ],
        ],
      }),
      /A join is/,
    ],
    [(save) => ({ ...save, floors: [save.floors[0], save.floors[0]] }), /name is "ground"/],
    [(save) => save.floors[0].grid, /floors is undefined/],
  ])('refuses a damaged one (%#)', (damage, message) => {
    const open = () => Floors.fromJSON(damage(JSON.parse(fixture)));
    expect(open).toThrow(SaveFormatError);
    expect(open).toThrow(message);
  });
});

it('refuses what it cannot use, and changes nothing', () => {
  const { floors, ground, up } = bridge();
  const before = floors.toJSON();
  const boardOf = (layout, cell = at(0, 0)) => new GridBiMap({ layout, cells: [cell] });
  const misuses = [
    [() => floors.cellOn('attic', at(0, 0)), /floor is "attic"; use one of "ground", "deck"/],
    [() => floors.setVisible('attic', false), /one of "ground", "deck"/],
    [() => floors.setVisible('deck'), /true or false/],
    [() => floors.cellOn('deck', up(4, 3)), /a board's own, with a row within ±4194304/],
    [() => floors.cellOn('deck', xy(1, 1)), /col, row/],
    [() => floors.locate(at(0, 2 ** 29)), /one from cellOn/],
    [() => floors.join(up(4, 3), up(4, 3)), /two different cells/],
    [() => floors.addFloor('deck', ground), /no other floor has/],
    [() => floors.addFloor('roof', boardOf(ISO)), /type of floor "roof" is "isometric"; use "square"/],
    [
      () => floors.addFloor('roof', boardOf(squareLayout({ tileWidth: 16 }))),
      /tileWidth of floor "roof" is 16; use 32/,
    ],
    [() => floors.addFloor('roof', boardOf(turnLayout(SQ, 1))), /turn of floor "roof"/],
    [() => floors.addFloor('roof', boardOf(SQ, at(0, 2 ** 23))), /row of floor "roof" is 8388608/],
    [() => floors.addFloor('roof', new Heightmap(ground)), /a GridBiMap that has a layout/],
    [() => new Floors([]), /at least one/],
    [() => new Floors({ ground }), /a list such as/],
  ];
  for (const [misuse, message] of misuses) {
    expect(misuse).toThrow(InvalidArgumentError);
    expect(misuse).toThrow(message);
  }
  expect(() => floors.join(at(0, 0), up(0, 0))).toThrow(MissingKeyError);
  expect([floors.toJSON(), floors.has(undefined), keyOf(floors.worldToCell(xy(NaN, 0)))]).toEqual([
    before,
    false,
    undefined,
  ]);
});

it('gives a near miss to the higher of two floors that are as near, and otherwise to the nearer', () => {
  const layout = squareLayout({ tileWidth: 32 });
  const [ground, deck] = [2, 1].map((cols) => new GridBiMap({ layout, cols, rows: 1 }));
  const floors = new Floors(Object.entries({ ground, deck }));
  const floorNear = (x) => floors.locate(floors.nearestCell({ x, y: -5 })).floor;
  expect([floorNear(16), floorNear(48)]).toEqual(['deck', 'ground']);
});

it('names the damaged floor of a save, and says once that it cannot be opened', () => {
  const save = JSON.parse(readFileSync(new URL('../fixtures/saves/floors-1.json', import.meta.url), 'utf8'));
  Object.assign(save.floors[1], { name: 'attic' }).grid.layout.tileWidth = 'wide';
  expect(() => Floors.fromJSON(save)).toThrow(
    /^Cannot open this save(?!.*Cannot open).*floor "attic".*tileWidth/,
  );
});
