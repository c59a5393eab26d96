import type { CellSpace } from '../../geometry/space.js';

/** What a surface may ask of the input or overlay that it serves. Both can change. */
export interface SurfaceOwner {
  board(): CellSpace;
  /** Pieces never block the board. */
  isPiece?(object: unknown): boolean;
}
