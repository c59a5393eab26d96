import { type Cell, GridBiMap, outlineOf, squareLayout } from 'grid-bimap';
import { oval, type Pen, shape } from '../../art/sketch.js';
import { canvasOf } from './canvas.js';

export const SLOT = { tileWidth: 94, gap: 8 };
const [STEEL, WOOD, GOLD, INK] = ['#dbe3ec', '#a8703a', '#ffd166', '#1c2333'];

export interface Item {
  name: string;
  footprint: Cell[];
  colour: string;
  /** About the middle of the footprint's box. */
  paths: [path: string | Path2D, fill: string][];
}

const cellsOf = (...rows: string[]): Cell[] =>
  rows.flatMap((line, row) => [...line].flatMap((mark, col) => (mark === '#' ? { col, row } : [])));

export const ITEMS: Item[] = [
  {
    name: 'sword',
    footprint: cellsOf('#', '#', '#'),
    colour: '#3d6ea5',
    paths: [
      ['M0-135l15 26V60h-30v-169z', STEEL],
      ['M-7 70h14v48h-14z', WOOD],
      ['M-34 56h68v16h-68z', GOLD],
      [oval(0, 124, 11), GOLD],
    ],
  },
  {
    name: 'shield',
    footprint: cellsOf('##', '##'),
    colour: '#a5503d',
    paths: [
      ['M-66-66Q0-90 66-66V0Q62 56 0 82Q-62 56-66 0z', STEEL],
      ['M-52-55Q0-73 52-55V0Q48 44 0 66Q-48 44-52 0z', '#3b82f6'],
      ['M-9-46h18v30h28v18h-28v44h-18v-44h-28v-18h28z', GOLD],
    ],
  },
  {
    name: 'boot',
    footprint: cellsOf('#.', '##'),
    colour: '#5c8a46',
    paths: [
      ['M-80-66h58V18Q76 24 80 66H-80z', WOOD],
      ['M-86-82h70v26h-70z', '#e8d5b0'],
      ['M-84 64H84v18H-84z', '#5d3a24'],
    ],
  },
  {
    name: 'pick',
    footprint: cellsOf('###', '.#.'),
    colour: '#7a5aa5',
    paths: [
      ['M-9-60h18V84h-18z', WOOD],
      ['M-134-22Q0-130 134-22Q0-76-134-22z', STEEL],
      ['M-16-84h32v44h-32z', GOLD],
    ],
  },
  {
    name: 'potion',
    footprint: cellsOf('#'),
    colour: '#2f8a8a',
    paths: [
      ['M-9-28h18v16a25 25 0 1 1-18 0z', '#ff6b8b'],
      ['M-12-38h24v12h-24z', WOOD],
    ],
  },
  {
    name: 'key',
    footprint: cellsOf('##'),
    colour: '#a5863d',
    paths: [
      ['M-34-7H78V26H64V7H54V20H40V7H-34z', GOLD],
      [oval(-54, 0, 27), GOLD],
      [oval(-54, 0, 11), '#a5863d'],
    ],
  },
];

function drawPlate(pen: Pen, { footprint, colour }: Item, board: GridBiMap): void {
  const { width, height } = board.bounds();
  const [border = []] = outlineOf(board, footprint);
  const path = new Path2D(`M${border.map(({ x, y }) => `${x - width / 2} ${y - height / 2}`).join('L')}Z`);
  shape(pen, path, colour, '');
  pen.globalCompositeOperation = 'destination-out';
  shape(pen, path, '', INK, 12);
  pen.globalCompositeOperation = 'source-over';
}

export function itemArt(item: Item): HTMLCanvasElement {
  const board = new GridBiMap({ layout: squareLayout(SLOT), cells: item.footprint });
  const { width, height } = board.bounds();
  return canvasOf(width, height, (pen) => {
    drawPlate(pen, item, board);
    for (const [path, fill] of item.paths) shape(pen, path, fill, INK, 4);
  });
}
