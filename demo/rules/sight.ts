import { type Cell, cellKey, distance, fieldOfView, lineOfSight, type SightOptions } from 'grid-bimap';
import { type Game, KINDS, LEVEL_HEIGHT, type Unit } from './game.js';

const SIGHT_RADIUS = 5;

/** Just under a level, so that a hill of one level hides what is behind it. */
const EYE_HEIGHT = 0.9 * LEVEL_HEIGHT;

/** Walls, forests and hills hide what is behind them. One sees over a forest from above. */
function sightFrom(game: Game, eye: Cell): SightOptions {
  const opaque = (cell: Cell) => game.terrainAt(cell) === 'forest' && game.levelAt(cell) >= game.levelAt(eye);
  return { walls: game.walls, opaque, eyeHeight: EYE_HEIGHT };
}

/** The keys of the cells that blue sees, and of the keep, which is known. */
export function visibleCells(game: Game): Set<string> {
  const eyes = game.units('blue').flatMap((unit) => game.cellsOf(unit));
  const keep = game.units().flatMap((unit) => (unit.kind === 'keep' ? game.cellsOf(unit) : []));
  const seen = eyes.flatMap((eye) => fieldOfView(game.heights, eye, SIGHT_RADIUS, sightFrom(game, eye)));
  return new Set([...seen, ...keep].map(cellKey));
}

/** Whether the unit could strike the target if it stood on `from`. */
export const canStrike = (game: Game, unit: Unit, from: Cell, target: Unit): boolean =>
  game
    .cellsOf(target)
    .some(
      (cell) =>
        distance(game.grid, from, cell) <= KINDS[unit.kind].range &&
        lineOfSight(game.heights, from, cell, sightFrom(game, from)),
    );
