import { describe, expect, it } from 'vitest';
import { ALL_PHASERS, openLab, PHASERS, PIXIS } from './support/lab.js';

describe.each([...PHASERS, ...PIXIS])('between containers on %s', (engine) => {
  /** A board, and a tray at half size at y = 400. Each `move` is logged with where its sprite is on the screen. */
  async function openTray(options) {
    const page = await openLab(engine);
    await page.evaluate((given) => {
      function boardAt(place, grid) {
        const { input, container } = makeBoard(grid, place);
        function move(sprite, position) {
          const { x, y } = input.worldToScreen(sprite);
          log.push(`move ${sprite.id} from ${Math.round(x)},${Math.round(y)}`);
          Object.assign(sprite, position);
        }
        return { input, container, pieces: (window.app ? lib.pixiPieces : lib.phaserPieces)(grid, { move }) };
      }
      const boards = [boardAt({}, squares(8, 8)), boardAt({ y: 400, scale: 0.5 }, squares(8, 2))];
      addBlock(boards[0], 'rock', '#888', [3, 3]);
      addBlock(boards[1], 'gem', '#f00', [1, 0]);
      allowDragging(boards, given);
      log.length = 0;
    }, options);
    await page.frames();
    await page.touch.stroke([24, 408], [60, 300], [120, 120]);
    return page;
  }

  it('a piece that is refused goes home from where it was let go', async () => {
    const page = await openTray({});
    expect(await page.heard('move back')).toEqual(['move gem from 120,120', 'back refused']);
  });

  it('both pieces of a swap start from where they are seen', async () => {
    const page = await openTray({ swap: true });
    expect((await page.heard('move')).sort()).toEqual(['move gem from 120,120', 'move rock from 112,112']);
  });
});

it.each(ALL_PHASERS)(
  '%s takes a static body along with its piece, with its size and offset',
  async (engine) => {
    const page = await openLab(engine, { physics: { default: 'arcade' } });
    const seen = await page.evaluate(() => {
      const art = textureOf(canvasOf(32, 32, () => {}));
      const grid = squares(9, 9);
      const bodiesOn = (cell) => {
        const { x, y } = grid.cellToWorld(cell);
        const found = scene.physics.overlapRect(x - 15, y - 15, 30, 30, false, true);
        return found
          .filter(({ enable }) => enable)
          .map((body) => `${body.x},${body.y} ${body.width}×${body.height}`)
          .join();
      };
      return [{}, { move() {} }].flatMap((options) => {
        const rock = scene.physics.add.staticImage(0, 0, art);
        rock.body.setSize(20, 10).setOffset(6, 22);
        const pieces = lib.phaserPieces(grid, options).place(rock, { col: 1, row: 1 });
        pieces.place(rock, { col: 3, row: 2 });
        const result = [
          bodiesOn({ col: 0, row: 0 }),
          bodiesOn({ col: 1, row: 1 }),
          bodiesOn({ col: 3, row: 2 }),
          rock.x,
        ];
        rock.destroy();
        return result;
      });
    });
    expect(seen).toEqual(['', '', '102,86 20×10', 112, '', '', '102,86 20×10', 0]);
  },
);
