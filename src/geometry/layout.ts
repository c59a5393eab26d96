import { refuse } from '../errors.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  checkDistance,
  checkPoint,
  checkPointShape,
  checkSize,
  isCell,
  type Point,
} from './space.js';

/** The options that every layout takes. */
export interface TileOptions {
  /** The width of a cell's bounding box. */
  tileWidth: number;
  /** The height of a cell's bounding box. */
  tileHeight: number;
  /** The top-left of cell (0,0)'s bounding box, before any stagger shift. Default (0,0). */
  origin?: Point;
}

/** The kinds of layout. */
export type LayoutType = 'square' | 'isometric' | 'staggered' | 'hex' | 'oblique' | 'triangle';

/** `'y'`: rows shift right (pointy hexes). `'x'`: columns shift down (flat hexes). */
export type StaggerAxis = 'x' | 'y';

/** Which rows or columns shift. */
export type StaggerIndex = 'odd' | 'even';

/** How `turnLayout` has moved a layout's cells. */
export interface LayoutTurn {
  /** Clockwise, from 0 to one less than a cell has sides. */
  readonly turns: number;
  /** The cell of the unturned layout in whose place cell (0,0) is. */
  readonly home: Readonly<Cell>;
}

/** A layout as plain data: its type and its options, with the defaults filled in. */
export interface LayoutSettings {
  /** Which function made it. */
  readonly type: LayoutType;
  /** The width of a cell's bounding box, in world units. */
  readonly tileWidth: number;
  /** The height of a cell's bounding box, in world units. */
  readonly tileHeight: number;
  /** The top-left of cell (0,0)'s bounding box, before any stagger shift. */
  readonly origin: Readonly<Point>;
  /** On squares and hexes: the space between two cells, in world units. */
  readonly gap?: number;
  /** On hexes: the length of the two sides that run along the stagger axis. */
  readonly sideLength?: number;
  /** On hexes and staggered diamonds: `'y'` if rows shift, and `'x'` if columns do. */
  readonly staggerAxis?: StaggerAxis;
  /** On hexes and staggered diamonds: which rows or columns shift. */
  readonly staggerIndex?: StaggerIndex;
  /** On an oblique layout: how far right each row is of the one above. */
  readonly skewX?: number;
  /** On an oblique layout: how far down each column is from the one before. */
  readonly skewY?: number;
  /** Only if `turnLayout` has turned it. */
  readonly turn?: LayoutTurn;
}

/** Endless, immutable geometry. It has every cell within ±2^30 and stores none. */
export interface Layout extends CellSpace, LayoutSettings {
  /** The cell across each edge: entry `i` lies across the edge from corner `i` to the next. */
  edgeNeighbors(cell: Cell): Cell[];
}

/** What one kind of layout computes. `corners` and `steps` get valid cells only. */
interface Geometry extends Pick<Layout, 'cellToWorld' | 'worldToCell'> {
  corners(col: number, row: number): Point[];
  /** The `[col, row]` step across each edge. */
  steps(col: number, row: number): readonly Offset[];
  /** Needed only where cells leave gaps. */
  nearest?(point: Point, maxDistance: number): Cell | undefined;
}

/**
 * Picks multiply, which is quicker than dividing but can land a hair short of an edge. Adding this much
 * of a cell keeps a point that is exactly on an edge to the later cell.
 */
export const EDGE_BIAS = 2 ** -40;

export type Offset = readonly [number, number];

/** A layout may serve as the options of another. */
export function checkLayoutOptions(options: object): void {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    refuse('options', options, 'an object such as { tileWidth: 64, tileHeight: 32 }');
  }
}

export function checkTile(options: TileOptions): Required<TileOptions> {
  checkLayoutOptions(options);
  return {
    tileWidth: checkSize('tileWidth', options.tileWidth),
    tileHeight: checkSize('tileHeight', options.tileHeight),
    origin: Object.freeze(checkPoint('origin', options.origin ?? { x: 0, y: 0 })),
  };
}

/** Only the settings are enumerable, so a layout prints, compares and serializes as plain data. */
export function withMethods(settings: LayoutSettings, methods: Omit<Layout, keyof LayoutSettings>): Layout {
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(settings, name, { value });
  return Object.freeze(settings as Layout);
}

export function checkGap(gap = 0): number {
  return Number.isFinite(gap) && gap >= 0 ? gap : refuse('gap', gap, 'a finite number, 0 or more');
}

export function defineLayout(settings: LayoutSettings, geometry: Geometry): Layout {
  const { cellToWorld, worldToCell, corners, steps, nearest } = geometry;
  return withMethods(settings, {
    has: isCell,
    cellToWorld,
    worldToCell,
    nearestCell(point, maxDistance = Infinity) {
      checkPointShape(point);
      checkDistance('maxDistance', maxDistance);
      return worldToCell(point) ?? nearest?.(point, maxDistance);
    },
    corners(cell) {
      checkCell(cell);
      return corners(cell.col, cell.row);
    },
    edgeNeighbors(cell) {
      checkCell(cell);
      return steps(cell.col, cell.row).map(([col, row]) => ({ col: cell.col + col, row: cell.row + row }));
    },
  });
}

export const sidesOf = (layout: Layout): number => layout.edgeNeighbors({ col: 0, row: 0 }).length;

/** A skew past flat mirrors the grid, so that its numbers turn the other way round. */
export const isMirrored = ({ skewX = 0, skewY = 0, tileWidth, tileHeight }: Layout): boolean =>
  skewX * skewY > tileWidth * tileHeight;

/** The corners of a four-sided cell, clockwise, as steps from its first. */
export const QUAD_CORNERS: readonly Offset[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The steps across the edges between those corners. */
export const QUAD_STEPS: readonly Offset[] = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];
