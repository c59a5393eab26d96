// Draws one map of 256 × 256 tiles of 16 px, in three layers that are 100%, 40% and 10% full, in a view of
// 1280 × 720. Times are those of whole frames on the main thread, the engine's rendering included.
import { idleGpu } from '../browser/support/idle-gpu.js';

const JOB = 'a tile map on the screen';
const PHASER = 'node_modules/phaser/dist/phaser.min.js';
const PHASER_3 = 'node_modules/phaser3/dist/phaser.min.js';
const PIXI = 'node_modules/pixi.js/dist/pixi.min.js';
const CONTENDERS = [
  ['TilemapLayer', PHASER, { tilemap: 'plain' }],
  ['TilemapGPULayer', PHASER, { tilemap: 'gpu' }],
  ['phaserMap', PHASER, {}],
  ['pixiMap', PIXI, {}],
  ['phaserMap, 3.90', PHASER_3, {}],
  ['phaserMap, sorted', PHASER, { piecesIn: 'layer 2' }],
  ['pixiMap, sorted', PIXI, { piecesIn: 'layer 2' }],
  ['phaserMap, animated', PHASER, { isAnimated: true }],
];

/** In the page. Gives `look(x, y, zoom)` and `frame()`, which runs one by hand. */
async function startEngine() {
  const size = { width: 1280, height: 720 };
  let time = performance.now();
  if (window.PIXI) {
    window.app = new PIXI.Application();
    await app.init({ ...size, autoStart: false, preference: 'webgl' });
    window.look = (x, y, zoom) =>
      app.stage.updateTransform({ x: -x * zoom, y: -y * zoom, scaleX: zoom, scaleY: zoom });
    app.stage.addChild(new PIXI.Sprite(PIXI.Texture.WHITE));
  } else {
    window.scene = await new Promise((resolve) => {
      function create() {
        resolve(this);
      }
      new Phaser.Game({
        ...size,
        type: Phaser.WEBGL,
        pixelArt: true,
        scene: { create },
        banner: false,
        audio: { noAudio: true },
      });
    });
    await new Promise(requestAnimationFrame);
    scene.game.loop.sleep();
    window.look = (x, y, zoom) => scene.cameras.main.setOrigin(0).setZoom(zoom).setScroll(x, y);
    scene.add.image(0, 0, '__WHITE');
  }
  window.frame = () => {
    time += 1000 / 60;
    if (window.app) app.ticker.update(time);
    else scene.game.step(time, 1000 / 60);
  };
  frame();
}

/** In the page. Gives `open()`, which draws the map, `setTile(col, row, gid)`, and `setTint(col, row, tint)` for all layers. */
function makeMap({ tilemap, piecesIn, isAnimated }) {
  let seed = 1;
  window.random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };
  const sheet = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
  const pen = sheet.getContext('2d');
  for (let id = 0; id < 64; id++) {
    const inset = id < 32 ? 0 : 3;
    pen.fillStyle = `hsl(${9 * id} 60% 50%)`;
    pen.fillRect(16 * (id % 8) + inset, 16 * (id >> 3) + inset, 16 - 2 * inset, 16 - 2 * inset);
  }
  const size = { width: 256, height: 256, tilewidth: 16, tileheight: 16 };
  const animation = [0, 1, 2, 3].map((tileid) => ({ tileid, duration: 200 }));
  const file = {
    ...size,
    orientation: 'orthogonal',
    tilesets: [
      {
        ...size,
        firstgid: 1,
        name: 'sheet',
        image: 'sheet',
        imagewidth: 128,
        imageheight: 128,
        margin: 0,
        spacing: 0,
        tiles: isAnimated ? [{ id: 0, animation }] : [],
      },
    ],
    layers: [1, 0.4, 0.1].map((share, i) => ({
      ...{ ...size, x: 0, y: 0, type: 'tilelayer', name: `layer ${i}`, visible: true, opacity: 1 },
      data: Array.from({ length: 256 * 256 }, () =>
        random() < share ? (i ? 33 : 1) + Math.floor(32 * random()) : 0,
      ),
    })),
  };
  window.open = async () => {
    if (tilemap) {
      scene.cache.tilemap.add('map', { format: 1, data: file });
      const map = scene.make.tilemap({ key: 'map' });
      const tileset = map.addTilesetImage('sheet', scene.textures.addCanvas('sheet', sheet).key);
      const layers = file.layers.map(({ name }) => map.createLayer(name, tileset, 0, 0, tilemap === 'gpu'));
      const [ground] = layers;
      // The GPU layer cannot tint a cell.
      if (tilemap !== 'gpu')
        window.setTint = (col, row, tint) => {
          for (const { layer } of layers) layer.data[row][col].tint = tint;
        };
      window.setTile = (col, row, gid) => ground.putTileAt(gid, col, row);
      window.finishEdits = () => ground.generateLayerDataTexture?.();
      return;
    }
    const map = gridBimap.readTiledMap(file);
    const options = { ...window.PIXI, images: () => sheet, piecesIn };
    await (window.app ? gridBimap.pixiMap(app, map, options) : gridBimap.phaserMap(scene, map, options));
    window.setTile = (col, row, gid) => map.layers[0].setTile({ col, row }, gid);
    window.setTint = (col, row, tint) => {
      for (const layer of map.layers) layer.setTint({ col, row }, tint);
    };
  };
}

/** In the page. */
async function measure() {
  const timed = async (prepare) => {
    await new Promise((done) => setTimeout(done, 4));
    const start = performance.now();
    await prepare();
    frame();
    return performance.now() - start;
  };
  async function series(count, prepare) {
    const times = [];
    for (let i = 0; i < count; i++) times.push(await timed(() => prepare(i)));
    times.sort((a, b) => a - b);
    return { median: times[count >> 1], slow: times[Math.floor(0.99 * count)] };
  }
  const heap = () => {
    gc();
    return performance.memory.usedJSHeapSize / 1e6;
  };
  const whole = 720 / 4096;
  const before = heap();
  look(0, 0, 1);
  const first = await timed(open);
  const scrolling = await series(600, (i) => look(4 * i, 2 * i, 1));
  const editing = await series(60, () => {
    for (let i = 0; i < 100; i++)
      setTile(Math.floor(256 * random()), Math.floor(256 * random()), 1 + Math.floor(32 * random()));
    window.finishEdits?.();
  });
  // A torch of 20 × 15 cells walks through the view, and flickers, so that no two steps have the same tints.
  const fog = await series(window.setTint ? 120 : 0, (step) => {
    for (let i = 0; i < 300; i++)
      setTint(155 + (step % 50) + (i % 20), 85 + Math.floor(i / 20), Math.floor(0xffffff * random()));
  });
  const out = await timed(() => look(0, 0, whole));
  const inView = await series(60, (i) => look(i, 0, whole));
  const grown = heap() - before;
  const back = await timed(() => look(2400, 1200, 1));
  const elsewhere = await series(9, (i) => look(200 + 1250 * (i % 3), 3000 - 1100 * Math.floor(i / 3), 1));
  const pinching = await series(60, (i) => look(200, 200, whole ** ((i + 1) / 60)));
  return {
    'load and first frame': first,
    scroll: scrolling.median,
    'scroll, 99%': scrolling.slow,
    '100 edits': editing.median,
    'edits, worst': editing.slow,
    fog: fog.median,
    'fog, 99%': fog.slow,
    'leap out, worst': Math.max(out, inView.slow),
    'whole map': inView.median,
    'heap, MB': grown,
    'back in': back,
    teleport: elsewhere.median,
    'teleport, worst': elsewhere.slow,
    pinch: pinching.median,
    'pinch, worst': pinching.slow,
  };
}

/** In the page. The time from the call that makes a map in code to its first frame, in a view at its corner. */
async function openMadeInCode(side) {
  const image = Object.assign(document.createElement('canvas'), { width: 64, height: 16 });
  image.getContext('2d').fillRect(0, 0, 64, 16);
  const start = performance.now();
  const layout = gridBimap.squareLayout({ tileWidth: 16 });
  const map = gridBimap.createTileMap(new gridBimap.GridBiMap({ layout, cols: side, rows: side }), {
    sheet: { image, tileWidth: 16 },
    layers: {
      ground: ({ col, row }) => (col + row) % 3,
      things: ({ col, row }) => (col * row) % 10 === 1 && 3,
    },
  });
  await gridBimap.phaserMap(scene, map);
  frame();
  return performance.now() - start;
}

const ROUNDS = 3;
const middleOf = (values) => Number(values.sort((a, b) => a - b)[values.length >> 1]?.toPrecision(2));

export async function benchMaps(filter) {
  if (!JOB.includes(filter)) return;
  const { launch } = await import('../browser/support/find-browser.js');
  const browser = await launch(undefined, ['--js-flags=--expose-gc', '--enable-precise-memory-info']);
  async function inFreshPage(engine, job) {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    // With no GPU, filling the screen would take both cores from the main thread. Uploads still happen.
    await page.evaluate(idleGpu);
    for (const path of [engine, 'dist/grid-bimap.min.js']) await page.addScriptTag({ path });
    await page.evaluate(startEngine);
    const result = await job(page);
    await page.close();
    return result;
  }
  const runs = new Map(CONTENDERS.map(([name]) => [name, []]));
  const openings = new Map([316, 1000].map((side) => [side, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, engine, options] of CONTENDERS) {
      const job = (page) => page.evaluate(makeMap, options).then(() => page.evaluate(measure));
      runs.get(name).push(await inFreshPage(engine, job));
    }
    for (const [side, times] of openings)
      times.push(await inFreshPage(PHASER, (page) => page.evaluate(openMadeInCode, side)));
  }
  await browser.close();
  const rowOf = (results) =>
    Object.fromEntries(
      Object.keys(results[0]).map((label) => [label, middleOf(results.map((each) => each[label]))]),
    );
  console.log(`\n${JOB}, in milliseconds`);
  console.table(Object.fromEntries(Array.from(runs, ([name, results]) => [name, rowOf(results)])));
  for (const [side, times] of openings)
    console.log(`${side} × ${side} made in code opens in ${middleOf(times)} ms`);
}
