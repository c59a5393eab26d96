import { readTiledMap } from 'grid-bimap/tiled';
import { describe, expect, it } from 'vitest';
import { DRAWN, fixture } from '../support/drawn.js';
import { at, xy } from '../support/naive.js';
import { contentOf, jsonMap, readObjects, tileLayer, tmx } from './support.js';

const ISO = { orientation: 'isometric', tilewidth: 64, tileheight: 32 };

describe.each(DRAWN)('%s', (_, { files, layers, objects, picks = [] }) => {
  it.each(files)('%s gives what Tiled gives', (file) => {
    const map = readTiledMap(fixture(file));
    expect(map.layers.map(({ name, grid }) => [name, grid.size])).toEqual(
      layers.map(({ name, size }) => [name, size]),
    );
    for (const [i, { grid, tileAt }] of map.layers.entries()) {
      expect([...grid.keys()].reduce((sum, cell) => sum + tileAt(cell).id, 0)).toBe(layers[i].idSum);
      for (const [col, row, id, x, y] of layers[i].cells) {
        expect([tileAt(at(col, row)).id, grid.get(at(col, row))]).toEqual([id, xy(x, y)]);
      }
    }
    expect(map.objects.map(({ position }) => position)).toEqual(
      objects.map(([x, y]) => xy(expect.closeTo(x, 6), expect.closeTo(y, 6))),
    );
    for (const [x, y, ...cell] of picks) {
      expect(map.layers[0].grid.worldToCell(xy(x, y))).toEqual(cell.length ? at(...cell) : undefined);
    }
  });
});

it('takes text, bytes, part of a buffer, parsed JSON and an entry of Phaser’s cache', () => {
  const bytes = fixture('isometric.tmj');
  const padded = Uint8Array.from([0, ...bytes, 0]);
  const json = JSON.parse(bytes);
  for (const source of [
    `${bytes}`,
    Uint8Array.from(bytes).buffer,
    padded.subarray(1, -1),
    json,
    { format: 1, data: json },
  ]) {
    expect(contentOf(readTiledMap(source))).toEqual(contentOf(readTiledMap(bytes)));
  }
  expect(json).toEqual(JSON.parse(bytes));
});

it('moves an oblique map by skewx for each row and skewy for each column', () => {
  const fields = { orientation: 'oblique', skewx: 10, skewy: 4 };
  expect(readTiledMap(jsonMap(fields)).grid.corners(at(3, 2))[0]).toEqual(xy(116, 76));
  expect(readObjects([{ x: 112, y: 80, point: true }], fields)[0].cell).toEqual(at(3, 2));
});

it.each([
  [{ orientation: 'staggered', tilewidth: 65, tileheight: 33 }, xy(128, 32)],
  [{ orientation: 'hexagonal', tilewidth: 29, tileheight: 33, hexsidelength: 16 }, xy(56, 48)],
  [
    { orientation: 'hexagonal', tilewidth: 32, tileheight: 29, hexsidelength: 15, staggeraxis: 'x' },
    xy(46, 56),
  ],
])('loses a pixel of pitch on odd sizes: %j', (fields, step) => {
  const { grid } = readTiledMap(jsonMap(fields));
  const [a, b] = [grid.get(at(0, 0)), grid.get(at(2, 2))];
  expect(xy(b.x - a.x, b.y - a.y)).toEqual(step);
});

it('finds cells in negative and far-apart chunks', () => {
  const chunk = (x, y, item) => ({
    x,
    y,
    width: 16,
    height: 16,
    data: Array.from({ length: 256 }, (_, i) => +(i === item)),
  });
  const chunks = [chunk(-16, -16, 253), chunk(1e9, -1e9, 0)];
  const map = readTiledMap(jsonMap({ infinite: true, layers: [tileLayer({ data: undefined, chunks })] }));
  expect([...map.grid.keys()]).toEqual([at(1e9, -1e9), at(-3, -1)]);
});

it('folds groups into their layers', () => {
  const layer = tileLayer({ width: 8, height: 8, data: Array(64).fill(1), offsety: -20, parallaxx: 0.5 });
  const inner = { type: 'group', name: 'inner', offsety: -12, visible: false, layers: [layer] };
  const outer = {
    type: 'group',
    name: 'outer',
    parallaxx: 0.5,
    opacity: 0.5,
    layers: [{ type: 'imagelayer' }, inner],
  };
  const [read] = readTiledMap(jsonMap({ ...ISO, layers: [outer] })).layers;
  expect(read).toMatchObject({ offset: xy(0, -32), visible: false, opacity: 0.5, parallax: xy(0.25, 1) });
  expect(read.groups.map(({ name }) => name)).toEqual(['outer', 'inner']);
  expect(read.grid.worldToCell(xy(256 + 32, 64))).toEqual(at(3, 2));
});

it('parts the four flip bits from the id, and finds the tileset', () => {
  const tilesets = [
    { firstgid: 1, name: 'a' },
    { firstgid: 10, source: 'b.tsx' },
  ];
  const data = [2 ** 31 + 9, 2 ** 30 + 10, 2 ** 29 + 11, 2 ** 28 + 1];
  const { layers, missingFiles } = readTiledMap(jsonMap({ tilesets, layers: [tileLayer({ data })] }));
  const tiles = [...layers[0].grid.keys()].map(layers[0].tileAt);
  expect(tiles.map(({ gid, id, tileset }) => [gid, id, tileset.firstGid])).toEqual([
    [9, 8, 1],
    [10, 0, 10],
    [11, 1, 10],
    [1, 0, 1],
  ]);
  expect(
    tiles.map((tile) =>
      Object.keys(tile)
        .filter((key) => tile[key] === true)
        .join(),
    ),
  ).toEqual(['flippedHorizontally', 'flippedVertically', 'flippedDiagonally', 'rotated120']);
  expect([missingFiles, layers[0].tileAt(at(5, 5))]).toEqual([['b.tsx'], undefined]);
});

it('knows the cell that an object stands on', () => {
  const box = { x: 64, y: 96, width: 32, height: 32 };
  const objects = [
    box,
    { ...box, gid: 1 },
    { ...box, gid: 1, height: 96 },
    { ...box, rotation: 90 },
    { ...box, x: -99 },
  ];
  expect(readObjects(objects).map(({ cell }) => cell)).toEqual([
    at(2, 3),
    at(2, 2),
    at(2, 2),
    at(1, 3),
    undefined,
  ]);
  const onIso = [
    { x: 112, y: 80, point: true },
    { x: 128, y: 96, gid: 1, width: 64, height: 64 },
  ];
  expect(readObjects(onIso, ISO).map(({ cell }) => cell)).toEqual([at(3, 2), at(3, 2)]);
});

it('reads every shape, and type or class', () => {
  const shapes = [
    '',
    '<ellipse/>',
    '<capsule/>',
    '<point/>',
    '<polygon points="0,0 8,0 0,8"/>',
    '<polyline points="0,0 -4,2"/>',
    '<text>a &lt; b</text>',
  ];
  const body = shapes.map(
    (shape, i) => `<object x="10" y="20" ${i % 2 ? 'type' : 'class'}="t">${shape}</object>`,
  );
  const { objects } = readTiledMap(tmx(`<objectgroup>${body.join('')}</objectgroup>`));
  expect(objects.map(({ shape, type }) => `${shape} ${type}`).join()).toBe(
    'rectangle t,ellipse t,capsule t,point t,polygon t,polyline t,text t',
  );
  expect([objects[5].points, objects[6].text]).toEqual([[xy(10, 20), xy(6, 22)], 'a < b']);
});

it('types properties alike in TMX, JSON and the JSON of Tiled 1.0', () => {
  const properties = `<properties><property name="n" type="int" value="-3"/><property name="ok" type="bool" value="false"/>
    <property name="story">one\ntwo</property><property name="__proto__" value="7"/></properties>`;
  const expected = [
    ['n', -3],
    ['ok', false],
    ['story', 'one\ntwo'],
    ['__proto__', '7'],
  ];
  const list = expected.map(([name, value]) => ({
    name,
    value,
    type: { number: 'int', boolean: 'bool', string: 'string' }[typeof value],
  }));
  for (const source of [
    tmx(properties),
    jsonMap({ properties: list }),
    jsonMap({ properties: Object.fromEntries(expected) }),
  ]) {
    expect(Object.entries(readTiledMap(source).properties)).toEqual(expected);
  }
  const nested =
    '<properties><property name="c" type="class"><properties><property name="f" type="float" value="0.5"/></properties></property></properties>';
  expect(readTiledMap(tmx(nested)).properties).toEqual({ c: { f: 0.5 } });
});

it('uses the tilesets and templates supplied, and names the rest', () => {
  const source = tmx(`<tileset firstgid="5" source="art/land.tsx"/>
    <layer name="__proto__" width="1" height="1"><data encoding="csv">6</data></layer>
    <objectgroup><object template="art/tree.tx" x="64" y="96"><properties><property name="age" type="int" value="9"/></properties></object>
    <object template="lost.tx" x="0" y="0"/></objectgroup>`);
  const files = {
    'art/land.tsx':
      '<tileset name="land" tilewidth="32" tileheight="32"><tile id="1" type="wood"><properties><property name="walkable" type="bool" value="false"/></properties></tile></tileset>',
    'art/tree.tx':
      '<template><tileset firstgid="1" source="land.tsx"/><object name="oak" gid="2" width="32" height="32"/></template>',
  };
  const { layers, objects, missingFiles } = readTiledMap(source, { files });
  expect([layers[0].name, layers[0].tileAt(at(0, 0)).properties]).toEqual(['__proto__', { walkable: false }]);
  expect(objects[0]).toMatchObject({
    name: 'oak',
    type: 'wood',
    cell: at(2, 2),
    tile: { gid: 6 },
    properties: { walkable: false, age: 9 },
  });
  expect(missingFiles).toEqual(['lost.tx']);
  expect(readTiledMap(source).missingFiles).toEqual(['art/land.tsx', 'art/tree.tx', 'lost.tx']);
});

describe('a file as people have it', () => {
  const named = (file, name) => `${fixture(file)}`.replace('"ground"', `"${name}"`);
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const anyFormat = [
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16', utf16],
    ['big-endian UTF-16', (text) => utf16(text).swap16()],
    ['CRLF and tabs', (text) => text.replaceAll('\n', '\r\n\t')],
  ];
  const tmxOnly = [
    ['comments', (text) => text.replaceAll('<layer', '<!-- <x> --><layer').replace(',', ',<!-- c -->')],
    ['an old DOCTYPE', (text) => text.replace('<map', '<!DOCTYPE map SYSTEM "map.dtd">\n<map')],
    ['unknown parts', (text) => text.replace('<layer ', '<future><layer/></future><layer novel="1" ')],
  ];

  it.each([
    ...anyFormat.map((row) => [...row, 'tmj']),
    ...[...anyFormat, ...tmxOnly].map((row) => [...row, 'tmx']),
  ])('reads the same with %s (%#)', (_, change, kind) => {
    const text = named(`hex-x-odd.${kind}`, '地面 أرض 🌲');
    expect(readTiledMap(text).layers[0].name).toBe('地面 أرض 🌲');
    expect(contentOf(readTiledMap(change(text)))).toEqual(contentOf(readTiledMap(text)));
  });

  it('follows a declared legacy encoding', () => {
    const text = named('orthogonal.tmx', 'caf\xe9 \x80').replace('UTF-8', 'windows-1252');
    expect(readTiledMap(Buffer.from(text, 'latin1')).layers[0].name).toBe('café €');
  });
});
