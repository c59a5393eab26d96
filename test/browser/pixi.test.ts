import { expect, it } from 'vitest';
import { expectPictureTruth, openLab, PIXIS } from './support/lab.js';

async function openContainer() {
  const page = await openLab('pixi');
  await page.evaluate(() => {
    window.container = app.stage.addChild(new PIXI.Container());
    attach(lib.squareLayout({ tileWidth: 32 }), { container });
  });
  return page;
}

it('reads a transform before the next render, and hovers anew under a still mouse', async () => {
  const page = await openContainer();
  await page.mouse.move(200, 100);
  await page.evaluate(() => {
    app.stop();
    container.scale.set(2);
  });
  await page.touch.tap(200, 100);
  expect((await page.heard('tap hover')).sort()).toEqual(['hover 3,1', 'hover 6,3', 'tap 3,1']);
  await page.evaluate(() => void Object.assign(container, { x: 200, y: 100, angle: 90 }));
  await page.touch.tap(168, 196);
  expect(await page.heard()).toEqual(['tap 1,0']);
});

it('leaves a press on an interactive object above the board to the game', async () => {
  const page = await openContainer();
  await page.evaluate(() => {
    Object.assign(app.stage, { eventMode: 'static', hitArea: app.screen });
    const button = (x) =>
      new PIXI.Graphics({ eventMode: 'static' })
        .rect(x, 0, 60, 60)
        .fill(0xff0000)
        .on('pointertap', () => log.push(`own ${x}`));
    app.stage.addChild(button(0));
    app.stage.addChildAt(button(100), 0);
  });
  await page.frames();
  for (const x of [30, 130, 230]) await page.touch.tap(x, 30);
  expect((await page.heard('tap miss own')).sort()).toEqual(['own 0', 'own 100', 'tap 4,0', 'tap 7,0']);
});

it('ends with its container, and with the application', async () => {
  const page = await openContainer();
  await page.evaluate(() => container.destroy());
  await page.touch.tap(30, 30);
  await page.evaluate(() => {
    attach(lib.squareLayout({ tileWidth: 32 }));
    lib.pixiOverlay(app, input.grid, PIXI);
  });
  await page.mouse.move(50, 50);
  await page.evaluate(() => app.destroy(false, { children: true }));
  await page.touch.tap(30, 30);
  expect(await page.heard()).toEqual([]);
});

it.each(PIXIS)('%s is tapped right after a resize that keeps the number of pixels', async (engine) => {
  const page = await openLab(
    engine,
    { width: 600, height: 500, autoDensity: true },
    { width: 600, height: 500 },
  );
  await page.evaluate(() => {
    attach(paint());
    app.renderer.resize(300, 250, 2);
  });
  await expectPictureTruth(page);
});

it.each(['press', 'dragstart'])('a viewport stays still under a drag that is claimed in %s', async (type) => {
  const page = await openLab('pixi');
  await page.evaluate((when) => {
    window.container = app.stage.addChild(new Viewport({ events: app.renderer.events }).drag().decelerate());
    window.stopClaiming = attach(paint(container), { container }).on(when, () => input.claimDrag());
  }, type);
  await page.frames();
  const stroke = () => page.touch.stroke([100, 100], [106, 100], [107, 100], [150, 100], [292, 100]);
  await stroke();
  await page.frames();
  expect(await page.evaluate(() => container.x)).toBe(0);
  await page.evaluate(() => stopClaiming());
  await stroke();
  expect(await page.evaluate(() => container.x)).toBeGreaterThan(150);
});
