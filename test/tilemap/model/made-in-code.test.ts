import { readFileSync } from 'node:fs';
import {
  createTileMap,
  GridBiMap,
  Heightmap,
  InvalidArgumentError,
  PolygonBoard,
  SaveFormatError,
  squareLayout,
} from 'grid-bimap';
import { tiledArt } from 'grid-bimap/tiled';
import { describe, expect, it } from 'vitest';
import { HEXY, SQ } from '../../support/layouts.js';
import { at } from '../../support/naive.js';
import { seeded } from '../../support/random.js';

const sheet = { image: { width: 64, height: 32 }, tileWidth: 16 };
const tiles = {
  grass: 0,
  water: { frames: [4, 5], duration: 300, properties: { wet: true } },
  '#': { frame: 7, properties: { solid: true } },
  range: { color: 0x3388ff, opacity: 0.4 },
  '.': -1,
};
const boardOf = (cols = 3, rows = 2) => new GridBiMap({ layout: SQ, cols, rows });
const mapOf = (layers, grid = boardOf()) => createTileMap(grid, { sheet, tiles, layers });

/** A layer as rows of names or frames, with a dash for no tile. */
function rowsOf(map, name, cols = 3, rows = 2) {
  const labelOf = (tile) => (tile ? tile.type || tile.gid : '-');
  const layer = map.layer(name, 'tiles');
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: cols }, (_, col) => labelOf(layer.tileAt(at(col, row)))).join(' '),
  );
}

describe('createTileMap', () => {
  it('reads functions, rows of frames or names, and rows of characters', () => {
    const grid = boardOf();
    const map = mapOf(
      {
        ground: ({ col }) => ['grass', 3, undefined][col],
        walls: [[7, 'water', -1], [2]],
        typed: [Int8Array.of(-1, 1, 0)],
        things: ['#.#', ' #'],
        marks: [],
      },
      grid,
    );
    expect(map.grid).toBe(grid);
    expect(map.layers.map(({ name }) => [name, ...rowsOf(map, name)])).toEqual([
      ['ground', 'grass 3 -', 'grass 3 -'],
      ['walls', '# water -', '2 - -'],
      ['typed', '- 1 grass', '- - -'],
      ['things', '# - #', '- # -'],
      ['marks', '- - -', '- - -'],
    ]);
    expect(map.layer('walls').tileAt(at(1, 0))).toMatchObject({
      properties: { wet: true },
      animation: [4, 5].map((id) => ({ id, duration: 300 })),
      picture: { frame: { x: 0, y: 16, width: 16, height: 16 } },
    });
  });

  it.each([
    ['indented', '\n      # #\n       #\n    '],
    ['with tabs and Windows line ends', '\r\n\t\t# #\r\n\t\t # \r\n\t'],
    ['begun at the quote', '# #\n #'],
  ])('reads a template string as it looks: %s', (_name, things) => {
    expect(rowsOf(mapOf({ things }), 'things')).toEqual(['# - #', '- # -']);
  });

  it('lines up a sparse layer of text with the whole ones, however those are indented', () => {
    const map = mapOf({
      ground: '\n    #.#\n    ###\n  ',
      roof: '\n          ###\n          #..\n        ',
      key: '\n\n      #\n  ',
      lamp: '\n           #\n        ',
      door: '\n#',
      none: '\n  ',
    });
    expect(map.layers.map(({ name }) => rowsOf(map, name).join(' / '))).toEqual([
      '# - # / # # #',
      '# # # / # - -',
      '- - - / - - #',
      '- # - / - - -',
      '# - - / - - -',
      '- - - / - - -',
    ]);
  });

  it.each([[-1], [' '], [''], ['.'], [false], [null], [undefined]])(
    'takes %j for no tile in every call',
    (none) => {
      const map = mapOf({ ground: ({ row }) => (row === 1 ? none : 'grass') });
      map.layers[0].setTile(at(0, 0), none);
      map.layers[0].setTiles([[at(1, 0), none]]);
      expect(rowsOf(map, 'ground')).toEqual(['- - grass', '- - -']);
    },
  );

  it('names a sheet or tiles of the wrong shape, and a sheet whose art cannot be listed yet', () => {
    const make = (options) => () => createTileMap(boardOf(), { layers: { ground: () => 0 }, ...options });
    expect(make({ sheet: 'tiles.png' })).toThrow(
      /^sheet is "tiles.png"; use .*\{ image: 'tiles.png', tileWidth/,
    );
    expect(make({ sheet, tiles: ['grass'] })).toThrow(/^tiles is \["grass"\]/);
    expect(() => tiledArt(make({ sheet: { ...sheet, image: 'tiles.png' } })())).toThrow(
      /not known yet, is "tiles.png"; use an image that has loaded/,
    );
    expect([...tiledArt(make({ sheet })())]).toHaveLength(6);
  });

  it.each([
    ['a layer', ({ layers }) => layers[0].clear(), ({ layers: [layer] }, cell) => layer.setTile(cell, -1)],
    [
      'a layer’s board',
      ({ layers }) => layers[0].grid.clear(),
      ({ layers }, cell) => layers[0].grid.delete(cell),
    ],
    ['the board', ({ grid }) => grid.clear(), ({ grid }, cell) => grid.delete(cell)],
  ])('clears %s at once just as it would cell by cell', (_, clear, takeOne) => {
    const cells = [...boardOf().keys()];
    function outcomeOf(act) {
      const map = mapOf({ things: ['##', ' #'], ground: () => 'grass' });
      const [things] = map.layers;
      const solid = map.cellsWhere(({ properties }) => properties.solid);
      things.setTiles([
        [at(0, 0), -1],
        [at(1, 0), 'water'],
        [at(2, 1), '#'],
      ]);
      things.setTint(at(1, 1), 0x808080);
      const heard = [solid.size];
      map.subscribe(({ tiles }) =>
        heard.push(
          ...tiles.map(({ layer, cell, before, after }) =>
            [
              layer.name,
              cell.col,
              cell.row,
              before.type,
              after,
              things.grid.has(cell) && layer === things,
            ].join(),
          ),
        ),
      );
      act(map);
      const cleared = {
        heard: heard.splice(0).sort(),
        solid: solid.size,
        edits: map.edits(),
        tint: things.tintAt(at(1, 1)),
      };
      const again = mapOf({ things: ['##', ' #'], ground: () => 'grass' });
      again.applyEdits(map.edits());
      return {
        ...cleared,
        sizes: map.layers.map(({ grid }) => grid.size),
        reopened: rowsOf(again, 'things'),
      };
    }
    expect(outcomeOf(clear)).toEqual(outcomeOf((map) => cells.map((cell) => takeOne(map, cell))));
  });

  it('brings a tile back with its cell, after its layer’s board was cleared', () => {
    const map = mapOf({ things: ['##'] });
    map.layers[0].grid.clear();
    map.layers[0].grid.add(at(1, 0));
    expect(rowsOf(map, 'things')).toEqual(['- # -', '- - -']);
  });

  it('numbers the frames of several sheets on, past margins and spacing', () => {
    const spaced = { image: { width: 22, height: 11 }, tileWidth: 8, margin: 2, spacing: 1 };
    const map = createTileMap(boardOf(), { sheet: [sheet, spaced], layers: { ground: [[7, 8, 9]] } });
    const frames = [0, 1, 2].map((col) => map.layers[0].tileAt(at(col, 0)).picture.frame);
    expect(frames.map(({ x, y, width }) => [x, y, width])).toEqual([
      [48, 16, 16],
      [2, 2, 8],
      [11, 2, 8],
    ]);
    expect(() => map.layers[0].setTile(at(0, 0), 10)).toThrow(/one of the 10 frames/);
  });

  it.each([
    [{ walls: [[0, 'lava']] }, /"col":1,"row":0.* layer "walls".*"lava".*"grass"/],
    [{ walls: [[], [0, 0, 8]] }, /"col":2,"row":1.* layer "walls".* 8.*8 frames/],
    [{ walls: ['####'] }, /"col":3,"row":0.* layer "walls".*no such cell/],
    [{ walls: ['', '', '#'] }, /"col":0,"row":2.* layer "walls"/],
    [{ walls: () => 1.5 }, /"col":0,"row":0.* layer "walls".*1\.5/],
    [{ walls: [0, 1] }, /Row 0 of layer "walls"/],
    [{ 2: [] }, /not a number/],
  ])('names the layer and the cell of what is wrong in %o', (layers, message) => {
    expect(() => mapOf(layers)).toThrow(InvalidArgumentError);
    expect(() => mapOf(layers)).toThrow(message);
  });

  it('refuses a space that it cannot draw, and says what draws it', () => {
    const square = [0, 1, 2, 3].map((i) => ({ x: 9 * (i === 1 || i === 2), y: 9 * (i > 1) }));
    for (const space of [new GridBiMap(), new Heightmap(boardOf()), new PolygonBoard([[at(0, 0), square]])])
      expect(() => mapOf({}, space)).toThrow(/GridBiMap that has a layout.*watchCells/);
  });

  it('changes nothing for a bad edit', () => {
    const map = mapOf({ ground: () => 'grass' });
    const [ground] = map.layers;
    expect(() => ground.setTile(at(0, 0), 'lava')).toThrow(/layer "ground".*"lava"/);
    expect(() => ground.setTile(at(3, 0), 0)).toThrow(/layer "ground".*add it/);
    expect(() => ground.setTint(at(0, 0), '#fff')).toThrow(/"#fff".*0x/);
    expect(() => ground.setOpacity(at(0, 0), 2)).toThrow(InvalidArgumentError);
    expect([map.edits().layers, ground.tintAt(at(0, 0)), ground.opacityAt(at(0, 0))]).toEqual([
      [],
      undefined,
      1,
    ]);
  });

  it('tells subscribers of edits and of `clear`, but not of tints', () => {
    const map = mapOf({ things: ['#'] });
    const [things] = map.layers;
    const solid = map.cellsWhere(({ properties }) => properties.solid);
    const heard = [];
    map.subscribe((change) => heard.push(change.tiles.map(({ after }) => after?.type)));
    things.setTile(at(2, 1), 7);
    things.setTint(at(2, 1), 0x666666);
    expect([solid.has(at(0, 0)), solid.has(at(2, 1))]).toEqual([true, true]);
    things.clear();
    expect(heard).toEqual([['#'], [undefined, undefined]]);
    expect([solid.has(at(2, 1)), things.tintAt(at(2, 1))]).toEqual([false, 0x666666]);
  });

  it('agrees with a naive model while cells come and go, and reopens from its edits', () => {
    const random = seeded(3);
    const grid = new GridBiMap({ layout: HEXY, cols: 4, rows: 4 });
    const layers = { ground: ({ col }) => (col & 1 ? 'grass' : 'water'), marks: [] };
    const map = mapOf(layers, grid);
    const model = new Map([...grid.keys()].map((cell) => [`${cell.col},${cell.row}`, {}]));
    for (let turn = 0; turn < 400; turn++) {
      const cell = at(random.int(-2, 5), random.int(-2, 5));
      const key = `${cell.col},${cell.row}`;
      const [name, tile] = [random.pick(['ground', 'marks']), random.pick(['#', 'range', undefined])];
      if (!model.has(key)) {
        grid.add(cell);
        model.set(key, {});
      } else if (random() < 0.3) {
        grid.delete(cell);
        model.delete(key);
      } else {
        map.layer(name).setTile(cell, tile);
        map.layer('marks').setTint(cell, turn);
        Object.assign(model.get(key), { [name]: tile, tint: turn });
      }
      const wanted = model.has(key) ? { ground: layers.ground(cell), ...model.get(key) } : {};
      const [ground, marks] = map.layers.map((layer) => layer.tileAt(cell)?.type);
      expect({ ground, marks, tint: map.layer('marks').tintAt(cell) }).toEqual(wanted);
    }
    const reopened = mapOf(layers, GridBiMap.fromJSON(grid.toJSON()));
    reopened.applyEdits(JSON.parse(JSON.stringify(map.edits())));
    const contentOf = (each) =>
      [...grid.keys()].map((cell) => each.layers.map((layer) => layer.tileAt(cell)?.type));
    expect(contentOf(reopened)).toEqual(contentOf(map));
  });

  it('moves its layers with the layout before a listener of the board runs', () => {
    const map = mapOf({ ground: () => 0 });
    const seen = [];
    map.grid.subscribe(() => seen.push(map.layers[0].grid.cellToWorld(at(1, 1)), map.tileWidth));
    map.grid.setLayout(squareLayout({ tileWidth: 10 }));
    expect(seen).toEqual([{ x: 15, y: 15 }, 10]);
  });

  it('opens saved edits by name, after the game has renumbered its tiles', () => {
    const saved = JSON.parse(readFileSync('test/fixtures/saves/code-map-edits-1.json', 'utf8'));
    const renumbered = { extra: { color: 0 }, ...tiles, '#': 2 };
    const map = createTileMap(boardOf(), { sheet, tiles: renumbered, layers: { ground: () => 'grass' } });
    map.applyEdits(saved);
    expect(rowsOf(map, 'ground')).toEqual(['# range -', '3 water grass']);
    const poorer = createTileMap(boardOf(), { sheet, layers: { ground: () => 1 } });
    expect(() => poorer.applyEdits(saved)).toThrow(SaveFormatError);
    expect(rowsOf(poorer, 'ground')).toEqual(['1 1 1', '1 1 1']);
  });
});
