import { type Cell, CellMap, cellCursor, domInput, outlineOf, PolygonBoard, sameCell } from 'grid-bimap';
import { addSvg, drawWorld, pathOf, REGIONS, SEA_ROUTES } from './art/world.js';
import type { Example } from './shell.js';

type Side = 'blue' | 'red';
const COLOURS = { blue: '#3b82f6', red: '#ef4444' };

export const start: Example = ({ stage, say, button, sendArrowsTo, pick }) => {
  const board = new PolygonBoard(REGIONS, { links: SEA_ROUTES });
  const cellOf = (name: string) => board.ids.get(name) as Cell;
  const { svg, nations } = drawWorld(stage, board);

  const owners = new CellMap<Side>();
  const landOf = (side: Side) => [...owners.keys()].filter((cell) => owners.get(cell) === side);
  const frontierOf = (side: Side) =>
    landOf(side)
      .flatMap((cell) => board.neighbors(cell))
      .filter((cell) => !owners.has(cell));
  const isOpen = (cell: Cell) => frontierOf('blue').some((open) => sameCell(open, cell));

  function draw(): void {
    nations.replaceChildren();
    for (const side of ['blue', 'red'] as const) {
      addSvg(nations, 'path', {
        d: pathOf(outlineOf(board, landOf(side))),
        fill: COLOURS[side],
        stroke: COLOURS[side],
      });
    }
    tell();
  }

  function tell(news = ''): void {
    const [blue, red] = [landOf('blue').length, landOf('red').length];
    const ending = `The land is shared out, and ${blue > red ? 'you have won!' : 'red has won.'}`;
    say(`${news} Blue ${blue}, red ${red}. ${frontierOf('blue').length > 0 ? 'It is your turn.' : ending}`);
  }

  /** Red takes any region that it can reach, and all that are left once the player is shut in. */
  function claim(cell: Cell): void {
    owners.set(cell, 'blue');
    do {
      if (frontierOf('red').length > 0) owners.set(pick(frontierOf('red')), 'red');
    } while (frontierOf('blue').length === 0 && frontierOf('red').length > 0);
    draw();
  }

  function restart(): void {
    owners.clear();
    owners.set(cellOf('Norhaven'), 'blue').set(cellOf('Farstrand'), 'red');
    cursor.moveTo(cellOf('Norhaven'));
    draw();
  }

  const input = domInput(svg, board, { tolerance: 12, buttons: [0] });
  input.on('tap', ({ cell }) =>
    isOpen(cell) ? claim(cell) : tell(`${board.ids.getKey(cell)} is taken, or out of reach.`),
  );
  const describe = (cell: Cell) =>
    `${board.ids.getKey(cell)}, ${owners.get(cell) ?? (isOpen(cell) ? 'open to you' : 'out of reach')}`;
  const cursor = cellCursor(input, { label: 'The map', describe });
  sendArrowsTo(cursor);
  button('New game', restart);
  restart();
  return { input, cursor, board, owners };
};
