import type { Cell, Edge } from 'grid-bimap';
import type { Game, Terrain } from './game.js';

export type Brush = Terrain | 'raise' | 'lower';

/** Nothing floods a unit or a portal, and the keep's ground stays as it is. */
export function applyBrush(game: Game, brush: Brush, cell: Cell): void {
  const occupant = game.pieces.at(cell);
  const terrain = game.terrainAt(cell);
  if (occupant?.kind === 'keep' || (brush === 'water' && (occupant || game.portals.has(cell)))) return;
  if (brush === 'raise') game.shape(cell, terrain === 'water' ? 'sand' : terrain, game.levelAt(cell) + 1);
  else if (brush === 'lower') game.shape(cell, terrain, game.levelAt(cell) - 1);
  else game.shape(cell, brush);
}

/** An edge on the coast has one cell, and takes no wall. */
export function toggleWall(game: Game, edge: Edge | undefined): void {
  const [a, b] = edge?.cells ?? [];
  if (a && b && !game.walls.delete(a, b)) game.walls.set(a, b, true);
}
