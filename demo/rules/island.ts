import {
  type Cell,
  cellCorners,
  cellsInCircle,
  cellsInPolygon,
  floodFill,
  GridBiMap,
  type Layout,
  neighbors,
  type Point,
  range,
  spiral,
} from 'grid-bimap';
import { Game, type Kind, newUnit, type Side } from './game.js';

// The island is planned in world coordinates, so one plan serves every layout.
const COAST = [
  [-70, -305],
  [80, -300],
  [190, -190],
  [205, 40],
  [170, 215],
  [50, 305],
  [-110, 280],
  [-200, 120],
  [-195, -160],
].map(([x = 0, y = 0]) => ({ x, y }));
const KEEP = { x: 0, y: -250 };
const CAMPS = { blue: { x: 0, y: 190 }, red: { x: 0, y: -150 } };
const PORTALS = [
  { x: -160, y: 170 },
  { x: 160, y: -150 },
] as const;
const ARMIES: Record<Side, Kind[]> = {
  blue: ['knight', 'archer', 'scout'],
  red: ['scout', 'archer', 'scout'],
};

/** Chooses among items, the same way for the same seed. */
function chooser(seed: number): <T>(items: readonly T[]) => T {
  let state = seed;
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[
      (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 12) % items.length
    ] as (typeof items)[number];
  };
}

function raiseLand(game: Game, choose: ReturnType<typeof chooser>): void {
  const { grid } = game;
  const isCoast = (cell: Cell) => neighbors(grid, cell).length < grid.corners(cell).length;
  for (const cell of grid.keys())
    game.shape(cell, isCoast(cell) ? choose(['sand', 'sand', 'sand', 'grass'] as const) : 'grass');
  const lowland = () =>
    [...grid.keys()].filter(
      (cell) => game.terrainAt(cell) === 'grass' && game.levelAt(cell) === 1 && !isCoast(cell),
    );
  for (const x of [-150, 150]) {
    const peak = choose(cellsInCircle(grid, { x, y: 10 }, 45));
    for (const cell of range(grid, peak, 1)) game.shape(cell, 'grass', choose([2, 2, 3]));
    game.shape(peak, 'grass', 4);
  }
  for (const terrain of ['water', 'water', 'water'] as const) game.shape(choose(lowland()), terrain);
  for (let wood = 0; wood < 6; wood++) {
    const heart = choose(lowland());
    for (const cell of [heart, choose(neighbors(grid, heart))]) game.shape(cell, 'forest');
  }
}

function settle(game: Game, choose: ReturnType<typeof chooser>): void {
  const { grid, pieces, portals, walls } = game;
  const cellNear = (point: Point) => grid.nearestCell(point) as Cell;
  const isFree = (cell: Cell) => !pieces.at(cell) && !portals.has(cell) && game.terrainAt(cell) !== 'water';

  // The keep stands on all the cells round one corner: three hexes, four squares or six triangles.
  const [corner] = cellCorners(grid, cellNear(KEEP)).sort((a, b) => b.cells.length - a.cells.length);
  const footprint = corner?.cells as [Cell, ...Cell[]];
  for (const cell of footprint) game.shape(cell, 'grass', 2);
  pieces.place(newUnit('keep', 'red'), footprint[0], { footprint });

  portals.set(cellNear(PORTALS[0]), cellNear(PORTALS[1]));
  for (const cell of [...portals].flat()) game.shape(cell, 'sand', 1);
  for (const side of ['blue', 'red'] as const) {
    for (const kind of ARMIES[side]) {
      const cell = spiral(grid, cellNear(CAMPS[side]), 5).find(isFree) as Cell;
      if (game.terrainAt(cell) === 'forest') game.shape(cell, 'grass');
      pieces.place(newUnit(kind, side), cell);
    }
  }

  const borders = cellsInCircle(grid, { x: 0, y: 0 }, 130).flatMap((cell) =>
    neighbors(grid, cell).map((next): [Cell, Cell] => [cell, next]),
  );
  const level = borders.filter(([a, b]) => isFree(a) && isFree(b) && game.levelAt(a) === game.levelAt(b));
  for (let wall = 0; wall < 5; wall++) walls.set(...choose(level), true);
}

/** A new game in which every unit can reach every other on foot. */
export function newGame(layout: Layout, seed: number): Game {
  const choose = chooser(seed);
  for (;;) {
    const game = new Game(new GridBiMap({ layout, cells: cellsInPolygon(layout, COAST) }), seed);
    raiseLand(game, choose);
    settle(game, choose);
    const isOpen = (cell: Cell) => game.terrainAt(cell) !== 'water' && game.pieces.at(cell)?.kind !== 'keep';
    const [start] = game.units('blue').flatMap((unit) => game.cellsOf(unit));
    const joined = floodFill(game.grid, start as Cell, { include: isOpen, walls: game.walls });
    const stranded = [...game.grid.keys()].filter(isOpen).length - joined.length;
    // A few cells may lie behind the keep.
    if (
      stranded <= 4 &&
      game
        .units()
        .every((unit) => unit.kind === 'keep' || joined.some((cell) => game.pieces.at(cell) === unit))
    )
      return game;
  }
}
