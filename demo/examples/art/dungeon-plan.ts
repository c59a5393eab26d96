import { type Cell, CellMap, type GridBiMap, line, range } from 'grid-bimap';

/** Square rooms, each with a corridor to the one before it. The first is round `start`, and the others are the `lairs`. */
export function digDungeon(grid: GridBiMap, start: Cell, random: () => number) {
  const roll = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const lairs = Array.from({ length: 12 }, () => ({ col: roll(4, 43), row: roll(4, 43) }));
  const cells = [start, ...lairs].flatMap((room, i, rooms) => {
    const before = rooms[i - 1] ?? room;
    const bend = { col: room.col, row: before.row };
    return [
      ...range(grid, room, roll(2, 3), { diagonals: true }),
      ...line(grid, before, bend),
      ...line(grid, bend, room),
    ];
  });
  const floor = new CellMap(cells.map((cell) => [cell, true]));
  return { lairs, isWall: (cell: Cell) => !floor.has(cell) };
}
