// Draws one random map twice, with the library and with one of the engine's own sprites for each tile, and compares
// the pictures after each of a run of changes. The naive side keeps a model of its own, and asks only the layout.
import { seeded } from '../../support/random.js';
import { FORM_NAMES, FORMS_WITH_RESOLUTION, FRAMES, makeSheet } from './twin-sheets.js';

const SIDE = 26;
const NAMES = ['ground', 'things', 'roof'];
const WHITE = 0xffffff;

/** Cell sizes that do and do not divide a block of 192. Every centre is on a whole unit, or on a half with odd art. */
const LAYOUTS = [
  ...[16, 32, 20, 15].map((tileWidth) => () => lib.squareLayout({ tileWidth, origin: { x: -40, y: 0 } })),
  () => lib.squareLayout({ tileWidth: 24, tileHeight: 18, gap: 2 }),
  () => lib.isometricLayout({ tileWidth: 32, tileHeight: 16, origin: { x: 200, y: 0 } }),
  () => lib.staggeredLayout({ tileWidth: 36, tileHeight: 20 }),
  () => lib.hexLayout({ tileWidth: 28, tileHeight: 32, sideLength: 16 }),
  () => lib.hexLayout({ tileWidth: 32, tileHeight: 24, sideLength: 12, staggerAxis: 'x' }),
];

function chooseLook(random, seed) {
  const layout = random.pick(LAYOUTS)();
  const form = FORM_NAMES[seed % FORM_NAMES.length];
  return {
    layout,
    form,
    art: {
      width: layout.tileWidth + random.pick([0, 0, 8]),
      height: layout.tileHeight + random.pick([0, 0, 22]),
    },
    resolution: FORMS_WITH_RESOLUTION.includes(form) ? random.pick([1, 2, 2, 3]) : 1,
    isTrimmed: random() < 0.5,
    isRotated: random() < 0.5,
    isHalfClear: random() < 0.4,
    smooth: random() < 0.3,
    piecesIn: random.pick([undefined, 'things', 'things', 'roof']),
    hasSecondCamera: random() < 0.3,
  };
}

/** The two engines, as far as the comparison needs them. `show(which)` draws one frame with only the map or only the sprites. */
function phaserSide({ hasSecondCamera }) {
  const [ours, theirs] = [scene.add.container(), scene.add.container()];
  const { main } = scene.cameras;
  if (hasSecondCamera) scene.cameras.add(200, 10, 110, 90).setScroll(150, 170).setBackgroundColor(0x203040);
  main.setOrigin(0).setBackgroundColor(0x6080a0);
  return {
    draw: (map, options) => lib.phaserMap(scene, map, { ...options, container: ours }),
    look: ({ x, y, zoom }) => main.setZoom(zoom).setScroll(x, y),
    shake(random) {
      main.shake(100, 0.05, true);
      main.shakeEffect.update(0, 1);
      const { width, height, zoom } = main;
      const throwOf = (length) => Math.round(random.pick([-0.05, 0.05]) * length * zoom);
      Object.assign(main.shakeEffect, { _offsetX: throwOf(width), _offsetY: throwOf(height), update() {} });
    },
    calm() {
      delete main.shakeEffect.update;
      main.shakeEffect.reset();
    },
    setSprites(sprites) {
      theirs.removeAll(true);
      for (const { frame, x, y, scale, alpha, tint } of sprites)
        theirs.add(scene.make.image({ key: frame, x, y, scale, alpha, origin: 0 }, false).setTint(tint));
    },
    show(which) {
      ours.setVisible(which === 'ours');
      theirs.setVisible(which === 'theirs');
      game.step(0, 0);
    },
    end() {
      for (const camera of scene.cameras.cameras.slice(1)) scene.cameras.remove(camera);
      for (const container of [ours, theirs]) container.destroy();
    },
  };
}

function pixiSide({ hasSecondCamera }) {
  app.renderer.background.color = 0x6080a0;
  const views = Array.from({ length: hasSecondCamera ? 2 : 1 }, () => {
    const root = app.stage.addChild(new PIXI.Container());
    return { root, ours: root.addChild(new PIXI.Container()), theirs: root.addChild(new PIXI.Container()) };
  });
  views[1]?.root.position.set(200, 130);
  let shaken = 0;
  return {
    async draw(map, options) {
      const drawn = await Promise.all(
        views.map(({ ours }) => lib.pixiMap(app, map, { ...PIXI, ...options, container: ours })),
      );
      return drawn[0];
    },
    look: ({ x, y, zoom }) =>
      views[0].root.updateTransform({ x: shaken - x * zoom, y: -y * zoom, scaleX: zoom, scaleY: zoom }),
    shake(random) {
      shaken = random.pick([-144, 144]);
    },
    calm() {
      shaken = 0;
    },
    setSprites(sprites) {
      for (const { theirs } of views) {
        for (const child of theirs.removeChildren()) child.destroy();
        for (const { frame, x, y, alpha, tint } of sprites)
          theirs.addChild(new PIXI.Sprite({ texture: frame, x, y, alpha, tint }));
      }
    },
    show(which) {
      for (const view of views) for (const side of ['ours', 'theirs']) view[side].visible = side === which;
      app.render();
    },
    end: () => views.map(({ root }) => root.destroy({ children: true })),
  };
}

/** As the manual says: art is centred across its cell and stands on its bottom edge, and nearer art is drawn later. */
function spritesOf({ layout, art, resolution }, layers, frames) {
  return layers.flatMap(({ cells, visible, opacity }) =>
    [...cells.values()]
      .filter(({ frame }) => visible && frame >= 0)
      .map((cell) => ({ ...cell, ...layout.cellToWorld(cell) }))
      .sort((a, b) => a.y - b.y || a.x - b.x)
      .map(({ frame, x, y, tint = WHITE, alpha = 1 }) => ({
        frame: frames[frame],
        x: x - art.width / 2,
        y: y + layout.tileHeight / 2 - art.height,
        scale: 1 / resolution,
        alpha: alpha * opacity,
        tint,
      })),
  );
}

/** Each changes one thing, in the map and in the model. */
function changesOf({ random, map, model, view, side, layout }) {
  const { grid } = map;
  function cellInView() {
    const { col, row } = layout.nearestCell({
      x: view.x + (330 * random() - 5) / view.zoom,
      y: view.y + (250 * random() - 5) / view.zoom,
    });
    const within = (index) => Math.max(0, Math.min(SIDE - 1, index));
    return { col: within(col), row: within(row) };
  }
  const onLayer = (change) => () => {
    const index = random.int(0, NAMES.length - 1);
    change(map.layers[index], model[index]);
  };
  /** Mostly on a cell that has a tile, or the change would not show. */
  const onCell = (change) =>
    onLayer((layer, { cells }) => {
      const near = Array.from({ length: 8 }, () => cells.get(lib.cellKey(cellInView()))).filter(Boolean);
      const cell = (random() < 0.8 && near.find(({ frame }) => frame >= 0)) || near[0];
      if (cell) change(layer, cell);
    });
  const setTile = (frame) =>
    onCell((layer, cell) => layer.setTile(cell, Object.assign(cell, { frame: frame() }).frame));
  return {
    setTile: setTile(() => random.int(0, FRAMES - 1)),
    'no tile': setTile(() => -1),
    tint: onCell((layer, cell) =>
      layer.setTint(cell, Object.assign(cell, { tint: random.pick([0x808080, 0xff2060, undefined]) }).tint),
    ),
    opacity: onCell((layer, cell) =>
      layer.setOpacity(cell, Object.assign(cell, { alpha: random.pick([0, 0.25, 0.6, 1]) }).alpha),
    ),
    'layer visible': onLayer((layer, own) =>
      Object.assign(layer, {
        visible: Object.assign(own, { visible: !own.visible || random() < 0.3 }).visible,
      }),
    ),
    'layer opacity': onLayer((layer, own) =>
      Object.assign(layer, { opacity: Object.assign(own, { opacity: random.pick([0, 0.5, 1, 1]) }).opacity }),
    ),
    clear: onLayer((layer, { cells }) => {
      if (random() < 0.6) return;
      layer.clear();
      for (const cell of cells.values()) cell.frame = -1;
    }),
    'board cell'() {
      const cell = cellInView();
      const isThere = grid.has(cell);
      for (const { cells, frameAt } of model) {
        if (isThere) cells.delete(lib.cellKey(cell));
        else cells.set(lib.cellKey(cell), { ...cell, frame: frameAt(cell) });
      }
      if (isThere) grid.delete(cell);
      else grid.add(cell);
    },
    scroll: () => Object.assign(view, { x: random.int(-80, 330), y: random.int(-60, 250) }),
    zoom: () => Object.assign(view, { zoom: random.pick([1, 1, 2, 3, 3, 0.5, 0.4, 0.3, 1.3]) }),
    shake: () => side.shake(random),
  };
}

function pixelsOf(side, which) {
  side.show(which);
  const { width, height } = canvas;
  return canvasOf(width, height, (pen) => pen.drawImage(canvas, 0, 0))
    .getContext('2d')
    .getImageData(0, 0, width, height);
}

/** The largest difference of a channel, between the means of squares of `side` pixels. */
function differenceOf(a, b, side) {
  let worst = { by: 0 };
  for (let top = 0; top + side <= a.height; top += side) {
    for (let left = 0; left + side <= a.width; left += side) {
      for (let channel = 0; channel < 3; channel++) {
        let sum = 0;
        for (let y = top; y < top + side; y++)
          for (let i = 4 * (y * a.width + left) + channel, x = 0; x < side; x++, i += 4)
            sum += a.data[i] - b.data[i];
        const by = Math.abs(sum) / side ** 2;
        if (by > worst.by) worst = { by, left, top };
      }
    }
  }
  return worst;
}

/**
 * Where each pixel of art covers whole pixels of the screen, the pictures are the same: exactly for plain art, and to 4 in
 * 255 where colours are mixed, which the GPU rounds in another order. At other zooms the two sample the art at different
 * places, so the means of squares of 16 pixels are compared.
 */
function allowanceFor({ smooth, resolution, isHalfClear, hasSecondCamera }, zoom, sprites) {
  const density = window.app?.renderer.resolution ?? 1;
  const isSharp = (each) => (smooth ? each * density === resolution : (each * density) % resolution === 0);
  if (!isSharp(zoom) || (hasSecondCamera && !isSharp(1))) return { side: 16, most: smooth ? 24 : 64 };
  const isMixed = isHalfClear || sprites.some(({ alpha, tint }) => alpha % 1 !== 0 || tint !== WHITE);
  return { side: 1, most: isMixed ? 4 : 0 };
}

const toImage = (pixels) =>
  canvasOf(pixels.width, pixels.height, (pen) => pen.putImageData(pixels, 0, 0)).toDataURL();

/** Gives the first difference that is too large, with both pictures, or else how many comparisons were pixel for pixel. */
async function compareTwins(seed, steps) {
  const random = seeded(seed);
  const look = chooseLook(random, seed);
  const { layout, art, smooth, piecesIn } = look;
  const { image, frames } = await makeSheet(look);
  const grid = new lib.GridBiMap({ layout, cols: SIDE, rows: SIDE });
  const model = [0.9, 0.3, 0.1].map((share) => {
    const chosen = Array.from({ length: SIDE ** 2 }, () =>
      random() < share ? random.int(0, FRAMES - 1) : -1,
    );
    const frameAt = ({ col, row }) => chosen[row * SIDE + col];
    const cells = new Map(
      Array.from(grid.keys(), (cell) => [lib.cellKey(cell), { ...cell, frame: frameAt(cell) }]),
    );
    return { cells, frameAt, visible: true, opacity: 1 };
  });
  const map = lib.createTileMap(grid, {
    sheet: { image, tileWidth: art.width, tileHeight: art.height },
    layers: Object.fromEntries(NAMES.map((name, i) => [name, model[i].frameAt])),
  });
  const side = (window.app ? pixiSide : phaserSide)(look);
  const view = { x: 0, y: 0, zoom: random.pick([1, look.resolution]) };
  const changes = changesOf({ random, map, model, view, side, layout });
  const story = [];
  let sharp = 0;
  try {
    const { warnings } = await side.draw(map, { smooth, piecesIn });
    if (warnings.length > 0) return { seed, warnings };
    for (let step = 0; step <= steps; step++) {
      side.look(view);
      const sprites = spritesOf(look, model, frames);
      side.setSprites(sprites);
      // A leap of the view may show a coarse draft first. A change of the map has to show in the very next frame.
      if (/zoom|scroll|shake/.test(story.at(-1))) for (let frame = 0; frame < 3; frame++) side.show('ours');
      const [ours, theirs] = ['ours', 'theirs'].map((which) => pixelsOf(side, which));
      const allowed = allowanceFor(look, view.zoom, sprites);
      const difference = differenceOf(ours, theirs, allowed.side);
      if (difference.by > allowed.most) {
        const said = { ...look, layout: `${layout.type} ${layout.tileWidth}` };
        return { seed, look: said, view, story, difference, allowed, pictures: [ours, theirs].map(toImage) };
      }
      if (allowed.side === 1) sharp++;
      side.calm();
      const names = Array.from({ length: random.pick([1, 1, 1, 4]) }, () =>
        random.pick(Object.keys(changes)),
      );
      for (const name of names) changes[name]();
      story.push(`${/shake/.test(story.at(-1)) ? 'scroll back, ' : ''}${names.join(', ')}`);
    }
    return { sharp };
  } finally {
    side.calm();
    side.end();
  }
}

export const twinTools = { compareTwins };
