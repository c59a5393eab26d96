import { createTileMap, GridBiMap, squareLayout } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { chain, scaling, translation } from '../../../src/geometry/matrix.ts';
import { MapDrawing } from '../../../src/tilemap/drawing/map-drawing.ts';
import { LAYOUTS, TILINGS } from '../../support/layouts.js';
import { at } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import { listStage, TILE, withPlainCanvases } from './list-stage.js';

withPlainCanvases();

const VIEW = { x: 0, y: 0, width: 400, height: 300 };
const channelsOf = (pixel = 0) => [0, 8, 16, 24].map((shift) => (pixel >>> shift) & 255);

function draw(map, options = {}, view = VIEW) {
  const stage = listStage();
  const drawing = new MapDrawing(map, {}, options, stage);
  stage.show = (x, y, zoom, camera = 'main') =>
    drawing.update(camera, chain(scaling(zoom, zoom), translation(-x, -y)), view, 0);
  return stage;
}

/** Points in the middle of a world pixel, near the origin of a layout. */
function pointsNear({ origin }, count) {
  const random = seeded(2);
  const near = (start, most) => Math.floor(start) + random.int(-most, most) + 0.5;
  return Array.from({ length: count }, () => ({ x: near(origin.x, 140), y: near(origin.y, 140) }));
}

function boardAround(layout, keeps = () => true) {
  const grid = new GridBiMap({ layout });
  for (let col = -22; col < 22; col++)
    for (let row = -22; row < 22; row++) if (keeps(col, row)) grid.add(at(col, row));
  return grid;
}

describe('tiles of plain colour', () => {
  it.each(LAYOUTS)('fill the cell that a pick names, on a board with holes: %s', (_name, layout) => {
    const grid = boardAround(layout, (col, row) => (col + 3 * row) % 7 !== 0);
    const shadeOf = ({ col, row }) => 1 + ((col & 7) << 3) + (row & 7);
    const tiles = Object.fromEntries(Array.from({ length: 65 }, (_, color) => [`shade ${color}`, { color }]));
    const stage = draw(
      createTileMap(grid, { tiles, layers: { ground: (cell) => `shade ${shadeOf(cell)}` } }),
    );
    stage.show(layout.origin.x - 200, layout.origin.y - 150, 1);
    const shadeAt = (x, y) => {
      const cell = grid.worldToCell({ x, y });
      return cell ? shadeOf(cell) : 0;
    };
    const clear = pointsNear(layout, 300).filter(({ x, y }) =>
      [-1, 1].every((dx) => [-1, 1].every((dy) => shadeAt(x + dx, y + dy) === shadeAt(x, y))),
    );
    expect(clear.length).toBeGreaterThan(150);
    expect(clear.filter(({ x, y }) => channelsOf(stage.colourAt(x, y))[2] !== shadeAt(x, y))).toEqual([]);
  });

  it.each(TILINGS)('leave no seam and no doubled edge when translucent: %s', (_name, layout) => {
    const tiles = { range: { color: 0xffffff, opacity: 0.4 } };
    const stage = draw(createTileMap(boardAround(layout), { tiles, layers: { marks: () => 'range' } }));
    stage.show(layout.origin.x - 200, layout.origin.y - 150, 1);
    const alphas = pointsNear(layout, 1500).map(({ x, y }) => channelsOf(stage.colourAt(x, y))[3]);
    expect([...new Set(alphas)]).toEqual([102]);
  });
});

describe('a large map', () => {
  const SIDE = 200;
  function setUp(view) {
    const grid = new GridBiMap({ layout: squareLayout({ tileWidth: TILE }), cols: SIDE, rows: SIDE });
    const map = createTileMap(grid, {
      tiles: { floor: { color: 0xff8040 } },
      layers: { ground: () => 'floor' },
    });
    return { grid, ground: map.layers[0], stage: draw(map, {}, view) };
  }

  it('multiplies tints and opacities in the next frame, and keeps no more textures for them', () => {
    const { ground, stage } = setUp();
    const random = seeded(5);
    for (let frame = 0; frame < 30; frame++) stage.show(0, 0, 1);
    const sheets = stage.sheets.size;
    for (let frame = 0; frame < 60; frame++) {
      const cell = at(random.int(0, 20), random.int(0, 15));
      const [tint, opacity] = [[0, 0, 0].map(() => random.int(0, 255)), random.pick([0.5, 1])];
      ground.setTint(cell, (tint[0] << 16) | (tint[1] << 8) | tint[2]);
      ground.setOpacity(cell, opacity);
      stage.show(0, 0, 1);
      const wanted = [...[255, 128, 64].map((own, i) => (own * tint[i]) / 255), 255 * opacity];
      const found = channelsOf(stage.colourAt((cell.col + 0.5) * TILE, (cell.row + 0.5) * TILE));
      expect(Math.max(...found.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThan(2);
    }
    expect(stage.sheets.size).toBe(sheets);
  });

  it('never shows a hole or an old tile while it paints a new zoom over several frames', () => {
    const view = { x: 0, y: 0, width: 1280, height: 720 };
    const { ground, stage } = setUp(view);
    const random = seeded(6);
    for (const zoom of [2, 0.45, 0.45, 1, 1, 1, 0.6, 0.4, 0.4, 2, 0.8]) {
      const pointInView = () => [view.width, view.height].map((length) => (random() * length) / zoom);
      const [x, y] = pointInView().map((along) => Math.floor(along / TILE));
      ground.setTint(at(x, y), 0x00ffff);
      stage.show(0, 0, zoom);
      const points = Array.from({ length: 100 }, pointInView);
      expect(points.filter((point) => channelsOf(stage.colourAt(...point))[3] !== 255)).toEqual([]);
      expect(channelsOf(stage.colourAt((x + 0.5) * TILE, (y + 0.5) * TILE))).toEqual([0, 128, 64, 255]);
    }
  });

  it('follows its board', () => {
    const { grid, stage } = setUp();
    const isDrawnAt = (...points) => {
      stage.show(-100, -100, 1);
      return points.map((point) => stage.colourAt(...point) !== undefined);
    };
    expect(isDrawnAt([8, 8], [-8, -8])).toEqual([true, false]);
    grid.delete(at(0, 0));
    grid.add(at(-1, -1));
    expect(isDrawnAt([8, 8], [-8, -8])).toEqual([false, true]);
    grid.setLayout(squareLayout({ tileWidth: 50 }));
    expect(isDrawnAt([40, 40], [-40, -40])).toEqual([false, true]);
  });
});
