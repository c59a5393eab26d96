import { describe, expect, it } from 'vitest';
import { PHASERS, PIXIS } from './support/lab.js';
import { openMaps } from './support/maps.js';
import { picture } from './support/page.js';

/** Gives the page `mapOf(image, layout)`, which has the one frame of that image on every cell. */
async function openTextures(engine) {
  const page = await openMaps(engine);
  await page.evaluate(() => {
    window.mapOf = (image, layout = lib.squareLayout({ tileWidth: 32 })) =>
      lib.createTileMap(new lib.GridBiMap({ layout, cols: 100, rows: 100 }), {
        sheet: { image, tileWidth: 32, tileHeight: layout.tileHeight },
        layers: { ground: () => 0 },
      });
  });
  return page;
}

async function redsOf(page) {
  const colourAt = await picture(page);
  return Array.from({ length: 256 * 192 }, (_, i) => colourAt(i % 256, Math.floor(i / 256))[0]);
}

describe.each([...PHASERS, ...PIXIS])('%s', (engine) => {
  it('keeps the strength of a thin line in smooth art that is zoomed out, on a tile or by itself', async () => {
    const page = await openTextures(engine);
    for (const [background, column, zoom] of [
      ['#000', 0, 0.5],
      ['#000', 31, 0.4],
      ['#0000', 0, 0.4],
      ['#0000', 31, 0.125],
    ]) {
      await page.evaluate(
        async ([fillStyle, x, scale]) => {
          const art = canvasOf(32, 32, (pen) => {
            Object.assign(pen, { fillStyle }).fillRect(0, 0, 32, 32);
            Object.assign(pen, { fillStyle: '#fff' }).fillRect(x, 0, 1, 32);
          });
          look(0, 0, scale);
          await draw(mapOf(art), { smooth: true });
        },
        [background, column, zoom],
      );
      const reds = await redsOf(page);
      const share = reds.reduce((sum, red) => sum + red) / reds.length / (255 / 32);
      expect(Math.abs(share - 1), `${background} at ${zoom}`).toBeLessThan(0.15);
    }
  });

  it('leaves no seams between smooth diamonds that are zoomed out', async () => {
    const page = await openTextures(engine);
    await page.evaluate(() => {
      const art = canvasOf(32, 16, (pen) => {
        pen.fillStyle = '#fff';
        for (let y = 0; y < 16; y++)
          pen.fillRect(Math.abs(2 * y - 15) - 1, y, 34 - 2 * Math.abs(2 * y - 15), 1);
      });
      look(-512, 400, 0.25);
      return draw(mapOf(art, lib.isometricLayout({ tileWidth: 32, tileHeight: 16 })), { smooth: true });
    });
    expect(new Set((await redsOf(page)).slice(0, 256 * 150))).toEqual(new Set([255]));
  });

  it('warns when a texture changes after it has read it, and not after its own end', async () => {
    const page = await openTextures(engine);
    const warnings = await page.evaluate(async () => {
      const given = textureOf(canvasOf(32, 32, () => {}));
      const change = () => (window.app ? given.source.update() : scene.textures.get(given).refresh());
      await draw(mapOf(given));
      const first = drawn;
      await draw(mapOf(given));
      const before = drawn.warnings;
      change();
      return [first.warnings, before, drawn.warnings];
    });
    expect(warnings).toEqual([
      [],
      [],
      [expect.stringMatching(/has changed since the map read it. Draw the map again/)],
    ]);
  });

  it('gives advice for a name that is no URL in its own engine’s words', async () => {
    const page = await openTextures(engine);
    const message = await page.evaluate(() => draw(mapOf('tiles')).catch((error) => error.message));
    expect(message).toMatch(PIXIS.includes(engine) ? /pass Assets.get\(alias\)/ : /load that texture first/);
  });
});

it.each(PHASERS)('%s warns that it leaves out a normal map', async (engine) => {
  const page = await openTextures(engine);
  const warnings = await page.evaluate(async () => {
    const [art, normals] = [0, 1].map(() => canvasOf(32, 32, () => {}));
    scene.textures.addImage('lit', art, normals);
    await draw(mapOf('lit'));
    return drawn.warnings;
  });
  expect(warnings).toEqual([expect.stringMatching(/^The normal map of "lit" is not used/)]);
});

it.each(PHASERS)(
  '%s takes a whole image for a key that only shares it with another sheet',
  async (engine) => {
    const page = await openTextures(engine);
    await page.evaluate(() => {
      const image = images();
      for (const key of ['first', 'second']) scene.textures.addSpriteSheet(key, image, { frameWidth: 16 });
      return draw(
        lib.createTileMap(squares(1, 1), {
          sheet: { image: 'second', tileWidth: 16 },
          layers: { ground: () => 5 },
        }),
      );
    });
    expect(await page.colour(16, 16)).toEqual([0, 0, 255]);
  },
);
