import {
  type Cell,
  cellCursor,
  depthOf,
  GridBiMap,
  Heightmap,
  isometricLayout,
  range,
  turnLayout,
  watchCells,
} from 'grid-bimap';
import { pixiCamera, pixiInput, pixiPieces } from 'grid-bimap/pixi';
import { Container, type Sprite } from 'pixi.js';
import { houseArt, houseTexture, landHeight, tileArt } from './art/hills.js';
import { pixiStage } from './art/pixi-stage.js';
import type { Example } from './shell.js';

const MIDDLE = { col: 250, row: 250 };
const TALLEST = 6;

export const start: Example = async ({ stage, say, button, offerNewGame, sendArrowsTo, pick }) => {
  const app = await pixiStage(stage);
  const layout = isometricLayout({ tileWidth: 64, tileHeight: 32 });
  const grid = new GridBiMap({ layout, cols: 500, rows: 500 });
  const heights = new Heightmap(grid);
  for (const cell of grid.keys()) heights.setSlope(cell, layout.corners(cell).map(landHeight));

  const world = app.stage.addChild(new Container());
  const camera = pixiCamera(app, {
    container: world,
    bounds: heights,
    inertia: true,
    minZoom: 0.7,
    maxZoom: 3,
  });
  camera.reveal(heights.cellToWorld(MIDDLE));

  // Only the tiles in view exist. A turn makes each of them leave and enter again.
  const tiles = watchCells(heights, {
    enter: (cell) =>
      world.addChild(Object.assign(tileArt(heights, cell), { zIndex: depthOf(heights, cell) })),
    leave: (_cell, tile) => tile.destroy(),
  });
  app.ticker.add(() => tiles.update(camera.visibleRect()));

  const houses = pixiPieces<Sprite>(heights);
  const floorsOf = new Map<Sprite, number>();

  function build(cell: Cell, floors: number): boolean {
    const isDryAndLevel = heights
      .getSlope(cell)
      ?.every((corner) => corner > 0 && corner === heights.get(cell));
    if (!isDryAndLevel || houses.at(cell)) return false;
    const house = world.addChild(houseArt(floors));
    houses.place(house, cell);
    floorsOf.set(house, floors);
    return true;
  }
  for (const [i, cell] of range(grid, MIDDLE, 9).entries()) if (i % 3 === 0) build(cell, pick([1, 2, 3, 4]));
  const tell = (news = '') => say(`${news} The town has ${houses.size} houses.`);

  const input = pixiInput(app, heights, { container: world, pieces: houses, buttons: [0] });
  input.on('tap', ({ cell, piece }) => {
    if (piece) {
      const floors = Math.min((floorsOf.get(piece) ?? 0) + 1, TALLEST);
      floorsOf.set(piece, floors);
      piece.texture = houseTexture(floors);
      tell(`Floors in this house: ${floors} of ${TALLEST}.`);
    } else tell(build(cell, 1) ? '' : 'A house needs dry, level ground of its own.');
  });

  button('Turn the view', () => {
    const pivot = heights.nearestCell(world.toLocal({ x: app.screen.width / 2, y: app.screen.height / 2 }));
    grid.setLayout(turnLayout(heights.layout, 1, pivot));
  });
  button('Find the town', () => camera.centerOn(heights.cellToWorld(MIDDLE), { duration: 400 }));
  offerNewGame(() => 'Pull the town down, and start another?');
  const describe = (cell: Cell) => (houses.at(cell) ? 'A house' : 'Open land');
  sendArrowsTo(cellCursor(input, { label: 'The town', describe }));
  tell();
  return { input, houses };
};
