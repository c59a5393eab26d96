import { deflateSync } from 'node:zlib';
import { BiMap, GridBiMap, Heightmap, hexLayout, isometricLayout } from 'grid-bimap';
import { readTiledMap } from 'grid-bimap/tiled';
import { bytesKept, overEach, pointsIn, seededList } from './measure.js';

const names = () => seededList(10_000, (random, i) => ({ key: `unit${random.int(0, 1e6)}-${i}`, value: i }));
const mnemonist = async () => (await import('mnemonist')).BiMap;

function filling(Kind) {
  const pairs = names();
  const fill = () => {
    const map = new Kind();
    for (const { key, value } of pairs) map.set(key, value);
    return map;
  };
  return { pairs, map: fill(), operations: pairs.length, run: () => fill().size };
}

const twoWayJob = (ours, theirs = ours) => ({
  goals: [['mnemonist / BiMap, at least 1', (time) => time.mnemonist / time.BiMap, (ratio) => ratio >= 1]],
  contenders: {
    BiMap: () => ours(filling(BiMap)),
    mnemonist: async () => theirs(filling(await mnemonist())),
  },
});

/** The memory is that of a second copy, so that code compiled on first use does not count. */
function building(make, operations = 1) {
  make();
  return { operations, run: () => Object.keys(make()).length, bytes: bytesKept(make) };
}

function handPlaced(count) {
  const grid = new GridBiMap({ layout: hexLayout({ tileWidth: 56, tileHeight: 64 }) });
  const side = Math.sqrt(count) * 60;
  for (const [col, point] of pointsIn({ width: side, height: side }, count).entries())
    grid.forceSet({ col, row: 0 }, point);
  return {
    grid,
    points: pointsIn({ x: 7, y: 3, width: side - 9, height: side - 5 }).map(({ x, y }) => ({ x: y, y: x })),
  };
}

function hills(side) {
  const grid = new GridBiMap({
    layout: isometricLayout({ tileWidth: 64, tileHeight: 32 }),
    cols: side,
    rows: side,
  });
  const levels = seededList(side * side, (random) => 16 * random.int(0, 4));
  const heights = new Heightmap(
    grid,
    Array.from(grid.keys(), (cell, i) => [cell, levels[i]]),
  );
  return {
    grid: heights,
    points: pointsIn({ x: -15 * side, y: 8 * side, width: 30 * side, height: 15 * side }),
  };
}

function picking({ grid, points }) {
  const out = { col: 0, row: 0 };
  return overEach(points, (point) => grid.worldToCell(point, out)?.col ?? 0);
}

function scanning({ grid, points }) {
  const centres = [...grid.values()];
  return overEach(points.slice(0, 64), ({ x, y }) =>
    centres.findLastIndex((centre) => Math.abs(centre.x - x) < 28 && Math.abs(centre.y - y) < 24),
  );
}

function tiledFile(side, encoding) {
  const gids = Uint32Array.from(seededList(side * side, (random) => random.int(0, 200)));
  const data =
    encoding === 'csv'
      ? `encoding="csv">${gids.join()}`
      : `encoding="base64" compression="zlib">${deflateSync(gids).toString('base64')}`;
  const size = `width="${side}" height="${side}"`;
  const text = `<map orientation="orthogonal" ${size} tilewidth="32" tileheight="32"><layer ${size}><data ${data}</data></layer></map>`;
  return building(() => readTiledMap(text), side * side);
}

const scaling = (small, large) => [
  `${large} / ${small}, at most 3`,
  (time) => time[large] / time[small],
  (ratio) => ratio <= 3,
];

export const STORAGE = {
  'BiMap set': twoWayJob(({ operations, run }) => ({ operations, run })),
  'BiMap get': twoWayJob(({ pairs, map }) => overEach(pairs, ({ key }) => map.get(key))),
  'BiMap getKey': twoWayJob(
    ({ pairs, map }) => overEach(pairs, ({ value }) => map.getKey(value).length),
    ({ pairs, map: { inverse } }) => overEach(pairs, ({ value }) => inverse.get(value).length),
  ),
  'building 1000 × 1000': {
    rounds: 3,
    goals: [
      ['honeycomb-grid / board, at least 100', (time, peer) => peer / time.board, (ratio) => ratio >= 100],
    ],
    contenders: {
      board: () =>
        building(() => new GridBiMap({ layout: hexLayout({ radius: 32 }), cols: 1000, rows: 1000 })),
      async 'honeycomb-grid'() {
        const { defineHex, Grid, rectangle } = await import('honeycomb-grid');
        return building(
          () => new Grid(defineHex({ dimensions: 32 }), rectangle({ width: 1000, height: 1000 })),
        );
      },
    },
  },
  'picking among hand-placed cells': {
    showGarbage: true,
    goals: [scaling('1,000', '100,000')],
    contenders: {
      '1,000': () => picking(handPlaced(1000)),
      '10,000': () => picking(handPlaced(10_000)),
      '100,000': () => picking(handPlaced(100_000)),
      'a linear scan of 1,000': () => scanning(handPlaced(1000)),
      'a linear scan of 100,000': () => scanning(handPlaced(100_000)),
    },
  },
  'picking on a Heightmap': {
    showGarbage: true,
    goals: [scaling('100 × 100', '1000 × 1000')],
    contenders: { '100 × 100': () => picking(hills(100)), '1000 × 1000': () => picking(hills(1000)) },
  },
  'reading a Tiled map, per cell': {
    rounds: 5,
    contenders: Object.fromEntries(
      ['csv', 'zlib'].flatMap((encoding) =>
        [300, 1000].map((side) => [`${encoding} ${side} × ${side}`, () => tiledFile(side, encoding)]),
      ),
    ),
  },
};
