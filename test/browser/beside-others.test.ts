import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { focusedBoard, pressAll, tabTo } from './support/keys.js';
import { openLab, PHASERS, PIXIS, SMALL } from './support/lab.js';
import { picture } from './support/page.js';

describe('a pixi-viewport with a piece in it', () => {
  async function openViewport(options) {
    const page = await openLab('pixi', SMALL, SMALL);
    await page.evaluate((given) => {
      const size = { screenWidth: 320, screenHeight: 240, events: app.renderer.events };
      window.viewport = app.stage.addChild(new Viewport(size).drag().pinch().wheel().decelerate());
      window.field = makeBoard(squares(40, 9), { container: viewport });
      addBlock(field, 'gem', '#0f0', [2, 2]);
      allowDragging([field], given);
      for (const type of ['clicked', 'moved', 'moved-end', 'zoomed', 'drag-start'])
        viewport.on(type, () => log.push(type));
    }, options);
    await page.frames();
    page.view = () => page.evaluate(() => [viewport.x, viewport.scale.x]);
    return page;
  }

  it('is clicked, pinched and panned by other buttons from the piece', async () => {
    const page = await openViewport({});
    await page.mouse.click(80, 80);
    expect(await page.heard('clicked')).toEqual(['clicked']);
    for (const [button, from, to] of [
      ['middle', 80, 120],
      ['right', 120, 80],
    ]) {
      await page.mouse.move(from, 80);
      await page.mouse.down({ button });
      await page.mouse.move(to, 80);
      await page.waitForTimeout(150);
      await page.mouse.up({ button });
      expect(await page.view()).toEqual([to - 80, 1]);
    }
    await page.touch.down([80, 80]);
    await page.touch.down([80, 80], [160, 80]);
    for (const spread of [2, 10, 30]) await page.touch.move([80 - spread, 80], [160 + spread, 80]);
    await page.touch.up();
    expect((await page.view())[1]).toBeGreaterThan(1.3);
  });

  it('hears nothing of a carry, but zooms by the wheel during it', async () => {
    const page = await openViewport({});
    await page.mouse.move(80, 80);
    await page.mouse.down();
    await page.mouse.move(144, 80, { steps: 10 });
    expect([await page.heard('moved drag-start'), await page.evaluate('drag.held.id')]).toEqual([[], 'gem']);
    await page.mouse.wheel(0, -200);
    await page.waitForFunction(() => viewport.scale.x > 1);
    await page.mouse.up();
    expect(await page.heard('drop clicked')).toEqual(['drop gem 4,2']);
  });

  it('tells of edge scrolling and of our camera, and does not glide on from a drop', async () => {
    const page = await openViewport({ edgeScroll: true });
    await page.touch.down([80, 80]);
    await page.touch.move([310, 112]);
    await page.waitForFunction(() => viewport.x < -50);
    await page.touch.move([312, 112]);
    await page.touch.up();
    const atDrop = await page.view();
    await page.waitForFunction(() => log.at(-1) === 'moved-end');
    expect([await page.view(), (await page.heard('moved')).length > 1]).toEqual([atDrop, true]);
    await page.evaluate(() => lib.pixiCamera(app, { container: viewport }).zoomBy(2));
    expect(await page.heard('moved zoomed')).toEqual(['zoomed', 'moved']);
  });
});

it.each(PHASERS)('%s: a later wrapper of shutdown runs in every restart', async (engine) => {
  const page = await openLab(engine);
  const count = await page.evaluate(async () => {
    attach(squares(2, 2));
    const { shutdown } = scene.sys;
    let calls = 0;
    scene.sys.shutdown = function (data) {
      calls++;
      shutdown.call(this, data);
    };
    for (let restart = 0; restart < 3; restart++) attach(await clearStage().then(() => grid));
    return calls;
  });
  expect(count).toBe(3);
});

describe.each([...PHASERS, ...PIXIS])('two copies of the library on %s', (engine) => {
  it.each([0, 1])('work on when copy %i has ended, and leave nothing behind', async (first) => {
    const page = await openLab(engine, SMALL, SMALL);
    const marks = () =>
      page.evaluate(() => [
        host.innerHTML,
        Object.getOwnPropertySymbols(canvas).length,
        Object.hasOwn(window.app ?? scene.sys, 'destroy'),
      ]);
    // Pixi sets the `cursor` by itself.
    await page.evaluate(() => void Object.assign(canvas.style, { touchAction: 'pan-y', cursor: 'inherit' }));
    const before = await marks();
    await page.evaluate(`import('../copy/copy.js').then((copy) => void (window.copies = [lib, copy]))`);
    await page.evaluate(async () => {
      window.games = [];
      window.build = async (own, col) => {
        const grid = new own.GridBiMap({
          layout: own.squareLayout({ tileWidth: 32 }),
          cells: [{ col, row: 0 }],
        });
        const map = own.createTileMap(grid, {
          tiles: { red: { color: 0xff0000 } },
          layers: { ground: () => 'red' },
        });
        const input = own.domInput(canvas, grid);
        input.on('tap', () => log.push(`tap ${col}`));
        own.cellCursor(input, { label: `Board ${col}` });
        const parts = window.app
          ? [
              await own.pixiMap(app, map, { ...PIXI }),
              own.pixiWalkers(app, own.pixiPieces(grid)),
              own.pixiCamera(app),
            ]
          : [
              await own.phaserMap(scene, map),
              own.phaserWalkers(scene, own.phaserPieces(grid)),
              own.phaserCamera(scene),
            ];
        return () => [input, ...parts].map((part) => part.destroy()).length;
      };
      for (const [col, own] of copies.entries()) games.push(await build(own, col));
    });
    async function redness() {
      const colourAt = await picture(page);
      return [16, 48].map((x) => colourAt(x, 16)[0]);
    }
    expect(await redness()).toEqual([255, 255]);
    await page.evaluate((ended) => games[ended](), first);
    expect(await redness()).toEqual(first ? [255, 0] : [0, 255]);
    await page.touch.tap(48 - 32 * first, 16);
    expect(await page.heard('tap')).toEqual([`tap ${1 - first}`]);
    expect(await page.evaluate(() => [canvas.style.touchAction, canvas.getAttribute('tabindex')])).toEqual([
      'none',
      '-1',
    ]);
    await page.evaluate((ended) => games[1 - ended](), first);
    expect(await marks()).toEqual(before);

    await page.evaluate(async (ended) => {
      [await build(copies[0], 0), await build(copies[1], 1)][ended]();
      (window.app ?? game).destroy(true);
    }, first);
    await page.frames();
    expect(await page.locator('canvas, .cell-cursor').count()).toBe(0);
  });
});

describe('the cursor', () => {
  /** A board of 12 × 12 cells of 36, with the cursor on (1,1). `setUp` runs before the cursor is made. */
  async function openCursor(engine, setUp = '') {
    const page = await openLab(engine, { width: 432, height: 432 });
    await page.evaluate(`${setUp}; 0`);
    await page.evaluate(() => {
      const grid = new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 36 }), cols: 12, rows: 12 });
      window.cursor = lib.cellCursor(attach(grid), { label: 'Board' });
      cursor.moveTo({ col: 1, row: 1 });
    });
    await page.frames();
    page.cellAfter = async (keys) => {
      await page.frames();
      await pressAll(page, keys);
      return page.evaluate(() => cursor.cell);
    };
    page.hasRing = async () => {
      const { x, y } = await page.evaluate(() =>
        input.worldToScreen({ x: 36 * cursor.cell.col, y: 36 * cursor.cell.row + 18 }),
      );
      return (await picture(page))(Math.round(x), Math.round(y)).every((part) => part > 200);
    };
    return page;
  }

  const FULL_SCREENS = [
    ...PHASERS.map((engine) => [engine, 'game.scale.toggleFullscreen()']),
    ['phaser4', 'document.fullscreenElement ? document.exitFullscreen() : canvas.requestFullscreen()'],
    ['pixi', 'document.fullscreenElement ? document.exitFullscreen() : canvas.requestFullscreen()'],
    ['dom', 'document.fullscreenElement ? document.exitFullscreen() : host.requestFullscreen()'],
  ];
  it.each(FULL_SCREENS)('keeps its keys in and after full screen: %s, %s', async (engine, toggle) => {
    const page = await openCursor(
      engine,
      `addEventListener('keydown', ({ key }) => key === 'f' && (${toggle}))`,
    );
    await page.evaluate(() => cursor.focus());
    for (const [i, isFull] of [true, false, true, false].entries()) {
      await page.keyboard.press('f');
      await page.waitForFunction((wanted) => !!document.fullscreenElement === wanted, isFull);
      expect([await page.cellAfter('ArrowRight'), await page.hasRing()]).toEqual([at(2 + i, 1), true]);
      expect(await focusedBoard(page)).toBe('Board');
    }
  });

  it('takes the keys when a button asks for full screen, and keeps them through a move to another parent', async () => {
    const page = await openCursor(
      'dom',
      `host.insertAdjacentHTML('afterend', '<button style="position:fixed;top:0;right:0" onclick="canvas.requestFullscreen()">Full</button>')`,
    );
    await page.getByRole('button', { name: 'Full' }).click();
    await page.waitForFunction(() => document.fullscreenElement);
    expect(await page.cellAfter('ArrowDown')).toEqual(at(1, 2));
    await page.evaluate(() => document.exitFullscreen());
    for (const [i, move] of [
      'document.body.prepend(host)',
      "host.appendChild(document.createElement('section')).append(canvas)",
    ].entries()) {
      await page.frames();
      await page.evaluate(move);
      expect(await page.cellAfter('ArrowDown')).toEqual(at(1, 3 + i));
    }
    await page.evaluate(() => document.activeElement.blur() ?? host.classList.add('quiet'));
    expect(await page.cellAfter('ArrowDown')).toEqual(at(1, 4));
  });

  it.each(['phaser4', 'dom'])('scrolls the box round %s, and draws no ring outside it', async (engine) => {
    const page = await openCursor(engine, `host.style.cssText = 'width:200px;height:200px;overflow:auto'`);
    await page.evaluate(() => cursor.focus());
    for (const [key, cell] of [
      ['End', at(11, 1)],
      ['Control+End', at(11, 11)],
      ['PageUp', at(11, 6)],
      ['Home', at(0, 6)],
      ['Control+Home', at(0, 0)],
    ]) {
      expect(await page.cellAfter(key)).toEqual(cell);
      const { x, y } = await page.evaluate(() => input.cellToScreen(cursor.cell));
      expect(
        [x, y].every((along) => along >= 18 && along <= 182),
        key,
      ).toBe(true);
    }
    await page.evaluate(() => cursor.moveTo({ col: 7, row: 2 }));
    expect(await page.hasRing()).toBe(true);
    await page.evaluate(() => host.scrollTo(0, 0));
    expect(await page.hasRing()).toBe(false);
  });

  it.each([
    ["canvas.style.display = 'none'", "canvas.style.display = ''"],
    ['host.hidden = true', 'host.hidden = false'],
    ["document.body.appendChild(window.box = document.createElement('dialog')).append(host)", 'box.show()'],
    [
      "window.sheet = document.head.appendChild(document.createElement('style')); sheet.append('#host { display: none }')",
      'sheet.remove()',
    ],
  ])('is in the accessibility tree once a hidden board is shown: %s', async (hide, show) => {
    const page = await openCursor('dom', hide);
    const board = page.getByRole('application', { name: 'Board' });
    expect(await board.count()).toBe(0);
    await page.evaluate(show);
    await page.frames();
    expect(await board.count()).toBe(1);
    await tabTo(page, 'Board');
    expect(await page.cellAfter('Right')).toEqual(at(2, 1));
  });
});
