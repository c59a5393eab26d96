import { cellsOverlapping, hasRings, isSearchable, layoutOf, silhouettesOf } from './abilities.js';
import { edgesOf, pointBetween, rectAround, sideOf } from './polygon.js';
import { type Cell, type CellSpace, distanceBetween, type Point, type Rect, sameCell } from './space.js';

/** A stretch of a segment that lies on one cell, or on none. */
export interface Crossing {
  cell: Cell | undefined;
  /** A point on that stretch. */
  point: Point;
}

/** A space that cannot list its outlines is sampled this many times. */
const BLIND_SAMPLES = 1024;

/** The shares of a segment's length at which it meets the line of an edge of a cell in `rect`. */
function* cutsNear(space: CellSpace, from: Point, to: Point, rect: Rect): Generator<number> {
  for (const cell of cellsOverlapping(space, rect)) {
    for (const [a, b] of silhouettesOf(space, cell).flatMap(edgesOf)) {
      const side = sideOf(a, b, from);
      const cut = side / (side - sideOf(a, b, to));
      if (cut > 0 && cut < 1) yield cut;
    }
  }
}

/**
 * Each change of cell along a segment, from its start. The segment is cut at every outline and each
 * piece is picked, so overlaps, holes and walls come out just as `worldToCell` sees them. Touching a
 * corner is not a crossing.
 */
export function crossings(space: CellSpace, from: Point, to: Point): Crossing[] {
  const layout = layoutOf(space);
  const length = distanceBetween(from, to);
  const blindParts = hasRings(space) && isSearchable(space) ? 8 : BLIND_SAMPLES;
  // In short parts, so that a long slanted segment does not look at its whole bounding box.
  const parts = layout ? Math.ceil(length / (2 * (layout.tileWidth + layout.tileHeight))) : blindParts;
  const cuts = [1];
  for (let part = 0; part < parts; part++) {
    const rect = rectAround([part, part + 1].map((end) => pointBetween(from, to, end / parts)));
    cuts.push(part / parts);
    for (const cut of cutsNear(space, from, to, rect)) cuts.push(cut);
  }

  const points = [from];
  let start = 0;
  for (const cut of cuts.sort((a, b) => a - b)) {
    if (cut - start > 1e-9 / parts) points.push(pointBetween(from, to, (start + cut) / 2));
    start = cut;
  }
  points.push(to);
  const picks = points.map((point) => ({ cell: space.worldToCell(point), point }));
  return picks.filter(({ cell }, i) => i === 0 || !sameCell(cell, picks[i - 1]?.cell));
}
