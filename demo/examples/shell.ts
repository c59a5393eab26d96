import type { CellCursor } from 'grid-bimap';

/** What the page gives an example. */
export interface Shell {
  stage: HTMLElement;
  /** Sets the status line. */
  say(text: string): void;
  /**
   * Adds a button that acts on a click. One that a second finger must work during a drag has to act `onPress`, since that
   * finger makes no click. Returns the function that takes the button away again.
   */
  button(label: string, action: () => void, options?: { onPress: boolean }): () => void;
  /** Adds a button that starts another game. If there is a `question`, it asks that first, and then calls `erase`. */
  offerNewGame(question?: () => string | false, erase?: () => void): void;
  /** Lets the arrow keys reach a board's cursor with no Tab. */
  sendArrowsTo(cursor: CellCursor): void;
  /** A number from 0 up to 1, and one of some items. Both follow the `seed` in the address. */
  random(): number;
  pick<Item>(items: readonly Item[]): Item;
}

/** It returns whatever is worth looking at in the console. */
export type Example = (shell: Shell) => object | Promise<object>;
