import { type Cell, flowField, GridBiMap, line, range, sameCell, squareLayout } from 'grid-bimap';
import { pixiCamera, pixiInput, pixiPieces, pixiWalkers } from 'grid-bimap/pixi';
import { Container, Graphics } from 'pixi.js';
import { CREEP_TINTS, creepArt, FIRST_WALLS, fieldArt, towerArt } from './art/defence.js';
import { pixiStage } from './art/pixi-stage.js';
import type { Example } from './shell.js';

const GATE = { col: 1, row: 0 };
const HOME = { col: 9, row: 17 };
const CREEPS = 200;

export const start: Example = async ({ stage, say }) => {
  const app = await pixiStage(stage);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), cols: 11, rows: 18 });
  const world = app.stage.addChild(new Container({ children: [fieldArt(grid, GATE, HOME)] }));
  const beams = world.addChild(new Graphics({ zIndex: 1e6 }));
  pixiCamera(app, { container: world, bounds: grid }).fit(grid.bounds(), 0);

  const towers = pixiPieces(grid);
  const creeps = pixiPieces(grid, { stack: true });
  const walkers = pixiWalkers(app, creeps, { obstacles: towers.occupied });
  const findWay = () => flowField(grid, HOME, { obstacles: towers.occupied });
  let way = findWay();
  const count = { stopped: 0, through: 0 };

  function send(creep: Container): void {
    const offset = { x: 18 * Math.random() - 9, y: 18 * Math.random() - 9 };
    creeps.place(creep, GATE, { offset });
    walkers.setSpeed(creep, 1 + Math.random());
    void walkers.goTo(creep, way);
  }
  walkers.on('walkend', ({ piece }) => {
    count.through++;
    send(piece);
  });

  function build(cell: Cell): boolean {
    if (sameCell(cell, GATE) || sameCell(cell, HOME)) return false;
    const tower = world.addChild(towerArt());
    towers.place(tower, cell);
    const detour = findWay();
    const starts = [GATE, ...Array.from(creeps, ([, each]) => each)];
    const isOpen = starts.every((each) => detour.costFrom(each) !== undefined);
    if (isOpen) way = detour;
    else tower.destroy();
    for (const [creep] of creeps) void walkers.goTo(creep, way);
    return isOpen;
  }
  for (const [from, to] of FIRST_WALLS) for (const cell of line(grid, from, to)) build(cell);

  const input = pixiInput(app, grid, { container: world });
  input.on('tap', ({ cell }) => {
    const tower = towers.at(cell);
    if (tower) {
      tower.destroy();
      way = findWay();
    } else if (!build(cell)) return say('A tower there would seal the way.');
    say(`${towers.size} towers have stopped ${count.stopped} creeps, and ${count.through} got through.`);
  });

  app.ticker.add(({ deltaMS }) => {
    if (creeps.size < CREEPS && Math.random() < deltaMS / 60)
      send(world.addChild(Object.assign(creepArt(), { tint: CREEP_TINTS[creeps.size % 4] })));
    beams.clear();
    for (const [tower, cell] of towers) {
      const [target] =
        Math.random() < deltaMS / 3000 ? range(grid, cell, 2).flatMap((near) => creeps.allAt(near)) : [];
      if (!target) continue;
      beams.moveTo(tower.x, tower.y).lineTo(target.x, target.y).stroke({ color: 0x9fe8ff, width: 3 });
      count.stopped++;
      send(target);
    }
  });

  say('Tap to build a tower, or to take one down. The creeps must keep a way.');
  return { input, towers, creeps };
};
