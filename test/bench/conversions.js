import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
  GridBiMap,
  hexLayout,
  isometricLayout,
  obliqueLayout,
  squareLayout,
  staggeredLayout,
  triangleLayout,
} from 'grid-bimap';
import { overEach, pointsIn, seededList } from './measure.js';

const require = createRequire(import.meta.url);
const phaser = (name) =>
  require(join(import.meta.dirname, `../../node_modules/phaser/src/tilemaps/components/${name}.js`));
const rex = async (path, options) =>
  new (await import(`phaser3-rex-plugins/plugins/utils/grid/${path}.js`)).default(options);
const rexHex = () => rex('hexagon/Hexagon', { cellWidth: 56, cellHeight: 64 });
const rexQuad = (type) => rex('quad/Quad', { type, cellWidth: 56, cellHeight: 64 });

const tile = { tileWidth: 56, tileHeight: 64 };
const layer = { baseTileWidth: 56, baseTileHeight: 64, staggerAxis: 'y', staggerIndex: 'odd' };
// Both lie within a board of 256 × 256.
const POINTS = {
  upright: { x: 60, y: 60, width: 14_000, height: 12_000 },
  isometric: { x: -3000, y: 4500, width: 6000, height: 7000 },
};
const cells = () => seededList(4096, (random) => ({ col: random.int(0, 255), row: random.int(0, 255) }));
const board = (layout) => new GridBiMap({ layout, cols: 256, rows: 256 });

/** Phaser writes its result through `set`. A class of its own keeps the fields as small integers. */
class Out {
  x = 0;
  y = 0;
  set(x, y) {
    this.x = x;
    this.y = y;
    return this;
  }
}

function picks(area, makeLayout, makeRex, phaserName) {
  const ours = (space) => {
    const out = { col: 0, row: 0 };
    return overEach(pointsIn(area), (point) => space.worldToCell(point, out).col + out.row);
  };
  return {
    layout: () => ours(makeLayout(tile)),
    board: () => ours(board(makeLayout(tile))),
    async 'rex Board'() {
      const [grid, out] = [await makeRex(), new Out()];
      return overEach(pointsIn(area), ({ x, y }) => grid.getTileXY(x, y, out).x + out.y);
    },
    Phaser() {
      const [pick, out] = [phaser(phaserName), new Out()];
      return overEach(pointsIn(area), ({ x, y }) => pick(x, y, true, out, null, layer, true).x + out.y);
    },
  };
}

function centres(space) {
  const out = { x: 0.5, y: 0.5 };
  return overEach(cells(), (cell) => space.cellToWorld(cell, out).x + out.y);
}

/** One call site that meets every kind of layout, as in an editor: nothing can be inlined there. */
function mixed(wrap, call) {
  const makers = [squareLayout, isometricLayout, staggeredLayout, hexLayout, obliqueLayout, triangleLayout];
  const spaces = makers.map((make) => wrap(make(tile)));
  const inputs = cells().map((cell, i) => {
    const space = spaces[Math.floor((i * 6) / 4096)];
    return { space, cell, point: space.cellToWorld(cell) };
  });
  return overEach(inputs, call);
}

const [cellOut, pointOut] = [
  { col: 0, row: 0 },
  { x: 0.5, y: 0.5 },
];
const pick = ({ space, point }) => space.worldToCell(point, cellOut).col;
const centre = ({ space, cell }) => space.cellToWorld(cell, pointOut).x;

export const CONVERSIONS = {
  'point → hex cell': {
    showGarbage: true,
    contenders: {
      ...picks(POINTS.upright, hexLayout, rexHex, 'HexagonalWorldToTileXY'),
      async 'honeycomb-grid'() {
        const { defineHex, pointToCube } = await import('honeycomb-grid');
        const settings = defineHex({ dimensions: { width: 56, height: 64 } }).settings;
        return overEach(pointsIn(POINTS.upright), (point) => {
          const { q, r } = pointToCube(settings, point);
          return q + r;
        });
      },
    },
  },
  'point → square cell': {
    showGarbage: true,
    contenders: picks(POINTS.upright, squareLayout, () => rexQuad(0), 'WorldToTileXY'),
  },
  'point → isometric cell': {
    showGarbage: true,
    contenders: picks(POINTS.isometric, isometricLayout, () => rexQuad(1), 'IsometricWorldToTileXY'),
  },
  'hex cell → point': {
    showGarbage: true,
    contenders: {
      layout: () => centres(hexLayout(tile)),
      board: () => centres(board(hexLayout(tile))),
      async 'rex Board'() {
        const [grid, out] = [await rexHex(), { x: 0.5, y: 0.5 }];
        return overEach(cells(), ({ col, row }) => grid.getWorldXY(col, row, out).x + out.y);
      },
      Phaser() {
        const [place, out] = [phaser('HexagonalTileToWorldXY'), new Out()];
        return overEach(cells(), ({ col, row }) => place(col, row, out, null, layer).x + out.y);
      },
    },
  },
  'all six layouts in one process': {
    showGarbage: true,
    contenders: {
      'point → cell, layouts': () => mixed((layout) => layout, pick),
      'point → cell, boards': () => mixed(board, pick),
      'cell → point, layouts': () => mixed((layout) => layout, centre),
      'cell → point, boards': () => mixed(board, centre),
    },
  },
};
