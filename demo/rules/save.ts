import { type Cell, GridBiMap, type GridSave } from 'grid-bimap';
import { Game, KINDS, TERRAIN, type Terrain, TOP_LEVEL, type Unit } from './game.js';

interface Save {
  format: 1;
  seed: number;
  turn: number;
  board: GridSave;
  /** For each cell, in the board's order. */
  land: [Terrain, level: number][];
  walls: (readonly [Cell, Cell])[];
  portals: [Cell, Cell][];
  units: (Unit & { cells: Cell[] })[];
}

export function saveGame(game: Game): string {
  const save: Save = {
    format: 1,
    seed: game.seed,
    turn: game.turn,
    board: game.grid.clone().setLayout(game.layout).toJSON(),
    land: Array.from(game.grid.keys(), (cell) => [game.terrainAt(cell), game.levelAt(cell)]),
    walls: [...game.walls.keys()],
    portals: [...game.portals],
    units: game.units().map((unit) => ({ ...unit, cells: game.cellsOf(unit) })),
  };
  return JSON.stringify(save);
}

function check(name: string, isSound: unknown): asserts isSound {
  if (!isSound) throw new Error(`The save's ${name} is damaged; start a new game.`);
}

const isWithin = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

/** A whole game, or an error. */
export function loadGame(text: string): Game {
  const save: Save = JSON.parse(text);
  check('format', save.format === 1);
  check('turn', isWithin(save.turn, 1, Infinity) && Number.isInteger(save.seed));
  const grid = GridBiMap.fromJSON(save.board);
  const game = new Game(grid, save.seed);
  game.turn = save.turn;
  check('land', grid.size > 0 && save.land.length === grid.size);
  for (const [i, cell] of [...grid.keys()].entries()) {
    const [terrain, level] = save.land[i] as Save['land'][number];
    check('land', Object.hasOwn(TERRAIN, terrain) && isWithin(level, 0, TOP_LEVEL));
    game.shape(cell, terrain, level);
  }
  check(
    'wall or portal',
    [...save.walls, ...save.portals].every(([a, b]) => grid.has(a) && grid.has(b)),
  );
  for (const [a, b] of save.walls) game.walls.set(a, b, true);
  for (const [a, b] of save.portals) game.portals.set(a, b);
  for (const { kind, side, health, moved, attacked, cells } of save.units) {
    check(
      'unit',
      Object.hasOwn(KINDS, kind) && ['blue', 'red'].includes(side) && isWithin(health, 1, KINDS[kind].health),
    );
    check(
      'unit',
      cells[0] &&
        (cells.length === 1 || kind === 'keep') &&
        typeof moved === 'boolean' &&
        typeof attacked === 'boolean',
    );
    game.pieces.place({ kind, side, health, moved, attacked }, cells[0], { footprint: cells });
  }
  return game;
}
