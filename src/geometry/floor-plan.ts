import type { Cell, CellSpace, Point } from './space.js';

// `Floors` numbers the cells of each floor a whole number of `FLOOR_ROWS` further down. That is even, so a
// layout's shifted rows and triangles fall alike on every floor, and one floor's rules serve all.
// Saves and games hold these numbers, so they can never change.

export const FLOOR_ROWS = 2 ** 24;

/** From 0 for the lowest. Only for a cell of `Floors`. */
export const floorOf = ({ row }: Pick<Cell, 'row'>): number => Math.max(0, Math.round(row / FLOOR_ROWS));

/** The cell in the same place on another floor. */
export const onFloor = (cell: Cell, floor: number): Cell => ({
  col: cell.col,
  row: cell.row + (floor - floorOf(cell)) * FLOOR_ROWS,
});

/** A step that is not to a neighbour on the same floor. */
export interface Jump {
  readonly from: Cell;
  readonly to: Cell;
}

/** The joins whose cells are both there, at one moment. It never changes. */
export interface Joins {
  /** Each join, once in each direction. */
  readonly steps: readonly Jump[];
  /** Whether none leads farther than across an edge, so that none is a short cut within a floor. */
  readonly areLocal: boolean;
  /** The cells that are joined to one. */
  endsFrom(col: number, row: number): readonly Cell[] | undefined;
  /** The cells of its own floor that a cell has no step to or from, since a join has taken its place. */
  cutFrom(col: number, row: number): readonly Cell[] | undefined;
}

/** What rules, pieces and input need to know of a space that has floors. */
export interface FloorPlan {
  readonly joins: Joins;
  /** A floor's own board, with its own numbers. */
  gridOf(floor: number): CellSpace | undefined;
  isVisible(floor: number): boolean;
  /** Whether a pick misses a piece of some depth on `own`: its floor is hidden, or the cell that is `seen` is drawn over it. */
  hides(own: Cell, depth: number, seen: Cell | undefined): boolean;
  /** The cell's centre, were its floor not drawn higher up the screen than the lowest. */
  centreOnGround(cell: Cell): Point;
  /** The depth of a tile that lies flat on a cell, from the `y` of its ground. */
  flatDepth(cell: Cell, y: number): number;
  /** The points by which to sort a piece, from the grounds of the cells that it is on or is leaving. */
  sortingPoints(cells: readonly Cell[], grounds: readonly Point[]): Point[];
}

/** A symbol, since a user's own space or subclass may have any name for itself. */
export const FLOOR_PLAN = Symbol('floor plan');

export const floorPlanOf = (
  space: CellSpace & { readonly [FLOOR_PLAN]?: FloorPlan },
): FloorPlan | undefined => space[FLOOR_PLAN];

/** On a space without floors, all cells do. */
export const sharesFloor = (space: CellSpace, a: Cell, b: Cell): boolean =>
  !floorPlanOf(space) || floorOf(a) === floorOf(b);
