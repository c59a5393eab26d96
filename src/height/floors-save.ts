import { GridBiMap } from '../board/grid-bimap.js';
import type { GridSave } from '../board/save.js';
import { refuse, SaveFormatError, show } from '../errors.js';
import { floorOf, onFloor } from '../geometry/floor-plan.js';
import type { Cell } from '../geometry/space.js';
import type { FloorStack } from './floor-stack.js';

/** A cell with the numbers of its own board. */
type SavedCell = [floor: string, col: number, row: number];

/** Saved floors: plain JSON. */
export interface FloorsSave {
  /** The version of this format. */
  format: 1;
  /** From the bottom up. */
  floors: { name: string; visible: boolean; grid: GridSave }[];
  /** The two ends of each join. */
  joins: [SavedCell, SavedCell][];
}

export function writeFloors({ all, pairs }: FloorStack): FloorsSave {
  const save = (cell: Cell): SavedCell => [
    all[floorOf(cell)]?.name as string,
    cell.col,
    onFloor(cell, 0).row,
  ];
  return {
    format: 1,
    floors: all.map(({ name, isVisible, grid }) => ({ name, visible: isVisible, grid: grid.toJSON() })),
    joins: pairs.map(([a, b]) => [save(a), save(b)]),
  };
}

const isListOf = (list: unknown, length: number): boolean => Array.isArray(list) && list.length === length;

/** Checks the shape of a save. The names, boards and cells are checked as they are put to use. */
export function readFloors(save: FloorsSave) {
  if (save?.format !== 1) refuse('format', save?.format, 'format 1, or update grid-bimap');
  if (!Array.isArray(save.floors)) refuse('floors', save.floors, 'a save from Floors.toJSON()');
  if (!Array.isArray(save.joins)) refuse('joins', save.joins, 'a list');
  const pairs = save.joins.map((join) => {
    if (!isListOf(join, 2) || !join.every((end) => isListOf(end, 3)))
      refuse('A join', join, 'two of [floor, col, row]');
    return join.map(([floor, col, row]) => ({ floor, cell: { col, row } }));
  });
  return { stack: save.floors, pairs };
}

/** The board of a saved floor. Its error is a part of that of the whole save, so it names the floor and the cause alone. */
export function openFloor({ name, grid }: FloorsSave['floors'][number]): GridBiMap {
  try {
    return GridBiMap.fromJSON(grid);
  } catch (error) {
    const { cause } = error as SaveFormatError;
    throw new SaveFormatError(`On the floor ${show(name)}: ${(cause as Error).message}`, { cause });
  }
}
