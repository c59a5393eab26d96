import { type Cell, copyCell, type Point } from '../../geometry/space.js';
import { footingOf, type Shape } from '../../pieces/footing.js';
import { CORE } from '../../pieces/piece-core.js';
import type { Pieces } from '../../pieces/pieces.js';
import { positionOf, type Spot } from '../../pieces/placement.js';
import type { CellEvent, CellInput } from '../gestures/events.js';
import type { InputLink } from '../gestures/input-link.js';
import { type Pointer, pointerAt } from '../page/surface.js';
import type { DragPlace } from './drag-types.js';

/** One of the boards of `dragPieces`, with the inside of its input. */
export interface CarryBoard<T> {
  readonly pieces: Pieces<T>;
  readonly input: CellInput;
  readonly link: InputLink;
  /** In CSS pixels a second; 0 for none. */
  readonly scrollSpeed: number;
}

/** A piece, as it stood when it was picked up. */
export interface Lifted<T> {
  readonly piece: T;
  readonly home: CarryBoard<T>;
  readonly spot: Spot;
}

/** A place on a board that the held piece fits over, whether or not it is free. */
export interface Landing<T> {
  readonly board: CarryBoard<T>;
  readonly cells: Shape;
}

export const spotOn = (spot: Spot, cells: Shape): Spot => ({ ...spot, ...footingOf(cells) });

export const placeOf = <T>({ pieces }: CarryBoard<T>, spot: Spot): DragPlace<T> => ({
  pieces,
  cell: copyCell(spot.cells[0]),
  cells: spot.cells.map((cell) => copyCell(cell)),
  position: positionOf(pieces.grid, spot),
});

/** The piece whose art is under the pointer, or else the top one on the cell; but none that is hidden. */
export function pieceOf<T>({ pieces, link }: CarryBoard<T>, { piece, cell }: CellEvent): T | undefined {
  const candidates = pieces.has(piece as T) ? [piece as T] : pieces.allAt(cell as Cell).reverse();
  return candidates.find((each) => !link.surface.hides(each));
}

/** Whether the board is drawn under a pointer, and its input is on. */
export const isShownAt = (link: InputLink, pointer: Pointer): boolean =>
  link.state(pointer.type) === 'on' && link.view().shows(pointer);

export const isOnCell = <T>({ link, pieces }: CarryBoard<T>, screen: Point, pointerType: string): boolean =>
  isShownAt(link, pointerAt(screen, pointerType)) &&
  pieces.grid.worldToCell(link.view().toWorld(screen)) !== undefined;

/** For a sprite that has just been taken from one board's container to another's: leaves it where the player saw it. */
export function keepOnScreen<T>(piece: T, from: CarryBoard<T>, to: CarryBoard<T>): void {
  const { presenter } = to.pieces[CORE];
  if (!presenter || presenter.isDead(piece)) return;
  const position = to.link.view().toWorld(from.link.view().toScreen(presenter.positionOf(piece)));
  if (Number.isFinite(position.x + position.y)) presenter.show(piece, position);
}
