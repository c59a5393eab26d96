import { LimitError, refuse, SaveFormatError } from '../errors.js';
import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout, LayoutSettings } from '../geometry/layout.js';
import { isometricLayout, obliqueLayout } from '../geometry/parallelogram.js';
import { checkCell } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';
import { triangleLayout } from '../geometry/triangle.js';
import type { Block } from '../storage/cell-bits.js';
import type { GridBiMap, GridOptions } from './grid-bimap.js';
import type { GridStore } from './grid-store.js';

/** A saved board: plain JSON. */
export interface GridSave {
  format: 1;
  layout: LayoutSettings | null;
  quantum: number;
  /** The number of cells, which shows a list that was cut short. */
  size: number;
  /** The cells that sit where the layout says, as rectangles. */
  blocks: [col: number, row: number, cols: number, rows: number][];
  /** The hand-placed cells in their order. The highest `level` is on top. */
  placed: [col: number, row: number, x: number, y: number, level: number][];
}

const MAX_BLOCK = 2 ** 26;

export function checkBlock(cols: number, rows: number): void {
  if (![cols, rows].every((count) => Number.isInteger(count) && count >= 0)) {
    refuse('The size', { cols, rows }, 'whole numbers, 0 or more');
  }
  if (cols * rows > MAX_BLOCK) {
    throw new LimitError(`${cols} × ${rows} is over 2^26 cells; use the layout alone, which is endless.`);
  }
}

export function writeSave({ layout, quantum, size, cells, byHand }: GridStore): GridSave {
  const runs: Block[] = [];
  for (const { col, row } of cells.laid) {
    const run = runs.at(-1);
    if (run?.[1] === row && run[0] + run[2] === col) run[2]++;
    else runs.push([col, row, 1, 1]);
  }
  // A run joins the block that ends just above it, if both span the same columns.
  const blocksAt = new Map<number, Block>();
  const blocks = runs.filter((run) => {
    const above = blocksAt.get(run[0]);
    if (above?.[2] !== run[2] || above[1] + above[3] !== run[1] || above[2] * (above[3] + 1) > MAX_BLOCK) {
      return blocksAt.set(run[0], run);
    }
    above[3]++;
    return false;
  });
  const spots = Array.from(byHand.entries(), ({ key }) => key);
  const levels = new Map([...spots].sort((a, b) => a.rank - b.rank).map((spot, level) => [spot, level]));
  return {
    format: 1,
    layout: layout ? { ...layout, origin: { ...layout.origin } } : null,
    quantum,
    size,
    blocks,
    placed: spots.map((spot) => [spot.col, spot.row, spot.x, spot.y, levels.get(spot) as number]),
  };
}

function readLayout(settings: LayoutSettings): Layout {
  const makers = {
    square: squareLayout,
    isometric: isometricLayout,
    staggered: staggeredLayout,
    hex: hexLayout,
    oblique: obliqueLayout,
    triangle: triangleLayout,
  };
  const type = settings?.type;
  if (!Object.hasOwn(makers, type)) refuse('layout.type', type, Object.keys(makers).join(', '));
  const layout = makers[type](settings);
  // A default must not stand in for a lost field: every cell would move.
  for (const name in layout) if (!(name in settings)) refuse(`layout.${name}`, undefined, 'a whole save');
  return layout;
}

function checkRows<T>(name: string, rows: T[], length: number): T[] {
  for (const row of Array.isArray(rows) ? rows : [undefined]) {
    if (!Array.isArray(row) || row.length !== length || !row.every(Number.isFinite)) {
      refuse(`An item of ${name}`, row, `${length} numbers`);
    }
  }
  return rows;
}

export function readSave(source: unknown, create: (options: GridOptions) => GridBiMap): GridBiMap {
  try {
    const save: GridSave = typeof source === 'string' ? JSON.parse(source) : source;
    if (save?.format !== 1) refuse('format', save?.format, 'format 1, or update grid-bimap');
    const layout = save.layout === null ? undefined : readLayout(save.layout);
    const grid = create({ layout, quantum: save.quantum ?? Number.NaN });
    const { laid } = (grid.store as GridStore).cells;
    for (const [col, row, cols, rows] of checkRows('blocks', save.blocks, 4)) {
      checkBlock(cols, rows);
      checkCell({ col, row });
      checkCell({ col: col + cols - 1, row: row + rows - 1 });
      if (!layout || laid.size > MAX_BLOCK || !laid.fill(col, row, cols, rows)) {
        refuse('A block', [col, row, cols, rows], 'a layout, no cell twice and at most 2^27 in all');
      }
    }
    // Placing them once gives the order; placing them again, lowest first, gives the stacking.
    const placed = checkRows('placed', save.placed, 5);
    const size = laid.size + placed.length;
    for (const rows of [placed, [...placed].sort((a, b) => a[4] - b[4])]) {
      for (const [col, row, x, y] of rows) grid.set({ col, row }, { x, y });
    }
    if (grid.size !== size || size !== save.size)
      refuse('size', save.size, `${grid.size}, with no cell twice`);
    return grid;
  } catch (cause) {
    throw new SaveFormatError(`Cannot open this save; try another copy. ${(cause as Error).message}`, {
      cause,
    });
  }
}
