import { describe, expect, it } from 'vitest';
import { openLab, PHASERS, PIXIS } from './support/lab.js';
import { picture } from './support/page.js';

const [RED, GREEN] = [
  [255, 0, 0],
  [0, 255, 0],
];

/** Gives the page `block(colour, height)`, which stands on its position inside `board`, and `makePieces`. */
async function openStage(engine) {
  const page = await openLab(engine);
  await page.evaluate(() => {
    const layout = lib.isometricLayout({ tileWidth: 64, tileHeight: 32, origin: { x: 268, y: 100 } });
    window.grid = new lib.GridBiMap({ layout, cols: 8, rows: 8 });
    window.board = window.app ? app.stage.addChild(new PIXI.Container()) : scene.add.container();
    window.makePieces = window.app ? lib.pixiPieces : lib.phaserPieces;
    window.block = (colour, height) => {
      if (window.app) return board.addChild(new PIXI.Graphics().rect(-30, -height, 60, height).fill(colour));
      const art = scene.add.container(0, 0, [
        scene.add.rectangle(0, 0, 60, height, colour).setOrigin(0.5, 1),
      ]);
      board.add(art);
      return art;
    };
  });
  return page;
}

describe.each([...PHASERS, ...PIXIS])('%s', (engine) => {
  it('draws the nearer piece over the farther, whatever their heights, and follows a raised cell', async () => {
    const page = await openStage(engine);
    await page.evaluate(() => {
      window.heights = new lib.Heightmap(grid);
      window.pieces = makePieces(heights);
      window.both = [block(0xff0000, 40), block(0x00ff00, 64)];
      pieces.place(both[0], { col: 2, row: 3 }).place(both[1], { col: 2, row: 2 });
    });
    expect((await picture(page))(285, 170)).toEqual(RED);
    await page.evaluate(() => void pieces.swap(...both));
    expect((await picture(page))(285, 170)).toEqual(GREEN);
    await page.evaluate(() => void heights.set({ col: 2, row: 3 }, 30));
    const colourAt = await picture(page);
    expect([colourAt(285, 160), colourAt(285, 170)]).toEqual([GREEN, RED]);
  });

  it('changes occupancy at once while a hook moves the sprite, and frees the cell of a destroyed one', async () => {
    const page = await openStage(engine);
    const seen = await page.evaluate(() => {
      const targets = [];
      const lost = [];
      const pieces = makePieces(grid, {
        move: (_, to) => targets.push(to),
        onLost: (_, cell) => lost.push(cell),
      });
      const taken = () => [...grid.keys()].filter((cell) => pieces.at(cell)).map(lib.cellKey);
      const sprite = block(0xff0000, 40);
      for (const [col, row] of [
        [1, 1],
        [2, 1],
        [7, 7],
      ])
        pieces.place(sprite, { col, row });
      const moving = [taken(), targets.at(-1), sprite.x];
      sprite.destroy();
      const freed = taken();
      pieces.place(block(0xff0000, 40), { col: 3, row: 3 });
      grid.delete({ col: 3, row: 3 });
      return [...moving, freed, lost, pieces.size];
    });
    expect(seen).toEqual([['7,7'], { x: 300, y: 340 }, 0, [], [{ col: 3, row: 3 }], 0]);
  });

  it('overlays outlines and numbers on the visible part of an endless layout', async () => {
    const page = await openStage(engine);
    await page.evaluate(() => {
      const layout = lib.squareLayout({ tileWidth: 40 });
      const options = { container: board, color: 0xff0000 };
      Object.assign(board, { x: -80_000 + 0.5, y: 0.5, scale: 2 });
      window.overlay = window.app
        ? lib.pixiOverlay(app, layout, { ...options, ...PIXI })
        : lib.phaserOverlay(scene, layout, options);
    });
    const texts = () =>
      page.evaluate(() =>
        (window.app ? board.children : scene.children.list.flatMap(({ list }) => list)).flatMap(
          ({ text }) => text ?? [],
        ),
      );
    const colourAt = await picture(page);
    await page.keep(`overlay-${engine}`);
    expect([colourAt(160, 10)[0] > 100, colourAt(170, 10)[0], colourAt(570, 400)[0] > 100]).toEqual([
      true,
      0,
      true,
    ]);
    expect(await texts()).toEqual(expect.arrayContaining(['1000,0', '1007,5']));
    expect((await texts()).length).toBeLessThanOrEqual(9 * 7);
    await page.evaluate(() => overlay.destroy());
    expect([(await picture(page))(160, 10)[0], await texts()]).toEqual([0, []]);
  });
});
