import type { Layout } from '../geometry/layout.js';
import { type Cell, type Point, sameCell } from '../geometry/space.js';

/** The way from a cell to one of its neighbours. `col` and `row` are what it adds. */
export interface Step extends Readonly<Cell> {
  /** Its place among all of the steps from its cell, diagonal ones included. */
  readonly index: number;
  /** How it moves the cell's middle, in unit coordinates. */
  readonly shift: Point;
  /** The same number for all steps in one direction, from 0. */
  readonly heading: number;
  /** The step back. */
  reverse: Step;
  /** For a diagonal step, the two chains of edge steps that lead round its corner. */
  ways: readonly (readonly Step[])[] | undefined;
}

/** The steps from a cell, clockwise. */
export interface StepsAround {
  readonly edgeSteps: readonly Step[];
  /** To the cells that share only a corner as well. */
  readonly allSteps: readonly Step[];
}

/** Cells whose numbers have the same parities have the same surroundings. */
export const parityOf = (col: number, row: number): number => (col & 1) + 2 * (row & 1);

/** One cell for each value of `parityOf`. */
export const PARITY_SAMPLES: readonly Cell[] = [
  { col: 0, row: 0 },
  { col: 1, row: 0 },
  { col: 0, row: 1 },
  { col: 1, row: 1 },
];

/** The cells that meet at one of a cell's corners, starting with it. Each shares an edge with the next. */
export function aroundCorner(layout: Layout, cell: Cell, corner: number): Cell[] {
  const cells = [cell];
  let here = cell;
  let next = layout.edgeNeighbors(cell)[corner] as Cell;
  while (!sameCell(next, cell)) {
    cells.push(next);
    const beyond = layout.edgeNeighbors(next);
    const edgeBack = beyond.findIndex((back) => sameCell(back, here));
    here = next;
    next = beyond[(edgeBack + 1) % beyond.length] as Cell;
  }
  return cells;
}

const roundsOf = (layout: Layout, cell: Cell): Cell[][] =>
  layout.corners(cell).map((_, corner) => aroundCorner(layout, cell, corner));

/** A round starts with the cell itself, runs anticlockwise, and ends with a cell of the round before. */
const neighborsIn = (rounds: Cell[][]): Cell[] => rounds.flatMap((round) => round.slice(1, -1).reverse());

/** The surroundings for each parity, on a layout whose middles are `middleOf`. */
export function surroundingsOn(unit: Layout, middleOf: (cell: Cell) => Point): StepsAround[] {
  const angles: number[] = [];
  function headingOf(from: Cell, to: Cell): number {
    // By the centres and not the middles, so that a row of triangles is straight.
    const start = unit.cellToWorld(from);
    const end = unit.cellToWorld(to);
    const angle = Math.round(1e6 * Math.atan2(end.y - start.y, end.x - start.x));
    if (!angles.includes(angle)) angles.push(angle);
    return angles.indexOf(angle);
  }

  const stepsByParity = PARITY_SAMPLES.map((cell) =>
    neighborsIn(roundsOf(unit, cell)).map((next, index) => {
      const shift = {
        x: (middleOf(next).x - middleOf(cell).x) | 0,
        y: (middleOf(next).y - middleOf(cell).y) | 0,
      };
      const heading = headingOf(cell, next);
      // `reverse` and `ways` lead to other steps, so they are filled in below.
      const step = {
        col: next.col - cell.col,
        row: next.row - cell.row,
        index,
        shift,
        heading,
        reverse: undefined,
        ways: undefined,
      };
      return step as Omit<Step, 'reverse'> as Step;
    }),
  );
  const stepBetween = (from: Cell, to: Cell): Step =>
    stepsByParity[parityOf(from.col, from.row)]?.find(
      ({ col, row }) => from.col + col === to.col && from.row + row === to.row,
    ) as Step;
  const stepsAlong = (cells: Cell[]): Step[] =>
    cells.slice(1).map((next, i) => stepBetween(cells[i] as Cell, next));

  return PARITY_SAMPLES.map((cell, parity) => {
    for (const round of roundsOf(unit, cell)) {
      for (const [place, next] of [...round.entries()].slice(1, -1)) {
        const step = stepBetween(cell, next);
        step.reverse = stepBetween(next, cell);
        if (place > 1)
          step.ways = [
            stepsAlong(round.slice(0, place + 1)),
            stepsAlong([cell, ...round.slice(place).reverse()]),
          ];
      }
    }
    const allSteps = stepsByParity[parity] ?? [];
    return { allSteps, edgeSteps: allSteps.filter((step) => !step.ways) };
  });
}
