import { describe, expect, it } from 'vitest';
import { expectTapsWhereBoardShows, openStage, PHASERS, PIXIS } from './support/lab.js';

// Each scene has the lab's painted `board` and changes what is on top of it, or what of it is shown.
// Buttons are red. A press must be a tap just where the screenshot has a cell's colour.

const PHASER_SCENES = {
  'a button added later': () => button(),
  'a button added earlier, and raised by its depth': () => scene.children.sendToBack(button().setDepth(1)),
  'a button added later, and lowered by its depth': () => button().setDepth(-1),
  'a button in a Layer': () => scene.add.layer([button()]),
  'a button in a Layer beneath': () => scene.add.layer([button().setDepth(9)]).setDepth(-1),
  'a button in nested containers': () => scene.add.container(10, 10, [scene.add.container(0, 0, [button()])]),
  'a button within the board': () => board.add(button()),
  'a hidden button': () => button().setVisible(false),
  'a button in a hidden Layer': () => scene.add.layer([button()]).setVisible(false),
  'a button that this camera ignores': () => scene.cameras.main.ignore(button()),
  'a fixed button under a scrolled camera': () => {
    button().setScrollFactor(0);
    scene.cameras.main.setScroll(30, 20);
  },
  'a button made earlier, and drawn by a later camera': () => {
    const early = scene.children.sendToBack(button());
    scene.cameras.main.ignore(early);
    scene.cameras.add().ignore(board);
  },
  'a button made later, and drawn by an earlier camera': () => {
    scene.cameras.main.ignore(board);
    options.camera = scene.cameras.add().ignore(button());
  },
  'a button in a scene above': () => button(addScene()),
  'a button in a scene below': () => {
    const below = addScene();
    button(below);
    below.scene.sendToBack();
  },
  'a button in a hidden scene above': () => button(addScene()).scene.sys.setVisible(false),
  'a button in a sleeping scene above': () => button(addScene()).scene.sys.sleep(),
  'a solid camera in a scene above': () =>
    addScene().cameras.main.setViewport(60, 40, 120, 100).setBackgroundColor(0xff0000),
  'a minimap with a background': () =>
    scene.cameras.add(60, 40, 120, 100).setBackgroundColor(0xff0000).setScroll(900, 0),
  'a viewport smaller than the board': () => scene.cameras.main.setViewport(50, 40, 160, 120),
  'a mask of Graphics': () =>
    mask(board, scene.make.graphics({}, false).fillStyle(0xffffff).fillCircle(150, 110, 80)),
  'an inverted mask of a moved shape': () =>
    mask(board, new Phaser.GameObjects.Rectangle(scene, 150, 110, 150, 90, 0xffffff).setAngle(20), true),
  'a mask under a zoomed camera': () => {
    mask(board, scene.make.graphics({ x: 20 }, false).fillStyle(0xffffff).fillRect(60, 60, 120, 90));
    scene.cameras.main.setZoom(1.3).setScroll(10, 5);
  },
  'a mask of an image': () =>
    mask(board, scene.make.image({ x: 150, y: 110, key: ringTexture(), scale: 3 }, false)),
  'a mask on a parent Layer': () =>
    mask(
      scene.add.layer([board]),
      scene.make.graphics({}, false).fillStyle(0xffffff).fillCircle(150, 110, 80),
    ),
  'a mask on the camera': () =>
    mask(scene.cameras.main, scene.make.graphics({}, false).fillStyle(0xffffff).fillCircle(150, 110, 80)),
  'a button that is partly masked': () =>
    mask(button(), scene.make.graphics({}, false).fillStyle(0xffffff).fillRect(0, 0, 130, 240)),
};

const PIXI_SCENES = {
  'a button added later': () => button(),
  'a button added earlier, and raised by its zIndex': () => {
    app.stage.setChildIndex(Object.assign(button(), { zIndex: 1 }), 0);
    app.stage.sortableChildren = true;
  },
  'a button added later, and lowered by its zIndex': () => {
    button().zIndex = -1;
    app.stage.sortableChildren = true;
  },
  'art within an interactive container': () => {
    app.stage
      .addChild(new PIXI.Container({ eventMode: 'static' }))
      .addChild(Object.assign(button(), { eventMode: 'passive' }));
  },
  'a button under a stage that takes every event': () => {
    Object.assign(app.stage, { eventMode: 'static', hitArea: app.screen });
    button();
  },
  'a button within the board': () => board.addChild(button()),
  'a hidden button': () => Object.assign(button(), { visible: false }),
  'a button that is not renderable': () => Object.assign(button(), { renderable: false }),
  'a mask of Graphics': () =>
    Object.assign(board, {
      mask: app.stage.addChild(new PIXI.Graphics().circle(150, 110, 80).fill(0xffffff)),
    }),
  'a mask on a parent': () => {
    const parent = app.stage.addChild(new PIXI.Container({ x: 10 }));
    parent.addChild(board);
    parent.mask = parent.addChild(new PIXI.Graphics().rect(60, 60, 120, 90).fill(0xffffff));
  },
  'a mask of a sprite': () => {
    board.mask = app.stage.addChild(
      new PIXI.Sprite({ texture: ringTexture(), x: 150, y: 110, anchor: 0.5, scale: 3 }),
    );
  },
  'a button that is partly masked': () =>
    Object.assign(button(), {
      mask: app.stage.addChild(new PIXI.Graphics().rect(0, 0, 130, 240).fill(0xffffff)),
    }),
};

/** The oldest Pixi has none of these. */
const NEWER_PIXI_SCENES = {
  'a button made earlier, in a render layer above': () => {
    const early = app.stage.addChildAt(button(), 0);
    board.eventMode = 'static';
    app.stage.addChild(new PIXI.RenderLayer()).attach(early);
  },
  'a button made later, in a render layer below': () =>
    app.stage.addChildAt(new PIXI.RenderLayer(), 0).attach(button()),
  'the board in a render layer above a button': () => {
    button();
    app.stage.addChild(new PIXI.RenderLayer()).attach(board);
  },
  'an inverse mask': () =>
    board.setMask({
      mask: app.stage.addChild(new PIXI.Graphics().circle(150, 110, 60).fill(0xffffff)),
      inverse: true,
    }),
  'a mask of several shapes': () => {
    board.mask = app.stage.addChild(new PIXI.Container());
    for (const x of [70, 200])
      board.mask.addChild(new PIXI.Graphics({ x }).circle(0, 110, 50).fill(0xffffff));
  },
};

/** With a filter, Phaser 4 draws an object that has a size into a picture of just that size. */
const FILTER_SCENES = {
  'a filter on a board with a size': () =>
    board.setPosition(40, 30).setSize(400, 300).enableFilters().filters.internal.addColorMatrix(),
  'an internal mask on a board with a size': () => {
    const shape = scene.make.graphics({}, false).fillStyle(0xffffff).fillCircle(230, 180, 60);
    board.setPosition(60, 20).setScale(1.3).setSize(300, 240).setAngle(10);
    board.enableFilters().filters.internal.addMask(shape);
  },
  'the same, larger than a moved camera': () => {
    const shape = scene.make.graphics({}, false).fillStyle(0xffffff).fillCircle(300, 260, 70);
    board.setSize(500, 400).enableFilters().filters.internal.addMask(shape, true);
    scene.cameras.main.setScroll(-20, -10).setZoom(1.1);
  },
  'a texture as the internal mask of a board with a size': () =>
    board.setSize(560, 420).enableFilters().filters.internal.addMask(ringTexture()),
  'an external mask on a board with a size': () =>
    mask(
      board.setSize(400, 300),
      scene.make.graphics({}, false).fillStyle(0xffffff).fillCircle(150, 110, 80),
    ),
  'an internal mask on a flipped button that is held by a corner': () => {
    const red = canvasOf(100, 80, (pen) => Object.assign(pen, { fillStyle: '#f00' }).fillRect(0, 0, 100, 80));
    const shape = scene.make.graphics({}, false).fillStyle(0xffffff).fillRect(0, 0, 60, 50);
    const image = scene.add.image(80, 60, textureOf(red)).setOrigin(0).setFlip(true, true).setInteractive();
    image.enableFilters().filters.internal.addMask(shape);
  },
  'an internal mask on a button': () => {
    const shape = scene.make.graphics({}, false).fillStyle(0xffffff).fillRect(0, 0, 50, 80);
    button().enableFilters().filters.internal.addMask(shape);
  },
};

const SCENES = {
  phaser4: { ...PHASER_SCENES, ...FILTER_SCENES },
  phaser3: PHASER_SCENES,
  pixi: { ...PIXI_SCENES, ...NEWER_PIXI_SCENES },
  'pixi-oldest': PIXI_SCENES,
};

it.each(Object.entries(SCENES))('%s gives a press to what is drawn on top', async (engine, scenes) => {
  const page = await openStage(engine);
  for (const [name, arrange] of Object.entries(scenes)) {
    await page.arrange(arrange);
    await expectTapsWhereBoardShows(page, name);
  }
});

it.each(PHASERS)('%s follows a mask with the canvas renderer too', async (engine) => {
  const page = await openStage(engine, { type: 1 });
  await page.arrange(PHASER_SCENES['a mask of Graphics']);
  await expectTapsWhereBoardShows(page, 'a mask of Graphics');
});

/** Each takes the whole board out of the picture, or switches its input off. */
const PHASER_SWITCHES = {
  'board.visible': false,
  'board.alpha': 0,
  'board.cameraFilter': 1,
  'holder.visible': false,
  'scene.cameras.main.visible': false,
  'scene.cameras.main.alpha': 0,
  'scene.sys.settings.visible': false,
  'scene.cameras.main.inputEnabled': false,
  'scene.input.enabled': false,
  'game.input.enabled': false,
  'game.input.touch.enabled': false,
};
const PIXI_SWITCHES = {
  'board.visible': false,
  'board.renderable': false,
  'board.alpha': 0,
  'holder.visible': false,
  'board.eventMode': 'none',
  'holder.eventMode': 'none',
  'app.stage.interactiveChildren': false,
  'app.renderer.events.features.click': false,
};

describe.each([...PHASERS, ...PIXIS])('%s', (engine) => {
  const isPhaser = PHASERS.includes(engine);

  it('has no gesture and no panning while the board is hidden or input is off, and cancels the one in progress', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      window.holder = window.app ? app.stage.addChild(new PIXI.Container()) : scene.add.layer([board]);
      if (window.app) holder.addChild(board);
      else lib.phaserCamera(scene, options);
    });
    for (const [path, off] of Object.entries(isPhaser ? PHASER_SWITCHES : PIXI_SWITCHES)) {
      await page.touch.down([55, 60]);
      await page.evaluate(`window.was = ${path}; ${path} = ${JSON.stringify(off)}`);
      await page.touch.move([100, 60]);
      await page.touch.up();
      await page.touch.tap(55, 60);
      await page.touch.stroke([55, 60], [100, 60]);
      await page.evaluate(`${path} = was`);
      // Phaser missed a release while it was off.
      await page.touch.tap(55, 60);
      expect(await page.heard(), path).toEqual(['cancel 1,1', 'tap 1,1']);
    }
  });

  it('takes no tap off the stage, and ends quietly with its container', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {});
    await page.evaluate(
      () => void (window.app ? app.stage.removeChild(board) : scene.children.remove(board)),
    );
    await page.touch.tap(55, 60);
    await page.evaluate(() => void (window.app ? app.stage.addChild(board) : scene.add.existing(board)));
    await page.mouse.move(55, 60);
    await page.touch.down([55, 60]);
    await page.evaluate(() => board.destroy());
    await page.touch.move([100, 60]);
    await page.touch.up();
    await page.mouse.click(60, 60);
    expect(await page.heard()).toEqual([]);
  });

  it('judges a press before the game reacts to it', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      const shy = button().on('pointerdown', () => Object.assign(shy, { visible: false }));
    });
    await page.touch.tap(120, 100);
    expect(await page.heard('tap own')).not.toContain('tap 3,2');
    await page.touch.tap(120, 100);
    expect(await page.heard('tap own')).toEqual(['tap 3,2']);
  });

  it('lets blockedBy overrule the order', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      const passed = button();
      options.blockedBy = (object) => object !== passed;
    });
    await page.touch.tap(120, 100);
    expect(await page.heard('tap')).toEqual(['tap 3,2']);
  });

  it('leaves a finger on a joystick out of the board’s gestures, before or during one', async () => {
    const page = await openStage(engine);
    await page.arrange(() => button());
    const stick = [120, 100];
    await page.touch.down(stick);
    await page.touch.down(stick, [250, 60]);
    await page.touch.up(undefined, [250, 60]);
    await page.touch.up();
    expect(await page.heard()).toEqual(['tap 8,2']);

    await page.touch.down([230, 60]);
    await page.touch.down([230, 60], stick);
    await page.touch.move([250, 60], [140, 100]);
    await page.touch.up(undefined, [140, 100]);
    await page.touch.up();
    expect(await page.heard('dragstart dragend cancel')).toEqual(['dragstart 7,1', 'dragend 8,2']);
  });

  it.each(['tap', 'press', 'longpress'])(
    'gives a button that a %s opens nothing from that touch',
    async (type) => {
      const page = await openStage(engine, { input: { touch: { capture: false } } });
      await page.arrange(() => {
        window.opened = Object.assign(button(), { visible: false });
        options.pressTime = 100;
      });
      await page.evaluate(
        (name) => void input.on(name, () => Object.assign(opened, { visible: true })),
        type,
      );
      const devices = [
        [() => page.touch.down([120, 100]), () => page.touch.up()],
        [() => page.mouse.move(120, 100).then(() => page.mouse.down()), () => page.mouse.up()],
      ];
      for (const [press, release] of devices) {
        await page.evaluate('opened.visible = false');
        await page.frames();
        await press();
        if (type !== 'tap') await page.waitForFunction(() => opened.visible);
        await page.frames();
        await release();
        await page.frames();
        expect([await page.heard('own'), await page.evaluate('opened.visible')]).toEqual([[], true]);
        await press();
        await release();
        expect(await page.heard('own tap')).toEqual(
          expect.arrayContaining(['own pointerdown', 'own pointerup']),
        );
      }
    },
  );
});

describe.each(PHASERS)('%s', (engine) => {
  it('takes a Layer as its container, even an empty one', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      options.container = scene.add.layer();
      scene.cameras.main.setScroll(0, 30);
    });
    await page.touch.tap(55, 60);
    await page.evaluate(() => options.container.destroy());
    await page.touch.tap(55, 60);
    expect(await page.heard()).toEqual(['tap 1,2']);
  });

  it('leaves a press on a clear minimap of the same world to that camera’s own input', async () => {
    const page = await openStage(engine);
    await page.arrange(() => {
      const camera = scene.cameras.add(0, 0, 100, 100).setScroll(58, 0);
      lib.phaserInput(scene, grid, { camera }).on('tap', ({ cell }) => log.push(`own ${lib.cellKey(cell)}`));
    });
    await page.touch.tap(55, 60);
    expect(await page.heard('tap miss own')).toEqual(['own 3,1']);
  });

  it('keeps the release of a long press from a scene that it launched', async () => {
    const page = await openStage(engine);
    await page.arrange(() => Object.assign(options, { pressTime: 50 }));
    await page.evaluate(() => {
      input.on('longpress', () => {
        window.menu = addScene();
        menu.input.on('pointerup', () => log.push('own menu'));
      });
    });
    await page.touch.down([55, 60]);
    await page.waitForFunction(() => window.menu);
    await page.touch.up();
    expect(await page.heard('own')).toEqual([]);
    await page.touch.tap(5, 5);
    expect(await page.heard('own')).toEqual(['own menu']);
  });
});
