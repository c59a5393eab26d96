import { describe, expect, it } from 'vitest';
import { openLab, PHASERS, SMALL } from './support/lab.js';
import { picture } from './support/page.js';

const [RED, GREEN, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 0],
];

/** A bag of 5 × 5 at the corner with a green gem on (4,4), and a tray of 4 × 4, half the size, with a red 2×2 crate. */
async function openInventory(engine, options = '{}') {
  const page = await openLab(engine, SMALL, SMALL);
  await page.evaluate(`
    if (!window.app && !window.scene) canvas.remove();
    window.bag = makeBoard(squares(5, 5));
    window.tray = makeBoard(squares(4, 4), { x: 220, y: 20, scale: 0.5 });
    window.crate = addBlock(tray, 'crate', '#f00', [0, 0], [2, 2]);
    window.gem = addBlock(bag, 'gem', '#0f0', [4, 4]);
    allowDragging([bag, tray], ${options});
  `);
  await page.frames();
  page.contents = () => page.evaluate(() => [contentsOf(bag), contentsOf(tray)]);
  page.colours = async (...places) => {
    const colourAt = await picture(page);
    return places.map((place) => colourAt(...place));
  };
  return page;
}

const AT_FIRST = [['gem 4,4'], ['crate 0,0 0,1 1,0 1,1']];

describe.each([...PHASERS, 'pixi', 'dom'])('%s', (engine) => {
  it('carries a large piece from where it was grabbed to another board, over the other pieces', async () => {
    const page = await openInventory(engine);
    await page.touch.down([244, 44]);
    await page.touch.move([180, 100]);
    await page.touch.move([140, 140]);
    expect(await page.colours([94, 94], [90, 90], [150, 150], [158, 158], [230, 30])).toEqual([
      RED,
      BLACK,
      RED,
      GREEN,
      BLACK,
    ]);
    expect(await page.contents()).toEqual(AT_FIRST);
    await page.touch.move([85, 75]);
    await page.touch.up();
    expect((await page.heard('preview drop back')).slice(-4)).toEqual([
      'preview 3,3 false',
      'preview 1,1 true',
      'preview - false',
      'drop crate 1,1',
    ]);
    expect(await page.contents()).toEqual([['crate 1,1 1,2 2,1 2,2', 'gem 4,4'], []]);
    expect(await page.colours([33, 33], [94, 94], [30, 30], [98, 98])).toEqual([RED, RED, BLACK, BLACK]);
    await page.keep(`carried-${engine}`);
  });

  it('sends a piece back when its drop is refused or its touch is cancelled', async () => {
    const page = await openInventory(
      engine,
      '{ canDrop: ({ to }) => to.cell.row > 0, canLift: ({ id }) => id !== "gem" }',
    );
    for (const end of [
      [140, 140],
      [48, 48],
      [200, 220],
    ])
      await page.touch.stroke([244, 44], [180, 100], end);
    await page.touch.down([244, 44]);
    await page.touch.move([85, 75]);
    await page.touch.cancel();
    await page.touch.stroke([144, 144], [80, 80]);
    expect(await page.heard('drop back')).toEqual([
      'back refused',
      'back refused',
      'back refused',
      'back cancelled',
    ]);
    expect(await page.contents()).toEqual(AT_FIRST);
    expect(await page.colours([222, 22], [250, 50], [254, 54], [80, 70])).toEqual([RED, RED, BLACK, BLACK]);
  });

  it('swaps between boards, and moves by two taps', async () => {
    const page = await openInventory(engine, '{ swap: true, tapToMove: true }');
    await page.touch.tap(144, 144);
    await page.touch.tap(48, 48);
    expect(await page.contents()).toEqual([['gem 1,1'], AT_FIRST[1]]);
    await page.touch.stroke([48, 48], [150, 40], [228, 28]);
    expect(await page.contents()).toEqual([['crate 1,1 1,2 2,1 2,2'], ['gem 0,0']]);
    expect(await page.colours([90, 90], [228, 28], [240, 40])).toEqual([RED, GREEN, BLACK]);
  });

  it('turns a piece in the hand, and takes the same move from the keyboard', async () => {
    const page = await openInventory(engine);
    await page.evaluate(() => {
      window.rod = addBlock(bag, 'rod', '#00f', [0, 0], [3, 1]);
    });
    await page.touch.down([16, 16]);
    await page.touch.move([48, 48]);
    await page.evaluate(() => drag.turn());
    await page.touch.up();
    await page.frames();
    expect((await page.contents())[0]).toContain('rod 1,1 1,2 1,3');
    const answers = await page.evaluate(() => [
      drag.lift(rod),
      drag.moveTo({ col: 4, row: 2 }),
      drag.moveTo({ col: 3, row: 0 }, tray.pieces),
      drag.drop(),
    ]);
    expect([answers, (await page.contents())[1]]).toEqual([
      [true, false, true, true],
      [...AT_FIRST[1], 'rod 3,0 3,1 3,2'],
    ]);
  });

  it('lets go of a piece that the game takes away', async () => {
    const page = await openInventory(engine);
    await page.touch.down([144, 144]);
    await page.touch.move([80, 80]);
    await page.evaluate(() => void bag.pieces.place(gem, { col: 0, row: 0 }));
    await page.touch.move([48, 80]);
    await page.touch.up();
    expect(await page.heard('drop back')).toEqual(['back cancelled']);
    expect(await page.colours([16, 16], [48, 80])).toEqual([GREEN, BLACK]);
  });
});

describe.each([...PHASERS, 'pixi'])('the camera of %s', (engine) => {
  async function openField(options) {
    const page = await openLab(engine, SMALL, SMALL);
    await page.evaluate((given) => {
      const container = window.app
        ? app.stage.addChild(new Viewport({ events: app.renderer.events }).drag())
        : null;
      if (window.scene) lib.phaserCamera(scene);
      window.field = makeBoard(squares(40, 40), container ? { container } : {});
      window.gem = addBlock(field, 'gem', '#0f0', [2, 2]);
      allowDragging([field], given);
    }, options);
    await page.frames();
    page.scroll = () => page.evaluate(() => field.input.screenToWorld({ x: 0, y: 0 }));
    return page;
  }

  it('stays still under a carried piece, and pans beside it', async () => {
    const page = await openField({});
    await page.touch.stroke([80, 80], [120, 100], [310, 112]);
    expect([await page.heard('drop'), await page.scroll()]).toEqual([['drop gem 9,3'], { x: 0, y: 0 }]);
    await page.touch.stroke([200, 200], [180, 200], [150, 200]);
    expect((await page.scroll()).x).toBeGreaterThan(20);
  });

  it('scrolls at the edge if asked, with the piece under the finger', async () => {
    const page = await openField({ edgeScroll: true });
    await page.touch.down([80, 80]);
    await page.touch.move([310, 112]);
    await page.waitForFunction(() => field.input.screenToWorld({ x: 0, y: 0 }).x > 100);
    await page.touch.move([160, 112]);
    const { x, y } = await page.scroll();
    expect((await picture(page))(160, 112)).toEqual(GREEN);
    await page.touch.up();
    expect([await page.heard('drop'), y]).toEqual([[`drop gem ${Math.floor((x + 160) / 32)},3`], 0]);
  });
});

it.each(PHASERS)('%s carries a piece to a board in another scene, under another camera', async (engine) => {
  const page = await openLab(engine, SMALL, SMALL);
  await page.evaluate(() => {
    window.field = makeBoard(squares(5, 5));
    const hud = addScene();
    hud.cameras.main.setViewport(200, 0, 120, 120);
    const grid = squares(2, 2);
    window.tray = { pieces: lib.phaserPieces(grid), input: lib.phaserInput(hud, grid) };
    addBlock(field, 'gem', '#0f0', [0, 0]);
    allowDragging([field, tray]);
  });
  await page.frames();
  await page.touch.stroke([16, 16], [100, 30], [250, 50]);
  expect([await page.evaluate(() => contentsOf(tray)), (await picture(page))(234, 34)]).toEqual([
    ['gem 1,1'],
    GREEN,
  ]);
  await page.touch.stroke([250, 50], [150, 30], [80, 80]);
  expect([await page.evaluate(() => contentsOf(field)), (await picture(page))(66, 66)]).toEqual([
    ['gem 2,2'],
    GREEN,
  ]);
});

it('scrolls an element at its edge, and drops the piece under the finger', async () => {
  const page = await openLab('dom', SMALL, SMALL);
  await page.evaluate(() => {
    canvas.remove();
    window.field = makeBoard(squares(40, 5));
    Object.assign(field.container.style, { width: '320px', overflow: 'hidden' });
    field.container.insertAdjacentHTML('afterbegin', '<div style="width:1280px;height:1px"></div>');
    addBlock(field, 'gem', '#0f0', [2, 2]);
    allowDragging([field], { edgeScroll: true });
  });
  await page.touch.down([80, 80]);
  await page.touch.move([310, 80]);
  await page.waitForFunction(() => field.container.scrollLeft > 100);
  await page.touch.move([160, 80]);
  const scroll = await page.evaluate(() => field.container.scrollLeft);
  expect((await picture(page))(160, 80)).toEqual(GREEN);
  await page.touch.up();
  expect(await page.heard('drop')).toEqual([`drop gem ${Math.floor((scroll + 160) / 32)},2`]);
});

describe.each([...PHASERS, 'pixi'])('a carry on %s, while the game goes on', (engine) => {
  async function openField(setUp = '') {
    const page = await openLab(engine, SMALL, SMALL);
    await page.evaluate(`
      const container = window.app ? app.stage.addChild(new Viewport({ events: app.renderer.events }).drag()) : null;
      window.field = makeBoard(squares(9, 7), container ? { container } : {});
      window.gem = addBlock(field, 'gem', '#0f0', [2, 2]);
      allowDragging([field]);
      ${setUp}
    `);
    await page.frames();
    page.wait = () => page.evaluate(() => new Promise((done) => setTimeout(done, 200)));
    return page;
  }

  it('is not chased by a camera that follows the piece', async () => {
    const page = await openField(
      'window.app ? field.container.follow(gem) : scene.cameras.main.startFollow(gem); 0',
    );
    const place = () => page.evaluate(() => Object.values(field.input.worldToScreen(gem)));
    const [x, y] = await place();
    await page.touch.down([x, y]);
    await page.touch.move([x + 64, y]);
    await page.wait();
    await page.touch.up();
    expect([await page.heard('drop'), await place()]).toEqual([['drop gem 4,2'], [x, y]]);
  });

  it('takes the piece from where a tween has it, and keeps it under the finger', async () => {
    const page = await openField(`
      field.pieces.place(gem, { col: 8, row: 6 });
      const tween = () => Object.assign(gem, { x: 80, y: 80 });
      window.app ? app.ticker.add(tween) : scene.events.on('update', tween); 0`);
    await page.touch.down([80, 80]);
    await page.touch.move([144, 80]);
    const colourAt = await picture(page);
    await page.touch.up();
    expect([colourAt(144, 80), colourAt(80, 80), await page.heard('drop')]).toEqual([
      GREEN,
      BLACK,
      ['drop gem 4,2'],
    ]);
  });

  it('follows a cell that fills, and a board that turns, under a still finger', async () => {
    const page = await openField();
    await page.touch.down([80, 80]);
    await page.touch.move([144, 80]);
    await page.evaluate(() => void addBlock(field, 'rock', '#f00', [4, 2]));
    await page.frames();
    await page.evaluate(
      () => void field.grid.setLayout(lib.turnLayout(field.grid.layout, 2, { col: 3, row: 3 })),
    );
    await page.frames();
    await page.touch.up();
    expect(await page.heard('preview drop')).toEqual([
      'preview 4,2 true',
      'preview 4,2 false',
      'preview 2,4 true',
      'preview - false',
      'drop gem 2,4',
    ]);
  });

  it('follows them under the keyboard too', async () => {
    const page = await openField('drag.lift(gem); drag.moveTo({ col: 4, row: 2 })');
    await page.evaluate(() => {
      addBlock(field, 'rock', '#f00', [4, 2]);
      field.grid.setLayout(lib.turnLayout(field.grid.layout, 2, { col: 3, row: 3 }));
    });
    await page.frames();
    expect(await page.evaluate(() => [gem.x, gem.y])).toEqual([80, 144]);
    await page.evaluate(() => void field.grid.delete({ col: 4, row: 2 }));
    expect(await page.heard('preview')).toEqual(['preview 4,2 true', 'preview 4,2 false', 'preview - false']);
  });

  it('is not blocked on another board by the piece itself', async () => {
    const page = await openInventory(engine);
    await page.touch.down([236, 36]);
    for (const place of [
      [180, 100],
      [70, 70],
      [66, 66],
    ]) {
      await page.touch.move(place);
    }
    await page.touch.up();
    expect(await page.heard('drop back')).toEqual(['drop crate 1,1']);
  });
});

it.each([...PHASERS, 'pixi', 'dom'])('%s lifts no piece that is hidden', async (engine) => {
  const page = await openInventory(engine, '{ tapToMove: true }');
  await page.evaluate(() => {
    if (window.scene) scene.add.group([gem]).killAndHide(gem);
    else if (window.app) gem.visible = false;
    else gem.style.visibility = 'hidden';
  });
  await page.touch.stroke([144, 144], [100, 100], [80, 80]);
  await page.touch.tap(144, 144);
  expect([await page.heard('preview drop'), await page.evaluate(() => !drag.held)]).toEqual([[], true]);
});

it.each(PHASERS)('%s puts an item back as soon as its scene sleeps', async (engine) => {
  const page = await openLab(engine, SMALL, SMALL);
  await page.evaluate(() => {
    window.bag = makeBoard(squares(2, 2));
    const world = addScene();
    const grid = squares(4, 4);
    const container = world.add.container(100, 0);
    addBlock(bag, 'gem', '#0f0', [0, 0]);
    allowDragging([
      bag,
      { pieces: lib.phaserPieces(grid), input: lib.phaserInput(world, grid, { container }) },
    ]);
  });
  await page.frames();
  await page.touch.down([16, 16]);
  await page.touch.move([148, 48]);
  expect((await picture(page))(148, 48)).toEqual(GREEN);
  await page.evaluate(() => void scene.scene.sleep());
  expect([await page.heard('back'), (await picture(page))(148, 48)]).toEqual([['back cancelled'], BLACK]);
});

it.each(PHASERS)('%s takes all of a container to another scene', async (engine) => {
  const page = await openLab(engine, SMALL, SMALL);
  await page.evaluate(() => {
    window.field = makeBoard(squares(3, 3));
    const other = addScene();
    const grid = squares(3, 3);
    const pieces = lib.phaserPieces(grid);
    window.tray = {
      pieces,
      input: lib.phaserInput(other, grid, { container: other.add.container(160, 0), pieces }),
    };
    const [key, second] = ['#0f0', '#0e0'].map((fillStyle) =>
      textureOf(canvasOf(20, 60, (pen) => Object.assign(pen, { fillStyle }).fillRect(0, 0, 20, 60))),
    );
    scene.anims.create({ key: 'flicker', frames: [{ key }, { key: second }], frameRate: 60, repeat: -1 });
    window.art = scene.add.sprite(0, -20, key).play('flicker').setInteractive();
    art.on('pointerdown', () => log.push('own press'));
    field.pieces.place(Object.assign(scene.add.container(0, 0, [art]), { id: 'unit' }), { col: 1, row: 1 });
    tray.input.on('tap', ({ piece }) => log.push(`tap ${piece?.id}`));
    allowDragging([field, tray]);
    // In the very frame of the drop.
    drag.on('drop', () => game.scene.stop('first'));
  });
  await page.frames();
  await page.touch.stroke([48, 48], [120, 60], [208, 80]);
  await page.heard();
  await page.evaluate(() => new Promise((done) => art.once('animationupdate', () => done())));
  await page.mouse.click(208, 40);
  expect(await page.heard('tap own')).toEqual(['own press', 'tap unit']);
});
