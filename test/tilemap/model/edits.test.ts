import { readFileSync } from 'node:fs';
import { findPath, InvalidArgumentError, Pieces, SaveFormatError, turnLayout, Walkers } from 'grid-bimap';
import { collisionsOf, readTiledMap, tiledArt } from 'grid-bimap/tiled';
import { describe, expect, it } from 'vitest';
import { chooseSearch } from '../../../src/paths/choose-search.js';
import { readMoveRules } from '../../../src/paths/move-rules.js';
import { at, block, keyOf, keysOf, xy } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import { OWN_ART, readMapFile } from '../../support/tiled-art.js';
import { jsonMap, tileLayer } from '../../tiled/support.js';

const FLIP = 2 ** 31;
const sheet = {
  firstgid: 1,
  name: 'land',
  image: 'land.png',
  imagewidth: 128,
  imageheight: 32,
  tilewidth: 32,
  tileheight: 32,
};
const open = (name = 'orthogonal') => readMapFile(`test/fixtures/art/${name}.tmx`);
const small = (fields) => readTiledMap(jsonMap({ tilesets: [sheet], layers: [tileLayer()], ...fields }));
const gidOf = (tile) => tile && tile.gid + (tile.flippedHorizontally ? FLIP : 0);
const artOf = (map) => Array.from(tiledArt(map), ({ matrix, frame, opacity }) => [matrix, frame, opacity]);

it('brings back no shelved tile on a cell that has been written to since', () => {
  const [ground] = small().layers;
  ground.grid.delete(at(1, 0));
  ground.setTile(at(1, 0), undefined);
  ground.grid.add(at(1, 0));
  expect(ground.tileAt(at(1, 0))).toBe(undefined);
});

it.each(OWN_ART)('keeps every view of %s in step with a plain list of tiles', (name) => {
  const random = seeded(name.length);
  const map = open(name);
  const cells = block(0, 0, 7, 6);
  const model = map.layers.map(
    (layer) => new Map(cells.map((cell) => [keyOf(cell), gidOf(layer.tileAt(cell))])),
  );
  const solid = map.cellsWhere((tile, layer) => tile.gid === 1 || (tile.gid === 2 && layer.visible));
  const heard = new Map();
  let looks = 0;
  function look() {
    looks++;
    const isSolid = (cell) =>
      model.some((tiles, i) =>
        [1, ...(map.layers[i].visible ? [2] : [])].includes(tiles.get(keyOf(cell)) % FLIP),
      );
    expect(keysOf(solid)).toEqual(keysOf(cells.filter(isSolid)));
    for (const [i, layer] of map.layers.entries()) {
      const filled = cells.filter((cell) => model[i].get(keyOf(cell)));
      expect(cells.map((cell) => gidOf(layer.tileAt(cell)))).toEqual([...model[i].values()]);
      expect(keysOf(layer.grid.keys())).toEqual(keysOf(filled));
      const rect = { x: -200, y: -200, width: 900, height: 900 };
      expect(keysOf(Array.from(tiledArt(map, { layers: [layer], rect }), ({ cell }) => cell))).toEqual(
        keysOf(filled),
      );
      const withShapes = cells.filter((cell) => collisionsOf(map, { layer, cell }).length > 0);
      expect(withShapes).toEqual(filled.filter((cell) => model[i].get(keyOf(cell)) % FLIP === 1));
    }
  }
  for (const source of [map, ...map.layers.map(({ grid }) => grid)]) source.subscribe(look);
  map.subscribe(({ tiles }) => {
    for (const { layer, cell, after } of tiles)
      heard.set(`${layer.name} ${keyOf(cell)}`, [layer, cell, after]);
  });
  for (let turn = 0; turn < 30; turn++) {
    const i = random.int(0, 2);
    const entries = Array.from({ length: random.int(1, 4) }, () => [
      random.pick(cells),
      random.pick([undefined, 1, 2, 3, 10, 1 + FLIP]),
    ]);
    const deed = random.pick(['set', 'set', 'delete', 'show']);
    if (deed === 'delete') model[i].set(keyOf(entries[0][0]), undefined);
    if (deed === 'set') for (const [cell, gid] of entries) model[i].set(keyOf(cell), gid);
    if (deed === 'set')
      map.layers[i].setTiles(
        entries.map(([cell, gid]) => [cell, gid && random() < 0.5 ? map.tile(gid) : gid]),
      );
    else if (deed === 'delete') map.layers[i].grid.delete(entries[0][0]);
    else map.layers[i].visible = !map.layers[i].visible;
  }
  expect([
    looks > 20,
    [...heard.values()].every(([layer, cell, tile]) => layer.tileAt(cell) === tile),
  ]).toEqual([true, true]);
  const reopened = open(name);
  reopened.applyEdits(JSON.stringify(map.edits()));
  expect([artOf(reopened), reopened.edits()]).toEqual([artOf(map), map.edits()]);
});

describe('a tile', () => {
  it('comes back with its cell, and moves with it', () => {
    const map = small();
    const [ground] = map.layers;
    ground.grid.delete(at(1, 0));
    expect([ground.tileAt(at(1, 0)), map.edits().layers[0].tiles]).toEqual([undefined, [[1, 0, 0]]]);
    ground.grid.add(at(1, 0));
    expect([ground.tileAt(at(1, 0)).gid, map.edits().layers]).toEqual([2, []]);
    ground.grid.set(at(1, 0), xy(216, 16)).setLayout(turnLayout(map.layout, 2, at(3, 3)));
    expect(Array.from(tiledArt(map), ({ matrix }) => matrix.slice(4))).toEqual([
      [200, 0],
      [160, 160],
      [192, 192],
    ]);
  });

  it('widens an infinite map, and its board loses the cell with the last', () => {
    const map = small({ infinite: true, layers: [tileLayer(), tileLayer({ name: 'top' })] });
    const far = at(-900, 5000);
    for (const layer of map.layers) layer.setTile(far, 3);
    const present = map.layers.map((layer) => {
      layer.setTile(far, undefined);
      return map.grid.has(far);
    });
    expect(present).toEqual([true, false]);
  });

  it('may have its flips put on with a bitwise or', () => {
    const [ground] = small().layers;
    ground.setTile(at(0, 1), 3 | 0x80000000);
    expect(ground.tileAt(at(0, 1))).toMatchObject({ gid: 3, flippedHorizontally: true });
  });

  it.each([
    [at(8, 0), 1, /cell is .*8.*8 × 8/],
    [xy(0, 0), 1, /col, row/],
    [at(0, 0), 5, /tile is 5/],
    [at(0, 0), -1, /tile is -1/],
    [at(0, 0), 1.5, /tile is 1.5/],
    [at(0, 0), FLIP, /tile is 2147483648/],
    [at(0, 0), '2', /tile is "2"/],
    [at(0, 0), {}, /tile is \{\}/],
    [at(0, 0), open().tile(2), /a tile of this map/],
  ])('is refused, with all that came with it: %#', (cell, tile, message) => {
    const map = small();
    const write = () =>
      map.layers[0].setTiles([
        [at(1, 1), 1],
        [cell, tile],
      ]);
    expect(write).toThrow(InvalidArgumentError);
    expect(write).toThrow(message);
    expect(map.edits().layers).toEqual([]);
  });
});

describe('layers', () => {
  const group = (name, fields) => ({
    type: 'group',
    name,
    layers: [tileLayer({ name: 'roof', opacity: 0.5 })],
    ...fields,
  });
  const town = () => small({ layers: [tileLayer(), group('inn'), group('mill', { visible: false })] });

  it('are found by name, or by path where names repeat', () => {
    const map = town();
    expect([map.layer('ground'), map.layer('mill/roof', 'tiles'), map.layer('inn')]).toEqual([
      map.layers[0],
      map.layers[2],
      map.layers[1].groups[0],
    ]);
    expect(() => map.layer('roof')).toThrow(/inn\/roof or mill\/roof/);
    expect(() => map.layer('cellar')).toThrow(/"cellar".*ground, inn, inn\/roof/);
    expect(() => map.layer('inn', 'tiles')).toThrow(/"inn"/);
  });

  it('show and fade with their groups, and tell of it once', () => {
    const map = town();
    const heard = [];
    map.subscribe(({ layers }) => heard.push(layers.map(({ name }) => name)));
    Object.assign(map.layer('mill'), { visible: true, opacity: 0.5 });
    map.layer('mill').visible = true;
    expect([map.layers[2].visible, map.layers[2].opacity, heard]).toEqual([true, 0.25, [['mill'], ['mill']]]);
    expect(() => Object.assign(map.layers[0], { opacity: 2 })).toThrow(/opacity is 2/);
    expect(() => Object.assign(map.layers[0], { visible: 'no' })).toThrow(/visible is "no"/);
  });

  it('are seen by their objects, which can be hidden', () => {
    const map = open();
    const count = () => [...tiledArt(map, { rect: map.grid.bounds() })].filter(({ object }) => object).length;
    map.objects[0].visible = false;
    expect(count()).toBe(1);
    map.layer('things').visible = false;
    expect([count(), JSON.parse(JSON.stringify(map.objects[1])).layer.visible]).toEqual([0, false]);
  });
});

describe('cellsWhere', () => {
  it('is searched by jumping, and stops a walker at its next step', async () => {
    const map = small({ layers: [tileLayer({ data: [0, 0, 0, 0] })] });
    const obstacles = map.cellsWhere(({ gid }) => gid === 4);
    const walkers = new Walkers(new Pieces(map.grid).place('hero', at(0, 0)), {
      obstacles,
      speed: 10,
      reroutes: 0,
    });
    const walk = walkers.goTo('hero', at(5, 0));
    map.layers[0].setTile(at(2, 0), 4);
    walkers.update(2000);
    expect([await walk, walkers.pieces.cellOf('hero')]).toEqual(['blocked', at(1, 0)]);
    expect(findPath(map.grid, at(0, 0), at(5, 0), { obstacles }).cost).toBe(7);
    expect(chooseSearch(readMoveRules(map.grid, { obstacles }), 'path').method).toBe('jump');
  });

  it('catches up after more edits than are kept, and after its test has thrown', () => {
    const map = small();
    let isBroken = false;
    const cells = map.cellsWhere(({ gid }) => (isBroken ? undefined.gid : gid === 3));
    for (let i = 0; i <= 40_000; i++) map.layers[0].setTile(i ? at(0, 0) : at(7, 7), i ? 1 + (i % 2) : 3);
    expect([...cells]).toEqual([at(7, 7)]);
    isBroken = true;
    map.layers[0].setTile(at(5, 5), 3 + FLIP);
    expect(() => cells.size).toThrow(TypeError);
    isBroken = false;
    expect([...cells]).toEqual([at(5, 5), at(7, 7)]);
  });
});

describe('saved edits', () => {
  const saved = () => JSON.parse(readFileSync('test/fixtures/saves/map-edits-1.json', 'utf8'));

  it('of format 1 open, in place of any others, and are written again the same', () => {
    const map = open();
    map.layers[0].setTile(at(6, 5), undefined);
    map.layer('sky').visible = false;
    map.applyEdits(saved());
    expect(map.edits()).toEqual(saved());
    expect([
      map.layers[0].tileAt(at(0, 0)),
      map.layers[0].tileAt(at(3, 2)),
      map.layers[1].opacity,
      map.layers[2].visible,
      map.objects[1].visible,
    ]).toEqual([map.tile(2 + FLIP), undefined, 0.5, true, false]);
    expect([map.layers[0].grid.has(at(6, 5)), map.layer('sky').visible]).toEqual([true, true]);
  });

  it('tell apart layers of one name, and objects of one id', () => {
    const twins = () =>
      small({ layers: [tileLayer(), tileLayer(), { type: 'objectgroup', objects: [{}, {}] }] });
    const [map, reopened] = [twins(), twins()];
    map.layers[1].visible = false;
    map.objects[1].visible = false;
    reopened.applyEdits(map.edits());
    expect([...reopened.layers, ...reopened.objects].map(({ visible }) => visible)).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  it.each([
    [(save) => JSON.stringify(save).slice(0, -9), /JSON/],
    [() => undefined, /map.edits/],
    [(save) => ({ ...save, format: 2 }), /format is 2.*update/],
    [(save) => ({ ...save, layers: undefined }), /layers is undefined/],
    [(save) => ({ ...save, map: { ...save.map, size: [9, 9] } }), /9 × 9.*7 × 6/],
    [(save) => ({ ...save, map: { ...save.map, tilesets: [[1, 'cave']] } }), /"cave".*"sheet"/],
    ...[
      [{ path: 'cellar' }, /"cellar"/],
      [{ path: 'sky', tiles: [] }, /no tile layer/],
      [{ path: 'ground', tiles: [[0, 0]] }, /col, row, gid/],
      [{ path: 'ground', tiles: [[0, 0, 99]] }, /tile is 99/],
      [{ path: 'ground', tiles: [[7, 0, 1]] }, /7 × 6/],
      [{ path: 'ground', opacity: null }, /opacity is null/],
      [{ path: 'things', objects: [{ id: 9, visible: false }] }, /object 9/],
    ].map(([layer, message]) => [(save) => ({ ...save, layers: [...save.layers, layer] }), message]),
  ])('that are damaged or do not fit are refused, with nothing applied: %#', (damage, message) => {
    const map = open();
    map.layers[0].setTile(at(6, 5), undefined);
    const before = map.edits();
    expect(() => map.applyEdits(damage(saved()))).toThrow(SaveFormatError);
    expect(() => map.applyEdits(damage(saved()))).toThrow(message);
    expect(map.edits()).toEqual(before);
  });
});
