import {
  type Cell,
  cellCursor,
  distance,
  GridBiMap,
  type Point,
  squareLayout,
  stepToward,
  traceCell,
} from 'grid-bimap';
import { phaserInput, phaserPieces } from 'grid-bimap/phaser';
import Phaser from 'phaser';
import { gemArt, KINDS } from './art/gems.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import type { Example } from './shell.js';

type Gem = Phaser.GameObjects.Image;
const UP = { x: 0, y: -1 };
const LEFT = { x: -1, y: 0 };

export const start: Example = async ({ stage, say, button }) => {
  const scene = await phaserStage(stage, { width: 760, height: 1080 });
  const layout = squareLayout({ tileWidth: 100, gap: 6, origin: { x: 12, y: 12 } });
  const grid = new GridBiMap({ layout, cols: 7, rows: 10 });
  const slots = scene.add.graphics().fillStyle(0x21405e).beginPath();
  for (const cell of grid.keys()) traceCell(grid, cell, slots);
  slots.fillPath();

  const tweens: Promise<unknown>[] = [];
  const tween = (targets: Gem | Gem[], to: object) =>
    tweens.push(
      new Promise((onComplete) =>
        scene.tweens.add({ targets, ...to, duration: 220, ease: 'Quad', onComplete }),
      ),
    );
  const settle = () => Promise.all(tweens.splice(0));
  const pieces = phaserPieces<Gem>(grid, { move: tween });

  /** The cell and all beyond it, in one direction. */
  const ray = (cell: Cell | undefined, direction: Point): Cell[] =>
    cell ? [cell, ...ray(stepToward(grid, cell, direction), direction)] : [];

  function matchesAt(cell: Cell): Gem[] {
    const trios = [UP, LEFT].map((direction) =>
      ray(cell, direction)
        .slice(0, 3)
        .flatMap((each) => pieces.at(each) ?? []),
    );
    return trios
      .filter((gems) => gems.length === 3 && gems.every(({ name }) => name === gems[0]?.name))
      .flat();
  }
  const matches = () => [...new Set([...grid.keys()].flatMap(matchesAt))];

  function addGem(cell: Cell): Gem {
    const kind = Phaser.Math.RND.pick(KINDS);
    const gem = addArt(scene, kind, () => gemArt(kind)).setName(kind);
    pieces.place(gem.setPosition(grid.cellToWorld(cell).x, -60), cell);
    return gem;
  }

  function fall(): void {
    for (const cell of [...grid.keys()].reverse()) {
      const [gem] = ray(cell, UP).flatMap((above) => pieces.at(above) ?? []);
      if (!gem) addGem(cell);
      else if (gem !== pieces.at(cell)) pieces.place(gem, cell);
    }
  }

  let score = 0;
  async function play(a: Gem, b: Gem): Promise<void> {
    input.enabled = false;
    pieces.swap(a, b);
    await settle();
    if (matches().length === 0) pieces.swap(a, b);
    for (let gems = matches(); gems.length > 0; gems = matches()) {
      score += gems.length;
      say(`Score: ${score}`);
      tween(gems, { scale: 0 });
      await settle();
      for (const gem of gems) gem.destroy();
      fall();
      await settle();
    }
    await settle();
    input.enabled = true;
  }

  function deal(): void {
    for (const [gem] of [...pieces]) gem.destroy();
    for (const cell of grid.keys()) {
      for (let gem = addGem(cell); matchesAt(cell).length > 0; gem = addGem(cell)) gem.destroy();
    }
  }

  const input = phaserInput(scene, grid, { swipeTime: Infinity });
  input.on('swipe', ({ cell, neighbor }) => {
    const [a, b] = [pieces.at(cell), neighbor && pieces.at(neighbor)];
    if (a && b) void play(a, b);
  });
  let chosen: Gem | undefined;
  input.on('tap', ({ cell }) => {
    const [first, gem] = [chosen?.setScale(1), pieces.at(cell)];
    const from = first && pieces.cellOf(first);
    const isSwap = first && gem && from && distance(grid, from, cell) === 1;
    chosen = isSwap ? undefined : gem?.setScale(1.2);
    if (isSwap) void play(first, gem);
    else say(`Swap the ${gem?.name} with a neighbour.`);
  });
  const cursor = cellCursor(input, { label: 'Gems', describe: (cell) => pieces.at(cell)?.name ?? 'Empty' });
  button('New gems', () => input.enabled && deal());
  deal();
  say('Swipe a gem toward its neighbour, or tap both, to line up three.');
  await settle();
  return { input, cursor, pieces, matches };
};
