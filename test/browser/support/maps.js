import { openLab, SMALL } from './lab.js';
import { picture } from './page.js';

/** Gives the page `draw(map, options)`, `look(x, y, zoom)` and `plainMap(fields)`, whose tiles are green, red and blue. */
export async function openMaps(engine, config = {}) {
  const page = await openLab(engine, { ...SMALL, ...config }, SMALL);
  await page.evaluate(() => {
    window.draw = async (map, options) => {
      const { Container, Sprite, Texture } = window.PIXI ?? {};
      window.drawn?.destroy();
      window.drawn = await (window.app
        ? lib.pixiMap(app, map, { Container, Sprite, Texture, ...options })
        : lib.phaserMap(scene, map, options));
    };
    window.look = (x, y, zoom = 1) => {
      if (window.app) app.stage.updateTransform({ x: -x * zoom, y: -y * zoom, scaleX: zoom, scaleY: zoom });
      else scene.cameras.main.setOrigin(0).setZoom(zoom).setScroll(x, y);
    };
    window.images = () =>
      canvasOf(48, 48, (pen) =>
        ['#0f0', '#f00', '#00f'].map((fillStyle, i) =>
          Object.assign(pen, { fillStyle }).fillRect(16 * i, 0, 16, 48),
        ),
      );
    const sheet = { image: 'sheet', imagewidth: 48, imageheight: 48, tilewidth: 16 };
    window.layerOf = (name, gidAt, side = 60) => ({
      type: 'tilelayer',
      name,
      width: side,
      height: side,
      data: Array.from({ length: side * side }, (_, i) => gidAt(i % side, Math.floor(i / side))),
    });
    window.plainMap = (layers, tiles = []) =>
      lib.readTiledMap({
        orientation: 'orthogonal',
        ...{ width: 60, height: 60, tilewidth: 16, tileheight: 16 },
        tilesets: [
          { ...sheet, firstgid: 1, tileheight: 16, tiles },
          { ...sheet, firstgid: 10, tileheight: 48 },
        ],
        layers,
      });
  });
  page.colour = async (x, y) => (await picture(page))(x, y);
  /** Every colour on the screen. */
  page.colours = async () => {
    const colourAt = await picture(page);
    const colours = new Map();
    for (let y = 0; y < 240; y++) {
      for (let x = 0; x < 320; x++) {
        const key = colourAt.packed(x, y);
        if (!colours.has(key)) colours.set(key, `${colourAt(x, y)}`);
      }
    }
    return [...colours.values()];
  };
  return page;
}

export const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
