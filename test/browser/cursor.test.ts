import { describe, expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { axeFaults, focusedBoard, heardFocus, pressAll } from './support/keys.js';
import { openLab, openStage, PHASERS } from './support/lab.js';
import { picture } from './support/page.js';

/** A board of 6 × 5 with a block on (1,1), between two fields, in a page that can scroll. The cursor starts on (1,1). */
async function openCursor(engine) {
  const page = await openLab(engine, { width: 320, height: 240 });
  await page.evaluate(() => {
    const fieldOf = (id) =>
      Object.assign(document.createElement('input'), {
        id,
        ariaLabel: id,
        style: 'position:fixed;top:300px',
      });
    host.before(fieldOf('before'));
    host.after(fieldOf('after'));
    document.documentElement.style.cssText = 'height:3000px;overflow:scroll';
    window.board = makeBoard(squares(6, 5), {}, (pieces) => ({ pieces }));
    window.block = addBlock(board, 'block', '#f00', [1, 1]);
    window.input = board.input;
    for (const type of ['hover', 'tap'])
      input.on(type, ({ cell, piece, pointerType, shiftKey }) =>
        log.push(
          [type, cell ? lib.cellKey(cell) : '-', pointerType, piece?.id, shiftKey && 'shift']
            .filter(Boolean)
            .join(' '),
        ),
      );
    window.pageBefore = document.body.innerHTML;
    const describe = (cell) => `${board.pieces.at(cell)?.id ?? '<b>empty</b>'} ${lib.cellKey(cell)}`;
    window.cursor = lib.cellCursor(input, { label: 'Board <i>', describe });
    cursor.moveTo({ col: 1, row: 1 });
  });
  await page.focus('#before');
  await page.frames();
  return page;
}

const isWhite = (colour) => colour.every((part) => part > 240);

describe.each([...PHASERS, 'pixi', 'dom'])('%s', (engine) => {
  it('is one tab stop, whose keys give the input’s own events and do not scroll the page', async () => {
    const page = await openCursor(engine);
    await pressAll(page, 'Right Tab Enter Right Down Shift+Space Control+ArrowRight');
    expect(await page.heard('hover tap')).toEqual([
      ...['hover 1,1 keyboard block', 'tap 1,1 keyboard block'],
      ...['hover 2,1 keyboard', 'hover 2,2 keyboard', 'tap 2,2 keyboard shift'],
    ]);
    expect([await heardFocus(page), await axeFaults(page, '#host')]).toEqual([
      'application Board <i>, button <b>empty</b> 2,2',
      [],
    ]);
    await page.evaluate(() => document.activeElement.click());
    await pressAll(page, 'Tab a Space Left b');
    expect([
      await page.heard('hover tap'),
      await page.inputValue('#after'),
      await page.evaluate('scrollY'),
    ]).toEqual([['tap 2,2 keyboard', 'hover - keyboard'], 'ab ', 0]);
    await pressAll(page, 'Shift+Tab Shift+Tab');
    expect(await page.evaluate(() => document.activeElement.id)).toBe('before');
  });

  it('shows its ring for keys and not for a mouse, and leaves the page as it was', async () => {
    const page = await openCursor(engine);
    await page.mouse.click(112, 80);
    expect([await focusedBoard(page), isWhite((await picture(page))(112, 64))]).toEqual(['Board <i>', false]);
    await pressAll(page, 'Right');
    expect([await page.evaluate('cursor.cell'), isWhite((await picture(page))(144, 64))]).toEqual([
      at(4, 2),
      true,
    ]);
    await page.addStyleTag({ content: '.cell-cursor-ring { stroke: #00f }' });
    await page.evaluate(() =>
      Object.assign(host.style, { transform: 'translate(20px, 10px) scale(1.5)', transformOrigin: '0 0' }),
    );
    await page.frames();
    expect((await picture(page))(20 + 144 * 1.5, 10 + 64 * 1.5)).toEqual([0, 0, 255]);
    await page.evaluate(() => {
      host.removeAttribute('style');
      cursor.destroy();
    });
    const plain = (html) => html.replace(/ style="[^"]*"/g, '');
    expect(plain(await page.evaluate(() => document.body.innerHTML))).toBe(
      plain(await page.evaluate('pageBefore')),
    );
  });

  it('takes no keys while input is off, follows the board, and ends with its input', async () => {
    const page = await openCursor(engine);
    await pressAll(page, 'Tab');
    await page.evaluate('input.enabled = false; log.length = 0');
    await pressAll(page, 'Right Enter');
    expect([await page.heard('hover tap'), await page.evaluate('cursor.cell')]).toEqual([[], at(1, 1)]);
    await page.evaluate('input.enabled = true; board.pieces.remove(block)');
    await page.frames();
    expect(await heardFocus(page)).toMatch(/empty<.b> 1,1$/);
    await page.evaluate(() => void board.grid.delete({ col: 1, row: 1 }));
    await page.frames();
    expect(await heardFocus(page)).toMatch(/ 1,0$/);
    await page.evaluate(() => input.destroy());
    expect(await page.locator('.cell-cursor').count()).toBe(0);
  });

  it('lifts, moves, turns and drops a piece, from one board to another, and Escape calls that off', async () => {
    const page = await openCursor(engine);
    await page.evaluate(() => {
      window.other = makeBoard(squares(3, 3), { x: 210, y: 20 });
      window.plank = addBlock(board, 'plank', '#0f0', [2, 1], [2, 1]);
      lib.cellCursor(other.input, { label: 'Other' }).moveTo({ col: 1, row: 1 });
      allowDragging([board, other]);
      drag.on('turn', ({ turns }) => log.push(`turn ${turns}`));
    });
    await pressAll(page, 'Tab Enter Down Escape Up Right Enter Right Enter');
    expect(await page.heard('drop back')).toEqual(['back cancelled', 'drop plank 3,1']);
    await pressAll(page, 'Enter Tab r Up Enter');
    expect([await page.heard('drop back turn'), await page.evaluate('contentsOf(other)')]).toEqual([
      ['turn 1', 'drop plank 1,0'],
      ['plank 1,0 1,1'],
    ]);
  });
});

describe.each(['phaser4', 'pixi'])('%s', (engine) => {
  const openWithCamera = async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      window.grid = squares(1000, 1000);
      window.controls = window.app ? lib.pixiCamera(app, options) : lib.phaserCamera(scene);
    });
    await page.evaluate(() => {
      window.cursor = lib.cellCursor(input, { label: 'Board' });
      cursor.moveTo({ col: 500, row: 500 });
    });
    await pressAll(page, 'Tab');
    return page;
  };

  it('goes up the screen under a turned camera, which keeps it in view', async () => {
    const page = await openWithCamera();
    await page.evaluate(() => controls.turnBy(Math.PI / 2));
    await pressAll(page, Array(12).fill('Up').join(' '));
    const { x, y } = await page.evaluate(() => input.cellToScreen(cursor.cell));
    expect([
      await page.evaluate('cursor.cell'),
      Math.round(y),
      await page.locator('.cell-cursor *').count(),
    ]).toEqual([at(488, 500), 16, 6]);
    await page.evaluate(() => controls.zoomBy(0.5));
    await page.frames();
    expect(isWhite((await picture(page))(160 + (x - 160) / 2, 120 + (y + 16 - 120) / 2))).toBe(true);
  });

  it('taps beside a HUD, but not through a dialog that covers the board', async () => {
    const page = await openWithCamera();
    await page.evaluate(() => {
      window.cover = button();
      cover.setScrollFactor?.(0);
    });
    await pressAll(page, 'Enter');
    await page.evaluate(
      () => void (cover.setScale?.(9) ?? cover.updateTransform({ x: -800, y: -600, scaleX: 9, scaleY: 9 })),
    );
    await picture(page);
    await pressAll(page, 'Enter');
    expect(await page.heard('tap')).toEqual(['tap 500,500']);
  });
});

it('is driven by a gamepad with no focus, announces text, and refuses what it cannot use', async () => {
  const page = await openCursor('dom');
  const results = await page.evaluate(() => {
    const moves = [];
    cursor.on('move', ({ cell }) => moves.push(lib.cellKey(cell)));
    const steps = [0.9, 0.2, 0.1].map((y) => cursor.step({ x: -0.4, y }));
    cursor.tap();
    for (const text of ['<img src=x>', 'Check.']) cursor.announce(text);
    const misuses = [
      () => lib.cellCursor(input, {}),
      () => lib.cellCursor({}, { label: 'a' }),
      () => cursor.moveTo({ col: 9, row: 9 }),
    ];
    const errors = misuses.map((misuse) => {
      try {
        return misuse();
      } catch (error) {
        return error.message.slice(0, 14);
      }
    });
    return [steps, moves, document.querySelector('[aria-live]').textContent, errors];
  });
  expect(results).toEqual([
    [true, true, false],
    ['1,2', '0,2'],
    '<img src=x>Check.',
    ['label is undef', 'input is {}; u', 'Cell {"col":9,'],
  ]);
  expect([await page.heard('tap'), isWhite((await picture(page))(16, 64))]).toEqual([
    ['tap 0,2 keyboard'],
    true,
  ]);
});

it('scrolls a box to keep up, and leaves the tab order while its board is hidden', async () => {
  const page = await openLab('dom');
  await page.evaluate(() => {
    host.innerHTML =
      '<div style="width:100px;height:100px;overflow:auto"><div style="width:640px;height:640px"></div></div><input>';
    window.cursor = lib.cellCursor(attach(squares(20, 20), {}, host.firstChild), { label: 'Box' });
    cursor.moveTo({ col: 0, row: 0 });
  });
  await pressAll(page, 'Tab Down Down Down Down Down');
  expect(await page.evaluate(() => host.firstChild.scrollTop + host.firstChild.clientHeight)).toBe(6 * 32);
  await page.focus('input');
  await page.evaluate('host.firstChild.hidden = true');
  await pressAll(page, 'Shift+Tab');
  expect(await focusedBoard(page)).toBeUndefined();
});

it('taps a button that is a cell on Enter, Space and click(), and once for a mouse', async () => {
  const page = await openLab('dom');
  await page.evaluate(() => {
    const cell = '<button style="width:32px;height:32px;padding:0"><b>x</b></button>';
    host.innerHTML = `<div style="display:grid;grid-template-columns:repeat(3,32px);width:96px">${cell.repeat(6)}<button id="own" style="width:96px">Quit</button></div>`;
    attach(squares(3, 3), {}, host.firstChild).on('tap', ({ pointerType }) => log.push(`by ${pointerType}`));
  });
  await pressAll(page, 'Tab Enter Tab Space');
  await page.evaluate(() => {
    host.querySelectorAll('b')[4].click();
    document.getElementById('own').click();
  });
  await page.mouse.click(80, 16);
  expect(await page.heard('tap by')).toEqual([
    'tap 0,0',
    'by keyboard',
    'tap 1,0',
    'by keyboard',
    'tap 1,1',
    'by keyboard',
    'tap 2,0',
    'by mouse',
  ]);
});

it('is reached on a canvas that is put in the page later, and keeps the focus through a restart', async () => {
  const page = await openLab('phaser4');
  await page.evaluate(() => {
    window.begin = () => lib.cellCursor(attach(squares(3, 3)), { label: `Level ${log.push('begin')}` });
    canvas.remove();
    begin();
  });
  await page.frames();
  await page.evaluate(() => void host.append(canvas));
  await pressAll(page, 'Tab');
  expect(await heardFocus(page)).toBe('application Level 1, button Column 2, row 2');
  await page.evaluate(() => {
    log.length = 1;
    scene.events.once('create', begin);
    scene.scene.restart();
  });
  await page.waitForFunction(() => document.activeElement.parentElement?.ariaLabel === 'Level 2');
});

it('leaves the hover to a mouse that has moved since the last key, while pieces move', async () => {
  const page = await openCursor('dom');
  await pressAll(page, 'Tab Right');
  await page.mouse.move(144, 112);
  await page.evaluate(() => void board.pieces.place(block, { col: 0, row: 0 }));
  await page.frames();
  await pressAll(page, 'Right');
  await page.evaluate(() => void board.pieces.place(block, { col: 3, row: 1 }));
  expect((await page.heard('hover')).slice(2)).toEqual([
    'hover 4,3 mouse',
    'hover 3,1 keyboard',
    'hover 3,1 keyboard block',
  ]);
});
