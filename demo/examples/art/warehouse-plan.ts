import { type Cell, CellMap, GridBiMap, sameCell, squareLayout } from 'grid-bimap';

/** `#` is a wall, `o` a crate, `x` a place for one, and `@` the keeper. */
const PLAN = ['#######', '#..#..#', '#.o...#', '#x.o#.#', '#.#@..#', '#x..o.#', '#..#.x#', '#######'];

const marked = (mark: string): Cell[] =>
  PLAN.flatMap((line, row) => [...line].flatMap((each, col) => (each === mark ? { col, row } : [])));

export const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 64 }), cols: 7, rows: PLAN.length });
export const walls = new CellMap(marked('#').map((cell) => [cell, true]));
export const goals = new CellMap(marked('x').map((cell) => [cell, true]));
export const START = { keeper: marked('@')[0] as Cell, crates: marked('o') };

export type Game = typeof START;

export const hasCrate = ({ crates }: Game, cell: Cell): boolean =>
  crates.some((crate) => sameCell(crate, cell));

export function describeCell(game: Game, cell: Cell): string {
  const standing = hasCrate(game, cell) ? 'Crate' : sameCell(game.keeper, cell) ? 'You' : 'Floor';
  return `${walls.has(cell) ? 'Wall' : standing}${goals.has(cell) ? ' on a goal' : ''}, column ${cell.col}, row ${cell.row}`;
}
