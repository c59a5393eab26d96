import { refuse } from '../errors.js';
import { spacedHexes } from './hex-gap.js';
import {
  checkGap,
  checkLayoutOptions,
  checkTile,
  defineLayout,
  EDGE_BIAS,
  type Layout,
  type Offset,
  type StaggerAxis,
  type StaggerIndex,
  type TileOptions,
} from './layout.js';
import { checkCell, checkPointShape, checkSize, type Point, writeCell, writePoint } from './space.js';

/** The options of `staggeredLayout`. */
export interface StaggeredOptions extends TileOptions {
  /** Default `'y'`. */
  staggerAxis?: StaggerAxis;
  /** Default `'odd'`. */
  staggerIndex?: StaggerIndex;
}

/** The options of `hexLayout`. */
export interface HexOptions extends StaggeredOptions {
  /** The length of the two sides along the stagger axis. Default half the tile's size along it. */
  sideLength?: number;
  /** The space between the edges of neighbours, which belongs to no cell. Default 0. */
  gap?: number;
}

/** The short form of `hexLayout`, for regular hexagons. */
export interface RegularHexOptions extends Omit<StaggeredOptions, 'tileWidth' | 'tileHeight'> {
  /** From the centre to a corner. */
  radius: number;
  /** As in `HexOptions`. */
  gap?: number;
}

/** Each corner, clockwise for axis 'y', and the step across the edge that starts there. Halves are half cells. */
const OUTLINE = [
  { corner: { halves: 1, lines: 0, caps: 0 }, step: { halves: 1, lines: -1 } },
  { corner: { halves: 2, lines: 0, caps: 1 }, step: { halves: 2, lines: 0 } },
  { corner: { halves: 2, lines: 1, caps: 0 }, step: { halves: 1, lines: 1 } },
  { corner: { halves: 1, lines: 1, caps: 1 }, step: { halves: -1, lines: 1 } },
  { corner: { halves: 0, lines: 1, caps: 0 }, step: { halves: -2, lines: 0 } },
  { corner: { halves: 0, lines: 0, caps: 1 }, step: { halves: -1, lines: -1 } },
];

/*
 * One piece of code serves both axes. A "line" is a row for axis 'y' and a column for 'x'; an
 * "index" counts the cells along it. A line's band starts at its tips, so its cap is shared with
 * the line before:
 *
 *    / \ / \    cap   ┐ pitch
 *   |   |   |   side  ┘
 *    \ / \ /
 */
function staggerLayout(type: 'hex' | 'staggered', options: HexOptions): Layout {
  const tile = checkTile(options);
  const { staggerAxis = 'y', staggerIndex = 'odd' } = options;
  if (staggerAxis !== 'x' && staggerAxis !== 'y') refuse('staggerAxis', staggerAxis, '"x" or "y"');
  if (staggerIndex !== 'odd' && staggerIndex !== 'even')
    refuse('staggerIndex', staggerIndex, '"odd" or "even"');
  const flat = staggerAxis === 'x';
  const even = staggerIndex === 'even' ? 1 : 0;
  const swap = (a: number, b: number): Offset => (flat ? [b, a] : [a, b]);
  const [breadth, length] = swap(tile.tileWidth, tile.tileHeight);
  const [indexStart, lineStart] = swap(tile.origin.x, tile.origin.y);
  const { sideLength = length / 2 } = options;
  if (!(Number.isFinite(sideLength) && sideLength >= 0 && sideLength <= length)) {
    refuse('sideLength', sideLength, `a number from 0 to ${length}, the tile's size along staggerAxis`);
  }
  const cap = (length - sideLength) / 2;
  const pitch = cap + sideLength;
  const slope = (2 * cap) / pitch;
  const halfBreadth = breadth / 2;
  const halfLength = length / 2;
  const perIndex = 1 / breadth;
  const perLine = 1 / pitch;
  const firstIndex = EDGE_BIAS - indexStart * perIndex;
  // The larger bias wins on a slanted edge, which so belongs to the later line.
  const firstLine = 4 * EDGE_BIAS - lineStart * perLine;

  // With no side, two corners fall on others.
  const outline = OUTLINE.filter(({ step }) => sideLength > 0 || step.lines !== 0);
  /** 1 for a line that is shifted by half a cell, else 0. */
  const shiftOf = (line: number): number => (line ^ even) & 1;

  return defineLayout(
    { type, ...tile, sideLength, staggerAxis, staggerIndex },
    {
      cellToWorld(cell, out) {
        checkCell(cell);
        const line = flat ? cell.col : cell.row;
        const halves = 2 * (flat ? cell.row : cell.col) + shiftOf(line) + 1;
        const along = indexStart + halves * halfBreadth;
        const across = lineStart + line * pitch + halfLength;
        return writePoint(flat ? across : along, flat ? along : across, out);
      },
      worldToCell(point, out) {
        checkPointShape(point);
        const { x, y } = point;
        const along = (flat ? y : x) * perIndex + firstIndex;
        const across = (flat ? x : y) * perLine + firstLine;
        // A band's top edge zigzags, and its tips move on by half a cell with each band.
        const phase = along - (Math.floor(across) + even) * 0.5;
        // No branch on the point: a finger's position is as good as random to the processor.
        const line = Math.floor(across - slope * Math.abs(phase - Math.floor(phase) - 0.5));
        const index = Math.floor(along - shiftOf(line) * 0.5);
        return writeCell(flat ? line : index, flat ? index : line, out);
      },
      corners(col, row) {
        const [index, line] = swap(col, row);
        const corners = outline.map(({ corner }): Point => {
          const along = indexStart + (2 * index + shiftOf(line) + corner.halves) * halfBreadth;
          const across = lineStart + (line + corner.lines) * pitch + corner.caps * cap;
          return writePoint(...swap(along, across));
        });
        // Swapping the axes mirrors the outline.
        return flat ? [...corners.slice(0, 1), ...corners.slice(1).reverse()] : corners;
      },
      steps(col, row) {
        const line = flat ? col : row;
        const steps = outline.map(({ step }) =>
          swap((shiftOf(line) + step.halves - shiftOf(line + step.lines)) / 2, step.lines),
        );
        return flat ? steps.reverse() : steps;
      },
    },
  );
}

function sizedHexLayout(options: HexOptions): Layout {
  const tile = staggerLayout('hex', options);
  const gap = checkGap(options.gap ?? 0);
  return gap > 0 ? spacedHexes(tile, gap, (sizes) => staggerLayout('hex', { ...tile, ...sizes })) : tile;
}

/** Hexagons of any proportions, or regular ones from a `radius`. */
export function hexLayout(options: HexOptions | RegularHexOptions): Layout {
  checkLayoutOptions(options);
  const { radius, tileWidth, tileHeight, sideLength } = { ...options } as Partial<
    HexOptions & RegularHexOptions
  >;
  if (radius === undefined) return sizedHexLayout(options as HexOptions);
  if ((tileWidth ?? tileHeight ?? sideLength) !== undefined) {
    refuse('radius', radius, 'either a radius or tile sizes, not both');
  }
  const long = 2 * checkSize('radius', radius);
  const short = Math.sqrt(3) * radius;
  const flat = options.staggerAxis === 'x';
  return sizedHexLayout({
    ...options,
    tileWidth: flat ? long : short,
    tileHeight: flat ? short : long,
  });
}

/** Diamonds in zigzag rows or columns, which fill a rectangle. */
export function staggeredLayout(options: StaggeredOptions): Layout {
  checkLayoutOptions(options);
  return staggerLayout('staggered', { ...options, sideLength: 0 });
}
