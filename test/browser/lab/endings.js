// A small game for the tests of endings: a field and a bag, with the handlers that a real game writes.

/** Every listener that is on the window, the document or a canvas, and every frame that has been asked for. */
const open = new Set();

function countListeners() {
  const { addEventListener, removeEventListener } = EventTarget.prototype;
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    const entry = { target: this, type, listener };
    open.add(entry);
    if (options?.signal) addEventListener.call(options.signal, 'abort', () => open.delete(entry));
    addEventListener.call(this, type, listener, options);
  };
  EventTarget.prototype.removeEventListener = function (type, listener, options) {
    for (const entry of open)
      if (entry.target === this && entry.type === type && entry.listener === listener) open.delete(entry);
    removeEventListener.call(this, type, listener, options);
  };
}

const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
const frames = async (count) => {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
};
const block = () =>
  canvasOf(32, 32, (pen) => Object.assign(pen, { fillStyle: '#0f0' }).fillRect(0, 0, 32, 32));

function phaserParts() {
  const bagScene = addScene();
  const [container, tray] = [scene.add.container(), bagScene.add.container(240, 0)];
  const label = scene.add.text(0, 200, '');
  const tweens = scene.tweens;
  return {
    container,
    tray,
    makePieces: lib.phaserPieces,
    makeInput: (grid, holder) => lib.phaserInput(holder.scene, grid, { container: holder }),
    makeWalkers: (pieces) => lib.phaserWalkers(scene, pieces, { speed: 1 }),
    makeMap: (map, options) => lib.phaserMap(scene, map, { container, ...options }),
    makeViews: (grid) => [
      lib.phaserCamera(scene, { container, inertia: true }),
      lib.phaserOverlay(scene, grid, { container, labels: false }),
    ],
    makeSprite(holder) {
      const sprite = holder.scene.add.sprite(0, 0, textureOf(block())).setInteractive();
      holder.add(sprite);
      return sprite;
    },
    tween: (sprite, position) =>
      new Promise((onComplete) => tweens.add({ targets: sprite, ...position, duration: 2000, onComplete })),
    touch: (sprite) => sprite.stop(),
    write: (text) => label.setText(text),
    isAlive: (sprite) => !!sprite.scene,
  };
}

function pixiParts() {
  const [container, tray] = [0, 240].map((x) => app.stage.addChild(new PIXI.Container({ x })));
  const label = app.stage.addChild(new PIXI.Text({ y: 200 }));
  return {
    container,
    tray,
    makePieces: lib.pixiPieces,
    makeInput: (grid, holder) => lib.pixiInput(app, grid, { container: holder }),
    makeWalkers: (pieces) => lib.pixiWalkers(app, pieces, { speed: 1 }),
    makeMap: (map, options) => lib.pixiMap(app, map, { ...PIXI, container, ...options }),
    makeViews: (grid) => [lib.pixiOverlay(app, grid, { ...PIXI, container, labels: false })],
    makeSprite: (holder) =>
      holder.addChild(new PIXI.Sprite({ texture: textureOf(block()), anchor: 0.5, eventMode: 'static' })),
    // Pixi has no tweens. This is the start of one, which fails on a sprite that is dead or about to be.
    tween: (sprite) =>
      Promise.resolve()
        .then(() => sprite.position.set(sprite.x, sprite.y))
        .then(() => pause(2000)),
    touch: (sprite) => sprite.scale.set(1),
    write: (text) => label.position.set(text.length, 200),
    isAlive: (sprite) => !sprite.destroyed,
  };
}

function finger(type, [clientX, clientY]) {
  const init = { clientX, clientY, pointerType: 'touch', isPrimary: true, bubbles: true, buttons: 1 };
  (canvas.isConnected ? canvas : host).dispatchEvent(new PointerEvent(type, init));
}

async function stroke(first, ...rest) {
  finger('pointerdown', first);
  for (const place of rest) {
    await frames(1);
    finger('pointermove', place);
  }
}

function setUp() {
  const parts = window.app ? pixiParts() : phaserParts();
  const { container, tray, touch, write } = parts;
  const [field, bag] = [
    [squares(7, 40), container],
    [squares(2, 2), tray],
  ].map(([grid, holder]) => {
    const move = (sprite, position, { before }) =>
      before && holder === container ? parts.tween(sprite, position) : Object.assign(sprite, position);
    return { grid, pieces: parts.makePieces(grid, { move }), input: parts.makeInput(grid, holder) };
  });
  const [hero, item] = [container, tray].map(parts.makeSprite);
  field.pieces.place(hero, { col: 2, row: 2 }).place(parts.makeSprite(container), { col: 0, row: 0 });
  bag.pieces.place(item, { col: 0, row: 0 });
  field.pieces.subscribe(() => write(`${field.pieces.size} left`));
  const walkers = parts.makeWalkers(field.pieces);
  for (const type of ['stepstart', 'stepend', 'walkend', 'rest'])
    walkers.on(type, ({ piece }) => touch(piece));
  const drag = lib.dragPieces([{ ...field, edgeScroll: true }, bag]);
  for (const type of ['lift', 'carry', 'preview', 'turn', 'drop', 'cancel'])
    drag.on(type, ({ piece }) => touch(piece));
  const views = parts.makeViews(field.grid);
  return { ...parts, field, bag, hero, item, walkers, drag, views, subject: hero, promises: [] };
}

const ONE_TILE = {
  ...{ orientation: 'orthogonal', width: 1, height: 1, tilewidth: 32, tileheight: 32 },
  tilesets: [{ firstgid: 1, image: 'sheet', imagewidth: 32, imageheight: 32, tilewidth: 32, tileheight: 32 }],
  layers: [{ type: 'tilelayer', name: 'ground', width: 1, height: 1, data: [1] }],
};

/** Each begins something, and says whether it is under way. */
const DOINGS = {
  async walk({ walkers, hero, promises }) {
    const patrol = async () => (await walkers.goTo(hero, { col: 3, row: 2 }, { speed: 3 })) === 'arrived';
    promises.push(patrol());
    await frames(1);
    return walkers.isWalking(hero);
  },
  async carry({ drag, hero }) {
    await stroke([80, 80], [120, 100]);
    drag.turn();
    return drag.held === hero;
  },
  async 'carry to the bag'({ drag, hero }) {
    await stroke([80, 80], [120, 100], [290, 48]);
    return drag.held === hero && hero.x < 64;
  },
  async 'carry from the bag'(game) {
    game.subject = game.item;
    await stroke([256, 16], [200, 60], [120, 120]);
    return game.drag.held === game.item && game.item.y > 100;
  },
  async 'edge scroll'({ field }) {
    await stroke([80, 80], [80, 120], [80, 235]);
    await frames(3);
    return field.input.screenToWorld({ x: 0, y: 0 }).y > 0;
  },
  async glide({ field }) {
    finger('pointerdown', [150, 200]);
    for (const y of [180, 160, 140]) finger('pointermove', [150, y]);
    finger('pointerup', [150, 140]);
    const { y } = field.input.screenToWorld({ x: 0, y: 0 });
    await frames(3);
    return field.input.screenToWorld({ x: 0, y: 0 }).y > y;
  },
  async tween({ field, hero }) {
    field.pieces.place(hero, { col: 6, row: 6 });
    await frames(1);
    return hero.x < 208;
  },
  async 'loading map'({ makeMap, promises, views }) {
    const images = () => pause(150).then(block);
    promises.push(makeMap(lib.readTiledMap(ONE_TILE), { images }).then((drawn) => views.push(drawn)));
    return true;
  },
  async 'drawn map'({ makeMap, views }) {
    views.push(await makeMap(lib.readTiledMap(ONE_TILE), { images: block }));
    return true;
  },
};

const ENDINGS = {
  sprite: ({ subject }) => subject.destroy(),
  container: ({ container }) => container.destroy(window.app && { children: true }),
  pause: () => scene.scene.pause(),
  sleep: () => scene.scene.sleep(),
  restart: () => scene.scene.restart(),
  stop: () => scene.scene.stop(),
  game: () => game.destroy(true),
  app: () => app.destroy(true, { children: true }),
  'app alone': () => app.destroy(true),
};

/** The engine's own listeners and hooked methods, which are to be the same before and after. */
function marksOnEngine() {
  if (window.app) {
    const { ticker, stage, renderer } = app;
    return [
      ticker.count,
      stage.listenerCount('destroyed'),
      renderer.runners.prerender.items.length,
      ...[app, stage].map((owner) => Object.hasOwn(owner, 'destroy')),
    ];
  }
  return [
    ...['update', 'postupdate', 'prerender'].map((type) => scene.sys.events.listenerCount(type)),
    game.events.listenerCount('prerender'),
    ...['shutdown', 'destroy'].map((method) => Object.hasOwn(scene.sys, method)),
  ];
}

/** Returns what went wrong, as a list of words. It leaves an engine running, with nothing in it. */
async function playEnding([engine, config, doing, ending]) {
  const wrong = [];
  const marks = marksOnEngine().join();
  open.clear();
  const played = setUp();
  const { field, bag, drag, walkers, views, promises } = played;
  await frames(2);
  if (!(await DOINGS[doing](played))) wrong.push('never began');
  ENDINGS[ending](played);
  await frames(3);

  const isGone = /game|app/.test(ending);
  const { subject } = played;
  const isItemSpared = subject === played.item && !isGone && ending !== 'sprite';
  const boards = [field, bag].filter(({ pieces }) => pieces.has(subject)).length;
  if (boards !== (played.isAlive(subject) ? 1 : 0)) wrong.push(`on ${boards} boards`);
  if (isItemSpared && (boards === 0 || (subject.parentContainer ?? subject.parent) !== played.tray))
    wrong.push('item lost');
  // A finger still has an item whose own scene goes on.
  if (drag.held && !(isItemSpared && /pause|sleep/.test(ending))) wrong.push('still held');
  if (/pause|sleep/.test(ending)) {
    const { scrollY } = scene.cameras.main;
    await frames(2);
    if (scene.cameras.main.scrollY !== scrollY) wrong.push('still scrolling');
    scene.scene[ending === 'pause' ? 'resume' : 'wake']();
  }
  finger('pointercancel', [0, 0]);
  if ((await Promise.race([Promise.all(promises), pause(5000)])) === undefined) wrong.push('never settled');

  // Only what the ending has left alive is the game's to destroy.
  const alive = { sprite: [field.input, walkers, ...views], container: [walkers] };
  if (!isGone)
    for (const part of [bag.input, ...(alive[/pause|sleep/.test(ending) ? 'sprite' : ending] ?? [])])
      part.destroy();
  if (ending === 'stop') game.scene.start('first');
  await frames(2);
  // A touch is guarded for a moment after it lifts; a new one ends that.
  finger('pointerdown', [-9, -9]);
  if (open.size > 0) wrong.push(`listens for ${Array.from(open, ({ type }) => type)}`);
  finger('pointercancel', [0, 0]);
  if (/sprite|container/.test(ending)) field.pieces.clear();
  if (isGone) await start(engine, config);
  else await clearStage();
  await frames(1);
  if (marksOnEngine().join() !== marks) wrong.push(`left ${marksOnEngine()} in place of ${marks}`);
  const nextFrame = new Promise((done) =>
    window.app ? app.ticker.addOnce(done) : game.events.once('postrender', done),
  );
  if ((await Promise.race([nextFrame, pause(5000)])) === undefined) wrong.push('frozen');
  return wrong;
}

export const endingTools = { countListeners, playEnding };
