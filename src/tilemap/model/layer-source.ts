import { hasMethod, refuse, show } from '../../errors.js';
import type { Cell } from '../../geometry/space.js';
import type { LayerEntry, LayerSource } from './map-options.js';

const FORMS = "a function of the cell, rows such as [[0, 1], [1, 0]] or ['#.', '.#'], or [] for none";

const isBlank = (line: string | undefined): boolean => line?.trim() === '';

/** The rows of a template string as they look: without the lines of its quotes, and without their common indentation. */
function linesOf(text: string): string[] {
  const [first = '', ...rest] = text.split(/\r?\n/);
  const filled = rest.filter((line) => !isBlank(line));
  const common = Math.min(...filled.map((line) => line.length - line.trimStart().length));
  if (isBlank(first)) return rest.map((line) => line.slice(common).trimEnd());
  // The first row is right after the quote. The others are indented only if that puts them under it.
  const overhang = Math.max(0, ...filled.map((line) => line.trimEnd().length - first.length));
  return [first, ...rest.map((line) => line.slice(Math.min(common, overhang)).trimEnd())];
}

/** Calls `visit` with each entry of a layer that is given as rows. */
export function visitRows(
  layer: string,
  source: Exclude<LayerSource, (cell: Cell) => unknown>,
  visit: (cell: Cell, entry: LayerEntry) => void,
): void {
  const rows = typeof source === 'string' ? linesOf(source) : source;
  if (!Array.isArray(rows)) refuse(`Layer ${show(layer)}`, source, FORMS);
  for (const [row, entries] of rows.entries()) {
    if (!hasMethod(entries, Symbol.iterator)) refuse(`Row ${row} of layer ${show(layer)}`, entries, FORMS);
    let col = 0;
    for (const entry of entries) visit({ col: col++, row }, entry);
  }
}
