import { type Cell, createTileMap, GridBiMap, type Point, range, squareLayout } from 'grid-bimap';
import { pixiCamera, pixiInput, pixiMap, pixiPieces, pixiWalkers } from 'grid-bimap/pixi';
import { Container, Graphics, Rectangle, Sprite, Texture } from 'pixi.js';
import { soldierArt } from './art/army.js';
import { pixiStage } from './art/pixi-stage.js';
import type { Example } from './shell.js';

const GATE = { col: 6, row: 10 };
const [NORTH, SOUTH] = [
  { col: 6, row: 3 },
  { col: 6, row: 17 },
];

export const start: Example = async ({ stage, say, button }) => {
  const app = await pixiStage(stage);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: 13, rows: 21 });
  const obstacles = { has: ({ col, row }: Cell) => row === GATE.row && col !== GATE.col };
  const map = createTileMap(grid, {
    tiles: { dark: { color: 0x2f6b48 }, light: { color: 0x34744e }, wall: { color: 0x8d95a5 } },
    layers: {
      ground: (cell) => (obstacles.has(cell) ? 'wall' : (cell.col + cell.row) % 2 ? 'dark' : 'light'),
    },
  });
  const world = app.stage.addChild(new Container());
  await pixiMap(app, map, { Container, Sprite, Texture, container: world });
  const box = world.addChild(new Graphics({ zIndex: 1e6 }));
  const camera = pixiCamera(app, { container: world, bounds: grid });
  camera.fit(grid.bounds(), 0);
  camera.dragPans = false;

  const soldiers = pixiPieces(grid);
  const walkers = pixiWalkers(app, soldiers, { obstacles, closeUp: true, makesWay: () => true });
  walkers.on('stepstart', ({ piece, direction }) => {
    piece.rotation = Math.atan2(direction.y, direction.x);
  });

  function muster(colour: number, camp: Cell): Container[] {
    return range(grid, camp, 2, { diagonals: true })
      .slice(0, 20)
      .map((cell) => {
        const soldier = world.addChild(soldierArt(colour));
        soldiers.place(soldier, cell);
        return soldier;
      });
  }
  const squads = [muster(0xe5383b, NORTH), muster(0x2f7de1, SOUTH)];

  async function send(...orders: [squad: Container[], to: Cell][]): Promise<void> {
    const results = (await Promise.all(orders.map(([squad, to]) => walkers.gather(squad, to)))).flat();
    if (results.includes('stopped')) return;
    say(`${results.filter((result) => result === 'arrived').length} of ${results.length} are there.`);
  }
  const camps = [NORTH, SOUTH];
  button('Change camps', () => {
    camps.reverse();
    void send(...squads.map((squad, i): [Container[], Cell] => [squad, camps[i] as Cell]));
  });

  let selected: Container[] = [];
  function select(a: Point, b: Point): void {
    const area = new Rectangle(
      Math.min(a.x, b.x),
      Math.min(a.y, b.y),
      Math.abs(a.x - b.x),
      Math.abs(a.y - b.y),
    );
    box.clear().rect(area.x, area.y, area.width, area.height).fill('#fff2').stroke('#fff');
    selected = squads.flat().filter(({ x, y }) => area.contains(x, y));
    for (const soldier of squads.flat()) soldier.getChildAt(0).visible = selected.includes(soldier);
    say(`${selected.length} are selected. Tap to send them.`);
  }
  const input = pixiInput(app, grid, { container: world });
  input.on('dragmove', (event) => select(event.start.world, event.world));
  input.on('dragend', () => box.clear());
  input.on('cancel', () => box.clear());
  input.on('tap', ({ cell }) => selected.length > 0 && send([selected, cell]));

  say('Drag a box to select, and tap to send. Both squads have to use the one gate.');
  return { input, soldiers, walkers, squads };
};
