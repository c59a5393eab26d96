import { type Cell, type CellEvent, type CellInput, cellKey, type Point } from 'grid-bimap';
import { byId } from './dom.js';

const STEPS = ['screen', '→ world', '→ cell', '→ key', '→ world', '→ screen'];

const showPoint = ({ x, y }: Point): string => `${Math.round(x)}, ${Math.round(y)}`;

function write(values: string[]): void {
  byId('readout').replaceChildren(
    ...STEPS.map((step, i) => {
      const item = document.createElement('li');
      const output = Object.assign(document.createElement('output'), {
        value: values[i] ?? '–',
        ariaLive: 'off',
      });
      item.append(step, output);
      return item;
    }),
  );
}

/** Shows the chain from a place on the screen to its cell, and from that cell's centre back. */
function showChain(
  input: CellInput,
  { screen, world, cell }: Pick<CellEvent, 'screen' | 'world' | 'cell'>,
): void {
  const back = cell
    ? [
        `${cell.col}, ${cell.row}`,
        `"${cellKey(cell)}"`,
        showPoint(input.grid.cellToWorld(cell)),
        showPoint(input.cellToScreen(cell)),
      ]
    : [];
  write([showPoint(screen), showPoint(world), ...back]);
}

/**
 * Keeps the read-out on the pointer. `cellMeant` gives the cell to name, where that is not the one under the pointer.
 * Call the returned function when its answer changes.
 */
export function followPointer(input: CellInput, cellMeant = (cell: Cell | undefined) => cell): () => void {
  let last: CellEvent | undefined;
  const show = () => last && showChain(input, { ...last, cell: cellMeant(last.cell) });
  write([]);
  for (const type of ['hover', 'tap', 'miss', 'drag', 'dragmove'] as const) {
    input.on(type, (event) => {
      last = event;
      show();
    });
  }
  return show;
}
