import { dragPieces, GridBiMap } from 'grid-bimap';
import { SQ } from '../../support/layouts.js';
import { at, block, keyOf } from '../../support/naive.js';
import { plainBoard } from '../../support/plain-page.js';

export const CARRIED = 2 ** 48;
export const squares = (cols, rows) => new GridBiMap({ layout: SQ, cols, rows });
export const placeOf = ({ x, y }) => [x, y];

export function addSprite(board, id, col, row, cols = 1, rows = 1) {
  const sprite = { id, x: 0, y: 0, drawnOn: board.name };
  board.pieces.place(sprite, at(col, row), { footprint: block(0, 0, cols, rows) });
  return sprite;
}

/** `a`, `b` and `c` on (1,1), (3,1) and (3,3) of a board of 6 × 5, and an empty bag of 3 × 3 at x = 320. `heard()` takes the events so far. */
export function game(options, { surface, bagSurface } = {}) {
  const board = plainBoard(squares(6, 5), { surface });
  const bag = plainBoard(squares(3, 3), { name: 'bag', at: { x: 320, y: 0 }, surface: bagSurface });
  const [a, b, c] = [addSprite(board, 'a', 1, 1), addSprite(board, 'b', 3, 1), addSprite(board, 'c', 3, 3)];
  const drag = dragPieces([board, bag], options);
  const nameOf = (place) =>
    place ? `${place.pieces === bag.pieces ? 'bag ' : ''}${keyOf(place.cell)}` : '-';
  const WORDS = {
    lift: ({ from }) => nameOf(from),
    preview: ({ to, canDrop }) => `${nameOf(to)} ${canDrop}`,
    turn: ({ turns }) => turns,
    drop: ({ to }) => nameOf(to),
    cancel: ({ reason }) => reason,
    carry: ({ position }) => placeOf(position),
  };
  const log = [];
  for (const [type, word] of Object.entries(WORDS))
    drag.on(type, (event) => log.push(`${type} ${event.piece.id} ${word(event)}`));
  const heard = (types = 'lift turn drop cancel') =>
    log.splice(0).filter((entry) => types.includes(entry.split(' ')[0]));
  const contents = () =>
    [board, bag]
      .flatMap(({ pieces }) => Array.from(pieces, ([{ id }, cell]) => `${id} ${nameOf({ pieces, cell })}`))
      .sort();
  return { board, bag, a, b, c, drag, heard, contents };
}
