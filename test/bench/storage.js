import { deflateSync } from 'node:zlib';
import {
  BiMap,
  CellMap,
  cellKey,
  GridBiMap,
  Heightmap,
  hexLayout,
  isometricLayout,
  Pieces,
  squareLayout,
} from 'grid-bimap';
import { readTiledMap } from 'grid-bimap/tiled';
import { bytesKept, overEach, pointsIn, seededList } from './measure.js';

const names = () => seededList(10_000, (random, i) => ({ key: `unit${random.int(0, 1e6)}-${i}`, value: i }));
const mnemonist = async () => (await import('mnemonist')).BiMap;

const squares = (side) => new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: side, rows: side });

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
  ratios: [['mnemonist', 'BiMap']],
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

function terrain(side, Kind, keyFor) {
  const cells = [...squares(side).keys()];
  const fill = () => new Kind(cells.map((cell) => [keyFor(cell), cell.col]));
  const map = fill();
  const probes = seededList(4096, (random) => ({
    col: random.int(0, side - 1),
    row: random.int(0, side - 1),
  }));
  return { ...overEach(probes, (cell) => map.get(keyFor(cell))), bytes: bytesKept(fill) };
}

const terrainJob = (side) => ({
  ratios: [['a Map by cellKey', 'CellMap']],
  contenders: {
    CellMap: () => terrain(side, CellMap, (cell) => cell),
    'a Map by cellKey': () => terrain(side, Map, cellKey),
  },
});

function heightBounds(change) {
  const { grid: heights } = hills(316);
  return overEach([1, 2], (height) => {
    change?.(heights, height);
    return heights.bounds().height;
  });
}

/** Building the board takes a millisecond of this. */
function clearing() {
  const run = () => {
    const grid = squares(1000);
    const heights = new Heightmap(grid).set({ col: 5, row: 5 }, 8);
    new Pieces(heights).place('piece', { col: 5, row: 5 });
    heights.subscribe(() => {});
    grid.clear();
    return grid.size;
  };
  return { operations: 1, run };
}

export const STORAGE = {
  'BiMap set': twoWayJob(({ operations, run }) => ({ operations, run })),
  'BiMap get': twoWayJob(({ pairs, map }) => overEach(pairs, ({ key }) => map.get(key))),
  'BiMap getKey': twoWayJob(
    ({ pairs, map }) => overEach(pairs, ({ value }) => map.getKey(value).length),
    ({ pairs, map: { inverse } }) => overEach(pairs, ({ value }) => inverse.get(value).length),
  ),
  'reading terrain of 100 × 100': terrainJob(100),
  'reading terrain of 1000 × 1000': terrainJob(1000),
  'building 1000 × 1000': {
    rounds: 3,
    ratios: [['honeycomb-grid', 'board']],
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
    ratios: [['100,000', '1,000']],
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
    ratios: [['1000 × 1000', '100 × 100']],
    contenders: { '100 × 100': () => picking(hills(100)), '1000 × 1000': () => picking(hills(1000)) },
  },
  'Heightmap.bounds() at 316 × 316': {
    contenders: {
      unchanged: () => heightBounds(),
      'after a change': () => heightBounds((heights, height) => heights.set({ col: 5, row: 5 }, height)),
    },
  },
  'building and clearing 1000 × 1000 under a Heightmap': {
    showGarbage: true,
    contenders: { board: clearing },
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
