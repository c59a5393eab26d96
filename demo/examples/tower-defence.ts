import {
  type Cell,
  cellCursor,
  createTileMap,
  flowField,
  GridBiMap,
  line,
  range,
  squareLayout,
} from 'grid-bimap';
import { pixiCamera, pixiInput, pixiMap, pixiPieces, pixiWalkers } from 'grid-bimap/pixi';
import { Container, Graphics, Sprite, Texture } from 'pixi.js';
import { CREEP_TINTS, creepArt, FIRST_WALLS, towerArt } from './art/defence.js';
import { pixiStage } from './art/pixi-stage.js';
import type { Example } from './shell.js';

const GATE = { col: 1, row: 0 };
const HOME = { col: 9, row: 17 };
const [CREEPS, TOWERS, TO_WIN, TO_LOSE] = [200, 40, 800, 50];

export const start: Example = async ({ stage, say, offerNewGame, sendArrowsTo, random }) => {
  const app = await pixiStage(stage);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: 11, rows: 18 });
  const map = createTileMap(grid, {
    tiles: {
      dark: { color: 0x2f6b48 },
      light: { color: 0x34744e },
      gate: { color: 0x9b5de5 },
      home: { color: 0xffd166 },
    },
    layers: { ground: ({ col, row }) => ((col + row) % 2 ? 'dark' : 'light'), ends: [] },
  });
  const ends = map.layer('ends', 'tiles');
  ends.setTile(GATE, 'gate');
  ends.setTile(HOME, 'home');
  await pixiMap(app, map, { Container, Sprite, Texture });
  const beams = app.stage.addChild(new Graphics({ zIndex: 1e6 }));
  pixiCamera(app, { gestures: false }).fit(grid, 0);

  const towers = pixiPieces(grid);
  const creeps = pixiPieces(grid, { stack: true });
  const walkers = pixiWalkers(app, creeps, { obstacles: towers.occupied });
  const findWay = () => flowField(grid, HOME, { obstacles: towers.occupied });
  let way = findWay();
  const count = { stopped: 0, through: 0 };
  const ending = () =>
    count.through >= TO_LOSE ? 'You have lost.' : count.stopped >= TO_WIN ? 'You have won!' : '';

  function send(creep: Container): void {
    creeps.place(creep, GATE, { offset: { x: 18 * random() - 9, y: 18 * random() - 9 } });
    walkers.setSpeed(creep, 1 + random());
    void walkers.goTo(creep, way);
  }
  walkers.on('walkend', ({ piece }) => {
    count.through++;
    send(piece);
  });

  /** Builds a tower, or takes one down. Returns why not, if it cannot. */
  function toggleTower(cell: Cell): string | undefined {
    const old = towers.at(cell);
    if (ends.tileAt(cell)) return 'The gate and the home take no tower.';
    if (!old && towers.size === TOWERS) return 'All of your towers are built.';
    if (old) old.destroy();
    else towers.place(app.stage.addChild(towerArt()), cell);
    const detour = findWay();
    const starts = [GATE, ...Array.from(creeps, ([, each]) => each)];
    const isOpen = starts.every((each) => detour.costFrom(each) !== undefined);
    if (isOpen) way = detour;
    else towers.at(cell)?.destroy();
    for (const [creep] of creeps) void walkers.goTo(creep, way);
    return isOpen ? undefined : 'A tower there would seal the way.';
  }
  for (const [from, to] of FIRST_WALLS) for (const cell of line(grid, from, to)) toggleTower(cell);

  let refusal: string | undefined;
  const input = pixiInput(app, grid, { buttons: [0] });
  input.on('tap', ({ cell }) => {
    if (!ending()) refusal = toggleTower(cell);
  });
  const describe = (cell: Cell) =>
    `${towers.at(cell) ? 'Tower' : 'Grass'}, column ${cell.col}, row ${cell.row}`;
  sendArrowsTo(cellCursor(input, { label: 'The field', describe }));

  function fight(milliseconds: number): void {
    if (creeps.size < CREEPS && random() < milliseconds / 60)
      send(app.stage.addChild(Object.assign(creepArt(), { tint: CREEP_TINTS[creeps.size % 4] })));
    for (const [tower, cell] of towers) {
      const [target] =
        random() < milliseconds / 3000 ? range(grid, cell, 2).flatMap((near) => creeps.allAt(near)) : [];
      if (!target) continue;
      beams.moveTo(tower.x, tower.y).lineTo(target.x, target.y).stroke({ color: 0x9fe8ff, width: 3 });
      count.stopped++;
      send(target);
    }
  }
  app.ticker.add(({ deltaMS }) => {
    beams.clear();
    if (ending()) walkers.destroy();
    else fight(deltaMS);
    const score = `Stopped: ${count.stopped} of ${TO_WIN}. Through: ${count.through} of ${TO_LOSE}.`;
    say(`${ending() || refusal || `${towers.size} towers stand, of ${TOWERS}.`} ${score}`);
  });

  offerNewGame(() => !ending() && 'Give up this game, and take your towers down?');
  return { input, towers, creeps, count };
};
