import { describe, expect, it } from 'vitest';
import {
  ALL_PHASERS,
  cellOfColour,
  ENGINES,
  expectPictureTruth,
  openLab,
  plainColour,
} from './support/lab.js';

const SMALL = { width: 400, height: 320 };

describe.each([1, 3])('at device pixel ratio %i', (ratio) => {
  const device = { ...SMALL, ratio };

  describe.each(ALL_PHASERS)('%s', (engine) => {
    it('follows a camera’s scroll, zoom, turn and viewport, through nested containers', async () => {
      const page = await openLab(
        engine,
        { width: 400 * ratio, height: 320 * ratio, zoom: 1 / ratio },
        device,
      );
      await page.evaluate((dense) => {
        const inner = scene.add.container(30, -20).setScale(1.2, -0.9).setRotation(-0.3);
        scene.add.container(90, 260, [inner]).setRotation(0.2).setScrollFactor(0.5, 1);
        const camera = scene.cameras.main.setViewport(40 * dense, 20 * dense, 330 * dense, 260 * dense);
        camera
          .setZoom(0.9 * dense, 1.1 * dense)
          .setRotation(0.4)
          .centerOn(280, 120);
        camera.scrollX = 2 * (280 - camera.width / 2);
        attach(paint(inner), { container: inner });
      }, ratio);
      await expectPictureTruth(page, { hits: 16, misses: 6 });
    });

    it('follows every Scale Manager mode', async () => {
      for (const mode of [0, 1, 2, 3, 4, 5, 6]) {
        const page = await openLab(
          engine,
          { scale: { mode, width: 360, height: 200, autoCenter: 1 } },
          device,
        );
        await page.evaluate(() => {
          scene.cameras.main.setScroll(-12, 9).setZoom(1.1);
          attach(paint());
        });
        await expectPictureTruth(page, { hits: 5, misses: 1 });
        await page.close();
      }
    });
  });

  it.each([true, false])('pixi follows nested transforms, with autoDensity %s', async (autoDensity) => {
    const size = autoDensity ? SMALL : { width: 400 / ratio, height: 320 / ratio };
    const page = await openLab('pixi', { ...size, resolution: ratio, autoDensity }, device);
    await page.evaluate((scale) => {
      const outer = app.stage.addChild(
        new PIXI.Container({ x: 200, y: 160, rotation: 0.5, scale: { x: -1, y: 0.9 } }),
      );
      const inner = outer.addChild(new PIXI.Container({ pivot: { x: 150, y: 120 }, skew: { x: 0.2, y: 0 } }));
      app.stage.scale.set(scale);
      attach(paint(inner), { container: inner });
    }, size.width / 400);
    await expectPictureTruth(page);
  });

  it('pixi follows a pixi-viewport that is dragged and zoomed', async () => {
    const page = await openLab('pixi', { ...SMALL, resolution: ratio, autoDensity: true }, device);
    await page.evaluate(() => {
      window.viewport = new Viewport({ screenWidth: 400, screenHeight: 320, events: app.renderer.events });
      app.stage.addChild(viewport).drag().pinch();
      attach(paint(viewport), { container: viewport });
    });
    await page.touch.stroke([100, 100], [130, 120], [160, 140]);
    await page.touch.down([150, 150], [220, 150]);
    for (const spread of [10, 20, 30]) await page.touch.move([150 - spread, 150], [220 + spread, 150]);
    await page.touch.up();
    expect(await page.heard('tap miss')).toEqual([]);
    expect(await page.evaluate(() => viewport.x !== 0 && viewport.scale.x > 1.1)).toBe(true);
    await expectPictureTruth(page);
  });

  it.each([
    'width: 300px; height: 300px; object-fit: cover; object-position: 20% 0; border: 9px solid #000; padding: 4px 20px',
    'width: 380px; height: 200px; object-fit: contain; object-position: right 10px top; box-sizing: border-box; padding: 9px',
    'rotate: 200deg; scale: 0.8 -0.9; transform: skewX(10deg)',
    'zoom: 0.7; margin: 30px; transform: rotate(10deg)',
  ])('a plain canvas follows its camera and %s', async (css) => {
    const page = await openLab('dom', SMALL, device);
    await page.evaluate((cssText) => {
      canvas.style.cssText = cssText;
      host.style.transform = 'rotate(-4deg)';
      context.setTransform(1.1, 0.1, -0.1, 1.1, 30, 5);
      attach(paint(), { toWorld: (point) => context.getTransform().inverse().transformPoint(point) });
    }, css);
    await expectPictureTruth(page);
  });

  it.each(ENGINES)('%s picks the face of a Heightmap that is drawn', async (engine) => {
    const page = await openLab(engine, SMALL, device);
    await page.evaluate(() => {
      const layout = lib.isometricLayout({ tileWidth: 56, tileHeight: 30, origin: { x: 172, y: 80 } });
      const grid = new lib.GridBiMap({ layout, cols: 7, rows: 7 });
      const cells = [...grid.keys()];
      const fill = brush();
      window.heights = new lib.Heightmap(grid);
      // Painted back to front from the flat outlines, so the picture owes nothing to the Heightmap.
      for (const cell of cells) {
        const height = ((cell.col * 7 + cell.row * 11) % 5) * 14;
        const base = grid.corners(cell);
        const top = base.map(({ x, y }) => ({ x, y: y - height }));
        if (height) fill([top[3], top[1], ...base.slice(1)], colourOf(cell, 120));
        fill(top, colourOf(cell));
        heights.set(cell, height);
      }
      attach(heights);
    });
    const colourAt = await expectPictureTruth(page, { hits: 20 });
    const samples = Array.from({ length: 130 * 104 }, (_, i) => ({
      x: 3.5 + (i % 130) * 3,
      y: 3.5 + Math.floor(i / 130) * 3,
    })).filter(({ x, y }) => plainColour(colourAt, x, y, 1.4));
    const faces = samples
      .map(({ x, y }) => colourAt(x, y))
      .map((colour) => colour[2] && `${cellOfColour(colour)} ${colour[2] > 200 ? 'top' : 'side'}`);
    const picks = await page.mapEach(samples, (point) => {
      const hit = heights.pick(point);
      return hit ? `${lib.cellKey(hit.cell)} ${hit.face}` : 0;
    });
    expect(picks).toEqual(faces);
    expect(faces.filter((face) => /side/.test(face)).length).toBeGreaterThan(500);
  });
});
