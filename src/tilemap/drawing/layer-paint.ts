import type { Layout } from '../../geometry/layout.js';
import { WHITE } from '../model/cell-tints.js';
import type { CentredCell } from '../model/live-map.js';
import { cellsInOrder } from '../model/placing.js';
import type { DrawContext, LayerArt } from './draw-context.js';
import { OutlineFill } from './outline-fill.js';
import type { PaintJob } from './painter.js';
import { copyOnto, fillRun, type PaintArea } from './pixels.js';

/** A layer as it is painted. */
export interface LayerStyle extends LayerArt {
  opacity: number;
  /** Whether pieces stand in it. Its art is then left to sprites, except in a flat block, and only plain colours are painted. */
  readonly hasPieces: boolean;
}

/** Under this many pixels to the box of a cell, it is quicker to look up each pixel than to visit each cell. */
const LEAST_PIXELS_PER_CELL = 0.5;

/** Paints a part of a block with one layer. Returns the number of cells or pixels that it looked at. */
export function paintLayer({ map, detail }: DrawContext, style: LayerStyle, job: PaintJob): number {
  const { layer, cells, reach, stamps } = style;
  const { block, clip, time } = job;
  const skipsArt = style.hasPieces && !block.isFlat;
  const centres = reach.centresReaching(job.area);
  if ((skipsArt && !reach.hasColors) || !cells.mayHaveCellsIn(centres)) return 0;
  const layout = layer.grid.layout as Layout;
  const outlines = reach.hasColors ? new OutlineFill(layout, block.scale) : undefined;
  /** Art is placed on the lattice of its own pixels, or on the block's if that is finer. */
  const lattice = Math.max(detail, block.scale);
  const place = { x: 0, y: 0 };
  let target: PaintArea | undefined;

  /** Only a block with a tile in it takes a bitmap. */
  function targetFor(cell: CentredCell, tileOpacity = 1): PaintArea {
    target ??= { bitmap: job.getBitmap(), clip, stride: detail / block.scale, opacity: 1, tint: WHITE };
    target.opacity = Math.min(1, style.opacity) * cells.opacityAt(cell) * tileOpacity;
    target.tint = cells.tintAt(cell) ?? WHITE;
    return target;
  }

  function paintCell(cell: CentredCell): void {
    const tile = cells.tileAt(cell);
    if (!tile || cells.opacityAt(cell) === 0 || tile.opacity === 0) return;
    if (tile.color !== undefined) {
      place.x = (cell.x - block.area.left) * block.scale;
      place.y = (cell.y - block.area.top) * block.scale;
      outlines?.fill(targetFor(cell, tile.opacity), cell, place, tile.color);
    } else if (!skipsArt) {
      const { stamp, isAnimated } = stamps.of(tile, time);
      if (isAnimated) job.onAnimated(tile, reach.round(cell));
      if (!stamp) return;
      place.x = Math.round((cell.x + stamp.corner.x - block.area.left) * lattice);
      place.y = Math.round((cell.y + stamp.corner.y - block.area.top) * lattice);
      copyOnto(targetFor(cell, tile.opacity), stamps.forStride(stamp, detail / block.scale), place);
    }
  }

  /** At this size a tile is one colour, and is not animated. */
  function paintPixels(): number {
    const cell = { col: 0, row: 0, x: 0, y: 0 };
    for (let y = clip.top; y < clip.bottom; y++) {
      for (let x = clip.left; x < clip.right; x++) {
        cell.x = block.area.left + (x + 0.5) / block.scale;
        cell.y = block.area.top + (y + 0.5) / block.scale;
        const tile = layer.grid.worldToCell(cell, cell) && cells.tileAt(cell);
        if (!tile || (skipsArt && tile.color === undefined)) continue;
        const { color, opacity } = stamps.meanOf(tile);
        fillRun(targetFor(cell, opacity), y, x, x + 1, color);
      }
    }
    return (clip.right - clip.left) * (clip.bottom - clip.top);
  }

  if (layout.tileWidth * layout.tileHeight * block.scale ** 2 < LEAST_PIXELS_PER_CELL) return paintPixels();
  let count = 0;
  const visit = (cell: CentredCell) => {
    count++;
    paintCell(cell);
  };
  if (reach.hasOverlaps) cellsInOrder(map, layer, centres).forEach(visit);
  else cells.visit(centres, visit);
  return count;
}
