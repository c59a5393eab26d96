// Slow, obvious geometry that shares no code with the library.

export const at = (col, row) => ({ col, row });
export const xy = (x, y) => ({ x, y });
export const keyOf = (cell) => cell && `${cell.col},${cell.row}`;
export const keysOf = (cells) => [...cells].map(keyOf).sort();
export const edges = (polygon) => polygon.map((a, i) => [a, polygon[(i + 1) % polygon.length]]);

export function block(left, top, cols, rows) {
  return Array.from({ length: cols * rows }, (_, i) => at(left + (i % cols), top + Math.floor(i / cols)));
}

/** By counting the edges that a ray to the right crosses. */
export function inside({ x, y }, polygon) {
  const crossed = edges(polygon).filter(
    ([a, b]) => a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x),
  );
  return crossed.length % 2 === 1;
}

export function toSegment(p, a, b) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length;
  if (!(along > 0)) return Math.hypot(p.x - a.x, p.y - a.y);
  if (along > length) return Math.hypot(p.x - b.x, p.y - b.y);
  return Math.abs((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x)) / length;
}

export const toOutline = (point, polygon) =>
  Math.min(...edges(polygon).map(([a, b]) => toSegment(point, a, b)));
export const toPolygon = (point, polygon) => (inside(point, polygon) ? 0 : toOutline(point, polygon));

/** How far along a-b it properly crosses c-d, if it does. */
export function crossAt(a, b, c, d) {
  const det = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const s = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / det;
  const t = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / det;
  return s > 0 && s < 1 && t > 0 && t < 1 ? s : undefined;
}

/** For polygons in general position. */
export const polygonsOverlap = (p, q) =>
  inside(p[0], q) ||
  inside(q[0], p) ||
  edges(p).some(([a, b]) => edges(q).some(([c, d]) => crossAt(a, b, c, d) !== undefined));

export const rectCorners = ({ x, y, width, height }) => [
  xy(x, y),
  xy(x + width, y),
  xy(x + width, y + height),
  xy(x, y + height),
];

export const middleOf = (points) =>
  xy(...['x', 'y'].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length));

export const sharedCorners = (layout, a, b) =>
  layout.corners(a).filter((p) => layout.corners(b).some((q) => Math.hypot(p.x - q.x, p.y - q.y) < 1e-6));

/** Positive for a clockwise ring. */
export const areaOf = (ring) => edges(ring).reduce((sum, [a, b]) => sum + a.x * b.y - b.x * a.y, 0) / 2;
