import type { Layout } from './layout.js';
import { type Box, boxOf, emptyBox, overlapsBox, rectAround } from './polygon.js';
import { type Cell, MAX_INDEX, type Point, type Rect } from './space.js';

/**
 * Finds the cells of any layout whose centres may lie in a world box, without allocating.
 * It treats the centres as a slanted lattice, and allows for the stagger with a margin.
 */
export class Scanner {
  /** Half the size of a cell's bounding box. */
  readonly reach: Point;
  /** After `aim`: the columns and rows to look at. */
  readonly range = emptyBox();
  /** After `enterRow`: the columns to look at in that row. */
  first = 0;
  last = 0;
  readonly #layout: Layout;
  readonly #origin: Point;
  readonly #colStep: Point;
  readonly #rowStep: Point;
  readonly #margin: Point;
  /** The aimed box with its margin, relative to `#origin`. */
  readonly #box = emptyBox();

  constructor(layout: Layout) {
    const { width, height } = rectAround(layout.corners({ col: 0, row: 0 }));
    const origin = layout.cellToWorld({ col: 0, row: 0 });
    const stepTo = (col: number, row: number): Point => {
      const { x, y } = layout.cellToWorld({ col, row });
      return { x: (x - origin.x) / MAX_INDEX, y: (y - origin.y) / MAX_INDEX };
    };
    const slack = layout.staggerAxis ? 0.51 : 0.01;
    this.reach = { x: width / 2, y: height / 2 };
    this.#layout = layout;
    this.#origin = origin;
    this.#colStep = stepTo(MAX_INDEX, 0);
    this.#rowStep = stepTo(0, MAX_INDEX);
    this.#margin = { x: width * slack, y: height * slack };
  }

  aim(centres: Box): void {
    const box = this.#box;
    const { range } = this;
    const { x: colX, y: colY } = this.#colStep;
    const { x: rowX, y: rowY } = this.#rowStep;
    const area = colX * rowY - colY * rowX;
    box.left = centres.left - this.#origin.x - this.#margin.x;
    box.right = centres.right - this.#origin.x + this.#margin.x;
    box.top = centres.top - this.#origin.y - this.#margin.y;
    box.bottom = centres.bottom - this.#origin.y + this.#margin.y;
    range.left = Math.ceil(extreme(box, rowY / area, -rowX / area, -1));
    range.right = Math.floor(extreme(box, rowY / area, -rowX / area, 1));
    range.top = Math.ceil(extreme(box, -colY / area, colX / area, -1));
    range.bottom = Math.floor(extreme(box, -colY / area, colX / area, 1));
  }

  enterRow(row: number): void {
    const box = this.#box;
    const { x: colX, y: colY } = this.#colStep;
    const x = row * this.#rowStep.x;
    const y = row * this.#rowStep.y;
    let first = Math.max(this.range.left, (box.left - x) / colX);
    let last = Math.min(this.range.right, (box.right - x) / colX);
    if (colY) {
      first = Math.max(first, ((colY > 0 ? box.top : box.bottom) - y) / colY);
      last = Math.min(last, ((colY > 0 ? box.bottom : box.top) - y) / colY);
    }
    this.first = Math.ceil(first);
    this.last = Math.floor(last);
  }

  /** The box that holds the centre of every cell that reaches into `box`. */
  widen(box: Box): Box {
    const { x, y } = this.reach;
    return { left: box.left - x, top: box.top - y, right: box.right + x, bottom: box.bottom + y };
  }

  /** The layout's cells that overlap a rectangle, row by row. */
  *cellsInRect(rect: Rect): Generator<Cell> {
    const box = boxOf(rect);
    this.aim(this.widen(box));
    for (let row = this.range.top; row <= this.range.bottom; row++) {
      this.enterRow(row);
      for (let col = this.first; col <= this.last; col++) {
        const cell = { col: col | 0, row: row | 0 };
        if (overlapsBox(this.#layout.corners(cell), box)) yield cell;
      }
    }
  }
}

/** The highest (`sign` 1) or lowest (-1) value of `perX·x + perY·y` in a box, kept to the cell range. */
function extreme(box: Box, perX: number, perY: number, sign: number): number {
  const x = perX && perX * (perX * sign > 0 ? box.right : box.left);
  const y = perY && perY * (perY * sign > 0 ? box.bottom : box.top);
  return sign * Math.min(MAX_INDEX, sign * (x + y));
}
