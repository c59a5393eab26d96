import {
  type Cell,
  CellMap,
  createTileMap,
  distance,
  fieldOfView,
  GridBiMap,
  type Point,
  sameCell,
  squareLayout,
} from 'grid-bimap';
import { pixiCamera, pixiInput, pixiMap, pixiPieces, pixiWalkers } from 'grid-bimap/pixi';
import { Container, Sprite, Texture } from 'pixi.js';
import { holdKeys } from '../page/arrows.js';
import { dungeonSheet, figureArt } from './art/dungeon.js';
import { digDungeon } from './art/dungeon-plan.js';
import { pixiStage } from './art/pixi-stage.js';
import type { Example } from './shell.js';

const [TORCH, REMEMBERED] = [6, 0x45507a];
const START = { col: 24, row: 24 };

export const start: Example = async ({ stage, say, button, offerNewGame, random }) => {
  const app = await pixiStage(stage);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 16 }), cols: 48, rows: 48 });
  const { lairs, isWall } = digDungeon(grid, START, random);
  const map = createTileMap(grid, {
    sheet: dungeonSheet(),
    tiles: { floor: 0, wall: 1, step: { color: 0x66ddff, opacity: 0.35 } },
    layers: { ground: (cell) => (isWall(cell) ? 'wall' : 'floor'), path: [] },
  });
  const [ground, path] = [map.layer('ground', 'tiles'), map.layer('path', 'tiles')];
  for (const cell of grid.keys()) ground.setOpacity(cell, 0);
  await pixiMap(app, map, { Container, Sprite, Texture });

  const hero = app.stage.addChild(figureArt('hero'));
  const pieces = pixiPieces<Sprite>(grid).place(hero, START);
  for (const lair of lairs.filter((cell) => distance(grid, cell, START) > 9))
    if (!pieces.at(lair)) pieces.place(app.stage.addChild(figureArt('goblin')), lair);
  const goblins = () => [...pieces].filter(([piece]) => piece !== hero);
  const here = () => pieces.cellOf(hero) as Cell;
  const walkers = pixiWalkers(app, pieces, { obstacles: isWall, speed: 7, closeUp: true });
  const camera = pixiCamera(app, { bounds: grid, clamp: true, minZoom: 1, maxZoom: 4 });
  const followHero = () => camera.follow(hero, { smoothing: 120 });
  camera.zoomBy(2);
  void camera.centerOn(hero);

  let [lit, health] = [new CellMap<number>(), 10];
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
  function endTurn(): void {
    lookAround();
    for (const [goblin, cell] of goblins().filter(([each]) => each.visible)) {
      const next = walkers.pathTo(goblin, here(), { within: 1 })?.cells[1];
      if (distance(grid, cell, here()) === 1) health = Math.max(0, health - 1);
      else if (next && !pieces.at(next)) void walkers.along(goblin, [next]);
    }
    const ending = health === 0 ? 'You have fallen.' : goblins().length === 0 ? 'You have won!' : '';
    say(`Health: ${health}. Goblins left: ${goblins().length}. ${ending}`);
    if (health === 0) walkers.destroy();
  }

  // A blow lets go of the key for a moment, so that one press does not also step.
  let [held, isStriking]: [Point | undefined, boolean] = [undefined, false];
  function steer(direction: Point | undefined): void {
    held = direction;
    if (!isStriking) walkers.steer(hero, held);
  }
  function strike(goblin: Sprite): void {
    isStriking = true;
    walkers.stop(hero);
    goblin.destroy();
    endTurn();
    setTimeout(() => {
      isStriking = false;
      steer(held);
    }, 250);
  }
  holdKeys(steer);
  walkers.on('bump', ({ other }) => other && strike(other));
  walkers.on('rest', ({ piece }) => piece === hero && preview(undefined));
  walkers.on('stepstart', ({ piece }) => {
    if (piece !== hero) return;
    followHero();
    endTurn();
  });

  const known = { obstacles: (cell: Cell) => isWall(cell) || ground.opacityAt(cell) === 0, closest: true };
  const goblinAt = (cell: Cell) =>
    goblins().find(([{ visible }, own]) => visible && sameCell(own, cell))?.[0];
  let aim: Cell | undefined;
  function preview(cell: Cell | undefined): void {
    aim = cell;
    path.clear();
    const shown =
      cell && health > 0 && walkers.pathTo(hero, cell, { ...known, within: goblinAt(cell) ? 1 : 0 });
    for (const step of shown ? shown.cells.slice(1) : []) path.setTile(step, 'step');
  }
  const input = pixiInput(app, grid, { buttons: [0] });
  input.on('hover', ({ cell }) => walkers.isWalking(hero) || preview(cell));
  input.on('tap', ({ cell }) => {
    const goblin = goblinAt(cell);
    if (health === 0) return;
    if (goblin && distance(grid, cell, here()) === 1) strike(goblin);
    else if (!sameCell(cell, aim)) preview(cell);
    else void (goblin ? walkers.approach(hero, goblin, known) : walkers.goTo(hero, cell, known));
  });

  button('Find the hero', followHero);
  offerNewGame(() => health > 0 && goblins().length > 0 && 'Leave this dungeon for another?');
  followHero();
  endTurn();
  return { input, map, pieces, hero, walkers, camera };
};
