import { type Cell, isCell, sameCell } from '../geometry/space.js';
import { parityOf, type Step } from './steps.js';
import type { Tiling } from './tiling.js';

/** Whether a step from a cell is on some best way to the end. */
export type LeadsOn = (from: Cell, step: Step) => boolean;

/** Walks the straightest of the best ways from one cell to another, on the unwrapped grid. */
export class StraightWalk {
  readonly #tiling: Tiling;
  readonly #diagonals: boolean;
  readonly #leadsOn: LeadsOn | undefined;
  readonly #to: Cell;
  readonly #here: Cell;
  /** From the start to the end, in unit coordinates. */
  readonly #alongX: number;
  readonly #alongY: number;
  /** The steps worth trying, by parity. */
  readonly #candidates: (readonly Step[])[] = [];
  /** How far the walk is to the side of the line, times the line's length. */
  #stray = 0;
  #stepsLeft: number;

  /** Without `leadsOn`, the best ways are those with the fewest steps. */
  constructor(tiling: Tiling, from: Cell, to: Cell, diagonals: boolean, leadsOn?: LeadsOn) {
    const start = tiling.middle(from);
    const finish = tiling.middle(to);
    this.#tiling = tiling;
    this.#diagonals = diagonals;
    this.#leadsOn = leadsOn;
    this.#to = to;
    this.#here = { col: from.col, row: from.row };
    this.#alongX = Math.round(finish.x - start.x);
    this.#alongY = Math.round(finish.y - start.y);
    this.#stepsLeft = tiling.distance(from, to, diagonals);
  }

  /** Of the steps that lead on, the one that stays closest to the line. There is none at the end. */
  nextStep(): Step | undefined {
    const here = this.#here;
    if (this.#stepsLeft <= 0 && sameCell(here, this.#to)) return undefined;
    this.#stepsLeft--;
    let best: Step | undefined;
    let bestStray = 0;
    for (const step of this.#candidatesHere()) {
      const stray = this.#stray + step.shift.x * this.#alongY - step.shift.y * this.#alongX;
      if ((best && Math.abs(stray) >= Math.abs(bestStray)) || !this.#isOnBestWay(step)) continue;
      best = step;
      bestStray = stray;
    }
    if (!best) return undefined;
    here.col += best.col;
    here.row += best.row;
    this.#stray = bestStray;
    return best;
  }

  /** On four-sided cells, only the steps on either side of the line's direction can be the best. */
  #candidatesHere(): readonly Step[] {
    const { col, row } = this.#here;
    const steps = this.#tiling.steps(col, row, this.#diagonals);
    if (this.#tiling.sides !== 4) return steps;
    const parity = this.#tiling.staggerAxis ? parityOf(col, row) : 0;
    this.#candidates[parity] ??= steps.filter(({ shift: { x, y } }) => {
      const ahead = x * this.#alongX + y * this.#alongY;
      return ahead > (this.#diagonals ? Math.abs(x * this.#alongY - y * this.#alongX) : 0);
    });
    return this.#candidates[parity];
  }

  #isOnBestWay(step: Step): boolean {
    const next = { col: this.#here.col + step.col, row: this.#here.row + step.row };
    if (!isCell(next)) return false;
    if (this.#leadsOn) return this.#leadsOn(this.#here, step);
    return this.#tiling.distance(next, this.#to, this.#diagonals) === this.#stepsLeft;
  }
}
