import { type Cell, cellCursor, createTileMap, distance, GridBiMap, hexLayout, range } from 'grid-bimap';
import { phaserCamera, phaserInput, phaserMap, phaserPieces, phaserWalkers } from 'grid-bimap/phaser';
import { landSheet, noiseAt } from './art/hex-land.js';
import { addMinimap } from './art/minimap.js';
import { personArt } from './art/people.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import type { Example } from './shell.js';

const [UNSEEN, REMEMBERED] = [0x343c55, 0x8890a8];
const REALMS = { red: 0xff1177, violet: 0xaa55ff, gold: 0xffcc22 };
const CAMP = { col: 64, row: 40 };
const TO_WIN = 150;

export const start: Example = async ({ stage, say, button, offerNewGame, sendArrowsTo, random }) => {
  const scene = await phaserStage(stage);
  const grid = new GridBiMap({ layout: hexLayout({ radius: 26 }), cols: 128, rows: 80 });
  const heightOf = (cell: Cell) =>
    noiseAt(grid.cellToWorld(cell), 420) + 0.5 - distance(grid, cell, CAMP) / 70;
  const isWooded = (cell: Cell) => heightOf(cell) > 0.1 && noiseAt(grid.cellToWorld(cell), 110) > 0.3;
  const map = createTileMap(grid, {
    sheet: landSheet(),
    tiles: {
      sea: { color: 0x2f7de1, properties: { solid: true } },
      sand: { color: 0xe8d39a },
      grass: { color: 0x5aa85a },
      wood: 0,
      peak: { frame: 1, properties: { solid: true } },
      town: 2,
      ...Object.fromEntries(Object.entries(REALMS).map(([name, color]) => [name, { color, opacity: 0.55 }])),
    },
    layers: {
      ground: (cell) => (heightOf(cell) < -0.1 ? 'sea' : heightOf(cell) < 0.05 ? 'sand' : 'grass'),
      realms: [],
      things: (cell) => (heightOf(cell) > 1.25 ? 'peak' : isWooded(cell) && 'wood'),
    },
  });
  const obstacles = map.cellsWhere(({ properties }) => properties.solid);
  const [realms, things] = [map.layer('realms', 'tiles'), map.layer('things', 'tiles')];
  const isFree = (cell: Cell) => !obstacles.has(cell) && !realms.tileAt(cell);

  function shade(cells: Iterable<Cell>, tint: number | undefined): void {
    for (const cell of cells) for (const layer of map.layers) layer.setTint(cell, tint);
  }
  function found(town: Cell, realm: keyof typeof REALMS): void {
    const land = range(grid, town, 3).filter(isFree);
    realms.setTiles(land.map((cell) => [cell, realm]));
    things.setTile(town, 'town');
  }
  shade(grid.keys(), UNSEEN);
  for (const cell of grid.keys()) {
    if (!isFree(cell) || distance(grid, cell, CAMP) < 7 || random() > 0.004) continue;
    found(cell, cell.col < CAMP.col ? 'violet' : 'gold');
    shade(range(grid, cell, 4), REMEMBERED);
  }

  const scout = addArt(scene, 'hero', () => personArt('hero')).setScale(0.6);
  const pieces = phaserPieces(grid).place(scout, range(grid, CAMP, 6).find(isFree) ?? CAMP);
  const walkers = phaserWalkers(scene, pieces, { obstacles, speed: 6 });
  let inSight: Cell[] = [];
  function lookAround(): void {
    shade(inSight, REMEMBERED);
    inSight = range(grid, pieces.cellOf(scout) as Cell, 4);
    shade(inSight, undefined);
    tell();
  }
  const realmSize = () =>
    [...realms.grid.keys()].filter((cell) => realms.tileAt(cell)?.type === 'red').length;
  function tell(): void {
    const size = realmSize();
    const here = isFree(pieces.cellOf(scout) as Cell) ? 'You can found a town here.' : 'This land is taken.';
    say(`${size > 0 ? `Your realm has ${size} hexes.` : ''} ${size >= TO_WIN ? 'You have won!' : here}`);
  }
  lookAround();
  walkers.on('stepstart', lookAround);

  const camera = phaserCamera(scene, { bounds: grid, clamp: true, inertia: true, minZoom: 0.05 });
  void camera.centerOn(scout);
  addMinimap(scene, grid, pieces, camera, { x: 8, y: 8, width: 150, height: 82 });
  await phaserMap(scene, map, { piecesIn: 'things', smooth: true });

  const input = phaserInput(scene, grid, { camera: scene.cameras.main, buttons: [0] });
  input.on('tap', ({ cell }) => {
    camera.follow(scout, { smoothing: 200 });
    void walkers.goTo(scout, cell, { closest: true });
  });
  button('Found a town', () => {
    const cell = pieces.cellOf(scout) as Cell;
    if (isFree(cell)) found(cell, 'red');
    tell();
  });
  sendArrowsTo(cellCursor(input, { label: 'The world' }));
  offerNewGame(() => realmSize() > 0 && 'Leave your realm for a new world?');
  return { input, map, pieces, scout, walkers, camera };
};
