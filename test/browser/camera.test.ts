import { describe, expect, it } from 'vitest';
import { ALL_PHASERS, cellOfColour, openStage, PIXIS } from './support/lab.js';
import { picture } from './support/page.js';

const scrollOf = (page) => page.evaluate(() => cameraState().scroll);
const zoomOf = (page) => page.evaluate(() => cameraState().zoom);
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

describe.each([...ALL_PHASERS, ...PIXIS])('%s', (engine) => {
  it('moves the picture as far as a slow finger, although the engine rounds the camera', async () => {
    const page = await openStage(engine, { pixelArt: true });
    await page.arrange(() => {
      brush(board)(
        [158, 162, 162, 158].map((x, i) => ({ x, y: i < 2 ? -80 : 320 })),
        0xff0000,
      );
      addCamera().zoomBy(3);
    });
    const stripeAt = async () => {
      const colourAt = await picture(page);
      return Array.from({ length: 320 }).findIndex((_, x) => colourAt(x, 100).join() === '255,0,0');
    };
    const start = await stripeAt();
    for (const direction of [1, -1]) {
      await page.touch.down([160, 50]);
      for (let step = 1; step <= 60; step++) await page.fingers.move([[160 + direction * step, 50]]);
      await page.touch.up();
      expect(await stripeAt()).toBe(direction > 0 ? start + 60 : start);
    }
  });

  it('doubles the zoom for a trackpad’s pinch, and can pan by its scroll', async () => {
    const page = await openStage(engine);
    await page.arrange(() => addCamera({ wheel: 'pan' }));
    await wheel(page, { deltaX: 30, deltaY: -20 });
    expect([await scrollOf(page), await zoomOf(page)]).toEqual([[30, -20], 1]);
    await wheel(page, { deltaY: -6.93, ctrlKey: true }, 10);
    expect(await zoomOf(page)).toBeCloseTo(2, 2);
    await wheel(page, { deltaY: 100, ctrlKey: true });
    expect(await zoomOf(page)).toBeCloseTo(2 * 2 ** -0.2, 2);
  });

  it('stays still and lets taps and drags through while its gestures are off', async () => {
    const page = await openStage(engine);
    await page.arrange(() => Object.assign(window, { controls: addCamera({ gestures: false }) }));
    await page.touch.tap(55, 60);
    await page.touch.stroke([55, 60], [120, 60]);
    await page.touch.down([100, 100], [200, 100]);
    await page.touch.move([60, 100], [270, 100]);
    await page.touch.up();
    await wheel(page, { deltaY: -500 });
    expect([await scrollOf(page), await zoomOf(page), await page.heard('tap dragend')]).toEqual([
      [0, 0],
      1,
      ['tap 1,1', 'dragend 3,1'],
    ]);
    await page.evaluate('controls.gestures = true');
    await page.touch.stroke([55, 60], [120, 60]);
    expect(await scrollOf(page)).toEqual([-65, 0]);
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
      inWorld(button());
      addCamera();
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
      inWorld(button());
      addCamera({ blockedBy: () => false });
    });
    await page.touch.stroke([120, 100], [150, 100]);
    expect(await scrollOf(page)).toEqual([-30, 0]);
  });

  it('leaves a finger and the wheel on a HUD out of its gestures', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      onHud(button());
      addCamera();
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
            if (isFirst) window.controls = addCamera();
            attach(grid, { dragThreshold: 20 }).on('dragstart', new Function(code));
            if (!isFirst) window.controls = addCamera();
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
    await page.arrange(() => addCamera());
    await page.evaluate(
      () =>
        void input.on('dragmove', ({ world }) =>
          log.push(`dragmove ${Math.round(world.x)},${Math.round(world.y)}`),
        ),
    );
    await page.touch.down([55, 60]);
    await page.touch.move([150, 60]);
    expect(await page.heard('drag dragmove')).toEqual(['drag 1,1', 'dragmove 55,60']);
    await page.evaluate('window.app ? (board.y -= 30) : (scene.cameras.main.scrollY += 30)');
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
        controls: addCamera({ bounds: { x: 0, y: 0, width: 300, height: 200 } }),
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

  it('keeps a board fitted through a resize, until the player moves the camera', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      window.controls = addCamera();
      controls.turnBy(Math.PI / 2);
      controls.fit({ x: 40, y: 20, width: 100, height: 400 }, 0);
    });
    async function seenAt(width, height) {
      await page.evaluate(
        (size) => void (window.app?.renderer ?? game.scale).resize(...size),
        [width, height],
      );
      await picture(page);
      return Object.values(await page.evaluate(() => controls.visibleRect())).map(Math.round);
    }
    expect([await seenAt(200, 100), await seenAt(300, 50)]).toEqual([
      [-10, 20, 200, 400],
      [40, -80, 100, 600],
    ]);
    await wheel(page, { clientY: 20, deltaY: -500 });
    await seenAt(320, 240);
    expect(await zoomOf(page)).toBeCloseTo(1);
  });

  it('twists, reveals and gives directions, and scrolls under a carried piece only as far as its bounds', async () => {
    const page = await openStage(engine);
    await page.arrange(() => Object.assign(window, { controls: addCamera({ twist: true, maxZoom: 1 }) }));
    await page.touch.down([100, 120], [200, 120]);
    await page.touch.move([100, 120], [100, 220]);
    await page.touch.up();
    const seen = await page.evaluate(() => {
      controls.reveal({ x: 900, y: 700 });
      return [controls.directionToWorld({ x: 0, y: 1 }), input.worldToScreen({ x: 900, y: 700 })];
    });
    expect(seen.flatMap(Object.values).map((value) => Math.round(value) + 0)).toEqual([1, 0, 160, 120]);

    await page.arrange(() => {
      const site = makeBoard(squares(20, 7), { container: board });
      addBlock(site, 'block', '#f00', [1, 1]);
      addCamera({ bounds: { x: 0, y: 0, width: 200, height: 200 } });
      allowDragging([site], { edgeScroll: 5000 });
    });
    await page.touch.down([48, 48]);
    await page.touch.move([315, 120]);
    await page.waitForFunction(() => cameraState().scroll[0] >= 40);
    await page.frames();
    expect(await scrollOf(page)).toEqual([40, 0]);
    await page.touch.up();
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
      await page.evaluate((given) => void addCamera({ inertia: given }), inertia);
      await flick(catches);
      expect([(await restingScroll()) < -60, await page.heard('tap')]).toEqual([glides, []]);
    }
  });
});
