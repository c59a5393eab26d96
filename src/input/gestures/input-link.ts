import type { Emitter } from '../../maps/emitter.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { Blocker, Pointer, Surface, View } from '../page/surface.js';

/** How dragging reaches the inside of each `CellInput`. */
export const links = new WeakMap<object, InputLink>();

export interface LinkEvents {
  /** A gesture has begun, on a cell or not. */
  begin: { piece: unknown };
  destroy: undefined;
}

export interface InputLink {
  readonly surface: Surface;
  readonly events: Emitter<LinkEvents>;
  view(): View;
  /** Whether the board is shown at a place on the screen and its input is on; and if so, what lies over it. */
  coverAt(pointer: Pointer): Blocker | 'none' | 'absent';
  /** Keeps a camera that the library does not drive still, until the gesture in progress is over. */
  holdCamera(): void;
  /** Lets presses through an object, as through a piece. Returns the function that ends this. */
  seeThrough(object: unknown): () => void;
  /** As the `pieces` option, for an input that was made without it. */
  tellOfPieces(pieces: Pieces<unknown>): void;
}
