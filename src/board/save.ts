import { refuse } from '../errors.js';
import { hexLayout, staggeredLayout } from '../geometry/hex.js';
import type { Layout, LayoutSettings } from '../geometry/layout.js';
import { isometricLayout, obliqueLayout } from '../geometry/parallelogram.js';
import { checkCell, checkSize } from '../geometry/space.js';
import { squareLayout } from '../geometry/square.js';
import { triangleLayout } from '../geometry/triangle.js';
import { withTurn } from '../geometry/turn.js';
import { PairSide } from '../maps/pair-side.js';
import type { CellBits, CellRect } from '../storage/cell-bits.js';
import { checkBlockSize, createStore, MAX_BLOCK } from './grid-options.js';
import type { GridStore } from './grid-store.js';

/** A saved board: plain JSON. */
export interface GridSave {
  /** 2 only if the layout is turned, or is of hexes with a gap. */
  format: 1 | 2;
  /** The layout's type and all of its options, or `null` for a board with none. */
  layout: LayoutSettings | null;
  /** The step in which positions are compared, in world units. */
  quantum: number;
  /** The number of cells, which shows a list that was cut short. */
  size: number;
  /** The cells that sit where the layout says, as rectangles. */
  blocks: [col: number, row: number, cols: number, rows: number][];
  /** The hand-placed cells in their order. The highest `level` is on top. */
  placed: [col: number, row: number, x: number, y: number, level: number][];
}

/** The unbroken stretches of each row. */
function runsOf(laid: CellBits): CellRect[] {
  const runs: CellRect[] = [];
  for (const { col, row } of laid) {
    const run = runs.at(-1);
    if (run?.row === row && run.col + run.cols === col) run.cols++;
    else runs.push({ col, row, cols: 1, rows: 1 });
  }
  return runs;
}

/** A run joins the block that ends just above it, if both span the same columns. */
function blocksOf(laid: CellBits): CellRect[] {
  const blocks: CellRect[] = [];
  const lowestByCol = new Map<number, CellRect>();
  for (const run of runsOf(laid)) {
    const above = lowestByCol.get(run.col);
    const fits = above?.cols === run.cols && above.row + above.rows === run.row;
    if (fits && above.cols * (above.rows + 1) <= MAX_BLOCK) above.rows++;
    else {
      blocks.push(run);
      lowestByCol.set(run.col, run);
    }
  }
  return blocks;
}

/** The lowest that can hold it, so that older releases open all that they can draw. */
const formatFor = (layout: Layout | undefined): 1 | 2 =>
  layout?.turn || (layout?.type === 'hex' && layout.gap) ? 2 : 1;

export function writeSave(store: GridStore): GridSave {
  const { layout, laid } = store.cells;
  const spots = store.placedSpots();
  const lowestFirst = [...spots].sort((a, b) => a.rank - b.rank);
  const levels = new Map(lowestFirst.map((spot, level) => [spot, level]));
  return {
    format: formatFor(layout),
    layout: layout ? JSON.parse(JSON.stringify(layout)) : null,
    quantum: store.quantum,
    size: store.size,
    blocks: blocksOf(laid).map(({ col, row, cols, rows }) => [col, row, cols, rows]),
    placed: spots.map((spot) => [spot.col, spot.row, spot.x, spot.y, levels.get(spot) as number]),
  };
}

export function readLayout(settings: LayoutSettings): Layout {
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
  for (const name of Object.keys(layout)) {
    if (!(name in settings)) refuse(`layout.${name}`, undefined, 'a whole save');
  }
  return settings.turn === undefined ? layout : withTurn(layout, settings.turn);
}

function checkRows<T>(name: string, rows: T[], length: number): T[] {
  if (!Array.isArray(rows)) refuse(name, rows, 'a list');
  for (const row of rows) {
    if (!Array.isArray(row) || row.length !== length || !row.every(Number.isFinite)) {
      refuse(`An item of ${name}`, row, `${length} numbers`);
    }
  }
  return rows;
}

function readBlocks({ cells }: GridStore, blocks: GridSave['blocks']): void {
  for (const [col, row, cols, rows] of checkRows('blocks', blocks, 4)) {
    checkBlockSize(cols, rows);
    checkCell({ col, row });
    checkCell({ col: col + cols - 1, row: row + rows - 1 });
    const hasRoom = cells.layout !== undefined && cells.laid.size <= MAX_BLOCK;
    const wasAdded = hasRoom && cells.laid.fill({ col, row, cols, rows });
    if (!wasAdded)
      refuse('A block', [col, row, cols, rows], 'a layout, no cell twice and at most 2^27 in all');
  }
}

/** Placing the cells once gives their order; placing them again, lowest first, gives the stacking. */
function readPlaced(store: GridStore, placed: GridSave['placed']): void {
  const side = new PairSide(store);
  const inOrder = checkRows('placed', placed, 5).map(([col, row, x, y, level]) => ({
    col,
    row,
    x,
    y,
    level,
  }));
  const lowestFirst = [...inOrder].sort((a, b) => a.level - b.level);
  for (const spot of [...inOrder, ...lowestFirst]) side.put(store.pair(spot, spot), 'throw');
}

export function readSave(save: GridSave): GridStore {
  if (save?.format !== 1 && save?.format !== 2)
    refuse('format', save?.format, 'format 1 or 2, or update grid-bimap');
  const layout = save.layout === null ? undefined : readLayout(save.layout);
  if (save.format !== formatFor(layout))
    refuse('format', save.format, `format ${formatFor(layout)} for this layout, or update grid-bimap`);
  const store = createStore({ layout, quantum: checkSize('quantum', save.quantum) });
  readBlocks(store, save.blocks);
  const laidCount = store.size;
  readPlaced(store, save.placed);
  const hasNoRepeats = store.size === laidCount + save.placed.length;
  if (!hasNoRepeats || store.size !== save.size)
    refuse('size', save.size, `${store.size}, with no cell twice`);
  return store;
}
