import { describe, expect, it } from 'vitest';
import { ALL_PHASERS, openBoard, openLab } from './support/lab.js';

describe.each(ALL_PHASERS)('%s', (engine) => {
  it('hovers anew when the camera moves under a still mouse', async () => {
    const page = await openBoard(engine);
    await page.mouse.move(100, 100);
    await page.evaluate(() => void scene.cameras.main.setScroll(64, 0));
    expect(await page.heard('hover')).toEqual(['hover 3,3', 'hover 5,3']);
  });

  it('keeps to the board’s camera all through a drag', async () => {
    const page = await openLab(engine);
    await page.evaluate(() => {
      const camera = scene.cameras.add().setScroll(320, 0);
      scene.cameras.add();
      attach(lib.squareLayout({ tileWidth: 32 }), { camera });
    });
    await page.touch.stroke([100, 100], [140, 100]);
    expect(await page.heard()).toEqual(['dragstart 13,3', 'drag 13,3', 'drag 14,3', 'dragend 14,3']);
  });

  it('follows a turned parent, and a scroll factor', async () => {
    const page = await openLab(engine);
    await page.evaluate(() => {
      window.container = scene.add.container(200, 100).setScale(2).setAngle(90);
      attach(lib.squareLayout({ tileWidth: 32 }), { container });
    });
    await page.touch.tap(168, 196);
    await page.evaluate(() => {
      container.setPosition(0, 0).setScale(1).setAngle(0).setScrollFactor(0);
      scene.cameras.main.setScroll(500, 0);
    });
    await page.touch.tap(40, 40);
    expect(await page.heard()).toEqual(['tap 1,0', 'tap 1,1']);
  });

  it('leaves a press on an interactive object, in this scene or one above, to the game', async () => {
    const page = await openBoard(engine);
    await page.evaluate(() => {
      const scenes = [scene, game.scene.add('hud', {}, true) ?? game.scene.getScene('hud')];
      for (const [i, { add }] of scenes.entries()) {
        add
          .rectangle(50 + 100 * i, 50, 60, 60, 0xff0000)
          .setInteractive()
          .on('pointerup', () => log.push(`own ${i}`));
      }
      scene.input.on('pointerdown', () => log.push('own down'));
    });
    await page.frames();
    for (const x of [50, 150, 250]) await page.touch.tap(x, 50);
    expect((await page.heard('tap miss own')).sort()).toEqual([
      'own 0',
      'own 1',
      'own down',
      'own down',
      'tap 7,1',
    ]);
  });

  it('is silent while its scene is paused or asleep, and ends with it', async () => {
    const page = await openBoard(engine);
    const tapsAfter = async (action) => {
      await page.evaluate((name) => void scene.scene[name](), action);
      await page.frames();
      await page.touch.tap(40, 40);
      return (await page.heard()).length;
    };
    const counts = [];
    for (const action of ['pause', 'resume', 'sleep', 'wake', 'restart'])
      counts.push(await tapsAfter(action));
    expect(counts).toEqual([0, 1, 0, 1, 0]);
  });

  it('keeps the world under the fingers and the wheel of a turned camera', async () => {
    const page = await openBoard(engine);
    const worldAt = (x, y) => page.evaluate((point) => input.screenToWorld(point), { x, y });
    const near = ({ x, y }) => ({ x: expect.closeTo(x, 2), y: expect.closeTo(y, 2) });
    await page.evaluate(() => lib.phaserCamera(scene, { twist: true }).turnBy(0.7));
    const [a, b] = [await worldAt(100, 100), await worldAt(200, 100)];
    await page.touch.stroke([100, 100], [150, 180]);
    expect(await worldAt(150, 180)).toEqual(near(a));
    await page.touch.down([150, 180], [250, 180]);
    await page.touch.move([120, 150], [330, 260]);
    await page.touch.up();
    expect([await worldAt(120, 150), await worldAt(330, 260)]).toEqual([near(a), near(b)]);
    await page.mouse.move(120, 150);
    await page.mouse.wheel(0, 300);
    await page.waitForFunction(() => scene.cameras.main.zoom < 2);
    expect(await worldAt(120, 150)).toEqual(near(a));
    expect(await page.heard('tap')).toEqual([]);
  });
});
