import { type Cell, edgeBetween, findPath, sameCell } from 'grid-bimap';
import type { Game, Unit } from './game.js';
import { attacksOf, carryOut, type Deed, endOf, movement, type Order, walksOf } from './orders.js';

/** Strikes the weakest foe within reach, or else walks toward the nearest. */
export function chooseOrder(game: Game, unit: Unit): Order | undefined {
  const [attack] = attacksOf(game, unit).sort((a, b) => (a.target?.health ?? 0) - (b.target?.health ?? 0));
  if (attack) return attack;
  const from = game.pieces.cellOf(unit) as Cell;
  const options = movement(game, unit);
  const routes = game
    .units(unit.side === 'blue' ? 'red' : 'blue')
    .flatMap((foe) => game.cellsOf(foe))
    .flatMap((goal) => {
      // The last step stands for the blow, which cannot go through a portal.
      const lastStep = (at: Cell) => (edgeBetween(game.grid, at, goal) ? 1 : Infinity);
      const cost = (to: Cell, at: Cell) =>
        sameCell(to, goal) ? lastStep(at) : (options.cost?.(to, at) ?? 1);
      return findPath(game.grid, from, goal, { ...options, cost }) ?? [];
    });
  const route = routes.sort((a, b) => a.cost - b.cost)[0]?.cells ?? [];
  const walks = walksOf(game, unit);
  return route
    .slice(1)
    .flatMap((cell) => walks.filter((walk) => sameCell(endOf(walk), cell)))
    .at(-1);
}

/** Plays red's turn and starts blue's next. */
export function endTurn(game: Game): Deed[] {
  const deeds: Deed[] = [];
  for (const unit of game.units('red')) {
    const order = unit.kind !== 'keep' && !game.winner && chooseOrder(game, unit);
    if (order) deeds.push(carryOut(game, order));
  }
  for (const unit of game.units()) unit.moved = unit.attacked = false;
  game.turn++;
  return deeds;
}
