// Globals for tests that arrange many scenes in one running engine: `clearStage`, `button`, `mask` and so on.

const logsOwnEvents = (object) => {
  for (const type of ['pointerdown', 'pointerup', 'pointertap'])
    object.on(type, () => log.push(`own ${type}`));
  return object;
};

let serial = 0;

async function clearPhaser() {
  for (const other of game.scene.getScenes(false))
    if (other !== scene) game.scene.remove(other.sys.settings.key);
  await new Promise((done) => {
    scene.events.once('create', done);
    scene.scene.restart();
  });
  return scene.add.container();
}

function clearPixi() {
  window.input?.destroy();
  for (const child of app.stage.removeChildren()) child.destroy({ children: true });
  Object.assign(app.stage, { eventMode: 'passive', hitArea: null, sortableChildren: false });
  return app.stage.addChild(new PIXI.Container());
}

export const stageTools = {
  /** Leaves only `board`, a container with the painted `grid`. `options` are those that its input will get. */
  async clearStage() {
    window.board = window.app ? clearPixi() : await clearPhaser();
    window.grid = paint(board);
    window.options = { container: board };
    log.length = 0;
  },

  /** Red, from (80,60) to (180,140). */
  button: (inScene = window.scene) =>
    logsOwnEvents(
      window.app
        ? app.stage.addChild(new PIXI.Graphics({ eventMode: 'static' }).rect(80, 60, 100, 80).fill(0xff0000))
        : inScene.add.rectangle(130, 100, 100, 80, 0xff0000).setInteractive(),
    ),

  /** The library's camera for this engine. On Pixi it moves `board`. */
  addCamera: (given) =>
    window.app ? lib.pixiCamera(app, { container: board, ...given }) : lib.phaserCamera(scene, given),

  /** The camera's scroll, as at zoom 1, and its zoom. */
  cameraState() {
    if (window.app) return { scroll: [0 - board.x, 0 - board.y], zoom: board.scale.x };
    const { scrollX, scrollY, zoom } = scene.cameras.main;
    return { scroll: [scrollX, scrollY], zoom };
  },

  /** Makes something of the stage move with the world, or stay on the screen. */
  inWorld: (object) => (window.app ? board.addChild(object) : object),
  onHud: (object) => object.setScrollFactor?.(0),

  addScene() {
    const key = `scene${serial++}`;
    game.scene.add(key, {}, true);
    game.scene.processQueue();
    return game.scene.getScene(key);
  },

  /** Masks an object or a camera in the way that this Phaser and its renderer have. */
  mask(target, shape, invert = false) {
    const isCamera = 'scrollX' in target;
    if (Phaser.VERSION.startsWith('4') && game.renderer.gl) {
      (isCamera ? target : target.enableFilters()).filters.external.addMask(
        shape,
        invert,
        scene.cameras.main,
      );
      return;
    }
    const Mask = Phaser.Display.Masks[shape.type === 'Image' ? 'BitmapMask' : 'GeometryMask'];
    target.setMask(Object.assign(new Mask(scene, shape), { invertAlpha: invert }), false);
  },

  /** A white square frame of 60, round a clear square of 20. */
  ringTexture() {
    const art = Object.assign(document.createElement('canvas'), { width: 60, height: 60 });
    const context = Object.assign(art.getContext('2d'), { fillStyle: '#fff' });
    context.fillRect(0, 0, 60, 60);
    context.clearRect(20, 20, 20, 20);
    return window.app ? PIXI.Texture.from(art) : scene.textures.addCanvas(`ring${serial++}`, art).key;
  },
};
