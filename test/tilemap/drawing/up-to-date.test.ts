import { createTileMap, GridBiMap, squareLayout } from 'grid-bimap';
import { expect, it } from 'vitest';
import { chain, scaling, translation } from '../../../src/geometry/matrix.ts';
import { MapDrawing } from '../../../src/tilemap/drawing/map-drawing.ts';
import { at, keyOf } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import { colourOf, listStage, TILE, withPlainCanvases } from './list-stage.js';

// Whether every sprite and chunk is up to date after one change, on far more maps than a browser could draw.

withPlainCanvases();

const RUNS = Number(process.env.RUNS ?? 60);
const SIDE = 18;
const VIEW = { x: 0, y: 0, width: 240, height: 180 };

function play(seed) {
  const random = seeded(seed);
  const size = random.pick([16, 20, 32, 48]);
  const height = random.pick([16, 16, 66]);
  const piecesIn = random.pick(['things', 'things', 'ground', undefined]);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: size }), cols: SIDE, rows: SIDE });
  const cells = [...grid.keys()];
  const model = [0.8, 0.4].map(
    (share) =>
      new Map(
        cells.map((cell) => [keyOf(cell), { frame: random() < share ? random.int(0, 7) : -1, opacity: 1 }]),
      ),
  );
  const image = { width: 8 * TILE, height };
  const [ground, things] = model.map((tiles) => (cell) => tiles.get(keyOf(cell)).frame);
  const map = createTileMap(grid, {
    sheet: { image, tileWidth: TILE, tileHeight: height },
    layers: { ground, things },
  });
  const stage = listStage();
  const drawing = new MapDrawing(map, { get: () => image, sizeOf: () => image }, { piecesIn }, stage);
  const view = { x: -20, y: -20, zoom: 1 };

  /** Art stands on its cell's bottom edge, so a tall tile covers the centres of the cells above it. */
  function expectedAt({ col, row }) {
    const rowsCovered = Math.max(1, Math.ceil((height - size / 2) / size));
    const covering = model.flatMap((tiles, i) =>
      Array.from(
        { length: rowsCovered },
        (_, below) => map.layers[i].visible && tiles.get(keyOf(at(col, row + below))),
      ),
    );
    const top = covering.findLast((tile) => tile && tile.frame >= 0 && tile.opacity > 0);
    return top && colourOf(top.frame);
  }
  function isInView(cell) {
    const { x, y } = grid.layout.cellToWorld(cell);
    const [across, down] = [(x - view.x) * view.zoom, (y - view.y) * view.zoom];
    return across > 0 && down > 0 && across < VIEW.width && down < VIEW.height;
  }
  const CHANGES = [
    (layer, cell, tile) => layer.setTile(cell, Object.assign(tile, { frame: random.int(0, 7) }).frame),
    (layer, cell, tile) => layer.setTile(cell, Object.assign(tile, { frame: -1 }).frame),
    (layer, cell, tile) => layer.setOpacity(cell, Object.assign(tile, { opacity: 1 - tile.opacity }).opacity),
    () => Object.assign(view, { x: random.int(-40, 8 * size), y: random.int(-40, 8 * size) }),
    () => Object.assign(view, { x: view.x + random.int(-30, 30), zoom: random.pick([0.3, 0.6, 1, 1, 2]) }),
  ];
  const RARE_CHANGES = [
    (layer) => Object.assign(layer, { visible: !layer.visible }),
    (layer) => {
      layer.clear();
      for (const tile of model[map.layers.indexOf(layer)].values()) tile.frame = -1;
    },
  ];
  for (let step = 0; step < 30; step++) {
    const index = random.int(0, 1);
    const cell = random.pick(cells.filter(isInView)) ?? cells[0];
    if (step > 0)
      random.pick(random() < 0.1 ? RARE_CHANGES : CHANGES)(
        map.layers[index],
        cell,
        model[index].get(keyOf(cell)),
      );
    drawing.update('camera', chain(scaling(view.zoom, view.zoom), translation(-view.x, -view.y)), VIEW, 0);
    const looked = [
      cell,
      at(cell.col, cell.row - 1),
      ...Array.from({ length: 6 }, () => random.pick(cells)),
    ].filter(isInView);
    const wrong = looked.filter((each) => {
      const { x, y } = grid.layout.cellToWorld(each);
      return stage.colourAt(x, y) !== expectedAt(each);
    });
    if (wrong.length > 0) return { seed, step, size, height, piecesIn, wrong };
  }
}

it('shows each single change in the next frame, at any tile size, with and without pieces', () => {
  expect(Array.from({ length: RUNS }, (_, seed) => play(seed)).filter(Boolean)).toEqual([]);
});
