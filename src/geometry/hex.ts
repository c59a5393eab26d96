import { refuse } from '../errors.js';
import {
  checkTile,
  defineLayout,
  EDGE_BIAS,
  type Layout,
  type StaggerAxis,
  type StaggerIndex,
  type Step,
  type TileOptions,
} from './layout.js';
import { checkCell, checkSize, type Point, writeCell, writePoint } from './space.js';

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
}

/** The short form of `hexLayout`, for regular hexagons. */
export interface RegularHexOptions extends Omit<StaggeredOptions, 'tileWidth' | 'tileHeight'> {
  /** From the centre to a corner. */
  radius: number;
}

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
  const even = +(staggerIndex === 'even');
  const swap = (a: number, b: number): Step => (flat ? [b, a] : [a, b]);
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

  // Clockwise for axis 'y'. Each row is a corner (in half cells, lines and caps), then the step
  // across the edge that starts there (in half cells and lines). With side 0, two edges vanish.
  const outline = (
    [
      [1, 0, 0, 1, -1],
      [2, 0, 1, 2, 0],
      [2, 1, 0, 1, 1],
      [1, 1, 1, -1, 1],
      [0, 1, 0, -2, 0],
      [0, 0, 1, -1, -1],
    ] as const
  ).filter((corner) => sideLength > 0 || corner[4]);
  const locate = (col: number, row: number) => {
    const [index, line] = swap(col, row);
    return [2 * index + ((line ^ even) & 1), line, index] as const;
  };

  return defineLayout(
    { type, ...tile, sideLength, staggerAxis, staggerIndex },
    {
      cellToWorld(cell, out) {
        checkCell(cell);
        const line = flat ? cell.col : cell.row;
        const halves = 2 * (flat ? cell.row : cell.col) + ((line ^ even) & 1) + 1;
        const along = indexStart + halves * halfBreadth;
        const across = lineStart + line * pitch + halfLength;
        return writePoint(flat ? across : along, flat ? along : across, out);
      },
      worldToCell({ x, y }, out) {
        const along = (flat ? y : x) * perIndex + firstIndex;
        const across = (flat ? x : y) * perLine + firstLine;
        // A band's top edge zigzags, and its tips move on by half a cell with each band.
        const phase = along - (Math.floor(across) + even) * 0.5;
        // No branch on the point: a finger's position is as good as random to the processor.
        const line = Math.floor(across - slope * Math.abs(phase - Math.floor(phase) - 0.5));
        const index = Math.floor(along - ((line ^ even) & 1) * 0.5);
        return writeCell(flat ? line : index, flat ? index : line, out);
      },
      corners(col, row) {
        const [halves, line] = locate(col, row);
        const corners = outline.map(([half, lines, caps]): Point => {
          const along = indexStart + (halves + half) * halfBreadth;
          return writePoint(...swap(along, lineStart + (line + lines) * pitch + caps * cap));
        });
        // Swapping the axes mirrors the outline.
        return flat ? [...corners.splice(0, 1), ...corners.reverse()] : corners;
      },
      steps(col, row) {
        const [halves, line, index] = locate(col, row);
        const steps = outline.map(([, , , half, lines]) =>
          swap((halves + half - (((line + lines) ^ even) & 1)) / 2 - index, lines),
        );
        return flat ? steps.reverse() : steps;
      },
    },
  );
}

/** Hexagons of any proportions, or regular ones from a `radius`. */
export function hexLayout(options: HexOptions | RegularHexOptions): Layout {
  const { radius, tileWidth, tileHeight, sideLength } = { ...options } as Partial<
    HexOptions & RegularHexOptions
  >;
  if (radius === undefined) return staggerLayout('hex', options as HexOptions);
  if ((tileWidth ?? tileHeight ?? sideLength) !== undefined) {
    refuse('radius', radius, 'either a radius or tile sizes, not both');
  }
  const long = 2 * checkSize('radius', radius);
  const short = Math.sqrt(3) * radius;
  const flat = options.staggerAxis === 'x';
  return staggerLayout('hex', {
    ...options,
    tileWidth: flat ? long : short,
    tileHeight: flat ? short : long,
  });
}

/** Diamonds in zigzag rows or columns, which fill a rectangle. */
export function staggeredLayout(options: StaggeredOptions): Layout {
  return staggerLayout('staggered', { ...options, sideLength: 0 });
}
