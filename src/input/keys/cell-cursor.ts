import { checkOptionalFunction, checkOptions, refuse } from '../../errors.js';
import { type Cell, checkPoint, copyCell, missingCell, type Point } from '../../geometry/space.js';
import type { Listenable } from '../../maps/emitter.js';
import type { CellInput } from '../gestures/events.js';
import { links } from '../gestures/input-link.js';
import { ALL_ARROWS, ARROWS, type Arrow } from './arrow-moves.js';
import { Cursor } from './cursor.js';
import type { CursorEvents, CursorOptions } from './cursor-types.js';

/** The cell that a keyboard, a screen reader or a gamepad is on. */
export interface CellCursor extends Listenable<CursorEvents> {
  /** It starts in the middle of the view, and follows the player's presses. There is none on an empty board. */
  readonly cell: Cell | undefined;
  /** Puts the cursor on a cell, and scrolls a camera of ours to show it. Throws if the board does not have the cell. */
  moveTo(cell: Cell): void;
  /** Does what the arrow key nearest to a direction on the screen does, as for a gamepad. Returns whether the cursor moved. */
  step(direction: Point): boolean;
  /** Does what Enter does: it gives the input's `tap` on the cursor's cell. */
  tap(): void;
  /** Gives the board the keyboard's focus. */
  focus(): void;
  /** Has a screen reader say something, such as the other player's move. It is never read as HTML. */
  announce(text: string): void;
  /** Leaves the page as it was. The input's end does this too. */
  destroy(): void;
}

function arrowNearest({ x, y }: Point): Arrow | undefined {
  const along = (arrow: Arrow) => ARROWS[arrow].x * x + ARROWS[arrow].y * y;
  return x === 0 && y === 0 ? undefined : [...ALL_ARROWS].sort((a, b) => along(b) - along(a))[0];
}

/** Lets a board be played by keyboard and screen reader. Tab reaches it, the arrows move, and Enter or Space taps. */
export function cellCursor<Piece>(input: CellInput<Piece>, options: CursorOptions): CellCursor {
  const link = links.get(input) ?? refuse('input', input, 'what phaserInput, pixiInput or domInput returns');
  checkOptions(options, "{ label: 'Chess board' }");
  if (typeof options?.label !== 'string' || options.label.trim() === '')
    refuse('label', options?.label, "a name for screen readers to say, such as 'Chess board'");
  checkOptionalFunction('describe', options.describe, "(cell) => 'e4, white pawn'");
  const cursor = new Cursor(link, options);
  return {
    get cell() {
      const { cell } = cursor;
      return cell && copyCell(cell);
    },
    moveTo: (cell) => cursor.moveTo(input.grid.has(cell) ? copyCell(cell) : missingCell(cell)),
    step(direction) {
      const arrow = arrowNearest(checkPoint('direction', direction));
      return arrow !== undefined && cursor.step(arrow);
    },
    tap: () => cursor.tap(),
    focus: () => cursor.focus(),
    announce: (text) => cursor.announce(typeof text === 'string' ? text : refuse('text', text, 'a string')),
    on: cursor.events.on,
    once: cursor.events.once,
    off: cursor.events.off,
    destroy: () => cursor.destroy(),
  };
}
