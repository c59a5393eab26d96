import { type Cell, cellKey, distance, fieldOfView, lineOfSight, type SightOptions } from 'grid-bimap';
import { type Game, KINDS, type Unit } from './game.js';

const SIGHT_RADIUS = 5;

/** Walls, forests and higher ground hide what is behind them. One sees over a forest from above. */
function sightFrom(game: Game, eye: Cell): SightOptions {
  const topOf = (cell: Cell) => game.levelAt(cell) + (game.terrainAt(cell) === 'forest' ? 1 : 0);
  return { walls: game.walls, opaque: (cell) => topOf(cell) > game.levelAt(eye) };
}

/** The keys of the cells that blue sees, and of the keep, which is known. */
export function visibleCells(game: Game): Set<string> {
  const eyes = game.units('blue').flatMap((unit) => game.cellsOf(unit));
  const keep = game.units().flatMap((unit) => (unit.kind === 'keep' ? game.cellsOf(unit) : []));
  const seen = eyes.flatMap((eye) => fieldOfView(game.grid, eye, SIGHT_RADIUS, sightFrom(game, eye)));
  return new Set([...seen, ...keep].map(cellKey));
}

/** Whether the unit could strike the target if it stood on `from`. */
export const canStrike = (game: Game, unit: Unit, from: Cell, target: Unit): boolean =>
  game
    .cellsOf(target)
    .some(
      (cell) =>
        distance(game.grid, from, cell) <= KINDS[unit.kind].range &&
        lineOfSight(game.grid, from, cell, sightFrom(game, from)),
    );
