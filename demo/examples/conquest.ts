import {
  type Cell,
  CellMap,
  cellCursor,
  distance,
  domInput,
  outlineOf,
  PolygonBoard,
  sameCell,
} from 'grid-bimap';
import { addSvg, drawWorld, pathOf, REGIONS, SEA_ROUTES } from './art/world.js';
import type { Example } from './shell.js';

type Side = 'blue' | 'red';
const COLOURS = { blue: '#3b82f6', red: '#ef4444' };

export const start: Example = ({ stage, say, button }) => {
  const board = new PolygonBoard(REGIONS, { links: SEA_ROUTES });
  const cellOf = (name: string) => board.ids.get(name) as Cell;
  const { svg, nations } = drawWorld(stage, board);

  const owners = new CellMap<Side>();
  const landOf = (side: Side) => [...owners.keys()].filter((cell) => owners.get(cell) === side);
  const frontierOf = (side: Side) =>
    landOf(side)
      .flatMap((cell) => board.neighbors(cell))
      .filter((cell) => !owners.has(cell));

  function draw(): void {
    nations.replaceChildren();
    for (const side of ['blue', 'red'] as const) {
      addSvg(nations, 'path', {
        d: pathOf(outlineOf(board, landOf(side))),
        fill: COLOURS[side],
        stroke: COLOURS[side],
      });
    }
    const score = `Blue ${landOf('blue').length}, red ${landOf('red').length}.`;
    say(
      frontierOf('blue').length > 0
        ? `${score} Claim a region beside yours, by land or by sea.`
        : `${score} The land is shared out.`,
    );
  }

  /** Red heads for the player's last region, and takes whatever is left once the player is shut in. */
  function claim(cell: Cell): void {
    if (!frontierOf('blue').some((open) => sameCell(open, cell))) {
      say(`${board.ids.getKey(cell)} is taken, or out of reach.`);
      return;
    }
    owners.set(cell, 'blue');
    do {
      const [nearest] = frontierOf('red').sort((a, b) => distance(board, a, cell) - distance(board, b, cell));
      if (nearest) owners.set(nearest, 'red');
    } while (frontierOf('blue').length === 0 && frontierOf('red').length > 0);
    draw();
  }

  function restart(): void {
    owners.clear();
    owners.set(cellOf('Norhaven'), 'blue').set(cellOf('Farstrand'), 'red');
    cursor.moveTo(cellOf('Norhaven'));
    draw();
  }

  const input = domInput(svg, board, { tolerance: 12 });
  input.on('tap', ({ cell }) => claim(cell));
  function describe(cell: Cell): string {
    const isOpen = frontierOf('blue').some((open) => sameCell(open, cell));
    return `${board.ids.getKey(cell)}, ${owners.get(cell) ?? (isOpen ? 'open to you' : 'out of reach')}`;
  }
  const cursor = cellCursor(input, { label: 'The map', describe });
  button('New game', restart);
  restart();
  return { input, cursor, board, owners };
};
