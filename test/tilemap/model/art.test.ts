import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { collisionsOf, filePathOf, readTiledMap, TiledError, tiledArt } from 'grid-bimap/tiled';
import { describe, expect, it } from 'vitest';
import { at, rectCorners, xy } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import {
  cornerOf,
  marksOf,
  OTHER_ART,
  OWN_ART,
  readMapFile,
  readPng,
  shareUnlike,
} from '../../support/tiled-art.js';
import { jsonMap, tileLayer, tmx } from '../../tiled/support.js';

const casePath = (name) => join(import.meta.dirname, `../../fixtures/cases/${name}.tmx`);
const readCase = (name) => readMapFile(casePath(name));
const orthogonal = readMapFile(OWN_ART.find(([name]) => name === 'orthogonal')[1]);

/** Paints the list over black, a pixel at a time, with the picture's corner at a world point. */
function paint(list, file, { width, height }, corner) {
  const canvas = new Float32Array(3 * width * height);
  const images = new Map();
  for (const { image, frame, matrix, opacity, tint, transparentColor } of list) {
    if (!images.has(image)) images.set(image, readPng(join(dirname(file), image)));
    const png = images.get(image);
    const [a, b, c, d, e, f] = matrix;
    const places = rectCorners({ ...frame, x: 0, y: 0 }).map(({ x, y }) => [
      a * x + c * y + e - corner.x,
      b * x + d * y + f - corner.y,
    ]);
    const span = (axis, size) => [
      Math.max(0, Math.floor(Math.min(...places.map((p) => p[axis])))),
      Math.min(size, Math.max(...places.map((p) => p[axis]))),
    ];
    const [[left, right], [top, bottom]] = [span(0, width), span(1, height)];
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const [dx, dy] = [x + 0.5 + corner.x - e, y + 0.5 + corner.y - f];
        const [u, v] = [(d * dx - c * dy) / (a * d - b * c), (a * dy - b * dx) / (a * d - b * c)];
        if (!(u >= 0 && v >= 0 && u < frame.width && v < frame.height)) continue;
        if (frame.x + u >= png.width || frame.y + v >= png.height) continue;
        const from = 4 * ((frame.y + Math.floor(v)) * png.width + frame.x + Math.floor(u));
        const alpha =
          png.data.readUIntBE(from, 3) === transparentColor ? 0 : (opacity * png.data[from + 3]) / 255;
        for (let part = 0, to = 3 * (y * width + x); part < 3; part++, to++) {
          canvas[to] +=
            alpha * ((png.data[from + part] * ((tint >> (16 - 8 * part)) & 255)) / 255 - canvas[to]);
        }
      }
    }
  }
  return (x, y) => [...canvas.subarray(3 * (y * width + x), 3 * (y * width + x + 1))];
}

describe('the art, painted', () => {
  it.each([...OWN_ART, ...OTHER_ART])('is what tmxrasterizer draws of %s', (_, file, drawn) => {
    const map = readMapFile(file);
    const picture = readPng(drawn);
    const corner = cornerOf(map, file);
    const list = tiledArt(map, { rect: { ...corner, width: picture.width, height: picture.height } });
    const share = shareUnlike(picture, paint(list, file, picture, corner), {
      isSkipped: marksOf(map, corner),
    });
    expect(share).toBeLessThan(0.005);
  });
});

it.each(OWN_ART)('lists for a rectangle of %s just the art that reaches into it, in order', (_, file) => {
  const map = readMapFile(file);
  const random = seeded(3);
  const layers = map.allLayers.filter(({ kind, visible }) => visible && kind !== 'image');
  for (let round = 0; round < 20; round++) {
    const rect = { x: random.between(-20, 200), y: random.between(-20, 130), width: 25, height: 15 };
    const reaches = ({ frame, matrix: [a, b, c, d, e, f] }) => {
      const corners = rectCorners({ ...frame, x: 0, y: 0 }).map(({ x, y }) =>
        xy(a * x + c * y + e, b * x + d * y + f),
      );
      return [
        ['x', 'width'],
        ['y', 'height'],
      ].every(
        ([axis, size]) =>
          corners.some((p) => p[axis] > rect[axis]) && corners.some((p) => p[axis] < rect[axis] + rect[size]),
      );
    };
    const matrices = (list) => list.map(({ matrix }) => matrix);
    expect(matrices([...tiledArt(map, { rect, layers })])).toEqual(
      matrices([...tiledArt(map, { layers })].filter(reaches)),
    );
  }
});

describe('tiles', () => {
  const sheet = {
    firstgid: 1,
    name: 's',
    image: 's.png',
    imagewidth: 32,
    imageheight: 16,
    tilewidth: 16,
    tileheight: 16,
  };
  const withTile = (tileset, gid = 1, fields = {}) =>
    readTiledMap(
      jsonMap({
        tilesets: [{ ...sheet, ...tileset }],
        layers: [tileLayer({ data: [0, gid, 0, 0] })],
        ...fields,
      }),
    );

  it('can be had by id, placed or not, with paths from the map’s folder', () => {
    expect(orthogonal.tilesets.map((tileset) => tileset.tileIds())).toEqual([[0, 1, 2, 3, 4, 5], [3]]);
    expect(orthogonal.tile(5).picture).toEqual({
      image: 'sets/sheet.png',
      frame: { x: 37, y: 29, width: 32, height: 24 },
      transparentColor: 0xff00ff,
    });
    expect([orthogonal.tile(0), orthogonal.tile(8).picture]).toEqual([undefined, undefined]);
  });

  it('show the frame of the moment', () => {
    const map = withTile({
      tiles: [
        {
          id: 0,
          animation: [
            { tileid: 1, duration: 100 },
            { tileid: 0, duration: 50 },
          ],
        },
      ],
    });
    expect([0, 99, 100, 150, -1].map((time) => [...tiledArt(map, { time })][0].frame.x)).toEqual([
      16, 16, 0, 16, 0,
    ]);
  });

  it('fill the cell if their tileset says so, stretched or whole', () => {
    const matrixOf = (fillmode) =>
      [...tiledArt(withTile({ tilerendersize: 'grid', fillmode }, 1, { tilewidth: 64 }))][0].matrix;
    expect([matrixOf('stretch'), matrixOf('preserve-aspect-fit')]).toEqual([
      [4, 0, 0, 2, 64, 0],
      [2, 0, 0, 2, 80, 0],
    ]);
  });

  it('have collision shapes that are flipped with them', () => {
    const tiles = [
      {
        id: 0,
        objectgroup: { objects: [{ name: 'post', x: 2, y: 4, polygon: [xy(0, 0), xy(3, 0), xy(0, 5)] }] },
      },
    ];
    const map = withTile({ tiles }, 1 + 2 ** 31);
    expect(collisionsOf(map, { layer: map.layers[0], cell: at(1, 0) })).toMatchObject([
      { name: 'post', outline: [xy(46, 20), xy(43, 20), xy(46, 25)] },
    ]);
    const objects = withTile({ tiles }, 1, {
      layers: [{ type: 'objectgroup', objects: [{ gid: 1, x: 100, y: 100, width: 32, height: 32 }] }],
    });
    expect(collisionsOf(objects, objects.objects[0])[0].outline[0]).toEqual(xy(104, 76));
  });
});

it('gives objects their outlines', () => {
  const { objects } = readTiledMap(
    tmx(
      '<objectgroup><object x="10" y="0" width="20" height="10" rotation="90"/><object width="20" height="10"><ellipse/></object></objectgroup>',
    ),
  );
  expect(objects[0].outline.map(({ x, y }) => xy(Math.round(x) + 0, Math.round(y)))).toEqual([
    xy(10, 0),
    xy(10, 20),
    xy(0, 20),
    xy(0, 0),
  ]);
  for (const { x, y } of objects[1].outline) expect(Math.hypot((x - 10) / 10, (y - 5) / 5)).toBeCloseTo(1, 9);
});

describe('maps from the field', () => {
  it('says which objects are unsure without their files', () => {
    const facts = ({ objects }) => objects.map(({ cell, isUnsure }) => [cell, isUnsure]);
    expect(facts(readCase('unsupplied-files'))).toEqual([
      [at(1, 1), false],
      [at(3, 2), false],
    ]);
    expect(
      readTiledMap(readFileSync(casePath('unsupplied-files'))).objects.map(({ isUnsure }) => isUnsure),
    ).toEqual([true, true]);
  });

  it('resolves a file property from the file that gave it', () => {
    const { objects } = readCase('file-property');
    expect(objects.map(({ properties }) => [properties.sound, filePathOf(properties, 'sound')])).toEqual([
      ['open.ogg', 'sub/open.ogg'],
      ['open.ogg', 'open.ogg'],
    ]);
  });

  it('counts a tile’s offset and its sub-rectangle', () => {
    const [tree] = readCase('tileoffset').objects;
    expect([tree.cell, tree.outline[0].x, tree.outline[1].x]).toEqual([at(1, 2), 16, 80]);
    expect(readCase('subrect').objects[0]).toMatchObject({ width: 32, height: 32, cell: at(1, 1) });
  });

  it('finds the floor of an object in a raised group, as the manual says', () => {
    const { objects, layers } = readCase('raised-floor');
    const floor = layers.find(({ groups }) => groups.at(-1) === objects[0].layer.groups.at(-1));
    expect(floor.grid.worldToCell(objects[0].foot)).toEqual(at(1, 1));
  });

  it('opens what Tiled opens', () => {
    expect(readCase('bad-property').properties.range).toBe(Infinity);
    expect([...tiledArt(readCase('hex-long-side'))].map(({ matrix }) => matrix.slice(4))).toEqual([
      [0, 0],
      [32, 0],
      [16, 33],
      [48, 33],
    ]);
    expect(readCase('old-tile-properties').layers[0].tileAt(at(0, 0)).properties).toEqual({ solid: true });
  });

  it('keeps an empty object layer in its place', () => {
    const { allLayers } = readCase('empty-object-layer');
    expect(allLayers.map(({ kind, name, properties }) => [kind, name, properties.ysort])).toEqual([
      ['tiles', 'ground', undefined],
      ['objects', 'actors', true],
      ['tiles', 'roof', undefined],
    ]);
  });
});

it('gives finite art or its own error for each of 1,500 maps with a damaged number', () => {
  const random = seeded(Number(process.env.SEED ?? 8));
  const [, file] = OWN_ART[0];
  const texts = Object.fromEntries(
    ['hex-x.tmx', 'sets/sheet.tsx', 'sets/things.tsx'].map((path) => [
      path,
      `${readFileSync(join(dirname(file), path))}`,
    ]),
  );
  let refused = 0;
  for (let round = 0; round < 1500; round++) {
    const path = random.pick(Object.keys(texts));
    const place = random.pick([...texts[path].matchAll(/="[\d#-][^"]*"/g)]);
    const value = random.pick(['0', '-3', '0.5', '1e9', '1e308', 'NaN', '', 'x']);
    const files = {
      ...texts,
      [path]: `${texts[path].slice(0, place.index)}="${value}"${texts[path].slice(place.index + place[0].length)}`,
    };
    try {
      const list = [
        ...tiledArt(readTiledMap(files['hex-x.tmx'], { files }), {
          rect: { x: 0, y: 0, width: 99, height: 99 },
        }),
      ];
      expect(
        list.flatMap(({ matrix, frame }) => [...matrix, ...Object.values(frame)]).every(Number.isFinite),
      ).toBe(true);
    } catch (error) {
      if (!(error instanceof TiledError))
        throw new Error(`Round ${round}, ${place[0]} as ${value}: ${error}`, { cause: error });
      refused++;
    }
  }
  expect([refused > 200, refused < 1300]).toEqual([true, true]);
});

it('stands an oblique map’s art on the bottom left corner of its cell, as Tiled 1.12 does', () => {
  const sheet = {
    firstgid: 1,
    image: 'a.png',
    imagewidth: 80,
    imageheight: 96,
    tilewidth: 40,
    tileheight: 48,
  };
  const fields = { orientation: 'oblique', skewx: 8, skewy: -4, tilesets: [sheet], layers: [tileLayer()] };
  // That corner is at (32 × col + 8 × (row + 1), 32 × (row + 1) - 4 × col).
  expect(Array.from(tiledArt(readTiledMap(jsonMap(fields))), ({ matrix }) => matrix)).toEqual([
    [1, 0, 0, 1, 8, 32 - 48],
    [1, 0, 0, 1, 40, 28 - 48],
    [1, 0, 0, 1, 48, 60 - 48],
  ]);
});

it('shows the right shape for a wrong argument', () => {
  const [layer] = orthogonal.layers;
  for (const layers of ['ground', ['ground'], layer, null])
    expect(() => tiledArt(orthogonal, { layers })).toThrow(/layers is .* items of map.allLayers/);
  for (const source of [
    at(1, 1),
    layer,
    { layer: 'ground', cell: at(1, 1) },
    { layer, cell: xy(1, 1) },
    undefined,
  ])
    expect(() => collisionsOf(orthogonal, source)).toThrow(/use { layer, cell }/);
  expect(() => filePathOf('open.ogg')).toThrow(/filePathOf\(object.properties, "sound"\)/);
});
