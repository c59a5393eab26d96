import { refuse, show } from '../errors.js';
import { cellKey } from '../geometry/keys.js';
import { layoutOf } from '../geometry/layout.js';
import { type Cell, type CellSpace, checkCell, checkPoint, copyCell, type Point } from '../geometry/space.js';
import { translateCell } from '../geometry/translate.js';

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

/** The stance of a piece sent to `target`. Its cells may be missing or taken. */
export function stanceAt(space: CellSpace, target: Cell, options: PlaceOptions = {}, old?: Stance): Stance {
  checkCell(target);
  const shape = new Map<string, Cell>();
  for (const cell of options.footprint ?? old?.cells ?? [target]) {
    checkCell(cell);
    shape.set(cellKey(cell), copyCell(cell));
  }
  const [anchor, ...rest] = shape.values();
  if (!anchor) return refuse('footprint', [], 'at least one cell');
  return {
    cells: [copyCell(target), ...rest.map((cell) => translateCell(layoutOf(space), cell, anchor, target))],
    offset: checkPoint('offset', options.offset ?? old?.offset ?? { x: 0, y: 0 }),
  };
}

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
  const { label, name } =
    'label' in piece ? { label: piece.label, name: '' } : (piece as Record<string, unknown>);
  return label || name ? show(label || name) : `a ${piece.constructor?.name ?? 'piece'}`;
}
