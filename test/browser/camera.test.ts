import { describe, expect, it } from 'vitest';
import { cellOfColour, openStage, PHASERS } from './support/lab.js';
import { picture } from './support/page.js';

const scrollOf = (page) => page.evaluate(() => [scene.cameras.main.scrollX, scene.cameras.main.scrollY]);
const zoomOf = (page) => page.evaluate(() => scene.cameras.main.zoom);
const wheel = (page, init, count = 1) =>
  page.evaluate(
    ([given, times]) => {
      for (let i = 0; i < times; i++)
        canvas.dispatchEvent(
          new WheelEvent('wheel', { clientX: 120, clientY: 100, cancelable: true, ...given }),
        );
    },
    [init, count],
  );

describe.each(PHASERS)('%s', (engine) => {
  it('moves the picture as far as a slow finger, although the engine rounds the camera', async () => {
    const page = await openStage(engine, { pixelArt: true });
    await page.arrange(() => {
      scene.add.rectangle(160, 120, 4, 400, 0xff0000);
      lib.phaserCamera(scene).zoomBy(3);
    });
    const stripeAt = async () => {
      const colourAt = await picture(page);
      return Array.from({ length: 320 }).findIndex((_, x) => colourAt(x, 100).join() === '255,0,0');
    };
    const start = await stripeAt();
    for (const direction of [1, -1]) {
      await page.touch.down([160, 50]);
      for (let step = 1; step <= 60; step++) await page.touch.move([160 + direction * step, 50]);
      await page.touch.up();
      expect(await stripeAt()).toBe(direction > 0 ? start + 60 : start);
    }
  });

  it('doubles the zoom for a trackpad’s pinch, and can pan by its scroll', async () => {
    const page = await openStage(engine);
    await page.arrange(() => lib.phaserCamera(scene, { wheel: 'pan' }));
    await wheel(page, { deltaX: 30, deltaY: -20 });
    expect([await scrollOf(page), await zoomOf(page)]).toEqual([[30, -20], 1]);
    await wheel(page, { deltaY: -6.93, ctrlKey: true }, 10);
    expect(await zoomOf(page)).toBeCloseTo(2, 2);
    await wheel(page, { deltaY: 100, ctrlKey: true });
    expect(await zoomOf(page)).toBeCloseTo(2 * 2 ** -0.2, 2);
  });

  it('zooms over a piece, but pans from one only if blockedBy allows', async () => {
    const page = await openStage(engine);
    const pinch = async () => {
      await page.touch.down([120, 100]);
      await page.touch.down([120, 100], [220, 100]);
      await page.touch.move([120, 100], [270, 100]);
      await page.touch.up();
    };
    await page.arrange(() => {
      button();
      lib.phaserCamera(scene);
    });
    await page.touch.stroke([120, 100], [150, 100]);
    expect(await scrollOf(page)).toEqual([0, 0]);
    await pinch();
    expect([await zoomOf(page), await page.heard('tap dragend cancel')]).toEqual([
      expect.closeTo(1.5),
      [expect.stringMatching(/cancel/)],
    ]);
    await wheel(page, { deltaY: -500 });
    expect(await zoomOf(page)).toBeCloseTo(3);

    await page.arrange(() => {
      button();
      lib.phaserCamera(scene, { blockedBy: () => false });
    });
    await page.touch.stroke([120, 100], [150, 100]);
    expect(await scrollOf(page)).toEqual([-30, 0]);
  });

  it('leaves a finger and the wheel on a HUD out of its gestures', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      button().setScrollFactor(0);
      lib.phaserCamera(scene);
    });
    await wheel(page, { deltaY: -500 });
    await page.touch.down([120, 100]);
    await page.touch.down([120, 100], [220, 100]);
    await page.touch.move([100, 100], [270, 100]);
    await page.touch.up();
    expect([await scrollOf(page), await zoomOf(page)]).toEqual([[-50, 0], 1]);
  });

  it('stays still for a drag that the game takes, whichever was made first', async () => {
    const page = await openStage(engine);
    for (const cameraFirst of [true, false]) {
      for (const take of ['controls.dragPans = false', 'input.claimDrag()']) {
        await page.arrange(() => {});
        await page.evaluate(
          ([isFirst, code]) => {
            input.destroy();
            if (isFirst) window.controls = lib.phaserCamera(scene);
            attach(grid, { dragThreshold: 20 }).on('dragstart', new Function(code));
            if (!isFirst) window.controls = lib.phaserCamera(scene);
          },
          [cameraFirst, take],
        );
        await page.touch.stroke([55, 60], [70, 60], [90, 60], [120, 60]);
        expect([await scrollOf(page), await page.heard('drag')]).toEqual([
          [0, 0],
          ['drag 1,1', 'drag 3,1'],
        ]);
      }
    }
  });

  it('keeps a panning finger on its cell, and says dragmove when the camera moves under a drag', async () => {
    const page = await openStage(engine);
    await page.arrange(() => lib.phaserCamera(scene));
    await page.evaluate(
      () =>
        void input.on('dragmove', ({ world }) =>
          log.push(`dragmove ${Math.round(world.x)},${Math.round(world.y)}`),
        ),
    );
    await page.touch.down([55, 60]);
    await page.touch.move([150, 60]);
    expect(await page.heard('drag dragmove')).toEqual(['drag 1,1', 'dragmove 55,60']);
    await page.evaluate('scene.cameras.main.scrollY += 30');
    expect(await page.heard('drag dragmove')).toEqual(['drag 1,2', 'dragmove 55,90']);
    await page.touch.up();
  });

  it('keeps a rectangle, or a board, in sight', async () => {
    const page = await openStage(engine);
    const fling = async (dx, dy) => {
      for (let i = 0; i < 3; i++) await page.touch.stroke([160 - dx, 120 - dy], [160 + dx, 120 + dy]);
    };
    await page.arrange(() =>
      Object.assign(window, {
        controls: lib.phaserCamera(scene, { bounds: { x: 0, y: 0, width: 300, height: 200 } }),
      }),
    );
    await fling(140, -100);
    expect(await scrollOf(page)).toEqual([-160, 80]);
    await page.evaluate(() => {
      controls.bounds = grid;
      controls.turnBy(0.8);
      controls.zoomBy(3);
    });
    await fling(-140, -100);
    const colourAt = await picture(page);
    const samples = Array.from({ length: 32 * 24 }, (_, i) =>
      colourAt(10 * (i % 32), 10 * Math.floor(i / 32)),
    );
    expect(samples.filter(cellOfColour).length).toBeGreaterThan(10);
    expect(cellOfColour(colourAt(160, 120))).toBeUndefined();
  });

  it('glides after a flick if asked, comes to rest, and is caught without a tap', async () => {
    const page = await openStage(engine);
    // By script, since a flick is a matter of milliseconds.
    const flick = (thenPress) =>
      page.evaluate(async (catches) => {
        const send = (type, clientX) =>
          canvas.dispatchEvent(
            new PointerEvent(type, {
              clientX,
              clientY: 60,
              pointerType: 'touch',
              isPrimary: true,
              bubbles: true,
            }),
          );
        send('pointerdown', 50);
        for (const x of [60, 70, 80]) {
          const until = performance.now() + 8;
          while (performance.now() < until);
          send('pointermove', x);
        }
        send('pointerup', 80);
        if (catches) for (const type of ['pointerdown', 'pointerup']) send(type, 80);
      }, thenPress);
    const restingScroll = async () => {
      for (let last = Number.NaN; ; ) {
        await page.frames();
        const [x] = await scrollOf(page);
        if (x === last) return x;
        last = x;
      }
    };
    for (const [inertia, catches, glides] of [
      [false, false, false],
      [true, true, false],
      [true, false, true],
    ]) {
      await page.arrange(() => {});
      await page.evaluate((given) => void lib.phaserCamera(scene, { inertia: given }), inertia);
      await flick(catches);
      expect([(await restingScroll()) < -60, await page.heard('tap')]).toEqual([glides, []]);
    }
  });
});
