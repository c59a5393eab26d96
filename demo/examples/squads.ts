import { type Cell, cellCursor, createTileMap, GridBiMap, range, squareLayout } from 'grid-bimap';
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

export const start: Example = async ({ stage, say, button, offerNewGame, sendArrowsTo }) => {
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
  pixiCamera(app, { container: world, gestures: false }).fit(grid, 0);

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

  let latest: object | undefined;
  /** Only the latest thing that the player did has a say, when it ends. */
  function begin(news: string): () => boolean {
    const own = {};
    latest = own;
    say(news);
    return () => latest === own;
  }
  async function send(...orders: [squad: Container[], to: Cell][]): Promise<void> {
    const isLatest = begin(`${orders.flatMap(([squad]) => squad).length} are on their way.`);
    const results = (await Promise.all(orders.map(([squad, to]) => walkers.gather(squad, to)))).flat();
    if (isLatest())
      say(`${results.filter((result) => result === 'arrived').length} of ${results.length} are there.`);
  }

  let selected: Container[] = [];
  function select(chosen: Container[]): void {
    selected = chosen;
    for (const soldier of squads.flat()) soldier.getChildAt(0).visible = selected.includes(soldier);
    begin(selected.length > 0 ? `${selected.length} are selected. Tap to send them.` : 'Nobody is selected.');
  }
  const input = pixiInput(app, grid, { container: world, buttons: [0] });
  input.on('dragmove', ({ start: { world: a }, world: b }) => {
    const area = new Rectangle(
      Math.min(a.x, b.x),
      Math.min(a.y, b.y),
      Math.abs(a.x - b.x),
      Math.abs(a.y - b.y),
    );
    box.clear().rect(area.x, area.y, area.width, area.height).fill('#fff2').stroke('#fff');
    select(squads.flat().filter(({ x, y }) => area.contains(x, y)));
  });
  for (const type of ['dragend', 'cancel'] as const) input.on(type, () => box.clear());
  input.on('tap', ({ cell }) => {
    if (selected.length > 0) void send([selected, cell]);
    else select(squads.find((squad) => squad.some((soldier) => soldier === soldiers.at(cell))) ?? []);
  });
  sendArrowsTo(cellCursor(input, { label: 'The field' }));

  for (const [i, name] of ['Reds', 'Blues'].entries()) button(name, () => select(squads[i] ?? []));
  const camps = [NORTH, SOUTH];
  button('Change camps', () => {
    camps.reverse();
    void send(...squads.map((squad, i): [Container[], Cell] => [squad, camps[i] as Cell]));
  });
  offerNewGame();
  select([]);
  return { input, soldiers, walkers, squads };
};
