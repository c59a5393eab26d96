import type { Cell } from '../../geometry/space.js';

/** The options of `cellCursor`. */
export interface CursorOptions {
  /** The board's name, which a screen reader says when the focus comes to it. */
  label: string;
  /** What a screen reader says of a cell, such as `'e4, white pawn'`. Default: its column and row, in English. */
  describe?: (cell: Cell) => string;
}

/** The events of a `CellCursor`, by name. */
export interface CursorEvents {
  /** The cursor is on another cell: by a key, a press or a call. */
  move: { cell: Cell };
}
