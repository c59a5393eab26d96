import { expect, it } from 'vitest';
import { openBoard, openLab, PHASERS, SMALL } from './support/lab.js';
import { picture } from './support/page.js';
import { addRecipe, reactSnippet } from './support/recipes.js';

// The recipes that need a page, from the manual's own text. `.ci/examples.js` runs the others.

async function dragMouse(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await page.mouse.up();
}

it('selects with a box, and adds to that with Shift', async () => {
  const page = await openBoard('dom');
  await addRecipe(page, 'selectByBox');
  await page.evaluate(() => {
    const units = new lib.Pieces(squares(9, 9)).placeAll([1, 3, 6].map((col) => [col, { col, row: 1 }]));
    window.selected = selectByBox(input, units.grid, units, (box) => log.push(`box ${box?.width}`));
  });
  const selected = () => page.evaluate(() => [...selected].sort());
  await dragMouse(page, [120, 80], [10, 10]);
  expect([await selected(), await page.heard('box')]).toEqual([
    [1, 3],
    ['box 110', 'box undefined'],
  ]);
  await dragMouse(page, [10, 10], [60, 80]);
  await page.keyboard.down('Shift');
  await dragMouse(page, [180, 10], [230, 80]);
  await page.keyboard.up('Shift');
  expect(await selected()).toEqual([1, 6]);
});

it('joins up a road that is dragged exactly through corners', async () => {
  const page = await openBoard('dom');
  await addRecipe(page, 'paintRoads');
  await page.evaluate(() => {
    window.masks = {};
    paintRoads(input, input.grid, (cell, mask) => Object.assign(masks, { [lib.cellKey(cell)]: mask }));
  });
  await dragMouse(page, [16, 16], [80, 80]);
  expect(await page.heard('drag')).toEqual(['drag 0,0', 'drag 1,1', 'drag 2,2']);
  await dragMouse(page, [208, 16], [240, 16]);
  expect(await page.evaluate('masks')).toEqual({
    '0,0': 2,
    '1,0': 12,
    '1,1': 3,
    '2,1': 12,
    '2,2': 1,
    '6,0': 2,
    '7,0': 8,
  });
});

it('shows a ghost under a mouse and under a finger', async () => {
  const page = await openLab('dom');
  await addRecipe(page, 'showGhost');
  await page.evaluate(() => {
    const pieces = new lib.Pieces(squares(5, 5)).place('well', { col: 3, row: 0 });
    showGhost(attach(pieces.grid), pieces, [...squares(2, 1).keys()], (cells, fits) =>
      log.push(`ghost ${cells.map(lib.cellKey).join(' ')} ${fits}`),
    );
  });
  await page.frames();
  for (const x of [16, 80, 400]) await page.mouse.move(x, 16);
  await page.touch.tap(144, 80);
  expect(await page.heard('ghost')).toEqual([
    'ghost 0,0 1,0 true',
    'ghost 2,0 3,0 false',
    'ghost  false',
    'ghost 4,2 false',
  ]);
});

it('centres an even ghost on the pointer, also within one cell', async () => {
  const page = await openLab('dom');
  await addRecipe(page, 'showGhost');
  await page.evaluate(() => {
    const pieces = new lib.Pieces(squares(5, 5));
    window.update = showGhost(attach(pieces.grid), pieces, [...squares(2, 2).keys()], (cells) =>
      log.push(`ghost ${cells.map(lib.cellKey).join(' ')}`),
    );
  });
  await page.frames();
  for (const place of [66, 70, 90]) {
    await page.mouse.move(place, place);
    await page.evaluate('update()');
  }
  expect(await page.heard('ghost')).toEqual(['ghost 1,1 2,1 1,2 2,2', 'ghost 2,2 3,2 2,3 3,3']);
});

it('goes from one map to the next and back, and leaves nothing of the old one', async () => {
  const page = await openLab('phaser4');
  await addRecipe(page, 'enterMap');
  await page.evaluate(async () => {
    const mapOf = (colour, door, startX) => {
      const image = canvasOf(32, 32, (pen) =>
        Object.assign(pen, { fillStyle: colour }).fillRect(0, 0, 32, 32),
      ).toDataURL();
      const objects = [
        { id: 1, name: 'start', x: startX, y: 16, point: true },
        { id: 2, name: door, type: 'door', x: 144, y: 16, point: true },
      ];
      return {
        ...{ orientation: 'orthogonal', width: 5, height: 2, tilewidth: 32, tileheight: 32 },
        tilesets: [{ firstgid: 1, image, imagewidth: 32, imageheight: 32, tilewidth: 32, tileheight: 32 }],
        layers: [
          { type: 'tilelayer', name: 'ground', width: 5, height: 2, data: Array(10).fill(1) },
          { type: 'objectgroup', objects },
        ],
      };
    };
    const maps = { 'town.tmj': mapOf('#0f0', 'cave.tmj', 80), 'cave.tmj': mapOf('#00f', 'town.tmj', 48) };
    const fetchAsEver = fetch;
    window.fetch = async (url, init) => {
      const map = maps[`${url}`.split('/').at(-1)];
      return map ? Response.json(map) : fetchAsEver(url, init);
    };
    window.hero = scene.add.circle(0, 0, 8, 0xff0000);
    await enterMap(scene, hero, 'town.tmj');
  });
  const countObjects = () => page.evaluate(() => scene.children.length);
  const atFirst = await countObjects();
  for (const [start, ground] of [
    [48, [0, 0, 255]],
    [80, [0, 255, 0]],
  ]) {
    await page.touch.tap(144, 16);
    await page.waitForFunction(() => hero.x > 112);
    await page.waitForFunction((x) => hero.x === x, start);
    const colourAt = await picture(page);
    expect([colourAt(start, 16), colourAt(16, 48), await countObjects()]).toEqual([
      [255, 0, 0],
      ground,
      atFirst,
    ]);
  }
});

it('keeps every tap in the React snippet, though each render brings a new handler', async () => {
  const page = await openLab('dom');
  const code = await reactSnippet('Board');
  await page.evaluate(`loadReact().then((React) => {
    const [{ useEffect, useRef }, { domInput }] = [React, lib];
    ${code};
    const [root, grid] = [React.createRoot(host), squares(9, 9)];
    let renders = 0;
    window.render = () => {
      const number = ++renders;
      root.render(React.createElement(Board, { grid, onTap: ({ col }) => log.push('tap ' + col + ' ' + number) }));
    };
    render();
  })`);
  await page.frames();
  for (const col of [0, 1, 2]) {
    await page.mouse.move(32 * col + 16, 16);
    await page.mouse.down();
    await page.evaluate('render()');
    await page.frames();
    await page.mouse.up();
  }
  expect(await page.heard('tap')).toEqual(['tap 0 2', 'tap 1 3', 'tap 2 4']);
});

it('previews the path that a click then has the hero walk', async () => {
  const page = await openBoard('dom');
  await addRecipe(page, 'previewPaths');
  await page.evaluate(() => {
    const board = new lib.Pieces(squares(4, 4))
      .place('hero', { col: 0, row: 0 })
      .place('guard', { col: 2, row: 1 });
    window.town = new lib.Walkers(board);
    town.on('stepstart', ({ to }) => log.push(`step ${32 * to.col + 16},${32 * to.row + 16}`));
    previewPaths(input, town, 'hero', (line) =>
      log.push(`line ${line.map(({ x, y }) => `${x},${y}`).join(' ')}`),
    );
  });
  await page.mouse.move(112, 80);
  const [line] = await page.heard('line');
  await page.mouse.click(112, 80);
  await page.evaluate('town.update(5000)');
  const events = await page.heard('line step');
  const steps = events.filter((event) => event.startsWith('step')).map((event) => event.slice(5));
  expect([line, steps.length, events.at(-1)]).toEqual([`line 16,16 ${steps.join(' ')}`, 5, 'line ']);
});

it('drags an HTML piece by the React recipe, under Strict Mode', async () => {
  const page = await openLab('dom');
  const code = await reactSnippet('DragBoard');
  await page.evaluate(`loadReact().then((React) => {
    const [{ useEffect, useReducer, useRef, useState, createElement }, { domInput, dragPieces }] = [React, lib];
    ${code};
    window.pieces = new lib.Pieces(squares(6, 6)).place('R', { col: 0, row: 0 }).place('K', { col: 1, row: 0 });
    React.createRoot(host).render(createElement(React.StrictMode, {}, createElement(DragBoard, { pieces })));
  })`);
  async function placeOf(id) {
    await page.frames();
    const { x, y, width, height } = await page.getByText(id, { exact: true }).boundingBox();
    return [x + width / 2, y + height / 2].map(Math.round);
  }
  await page.touch.down(await placeOf('R'));
  await page.touch.move([105, 75]);
  expect(await placeOf('R')).toEqual([105, 75]);
  await page.touch.up();
  expect(await placeOf('R')).toEqual([112, 80]);
  await page.touch.stroke([48, 16], [112, 80]);
  expect(await placeOf('K')).toEqual([48, 16]);
  await page.evaluate(() => void pieces.place('K', { col: 5, row: 5 }));
  expect(await placeOf('K')).toEqual([176, 176]);
});

it('walks over the seam of a wrapping world with no jump, and shows what lies beyond it', async () => {
  const page = await openLab('phaser4', SMALL, SMALL);
  await addRecipe(page, 'wrapWorld');
  await page.evaluate(async () => {
    const grid = squares(12, 9);
    const map = lib.createTileMap(grid, {
      tiles: { land: { color: 0x00ff00 }, coast: { color: 0x0000ff } },
      layers: { ground: ({ col }) => (col === 11 ? 'coast' : 'land') },
    });
    window.hero = scene.add.rectangle(0, 0, 20, 20, 0xff0000);
    window.pieces = lib.phaserPieces(grid).place(hero, { col: 1, row: 4 });
    pieces.place(scene.add.rectangle(0, 0, 20, 20, 0xffffff), { col: 10, row: 3 });
    await wrapWorld(scene, map, 12, pieces, hero);
    window.scrolls = [];
    scene.events.on('render', () => scrolls.push(scene.cameras.main.scrollX));
  });
  const before = await picture(page);
  expect([before(96, 120), before(64, 88)]).toEqual([
    [0, 0, 255],
    [255, 255, 255],
  ]);
  await page.touch.tap(32, 120);
  await page.waitForFunction(() => hero.x === -80);
  const later = await picture(page);
  expect([later(160, 120), later(192, 88), later(224, 120), later(315, 120)]).toEqual([
    [255, 0, 0],
    [255, 255, 255],
    [0, 0, 255],
    [0, 255, 0],
  ]);
  const scrolls = await page.evaluate('scrolls');
  expect([await page.evaluate(() => pieces.cellOf(hero)), scrolls]).toEqual([
    { col: 9, row: 4 },
    [...scrolls].sort((a, b) => b - a),
  ]);
});

it.each(PHASERS)(
  '%s takes tiles from an atlas, and shows a minimap with a frame, marks and a tap to go there',
  async (engine) => {
    const page = await openLab(engine, SMALL, SMALL);
    await addRecipe(page, 'mapFromAtlas', 'addMinimap');
    await page.evaluate(async () => {
      const atlas = canvasOf(64, 64, (pen) =>
        Object.assign(pen, { fillStyle: '#0f0' }).fillRect(32, 16, 16, 16),
      );
      scene.textures.addCanvas('atlas', atlas).add('tiles', 0, 32, 16, 16, 16);
      const grid = new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 16 }), cols: 50, rows: 50 });
      await lib.phaserMap(scene, mapFromAtlas(scene, grid));
      window.view = lib.phaserCamera(scene);
      const units = new lib.Pieces(grid).place('scout', { col: 40, row: 10 });
      scene.events.on(
        'update',
        addMinimap(scene, grid, units, view, { x: 220, y: 0, width: 100, height: 100 }),
      );
      attach(grid);
    });
    const seen = async () => {
      const colourAt = await picture(page);
      return [colourAt(100, 100), colourAt(301, 21), colourAt(260, 10), colourAt(290, 60)].map((colour) =>
        colour.join(),
      );
    };
    expect(await seen()).toEqual(['0,255,0', '255,0,0', '255,255,255', '0,255,0']);
    await page.touch.tap(270, 60);
    expect([await seen(), await page.heard('tap')]).toEqual([
      ['0,255,0', '255,0,0', '0,255,0', '255,255,255'],
      [],
    ]);
  },
);

it('keeps a minimap of a wrapping world whole, laps away from the start', async () => {
  const page = await openLab('phaser4', SMALL, SMALL);
  await addRecipe(page, 'wrapWorld', 'addMinimap');
  await page.evaluate(async () => {
    const grid = squares(12, 12);
    const map = lib.createTileMap(grid, {
      tiles: { land: { color: 0x00ff00 } },
      layers: { ground: () => 'land' },
    });
    const hero = scene.add.rectangle(0, 0, 20, 20, 0xffffff);
    const pieces = lib.phaserPieces(grid).place(hero, { col: 1, row: 4 });
    await wrapWorld(scene, map, 12, pieces, hero);
    const view = lib.phaserCamera(scene);
    scene.events.on('update', addMinimap(scene, grid, pieces, view, { x: 224, y: 0, width: 96, height: 96 }));
    await lib.phaserMap(scene, map, { camera: scene.cameras.getCamera('minimap') });
    scene.cameras.main.scrollX += 5 * 384;
    scene.events.emit('postupdate', 0, 0);
  });
  const colourAt = await picture(page);
  expect(await page.evaluate(() => scene.cameras.main.scrollX)).toBeGreaterThan(1500);
  expect([colourAt(300, 80), colourAt(236, 36)]).toEqual([
    [0, 255, 0],
    [255, 0, 0],
  ]);
});
