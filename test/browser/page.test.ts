import { describe, expect, it } from 'vitest';
import { expectPictureTruth, openBoard, openLab } from './support/lab.js';
import { BROWSER } from './support/page.js';

const SIZE = { width: 400, height: 320 };

/** A page with no canvas. `cells(tag)` is the markup of 6 × 5 cells of 40, each in its own colour. */
async function openPage() {
  const page = await openLab('dom', {}, SIZE);
  await page.evaluate(() => {
    window.grid = new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 40 }), cols: 6, rows: 5 });
    window.css = (cell) => `#${colourOf(cell).toString(16).padStart(6, '0')}`;
    const boxOf = (cell) =>
      `position:absolute;left:${40 * cell.col}px;top:${40 * cell.row}px;width:40px;height:40px`;
    window.cells = (tag = 'div') =>
      Array.from(
        grid.keys(),
        (cell) =>
          `<${tag} style="${boxOf(cell)};border:0;border-radius:0;outline:0;appearance:none;background:${css(cell)}"></${tag}>`,
      ).join('');
    window.shapes = () =>
      Array.from(
        grid.keys(),
        (cell) =>
          `<rect x="${40 * cell.col}" y="${40 * cell.row}" width="40" height="40" fill="${css(cell)}"/>`,
      ).join('');
    window.show = (html, options) => {
      window.input?.destroy();
      host.innerHTML = html;
      window.element = document.getElementById('board');
      attach(grid, options, element);
    };
    window.BOX = 'position:relative;width:240px;height:200px';
  });
  return page;
}

const ELEMENTS = {
  'an SVG in its viewBox': () =>
    show(`<svg id="board" width="300" height="300" viewBox="0 0 240 200">${shapes()}</svg>`),
  'an SVG that is sliced, padded and turned': () =>
    show(
      `<div style="rotate:10deg"><svg id="board" style="width:300px;height:150px;padding:9px;margin:30px" viewBox="-20 10 240 200" preserveAspectRatio="xMinYMax slice">${shapes()}</svg></div>`,
    ),
  'an SVG that is stretched': () =>
    show(
      `<svg id="board" width="380" height="150" viewBox="0 0 240 200" preserveAspectRatio="none">${shapes()}</svg>`,
    ),
  'a group within an SVG': () =>
    show(
      `<svg width="380" height="300" viewBox="0 0 500 400" style="scale:.9"><g id="board" transform="translate(90 20) rotate(15) scale(1.3)">${shapes()}</g></svg>`,
    ),
  'a scrolled box': () => {
    show(
      `<div id="board" style="position:relative;width:150px;height:130px;overflow:hidden;border:7px solid #000;margin:20px">${cells()}</div>`,
    );
    element.scrollTo(80, 60);
  },
  'a box with no size of its own': () =>
    show(`<div id="board" style="position:relative;width:240px;margin:20px">${cells()}</div>`),
  'cells that are buttons': () => show(`<div id="board" style="${BOX};margin:20px">${cells('button')}</div>`),
  'an inline custom element': () => {
    show('<p style="margin:20px"><my-board id="board"></my-board></p>');
    element.attachShadow({
      mode: 'open',
    }).innerHTML = `<style></style><div style="${BOX};display:inline-block">${cells()}</div>`;
  },
  'an element in a closed shadow root': () => {
    show('<div id="board" style="rotate:8deg"></div>');
    const root = element.attachShadow({ mode: 'closed' });
    root.innerHTML = `<div style="${BOX};margin:30px">${cells()}</div>`;
    input.destroy();
    attach(grid, {}, root.firstChild);
  },
  'a dialog in the top layer, under a turned parent': () => {
    show(
      `<div style="rotate:30deg;scale:.5"><dialog style="background:#000;border:0;outline:0"><div id="board" style="${BOX}">${cells()}</div></dialog></div>`,
    );
    element.parentElement.showModal();
  },
  'a turn about a slanted axis': () =>
    show(`<div id="board" style="${BOX};margin:40px;rotate:1 1 0 30deg">${cells()}</div>`),
  'turns out of the plane at two levels': () =>
    show(
      `<div style="rotate:x 40deg"><div id="board" style="${BOX};margin:40px;transform:rotateY(35deg) rotate(9deg)">${cells()}</div></div>`,
    ),
  'CSS zoom': () =>
    show(
      `<div style="zoom:1.5;padding:30px"><div id="board" style="${BOX};zoom:.7;margin:20px">${cells()}</div></div>`,
    ),
};

it.each(Object.entries(ELEMENTS))('domInput serves %s', async (_, build) => {
  const page = await openPage();
  await page.evaluate(build);
  await expectPictureTruth(page, { hits: 6, misses: 2 });
});

it('counts from the scrolled content, and takes no press on a scroll bar', async () => {
  const page = await openPage();
  await page.evaluate(() => {
    show(
      `<style>::-webkit-scrollbar { width: 16px; height: 16px }</style><div id="board" style="position:relative;width:120px;height:80px;overflow:scroll">${cells()}</div>`,
    );
    element.scrollTo(80, 120);
  });
  await page.mouse.click(2, 2);
  expect(await page.heard('tap')).toEqual(['tap 2,3']);
  const hasBar = await page.evaluate(() => element.clientWidth < 120);
  await page.mouse.click(118, 30);
  expect(await page.heard('tap')).toEqual(hasBar ? [] : ['tap 4,3']);
});

it('lets a finger scroll a box until the game listens for drags', async () => {
  const page = await openPage();
  const actions = await page.evaluate(() => {
    host.innerHTML = '<div style="overflow:auto"></div>';
    const box = host.firstChild;
    const input = lib.domInput(box, grid);
    const seen = [box.style.touchAction];
    const stop = input.on('drag', () => {});
    seen.push(box.style.touchAction);
    stop();
    return [...seen, box.style.touchAction];
  });
  expect(actions).toEqual(['', 'none', '']);
});

it('leaves a control that is no cell to the page, unless blockedBy says otherwise', async () => {
  const page = await openPage();
  for (const [options, expected] of [
    ['{}', []],
    ['{ blockedBy: () => false }', ['tap 1,0']],
  ]) {
    await page.evaluate(
      `show('<div id="board" style="' + BOX + '">' + cells() + '<button style="position:absolute;width:110px;height:30px"><b>Menu</b></button></div>', ${options})`,
    );
    await page.mouse.click(55, 15);
    expect(await page.heard()).toEqual(expected);
  }
});

it('ends a mouse drag from an image or from text in dragend', async () => {
  const page = await openPage();
  await page.evaluate(() => {
    const art = `<img style="position:absolute;width:40px;height:40px" src="${canvas.toDataURL()}">`;
    show(
      `<div id="board" style="${BOX}">${art}<p style="position:absolute;margin:0;top:50px">Some words</p></div>`,
    );
  });
  for (const y of [20, 58, 58]) {
    await page.mouse.move(20, y);
    await page.mouse.down();
    for (const x of [35, 60, 100]) await page.mouse.move(x, y);
    await page.mouse.up();
    expect(await page.heard('dragend cancel')).toEqual([`dragend 2,${y > 40 ? 1 : 0}`]);
  }
  expect(await page.evaluate(() => String(getSelection()))).toBe('');
});

describe.each(['dom', 'pixi', 'phaser4'])('%s', (engine) => {
  // WebKit's touches are a script's, and have no echo.
  const devices = BROWSER === 'webkit' ? ['mouse'] : ['touch', 'mouse'];

  it('gives an HTML button that a handler opens nothing from that touch', async () => {
    const page = await openBoard(engine, { ...SIZE, input: { touch: { capture: false } } });
    await page.evaluate(() => {
      host.insertAdjacentHTML(
        'beforeend',
        '<button id="menu" hidden style="position:fixed;left:0;top:0;width:200px;height:200px"></button>',
      );
      for (const type of ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click'])
        menu.addEventListener(type, () => log.push(`own ${type}`));
    });
    for (const type of ['tap', 'press']) {
      await page.evaluate((name) => {
        window.unsubscribe?.();
        window.unsubscribe = input.on(name, () => Object.assign(menu, { hidden: false }));
      }, type);
      for (const device of devices) {
        const tap = () => (device === 'touch' ? page.touch.tap(50, 50) : page.mouse.click(50, 50));
        await page.evaluate('menu.hidden = true');
        await page.frames();
        await tap();
        await page.frames();
        expect(await page.heard('tap own'), `${type} by ${device}`).toEqual(['tap 1,1']);
        await tap();
        await page.waitForFunction(() => log.includes('own click'));
        await page.heard();
      }
    }
  });

  it('reads no style or layout in an idle frame, and measures the page once for an event', async () => {
    const page = await openBoard(engine, SIZE);
    await page.evaluate(() => {
      lib.domInput(canvas, input.grid).on('hover', () => {});
      if (window.scene) lib.phaserCamera(scene);
      window.reads = 0;
      const { getComputedStyle } = window;
      window.getComputedStyle = (node) => {
        if (node === canvas) reads++;
        return getComputedStyle(node);
      };
    });
    await page.mouse.move(50, 50);
    await page.frames();
    await page.frames();
    await page.evaluate('reads = 0');
    await page.frames();
    await page.frames();
    expect(await page.evaluate('reads')).toBe(0);
    const forOneEvent = await page.evaluate(() => {
      canvas.dispatchEvent(
        new PointerEvent('pointerdown', { clientX: 50, clientY: 50, pointerType: 'mouse', bubbles: true }),
      );
      return reads;
    });
    expect(forOneEvent).toBe(1);
  });
});

it('hovers anew when the page moves the board under a still mouse', async () => {
  const page = await openPage();
  await page.evaluate(() =>
    show(
      `<div id="board" style="position:relative;width:150px;height:130px;overflow:hidden">${cells()}</div>`,
    ),
  );
  await page.mouse.move(60, 60);
  for (const change of ['element.scrollTo(40, 0)', 'host.style.translate = "0 40px"']) {
    await page.evaluate(change);
    await page.frames();
  }
  expect(await page.heard('hover')).toEqual(['hover 1,1', 'hover 2,1', 'hover 2,0']);
});

it('says press and dragmove, and keeps to the buttons chosen', async () => {
  const page = await openPage();
  await page.evaluate(() => {
    show(`<div id="board" style="width:400px;height:320px"></div>`, { buttons: [0] });
    input.on('press', ({ cell }) => log.push(`press ${lib.cellKey(cell)}`));
    input.on('dragmove', ({ world }) => log.push(`dragmove ${world.x}`));
  });
  await page.mouse.click(60, 60, { button: 'middle' });
  await page.touch.stroke([60, 60], [64, 60], [75, 60], [77, 60], [300, 60]);
  await page.touch.tap(300, 60);
  expect(await page.heard('press tap miss dragstart dragmove dragend')).toEqual([
    'press 1,1',
    'dragstart 1,1',
    'dragmove 75',
    'dragmove 77',
    'dragmove 300',
    'dragend -',
    'miss -',
  ]);
});

it('shows the right shape for a wrong argument', async () => {
  const page = await openLab('phaser4', SIZE);
  const messages = await page.evaluate(() => {
    const layout = lib.squareLayout({ tileWidth: 32 });
    const calls = [
      () => lib.domInput('#board', layout),
      () => lib.domInput(canvas, layout, () => {}),
      () => lib.domInput(canvas, layout, { buttons: 0 }),
      () => lib.domInput(canvas, { tileWidth: 32 }),
      () => lib.domInput(canvas, layout).on('click', () => {}),
      () => lib.domInput(canvas, layout).on('tap'),
      () => lib.domInput(canvas, layout).screenToWorld(5, 5),
      () => lib.domInput(canvas, layout).cellToScreen({ x: 1, y: 1 }),
      () => lib.phaserInput(game, layout),
      () => lib.phaserInput(scene, layout, layout),
      () => lib.phaserCamera(scene, { bounds: [0, 0, 9, 9] }),
      () => lib.phaserCamera(scene).fit(layout),
      () => lib.phaserCamera(scene).reveal(5, 5),
      () => lib.phaserPieces(scene, layout),
      () => lib.phaserPieces(layout).place('knight', { col: 0, row: 0 }),
      () => lib.phaserOverlay(scene),
      () => lib.pixiInput({}, layout),
    ];
    return calls.map((call) => {
      try {
        return `no error: ${call() && call}`;
      } catch (error) {
        return `${error.name}: ${error.message}`;
      }
    });
  });
  expect(messages.filter((message) => !/^InvalidArgumentError: .*; use /s.test(message))).toEqual([]);
});
