import { checkIterable, checkOptions, refuse, show } from '../errors.js';
import { layoutOf } from '../geometry/abilities.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  checkCellShape,
  checkPoint,
  checkPointShape,
  copyCell,
  type Point,
  sameCell,
  samePoint,
} from '../geometry/space.js';
import { translateCell } from '../geometry/translate.js';
import { distinctCells } from '../storage/cell-map.js';

/** How a piece sits on the board. It keeps these from one move to the next. */
export interface PlaceOptions {
  /**
   * The cells of a large piece, given anywhere on the grid. The first is its anchor, which lands on the
   * target cell; the rest keep their shape around it, also on shifted rows.
   */
  footprint?: Iterable<Cell>;
  /** Added to the piece's position. */
  offset?: Point;
}

/** Where a piece is. */
export interface Placement {
  /** The anchor cell. */
  cell: Cell;
  /** Every cell that it holds, the anchor first. */
  cells: Cell[];
  /** The middle of those cells, plus the offset. */
  position: Point;
  /** Its draw order: larger is in front. */
  depth: number;
}

/** A piece's cells, the anchor first, and its offset. */
export interface Stance {
  readonly cells: readonly [Cell, ...Cell[]];
  readonly offset: Point;
}

/** Refuses options of the wrong shape. Returns a copy whose footprint can be read more than once. */
export function readPlaceOptions(options: PlaceOptions = {}): PlaceOptions {
  checkOptions(options, '{ footprint: [{ col, row }], offset: { x, y } }');
  const { footprint, offset } = options;
  const copy: PlaceOptions = {};
  if (offset !== undefined && offset !== null) {
    checkPointShape(offset);
    copy.offset = offset;
  }
  if (footprint !== undefined && footprint !== null) {
    checkIterable('footprint', footprint, '[{ col: 0, row: 0 }, { col: 1, row: 0 }]');
    copy.footprint = Array.from(footprint, (cell) => {
      checkCellShape(cell);
      return cell && { col: cell.col, row: cell.row };
    });
  }
  return copy;
}

/** The stance of a piece sent to `target`. Its cells may be missing or taken. */
export function stanceAt(space: CellSpace, target: Cell, options: PlaceOptions, old?: Stance): Stance {
  checkCell(target);
  const shape = options.footprint ? distinctCells(options.footprint) : (old?.cells ?? [target]);
  const [anchor, ...rest] = shape;
  if (!anchor) return refuse('footprint', [], 'at least one cell');
  return {
    cells: [copyCell(target), ...rest.map((cell) => translateCell(layoutOf(space), cell, anchor, target))],
    offset: checkPoint('offset', options.offset ?? old?.offset ?? { x: 0, y: 0 }),
  };
}

/** The options that give a piece this stance, less those that are the default. */
export function optionsOf({ cells, offset }: Stance): PlaceOptions {
  const options: PlaceOptions = {};
  if (cells.length > 1) options.footprint = cells.map((cell) => copyCell(cell));
  if (offset.x !== 0 || offset.y !== 0) options.offset = { ...offset };
  return options;
}

export const sameCells = (a: readonly Cell[], b: readonly Cell[]): boolean =>
  a.length === b.length && a.every((cell, i) => sameCell(cell, b[i]));

export const samePlacement = (a: Placement, b: Placement): boolean =>
  a.depth === b.depth && samePoint(a.position, b.position) && sameCells(a.cells, b.cells);

export function positionOf(space: CellSpace, { cells, offset }: Stance): Point {
  const centres = cells.map((cell) => space.cellToWorld(cell));
  const mean = (axis: 'x' | 'y') => centres.reduce((sum, centre) => sum + centre[axis], 0) / centres.length;
  return { x: mean('x') + offset.x, y: mean('y') + offset.y };
}

export const copyPlacement = ({ cell, cells, position, depth }: Placement): Placement => ({
  cell: { ...cell },
  cells: cells.map((cell) => copyCell(cell)),
  position: { ...position },
  depth,
});

/** A piece for a message. A sprite goes by its Phaser name or Pixi label, if it has one. */
export function nameOf(piece: unknown): string {
  if (typeof piece !== 'object' || !piece || piece.constructor === Object) return show(piece);
  // Reading a Pixi object's `name` logs a warning.
  const name: unknown = Reflect.get(piece, 'label' in piece ? 'label' : 'name');
  return name ? show(name) : `a ${piece.constructor?.name ?? 'piece'}`;
}
