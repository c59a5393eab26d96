import { describe, expect, it } from 'vitest';
import { openLab, PHASERS, PIXIS, plainColour, pressEach, SMALL } from './support/lab.js';
import { picture } from './support/page.js';

const RED = [255, 0, 0];

/** An isometric board. `flag(colour)` is art with no symmetry: a pole, and a cloth at its top right. */
async function openIso(engine) {
  const page = await openLab(engine, SMALL, SMALL);
  await page.evaluate(() => {
    const layout = lib.isometricLayout({ tileWidth: 64, tileHeight: 32, origin: { x: 128, y: 40 } });
    window.grid = new lib.GridBiMap({ layout, cols: 6, rows: 6 });
    window.flag = (colour) =>
      canvasOf(60, 140, (pen) => {
        Object.assign(pen, { fillStyle: colour }).fillRect(20, 0, 16, 80);
        pen.fillRect(20, 0, 40, 30);
      });
    window.open = (options) => {
      window.board = makeBoard(grid, {}, (pieces) => ({ pieces, ...options }));
      for (const type of ['tap', 'miss', 'hover'])
        board.input.on(type, ({ cell, piece }) =>
          log.push(`${type} ${cell ? lib.cellKey(cell) : '-'} ${piece?.id ?? '-'}`),
        );
    };
  });
  return page;
}

/** Presses a lattice of places by script. Each must name the piece whose colour the screenshot has there. */
async function expectPiecesWhereDrawn(page) {
  const colourAt = await picture(page);
  const places = Array.from({ length: 53 * 39 }, (_, i) => [
    4 + 6 * (i % 53),
    4 + 6 * Math.floor(i / 53),
  ]).filter(([x, y]) => plainColour(colourAt, x, y, 2));
  const named = (await pressEach(page, places)).map(([first]) => first.split(' ')[2]);
  const drawn = places.map(([x, y]) => ['red', 'green', 'blue'][colourAt(x, y).indexOf(255)] ?? '-');
  expect(places.filter((_, i) => named[i] !== drawn[i]).slice(0, 5)).toEqual([]);
  expect(new Set(named).size).toBe(4);
}

describe.each([...PHASERS, ...PIXIS])('%s', (engine) => {
  it('names a tower that is touched or hovered on its head, and not on a clear corner', async () => {
    const page = await openIso(engine);
    await page.evaluate(() => {
      open();
      board.pieces.place(spriteOf(flag('#f00'), board, 'tower'), { col: 3, row: 3 });
    });
    await page.frames();
    await page.touch.tap(160, 90);
    await page.touch.tap(140, 90);
    expect(await page.heard('tap')).toEqual(['tap 1,1 tower', 'tap 1,1 -']);
    await page.mouse.move(160, 90);
    await page.waitForFunction(() => log.at(-1) === 'hover 1,1 tower');
    await page.mouse.move(140, 90);
    expect((await page.heard('hover')).at(-1)).toBe('hover 1,1 -');
  });

  it('names the frontmost of art that is flipped, scaled, trimmed, turned or in a container', async () => {
    const page = await openIso(engine);
    await page.evaluate(() => {
      open();
      const flipped = spriteOf(flag('#f00'), board, 'red');
      const inner = spriteOf(flag('#0f0'), board);
      const group = window.app ? board.container.addChild(new PIXI.Container()) : scene.add.container();
      const sheet = textureOf(flag('#00f'));
      let trimmed = null;
      if (window.app) {
        flipped.scale.set(-1.5, 1);
        group.addChild(inner);
        const [frame, orig, trim] = [
          [10, 0, 50, 60],
          [0, 0, 90, 120],
          [30, 10, 50, 60],
        ].map((box) => new PIXI.Rectangle(...box));
        trimmed = board.container.addChild(
          new PIXI.Sprite({
            texture: new PIXI.Texture({ source: sheet.source, frame, orig, trim }),
            anchor: 0.5,
          }),
        );
      } else {
        flipped.setFlipX(true).setScale(1.5, 1);
        board.container.add(group.add(inner));
        scene.textures.get(sheet).add('cut', 0, 10, 0, 50, 60).setTrim(90, 120, 30, 10, 50, 60);
        trimmed = scene.add.image(0, 0, sheet, 'cut').setFlipX(true);
        board.container.add(trimmed);
      }
      Object.assign(inner, { rotation: 0.6, x: -20 });
      board.pieces.placeAll([
        [flipped, { col: 3, row: 3 }],
        [Object.assign(group, { id: 'green' }), { col: 2, row: 3 }],
        [Object.assign(trimmed, { id: 'blue' }), { col: 4, row: 3 }],
      ]);
    });
    await expectPiecesWhereDrawn(page);
    await page.keep(`tapped-${engine}`);
  });

  it('names a piece with no image by its hit area, or else its bounds, or else its cell', async () => {
    const page = await openIso(engine);
    await page.evaluate(() => {
      open();
      const empty = () =>
        window.app ? board.container.addChild(new PIXI.Container()) : scene.add.container();
      const [area, bare] = [empty(), empty()];
      const box = window.app
        ? board.container.addChild(new PIXI.Graphics().rect(-5, -40, 10, 80).fill(0xff0000))
        : scene.add.rectangle(0, 0, 10, 80, 0xff0000);
      if (window.app) area.hitArea = new PIXI.Circle(0, -40, 8);
      else area.setInteractive(new Phaser.Geom.Circle(0, -40, 8), Phaser.Geom.Circle.Contains);
      for (const [id, piece, col, row] of [
        ['area', area, 3, 3],
        ['box', box, 1, 3],
        ['bare', bare, 3, 1],
      ])
        board.pieces.place(Object.assign(piece, { id }), { col, row });
    });
    const heard = await pressEach(page, [
      [160, 112],
      [160, 152],
      [96, 90],
      [110, 120],
      [224, 120],
    ]);
    expect(heard.map(([first]) => first.split(' ')[2])).toEqual(['area', '-', 'box', '-', 'bare']);
  });

  it('takes the game’s own test, and asks it only about pieces nearby', async () => {
    const page = await openIso(engine);
    await page.evaluate(() => {
      window.asked = new Set();
      window.grid = new lib.GridBiMap({ layout: grid.layout, cols: 60, rows: 60 });
      open({
        pieceReach: 40,
        hitsPiece: (piece, { x, y }) => asked.add(piece) && Math.hypot(x - piece.x, y - piece.y) < 10,
      });
      for (const cell of grid.keys()) {
        const marker = window.app ? new PIXI.Container() : scene.add.container();
        board.pieces.place(Object.assign(marker, { id: lib.cellKey(cell) }), cell);
      }
    });
    await page.touch.tap(160, 90);
    await page.touch.tap(140, 90);
    expect(await page.heard('tap')).toEqual(['tap 1,1 1,1', 'tap 1,1 -']);
    expect(await page.evaluate(() => asked.size)).toBeLessThan(150);
  });

  it('shows the feet of a piece that walks, or is tweened, between raised cells', async () => {
    const page = await openIso(engine);
    await page.evaluate(() => {
      const heights = new lib.Heightmap(
        grid,
        Array.from(grid.keys(), (cell) => [cell, 10]),
      );
      const makePieces = window.app ? lib.pixiPieces : lib.phaserPieces;
      for (const cell of grid.keys()) {
        const tile = window.app
          ? app.stage.addChild(new PIXI.Graphics()).poly(heights.corners(cell)).fill(0x406040)
          : scene.add.graphics().fillStyle(0x406040).fillPoints(heights.corners(cell), true);
        tile[window.app ? 'zIndex' : 'depth'] = lib.depthOf(heights, cell);
      }
      const figure = () =>
        spriteOf(
          canvasOf(12, 12, (pen) => Object.assign(pen, { fillStyle: '#f00' }).fillRect(0, 0, 12, 12)),
          { container: window.app?.stage },
        );
      window.walker = figure();
      window.pieces = makePieces(heights).place(walker, { col: 3, row: 3 });
      window.walkers = new lib.Walkers(pieces, { speed: 1 });
      walkers.goTo(walker, { col: 2, row: 3 });
      walkers.update(250);
      const move = (sprite, to, { before }) => {
        const from = before?.position ?? to;
        Object.assign(sprite, { x: 0.75 * from.x + 0.25 * to.x, y: 0.75 * from.y + 0.25 * to.y });
        return new Promise((done) => Object.assign(window, { endTween: done }));
      };
      const tweened = figure();
      makePieces(heights, { move }).place(tweened, { col: 3, row: 1 }).place(tweened, { col: 2, row: 1 });
    });
    const feet = async () => {
      const colourAt = await picture(page);
      return [colourAt(152, 142), colourAt(216, 110)];
    };
    expect(await feet()).toEqual([RED, RED]);
    await page.keep(`walking-${engine}`);
    await page.evaluate(() => endTween());
    expect(await feet()).toEqual([RED, [0x40, 0x60, 0x40]]);
  });

  it('walks sprites by the engine’s clock, and ends the walk of one that is destroyed', async () => {
    const page = await openIso(engine);
    const seen = await page.evaluate(async () => {
      open();
      const [hero, doomed] = [0, 5].map((row) => {
        const sprite = spriteOf(flag('#f00'), board);
        board.pieces.place(sprite, { col: 0, row });
        return sprite;
      });
      const walkers = window.app
        ? lib.pixiWalkers(app, board.pieces, { speed: 20 })
        : lib.phaserWalkers(scene, board.pieces, { speed: 20 });
      walkers.on('stepstart', ({ piece, to }) => piece === doomed && to.col === 2 && doomed.destroy());
      const results = await Promise.all([
        walkers.goTo(hero, { col: 4, row: 0 }),
        walkers.goTo(doomed, { col: 5, row: 5 }),
      ]);
      const last = walkers.goTo(hero, { col: 0, row: 0 }, { speed: 0.01 });
      const state = [results, hero.x, hero.y, board.pieces.size];
      if (window.app) app.destroy();
      else scene.scene.stop();
      return [...state, await last];
    });
    expect(seen).toEqual([['arrived', 'stopped'], 288, 120, 1, 'stopped']);
  });
});

it('names the element that is touched, or else the piece on the cell', async () => {
  const page = await openIso('dom');
  await page.evaluate(() => {
    canvas.remove();
    window.grid = squares(6, 6);
    open();
    board.pieces.place(spriteOf(flag('#f00'), board, 'tower'), { col: 3, row: 3 });
  });
  await page.touch.tap(112, 50);
  await page.touch.tap(20, 50);
  expect(await page.heard('tap')).toEqual(['tap 3,1 tower', 'tap 0,1 -']);
});

it('walks an element to the cell that is touched, and names it on its way', async () => {
  const page = await openIso('dom');
  await page.evaluate(() => {
    canvas.remove();
    window.grid = squares(6, 6);
    open();
    const hero = addBlock(board, 'hero', '#f00', [0, 1]);
    const walkers = new lib.Walkers(board.pieces, { speed: 1 });
    board.input.on('tap', ({ cell, piece }) => piece || walkers.goTo(hero, cell));
    window.pass = (milliseconds) => {
      walkers.update(milliseconds);
      board.show(hero, walkers.positionOf(hero));
    };
  });
  const redAlongRow = async () => {
    const colourAt = await picture(page);
    const reds = Array.from({ length: 192 }, (_, x) => x).filter((x) => colourAt(x, 48)[0] === 255);
    return [reds[0], reds.at(-1)];
  };
  await page.touch.tap(144, 48);
  await page.evaluate(() => pass(1250));
  expect(await redAlongRow()).toEqual([40, 71]);
  await page.touch.tap(50, 48);
  expect(await page.heard('tap')).toEqual(['tap 4,1 -', 'tap 1,1 hero']);
  await page.evaluate(() => pass(9000));
  expect(await redAlongRow()).toEqual([128, 159]);
});
