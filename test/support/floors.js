import { Floors, GridBiMap, squareLayout } from 'grid-bimap';
import { at, block } from './naive.js';

/** The same layout, drawn higher up the screen. */
export function lifted(layout, lift) {
  const origin = { x: layout.origin.x, y: layout.origin.y - lift };
  const save = new GridBiMap({ layout }).toJSON();
  return GridBiMap.fromJSON({ ...save, layout: { ...save.layout, origin } }).layout;
}

/** Ground of 9 × 7, with a deck over columns 3 to 5 of some rows, and a ramp at each end of each. */
export function bridge({ layout = squareLayout({ tileWidth: 32 }), lift = 0, rows = [3] } = {}) {
  const ground = new GridBiMap({ layout, cols: 9, rows: 7 });
  const deck = new GridBiMap({
    layout: lifted(layout, lift),
    cells: rows.flatMap((row) => block(3, row, 3, 1)),
  });
  const floors = new Floors([
    ['ground', ground],
    ['deck', deck],
  ]);
  const up = (col, row) => floors.cellOn('deck', at(col, row));
  const undos = rows.flatMap((row) => [
    floors.join(at(2, row), up(3, row)),
    floors.join(up(5, row), at(6, row)),
  ]);
  /** As `'4,3'` on the ground and `'^4,3'` on the deck. */
  function nameOf(cell) {
    const { floor, cell: own } = floors.locate(cell);
    return `${floor === 'ground' ? '' : '^'}${own.col},${own.row}`;
  }
  return { ground, deck, floors, up, undos, nameOf, namesOf: (cells) => Array.from(cells, nameOf).join(' ') };
}
