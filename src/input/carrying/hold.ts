import { layoutOf } from '../../geometry/abilities.js';
import { type Cell, type CellSpace, copyCell, type Point } from '../../geometry/space.js';
import { footingOf, type Shape } from '../../pieces/footing.js';
import type { Pieces } from '../../pieces/pieces.js';
import { positionOf, type Stance } from '../../pieces/placement.js';
import type { InputLink } from '../gestures/input-link.js';
import type { DragPlace } from './drag-types.js';

/** A board, with the insides of its input and its pieces. */
export interface CarryBoard<T> {
  readonly pieces: Pieces<T>;
  readonly link: InputLink;
}

/** A place on a board that the held piece fits over, whether or not it is free. */
export interface Landing<T> {
  readonly site: CarryBoard<T>;
  readonly cells: Shape;
}

/** A piece that has been picked up. */
export interface Hold<T> {
  readonly piece: T;
  readonly home: CarryBoard<T>;
  readonly stance: Stance;
  /** The place in the footprint of the cell that it is held by. */
  readonly grip: number;
  shape: Shape;
  turns: number;
  /** The board that it is drawn on, and the function that takes its sprite home from there. */
  shownOn: CarryBoard<T>;
  bringHome: (() => void) | undefined;
  /** Where it is drawn, once it has been moved; and the cells, if it is held right over some. */
  position: Point | undefined;
  hoversOver: Shape | undefined;
  landing: Landing<T> | undefined;
  /** The position that the last preview gave. */
  previewedAt: Point | undefined;
  canDrop: boolean;
  /** Whether a board, or who is on one, has changed since the landing was judged. */
  isStale: boolean;
  /** Whether it has been let go, and waits for `confirmDrop`. */
  isWaiting: boolean;
  /** Each undoes something that lasts as long as the hold. */
  readonly undos: (() => void)[];
}

/** The cell of its shape that a piece is held by. */
export const gripCell = <T>({ shape, grip }: Readonly<Hold<T>>): Cell => shape[grip] as Cell;

/** The held piece's stance on some cells. */
export const stanceOn = <T>({ stance }: Readonly<Hold<T>>, cells: Shape): Stance => ({
  ...stance,
  ...footingOf(cells),
});

export const placeOf = <T>({ pieces }: CarryBoard<T>, stance: Stance): DragPlace<T> => ({
  pieces,
  cell: copyCell(stance.cells[0]),
  cells: stance.cells.map((cell) => copyCell(cell)),
  position: positionOf(pieces.grid, stance),
});

/** From the centre of the cell that a piece is held by to the piece's position, with a board's cells. */
export function gripOffset<T>(hold: Readonly<Hold<T>>, grid: CellSpace): Point {
  const space = layoutOf(grid) ?? grid;
  if (!hold.shape.every((cell) => space.has(cell))) return hold.stance.offset;
  const position = positionOf(space, stanceOn(hold, hold.shape));
  const centre = space.cellToWorld(gripCell(hold));
  return { x: position.x - centre.x, y: position.y - centre.y };
}
