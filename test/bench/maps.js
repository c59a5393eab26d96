// Draws one map of 256 × 256 tiles of 16 px, in three layers that are 100%, 40% and 10% full, in a view of
// 1280 × 720. Times are those of whole frames on the main thread, the engine's rendering included.
import { idleGpu } from '../browser/support/idle-gpu.js';

const JOB = 'a Tiled map on the screen';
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

/** In the page. Gives `open()`, which draws the map, and `setTile(col, row, gid)`. */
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
      const [ground] = file.layers.map(({ name }) => map.createLayer(name, tileset, 0, 0, tilemap === 'gpu'));
      window.setTile = (col, row, gid) => ground.putTileAt(gid, col, row);
      window.finishEdits = () => ground.generateLayerDataTexture?.();
      return;
    }
    const map = gridBimap.readTiledMap(file);
    const options = { ...window.PIXI, images: () => sheet, piecesIn };
    await (window.app ? gridBimap.pixiMap(app, map, options) : gridBimap.phaserMap(scene, map, options));
    window.setTile = (col, row, gid) => map.layers[0].setTile({ col, row }, gid);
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
  const out = await timed(() => look(0, 0, whole));
  const inView = await series(60, (i) => look(i, 0, whole));
  const grown = heap() - before;
  const back = await timed(() => look(2400, 1200, 1));
  const elsewhere = await timed(() => look(200, 3000, 1));
  const pinching = await series(60, (i) => look(200, 200, whole ** ((i + 1) / 60)));
  return {
    'load and first frame': first,
    scroll: scrolling.median,
    'scroll, 99%': scrolling.slow,
    '100 edits': editing.median,
    'edits, worst': editing.slow,
    'leap out': out,
    'whole map': inView.median,
    'heap, MB': grown,
    'back in': back,
    teleport: elsewhere,
    pinch: pinching.median,
    'pinch, worst': pinching.slow,
  };
}

export async function benchMaps(filter) {
  if (!JOB.includes(filter)) return;
  const { launch } = await import('../browser/support/find-browser.js');
  const browser = await launch(undefined, ['--js-flags=--expose-gc', '--enable-precise-memory-info']);
  const rows = {};
  for (const [name, engine, options] of CONTENDERS) {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    // With no GPU, filling the screen would take both cores from the main thread. Uploads still happen.
    await page.evaluate(idleGpu);
    for (const path of [engine, 'dist/grid-bimap.min.js']) await page.addScriptTag({ path });
    await page.evaluate(startEngine);
    await page.evaluate(makeMap, options);
    const figures = Object.entries(await page.evaluate(measure));
    rows[name] = Object.fromEntries(figures.map(([label, value]) => [label, Number(value.toPrecision(2))]));
    await page.close();
  }
  await browser.close();
  console.log(`\n${JOB}, in milliseconds`);
  console.table(rows);
}
