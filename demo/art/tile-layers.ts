import { type Rect, traceCell } from 'grid-bimap';
import type { TiledLayer } from 'grid-bimap/tiled';
import { INK, type Pen, shape } from './sketch.js';

/** With tiles smaller than this, in canvas pixels, a layer is sampled instead of traced. */
const SMALLEST_TRACED = 8;
const SMALLEST_NUMBERED = 28 * devicePixelRatio;
const MOST_SAMPLES_ACROSS = 300;

const colourOf = (gid = 0): string => `hsl(${(gid * 137.5) % 360} 55% ${58 + (gid % 3) * 7}%)`;

/** Draws the part of a layer within `rect`, each tile in the colour of its id. `zoom` is pixels per world unit. */
export function drawLayer(pen: Pen, { grid, tileAt }: TiledLayer, rect: Rect, zoom: number): void {
  const side = Math.min(grid.layout?.tileWidth ?? 0, grid.layout?.tileHeight ?? 0);
  if (side * zoom < SMALLEST_TRACED && grid.size > 20_000) {
    const step = Math.max(rect.width, rect.height) / MOST_SAMPLES_ACROSS;
    for (let y = 0; y < MOST_SAMPLES_ACROSS; y++) {
      for (let x = 0; x < MOST_SAMPLES_ACROSS; x++) {
        const point = { x: rect.x + x * step, y: rect.y + y * step };
        const cell = grid.worldToCell(point);
        if (cell)
          Object.assign(pen, { fillStyle: colourOf(tileAt(cell)?.gid) }).fillRect(
            point.x,
            point.y,
            1.5 * step,
            1.5 * step,
          );
      }
    }
    return;
  }
  Object.assign(pen, { font: `600 ${side / 3}px sans-serif`, textAlign: 'center', textBaseline: 'middle' });
  for (const cell of grid.cellsInRect(rect)) {
    const tile = tileAt(cell);
    const { x, y } = grid.cellToWorld(cell);
    shape(
      pen,
      traceCell(grid, cell, new Path2D()),
      colourOf(tile?.gid),
      '#1c233388',
      Math.min(side / 16, 1.5 / zoom),
    );
    if (side * zoom >= SMALLEST_NUMBERED)
      Object.assign(pen, { fillStyle: INK }).fillText(`${tile?.id}`, x, y);
  }
}
