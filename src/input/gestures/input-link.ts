import type { Cell, CellSpace } from '../../geometry/space.js';
import type { Emitter } from '../../maps/emitter.js';
import type { PieceCore } from '../../pieces/piece-core.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { Surface, View } from '../page/surface.js';
import type { CellEvent } from './events.js';
import type { Recognizer } from './recognizer.js';

/** How dragging and cursors reach the inside of each `CellInput`. */
export const links = new WeakMap<object, InputLink>();

export interface LinkEvents {
  /** A gesture has begun, on a cell or not. */
  begin: { cell: Cell | undefined; piece: unknown; button: number };
  /** The input's `hover` and `tap`, for the keyboard alone. They come first. */
  hoverByKeys: CellEvent;
  tapByKeys: CellEvent;
  /** A key has been pressed on a cursor's cell. A handler that uses it prevents its default. */
  key: KeyboardEvent;
  /** Who is on which cell has changed. */
  piecesChange: undefined;
  destroy: undefined;
}

export interface InputLink {
  readonly surface: Surface;
  readonly events: Emitter<LinkEvents>;
  view(): View;
  readonly recognizer: Recognizer;
  board(): CellSpace;
  /** Those that its events tell of. */
  pieces(): PieceCore<unknown> | undefined;
  /** That of the surface, unless the input itself is off. */
  state: Surface['state'];
  /** Keeps the gesture in progress from a camera that the library does not drive. */
  holdCamera(): void;
  /** Lets presses through an object, as through a piece. Returns the function that ends this. */
  seeThrough(object: unknown): () => void;
  /** As the `pieces` option, for an input that was made without it. */
  tellOfPieces(pieces: Pieces<unknown>): void;
}
