import { describe, expect, it } from 'vitest';
import { ALL_PHASERS, openBoard, openStage, PIXIS } from './support/lab.js';

/** `input.pointer` as "mouse up 3,1". */
const polled = (page) =>
  page.evaluate(() => {
    const { pointer } = input;
    const cell = pointer?.cell ? lib.cellKey(pointer.cell) : '-';
    return pointer && `${pointer.pointerType} ${pointer.isDown ? 'down' : 'up'} ${cell}`;
  });

describe.each([...ALL_PHASERS, ...PIXIS, 'dom'])('input.pointer on %s', (engine) => {
  it('is the mouse over the canvas or the finger that is down, and otherwise undefined', async () => {
    const page = await openBoard(engine, { width: 320, height: 240 });
    const seen = [];
    for (const act of [
      () => page.mouse.move(500, 400),
      () => page.touch.down([40, 40]),
      () => page.touch.move([100, 70]),
      () => page.touch.up(),
      () => page.mouse.move(100, 40),
      () => page.mouse.down(),
      () => page.mouse.up(),
      () => page.evaluate(() => void Object.assign(input, { enabled: false })),
      () => page.evaluate(() => void Object.assign(input, { enabled: true })),
      () => page.mouse.move(500, 400),
    ]) {
      await act();
      seen.push(await polled(page));
    }
    expect(seen.map(String).join('; ')).toBe(
      'undefined; touch down 1,1; touch down 3,2; undefined; mouse up 3,1; mouse down 3,1; mouse up 3,1; ' +
        'undefined; mouse up 3,1; undefined',
    );
  });

  it('knows a mouse that has stood still since before it was made, and not one that has left', async () => {
    const page = await openBoard(engine, { width: 320, height: 240 });
    const remake = () => page.evaluate(() => void attach(lib.squareLayout({ tileWidth: 32 })));
    const end = () => page.evaluate(() => (window.scene ? clearStage() : input.destroy()));
    await page.mouse.move(100, 40);
    await end();
    expect(await polled(page)).toBeUndefined();
    // An engine has gone on listening meanwhile.
    if (engine !== 'dom') await page.mouse.move(140, 70);
    await remake();
    expect(await polled(page)).toBe(engine === 'dom' ? 'mouse up 3,1' : 'mouse up 4,2');
    await end();
    await page.mouse.move(500, 400);
    await remake();
    expect(await polled(page)).toBeUndefined();
  });

  it('reads no layout in an idle frame, yet follows a canvas that has just been moved', async () => {
    const page = await openBoard(engine);
    await page.mouse.move(100, 40);
    await page.evaluate(() => {
      input.destroy();
      attach(lib.squareLayout({ tileWidth: 32 }));
    });
    const [reads, before, after] = await page.evaluate(async () => {
      const first = input.pointer;
      let count = 0;
      const compute = getComputedStyle;
      window.getComputedStyle = (element) => {
        count++;
        return compute(element);
      };
      for (let frame = 0; frame < 6; frame++) {
        await new Promise(requestAnimationFrame);
        if (frame % 2) input.pointer;
      }
      const whileIdle = count;
      canvas.style.translate = '64px 0';
      return [whileIdle, first, input.pointer];
    });
    const still = { screen: { x: 100, y: 40 }, pointerType: 'mouse', isDown: false };
    expect([reads, before, after]).toEqual([
      0,
      { ...still, cell: { col: 3, row: 1 }, world: { x: 100, y: 40 } },
      { ...still, cell: { col: 1, row: 1 }, world: { x: 36, y: 40 } },
    ]);
  });
});

it.each([...ALL_PHASERS, ...PIXIS])(
  'input.pointer on %s follows the camera, names a piece, and passes over a thumb on a button',
  async (engine) => {
    const page = await openStage(engine);
    await page.arrange(() => {
      window.grid = squares(12, 7);
      window.site = { container: board, pieces: (window.app ? lib.pixiPieces : lib.phaserPieces)(grid) };
      options.pieces = site.pieces;
      onHud(button());
    });
    await page.touch.down([120, 100]);
    expect(await polled(page)).toBe('touch down -');
    await page.touch.down([120, 100], [240, 48]);
    expect(await polled(page)).toBe('touch down 7,1');
    await page.evaluate(() => {
      addBlock(site, 'crate', '#f00', [9, 1]);
      addCamera().centerOn({ x: 224, y: 120 });
    });
    await page.frames();
    expect(await polled(page)).toBe('touch down 9,1');
    await page.waitForFunction(() => input.pointer.piece?.id === 'crate');
    await page.touch.up();
  },
);
