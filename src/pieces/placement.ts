import { checkIterable, checkOptions, engineNameOf, refuse, show } from '../errors.js';
import { middleOf, rectAround } from '../geometry/polygon.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  checkCellShape,
  checkPoint,
  checkPointShape,
  copyCell,
  type Point,
  type Rect,
  sameCell,
  samePoint,
} from '../geometry/space.js';
import type { Wrap } from '../logic/wrap.js';
import { distinctCells } from '../storage/cell-table.js';
import { centresOf, type Footing, footingAt, pointsOf, sameCells } from './footing.js';

/** How a piece sits on the board. It keeps these from one move to the next. */
export interface PlaceOptions {
  /**
   * The cells of a large piece, given anywhere on the grid. The first is its anchor, which lands on the
   * target cell; the rest keep their shape around it, also on shifted rows.
   */
  footprint?: Iterable<Cell>;
  /**
   * Which point of a large piece's cells is its position: their `'centroid'` (the default), or the middle of
   * the `'box'` round them. Art that is one image of an L or a T wants the box.
   */
  align?: 'centroid' | 'box';
  /** Added to the piece's position. */
  offset?: Point;
  /** Lets a large piece lie across the seam of a wrapping board. It keeps this only while it stays on that cell. */
  wrap?: Wrap;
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

/** Where a piece stands, and how it sits there. */
export interface Spot extends Footing {
  readonly align: 'centroid' | 'box';
  readonly offset: Point;
  /** In mid-step, the cells that it comes from and still holds, and whether it is seen to cross from them. */
  readonly leaving?: (Footing & { readonly isSeen: boolean }) | undefined;
}

/** Refuses options of the wrong shape. Returns a copy whose footprint can be read more than once. */
export function readPlaceOptions(options: PlaceOptions = {}): PlaceOptions {
  checkOptions(options, '{ footprint: [{ col, row }], offset: { x, y } }');
  const { footprint, align, offset, wrap } = options;
  const copy: PlaceOptions = wrap ? { wrap } : {};
  if (align !== undefined && align !== null) {
    copy.align =
      align === 'centroid' || align === 'box' ? align : refuse('align', align, '"centroid" or "box"');
  }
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

/** The spot of a piece sent to `target`. Its cells may be missing or taken. */
export function spotAt(space: CellSpace, target: Cell, options: PlaceOptions, old?: Spot): Spot {
  checkCell(target);
  const shape = options.footprint ? distinctCells(options.footprint) : (old?.shape ?? [target]);
  const [anchor, ...rest] = shape;
  if (!anchor) return refuse('footprint', [], 'at least one cell');
  const wrap = options.wrap ?? (sameCell(target, old?.cells[0]) ? old?.wrap : undefined);
  return {
    ...footingAt(space, [anchor, ...rest], target, wrap),
    align: options.align ?? old?.align ?? 'centroid',
    offset: checkPoint('offset', options.offset ?? old?.offset ?? { x: 0, y: 0 }),
  };
}

/** The options that give a piece this spot, less those that are the default. */
export function optionsOf({ shape, wrap, align, offset }: Spot): PlaceOptions {
  const options: PlaceOptions = {};
  if (shape.length > 1) options.footprint = shape.map((cell) => copyCell(cell));
  if (wrap) options.wrap = { ...wrap };
  if (align !== 'centroid') options.align = align;
  if (offset.x !== 0 || offset.y !== 0) options.offset = { ...offset };
  return options;
}

export const samePlacement = (a: Placement, b: Placement): boolean =>
  a.depth === b.depth && samePoint(a.position, b.position) && sameCells(a.cells, b.cells);

function centroidOf(points: readonly Point[]): Point {
  const sum = { x: 0, y: 0 };
  for (const { x, y } of points) {
    sum.x += x;
    sum.y += y;
  }
  return { x: sum.x / points.length, y: sum.y / points.length };
}

function boxAroundCells(space: CellSpace, footing: Footing): Rect {
  const cornersAt = (share: number) =>
    pointsOf(space, footing, (cell) => {
      const { x, y, width, height } = rectAround(space.corners(cell));
      return { x: x + share * width, y: y + share * height };
    });
  return rectAround([...cornersAt(0), ...cornersAt(1)]);
}

export function positionOf(space: CellSpace, spot: Spot): Point {
  const { x, y } =
    spot.align === 'box' ? middleOf(boxAroundCells(space, spot)) : centroidOf(centresOf(space, spot));
  return { x: x + spot.offset.x, y: y + spot.offset.y };
}

export const atRest = ({ shape, cells, wrap, align, offset }: Spot): Spot => ({
  shape,
  cells,
  wrap,
  align,
  offset,
});

/** Whether a piece is on a cell or is entering it, and is not leaving it. */
export const standsOn = ({ cells }: Spot, cell: Cell): boolean => cells.some((own) => sameCell(own, cell));

/** Its own cells, and in mid-step those that it is leaving. */
export const heldCells = (spot: Spot): readonly Cell[] =>
  spot.leaving ? [...spot.cells, ...spot.leaving.cells.filter((cell) => !standsOn(spot, cell))] : spot.cells;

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
  return name ? show(name) : (engineNameOf(piece) ?? `a ${piece.constructor?.name ?? 'piece'}`);
}
