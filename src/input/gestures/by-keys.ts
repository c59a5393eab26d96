import type { Cell } from '../../geometry/space.js';
import type { ModifierKeys } from '../page/modifier-keys.js';
import { pointerAt, View } from '../page/surface.js';
import type { InputLink } from './input-link.js';
import type { Report } from './recognizer.js';

// An input's own events, for the keyboard. They are apart from it, so that a game with no keys carries none of this.

export const hearsKeys = (link: InputLink): boolean => link.state('keyboard') === 'on';

/** As if a pointer were on the cell's centre, and on its top piece that is not hidden. */
function reportOn(
  link: InputLink,
  cell: Cell,
  keys: Partial<ModifierKeys> | undefined,
  button: number,
): Report {
  const { surface } = link;
  const world = link.board().cellToWorld(cell);
  const screen = new View(surface, surface.measure()).toScreen(world);
  const seen = link
    .pieces()
    ?.seating.at(cell)
    .filter(({ piece }) => !surface.hides(piece));
  return {
    place: { cell, world, screen, piece: seen?.at(-1)?.piece },
    pointer: pointerAt(screen, 'keyboard', keys),
    button,
  };
}

export function hoverByKeys(link: InputLink, cell: Cell | undefined, keys?: Partial<ModifierKeys>): void {
  link.recognizer.hoverByKeys(cell && reportOn(link, cell, keys, -1));
}

/** A press and a tap at once. A handler of the first may delete the cell. */
export function tapByKeys(link: InputLink, cell: Cell, keys?: Partial<ModifierKeys>): void {
  for (const type of ['press', 'tap'] as const) {
    if (link.board().has(cell)) link.recognizer.emitUnlessBusy(type, reportOn(link, cell, keys, 0));
  }
}
