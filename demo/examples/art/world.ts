import { type Cell, cellsInCircle, hexLayout, outlineOf, type Point, type PolygonBoard } from 'grid-bimap';

const CAPITALS = {
  Norhaven: [95, 70],
  Fellmark: [190, 60],
  Ostvale: [275, 105],
  Brackwood: [80, 165],
  Midmoor: [175, 160],
  Greyfen: [255, 205],
  Westreach: [70, 270],
  Highcombe: [160, 265],
  'Gull Isle': [315, 325],
  Saltmere: [85, 440],
  Dunlow: [175, 430],
  Southwatch: [265, 460],
  Farstrand: [160, 525],
} as const;

const layout = hexLayout({ radius: 7 });
const capitals = Object.entries(CAPITALS).map(([name, [x, y]]) => ({ name, x, y }));

function ownerOf(cell: Cell): string | undefined {
  const { x, y } = wobble(layout.cellToWorld(cell), 12);
  const gapTo = (capital: Point) => Math.hypot(capital.x - x, capital.y - y);
  const nearest = capitals.reduce((best, capital) => (gapTo(capital) < gapTo(best) ? capital : best));
  return gapTo(nearest) < (nearest.name === 'Gull Isle' ? 36 : 62) ? nearest.name : undefined;
}

/** The same for a corner whichever region it is reached from. */
function wobble({ x, y }: Point, size: number): Point {
  return { x: x + size * Math.sin(y / (2 * size) + x / 50), y: y + size * Math.sin(x / (2 * size) + y / 70) };
}

const land = cellsInCircle(layout, { x: 190, y: 300 }, 330).map((cell) => ({ cell, owner: ownerOf(cell) }));

/** Each region's name and rings. */
export const REGIONS = capitals.map(({ name }): [string, Point[][]] => {
  const cells = land.filter(({ owner }) => owner === name).map(({ cell }) => cell);
  return [name, outlineOf(layout, cells).map((ring) => ring.map((corner) => wobble(corner, 2.5)))];
});

export const SEA_ROUTES: [string, string][] = [
  ['Westreach', 'Saltmere'],
  ['Greyfen', 'Gull Isle'],
  ['Gull Isle', 'Southwatch'],
];

export const pathOf = (rings: Point[][]): string =>
  rings.map((ring) => `M${ring.map(({ x, y }) => `${x} ${y}`).join('L')}Z`).join('');

export function addSvg(
  parent: Element,
  tag: string,
  attributes: Record<string, string | number>,
  text = '',
): SVGElement {
  const element = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.textContent = text;
  return element;
}

/** Returns the picture, with a group for the nations. */
export function drawWorld(stage: HTMLElement, board: PolygonBoard): Record<'svg' | 'nations', SVGElement> {
  const svg = addSvg(stage, 'svg', {
    viewBox: '-8 -24 390 640',
    role: 'img',
    'aria-label': 'A map of the regions',
    style: 'background: #1d6c9b; stroke-linejoin: round',
  });
  for (const route of SEA_ROUTES) {
    const ends = route.map((name) => board.cellToWorld(board.ids.get(name) as Cell));
    addSvg(svg, 'path', {
      d: pathOf([ends]).replace('Z', ''),
      stroke: '#fff',
      'stroke-width': 2,
      'stroke-dasharray': '3 6',
    });
  }
  addSvg(svg, 'path', { d: pathOf(outlineOf(board, board.keys())), stroke: '#8fe3ee55', 'stroke-width': 12 });
  for (const cell of board.keys())
    addSvg(svg, 'path', { d: pathOf(board.rings(cell)), fill: '#eadcb0', stroke: '#a8956a' });
  const nations = addSvg(svg, 'g', { 'fill-opacity': 0.45, 'stroke-width': 3 });
  for (const [name, cell] of board.ids) {
    addSvg(
      svg,
      'text',
      { ...board.cellToWorld(cell), 'text-anchor': 'middle', 'font-size': 12, fill: '#2b2108' },
      name,
    );
  }
  return { svg, nations };
}
