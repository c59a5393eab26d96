import { readTiledMap } from 'grid-bimap/tiled';
import { describe, expect, it } from 'vitest';
import { chain, scaling, translation } from '../../../src/geometry/matrix.ts';
import { MapDrawing } from '../../../src/tilemap/drawing/map-drawing.ts';
import { at } from '../../support/naive.js';
import { seeded } from '../../support/random.js';
import { jsonMap, tileLayer } from '../../tiled/support.js';
import { colourOf, listStage, TILE, withPlainCanvases } from './list-stage.js';

// What a map asks an engine to show, on a stage that only keeps lists. Each tile is of one colour, so a naive model
// can say what belongs on any pixel. The browser tests compare real art, in real engines, with Tiled's pictures.

const [SIDE, VIEW] = [60, { x: 0, y: 0, width: 200, height: 150 }];

withPlainCanvases();

/** Three layers, of which the upper two are mostly empty. Tile 6 turns into 7 and back every 100 ms. */
function setUp(options, random) {
  const NAMES = ['ground', 'things', 'roof'];
  const model = NAMES.map((_, i) =>
    Array.from({ length: SIDE ** 2 }, () => (i === 0 || random() < 0.2 ? random.int(1, 8) : 0)),
  );
  const sheet = { width: 8 * TILE, height: TILE };
  const size = { tilewidth: TILE, tileheight: TILE };
  const animation = [6, 7].map((tileid) => ({ tileid, duration: 100 }));
  const map = readTiledMap(
    jsonMap({
      ...{ width: SIDE, height: SIDE, ...size },
      tilesets: [
        {
          firstgid: 1,
          image: 'a.png',
          imagewidth: sheet.width,
          imageheight: TILE,
          ...size,
          tiles: [{ id: 6, animation }],
        },
      ],
      layers: NAMES.map((name, i) => tileLayer({ name, width: SIDE, height: SIDE, data: [...model[i]] })),
    }),
  );
  const stage = listStage();
  const view = new MapDrawing(map, { get: () => sheet, sizeOf: () => sheet }, options, stage);
  const show = ({ x, y, zoom, time }) =>
    view.update('camera', chain(scaling(zoom, zoom), translation(-x, -y)), VIEW, time);
  function expectedAt({ col, row }, time) {
    const gid = model.map((gids, i) => map.layers[i].visible && gids[row * SIDE + col]).findLast(Boolean);
    return gid && colourOf(gid === 7 ? 6 + (Math.floor(time / 100) % 2) : gid - 1);
  }
  return { map, model, stage, view, show, expectedAt };
}

describe.each([[{}], [{ piecesIn: 'things' }]])('a map drawn with %o', (options) => {
  it('shows the right tile in the next frame, through scrolls, zooms, edits and animation', () => {
    const random = seeded(4);
    const { map, model, stage, show, expectedAt } = setUp(options, random);
    const camera = { x: 0, y: 0, zoom: 1, time: 0 };
    const cellInView = () => {
      const along = (start, length) =>
        Math.min(SIDE - 1, Math.floor((start + (random() * length) / camera.zoom) / TILE));
      return at(along(camera.x, VIEW.width), along(camera.y, VIEW.height));
    };
    for (let frame = 0; frame < 120; frame++) {
      camera.time += 40;
      if (frame % 3 === 0) camera.x = (camera.x + random.int(0, 120)) % 700;
      if (frame % 5 === 0) camera.y = random.int(0, 700);
      if (frame % 20 === 19) camera.zoom = random.pick([0.3, 0.5, 1, 2]);
      if (frame % 30 === 29) map.layers[2].visible = !map.layers[2].visible;
      const edited = Array.from({ length: frame % 7 === 0 ? 50 : 2 }, cellInView);
      for (const cell of edited) {
        const [layer, gid] = [random.int(0, 2), random.int(0, 8)];
        model[layer][cell.row * SIDE + cell.col] = gid;
        map.layers[layer].setTile(cell, gid || undefined);
      }
      show(camera);
      const cells = [...edited.slice(0, 5), ...Array.from({ length: 10 }, cellInView)];
      const wrong = cells.filter((cell) => {
        const { x, y } = map.grid.cellToWorld(cell);
        const isSeen =
          x >= camera.x &&
          y >= camera.y &&
          x < camera.x + VIEW.width / camera.zoom &&
          y < camera.y + VIEW.height / camera.zoom;
        return isSeen && stage.colourAt(x, y) !== expectedAt(cell, camera.time);
      });
      expect([frame, wrong]).toEqual([frame, []]);
    }
  });

  it('uploads nothing while nothing changes, and one picture for one edit', () => {
    const { map, stage, show } = setUp(options, seeded(1));
    const uploadsIn = (count) => {
      const before = stage.uploads;
      for (let frame = 0; frame < count; frame++) show({ x: 200, y: 200, zoom: 1, time: 0 });
      return stage.uploads - before;
    };
    uploadsIn(40);
    expect(uploadsIn(5)).toBe(0);
    map.layers[0].setTile(at(18, 18), map.layers[0].tileAt(at(18, 18)).gid === 1 ? 2 : 1);
    expect(uploadsIn(5)).toBe(1);
  });

  it('leaves no sprite and no texture when it is destroyed', () => {
    const { stage, view, show } = setUp(options, seeded(1));
    for (let x = 0; x < 700; x += 50) show({ x, y: x, zoom: 1, time: x });
    expect(stage.sprites.size).toBeGreaterThan(3);
    view.destroy();
    expect([stage.sprites.size, stage.sheets.size]).toEqual([0, 0]);
  });
});
