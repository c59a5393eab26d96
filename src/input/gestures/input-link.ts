import type { Cell } from '../../geometry/space.js';
import type { Emitter } from '../../maps/emitter.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { ModifierKeys } from '../page/modifier-keys.js';
import type { Blocker, Pointer, Surface, View } from '../page/surface.js';
import type { CellEvent } from './events.js';

/** How dragging and cursors reach the inside of each `CellInput`. */
export const links = new WeakMap<object, InputLink>();

export interface LinkEvents {
  /** A gesture has begun, on a cell or not. */
  begin: { cell: Cell | undefined; piece: unknown };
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
  /** Whether the input, the game and the board are all on, for keys. */
  hearsKeys(): boolean;
  /** Gives a `hover` on a cell for the keyboard, or ends it. */
  hoverByKeys(cell: Cell | undefined, keys?: Partial<ModifierKeys>): void;
  /** Gives a `press` and a `tap` on a cell for the keyboard. */
  tapByKeys(cell: Cell, keys?: Partial<ModifierKeys>): void;
  /** Whether the board is shown at a place on the screen and its input is on; and if so, what lies over it. */
  coverAt(pointer: Pointer): Blocker | 'none' | 'absent';
  /** Keeps a camera that the library does not drive still, until the gesture in progress is over. */
  holdCamera(): void;
  /** Lets presses through an object, as through a piece. Returns the function that ends this. */
  seeThrough(object: unknown): () => void;
  /** As the `pieces` option, for an input that was made without it. */
  tellOfPieces(pieces: Pieces<unknown>): void;
}
