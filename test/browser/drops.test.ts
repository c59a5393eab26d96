import { describe, expect, it } from 'vitest';
import { openLab } from './support/lab.js';
import { picture } from './support/page.js';

const RED = [255, 0, 0];
const middleOf = (col, row) => [32 * col + 16, 32 * row + 16];

/** A red rook on (1,1), a pawn on (3,1) and a king on (3,3). `options` is code. */
async function openGame(engine, options) {
  const page = await openLab(engine);
  await page.evaluate(() => {
    window.board = makeBoard(squares(6, 5));
    for (const [id, colour, place] of [
      ['rook', '#f00', [1, 1]],
      ['pawn', '#0f0', [3, 1]],
      ['king', '#00f', [3, 3]],
    ])
      window[id] = addBlock(board, id, colour, place);
    board.pieces.subscribe((changes) => log.push(`write ${changes.map(({ piece }) => piece.id).sort()}`));
    window.ask = (move) =>
      new Promise(
        (...answers) => log.push(`asked ${lib.cellKey(move.to.cell)}`) && Object.assign(window, { answers }),
      );
  });
  await page.evaluate(`allowDragging([board], ${options})`);
  await page.evaluate(() => {
    drag.on('drop', ({ captured, hasMoved }) =>
      log.push(`dropped ${hasMoved} ${captured.map(({ id }) => id)}`.trim()),
    );
    drag.on('cancel', ({ reason }) => log.push(`cancel ${reason}`));
  });
  await page.frames();
  page.carry = (from, to) => page.touch.stroke(middleOf(...from), [100, 150], middleOf(...to));
  page.told = () => page.heard('asked dropped cancel');
  return page;
}

describe.each(['phaser4', 'pixi', 'dom'])('%s', (engine) => {
  it('captures in one write, and says why a piece went back and whether it moved', async () => {
    const page = await openGame(engine, '{ captures: (piece, other) => other !== king }');
    await page.carry([1, 1], [3, 1]);
    expect([await page.heard('write dropped'), await page.evaluate('contentsOf(board)')]).toEqual([
      ['write pawn,rook', 'dropped true pawn'],
      ['king 3,3', 'rook 3,1'],
    ]);
    await page.evaluate('pawn.destroy ? pawn.destroy() : pawn.remove()');
    for (const to of [
      [3, 3],
      [12, 9],
      [3, 1],
    ])
      await page.carry([3, 1], to);
    expect(await page.told()).toEqual(['cancel refused', 'cancel outside', 'dropped false']);
  });

  it('holds a move over its landing until the answer comes, and checks the board again', async () => {
    const page = await openGame(engine, '{ confirmDrop: ask }');
    await page.touch.stroke(middleOf(1, 1), [100, 150], [88, 88]);
    await page.keyboard.press('Escape');
    await page.carry([3, 3], [0, 0]);
    const colourAt = await picture(page);
    expect([await page.told(), colourAt(66, 66), await page.evaluate('contentsOf(board)')]).toEqual([
      ['asked 2,2'],
      RED,
      ['king 3,3', 'pawn 3,1', 'rook 1,1'],
    ]);
    await page.evaluate('answers[0](true)');
    expect(await page.told()).toEqual(['dropped true']);

    const endings = [
      'answers[0](false)',
      'answers[1](new Error("offline"))',
      'board.pieces.place(pawn, { col: 0, row: 0 }); answers[0](true)',
    ];
    for (const ending of endings) {
      await page.carry([2, 2], [0, 0]);
      await page.evaluate(`${ending}; undefined`);
      expect(await page.told()).toEqual(['asked 0,0', 'cancel refused']);
    }
    await page.carry([2, 2], [5, 0]);
    await page.evaluate('drag.cancel(); answers[0](true)');
    expect([await page.told(), (await picture(page))(...middleOf(2, 2))]).toEqual([
      ['asked 5,0', 'cancel called-off'],
      RED,
    ]);
  });

  it('is called off by Escape and by the right button, which opens no menu', async () => {
    const page = await openGame(engine, '{}');
    await page.evaluate(() =>
      addEventListener('contextmenu', (event) => log.push(`menu ${event.defaultPrevented}`)),
    );
    for (const callOff of [
      () => page.keyboard.press('Escape'),
      () => page.mouse.down({ button: 'right' }).then(() => page.mouse.up({ button: 'right' })),
    ]) {
      await page.mouse.move(...middleOf(1, 1));
      await page.mouse.down();
      await page.mouse.move(...middleOf(2, 3), { steps: 2 });
      await callOff();
      await page.mouse.move(...middleOf(2, 4));
      await page.mouse.up();
    }
    expect([await page.heard('cancel dropped menu'), (await picture(page))(...middleOf(1, 1))]).toEqual([
      ['cancel called-off', 'cancel called-off', 'menu true'],
      RED,
    ]);
  });
});

it('refuses a promise from canDrop, and sends the piece back', async () => {
  const page = await openGame('pixi', '{ canDrop: async () => false }');
  await page.carry([1, 1], [2, 2]);
  expect([await page.told(), await page.evaluate('drag.held')]).toEqual([['cancel refused'], undefined]);
  await page.goto(page.url());
  expect([...new Set(page.faults.splice(0))]).toEqual([
    expect.stringMatching(/canDrop returned a promise.*use confirmDrop/),
  ]);
});

it('waits for an answer while its scene is paused, and ends if the scene does', async () => {
  const page = await openGame('phaser4', '{ confirmDrop: (move) => scene.scene.pause() && ask(move) }');
  await page.carry([1, 1], [2, 2]);
  await page.frames();
  await page.evaluate('answers[0](true); void scene.scene.resume()');
  expect(await page.told()).toEqual(['asked 2,2', 'dropped true']);
  await page.carry([2, 2], [0, 0]);
  await page.evaluate('game.scene.stop("first"); answers[0](true)');
  expect(await page.told()).toEqual(['asked 0,0', 'cancel called-off']);
});

it('gives events the modifier keys, and those of a drag its start', async () => {
  const page = await openGame('dom', '{ canLift: () => false }');
  await page.evaluate(() => {
    for (const type of ['tap', 'dragmove', 'dragend', 'swipe'])
      board.input.on(type, ({ start, shiftKey, ctrlKey, altKey, metaKey }) =>
        log.push(
          `${type} ${[shiftKey, ctrlKey, altKey, metaKey].map(Number).join('')} ${JSON.stringify(start)}`,
        ),
      );
  });
  await page.mouse.move(10, 40);
  await page.mouse.down();
  await page.keyboard.down('Shift');
  await page.mouse.move(90, 40);
  await page.keyboard.down('Alt');
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await page.mouse.click(10, 10);
  await page.keyboard.up('Alt');
  const start = '{"cell":{"col":0,"row":1},"world":{"x":10,"y":40},"screen":{"x":10,"y":40}}';
  expect(await page.heard('tap dragmove dragend')).toEqual([
    `dragmove 1000 ${start}`,
    `dragend 1010 ${start}`,
    'tap 0010 undefined',
  ]);
});

it.each(['phaser4', 'phaser3'])(
  '%s draws an item with a scroll factor of its own where each board has it',
  async (engine) => {
    const page = await openLab(engine);
    await page.evaluate(() => {
      scene.cameras.main.setScroll(96, 192);
      window.world = makeBoard(squares(20, 20), { container: null }, () => ({ container: undefined }));
      window.tray = makeBoard(squares(2, 1));
      tray.container.setScrollFactor(0).setDepth(1e6);
      window.item = addBlock(tray, 'item', '#f00', [0, 0]).setScrollFactor(0);
      allowDragging([world, tray], { canDrop: ({ to }) => to.cell.col !== 14 });
    });
    await page.frames();
    for (const [from, to, drawn] of [
      [
        [16, 16],
        [368, 176],
        [16, 16],
      ],
      [
        [16, 16],
        [272, 176],
        [272, 176],
      ],
      [
        [272, 176],
        [48, 16],
        [48, 16],
      ],
    ]) {
      await page.touch.down(from);
      await page.touch.move([200, 100]);
      const underFinger = (await picture(page))(200, 100);
      await page.touch.move(to);
      await page.touch.up();
      expect([underFinger, (await picture(page))(...drawn)]).toEqual([RED, RED]);
    }
    expect(await page.evaluate('item.scrollFactorX')).toBe(0);
  },
);
