import type { Cell, Point } from '../../geometry/space.js';
import type { CellEvent, CellInput } from '../gestures/events.js';
import { pointerAt } from '../page/surface.js';
import type { CarryBoard } from './hold.js';

/** One of the boards of `dragPieces`. */
export interface Board<T> extends CarryBoard<T> {
  readonly input: CellInput;
  /** In CSS pixels a second; 0 for none. */
  readonly scrollSpeed: number;
}

/** The piece whose art is under the pointer, or else the top one on the cell; but none that is hidden. */
export function pieceOf<T>({ pieces, link }: Board<T>, { piece, cell }: CellEvent): T | undefined {
  const candidates = pieces.has(piece as T) ? [piece as T] : pieces.allAt(cell as Cell).reverse();
  return candidates.find((each) => !link.surface.hides(each));
}

export const isOnCell = <T>({ link, pieces }: Board<T>, screen: Point, pointerType: string): boolean =>
  link.coverAt(pointerAt(screen, pointerType)) !== 'absent' &&
  pieces.grid.worldToCell(link.view().toWorld(screen)) !== undefined;
