import { describe, expect, it } from 'vitest';
import { openLab, PHASERS, SMALL } from './support/lab.js';
import { closePages } from './support/page.js';

const DOINGS = [
  'walk',
  'carry',
  'carry to the bag',
  'carry from the bag',
  'edge scroll',
  'tween',
  'loading map',
  'drawn map',
];
const PHASER_ENDINGS = ['sprite', 'container', 'pause', 'sleep', 'restart', 'stop', 'game'];
const PIXI_ENDINGS = ['sprite', 'container', 'app', 'app alone'];

describe.each([
  ...PHASERS.map((engine) => [engine, {}, [...DOINGS, 'glide'], PHASER_ENDINGS]),
  ['pixi', { sharedTicker: true }, DOINGS, PIXI_ENDINGS],
  ['pixi-oldest', {}, ['walk', 'carry from the bag', 'drawn map'], ['sprite', 'app']],
])('on %s %j', (engine, options, doings, endings) => {
  it.each(endings)('whatever is under way ends cleanly with: %s', async (ending) => {
    const config = { ...SMALL, ...options };
    const page = await openLab(engine, config, SMALL);
    await page.evaluate(() => countListeners());
    for (const doing of doings) {
      const wrong = await page.evaluate((row) => playEnding(row), [engine, config, doing, ending]);
      expect([...wrong, ...page.faults.splice(0)], doing).toEqual([]);
    }
  });
});

it.each([...PHASERS, 'pixi'])('%s reports the errors of handlers, and goes on', async (engine) => {
  const page = await openLab(engine, SMALL, SMALL);
  const result = await page.evaluate(() => {
    const board = makeBoard(squares(5, 5));
    const [hero, doomed] = [0, 1].map((row) => addBlock(board, 'block', '#0f0', [0, row]));
    const walkers = (window.app ? lib.pixiWalkers : lib.phaserWalkers)(window.app ?? scene, board.pieces, {
      speed: 30,
    });
    const fail = (message) => {
      throw new Error(message);
    };
    board.pieces.subscribe(([{ after }]) => after || fail('in a subscriber'));
    walkers.on('stepend', ({ to }) => to.col === 1 && fail('in a step'));
    doomed.destroy();
    return walkers.goTo(hero, { col: 4, row: 0 });
  });
  await page.frames();
  expect([result, page.faults.splice(0)]).toEqual(['arrived', ['in a subscriber', 'in a step']]);
});

it.each(PHASERS)(
  '%s hands no handler a sprite that the one before has destroyed, and stops late orders',
  async (engine) => {
    const page = await openLab(engine, SMALL, SMALL);
    const results = await page.evaluate(async () => {
      const pieces = lib.phaserPieces(squares(5, 5));
      const [hero, other] = [0, 1].map((row) =>
        pieces.place(scene.add.sprite(0, 0, '__DEFAULT'), { col: 0, row }).at({ col: 0, row }),
      );
      const walkers = lib.phaserWalkers(scene, pieces, { speed: 30 });
      walkers.on('walkend', ({ piece }) => piece.destroy());
      for (const type of ['walkend', 'rest']) walkers.on(type, ({ piece }) => piece.stop());
      const first = await walkers.goTo(hero, { col: 1, row: 0 });
      game.scene.stop('first');
      return [first, await walkers.goTo(other, { col: 3, row: 1 })];
    });
    expect(results).toEqual(['arrived', 'stopped']);
  },
);

it('these tests hear of an error while a page unloads', async () => {
  const page = await openLab('dom');
  await page.evaluate(() => addEventListener('pagehide', () => document.body.nothing.remove()));
  expect((await closePages()).join()).toMatch(/remove/);
});
