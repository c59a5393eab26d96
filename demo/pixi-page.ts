import {
  type Cell,
  cellKey,
  cellsInCircle,
  depthOf,
  distance,
  findPath,
  GridBiMap,
  Heightmap,
  traceCell,
} from 'grid-bimap';
import { pixiCamera, pixiInput, pixiOverlay, pixiPieces } from 'grid-bimap/pixi';
import { Container, Graphics, Text } from 'pixi.js';
import { pixiStage } from './examples/art/pixi-stage.js';
import { byId, paced } from './page/dom.js';
import { chosenLayout, offerLayouts } from './page/layout-picker.js';
import { followPointer } from './page/readout.js';
import { LAYOUTS } from './rules/layouts.js';

const LEVEL = 14;
const TOPS = [0xeed9a0, 0x8cc966, 0x6fb35a, 0x9aa58f, 0xf2f5f7];
const HOME = { col: 0, row: 0 };

const layout = LAYOUTS[chosenLayout()];
const grid = new GridBiMap({ layout, cells: cellsInCircle(layout, { x: 0, y: 0 }, 240) });
const heights = new Heightmap(grid);
for (const cell of grid.keys()) heights.set(cell, Math.max(1, 5 - distance(grid, HOME, cell)) * LEVEL);

async function start(): Promise<void> {
  const app = await pixiStage(byId('stage'));
  const world = app.stage.addChild(new Container());
  pixiCamera(app, { container: world, bounds: heights }).fit(heights.bounds(), 0.1);

  const blocks = new Map(
    Array.from(grid.keys(), (cell) => [
      cellKey(cell),
      world.addChild(new Graphics({ zIndex: depthOf(grid, cell) })),
    ]),
  );
  function draw(cell: Cell): void {
    const block = blocks.get(cellKey(cell))?.clear() as Graphics;
    const line = { width: 1.5, color: 0x1c2333, alpha: 0.5, join: 'round' } as const;
    for (const [i, wall] of heights.walls(cell).entries())
      block
        .poly(wall)
        .fill(i % 2 ? 0xa8734a : 0x8a5a3b)
        .stroke(line);
    traceCell(heights, cell, block)
      .fill(TOPS[(heights.get(cell) ?? 0) / LEVEL - 1])
      .stroke(line);
  }
  for (const cell of grid.keys()) draw(cell);
  heights.subscribe(({ cells }) => cells.forEach(draw));

  const light = world.addChild(new Graphics({ zIndex: 1e6 }));
  const token = world.addChild(new Graphics().ellipse(0, 8, 15, 7).fill({ color: 0, alpha: 0.3 }));
  token.circle(0, -4, 14).fill(0xef4444).stroke({ width: 3, color: 0xffffff });
  const pieces = pixiPieces(heights).place(token, HOME);

  let route: Cell[] = [];
  setInterval(() => {
    const next = paced(1) ? route.shift() : route.splice(0).at(-1);
    if (next) pieces.place(token, next);
  }, 110);

  const input = pixiInput(app, heights, { container: world, tolerance: 10 });
  input.on('tap', ({ cell }) => {
    route = findPath(grid, pieces.cellOf(token) ?? HOME, cell)?.cells ?? [];
  });
  input.on('longpress', ({ cell }) => {
    heights.set(cell, ((heights.get(cell) ?? 0) % (TOPS.length * LEVEL)) + LEVEL);
    light.clear();
  });
  input.on('hover', ({ cell }) => {
    light.clear();
    if (cell) traceCell(heights, cell, light).stroke({ width: 3, color: 0xffffff });
  });
  followPointer(input);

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
