import { type Cell, type MoveOptions, reachable } from 'grid-bimap';
import { type Game, KINDS, TERRAIN, type Unit } from './game.js';
import { canStrike } from './sight.js';

/** A walk, which starts on the unit's own cell and may end there, and then perhaps a blow. */
export interface Order {
  unit: Unit;
  path: Cell[];
  target?: Unit;
}

/** An order that was carried out, with all that a scene needs to replay it. */
export interface Deed extends Order {
  damage: number;
  healthLeft: number;
}

/** Each level climbed costs one more. Friends can be passed, and foes cannot. */
export function movement(game: Game, unit: Unit): MoveOptions {
  const cost = (to: Cell, from: Cell) =>
    (game.pieces.at(to) ?? unit).side === unit.side && game.pieces.at(to)?.kind !== 'keep'
      ? TERRAIN[game.terrainAt(to)] + Math.max(0, game.levelAt(to) - game.levelAt(from))
      : Infinity;
  return { cost, minCost: 1, walls: game.walls, portals: game.portals };
}

/** Every walk that the unit can make now, cheapest first, starting with staying put. */
export function walksOf(game: Game, unit: Unit): Order[] {
  const budget = unit.moved ? 0 : KINDS[unit.kind].move;
  const reach = reachable(game.grid, game.pieces.cellOf(unit) as Cell, budget, movement(game, unit));
  return reach
    .cells()
    .filter((cell) => (game.pieces.at(cell) ?? unit) === unit)
    .map((cell) => ({ unit, path: reach.pathTo(cell)?.cells ?? [] }));
}

export const endOf = ({ path }: Order): Cell => path.at(-1) as Cell;

/** The cheapest way to strike each foe that the unit can get at this turn. */
export function attacksOf(game: Game, unit: Unit): Order[] {
  if (unit.attacked || !KINDS[unit.kind].damage) return [];
  const walks = walksOf(game, unit);
  return game.units(unit.side === 'blue' ? 'red' : 'blue').flatMap((target) => {
    const walk = walks.find((order) => canStrike(game, unit, endOf(order), target));
    return walk ? [{ ...walk, target }] : [];
  });
}

export const canAct = (game: Game, unit: Unit): boolean => !unit.moved || attacksOf(game, unit).length > 0;

/** A blow from higher ground does one more damage, and ends the unit's turn like any other. */
export function carryOut(game: Game, order: Order): Deed {
  const { unit, path, target } = order;
  game.pieces.place(unit, endOf(order));
  unit.moved ||= path.length > 1 || !!target;
  if (!target) return { ...order, damage: 0, healthLeft: 0 };
  const isAbove = game.cellsOf(target).every((cell) => game.levelAt(cell) < game.levelAt(endOf(order)));
  const damage = KINDS[unit.kind].damage + (isAbove ? 1 : 0);
  unit.attacked = true;
  target.health = Math.max(0, target.health - damage);
  if (!target.health) game.pieces.remove(target);
  return { ...order, damage, healthLeft: target.health };
}
