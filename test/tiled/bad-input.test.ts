import { deflateSync, gzipSync } from 'node:zlib';
import { readTiledMap, TiledError } from 'grid-bimap/tiled';
import { expect, it } from 'vitest';
import { DRAWN, fixture } from '../support/drawn.js';
import { seeded } from '../support/random.js';
import { jsonMap, tileLayer, tmx } from './support.js';

const withLayer = (fields) => jsonMap({ layers: [tileLayer(fields)] });
const packed = (compression, bytes) =>
  withLayer({ encoding: 'base64', compression, data: bytes.toString('base64') });
const nested = (depth) =>
  jsonMap({
    layers: Array(depth)
      .fill(0)
      .reduce((layers) => [{ type: 'group', layers }], [tileLayer()]),
  });
const lastBitFlipped = (bytes) => Buffer.from(bytes.map((byte, i) => byte ^ +(i === bytes.length - 1)));
// A frame of 4,000 run-length blocks, each of 128 kB.
const zstdBomb = Buffer.from([
  0x28,
  0xb5,
  0x2f,
  0xfd,
  0,
  0x88,
  ...Array(4000).fill([2, 0, 0x10, 1]).flat(),
  3,
  0,
  0x10,
  1,
]);

it.each([
  [/a Tiled tileset/, '<tileset name="a"/>'],
  [/a Tiled tileset/, { tilecount: 4, tilewidth: 8 }],
  [/a Tiled world/, '{"maps":[],"type":"world"}'],
  [/LDtk/, { __header__: {}, levels: [] }],
  [/HTML page/, '<!DOCTYPE html><html><body>404<br></body>'],
  [/PNG/, fixture('isometric.png')],
  [/content, not its name/, 'maps/level.tmx'],
  [/empty/, ''],
  [/undefined/, undefined],
  [/cut off/, fixture('isometric.tmj').subarray(0, 500)],
  [/cut off/, fixture('isometric.tmx').subarray(0, 500)],
  [/tilewidth is missing/, jsonMap({ tilewidth: undefined })],
  [/"spherical"/, jsonMap({ orientation: 'spherical' })],
  [/"ground".*width is missing/, withLayer({ width: undefined })],
  [/"ground".*3 tiles.*needs 4/, withLayer({ data: [1, 2, 3] })],
  [/"ground".*tile 2 is -1/, withLayer({ data: [1, -1, 3, 4] })],
  [/"ground".*base64/, withLayer({ encoding: 'base64', data: '!!!' })],
  [/"ground".*"brotli"/, packed('brotli', Buffer.alloc(16))],
  [/"ground".*zlib.*checksum/, packed('zlib', lastBitFlipped(deflateSync(Buffer.alloc(16))))],
  [/"ground".*gzip/, packed('gzip', gzipSync(Buffer.alloc(16, 1)).subarray(0, 12))],
  [/"ground".*more than the 4 tiles/, packed('zlib', deflateSync(Buffer.alloc(2e7)))],
  [/"ground".*zstd/, packed('zstd', zstdBomb)],
  [/"ground".*4096 × 4096/, withLayer({ width: 4097, height: 4096 })],
  [/limit is 67108864/, jsonMap({ layers: Array(5).fill(tileLayer({ width: 4096, height: 4096 })) })],
  [/over 64 deep/, nested(65)],
  [/deep/, tmx(`${'<group>'.repeat(50_000)}${'</group>'.repeat(50_000)}`)],
])('says %s', (message, source) => {
  expect(() => readTiledMap(source)).toThrow(TiledError);
  expect(() => readTiledMap(source)).toThrow(message);
});

it('reads up to the limit of groups', () => {
  expect(readTiledMap(nested(64)).layers[0].groups).toHaveLength(64);
});

it('never expands an entity from a DOCTYPE', () => {
  const source = `<!DOCTYPE map [<!ENTITY a "expanded">]>${tmx('<objectgroup><object name="&a;"/></objectgroup>')}`;
  expect(() => readTiledMap(source)).toThrow(/entity isn't defined: &a;/);
});

const ODD_VALUES = ['-1', '0', '1e99', '0.5', '99999999999', 'null', '[]', '{}', 'true', '"x"', '""'];
const MUTATIONS = [
  (text, at) => text.slice(0, at),
  (text, at, random) => text.slice(0, at) + text.slice(at + random.int(1, 40)),
  (text, at, random) => text.slice(0, at) + String.fromCharCode(random.int(0, 255)) + text.slice(at + 1),
  (text, at, random) => text.slice(0, at) + text.slice(at).replace(/-?\d+/, random.pick(ODD_VALUES)),
  (text, at, random) =>
    text.slice(0, at) + text.slice(at).replace(/(?<=[:=]\s*)"[^"]*"/, random.pick(ODD_VALUES)),
  (text, at) => text.slice(0, at) + text.slice(at).replace(/\w+(?="?[:=])/, 'other'),
];

it('gives a whole map or its own error for each of 3,000 damaged files', () => {
  const random = seeded(Number(process.env.SEED ?? 5));
  const texts = DRAWN.flatMap(([, { files }]) => files).map((file) => `${fixture(file)}`);
  let refused = 0;
  for (let round = 0; round < 3000; round++) {
    const text = random.pick(texts);
    const damaged = random.pick(MUTATIONS)(text, random.int(0, text.length), random);
    try {
      const { layers } = readTiledMap(damaged);
      for (const { grid, tileAt } of layers) expect([...grid.keys()].every(tileAt)).toBe(true);
    } catch (error) {
      if (!(error instanceof TiledError)) throw new Error(`Round ${round}: ${error}`, { cause: error });
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(1000);
  expect(refused).toBeLessThan(2900);
});
