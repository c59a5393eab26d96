import type { Layout } from './layout.js';
import { type Box, boxOf, emptyBox, overlapsBox, rectAround } from './polygon.js';
import { type Cell, MAX_INDEX, type Point, type Rect } from './space.js';

/**
 * Finds the cells of any layout whose centres may lie in a world box, without allocating.
 * It treats the centres as a slanted lattice, and allows for the stagger with a margin.
 */
export class Scanner {
  /** A hair over half a cell's bounding box, so that rounding cannot put a point on an outline out of reach. */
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
  /** The columns, and the rows, for each world unit. */
  readonly #colsPer: Point;
  readonly #rowsPer: Point;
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
    const [col, row] = [stepTo(MAX_INDEX, 0), stepTo(0, MAX_INDEX)];
    const area = col.x * row.y - col.y * row.x;
    const slack = layout.staggerAxis ? 0.51 : 0.01;
    this.reach = { x: width * 0.501, y: height * 0.501 };
    this.#layout = layout;
    this.#origin = origin;
    this.#colStep = col;
    this.#rowStep = row;
    this.#colsPer = { x: row.y / area, y: -row.x / area };
    this.#rowsPer = { x: -col.y / area, y: col.x / area };
    this.#margin = { x: width * slack, y: height * slack };
  }

  aim(centres: Box): void {
    const box = this.#box;
    const { range } = this;
    box.left = centres.left - this.#origin.x - this.#margin.x;
    box.right = centres.right - this.#origin.x + this.#margin.x;
    box.top = centres.top - this.#origin.y - this.#margin.y;
    box.bottom = centres.bottom - this.#origin.y + this.#margin.y;
    this.#span(this.#colsPer);
    range.left = this.first;
    range.right = this.last;
    this.#span(this.#rowsPer);
    range.top = this.first;
    range.bottom = this.last;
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

  /** Sets `first` and `last` to the whole values that `per · point` takes in the box, within the cell range. */
  #span({ x, y }: Point): void {
    const { left, top, right, bottom } = this.#box;
    // A zero factor must not meet an endless side.
    const least = (x && Math.min(x * left, x * right)) + (y && Math.min(y * top, y * bottom));
    const most = (x && Math.max(x * left, x * right)) + (y && Math.max(y * top, y * bottom));
    this.first = Math.ceil(Math.max(-MAX_INDEX, least));
    this.last = Math.floor(Math.min(MAX_INDEX, most));
  }
}
