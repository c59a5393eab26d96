import { type Cell, cellCursor, createTileMap, distance, GridBiMap, squareLayout } from 'grid-bimap';
import { phaserInput, phaserMap, phaserPieces } from 'grid-bimap/phaser';
import type Phaser from 'phaser';
import { gemArt, KINDS } from './art/gems.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import { hasMove, linesEndingAt, linesOfThree, ray, UP } from './match-3/lines.js';
import type { Example } from './shell.js';

type Gem = Phaser.GameObjects.Image;
const TO_WIN = 150;

export const start: Example = async ({ stage, say, button, sendArrowsTo, pick }) => {
  const scene = await phaserStage(stage, { width: 760, height: 1080 });
  const layout = squareLayout({ tileWidth: 100, gap: 6, origin: { x: 12, y: 12 } });
  const grid = new GridBiMap({ layout, cols: 7, rows: 10 });
  await phaserMap(
    scene,
    createTileMap(grid, { tiles: { slot: { color: 0x21405e } }, layers: { slots: () => 'slot' } }),
  );

  const tweens: Promise<unknown>[] = [];
  const tween = (targets: Gem | Gem[], to: object) =>
    tweens.push(
      new Promise((onComplete) =>
        scene.tweens.add({ targets, ...to, duration: 220, ease: 'Quad', onComplete }),
      ),
    );
  const settle = () => Promise.all(tweens.splice(0));
  const pieces = phaserPieces<Gem>(grid, { move: tween });

  const kindAt = (cell: Cell) => pieces.at(cell)?.name;
  const matches = () => [...new Set(linesOfThree(grid, kindAt).flatMap((cell) => pieces.at(cell) ?? []))];

  function addGem(cell: Cell): Gem {
    const kind = pick(KINDS);
    const gem = addArt(scene, kind, () => gemArt(kind)).setName(kind);
    pieces.place(gem.setPosition(grid.cellToWorld(cell).x, -60), cell);
    return gem;
  }

  function fall(): void {
    for (const cell of [...grid.keys()].reverse()) {
      const [gem] = ray(grid, cell, UP).flatMap((above) => pieces.at(above) ?? []);
      if (!gem) addGem(cell);
      else if (gem !== pieces.at(cell)) pieces.place(gem, cell);
    }
  }

  let score = 0;
  let chosen: Gem | undefined;
  /** Enlarges a gem, or none, and says how things stand. */
  function choose(gem?: Gem): void {
    chosen?.setScale(1);
    chosen = gem?.setScale(1.2);
    const advice = gem ? `Swap the ${gem.name} with a neighbour.` : 'Line up three.';
    const isStuck = input.enabled && !hasMove(grid, kindAt);
    const news = score >= TO_WIN ? 'You have won!' : isStuck ? 'No move is left, so you have lost.' : advice;
    say(`${score > 0 ? `Score: ${score}.` : ''} ${news}`);
  }

  async function play(a: Gem, b: Gem): Promise<void> {
    input.enabled = false;
    choose();
    pieces.swap(a, b);
    await settle();
    if (matches().length === 0) pieces.swap(a, b);
    for (let gems = matches(); gems.length > 0; gems = matches()) {
      score += gems.length;
      choose();
      tween(gems, { scale: 0 });
      await settle();
      for (const gem of gems) gem.destroy();
      fall();
      await settle();
    }
    await settle();
    input.enabled = true;
    choose();
  }

  function deal(): void {
    [score, chosen] = [0, undefined];
    for (const [gem] of [...pieces]) gem.destroy();
    for (const cell of grid.keys()) {
      for (let gem = addGem(cell); linesEndingAt(grid, cell, kindAt).length > 0; gem = addGem(cell))
        gem.destroy();
    }
    choose();
  }

  const input = phaserInput(scene, grid, { swipeTime: Infinity, buttons: [0] });
  input.on('swipe', ({ cell, neighbor }) => {
    const [a, b] = [pieces.at(cell), neighbor && pieces.at(neighbor)];
    if (a && b) void play(a, b);
  });
  input.on('tap', ({ cell }) => {
    const [gem, from] = [pieces.at(cell), chosen && pieces.cellOf(chosen)];
    if (chosen && gem && from && distance(grid, from, cell) === 1) void play(chosen, gem);
    else choose(gem === chosen ? undefined : gem);
  });
  const cursor = cellCursor(input, { label: 'Gems', describe: (cell) => kindAt(cell) ?? 'Empty' });
  sendArrowsTo(cursor);
  button('New gems', () => input.enabled && deal());
  deal();
  await settle();
  return { input, cursor, pieces, matches };
};
