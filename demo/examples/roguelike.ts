import {
  type Cell,
  CellMap,
  createTileMap,
  distance,
  fieldOfView,
  GridBiMap,
  line,
  range,
  sameCell,
  squareLayout,
} from 'grid-bimap';
import { pixiCamera, pixiInput, pixiMap, pixiPieces, pixiWalkers } from 'grid-bimap/pixi';
import { Container, Sprite, Texture } from 'pixi.js';
import { dungeonSheet, figureArt } from './art/dungeon.js';
import { pixiStage } from './art/pixi-stage.js';
import type { Example } from './shell.js';

const [TORCH, REMEMBERED] = [6, 0x45507a];
const START = { col: 24, row: 24 };
const roll = (low: number, high: number) => low + Math.floor(Math.random() * (high - low + 1));

/** Square rooms, each with a corridor to the one before it. */
function dig(grid: GridBiMap, rooms: Cell[]): CellMap<boolean> {
  const cells = rooms.flatMap((room, i) => {
    const before = rooms[i - 1] ?? room;
    const bend = { col: room.col, row: before.row };
    return [
      ...range(grid, room, roll(2, 3), { diagonals: true }),
      ...line(grid, before, bend),
      ...line(grid, bend, room),
    ];
  });
  return new CellMap(cells.map((cell) => [cell, true]));
}

export const start: Example = async ({ stage, say }) => {
  const app = await pixiStage(stage);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 16 }), cols: 48, rows: 48 });
  const lairs = Array.from({ length: 12 }, () => ({ col: roll(4, 43), row: roll(4, 43) }));
  const floor = dig(grid, [START, ...lairs]);
  const isWall = (cell: Cell) => !floor.has(cell);
  const map = createTileMap(grid, {
    sheet: dungeonSheet(),
    tiles: { floor: 0, wall: 1, step: { color: 0x66ddff, opacity: 0.35 } },
    layers: { ground: (cell) => (isWall(cell) ? 'wall' : 'floor'), path: [] },
  });
  const [ground, path] = [map.layer('ground', 'tiles'), map.layer('path', 'tiles')];
  for (const cell of grid.keys()) ground.setOpacity(cell, 0);
  const isUnknown = (cell: Cell) => ground.opacityAt(cell) === 0;
  await pixiMap(app, map, { Container, Sprite, Texture });

  const hero = app.stage.addChild(figureArt('hero'));
  const pieces = pixiPieces<Sprite>(grid).place(hero, START);
  for (const lair of lairs)
    if (distance(grid, lair, START) > 9 && !pieces.at(lair))
      pieces.place(app.stage.addChild(figureArt('goblin')), lair);
  const goblins = () => [...pieces].filter(([piece]) => piece !== hero);
  const here = () => pieces.cellOf(hero) as Cell;
  const walkers = pixiWalkers(app, pieces, { obstacles: isWall, speed: 7, closeUp: true });
  const camera = pixiCamera(app, { bounds: grid, clamp: true, minZoom: 1, maxZoom: 4 });
  const followHero = () => camera.follow(hero, { smoothing: 120 });
  camera.zoomBy(2);
  void camera.centerOn(hero);

  let lit = new CellMap<number>();
  function lookAround(): void {
    for (const cell of lit.keys()) ground.setTint(cell, REMEMBERED);
    const seen = fieldOfView(grid, here(), TORCH, { opaque: isWall, lightWalls: true, round: true });
    lit = new CellMap(seen.map((cell) => [cell, 255 - 11 * distance(grid, cell, here())]));
    for (const [cell, glow] of lit) {
      ground.setOpacity(cell, 1);
      ground.setTint(cell, (glow << 16) | ((0.9 * glow) << 8) | (0.7 * glow));
    }
    for (const [goblin, cell] of goblins()) {
      if (!goblin.visible && lit.has(cell)) walkers.stop(hero);
      goblin.visible = lit.has(cell);
    }
  }

  let health = 10;
  function endTurn(): void {
    lookAround();
    for (const [goblin, cell] of goblins().filter(([each]) => each.visible)) {
      const next = walkers.pathTo(goblin, here(), { within: 1 })?.cells[1];
      if (distance(grid, cell, here()) === 1) health = Math.max(0, health - 1);
      else if (next && !pieces.at(next)) void walkers.along(goblin, [next]);
    }
    say(
      health > 0
        ? `Health: ${health}. Goblins left: ${goblins().length}.`
        : 'You have fallen. Reload for another dungeon.',
    );
    if (health === 0) walkers.destroy();
  }
  function strike(goblin: Sprite): void {
    goblin.destroy();
    endTurn();
  }
  walkers.on('stepstart', ({ piece }) => piece === hero && endTurn());
  walkers.on('bump', ({ other }) => other && strike(other));
  walkers.on('rest', ({ piece }) => piece === hero && preview(undefined));

  const known = { obstacles: (cell: Cell) => isWall(cell) || isUnknown(cell), closest: true };
  let aim: Cell | undefined;
  function preview(cell: Cell | undefined): void {
    aim = cell;
    path.clear();
    const steps = cell && health > 0 ? walkers.pathTo(hero, cell, known)?.cells : undefined;
    for (const step of steps?.slice(1) ?? []) path.setTile(step, 'step');
  }
  const input = pixiInput(app, grid);
  input.on('hover', ({ cell }) => walkers.isWalking(hero) || preview(cell));
  input.on('tap', ({ cell }) => {
    const goblin = distance(grid, cell, here()) === 1 && pieces.at(cell);
    if (health === 0) return;
    if (goblin) return strike(goblin);
    if (!sameCell(cell, aim)) return preview(cell);
    followHero();
    void walkers.goTo(hero, cell, known);
  });

  const held = { ArrowLeft: 0, ArrowRight: 0, ArrowUp: 0, ArrowDown: 0 };
  function onKey(event: KeyboardEvent): void {
    if (!(event.key in held) || health === 0) return;
    event.preventDefault();
    Object.assign(held, { [event.key]: Number(event.type === 'keydown') });
    followHero();
    walkers.steer(hero, { x: held.ArrowRight - held.ArrowLeft, y: held.ArrowDown - held.ArrowUp });
  }
  for (const type of ['keydown', 'keyup'] as const) addEventListener(type, onKey);

  followHero();
  lookAround();
  say('Hold the arrow keys, or tap a cell twice to travel. Walk into a goblin to strike it.');
  return { input, map, pieces, hero, walkers, camera };
};
