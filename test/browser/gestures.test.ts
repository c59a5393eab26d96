import { describe, expect, it } from 'vitest';
import { ENGINES, openBoard, openLab } from './support/lab.js';
import { BROWSER, picture } from './support/page.js';

const drags = (cells) => cells.split(' ').map((cell) => `drag ${cell}`);

describe.each([...ENGINES, 'phaser-oldest'])('%s', (engine) => {
  it('tells taps from pans, pinches and cancelled touches', async () => {
    const page = await openBoard(engine, {}, { dragThreshold: 20 });
    const { touch, heard } = page;
    await page.evaluate(() => input.on('tap', (event) => Object.assign(window, { last: event })));
    await touch.stroke([100, 100], [103, 102]);
    expect(await heard()).toEqual(['tap 3,3']);
    expect(await page.evaluate(() => last)).toMatchObject({
      world: { x: 100, y: 100 },
      pointerType: 'touch',
      button: 0,
    });

    await touch.stroke([100, 100], [160, 100], [101, 100]);
    expect(await heard()).toEqual(['dragstart 3,3', ...drags('3,3 4,3 5,3 4,3 3,3'), 'dragend 3,3']);

    await touch.down([100, 100], [140, 100]);
    await touch.move([60, 100], [180, 100]);
    await touch.up();
    await touch.tap(40, 40);
    expect(await heard()).toEqual(['cancel 3,3', 'tap 1,1']);

    await touch.down([100, 100]);
    await touch.cancel();
    await touch.tap(40, 40);
    expect(await heard()).toEqual(['cancel 3,3', 'tap 1,1']);

    // A browser that opens its menu on the press never sends the release.
    await page.evaluate(() => addEventListener('contextmenu', (event) => event.preventDefault()));
    await page.mouse.click(70, 40, { button: 'right' });
    expect(await heard()).toEqual(['tap 2,1']);
    expect(await page.evaluate(() => last)).toMatchObject({ pointerType: 'mouse', button: 2 });
  });

  it('skips no cell of a fast drag, and ends one that leaves the canvas', async () => {
    const page = await openBoard(engine, { width: 320, height: 240 });
    await page.touch.stroke([5, 5], [155, 65]);
    expect(await page.heard('drag tap')).toEqual(drags('0,0 1,0 2,0 2,1 3,1 4,1 4,2'));
    await page.mouse.move(270, 40);
    await page.mouse.down();
    await page.mouse.move(500, 40);
    await page.mouse.up();
    await page.mouse.click(40, 40);
    expect(await page.heard()).toEqual(['dragstart 8,1', ...drags('8,1 9,1'), 'dragend -', 'tap 1,1']);
  });

  it('follows the canvas through the page’s layout', async () => {
    const page = await openBoard(engine, { width: 800, height: 400 });
    const restyle = (css) =>
      page.evaluate((text) => Object.assign(canvas.style, { cssText: text }) && 0, css);
    await restyle('position: relative; top: 80px');
    await page.touch.tap(50, 130);
    expect(await page.heard()).toEqual(['tap 1,1']);

    await restyle('width: 400px; height: 400px; object-fit: contain');
    await page.touch.tap(100, 150);
    await page.touch.tap(100, 50);
    expect(await page.heard()).toEqual(['tap 6,3', 'miss -']);
    expect(await page.evaluate(() => input.cellToScreen({ col: 6, row: 3 }))).toEqual({ x: 104, y: 156 });

    const turned = await openBoard(engine, { width: 400, height: 200 });
    await turned.evaluate(
      () =>
        Object.assign(canvas.style, {
          transformOrigin: '0 0',
          transform: 'translateX(200px) rotate(90deg)',
        }) && 0,
    );
    await turned.touch.tap(152, 80);
    expect(await turned.heard()).toEqual(['tap 2,1']);
  });

  it('gives nothing for a press on an HTML button, and says when the mouse leaves', async () => {
    const page = await openBoard(engine);
    await page.evaluate(() =>
      host.insertAdjacentHTML(
        'beforeend',
        '<button style="position:fixed;left:0;top:0;width:64px;height:64px">x</button>',
      ),
    );
    // Firefox aims a touch by the last frame that it drew.
    await page.frames();
    await page.touch.tap(30, 30);
    for (const x of [100, 110, 130, 30]) await page.mouse.move(x, 30);
    expect(await page.heard('tap miss hover')).toEqual(['hover 3,0', 'hover 4,0', 'hover -']);
  });

  it('can swap its board and be switched off, and leaves no listener behind', async () => {
    const page = await openLab(engine);
    const listeners = async () => {
      // Only Chromium can list them.
      if (BROWSER !== 'chromium') return undefined;
      const counts = [];
      for (const expression of ['window', 'document', 'canvas']) {
        const { result } = await page.session.send('Runtime.evaluate', { expression });
        const found = await page.session.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
        counts.push(found.listeners.map(({ type }) => type).sort());
      }
      return counts;
    };
    await page.touch.tap(1, 1);
    const before = await listeners();
    await page.evaluate(() => void attach(lib.squareLayout({ tileWidth: 32 })));
    if (before) expect(await listeners()).not.toEqual(before);
    for (const change of ['input.grid = lib.squareLayout({ tileWidth: 10 }); 0', 'input.enabled = false']) {
      await page.touch.down([100, 100]);
      await page.evaluate(change);
      await page.touch.up();
      await page.touch.tap(55, 55);
    }
    expect(await page.heard()).toEqual(['cancel 3,3', 'tap 5,5', 'cancel 10,10']);
    await page.evaluate('input.enabled = true; input.destroy()');
    await page.touch.tap(55, 55);
    expect([await page.heard(), await listeners()]).toEqual([[], before]);
  });
});

it('takes a near miss within a tolerance that does not change with zoom', async () => {
  const page = await openLab('dom');
  for (const zoom of [0.5, 4]) {
    await page.evaluate((scale) => {
      window.input?.destroy();
      const grid = new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 32 }), cols: 2, rows: 2 });
      attach(grid, { tolerance: 10, toWorld: ({ x, y }) => ({ x: x / scale, y: y / scale }) });
    }, zoom);
    await page.touch.tap(64 * zoom + 9, 5);
    await page.touch.tap(64 * zoom + 11, 5);
    expect(await page.heard()).toEqual(['tap 1,0', 'miss -']);
  }
});

it('gives a long press in place of the tap, and a swipe with the neighbour', async () => {
  const page = await openBoard('dom', {}, { pressTime: 100, swipeTime: 60_000 });
  await page.evaluate(() => {
    input.on('longpress', ({ cell }) => log.push(`longpress ${lib.cellKey(cell)}`));
    input.on('swipe', ({ cell, neighbor }) =>
      log.push(`swipe ${lib.cellKey(cell)} ${lib.cellKey(neighbor)}`),
    );
  });
  await page.touch.down([100, 100]);
  await page.waitForFunction(() => log.length);
  await page.touch.up();
  await page.touch.stroke([100, 100], [110, 10]);
  expect(await page.heard('longpress tap swipe')).toEqual(['longpress 3,3', 'swipe 3,3 3,2']);
});

it('survives a hidden tab and a handler that throws', async () => {
  const page = await openBoard('dom');
  await page.touch.down([100, 100]);
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await page.touch.up();
  await page.evaluate(() => {
    input.on('tap', () => {
      throw new Error('from a handler');
    });
    input.on('tap', () => log.push('tap again'));
  });
  await page.touch.tap(40, 40);
  await page.touch.tap(70, 40);
  expect(await page.heard()).toEqual(['cancel 3,3', 'tap 1,1', 'tap again', 'tap 2,1', 'tap again']);
  expect(page.faults.splice(0)).toEqual(['from a handler', 'from a handler']);
});

it('goes on by keys from a click, with a ring, and lets Tab leave', async () => {
  const page = await openBoard('dom');
  await page.evaluate(() => {
    lib.cellCursor(input, { label: 'Board' });
    host.append(document.createElement('input'));
  });
  await page.mouse.click(80, 80);
  for (const key of ['ArrowRight', 'Enter', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  expect([await page.heard('tap'), (await picture(page))(112, 96)]).toEqual([
    ['tap 2,2', 'tap 3,2', 'tap 3,3'],
    [255, 255, 255],
  ]);
  await page.keyboard.press('Tab');
  expect(await page.evaluate(() => document.activeElement.localName)).toBe('input');
});
