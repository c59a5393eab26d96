import { layoutOf } from './layout.js';
import { edgesOf, pointBetween, rectAround, sideOf } from './polygon.js';
import { Scanner } from './scanner.js';
import { type Cell, type CellSpace, distanceBetween, type Point, type Rect, sameCell } from './space.js';

/** What the library's own spaces offer beyond `CellSpace`. */
export interface RichSpace extends CellSpace {
  cellsInRect?(rect: Rect): Iterable<Cell>;
  silhouette?(cell: Cell): Point[];
}

/** The cells of a layout, a board or a heightmap that overlap a rectangle. */
export function cellsOverlapping(space: RichSpace, rect: Rect): Iterable<Cell> {
  const layout = layoutOf(space);
  return space.cellsInRect?.(rect) ?? (layout ? new Scanner(layout).cellsInRect(rect) : []);
}

/** A space with no layout cannot list its outlines, so it is sampled this many times. */
const BLIND_SAMPLES = 1024;

/**
 * Each change of cell along a segment, from its start, with a point inside the new cell; `undefined`
 * is a stretch on no cell. The segment is cut at every outline and each piece is picked, so overlaps,
 * holes and walls come out just as `worldToCell` sees them. Touching a corner is not a crossing.
 */
export function crossings(space: RichSpace, from: Point, to: Point): [Cell | undefined, Point][] {
  const layout = layoutOf(space);
  const length = distanceBetween(from, to);
  const parts = layout ? Math.ceil(length / (2 * (layout.tileWidth + layout.tileHeight))) : BLIND_SAMPLES;
  const cuts = [1];
  for (let part = 0; part < parts; part++) {
    cuts.push(part / parts);
    const rect = rectAround([part, part + 1].map((end) => pointBetween(from, to, end / parts)));
    for (const cell of cellsOverlapping(space, rect)) {
      for (const [a, b] of edgesOf(space.silhouette?.(cell) ?? space.corners(cell))) {
        const side = sideOf(a, b, from);
        const cut = side / (side - sideOf(a, b, to));
        if (cut > 0 && cut < 1) cuts.push(cut);
      }
    }
  }

  const found: [Cell | undefined, Point][] = [];
  const visit = (point: Point) => {
    const cell = space.worldToCell(point);
    if (!found.length || !sameCell(cell, found.at(-1)?.[0])) found.push([cell, point]);
  };
  visit(from);
  let start = 0;
  for (const cut of cuts.sort((a, b) => a - b)) {
    if (cut - start > 1e-9 / parts) visit(pointBetween(from, to, (start + cut) / 2));
    start = cut;
  }
  visit(to);
  return found;
}
