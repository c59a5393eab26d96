import type { Layout } from './layout.js';
import { type Box, boxOf, emptyBox, overlapsBox, rectAround, widened } from './polygon.js';
import { type Cell, MAX_INDEX, type Point, type Rect } from './space.js';

/** A run of columns or rows, both ends included. */
export interface Span {
  first: number;
  last: number;
}

/**
 * Finds the cells of any layout whose centres may lie in a world box. It treats the centres as a
 * slanted lattice, and allows for the stagger with a margin. Picks use it, so it writes its answers
 * to the same objects each time.
 */
export class Scanner {
  /** A hair over half a cell's bounding box, so that rounding cannot put a point on an outline out of reach. */
  readonly reach: Point;
  /** After `aim`: the columns and rows to look at. */
  readonly range = emptyBox();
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
  readonly #span: Span = { first: 0, last: 0 };

  constructor(layout: Layout) {
    const { width, height } = rectAround(layout.corners({ col: 0, row: 0 }));
    const origin = layout.cellToWorld({ col: 0, row: 0 });
    const stepTo = (farCell: Cell): Point => {
      const { x, y } = layout.cellToWorld(farCell);
      return { x: (x - origin.x) / MAX_INDEX, y: (y - origin.y) / MAX_INDEX };
    };
    const colStep = stepTo({ col: MAX_INDEX, row: 0 });
    const rowStep = stepTo({ col: 0, row: MAX_INDEX });
    const area = colStep.x * rowStep.y - colStep.y * rowStep.x;
    // Shifted lines stray from the lattice, and so do turned triangles.
    const strays = [0, 1].flatMap((col) =>
      [0, 1].map((row) => {
        const { x, y } = layout.cellToWorld({ col, row });
        return {
          x: x - origin.x - col * colStep.x - row * rowStep.x,
          y: y - origin.y - col * colStep.y - row * rowStep.y,
        };
      }),
    );
    const mostStray = (axis: 'x' | 'y') => Math.max(...strays.map((stray) => Math.abs(stray[axis])));
    this.reach = { x: width * 0.501, y: height * 0.501 };
    this.#layout = layout;
    this.#origin = origin;
    this.#colStep = colStep;
    this.#rowStep = rowStep;
    this.#colsPer = { x: rowStep.y / area, y: -rowStep.x / area };
    this.#rowsPer = { x: -colStep.y / area, y: colStep.x / area };
    this.#margin = { x: mostStray('x') + width * 0.01, y: mostStray('y') + height * 0.01 };
  }

  aim(centres: Box): void {
    const box = this.#box;
    box.left = centres.left - this.#origin.x - this.#margin.x;
    box.right = centres.right - this.#origin.x + this.#margin.x;
    box.top = centres.top - this.#origin.y - this.#margin.y;
    box.bottom = centres.bottom - this.#origin.y + this.#margin.y;
    const cols = this.#spanAlong(this.#colsPer);
    this.range.left = cols.first;
    this.range.right = cols.last;
    const rows = this.#spanAlong(this.#rowsPer);
    this.range.top = rows.first;
    this.range.bottom = rows.last;
  }

  /** After `aim`: the columns to look at in one row. Good until the next call. */
  colsIn(row: number): Span {
    const box = this.#box;
    const { x: colX, y: colY } = this.#colStep;
    const x = row * this.#rowStep.x;
    const y = row * this.#rowStep.y;
    let first = this.range.left;
    let last = this.range.right;
    if (colX !== 0) {
      first = Math.max(first, ((colX > 0 ? box.left : box.right) - x) / colX);
      last = Math.min(last, ((colX > 0 ? box.right : box.left) - x) / colX);
    }
    if (colY !== 0) {
      first = Math.max(first, ((colY > 0 ? box.top : box.bottom) - y) / colY);
      last = Math.min(last, ((colY > 0 ? box.bottom : box.top) - y) / colY);
    }
    this.#span.first = Math.ceil(first);
    this.#span.last = Math.floor(last);
    return this.#span;
  }

  /** The layout's cells that overlap a rectangle, row by row. */
  *cellsInRect(rect: Rect): Generator<Cell> {
    const box = boxOf(rect);
    this.aim(widened(box, this.reach));
    for (let row = this.range.top; row <= this.range.bottom; row++) {
      const { first, last } = this.colsIn(row);
      for (let col = first; col <= last; col++) {
        const cell = { col: col | 0, row: row | 0 };
        if (overlapsBox(this.#layout.corners(cell), box)) yield cell;
      }
    }
  }

  /** The whole values that `x * per.x + y * per.y` takes in the box, within the cell range. */
  #spanAlong(per: Point): Span {
    const { left, top, right, bottom } = this.#box;
    let least = 0;
    let most = 0;
    // A zero factor must not meet an endless side.
    if (per.x !== 0) {
      least += Math.min(per.x * left, per.x * right);
      most += Math.max(per.x * left, per.x * right);
    }
    if (per.y !== 0) {
      least += Math.min(per.y * top, per.y * bottom);
      most += Math.max(per.y * top, per.y * bottom);
    }
    this.#span.first = Math.ceil(Math.max(-MAX_INDEX, least));
    this.#span.last = Math.floor(Math.min(MAX_INDEX, most));
    return this.#span;
  }
}
