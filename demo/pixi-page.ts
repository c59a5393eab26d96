import {
  type Cell,
  CellMap,
  cellCursor,
  cellsInCircle,
  depthOf,
  distance,
  GridBiMap,
  Heightmap,
  traceCell,
} from 'grid-bimap';
import { pixiCamera, pixiInput, pixiOverlay, pixiPieces, pixiWalkers } from 'grid-bimap/pixi';
import { Container, Graphics, Text } from 'pixi.js';
import { pixiStage } from './examples/art/pixi-stage.js';
import { sendArrowsTo } from './page/arrows.js';
import { byId, paced, say } from './page/dom.js';
import { chosenLayout, offerLayouts } from './page/layout-picker.js';
import { followPointer } from './page/readout.js';
import { LAYOUTS } from './rules/layouts.js';

const LEVEL = 14;
const TOPS = [0xeed9a0, 0x8cc966, 0x6fb35a, 0x9aa58f, 0xf2f5f7];
const ADVICE = 'Tap a tile to send the red token there, and hold a tile to raise it.';
const HOME = { col: 0, row: 0 };

const layout = LAYOUTS[chosenLayout()];
const grid = new GridBiMap({ layout, cells: cellsInCircle(layout, { x: 0, y: 0 }, 240) });
const heights = new Heightmap(grid);
const levelOf = (cell: Cell) => (heights.get(cell) ?? 0) / LEVEL;
const makeHills = () =>
  heights.setAll(
    Array.from(grid.keys(), (cell) => [cell, Math.max(1, 5 - distance(grid, HOME, cell)) * LEVEL]),
  );
makeHills();

async function start(): Promise<void> {
  const app = await pixiStage(byId('stage'));
  const world = app.stage.addChild(new Container());
  const camera = pixiCamera(app, { container: world, bounds: heights });
  camera.fit(heights, 0.1);

  const blocks = new CellMap(Array.from(grid.keys(), (cell) => [cell, world.addChild(new Graphics())]));
  function draw(cell: Cell): void {
    const block = blocks.get(cell)?.clear() as Graphics;
    block.zIndex = depthOf(heights, cell);
    const line = { width: 1.5, color: 0x1c2333, alpha: 0.5, join: 'round' } as const;
    for (const [i, wall] of heights.walls(cell).entries())
      block
        .poly(wall)
        .fill(i % 2 ? 0xa8734a : 0x8a5a3b)
        .stroke(line);
    traceCell(heights, cell, block)
      .fill(TOPS[levelOf(cell) - 1])
      .stroke(line);
  }
  for (const cell of grid.keys()) draw(cell);
  heights.subscribe(({ cells }) => cells.forEach(draw));

  const light = world.addChild(new Graphics({ zIndex: 1e6 }));
  const token = world.addChild(new Graphics().ellipse(0, 8, 15, 7).fill({ color: 0, alpha: 0.3 }));
  token.circle(0, -4, 14).fill(0xef4444).stroke({ width: 3, color: 0xffffff });
  const pieces = pixiPieces(heights).place(token, HOME);

  const walkers = pixiWalkers(app, pieces, { speed: () => 1000 / Math.max(1, paced(110)) });

  function lightUp(cell: Cell | undefined): void {
    light.clear();
    if (cell) traceCell(heights, cell, light).stroke({ width: 3, color: 0xffffff });
  }
  function raise(cell: Cell, levels: number): void {
    const level = levelOf(cell) + levels;
    const isAllowed = level >= 1 && level <= TOPS.length;
    if (isAllowed) heights.set(cell, level * LEVEL);
    lightUp(cell);
    say(isAllowed ? ADVICE : `That tile can go no ${levels > 0 ? 'higher' : 'lower'}.`);
  }

  const input = pixiInput(app, heights, { container: world, tolerance: 10, buttons: [0] });
  for (const type of ['hover', 'press', 'miss'] as const) input.on(type, ({ cell }) => lightUp(cell));
  input.on('longpress', ({ cell }) => raise(cell, 1));
  input.on('tap', ({ cell }) => {
    void walkers.goTo(token, cell);
    say(ADVICE);
  });
  followPointer(input);
  const describe = (cell: Cell) => `${cell.col} ${cell.row}, level ${levelOf(cell)}`;
  const cursor = cellCursor(input, { label: 'The hills', describe });
  sendArrowsTo(cursor);
  byId('stage').addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    const levels = { '+': 1, '=': 1, '-': -1 }[key];
    if (levels && cursor.cell && !ctrlKey && !metaKey) raise(cursor.cell, levels);
  });
  byId('fit').addEventListener('click', () => camera.fit(heights, 0.1));
  byId('restart').addEventListener('click', () => {
    if (!confirm('Put every tile back to its first height?')) return;
    makeHills();
    lightUp(undefined);
    say(ADVICE);
  });
  say(ADVICE);

  const overlay = pixiOverlay(app, heights, { container: world, Graphics, Text });
  overlay.visible = false;
  byId('numbers').addEventListener('click', () => {
    overlay.visible = !overlay.visible;
    byId('numbers').ariaPressed = `${overlay.visible}`;
  });
  // For the console and the browser tests.
  Object.assign(window, { input, token });
}

offerLayouts(() => location.reload());
void start();
