import { describe, expect, it } from 'vitest';
import { cellOfColour, expectPictureTruth, openStage, PHASERS, plainColour } from './support/lab.js';
import { picture } from './support/page.js';

/** Gives the page `tileset(map, ...)`, whose tile `first + 6 * row + col` has that cell's colour on its floor, and `fill`. */
function addTools() {
  let serial = 0;
  window.tileset = (map, { width = 32, height = 32, floor = height, first = 0, offset } = {}) => {
    const key = `tiles${serial++}`;
    const art = scene.textures.createCanvas(key, 6 * width, 5 * height);
    for (let i = 0; i < 30; i++) {
      const cell = { col: i % 6, row: Math.floor(i / 6) };
      art.context.fillStyle = `#${colourOf(cell).toString(16).padStart(6, '0')}`;
      art.context.fillRect(cell.col * width, (cell.row + 1) * height - floor, width, floor);
    }
    art.refresh();
    const made = map.addTilesetImage(key, key, width, height, 0, 0, first);
    if (offset) made.tileOffset.set(...offset);
    return made;
  };
  window.blankMap = () => scene.make.tilemap({ tileWidth: 32, tileHeight: 32, width: 6, height: 5 });
  window.fill = (layer, firstOf = () => 0) => {
    layer.forEachTile((tile) => Object.assign(tile, { index: firstOf(tile) + 6 * tile.y + tile.x }));
    return layer.setSkipCull(true);
  };
  window.plainLayer = () => {
    const map = blankMap();
    return fill(map.createBlankLayer('a', tileset(map), 20, 10));
  };
  window.use = (layer, container) => {
    board.destroy();
    options.container = container;
    window.grid = lib.gridFromLayer(layer);
  };
}

const LAYERS = {
  'a blank layer with smaller tiles than its map': () => {
    const map = blankMap();
    use(fill(map.createBlankLayer('a', tileset(map, { width: 20, height: 16 }), 20, 10, 6, 5, 20, 16)));
  },
  'a layer in a container, given as the container': () => {
    const layer = plainLayer();
    scene.add.container(60, 20, [layer]).setScale(1.1).setRotation(0.1);
    use(layer, layer);
  },
  'a layer in a container, with that container given': () => {
    const layer = plainLayer();
    use(layer, scene.add.container(60, 20, [layer]).setScale(1.1));
  },
  'a layer with a scroll factor, with no container given': () => {
    use(plainLayer().setScrollFactor(0.5));
    scene.cameras.main.setScroll(-90, -40);
  },
  'a turned layer': () => use(plainLayer().setRotation(0.2)),
  'a mirrored layer': () => use(plainLayer().setScale(-1.2, 1).setX(280)),
  'tall art among square tiles, over an empty cell and under a full one': () => {
    const map = blankMap();
    const tilesets = [tileset(map), tileset(map, { height: 64, floor: 32, first: 100 })];
    const layer = fill(map.createBlankLayer('a', tilesets), ({ x, y }) => (y === 1 && x % 2 ? 100 : 0));
    layer.removeTileAt(1, 2);
    use(layer);
  },
};

const WEBGL_LAYERS = {
  'tilesets with different offsets': () => {
    const map = blankMap();
    const tilesets = [tileset(map, { offset: [-6, -4] }), tileset(map, { first: 100, offset: [8, -16] })];
    use(
      fill(map.createBlankLayer('a', tilesets, 20, 10), ({ x, y }) =>
        (x + 2 * y) % 5 ? 0 : 100,
      ).setRenderOrder('left-up'),
    );
  },
};

const GPU_LAYERS = {
  'a GPU layer with a tile offset': () => {
    const data = Array.from({ length: 5 }, (_, row) => Array.from({ length: 6 }, (_, col) => 6 * row + col));
    const map = scene.make.tilemap({ data, tileWidth: 32, tileHeight: 32 });
    use(map.createLayer(0, tileset(map, { offset: [9, 14] }), 20, 10, true).setScale(1.25));
  },
};

describe.each(
  PHASERS.flatMap((engine) => [
    [engine, 'WebGL'],
    [engine, 'canvas'],
  ]),
)('%s on %s', (engine, renderer) => {
  it('gridFromLayer follows the picture of every kind of layer', async () => {
    const page = await openStage(engine, { type: renderer === 'WebGL' ? 2 : 1, antialias: false });
    const isGpu = renderer === 'WebGL' && engine === 'phaser4';
    await page.evaluate(addTools);
    for (const [name, arrange] of Object.entries({
      ...LAYERS,
      ...(renderer === 'WebGL' && WEBGL_LAYERS),
      ...(isGpu && GPU_LAYERS),
    })) {
      await page.arrange(arrange);
      const colourAt = await picture(page);
      const points = Array.from({ length: 80 * 60 }, (_, i) => ({
        x: 2.5 + 4 * (i % 80),
        y: 2.5 + 4 * Math.floor(i / 80),
      })).filter(({ x, y }) => x < 316 && y < 236 && plainColour(colourAt, x, y, 1.5));
      const picks = await page.mapEach(points, (point) => {
        const cell = grid.worldToCell(input.screenToWorld(point));
        return cell && lib.cellKey(cell);
      });
      const wrong = points.filter(({ x, y }, i) => (picks[i] ?? undefined) !== cellOfColour(colourAt(x, y)));
      expect(wrong.slice(0, 3), name).toEqual([]);
      expect(new Set(picks).size, name).toBeGreaterThan(20);
      await expectPictureTruth(page, { hits: 1, misses: 0 });
    }
  });
});

it.each(PHASERS)('%s stands tall art on its cell with the manual’s tile offset', async (engine) => {
  const page = await openStage(engine, { antialias: false });
  await page.evaluate(addTools);
  await page.arrange(() => {
    const map = blankMap();
    const tall = tileset(map, { height: 64, floor: 32 });
    tall.tileOffset.y = tall.tileHeight - map.tileHeight;
    use(fill(map.createBlankLayer('a', tall)));
  });
  const colourAt = await expectPictureTruth(page, { hits: 4, misses: 1 });
  expect([
    cellOfColour(colourAt(48, 48)),
    await page.evaluate(() => grid.cellToWorld({ col: 1, row: 1 })),
  ]).toEqual(['1,1', { x: 48, y: 48 }]);
});
