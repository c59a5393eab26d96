import { cellKey, edgeBetween, neighbors } from 'grid-bimap';
import { expect, it } from 'vitest';
import { newGame } from '../../demo/rules/island.ts';
import { LAYOUTS } from '../../demo/rules/layouts.ts';
import { chooseOrder, endTurn } from '../../demo/rules/opponent.ts';
import { canAct, carryOut, endOf, walksOf } from '../../demo/rules/orders.ts';
import { saveGame } from '../../demo/rules/save.ts';
import { at } from '../support/naive.js';
import { openDemo, PHONE } from './support/demo.js';
import { arrowTo, axeFaults, tabTo } from './support/keys.js';
import { picture } from './support/page.js';

const blue = (game, kind) => game.units('blue').find((unit) => unit.kind === kind);
const isBlue = ([red, green, blueness]) => blueness > 150 && blueness > 1.4 * green && blueness > 1.6 * red;

/** Plays blue by touch, as the opponent would, until the game is over. */
async function fight(page) {
  let game = await page.saved();
  while (!game.winner && game.turn < 30) {
    const { turn } = game;
    for (const kind of ['knight', 'archer', 'scout']) {
      const unit = game.turn === turn && !game.winner && blue(game, kind);
      const order = unit && canAct(game, unit) && chooseOrder(game, unit);
      if (!order) continue;
      for (const cell of order.path.length > 1 ? [order.path[0], endOf(order)] : order.path)
        await page.tapCell(cell);
      for (const cell of order.target ? game.cellsOf(order.target) : []) {
        if (/attack/.test(await page.hint())) await page.tapCell(cell);
      }
      game = await page.saved();
    }
    if (game.turn === turn && !game.winner) await page.press('End turn');
    game = await page.saved();
  }
  return game;
}

/** Opens a seeded game at the start of its last turn. The rules' own tests play whole games. */
async function openLastTurn(layout, seed, playBlue) {
  const game = newGame(LAYOUTS[layout], seed);
  let save = '';
  while (!game.winner && game.turn < 30) {
    save = saveGame(game);
    playBlue(game);
    if (!game.winner) endTurn(game);
  }
  const page = await openDemo(`?layout=${layout}`);
  await page.evaluate(
    ([key, text]) => localStorage.setItem(key, text),
    [`grid-bimap-skirmish:${layout}`, save],
  );
  await page.reload();
  await page.settled();
  return page;
}

function playAsRedWould(game) {
  for (const unit of game.units('blue')) {
    const order = !game.winner && chooseOrder(game, unit);
    if (order) carryOut(game, order);
  }
}

it('wins a seeded game with no pointer', async () => {
  const page = await openLastTurn('square', 3, playAsRedWould);
  await tabTo(page, 'The board');
  const byKeys = {
    ...{ saved: page.saved, hint: page.hint, press: () => page.keyboard.press('e').then(page.settled) },
    async tapCell(cell) {
      await arrowTo(page, 'game.scene.getScenes()[0].cursor', cell);
      await page.keyboard.press('Enter');
      await page.settled();
    },
  };
  expect((await fight(byKeys)).winner).toBe('blue');
  await page.keep('game-by-keys');
  expect(await axeFaults(page, '#stage')).toEqual([]);
});

it('wins a seeded game by touch, and restarts', async () => {
  const page = await openLastTurn('hex', 3, playAsRedWould);
  expect((await fight(page)).winner).toBe('blue');
  expect(await page.hint()).toMatch(/You win/);
  await page.press('New island');
  await page.reload();
  await page.settled();
  expect(await page.saved()).toMatchObject({ seed: 4, turn: 1 });
  expect(await page.hint()).toMatch(/Tap a blue unit/);
});

it('is lost by standing still', async () => {
  const page = await openLastTurn('square', 1, () => {});
  for (let turn = 0; turn < 30 && !/lose/.test(await page.hint()); turn++) await page.press('End turn');
  expect((await page.saved()).winner).toBe('red');
  expect(await page.isDisabled('#end-turn')).toBe(true);
});

it.each(Object.keys(LAYOUTS))('walks a unit on %s, and red answers', async (layout) => {
  const page = await openDemo(`?layout=${layout}`, { ...PHONE, animated: true });
  const game = await page.saved();
  const walk = walksOf(game, blue(game, 'scout')).findLast(
    (each) => game.levelAt(endOf(each)) === 1 && !game.portals.has(endOf(each)),
  );
  await page.tapCell(walk.path[0]);
  await page.tapCell(endOf(walk));
  const after = await page.saved();
  expect(after.pieces.cellOf(blue(after, 'scout'))).toEqual(endOf(walk));
  await page.press('End turn');
  expect([(await page.saved()).turn, await page.hint()]).toEqual([2, expect.stringMatching(/^Turn 2/)]);
  await page.keep(`game-${layout}`);
});

it('previews the path under a mouse, and draws the unit where it was sent', async () => {
  const page = await openDemo('', { width: 1100, height: 700 });
  const game = await page.saved();
  const walk = walksOf(game, blue(game, 'knight'))[2];
  const { x, y } = await page.screenOf(endOf(walk));
  await page.tapCell(walk.path[0]);
  await page.mouse.move(x, y);
  expect((await picture(page))(x, y)).toEqual([0xf2, 0x7d, 0x1c]);
  await page.mouse.click(x, y);
  await page.mouse.move(0, 0);
  await page.settled();
  expect(isBlue((await picture(page))(x + 2, y + 4))).toBe(true);
});

it('can be played with the keyboard', async () => {
  const page = await openDemo('?layout=square');
  const game = await page.saved();
  const { col, row } = game.pieces.cellOf(blue(game, 'knight'));
  await page.focus('canvas');
  for (const key of ['n', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await page.settled();
  expect((await page.saved()).pieces.at(at(col - 1, row)).kind).toBe('knight');
  await page.keyboard.press('e');
  expect((await page.saved()).turn).toBe(2);
});

it('paints by dragging, raises cells, sets walls, and keeps it all over a reload', async () => {
  const page = await openDemo('?layout=square&view=build');
  const row = [-2, -1, 0, 1].map((col) => at(col, 3));
  const [first, last] = [await page.screenOf(row[0]), await page.screenOf(row[3])];
  await page.touch.stroke([first.x, first.y], [last.x, last.y]);
  const painted = await page.saved();
  expect(row.map((cell) => painted.terrainAt(cell))).toEqual(Array(4).fill('forest'));

  await page.press('Raise');
  await page.tapCell(row[1]);
  // Just below the raised top is its wall, which stands on the same cell.
  const wall = await page.evaluate((point) => game.scene.getScenes()[0].cells.worldToScreen(point), {
    x: -32,
    y: 256 - 16,
  });
  await page.touch.tap(wall.x, wall.y);
  expect((await page.saved()).levelAt(row[1])).toBe(painted.levelAt(row[1]) + 2);

  await page.press('Wall');
  const { position } = edgeBetween(painted.heights, row[2], row[3]);
  const edge = await page.evaluate((point) => game.scene.getScenes()[0].cells.worldToScreen(point), position);
  await page.touch.tap(edge.x + 3, edge.y);
  await page.focus('canvas');
  await page.keyboard.press('Shift+ArrowDown');
  const built = await page.saved();
  expect(
    neighbors(built.grid, row[3])
      .filter((next) => built.walls.has(row[3], next))
      .map(cellKey),
  ).toEqual(['1,4', '0,3']);
  await page.press('Play');
  await page.reload();
  await page.settled();
  expect(saveGame(await page.saved())).toBe(saveGame(built));
});

it('starts anew from a damaged save, says so, and keeps the damaged text', async () => {
  const page = await openDemo('');
  await page.evaluate(() => localStorage.setItem('grid-bimap-skirmish:hex', '{"format":1,'));
  await page.reload();
  await page.settled();
  expect([await page.hint(), (await page.saved()).turn]).toEqual([expect.stringMatching(/damaged/), 1]);
  expect(await page.evaluate(() => localStorage.getItem('grid-bimap-skirmish:hex:damaged'))).toBe(
    '{"format":1,',
  );
});

it('selects a unit that is tapped on its head, over another cell', async () => {
  const page = await openDemo('?layout=oblique', { width: 1100, height: 700 });
  const game = await page.saved();
  const cell = game.pieces.cellOf(blue(game, 'knight'));
  const { x, y } = game.heights.cellToWorld(cell);
  const head = { x: x + 4, y: y - 32 };
  expect(game.heights.worldToCell(head)).not.toEqual(cell);
  const screen = await page.evaluate(
    (point) => window.game.scene.getScenes()[0].cells.worldToScreen(point),
    head,
  );
  await page.touch.tap(screen.x, screen.y);
  await page.settled();
  expect(await page.hint()).toMatch(/move your knight/);
});

it.each(['hex', 'isometric'])('turns the island on %s, and plays on from the new side', async (layout) => {
  const page = await openDemo(`?layout=${layout}`);
  const game = await page.saved();
  const walk = walksOf(game, blue(game, 'scout')).findLast((each) => game.levelAt(endOf(each)) === 1);
  const before = await page.screenOf(walk.path[0]);
  await page.tapCell(walk.path[0]);
  await page.press('Turn');
  await page.keep(`turned-${layout}`);
  const after = await page.screenOf(walk.path[0]);
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeGreaterThan(40);
  expect(await page.evaluate(() => window.game.scene.getScenes()[0].cameras.main.rotation)).toBe(0);
  await page.tapCell(endOf(walk));
  const saved = await page.saved();
  expect([saved.pieces.cellOf(blue(saved, 'scout')), saved.grid.layout]).toEqual([
    endOf(walk),
    LAYOUTS[layout],
  ]);
});
