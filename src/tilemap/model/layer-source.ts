import { hasMethod, refuse, show } from '../../errors.js';
import type { Cell } from '../../geometry/space.js';
import type { LayerEntry, LayerSource } from './map-options.js';

const FORMS = "a function of the cell, rows such as [[0, 1], [1, 0]] or ['#.', '.#'], or [] for none";

/** A layer of text, without the line of an opening quote. */
interface TextLayer {
  readonly lines: readonly string[];
  /** The first row, if it is right after the quote and so has no indentation. */
  readonly firstRow: string | undefined;
  readonly indentation: number;
  /** Of its widest row, from that indentation. */
  readonly width: number;
}

function measureText(text: string): TextLayer {
  const [first = '', ...lines] = text.split(/\r?\n/).map((line) => line.trimEnd());
  const filled = lines.filter((line) => line !== '');
  const common = Math.min(...filled.map((line) => line.length - line.trimStart().length));
  const end = Math.max(0, ...filled.map((line) => line.length));
  if (first === '') return { lines, firstRow: undefined, indentation: common, width: end - common };
  // The other rows are indented only as far as that puts them under the first.
  const firstLength = text.search(/\r?\n|$/);
  const indentation = Math.min(common, Math.max(0, end - firstLength));
  return { lines, firstRow: first, indentation, width: Math.max(first.length, end - indentation) };
}

/**
 * The rows of a template string as they look, without its indentation. One that is narrower than the widest text layer may
 * begin with empty cells, so it takes the indentation of a widest one that it fits under.
 */
export function rowsOfText(text: string, allTexts: readonly string[]): string[] {
  const { lines, firstRow, indentation, width } = measureText(text);
  const all = allTexts.map(measureText);
  const widest = Math.max(...all.map((each) => each.width));
  const fitting = all
    .filter((each) => each.width === widest)
    .map((each) => each.indentation)
    .filter((margin) => margin <= indentation && indentation + width <= margin + widest);
  const margin = fitting.length > 0 && firstRow === undefined ? Math.max(...fitting) : indentation;
  const rows = lines.map((line) => line.slice(margin));
  return firstRow === undefined ? rows : [firstRow, ...rows];
}

/** Calls `visit` with each entry of a layer that is given as rows. */
export function visitRows(
  layer: string,
  rows: Exclude<LayerSource, string | ((cell: Cell) => unknown)>,
  visit: (cell: Cell, entry: LayerEntry) => void,
): void {
  if (!Array.isArray(rows)) refuse(`Layer ${show(layer)}`, rows, FORMS);
  for (const [row, entries] of rows.entries()) {
    if (!hasMethod(entries, Symbol.iterator)) refuse(`Row ${row} of layer ${show(layer)}`, entries, FORMS);
    let col = 0;
    for (const entry of entries) visit({ col: col++, row }, entry);
  }
}
